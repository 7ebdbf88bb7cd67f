/* The solver against the definition, on random games; and whole games, played turn by turn. */
#include "core/game/solver.h"
#include "core/game/turn.h"
#include "tests/support/asking.h"

enum { MOST_POSITIONS = 30, MOST_CHOICES = 3 };

typedef struct {
  guint n_positions;
  guint n_attacks[MOST_POSITIONS];
  guint n_answers[MOST_POSITIONS][MOST_CHOICES];
  guint next[MOST_POSITIONS][MOST_CHOICES][MOST_CHOICES];
} Table;

static gsize list_attacks(gpointer data, guint64 position, RfAttacks *attacks, GError **error) {
  const Table *table = data;
  for (guint i = 0; i < table->n_attacks[position]; i++)
    *rf_vector_add(attacks) = (RfAttack){i, table->n_answers[position][i]};
  return 1;
}

static guint64 answer(gpointer data, guint64 position, guint attack, guint index) {
  return ((const Table *)data)->next[position][attack][index];
}

static Table random_table(GRand *random) {
  Table table = {(guint)g_rand_int_range(random, 1, MOST_POSITIONS)};
  for (guint p = 0; p < table.n_positions; p++) {
    table.n_attacks[p] = g_rand_int(random) % 8 == 0 ? 0 : 1 + g_rand_int(random) % MOST_CHOICES;
    for (guint a = 0; a < table.n_attacks[p]; a++) {
      table.n_answers[p][a] =
          g_rand_int(random) % 12 == 0 ? 0 : 1 + g_rand_int(random) % MOST_CHOICES;
      for (guint i = 0; i < table.n_answers[p][a]; i++)
        table.next[p][a][i] = g_rand_int(random) % table.n_positions;
    }
  }
  return table;
}

static gboolean wins(const Table *table, const guint *rounds, guint p, guint attack, guint round) {
  gboolean all = TRUE;
  for (guint i = 0; i < table->n_answers[p][attack]; i++)
    all &= rounds[table->next[p][attack][i]] < round;
  return all;
}

static void find_rounds(const Table *table, guint *rounds) {
  rf_fill_none(rounds, MOST_POSITIONS);
  for (guint round = 1; round <= table->n_positions; round++)
    for (guint p = 0; p < table->n_positions; p++)
      for (guint a = 0; a < table->n_attacks[p] && rounds[p] == RF_NONE; a++)
        rounds[p] = wins(table, rounds, p, a, round) ? round : RF_NONE;
}

static void the_solver_finds_the_shortest_win(void) {
  guint n_long = 0;
  for (guint32 seed = 0; seed < 4000; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Table table = random_table(random);
    guint rounds[MOST_POSITIONS];
    const RfGameClass class = {list_attacks, answer, .is_exhaustive = seed % 4 == 0};
    g_autoptr(RfSolver) solver = rf_solver_new(&class, &table);
    find_rounds(&table, rounds);
    for (guint start = 0; start < MIN(table.n_positions, 3); start++) {
      const guint depth = g_rand_boolean(random) ? RF_NONE : g_rand_int(random) % 6;
      const gboolean is_lost = rounds[start] != RF_NONE && rounds[start] <= depth;
      g_assert_cmpint(rf_solver_solve(solver, start, depth, G_MAXUINT64, &(RfBudget){0}, NULL), ==,
                      is_lost ? RF_NO : RF_YES);
      if (!is_lost)
        continue;
      g_assert_cmpuint(rf_solver_rounds(solver, start), ==, rounds[start]);
      g_assert_true(
          wins(&table, rounds, start, rf_solver_winning_attack(solver, start).name, rounds[start]));
      n_long += rounds[start] > 3;
    }
  }
  g_assert_cmpuint(n_long, >, 200);
}

static void the_solver_stops_at_its_limits(void) {
  Table chain = {MOST_POSITIONS};
  for (guint p = 0; p < MOST_POSITIONS; p++) {
    chain.n_attacks[p] = 1;
    chain.n_answers[p][0] = p + 1 < MOST_POSITIONS;
    chain.next[p][0][0] = p + 1;
  }
  const RfGameClass class = {list_attacks, answer};
  g_autoptr(RfSolver) solver = rf_solver_new(&class, &chain);
  g_autoptr(GError) error = NULL;
  g_assert_cmpint(rf_solver_solve(solver, 0, RF_NONE, 20, &(RfBudget){0}, &error), ==,
                  RF_UNDECIDED);
  g_assert_no_error(error);
  g_assert_cmpint(
      rf_solver_solve(solver, 0, RF_NONE, G_MAXUINT64, &(RfBudget){.max_states = 29}, &error), ==,
      RF_UNDECIDED);
  g_assert_error(error, RF_ERROR, RF_ERROR_LIMIT);
  g_assert_cmpint(
      rf_solver_solve(solver, 0, RF_NONE, G_MAXUINT64, &(RfBudget){.max_states = 30}, NULL), ==,
      RF_NO);
  g_assert_cmpuint(rf_solver_rounds(solver, 0), ==, MOST_POSITIONS);
}

