/* Turns the names of another dialect into ones that Ramify's language allows. */
#include "core/syntax/reading/loader.h"

#include "core/syntax/reading/lexer.h"

static GString *legal_form(const char *text, gboolean constant) {
  GString *name = g_string_new(NULL);
  g_autofree char *bare = *text == '"' ? g_strndup(text + 1, strlen(text) - 2) : NULL;
  text = bare != NULL ? bare : text;
  const gunichar first = g_utf8_get_char(text);
  const gunichar initial = constant ? g_unichar_toupper(first) : g_unichar_tolower(first);
  if (g_unichar_isalpha(initial) && (g_unichar_isupper(initial) != FALSE) == constant) {
    g_string_append_unichar(name, initial);
    text = g_utf8_next_char(text);
  } else {
    g_string_append_c(name, constant ? 'Q' : 's');
  }
  for (; *text != '\0' && !g_str_equal(text, "]"); text = g_utf8_next_char(text)) {
    if (constant && text[strspn(text, "'")] == '\0')
      return g_string_append(name, text);
    g_string_append_unichar(name,
                            g_unichar_isalnum(g_utf8_get_char(text)) ? g_utf8_get_char(text) : '_');
  }
  return g_strv_contains(RF_KEYWORDS, name->str) ? g_string_append_c(name, '_') : name;
}

const char *rf_import_name(RfLoader *loader, const char *text, gboolean constant) {
  if (loader->legal_names == NULL)
    return text;
  /* The table holds "C" or "S" before each name given, and "=" before each name taken. */
  g_autofree char *key = g_strconcat(constant ? "C" : "S", text, NULL);
  const char *known = g_hash_table_lookup(loader->legal_names, key);
  if (known != NULL)
    return known;
  g_autoptr(GString) stem = legal_form(text, constant);
  g_autoptr(GString) taken = g_string_new(NULL);
  g_string_printf(taken, "=%s", stem->str);
  g_string_truncate(stem, strcspn(stem->str, "'"));
  for (guint n = 2; g_hash_table_contains(loader->legal_names, taken->str); n++)
    g_string_printf(taken, "=%s_%u", stem->str, n);
  known = rf_store_string(loader->store, taken->str + 1);
  g_hash_table_insert(loader->legal_names, g_strdup(taken->str), NULL);
  g_hash_table_insert(loader->legal_names, g_steal_pointer(&key), (gpointer)known);
  return known;
}

RfDefinition *rf_loader_define_start(RfLoader *loader, RfSpan span) {
  GHashTable *by_name = loader->model->by_name;
  RfDefinition *rival = g_hash_table_lookup(by_name, "Main");
  /* The converted text would start from the file's own Main, so that takes another name. */
  if (rival != NULL && loader->legal_names != NULL) {
    g_hash_table_remove(loader->legal_names, "CMain");
    g_hash_table_remove(by_name, "Main");
    rival->name.text = rf_import_name(loader, "Main", TRUE);
    g_hash_table_insert(by_name, (gpointer)rival->name.text, rival);
  }
  if (loader->legal_names != NULL)
    g_hash_table_insert(loader->legal_names, g_strdup("=Main"), NULL);
  g_autoptr(GString) name = g_string_new("Main");
  while (g_hash_table_contains(by_name, name->str))
    g_string_append_c(name, '\'');
  RfDefinition *start =
      rf_loader_define(loader, (RfName){rf_store_string(loader->store, name->str), span});
  loader->model->stated = start;
  return start;
}
