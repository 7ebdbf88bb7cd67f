/* Partition refinement by signatures. A round looks only at states whose signature may have
 * changed, and the largest part of a block keeps its number, so a long chain costs no more than its
 * length. The splits are remembered: two states part in round n just if a formula of depth n tells
 * them apart. */
#pragma once

#include "core/lts/lts.h"

typedef enum {
  RF_REFINE_STRONG,
  /* These two need every τ to lead to a lesser state. */
  RF_REFINE_BRANCHING,
  RF_REFINE_WEAK,
} RfRefinement;

typedef struct {
  guint parent;
  guint round;
} RfSplit;

typedef struct {
  guint *blocks;             /* by state */
  RF_VECTOR(RfSplit) splits; /* by block */
} RfPartition;

/* States with different @colours, which may be NULL, part in round 0. Fails at the budget's memory.
 */
RfPartition *rf_partition_new(const RfLts *lts, RfRefinement refinement,
                              const gconstpointer *colours, const RfBudget *budget, GError **error);
void rf_partition_free(RfPartition *partition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPartition, rf_partition_free)

/* The block of @state after that @round. */
guint rf_partition_block(const RfPartition *partition, guint state, guint round);
/* The round in which two states part, or RF_NONE. */
guint rf_partition_parting(const RfPartition *partition, guint a, guint b);
