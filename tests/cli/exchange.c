/* Working beside other tools: their stored questions, their transition systems, and what is said of
 * how a file was read. */
#include "tests/support/runaway.h"

static void the_workbench_is_asked_on_the_definitions_in_force(void) {
  const char *path = scratch_file(
      "session.cwb",
      "agent A = a.tau.b.0; agent B = a.b.0; agent L = a.M; agent M = tau.M;\n"
      "set S = {b};\n"
      "eq(A, B); strongeq(A, B); cong(tau.B, B); mayeq(A + a.0, B);\n"
      "prop Can(k) = min(X. <k>T | <->X); prop Always(P) = max(X. P & [-]X);\n"
      "checkprop(A, Can(S)); cp(A, Always(Can(b))); cp(A, <<a>><b>T => [-a]F & ~<<eps>><b>T);\n"
      "size A; deadlocks L; deadlocks(Clock);\n"
      "agent B = c.0; agent Clock = tick.Clock; set S = {c};\n"
      "eq(A, B); checkprop(A, Can(S));");
  const Outcome outcome = run_cli("properties", path, "--json");
  g_assert_cmpstr(query(outcome.out, "$.properties[*].holds"), ==,
                  "[true,false,false,true,true,false,true,null,false,true,false,false]");
  g_assert_cmpint(outcome.status, ==, 1);
  assert_contains(run_cli("properties", path).out, "not run       size A\n");
  assert_contains(run_cli("properties", scratch_file("bad.cwb", "agent A = 0;\ncp(A, <a>Q);")).err,
                  "bad.cwb:2:10: error: “Q” is not defined");
}

static Outcome ask_workbench(const char *commands) {
  return run_cli("properties",
                 scratch_file("s.cwb", keep(g_strconcat("agent A = eq.0;\n", commands, NULL))));
}

static void a_lost_semicolon_does_not_swallow_a_question(void) {
  static const char *const faulty[] = {"prop P = T\neq(A, 0); eq(A, A);",
                                       "size A\ndeadlocks A; eq(A, A);"};
  for (gsize i = 0; i < G_N_ELEMENTS(faulty); i++) {
    const Outcome outcome = ask_workbench(faulty[i]);
    g_assert_cmpint(outcome.status, ==, 2);
    assert_contains(outcome.err, "s.cwb:3:1: error: expected “;”");
    assert_contains(outcome.out, "yes           eq(A, A)\n");
  }
  g_assert_cmpint(ask_workbench("prop P = min(X. <eq>T | <->X); cp(A, P); eq(A, eq.0);\n"
                                "echo \"now eq(A, 0)\"; help eq;")
                      .status,
                  ==, 0);
}

static void a_mu_file_is_checked_on_its_model(void) {
  const char *path = scratch_file("line.ccs", "proc Once = a.nil proc Ever = a.Ever");
  scratch_file("line.mu", "prop live = AG <a>tt\nprop starts = <a>tt");
  g_assert_cmpstr(run_cli("properties", path).out, ==,
                  "yes           live\nyes           starts\n");
  g_assert_cmpstr(run_cli("properties", path, "-p", "Once").out, ==,
                  "no            live\nyes           starts\n");
  g_assert_cmpint(
      run_cli("properties", path, "--formulas", scratch_file("other.mu", "prop p = [a]ff")).status,
      ==, 1);
}

static Outcome ask_props(const char *props) {
  return run_cli("properties", scratch_file("m.ccs", "proc A = a.nil"), "--formulas",
                 scratch_file("q.mu", props));
}

