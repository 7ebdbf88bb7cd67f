/* The classes of strong or branching bisimilarity, found in whatever order is cheapest. So the
 * rounds of the partition mean nothing. */
#pragma once

#include "core/lts/partition.h"

/* States with different @colours, which may be NULL, are kept apart. It fails only if it is
 * cancelled. */
RfPartition *rf_partition_new_coarsest(const RfLts *lts, RfRefinement refinement,
                                       const gconstpointer *colours, const RfWatch *watch,
                                       GError **error);
