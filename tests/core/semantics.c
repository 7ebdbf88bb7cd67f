/* The paper's examples, and each rule of docs/semantics.md. */
#include "core/semantics/barbs.h"
#include "core/semantics/range.h"
#include "tests/support/support.h"

static guint run_to_end(RfExploration *exploration) {
  while (rf_exploration_now(exploration)->state->n_reactions > 0)
    g_assert_true(rf_exploration_fire(exploration,
                                      rf_exploration_now(exploration)->state->reactions, 1, NULL));
  return rf_exploration_now(exploration)->depth;
}

static gboolean can_reach_idle(RfState *state) {
  gboolean reached = rf_state_is_idle(state);
  for (guint i = 0; i < state->n_reactions && !reached; i++) {
    g_autoptr(RfStep) step = rf_step_new(state, &state->reactions[i], 1, NULL);
    reached = can_reach_idle(step->after);
  }
  return reached;
}

static void local_connections(void) {
  RfExploration *exploration = exploration_of(example_text("local-connections"), NULL);
  const RfState *first = rf_exploration_now(exploration)->state;
  g_assert_cmpuint(first->n_reactions, ==, 1);
  g_assert_cmpstr(keep(rf_move_name(first, first->reactions)), ==, "1-2");
  g_assert_cmpint(first->reactions->value->number, ==, 5);
  g_assert_cmpstr(describe(first), ==, "1:A1 2:A2 3:A3 | 1-2");
  g_assert_cmpstr(describe(fire(exploration, "1-2")), ==, describe(first));
}

static void barbs(void) {
  g_autoptr(GArray) apart = rf_state_barbs(state_of(example_text("barbs"), "Main"));
  g_autoptr(GArray) together = rf_state_barbs(state_of(example_text("barbs"), "Sequential"));
  g_assert_cmpuint(apart->len, ==, 2);
  g_assert_cmpuint(together->len, ==, 2);
  g_assert_cmpstr(keep(rf_barb_to_string(&g_array_index(apart, RfBarb, 1))), ==, "'g");
  g_assert_true(rf_barbs_match(apart, (guint[]){0, 1}, 2, NULL));
  g_assert_false(rf_barbs_match(together, (guint[]){0, 1}, 2, NULL));
}

static void two_reactions(void) {
  static const char *const orders[] = {"3-1 4-2", "4-2 3-1", "3-1+4-2"};
  for (gsize i = 0; i < G_N_ELEMENTS(orders); i++)
    g_assert_cmpstr(describe(fire(exploration_of(example_text("two-reactions"), NULL), orders[i])),
                    ==, "1:'g1(1).* 2:* 5:* 3:* 4:* 6:* | 1-3 2-4 2-6 5-4 5-6");
}

static void alternating_bit(void) {
  RfExploration *exploration = exploration_of(example_text("alternating-bit"), NULL);
  g_assert_cmpuint(run_to_end(exploration), ==, 11);
  g_assert_cmpstr(term_at(rf_exploration_now(exploration)->state, "2"), ==, "0");
  g_assert_cmpstr(term_at(rf_exploration_now(exploration)->state, "3"), ==, "Success([1, 2, 3])");

  g_autoptr(GString) as_in_the_paper = g_string_new(example_text("alternating-bit"));
  g_assert_cmpuint(g_string_replace(as_in_the_paper, "'ack(Ack, b).Success", "Success", 0), ==, 1);
  exploration = exploration_of(as_in_the_paper->str, NULL);
  g_assert_cmpuint(run_to_end(exploration), ==, 10);
  g_assert_true(g_str_has_prefix(term_at(rf_exploration_now(exploration)->state, "2"), "ack(x)"));
}

static void tree_counterexample(void) {
  const char *text = example_text("tree-counterexample");
  const char *strict = keep(g_strconcat("semantics ccts;", text, NULL));
  g_assert_true(can_reach_idle(state_of(text, "Q | Balanced")));
  g_assert_true(can_reach_idle(state_of(strict, "Q | Balanced")));
  g_assert_true(can_reach_idle(state_of(text, "Q | Skewed")));
  g_assert_false(can_reach_idle(state_of(strict, "Q | Skewed")));
}

static void reasons(void) {
  RfExploration *exploration = exploration_of(example_text("inheritance"), NULL);
  const RfState *after = fire(exploration, "p-q");
  g_autoptr(GString) letters = g_string_new(NULL);
  for (guint e = 0; e < after->n_edges; e++)
    g_string_append(letters, rf_reason_letter(rf_exploration_now(exploration)->step->reasons[e]));
  assert_contains(describe(after), "| p-1 p-q p-3 1-q 1-3 2-q 2-3 q-r 3-r");
  g_assert_cmpstr(letters->str, ==, "abbbbbbcc");
}

static void restriction(void) {
  g_assert_cmpuint(state_of("A = a.*; Main = A \\ {a} | 'a.*;", NULL)->n_reactions, ==, 0);
  g_assert_cmpuint(state_of("A = (a.* + 'a.*) \\ {a}; Main = A | A;", NULL)->n_reactions, ==, 0);
  g_assert_cmpuint(state_of("Main = (a.* | ('a.* | a.*) \\ {a}) \\ {a};", NULL)->n_reactions, ==,
                   1);
  g_assert_cmpuint(state_of("R[H] = (H | a.*) \\ {a}; Main = R['a.*] | 'a.*;", NULL)->n_reactions,
                   ==, 1);
}

