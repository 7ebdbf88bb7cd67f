/* The grammar of expressions. */
#include "core/base/limits.h"
#include "core/base/quoting.h"
#include "core/syntax/reading/parser.h"

static const RfExpr *parse_above(RfParser *parser, RfPrecedence loosest);

static RfExpr *expr_new(RfParser *parser, RfExprKind kind, RfSpan first, const gpointer *args,
                        guint n_args) {
  RfExpr *expr = rf_store_new0(parser->loader->store, RfExpr);
  expr->kind = kind;
  expr->span = rf_since(parser, first);
  expr->n_args = n_args;
  expr->args = rf_store_copy(parser->loader->store, args, n_args * sizeof(gpointer));
  for (guint i = 0; i < n_args; i++)
    expr->depth = MAX(expr->depth, expr->args[i]->depth + 1);
  return expr;
}

RfExpr *rf_expr_new(RfParser *parser, RfExprKind kind, RfSpan first, const gpointer *args,
                    guint n_args) {
  RfExpr *expr = expr_new(parser, kind, first, args, n_args);
  if (expr->depth <= RF_LIMIT_NESTING)
    return expr;
  rf_report_nesting(parser, expr->span);
  return NULL;
}

static const RfExpr *op_new(RfParser *parser, RfOp op, RfSpan first, const RfExpr *left,
                            const RfExpr *right) {
  const gpointer args[] = {(gpointer)left, (gpointer)right};
  if (left == NULL || (RF_OPS[op].arity == 2 && right == NULL))
    return NULL;
  RfExpr *expr = rf_expr_new(parser, RF_EXPR_OP, first, args, right != NULL ? 2 : 1);
  if (expr != NULL)
    expr->op = op;
  return expr;
}

static const RfExpr *literal(RfParser *parser, RfSpan first, const RfValue *value) {
  return rf_loader_literal(parser->loader, rf_since(parser, first), value);
}

static const RfExpr *parse_integer(RfParser *parser, RfSpan first, const char *sign) {
  g_autofree char *text = g_strconcat(sign, rf_advance(parser).text, NULL);
  gint64 number = 0;
  if (!g_ascii_string_to_signed(text, 10, G_MININT64, G_MAXINT64, &number, NULL))
    rf_loader_report(parser->loader, rf_since(parser, first),
                     _("this integer does not fit in 64 bits"));
  return literal(parser, first, rf_value_integer(parser->loader->store, number));
}

const RfExpr *rf_tuple_of(RfParser *parser, const GPtrArray *exprs, RfSpan span) {
  if (exprs->len == 1)
    return exprs->pdata[0];
  return expr_new(parser, RF_EXPR_TUPLE, span, exprs->pdata, exprs->len);
}

/* function "(" [ expr { "," expr } ] ")". Which function it is, only the whole file tells. */
static const RfExpr *parse_call(RfParser *parser) {
  if (parser->asked != NULL && rf_token_is_word(rf_peek(parser, 0), "count") &&
      !g_hash_table_contains(parser->asked->functions, "count"))
    return rf_parse_count(parser);
  const RfName name = rf_advance(parser);
  g_autoptr(GPtrArray) args = g_ptr_array_new();
  if (!rf_expect(parser, "(") ||
      (!rf_sees(parser, ")") && !rf_parse_list(parser, rf_parse_expr, args)) ||
      !rf_expect(parser, ")"))
    return NULL;
  RfExpr *call = rf_expr_new(parser, RF_EXPR_CALL, name.span, args->pdata, args->len);
  if (call != NULL) {
    call->name = name.text;
    g_ptr_array_add(parser->loader->name_uses, call);
  }
  return call;
}

static const RfExpr *parse_reference(RfParser *parser) {
  const RfName name = rf_advance(parser);
  RfExpr *expr = expr_new(parser, RF_EXPR_VARIABLE, name.span, NULL, 0);
  expr->name = name.text;
  expr->variable = rf_find_variable(parser, name.text);
  if (expr->variable != NULL)
    return expr;
  /* It is that variable unless the file has a const of this name. */
  if (parser->vertex != NULL && strcmp(name.text, "neighbours") == 0) {
    if (parser->vertex->neighbours == NULL)
      parser->vertex->neighbours = rf_store_copy(parser->loader->store, &name, sizeof name);
    expr->variable = parser->vertex->neighbours;
  }
  g_ptr_array_add(parser->loader->name_uses, expr);
  return expr;
}

/* After "if": expr "then" expr "else" expr */
static const RfExpr *parse_conditional(RfParser *parser, RfSpan first) {
  gpointer parts[3];
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
    parts[i] = i == 0 || rf_expect(parser, i == 1 ? "then" : "else")
                   ? (gpointer)rf_parse_expr(parser)
                   : NULL;
    if (parts[i] == NULL)
      return NULL;
  }
  return rf_expr_new(parser, RF_EXPR_IF, first, parts, G_N_ELEMENTS(parts));
}

/* "(" expr { "," expr } ")" | "[" [ expr { "," expr } ] "]" */
static const RfExpr *parse_bracketed(RfParser *parser) {
  const gboolean is_list = rf_sees(parser, "[");
  if (rf_peek(parser, 0)->first_for != 0)
    return rf_parse_comprehension(parser);
  const RfSpan first = rf_advance(parser).span;
  g_autoptr(GPtrArray) items = g_ptr_array_new();
  if (!(is_list && rf_sees(parser, "]")) && !rf_parse_list(parser, rf_parse_expr, items))
    return NULL;
  if (!rf_expect(parser, is_list ? "]" : ")"))
    return NULL;
  return is_list ? expr_new(parser, RF_EXPR_LIST, first, items->pdata, items->len)
                 : rf_tuple_of(parser, items, first);
}

