/* The bisimulation game on real locations: positions (P, E, Q), and the moves open to each side. */
#pragma once

#include "core/lts/classes.h"

enum {
  /* Here states are the simulator's, which are far larger than the explorer's. */
  RF_LIMIT_PLAYS = 20000,
  RF_LIMIT_POSITIONS = 100000,
  RF_LIMIT_RELATED_LOCATIONS = 2000,
};

/* Immutable and shared. */
typedef struct {
  RfState *states[2];
  guint8 *related; /* E, a row for each location of the first; NULL where all are related */
} RfGamePosition;

/* Takes @related. */
RfGamePosition *rf_game_position_new(RfState *first, RfState *second, guint8 *related);
/* E from "1:1,2:2". */
RfGamePosition *rf_game_position_parse(RfState *first, RfState *second, const char *text,
                                       GError **error);
/* The error past RF_LIMIT_RELATED_LOCATIONS. */
GError *rf_too_large_to_relate(void);
RfGamePosition *rf_game_position_ref(RfGamePosition *position);
void rf_game_position_unref(RfGamePosition *position);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfGamePosition, rf_game_position_unref)

static inline gboolean rf_game_position_relates(const RfGamePosition *position, guint p, guint q) {
  return position->related == NULL ||
         position->related[(gsize)p * position->states[1]->n_locations + q];
}

/* What one side does in a round: reactions, at most one visible step, and reactions. Shared. */
typedef struct RfPlay RfPlay;
struct RfPlay {
  RfPlay *before; /* all but its last step; NULL for the empty play */
  RfStep *step;
  RfState *state;
  guint *origins;    /* by location: the residual functions, composed */
  const char *label; /* interned: that of the visible step, else "tau" */
  guint n_actors;
  guint *actors; /* the origins of that step's locations, in the order of the label */
};

RfPlay *rf_play_new(RfState *state);
RfPlay *rf_play_new_after(RfPlay *play, RfStep *step);
RfPlay *rf_play_ref(RfPlay *play);
void rf_play_unref(RfPlay *play);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPlay, rf_play_unref)
/* Its steps, in order. */
GPtrArray *rf_play_steps(const RfPlay *play);

/* The position after @attack on @side and @answer on the other, with the largest E allowed. */
RfGamePosition *rf_game_position_new_after(const RfGamePosition *position, guint side,
                                           const RfPlay *attack, const RfPlay *answer);
/* Of two plays with one label: the first action whose locations E does not relate, or RF_NONE. */
guint rf_game_position_find_unrelated(const RfGamePosition *position, guint side,
                                      const RfPlay *attack, const RfPlay *answer);

typedef struct RfGameRules RfGameRules;

RfGameRules *rf_game_rules_new(const RfGamePosition *start, RfObservation observation);
void rf_game_rules_free(RfGameRules *rules);

/* The plays open to @side: with @weak all, the empty one first; else those of one step. Where E is
 * full, one stands for all that end in the same state. Fails past RF_LIMIT_PLAYS. */
GPtrArray *rf_game_rules_plays(RfGameRules *rules, const RfGamePosition *position, guint side,
                               gboolean weak, const RfWatch *watch, GError **error);
/* Equal for isomorphic positions, and owned by the rules. */
gconstpointer rf_game_rules_key(RfGameRules *rules, const RfGamePosition *position, GError **error);
