/* The paper's Weak Bisimulation (localized, early), as a game on the triples (P, E, Q) of a
 * Localized Relation. The rounds that the attacker needs are the least n for which a position lies
 * outside ≈n, in the Stratification of Weak Bisimilarity. The positions that are never lost form a
 * weak bisimulation. */
#include "core/game/localized.h"

#include "core/base/error.h"
#include "core/game/solver.h"

/* An answer among real locations costs about so many steps of the solver. */
enum { PLAY_EFFORT = 20 };

struct RfLocalized {
  RfGameRules *rules;
  GPtrArray *positions; /* RfGamePosition; the solver knows each by its index */
  GHashTable *numbers;  /* a key -> that index + 1 */
  RfNumbers answers;    /* positions; an attack's name is where its own start */
  RfSolver *solver;
  const RfWatch *watch; /* while it is solved */
};

static guint number_of(RfLocalized *game, RfGamePosition *position, GError **error) {
  gconstpointer key = rf_game_rules_key(game->rules, position, error);
  if (key != NULL && !g_hash_table_contains(game->numbers, key)) {
    g_ptr_array_add(game->positions, rf_game_position_ref(position));
    g_hash_table_insert(game->numbers, (gpointer)key, GUINT_TO_POINTER(game->positions->len));
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(game->numbers, key)) - 1;
}

/* The two clauses of Weak Bisimulation, for the challenges of @side. An answer has a
 * Corresponding Multiset of labels, at locations that E relates to the challenge's. */
static gboolean add_attacks(RfLocalized *game, const RfGamePosition *at, guint side,
                            RfAttacks *found, GError **error) {
  g_autoptr(GPtrArray) attacks =
      rf_game_rules_plays(game->rules, at, side, FALSE, game->watch, error);
  g_autoptr(GPtrArray) answers =
      attacks != NULL ? rf_game_rules_plays(game->rules, at, 1 - side, TRUE, game->watch, error)
                      : NULL;
  for (guint i = 0; answers != NULL && i < attacks->len; i++) {
    const RfPlay *attack = attacks->pdata[i];
    const guint first = (guint)game->answers.length;
    for (guint k = 0; k < answers->len; k++) {
      const RfPlay *answer = answers->pdata[k];
      if (answer->label != attack->label ||
          rf_game_position_find_unrelated(at, side, attack, answer) != RF_NONE)
        continue;
      g_autoptr(RfGamePosition) next = rf_game_position_new_after(at, side, attack, answer);
      const guint number = number_of(game, next, error);
      if (number == RF_NONE)
        return FALSE;
      *rf_vector_add(&game->answers) = number;
    }
    *rf_vector_add(found) = (RfAttack){first, (guint)game->answers.length - first};
  }
  return answers != NULL;
}

static gsize list_attacks(gpointer data, guint64 position, RfAttacks *attacks, GError **error) {
  RfLocalized *game = data;
  const RfGamePosition *at = game->positions->pdata[position];
  const gsize before = game->answers.length;
  if (add_attacks(game, at, 0, attacks, error))
    add_attacks(game, at, 1, attacks, error);
  return PLAY_EFFORT * (game->answers.length - before);
}

static guint64 answer(gpointer data, guint64 position, guint attack, guint index) {
  return ((const RfLocalized *)data)->answers.at[attack + index];
}

/* Users are shown the whole relation, and may give any answer. */
static const RfGameClass LOCALIZED_GAME = {list_attacks, answer, .is_exhaustive = TRUE};

RfLocalized *rf_localized_new(RfGameRules *rules) {
  RfLocalized *game = g_new(RfLocalized, 1);
  *game =
      (RfLocalized){rules, g_ptr_array_new_with_free_func((GDestroyNotify)rf_game_position_unref),
                    g_hash_table_new(NULL, NULL), .solver = rf_solver_new(&LOCALIZED_GAME, game)};
  return game;
}

void rf_localized_free(RfLocalized *game) {
  g_ptr_array_unref(game->positions);
  g_hash_table_unref(game->numbers);
  g_free(game->answers.at);
  rf_solver_free(game->solver);
  g_free(game);
}

RfAnswer rf_localized_solve(RfLocalized *game, RfGamePosition *start, guint depth, RfBudget budget,
                            GError **error) {
  const guint number = number_of(game, start, error);
  budget.max_states = budget.max_states != 0 ? budget.max_states : RF_LIMIT_POSITIONS;
  game->watch = &budget.watch;
  const RfAnswer held =
      number != RF_NONE ? rf_solver_solve(game->solver, number, depth, G_MAXUINT64, &budget, error)
                        : RF_UNDECIDED;
  game->watch = NULL;
  return held;
}

guint rf_localized_distance(const RfLocalized *game, const RfGamePosition *position) {
  const guint number = GPOINTER_TO_UINT(
      g_hash_table_lookup(game->numbers, rf_game_rules_key(game->rules, position, NULL)));
  return number != 0 ? rf_solver_rounds(game->solver, number - 1) : RF_NONE;
}

GPtrArray *rf_localized_relation(const RfLocalized *game) {
  GPtrArray *held = g_ptr_array_new_with_free_func((GDestroyNotify)rf_game_position_unref);
  for (guint i = 0; i < game->positions->len; i++)
    if (rf_solver_rounds(game->solver, i) == RF_NONE)
      g_ptr_array_add(held, rf_game_position_ref(game->positions->pdata[i]));
  return held;
}
