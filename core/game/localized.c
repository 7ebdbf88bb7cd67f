/* The paper's Weak Bisimulation (localized, early), as a game on the triples (P, E, Q) of a
 * Localized Relation.
 *
 * Positions are found breadth first, each with its attacks and their answers. The attacker wins
 * in n rounds where some attack has only answers from which it wins in fewer. A position's
 * `distance` is thus the least n for which it lies outside ≈n, in the Stratification of Weak
 * Bisimilarity. Once all are expanded, the positions that are never lost form a weak
 * bisimulation. */
#include "core/game/localized.h"

#include "core/base/error.h"

/* The game is solved after this many positions, and again each time they double: an early loss ends
 * the search, and all the tries together cost about as much as the last. */
enum { FIRST_SOLVE = 1024 };

typedef struct {
  RfGamePosition *position;
  guint depth;
  guint distance;
  gsize first; /* in `attacks`, which holds for each attack a count and that many positions */
  gsize end;
} Position;

struct RfLocalized {
  RfGameRules *rules;
  RF_VECTOR(Position) positions;
  GHashTable *numbers; /* a key -> its position + 1 */
  RfNumbers attacks;
  GError *stopped;
};

static guint number_of(RfLocalized *game, RfGamePosition *position, guint depth, GError **error) {
  gconstpointer key = rf_game_rules_key(game->rules, position, error);
  if (key != NULL && !g_hash_table_contains(game->numbers, key)) {
    *rf_vector_add(&game->positions) = (Position){rf_game_position_ref(position), depth, RF_NONE};
    g_hash_table_insert(game->numbers, (gpointer)key, GUINT_TO_POINTER(game->positions.length));
  }
  return GPOINTER_TO_UINT(g_hash_table_lookup(game->numbers, key)) - 1;
}

/* The two clauses of Weak Bisimulation, for the challenges of @side. An answer has a
 * Corresponding Multiset of labels, at locations that E relates to the challenge's. */
static gboolean add_attacks(RfLocalized *game, Position at, guint side, const RfWatch *watch,
                            GError **error) {
  g_autoptr(GPtrArray) attacks =
      rf_game_rules_plays(game->rules, at.position, side, FALSE, watch, error);
  g_autoptr(GPtrArray) answers =
      attacks != NULL ? rf_game_rules_plays(game->rules, at.position, 1 - side, TRUE, watch, error)
                      : NULL;
  for (guint i = 0; answers != NULL && i < attacks->len; i++) {
    const RfPlay *attack = attacks->pdata[i];
    const gsize count = game->attacks.length;
    *rf_vector_add(&game->attacks) = 0;
    for (guint k = 0; k < answers->len; k++) {
      const RfPlay *answer = answers->pdata[k];
      if (answer->label != attack->label ||
          rf_game_position_find_unrelated(at.position, side, attack, answer) != RF_NONE)
        continue;
      g_autoptr(RfGamePosition) next =
          rf_game_position_new_after(at.position, side, attack, answer);
      const guint number = number_of(game, next, at.depth + 1, error);
      if (number == RF_NONE)
        return FALSE;
      *rf_vector_add(&game->attacks) = number;
      game->attacks.at[count]++;
    }
  }
  return answers != NULL;
}

/* Given ≈(round - 1), does the position lie outside ≈round? */
static gboolean is_lost(const RfLocalized *game, const Position *position, guint round) {
  for (gsize at = position->first; at < position->end; at += game->attacks.at[at] + 1) {
    gboolean answered = FALSE;
    for (guint i = 1; i <= game->attacks.at[at] && !answered; i++)
      answered = game->positions.at[game->attacks.at[at + i]].distance >= round;
    if (!answered)
      return TRUE;
  }
  return FALSE;
}

/* Positions that were never expanded count for the defender, so every loss is real. */
static void find_losses(RfLocalized *game, guint depth, const RfWatch *watch) {
  for (gsize i = 0; i < game->positions.length; i++)
    game->positions.at[i].distance = RF_NONE;
  gboolean changed = TRUE;
  for (guint round = 1; changed && round <= depth && !rf_watch_is_cancelled(watch); round++) {
    changed = FALSE;
    for (Position *position = game->positions.at;
         position < game->positions.at + game->positions.length; position++)
      if (position->distance == RF_NONE && is_lost(game, position, round)) {
        position->distance = round;
        changed = TRUE;
      }
  }
  if (changed && game->stopped == NULL && rf_watch_is_cancelled(watch))
    game->stopped = rf_interrupted();
}

RfLocalized *rf_localized_solve(RfGameRules *rules, RfGamePosition *start, guint depth,
                                const RfBudget *budget, GError **error) {
  const guint most = budget->max_states != 0 ? budget->max_states : RF_LIMIT_POSITIONS;
  RfLocalized *game = g_new0(RfLocalized, 1);
  *game = (RfLocalized){rules, .numbers = g_hash_table_new(NULL, NULL)};
  number_of(game, start, 0, &game->stopped);
  for (gsize i = 0, next_solve = FIRST_SOLVE;
       i < game->positions.length && game->stopped == NULL && game->positions.at[i].depth < depth;
       i++) {
    const gsize first = game->attacks.length;
    if (game->positions.length > most)
      game->stopped = rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                   _("the game has more positions than the limit of %u"), most);
    if (game->stopped != NULL ||
        !add_attacks(game, game->positions.at[i], 0, &budget->watch, &game->stopped) ||
        !add_attacks(game, game->positions.at[i], 1, &budget->watch, &game->stopped))
      break;
    game->positions.at[i].first = first;
    game->positions.at[i].end = game->attacks.length;
    if (i < next_solve)
      continue;
    next_solve *= 2;
    find_losses(game, depth, &budget->watch);
    if (game->positions.at[0].distance != RF_NONE)
      break;
  }
  if (game->stopped != NULL && game->stopped->code != RF_ERROR_LIMIT) {
    g_propagate_error(error, g_steal_pointer(&game->stopped));
    rf_localized_free(game);
    return NULL;
  }
  find_losses(game, depth, &budget->watch);
  return game;
}

void rf_localized_free(RfLocalized *localized) {
  for (gsize i = 0; i < localized->positions.length; i++)
    rf_game_position_unref(localized->positions.at[i].position);
  g_free(localized->positions.at);
  g_free(localized->attacks.at);
  g_hash_table_unref(localized->numbers);
  g_clear_error(&localized->stopped);
  g_free(localized);
}

RfAnswer rf_localized_answer(const RfLocalized *localized, GError **stopped) {
  if (localized->positions.length > 0 && localized->positions.at[0].distance != RF_NONE)
    return RF_NO;
  if (localized->stopped != NULL)
    g_propagate_error(stopped, g_error_copy(localized->stopped));
  return localized->stopped != NULL ? RF_UNDECIDED : RF_YES;
}

guint rf_localized_distance(const RfLocalized *localized, const RfGamePosition *position) {
  const guint number = GPOINTER_TO_UINT(
      g_hash_table_lookup(localized->numbers, rf_game_rules_key(localized->rules, position, NULL)));
  return number != 0 ? localized->positions.at[number - 1].distance : RF_NONE;
}

GPtrArray *rf_localized_relation(const RfLocalized *localized) {
  GPtrArray *held = g_ptr_array_new_with_free_func((GDestroyNotify)rf_game_position_unref);
  for (gsize i = 0; i < localized->positions.length; i++)
    if (localized->positions.at[i].distance == RF_NONE)
      g_ptr_array_add(held, rf_game_position_ref(localized->positions.at[i].position));
  return held;
}
