/* Memory that lives as long as its model, and interning: equal things get equal pointers.
 * Every function may be called from any thread. */
#pragma once

#include <glib.h>

typedef struct RfStore RfStore;

RfStore *rf_store_new(void);
void rf_store_free(RfStore *store);

/* All results are owned by the store. */
gpointer rf_store_alloc(RfStore *store, gsize size);
gpointer rf_store_copy(RfStore *store, gconstpointer data, gsize size);
const char *rf_store_string(RfStore *store, const char *text);

/* The one copy of the @size bytes at @key, which must have no uninitialised padding.
 * @spare zeroed bytes follow it, for caches; they take no part in equality. */
gpointer rf_store_intern(RfStore *store, gconstpointer key, gsize size, gsize spare);

gsize rf_store_size(RfStore *store);

#define rf_store_new0(store, Type) ((Type *)rf_store_alloc((store), sizeof(Type)))
