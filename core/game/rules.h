/* The bisimulation game on real locations: positions (P, E, Q), and the moves open to each side. */
#pragma once

#include "core/lts/classes.h"

enum {
  /* Here states are the simulator's, which are far larger than the engine's. */
  RF_LIMIT_PLAYS = 20000,
  RF_LIMIT_POSITIONS = 100000,
  RF_LIMIT_RELATED_LOCATIONS = 2000,
};

/* Immutable and shared. */
typedef struct {
  RfState *states[2];
  guint8 *related; /* E, a row for each location of the first; NULL where all are related */
} RfStanding;

/* Takes @related. */
RfStanding *rf_standing_new(RfState *first, RfState *second, guint8 *related);
/* E from "1:1,2:2". */
RfStanding *rf_standing_parse(RfState *first, RfState *second, const char *text, GError **error);
/* The error past RF_LIMIT_RELATED_LOCATIONS. */
GError *rf_too_large_to_relate(void);
RfStanding *rf_standing_ref(RfStanding *standing);
void rf_standing_unref(RfStanding *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfStanding, rf_standing_unref)

static inline gboolean rf_standing_relates(const RfStanding *standing, guint p, guint q) {
  return standing->related == NULL ||
         standing->related[(gsize)p * standing->states[1]->n_locations + q];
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
RfStanding *rf_standing_new_after(const RfStanding *standing, guint side, const RfPlay *attack,
                                  const RfPlay *answer);
/* Of two plays with one label: the first action whose locations E does not relate, or RF_NONE. */
guint rf_standing_find_unrelated(const RfStanding *standing, guint side, const RfPlay *attack,
                                 const RfPlay *answer);

typedef struct RfReferee RfReferee;

RfReferee *rf_referee_new(const RfStanding *start, RfObservation observation);
void rf_referee_free(RfReferee *referee);

/* The plays open to @side: with @weak all, the empty one first; else those of one step. Where E is
 * full, one stands for all that end in the same state. Fails past RF_LIMIT_PLAYS. */
GPtrArray *rf_referee_plays(RfReferee *referee, const RfStanding *standing, guint side,
                            gboolean weak, const RfWatch *watch, GError **error);
/* Equal for isomorphic positions, and owned by the referee. */
gconstpointer rf_referee_key(RfReferee *referee, const RfStanding *standing, GError **error);
