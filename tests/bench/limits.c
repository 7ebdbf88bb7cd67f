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

static Cost pseuco_definitions(guint n) {
  return measure_cli(
      "check", scratch_file("m.ccs", repeated("", "A#[n] := a?x:0..1.(b!(x+n) ; A@[x])\n", n / 5,
                                              keep(g_strdup_printf("A%u[n] := 1\nA0[0]", n / 5)))));
}

static Cost cwb_nc_definitions(guint n) {
  return measure_cli("check",
                     scratch_file("m.ccs", repeated("", "proc a# = x.a@ + 'y.t.a#\n", n,
                                                    keep(g_strdup_printf("proc a%u = nil", n)))));
}

static Cost timbuk_rules(guint n) {
  return measure_cli(
      "check",
      scratch_file(
          "m.timbuk",
          repeated("Ops\nAutomaton A\nStates\nFinal States [p|1]\nTransitions\na -> [p|0]\n",
                   "f([p|#], [p|0]) -> [p|@] % a rule\n", n, "")));
}

static Cost transitions(guint n) {
  const char *first = keep(g_strdup_printf("des (0, %u, %u)\n", 20 * n, 5 * n + 1));
  return measure_cli(
      "show",
      scratch_file(
          "m.aut",
          repeated(first,
                   "(#, \"get(d1, true)\", @)\n(#, i, 0)\n(@, \"put\", #)\n(#, \"Reply !1\", #)\n",
                   5 * n, "")));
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
               {"pseuCo definitions", pseuco_definitions},
               {"CWB-NC definitions", cwb_nc_definitions},
               {"Timbuk rules", timbuk_rules},
               {".aut transitions", transitions},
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
