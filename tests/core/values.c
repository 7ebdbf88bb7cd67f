/* The explorer where values are lifted out of terms: against its own tables, and the simulator. */
#include "core/explore/terms/cell-bytes.h"
#include "core/syntax/eval.h"
#include "tests/support/plain-space.h"

/* Each small letter after a "$" is replaced by one of its rule's forms. The first few forms of a
 * rule end the recursion. The variables n and t hold a number and a pair, and l a list. */
typedef struct {
  char name;
  guint n_last;
  const char *forms[16];
} Rule;

static const Rule RULES[] = {
    {'n',
     6,
     {"n", "n", "0", "1", "2", "fst(t)", "($n + $n) % 3", "($n * 2) % 3", "($n - $n) % 3",
      "length($l)", "snd($t)", "(-$n) % 2"}},
    {'t', 3, {"t", "t", "(0, 1)", "($n, $n)", "(snd(t), fst(t))"}},
    {'l', 4, {"l", "l", "[]", "[1]", "[$n]", "[$n, $n]", "append([], $n)", "tail(append(l, $n))"}},
    {'b',
     3,
     {"n = 0", "null(l)", "true", "$n < $n", "$t != $t", "$l = $l", "not ($b)", "($b) and ($b)",
      "($b) or ($b)", "not null(l) and head(l) = $n"}},
    /* These may be errors, which count only if they are reached. */
    {'e',
     1,
     {"n", "$n", "$n", "$n", "$n", "$n", "$n", "$n", "$n", "$n", "$n", "$n", "head($l)", "1 / $n"}},
    {'c',
     3,
     {"A($e, $t, $l)", "B($e, t, l)", "B(n, $t, l)", "A(n, t, $l)", "*", "0", "($s)", "($s)",
      "(if $b then $c else $c)", "($p | $p)", "($p (+) $c)", "('k(n).* | k(n).$c) \\ {k}",
      "graph { for i in 0..1 { v[i]: $p; } }"}},
    {'p',
     3,
     {"'f($n).*", "a.*", "tau.*", "tau.$c", "tau.$c", "'f($e).$c", "f(n).$c", "'g($t).$c",
      "g(t).$c", "g(n, m).$c", "f(n : 0..$n).$c", "f(n : {$n, 2}).$c", "'a.$c", "a.$c"}},
    {'s',
     1,
     {"$p", "$p + $p", "$p + (if $b then $s)", "'f($n).A($n, t, l) + 'f($n).A($n, t, l) + $p",
      "tau.(a.B($n, t, l) + a.B($n, t, l))", "(if $b then $s else $s)"}},
};

static void expand(GString *out, const char *form, guint depth, GRand *random) {
  for (const char *at = form; *at != '\0'; at++) {
    if (*at != '$') {
      g_string_append_c(out, *at);
      continue;
    }
    const Rule *rule = RULES;
    for (at++; rule->name != *at;)
      rule++;
    const guint n_forms = depth > 0 ? g_strv_length((GStrv)rule->forms) : rule->n_last;
    expand(out, rule->forms[g_rand_int_range(random, 0, (gint32)n_forms)], depth - (depth > 0),
           random);
  }
}

static const char *model_with_values(guint32 seed) {
  static const char *const mains[] = {
      "A(0, (0, 1), [])", "(A(0, (0, 1), []) | B(1, (1, 1), [0])) \\ {f, g, a}",
      "(A(0, (0, 0), []) | A(1, (0, 0), [])) \\ {f, g}",
      "tau.(A(0, (0, 0), []) | B(1, (0, 0), [])) \\ {f, g} + tau.B(2, (2, 2), [2])",
      "graph { for i in 0..2 { v[i]: B(i, (0, 0), []); v[i] -- v[(i + 1) % 3]; } } \\ {f, g, a}"};
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  GString *text = g_string_new(seed % 4 == 0 ? "semantics ccts;\n" : "");
  g_string_append(text, "symbol f/1 : 0..2, g/1 : {(0, 1), (2, 0)};\n");
  expand(text, "A(n, t, l) = $s;\nB(n, t, l) = $s + $p;\n", 4, random);
  g_string_append_printf(text, "Main = %s;", mains[seed % G_N_ELEMENTS(mains)]);
  return keep(g_string_free(text, FALSE));
}

static RfSpace *try_exploring(RfState *first, RfExploreOptions options, GError **error) {
  RfSpace *space = rf_space_explore(first, &options, error);
  if (space != NULL)
    g_test_queue_destroy((GDestroyNotify)rf_space_unref, space);
  return space;
}

