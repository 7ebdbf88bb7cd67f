/* A growable array whose appends are inlined: GArray's cost a call, which the hot loops notice. */
#pragma once

#include "core/base/words.h"

#define RF_VECTOR(Type) \
  struct {              \
    Type *at;           \
    gsize length;       \
    gsize room;         \
  }

/* Makes room for @wanted items in all. */
#define rf_vector_reserve(vector, wanted)                                              \
  (G_LIKELY((wanted) <= (vector)->room)                                                \
       ? (void)0                                                                       \
       : (void)((vector)->at = rf_vector_grow((vector)->at, &(vector)->room, (wanted), \
                                              sizeof *(vector)->at)))

#define rf_vector_resize(vector, wanted) \
  (rf_vector_reserve(vector, (gsize)(wanted) + 1), (vector)->length = (wanted))

/* A pointer to a new last item. */
#define rf_vector_add(vector) \
  (rf_vector_reserve(vector, (vector)->length + 1), &(vector)->at[(vector)->length++])

static inline gpointer rf_vector_grow(gpointer items, gsize *room, gsize wanted, gsize item_size) {
  *room = MAX(wanted, *room + *room / 2 + 16);
  return g_realloc_n(items, *room, item_size);
}

typedef RF_VECTOR(guint) RfNumbers;
typedef RF_VECTOR(guint64) RfWords;

static inline gint rf_compare_numbers(gconstpointer left, gconstpointer right) {
  return (*(const guint *)left > *(const guint *)right) -
         (*(const guint *)left < *(const guint *)right);
}

static inline gint rf_compare_words(gconstpointer left, gconstpointer right) {
  return (*(const guint64 *)left > *(const guint64 *)right) -
         (*(const guint64 *)left < *(const guint64 *)right);
}

/* Of two pointers to strings. */
static inline gint rf_compare_strings(gconstpointer left, gconstpointer right) {
  return g_strcmp0(*(const char *const *)left, *(const char *const *)right);
}

/* Insertion sorts, for the short runs that are usual. */
void rf_sort_numbers(guint *items, gsize n_items);
void rf_sort_words(guint64 *items, gsize n_items);
/* These also drop repeats, and return how many items are left. */
gsize rf_sort_distinct_numbers(guint *items, gsize n_items);
gsize rf_sort_distinct_words(guint64 *items, gsize n_items);
