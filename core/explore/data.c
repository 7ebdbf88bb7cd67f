/* Each shard is a hash table with linear probing, as in table.c. A slot keeps enough of the hash
 * for the table to grow without a look at the records. */
#include "core/explore/data.h"

enum { FIRST_SLOTS = 64, FIRST_BLOCK = 1024, LARGEST_BLOCK = 256 * 1024, LOOK_AHEAD = 16 };

RfData *rf_data_new(void) {
  RfData *data = g_new0(RfData, 1);
  for (RfDataShard *shard = data->shards; shard < data->shards + RF_N_SHARDS; shard++)
    *shard = (RfDataShard){rf_slots_new(FIRST_SLOTS), FIRST_SLOTS - 1};
  return data;
}

void rf_data_free(RfData *data) {
  for (RfDataShard *shard = data->shards; shard < data->shards + RF_N_SHARDS; shard++) {
    for (gsize i = 0; i < shard->blocks.length; i++)
      g_free(shard->blocks.at[i]);
    g_free(shard->blocks.at);
    g_free(shard->records.at);
    g_aligned_free(shard->slots);
  }
  g_free(data);
}

gsize rf_data_bytes(const RfData *data) {
  gsize bytes = 0;
  for (const RfDataShard *shard = data->shards; shard < data->shards + RF_N_SHARDS; shard++)
    bytes += rf_slots_soon(shard->records.length, shard->mask) * sizeof(guint64) +
             shard->records.length * sizeof(gpointer) + shard->n_bytes;
  return bytes;
}

/* Its high bits choose the shard, and its low ones the slot. */
static inline guint64 hash_of(guint kind, const guint8 *bytes, gsize length) {
  guint64 hash = kind * RF_GOLDEN_RATIO;
  guint64 word = 0;
  for (; length >= sizeof word; length -= sizeof word, bytes += sizeof word) {
    memcpy(&word, bytes, sizeof word);
    hash = (hash ^ hash >> RF_HALF_BITS ^ GUINT64_FROM_LE(word)) * RF_GOLDEN_RATIO;
  }
  for (word = 1; length > 0; length--)
    word = word << CHAR_BIT | bytes[length - 1];
  return rf_scramble(hash ^ word);
}

static inline guint shard_of(guint64 hash) {
  return (guint)(hash >> (RF_WORD_BITS - RF_SHARD_BITS));
}

static void grow(RfDataShard *shard) {
  guint64 *old = shard->slots;
  const gsize n_old = shard->mask + 1;
  shard->mask = 2 * n_old - 1;
  shard->slots = rf_slots_new(2 * n_old);
  for (gsize i = 0; i < n_old; i++) {
    gsize at = rf_high_half(old[i]) & shard->mask;
    while (old[i] != 0 && shard->slots[at] != 0)
      at = (at + 1) & shard->mask;
    shard->slots[at] |= old[i];
  }
  g_aligned_free(old);
}

static void add_record(RfDataShard *shard, guint kind, const guint8 *bytes, gsize length) {
  const gsize most = length + 2 * RF_NUMBER_BYTES;
  if (most > shard->n_free) {
    shard->n_free = MAX(most, CLAMP(shard->n_bytes, FIRST_BLOCK, LARGEST_BLOCK));
    shard->n_bytes += shard->n_free;
    shard->free = *rf_vector_add(&shard->blocks) = g_malloc(shard->n_free);
  }
  *rf_vector_add(&shard->records) = shard->free;
  guint8 *cells = rf_write_number(rf_write_number(shard->free, kind), length);
  if (length > 0)
    memcpy(cells, bytes, length);
  shard->n_free -= (gsize)(cells - shard->free) + length;
  shard->free = cells + length;
}

static inline gboolean holds(const guint8 *record, guint kind, const guint8 *bytes, gsize length) {
  return rf_read_number(&record) == kind && rf_read_number(&record) == length &&
         (length == 0 || memcmp(record, bytes, length) == 0);
}

/* Its slot, or the free one where it belongs. */
static inline gsize probe(const RfDataShard *shard, guint hash, guint kind, const guint8 *bytes,
                          gsize length) {
  gsize at = hash & shard->mask;
  for (guint64 slot; (slot = shard->slots[at]) != 0; at = (at + 1) & shard->mask)
    if (rf_high_half(slot) == hash &&
        holds(shard->records.at[rf_low_half(slot) - 1], kind, bytes, length))
      break;
  return at;
}

