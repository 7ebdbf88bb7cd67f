#include "core/base/vector.h"

#include <stdlib.h>

enum { SHORT_RUN = 40 };

#define DEFINE_SORT(name, Type, compare)             \
  void name(Type *items, gsize n_items) {            \
    if (n_items > SHORT_RUN) {                       \
      qsort(items, n_items, sizeof *items, compare); \
      return;                                        \
    }                                                \
    for (gsize i = 1; i < n_items; i++) {            \
      const Type item = items[i];                    \
      gsize at = i;                                  \
      for (; at > 0 && items[at - 1] > item; at--)   \
        items[at] = items[at - 1];                   \
      items[at] = item;                              \
    }                                                \
  }

DEFINE_SORT(rf_sort_numbers, guint, rf_compare_numbers)
DEFINE_SORT(rf_sort_words, guint64, rf_compare_words)

#define DEFINE_SORT_DISTINCT(name, Type, sort)      \
  gsize name(Type *items, gsize n_items) {          \
    gsize kept = 0;                                 \
    sort(items, n_items);                           \
    for (gsize i = 0; i < n_items; i++)             \
      if (kept == 0 || items[i] != items[kept - 1]) \
        items[kept++] = items[i];                   \
    return kept;                                    \
  }

DEFINE_SORT_DISTINCT(rf_sort_distinct_numbers, guint, rf_sort_numbers)
DEFINE_SORT_DISTINCT(rf_sort_distinct_words, guint64, rf_sort_words)
