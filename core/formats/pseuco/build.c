/* From a closure to a term. One that is to be a summand becomes a guarded sum. */
#include "core/formats/pseuco/translate.h"

static RfProc *build(RfPcTranslator *translator, const RfClosure *closure, gboolean summand,
                     guint depth);
static RfProc *build_closure(RfPcTranslator *translator, const RfClosure *closure, gboolean summand,
                             gboolean is_body, guint depth);

RfProc *rf_pc_with_exprs(RfLoader *loader, RfProc *proc, const RfExpr *const *exprs,
                         guint n_exprs) {
  proc->n_items = n_exprs;
  proc->exprs = rf_store_copy(loader->store, exprs, n_exprs * sizeof(gpointer));
  return proc;
}

const RfExpr *rf_pc_pair(RfLoader *loader, const RfExpr *first, const RfExpr *second) {
  RfExpr *pair =
      rf_store_copy(loader->store, rf_pc_op(loader, RF_OP_OR, first, second), sizeof(RfExpr));
  pair->kind = RF_EXPR_TUPLE;
  return pair;
}

static RfProc *guarded(RfLoader *loader, const RfExpr *condition, RfProc *proc) {
  return condition == NULL
             ? proc
             : rf_pc_with_exprs(loader, rf_loader_parent(loader, RF_PROC_IF, proc->span, proc),
                                &condition, 1);
}

/* Prefixes. An index is sent as the first of a pair, and an input takes only the index, or the
 * value, that it names. */

typedef struct {
  guint count;
  const RfVariable *variables[2];
  RfRange ranges[2];
} Binders;

static void bind_exactly(RfPcTranslator *translator, Binders *binders, const char *name,
                         const RfExpr *value) {
  binders->ranges[binders->count] = (RfRange){
      RF_RANGE_SET, 1, rf_store_copy(translator->loader->store, &value, sizeof(gpointer))};
  binders->variables[binders->count++] = rf_pc_bind(translator, (RfName){name, value->span});
}

/* Returns what follows the input, in the scope of its variables. */
static const RfClosure *bind_input(RfPcTranslator *translator, const RfPcMove *move,
                                   Binders *binders) {
  if (move->index != NULL)
    bind_exactly(translator, binders, "at", move->index);
  if (move->value != NULL)
    bind_exactly(translator, binders, "is", move->value);
  if (move->action != RF_PC_INPUT || move->prefix->variable.text == NULL)
    return move->then;
  const RfVariable *variable = rf_pc_bind(translator, move->prefix->variable);
  binders->ranges[binders->count] = move->prefix->range;
  binders->variables[binders->count++] = variable;
  return rf_closure_receive(translator, move->then,
                            rf_pc_variable(translator->loader, *variable, variable));
}

/* What follows a ";" is reached from every `1` before it, so all but the smallest get a name. */
static RfProc *build_after(RfPcTranslator *translator, const RfPcMove *move, const RfClosure *then,
                           guint depth) {
  const gboolean is_shared = move->action == RF_PC_SILENT && move->prefix->action != RF_PC_SILENT;
  const gboolean is_call = then->node->kind == RF_PC_DEFINITION;
  const gboolean is_small =
      then->kind == RF_CLOSURE_STACK || is_call ||
      (then->kind == RF_CLOSURE_TEXT &&
       (then->node->n_children == 0 ||
        (then->node->kind == RF_PC_PREFIX && then->node->children[0]->n_children == 0)));
  return is_shared && !is_small ? rf_pc_call(translator, then, FALSE)
                                : build(translator, then, FALSE, depth + 1);
}

static RfProc *build_move(RfPcTranslator *translator, const RfPcMove *move, guint depth) {
  RfLoader *loader = translator->loader;
  const guint n_bound = translator->bound->len;
  const RfProcKind kind = move->action == RF_PC_SILENT   ? RF_PROC_TAU
                          : move->action == RF_PC_OUTPUT ? RF_PROC_OUTPUT
                                                         : RF_PROC_INPUT;
  Binders binders = {0};
  const RfClosure *then =
      kind == RF_PROC_INPUT ? bind_input(translator, move, &binders) : move->then;
  RfProc *prefix = rf_loader_parent(loader, kind, move->prefix->span,
                                    build_after(translator, move, then, depth));
  g_ptr_array_set_size(translator->bound, (gint)n_bound);
  if (kind != RF_PROC_TAU)
    rf_pc_use_channel(translator, prefix, move);
  if (kind == RF_PROC_OUTPUT && (move->index != NULL || move->value != NULL)) {
    const RfExpr *sent = move->index == NULL   ? move->value
                         : move->value == NULL ? move->index
                                               : rf_pc_pair(loader, move->index, move->value);
    rf_pc_with_exprs(loader, prefix, &sent, 1);
  } else if (binders.count > 0) {
    prefix->n_items = binders.count;
    prefix->variables = rf_store_copy(loader->store, binders.variables, sizeof binders.variables);
    if (binders.ranges[0].kind != RF_RANGE_ANY)
      prefix->ranges = rf_store_copy(loader->store, binders.ranges, sizeof binders.ranges);
  }
  return guarded(loader, move->guard, prefix);
}

static RfProc *build_expansion(RfPcTranslator *translator, const RfClosure *closure, guint depth) {
  g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(RfPcMove));
  g_autoptr(GPtrArray) summands = g_ptr_array_new();
  rf_closure_list_moves(translator, closure, moves);
  for (guint i = 0; i < moves->len; i++)
    g_ptr_array_add(summands, build_move(translator, &g_array_index(moves, RfPcMove, i), depth));
  return rf_loader_sum(translator->loader, closure->node->span, summands);
}

