/* Each shard is a hash table with open addressing and linear probing (Knuth, The Art of Computer
 * Programming, volume 3, section 6.4). Keys arrive many at a time, so their slots are
 * prefetched.
 *
 * Invariant: 0 marks a free slot, and is no key, as topologies are numbered from 1. Nothing is
 * ever removed, so a probe meets its key before any free slot, and there is always a free slot
 * to end it. */
#include "core/explore/search/table.h"

#include "core/explore/terms/cell-bytes.h"

#include "core/base/invariants.h"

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

static inline guint64 hash_of(guint64 key) {
  return G_LIKELY(!(key & RF_LONG_KEY)) ? rf_scramble(key) : rf_high_half(key);
}

/* With its header. */
static inline gsize long_key_length(const guint64 *words) {
  return RF_LONG_HEADER + (gsize)rf_high_half(*words);
}

static inline gboolean words_equal(const guint64 *a, const guint64 *b) {
  const gsize length = long_key_length(a);
  gsize i = 0;
  while (i < length && a[i] == b[i])
    i++;
  return i == length;
}

gboolean rf_key_equal(guint64 a, const guint64 *a_words, guint64 b, const guint64 *b_words) {
  return a & b & RF_LONG_KEY ? words_equal(a_words + rf_low_half(a), b_words + rf_low_half(b))
                             : a == b;
}

/* The slot of @key, or the free one where it belongs. Comparing hashes first spares most probes a
 * visit to a long key's words. */
static inline gsize probe(const RfShard *shard, guint64 key, const guint64 *words) {
  gsize at = hash_of(key) & shard->mask;
  if (G_LIKELY(!(key & RF_LONG_KEY))) {
    while (shard->slots[at] != key && shard->slots[at] != 0)
      at = (at + 1) & shard->mask;
    return at;
  }
  for (guint64 slot; (slot = shard->slots[at]) != 0; at = (at + 1) & shard->mask)
    if (rf_high_half(slot) == rf_high_half(key) &&
        words_equal(shard->words.at + rf_low_half(slot), words + rf_low_half(key)))
      break;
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

/* Returns the key for its slot. */
static inline guint64 keep_words(RfShard *shard, guint64 key, const guint64 *words) {
  const guint64 *from = words + rf_low_half(key);
  const gsize length = long_key_length(from);
  const gsize offset = shard->words.length;
  g_assert(offset <= G_MAXUINT);
  rf_vector_reserve(&shard->words, offset + length + RF_SLACK_WORDS);
  shard->words.length = offset + length;
  rf_bytes_copy((guint8 *)(shard->words.at + offset), (const guint8 *)from,
                length * sizeof(guint64));
  return rf_join_halves(rf_high_half(key), (guint)offset);
}

/* Starts to fetch from memory what its probe will need. Unless it is inlined first, gcc takes it
 * for a function without effect, and drops the call. */
G_ALWAYS_INLINE static inline void expect(const RfShard *shard, guint64 key, const guint64 *words) {
  __builtin_prefetch(&shard->slots[hash_of(key) & shard->mask]);
  if (G_UNLIKELY(key & RF_LONG_KEY))
    __builtin_prefetch(words + rf_low_half(key));
}

void rf_shard_expect(const RfShard *shard, const RfSuccessors *successors, const guint64 *words) {
  for (gsize i = 0; i < MIN(successors->length, LOOK_AHEAD); i++)
    expect(shard, successors->at[i].key, words);
}

void rf_shard_add(RfShard *shard, guint index, RfSuccessors *successors, const guint64 *words) {
  RfSuccessor *const end = successors->at + successors->length;
  for (RfSuccessor *successor = successors->at; successor < end; successor++) {
    if (end - successor > LOOK_AHEAD)
      expect(shard, successor[LOOK_AHEAD].key, words);
    const gsize at = probe(shard, successor->key, words);
    const gboolean is_new = shard->slots[at] == 0;
    if (is_new) {
      guint64 key = successor->key;
      shard->slots[at] = key & RF_LONG_KEY ? keep_words(shard, key, words) : key;
      if (key & RF_LONG_KEY)
        key = RF_LONG_KEY | rf_join_halves(index, rf_low_half(shard->slots[at]));
      *rf_vector_add(&shard->fresh) = (RfSuccessor){key, successor->source, successor->label};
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

const RfTopology *rf_key_unpack(const RfTopologies *topologies, const RfShard *shards, guint64 key,
                                guint64 *spare, const guint64 **words) {
  if (key & RF_LONG_KEY) {
    const guint64 *stored = shards[rf_long_key_shard(key)].words.at + rf_low_half(key);
    *words = stored + RF_LONG_HEADER;
    return rf_topologies_get(topologies, rf_low_half(*stored));
  }
  const guint code_bits = key & 1 ? RF_MANY_CODE_BITS : RF_FEW_CODE_BITS;
  *spare = key >> code_bits;
  *words = spare;
  return rf_topologies_get(topologies, (guint)(key & ((1U << code_bits) - 1)) >> 1);
}
