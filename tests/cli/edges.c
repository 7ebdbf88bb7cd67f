/* Other tools' files, odd names and vacuous questions: where an answer could be wrong in silence.
 */
#include "tests/support/runaway.h"

#include <glib/gstdio.h>

typedef struct {
  const char *command; /* as a shell reads it, in tests/data/faults; OUT.x is a scratch file */
  int status;
  const char *said; /* a part of either stream */
} Row;

static Outcome run_line(const char *command) {
  g_auto(GStrv) words = NULL;
  g_autoptr(GPtrArray) argv = g_ptr_array_new();
  g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
  g_ptr_array_add(argv, (gpointer)g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL));
  for (char **word = words; *word != NULL; word++)
    g_ptr_array_add(argv,
                    g_str_has_prefix(*word, "OUT.") ? (gpointer)scratch_file(*word, NULL) : *word);
  g_ptr_array_add(argv, NULL);
  g_assert_cmpint(g_chdir(g_test_get_filename(G_TEST_DIST, "tests", "data", "faults", NULL)), ==,
                  0);
  return run_argv((const char *const *)argv->pdata);
}

static void check_rows(const Row *rows, gsize count) {
  for (const Row *row = rows; row < rows + count; row++) {
    const Outcome outcome = run_line(row->command);
    const char *all = keep(g_strconcat(outcome.err, outcome.out, NULL));
    if (outcome.status != row->status || strstr(all, row->said) == NULL)
      g_error("%s: wanted %d and “%s”, got %d and\n%s", row->command, row->status, row->said,
              outcome.status, all);
  }
}

#define CHECK(...) \
  check_rows((const Row[]){__VA_ARGS__}, sizeof((const Row[]){__VA_ARGS__}) / sizeof(Row))

static void a_name_with_a_space_is_kept(void) {
  CHECK({"show spaced-name.ramify", 0, "town[\"Old Port\"]: *"},
        {"export spaced-name.vccts --random 1 -o OUT.ramify", 0, ""},
        {"show OUT.ramify", 0, "town[\"Old Port\"]: *"},
        {"explore spaced-name.vccts", 0, "--step 'town[\"Old Port\"]-b'"},
        {"show spaced-name.vccts --step 'town[\"Old Port\"]-b'", 0, "no reactions"});
}

static void other_tools_files_mean_what_they_do_there(void) {
  CHECK({"smallest same-name.timbuk -", 0, "f(a)"},
        {"explore echo.vccts --moves actions -o OUT.aut", 0, ""},
        {"compare echo.vccts OUT.aut --by strong", 0, "yes"},
        {"properties input.cwb", 0, "yes           strongeq(Lamp, Twin)"},
        {"properties min.cwb", 3, "undecided     eq(C, A)"},
        {"verify italic-tau.ccs '<tau><a!>true'", 0, "yes"},
        {"check toss.aut", 2, "toss.aut:2:15: error: Ramify does not read probabilities"},
        {"check set-only.timbuk", 2, "a “Set” and no automaton"});
  scratch_file("OUT.cwb", "agent A = a.0; eq(A, A); clear; agent B = a.0; eq(A, B);");
  g_assert_cmpstr(query(run_line("properties OUT.cwb --json").out, "$.properties[*].holds"), ==,
                  "[true,null,null]");
  scratch_file("OUT.cwb", "input \"OUT.cwb\";");
  g_assert_cmpint(run_line("properties OUT.cwb").status, >=, 2);
}

static void every_file_is_bisimilar_to_itself(void) {
  static const char *const folders[] = {"faults", "dialects"};
  guint n_compared = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
    const char *folder = g_test_get_filename(G_TEST_DIST, "tests", "data", folders[i], NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; (name = g_dir_read_name(dir)) != NULL;) {
      const char *path = keep(g_build_filename(folder, name, NULL));
      const int status =
          run_cli("compare", path, path, "--by", "strong", "--max-states", "200").status;
      if (status == 1)
        g_error("%s differs from itself", name);
      n_compared += status == 0;
    }
  }
  g_assert_cmpuint(n_compared, >, 25);
}

static void a_vacuous_question_gets_a_warning(void) {
  CHECK({"verify hidden.vccts '[-*][m!1] false'", 0, "warning: “m” is restricted"},
        {"verify hidden.vccts '<n> true'", 1, "warning: "},
        {"verify leaders.vccts '[[tau]][leader!|leader!] false'", 0, "two outputs on “leader”"},
        {"verify leaders.vccts -p One \"{'leader, 'leader}\"", 0, "a barb is a set"},
        {"verify numbers.aut '<open> true' --hide open", 1, "“open” is hidden"},
        {"explore numbers.aut --hide opne", 0, "warning: "});
  g_assert_cmpstr(run_line("verify leaders.vccts '<leader!1> true'").err, ==, "");
}

static void a_deadlock_names_what_waits_now(void) {
  CHECK({"explore stale.vccts", 0, "B(7), at location 1, waits to send m(7)."});
}

static void a_transition_system_keeps_its_states(void) {
  CHECK({"explore two-ends.aut", 0, "states       3\ntransitions  2\ndeadlocks    2\n"},
        {"explore two-ends.aut --moves actions", 0, "states       3\n"},
        {"explore numbers.aut -o OUT.aut", 0, ""},
        {"explore numbers.aut --hide open --minimise weak", 0, "states       2\n"},
        {"explore implied.aut --moves actions --minimise weak", 0, "transitions  3\n"},
        {"show numbers.aut --step '1:open?' --step '1:shut?'", 0, "no actions"});
  assert_contains(read_text(scratch_file("OUT.aut", NULL)), "(0, \"open\", 2)\n(2, \"shut\", 1)");
  g_assert_null(strstr(run_line("explore numbers.aut").out, "stuck"));
}

