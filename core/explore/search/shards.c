#include "core/explore/search/shards.h"

#include <sys/mman.h>

enum { HUGE_PAGE = 2 * RF_MIB };

/* Probes land anywhere, so with small pages most would also miss the TLB. */
guint64 *rf_slots_new(gsize n_slots) {
  const gsize size = n_slots * sizeof(guint64);
  guint64 *slots = g_aligned_alloc(size, 1, size >= HUGE_PAGE ? HUGE_PAGE : RF_CACHE_LINE);
#ifdef MADV_HUGEPAGE
  if (size >= HUGE_PAGE)
    (void)madvise(slots, size, MADV_HUGEPAGE);
#endif
  return memset(slots, 0, size);
}
