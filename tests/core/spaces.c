/* The explorer: known counts, symmetries, and random models against the simulator. */
#include "core/logic/formula.h"
#include "core/lts/system-text.h"
#include "tests/support/plain-space.h"

static RfSpace *explore_with(RfState *first, RfExploreOptions options) {
  g_autoptr(GError) error = NULL;
  RfSpace *space = rf_space_explore(first, &options, &error);
  g_assert_no_error(error);
  g_test_queue_destroy((GDestroyNotify)rf_space_unref, space);
  return space;
}

static RfSpace *explore(const char *text, const char *process, RfMoves moves) {
  return explore_with(state_of(text, process), (RfExploreOptions){moves, TRUE});
}

typedef struct {
  const char *model;
  const char *process;
  RfMoves moves;
  guint states;
  guint transitions; /* these two are RF_NONE where the table has no figure */
  guint stuck;
} Expected;

static void the_expected_counts(void) {
  static const Expected table[] = {
      {"local-connections", NULL, RF_MOVES_REACTIONS, 1, 1, 0},
      {"local-connections", NULL, RF_MOVES_ACTIONS, 1, 3, 0},
      {"local-connections", NULL, RF_MOVES_STEPS, 1, 4, 0},
      {"expansion-law", NULL, RF_MOVES_REACTIONS, 1, 0, 1},
      {"expansion-law", NULL, RF_MOVES_ACTIONS, 4, 4, 4},
      {"expansion-law", NULL, RF_MOVES_STEPS, 4, 5, 4},
      {"alternating-bit", NULL, RF_MOVES_REACTIONS, 12, 11, 1},
      {"alternating-bit", NULL, RF_MOVES_ACTIONS, 13, 12, 2},
      {"alternating-bit", NULL, RF_MOVES_STEPS, 13, 12, 2},
      {"buffer", "Chain(5)", RF_MOVES_ACTIONS, 243, 540, RF_NONE},
      {"philosophers", "Named(4)", RF_MOVES_REACTIONS, 167, 516, 2},
      {"philosophers", "Named(6)", RF_MOVES_REACTIONS, 2158, 10002, 2},
      {"philosophers", "Named(12)", RF_MOVES_REACTIONS, 4656962, 43168620, 2},
      {"philosophers", "Anonymous(4)", RF_MOVES_REACTIONS, 47, 129, 1},
      {"philosophers", "Anonymous(6)", RF_MOVES_REACTIONS, 371, 1657, 1},
      {"philosophers", "Anonymous(12)", RF_MOVES_REACTIONS, 388626, RF_NONE, 1},
      {"division", "Ring(4, 2)", RF_MOVES_REACTIONS, 33, 57, 10},
      {"division", "Ring(6, 2)", RF_MOVES_REACTIONS, 1334, 4199, 313},
      {"division", "Ring(8, 2)", RF_MOVES_REACTIONS, 26775, 113255, 4073},
  };
  for (const Expected *row = table; row < table + G_N_ELEMENTS(table); row++) {
    const RfSpace *space = explore_with(state_of(example_text(row->model), row->process),
                                        (RfExploreOptions){row->moves});
    g_assert_true(rf_space_is_complete(space));
    g_assert_cmpuint(space->counts.states, ==, row->states);
    g_assert_true(row->transitions == RF_NONE || space->counts.transitions == row->transitions);
    g_assert_true(row->stuck == RF_NONE || space->counts.stuck == row->stuck);
  }
}

