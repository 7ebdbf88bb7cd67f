/* Cells as bytes. The two low bits of the first byte say what follows:
 *
 *   00  a natural number, in the other six bits;
 *   01  an integer of either sign, in those and the next byte;
 *   10  a truth value, or any other integer that needs no box;
 *   11  a box: its length, then its kind and number, then its items.
 *
 * Which of the first two a value takes cannot be predicted, so they are told apart without a
 * branch. Other numbers go seven bits a byte, low bits first, as in LEB128. */
#pragma once

#include "core/explore/terms/cells.h"

enum {
  RF_NUMBER_BYTES = 10,
  RF_MORE_BIT = 0x80,
  RF_BITS_A_BYTE = 7,
  /* The most that a cell takes, unless it is a box. */
  RF_CELL_BYTES = 1 + RF_NUMBER_BYTES,
  /* The bits that the cells of one byte may have, and those of two once the bias is added. */
  RF_ONE_BYTE_CELLS = 0x7e,
  RF_TWO_BYTE_CELLS = 0x7ffe,
  RF_TWO_BYTE_BIAS = 0x4000,
  RF_WIDE_TAG = 2,
  /* A box's kind is in these low bits of a number. An integer's box has 0 above them, and the
   * integer as its item. */
  RF_KIND_BITS = 3,
  RF_KIND_MASK = (1 << RF_KIND_BITS) - 1,
};

/* After RF_WIDE_TAG. A number follows the last two. */
enum { RF_WIDE_FALSE, RF_WIDE_TRUE, RF_WIDE_NATURAL, RF_WIDE_NEGATIVE };

static inline guint8 *rf_write_number(guint8 *to, guint64 number) {
  for (; G_UNLIKELY(number >= RF_MORE_BIT); number >>= RF_BITS_A_BYTE)
    *to++ = (guint8)(number | RF_MORE_BIT);
  *to++ = (guint8)number;
  return to;
}

static inline guint64 rf_read_number(const guint8 **from) {
  const guint8 *at = *from;
  guint64 number = *at & (RF_MORE_BIT - 1);
  for (guint shift = RF_BITS_A_BYTE; G_UNLIKELY(*at++ & RF_MORE_BIT); shift += RF_BITS_A_BYTE)
    number |= (guint64)(*at & (RF_MORE_BIT - 1)) << shift;
  *from = at;
  return number;
}

/* Returns the end of the copy. Both need slack. */
static inline guint8 *rf_bytes_copy(guint8 *to, const guint8 *from, gsize length) {
  for (gsize i = 0; i < length; i += RF_SLACK)
    memcpy(to + i, from + i, RF_SLACK);
  return to + length;
}

/* They need slack, and must be one at least. */
static inline guint64 rf_bytes_hash(const guint8 *bytes, gsize length) {
  guint64 hash = 0;
  guint64 word = 0;
  for (; length > sizeof word; length -= sizeof word, bytes += sizeof word) {
    memcpy(&word, bytes, sizeof word);
    hash = (hash ^ GUINT64_FROM_LE(word)) * RF_GOLDEN_RATIO;
    hash ^= hash >> RF_HALF_BITS;
  }
  memcpy(&word, bytes, sizeof word);
  hash ^= GUINT64_FROM_LE(word) & G_MAXUINT64 >> (sizeof word - length) * CHAR_BIT;
  return hash ^ hash >> RF_HALF_BITS;
}

static inline RfCell rf_boxed_at(const guint8 *bytes) {
  return (RfCell)((guint64)(guintptr)bytes << RF_CELL_TAG_BITS | RF_CELL_BOX);
}

static inline const guint8 *rf_boxed_bytes(RfCell box) {
  return (const guint8 *)(guintptr)((guint64)box >> RF_CELL_TAG_BITS);
}

/* With its header. */
static inline gsize rf_boxed_size(const guint8 *bytes) {
  const guint8 *body = bytes;
  const gsize length = rf_read_number(&body) >> RF_CELL_TAG_BITS;
  return (gsize)(body - bytes) + length;
}

static inline gboolean rf_cell_has_failed(RfCell cell) {
  if (!rf_cell_is_box(cell))
    return FALSE;
  const guint8 *at = rf_boxed_bytes(cell);
  rf_read_number(&at);
  return (*at & RF_KIND_MASK) == RF_CELL_FAILED;
}

/* The most bytes that it is written as. */
static inline gsize rf_cell_room(RfCell cell) {
  return rf_cell_is_box(cell) ? rf_boxed_size(rf_boxed_bytes(cell)) : RF_CELL_BYTES;
}

/* Returns the end of what it wrote, after which there must be slack. */
static inline guint8 *rf_cell_write(guint8 *to, RfCell cell) {
  if (G_LIKELY((((guint64)cell + RF_TWO_BYTE_BIAS) & ~(guint64)RF_TWO_BYTE_CELLS) == 0)) {
    const guint more = (guint64)cell > RF_ONE_BYTE_CELLS;
    const guint16 bytes = GUINT16_TO_LE((guint16)(2 * cell + more));
    memcpy(to, &bytes, sizeof bytes);
    return to + 1 + more;
  }
  if (rf_cell_is_box(cell))
    return rf_bytes_copy(to, rf_boxed_bytes(cell), rf_boxed_size(rf_boxed_bytes(cell)));
  const guint form = cell % 2 != 0 ? (cell == RF_CELL_TRUE ? RF_WIDE_TRUE : RF_WIDE_FALSE)
                     : cell < 0    ? RF_WIDE_NEGATIVE
                                   : RF_WIDE_NATURAL;
  *to++ = (guint8)(form << RF_CELL_TAG_BITS | RF_WIDE_TAG);
  return cell % 2 != 0 ? to : rf_write_number(to, (guint64)(cell < 0 ? ~cell : cell) >> 1);
}

/* A box borrows the bytes. */
static inline RfCell rf_cell_read(const guint8 **from) {
  const guint8 *at = *from;
  const guint first = *at;
  if (G_LIKELY((first & RF_WIDE_TAG) == 0)) {
    const guint more = first & 1;
    *from = at + 1 + more;
    return (gint16)(first | ((guint)at[more] << CHAR_BIT & -more)) >> 1;
  }
  if ((first & RF_CELL_TAG_MASK) == RF_CELL_BOX) {
    *from = at + rf_boxed_size(at);
    return rf_boxed_at(at);
  }
  const guint form = first >> RF_CELL_TAG_BITS;
  *from = at + 1;
  if (form <= RF_WIDE_TRUE)
    return rf_cell_truth(form == RF_WIDE_TRUE);
  const RfCell magnitude = (RfCell)(rf_read_number(from) << 1);
  return form == RF_WIDE_NEGATIVE ? -magnitude - 2 : magnitude;
}

static inline void rf_bytes_append_cell(RfBytes *out, RfCell cell) {
  rf_vector_reserve(out, out->length + rf_cell_room(cell) + RF_SLACK);
  out->length = (gsize)(rf_cell_write(out->at + out->length, cell) - out->at);
}
