/* The operators of eval.c, on cells. A property test holds the two together. */
#include "core/base/limits.h"
#include "core/explore/terms/cell-bytes.h"
#include "core/syntax/arithmetic.h"
#include "core/syntax/eval.h"

/* Room for the two numbers before a box's items, which are below 2^35. */
enum { HEADER_BYTES = 16 };

/* Not for an integer's. */
static inline RfContents open_box(RfCell box) {
  const guint8 *at = rf_boxed_bytes(box);
  const gsize length = rf_read_number(&at) >> RF_CELL_TAG_BITS;
  const guint8 *end = at + length;
  const guint64 header = rf_read_number(&at);
  return (RfContents){header & RF_KIND_MASK, (guint)(end - at), (gint64)(header >> RF_KIND_BITS),
                      at};
}

RfContents rf_cell_open(RfCell cell) {
  if (cell % 2 == 0)
    return (RfContents){RF_VALUE_INTEGER, .number = cell / 2};
  if (!rf_cell_is_box(cell))
    return (RfContents){RF_VALUE_BOOLEAN, .number = cell == RF_CELL_TRUE};
  RfContents contents = open_box(cell);
  if (contents.kind == RF_VALUE_INTEGER)
    return (RfContents){RF_VALUE_INTEGER, .number = (gint64)rf_read_number(&contents.items)};
  return contents;
}

gint rf_boxed_compare(RfCell a, RfCell b) {
  if (!rf_cell_is_box(a) || !rf_cell_is_box(b))
    return rf_cell_is_box(a) - rf_cell_is_box(b);
  const guint8 *x = rf_boxed_bytes(a);
  const guint8 *y = rf_boxed_bytes(b);
  for (const guint8 *end = x + rf_boxed_size(x); x < end; x++, y++)
    if (*x != *y)
      return *x - *y;
  return 0;
}

RfCell rf_cell_item(RfCell cell, guint index) {
  const guint8 *at = open_box(cell).items;
  while (index-- > 0)
    rf_cell_read(&at);
  return rf_cell_read(&at);
}

void rf_cell_arena_grow(RfCellArena *arena, gsize size) {
  arena->n_free = MAX(size, RF_ARENA_BLOCK_BYTES);
  arena->free = *rf_vector_add(&arena->blocks) = g_malloc(arena->n_free);
}

void rf_cell_arena_clear(RfCellArena *arena) {
  for (gsize i = 0; i < arena->blocks.length; i++)
    g_free(arena->blocks.at[i]);
  g_free(arena->blocks.at);
}

/* Where to write the items of a box, which take @room bytes at most. */
static inline guint8 *begin_box(RfCellArena *arena, gsize room) {
  if (G_UNLIKELY(HEADER_BYTES + room + RF_SLACK > arena->n_free))
    rf_cell_arena_grow(arena, HEADER_BYTES + room + RF_SLACK);
  return arena->free + HEADER_BYTES;
}

/* Returns its start. */
static inline guint8 *write_number_before(guint8 *end, guint64 number) {
  for (guint64 rest = number; G_UNLIKELY(rest >= RF_MORE_BIT); rest >>= RF_BITS_A_BYTE)
    end--;
  rf_write_number(end - 1, number);
  return end - 1;
}

static inline RfCell end_box(RfCellArena *arena, guint8 *end, guint kind, gint64 number) {
  guint8 *body =
      write_number_before(arena->free + HEADER_BYTES, (guint64)number << RF_KIND_BITS | kind);
  const gsize used = ((gsize)(end - arena->free) / sizeof(RfCell) + 1) * sizeof(RfCell);
  arena->n_free -= used;
  arena->free += used;
  return rf_boxed_at(
      write_number_before(body, (guint64)(end - body) << RF_CELL_TAG_BITS | RF_CELL_BOX));
}

