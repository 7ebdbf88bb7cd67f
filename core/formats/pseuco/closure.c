/* Closures, and the expressions in them. */
#include "core/base/limits.h"
#include "core/formats/pseuco/translate.h"
#include "core/syntax/eval.h"

gboolean rf_pc_charge(RfPcTranslator *translator, gsize work, guint depth, RfSpan span) {
  RfLoader *loader = translator->loader;
  if (loader->errors->len > 0)
    return FALSE;
  translator->credit -= (gssize)work;
  if (depth > RF_LIMIT_NESTING)
    rf_error_hint(rf_loader_report_nesting(loader, span),
                  _("a recursion that has no prefix, or that forks, cannot be expanded"));
  else if (translator->credit < 0)
    rf_loader_add_error(
        loader,
        rf_error_hint(
            rf_error_new(RF_ERROR_LIMIT, span, _("expanding this passes the limit of %d steps"),
                         RF_LIMIT_PSEUCO_WORK),
            _("a parallel composition is expanded where it is a summand, or where all its "
              "parts may terminate; let one of them end in 0")));
  return loader->errors->len == 0;
}

static const RfPcScope *look_up(const RfPcScope *scope, const char *name) {
  while (scope != NULL && scope->name != name)
    scope = scope->outer;
  return scope;
}

/* Expressions */

/* A value that is put in twice is evaluated, and printed, twice. */
static gboolean charge_for(RfPcTranslator *translator, const RfExpr *expr) {
  gboolean goes_on = rf_pc_charge(translator, expr->n_args, 0, expr->span);
  for (guint i = 0; i < expr->n_args && goes_on; i++)
    goes_on = charge_for(translator, expr->args[i]);
  return goes_on;
}

static const RfExpr *substitute_variable(RfPcTranslator *translator, const RfExpr *expr,
                                         const RfPcScope *scope) {
  RfLoader *loader = translator->loader;
  const RfPcScope *binding = look_up(scope, expr->name);
  if (binding != NULL && binding->value != NULL && charge_for(translator, binding->value)) {
    RfExpr *here = rf_store_copy(loader->store, binding->value, sizeof(RfExpr));
    here->span = expr->span;
    return here;
  }
  if (loader->errors->len == 0)
    rf_error_hint(
        rf_loader_report(loader, expr->span, _("the variable “%s” has no value here"), expr->name),
        binding != NULL ? _("it stands for a channel, and channels are not values")
                        : _("bind it by an input or a parameter; “+” after a value goes on "
                            "with it, unless the prefix is in brackets"));
  return rf_loader_literal(loader, expr->span, rf_value_integer(loader->store, 0));
}

const RfExpr *rf_pc_substitute(RfPcTranslator *translator, const RfExpr *expr,
                               const RfPcScope *scope) {
  if (expr == NULL || expr->kind == RF_EXPR_VALUE)
    return expr;
  translator->credit--;
  if (expr->kind == RF_EXPR_VARIABLE)
    return substitute_variable(translator, expr, scope);
  const RfExpr *left = rf_pc_substitute(translator, expr->args[0], scope);
  return rf_pc_op(translator->loader, expr->op, left,
                  rf_pc_substitute(translator, expr->n_args > 1 ? expr->args[1] : NULL, scope));
}

static gboolean is_closed(const RfExpr *expr) {
  for (guint i = 0; i < expr->n_args; i++)
    if (!is_closed(expr->args[i]))
      return FALSE;
  return expr->kind != RF_EXPR_VARIABLE;
}

const RfValue *rf_pc_known_value(RfPcTranslator *translator, const RfExpr *expr) {
  return translator->loader->errors->len == 0 && is_closed(expr)
             ? rf_eval(&(RfEvaluator){.store = translator->loader->store}, expr, NULL, NULL)
             : NULL;
}

gboolean rf_pc_is_known(RfPcTranslator *translator, const RfExpr *condition, gboolean truth) {
  return condition == NULL ? truth
                           : rf_pc_known_value(translator, condition) ==
                                 rf_value_boolean(translator->loader->store, truth);
}

/* Closures */

static const RfClosure *keep(RfPcTranslator *translator, RfClosure closure) {
  translator->credit--;
  return rf_store_copy(translator->loader->store, &closure, sizeof closure);
}

static const RfPcScope *extend(RfPcTranslator *translator, RfPcScope binding) {
  translator->credit--;
  return rf_store_copy(translator->loader->store, &binding, sizeof binding);
}

/* A bare name that is no variable is a channel. */
static const RfPcScope *pass_arguments(RfPcTranslator *translator, const RfPc *call,
                                       const RfPcScope *scope) {
  const RfPcScope *inner = NULL;
  for (guint i = 0; i < call->n_items; i++) {
    const RfExpr *argument = call->arguments[i];
    const RfPcScope *known =
        argument->kind == RF_EXPR_VARIABLE ? look_up(scope, argument->name) : NULL;
    RfPcScope binding = {inner, call->callee->names[i].text};
    if (argument->kind == RF_EXPR_VARIABLE && (known == NULL || known->channel != NULL))
      binding.channel = known != NULL ? known->channel : argument->name;
    else
      binding.value = rf_pc_substitute(translator, argument, scope);
    inner = extend(translator, binding);
  }
  return inner;
}

const RfClosure *rf_closure_compound(RfPcTranslator *translator, RfClosureKind kind,
                                     const RfPc *node, const RfClosure *const *parts,
                                     guint n_parts) {
  /* A recursion through a restriction would pile up copies of it. */
  if (kind == RF_CLOSURE_RESTRICT && parts[0]->kind == kind && parts[0]->node == node)
    return parts[0];
  translator->credit -= n_parts / 4;
  return keep(translator, (RfClosure){kind, n_parts, node,
                                      .parts = rf_store_copy(translator->loader->store, parts,
                                                             n_parts * sizeof(gpointer))});
}

