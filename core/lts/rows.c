#include "core/lts/rows.h"

enum { FIRST_ENTRIES = 16 };

void rf_rows_clear(RfRows *rows) {
  g_free(rows->words.at);
  g_free(rows->rows.at);
  g_free(rows->table.at);
}

void rf_rows_reset(RfRows *rows) {
  rows->words.length = rows->rows.length = rows->table.length = 0;
}

gsize rf_rows_bytes(const RfRows *rows) {
  return rows->words.length * sizeof(guint64) + rows->rows.length * sizeof(RfRow) +
         rows->table.length * sizeof(guint);
}

static void grow_table(RfRows *rows) {
  const gsize n_entries = MAX(2 * rows->table.length, FIRST_ENTRIES);
  rf_vector_resize(&rows->table, n_entries);
  memset(rows->table.at, 0, n_entries * sizeof(guint));
  for (guint number = 0; number < rows->rows.length; number++) {
    gsize at = rows->rows.at[number].hash & (n_entries - 1);
    while (rows->table.at[at] != 0)
      at = (at + 1) & (n_entries - 1);
    rows->table.at[at] = number + 1;
  }
}

guint rf_rows_number(RfRows *rows, const guint64 *words, gsize length) {
  guint64 hash = length;
  for (gsize i = 0; i < length; i++)
    hash = (hash ^ hash >> RF_HALF_BITS ^ words[i]) * RF_GOLDEN_RATIO;
  const RfRow row = {rows->words.length, (guint)length, (guint)rf_scramble(hash)};
  if (2 * rows->rows.length >= rows->table.length)
    grow_table(rows);
  const gsize mask = rows->table.length - 1;
  gsize at = row.hash & mask;
  for (; rows->table.at[at] != 0; at = (at + 1) & mask) {
    const RfRow *known = &rows->rows.at[rows->table.at[at] - 1];
    if (known->hash == row.hash && known->length == length &&
        (length == 0 || memcmp(rows->words.at + known->start, words, length * sizeof *words) == 0))
      return rows->table.at[at] - 1;
  }
  rf_vector_resize(&rows->words, row.start + length);
  for (gsize i = 0; i < length; i++)
    rows->words.at[row.start + i] = words[i];
  *rf_vector_add(&rows->rows) = row;
  rows->table.at[at] = (guint)rows->rows.length;
  return rows->table.at[at] - 1;
}

gboolean rf_rows_contain(const RfRows *rows, guint number, guint64 word) {
  guint length = 0;
  const guint64 *words = rf_rows_get(rows, number, &length);
  while (length > 1) {
    words += words[length / 2] <= word ? length / 2 : 0;
    length -= length / 2;
  }
  return length == 1 && *words == word;
}