static void programs_agree_with_the_simulator(void) {
  guint n_compared = 0;
  guint n_errors = 0;
  guint64 n_transitions = 0;
  for (guint32 seed = 0; seed < (g_test_thorough() ? 20000 : 500); seed++) {
    const char *text = model_with_values(seed);
    if (*errors_of(text) != '\0')
      continue;
    RfState *first = state_of(text, NULL);
    RfExploreOptions options = {seed % 3, TRUE, .budget = {.max_states = 60, .max_locations = 6},
                                .always_lift = TRUE, .numbered_locals = seed / 3 % 4};
    g_autoptr(GError) error = NULL;
    RfSpace *space = try_exploring(first, options, &error);
    if (space == NULL) {
      /* The run that it names does fail, and with this error. */
      g_autoptr(GError) again = NULL;
      g_auto(GStrv) moves = g_strsplit(rf_error_details(error)->moves, " ", -1);
      RfExploration *exploration = exploration_of(text, NULL);
      for (guint i = 0; moves[i] != NULL && again == NULL; i++)
        rf_exploration_fire_named(exploration, moves[i], &again);
      if (again == NULL || !g_str_equal(again->message, error->message))
        g_error("%s, after %s, in\n%s", error->message, rf_error_details(error)->moves, text);
      n_errors++;
    }
    const PlainSpace *plain = space != NULL && rf_space_is_complete(space)
                                  ? plain_space(first, options.moves, 100)
                                  : NULL;
    if (plain == NULL)
      continue;
    check_against_plain(space, plain, text);
    n_compared++;
    n_transitions += space->counts.transitions;
  }
  g_test_message("%u compared, %u errors, %u transitions", n_compared, n_errors,
                 (guint)n_transitions);
  g_assert_cmpuint(n_compared, >, 150);
  g_assert_cmpuint(n_errors, >, 3);
  g_assert_cmpuint(n_transitions, >, 2000);
}

static const char HEAVY[] =
    "Count(k, x, y) = tau.Count(k, (x + 1) % k, y) + tau.Count(k, x, (y + 1) % k);"
    "Mixer(k, v) = 'tell(v).Mixer(k, (v + 1) % k) + tell(x).Mixer(k, (v + x) % k);"
    "Mixers(n, k) = graph { for i in 0..n-1 { m[i]: Mixer(k, i); m[i] -- m[(i + 1) % n]; } } \\ "
    "{tell};"
    "Stack(k, l) = (if length(l) < k then (tau.Stack(k, append(l, 0)) + tau.Stack(k, append(l, "
    "-1))))"
    "  + (if not null(l) then 'pop(head(l)).Stack(k, tail(l)));"
    "Tick(k, v) = tau.Tick(k, (v + 1) % k); Still(v) = never.Still(v);"
    "Wide = graph { for i in 1..20 { s[i]: Still(i); } a: Tick(70, 0); b: Tick(71, 0); } \\ "
    "{never};"
    "Fork(n) = if n < 6000 then tau.Fork(n + 1) else tau.(Tick(9, 0) | Tick(9, 0) | Tick(7, 0));";

static void many_values_are_counted_exactly_on_any_threads(void) {
  static const struct {
    const char *process;
    guint states;
    guint transitions;
  } cases[] = {
      {"Count(200, 0, 0)", 200 * 200, 2 * 200 * 200},
      {"Mixers(3, 36)", 36 * 37 * 38 / 6,
       RF_NONE}, /* multisets, as a triangle has every symmetry */
      {"Stack(13, [])", (1 << 14) - 1, 2 * ((1 << 14) - 2)},
      {"Wide", 70 * 71, 2 * 70 * 71},
      {"Fork(0)", 6001 + 45 * 7, RF_NONE},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    /* The last two have nearly all their data inline. */
    RfSpace *spaces[4];
    for (guint k = 0; k < G_N_ELEMENTS(spaces); k++)
      spaces[k] = try_exploring(state_of(HEAVY, cases[i].process),
                                (RfExploreOptions){RF_MOVES_ACTIONS, TRUE,
                                                   .budget.threads = 1 + 2 * (k % 2),
                                                   .always_lift = TRUE, .numbered_locals = k / 2},
                                NULL);
    const gsize n_bytes = spaces[0]->counts.transitions * sizeof(RfTransition);
    g_assert_cmpuint(spaces[0]->counts.states, ==, cases[i].states);
    g_assert_true(cases[i].transitions == RF_NONE ||
                  spaces[0]->counts.transitions == cases[i].transitions);
    g_assert_cmpuint(spaces[2]->counts.states, ==, cases[i].states);
    for (guint k = 0; k < G_N_ELEMENTS(spaces); k += 2)
      g_assert_cmpmem(spaces[k]->transitions, n_bytes, spaces[k + 1]->transitions,
                      spaces[k + 1]->counts.transitions * sizeof(RfTransition));
  }
}

