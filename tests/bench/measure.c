#include "tests/bench/measure.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static Cost measure_up_to(const char *const *argv, int n_runs, int most_status) {
  Cost cost = {G_MAXDOUBLE, 0, NULL};
  const char *output = scratch_file("output", NULL);
  for (int run = 0; run < n_runs; run++) {
    const int fd = open(output, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    const gint64 start = g_get_monotonic_time();
    GPid child = 0;
    int status = 0;
    struct rusage usage;
    g_assert_true(g_spawn_async_with_fds(scratch_file("", NULL), (char **)argv, NULL,
                                         G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                             (most_status > 1 ? G_SPAWN_STDERR_TO_DEV_NULL : 0),
                                         NULL, NULL, &child, -1, fd, -1, NULL));
    g_assert_true(wait4(child, &status, 0, &usage) == child && WIFEXITED(status) &&
                  WEXITSTATUS(status) <= most_status);
    cost.seconds = MIN(cost.seconds, (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_SECOND);
    cost.mib = MAX(cost.mib, (double)usage.ru_maxrss / 1024);
    close(fd);
  }
  cost.out = read_text(output);
  return cost;
}

Cost measure_argv(const char *const *argv, int n_runs) {
  return measure_up_to(argv, n_runs, 1);
}

Cost measure_refusal(const char *const *argv) {
  return measure_up_to(argv, 1, 3);
}

Cost measure_for(double seconds, int n_runs, const char *const *argv) {
  enum { TIMED_OUT = 124 };
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_add_many(builder, "timeout", keep(g_strdup_printf("%.2f", seconds)), NULL);
  g_strv_builder_addv(builder, (const char **)argv);
  g_auto(GStrv) limited = g_strv_builder_end(builder);
  return measure_up_to((const char *const *)limited, n_runs, TIMED_OUT);
}

const char *model_path(const char *name) {
  return g_test_get_filename(G_TEST_DIST, "tests", "bench", "models", name, NULL);
}

double figure(Cost cost, const char *member) {
  return g_ascii_strtod(query(cost.out, keep(g_strconcat("$.", member, NULL))) + 1, NULL);
}

void report(const char *what, Cost cost) {
  g_print("%-44s %8.3f s %7.1f MiB\n", what, cost.seconds, cost.mib);
}
