/* The paper's relations: known verdicts, and random pairs against their naive definitions. */
#include "core/semantics/barbs.h"
#include "tests/support/asking.h"
#include "tests/support/plain-space.h"

/* The relations that the answers and the naive fixed point below are written for. */
static const RfRelation *const BISIMULATIONS[] = {&RF_BY_BISIMILARITY, &RF_BY_CONGRUENCE,
                                                  &RF_BY_BARBED, &RF_BY_WEAK, &RF_BY_STRONG};
enum { N_BISIMULATIONS = G_N_ELEMENTS(BISIMULATIONS) };

static void the_expected_verdicts(void) {
  static const char *const table[][4] = {{"expansion-law", "Parallel", "Interleaved", "nnnyy"},
                                         {"alternating-bit", "Main", "Promise", "yyyyn"},
                                         {"buffer", "Chain(3)", "Queue(3, [])", "nnyyn"},
                                         {"simultaneous", "Together", "InTurn", "nyyyy"}};
  for (gsize i = 0; i < G_N_ELEMENTS(table); i++) {
    for (guint r = 0; r < N_BISIMULATIONS; r++) {
      const RfRelation *relation = BISIMULATIONS[r];
      const RfVerdict *verdict =
          compare(example_text(table[i][0]), table[i][1], table[i][2], relation);
      g_assert_cmpint(verdict->answer, ==, table[i][3][r] == 'y' ? RF_YES : RF_NO);
      check_evidence(example_text(table[i][0]), verdict);
    }
  }
  g_assert_cmpstr(
      compare(example_text("expansion-law"), "Parallel", "Interleaved", &RF_BY_BISIMILARITY)
          ->sentence,
      ==, "Parallel can do 'f(1) and 'g(2) at once; Interleaved cannot");
}

static void the_converse_fails_on_the_second_witness_too(void) {
  const char *text = "symbol f/1 : 0..1; A = 'f(0).A; B = f(x).B;";
  g_assert_cmpint(compare(text, "A | B", "A (+) B", &RF_BY_BISIMILARITY)->answer, ==, RF_NO);
  g_assert_cmpint(compare(text, "A | B", "A (+) B", &RF_BY_CONGRUENCE)->answer, ==, RF_YES);
}

/* The definitions, as a naive fixed point over the simulator's states. */

enum { MOST = 40 };

typedef struct {
  const PlainSpace *space;
  guint64 taus[MOST];     /* by state: those that reactions reach */
  guint64 barbs[MOST][4]; /* a bit for each set of the eight codes */
} Side;

static void find_barbs(const RfState *state, guint64 *sets) {
  g_autoptr(GArray) barbs = rf_state_barbs(state);
  for (guint mask = 0; mask < 1U << barbs->len; mask++) {
    guint chosen[8];
    guint n = 0;
    guint codes = 0;
    for (guint i = 0; i < barbs->len; i++)
      if (mask >> i & 1)
        codes |= 1U << rf_barb_code(g_array_index(barbs, RfBarb, chosen[n++] = i).symbol,
                                    g_array_index(barbs, RfBarb, i).output);
    sets[codes / 64] |= (guint64)rf_barbs_match(barbs, chosen, n, NULL) << codes % 64;
  }
}

static const PlainTransition *transition_at(const Side *side, guint i) {
  return &g_array_index(side->space->transitions, PlainTransition, i);
}

static void close_side(Side *side) {
  for (guint s = 0; s < side->space->states->len; s++) {
    side->taus[s] = G_GUINT64_CONSTANT(1) << s;
    find_barbs(side->space->states->pdata[s], side->barbs[s]);
  }
  for (guint i = 0; i < MOST * side->space->transitions->len; i++) {
    const PlainTransition *t = transition_at(side, i % side->space->transitions->len);
    for (int w = 0; w < 4 && g_str_equal(t->label, "tau"); w++) {
      side->taus[t->source] |= side->taus[t->target];
      side->barbs[t->source][w] |= side->barbs[t->target][w];
    }
  }
}

static guint64 answers_to(const Side *side, guint state, const char *label, gboolean weak) {
  guint64 answers = weak && g_str_equal(label, "tau") ? side->taus[state] : 0;
  for (guint i = 0; i < side->space->transitions->len; i++) {
    const PlainTransition *t = transition_at(side, i);
    if (t->label == label && (weak ? side->taus[state] >> t->source & 1 : t->source == state))
      answers |= weak ? side->taus[t->target] : G_GUINT64_CONSTANT(1) << t->target;
  }
  return answers;
}