static void summands_beside_a_conditional_stay(void) {
  const RfState *state = state_of("S = c.*; Main = (if true then a.* else b.*) + S + a.*;", NULL);
  g_assert_cmpuint(state->locations[0].sum->n_offers, ==, 2);
}

static void idle_and_stuck(void) {
  const char *automaton = "automaton A { Q -> f(Dead); Q -> *; }";
  g_assert_true(rf_state_is_idle(state_of(automaton, "Q | *")));
  g_assert_true(rf_state_is_stuck(state_of(automaton, "Dead")));
  g_assert_true(rf_state_is_stuck(state_of("Main = a.* (+) 'a.*;", NULL)));
  g_assert_false(rf_state_is_stuck(state_of("Main = tau.0;", NULL)));
}

static gboolean is_step(const char *text, const char *names) {
  g_autoptr(RfStep) step = rf_step_new_named(state_of(text, NULL), names, NULL);
  return step != NULL;
}

static void steps(void) {
  g_assert_false(is_step("Main = 'a.* | 'a.*;", "1:a!+2:a!"));
  g_assert_true(is_step("Main = 'a.* | a.*;", "1:a!+2:a?"));
  g_assert_false(is_step("Main = 'f(1).* | f(x).*;", "1:f!1+2:f?1"));
  g_assert_true(is_step("Main = 'f(1).* | f(x).*;", "1:f!1+2:f?0"));
  g_assert_true(is_step("Main = 'f(1).* (+) f(x).*;", "1:f!1+2:f?1"));
  g_assert_true(is_step("symbol f/1 : {1}; Main = 'f(1).* | f(x).*;", "1:f!1+2:f?1"));
  g_assert_false(is_step("Main = 'a.* | a.* | a.*;", "1-2+1-3"));
  g_assert_true(is_step("Main = 'a.* | a.* | 'a.* | a.*;", "1-2+3-4"));
}

static void the_default_range(void) {
  const RfState *state = state_of("Main = f(x).'g(7, End).*;", NULL);
  g_assert_cmpstr(keep(rf_range_describe(state->model, state->model->symbols->pdata[0])), ==,
                  "{0, 1, 7, 8, End}");
}

static const char CROWDS[] = "symbol f/1 : 1..100000;"
                             "Idle(n) = graph { for i in 1..n { v[i]: *; } };"
                             "Senders(n) = graph { for i in 1..n { v[i]: 'a.*; } };"
                             "Receivers(n) = graph { for i in 1..n { v[i]: a.*; } };"
                             "Readers(n) = graph { for i in 1..n { v[i]: f(x).*; } };";

/* The message of the limit that the step passes, or NULL. */
static const char *limit_on_step(const char *process, const char *names) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RfStep) step = rf_step_new_named(state_of(CROWDS, process), names, &error);
  if (step != NULL)
    return NULL;
  g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
  return keep(g_strdup(error->message));
}

static void a_step_may_reach_a_limit_but_not_pass_it(void) {
  g_assert_null(limit_on_step("tau.Idle(50000) (+) tau.Idle(50000)", "1+2"));
  assert_contains(limit_on_step("tau.Idle(50000) (+) tau.Idle(50001)", "1+2"), "100000 locations");
  g_assert_null(limit_on_step("'b.Idle(1000) | b.Idle(2000)", "1-2"));
  assert_contains(limit_on_step("'b.Idle(1000) | b.Idle(2001)", "1-2"), "2000000 edges");
  g_assert_null(limit_on_step("'b.Senders(1000) | b.Receivers(1000)", "1-2"));
  assert_contains(limit_on_step("'b.Senders(1000) | b.Receivers(1001)", "1-2"), "1000000 moves");
}

static void actions_may_reach_their_limit_but_not_pass_it(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) most = rf_state_actions(state_of(CROWDS, "Readers(10)"), &error);
  g_assert_no_error(error);
  g_assert_cmpuint(most->len, ==, 1000000);
  g_assert_null(rf_state_actions(state_of(CROWDS, "Readers(10) (+) 'a.*"), &error));
  g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
}

static void history_keeps_branches(void) {
  RfExploration *exploration = exploration_of(example_text("two-reactions"), NULL);
  fire(exploration, "3-1");
  rf_history_go(exploration->history, 0);
  fire(exploration, "4-2");
  rf_history_go(exploration->history, 0);
  g_assert_cmpuint(rf_exploration_now(exploration)->forward, ==, 2);
  fire(exploration, "3-1");
  g_assert_cmpuint(exploration->history->current, ==, 1);
  g_assert_cmpuint(exploration->history->nodes->len, ==, 3);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("semantics", local_connections);
  ADD_TEST("semantics", barbs);
  ADD_TEST("semantics", two_reactions);
  ADD_TEST("semantics", alternating_bit);
  ADD_TEST("semantics", tree_counterexample);
  ADD_TEST("semantics", reasons);
  ADD_TEST("semantics", restriction);
  ADD_TEST("semantics", summands_beside_a_conditional_stay);
  ADD_TEST("semantics", idle_and_stuck);
  ADD_TEST("semantics", steps);
  ADD_TEST("semantics", the_default_range);
  ADD_TEST("semantics", a_step_may_reach_a_limit_but_not_pass_it);
  ADD_TEST("semantics", actions_may_reach_their_limit_but_not_pass_it);
  ADD_TEST("semantics", history_keeps_branches);
  return g_test_run();
}
