/* The simulator's workspace: the picture, with its tools above, history below and panels beside. */
#pragma once

#include "ui/widgets/canvas/canvas.h"
#include "ui/widgets/panels/panels.h"

#define RF_TYPE_RUN_VIEW (rf_run_view_get_type())
G_DECLARE_FINAL_TYPE(RfRunView, rf_run_view, RF, RUN_VIEW, AdwBin)

/* What it shows; the window decides. */
typedef struct {
  RfFigureKind figure; /* a chart, or else the state */
  gboolean sidebar;
  gboolean building;
  gboolean presenting;
  gboolean fanned;
  gboolean milner; /* proofs have his rules */
} RfRunViewMode;

void rf_run_view_attach(RfRunView *self, RfSimulator *simulator);
void rf_run_view_set_mode(RfRunView *self, RfRunViewMode mode);
/* While presenting, puts @notice in the caption, until the next step or a call with NULL. */
void rf_run_view_announce(RfRunView *self, const char *notice);

/* Its parts, borrowed. */
RfCanvas *rf_run_view_canvas(const RfRunView *self);
RfPropertyList *rf_run_view_properties(const RfRunView *self);
RfTransport *rf_run_view_transport(const RfRunView *self);
RfProcessChooser *rf_run_view_chooser(const RfRunView *self);
RfTaskList *rf_run_view_tasks(const RfRunView *self);