/* What follows a unary minus. A negative literal is one value, so the smallest one can be written.
 */
static const RfExpr *parse_negated(RfParser *parser, RfSpan first) {
  if (rf_peek(parser, 0)->kind == RF_TOKEN_INTEGER)
    return parse_integer(parser, first, "-");
  return op_new(parser, RF_OP_NEG, first, parse_above(parser, RF_BINDS_NEGATION), NULL);
}

static const RfExpr *parse_operand(RfParser *parser, RfPrecedence loosest) {
  RfStore *store = parser->loader->store;
  const RfToken *token = rf_peek(parser, 0);
  const RfSpan first = rf_here(parser);
  if (loosest <= RF_BINDS_NOT && rf_accept(parser, "not"))
    return op_new(parser, RF_OP_NOT, first, parse_above(parser, RF_BINDS_NOT), NULL);
  if (rf_accept(parser, "if"))
    return parse_conditional(parser, first);
  if (rf_accept(parser, "-"))
    return parse_negated(parser, first);
  if (rf_accept(parser, "--"))
    return op_new(parser, RF_OP_NEG, first, parse_negated(parser, first), NULL);
  if (rf_accept(parser, "true") || rf_accept(parser, "false"))
    return literal(parser, first, rf_value_boolean(store, rf_token_is(token, "true")));
  if (rf_sees(parser, "(") || rf_sees(parser, "["))
    return parse_bracketed(parser);
  if (token->kind == RF_TOKEN_INTEGER)
    return parse_integer(parser, first, "");
  if (token->kind == RF_TOKEN_NAME)
    return literal(parser, first, rf_value_atom(store, rf_advance(parser).text));
  if (token->kind == RF_TOKEN_STRING) {
    g_autofree char *text = rf_string_unescape(token->text, strlen(rf_advance(parser).text));
    return literal(parser, first, rf_value_string(store, text));
  }
  if (token->kind == RF_TOKEN_WORD)
    return rf_token_is(rf_peek(parser, 1), "(") ? parse_call(parser) : parse_reference(parser);
  GError *error = rf_expected(parser, _("a value"));
  if (rf_sees(parser, "not"))
    rf_error_hint(error, _("put brackets round the negation: (not b)"));
  return NULL;
}

static RfOp binary_op_here(const RfParser *parser) {
  if (rf_sees(parser, "--"))
    return RF_OP_SUB;
  for (RfOp op = 0; op <= RF_OP_INDEX; op++)
    if (RF_OPS[op].arity == 2 && rf_sees(parser, RF_OPS[op].spelling))
      return op;
  return RF_N_OPS;
}

/* In `a--b` the edge sign is two minus signs: takes the first and leaves the second. */
static void take_operator(RfParser *parser) {
  if (rf_sees(parser, "--"))
    g_array_index(parser->tokens, RfToken, parser->at).text = "-";
  else
    rf_advance(parser);
}

/* operand { operator operand }, with no operator looser than @loosest. */
static const RfExpr *parse_above(RfParser *parser, RfPrecedence loosest) {
  if (!rf_enter(parser))
    return NULL;
  const RfSpan first = rf_here(parser);
  const RfExpr *left = parse_operand(parser, loosest);
  gboolean compared = FALSE;
  for (RfOp op; left != NULL && (op = binary_op_here(parser)) != RF_N_OPS;) {
    const RfPrecedence precedence = RF_OPS[op].precedence;
    if (precedence < loosest)
      break;
    if (op == RF_OP_INDEX) {
      rf_advance(parser);
      const RfExpr *index = rf_parse_expr(parser);
      left =
          index != NULL && rf_expect(parser, "]") ? op_new(parser, op, first, left, index) : NULL;
      continue;
    }
    if (compared && precedence == RF_BINDS_COMPARISON)
      rf_error_hint(
          rf_loader_report(parser->loader, rf_here(parser), _("comparisons do not chain")),
          _("join two comparisons with “and”"));
    compared = precedence == RF_BINDS_COMPARISON;
    take_operator(parser);
    left = op_new(parser, op, first, left, parse_above(parser, precedence + 1));
  }
  rf_leave(parser);
  return left;
}

gconstpointer rf_parse_expr(RfParser *parser) {
  return parse_above(parser, RF_BINDS_OR);
}

const RfExpr *rf_parse_lone_expr(RfLoader *loader, RfSpan text, const RfModel *asked,
                                 GPtrArray *patterns) {
  g_auto(RfParser) parser = rf_parser_new_for_span(loader, text);
  parser.asked = asked;
  parser.patterns = patterns;
  g_autoptr(GPtrArray) items = g_ptr_array_new();
  const RfSpan first = rf_here(&parser);
  if (!rf_parse_list(&parser, rf_parse_expr, items))
    return NULL;
  if (rf_peek(&parser, 0)->kind == RF_TOKEN_END)
    return rf_tuple_of(&parser, items, first);
  rf_expected(&parser, _("the end of the value"));
  return NULL;
}
