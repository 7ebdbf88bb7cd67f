/* A chain of cells against a queue, at growing sizes. */
#include "core/relations/table.h"
#include "tests/bench/measure.h"

static void chain_against_queue(gconstpointer relation) {
  Cost last = {0};
  for (int n = 8; n <= 12; n++) {
    const Cost cost =
        measure_cli("compare", example_path("buffer"), keep(g_strdup_printf("Chain(%d)", n)),
                    keep(g_strdup_printf("Queue(%d, [])", n)), "--by", relation);
    report(keep(g_strdup_printf("Chain(%d), by %s", n, (const char *)relation)), cost);
    if (n > 8)
      g_print("  for 3 times the states: %.1f times the time, %.1f times the memory\n",
              cost.seconds / last.seconds, cost.mib / last.mib);
    if (n == 10)
      g_print("  %.2f of the target of 2 s, %.2f of that of 200 MiB\n", cost.seconds / 2,
              cost.mib / 200);
    last = cost;
  }
}

static void the_spectrum_against_weak(void) {
  const char *path = example_path("buffer");
  const Cost weak = measure_cli("compare", path, "Chain(10)", "Queue(10, [])", "--by", "weak");
  for (guint i = rf_relation_index(&RF_BY_BRANCHING); i < RF_N_RELATIONS; i++) {
    const Cost cost =
        measure_cli("compare", path, "Chain(10)", "Queue(10, [])", "--by", RF_RELATIONS[i]->name);
    report(RF_RELATIONS[i]->name, cost);
    g_print("  %.2f times the time of weak; the target is 3\n", cost.seconds / weak.seconds);
  }
}

/* Beside exploring one side, whose speed the section `explore` sets against Spin's. */
static void with_many_values(void) {
  const char *path = model_path("values.vccts");
  const Cost one = measure_cli("explore", path, "-p", "Level(1000, 0, 0)", "--moves", "actions");
  const Cost both =
      measure_cli("compare", path, "Level(1000, 0, 0)", "Lead(1000, 0, 0)", "--by", "strong");
  const Cost checked =
      measure_cli("verify", path, "-p", "Level(1000, 0, 0)", "[-*] <-*> <level!> true");
  report("explore Level(1000, 0, 0)", one);
  report("compare it with Lead(1000, 0, 0)", both);
  report("verify that it can always get level", checked);
  g_print("  %.1f and %.1f times the time of exploring it\n", both.seconds / one.seconds,
          checked.seconds / one.seconds);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/compare/weak", "weak", chain_against_queue);
  g_test_add_data_func("/compare/bisimilarity", "bisimilarity", chain_against_queue);
  ADD_TEST("compare", the_spectrum_against_weak);
  ADD_TEST("compare", with_many_values);
  return g_test_run();
}
