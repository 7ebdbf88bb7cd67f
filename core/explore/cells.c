/* The operators of eval.c, on cells. A property test holds the two together. */
#include "core/explore/cells.h"

#include "core/base/limits.h"
#include "core/syntax/arithmetic.h"
#include "core/syntax/eval.h"

/* An odd header holds, from its low end: that bit, the kind, and `number` unless it is an integer.
 */
enum { KIND_SHIFT = 1, KIND_MASK = 7, NUMBER_SHIFT = 4, BLOCK_BYTES = 16 * 1024 };

void rf_cell_write_other(RfBytes *out, const RfCell *cell) {
  const gboolean is_integer = cell->kind == RF_VALUE_INTEGER;
  rf_vector_reserve(out, out->length + 2 * RF_NUMBER_BYTES);
  guint8 *to = rf_write_number(out->at + out->length,
                               (is_integer ? 0 : (guint64)cell->number << NUMBER_SHIFT) |
                                   cell->kind << KIND_SHIFT | 1);
  if (cell->kind != RF_VALUE_BOOLEAN)
    to = rf_write_number(to, is_integer ? ~(guint64)cell->number : cell->length);
  out->length = (gsize)(to - out->at);
  rf_bytes_append(out, cell->bytes, cell->length);
}

RfCell rf_cell_read_other(guint64 header, const guint8 **from) {
  RfCell cell = {(gint64)(header >> NUMBER_SHIFT), .kind = header >> KIND_SHIFT & KIND_MASK};
  if (cell.kind == RF_VALUE_INTEGER) {
    cell.number = (gint64)~rf_read_number(from);
  } else if (cell.kind != RF_VALUE_BOOLEAN) {
    cell.length = (guint)rf_read_number(from);
    cell.bytes = *from;
    *from += cell.length;
  }
  return cell;
}

gboolean rf_cell_equal(const RfCell *a, const RfCell *b) {
  return a->kind == b->kind && a->number == b->number && a->length == b->length &&
         (a->length == 0 || memcmp(a->bytes, b->bytes, a->length) == 0);
}

void rf_cell_item(const RfCell *cell, guint index, RfCell *item) {
  const guint8 *at = cell->bytes;
  while (index-- > 0)
    rf_cell_read(&at);
  rf_cells_read(at, item, 1);
}

/* The arena keeps its first block. */

void rf_cell_arena_reset(RfCellArena *arena) {
  for (; arena->blocks.length > 1; arena->blocks.length--)
    g_free(arena->blocks.at[arena->blocks.length - 1]);
  arena->free = arena->blocks.length > 0 ? arena->blocks.at[0] : NULL;
  arena->n_free = arena->blocks.length > 0 ? BLOCK_BYTES : 0;
}

void rf_cell_arena_clear(RfCellArena *arena) {
  for (gsize i = 0; i < arena->blocks.length; i++)
    g_free(arena->blocks.at[i]);
  g_free(arena->blocks.at);
  g_free(arena->scratch.at);
}

/* A cell whose bytes are those in the arena's scratch. */
static RfCell keep_scratch(RfCellArena *arena, guint kind, gint64 number) {
  const gsize length = arena->scratch.length;
  if (length == 0)
    return (RfCell){number, .kind = kind};
  if (length > arena->n_free) {
    arena->n_free = MAX(length, BLOCK_BYTES);
    arena->free = *rf_vector_add(&arena->blocks) = g_malloc(arena->n_free);
  }
  const RfCell cell = {number, memcpy(arena->free, arena->scratch.at, length), (guint)length, kind};
  arena->free += length;
  arena->n_free -= length;
  return cell;
}

static RfCell gather(RfCellArena *arena, guint kind, gint64 number, const RfCell *items,
                     guint n_items) {
  arena->scratch.length = 0;
  for (guint i = 0; i < n_items; i++)
    rf_cell_write(&arena->scratch, &items[i]);
  return keep_scratch(arena, kind, number);
}

static gboolean is_compound(const RfCell *cell) {
  return cell->kind == RF_VALUE_TUPLE || cell->kind == RF_VALUE_LIST;
}

