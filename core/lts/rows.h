/* Rows of words, each numbered once, in the order in which they first come. */
#pragma once

#include "core/base/vector.h"

typedef struct {
  gsize start;
  guint length;
  guint hash;
} RfRow;

/* Zeroed, it is empty. */
typedef struct {
  RfWords words;
  RF_VECTOR(RfRow) rows;
  RfNumbers table; /* numbers plus one, by hash; its length is 0 or a power of two */
} RfRows;

void rf_rows_clear(RfRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfRows, rf_rows_clear)
/* Forgets them all, in constant time. */
void rf_rows_reset(RfRows *rows);
gsize rf_rows_bytes(const RfRows *rows);

/* @words must not lie in @rows. */
guint rf_rows_number(RfRows *rows, const guint64 *words, gsize length);

/* Valid until the next row is added. */
static inline const guint64 *rf_rows_get(const RfRows *rows, guint number, guint *length) {
  *length = rows->rows.at[number].length;
  return rows->words.at + rows->rows.at[number].start;
}

/* Of a row that is sorted. */
gboolean rf_rows_contain(const RfRows *rows, guint number, guint64 word);