static inline RfCell gather(RfCellArena *arena, guint kind, gint64 number, const RfCell *items,
                            guint n_items) {
  gsize room = 0;
  for (guint i = 0; i < n_items; i++)
    room += rf_cell_room(items[i]);
  guint8 *to = begin_box(arena, room);
  for (guint i = 0; i < n_items; i++)
    to = rf_cell_write(to, items[i]);
  return end_box(arena, to, kind, number);
}

/* A box with these @contents, and then the item @last unless that is RF_NO_CELL. */
static inline RfCell copy_box(RfCellArena *arena, const RfContents *contents, RfCell last) {
  guint8 *to = begin_box(arena, contents->length + rf_cell_room(last));
  to = rf_bytes_copy(to, contents->items, contents->length);
  return end_box(arena, last != RF_NO_CELL ? rf_cell_write(to, last) : to, contents->kind,
                 contents->number + (last != RF_NO_CELL));
}

static RfCell integer(RfCellArena *arena, gint64 number) {
  RfCell cell = 0;
  if (G_LIKELY(!__builtin_add_overflow(number, number, &cell)))
    return cell;
  return end_box(arena, rf_write_number(begin_box(arena, RF_NUMBER_BYTES), (guint64)number),
                 RF_VALUE_INTEGER, 0);
}

static RfCell make_cell(RfCellArena *arena, const RfValue *value) {
  if (value->kind == RF_VALUE_INTEGER)
    return integer(arena, value->number);
  if (value->kind == RF_VALUE_BOOLEAN)
    return rf_cell_truth(value->number != 0);
  if (value->kind == RF_VALUE_ATOM) {
    guint8 *name = begin_box(arena, strlen(value->atom));
    return end_box(arena, (guint8 *)g_stpcpy((char *)name, value->atom), RF_VALUE_ATOM, 0);
  }
  g_autofree RfCell *items = g_new0(RfCell, value->n_items + 1);
  for (guint i = 0; i < value->n_items; i++)
    items[i] = make_cell(arena, value->items[i]);
  return gather(arena, value->kind, value->n_items, items, value->n_items);
}

/* As RfValue counts them. Returns the depth. */
G_NO_INLINE static guint count_parts(RfCell cell, guint *parts) {
  const RfContents contents = rf_cell_open(cell);
  const gboolean is_compound = contents.kind == RF_VALUE_TUPLE || contents.kind == RF_VALUE_LIST;
  const guint8 *at = contents.items;
  guint depth = 1;
  ++*parts;
  for (gint64 i = 0; is_compound && i < contents.number; i++) {
    const guint own = count_parts(rf_cell_read(&at), parts) + 1;
    depth = MAX(depth, own);
  }
  return depth;
}

/* What follows gives RF_NO_CELL where the operation fails. */

/* Every part and level takes a byte at least, so a short value needs no counting. */
static inline RfCell within_limits(RfCell box) {
  guint parts = 0;
  return rf_boxed_size(rf_boxed_bytes(box)) < MIN(RF_LIMIT_NESTING, RF_LIMIT_VALUE_PARTS) ||
                 (count_parts(box, &parts) <= RF_LIMIT_NESTING && parts <= RF_LIMIT_VALUE_PARTS)
             ? box
             : RF_NO_CELL;
}

/* What is done to the text of a string, or to all items of a list, is left to rf_eval(). */
G_NO_INLINE static RfCell apply_to_values(RfCellArena *arena, RfOp op, RfCell a, RfCell b) {
  const RfExpr literals[] = {{RF_EXPR_VALUE, .value = rf_cell_to_value(arena->values, a)},
                             {RF_EXPR_VALUE, .value = rf_cell_to_value(arena->values, b)}};
  const RfExpr *args[] = {&literals[0], &literals[1]};
  const RfExpr expr = {RF_EXPR_OP, op, .n_args = RF_OPS[op].arity, .args = args};
  if (literals[0].value == NULL || literals[1].value == NULL)
    return RF_NO_CELL;
  const RfValue *value = rf_eval(&(RfEvaluator){.store = arena->values}, &expr, NULL, NULL);
  return value != NULL ? make_cell(arena, value) : RF_NO_CELL;
}

