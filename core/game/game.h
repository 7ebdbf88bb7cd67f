/* The bisimulation or simulation game on two processes, with all that is known about who wins it.
 * Whoever decides a relation fills one in; after that it is shared, and any thread may play it. */
#pragma once

#include "core/game/localized.h"
#include "core/game/state-game.h"

typedef struct {
  RfGamePosition *start;
  RfObservation observation;
  gboolean has_locations; /* its positions have an E, if only the full one */
  RfSpace *spaces[2];
  /* At most one of these solves it: */
  RfClasses *classes;
  RfLocalized *localized;
  RfStateGame *simulation;
  guint attacking_side; /* in a simulation, the one side that the attacker moves on; else RF_NONE */
  RfGameRules *rules;
  GMutex lock; /* of the rules */
} RfGame;

/* Takes @start. */
RfGame *rf_game_new(RfGamePosition *start, RfObservation observation, gboolean has_locations);
RfGame *rf_game_ref(RfGame *game);
void rf_game_unref(RfGame *game);

static inline RfModel *rf_game_model(const RfGame *game) {
  return game->start->states[0]->model;
}

/* The text of the process on that @side. */
const char *rf_game_name(const RfGame *game, guint side);

static inline gboolean rf_game_is_solved(const RfGame *game) {
  return game->localized != NULL || game->classes != NULL || game->simulation != NULL;
}

static inline gboolean rf_game_may_attack(const RfGame *game, guint side) {
  return game->attacking_side == RF_NONE || game->attacking_side == side;
}

/* A perfect player, for a solved game. */

/* In how many rounds the attacker wins: 0 if the barbs differ already, RF_NONE if never. */
guint rf_game_distance(RfGame *game, const RfGamePosition *position);
/* Equal for equal positions; 0 where related locations count too, which it cannot tell apart. */
guint64 rf_game_key(RfGame *game, const RfGamePosition *position);
/* The attack that wins soonest, and its @side. Where none wins, one chosen by @seed among those
 * that are hardest to answer.
 * NULL without an error if neither process can move. */
RfPlay *rf_game_attack(RfGame *game, const RfGamePosition *position, guint32 seed, guint *side,
                       const RfWatch *watch, GError **error);
/* The answer that holds out longest; NULL without an error if there is none. */
RfPlay *rf_game_defend(RfGame *game, const RfGamePosition *position, guint side,
                       const RfPlay *attack, const RfWatch *watch, GError **error);
/* Why @attack has no answer, or, if it is NULL, how the barbs differ. */
char *rf_game_explain_loss(RfGame *game, const RfGamePosition *position, guint side,
                           const RfPlay *attack);
/* "'f(1) and 'g(2) at once", or "τ" */
char *rf_play_in_words(const RfPlay *play);
