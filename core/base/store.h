/* Memory that lives as long as its model, and interning: equal things get equal pointers.
 * Every function may be called from any thread. */
#pragma once

#include <glib.h>

typedef struct RfStore RfStore;

RfStore *rf_store_new(void);
void rf_store_free(RfStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfStore, rf_store_free)

/* All results are owned by the store. */
gpointer rf_store_alloc(RfStore *store, gsize size);
gpointer rf_store_copy(RfStore *store, gconstpointer data, gsize size);
const char *rf_store_string(RfStore *store, const char *text);

/* The one copy of the @size bytes at @key. Bytes are compared, so a key must have no padding on any
 * architecture: make it an array, or a struct that passes RF_ASSERT_UNPADDED(). */
gconstpointer rf_store_intern(RfStore *store, gconstpointer key, gsize size);
/* The same, with @spare zeroed bytes right after it, which take no part in equality. It is for a
 * struct whose last fields are caches. */
gpointer rf_store_intern_head(RfStore *store, gconstpointer key, gsize size, gsize spare);
/* The @memo_size bytes that belong to @key: zeroed at first, and aligned for any type. */
gpointer rf_store_memo(RfStore *store, gconstpointer key, gsize size, gsize memo_size);

/* A key of @size bytes holds so many of 32 bits, of 64 bits and pointers, and nothing else. */
#define RF_ASSERT_UNPADDED(size, n_numbers, n_words, n_pointers)                        \
  G_STATIC_ASSERT((size) == (n_numbers) * sizeof(guint) + (n_words) * sizeof(guint64) + \
                                (n_pointers) * sizeof(gpointer))

gsize rf_store_size(RfStore *store);

#define rf_store_new0(store, Type) ((Type *)rf_store_alloc((store), sizeof(Type)))
