/* What the numbered states of a space stand for. There are two sorts of set: the explorer's packed
 * graphs, and the states of a listing. Private to core/explore. */
#pragma once

#include "core/explore/space.h"

/* Any thread may call these. They are the functions of space.h that have the same names. */
typedef struct {
  guint (*find)(RfSpace *space, const RfState *state);
  RfStep *(*realise)(RfSpace *space, RfState *state, guint label, guint target);
  gboolean (*has_barb)(RfSpace *space, guint state, const GArray *codes);
  void (*offers)(RfSpace *space, guint state, GArray *out);
  guint (*shown_number)(const RfSpace *space, guint state); /* may be NULL */
  void (*free)(RfStateSet *set);
} RfStateSetClass;

/* Each sort starts with this. */
struct RfStateSet {
  const RfStateSetClass *class;
};

/* A space with no states yet, which takes @states. It borrows their @labels and @ranged. */
RfSpace *rf_space_new(RfState *first, RfMoves moves, RfStateSet *states, GPtrArray *labels,
                      GPtrArray *ranged);

/* Counts @state under each of its @goals, and keeps it in @nearest where it is the least. */
static inline void rf_note_goals(RfCounts *counts, guint *nearest, guint state, guint goals) {
  if (goals != 0)
    rf_counts_add_goals(counts, goals);
  for (guint goal = 0; goals >> goal != 0; goal++)
    if (goals >> goal & 1)
      nearest[goal] = MIN(nearest[goal], state);
}

/* What the tables of a partition or a formula take at least, over a space of this size. */
guint64 rf_analysis_bytes(const RfCounts *counts);

/* Adds the names of the steps of a shortest run to @target to @names, and returns its last state.
 */
RfState *rf_space_replay(RfSpace *space, guint target, GPtrArray *names, GError **error);