/* Cells change their form at these sizes, and data that are large are never inline. */
static void values_of_every_size_are_kept(void) {
  static const char *const texts[] = {
      "Up(n) = 'at(n).(if n < 4000000000000000000 then Up(n * 2 + 1) else Over(n));"
      "Over(n) = 'at(n + 1).'at(n - 1).'at(n + n).'at((n + 1) % 1000).*; Main = Up(0);",
      "Down(n) = 'at(n).'at(n - 1).(if n > -4000000000000000000 then Down(n * 2) else 'at(n + "
      "n).*);"
      "Main = Down(-1);",
      "Nest(i, t) = if i < 11 then ('at(i).Nest(i + 1, (t, t)) + tau.Nest(0, Leaf)) else 'at(0).*;"
      "Main = Nest(0, Leaf) | Nest(9, true);",
  };
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(texts); i++) {
    RfState *first = state_of(texts[i / 2], NULL);
    const RfExploreOptions options = {RF_MOVES_ACTIONS, TRUE, .always_lift = TRUE,
                                      .numbered_locals = i % 2};
    check_against_plain(try_exploring(first, options, NULL), plain_space(first, options.moves, 400),
                        texts[i / 2]);
  }
}

/* Breadth first, the limit on states would come long before the one on locations. */
static void growth_is_found_among_inline_data(void) {
  const char *text =
      "A(n, l) = tau.A(n + 1, l) + tau.A(n, [n]) + tau.(A(n + 2, l) (+) A(0, [n, n]));"
      "Main = A(0, []);";
  const RfSpace *space = try_exploring(
      state_of(text, NULL),
      (RfExploreOptions){.budget.max_states = 400000, .always_lift = TRUE, .numbered_locals = 1},
      NULL);
  assert_contains(space->stopped->message, "256 locations");
}

/* Random runs stall here, so this takes a climb, which goes back to graphs that it has left. */
static void a_climb_keeps_its_inline_data(void) {
  const char *text = "A(l) = stop.0 + b.(('v(l).0 + 'stop.0) | A([head(l) + 1])); Main = A([0]);";
  const RfSpace *space =
      try_exploring(state_of(text, NULL),
                    (RfExploreOptions){RF_MOVES_ACTIONS, .budget.max_states = 200000,
                                       .always_lift = TRUE, .numbered_locals = 1},
                    NULL);
  assert_contains(space->stopped->message, "256 locations");
}

/* With a kind for each term, 90,000 of them would take some 90 MiB. */
static void values_are_lifted_unasked(void) {
  const RfSpace *space = try_exploring(state_of(HEAVY, "Count(300, 0, 0)"),
                                       (RfExploreOptions){.budget.max_mib = 24}, NULL);
  g_assert_true(rf_space_is_complete(space));
}

static void a_chosen_limit_covers_the_analysis_and_other_spaces(void) {
  RfState *first = state_of(HEAVY, "Count(300, 0, 0)");
  const RfSpace *whole = try_exploring(first, (RfExploreOptions){.analysed = TRUE}, NULL);
  const RfExploreOptions crowded[] = {{.budget.max_mib = 16, .analysed = TRUE},
                                      {.budget.max_mib = 16, .held = 15 << 20}};
  g_assert_true(rf_space_is_complete(whole));
  g_assert_cmpuint(whole->bytes, <, 16 << 20);
  for (gsize i = 0; i < G_N_ELEMENTS(crowded); i++)
    assert_contains(try_exploring(first, crowded[i], NULL)->stopped->message, "16 MiB");
}

/* What one search leaves in the model must not mislead the next. */
static void one_model_serves_many_searches(void) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < 40; i++)
    g_string_append_printf(text, "C%u(x) = tau.C%u((x + 1) %% %u); Start%u = C%u(0);", i, i, i + 2,
                           i, i);
  RfModel *model = state_of(text->str, "Start0")->model;
  for (guint i = 0; i < 40; i++) {
    const RfDefinition *start = model->definitions->pdata[2 * i + 1];
    g_autoptr(RfState) first =
        rf_state_new(model, rf_term_new(model, start->body, NULL), RF_SEMANTICS_VCCTS, NULL);
    g_autoptr(RfSpace) space =
        rf_space_explore(first, &(RfExploreOptions){.always_lift = TRUE}, NULL);
    g_assert_cmpuint(space->counts.states, ==, i + 2);
  }
}

