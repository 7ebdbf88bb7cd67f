/* The set of states found. Whole keys are compared, never hashes alone.
 *
 * A short key is the state itself: its one word, then its topology's id. A long key has its top bit
 * set and points at words in some array: the topology's id and the count, a hash, and the state's
 * words. The set is split into shards, so that threads can fill it without locks. */
#pragma once

#include "core/explore/topologies.h"

#define RF_LONG_KEY (G_GUINT64_CONSTANT(1) << 63)

/* A stored long key holds, from its low end: an offset, its shard, and a tag from its hash. */
enum { RF_OFFSET_BITS = 36 };

/* The words that a long key points at, before the state's own. */
enum { RF_LONG_TOPOLOGY, RF_LONG_HASH, RF_LONG_HEADER };

/* A transition on its way into the table. */
typedef struct {
  guint64 key; /* once it is in: the target's number within its shard */
  guint source;
  guint label;
} RfSuccessor;

typedef RF_VECTOR(RfSuccessor) RfSuccessors;

typedef struct {
  guint64 *slots;
  guint *numbers; /* by slot, within the shard; only if they are kept */
  gsize mask;
  gsize count;
  RfWords words;      /* of its long keys */
  RfNumbers states;   /* by number within the shard: the number in the space, if they are kept */
  RfSuccessors fresh; /* the states that are new, until the search takes them */
  guint8 padding[RF_CACHE_LINE];
} RfShard;

void rf_shard_init(RfShard *shard, gboolean keep_numbers);
void rf_shard_clear(RfShard *shard);
gsize rf_shard_bytes(const RfShard *shard);

/* In these two, long keys point into @words. The first only starts to fetch their slots. */
void rf_shard_expect(const RfShard *shard, const RfSuccessors *successors, const guint64 *words);
void rf_shard_add(RfShard *shard, guint index, RfSuccessors *successors, const guint64 *words);
/* The state's number in the space, or RF_NONE. Numbers must be kept. */
guint rf_shard_find(const RfShard *shard, guint64 key, const guint64 *words);

/* Turns the end of @words, which has room for a long key's header at @offset and then a state,
 * into a key, and takes it off again if that is short. Sets the @shard that it belongs to. */
guint64 rf_key_make(const RfTopology *topology, RfWords *words, gsize offset, guint *shard);
gboolean rf_key_equal(guint64 a, const guint64 *a_words, guint64 b, const guint64 *b_words);

static inline guint rf_shard_for(const RfTopology *topology, guint64 hash) {
  return (guint)((topology->hash ^ hash) * RF_GOLDEN_RATIO >> (RF_WORD_BITS - RF_SHARD_BITS));
}

/* The lowest bit tells how many bits the id takes. */
static inline guint64 rf_short_key(const RfTopology *topology, guint64 word) {
  return word << topology->code_bits | topology->id << 1 |
         (topology->code_bits == RF_MANY_CODE_BITS);
}

static inline gsize rf_long_key_offset(guint64 key) {
  return key & ((G_GUINT64_CONSTANT(1) << RF_OFFSET_BITS) - 1);
}

static inline guint rf_long_key_shard(guint64 key) {
  return key >> RF_OFFSET_BITS & (RF_N_SHARDS - 1);
}

/* The topology of a stored key. Sets @words, which for a short key is @spare. */
const RfTopology *rf_key_unpack(const RfTopologies *topologies, const RfShard *shards, guint64 key,
                                guint64 *spare, const guint64 **words);