/* The forms that have counterparts. @then is what follows a ";", or NULL. */

static RfProc *build_prefix(RfPcTranslator *translator, const RfClosure *text,
                            const RfClosure *then, guint depth) {
  RfPcMove move = rf_closure_move(translator, text);
  if (move.action == RF_PC_EXIT && then != NULL)
    move = (RfPcMove){move.prefix, RF_PC_SILENT, .then = rf_closure_open(translator, then)};
  else
    move.then = rf_closure_then(translator, move.then, then);
  return build_move(translator, &move, depth);
}

/* A summand that is left alone may be anything, as in when (n > 0) (P | Q) + when (n == 0) R. */
static RfProc *build_sum(RfPcTranslator *translator, const RfClosure *text, const RfClosure *then,
                         gboolean summand, guint depth) {
  g_autoptr(GPtrArray) summands = g_ptr_array_new();
  for (guint i = 0; i < text->node->n_children; i++) {
    const RfPc *child = text->node->children[i];
    if (child->kind != RF_PC_WHEN ||
        !rf_pc_is_known(translator, rf_pc_substitute(translator, child->expr, text->scope), FALSE))
      g_ptr_array_add(summands,
                      (gpointer)rf_closure_then(
                          translator, rf_closure_new(translator, child, text->scope), then));
  }
  for (guint i = 0; i < summands->len; i++)
    summands->pdata[i] =
        build(translator, summands->pdata[i], summand || summands->len > 1, depth + 1);
  return rf_loader_sum(translator->loader, text->node->span, summands);
}

static RfProc *build_text(RfPcTranslator *translator, const RfClosure *text, const RfClosure *then,
                          gboolean summand, guint depth) {
  const RfPc *node = text->node;
  if (node->kind == RF_PC_PREFIX)
    return build_prefix(translator, text, then, depth);
  if (node->kind == RF_PC_SUM)
    return build_sum(translator, text, then, summand, depth);
  const RfExpr *condition = rf_pc_substitute(translator, node->expr, text->scope);
  if (node->n_children == 0 || rf_pc_is_known(translator, condition, FALSE))
    return rf_loader_proc(translator->loader, RF_PROC_NIL, node->span, NULL);
  const RfClosure *inner =
      rf_closure_then(translator, rf_closure_new(translator, node->children[0], text->scope), then);
  const gboolean is_body = node->kind == RF_PC_DEFINITION && inner->node->kind != RF_PC_DEFINITION;
  return guarded(translator->loader, rf_pc_is_known(translator, condition, TRUE) ? NULL : condition,
                 build_closure(translator, inner, summand, is_body, depth + 1));
}

/* Here the parts of a "|" never all terminate, so those that could are kept from it. */
static RfProc *build_graph(RfPcTranslator *translator, const RfClosure *closure, guint depth) {
  RfLoader *loader = translator->loader;
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  gboolean some_end = FALSE;
  for (guint i = 0; i < closure->n_parts; i++) {
    g_ptr_array_add(parts, build(translator, closure->parts[i], FALSE, depth + 1));
    some_end |= rf_closure_may_end(closure->parts[i]);
  }
  const gboolean is_parallel = closure->kind == RF_CLOSURE_PARALLEL;
  RfProc *proc = is_parallel ? rf_loader_proc(loader, RF_PROC_JOINED, closure->node->span, parts)
                             : parts->pdata[0];
  if (is_parallel && !some_end)
    return proc;
  proc = rf_loader_parent(loader, RF_PROC_RESTRICT, closure->node->span, proc);
  rf_pc_restrict_channels(translator, proc, is_parallel ? NULL : closure->node);
  return proc;
}

/* With @is_body it is spelled out; else a definition or an expansion is called by name. */
static RfProc *build_closure(RfPcTranslator *translator, const RfClosure *closure, gboolean summand,
                             gboolean is_body, guint depth) {
  /* Each level of the text is at most two here. */
  if (!rf_pc_charge(translator, 2, depth / 2, closure->node->span))
    return rf_loader_proc(translator->loader, RF_PROC_NIL, closure->node->span, NULL);
  if (closure->kind == RF_CLOSURE_STACK)
    return rf_pc_resume(translator, closure);
  const gboolean is_sequence = closure->kind == RF_CLOSURE_SEQUENCE;
  const RfClosure *first = is_sequence ? closure->parts[0] : closure;
  const RfClosure *then = is_sequence && rf_closure_may_end(first) ? closure->parts[1] : NULL;
  if (first->kind == RF_CLOSURE_TEXT && (is_body || first->node->kind != RF_PC_DEFINITION))
    return build_text(translator, first, then, summand, depth);
  if (first->kind != RF_CLOSURE_TEXT && then == NULL && !summand &&
      (first->kind == RF_CLOSURE_RESTRICT || !rf_closure_may_end(first)))
    return build_graph(translator, first, depth);
  if (is_body)
    return build_expansion(translator, rf_closure_then(translator, first, then), depth);
  const gboolean needs_care =
      summand &&
      (first->kind == RF_CLOSURE_TEXT ? first->node->traits & RF_PC_COMPOSED : then == NULL);
  return rf_pc_call(translator,
                    rf_closure_then(translator, first, rf_pc_bound_sequence(translator, then)),
                    needs_care);
}

static RfProc *build(RfPcTranslator *translator, const RfClosure *closure, gboolean summand,
                     guint depth) {
  return build_closure(translator, closure, summand, FALSE, depth);
}

RfProc *rf_pc_build_body(RfPcTranslator *translator, const RfClosure *closure, gboolean summand) {
  return build_closure(translator, closure, summand, TRUE, 0);
}
