/* The terms that locations hold, where kinds have holes: each *datum* is a kind's id and the bytes
 * of its cells, and has a number that states are made of. Like the states, they lie in shards.
 *
 * Any thread may read while none adds, and threads may add to different shards at once. A datum's
 * number depends only on the order of the additions to its shard. */
#pragma once

#include "core/explore/cells.h"
#include "core/explore/slots.h"

typedef struct {
  guint64 *slots; /* half of the hash, and a place in `records` plus one; 0 if free */
  gsize mask;
  RF_VECTOR(const guint8 *) records; /* the kind, the number of bytes, and those */
  RF_VECTOR(gpointer) blocks;        /* where records lie; they never move */
  guint8 *free;
  gsize n_free;
  gsize n_bytes; /* of the blocks */
  guint8 padding[RF_CACHE_LINE];
} RfDataShard;

typedef struct {
  RfDataShard shards[RF_N_SHARDS];
} RfData;

RfData *rf_data_new(void);
void rf_data_free(RfData *data);
/* With what its tables are about to grow by. */
gsize rf_data_bytes(const RfData *data);

guint rf_data_add(RfData *data, guint kind, const guint8 *bytes, gsize length);

/* RF_NONE if it is new. */
guint rf_data_find(const RfData *data, guint kind, const guint8 *bytes, gsize length);
gsize rf_data_count(const RfData *data);

static inline const guint8 *rf_data_record(const RfData *data, guint datum) {
  return data->shards[datum % RF_N_SHARDS].records.at[datum / RF_N_SHARDS];
}

/* Returns its cells, and sets @kind. */
static inline const guint8 *rf_data_get(const RfData *data, guint datum, guint *kind) {
  const guint8 *record = rf_data_record(data, datum);
  *kind = (guint)rf_read_number(&record);
  rf_read_number(&record);
  return record;
}

/* Data that one thread has asked for, and that are added later, a shard at a time. */

typedef struct {
  guint hash;
  guint kind;
  guint start; /* in `bytes` */
  guint length;
  guint place; /* in `numbers` */
} RfRequest;

typedef struct {
  RF_VECTOR(RfRequest) asked; /* not hashed yet */
  RF_VECTOR(RfRequest) by_shard[RF_N_SHARDS];
  RfBytes bytes;
  RfNumbers numbers; /* of the data, in the order of asking */
} RfRequests;

void rf_requests_reset(RfRequests *requests);
void rf_requests_clear(RfRequests *requests);
/* Appends a place to `numbers`, for the datum whose cells lie at @start in `bytes`. */
static inline void rf_requests_add(RfRequests *requests, guint kind, gsize start, gsize length) {
  RfRequest *request = rf_vector_add(&requests->asked);
  request->kind = kind;
  request->start = (guint)start;
  request->length = (guint)length;
  request->place = (guint)requests->numbers.length;
  *rf_vector_add(&requests->numbers) = RF_NONE;
}
/* Once all are asked. Hashing each at once would wait for its bytes to be stored. */
void rf_requests_sort_by_shard(RfRequests *requests);
/* Starts to fetch from memory what the first of its answers will need. */
void rf_data_expect(const RfData *data, guint shard, const RfRequests *requests);
/* Fills those places, for one shard. */
void rf_data_answer(RfData *data, guint shard, RfRequests *requests);
