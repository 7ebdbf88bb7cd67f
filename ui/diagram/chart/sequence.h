/* A run as a message sequence chart. Time runs down; each location has a lifeline, which forks when
 * it splits. Actions come from, and go to, the environment at the left. */
#pragma once

#include "ui/diagram/chart/descent.h"

/* The band of the chart that one step takes. */
typedef struct {
  guint node; /* of the history: the state after the step, or the first */
  RfBox box;
} RfChartRow;

/* The run to the node @last; the steps after the current one are faded. Unless it is NULL, @rows
 * receives an RfChartRow for each state. */
RfScene *rf_scene_sequence(const RfHistory *history, guint last, const RfChartStyle *style,
                           GArray *rows);
