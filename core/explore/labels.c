#include "core/explore/labels.h"

#include "core/base/source.h"
#include "core/syntax/free-label.h"

#include <stdlib.h>

/* GLib does not tell the size of a hash table, so this is an estimate. */
enum { TABLE_BYTES_A_LABEL = 48 };

static guint find(const RfLabels *labels, const char *key) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(labels->numbers, key)) - 1;
}

static guint add(RfLabels *labels, RfLabelInfo info) {
  const gboolean has_own_key = info.key != info.text;
  info.text = rf_store_copy(labels->store, info.text, strlen(info.text) + 1);
  info.key = has_own_key ? info.key : info.text;
  info.actions = rf_store_copy(labels->store, info.actions, info.n_actions * sizeof(RfAction));
  g_ptr_array_add(labels->all, rf_store_copy(labels->store, &info, sizeof info));
  g_hash_table_insert(labels->numbers, (gpointer)info.key, GUINT_TO_POINTER(labels->all->len));
  return labels->all->len - 1;
}

RfLabels *rf_labels_new(void) {
  RfLabels *labels = g_new(RfLabels, 1);
  *labels =
      (RfLabels){g_ptr_array_new(), g_hash_table_new(g_str_hash, g_str_equal), rf_store_new()};
  /* No other key has a line break, so a file's ordinary action `tau` is kept apart. */
  add(labels, (RfLabelInfo){"tau", .key = "\n"});
  return labels;
}

void rf_labels_free(RfLabels *labels) {
  g_ptr_array_unref(labels->all);
  g_hash_table_unref(labels->numbers);
  rf_store_free(labels->store);
  g_free(labels);
}

gsize rf_labels_bytes(const RfLabels *labels) {
  return rf_store_size(labels->store) + (gsize)labels->all->len * TABLE_BYTES_A_LABEL;
}

guint rf_labels_add(RfLabels *labels, RfAction action) {
  const RfSymbol *symbol = action.symbol;
  if (symbol->hidden)
    return RF_TAU;
  g_autoptr(GString) text =
      g_string_append_c(g_string_new(symbol->name.text), action.output ? '!' : '?');
  if (action.value != NULL)
    rf_value_append(action.value, text);
  else if (symbol->spellings[action.output ? 1 : 0] != NULL)
    g_string_assign(text, symbol->spellings[action.output ? 1 : 0]);
  const char *key = symbol->free_label != NULL ? symbol->free_label->key : text->str;
  const guint known = find(labels, key);
  return known != RF_NONE ? known : add(labels, (RfLabelInfo){text->str, 1, &action, key});
}

static gint compare_labels(gconstpointer left, gconstpointer right) {
  return strcmp((*(const RfLabelInfo *const *)left)->text,
                (*(const RfLabelInfo *const *)right)->text);
}

guint rf_labels_join(RfLabels *labels, const guint *singles, guint n_singles, gboolean may_make) {
  g_autofree const RfLabelInfo **parts = g_new(const RfLabelInfo *, n_singles);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < n_singles; i++)
    parts[i] = labels->all->pdata[singles[i]];
  qsort(parts, n_singles, sizeof(gpointer), compare_labels);
  for (guint i = 0; i < n_singles; i++)
    g_string_append_printf(text, "%s%s", i > 0 ? "|" : "", parts[i]->text);
  const guint known = find(labels, text->str);
  if (known != RF_NONE || !may_make)
    return known;
  g_autofree RfAction *actions = g_new(RfAction, n_singles);
  for (guint i = 0; i < n_singles; i++)
    actions[i] = *parts[i]->actions;
  return add(labels, (RfLabelInfo){text->str, n_singles, actions, text->str});
}
