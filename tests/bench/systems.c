/* Transition systems, beside mCRL2's ltsconvert and ltscompare where they are on the path. */
#include "tests/bench/measure.h"
#include "tests/support/growing.h"

#include <stdio.h>

static gboolean has_mcrl2(void) {
  g_autofree char *convert = g_find_program_in_path("ltsconvert");
  g_autofree char *compare = g_find_program_in_path("ltscompare");
  return convert != NULL && compare != NULL;
}

static void report_ratio(Cost ours, Cost theirs) {
  report("  mCRL2", theirs);
  g_print("  %.1f times its speed, in %.2f of its memory; targets 1 and 1\n",
          theirs.seconds / ours.seconds, ours.mib / theirs.mib);
}

/* "STATES TRANSITIONS" */
static const char *size_of(const char *name) {
  char line[BUFSIZ];
  FILE *file = fopen(scratch_file(name, NULL), "r");
  g_assert_nonnull(fgets(line, sizeof line, file));
  g_assert_cmpint(fclose(file), ==, 0);
  g_auto(GStrv) numbers = g_strsplit_set(line, ",)", -1);
  return keep(g_strconcat(g_strstrip(numbers[2]), " ", g_strstrip(numbers[1]), NULL));
}

static void minimise(const char *what, const char *name) {
  const Cost ours = measure_cli("explore", name, "--minimise", "branching", "-o", "ours.aut");
  report(what, ours);
  if (!has_mcrl2())
    return;
  report_ratio(ours, measure(3, "ltsconvert", "-q", "-ebranching-bisim", name, "theirs.aut"));
  g_assert_cmpstr(size_of("ours.aut"), ==, size_of("theirs.aut"));
}

/* It goes straight to its file, as a child's resident size starts at that of this process. One
 * label in @n_labels is silent. */
static void write_system(const char *name, GRand *random, int n_states, int n_transitions,
                         int n_labels) {
  FILE *file = fopen(scratch_file(name, NULL), "w");
  g_assert_cmpint(fprintf(file, "des (0, %d, %d)\n", n_transitions, n_states), >, 0);
  for (int i = 1; i <= n_transitions; i++) {
    const int to = i < n_states ? i : g_rand_int_range(random, 0, n_states);
    const int from = random == NULL ? i - 1 : g_rand_int_range(random, 0, MIN(i, n_states));
    const int label = random == NULL ? 1 : g_rand_int_range(random, 0, n_labels);
    g_assert_cmpint(label == 0 ? fprintf(file, "(%d, \"tau\", %d)\n", from, to)
                               : fprintf(file, "(%d, \"a%d\", %d)\n", from, label, to),
                    >, 0);
  }
  g_assert_cmpint(fclose(file), ==, 0);
}

static void against_mcrl2(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  measure_cli("explore", scratch_file("s.ccs", scheduler_text()), "--moves", "actions", "-o",
              "scheduler.aut");
  minimise("minimise the scheduler of 12", "scheduler.aut");
  write_system("silent.aut", random, 250000, 1000000, 3);
  minimise("minimise a random system, a third silent", "silent.aut");
  write_system("random.aut", random, 250000, 1000000, 10);
  minimise("minimise a random system, a tenth silent", "random.aut");
  const Cost ours = measure_cli("compare", "random.aut", "ours.aut", "--by", "branching");
  report("compare that with its quotient", ours);
  if (has_mcrl2())
    report_ratio(ours,
                 measure(3, "ltscompare", "-q", "-ebranching-bisim", "random.aut", "ours.aut"));
  write_system("chain.aut", NULL, 1000000, 999999, 2);
  minimise("minimise a chain of a million", "chain.aut");
  report("verify livelock-free on it; target 200 MiB",
         measure_cli("verify", "chain.aut", "livelock-free"));
  const char *cli = g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL);
  report("minimise it with --max-memory 100",
         measure_refusal((const char *const[]){cli, "explore", "chain.aut", "--minimise", "weak",
                                               "--max-memory", "100", NULL}));
}

static void agree_with_mcrl2(void) {
  static const char *const relations[][2] = {
      {"strong", "-ebisim"}, {"branching", "-ebranching-bisim"}, {"weak", "-eweak-bisim"}};
  guint n_equal = 0;
  if (!has_mcrl2()) {
    g_test_skip("mCRL2 is not on the path");
    return;
  }
  for (guint32 seed = 0; seed < 200; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const int n_states = g_rand_int_range(random, 2, seed % 2 == 0 ? 5 : 300);
    write_system("p.aut", random, n_states, n_states + g_rand_int_range(random, 0, n_states),
                 2 + (int)seed % 3);
    write_system("q.aut", random, n_states, n_states + 1, 2);
    const char *p = scratch_file("p.aut", NULL);
    const char *q = scratch_file("q.aut", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(relations); i++) {
      run_cli("explore", p, "--minimise", relations[i][0], "-o", scratch_file("ours.aut", NULL));
      measure(1, "ltsconvert", "-q", relations[i][1], p, "theirs.aut");
      g_assert_cmpstr(size_of("ours.aut"), ==, size_of("theirs.aut"));
      if (seed % 2 == 1 && i == seed % G_N_ELEMENTS(relations))
        q = scratch_file("q.aut", read_text(scratch_file("theirs.aut", NULL)));
      const gboolean equal = run_cli("compare", p, q, "--by", relations[i][0]).status == 0;
      assert_contains(measure(1, "ltscompare", "-q", relations[i][1], p, q).out,
                      equal ? "true" : "false");
      n_equal += equal ? 1 : 0;
    }
  }
  g_print("600 quotients have mCRL2's sizes, and 600 verdicts are its own: %u are yes\n", n_equal);
}

static void long_shapes(void) {
  const char *path =
      g_test_get_filename(G_TEST_DIST, "tests", "data", "faults", "slow.vccts", NULL);
  const char *fair = "max X. min Y. <tick!>X or <work!>Y";
  const Cost explored = measure_cli("explore", path, "-p", "Down(100000)", "--moves", "actions");
  const Cost verified = measure_cli("verify", path, "-p", "Down(100000)", fair);
  report("alternating fixed points on Down(100000)", verified);
  g_print("  %.1f times the time of exploring it; target 20\n",
          verified.seconds / explored.seconds);
  for (const char *const *by = (const char *const[]){"branching", "weak", NULL}; *by != NULL;
       by++) {
    const Cost small = measure_cli("explore", path, "-p", "Chain(0, 10000)", "--moves", "actions",
                                   "--minimise", *by);
    const Cost large = measure_cli("explore", path, "-p", "Chain(0, 100000)", "--moves", "actions",
                                   "--minimise", *by);
    report(keep(g_strdup_printf("Chain(0, 10000) by %s", *by)), small);
    g_print("  for 10 times the states: %.1f times the time\n", large.seconds / small.seconds);
  }
  const char *cli = g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL);
  const char *const endless[][7] = {{cli, "verify", path, "-p", "Out(0)", "deadlock-free"},
                                    {cli, "verify", path, "-p", "Queue([])", "deadlock-free"},
                                    {cli, "explore", path, "-p", "Private(0)"},
                                    {cli, "compare", path, "Tick(0)", "Tick(1)"}};
  for (gsize i = 0; i < G_N_ELEMENTS(endless); i++)
    report(keep(g_strdup_printf("giving up on %s; target 5 s", endless[i][4])),
           measure_refusal(endless[i]));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("systems", against_mcrl2);
  ADD_TEST("systems", long_shapes);
  ADD_TEST("systems", agree_with_mcrl2);
  return g_test_run();
}