static void symmetries_are_merged_exactly(void) {
  static const struct {
    const char *text;
    guint states;
  } cases[] = {
      {"Once = tau.('k.* | k.Once) \\ {k}; Main = Once;", 2},
      {"Main = (tau.a.* + tau.b.*) \\ {a, b};", 2},
      {"A = a.A; B = b.B; Main = (tau.A + tau.B) \\ {a, b};", 3},
      {"Main = tau.((a.b.* + b.c.* + c.a.*) | 'a.*) \\ {a, b, c} + tau.((a.c.* + c.b.* + b.a.*) | "
       "'b.*) \\ {a, b, c};",
       3},
      {"Main = tau.((a.* + b.*) | 'a.* | 'a.*) \\ {a, b} + tau.((a.* + b.*) | 'a.* | 'b.*) \\ {a, "
       "b};",
       4},
      {"Main = tau.f(x).(g.* + 'h(x).*) + tau.f(y).('h(y).* + g.*);", 2},
      /* Bracelets of 8 beads in two colours, the 4 x 4 torus's colourings, and multisets. */
      {"On = tau.Off; Off = tau.On; Main = graph { for i in 0..7 { v[i]: On; v[i] -- v[(i + 1) % "
       "8]; } };",
       30},
      {"On = tau.Off; Off = tau.On; Main = graph { for i in 0..3 { for k in 0..3 { v[i, k]: On; "
       "v[i, k] -- v[(i + 1) % 4, k]; v[i, k] -- v[i, (k + 1) % 4]; } } };",
       402},
      {"P = 'a.* | a.*; Main = graph { for i in 1..70 { v[i]: P; } };", 71},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpuint(explore(cases[i].text, NULL, RF_MOVES_REACTIONS)->counts.states, ==,
                     cases[i].states);
}

/* Y reads the same with its two private symbols exchanged, and arises in both orders. */
static void symmetric_terms_are_merged(void) {
  RfState *first = state_of(
      "Y = 'a.* + 'b.*; Z = c.Y; Main = (Z | b.Y | Y | tau.Y | tau.('b.* + 'a.*)) \\ {a, b, c};",
      NULL);
  g_assert_cmpuint(explore_with(first, (RfExploreOptions){0})->counts.states, ==,
                   plain_space(first, RF_MOVES_REACTIONS, 100)->states->len);
}

static void the_explorer_agrees_with_the_simulator(void) {
  guint compared[3] = {0}; /* by RfMoves */
  guint under_ccts = 0;
  guint transitions = 0;
  for (guint32 seed = 0; seed < (g_test_thorough() ? 6000 : 300); seed++) {
    const char *text = keep(g_strconcat(seed % 5 == 0 ? "semantics ccts;" : "",
                                        keep(random_model(seed, seed % 2 == 0)), NULL));
    RfState *first = state_of(text, seed % 7 < 2    ? "(Main | Main) \\ {a, b}"
                                    : seed % 7 == 2 ? "Main \\ {a, b, f, g}"
                                                    : NULL);
    const PlainSpace *plain = plain_space(first, seed % 3, 120);
    if (plain == NULL)
      continue;
    for (int lift = 0; lift < 3; lift++)
      check_against_plain(
          explore_with(first,
                       (RfExploreOptions){seed % 3, TRUE, .budget.max_states = 1000,
                                          .always_lift = lift > 0, .numbered_locals = lift == 2}),
          plain, text);
    compared[seed % 3]++;
    under_ccts += first->semantics == RF_SEMANTICS_CCTS;
    transitions += plain->transitions->len;
  }
  for (gsize moves = 0; moves < G_N_ELEMENTS(compared); moves++)
    g_assert_cmpuint(compared[moves], >, 35);
  g_assert_cmpuint(under_ccts, >, 20);
  g_assert_cmpuint(transitions, >, 6000);
}

static const char *shuffled_graph(guint32 seed, guint32 order_seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(GRand) order = g_rand_new_with_seed(order_seed);
  Generator generator = {random, TRUE, FALSE};
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  const char *prelude = keep(random_prelude(&generator));
  for (gint32 p = 0; p < 5; p++)
    for (gint32 q = 0; q <= p; q++)
      if (p == q || g_rand_boolean(random))
        g_ptr_array_insert(lines, g_rand_int_range(order, 0, (gint32)lines->len + 1),
                           p == q
                               ? g_strdup_printf("%d: %s;", p, g_rand_boolean(random) ? "X" : "Y")
                               : g_strdup_printf("%d -- %d;", p, q));
  g_ptr_array_add(lines, NULL);
  return keep(g_strdup_printf("%s Main = graph { %s } \\ {a};", prelude,
                              keep(g_strjoinv(" ", (GStrv)lines->pdata))));
}

static void renumbering_changes_nothing(void) {
  guint moving = 0;
  for (guint32 seed = 0; seed < 40; seed++) {
    const RfSpace *a = explore(shuffled_graph(seed, 1), NULL, seed % 2);
    const RfSpace *b = explore(shuffled_graph(seed, 2), NULL, seed % 2);
    g_assert_cmpmem(&a->counts, sizeof a->counts, &b->counts, sizeof b->counts);
    moving += a->counts.states > 1;
  }
  g_assert_cmpuint(moving, >, 15);
}

static GBytes *aut_of(RfState *first, guint threads) {
  g_autoptr(RfSystem) system = rf_system_new(
      explore_with(first, (RfExploreOptions){RF_MOVES_ACTIONS, TRUE, .budget.threads = threads}));
  return rf_system_to_aut(system, "tau");
}

static void threads_change_no_byte(void) {
  const char *const models[][2] = {
      {example_text("philosophers"), "Anonymous(8)"},
      {example_text("division"), "Ring(6, 2)"},
      {"C(i, n) = (if n < 30 then tau.C(i, n + 1)) + 'at(n).*; Far(n) = tau.Far(n + 1);",
       "C(1, 0) | C(2, 0) (+) C(3, 20) | (never.Far(0)) \\ {never}"}};
  for (guint32 i = 0; i < 23; i++) {
    RfState *first =
        i < 3 ? state_of(models[i][0], models[i][1]) : state_of(shuffled_graph(i, 1), NULL);
    g_autoptr(GBytes) alone = aut_of(first, 1);
    g_autoptr(GBytes) shared = aut_of(first, 2 + i % 3);
    g_assert_true(g_bytes_equal(alone, shared));
  }
}

static void shortest_runs_replay_on_real_locations(void) {
  RfExploration *exploration = exploration_of(example_text("philosophers"), "Anonymous(6)");
  g_autoptr(GArray) barb = rf_barb_parse(exploration->model, "{'eats}", NULL, NULL);
  RfSpace *space =
      explore_with(rf_exploration_now(exploration)->state, (RfExploreOptions){.barb = barb});
  g_auto(GStrv) to_stuck = rf_space_run_to(space, space->nearest[RF_GOAL_STUCK], NULL, NULL);
  g_auto(GStrv) to_barb = rf_space_run_to(space, space->nearest[RF_GOAL_BARB], NULL, NULL);
  g_assert_cmpuint(space->nearest[RF_GOAL_IDLE], ==, RF_NONE);
  g_assert_cmpuint(g_strv_length(to_stuck), ==, 6);
  g_assert_cmpuint(g_strv_length(to_barb), ==, 2);
  g_assert_true(rf_state_is_stuck(fire(exploration, keep(g_strjoinv(" ", to_stuck)))));

  exploration = exploration_of(example_text("two-reactions"), NULL);
  space = explore_with(rf_exploration_now(exploration)->state, (RfExploreOptions){RF_MOVES_STEPS});
  g_auto(GStrv) to_idle = rf_space_run_to(space, space->nearest[RF_GOAL_IDLE], NULL, NULL);
  g_assert_cmpuint(g_strv_length(to_idle), ==, 2);
  g_assert_true(rf_state_is_idle(fire(exploration, keep(g_strjoinv(" ", to_idle)))));
}

static gboolean always(gpointer unused) {
  return TRUE;
}

static const char *why_stopped(const char *text, RfMoves moves, RfBudget budget) {
  const RfSpace *space =
      explore_with(state_of(text, NULL), (RfExploreOptions){moves, .budget = budget});
  g_assert_false(rf_space_is_complete(space));
  g_assert_cmpuint(space->counts.states, <=, budget.max_states != 0 ? budget.max_states : 1000000);
  return space->stopped->message;
}

/* In each, most moves of a large graph shrink it, or one ends its growth. Breadth first, the limit
 * on states would come long before the one on locations. */
static void growth_is_found_where_random_runs_stall(void) {
  static const struct {
    const char *text;
    guint max_states;
  } cases[] = {
      {"Main = b.(c.0 | Main) \\ {a};", 300},
      {"Main = b.0 + tau.(('b.0 + 'b.Main + tau.0) | Main);", 1500},
      {"A(n) = stop.0 + b.(('v(n).0 + 'stop.0) | A(n + 1)); Main = A(0);", 200000},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_contains(
        why_stopped(cases[i].text, RF_MOVES_ACTIONS, (RfBudget){.max_states = cases[i].max_states}),
        "256 locations");
}

static void limits_stop_it_and_say_so(void) {
  const char *counter = "C(n) = tau.C(n + 1); Main = C(0);";
  assert_contains(why_stopped(counter, RF_MOVES_REACTIONS, (RfBudget){.max_states = 50}),
                  "limit of 50");
  assert_contains(why_stopped(counter, RF_MOVES_REACTIONS, (RfBudget){.max_mib = 20}), "20 MiB");
  assert_contains(why_stopped(counter, RF_MOVES_REACTIONS, (RfBudget){.watch = {always}}),
                  "interrupted");
  assert_contains(why_stopped("A = tau.(A | A); Main = A;", RF_MOVES_REACTIONS, (RfBudget){0}),
                  "256 locations");
  assert_contains(
      why_stopped("A = 'f.(A, A) + f.(A, *); Main = graph { 1: A; 2: A; 3: A; 1 -- 2 -- 3; };",
                  RF_MOVES_REACTIONS, (RfBudget){0}),
      "256 locations");
  assert_contains(
      why_stopped("symbol f/1 : 1..99, g/1 : 1..99, h/1 : 1..99; Main = f.* | g.* | h.*;",
                  RF_MOVES_STEPS, (RfBudget){0}),
      "simultaneous steps");
  g_assert_true(rf_space_is_complete(explore_with(state_of(example_text("philosophers"), NULL),
                                                  (RfExploreOptions){.budget.max_states = 47})));
}

static void an_error_names_the_moves_to_it(void) {
  g_autoptr(GError) error = NULL;
  g_assert_null(
      rf_space_explore(state_of("C(n) = 'f(6 / n).C(n - 1); S = f(x).S; Main = C(2) | S;", NULL),
                       &(RfExploreOptions){0}, &error));
  assert_contains(keep(rf_error_format(error)), "division by zero");
  assert_contains(keep(rf_error_format(error)), "after the moves: 1-2 1-2\n");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("spaces", the_expected_counts);
  ADD_TEST("spaces", symmetries_are_merged_exactly);
  ADD_TEST("spaces", symmetric_terms_are_merged);
  ADD_TEST("spaces", the_explorer_agrees_with_the_simulator);
  ADD_TEST("spaces", renumbering_changes_nothing);
  ADD_TEST("spaces", threads_change_no_byte);
  ADD_TEST("spaces", shortest_runs_replay_on_real_locations);
  ADD_TEST("spaces", growth_is_found_where_random_runs_stall);
  ADD_TEST("spaces", limits_stop_it_and_say_so);
  ADD_TEST("spaces", an_error_names_the_moves_to_it);
  return g_test_run();
}
