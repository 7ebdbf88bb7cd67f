#include "core/base/store.h"
#include "core/base/words.h"

#include <string.h>

enum { CHUNK_BYTES = 64 * 1024, ALIGNMENT = 8 };

/* Its key follows it, and so is aligned as it is. */
typedef struct {
  _Alignas(ALIGNMENT) gconstpointer data;
  guint size;
  guint hash;
} Entry;

struct RfStore {
  GMutex lock;
  GPtrArray *chunks;
  char *free_space;
  gsize free_bytes;
  gsize size;
  GHashTable *entries; /* a set of Entry */
};

static guint entry_hash(gconstpointer entry) {
  return ((const Entry *)entry)->hash;
}

static gboolean entry_equal(gconstpointer left, gconstpointer right) {
  const Entry *a = left;
  const Entry *b = right;
  return a->size == b->size && memcmp(a->data, b->data, a->size) == 0;
}

static guint hash_bytes(const char *data, gsize size) {
  guint64 hash = size;
  for (gsize at = 0; at < size; at += sizeof(guint64)) {
    guint64 word = 0;
    if (size - at >= sizeof word)
      memcpy(&word, data + at, sizeof word);
    else
      memcpy(&word, data + at, size - at);
    hash = (hash ^ word) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    hash ^= rf_high_half(hash);
  }
  return (guint)hash;
}

RfStore *rf_store_new(void) {
  RfStore *store = g_new0(RfStore, 1);
  g_mutex_init(&store->lock);
  store->chunks = g_ptr_array_new_with_free_func(g_free);
  store->entries = g_hash_table_new(entry_hash, entry_equal);
  return store;
}

void rf_store_free(RfStore *store) {
  g_hash_table_unref(store->entries);
  g_ptr_array_unref(store->chunks);
  g_mutex_clear(&store->lock);
  g_free(store);
}

static gpointer new_chunk(RfStore *store, gsize size) {
  gpointer chunk = g_malloc0(size);
  g_ptr_array_add(store->chunks, chunk);
  store->size += size;
  return chunk;
}

static gsize aligned(gsize size) {
  return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static gpointer alloc_locked(RfStore *store, gsize size) {
  size = aligned(MAX(size, 1));
  if (size > CHUNK_BYTES / 8)
    return new_chunk(store, size);
  if (size > store->free_bytes) {
    store->free_space = new_chunk(store, CHUNK_BYTES);
    store->free_bytes = CHUNK_BYTES;
  }
  char *block = store->free_space;
  store->free_space += size;
  store->free_bytes -= size;
  return block;
}

gpointer rf_store_alloc(RfStore *store, gsize size) {
  g_mutex_lock(&store->lock);
  gpointer block = alloc_locked(store, size);
  g_mutex_unlock(&store->lock);
  return block;
}

gpointer rf_store_copy(RfStore *store, gconstpointer data, gsize size) {
  gpointer block = rf_store_alloc(store, size);
  return size > 0 ? memcpy(block, data, size) : block;
}

gpointer rf_store_intern_head(RfStore *store, gconstpointer key, gsize size, gsize spare) {
  /* Mixing in @spare keeps records of different types apart. */
  const Entry wanted = {key, (guint)size, hash_bytes(key, size) + (guint)spare};
  g_mutex_lock(&store->lock);
  Entry *entry = g_hash_table_lookup(store->entries, &wanted);
  if (entry == NULL) {
    entry = alloc_locked(store, sizeof(Entry) + size + spare);
    *entry = (Entry){memcpy(entry + 1, key, size), wanted.size, wanted.hash};
    g_hash_table_add(store->entries, entry);
  }
  g_mutex_unlock(&store->lock);
  return entry + 1;
}

gconstpointer rf_store_intern(RfStore *store, gconstpointer key, gsize size) {
  return rf_store_intern_head(store, key, size, 0);
}

gpointer rf_store_memo(RfStore *store, gconstpointer key, gsize size, gsize memo_size) {
  char *head = rf_store_intern_head(store, key, size, aligned(size) - size + memo_size);
  return head + aligned(size);
}

const char *rf_store_string(RfStore *store, const char *text) {
  return rf_store_intern(store, text, strlen(text) + 1);
}

gsize rf_store_size(RfStore *store) {
  g_mutex_lock(&store->lock);
  const gsize size = store->size;
  g_mutex_unlock(&store->lock);
  return size;
}
