/* Runs through a transition system that was made from spaces: arrays of RfTransition. */
#pragma once

#include "core/lts/lts.h"

/* A shortest run from the first state of @side that shows as many of the @labels (guint) as it can,
 * in order; with @weak, τs may come anywhere. If it shows them all, it ends where @goal, which is
 * by state or NULL, is set, if it can. Sets @n_shown. */
GArray *rf_lts_follow_trace(const RfLts *lts, guint side, const GArray *labels, gboolean weak,
                            const guint8 *goal, guint *n_shown);

/* The names of the steps of @run, which starts at *@state and leaves its last state there. NULL if
 * the simulator cannot follow it, or past RF_LIMIT_WITNESS_STEPS. */
GStrv rf_lts_name_run(const RfLts *lts, const GArray *run, RfState **state);

/* A shortest run of one step or more, from the state @from of @space to @target; with @classes,
 * which is by state, to a state of that class. With @silent it has only τs. NULL if there is none.
 */
GArray *rf_space_find_run(const RfSpace *space, guint from, guint target, const guint *classes,
                          gboolean silent);

/* Extends the @run from the first state of one space, and replaces its @loop, so that the two make
 * a fair run; that may end, and have no loop. FALSE, with both as they were, if it would be too
 * long. */
gboolean rf_lts_make_fair(const RfLts *lts, GArray *run, GArray *loop);

/* A livelock is a cycle of reactions. Returns the nearest state that lies on one, or RF_NONE. */
guint rf_lts_find_livelock(const RfLts *lts);
/* The names of the steps of a shortest run to such a @state, and of a shortest loop from it. */
gboolean rf_lts_name_livelock(const RfLts *lts, guint state, GStrv *run, GStrv *loop);
