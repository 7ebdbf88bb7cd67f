/* The terms that locations hold, where values are lifted. A *datum* is a kind with the cells in its
 * holes.
 *
 * Data that recur are *numbered* in a table, so that a state holds each in a few bits, and what
 * they do can be recalled. That does not pay where almost every state has a new one. So when the
 * table outgrows its share of the states, the kinds that fill it are *closed*: their further data,
 * unless they are large, are *inline*, written out in each state as the kind's id and then the
 * cells.
 *
 * Invariant: a closed kind stays closed, so a datum that has been inline never gets a number, and
 * one term has one form in all states.
 *
 * Any number of threads may read the table. Only one that works alone may add to it. */
#pragma once

#include "core/explore/lifted/memo.h"
#include "core/explore/terms/cell-bytes.h"
#include "core/explore/terms/controls.h"

typedef struct {
  const RfKind *kind;
  const RfCell *cells; /* borrowed */
  guint hash;
  guint n_boxed; /* the bytes of its boxes */
} RfDatum;

/* Makes a datum of cells that are given one by one. A processor would stall on hashing their bytes
 * just after it has written them. */
typedef struct {
  guint64 hash;
  gsize n_boxed;
} RfDigest;

static inline RfDigest rf_digest_new(const RfKind *kind) {
  return (RfDigest){kind->id * RF_GOLDEN_RATIO};
}

static inline void rf_digest_add(RfDigest *digest, RfCell cell) {
  guint64 word = (guint64)cell;
  if (G_UNLIKELY(rf_cell_is_box(cell))) {
    const gsize size = rf_boxed_size(rf_boxed_bytes(cell));
    digest->n_boxed += size;
    word = rf_bytes_hash(rf_boxed_bytes(cell), size);
  }
  digest->hash = (digest->hash + word) * RF_GOLDEN_RATIO;
}

static inline RfDatum rf_digest_end(const RfDigest *digest, const RfKind *kind,
                                    const RfCell *cells) {
  const guint64 hash = (digest->hash ^ digest->hash >> RF_HALF_BITS) * RF_GOLDEN_RATIO;
  return (RfDatum){kind, cells, rf_high_half(hash), (guint)digest->n_boxed};
}

/* At least the bytes that writing it touches. */
static inline gsize rf_datum_room(const RfDatum *datum) {
  return RF_NUMBER_BYTES + (gsize)datum->kind->n_holes * RF_CELL_BYTES + datum->n_boxed + RF_SLACK;
}

/* Returns the end of what it wrote. */
static inline guint8 *rf_datum_write(guint8 *to, const RfDatum *datum) {
  const RfCell *cell = datum->cells;
  const RfCell *const end = cell + datum->kind->n_holes;
  for (to = rf_write_number(to, datum->kind->id); cell < end; cell++)
    to = rf_cell_write(to, *cell);
  return to;
}

/* A copy whose cells and boxes lie in @store. */
RfDatum rf_datum_keep(RfStore *store, const RfDatum *datum);

struct RfData {
  RF_VECTOR(RfDatum) numbered; /* from 1 */
  guint8 *tags;                /* by slot: a byte of the hash; 0 if it is free */
  guint *numbers;              /* by slot */
  gsize mask;
  RfStore *store;
  gsize allowance;         /* so many data are numbered however few the states */
  GHashTable *memo;        /* of what firings gave */
  const guint *call_roots; /* by definition: the first of its family */
};

/* An @allowance of 0 is the default. */
RfData *rf_data_new(guint allowance);
void rf_data_free(RfData *data);
gsize rf_data_bytes(const RfData *data);

/* A *member* is a datum's number, or with this bit its place among a view's inline data. */
#define RF_INLINE (1U << 31)

/* One thread's view: the table, and the inline data of the state at hand and its successors. */
typedef struct {
  const RfKinds *kinds;
  RfData *data;
  RF_VECTOR(RfDatum) inlined;
  RfCellArena arena; /* of their cells */
  RfWords order;
} RfDataView;

RfDataView rf_data_view_new(const RfKinds *kinds);
void rf_data_view_clear(RfDataView *view);

/* Forgets its inline data. */
static inline void rf_data_view_reset(RfDataView *view) {
  view->inlined.length = 0;
  rf_cell_arena_reset(&view->arena);
}

static inline const RfDatum *rf_datum(const RfDataView *view, guint member) {
  return member & RF_INLINE ? &view->inlined.at[member - RF_INLINE]
                            : &view->data->numbered.at[member];
}

/* The member for @datum, whose cells must last as long as the view's. RF_NONE if it is to get a
 * number, unless the thread works @alone. */
guint rf_data_view_add(RfDataView *view, const RfDatum *datum, gboolean alone);

/* Adds the inline datum that is written at @from, whose bytes it borrows, and returns its member.
 */
guint rf_data_view_read(RfDataView *view, const guint8 **from);

/* Replaces the inline @members, so that equal data have one member, and their order depends on
 * their contents alone. The new ones are the last of `inlined`. */
void rf_data_view_rank(RfDataView *view, guint *members, guint n_members);
