/* Whether one state has all the traces, or all the stable failures, of another. */
#pragma once

#include "core/lts/lts.h"

typedef struct {
  const RfLts *lts;
  gboolean weak;          /* τ is left out of traces */
  gboolean failures;      /* for a weak one */
  const guint8 *diverges; /* by state, or NULL: it is not stable, though it may have no τ */
} RfInclusion;

/* What the first state can do and the second cannot. It owns its arrays, of labels (guint). */
typedef struct {
  GArray *trace;
  GArray *refusal; /* what it can then refuse; NULL if the second lacks the trace itself */
} RfCounterexample;

void rf_counterexample_clear(RfCounterexample *counterexample);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfCounterexample, rf_counterexample_clear)

/* With RF_NO, sets @found to a shortest counterexample. It looks at no trace longer than @longest.
 * With RF_UNDECIDED, sets @stopped at a limit, and leaves it NULL if a part of the spaces is
 * missing. */
RfAnswer rf_inclusion_decide(const RfInclusion *inclusion, guint below, guint above, guint longest,
                             const RfBudget *budget, RfCounterexample *found, GError **stopped);
