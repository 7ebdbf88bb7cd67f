/* The transition systems of two processes side by side, with a run marked on each. Immutable and
 * shared. */
#pragma once

#include "ui/diagram/board/board.h"
#include "ui/diagram/map/map.h"

typedef struct {
  RfMap *maps[2];
  GArray *runs[2]; /* guint: states */
  RfText *titles[2];
} RfMapPair;

/* @runs hold, for each side, the RfState that it has passed through: one or more. The maps of an
 * @earlier pair, which may be NULL, are kept where they still serve. NULL if @game lacks a space,
 * or its spaces the runs' last states. */
RfMapPair *rf_map_pair_new(const RfGame *game, GPtrArray *const runs[2], const RfMapPair *earlier,
                           GCancellable *cancellable);
RfMapPair *rf_map_pair_ref(RfMapPair *pair);
void rf_map_pair_unref(RfMapPair *pair);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfMapPair, rf_map_pair_unref)

/* The node in which that side's run ends. */
guint rf_map_pair_current(const RfMapPair *pair, guint side);
/* Where the origin of one side's map lies. The first side is all to the left of x = 0. */
RfPoint rf_map_pair_shift(const RfMapPair *pair, guint side);
RfBox rf_map_pair_bounds(const RfMapPair *pair);
/* The node @selected, on that @side, stands out; the side may be RF_NONE. */
RfScene *rf_scene_map_pair(const RfMapPair *pair, const RfView *view, guint side, guint selected);
