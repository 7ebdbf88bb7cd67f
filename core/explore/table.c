/* Each shard is a hash table with open addressing and linear probing (Knuth, The Art of Computer
 * Programming, volume 3, section 6.4). Keys arrive many at a time, so their slots are
 * prefetched.
 *
 * Invariant: 0 marks a free slot, and is no key, as topologies are numbered from 1. Nothing is
 * ever removed, so a probe meets its key before any free slot, and there is always a free slot
 * to end it. */
#include "core/explore/table.h"

#include "core/explore/invariants.h"

/* Comparing tags first spares most probes a visit to a long key's words. */
#define TAG_MASK (~G_GUINT64_CONSTANT(0) << (RF_OFFSET_BITS + RF_SHARD_BITS))

enum {
  FIRST_SLOTS = 64, /* few, as most spaces are small */
  LOOK_AHEAD = 16,  /* prefetches in flight, so that cache misses overlap */
};

void rf_shard_init(RfShard *shard, gboolean keep_numbers) {
  *shard = (RfShard){rf_slots_new(FIRST_SLOTS), keep_numbers ? g_new(guint, FIRST_SLOTS) : NULL,
                     FIRST_SLOTS - 1};
}

void rf_shard_clear(RfShard *shard) {
  g_aligned_free(shard->slots);
  g_free(shard->numbers);
  g_free(shard->words.at);
  g_free(shard->states.at);
  g_free(shard->fresh.at);
}

gsize rf_shard_bytes(const RfShard *shard) {
  return rf_slots_soon(shard->count, shard->mask) *
             (sizeof(guint64) + (shard->numbers != NULL ? sizeof(guint) : 0)) +
         shard->words.length * sizeof(guint64) + shard->states.length * sizeof(guint);
}

static inline guint64 hash_of(guint64 key, const guint64 *words) {
  return G_LIKELY(!(key & RF_LONG_KEY)) ? rf_scramble(key)
                                        : words[rf_long_key_offset(key) + RF_LONG_HASH];
}

static gsize long_key_bytes(const guint64 *words) {
  return (RF_LONG_HEADER + (gsize)rf_high_half(words[RF_LONG_TOPOLOGY])) * sizeof(guint64);
}

gboolean rf_key_equal(guint64 a, const guint64 *a_words, guint64 b, const guint64 *b_words) {
  if (!(a & b & RF_LONG_KEY))
    return a == b;
  const guint64 *x = a_words + rf_long_key_offset(a);
  const guint64 *y = b_words + rf_long_key_offset(b);
  return *x == *y && memcmp(x, y, long_key_bytes(x)) == 0;
}

/* The slot of @key, or the free one where it belongs. */
static inline gsize probe(const RfShard *shard, guint64 key, const guint64 *words) {
  const guint64 hash = hash_of(key, words);
  gsize at = hash & shard->mask;
  if (G_LIKELY(!(key & RF_LONG_KEY))) {
    while (shard->slots[at] != key && shard->slots[at] != 0)
      at = (at + 1) & shard->mask;
    return at;
  }
  while (shard->slots[at] != 0 && !(((shard->slots[at] ^ (hash | RF_LONG_KEY)) & TAG_MASK) == 0 &&
                                    rf_key_equal(shard->slots[at], shard->words.at, key, words)))
    at = (at + 1) & shard->mask;
  return at;
}

/* Each key is where a probe finds it, and so is there only once. */
static void check_shard(const RfShard *shard) {
  gsize count = 0;
  for (gsize at = 0; at <= shard->mask; at++) {
    if (shard->slots[at] == 0)
      continue;
    g_assert(probe(shard, shard->slots[at], shard->words.at) == at);
    count++;
  }
  g_assert(count == shard->count);
}

static void grow(RfShard *shard) {
  if (RF_CHECK_INVARIANTS)
    check_shard(shard);
  const RfShard old = *shard;
  shard->mask = 2 * old.mask + 1;
  shard->slots = rf_slots_new(shard->mask + 1);
  shard->numbers = old.numbers != NULL ? g_new(guint, shard->mask + 1) : NULL;
  for (gsize i = 0; i <= old.mask; i++) {
    if (old.slots[i] == 0)
      continue;
    const gsize at = probe(shard, old.slots[i], shard->words.at);
    shard->slots[at] = old.slots[i];
    if (old.numbers != NULL)
      shard->numbers[at] = old.numbers[i];
  }
  g_aligned_free(old.slots);
  g_free(old.numbers);
}