/* These operators come right after one another. */
static inline gboolean takes_a_box(RfOp op) {
  return op >= RF_OP_FST && op <= RF_OP_APPEND;
}

static inline RfCell apply_to_box(RfCellArena *arena, RfOp op, RfCell box, RfCell last) {
  const RfContents contents = open_box(box);
  const guint8 *rest = contents.items;
  if (op == RF_OP_FST || op == RF_OP_SND) {
    if (contents.kind != RF_VALUE_TUPLE)
      return RF_NO_CELL;
    const RfCell first = rf_cell_read(&rest);
    return op == RF_OP_FST ? first : rf_cell_read(&rest);
  }
  if (contents.kind != RF_VALUE_LIST)
    return op == RF_OP_LENGTH ? apply_to_values(arena, op, box, box) : RF_NO_CELL;
  if (op == RF_OP_NULL || op == RF_OP_LENGTH)
    return op == RF_OP_NULL ? rf_cell_truth(contents.number == 0) : 2 * contents.number;
  if (op == RF_OP_APPEND)
    return !rf_cell_has_failed(last) ? within_limits(copy_box(arena, &contents, last)) : RF_NO_CELL;
  if (contents.number == 0)
    return RF_NO_CELL;
  const RfCell head = rf_cell_read(&rest);
  const RfContents tail = {RF_VALUE_LIST, contents.length - (guint)(rest - contents.items),
                           contents.number - 1, rest};
  return op == RF_OP_HEAD ? head : copy_box(arena, &tail, RF_NO_CELL);
}

G_NO_INLINE static RfCell apply_to_numbers(RfCellArena *arena, RfOp op, RfCell left, RfCell right) {
  const RfContents a = rf_cell_open(left);
  const RfContents b = rf_cell_open(right);
  gint64 number = 0;
  if (a.kind >= RF_VALUE_TUPLE && rf_op_compares(op))
    return apply_to_values(arena, op, left, right);
  if (a.kind != RF_VALUE_INTEGER || b.kind != RF_VALUE_INTEGER ||
      !rf_calculate(op, a.number, b.number, &number))
    return RF_NO_CELL;
  return rf_op_compares(op) ? rf_cell_truth(number != 0) : integer(arena, number);
}

/* The common cases of `xs[i]`, `in`, `min` and `max`, without making values. */
G_NO_INLINE static RfCell apply_to_items(RfCellArena *arena, RfOp op, RfCell a, RfCell b) {
  const RfContents list = rf_cell_open(op == RF_OP_IN ? b : a);
  const guint8 *at = list.items;
  if (list.kind != RF_VALUE_LIST || list.number == 0 || rf_cell_has_failed(a))
    return apply_to_values(arena, op, a, b);
  if (op == RF_OP_INDEX)
    return b % 2 == 0 && b >= 0 && b / 2 < list.number ? rf_cell_item(a, (guint)(b / 2))
                                                       : RF_NO_CELL;
  RfCell best = RF_NO_CELL;
  for (gint64 i = 0; i < list.number; i++) {
    const RfCell item = rf_cell_read(&at);
    if (op == RF_OP_IN && rf_cells_compare(item, a) == 0)
      return RF_CELL_TRUE;
    if (op != RF_OP_IN && item % 2 != 0)
      return apply_to_values(arena, op, a, b);
    best = i == 0 || (item > best) == (op == RF_OP_MAX) ? item : best;
  }
  return op == RF_OP_IN ? RF_CELL_FALSE : best;
}

static inline gboolean is_truth(RfCell cell) {
  return cell == RF_CELL_TRUE || cell == RF_CELL_FALSE;
}

