/* A recursion to the left of ";" leaves ever more to do, as in X := a!.(X ; b!). No finite set of
 * shapes covers that, so what is left to do becomes a value: each frame is its number, then its
 * variables, then the next frame, in nested pairs. One definition, Resume, takes a frame off. */
#include "core/formats/pseuco/translate.h"

/* Procedures that call procedures have a shape for each path of calls; this many bound them. */
enum { MOST_FRAMES = 8 };

typedef struct {
  RfLoader *loader;
  const RfExpr *rest;
} Reader;

static const RfExpr *read_next(RfName name, gpointer data) {
  Reader *reader = data;
  const RfExpr *value = rf_pc_op(reader->loader, RF_OP_FST, reader->rest, NULL);
  reader->rest = rf_pc_op(reader->loader, RF_OP_SND, reader->rest, NULL);
  return value;
}

static const RfExpr *number_at(RfLoader *loader, RfSpan span, guint number) {
  const RfExpr expr = {RF_EXPR_VALUE, .span = span,
                       .value = rf_value_integer(loader->store, number)};
  return rf_store_copy(loader->store, &expr, sizeof expr);
}

static const RfClosure *stack_new(RfLoader *loader, const RfPc *node, const RfExpr *value) {
  return rf_store_copy(loader->store, &(RfClosure){RF_CLOSURE_STACK, 0, node, .stack = value},
                       sizeof(RfClosure));
}

static const RfExpr *resumed_stack(RfPcTranslator *translator, RfSpan span) {
  RfLoader *loader = translator->loader;
  if (translator->resume == NULL) {
    const RfVariable *stack =
        rf_store_copy(loader->store, &(RfVariable){rf_store_string(loader->store, "stack"), span},
                      sizeof(RfVariable));
    translator->resume = rf_pc_define_derived(translator, "Resume", span);
    translator->resume->n_params = 1;
    translator->resume->params = rf_store_copy(loader->store, &stack, sizeof(gpointer));
  }
  return rf_pc_variable(loader, *translator->resume->params[0], translator->resume->params[0]);
}

/* What Resume does with a frame of this shape. */
static RfProc *resumption_for(RfPcTranslator *translator, const RfClosure *frame,
                              gboolean is_last) {
  RfLoader *loader = translator->loader;
  Reader reader = {loader,
                   rf_pc_op(loader, RF_OP_SND, resumed_stack(translator, frame->node->span), NULL)};
  const RfClosure *own =
      rf_closure_open(translator, rf_closure_replace(translator, frame, read_next, &reader));
  const RfClosure *rest = is_last ? NULL : stack_new(loader, frame->node, reader.rest);
  return rf_pc_call(translator, rf_closure_then(translator, own, rest), FALSE);
}

static const RfExpr *pack(RfPcTranslator *translator, const RfClosure *then) {
  RfLoader *loader = translator->loader;
  if (then->kind == RF_CLOSURE_STACK)
    return then->stack;
  const gboolean is_last = then->kind != RF_CLOSURE_SEQUENCE;
  const RfClosure *frame = is_last ? then : then->parts[0];
  const RfSpan span = frame->node->span;
  g_autoptr(GString) key = g_string_new(is_last ? "." : ";");
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  rf_closure_take_apart(translator, frame, key, values);
  guint number = GPOINTER_TO_UINT(g_hash_table_lookup(translator->frames, key->str));
  if (number == 0) {
    g_ptr_array_add(translator->resumptions, resumption_for(translator, frame, is_last));
    number = translator->resumptions->len;
    g_hash_table_insert(translator->frames, g_strdup(key->str), GUINT_TO_POINTER(number));
  }
  const RfExpr *packed = is_last ? number_at(loader, span, 0) : pack(translator, then->parts[1]);
  for (guint i = values->len; i-- > 0;)
    packed = rf_pc_pair(loader, values->pdata[i], packed);
  return rf_pc_pair(loader, number_at(loader, span, number), packed);
}

static gboolean may_grow(const RfClosure *then) {
  const RfPc *seen[MOST_FRAMES];
  for (guint n = 0; n < MOST_FRAMES && then->kind != RF_CLOSURE_STACK; then = then->parts[1]) {
    for (guint i = 0; i < n; i++)
      if (seen[i] == then->node)
        return TRUE;
    if (then->kind != RF_CLOSURE_SEQUENCE)
      return FALSE;
    seen[n++] = then->node;
  }
  return TRUE;
}

const RfClosure *rf_pc_bound_sequence(RfPcTranslator *translator, const RfClosure *then) {
  return then != NULL && may_grow(then)
             ? stack_new(translator->loader, then->node, pack(translator, then))
             : then;
}

RfProc *rf_pc_resume(RfPcTranslator *translator, const RfClosure *stack) {
  RfProc *call = rf_loader_call(translator->loader,
                                (RfName){translator->resume->name.text, stack->node->span});
  return rf_pc_with_exprs(translator->loader, call, &stack->stack, 1);
}

/* A binary search among the frames numbered @low to @high. */
static RfProc *dispatch(RfPcTranslator *translator, const RfExpr *number, guint low, guint high) {
  RfLoader *loader = translator->loader;
  if (low == high)
    return translator->resumptions->pdata[low - 1];
  const guint middle = (low + high) / 2;
  const RfExpr *test = rf_pc_op(loader, RF_OP_LE, number, number_at(loader, number->span, middle));
  gpointer halves[] = {dispatch(translator, number, low, middle),
                       dispatch(translator, number, middle + 1, high)};
  return rf_pc_with_exprs(
      loader, rf_loader_proc(loader, RF_PROC_IF, number->span, &(GPtrArray){halves, 2}), &test, 1);
}

void rf_pc_finish_stack(RfPcTranslator *translator) {
  if (translator->resume == NULL)
    return;
  const RfExpr *number =
      rf_pc_op(translator->loader, RF_OP_FST, resumed_stack(translator, RF_NOWHERE), NULL);
  translator->resume->body = dispatch(translator, number, 1, translator->resumptions->len);
}
