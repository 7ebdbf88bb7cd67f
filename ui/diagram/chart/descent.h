/* What the lineage and the sequence chart share: a lane for each location at the end of a run, and
 * for each earlier location the lanes of its descendants. */
#pragma once

#include "core/semantics/history.h"
#include "ui/diagram/scene/marks.h"

/* Of a longer run, only that many last steps are drawn. */
enum { RF_LIMIT_LINEAGE_STEPS = 200 };

/* λ keeps the order of locations, so the descendants of one lie in adjacent lanes. */
typedef struct {
  guint first;
  guint last;
} RfLanes;

typedef struct {
  guint node;     /* of the history */
  RfLanes *lanes; /* by location of its state */
} RfGeneration;

/* An array of RfGeneration, in order, that ends at the node @last. */
GArray *rf_generations_new(const RfHistory *history, guint last);

static inline double rf_lanes_middle(RfLanes lanes) {
  return (lanes.first + lanes.last) / 2.0;
}

/* A location's name and term, on one line. It owns its texts. */
typedef struct {
  const RfLocation *location;
  RfText *name;
  RfText *term;
  double width;
} RfChip;

#define RF_LANE_CHIP_HEIGHT 25.0

RfChip rf_chip_new(const RfState *state, guint location, RfTerms terms, GHashTable *ambiguous);
void rf_chip_clear(RfChip *chip);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfChip, rf_chip_clear)
/* As a group of its own. */
void rf_mark_chip(const RfPen *pen, const RfChip *chip, RfPoint centre);
