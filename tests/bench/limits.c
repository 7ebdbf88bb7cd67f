/* What a refusal costs, and how cost grows below the limits. */
#include "tests/bench/measure.h"
#include "tests/support/runaway.h"

static void refusals(void) {
  const GArray *all = runaways();
  for (guint i = 0; i < all->len; i++)
    report(g_array_index(all, Runaway, i).name,
           measure_refusal(g_array_index(all, Runaway, i).argv));
}

static Cost definitions(guint n) {
  return measure_cli("check",
                     scratch_file("m.vccts", repeated("", "A# = a#.A@ + 'b.*;\n", n,
                                                      keep(g_strdup_printf("A%u = *;", n)))));
}

static Cost ccs_definitions(guint n) {
  return measure_cli("check",
                     scratch_file("m.ccs", repeated("", "agent A# = a.A@ + 'b.A#[c/a];\n", n / 5,
                                                    keep(g_strdup_printf("A%u = 0;", n / 5)))));
}

static Cost locations(guint n) {
  return measure_cli(
      "show", scratch_file("m.vccts",
                           keep(g_strdup_printf("const n = %u; Main = graph { for i in 0..n-1 { "
                                                "v[i]: a.* + 'a.*; v[i] -- v[(i + 1) %% n]; } };",
                                                n))));
}

static Cost run_length(guint n) {
  return measure_cli("show", scratch_file("m.vccts", "A = 'a.A; B = a.B; Main = A | B;"),
                     "--random", keep(g_strdup_printf("%u", 10 * n)));
}

static Cost tree_nodes(guint n) {
  const char *text =
      repeated("Q = f.(Q, Q) + *; T0 = *;", "T@ = 'f.(T#, 'f.(*, 'f.(*, *)));", n, "");
  return measure_cli("recognise", scratch_file("m.vccts", text), "Q",
                     keep(g_strdup_printf("T%u", n)));
}

static void growth(void) {
  static const struct {
    const char *name;
    Cost (*cost)(guint n);
  } kinds[] = {{"definitions", definitions},
               {"CCS definitions", ccs_definitions},
               {"locations", locations},
               {"run length", run_length},
               {"tree nodes", tree_nodes}};
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    const Cost small = kinds[i].cost(5000);
    const Cost large = kinds[i].cost(50000);
    report(kinds[i].name, large);
    g_print("  for 10 times the input: %.1f times the time, %.1f times the memory\n",
            large.seconds / small.seconds, large.mib / small.mib);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("limits", refusals);
  ADD_TEST("limits", growth);
  return g_test_run();
}
