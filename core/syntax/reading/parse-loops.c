/* The grammar of loops, of list expressions, and of the patterns that questions have in them. */
#include "core/base/limits.h"
#include "core/syntax/reading/parser.h"

const RfExpr *rf_parse_loop_head(RfParser *parser, RfBinder *binder) {
  const guint outer_scope = parser->scope->len;
  const gconstpointer only = !rf_sees(parser, "(") ? rf_parse_variable(parser) : NULL;
  if (only != NULL)
    *binder = (RfBinder){1, rf_store_copy(parser->loader->store, &only, sizeof only)};
  else
    binder->variables =
        rf_accept(parser, "(") ? rf_parse_binders(parser, &binder->n_variables, NULL) : NULL;
  g_ptr_array_set_size(parser->scope, (gint)outer_scope);
  if (binder->variables == NULL || !rf_expect(parser, "in"))
    return NULL;
  const RfSpan first = rf_here(parser);
  const RfExpr *list = rf_parse_expr(parser);
  if (list != NULL && rf_accept(parser, "..")) {
    const gpointer ends[] = {(gpointer)list, (gpointer)rf_parse_expr(parser)};
    list = ends[1] != NULL ? rf_expr_new(parser, RF_EXPR_RANGE, first, ends, 2) : NULL;
  }
  for (guint i = 0; i < binder->n_variables; i++)
    g_ptr_array_add(parser->scope, (gpointer)binder->variables[i]);
  return list;
}

/* "_" | a new variable | expr */
static gconstpointer parse_argument(RfParser *parser) {
  RfPatternArgument *argument = rf_store_new0(parser->loader->store, RfPatternArgument);
  const RfToken *token = rf_peek(parser, 0);
  if (strcmp(token->text, "_") == 0) {
    rf_advance(parser);
  } else if (token->kind == RF_TOKEN_WORD &&
             (rf_token_is(rf_peek(parser, 1), ",") || rf_token_is(rf_peek(parser, 1), ")")) &&
             rf_find_variable(parser, token->text) == NULL &&
             rf_model_find_const(parser->asked, token->text) == NULL) {
    argument->binds = rf_parse_variable(parser);
    g_ptr_array_add(parser->scope, (gpointer)argument->binds);
  } else if ((argument->equals = rf_parse_expr(parser)) == NULL) {
    return NULL;
  }
  return argument;
}

static const RfDefinition *parse_constant(RfParser *parser) {
  if (rf_peek(parser, 0)->kind != RF_TOKEN_NAME) {
    rf_error_hint(rf_expected(parser, _("the name of a definition")),
                  _("a pattern reads Name, Name(_, x) or P -- Q"));
    return NULL;
  }
  const RfName name = rf_advance(parser);
  const RfDefinition *definition = g_hash_table_lookup(parser->asked->by_name, name.text);
  if (definition != NULL && definition->hole == NULL)
    return definition;
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < parser->asked->definitions->len && definition == NULL; i++)
    g_ptr_array_add(
        names, (gpointer)((const RfDefinition *)parser->asked->definitions->pdata[i])->name.text);
  rf_error_suggest(rf_loader_report(parser->loader, name.span,
                                    definition == NULL
                                        ? _("“%s” is not defined")
                                        : _("“%s” is a context, which no location can be"),
                                    name.text),
                   name.text, names);
  return NULL;
}

/* Name [ "(" argument { "," argument } ")" ] */
static gboolean parse_location(RfParser *parser, RfLocationPattern *location) {
  const RfSpan first = rf_here(parser);
  const RfDefinition *definition = location->definition = parse_constant(parser);
  if (definition == NULL || !rf_accept(parser, "("))
    return definition != NULL;
  g_autoptr(GPtrArray) read = g_ptr_array_new();
  if (!rf_parse_list(parser, parse_argument, read) || !rf_expect(parser, ")"))
    return FALSE;
  if (read->len != definition->n_params) {
    rf_loader_report_arity(parser->loader, rf_since(parser, first), definition->name,
                           definition->n_params, read->len);
    return FALSE;
  }
  RfPatternArgument *arguments =
      rf_store_alloc(parser->loader->store, read->len * sizeof(RfPatternArgument));
  for (guint i = 0; i < read->len; i++)
    arguments[i] = *(const RfPatternArgument *)read->pdata[i];
  location->arguments = arguments;
  return TRUE;
}

