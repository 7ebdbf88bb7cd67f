/* What a first course asks of the command line. */
#include "tests/support/support.h"

static const char *lecture(const char *name) {
  return g_test_get_filename(G_TEST_DIST, "data", "examples", name, NULL);
}

static void a_deadlock_says_who_waits(void) {
  const char *text = run_cli("explore", lecture("deadlock.ccs"), "--moves", "actions").out;
  assert_contains(text, "deadlocks    1\n");
  assert_contains(text, "Ann, at location 1, waits to send getStamp.");
  const char *live = scratch_file("l.ccs", "Live = ping.Live; Ends = a.0;");
  const char *json = run_cli("explore", live, "-p", "Live", "--json").out;
  g_assert_cmpstr(query(json, "$.stuck"), ==, "[1]");
  g_assert_cmpstr(query(json, "$.deadlocks"), ==, "[0]");
  g_assert_null(
      strstr(run_cli("explore", live, "-p", "Live", "--format", "dot", "-o", "-").out, "#c01c28"));
  assert_contains(run_cli("explore", live, "--moves", "actions").out, "has ended");
}

static void a_misspelt_private_symbol_is_noted(void) {
  const char *path = scratch_file("m.ccs", "R = 'raed.R; M = read.M;\nSys = (R | M) \\ {read};");
  const Outcome outcome = run_cli("check", path);
  g_assert_cmpint(outcome.status, ==, 0);
  assert_contains(outcome.err, "m.ccs:1:18: note: “read” is restricted and only ever received");
  assert_contains(outcome.err, "“raed”");
  g_assert_cmpstr(run_cli("check", lecture("coffee.ccs")).err, ==, "");
}

static void the_quotient_is_counted_and_written(void) {
  const char *path = lecture("coffee.ccs");
  g_assert_cmpstr(
      run_cli("explore", path, "--moves", "actions", "--minimize", "weak", "-o", "-").out, ==,
      "des (0, 1, 1)\n(0, \"essay!\", 0)\n");
  assert_contains(run_cli("explore", path, "--moves", "actions", "--silent", "i", "-o", "-").out,
                  "(0, \"i\", 1)");
  assert_contains(run_cli("explore", path, "--minimise", "strong").err, "--moves actions");
  g_assert_cmpint(run_cli("explore", path, "--minimise", "traces").status, ==, 2);
}

static void preorders_go_one_way(void) {
  const char *path = lecture("choice.ccs");
  g_assert_cmpint(
      run_cli("compare", path, "Main", "Spec", "--by", "simulation", "--preorder").status, ==, 0);
  g_assert_cmpint(
      run_cli("compare", path, "Spec", "Main", "--by", "simulation", "--preorder").status, ==, 1);
  g_assert_cmpint(run_cli("compare", path, "Main", "Spec", "--by", "weak", "--preorder").status, ==,
                  2);
  const char *json = run_cli("compare", path, "Main", "Spec", "--by", "failures", "--json").out;
  g_assert_cmpstr(query(json, "$.trace"), ==, "[[`coin?`]]");
  g_assert_cmpstr(query(json, "$.holder"), ==, "[`P`]");
  assert_contains(query(json, "$.refusal"), "!");
  assert_contains(run_cli("compare", path, "a.0 | b.0", "a.b.0 + b.a.0").err, "--by weak");
}

static void a_proof_has_milners_rules_if_asked(void) {
  const char *path =
      scratch_file("m.ccs", "A = a.0 + b.0; B = 'c.0; Main = (A | d.0 | B[a/c]) \\ {a};");
  const char *proof = run_cli("export", path, "--step", "3-1", "--figure", "derivation", "--rules",
                              "milner", "-o", "-")
                          .out;
  static const char *const rules[] = {"Act", "Sum", "Par", "Com", "Res", "Rel", "Con"};
  for (gsize i = 0; i < G_N_ELEMENTS(rules); i++)
    assert_contains(proof, keep(g_strconcat("(", rules[i], NULL)));
  g_assert_null(strstr(proof, "λ"));
  assert_contains(run_cli("export", path, "--step", "3-1", "--figure", "derivation", "-o", "-").out,
                  "(Com1)");
}

static const char *project_with(const char *properties) {
  return scratch_file("p.caal",
                      keep(g_strdup_printf("{\"ccs\": \"A = a.b.0 + a.c.0; B = a.(b.0 + c.0);\", "
                                           "\"properties\": [%s]}",
                                           properties)));
}

static void every_stored_relation_is_run(void) {
  static const char *const kinds[][2] = {{"Bisimulation", "[false]"},
                                         {"Simulation", "[true]"},
                                         {"SimulationEquivalence", "[false]"},
                                         {"TraceInclusion", "[true]"},
                                         {"TraceEquivalence", "[true]"}};
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    const char *path = project_with(keep(
        g_strdup_printf("{\"className\": \"%s\", \"options\": {\"type\": \"weak\", \"time\": \"\", "
                        "\"firstProcess\": \"A\", \"secondProcess\": \"B\"}}",
                        kinds[i][0])));
    g_assert_cmpstr(query(run_cli("properties", path, "--json").out, "$.properties[0].holds"), ==,
                    kinds[i][1]);
  }
  g_assert_cmpint(run_cli("properties", project_with("")).status, ==, 2);
}

static void a_derivation_compiles_in_latex(void) {
  const char *path = scratch_file("proof.tex", NULL);
  g_assert_cmpint(run_cli("export", example_path("two-reactions"), "--step", "3-1+4:f2!2",
                          "--figure", "derivation", "-o", path)
                      .status,
                  ==, 0);
  assert_contains(read_text(path), "\\infer[\\mbox{(Com2)}]");
  g_assert_cmpint(
      run_cli("export", lecture("coffee.ccs"), "--figure", "derivation", "-o", "-").status, ==, 2);
  if (have_program("pdflatex"))
    g_assert_cmpint(run_program("pdflatex", "-halt-on-error", "-output-directory",
                                keep(g_path_get_dirname(path)), path)
                        .status,
                    ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("teaching", a_deadlock_says_who_waits);
  ADD_TEST("teaching", a_misspelt_private_symbol_is_noted);
  ADD_TEST("teaching", the_quotient_is_counted_and_written);
  ADD_TEST("teaching", preorders_go_one_way);
  ADD_TEST("teaching", every_stored_relation_is_run);
  ADD_TEST("teaching", a_derivation_compiles_in_latex);
  ADD_TEST("teaching", a_proof_has_milners_rules_if_asked);
  return g_test_run();
}
