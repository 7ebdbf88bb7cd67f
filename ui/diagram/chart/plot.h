/* The values that a model's view watches, plotted over a run: a row for each. */
#pragma once

#include "core/semantics/history.h"
#include "ui/diagram/chart/chart.h"

/* The values along a run. It keeps those of the states that a later run shares. */
typedef struct RfPlot RfPlot;

RfPlot *rf_plot_new(void);
void rf_plot_free(RfPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPlot, rf_plot_free)

/* Takes the run to the node @last. */
void rf_plot_follow(RfPlot *plot, const RfHistory *history, guint last);

typedef struct {
  double width;
  double row_height;
  guint marked; /* the step whose values are written out, and marked unless it is the last */
} RfPlotView;

/* From the origin, rightwards and down. */
RfScene *rf_scene_plot(const RfPlot *plot, RfTheme theme, RfPlotView view);
double rf_plot_height(guint n_watched, double row_height);
/* The node of the history whose step is nearest to @x. */
guint rf_plot_node_at(const RfPlot *plot, RfPlotView view, double x);
