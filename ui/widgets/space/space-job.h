/* The slow work of the state-space view: exploring, mapping, and finding runs. */
#pragma once

#include "ui/document/exploration.h"
#include "ui/widgets/model/progress.h"

/* It owns all that it points to. Whatever of `space` and `map` is NULL is made. */
typedef struct {
  RfExploration *exploration;
  RfMoves moves;
  RfProgress *progress;
  RfSpace *space;
  RfMap *map;
  gboolean grow; /* round the current state, if `round_current`, else everywhere */
  gboolean round_current;
  RfGoal goal; /* RF_N_GOALS: no run is wanted */
  char *barb;
  /* The outcome: */
  guint current; /* the exploration's state in the space, or RF_NONE */
  GStrv run;     /* NULL if no state that is known reaches the goal */
  GError *error;
} RfSpaceJob;

void rf_space_job_carry_out(RfSpaceJob *job, GCancellable *cancellable);
void rf_space_job_free(RfSpaceJob *job);
