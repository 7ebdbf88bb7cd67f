/* Partition refinement round by round. The splits are remembered: two states part in round n just
 * if a formula of depth n tells them apart. Where only the classes matter, coarsest.h is faster. */
#pragma once

#include "core/lts/blocks.h"
#include "core/lts/lts.h"

typedef enum {
  RF_REFINE_STRONG,
  /* These two need every τ to lead to a lesser state. */
  RF_REFINE_BRANCHING,
  RF_REFINE_WEAK,
} RfRefinement;

/* States with different @colours, which may be NULL, part in round 0. Fails at the budget's memory.
 */
RfPartition *rf_partition_new(const RfLts *lts, RfRefinement refinement,
                              const gconstpointer *colours, const RfBudget *budget, GError **error);