static inline RfCell apply_to_others(RfCellArena *arena, RfOp op, RfCell a, RfCell b) {
  if (op == RF_OP_NOT && is_truth(a))
    return rf_cell_truth(a == RF_CELL_FALSE);
  if (op == RF_OP_NOT)
    return a == 0 || a == integer(arena, 1) ? integer(arena, a == 0) : RF_NO_CELL;
  if (op == RF_OP_AND || op == RF_OP_OR)
    return a == rf_cell_truth(op == RF_OP_OR) ? a : is_truth(a) && is_truth(b) ? b : RF_NO_CELL;
  if (op == RF_OP_EQ || op == RF_OP_NE)
    return !rf_cell_has_failed(a) && !rf_cell_has_failed(b)
               ? rf_cell_truth((rf_cells_compare(a, b) == 0) == (op == RF_OP_EQ))
               : RF_NO_CELL;
  if (op == RF_OP_IN || op == RF_OP_INDEX || op == RF_OP_MIN || op == RF_OP_MAX)
    return apply_to_items(arena, op, a, b);
  return rf_op_is_numeric(op) ? apply_to_numbers(arena, op, a, b)
                              : apply_to_values(arena, op, a, b);
}

G_NO_INLINE static RfCell fail(RfCellArena *arena, guint op, const RfCell *operands,
                               guint n_operands) {
  return gather(arena, RF_CELL_FAILED, op, operands, n_operands);
}

RfCell rf_cell_apply(RfCellArena *arena, RfOp op, RfCell a, RfCell b) {
  const RfCell result = !takes_a_box(op)    ? apply_to_others(arena, op, a, b)
                        : rf_cell_is_box(a) ? apply_to_box(arena, op, a, b)
                                            : RF_NO_CELL;
  return G_LIKELY(result != RF_NO_CELL) ? result
                                        : fail(arena, op, (const RfCell[]){a, b}, RF_OPS[op].arity);
}

RfCell rf_cell_make(RfCellArena *arena, guint maker, const RfCell *items, guint n_items) {
  const guint kind = maker == RF_CELL_MAKE_TUPLE ? RF_VALUE_TUPLE : RF_VALUE_LIST;
  gboolean is_sound = TRUE;
  for (guint i = 0; i < n_items; i++)
    is_sound &= !rf_cell_has_failed(items[i]);
  const RfCell made =
      is_sound ? within_limits(gather(arena, kind, n_items, items, n_items)) : RF_NO_CELL;
  return made != RF_NO_CELL ? made : fail(arena, maker, items, n_items);
}

RfCell rf_cell_from_value(RfStore *store, const RfValue *value) {
  RfCellArena arena = {0};
  RfCell cell = make_cell(&arena, value);
  if (rf_cell_is_box(cell))
    cell = rf_boxed_at(
        rf_store_intern_head(store, rf_boxed_bytes(cell), rf_cell_room(cell), RF_SLACK));
  rf_cell_arena_clear(&arena);
  return cell;
}

const RfValue *rf_cell_to_value(RfStore *store, RfCell cell) {
  const RfContents contents = rf_cell_open(cell);
  if (contents.kind == RF_CELL_FAILED)
    return NULL;
  if (contents.kind == RF_VALUE_INTEGER)
    return rf_value_integer(store, contents.number);
  if (contents.kind == RF_VALUE_BOOLEAN)
    return rf_value_boolean(store, contents.number != 0);
  if (contents.kind == RF_VALUE_ATOM) {
    g_autofree char *name = g_strndup((const char *)contents.items, contents.length);
    return rf_value_atom(store, name);
  }
  g_autofree const RfValue **items = g_new0(const RfValue *, (gsize)contents.number + 1);
  const guint8 *at = contents.items;
  for (gint64 i = 0; i < contents.number; i++)
    items[i] = rf_cell_to_value(store, rf_cell_read(&at));
  return rf_value_compound(store, contents.kind, items, (guint)contents.number);
}

static const RfForm **form_named(RfStore *store, const RfValue *name) {
  const gconstpointer key[] = {name, RF_OPS};
  return rf_store_memo(store, key, sizeof key, sizeof(gpointer));
}

