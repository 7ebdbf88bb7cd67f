/* Barbs as the user writes them. */
#include "core/base/error.h"
#include "core/logic/formula.h"
#include "core/logic/vacuity.h"
#include "core/syntax/reading/lexer.h"

GArray *rf_barb_parse(const RfModel *model, const char *text, GPtrArray *warnings, GError **error) {
  g_autoptr(RfSource) source = rf_source_from_text("<barb>", text, error);
  if (source == NULL)
    return NULL;
  g_autoptr(GArray) tokens = rf_tokenize(source, model->store);
  g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(RfAction));
  gboolean output = FALSE;
  for (const RfToken *token = &g_array_index(tokens, RfToken, 0);
       token->kind != RF_TOKEN_END || output || codes->len == 0; token++) {
    if (token->kind == RF_TOKEN_RESERVED && !output && strstr("{,}'", token->text) != NULL) {
      output = *token->text == '\'';
      continue;
    }
    const RfSymbol *symbol =
        g_hash_table_lookup(model->symbol_by_name, token->bare != NULL ? token->bare : token->text);
    if (symbol == NULL)
      return rf_fail(
          error,
          rf_error_hint(rf_error_new(RF_ERROR_INPUT, (RfSpan){source, token->start, token->end},
                                     _("expected a symbol of this model")),
                        _("a barb is a list of symbols without values, such as f, 'g")));
    const RfAction member = {symbol, output || token->bare != NULL};
    const guint code = rf_barb_code(symbol, member.output);
    g_array_append_val(members, member);
    if (g_hash_table_add(seen, GUINT_TO_POINTER(code)))
      g_array_append_val(codes, code);
    output = FALSE;
  }
  g_autoptr(RfRepertoire) repertoire = rf_repertoire_new(model, warnings);
  rf_repertoire_check(repertoire, &g_array_index(members, RfAction, 0), members->len, TRUE);
  return g_steal_pointer(&codes);
}