static gboolean naively_related(const Side *sides, RfObservation seen, guint rounds) {
  guint64 related[2][MOST];
  guint64 next[2][MOST];
  memset(next, 0xff, sizeof next);
  for (guint round = 0; round < rounds && (round == 0 || memcmp(related, next, sizeof next) != 0);
       round++) {
    memcpy(related, next, sizeof next);
    for (int k = 0; k < 2; k++) {
      for (guint q = 0; q < sides[1 - k].space->states->len; q++) {
        guint64 lost = 0;
        for (guint i = 0; i < sides[k].space->transitions->len; i++)
          if ((answers_to(&sides[1 - k], q, transition_at(&sides[k], i)->label, seen.weak) &
               related[k][transition_at(&sides[k], i)->target]) == 0)
            lost |= G_GUINT64_CONSTANT(1) << transition_at(&sides[k], i)->source;
        for (guint p = 0; p < sides[k].space->states->len; p++) {
          if (!(lost >> p & 1) && !(seen.barbs && memcmp(sides[k].barbs[p], sides[1 - k].barbs[q],
                                                         sizeof sides->barbs[0]) != 0))
            continue;
          next[k][p] &= ~(G_GUINT64_CONSTANT(1) << q);
          next[1 - k][q] &= ~(G_GUINT64_CONSTANT(1) << p);
        }
      }
    }
  }
  return (next[0][0] & 1) != 0;
}

typedef struct {
  const char *text;
  const char *p;
  const char *q;
} Case;

/* Two processes drawn apart are seldom alike, so most pairs share their parts. */
static Case random_case(guint32 seed) {
  static const char *const forms[][2] = {{"A", "B"},
                                         {"A", "tau.A"},
                                         {"A | B", "A (+) B"},
                                         {"A | B", "B | A"},
                                         {"a.(tau.A + tau.B)", "a.A + a.B"},
                                         {"a.(b.B + tau.A) + a.A", "a.(b.B + tau.A)"},
                                         {"(A | B) \\ {a, b}", "(A (+) B) \\ {a, b}"},
                                         {"'a.A | 'b.B", "'a.(A | 'b.B) + 'b.('a.A | B)"},
                                         {"tau.A + tau.tau.B", "tau.A + tau.tau.B + tau.B"},
                                         {"X \\ {a, b}", "Y \\ {a, b}"},
                                         {"'g.(A, B)", "'g.(B, A)"}};
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  Generator generator = {random, seed % 3 == 0, seed % 4 == 0};
  const char *prelude = keep(random_prelude(&generator));
  const char *a = keep(random_process(&generator, 2));
  const char *b = keep(random_process(&generator, 1 + seed % 2));
  return (Case){keep(g_strdup_printf("%sA = %s; B = %s;", prelude, a, b)),
                forms[seed % G_N_ELEMENTS(forms)][0], forms[seed % G_N_ELEMENTS(forms)][1]};
}

static gboolean find_sides(Case pair, RfMoves moves, Side *sides) {
  for (int k = 0; k < 2; k++) {
    sides[k] = (Side){plain_space(state_of(pair.text, k == 0 ? pair.p : pair.q), moves, MOST)};
    if (sides[k].space == NULL)
      return FALSE;
    close_side(&sides[k]);
  }
  return TRUE;
}

static guint n_cases(guint usual) {
  return g_test_thorough() ? 4 * usual : usual;
}

static void the_algorithms_agree_with_the_definitions(void) {
  guint counts[N_BISIMULATIONS][2] = {{0}};
  guint decided_on_a_part = 0;
  for (guint32 seed = 0; seed < n_cases(165); seed++) {
    const Case pair = random_case(seed);
    for (guint r = 0; r < N_BISIMULATIONS; r++) {
      const RfRelation *relation = BISIMULATIONS[r];
      Side sides[2];
      if (!find_sides(pair, relation->observation.moves, sides))
        break;
      const RfVerdict *verdict = compare(pair.text, pair.p, pair.q, relation);
      if (verdict->answer !=
          (naively_related(sides, relation->observation, RF_NONE) ? RF_YES : RF_NO))
        g_error("seed %u, %s: %s against %s in\n%s", seed, relation->name, pair.p, pair.q,
                pair.text);
      counts[r][verdict->answer]++;
      check_evidence(pair.text, verdict);
      const RfAnswer on_a_part =
          ask(pair.text, pair.p, pair.q,
              (RfQuestion){relation, .depth = RF_NONE, .budget.max_states = 4})
              ->answer;
      g_assert_true(on_a_part == verdict->answer || on_a_part == RF_UNDECIDED);
      decided_on_a_part += on_a_part != RF_UNDECIDED;
      for (guint depth = 0; depth < 4 && relation == &RF_BY_BISIMILARITY; depth++)
        g_assert_cmpint(
            ask(pair.text, pair.p, pair.q, (RfQuestion){relation, .depth = depth})->answer, ==,
            naively_related(sides, relation->observation, depth) ? RF_YES : RF_NO);
    }
  }
  for (guint r = 0; r < N_BISIMULATIONS; r++) {
    g_assert_cmpuint(counts[r][RF_YES], >, 40);
    g_assert_cmpuint(counts[r][RF_NO], >, 30);
  }
  g_assert_cmpuint(decided_on_a_part, >, 200);
}

