#include "core/syntax/eval.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/words.h"
#include "core/syntax/arithmetic.h"

/* Work between two looks at the store's size, and list items that count as one unit of work. */
enum { STORE_CHECK_INTERVAL = 4096, ITEMS_PER_WORK = 4 };

/* A call costs about as much as this many operators. */
enum { CALL_WORK = 2 };

gboolean rf_evaluator_charge(RfEvaluator *evaluator, gsize work, RfSpan span, GError **error) {
  const gsize before = evaluator->work;
  evaluator->work += work;
  if (evaluator->work > RF_LIMIT_WORK)
    return rf_refuse(
        error,
        rf_error_hint(rf_error_new(RF_ERROR_LIMIT, span,
                                   _("unfolding this takes more than the limit of %d operations"),
                                   RF_LIMIT_WORK),
                      _("look for a very long loop, or recursion that branches without a prefix")));
  /* A question is asked of every state, and its search watches the memory. */
  if (((before == 0 && evaluator->census == NULL) ||
       before / STORE_CHECK_INTERVAL != evaluator->work / STORE_CHECK_INTERVAL) &&
      rf_store_size(evaluator->store) / RF_MIB >= RF_LIMIT_STORE_MIB)
    return rf_refuse(
        error, rf_error_new(RF_ERROR_LIMIT, span,
                            _("this model's values and terms have filled the limit of %d MiB"),
                            RF_LIMIT_STORE_MIB));
  return TRUE;
}

GError *rf_wrong_kind(const RfExpr *expr, const RfValue *value, RfValueKind wanted) {
  static const char *const messages[] = {
      [RF_VALUE_INTEGER] = N_("an integer is needed here, but the value is %s"),
      [RF_VALUE_BOOLEAN] = N_("true or false is needed here, but the value is %s"),
      [RF_VALUE_ATOM] = N_("an atom is needed here, but the value is %s"),
      [RF_VALUE_TUPLE] = N_("a tuple is needed here, but the value is %s"),
      [RF_VALUE_LIST] = N_("a list is needed here, but the value is %s"),
  };
  g_autofree char *text = rf_value_describe(value);
  GError *error = rf_error_new(RF_ERROR_INPUT, expr->span, _(messages[wanted]), text);
  if (wanted == RF_VALUE_BOOLEAN && value->kind == RF_VALUE_INTEGER)
    rf_error_hint(error, _("compare it, as in “x = 1”"));
  return error;
}

const RfValue *rf_eval_as(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                          RfValueKind kind, GError **error) {
  const RfValue *value = rf_eval(evaluator, expr, env, error);
  if (value == NULL || value->kind == kind)
    return value;
  return rf_fail(error, rf_wrong_kind(expr, value, kind));
}

GError *rf_value_too_large(RfSpan span) {
  return rf_error_new(RF_ERROR_LIMIT, span,
                      _("this value has grown past the limit of %d parts or %d levels"),
                      RF_LIMIT_VALUE_PARTS, RF_LIMIT_NESTING);
}

const RfValue *rf_eval_compound(RfEvaluator *evaluator, RfSpan span, RfValueKind kind,
                                const RfValue *const *items, guint n_items, GError **error) {
  if (!rf_evaluator_charge(evaluator, n_items / ITEMS_PER_WORK, span, error))
    return NULL;
  const RfValue *value = rf_value_compound(evaluator->store, kind, items, n_items);
  return value != NULL ? value : rf_fail(error, rf_value_too_large(span));
}

static const RfValue *eval_compound(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                    GError **error) {
  g_autofree const RfValue **items = g_new(const RfValue *, expr->n_args);
  for (guint i = 0; i < expr->n_args; i++) {
    items[i] = rf_eval(evaluator, expr->args[i], env, error);
    if (items[i] == NULL)
      return NULL;
  }
  const RfValueKind kind = expr->kind == RF_EXPR_TUPLE ? RF_VALUE_TUPLE : RF_VALUE_LIST;
  return rf_eval_compound(evaluator, expr->span, kind, items, expr->n_args, error);
}

static const RfValue *eval_numeric(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                   GError **error) {
  const RfValue *left = rf_eval(evaluator, expr->args[0], env, error);
  if (left == NULL)
    return NULL;
  const gboolean by_items = left->kind >= RF_VALUE_TUPLE && rf_op_compares(expr->op);
  if (!by_items && left->kind != RF_VALUE_INTEGER)
    return rf_fail(error, rf_wrong_kind(expr->args[0], left, RF_VALUE_INTEGER));
  const RfValue *right =
      expr->n_args > 1 ? rf_eval_as(evaluator, expr->args[1], env, left->kind, error) : left;
  if (right == NULL)
    return NULL;
  if (expr->op == RF_OP_ABS && left->number >= 0)
    return left;
  const gint64 operands[] = {by_items ? rf_value_compare(left, right) : left->number,
                             right->number};
  gint64 result = 0;
  if ((expr->op == RF_OP_DIV || expr->op == RF_OP_MOD || expr->op == RF_OP_REM) && operands[1] == 0)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, expr->span, _("division by zero")));
  if (!rf_calculate(expr->op == RF_OP_ABS ? RF_OP_NEG : expr->op, operands[0], operands[1],
                    &result))
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, expr->span,
                                       _("overflow: the result does not fit in 64 bits")));
  return RF_OPS[expr->op].precedence == RF_BINDS_COMPARISON
             ? rf_value_boolean(evaluator->store, result != 0)
             : rf_value_integer(evaluator->store, result);
}

