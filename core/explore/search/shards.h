/* The memory of the table of states. It is split into shards, so that threads can
 * fill it without locks. */
#pragma once

#include "core/base/words.h"

enum {
  /* A shard for each of the most threads that a search uses. */
  RF_SHARD_BITS = 4,
  RF_N_SHARDS = 1 << RF_SHARD_BITS,
};

/* Zeroed; for g_aligned_free(). */
guint64 *rf_slots_new(gsize n_slots);

/* Past three quarters full, the runs of linear probing grow quickly. */
static inline gboolean rf_slots_are_crowded(gsize count, gsize mask) {
  return count > mask / 4 * 3;
}

/* How many there will be shortly. All shards double at about the same time, so a budget on memory
 * has to see that coming. */
static inline gsize rf_slots_soon(gsize count, gsize mask) {
  return (rf_slots_are_crowded(count + count / 32, mask) ? 2 : 1) * (mask + 1);
}