static const char *full_relation(const RfVerdict *verdict) {
  GString *pairs = g_string_new(NULL);
  for (guint p = 0; p < verdict->game->start->states[0]->n_locations; p++)
    for (guint q = 0; q < verdict->game->start->states[1]->n_locations; q++)
      g_string_append_printf(pairs, "%s%s:%s", pairs->len > 0 ? "," : "",
                             verdict->game->start->states[0]->locations[p].name,
                             verdict->game->start->states[1]->locations[q].name);
  return keep(g_string_free(pairs, FALSE));
}

static void check_in_context(const char *text, Case pair, const RfRelation *relation) {
  g_assert_cmpint(compare(text, keep(g_strdup_printf("R[%s]", pair.p)),
                          keep(g_strdup_printf("R[%s]", pair.q)), relation)
                      ->answer,
                  ==, RF_YES);
}

static void the_laws_hold(void) {
  static const char *const contexts[] = {
      "R[H] = H | Y;", "R[H] = ('a.X | H) \\ {a};", "R[H] = 'g.(H, Y) | g.(*, a.*);",
      "R[H] = graph { 1: H; 2: Z(0); 3: Y; 1 -- 2 -- 3; } \\ {f};"};
  guint n_pairs = 0;
  guint n_bisimilar = 0;
  guint n_congruent = 0;
  guint n_localized[2] = {0, 0};
  for (guint32 seed = 0; seed < n_cases(110); seed++) {
    const Case pair = random_case(seed);
    Side sides[2];
    if (!find_sides(pair, RF_MOVES_STEPS, sides))
      continue;
    const char *text = keep(g_strconcat(pair.text, contexts[seed % G_N_ELEMENTS(contexts)], NULL));
    const RfVerdict *bisimilar = compare(text, pair.p, pair.q, &RF_BY_BISIMILARITY);
    const RfAnswer congruent = compare(text, pair.p, pair.q, &RF_BY_CONGRUENCE)->answer;
    g_assert_true(bisimilar->answer == RF_NO || congruent == RF_YES);
    g_assert_true(congruent == RF_NO ||
                  compare(text, pair.p, pair.q, &RF_BY_BARBED)->answer == RF_YES);
    if (bisimilar->answer == RF_YES)
      check_in_context(text, pair, &RF_BY_BISIMILARITY);
    if (congruent == RF_YES)
      check_in_context(text, pair, &RF_BY_CONGRUENCE);
    n_pairs++;
    n_bisimilar += bisimilar->answer == RF_YES;
    n_congruent += congruent == RF_YES;
    g_assert_cmpint(
        compare(text, keep(g_strdup_printf("(%s) | *", pair.p)), pair.p, &RF_BY_BISIMILARITY)
            ->answer,
        ==, RF_YES);
    if (sides[0].space->states->len * sides[1].space->states->len > 150)
      continue;
    g_assert_cmpint(ask(text, pair.p, pair.q,
                        (RfQuestion){.related = full_relation(bisimilar), .depth = RF_NONE})
                        ->answer,
                    ==, bisimilar->answer);
    n_localized[bisimilar->answer == RF_YES]++;
  }
  g_assert_cmpuint(n_pairs, >, 70);
  g_assert_cmpuint(n_bisimilar, >, 40);
  g_assert_cmpuint(n_congruent, >, 40);
  g_assert_cmpuint(MIN(n_localized[FALSE], n_localized[TRUE]), >, 20);
}