static const RfValue *eval_not(RfEvaluator *evaluator, const RfExpr *operand, const RfEnv *env,
                               GError **error) {
  const RfValue *value = rf_eval(evaluator, operand, env, error);
  if (value == NULL)
    return NULL;
  if (value->kind == RF_VALUE_INTEGER && (value->number == 0 || value->number == 1))
    return rf_value_integer(evaluator->store, 1 - value->number);
  if (value->kind == RF_VALUE_BOOLEAN)
    return rf_value_boolean(evaluator->store, value->number == 0);
  return rf_fail(error, rf_wrong_kind(operand, value, RF_VALUE_BOOLEAN));
}

static const RfValue *eval_concat(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                  GError **error) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < 2; i++) {
    const RfValue *value = rf_eval(evaluator, expr->args[i], env, error);
    if (value == NULL)
      return NULL;
    g_autofree char *part = rf_value_text(value);
    g_string_append(text, part);
  }
  if (text->len <= RF_LIMIT_VALUE_PARTS)
    return rf_value_from_text(evaluator->store, text->str);
  return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, expr->span,
                                     _("this string has grown past the limit of %d bytes"),
                                     RF_LIMIT_VALUE_PARTS));
}

static const RfValue *eval_op(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                              GError **error) {
  if (expr->op == RF_OP_AND || expr->op == RF_OP_OR) {
    const RfValue *left = rf_eval_as(evaluator, expr->args[0], env, RF_VALUE_BOOLEAN, error);
    if (left == NULL || (left->number != 0) == (expr->op == RF_OP_OR))
      return left;
    return rf_eval_as(evaluator, expr->args[1], env, RF_VALUE_BOOLEAN, error);
  }
  if (expr->op == RF_OP_EQ || expr->op == RF_OP_NE) {
    const RfValue *left = rf_eval(evaluator, expr->args[0], env, error);
    const RfValue *right = left != NULL ? rf_eval(evaluator, expr->args[1], env, error) : NULL;
    if (right == NULL)
      return NULL;
    return rf_value_boolean(evaluator->store, (left == right) == (expr->op == RF_OP_EQ));
  }
  if (expr->op == RF_OP_NOT)
    return eval_not(evaluator, expr->args[0], env, error);
  if (expr->op == RF_OP_CONCAT)
    return eval_concat(evaluator, expr, env, error);
  return rf_op_is_numeric(expr->op) || expr->op == RF_OP_ABS
             ? eval_numeric(evaluator, expr, env, error)
             : rf_eval_on_items(evaluator, expr, env, error);
}

static const RfValue *eval_call(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                GError **error) {
  g_autofree RfEnv *arguments = g_new(RfEnv, expr->n_args + 1);
  const RfEnv *inner = NULL;
  for (guint i = 0; i < expr->n_args; inner = &arguments[i++]) {
    arguments[i] =
        (RfEnv){inner, expr->function->params[i], rf_eval(evaluator, expr->args[i], env, error)};
    if (arguments[i].value == NULL)
      return NULL;
  }
  if (evaluator->depth > RF_LIMIT_EVALUATION_DEPTH)
    return rf_fail(
        error,
        rf_error_hint(rf_error_new(RF_ERROR_LIMIT, expr->span,
                                   _("calls of “%s” nest deeper than the limit of %d levels"),
                                   expr->name, RF_LIMIT_EVALUATION_DEPTH),
                      _("give it an “if” that ends the recursion")));
  return rf_evaluator_charge(evaluator, CALL_WORK, expr->span, error)
             ? rf_eval(evaluator, expr->function->body, inner, error)
             : NULL;
}

const RfValue *rf_eval(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                       GError **error) {
  if (!rf_evaluator_charge(evaluator, 1, expr->span, error))
    return NULL;
  if (expr->kind == RF_EXPR_VALUE || expr->kind == RF_EXPR_CONST)
    return expr->kind == RF_EXPR_VALUE ? expr->value : expr->constant->value;
  if (expr->kind == RF_EXPR_VARIABLE)
    return rf_env_lookup(env, expr->variable);
  const RfValue *value = NULL;
  evaluator->depth++;
  switch (expr->kind) {
  case RF_EXPR_OP:
    value = eval_op(evaluator, expr, env, error);
    break;
  case RF_EXPR_IF:
    value = rf_eval_as(evaluator, expr->args[0], env, RF_VALUE_BOOLEAN, error);
    if (value != NULL)
      value = rf_eval(evaluator, expr->args[value->number != 0 ? 1 : 2], env, error);
    break;
  case RF_EXPR_CALL:
    value = eval_call(evaluator, expr, env, error);
    break;
  case RF_EXPR_COMPREHENSION:
  case RF_EXPR_COUNT:
    value = rf_eval_comprehension(evaluator, expr, env, error);
    break;
  default:
    value = eval_compound(evaluator, expr, env, error);
  }
  evaluator->depth--;
  return value;
}
