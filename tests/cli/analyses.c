/* The commands that answer questions, and the claims that the examples make. */
#include "tests/support/support.h"

static int holds(const char *example, const char *process, const char *formula) {
  return run_cli("verify", example_path(example), "-p", process, formula).status;
}

static int alike(const char *example, const char *p, const char *q, const char *relation) {
  return run_cli("compare", example_path(example), p, q, "--by", relation).status;
}

static void the_classics_keep_their_claims(void) {
  const char *exclusion = "max X. [enter!] [[enter!]] false and [-] X";
  g_assert_cmpint(alike("noisy-channel", "Protocol", "Reliable", "bisimilarity"), ==, 0);
  g_assert_cmpint(alike("divide-and-conquer", "Sum", "Answer", "bisimilarity"), ==, 0);
  g_assert_cmpint(alike("divide-and-conquer", "Up(1, 7)", "'up(28).*", "weak"), ==, 0);
  g_assert_cmpint(holds("peterson", "Lock", exclusion), ==, 0);
  g_assert_cmpint(holds("peterson", "Lock", "max X. <<enter!, leave!>> true and [-] X"), ==, 0);
  g_assert_cmpint(holds("peterson", "Careless", exclusion), ==, 1);
  g_assert_cmpint(holds("hidden-terminal", "Hidden", "can-offer 'collision"), ==, 0);
  g_assert_cmpint(holds("hidden-terminal", "InRange", "can-offer 'collision"), ==, 1);
  g_assert_cmpint(holds("hidden-terminal", "InRange", "can-always-finish"), ==, 0);
  g_assert_cmpint(
      holds("scheduler", "Main", "<<start!0>> <<start!1>> <<finish!1>> <<finish!0>> true"), ==, 0);
  for (int i = 0; i < 6; i++)
    g_assert_cmpint(holds("scheduler", "Main",
                          keep(g_strdup_printf(
                              "max X. <-> true and [-] X and [start!%d] max Y. [start!%d, "
                              "start!%d, start!%d, start!%d, start!%d] false and [tau, finish!] Y",
                              i, i, (i + 2) % 6, (i + 3) % 6, (i + 4) % 6, (i + 5) % 6))),
                    ==, 0);
}

static void compare(void) {
  const Outcome no =
      run_cli("compare", example_path("expansion-law"), "Parallel", "Interleaved", "--json");
  g_assert_cmpint(no.status, ==, 1);
  g_assert_cmpstr(query(no.out, "$.equivalent"), ==, "[false]");
  g_assert_cmpstr(query(no.out, "$.formula"), ==, "[`<<f!1|g!2>> true`]");
  const char *endless = scratch_file("m.vccts", "U(n) = 'a.U(n + 1); V(n) = 'a.V(n + 2);");
  const Outcome open = run_cli("compare", endless, "U(0)", "V(0)", "--max-states", "100", "--json");
  g_assert_cmpint(open.status, ==, 3);
  g_assert_cmpstr(query(open.out, "$.equivalent"), ==, "[null]");
  g_assert_cmpint(run_cli("compare", endless, "U(0)", "V(0)", "--depth", "5").status, ==, 0);
  g_assert_cmpint(run_cli("compare", endless, "U(0)", "V(0)", "-p", "U(1)").status, ==, 2);
}

static void a_formula_about_all_runs_has_no_witness(void) {
  const char *path = scratch_file("m.vccts", "Main = tau.tau.'a.*;");
  g_assert_cmpstr(query(run_cli("verify", path, "can-offer 'a", "--json").out, "$.run[*]"), ==,
                  "[`1:tau`,`1:tau`]");
  g_assert_cmpstr(run_cli("verify", path, "eventually-offers 'a").out, ==, "yes\n");
}

static void recognise(void) {
  const char *path = example_path("tree-counterexample");
  const Outcome skewed = run_cli("recognise", path, "Q", "Skewed", "--json");
  g_assert_cmpint(skewed.status, ==, 1);
  assert_contains(skewed.out, "\"recognised\":false,\"reduces_to_idle\":true");
  assert_contains(run_cli("recognise", path, "Q", "Skewed", "--semantics", "ccts").out,
                  "idle process: no");
  g_assert_cmpstr(run_cli("smallest", path, "Q1").out, ==, "g1(*, *)\n");
  g_assert_cmpint(run_cli("recognise", path, "Q1", "g1(*, *)").status, ==, 0);
  g_assert_cmpint(run_cli("recognise", path, "Q", "Q").status, ==, 2);
}

static void a_project_runs_its_properties(void) {
  const char *path = scratch_file(
      "p.txt", "{\"ccs\":\"A-1 = tau.B';\\nB' = in.0;\",\"inputMode\":\"CCS\",\"properties\":["
               "{\"className\":\"Bisimulation\",\"options\":{\"type\":\"weak\",\"firstProcess\":"
               "\"A-1\",\"secondProcess\":\"B'\"}},"
               "{\"className\":\"HML\",\"options\":{\"process\":\"A-1\",\"topFormula\":\"X;\","
               "\"definitions\":\"X max= [in]F and [-]X;\"}},"
               "{\"className\":\"Simulation\"}]}");
  const Outcome outcome = run_cli("properties", path, "--json");
  g_assert_cmpint(outcome.status, ==, 1);
  g_assert_cmpstr(query(outcome.out, "$.properties[*].holds"), ==, "[true,false,null]");
  g_assert_cmpstr(query(outcome.out, "$.properties[*].supported"), ==, "[true,true,false]");
  assert_contains(run_cli("compare", path, "A-1", "0", "--by", "congruence").out, "Observer[Y]");
  assert_contains(run_cli("convert", path).out, "A_1 = tau.B';");
  assert_contains(
      run_cli("show", scratch_file("t.caal", "{\"ccs\":\"\",\"inputMode\":\"TCCS\"}")).err,
      "timed CCS");
}

static void odd_names_work_in_moves(void) {
  const char *path = scratch_file("m.ccs", "A = (a-1?.'b!.0 + c'.0) | ('a-1?.0 + 'c'.0);\n");
  const char *moves = query(run_cli("show", path, "--json").out, "$..move");
  g_auto(GStrv) parts = g_strsplit(moves, "`", -1);
  g_assert_cmpuint(g_strv_length(parts), ==, 13);
  for (guint i = 1; i < 13; i += 2)
    g_assert_cmpstr(run_cli("run", path, "--step", parts[i]).err, ==, "");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("analyses", the_classics_keep_their_claims);
  ADD_TEST("analyses", compare);
  ADD_TEST("analyses", a_formula_about_all_runs_has_no_witness);
  ADD_TEST("analyses", recognise);
  ADD_TEST("analyses", a_project_runs_its_properties);
  ADD_TEST("analyses", odd_names_work_in_moves);
  return g_test_run();
}
