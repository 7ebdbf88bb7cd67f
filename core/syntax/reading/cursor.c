#include "core/syntax/reading/cursor.h"

#include "core/base/limits.h"

/* Composed, and with plain apostrophes. */
static const char *intern_word(RfStore *store, RfLexeme lexeme) {
  static const char *const apostrophes[] = {"’", "‘", "′"};
  g_autofree char *composed =
      g_utf8_normalize(lexeme.start, lexeme.end - lexeme.start, G_NORMALIZE_NFC);
  g_autoptr(GString) word = g_string_new(composed);
  for (gsize i = 0; i < G_N_ELEMENTS(apostrophes) && !g_str_is_ascii(word->str); i++)
    g_string_replace(word, apostrophes[i], "'", 0);
  return rf_store_string(store, word->str);
}

RfName rf_cursor_advance(RfCursor *cursor) {
  const RfName old = cursor->token;
  const char *text = old.span.source->text;
  const RfLexeme lexeme = cursor->scan(text + old.span.end);
  cursor->token =
      (RfName){lexeme.text != NULL ? lexeme.text : intern_word(cursor->loader->store, lexeme),
               {old.span.source, (guint)(lexeme.start - text), (guint)(lexeme.end - text)}};
  cursor->kind = lexeme.kind;
  cursor->previous_end = old.span.end;
  return old;
}

RfCursor rf_cursor_ahead(RfCursor cursor) {
  rf_cursor_advance(&cursor);
  return cursor;
}

RfCursor rf_cursor_new(RfLoader *loader, const RfSource *source, RfScanFunc scan,
                       const char *hint) {
  return rf_cursor_ahead((RfCursor){loader, scan, hint, {"", {source, 0, 0}}});
}

gboolean rf_cursor_sees(const RfCursor *cursor, const char *text) {
  return g_str_equal(cursor->token.text, text);
}

gboolean rf_cursor_accept(RfCursor *cursor, const char *text) {
  const gboolean seen = rf_cursor_sees(cursor, text);
  if (seen)
    rf_cursor_advance(cursor);
  return seen;
}

gpointer rf_cursor_expected(const RfCursor *cursor, const char *wanted) {
  GError *error = rf_error_expected(cursor->token.span, wanted, cursor->token.text);
  rf_loader_add_error(cursor->loader, rf_error_hint(error, "%s", cursor->hint));
  return NULL;
}

gboolean rf_cursor_expect(RfCursor *cursor, const char *text) {
  g_autofree char *quoted = rf_cursor_sees(cursor, text) ? NULL : rf_quote(text);
  return rf_cursor_accept(cursor, text) || rf_cursor_expected(cursor, quoted) != NULL;
}

gboolean rf_cursor_enter(RfCursor *cursor) {
  if (++cursor->depth <= RF_LIMIT_NESTING)
    return TRUE;
  rf_loader_report_nesting(cursor->loader, cursor->token.span);
  return FALSE;
}
