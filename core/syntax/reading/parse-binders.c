/* Symbols, variables, and the lists that bind variables, with their ranges. */
#include "core/base/limits.h"
#include "core/syntax/reading/parser.h"

static gboolean sees_word(RfParser *parser, const char *wanted) {
  const RfToken *token = rf_peek(parser, 0);
  if (token->kind == RF_TOKEN_WORD)
    return TRUE;
  GError *error = rf_expected(parser, wanted);
  if (token->kind == RF_TOKEN_NAME)
    rf_error_hint(error, _("symbols and variables start with a small letter"));
  else if (g_strv_contains(RF_KEYWORDS, token->text))
    rf_error_hint(error, _("“%s” is a keyword; choose another name"), token->text);
  else if (rf_token_is(token, "'"))
    rf_error_hint(error, _("name the symbol alone, without the mark of an output"));
  return FALSE;
}

gconstpointer rf_parse_variable(RfParser *parser) {
  if (!sees_word(parser, _("a variable")))
    return NULL;
  const RfName name = rf_advance(parser);
  return rf_store_copy(parser->loader->store, &name, sizeof name);
}

gconstpointer rf_parse_symbol(RfParser *parser) {
  if (!sees_word(parser, _("a symbol")))
    return NULL;
  if (rf_peek(parser, 0)->bare != NULL) {
    rf_error_hint(rf_loader_report(parser->loader, rf_here(parser),
                                   _("an overline means an output, which cannot stand here")),
                  _("name the symbol alone, without the mark of an output"));
    return NULL;
  }
  return rf_loader_symbol(parser->loader, rf_advance(parser));
}

gboolean rf_parse_range(RfParser *parser, RfRange *range) {
  g_autoptr(GPtrArray) exprs = g_ptr_array_new();
  range->kind = rf_accept(parser, "{")   ? RF_RANGE_SET
                : rf_accept(parser, "$") ? RF_RANGE_LENGTHS
                                         : RF_RANGE_INTERVAL;
  for (guint end = 0; end < 2 && range->kind != RF_RANGE_SET; end++) {
    g_ptr_array_add(exprs, (gpointer)rf_parse_expr(parser));
    if (exprs->pdata[end] == NULL || (end == 0 && !rf_expect(parser, "..")))
      return FALSE;
  }
  if (range->kind == RF_RANGE_SET &&
      (!rf_parse_list(parser, rf_parse_expr, exprs) || !rf_expect(parser, "}")))
    return FALSE;
  range->exprs = rf_keep(parser, exprs, &range->n_exprs);
  return TRUE;
}

/* var [ ":" range ] | "=" expr, of which only the first part is allowed unless it is @ranged */
static const RfVariable *parse_binding(RfParser *parser, gboolean ranged, RfRange *range) {
  RfStore *store = parser->loader->store;
  if (!ranged || !rf_accept(parser, "=")) {
    const RfVariable *variable = rf_parse_variable(parser);
    return variable != NULL && ranged && rf_accept(parser, ":") && !rf_parse_range(parser, range)
               ? NULL
               : variable;
  }
  const RfExpr *only = rf_parse_expr(parser);
  if (only == NULL)
    return NULL;
  *range = (RfRange){RF_RANGE_SET, 1, rf_store_copy(store, &only, sizeof(gpointer))};
  return rf_store_copy(store, &(RfVariable){"", only->span}, sizeof(RfVariable));
}

/* binding { "," binding } ")" */
static gboolean parse_variables(RfParser *parser, GPtrArray *variables, const RfRange **ranges) {
  g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(RfRange));
  gboolean has_range = FALSE;
  do {
    RfRange range = {RF_RANGE_ANY};
    g_ptr_array_add(variables, (gpointer)parse_binding(parser, ranges != NULL, &range));
    if (variables->pdata[variables->len - 1] == NULL)
      return FALSE;
    has_range |= range.kind != RF_RANGE_ANY;
    g_array_append_val(own, range);
  } while (rf_accept(parser, ","));
  if (has_range)
    *ranges = rf_store_copy(parser->loader->store, own->data, own->len * sizeof(RfRange));
  return rf_expect(parser, ")");
}

const RfVariable **rf_parse_binders(RfParser *parser, guint *n_variables, const RfRange **ranges) {
  g_autoptr(GPtrArray) variables = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  if (!parse_variables(parser, variables, ranges))
    return NULL;
  if (parser->scope->len + variables->len > RF_LIMIT_NESTING) {
    rf_report_nesting(parser, ((const RfVariable *)variables->pdata[0])->span);
    return NULL;
  }
  for (guint i = 0; i < variables->len; i++) {
    const RfVariable *variable = variables->pdata[i];
    if (!rf_variable_is_anonymous(variable) && !g_hash_table_add(seen, (gpointer)variable->text))
      rf_error_hint(rf_loader_report(parser->loader, variable->span,
                                     _("the variable “%s” stands twice in this list"),
                                     variable->text),
                    _("rename one of the two"));
    g_ptr_array_add(parser->scope, (gpointer)variable);
  }
  return rf_keep(parser, variables, n_variables);
}
