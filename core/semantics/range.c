#include "core/semantics/range.h"

#include "core/base/error.h"
#include "core/base/limits.h"

enum {
  DESCRIBED_VALUES = 24, /* more would swamp a message */
  MAX_WIDTH = 64,        /* of a tuple: a symbol's `widths` has a bit for each */
};

static gint compare_values(gconstpointer left, gconstpointer right) {
  return rf_value_compare(*(const RfValue *const *)left, *(const RfValue *const *)right);
}

static GPtrArray *sorted_members(GHashTable *set) {
  GPtrArray *values = g_ptr_array_new();
  GHashTableIter iter;
  gpointer value = NULL;
  for (g_hash_table_iter_init(&iter, set); g_hash_table_iter_next(&iter, &value, NULL);)
    g_ptr_array_add(values, value);
  g_ptr_array_sort(values, compare_values);
  return values;
}

GPtrArray *rf_range_default(const RfModel *model) {
  g_autoptr(GHashTable) set = g_hash_table_new(NULL, NULL);
  GHashTableIter iter;
  gpointer literal = NULL;
  gint64 greatest = 1;
  for (g_hash_table_iter_init(&iter, model->literals);
       g_hash_table_iter_next(&iter, &literal, NULL);) {
    g_hash_table_add(set, literal);
    greatest = MAX(greatest, ((const RfValue *)literal)->number);
  }
  g_hash_table_add(set, (gpointer)rf_value_integer(model->store, 0));
  g_hash_table_add(set, (gpointer)rf_value_integer(model->store, 1));
  gint64 further = greatest < G_MAXINT64 ? greatest + 1 : 2;
  while (!g_hash_table_add(set, (gpointer)rf_value_integer(model->store, further)))
    further++;
  return sorted_members(set);
}

gboolean rf_range_add_product(const RfModel *model, const GPtrArray *factors, GPtrArray *values) {
  const guint width = factors->len;
  guint64 count = 1;
  for (guint i = 0; i < width; i++)
    count = MIN(count * ((const GPtrArray *)factors->pdata[i])->len, RF_LIMIT_RANGE + 1);
  if (values->len + count > RF_LIMIT_RANGE)
    return FALSE;
  g_autofree const RfValue **items = g_new0(const RfValue *, width + 1);
  for (guint64 n = 0; n < count; n++) {
    guint64 digits = n;
    for (guint i = width; i-- > 0;) {
      const GPtrArray *factor = factors->pdata[i];
      items[i] = factor->pdata[digits % factor->len];
      digits /= factor->len;
    }
    const RfValue *value =
        width == 1 ? items[0] : rf_value_compound(model->store, RF_VALUE_TUPLE, items, width);
    if (value == NULL)
      return FALSE;
    g_ptr_array_add(values, (gpointer)value);
  }
  return TRUE;
}

static gboolean add_undeclared(const RfModel *model, const RfSymbol *symbol, GPtrArray *values) {
  g_autoptr(GPtrArray) base = rf_range_default(model);
  g_autoptr(GPtrArray) factors = g_ptr_array_new();
  const guint64 widths = symbol->widths != 0 ? symbol->widths : 1;
  for (guint width = 1; width <= MAX_WIDTH; width++) {
    g_ptr_array_add(factors, base);
    if ((widths >> (width - 1) & 1) != 0 && !rf_range_add_product(model, factors, values))
      return FALSE;
  }
  return TRUE;
}

static gboolean add_declared(const RfModel *model, const RfSymbol *symbol, GPtrArray *values) {
  if (!symbol->is_interval) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < symbol->n_range; i++)
      if (g_hash_table_add(seen, (gpointer)symbol->members[i]))
        g_ptr_array_add(values, (gpointer)symbol->members[i]);
    return values->len <= RF_LIMIT_RANGE;
  }
  const gint64 low = symbol->members[0]->number;
  const guint64 further = (guint64)symbol->members[1]->number - (guint64)low;
  for (guint64 i = 0; i <= further && further < RF_LIMIT_RANGE; i++)
    g_ptr_array_add(values, (gpointer)rf_value_integer(model->store, low + (gint64)i));
  return further < RF_LIMIT_RANGE;
}

GPtrArray *rf_range_values(const RfModel *model, const RfSymbol *symbol, GError **error) {
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  if (!rf_symbol_has_value(symbol))
    g_ptr_array_add(values, NULL);
  else if (!(symbol->n_range > 0 ? add_declared : add_undeclared)(model, symbol, values))
    return rf_fail(
        error,
        rf_error_hint(rf_error_new(RF_ERROR_LIMIT, symbol->name.span,
                                   _("inputs on “%s” range over more than the limit of %d values"),
                                   symbol->name.text, RF_LIMIT_RANGE),
                      _("declare a smaller range, as in “symbol %s/%u : 0..3;”"), symbol->name.text,
                      symbol->arity));
  return g_steal_pointer(&values);
}

gboolean rf_range_allows(const RfSymbol *symbol, const RfValue *value) {
  if (symbol->n_range > 0 && symbol->is_interval)
    return value->kind == RF_VALUE_INTEGER && symbol->members[0]->number <= value->number &&
           value->number <= symbol->members[1]->number;
  for (guint i = 0; i < symbol->n_range; i++)
    if (symbol->members[i] == value)
      return TRUE;
  return symbol->n_range == 0;
}

gboolean rf_range_is_single(const RfSymbol *symbol) {
  for (guint i = 1; i < symbol->n_range; i++)
    if (symbol->members[i] != symbol->members[0])
      return FALSE;
  return symbol->n_range > 0 || !rf_symbol_has_value(symbol);
}

const RfValue *rf_range_example(const RfModel *model, const RfSymbol *symbol, guint width) {
  if (!rf_symbol_has_value(symbol))
    return NULL;
  for (guint i = 0; i < symbol->n_range; i++)
    if (symbol->members[i]->kind == RF_VALUE_TUPLE && symbol->members[i]->n_items == width)
      return symbol->members[i];
  if (symbol->n_range > 0)
    return symbol->members[0];
  const RfValue *zero = rf_value_integer(model->store, 0);
  g_autofree const RfValue **items = g_new(const RfValue *, width + 1);
  for (guint i = 0; i < width; i++)
    items[i] = zero;
  return width > 1 ? rf_value_compound(model->store, RF_VALUE_TUPLE, items, width) : zero;
}

char *rf_range_describe(const RfModel *model, const RfSymbol *symbol) {
  if (symbol->n_range > 0 && symbol->is_interval)
    return g_strdup_printf("%" G_GINT64_FORMAT "..%" G_GINT64_FORMAT, symbol->members[0]->number,
                           symbol->members[1]->number);
  g_autoptr(GPtrArray) values = rf_range_values(model, symbol, NULL);
  GString *out = g_string_new("{");
  for (guint i = 0;
       values != NULL && i < MIN(values->len, DESCRIBED_VALUES) && values->pdata[i] != NULL; i++) {
    g_autofree char *text = rf_value_describe(values->pdata[i]);
    g_string_append_printf(out, "%s%s", i > 0 ? ", " : "", text);
  }
  if (values == NULL || values->len > DESCRIBED_VALUES)
    g_string_append(out, values == NULL ? "…" : ", …");
  return g_string_free(g_string_append_c(out, '}'), FALSE);
}