/* With no @random the user plays perfectly. */
static RfChoice choose(const RfTurn *turn, GRand *random) {
  const guint counts[] = {turn->options[0]->len, turn->options[1]->len};
  if (random == NULL)
    return (RfChoice){RF_CHOICE_BEST};
  const guint pick = g_rand_int(random) % (counts[0] + counts[1] + (turn->may_end ? 1 : 0));
  return pick < counts[0]               ? (RfChoice){RF_CHOICE_STEP, 0, pick}
         : pick < counts[0] + counts[1] ? (RfChoice){RF_CHOICE_STEP, 1, pick - counts[0]}
                                        : (RfChoice){RF_CHOICE_END};
}

/* Returns who won within some turns, and adds what was said to @log. */
static RfGameRole play_out(RfGame *game, RfGameRole role, GRand *random, GString *log) {
  g_autoptr(RfTurn) turn = rf_turn_new(game, game->start, role, &(RfWatch){0}, NULL);
  for (guint i = 0;; i++) {
    g_string_append_printf(log, "  round %u, %u and %u options%s: %s\n", turn->round,
                           turn->options[0]->len, turn->options[1]->len,
                           turn->may_end ? " or the end" : "", turn->news->str);
    if (turn->winner != RF_NOBODY || i == 8)
      return turn->winner;
    g_autoptr(RfTurn) before = turn;
    turn = rf_turn_new_after(before, choose(before, random), &(RfWatch){0}, NULL);
    for (guint k = 0; k < turn->steps->len; k++) {
      const RfGameStep *step = &g_array_index(turn->steps, RfGameStep, k);
      g_assert_true(step->position->states[step->side] == step->step->after);
    }
  }
}

static void whoever_should_win_does(void) {
  static const char text[] =
      "P = a.('b.0 + 'c.0) + tau.d.0; Q = a.'b.0 + a.'c.0 + d.0; R = a.(tau.b.R + c.0) + a.b.R;"
      "S = a.(tau.b.S + c.0); T = a.c.0 | b.0; U = b.0 | a.c.0; V = a.c.0 + c.0; W = tau.'b.0;";
  static const struct {
    const char *p;
    const char *q;
    RfQuestion question;
  } cases[] = {{"P", "Q", {&RF_BY_WEAK}},
               {"R", "S", {&RF_BY_WEAK}},
               {"R", "S", {&RF_BY_STRONG}},
               {"P", "Q", {&RF_BY_WEAK_SIMULATION}},
               {"S", "R", {&RF_BY_SIMULATION, .preorder = TRUE}},
               {"W", "V", {&RF_BY_BARBED}},
               {"T", "U", {&RF_BY_BISIMILARITY}},
               {"T", "U", {.related = "1:2,2:1"}},
               {"T", "U", {.related = "1:1,2:2,2:1"}}};
  g_autoptr(GString) log = g_string_new(NULL);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    RfQuestion question = cases[i].question;
    question.depth = RF_NONE;
    const RfVerdict *verdict = ask(text, cases[i].p, cases[i].q, question);
    const gboolean differ = verdict->answer == RF_NO;
    for (guint game = 0; game < 6; game++) {
      const RfGameRole role = game % 2 == 0 ? RF_ATTACKER : RF_DEFENDER;
      g_string_append_printf(log, "%s and %s by %s, as the %s\n", cases[i].p, cases[i].q,
                             verdict->relation->name,
                             role == RF_ATTACKER ? "attacker" : "defender");
      const RfGameRole winner = play_out(verdict->game, role, game < 2 ? NULL : random, log);
      if (game < 2 || (role == RF_ATTACKER) != differ)
        g_assert_true((winner == RF_ATTACKER) == differ);
    }
  }
  check_reference("transcripts/games.txt", log->str);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("games", the_solver_finds_the_shortest_win);
  ADD_TEST("games", the_solver_stops_at_its_limits);
  ADD_TEST("games", whoever_should_win_does);
  return g_test_run();
}
