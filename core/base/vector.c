#include "core/base/vector.h"

enum { SHORT_RUN = 40, DIGIT_BITS = 8, N_DIGITS = 1 << DIGIT_BITS };

/* By insertion if they are few. Else it deals them, in place, by the highest digit in which any two
 * differ, and sorts each heap in the same way (McIlroy, Bostic and McIlroy's American flag sort).
 */
#define DEFINE_SORT(name, Type)                                                                    \
  static void name##_by_digit(Type *items, gsize n_items, guint shift) {                           \
    gsize next[N_DIGITS] = {0};                                                                    \
    gsize ends[N_DIGITS] = {0};                                                                    \
    for (gsize i = 0; i < n_items; i++)                                                            \
      ends[(items[i] >> shift) % N_DIGITS]++;                                                      \
    for (guint digit = 1; digit < N_DIGITS; digit++) {                                             \
      next[digit] = ends[digit - 1];                                                               \
      ends[digit] += next[digit];                                                                  \
    }                                                                                              \
    for (guint digit = 0; digit < N_DIGITS; digit++)                                               \
      while (next[digit] < ends[digit])                                                            \
        for (gsize i = next[digit]; i < ends[digit]; i++) {                                        \
          const Type item = items[i];                                                              \
          const gsize place = next[(item >> shift) % N_DIGITS]++;                                  \
          items[i] = items[place];                                                                 \
          items[place] = item;                                                                     \
        }                                                                                          \
    for (gsize digit = 0, start = 0; digit < N_DIGITS && shift > 0; start = ends[digit++])         \
      if (ends[digit] - start > 1)                                                                 \
        name(items + start, ends[digit] - start);                                                  \
  }                                                                                                \
                                                                                                   \
  void name(Type *items, gsize n_items) {                                                          \
    if (n_items > SHORT_RUN) {                                                                     \
      guint64 differences = 0;                                                                     \
      gboolean ascends = TRUE;                                                                     \
      for (gsize i = 1; i < n_items; i++) {                                                        \
        differences |= items[i] ^ items[0];                                                        \
        ascends &= items[i - 1] <= items[i];                                                       \
      }                                                                                            \
      if (!ascends)                                                                                \
        name##_by_digit(items, n_items, MAX(rf_bit_length(differences), DIGIT_BITS) - DIGIT_BITS); \
      return;                                                                                      \
    }                                                                                              \
    for (gsize i = 1; i < n_items; i++) {                                                          \
      const Type item = items[i];                                                                  \
      gsize at = i;                                                                                \
      for (; at > 0 && items[at - 1] > item; at--)                                                 \
        items[at] = items[at - 1];                                                                 \
      items[at] = item;                                                                            \
    }                                                                                              \
  }

DEFINE_SORT(rf_sort_numbers, guint)
DEFINE_SORT(rf_sort_words, guint64)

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
