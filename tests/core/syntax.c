/* Expressions, and the errors in a text. */
#include "tests/support/support.h"

static const char *value_of(const char *expr) {
  return term_at(state_of(keep(g_strdup_printf("const k = 7; Main = 'f(%s).* | *;", expr)), NULL),
                 "1");
}

static void expressions(void) {
  static const char *const cases[][2] = {
      {"1 + 2 * 3 - k", "0"},
      {"(0 - 1) % 5", "4"},
      {"-7 / 2", "-4"},
      {"7 % -2", "-1"},
      {"not 0", "1"},
      {"not 1 = 2", "true"},
      {"false and 1 / 0 = 0", "false"},
      {"true or head([])", "true"},
      {"1 = true", "false"},
      {"End != Ack", "true"},
      {"append(tail([1, 2]), fst((3, 4)))", "[2, 3]"},
      {"length([[], []])", "2"},
      {"null([])", "true"},
      {"snd((1, End))", "End"},
      {"1, 2", "1, 2"},
      {"3--2", "5"},
      {"-9223372036854775808", "-9223372036854775808"},
      {"2 ≤ 3 and ¬(2 ≥ 3) and 1 ≠ −1", "true"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(value_of(cases[i][0]), ==, keep(g_strdup_printf("'f(%s).*", cases[i][1])));
}

static void graphs(void) {
  static const char *const cases[][2] = {
      {"Main = a.* | b.* (+) c.*;", "1:a.* 2:b.* 3:c.* | 1-2"},
      {"Main = (a.* (+) b.*) | c.*;", "1:a.* 2:b.* 3:c.* | 1-3 2-3"},
      {"Main = graph { u: a.* | b.*; 1: *; u -- 1; 1 -- u; u -- u; };",
       "u:a.* 2:b.* 1:* | u-2 u-1 2-1"},
      {"Main = graph { for i in 0..2 { v[i]: *; if i > 0 { v[i - 1] -- v[i]; } } };",
       "v[0]:* v[1]:* v[2]:* | v[0]-v[1] v[1]-v[2]"},
      {"Row(n) = if n = 0 then * else (a.* | Row(n - 1)); Last = Row(1);", "1:a.* 2:Row(0) | 1-2"},
      {"R[H] = H | a.*; Main = R[b.*];", "1:b.* 2:a.* | 1-2"},
      {"Main = f̄(1)·(∗, ∗) ∣ ḡ·∗ ⊕ ’h·τ·0;", "1:'f(1).(*, *) 2:'g.* 3:'h.tau.0 | 1-2"},
      {"État' = été.État'; Main = État' (+) 发送.*;", "1:État' 2:发送.* |"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(describe(state_of(cases[i][0], NULL)), ==, cases[i][1]);
}

static void errors_give_place_and_fix(void) {
  static const char *const cases[][3] = {
      {"A = a.*\nB = *;", "m:1:8: error", "add “;”"},
      {"Buffer = *; Main = Bufer;", "m:1:20: error", "did you mean “Buffer”"},
      {"A = f.* | 'f.(*, *);", "m:1:12: error", "m:1:5: note"},
      {"A = a.* + b.* | c.*;", "not canonical", "(a.* + b.*) | c.*"},
      {"A = if true then a.* else b.* + c.*;", "m:1:31: error", "brackets"},
      {"A = B | *; B = A;", "never ends", "A → B → A"},
      {"A = graph { a: *; a -- b; };", "m:1:24: error", "not declared"},
      {"A = graph { a: *; a: *; };", "m:1:19: error", "declared twice"},
      {"A = graph { };", "m:1:5: error", "empty"},
      {"A = 'f.* | f(x).*;", "m:1:6: error", "needs a value"},
      {"R[H] = a.* + H;", "m:1:14: error", "hole"},
      {"R[H] = R[H];", "m:1:8: error", "uses itself"},
      {"É = 'é(1 / 0).*;", "m:1:8: error", "division by zero"},
      {"A = 'f(9223372036854775807 + 1).*;", "m:1:8: error", "overflow"},
      {"A = f!1.*;", "m:1:6: error", "an output is written"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    assert_contains(errors_of(cases[i][0]), cases[i][1]);
    assert_contains(errors_of(cases[i][0]), cases[i][2]);
  }
}

static void every_error_is_reported_with_a_caret(void) {
  const char *errors = errors_of("A = a.;\nB = Missing;\nC = 'f(y).*;\n");
  assert_contains(errors, "m:1:7: error");
  assert_contains(errors,
                  "m:2:5: error: “Missing” is not defined\n  B = Missing;\n      ^~~~~~~\n");
  assert_contains(errors, "m:3:8: error");
}

static void errors_stop_at_their_limit_and_say_so(void) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int line = 1; line <= 150; line++)
    g_string_append_printf(text, "A%d = a.;\n", line);
  const char *errors = errors_of(text->str);
  assert_contains(errors, "m:100:");
  g_assert_null(strstr(errors, "m:101:"));
  assert_contains(errors, "stopped at the limit of 100 errors");
}

static void a_run_time_error_names_its_moves(void) {
  RfExploration *exploration = exploration_of("Main = 'a.'f([]).* | a.f(x).'g(head(x)).*;", NULL);
  g_autoptr(GError) error = NULL;
  fire(exploration, "1-2");
  g_assert_false(rf_exploration_fire_named(exploration, "1-2", &error));
  assert_contains(keep(rf_error_format(error)), "m:1:32: error");
  assert_contains(keep(rf_error_format(error)), "after the moves: 1-2 1-2");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("syntax", expressions);
  ADD_TEST("syntax", graphs);
  ADD_TEST("syntax", errors_give_place_and_fix);
  ADD_TEST("syntax", every_error_is_reported_with_a_caret);
  ADD_TEST("syntax", errors_stop_at_their_limit_and_say_so);
  ADD_TEST("syntax", a_run_time_error_names_its_moves);
  return g_test_run();
}
