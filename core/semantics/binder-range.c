#include "core/semantics/binder-range.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/range.h"

gboolean rf_offer_check_ranges(const RfOffer *offer, RfEvaluator *evaluator, GError **error) {
  const RfProc *prefix = offer->prefix;
  for (guint i = 0; prefix->ranges != NULL && i < prefix->n_items; i++) {
    const RfRange *range = &prefix->ranges[i];
    for (guint k = 0; k < range->n_exprs; k++) {
      const RfValue *value =
          range->kind == RF_RANGE_SET
              ? rf_eval(evaluator, range->exprs[k], offer->env, error)
              : rf_eval_as(evaluator, range->exprs[k], offer->env, RF_VALUE_INTEGER, error);
      if (value == NULL)
        return FALSE;
    }
  }
  return TRUE;
}

/* It has been checked, so only the limit on the store can make this NULL. */
static const RfValue *value_of(const RfModel *model, const RfOffer *offer, const RfExpr *expr) {
  return rf_eval(&(RfEvaluator){.store = model->store}, expr, offer->env, NULL);
}

static gint64 end_of(const RfModel *model, const RfOffer *offer, const RfRange *range, guint end) {
  const RfValue *value = value_of(model, offer, range->exprs[end]);
  return value != NULL ? value->number : 0;
}

static gboolean contains(const RfModel *model, const RfOffer *offer, const RfRange *range,
                         const RfValue *value) {
  if (range->kind == RF_RANGE_ANY)
    return TRUE;
  for (guint i = 0; range->kind == RF_RANGE_SET && i < range->n_exprs; i++)
    if (value_of(model, offer, range->exprs[i]) == value)
      return TRUE;
  const gboolean lengths = range->kind == RF_RANGE_LENGTHS;
  /* A string that spells an integer is that integer. */
  if (range->kind == RF_RANGE_SET ||
      !(value->kind == RF_VALUE_INTEGER || (lengths && rf_value_is_string(value))))
    return FALSE;
  const gint64 measure = lengths ? rf_value_length(value) : value->number;
  return end_of(model, offer, range, 0) <= measure && measure <= end_of(model, offer, range, 1);
}

gboolean rf_offer_admits(const RfModel *model, const RfOffer *offer, const RfValue *value) {
  const RfProc *prefix = offer->prefix;
  if (prefix->ranges == NULL || value == NULL || !rf_offer_accepts(offer, value))
    return TRUE;
  for (guint i = 0; i < prefix->n_items; i++)
    if (!contains(model, offer, &prefix->ranges[i], prefix->n_items > 1 ? value->items[i] : value))
      return FALSE;
  return TRUE;
}

/* It stops one past the limit. */
static GPtrArray *list_members(const RfModel *model, const RfOffer *offer, const RfRange *range,
                               gboolean *assumed) {
  GPtrArray *members = g_ptr_array_new();
  if (range->kind == RF_RANGE_INTERVAL) {
    const gint64 low = end_of(model, offer, range, 0);
    const gint64 high = end_of(model, offer, range, 1);
    for (guint64 i = 0; low <= high && i <= MIN((guint64)high - (guint64)low, RF_LIMIT_RANGE); i++)
      g_ptr_array_add(members, (gpointer)rf_value_integer(model->store, low + (gint64)i));
    return members;
  }
  g_autoptr(GPtrArray) defaults = range->kind != RF_RANGE_SET ? rf_range_default(model) : NULL;
  *assumed |= defaults != NULL;
  for (guint i = 0; i < (defaults != NULL ? defaults->len : range->n_exprs); i++) {
    const RfValue *value =
        defaults != NULL ? defaults->pdata[i] : value_of(model, offer, range->exprs[i]);
    if (value != NULL && contains(model, offer, range, value) &&
        (range->kind != RF_RANGE_LENGTHS || rf_value_is_string(value)) &&
        (defaults != NULL || !g_ptr_array_find(members, value, NULL)))
      g_ptr_array_add(members, (gpointer)value);
  }
  return members;
}

GPtrArray *rf_offer_values(const RfModel *model, const RfOffer *offer, gboolean *assumed,
                           GError **error) {
  const RfProc *prefix = offer->prefix;
  g_autoptr(GPtrArray) factors = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  *assumed = FALSE;
  for (guint i = 0; i < prefix->n_items; i++)
    g_ptr_array_add(factors, list_members(model, offer, &prefix->ranges[i], assumed));
  if (rf_range_add_product(model, factors, values))
    return g_steal_pointer(&values);
  return rf_fail(error,
                 rf_error_new(RF_ERROR_LIMIT, prefix->name.span,
                              _("inputs on “%s” range over more than the limit of %d values"),
                              prefix->symbol->name.text, RF_LIMIT_RANGE));
}
