#include "core/syntax/eval.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/words.h"
#include "core/syntax/arithmetic.h"

/* Work between two looks at the store's size, and list items that count as one unit of work. */
enum { STORE_CHECK_INTERVAL = 4096, ITEMS_PER_WORK = 4 };

const RfEnv *rf_env_bind(RfStore *store, const RfEnv *outer, const RfVariable *variable,
                         const RfValue *value) {
  const RfEnv env = {outer, variable, value};
  RF_ASSERT_UNPADDED(sizeof env, 0, 0, 3);
  return rf_store_intern(store, &env, sizeof env);
}

const RfEnv *rf_env_intern(RfStore *store, const RfEnv *env) {
  if (env == NULL)
    return NULL;
  return rf_env_bind(store, rf_env_intern(store, env->outer), env->variable, env->value);
}

const RfValue *rf_env_lookup(const RfEnv *env, const RfVariable *variable) {
  while (env != NULL && env->variable != variable)
    env = env->outer;
  return env != NULL ? env->value : NULL;
}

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
  if ((before == 0 || before / STORE_CHECK_INTERVAL != evaluator->work / STORE_CHECK_INTERVAL) &&
      rf_store_size(evaluator->store) / RF_MIB >= RF_LIMIT_STORE_MIB)
    return rf_refuse(
        error, rf_error_new(RF_ERROR_LIMIT, span,
                            _("this model's values and terms have filled the limit of %d MiB"),
                            RF_LIMIT_STORE_MIB));
  return TRUE;
}

static GError *wrong_kind(const RfExpr *expr, const RfValue *value, RfValueKind wanted) {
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
  return rf_fail(error, wrong_kind(expr, value, kind));
}

static const RfValue *compound(RfEvaluator *evaluator, const RfExpr *expr, RfValueKind kind,
                               const RfValue *const *items, guint n_items, GError **error) {
  if (!rf_evaluator_charge(evaluator, n_items / ITEMS_PER_WORK, expr->span, error))
    return NULL;
  const RfValue *value = rf_value_compound(evaluator->store, kind, items, n_items);
  if (value != NULL)
    return value;
  return rf_fail(error,
                 rf_error_new(RF_ERROR_LIMIT, expr->span,
                              _("this value has grown past the limit of %d parts or %d levels"),
                              RF_LIMIT_VALUE_PARTS, RF_LIMIT_NESTING));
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
  return compound(evaluator, expr, kind, items, expr->n_args, error);
}

static const RfValue *eval_numeric(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                   GError **error) {
  gint64 operands[2] = {0, 0};
  for (guint i = 0; i < expr->n_args; i++) {
    const RfValue *value = rf_eval_as(evaluator, expr->args[i], env, RF_VALUE_INTEGER, error);
    if (value == NULL)
      return NULL;
    operands[i] = value->number;
  }
  gint64 result = 0;
  if ((expr->op == RF_OP_DIV || expr->op == RF_OP_MOD || expr->op == RF_OP_REM) && operands[1] == 0)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, expr->span, _("division by zero")));
  if (!rf_calculate(expr->op, operands[0], operands[1], &result))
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
  return rf_fail(error, wrong_kind(operand, value, RF_VALUE_BOOLEAN));
}

static const RfValue *eval_append(RfEvaluator *evaluator, const RfExpr *expr, const RfValue *list,
                                  const RfEnv *env, GError **error) {
  const RfValue *item = rf_eval(evaluator, expr->args[1], env, error);
  if (item == NULL)
    return NULL;
  g_autofree const RfValue **items = g_new(const RfValue *, list->n_items + 1);
  memcpy(items, list->items, list->n_items * sizeof(gpointer));
  items[list->n_items] = item;
  return compound(evaluator, expr, RF_VALUE_LIST, items, list->n_items + 1, error);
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

static const RfValue *eval_function(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                    GError **error) {
  const gboolean on_tuple = expr->op == RF_OP_FST || expr->op == RF_OP_SND;
  const RfValueKind kind = on_tuple ? RF_VALUE_TUPLE : RF_VALUE_LIST;
  const RfValue *value = rf_eval(evaluator, expr->args[0], env, error);
  if (value == NULL)
    return NULL;
  if (expr->op == RF_OP_LENGTH && rf_value_is_string(value))
    return rf_value_integer(evaluator->store, rf_value_length(value));
  if (value->kind != kind)
    return rf_fail(error, wrong_kind(expr->args[0], value, kind));
  if (expr->op == RF_OP_NULL)
    return rf_value_boolean(evaluator->store, value->n_items == 0);
  if (expr->op == RF_OP_LENGTH)
    return rf_value_integer(evaluator->store, value->n_items);
  if (expr->op == RF_OP_APPEND)
    return eval_append(evaluator, expr, value, env, error);
  if (value->n_items == 0)
    return rf_fail(
        error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, expr->span, _("“%s” of the empty list"),
                                          RF_OPS[expr->op].spelling),
                             _("test the list with “null” first")));
  if (expr->op == RF_OP_TAIL)
    return compound(evaluator, expr, RF_VALUE_LIST, value->items + 1, value->n_items - 1, error);
  return value->items[expr->op == RF_OP_SND ? 1 : 0];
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
  if (RF_OPS[expr->op].precedence == RF_BINDS_FUNCTION && expr->op != RF_OP_REM)
    return eval_function(evaluator, expr, env, error);
  return eval_numeric(evaluator, expr, env, error);
}

const RfValue *rf_eval(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                       GError **error) {
  if (!rf_evaluator_charge(evaluator, 1, expr->span, error))
    return NULL;
  switch (expr->kind) {
  case RF_EXPR_VALUE:
    return expr->value;
  case RF_EXPR_VARIABLE:
    return rf_env_lookup(env, expr->variable);
  case RF_EXPR_CONST:
    return expr->constant->value;
  case RF_EXPR_OP:
    return eval_op(evaluator, expr, env, error);
  default:
    return eval_compound(evaluator, expr, env, error);
  }
}