static void locations_matter_under_a_smaller_relation(void) {
  const char *text = "A = 'a.('c.* | tau.A); B = 'b.B; Once = 'a.'c.*;";
  g_assert_cmpint(
      ask(text, "Once | B", "B | Once", (RfQuestion){.related = "1:2,2:1", .depth = RF_NONE})
          ->answer,
      ==, RF_YES);
  const RfVerdict *crossed =
      ask(text, "Once | B", "B | Once", (RfQuestion){.related = "1:1,2:2", .depth = RF_NONE});
  g_assert_cmpint(crossed->answer, ==, RF_NO);
  assert_contains(crossed->sentence, "lacks 1:2");
  const RfVerdict *later = ask("", "('a.'k.* | k.'c.*) \\ {k}", "'a.'c.*",
                               (RfQuestion){.related = "1:1", .depth = RF_NONE});
  assert_contains(later->sentence, "After 'a");
  assert_contains(later->sentence, "lacks 2:1");
  g_assert_cmpint(
      ask("", "('a.'k.* | k.'c.*) \\ {k}", "'a.'c.*", (RfQuestion){.related = "1:1", .depth = 1})
          ->answer,
      ==, RF_YES);
}

/* The answer to 'a takes two steps, and the second adds a location before that of 'b. */
static void the_relation_follows_residuals_through_a_weak_step(void) {
  const char *text = "Fork = 'a.('c.* | 'd.*); Late = tau.Fork;";
  const RfQuestion question = {.related = "1:1,2:2", .depth = RF_NONE};
  g_assert_cmpint(ask(text, "Fork | 'b.*", "Late | 'b.*", question)->answer, ==, RF_YES);
  g_assert_cmpint(ask(text, "Fork | 'b.*", "'b.* | Late", question)->answer, ==, RF_NO);
}

static void infinite_models(void) {
  const char *text = "Up(n) = 'at(n).Up(n + 1); Wrap(n) = 'at(n).Wrap((n + 1) % 5); Twin(n) = "
                     "'at(n).tau.Twin(n + 1);";
  const RfBudget small = {.max_states = 500};
  g_assert_cmpint(ask(text, "Up(0)", "Wrap(0)", (RfQuestion){.depth = 5})->answer, ==, RF_YES);
  g_assert_cmpint(ask(text, "Up(0)", "Wrap(0)", (RfQuestion){.depth = 6})->answer, ==, RF_NO);
  g_assert_cmpint(ask(text, "Up(0)", "Twin(0)", (RfQuestion){.depth = 30})->answer, ==, RF_YES);
  g_assert_cmpint(
      ask(text, "Up(0)", "Twin(0)", (RfQuestion){.depth = RF_NONE, .budget = small})->answer, ==,
      RF_UNDECIDED);
  g_assert_nonnull(ask(text, "Up(0)", "Wrap(0)",
                       (RfQuestion){&RF_BY_CONGRUENCE, .depth = RF_NONE, .budget = small})
                       ->context);
  g_assert_cmpint(verify_within(text, "Up(0)", "max X. <at!> X", 500)->answer, ==, RF_UNDECIDED);
  g_assert_cmpint(verify_within(text, "Up(0)", "min X. <at!9> true or <-> X", 500)->answer, ==,
                  RF_YES);
}

static gboolean count_call(gpointer calls) {
  g_atomic_int_inc((gint *)calls);
  return FALSE;
}

typedef struct {
  const char *p; /* these two may use the constant `size` */
  const char *q;
  const RfRelation *relation;
  RfAnswer answer;
} Chains;

/* Work is counted in calls of the watch, which refinement makes in each round and at fixed
 * intervals within it. */
static guint work_on(const Chains *chains, guint size) {
  const char *text =
      keep(g_strdup_printf("const size = %u; Slow(n) = if n = 0 then 'done.* else tau.Slow(n - 1); "
                           "Count(n) = if n = 0 then * else 'tick.Count(n - 1);",
                           size));
  gint calls = 0;
  const RfBudget budget = {.threads = 1, .watch = {count_call, .data = &calls}};
  g_assert_cmpint(ask(text, chains->p, chains->q,
                      (RfQuestion){chains->relation, .depth = RF_NONE, .budget = budget})
                      ->answer,
                  ==, chains->answer);
  return (guint)calls;
}

static void long_chains_stay_cheap(void) {
  static const Chains table[] = {{"Slow(size)", "'done.*", &RF_BY_CONGRUENCE, RF_YES},
                                 {"Count(size)", "Count(size + 1)", &RF_BY_WEAK, RF_NO},
                                 {"Slow(size)", "Slow(size + 1)", &RF_BY_STRONG, RF_NO}};
  for (const Chains *row = table; row < table + G_N_ELEMENTS(table); row++) {
    guint work = work_on(row, 500);
    /* Eight times the length is about eight times the work, where a quadratic method takes 64. */
    for (guint size = 4000; size <= 32000; size *= 8) {
      const guint more = work_on(row, size);
      g_assert_cmpuint(more, >, 4 * work);
      g_assert_cmpuint(more, <, 12 * work);
      work = more;
    }
  }
}