/* As RfValue counts them. Returns the depth. */
static guint count_parts(const RfCell *cell, guint *parts) {
  guint depth = 1;
  const guint8 *at = cell->bytes;
  ++*parts;
  for (gint64 i = 0; is_compound(cell) && i < cell->number; i++) {
    const RfCell item = rf_cell_read(&at);
    const guint own = count_parts(&item, parts) + 1;
    depth = MAX(depth, own);
  }
  return depth;
}

/* Every part and level takes a byte at least, so a short value needs no counting. */
static gboolean is_within_limits(const RfCell *cell) {
  guint parts = 0;
  return cell->length < MIN(RF_LIMIT_NESTING, RF_LIMIT_VALUE_PARTS) ||
         (count_parts(cell, &parts) <= RF_LIMIT_NESTING && parts <= RF_LIMIT_VALUE_PARTS);
}

static RfCell truth(gboolean holds) {
  return (RfCell){holds ? 1 : 0, .kind = RF_VALUE_BOOLEAN};
}

/* What is done to the text of a string is left to rf_eval(). */
static gboolean apply_to_text(RfCellArena *arena, guint op, const RfCell *operands,
                              guint n_operands, RfCell *result) {
  RfExpr literals[2] = {{RF_EXPR_VALUE}, {RF_EXPR_VALUE}};
  const RfExpr *args[] = {&literals[0], &literals[1]};
  for (guint i = 0; i < n_operands; i++)
    literals[i].value = rf_cell_to_value(arena->values, &operands[i]);
  const RfExpr expr = {RF_EXPR_OP, op, .n_args = n_operands, .args = args};
  const RfValue *value = rf_eval(&(RfEvaluator){.store = arena->values}, &expr, NULL, NULL);
  if (value != NULL)
    *result = rf_cell_from_value(arena->values, value);
  return value != NULL;
}

static gboolean apply_to_list(RfCellArena *arena, guint op, const RfCell *operands,
                              RfCell *result) {
  const RfCell *list = operands;
  const guint8 *rest = list->bytes;
  if (op == RF_OP_NULL || op == RF_OP_LENGTH) {
    *result = op == RF_OP_NULL ? truth(list->number == 0) : (RfCell){list->number};
    return TRUE;
  }
  if (op == RF_OP_APPEND) {
    arena->scratch.length = 0;
    rf_bytes_append(&arena->scratch, list->bytes, list->length);
    rf_cell_write(&arena->scratch, &operands[1]);
    *result = keep_scratch(arena, RF_VALUE_LIST, list->number + 1);
    return is_within_limits(result);
  }
  if (list->number == 0)
    return FALSE;
  *result = rf_cell_read(&rest);
  if (op == RF_OP_TAIL)
    *result =
        (RfCell){list->number - 1, rest, list->length - (guint)(rest - list->bytes), RF_VALUE_LIST};
  return TRUE;
}

/* No operand has failed. */
static gboolean apply_strictly(RfCellArena *arena, guint op, const RfCell *operands,
                               guint n_operands, RfCell *result) {
  const RfCell *a = operands;
  const RfCell *b = operands + n_operands - 1;
  switch (op) {
  case RF_CELL_MAKE_TUPLE:
  case RF_CELL_MAKE_LIST:
    *result = gather(arena, op == RF_CELL_MAKE_TUPLE ? RF_VALUE_TUPLE : RF_VALUE_LIST, n_operands,
                     operands, n_operands);
    return is_within_limits(result);
  case RF_OP_AND:
  case RF_OP_OR:
    *result = *b;
    return a->kind == RF_VALUE_BOOLEAN && b->kind == RF_VALUE_BOOLEAN;
  case RF_OP_EQ:
  case RF_OP_NE:
    *result = truth(rf_cell_equal(a, b) == (op == RF_OP_EQ));
    return TRUE;
  case RF_OP_NOT:
    *result = (RfCell){a->number == 0 ? 1 : 0, .kind = a->kind};
    return a->kind == RF_VALUE_BOOLEAN || (a->kind == RF_VALUE_INTEGER && (guint64)a->number <= 1);
  case RF_OP_FST:
  case RF_OP_SND:
    if (a->kind == RF_VALUE_TUPLE)
      rf_cell_item(a, op == RF_OP_SND ? 1 : 0, result);
    return a->kind == RF_VALUE_TUPLE;
  case RF_OP_CONCAT:
  case RF_OP_LENGTH:
    if (op == RF_OP_CONCAT || a->kind == RF_VALUE_ATOM)
      return apply_to_text(arena, op, operands, n_operands, result);
    G_GNUC_FALLTHROUGH;
  case RF_OP_HEAD:
  case RF_OP_TAIL:
  case RF_OP_NULL:
  case RF_OP_APPEND:
    return a->kind == RF_VALUE_LIST && apply_to_list(arena, op, operands, result);
  default:
    *result = (RfCell){.kind = rf_op_compares(op) ? RF_VALUE_BOOLEAN : RF_VALUE_INTEGER};
    return a->kind == RF_VALUE_INTEGER && b->kind == RF_VALUE_INTEGER &&
           rf_calculate(op, a->number, b->number, &result->number);
  }
}

