/* Values without interning: cells to compute with, and bytes to store. Any thread may make them.
 *
 * Evaluation here is total. An operation that would be an error gives a *failed* cell, which holds
 * the operator and its operands, just as a term shows a closed expression that has no value.
 *
 * Invariant: two cells are the same value, or the same failed expression, just if they are written
 * as the same bytes; and no cell's bytes are the start of another's. */
#pragma once

#include "core/base/vector.h"
#include "core/syntax/ast.h"

#include <string.h>

typedef RF_VECTOR(guint8) RfBytes;

/* Beyond RfValueKind. */
enum { RF_CELL_FAILED = RF_VALUE_LIST + 1 };
/* Beyond RfOp: the makers of tuples and lists. */
enum { RF_CELL_MAKE_TUPLE = RF_N_OPS, RF_CELL_MAKE_LIST };

typedef struct {
  gint64 number;       /* an integer, a truth value, a number of items, or a failed operator */
  const guint8 *bytes; /* borrowed: the items or operands, written one after the other, or a name */
  guint length;
  guint kind;
} RfCell;

/* Field by field, which does not stall on a cell that has just been made. */
static inline void rf_cell_copy(RfCell *to, const volatile RfCell *from) {
  to->number = from->number;
  to->bytes = from->bytes;
  to->length = from->length;
  to->kind = from->kind;
}

/* Memory for the bytes of computed cells, which is taken back all at once. */
typedef struct {
  RfStore *values; /* borrowed: the model's, for the few operators that work on RfValue */
  RF_VECTOR(gpointer) blocks;
  guint8 *free;
  gsize n_free;
  RfBytes scratch;
} RfCellArena;

void rf_cell_arena_reset(RfCellArena *arena);
void rf_cell_arena_clear(RfCellArena *arena);

/* @op is an RfOp or a maker. The @result is none of the operands; see rf_cells_read() for why it is
 * not returned. */
void rf_cell_apply(RfCellArena *arena, guint op, const RfCell *operands, guint n_operands,
                   RfCell *result);
gboolean rf_cell_equal(const RfCell *a, const RfCell *b);
/* Of a tuple or a list. */
void rf_cell_item(const RfCell *cell, guint index, RfCell *item);

/* Its bytes lie in @store. */
RfCell rf_cell_from_value(RfStore *store, const RfValue *value);
/* NULL for a failed cell. */
const RfValue *rf_cell_to_value(RfStore *store, const RfCell *cell);
const RfExpr *rf_cell_to_expr(RfStore *store, const RfCell *cell, RfSpan span);

/* Numbers are written seven bits a byte, low bits first, as in LEB128. */

enum { RF_NUMBER_BYTES = 10, RF_MORE_BIT = 0x80, RF_BITS_A_BYTE = 7 };

static inline guint8 *rf_write_number(guint8 *to, guint64 number) {
  for (; number >= RF_MORE_BIT; number >>= RF_BITS_A_BYTE)
    *to++ = (guint8)(number | RF_MORE_BIT);
  *to++ = (guint8)number;
  return to;
}

static inline guint64 rf_read_number(const guint8 **from) {
  const guint8 *at = *from;
  guint64 number = *at & (RF_MORE_BIT - 1);
  for (guint shift = RF_BITS_A_BYTE; *at++ & RF_MORE_BIT; shift += RF_BITS_A_BYTE)
    number |= (guint64)(*at & (RF_MORE_BIT - 1)) << shift;
  *from = at;
  return number;
}

/* A cell starts with a number. An even one is twice a natural number, which is then the whole cell.
 * These two take all others. */
void rf_cell_write_other(RfBytes *out, const RfCell *cell);
RfCell rf_cell_read_other(guint64 header, const guint8 **from);

static inline void rf_cell_write(RfBytes *out, const RfCell *cell) {
  if (G_UNLIKELY(cell->kind != RF_VALUE_INTEGER || cell->number < 0)) {
    rf_cell_write_other(out, cell);
    return;
  }
  rf_vector_reserve(out, out->length + RF_NUMBER_BYTES);
  out->length =
      (gsize)(rf_write_number(out->at + out->length, (guint64)cell->number << 1) - out->at);
}

static inline RfCell rf_cell_read(const guint8 **from) {
  const guint64 header = rf_read_number(from);
  return G_LIKELY(header % 2 == 0) ? (RfCell){(gint64)(header >> 1)}
                                   : rf_cell_read_other(header, from);
}

/* The same for many, each made in its place: a processor stalls on copying whole what has just been
 * written in pieces. */
static inline void rf_cells_read(const guint8 *from, RfCell *cells, guint n_cells) {
  for (RfCell *cell = cells; cell < cells + n_cells; cell++) {
    const guint64 header = rf_read_number(&from);
    if (G_UNLIKELY(header % 2 != 0)) {
      const guint8 *rest = from;
      *cell = rf_cell_read_other(header, &rest);
      from = rest;
      continue;
    }
    memset(cell, 0, sizeof *cell);
    cell->number = (gint64)(header >> 1);
  }
}

static inline void rf_bytes_append(RfBytes *out, gconstpointer bytes, gsize length) {
  rf_vector_resize(out, out->length + length);
  if (length > 0)
    memcpy(out->at + out->length - length, bytes, length);
}
