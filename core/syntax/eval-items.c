/* The operators on the items of lists and tuples. */
#include "core/base/error.h"
#include "core/syntax/eval.h"

static const RfValue *list_of(RfEvaluator *evaluator, const RfExpr *expr, const GPtrArray *items,
                              GError **error) {
  return rf_eval_compound(evaluator, expr->span, RF_VALUE_LIST,
                          (const RfValue *const *)items->pdata, items->len, error);
}

static const RfValue *item_at(const RfExpr *expr, const RfValue *list, const RfValue *index,
                              GError **error) {
  if (index->kind != RF_VALUE_INTEGER)
    return rf_fail(error, rf_wrong_kind(expr->args[1], index, RF_VALUE_INTEGER));
  if (index->number >= 0 && index->number < list->n_items)
    return list->items[index->number];
  g_autofree char *text = rf_value_describe(list);
  g_autofree char *number = rf_value_to_string(index);
  return rf_fail(error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, expr->span,
                                                   _("%s has no item %s"), text, number),
                                      _("items are counted from 0")));
}

/* sum, all and any */
static const RfValue *fold(RfEvaluator *evaluator, const RfExpr *expr, const RfValue *list,
                           GError **error) {
  const RfValueKind kind = expr->op == RF_OP_SUM ? RF_VALUE_INTEGER : RF_VALUE_BOOLEAN;
  gint64 total = 0;
  for (guint i = 0; i < list->n_items; i++) {
    if (list->items[i]->kind != kind)
      return rf_fail(error, rf_wrong_kind(expr->args[0], list->items[i], kind));
    if (__builtin_add_overflow(total, list->items[i]->number, &total))
      return rf_fail(error, rf_error_new(RF_ERROR_INPUT, expr->span,
                                         _("overflow: the result does not fit in 64 bits")));
  }
  return expr->op == RF_OP_SUM
             ? rf_value_integer(evaluator->store, total)
             : rf_value_boolean(evaluator->store,
                                expr->op == RF_OP_ALL ? total == list->n_items : total > 0);
}

/* append, sort, insert and remove */
static const RfValue *rebuild(RfEvaluator *evaluator, const RfExpr *expr, const RfValue *list,
                              const RfValue *item, GError **error) {
  g_autoptr(GPtrArray) items = g_ptr_array_sized_new(list->n_items + 1);
  for (guint i = 0; i < list->n_items; i++)
    if (expr->op != RF_OP_REMOVE || list->items[i] != item)
      g_ptr_array_add(items, (gpointer)list->items[i]);
  if (expr->op == RF_OP_APPEND || expr->op == RF_OP_INSERT)
    g_ptr_array_add(items, (gpointer)item);
  if (expr->op == RF_OP_SORT || expr->op == RF_OP_INSERT)
    rf_values_sort(items);
  guint kept = 0;
  for (guint i = 0; i < items->len; i++)
    if (expr->op != RF_OP_INSERT || kept == 0 || items->pdata[i] != items->pdata[kept - 1])
      items->pdata[kept++] = items->pdata[i];
  g_ptr_array_set_size(items, (gint)kept);
  return list_of(evaluator, expr, items, error);
}

/* What needs an item at least. */
static const RfValue *pick(RfEvaluator *evaluator, const RfExpr *expr, const RfValue *list,
                           GError **error) {
  if (list->n_items == 0)
    return rf_fail(
        error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, expr->span, _("“%s” of the empty list"),
                                          RF_OPS[expr->op].spelling),
                             _("test the list with “null” first")));
  if (expr->op == RF_OP_TAIL)
    return rf_eval_compound(evaluator, expr->span, RF_VALUE_LIST, list->items + 1,
                            list->n_items - 1, error);
  const RfValue *best = list->items[expr->op == RF_OP_SND ? 1 : 0];
  for (guint i = 1; i < list->n_items && (expr->op == RF_OP_MIN || expr->op == RF_OP_MAX); i++)
    if ((rf_value_compare(list->items[i], best) > 0) == (expr->op == RF_OP_MAX))
      best = list->items[i];
  return best;
}

static const RfValue *apply(RfEvaluator *evaluator, const RfExpr *expr, const RfValue *list,
                            const RfValue *other, GError **error) {
  guint at = 0;
  switch (expr->op) {
  case RF_OP_NULL:
    return rf_value_boolean(evaluator->store, list->n_items == 0);
  case RF_OP_LENGTH:
    return rf_value_integer(evaluator->store, list->n_items);
  case RF_OP_INDEX:
    return item_at(expr, list, other, error);
  case RF_OP_IN:
    while (at < list->n_items && list->items[at] != other)
      at++;
    return rf_value_boolean(evaluator->store, at < list->n_items);
  case RF_OP_SUM:
  case RF_OP_ALL:
  case RF_OP_ANY:
    return fold(evaluator, expr, list, error);
  case RF_OP_APPEND:
  case RF_OP_SORT:
  case RF_OP_INSERT:
  case RF_OP_REMOVE:
    return rebuild(evaluator, expr, list, other, error);
  default:
    return pick(evaluator, expr, list, error);
  }
}

const RfValue *rf_eval_on_items(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                GError **error) {
  const RfOp op = expr->op;
  const RfValue *operands[2] = {rf_eval(evaluator, expr->args[0], env, error), NULL};
  if (operands[0] != NULL)
    operands[1] = expr->n_args > 1 ? rf_eval(evaluator, expr->args[1], env, error) : operands[0];
  if (operands[1] == NULL)
    return NULL;
  const guint side = op == RF_OP_IN ? 1 : 0;
  const RfValue *list = operands[side];
  if (op == RF_OP_LENGTH && rf_value_is_string(list))
    return rf_value_integer(evaluator->store, rf_value_length(list));
  const RfValueKind kind = op == RF_OP_FST || op == RF_OP_SND ? RF_VALUE_TUPLE : RF_VALUE_LIST;
  if (list->kind != kind &&
      !(list->kind == RF_VALUE_TUPLE && (op == RF_OP_INDEX || op == RF_OP_IN)))
    return rf_fail(error, rf_wrong_kind(expr->args[side], list, kind));
  const gboolean reads_all = op == RF_OP_IN || op >= RF_OP_MIN;
  return rf_evaluator_charge(evaluator, reads_all ? list->parts : 0, expr->span, error)
             ? apply(evaluator, expr, list, operands[1 - side], error)
             : NULL;
}