const RfClosure *rf_closure_then(RfPcTranslator *translator, const RfClosure *first,
                                 const RfClosure *then) {
  if (then == NULL)
    return first;
  const gboolean regroups = first->kind == RF_CLOSURE_SEQUENCE;
  const RfClosure *parts[] = {regroups ? first->parts[0] : first,
                              regroups ? rf_closure_then(translator, first->parts[1], then) : then};
  return rf_closure_compound(translator, RF_CLOSURE_SEQUENCE, parts[0]->node, parts, 2);
}

static void add_operands(RfPcTranslator *translator, const RfPc *node, const RfPcScope *scope,
                         GPtrArray *parts) {
  for (guint i = 0; i < node->n_children; i++)
    if (node->kind == RF_PC_PARALLEL && node->children[i]->kind == RF_PC_PARALLEL)
      add_operands(translator, node->children[i], scope, parts);
    else
      g_ptr_array_add(parts, (gpointer)rf_closure_new(translator, node->children[i], scope));
}

const RfClosure *rf_closure_new(RfPcTranslator *translator, const RfPc *node,
                                const RfPcScope *scope) {
  if (node->callee != NULL)
    return keep(
        translator,
        (RfClosure){RF_CLOSURE_TEXT, 0, node->callee, {pass_arguments(translator, node, scope)}});
  /* What follows a ";" stays whole until its turn comes. */
  if (node->kind == RF_PC_SEQUENCE)
    return rf_closure_then(
        translator, rf_closure_new(translator, node->children[0], scope),
        keep(translator, (RfClosure){RF_CLOSURE_TEXT, 0, node->children[1], {scope}}));
  if (node->kind != RF_PC_PARALLEL && node->kind != RF_PC_RESTRICT)
    return keep(translator, (RfClosure){RF_CLOSURE_TEXT, 0, node, {scope}});
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  add_operands(translator, node, scope, parts);
  return rf_closure_compound(
      translator, node->kind == RF_PC_PARALLEL ? RF_CLOSURE_PARALLEL : RF_CLOSURE_RESTRICT, node,
      (const RfClosure *const *)parts->pdata, parts->len);
}

const RfClosure *rf_closure_open(RfPcTranslator *translator, const RfClosure *then) {
  if (then->kind == RF_CLOSURE_SEQUENCE)
    return rf_closure_then(translator, rf_closure_open(translator, then->parts[0]), then->parts[1]);
  return then->kind == RF_CLOSURE_TEXT ? rf_closure_new(translator, then->node, then->scope) : then;
}

const RfClosure *rf_closure_receive(RfPcTranslator *translator, const RfClosure *closure,
                                    const RfExpr *value) {
  const RfPc *node = closure->node;
  if (closure->kind == RF_CLOSURE_AWAITING)
    return rf_closure_new(
        translator, node->children[0],
        extend(translator, (RfPcScope){closure->scope, node->variable.text, NULL, value}));
  for (guint i = 0; i < closure->n_parts; i++) {
    const RfClosure *part = rf_closure_receive(translator, closure->parts[i], value);
    if (part != closure->parts[i])
      return rf_closure_with_part(translator, closure, i, part);
  }
  return closure;
}

const RfClosure *rf_closure_with_part(RfPcTranslator *translator, const RfClosure *closure,
                                      guint index, const RfClosure *part) {
  if (closure->kind == RF_CLOSURE_SEQUENCE && index == 0)
    return rf_closure_then(translator, part, closure->parts[1]);
  g_autofree const RfClosure **parts =
      g_memdup2(closure->parts, closure->n_parts * sizeof(gpointer));
  parts[index] = part;
  return rf_closure_compound(translator, closure->kind, closure->node, parts, closure->n_parts);
}

gboolean rf_closure_may_end(const RfClosure *closure) {
  for (guint i = 0; i < closure->n_parts; i++)
    if (!rf_closure_may_end(closure->parts[i]))
      return FALSE;
  return closure->kind != RF_CLOSURE_TEXT || (closure->node->traits & RF_PC_MAY_END) != 0;
}

static const char *channel_of(RfPcTranslator *translator, const RfPc *prefix,
                              const RfPcScope *scope) {
  const RfPcScope *binding = look_up(scope, prefix->name.text);
  if (binding != NULL && binding->channel == NULL && translator->loader->errors->len == 0)
    rf_error_hint(rf_loader_report(translator->loader, prefix->name.span,
                                   _("“%s” is not a channel"), prefix->name.text),
                  _("here it stands for a value"));
  return binding != NULL && binding->channel != NULL ? binding->channel : prefix->name.text;
}

RfPcMove rf_closure_move(RfPcTranslator *translator, const RfClosure *prefix) {
  const RfPc *node = prefix->node;
  RfPcMove move = {node, node->action};
  move.channel = node->action < RF_PC_SILENT ? channel_of(translator, node, prefix->scope) : NULL;
  move.index = rf_pc_substitute(translator, node->index, prefix->scope);
  move.value = rf_pc_substitute(translator, node->expr, prefix->scope);
  move.then = node->variable.text != NULL
                  ? keep(translator, (RfClosure){RF_CLOSURE_AWAITING, 0, node, {prefix->scope}})
                  : rf_closure_new(translator, node->children[0], prefix->scope);
  return move;
}