static void formulas(void) {
  static const char *const cases[][3] = {
      {"tau.'a.*", "<a!> true", "n"},
      {"tau.'a.*", "<<'a>> idle", "y"},
      {"tau.'a.*", "{'a}", "n"},
      {"tau.'a.*", "eventually-offers 'a", "y"},
      {"tau.'a.* + tau.0", "eventually-offers 'a", "n"},
      {"tau.'a.* + tau.0", "can-offer {'a}", "y"},
      {"tau.0", "never-stuck", "n"},
      {"tau.*", "never-stuck", "y"},
      {"L", "terminates", "n"},
      {"L", "can-finish", "y"},
      {"L", "max X. min Y. <a?> X or <tau> Y", "y"},
      {"L", "min X. max Y. [a?] X and [tau] Y", "n"},
      {"L", "not max X. not <tau> not X", "n"},
      {"'f(1).* | 'g(End, [2]).*", "<g!(End,[2])|f!1> idle", "y"},
      {"f(x).'f(x).*", "<f?-77><f!-77> true", "y"},
      {"a.* + b.*", "[a?, b?] idle and <-> tt", "y"},
      {"a.0", "[[-]] not <tau> true", "y"},
      {"a.0", "<<tau, b?>> <a?> stuck", "y"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    if (verify("L = tau.L + a.L + tau.*;", cases[i][0], cases[i][1]) !=
        (*cases[i][2] == 'y' ? RF_YES : RF_NO))
      g_error("%s, of %s", cases[i][1], cases[i][0]);
  g_assert_cmpuint(
      g_strv_length(verify_within(example_text("philosophers"), NULL, "never-stuck", 0)->run), ==,
      4);
  static const char *const wrong[] = {"",           "<a!",       "X", "min X. not X",
                                      "<f?7> true", "true true", "{}"};
  for (gsize i = 0; i < G_N_ELEMENTS(wrong); i++)
    g_assert_null(rf_formula_parse(exploration_of("symbol f/1 : 0..1; Main = *;", NULL)->model,
                                   wrong[i], NULL, NULL, NULL));
}

/* Two perfect players: the defender lasts just where the answer is yes. */
static void the_opponent_never_errs(void) {
  guint answered[2] = {0, 0}; /* rounds, by whether the defender should last */
  guint won = 0;
  for (guint32 seed = 0; seed < n_cases(80); seed++) {
    const Case pair = random_case(seed);
    Side sides[2];
    if (!find_sides(pair, RF_MOVES_STEPS, sides))
      continue;
    RfVerdict *verdict = compare(pair.text, pair.p, pair.q, BISIMULATIONS[seed % N_BISIMULATIONS]);
    g_autoptr(RfGamePosition) position = rf_game_position_ref(verdict->game->start);
    for (guint round = 0, distance;
         round < 6 && (distance = rf_game_distance(verdict->game, position)) > 0; round++) {
      guint side = 0;
      g_autoptr(RfPlay) attack =
          rf_game_attack(verdict->game, position, seed + round, &side, &(RfWatch){0}, NULL);
      g_autoptr(RfPlay) answer = attack != NULL ? rf_game_defend(verdict->game, position, side,
                                                                 attack, &(RfWatch){0}, NULL)
                                                : NULL;
      g_assert_cmpint(distance == RF_NONE, ==, verdict->answer == RF_YES);
      g_assert_true(answer != NULL || (attack == NULL ? distance == RF_NONE : distance == 1));
      won += attack != NULL && answer == NULL;
      if (answer == NULL)
        break;
      answered[verdict->answer == RF_YES]++;
      g_autoptr(RfGamePosition) old = position;
      position = rf_game_position_new_after(old, side, attack, answer);
      g_assert_true(distance == RF_NONE || rf_game_distance(verdict->game, position) < distance);
    }
  }
  g_assert_cmpuint(answered[TRUE], >, 60);
  g_assert_cmpuint(answered[FALSE], >, 6);
  g_assert_cmpuint(won, >, 10);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("equivalences", the_expected_verdicts);
  ADD_TEST("equivalences", the_converse_fails_on_the_second_witness_too);
  ADD_TEST("equivalences", the_algorithms_agree_with_the_definitions);
  ADD_TEST("equivalences", the_laws_hold);
  ADD_TEST("equivalences", locations_matter_under_a_smaller_relation);
  ADD_TEST("equivalences", the_relation_follows_residuals_through_a_weak_step);
  ADD_TEST("equivalences", infinite_models);
  ADD_TEST("equivalences", long_chains_stay_cheap);
  ADD_TEST("equivalences", formulas);
  ADD_TEST("equivalences", the_opponent_never_errs);
  return g_test_run();
}
