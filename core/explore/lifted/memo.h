/* Results that are kept for an owner and some bytes. Any thread may recall while none remembers. */
#pragma once

#include "core/base/store.h"
#include "core/base/words.h"

typedef struct {
  gconstpointer owner;
  gconstpointer bytes; /* borrowed */
  gsize length;
} RfMemoKey;

GHashTable *rf_memo_new(void);
/* NULL if there is none. */
gconstpointer rf_memo_recall(GHashTable *memo, RfMemoKey key);
/* The key is copied to @store. */
void rf_memo_remember(GHashTable *memo, RfStore *store, RfMemoKey key, gconstpointer result);
