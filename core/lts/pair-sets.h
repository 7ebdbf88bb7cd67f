/* Sets of pairs (label, number), which share their parts. Equal sets are equal numbers. */
#pragma once

#include "core/lts/rows.h"

typedef guint RfPairSet;
enum { RF_NO_PAIRS = 0 };

typedef struct RfPairSets RfPairSets;

RfPairSets *rf_pair_sets_new(void);
void rf_pair_sets_free(RfPairSets *sets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPairSets, rf_pair_sets_free)
/* Forgets every set. */
void rf_pair_sets_reset(RfPairSets *sets);
gsize rf_pair_sets_bytes(const RfPairSets *sets);

/* One set at a time is built up, by any number of the first three, and taken by the fourth. */
void rf_pair_sets_add(RfPairSets *sets, guint label, guint number);
void rf_pair_sets_add_all(RfPairSets *sets, RfPairSet set);
/* Every label in @set must be τ, and is replaced by @label. */
void rf_pair_sets_add_relabelled(RfPairSets *sets, RfPairSet set, guint label);
RfPairSet rf_pair_sets_finish(RfPairSets *sets);

gboolean rf_pair_set_contains(const RfPairSets *sets, RfPairSet set, guint label, guint number);