static guint64 keep_words(RfShard *shard, guint index, const guint64 *words) {
  const gsize offset = shard->words.length;
  rf_vector_resize(&shard->words, offset + long_key_bytes(words) / sizeof(guint64));
  memcpy(shard->words.at + offset, words, long_key_bytes(words));
  return RF_LONG_KEY | (words[RF_LONG_HASH] & TAG_MASK) | (guint64)index << RF_OFFSET_BITS | offset;
}

void rf_shard_expect(const RfShard *shard, const RfSuccessors *successors, const guint64 *words) {
  for (gsize i = 0; i < MIN(successors->length, LOOK_AHEAD); i++)
    __builtin_prefetch(&shard->slots[hash_of(successors->at[i].key, words) & shard->mask]);
}

void rf_shard_add(RfShard *shard, guint index, RfSuccessors *successors, const guint64 *words) {
  RfSuccessor *const end = successors->at + successors->length;
  for (RfSuccessor *successor = successors->at; successor < end; successor++) {
    if (end - successor > LOOK_AHEAD)
      __builtin_prefetch(&shard->slots[hash_of(successor[LOOK_AHEAD].key, words) & shard->mask]);
    const gsize at = probe(shard, successor->key, words);
    const gboolean is_new = shard->slots[at] == 0;
    if (is_new) {
      shard->slots[at] = successor->key & RF_LONG_KEY
                             ? keep_words(shard, index, words + rf_long_key_offset(successor->key))
                             : successor->key;
      *rf_vector_add(&shard->fresh) =
          (RfSuccessor){shard->slots[at], successor->source, successor->label};
    }
    if (shard->numbers != NULL) {
      if (is_new)
        shard->numbers[at] = (guint)shard->count;
      successor->key = shard->numbers[at];
    }
    if (is_new) {
      shard->count++;
      if (rf_slots_are_crowded(shard->count, shard->mask))
        grow(shard);
    }
  }
}

guint rf_shard_find(const RfShard *shard, guint64 key, const guint64 *words) {
  const gsize at = probe(shard, key, words);
  return shard->slots[at] != 0 && shard->numbers[at] < shard->states.length
             ? shard->states.at[shard->numbers[at]]
             : RF_NONE;
}

guint64 rf_key_make(const RfTopology *topology, RfWords *words, gsize offset, guint *shard) {
  const guint n_words = (guint)(words->length - offset - RF_LONG_HEADER);
  guint64 *key = words->at + offset;
  guint64 hash = key[RF_LONG_HEADER];
  for (guint i = 1; i < n_words; i++)
    hash = rf_scramble(hash) ^ key[RF_LONG_HEADER + i];
  *shard = rf_shard_for(topology, hash);
  if (topology->code_bits > 0 && n_words == 1 && hash >> (RF_KEY_BITS - topology->code_bits) == 0) {
    words->length = offset;
    return rf_short_key(topology, hash);
  }
  key[RF_LONG_TOPOLOGY] = rf_join_halves(n_words, topology->id);
  key[RF_LONG_HASH] = rf_scramble(hash ^ topology->hash);
  return RF_LONG_KEY | offset;
}

const RfTopology *rf_key_unpack(const RfTopologies *topologies, const RfShard *shards, guint64 key,
                                guint64 *spare, const guint64 **words) {
  if (key & RF_LONG_KEY) {
    const guint64 *stored = shards[rf_long_key_shard(key)].words.at + rf_long_key_offset(key);
    *words = stored + RF_LONG_HEADER;
    return rf_topologies_get(topologies, rf_low_half(stored[RF_LONG_TOPOLOGY]));
  }
  const guint code_bits = key & 1 ? RF_MANY_CODE_BITS : RF_FEW_CODE_BITS;
  *spare = key >> code_bits;
  *words = spare;
  return rf_topologies_get(topologies, (guint)(key & ((1U << code_bits) - 1)) >> 1);
}
