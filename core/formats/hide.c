#include "core/formats/hide.h"

#include "core/formats/aut/labels.h"
#include "core/syntax/free-label.h"
#include "core/syntax/listing.h"

/* @used maps each name to be hidden to whether the model has it. */
static gboolean hides(GHashTable *used, const char *name) {
  if (!g_hash_table_contains(used, name))
    return FALSE;
  g_hash_table_insert(used, (gpointer)name, used);
  return TRUE;
}

/* The parts of @label that are not hidden, joined; empty if there are none. */
static GString *visible_parts(const RfFreeLabel *label, GHashTable *used) {
  GString *text = g_string_new(NULL);
  for (const RfLabelPart *part = label->parts; part < label->parts + label->n_parts; part++)
    if (!hides(used, part->name))
      g_string_append_printf(text, "%s%s", text->len > 0 ? "|" : "", part->text);
  return text;
}

static void hide_symbol(RfSymbol *symbol, GHashTable *used) {
  const RfFreeLabel *label = symbol->free_label;
  g_autoptr(GString) rest = label != NULL ? visible_parts(label, used) : NULL;
  symbol->hidden =
      label == NULL ? hides(used, symbol->name.text)
                    : hides(used, symbol->spellings[0]) || (rest->len == 0 && *label->key != '\0');
}

static void shorten_labels(RfModel *model, const RfListing *listing, GHashTable *used) {
  RfLoader loader = {model->store, model};
  for (RfListedLabel *label = listing->labels; label < listing->labels + listing->n_labels;
       label++) {
    const RfSymbol *symbol = label->written->symbol;
    if (symbol == NULL || symbol->hidden || symbol->free_label == NULL)
      continue;
    g_autoptr(GString) rest = visible_parts(symbol->free_label, used);
    if (g_str_equal(rest->str, symbol->free_label->key))
      continue;
    label->text = rf_store_string(model->store, rest->str);
    label->seen = rf_aut_prefix(&loader, label->text, FALSE, label->written->span);
  }
}

void rf_model_hide(RfModel *model, const char *const *names, GPtrArray *warnings) {
  g_autoptr(GHashTable) used = g_hash_table_new(g_str_hash, g_str_equal);
  for (gsize i = 0; names[i] != NULL; i++)
    g_hash_table_insert(used, (gpointer)names[i], NULL);
  for (guint i = 0; i < model->symbols->len; i++)
    hide_symbol(model->symbols->pdata[i], used);
  for (guint i = 0; i < model->listings->len; i++)
    shorten_labels(model, model->listings->pdata[i], used);
  for (gsize i = 0; names[i] != NULL; i++) {
    if (g_hash_table_lookup(used, names[i]) != NULL)
      model->hides = TRUE;
    else if (g_strcmp0(names[i], model->silent) != 0 && !g_str_equal(names[i], "tau"))
      g_ptr_array_add(warnings,
                      g_strdup_printf(_("the model has no action “%s” to hide"), names[i]));
  }
}