static void no_prop_is_lost_in_silence(void) {
  static const char *const faulty[][2] = {
      {"porp p = ff\nprop q = tt", "q.mu:1:1: error: expected “prop”, found “porp”"},
      {"prop p = tt\nporp r = ff\nprop q = tt", "q.mu:2:1: error: expected “prop”"},
      {"prop p = tt;\nporp r = ff\nprop q = tt", "q.mu:2:1: error: expected “prop”"},
      {"prop = ff\nprop q = tt", "q.mu:1:6: error: expected a name"},
      {"prop p = tt\nprop = ff\nprop q = tt", "q.mu:2:6: error: expected a name"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(faulty); i++) {
    const Outcome outcome = ask_props(faulty[i][0]);
    g_assert_cmpint(outcome.status, ==, 2);
    assert_contains(outcome.err, faulty[i][1]);
    assert_contains(outcome.out, "yes           q\n");
  }
  g_assert_cmpstr(ask_props("* twice\nprop p = <a>tt; prop p = [a]ff prop q = not p").out, ==,
                  "yes           p\nno            p\nyes           q\n");
}

static Outcome ask_caal(const char *model, const char *formula, const char *definitions) {
  return run_cli(
      "properties",
      scratch_file("p.caal",
                   keep(g_strdup_printf(
                       "{\"ccs\": \"%s\", \"properties\": [{\"className\": \"HML\", \"options\": "
                       "{\"process\": \"A\", \"topFormula\": \"%s\", \"definitions\": \"%s\"}}]}",
                       model, formula, definitions))));
}

static void caal_s_formulas_mean_what_they_do_there(void) {
  static const char *const holding[] = {"[send!]ff;", "[in]ff;",    "[a-1]ff;",
                                        "[b']ff;",    "<'send>tt;", "[tau-x]ff;"};
  for (gsize i = 0; i < G_N_ELEMENTS(holding); i++)
    g_assert_cmpint(ask_caal("A = 'send.0;", holding[i], "").status, ==, 0);
  g_assert_cmpint(ask_caal("A = tau-x.in.send!.0;", "<tau-x><in><send!>tt;", "").status, ==, 0);
  g_assert_cmpint(ask_caal("A = *\\n a. *\\n A + *\\n b.0;", "X;", "X MAX= <a>X;").status, ==, 0);
  assert_contains(ask_caal("A = a.0;", "<b>tt;", "").err, "no symbol “b”");
}

static const char SYSTEM[] =
    "des (0, 6, 4)\n(0, \"c2(d1, true)\", 1)\n(1, \"say \\\"hi\\\"\", 2)\n(1, \"tau\", 3)\n"
    "(2, \"Réponse !1\", 0)\n(3, \"f!3\", 0)\n(3, \"plain\", 3)\n";

static Outcome written(const char *path, const char *format, const char *silent) {
  return run_cli("explore", path, "--moves", "actions", "-o", "-", "--format", format, "--silent",
                 silent);
}

static void labels_survive_a_round_trip(void) {
  static const char *const labels[] = {"\"c2(d1, true)\"", "\"say \\u0022hi\\u0022\"",
                                       "\"Réponse !1\"",   "\"f!3\"",
                                       "\"plain\"",        "\"tau\""};
  const char *path = scratch_file("a.aut", SYSTEM);
  const char *again = written(path, "aut", "tau").out;
  for (gsize i = 0; i < G_N_ELEMENTS(labels); i++)
    assert_contains(again, labels[i]);
  g_assert_cmpint(run_cli("compare", path, scratch_file("b.aut", again), "--by", "strong").status,
                  ==, 0);
  g_assert_cmpint(run_cli("verify", path, "<\"c2(d1, true)\"><<f!3>>true").status, ==, 0);
  assert_contains(written(path, "dot", "tau").out, "say \\\"hi\\\"");
  g_assert_true(g_str_is_ascii(written(path, "aut", "i").out));
}

static void two_files_are_compared(void) {
  const char *model =
      scratch_file("m.vccts", "symbol put/1 : 0..1; B = put(x).'get(x).B; A = tau.B; Main = B;");
  const char *system = scratch_file("m.aut", written(model, "aut", "i").out);
  const char *other =
      scratch_file("m.ccs", "A := put?x:0..1.i.get!x.A\nB := put?x:0..1.get!0.B\nA");
  g_assert_cmpint(run_cli("compare", model, system, "--by", "strong").status, ==, 0);
  g_assert_cmpint(run_cli("compare", system, other, "--by", "strong").status, ==, 1);
  g_assert_cmpint(run_cli("compare", model, "A", other, "A", "--by", "weak").status, ==, 0);
  const Outcome different = run_cli("compare", model, "B", other, "B", "--by", "weak");
  g_assert_cmpint(different.status, ==, 1);
  assert_contains(different.out, "m.ccs:B");
  g_assert_cmpint(run_cli("compare", model, "B").status, ==, 2);
}

static void a_guess_is_told_and_can_be_overridden(void) {
  const char *path = scratch_file("m.ccs", "A = a'.0; S = A | a.0; B = b.0;");
  const Outcome guessed = run_cli("show", path);
  assert_contains(guessed.err, "is read as CCS with a' as an output");
  assert_contains(guessed.err, "The process is S");
  g_assert_cmpstr(query(run_cli("show", path, "--json").out, "$.reactions[*].move"), ==, "[`1-2`]");
  g_assert_cmpstr(run_cli("show", path, "--dialect", "ccs", "-p", "S").err, ==, "");
  g_assert_cmpint(run_cli("show", path, "--dialect", "nonsense").status, ==, 2);

  const char *saved = scratch_file("run.ramify", NULL);
  run_cli("export", path, "--dialect", "ccs", "-o", saved);
  g_assert_cmpstr(query(run_cli("show", saved, "--json").out, "$.stuck"), ==, "[true]");
  run_cli("export", path, "--step", "1-2", "-o", saved);
  g_assert_cmpstr(query(run_cli("show", saved, "--json").out, "$.locations[*].term"), ==,
                  "[`0`,`0`]");
}

static void check_passes_only_what_can_run(void) {
  static const char *const texts[] = {"des (0, 1, 1)\n", "frobnicate(A);\nagent A = 0;",
                                      "eq(A, B);", "* nothing\n"};
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    g_assert_cmpint(run_cli("check", scratch_file("m.ccs", texts[i])).status, ==, 2);
  g_assert_cmpint(run_cli("check", scratch_file("m.aut", "")).status, ==, 2);
  g_assert_cmpint(run_cli("check", scratch_file("m.timbuk", "\n")).status, ==, 2);
  g_assert_cmpint(run_cli("check", scratch_file("m.vccts", "")).status, ==, 0);
}

static void graphviz_reads_a_long_label(void) {
  const char *path =
      scratch_file("m.vccts", repeated("Main = * | ('a(1).*", " + 'send#(\"é\").*", 2000, ");"));
  const char *dot = scratch_file("m.dot", NULL);
  g_assert_cmpint(run_cli("export", path, "-o", dot).status, ==, 0);
  g_auto(GStrv) pieces = g_strsplit(read_text(dot), "\" + \"", -1);
  g_assert_cmpuint(g_strv_length(pieces), >, 2);
  for (gsize i = 0; pieces[i] != NULL; i++) {
    g_assert_cmpuint(strlen(pieces[i]), <, 16384);
    g_assert_true(g_utf8_validate(pieces[i], -1, NULL));
  }
}

static void an_endless_environment_is_named(void) {
  const Outcome outcome = run_cli(
      "explore", g_test_get_filename(G_TEST_DIST, "data", "examples", "true-formulas.timbuk", NULL),
      "--moves", "actions");
  g_assert_cmpint(outcome.status, ==, 3);
  assert_contains(outcome.err, "takes any tree from its environment");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("exchange", the_workbench_is_asked_on_the_definitions_in_force);
  ADD_TEST("exchange", a_lost_semicolon_does_not_swallow_a_question);
  ADD_TEST("exchange", a_mu_file_is_checked_on_its_model);
  ADD_TEST("exchange", no_prop_is_lost_in_silence);
  ADD_TEST("exchange", caal_s_formulas_mean_what_they_do_there);
  ADD_TEST("exchange", labels_survive_a_round_trip);
  ADD_TEST("exchange", two_files_are_compared);
  ADD_TEST("exchange", a_guess_is_told_and_can_be_overridden);
  ADD_TEST("exchange", check_passes_only_what_can_run);
  ADD_TEST("exchange", graphviz_reads_a_long_label);
  ADD_TEST("exchange", an_endless_environment_is_named);
  return g_test_run();
}
