/* Values without interning: a word to compute with, and bytes to store. Any thread may make them.
 *
 * A cell is twice an integer, a truth value, or the address of a *box*: the bytes of any other
 * value, which it borrows, and after which RF_SLACK more can be read. Evaluation here is total. An
 * operation that would be an error gives a *failed* box, which holds the operator and its operands,
 * just as a term shows a closed expression that has no value.
 *
 * Invariant: two cells are the same value, or the same failed expression, just if they are written
 * as the same bytes; and no cell's bytes are the start of another's. */
#pragma once

#include "core/base/vector.h"
#include "core/syntax/ast.h"

#include <string.h>

typedef RF_VECTOR(guint8) RfBytes;

typedef gint64 RfCell;

/* The two low bits of a cell, and of the first byte that it is written as. */
enum { RF_CELL_TAG_BITS = 2, RF_CELL_TAG_MASK = 3, RF_CELL_BOX = 3 };

enum { RF_CELL_FALSE = 1, RF_CELL_TRUE = 5, RF_NO_CELL = 9 };

/* Short runs of bytes are hashed and copied in whole words, which may reach this far past them. */
enum { RF_SLACK = 16 };

/* Beyond RfValueKind. */
enum { RF_CELL_FAILED = RF_VALUE_LIST + 1 };
/* Beyond RfOp: the makers of tuples and lists, and an RfForm. */
enum { RF_CELL_MAKE_TUPLE = RF_N_OPS, RF_CELL_MAKE_LIST, RF_CELL_FORM };

/* A call, conditional or list expression, with a variable for each of its largest closed parts. A
 * failed one is the `name` and those parts. */
typedef struct {
  const RfExpr *expr;
  guint n_holes;
  const RfVariable *const *holes;
  RfCell name;
} RfForm;

/* The one form of that @text in @store, which is a copy of @form if there was none. */
const RfForm *rf_form_intern(RfStore *store, const char *text, RfForm form);

static inline gboolean rf_cell_is_box(RfCell cell) {
  return (cell & RF_CELL_TAG_MASK) == RF_CELL_BOX;
}

static inline RfCell rf_cell_truth(gboolean holds) {
  return holds ? RF_CELL_TRUE : RF_CELL_FALSE;
}

/* What a cell of any kind holds. */
typedef struct {
  guint kind;
  guint length;        /* of `items` */
  gint64 number;       /* an integer, a truth value, a number of items, or a failed operator */
  const guint8 *items; /* borrowed: the items or operands, written one after the other, or a name */
} RfContents;

RfContents rf_cell_open(RfCell cell);

/* An order that depends on their values alone. */
gint rf_boxed_compare(RfCell a, RfCell b);

static inline gint rf_cells_compare(RfCell a, RfCell b) {
  if (G_UNLIKELY(rf_cell_is_box(a) || rf_cell_is_box(b)))
    return rf_boxed_compare(a, b);
  return (a > b) - (a < b);
}

/* Memory for computed boxes and arrays of cells, which is taken back all at once. */
typedef struct {
  RfStore *values; /* borrowed: the model's, for the few operators that work on RfValue */
  RF_VECTOR(gpointer) blocks;
  guint8 *free; /* aligned for a cell */
  gsize n_free;
} RfCellArena;

enum { RF_ARENA_BLOCK_BYTES = 16 * 1024 };

/* It keeps its first block. */
static inline void rf_cell_arena_reset(RfCellArena *arena) {
  for (; G_UNLIKELY(arena->blocks.length > 1); arena->blocks.length--)
    g_free(arena->blocks.at[arena->blocks.length - 1]);
  arena->free = arena->blocks.length > 0 ? arena->blocks.at[0] : NULL;
  arena->n_free = arena->blocks.length > 0 ? RF_ARENA_BLOCK_BYTES : 0;
}

void rf_cell_arena_clear(RfCellArena *arena);
/* Starts a block of @size bytes at least. */
void rf_cell_arena_grow(RfCellArena *arena, gsize size);

static inline RfCell *rf_cells_new(RfCellArena *arena, gsize n_cells) {
  const gsize size = n_cells * sizeof(RfCell);
  if (G_UNLIKELY(size >= arena->n_free))
    rf_cell_arena_grow(arena, size);
  RfCell *cells = (RfCell *)(gpointer)arena->free;
  arena->free += size;
  arena->n_free -= size;
  return cells;
}

/* For an @op of one operand, @b is @a again. */
RfCell rf_cell_apply(RfCellArena *arena, RfOp op, RfCell a, RfCell b);
/* A tuple or a list, as the @maker says. */
RfCell rf_cell_make(RfCellArena *arena, guint maker, const RfCell *items, guint n_items);
/* The value of @form with these @operands in its holes, by rf_eval(). */
RfCell rf_cell_evaluate(RfCellArena *arena, const RfForm *form, const RfCell *operands);
/* The same, where it is known to fail. */
RfCell rf_cell_fail_form(RfCellArena *arena, const RfForm *form, const RfCell *operands);
/* Of a tuple or a list. */
RfCell rf_cell_item(RfCell cell, guint index);

/* Its box lies in @store. */
RfCell rf_cell_from_value(RfStore *store, const RfValue *value);
/* NULL for a failed cell. */
const RfValue *rf_cell_to_value(RfStore *store, RfCell cell);
const RfExpr *rf_cell_to_expr(RfStore *store, RfCell cell, RfSpan span);
