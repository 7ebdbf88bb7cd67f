/* The set of states found. Whole keys are compared, never hashes alone.
 *
 * A short key is the state itself: its one word, then its topology's id. A long key has its top bit
 * set, then the rest of its high half is a hash, and its low half points at words in some array:
 * the topology's id and the count, and the state's words. The set is split into shards, so that
 * threads can fill it without locks. */
#pragma once

#include "core/explore/graphs/topologies.h"
#include "core/explore/search/shards.h"

#define RF_LONG_KEY (G_GUINT64_CONSTANT(1) << 63)

/* The word that a long key points at, before the state's own. */
enum { RF_LONG_HEADER = 1 };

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

gboolean rf_key_equal(guint64 a, const guint64 *a_words, guint64 b, const guint64 *b_words);

static inline guint rf_shard_for(const RfTopology *topology, guint64 hash) {
  return (guint)((topology->hash ^ hash) * RF_GOLDEN_RATIO >> (RF_WORD_BITS - RF_SHARD_BITS));
}

/* The lowest bit tells how many bits the id takes. */
static inline guint64 rf_short_key(const RfTopology *topology, guint64 word) {
  return word << topology->code_bits | topology->id << 1 |
         (topology->code_bits == RF_MANY_CODE_BITS);
}

/* Turns the end of @words, which has room for a long key's header at @offset and then a state with
 * that @hash, into a key, and takes it off again if that is short. Sets the @shard that it belongs
 * to. */
static inline guint64 rf_key_make(const RfTopology *topology, guint64 hash, RfWords *words,
                                  gsize offset, guint *shard) {
  const guint n_words = (guint)(words->length - offset - RF_LONG_HEADER);
  const guint64 *own = words->at + offset + RF_LONG_HEADER;
  *shard = rf_shard_for(topology, hash);
  if (n_words == 1 && topology->code_bits > 0 && *own >> (RF_KEY_BITS - topology->code_bits) == 0) {
    words->length = offset;
    return rf_short_key(topology, *own);
  }
  rf_vector_reserve(words, words->length + RF_SLACK_WORDS);
  words->at[offset] = rf_join_halves(n_words, topology->id);
  return RF_LONG_KEY |
         rf_join_halves(rf_low_half(rf_scramble(hash ^ topology->hash)), (guint)offset);
}

/* In a key that a shard has handed out, its index stands in place of the hash. */
static inline guint rf_long_key_shard(guint64 key) {
  return rf_high_half(key) % RF_N_SHARDS;
}

/* The topology of such a key. Sets @words, which for a short key is @spare. */
const RfTopology *rf_key_unpack(const RfTopologies *topologies, const RfShard *shards, guint64 key,
                                guint64 *spare, const guint64 **words);
