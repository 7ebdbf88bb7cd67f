/* What the lineage and the sequence chart share: a lane for each location at the end of a run, and
 * for each earlier location the lanes of its descendants. */
#pragma once

#include "core/semantics/history.h"
#include "ui/diagram/chart/chart.h"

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
  RfLooks *looks;
} RfGeneration;

/* An array of RfGeneration, in order, that ends at the node @last. */
GArray *rf_generations_new(const RfHistory *history, guint last, const RfChartStyle *style);

static inline double rf_lanes_middle(RfLanes lanes) {
  return (lanes.first + lanes.last) / 2.0;
}

/* A location's name, and its term or label. It owns its texts. */
typedef struct {
  const RfLook *look;
  const char *location;
  RfText *name;
  RfText *term;
  double name_size;
  gboolean is_stacked; /* its name stands over its term, and not before it */
  double width;
} RfChip;

#define RF_LANE_CHIP_HEIGHT 25.0
#define RF_STACKED_CHIP_HEIGHT 36.0

typedef struct {
  const RfChartStyle *style;
  RfGlossary *glossary;
  gboolean is_stacked;
  double most_width; /* past this, if the style has a width, its term is abbreviated */
} RfChipStyle;

RfChip rf_chip_new(const RfLooks *looks, guint location, RfChipStyle chips, GHashTable *ambiguous);
void rf_chip_clear(RfChip *chip);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfChip, rf_chip_clear)
/* As a group of its own. */
void rf_mark_chip(const RfPen *pen, const RfChip *chip, RfPoint centre);

/* The @pen for a location, which recedes if others are highlighted. */
RfPen rf_chart_pen(RfPen pen, const RfLooks *looks, guint location);
