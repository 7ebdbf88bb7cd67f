/* The terms that locations hold, where values are lifted. A *local state* is a control state with
 * the cells in its holes.
 *
 * Local states that recur are *numbered* in a table, so that a state holds each in a few bits, and
 * what they do can be recalled. That does not pay where almost every state has a new one. So when
 * the table outgrows its share of the states, the control states that fill it are *closed*: their
 * further local states, unless they are large, are *inline*, written out in each state as the
 * control state's id and then the cells.
 *
 * Invariant: a closed control state stays closed, so a local state that has been inline never gets
 * a number, and one term has one form in all states.
 *
 * Any number of threads may read the table. Only one that works alone may add to it. */
#pragma once

#include "core/explore/lifted/memo.h"
#include "core/explore/terms/cell-bytes.h"
#include "core/explore/terms/controls.h"

typedef struct {
  const RfControl *control;
  const RfCell *cells; /* borrowed */
  guint hash;
  guint n_boxed; /* the bytes of its boxes */
} RfLocalState;

/* Makes a local state of cells that are given one by one. A processor would stall on hashing their
 * bytes just after it has written them. */
typedef struct {
  guint64 hash;
  gsize n_boxed;
} RfDigest;

static inline RfDigest rf_digest_new(const RfControl *control) {
  return (RfDigest){control->id * RF_GOLDEN_RATIO};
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

static inline RfLocalState rf_digest_end(const RfDigest *digest, const RfControl *control,
                                         const RfCell *cells) {
  const guint64 hash = (digest->hash ^ digest->hash >> RF_HALF_BITS) * RF_GOLDEN_RATIO;
  return (RfLocalState){control, cells, rf_high_half(hash), (guint)digest->n_boxed};
}

/* At least the bytes that writing it touches. */
static inline gsize rf_local_state_room(const RfLocalState *local) {
  return RF_NUMBER_BYTES + (gsize)local->control->n_holes * RF_CELL_BYTES + local->n_boxed +
         RF_SLACK;
}

/* Returns the end of what it wrote. */
static inline guint8 *rf_local_state_write(guint8 *to, const RfLocalState *local) {
  const RfCell *cell = local->cells;
  const RfCell *const end = cell + local->control->n_holes;
  for (to = rf_write_number(to, local->control->id); cell < end; cell++)
    to = rf_cell_write(to, *cell);
  return to;
}

/* A copy whose cells and boxes lie in @store. */
RfLocalState rf_local_state_keep(RfStore *store, const RfLocalState *local);

struct RfLocalStates {
  RF_VECTOR(RfLocalState) numbered; /* from 1 */
  guint8 *tags;                     /* by slot: a byte of the hash; 0 if it is free */
  guint *numbers;                   /* by slot */
  gsize mask;
  RfStore *store;
  gsize allowance;         /* so many local states are numbered however few the states */
  GHashTable *memo;        /* of what firings gave */
  const guint *call_roots; /* by definition: the first of its component */
};

/* An @allowance of 0 is the default. */
RfLocalStates *rf_local_states_new(guint allowance);
void rf_local_states_free(RfLocalStates *locals);
gsize rf_local_states_bytes(const RfLocalStates *locals);

/* A *member* is a local state's number, or with this bit its place among a view's inline local
 * states. */
#define RF_INLINE (1U << 31)

/* One thread's view: the table, and the inline local states of the state at hand and its
 * successors. */
typedef struct {
  const RfControls *controls;
  RfLocalStates *locals;
  RF_VECTOR(RfLocalState) inlined;
  RfCellArena arena; /* of their cells */
  RfWords order;
} RfLocalView;

RfLocalView rf_local_view_new(const RfControls *controls);
void rf_local_view_clear(RfLocalView *view);

/* Forgets its inline local states. */
static inline void rf_local_view_reset(RfLocalView *view) {
  view->inlined.length = 0;
  rf_cell_arena_reset(&view->arena);
}

static inline const RfLocalState *rf_local_state(const RfLocalView *view, guint member) {
  return member & RF_INLINE ? &view->inlined.at[member - RF_INLINE]
                            : &view->locals->numbered.at[member];
}

/* The member for @local, whose cells must last as long as the view's. RF_NONE if it is to get a
 * number, unless the thread works @alone. */
guint rf_local_view_add(RfLocalView *view, const RfLocalState *local, gboolean alone);

/* Adds the inline local state that is written at @from, whose bytes it borrows, and returns its
 * member. */
guint rf_local_view_read(RfLocalView *view, const guint8 **from);

/* Replaces the inline @members, so that equal local states have one member, and their order depends
 * on their contents alone. The new ones are the last of `inlined`. */
void rf_local_view_rank(RfLocalView *view, guint *members, guint n_members);