void rf_cell_apply(RfCellArena *arena, guint op, const RfCell *operands, guint n_operands,
                   RfCell *result) {
  gboolean sound = TRUE;
  for (guint i = 0; i < n_operands; i++)
    sound &= operands[i].kind != RF_CELL_FAILED;
  if ((op == RF_OP_AND || op == RF_OP_OR) && operands->kind == RF_VALUE_BOOLEAN &&
      (operands->number != 0) == (op == RF_OP_OR))
    *result = *operands;
  else if (!sound || !apply_strictly(arena, op, operands, n_operands, result))
    *result = gather(arena, RF_CELL_FAILED, op, operands, n_operands);
}

RfCell rf_cell_from_value(RfStore *store, const RfValue *value) {
  if (value->kind == RF_VALUE_INTEGER || value->kind == RF_VALUE_BOOLEAN)
    return (RfCell){value->number, .kind = value->kind};
  if (value->kind == RF_VALUE_ATOM)
    return (RfCell){0, (const guint8 *)value->atom, (guint)strlen(value->atom), RF_VALUE_ATOM};
  RfBytes bytes = {0};
  for (guint i = 0; i < value->n_items; i++) {
    const RfCell item = rf_cell_from_value(store, value->items[i]);
    rf_cell_write(&bytes, &item);
  }
  const RfCell cell = {value->n_items, rf_store_copy(store, bytes.at, bytes.length),
                       (guint)bytes.length, value->kind};
  g_free(bytes.at);
  return cell;
}

const RfValue *rf_cell_to_value(RfStore *store, const RfCell *cell) {
  if (cell->kind == RF_CELL_FAILED)
    return NULL;
  if (cell->kind == RF_VALUE_INTEGER || cell->kind == RF_VALUE_BOOLEAN)
    return cell->kind == RF_VALUE_INTEGER ? rf_value_integer(store, cell->number)
                                          : rf_value_boolean(store, cell->number != 0);
  if (cell->kind == RF_VALUE_ATOM) {
    g_autofree char *name = g_strndup((const char *)cell->bytes, cell->length);
    return rf_value_atom(store, name);
  }
  g_autofree const RfValue **items = g_new0(const RfValue *, (gsize)cell->number + 1);
  const guint8 *at = cell->bytes;
  for (gint64 i = 0; i < cell->number; i++) {
    const RfCell item = rf_cell_read(&at);
    items[i] = rf_cell_to_value(store, &item);
  }
  return rf_value_compound(store, cell->kind, items, (guint)cell->number);
}

const RfExpr *rf_cell_to_expr(RfStore *store, const RfCell *cell, RfSpan span) {
  RfExpr expr = {RF_EXPR_VALUE, .span = span, .value = rf_cell_to_value(store, cell)};
  if (expr.value != NULL)
    return rf_store_copy(store, &expr, sizeof expr);
  g_autoptr(GPtrArray) args = g_ptr_array_new();
  for (const guint8 *at = cell->bytes; at < cell->bytes + cell->length;) {
    const RfCell operand = rf_cell_read(&at);
    g_ptr_array_add(args, (gpointer)rf_cell_to_expr(store, &operand, span));
  }
  expr.kind = cell->number < RF_N_OPS              ? RF_EXPR_OP
              : cell->number == RF_CELL_MAKE_TUPLE ? RF_EXPR_TUPLE
                                                   : RF_EXPR_LIST;
  expr.op = cell->number < RF_N_OPS ? (RfOp)cell->number : RF_OP_OR;
  expr.n_args = args->len;
  expr.args = rf_store_copy(store, args->pdata, args->len * sizeof(gpointer));
  return rf_store_copy(store, &expr, sizeof expr);
}
