/* Entries are carved from one block and never change. Each is published by storing its offset in
 * a table with linear probing. */
#include "core/explore/graphs/rewrites.h"

#include <stdatomic.h>

/* The block, in words, holds too few entries to crowd the table. Pages that stay untouched cost
 * nothing. */
enum { TABLE_BITS = 18, TABLE_SIZE = 1 << TABLE_BITS, BLOCK_WORDS = 1 << 20 };

struct RfRewrites {
  atomic_size_t n_used;
  guint8 padding[RF_CACHE_LINE];
  atomic_uint table[TABLE_SIZE]; /* offsets; 0 if free */
  guint64 *block;
};

RfRewrites *rf_rewrites_new(void) {
  RfRewrites *rewrites = g_new0(RfRewrites, 1);
  rewrites->n_used = 1;
  rewrites->block = g_new(guint64, BLOCK_WORDS);
  return rewrites;
}

void rf_rewrites_free(RfRewrites *rewrites) {
  g_free(rewrites->block);
  g_free(rewrites);
}

gboolean rf_rewrite_key(const RfTopology *topology, const RfGraphMove *move, const RfPart *parts,
                        RfRewriteKey *key) {
  if (move->n_parts > 2 || topology->graph.placeholder_starts != NULL)
    return FALSE;
  *key = (RfRewriteKey){topology, .is_reaction = move->label == RF_TAU};
  for (guint i = 0; i < move->n_parts; i++) {
    if (parts[i].outcome->shape == NULL)
      return FALSE;
    key->shapes[i] = parts[i].outcome->shape;
    key->locations[i] = parts[i].location;
  }
  return TRUE;
}

static gsize first_slot(const RfRewriteKey *key) {
  const guint64 hash =
      rf_scramble(key->topology->hash + (gsize)key->shapes[0]) + (gsize)key->shapes[1];
  return rf_scramble(hash * RF_GOLDEN_RATIO +
                     rf_join_halves(key->locations[0], key->locations[1])) %
         TABLE_SIZE;
}

static gboolean keys_equal(const RfRewriteKey *a, const RfRewriteKey *b) {
  return a->topology == b->topology && a->shapes[0] == b->shapes[0] &&
         a->shapes[1] == b->shapes[1] && a->locations[0] == b->locations[0] &&
         a->locations[1] == b->locations[1] && a->is_reaction == b->is_reaction;
}

const RfRewrite *rf_rewrites_find(const RfRewrites *rewrites, const RfRewriteKey *key) {
  for (gsize at = first_slot(key);; at = (at + 1) % TABLE_SIZE) {
    const guint offset = rewrites->table[at];
    const RfRewrite *rewrite = (gconstpointer)(rewrites->block + offset);
    if (offset == 0 || keys_equal(&rewrite->key, key))
      return offset != 0 ? rewrite : NULL;
  }
}

void rf_rewrites_add(RfRewrites *rewrites, const RfRewriteKey *key, const RfTopology *next,
                     const guint *order) {
  const guint n = next->graph.n_locations;
  const gsize n_words = (sizeof(RfRewrite) + n * sizeof(guint16)) / sizeof(guint64) + 1;
  const gsize offset = atomic_fetch_add(&rewrites->n_used, n_words);
  if (offset + n_words > BLOCK_WORDS)
    return;
  RfRewrite *rewrite = (gpointer)(rewrites->block + offset);
  rewrite->key = *key;
  rewrite->next = next;
  for (guint i = 0; i < n; i++)
    rewrite->order[i] = (guint16)order[i];
  gsize at = first_slot(key);
  while (!atomic_compare_exchange_strong(&rewrites->table[at], &(guint){0}, (guint)offset))
    at = (at + 1) % TABLE_SIZE;
}

void rf_rewrites_make_room(RfRewrites *rewrites) {
  if (rewrites->n_used <= BLOCK_WORDS)
    return;
  rewrites->n_used = 1;
  for (gsize at = 0; at < TABLE_SIZE; at++)
    atomic_store_explicit(&rewrites->table[at], 0, memory_order_relaxed);
}