const RfForm *rf_form_intern(RfStore *store, const char *text, RfForm form) {
  const RfValue *name = rf_value_atom(store, text);
  const RfForm **known = form_named(store, name);
  form.name = rf_cell_from_value(store, name);
  g_atomic_pointer_compare_and_exchange(known, NULL, rf_store_copy(store, &form, sizeof form));
  return g_atomic_pointer_get(known);
}

/* A part of @form, with @fillings in its holes. */
static const RfExpr *fill_form(RfStore *store, const RfForm *form, const RfExpr *part,
                               const RfExpr *const *fillings) {
  for (guint i = 0; part->kind == RF_EXPR_VARIABLE && i < form->n_holes; i++)
    if (part->variable == form->holes[i])
      return fillings[i];
  RfExpr *copy = rf_store_copy(store, part, sizeof *part);
  copy->args = rf_store_alloc(store, part->n_args * sizeof(gpointer));
  for (guint i = 0; i < part->n_args; i++)
    copy->args[i] = fill_form(store, form, part->args[i], fillings);
  return copy;
}

RfCell rf_cell_fail_form(RfCellArena *arena, const RfForm *form, const RfCell *operands) {
  RfCell *parts = rf_cells_new(arena, form->n_holes + 1);
  parts[0] = form->name;
  memcpy(parts + 1, operands, form->n_holes * sizeof(RfCell));
  return fail(arena, RF_CELL_FORM, parts, form->n_holes + 1);
}

/* An operand that has failed does no harm unless it is reached, and then it fails again. */
RfCell rf_cell_evaluate(RfCellArena *arena, const RfForm *form, const RfCell *operands) {
  g_autofree RfEnv *links = g_new(RfEnv, form->n_holes + 1);
  const RfEnv *env = NULL;
  gboolean is_sound = TRUE;
  for (guint i = 0; i < form->n_holes; env = &links[i++]) {
    links[i] = (RfEnv){env, form->holes[i], rf_cell_to_value(arena->values, operands[i])};
    is_sound &= links[i].value != NULL;
  }
  const RfExpr *expr =
      is_sound ? form->expr
               : rf_cell_to_expr(arena->values, rf_cell_fail_form(arena, form, operands),
                                 form->expr->span);
  const RfValue *value = rf_eval(&(RfEvaluator){.store = arena->values}, expr, env, NULL);
  return value != NULL ? make_cell(arena, value) : rf_cell_fail_form(arena, form, operands);
}

const RfExpr *rf_cell_to_expr(RfStore *store, RfCell cell, RfSpan span) {
  RfExpr expr = {RF_EXPR_VALUE, .span = span, .value = rf_cell_to_value(store, cell)};
  if (expr.value != NULL)
    return rf_store_copy(store, &expr, sizeof expr);
  const RfContents failed = rf_cell_open(cell);
  g_autoptr(GPtrArray) args = g_ptr_array_new();
  for (const guint8 *at = failed.items; at < failed.items + failed.length;)
    g_ptr_array_add(args, (gpointer)rf_cell_to_expr(store, rf_cell_read(&at), span));
  if (failed.number == RF_CELL_FORM) {
    const RfForm *form =
        g_atomic_pointer_get(form_named(store, ((const RfExpr *)args->pdata[0])->value));
    return fill_form(store, form, form->expr, (const RfExpr *const *)args->pdata + 1);
  }
  expr.kind = failed.number < RF_N_OPS              ? RF_EXPR_OP
              : failed.number == RF_CELL_MAKE_TUPLE ? RF_EXPR_TUPLE
                                                    : RF_EXPR_LIST;
  expr.op = failed.number < RF_N_OPS ? (RfOp)failed.number : RF_OP_OR;
  expr.n_args = args->len;
  expr.args = rf_store_copy(store, args->pdata, args->len * sizeof(gpointer));
  return rf_store_copy(store, &expr, sizeof expr);
}
