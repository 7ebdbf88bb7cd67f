#include "core/explore/lifted/memo.h"

static guint hash_key(gconstpointer data) {
  const RfMemoKey *key = data;
  guint64 hash = (gsize)key->owner;
  for (gsize i = 0; i < key->length; i++)
    hash = (hash ^ hash >> RF_HALF_BITS ^ ((const guint8 *)key->bytes)[i]) * RF_GOLDEN_RATIO;
  return rf_high_half(hash * RF_GOLDEN_RATIO);
}

static gboolean keys_equal(gconstpointer left, gconstpointer right) {
  const RfMemoKey *a = left;
  const RfMemoKey *b = right;
  return a->owner == b->owner && a->length == b->length &&
         (a->length == 0 || memcmp(a->bytes, b->bytes, a->length) == 0);
}

GHashTable *rf_memo_new(void) {
  return g_hash_table_new(hash_key, keys_equal);
}

gconstpointer rf_memo_recall(GHashTable *memo, RfMemoKey key) {
  return g_hash_table_lookup(memo, &key);
}

void rf_memo_remember(GHashTable *memo, RfStore *store, RfMemoKey key, gconstpointer result) {
  key.bytes = rf_store_copy(store, key.bytes, key.length);
  g_hash_table_insert(memo, rf_store_copy(store, &key, sizeof key), (gpointer)result);
}
