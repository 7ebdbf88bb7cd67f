/* Regular modalities, definitions, and the runs that show an answer. */
#include "core/semantics/deadlock.h"
#include "tests/support/asking.h"

static const char *refusal_of(const char *formula) {
  g_autoptr(GError) error = NULL;
  g_assert_null(
      rf_formula_parse(exploration_of("A = a.b.A;", NULL)->model, formula, NULL, NULL, &error));
  return keep(g_strdup(error->message));
}

static void short_forms_mean_their_long_ones(void) {
  static const char *const pairs[][2] = {
      {"<a . b!> true", "<a> <b!> true"},
      {"[a + tau . b] false", "[a] false and [tau] [b] false"},
      {"<(tau + a)* . b> idle", "min X. <b> idle or <tau, a> X"},
      {"[-* . a . (not b)* . a] false",
       "max X. [-] X and [a] max Y. [a] false and [tau, a, a!, b!, f?, f!, g?, g!] Y"},
      {"<not (tau, a, a!, f?, f!, g?, g!)> true", "<b, b!> true"},
      {"<<a* . b>> true", "min X. <<b>> true or <<a>> X"},
      {"X max= <a>T and [-]X;", "max X. <a> true and [-] X"},
      {"Inv; Inv max= Pos and [-]Inv; Pos min= <b>tt or <->Pos;", "[-*] <-* . b> true"},
      {"X max= [a]Y; Y max= <b>tt and [-]X", "max X. [a] (<b> true and [-] X)"},
  };
  guint n_yes[G_N_ELEMENTS(pairs)] = {0};
  for (guint32 seed = 0; seed < 60; seed++) {
    const char *text = keep(random_model(seed, FALSE));
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
      const RfAnswer answer = verify(text, NULL, pairs[i][0]);
      g_assert_cmpint(answer, ==, verify(text, NULL, pairs[i][1]));
      n_yes[i] += answer == RF_YES ? 1 : 0;
    }
  }
  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++)
    g_assert_true(n_yes[i] < 60 && (n_yes[i] > 0 || i == 6 || i == 7));
}

static void bad_definitions_are_refused(void) {
  assert_contains(refusal_of("X max= tt; X min= ff;"), "defined twice");
  assert_contains(refusal_of("X max= <a>Y; Y min= <b>X;"), "cycle");
  assert_contains(refusal_of("X max= <a>Z;"), "“Z” is not defined");
  assert_contains(refusal_of("<a . (b> true"), "“)”");
}

static void deadlocks_are_counted_and_reached(void) {
  guint n_found = 0;
  for (guint32 seed = 0; seed < 80; seed++) {
    const char *text =
        keep(g_strconcat(keep(random_model(seed, FALSE)), "Closed = Main \\ {a, f, g};", NULL));
    g_autoptr(RfSpace) space = rf_space_explore(state_of(text, "Closed"),
                                                &(RfExploreOptions){RF_MOVES_ACTIONS, TRUE}, NULL);
    guint64 count = 0;
    for (guint s = 0; s < space->counts.states; s++)
      count += space->starts[s] == space->starts[s + 1] && !(space->goals[s] >> RF_GOAL_IDLE & 1)
                   ? 1
                   : 0;
    g_assert_cmpuint(space->counts.deadlocks, ==, count);
    g_assert_cmpint(verify(text, "Closed", "deadlock-free"), ==, count == 0 ? RF_YES : RF_NO);
    if (space->counts.blocked == 0)
      continue;
    g_autoptr(RfState) state = NULL;
    g_strfreev(rf_space_run_to(space, space->nearest[RF_GOAL_BLOCKED], &state, NULL));
    g_assert_true(rf_state_is_deadlock(state) && !rf_state_has_ended(state));
    n_found++;
  }
  g_assert_cmpuint(n_found, >, 20);
}

static void a_livelock_has_a_loop_that_returns(void) {
  const char *text =
      "A(n) = 'x(n).y.A(1 - n); B = x(v).'y.B + stop.0; Main = go.(A(0) | B) \\ {x, y};";
  const RfFinding *finding = verify_within(text, NULL, "livelock-free", 0);
  RfExploration *exploration = exploration_of(text, NULL);
  g_assert_cmpint(finding->answer, ==, RF_NO);
  g_assert_cmpuint(g_strv_length(finding->loop), ==, 4);
  const char *start = describe(fire(exploration, keep(g_strjoinv(" ", finding->run))));
  g_assert_cmpstr(describe(fire(exploration, keep(g_strjoinv(" ", finding->loop)))), ==, start);
  g_assert_cmpint(verify("Live = ping.tau.Live;", NULL, "livelock-free"), ==, RF_YES);
  g_assert_cmpint(verify("Live = ping.Live;", NULL, "deadlock-free"), ==, RF_YES);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("formulas", short_forms_mean_their_long_ones);
  ADD_TEST("formulas", bad_definitions_are_refused);
  ADD_TEST("formulas", deadlocks_are_counted_and_reached);
  ADD_TEST("formulas", a_livelock_has_a_loop_that_returns);
  return g_test_run();
}