static void an_error_names_its_own_place(void) {
  const char *text = "A(n) = if n < 6000 then tau.A(n + 1) else tau.B(n);\n"
                     "Harmless(n) = tau.C(n / 1);\n"
                     "B(n) = tau.C(n / 0);\n"
                     "C(n) = a.*; Main = A(0) (+) (b.Harmless(1)) \\ {b};";
  g_autoptr(GError) error = NULL;
  g_assert_null(try_exploring(state_of(text, NULL), (RfExploreOptions){0}, &error));
  assert_contains(error->message, "division by zero");
  g_assert_cmpuint(rf_error_details(error)->place.start.line, ==, 3);
}

/* The program that served the earlier values must not hide it. */
static void an_error_is_met_on_a_known_way(void) {
  static const char *const texts[] = {
      "A(n) = 'f(6 / n).A(n - 1); Main = A(3);",
      "A(n) = tau.B(6 / n, n - 1); B(unused, n) = tau.A(n); Main = A(3);",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(try_exploring(
        state_of(texts[i], NULL),
        (RfExploreOptions){RF_MOVES_ACTIONS, .budget.max_states = 50, .always_lift = TRUE},
        &error));
    assert_contains(error->message, "division by zero");
  }
}

static void the_growing_parameter_is_named(void) {
  static const char *const cases[][2] = {
      {"C(phase, total) = tau.tau.C((phase + 1) % 7, total + 2); Main = C(0, 0);",
       "“total” keeps growing"},
      {"C(k, debt) = 'owe(debt).C(k, debt - 1); L = owe(x).L; Main = (C(1000000, 0) | L) \\ {owe};",
       "“debt” keeps growing"},
      {"Log(seen) = tau.Log(append(seen, 0)) + tau.Log(append(seen, 1)); Main = Log([]);",
       "“seen” keeps growing"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const RfSpace *space = try_exploring(state_of(cases[i][0], NULL),
                                         (RfExploreOptions){.budget.max_states = 20000}, NULL);
    assert_contains(rf_error_details(space->stopped)->hint, cases[i][1]);
  }
}

static void only_endless_growth_is_given_up_early(void) {
  static const char *const endless[] = {
      "Up(n) = tau.Up(n + 1); Unused(n) = if n < 1000000000 then tau.*; Main = Up(0);",
      "Log(l) = tau.Log(append(l, 0)) + tau.Log(append(l, 1)); Main = Log([]);",
      "Down(p) = tau.Down((fst(p) - 2, (snd(p) + 1) % 5)); Main = Down((0, 0));",
  };
  /* Each has a value that grows for millions of steps, and passes every number written. */
  static const char *const finite[] = {
      "Up(n) = if n / 2000 < 1500 then tau.Up(n + 1) else *; Main = Up(0);",
      "Up(n, k) = if n < k * k then tau.Up(n + 1, k) else *; Main = Up(0, 1700);",
      ("Up(n, i, j) = if i < 1700 then tau.Up(n + 1, i + 1, j) else if j < 1700 then "
       "tau.Up(n + 1, 0, j + 1) else *; Main = Up(0, 0, 0);"),
  };
  for (gsize i = 0; i < G_N_ELEMENTS(endless); i++) {
    const RfSpace *space = try_exploring(state_of(endless[i], NULL), (RfExploreOptions){0}, NULL);
    assert_contains(space->stopped->message, "without end");
    g_assert_cmpuint(space->bytes / RF_MIB, <, 2 * RF_LIMIT_ENDLESS_MIB);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(finite); i++) {
    const RfSpace *space = try_exploring(state_of(finite[i], NULL),
                                         (RfExploreOptions){.keep_transitions = TRUE}, NULL);
    g_assert_true(rf_space_is_complete(space));
    g_assert_cmpuint(space->bytes / RF_MIB, >, RF_LIMIT_ENDLESS_MIB);
  }
}

/* Evaluates with cells, and checks each node against rf_eval(). */
static RfCell check_cell(RfCellArena *arena, const RfExpr *expr, guint *n_failed) {
  RfCell operands[2] = {0};
  for (guint i = 0; i < expr->n_args; i++)
    operands[i] = check_cell(arena, expr->args[i], n_failed);
  const RfValue *value = rf_eval(&(RfEvaluator){.store = arena->values}, expr, NULL, NULL);
  const guint maker = expr->kind == RF_EXPR_TUPLE ? RF_CELL_MAKE_TUPLE : RF_CELL_MAKE_LIST;
  const RfCell cell = expr->kind == RF_EXPR_VALUE ? rf_cell_from_value(arena->values, value)
                      : expr->kind == RF_EXPR_OP
                          ? rf_cell_apply(arena, expr->op, operands[0], operands[expr->n_args - 1])
                          : rf_cell_make(arena, maker, operands, expr->n_args);
  g_assert_true(rf_cell_to_value(arena->values, cell) == value);
  RfBytes bytes = {0};
  rf_bytes_append_cell(&bytes, cell);
  const guint8 *at = bytes.at;
  g_assert_cmpint(rf_cells_compare(rf_cell_read(&at), cell), ==, 0);
  g_assert_true(at == bytes.at + bytes.length);
  g_free(bytes.at);
  *n_failed += value == NULL;
  return cell;
}

static const RfExpr *random_expr(RfStore *store, GRand *random, guint depth) {
  static const gint64 numbers[] = {0,
                                   1,
                                   -1,
                                   2,
                                   -7,
                                   63,
                                   64,
                                   -8192,
                                   -8193,
                                   8191,
                                   8192,
                                   G_MAXINT64 / 2,
                                   G_MAXINT64 / 2 + 1,
                                   G_MININT64 / 2,
                                   G_MININT64 / 2 - 1,
                                   G_MAXINT64,
                                   G_MININT64};
  const gint32 n = G_N_ELEMENTS(numbers);
  RfExpr *expr = rf_store_new0(store, RfExpr);
  const gint32 pick = g_rand_int_range(random, 0, depth > 0 ? RF_N_OPS + 12 : n + 5);
  if (depth == 0) {
    expr->kind = RF_EXPR_VALUE;
    expr->value = pick < n       ? rf_value_integer(store, numbers[pick])
                  : pick < n + 4 ? rf_value_boolean(store, pick % 2 == 0)
                                 : rf_value_atom(store, "Red");
    return expr;
  }
  expr->kind = pick < RF_N_OPS ? RF_EXPR_OP : pick < RF_N_OPS + 4 ? RF_EXPR_TUPLE : RF_EXPR_LIST;
  expr->op = pick % RF_N_OPS;
  expr->n_args = expr->kind == RF_EXPR_OP      ? RF_OPS[pick].arity
                 : expr->kind == RF_EXPR_TUPLE ? 2
                                               : (guint)pick % 3;
  const RfExpr **args = rf_store_alloc(store, 2 * sizeof(gpointer));
  for (guint i = 0; i < expr->n_args; i++)
    args[i] = random_expr(store, random, (guint)g_rand_int_range(random, 0, (gint32)depth));
  expr->args = args;
  return expr;
}

static void cells_compute_as_values_do(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  RfCellArena arena = {rf_store_new()};
  guint n_sound = 0;
  guint n_failed = 0;
  for (guint i = 0; i < 20000; i++) {
    rf_cell_arena_reset(&arena);
    n_sound += !rf_cell_has_failed(
        check_cell(&arena, random_expr(arena.values, random, 1 + i % 3), &n_failed));
  }
  g_assert_cmpuint(n_sound, >, 5000);
  g_assert_cmpuint(n_failed, >, 5000);
  rf_store_free(arena.values);
  rf_cell_arena_clear(&arena);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("values", cells_compute_as_values_do);
  ADD_TEST("values", programs_agree_with_the_simulator);
  ADD_TEST("values", many_values_are_counted_exactly_on_any_threads);
  ADD_TEST("values", values_of_every_size_are_kept);
  ADD_TEST("values", growth_is_found_among_inline_data);
  ADD_TEST("values", a_climb_keeps_its_inline_data);
  ADD_TEST("values", values_are_lifted_unasked);
  ADD_TEST("values", a_chosen_limit_covers_the_analysis_and_other_spaces);
  ADD_TEST("values", one_model_serves_many_searches);
  ADD_TEST("values", an_error_names_its_own_place);
  ADD_TEST("values", an_error_is_met_on_a_known_way);
  ADD_TEST("values", the_growing_parameter_is_named);
  ADD_TEST("values", only_endless_growth_is_given_up_early);
  return g_test_run();
}
