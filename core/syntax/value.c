#include "core/syntax/value.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/quoting.h"

enum { DESCRIPTION_CHARS = 60, N_COMMON_INTEGERS = 1024 };

/* Its size may be greater, by padding that is no part of its key. */
#define HEAD_BYTES offsetof(RfValue, items)
RF_ASSERT_UNPADDED(HEAD_BYTES, 4, 1, 1);

static const RfValue *scalar(RfStore *store, RfValueKind kind, gint64 number, const char *atom) {
  const RfValue value = {kind, 0, 1, 1, number, atom};
  return rf_store_intern(store, &value, HEAD_BYTES);
}

/* Truth values and small numbers are most of what is calculated, so all stores share them, and they
 * take no lock. The two truth values come last. */
static const RfValue *common(gsize index) {
  static RfValue *values;
  if (g_once_init_enter(&values)) {
    RfValue *made = g_new(RfValue, N_COMMON_INTEGERS + 2);
    for (gint64 i = 0; i < N_COMMON_INTEGERS + 2; i++)
      made[i] = (RfValue){i < N_COMMON_INTEGERS ? RF_VALUE_INTEGER : RF_VALUE_BOOLEAN, 0, 1, 1,
                          i % N_COMMON_INTEGERS};
    g_once_init_leave(&values, made);
  }
  return &values[index];
}

const RfValue *rf_value_integer(RfStore *store, gint64 number) {
  return number >= 0 && number < N_COMMON_INTEGERS ? common((gsize)number)
                                                   : scalar(store, RF_VALUE_INTEGER, number, NULL);
}

const RfValue *rf_value_boolean(RfStore *store, gboolean truth) {
  return common(N_COMMON_INTEGERS + (truth ? 1 : 0));
}

const RfValue *rf_value_atom(RfStore *store, const char *name) {
  return scalar(store, RF_VALUE_ATOM, 0, rf_store_string(store, name));
}

const RfValue *rf_value_string(RfStore *store, const char *text) {
  g_autofree char *quoted = rf_string_escape(text);
  return rf_value_atom(store, quoted);
}

const RfValue *rf_value_from_text(RfStore *store, const char *text) {
  const gint64 number = g_ascii_strtoll(text, NULL, 10);
  g_autofree char *again = g_strdup_printf("%" G_GINT64_FORMAT, number);
  return g_str_equal(text, again) ? rf_value_integer(store, number) : rf_value_string(store, text);
}

char *rf_value_text(const RfValue *value) {
  return rf_value_is_string(value) ? rf_string_unescape(value->atom, strlen(value->atom))
                                   : rf_value_to_string(value);
}

gint64 rf_value_length(const RfValue *string) {
  g_autofree char *text = rf_value_text(string);
  return g_utf8_strlen(text, -1);
}

const RfValue *rf_value_compound(RfStore *store, RfValueKind kind, const RfValue *const *items,
                                 guint n_items) {
  g_autofree RfValue *value = g_malloc(sizeof(RfValue) + n_items * sizeof(gpointer));
  *value = (RfValue){kind, n_items, 1, 1, 0, NULL};
  for (guint i = 0; i < n_items; i++) {
    value->items[i] = items[i];
    value->parts += items[i]->parts;
    value->depth = MAX(value->depth, items[i]->depth + 1);
    if (value->parts > RF_LIMIT_VALUE_PARTS || value->depth > RF_LIMIT_NESTING)
      return NULL;
  }
  return rf_store_intern(store, value, HEAD_BYTES + n_items * sizeof(gpointer));
}

gint rf_value_compare(const RfValue *a, const RfValue *b) {
  if (a->kind != b->kind)
    return a->kind < b->kind ? -1 : 1;
  if (a->kind == RF_VALUE_ATOM)
    return g_strcmp0(a->atom, b->atom);
  if (a->number != b->number)
    return a->number < b->number ? -1 : 1;
  for (guint i = 0; i < MIN(a->n_items, b->n_items); i++)
    if (a->items[i] != b->items[i])
      return rf_value_compare(a->items[i], b->items[i]);
  return (gint)a->n_items - (gint)b->n_items;
}

static gint compare_pointed(gconstpointer left, gconstpointer right) {
  return rf_value_compare(*(const RfValue *const *)left, *(const RfValue *const *)right);
}

void rf_values_sort(GPtrArray *values) {
  g_ptr_array_sort(values, compare_pointed);
}

void rf_value_append(const RfValue *value, GString *out) {
  if (value->kind == RF_VALUE_INTEGER) {
    g_string_append_printf(out, "%" G_GINT64_FORMAT, value->number);
  } else if (value->kind == RF_VALUE_BOOLEAN) {
    g_string_append(out, value->number != 0 ? "true" : "false");
  } else if (value->kind == RF_VALUE_ATOM) {
    g_string_append(out, value->atom);
  } else {
    g_string_append(out, value->kind == RF_VALUE_TUPLE ? "(" : "[");
    for (guint i = 0; i < value->n_items; i++) {
      g_string_append(out, i > 0 ? "," : "");
      rf_value_append(value->items[i], out);
    }
    g_string_append(out, value->kind == RF_VALUE_TUPLE ? ")" : "]");
  }
}

char *rf_value_to_string(const RfValue *value) {
  GString *out = g_string_new(NULL);
  rf_value_append(value, out);
  return g_string_free(out, FALSE);
}

char *rf_value_describe(const RfValue *value) {
  g_autofree char *text = rf_value_to_string(value);
  return rf_shorten(text, DESCRIPTION_CHARS);
}