/* location { "--" location } */
const RfPathPattern *rf_parse_pattern(RfParser *parser) {
  const RfSpan first = rf_here(parser);
  if (parser->asked == NULL) {
    rf_error_hint(rf_expected(parser, _("a variable")),
                  _("only a question or a view can ask what the locations are"));
    return NULL;
  }
  g_autoptr(GArray) locations = g_array_new(FALSE, TRUE, sizeof(RfLocationPattern));
  do {
    g_array_set_size(locations, locations->len + 1);
    if (!rf_enter(parser) ||
        !parse_location(parser, &g_array_index(locations, RfLocationPattern, locations->len - 1)))
      return NULL;
  } while (rf_accept(parser, "--"));
  RfStore *store = parser->loader->store;
  RfPathPattern *pattern = rf_store_new0(store, RfPathPattern);
  *pattern = (RfPathPattern){
      rf_since(parser, first), locations->len,
      rf_store_copy(store, locations->data, locations->len * sizeof(RfLocationPattern))};
  g_ptr_array_add(parser->patterns, pattern);
  return pattern;
}

typedef struct {
  GArray *clauses;
  GPtrArray *args;
} Clauses;

static void clauses_clear(Clauses *clauses) {
  g_array_unref(clauses->clauses);
  g_ptr_array_unref(clauses->args);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Clauses, clauses_clear)

/* Where no expression stands. */
static gpointer nothing(RfParser *parser) {
  return (gpointer)rf_loader_literal(parser->loader, rf_here(parser),
                                     rf_value_boolean(parser->loader->store, TRUE));
}

/* clause { "for" clause | "if" expr };  clause = pattern | loop head. It leaves their variables in
 * scope, and the parser deeper. */
static gboolean parse_clauses(RfParser *parser, Clauses *read, gboolean starts_with_pattern) {
  for (gboolean is_loop = TRUE; is_loop || rf_accept(parser, "if");
       is_loop = rf_accept(parser, "for")) {
    RfClause clause = {0};
    const RfExpr *operand = NULL;
    if (!rf_enter(parser))
      return FALSE;
    if (!is_loop)
      operand = rf_parse_expr(parser);
    else if (rf_peek(parser, 0)->kind != RF_TOKEN_NAME &&
             !(starts_with_pattern && read->args->len == 0))
      operand = rf_parse_loop_head(parser, &clause.binder);
    else if ((clause.pattern = rf_parse_pattern(parser)) != NULL)
      operand = nothing(parser);
    if (operand == NULL)
      return FALSE;
    g_array_append_val(read->clauses, clause);
    g_ptr_array_add(read->args, (gpointer)operand);
  }
  return TRUE;
}

/* "[" expr "for" clauses "]" | "count" "(" clauses ")" */
static const RfExpr *parse_gathering(RfParser *parser, RfExprKind kind) {
  const gboolean has_item = kind == RF_EXPR_COMPREHENSION;
  const RfParser before = *parser;
  const guint outer_scope = parser->scope->len;
  const guint first_for = rf_peek(parser, 0)->first_for;
  g_auto(Clauses) read = {g_array_new(FALSE, FALSE, sizeof(RfClause)), g_ptr_array_new()};
  parser->at = has_item ? first_for + 1 : parser->at + 2;
  if (!parse_clauses(parser, &read, !has_item) || !rf_expect(parser, has_item ? "]" : ")"))
    return NULL;
  const guint end = parser->at;
  parser->at = before.at + 1;
  gconstpointer item = has_item ? rf_parse_expr(parser) : nothing(parser);
  if (item == NULL || (has_item && !rf_expect(parser, "for")))
    return NULL;
  g_ptr_array_add(read.args, (gpointer)item);
  g_ptr_array_set_size(parser->scope, (gint)outer_scope);
  parser->at = end;
  parser->depth = before.depth;
  RfExpr *expr = rf_expr_new(parser, kind, rf_here(&before), read.args->pdata, read.args->len);
  if (expr != NULL)
    expr->clauses = rf_store_copy(parser->loader->store, read.clauses->data,
                                  read.clauses->len * sizeof(RfClause));
  return expr;
}

const RfExpr *rf_parse_comprehension(RfParser *parser) {
  return parse_gathering(parser, RF_EXPR_COMPREHENSION);
}

const RfExpr *rf_parse_count(RfParser *parser) {
  return parse_gathering(parser, RF_EXPR_COUNT);
}