guint rf_data_find(const RfData *data, guint kind, const guint8 *bytes, gsize length) {
  const guint64 hash = hash_of(kind, bytes, length);
  const RfDataShard *shard = &data->shards[shard_of(hash)];
  const guint64 slot = shard->slots[probe(shard, rf_low_half(hash), kind, bytes, length)];
  return slot != 0 ? (rf_low_half(slot) - 1) * RF_N_SHARDS + shard_of(hash) : RF_NONE;
}

gsize rf_data_count(const RfData *data) {
  gsize count = 0;
  for (guint shard = 0; shard < RF_N_SHARDS; shard++)
    count += data->shards[shard].records.length;
  return count;
}

static inline guint intern(RfData *data, guint index, guint hash, guint kind, const guint8 *bytes,
                           gsize length) {
  RfDataShard *shard = &data->shards[index];
  const gsize at = probe(shard, hash, kind, bytes, length);
  if (shard->slots[at] != 0)
    return (rf_low_half(shard->slots[at]) - 1) * RF_N_SHARDS + index;
  add_record(shard, kind, bytes, length);
  shard->slots[at] = rf_join_halves(hash, (guint)shard->records.length);
  if (rf_slots_are_crowded(shard->records.length, shard->mask))
    grow(shard);
  return (guint)(shard->records.length - 1) * RF_N_SHARDS + index;
}

guint rf_data_add(RfData *data, guint kind, const guint8 *bytes, gsize length) {
  const guint64 hash = hash_of(kind, bytes, length);
  return intern(data, shard_of(hash), rf_low_half(hash), kind, bytes, length);
}

void rf_requests_reset(RfRequests *requests) {
  rf_vector_reserve(&requests->bytes, 1);
  for (guint shard = 0; shard < RF_N_SHARDS && requests->asked.length > 0; shard++)
    requests->by_shard[shard].length = 0;
  requests->bytes.length = requests->numbers.length = requests->asked.length = 0;
}

void rf_requests_clear(RfRequests *requests) {
  for (guint shard = 0; shard < RF_N_SHARDS; shard++)
    g_free(requests->by_shard[shard].at);
  g_free(requests->asked.at);
  g_free(requests->bytes.at);
  g_free(requests->numbers.at);
}

void rf_requests_sort_by_shard(RfRequests *requests) {
  for (gsize i = 0; i < requests->asked.length; i++) {
    const RfRequest *asked = &requests->asked.at[i];
    const guint64 hash = hash_of(asked->kind, requests->bytes.at + asked->start, asked->length);
    RfRequest *sorted = rf_vector_add(&requests->by_shard[shard_of(hash)]);
    *sorted = *asked;
    sorted->hash = rf_low_half(hash);
  }
}

void rf_data_expect(const RfData *data, guint shard, const RfRequests *requests) {
  const RfDataShard *own = &data->shards[shard];
  const RfRequest *all = requests->by_shard[shard].at;
  for (gsize i = 0; i < MIN(requests->by_shard[shard].length, LOOK_AHEAD); i++) {
    __builtin_prefetch(&own->slots[all[i].hash & own->mask]);
    __builtin_prefetch(requests->bytes.at + all[i].start);
  }
}

/* Where the first slot that @request probes leads, if it is likely the right one; else NULL. */
static inline const guint8 *const *likely_record(const RfDataShard *shard,
                                                 const RfRequest *request) {
  const guint64 slot = shard->slots[request->hash & shard->mask];
  return slot != 0 && rf_high_half(slot) == request->hash
             ? &shard->records.at[rf_low_half(slot) - 1]
             : NULL;
}

/* A datum that is known costs three cache misses, each of which is started well before. */
void rf_data_answer(RfData *data, guint shard, RfRequests *requests) {
  const RfDataShard *own = &data->shards[shard];
  const RfRequest *all = requests->by_shard[shard].at;
  const gsize n = requests->by_shard[shard].length;
  for (gsize i = 0; i < n; i++) {
    if (i + LOOK_AHEAD < n) {
      __builtin_prefetch(&own->slots[all[i + LOOK_AHEAD].hash & own->mask]);
      __builtin_prefetch(requests->bytes.at + all[i + LOOK_AHEAD].start);
      __builtin_prefetch(likely_record(own, &all[i + LOOK_AHEAD / 2]));
      const guint8 *const *record = likely_record(own, &all[i + LOOK_AHEAD / 4]);
      __builtin_prefetch(record != NULL ? *record : NULL);
    }
    requests->numbers.at[all[i].place] = intern(data, shard, all[i].hash, all[i].kind,
                                                requests->bytes.at + all[i].start, all[i].length);
  }
}
