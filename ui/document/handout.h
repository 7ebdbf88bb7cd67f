/* Hand-outs: a web page that plays the states round an exploration's run. */
#pragma once

#include "ui/diagram/figure/page.h"
#include "ui/document/exploration.h"

enum {
  /* The locations and edges of one state: a browser animates no more, and its film fills memory. */
  RF_LIMIT_HANDOUT_PARTS = 10000,
  /* The moves of one state, each of which is a button. */
  RF_LIMIT_HANDOUT_MOVES = 10000,
  /* The current run, which is included whatever the budget. */
  RF_LIMIT_HANDOUT_STEPS = 10000,
};

/* What a hand-out has come to hold. */
typedef struct {
  guint n_states;
  guint n_steps;
  gboolean whole;   /* every move of every state is in it */
  gboolean crowded; /* its last state reads better with frames */
} RfHandoutReach;

/* Of the @options it heeds the theme, the traces, the fan, the terms and the budget. Sets @reach,
 * which may be NULL. */
GBytes *rf_handout_write(RfExploration *exploration, const RfExportOptions *options,
                         RfHandoutReach *reach, GCancellable *cancellable, GError **error);
