/* A label is free text. One that Ramify could have written, such as f!3, is that action, so that
 * the file can be compared with a model. Any other is an input on a symbol of its own, which is
 * named by the label in quotes and remembers how it was spelt. */
#include "core/formats/aut/labels.h"

#include "core/base/quoting.h"
#include "core/syntax/free-label.h"

static gsize word_length(const char *text) {
  const char *end = text;
  while (g_unichar_isalnum(g_utf8_get_char(end)) || *end == '_')
    end = g_utf8_next_char(end);
  return g_unichar_islower(g_utf8_get_char(text)) ? (gsize)(end - text) : 0;
}

/* Only if Ramify would write it just so. */
static const RfValue *value_written(const RfLoader *loader, const char *text) {
  const RfValue *value = rf_model_read_value(loader->model, text, NULL);
  g_autofree char *again = value != NULL ? rf_value_to_string(value) : NULL;
  return g_strcmp0(again, text) == 0 ? value : NULL;
}

static const char **spelling_of(const RfProc *prefix) {
  return &prefix->symbol->spellings[prefix->kind == RF_PROC_OUTPUT ? 1 : 0];
}

/* Has nothing else used the symbol of @prefix in a way that this @label would contradict? */
static gboolean agrees(const RfProc *prefix, const char *label, gboolean valued) {
  return prefix->symbol->arity == 0 ||
         (valued == rf_symbol_has_value(prefix->symbol) &&
          (valued || *spelling_of(prefix) == NULL || g_str_equal(*spelling_of(prefix), label)));
}

/* It is no literal of the model: the values that a file lists must not widen a default range. */
static void give_value(RfStore *store, RfProc *prefix, const RfValue *value) {
  const RfExpr *expr = rf_store_copy(
      store, &(RfExpr){RF_EXPR_VALUE, .span = prefix->span, .value = value}, sizeof(RfExpr));
  const RfExpr **exprs = rf_store_copy(store, &expr, sizeof(gpointer));
  const RfVariable *variable =
      rf_store_copy(store, &(RfName){rf_store_string(store, "x"), prefix->span}, sizeof(RfName));
  prefix->n_items = 1;
  prefix->symbol->valued_at = prefix->span;
  if (prefix->kind == RF_PROC_OUTPUT) {
    prefix->exprs = exprs;
    return;
  }
  prefix->symbol->has_ranged_inputs = TRUE;
  prefix->variables = rf_store_copy(store, &variable, sizeof(gpointer));
  prefix->ranges = rf_store_copy(store, &(RfRange){RF_RANGE_SET, 1, exprs}, sizeof(RfRange));
}

static RfSymbol *symbol_named(RfLoader *loader, const char *text, RfSpan span) {
  const char *own = rf_import_name(loader, text, FALSE);
  return rf_loader_symbol(loader, (RfName){rf_store_string(loader->store, own), span});
}

/* [ "'" ] word | word ( "!" | "?" ) [ value ] */
static gboolean read_own(RfLoader *loader, const char *label, RfProc *prefix) {
  const char *word = label + (*label == '\'' ? 1 : 0);
  const char *rest = word + word_length(word);
  const gboolean marked = word == label && (*rest == '!' || *rest == '?');
  const RfValue *value = marked && rest[1] != '\0' ? value_written(loader, rest + 1) : NULL;
  g_autofree char *name = g_strndup(word, (gsize)(rest - word));
  if (rest == word || g_str_equal(name, "tau") || (value == NULL && rest[marked ? 1 : 0] != '\0'))
    return FALSE;
  prefix->kind = word > label || (marked && *rest == '!') ? RF_PROC_OUTPUT : RF_PROC_INPUT;
  prefix->symbol = symbol_named(loader, name, prefix->span);
  if (!agrees(prefix, label, value != NULL))
    return FALSE;
  if (value != NULL)
    give_value(loader->store, prefix, value);
  else
    *spelling_of(prefix) = rf_store_string(loader->store, label);
  return TRUE;
}

/* All spellings of a label share the symbol of the first. */
static RfSymbol *free_symbol(RfLoader *loader, const char *text, gboolean verbatim, RfSpan span) {
  const RfFreeLabel *label = rf_free_label_new(loader->store, text);
  RfSymbol *symbol = verbatim ? NULL : g_hash_table_lookup(loader->model->free_labels, label->key);
  if (symbol != NULL)
    return symbol;
  g_autofree char *quoted = rf_string_escape(text);
  symbol = symbol_named(loader, quoted, span);
  symbol->free_label = label;
  symbol->spellings[0] = rf_store_string(loader->store, text);
  g_hash_table_insert(loader->model->free_labels, (gpointer)label->key, symbol);
  return symbol;
}

const RfProc *rf_aut_prefix(RfLoader *loader, const char *label, gboolean verbatim, RfSpan span) {
  RfProc *prefix = rf_store_new0(loader->store, RfProc);
  prefix->span = span;
  if (!read_own(loader, label, prefix)) {
    prefix->kind = RF_PROC_INPUT;
    prefix->symbol = free_symbol(loader, label, verbatim, span);
  }
  prefix->symbol->arity = MAX(prefix->symbol->arity, 1);
  prefix->name = (RfName){prefix->symbol->name.text, span};
  return prefix;
}

/* The character that \uXXXX or \UXXXXXXXX at @at stands for, or 0; and the @length of that. */
static gunichar escaped_character(const char *at, gsize *length) {
  *length = at[0] != '\\'  ? 0
            : at[1] == 'u' ? strlen("\\uXXXX")
            : at[1] == 'U' ? strlen("\\UXXXXXXXX")
                           : 0;
  gunichar c = 0;
  for (gsize i = 2; i < *length; i++) {
    if (!g_ascii_isxdigit(at[i]))
      return 0;
    c = 16 * c + (gunichar)g_ascii_xdigit_value(at[i]);
  }
  return g_unichar_validate(c) && !g_unichar_iscntrl(c) ? c : 0;
}

void rf_aut_unescape(GString *label, gboolean verbatim) {
  char *to = label->str;
  for (const char *at = label->str; *at != '\0';) {
    gsize length = 0;
    const gunichar c = verbatim ? 0 : escaped_character(at, &length);
    if (c != 0) {
      to += g_unichar_to_utf8(c, to);
      at += length;
      continue;
    }
    at += at[0] == '\\' && at[1] == '"' ? 1 : 0;
    *to++ = *at++;
  }
  g_string_truncate(label, (gsize)(to - label->str));
}