static void labels_mean_the_same_in_formulas(void) {
  CHECK({"verify label-i.aut '<i><ring> true'", 0, "yes"},
        {"verify label-i.aut '<tau><ring> true'", 0, "yes"},
        {"verify i-and-tau.aut '<tau> true'", 1, "no"},
        {"verify i-and-tau.aut '<i><tau><o> true'", 0, "yes"},
        {"verify i-and-tau.aut '<tau> true' --silent i", 0, "yes"},
        {"compare ring-buzz.aut buzz-ring.aut --by strong", 0, "yes"},
        {"verify ring-buzz.aut '<buzz|ring> true'", 0, "yes"},
        {"verify ring-buzz.aut '<buzz> true' --hide ring", 0, "yes"},
        {"verify data-label.aut '[pay(1, 2)] false'", 1, "no"},
        {"verify data-label.aut '[pay(1,2)] false'", 1, "no"},
        {"verify data-label.aut '[pay(2,1)] false'", 0, "yes"},
        {"verify data-label.aut '<tau> true' --hide pay", 0, "yes"},
        {"explore quoted.ccs --moves actions -o OUT.aut", 0, ""},
        {"compare quoted.ccs OUT.aut --by strong", 0, "yes"});
  assert_contains(read_text(scratch_file("OUT.aut", NULL)), "\"a!\\u0022x\\u0022\"");
}

static void mcrl2_s_formulas_are_read(void) {
  scratch_file("OUT.mcf", "% It always ends.\nmu X. [true]X && (<open>true => [!open]false)\n");
  CHECK({"verify numbers.aut '[true*](<open>true || <shut>true || [true]false)'", 0, "yes"},
        {"verify numbers.aut '!<true+.open>true && <true+.shut>true'", 0, "yes"},
        {"verify numbers.aut '<!open && !shut>true'", 1, "no"},
        {"verify numbers.aut 'nu X. <true>X'", 1, "no"},
        {"verify stale.vccts '<true>true => [true.true.true]false'", 0, "yes"},
        {"properties numbers.aut --formulas OUT.mcf", 0, "yes "});
  scratch_file("OUT.mcf", "forall n: Nat. [pay(n)]false");
  g_assert_cmpint(run_line("properties numbers.aut --formulas OUT.mcf").status, ==, 2);
}

static void hiding_works_on_any_model(void) {
  scratch_file("OUT.vccts", "A = 'log(1).go.A + log(x : 0..2).go.A; B = tau.go.B;");
  CHECK({"compare OUT.vccts A B --by strong", 1, "no"},
        {"compare OUT.vccts A B --by strong --hide log", 0, "yes"},
        {"verify OUT.vccts -p A livelock-free --hide log,go", 1, "for ever"});
}

static void pseuco_is_matched(void) {
  static const char *const cases[][2] = {
      {"(a!12.0 | a?x:$..$$.b!.0)\\{a}", "<tau><b!>true"},
      {"P[x:$..$$] := b!.0\nP[12]", "<b!>true"},
      {"a()!.0", "<a!>true"},
      {"(a!\"z\".0 | a?x:..$.b!.0)\\{a}", "<tau><b!>true"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpint(
        run_cli("verify", scratch_file("m.ccs", cases[i][0]), cases[i][1], "--dialect", "pseuco")
            .status,
        ==, 0);
}

static void every_limit_exits_with_3(void) {
  scratch_file("OUT.vccts", "A(n) = if n < 900000 then A(n + 1) else *; Main = A(0);");
  scratch_file("OUT.aut", repeated("des (0, 900000, 900001)\n", "(#, \"a#\", @)\n", 900000, ""));
  CHECK({"show OUT.vccts", 3, "limit"}, {"explore OUT.aut --max-memory 20", 3, "20 MiB"},
        {"verify late-livelock.vccts livelock-free", 3, "undecided"});
}

static void a_long_run_is_charted_by_its_end(void) {
  scratch_file("OUT.vccts", "A = 'a.A; B = a.B; Main = A | B;");
  CHECK({"export OUT.vccts --random 250 --figure sequence -o OUT.svg", 0, ""},
        {"export OUT.vccts --random 250 --figure lineage -o OUT.svg", 0, ""});
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("edges", a_name_with_a_space_is_kept);
  ADD_TEST("edges", other_tools_files_mean_what_they_do_there);
  ADD_TEST("edges", every_file_is_bisimilar_to_itself);
  ADD_TEST("edges", a_vacuous_question_gets_a_warning);
  ADD_TEST("edges", a_deadlock_names_what_waits_now);
  ADD_TEST("edges", a_transition_system_keeps_its_states);
  ADD_TEST("edges", labels_mean_the_same_in_formulas);
  ADD_TEST("edges", mcrl2_s_formulas_are_read);
  ADD_TEST("edges", hiding_works_on_any_model);
  ADD_TEST("edges", pseuco_is_matched);
  ADD_TEST("edges", every_limit_exits_with_3);
  ADD_TEST("edges", a_long_run_is_charted_by_its_end);
  return g_test_run();
}
