/* pseuCo's expressions. An output's value has no brackets, so it goes on for as long as it can:
 * "+" belongs to it where an operand follows, and is a choice otherwise. */
#include "core/base/limits.h"
#include "core/base/quoting.h"
#include "core/formats/pseuco/syntax.h"

static const struct {
  const char *sign;
  RfOp op;
  guint level;
} OPERATORS[] = {{"||", RF_OP_OR, 0}, {"&&", RF_OP_AND, 1}, {"==", RF_OP_EQ, 2},
                 {"!=", RF_OP_NE, 2}, {"<", RF_OP_LT, 3},   {"<=", RF_OP_LE, 3},
                 {">", RF_OP_GT, 3},  {">=", RF_OP_GE, 3},  {"^", RF_OP_CONCAT, 4},
                 {"+", RF_OP_ADD, 5}, {"-", RF_OP_SUB, 5},  {"*", RF_OP_MUL, 6},
                 {"/", RF_OP_DIV, 6}, {"%", RF_OP_REM, 6}};

const RfExpr *rf_pc_op(RfLoader *loader, RfOp op, const RfExpr *left, const RfExpr *right) {
  const RfExpr *args[] = {left, right};
  const gboolean in_order = right != NULL && right->span.source == left->span.source &&
                            right->span.start >= left->span.start;
  RfExpr *expr = rf_store_new0(loader->store, RfExpr);
  *expr = (RfExpr){RF_EXPR_OP,
                   op,
                   in_order ? rf_span_join(left->span, right->span) : left->span,
                   .depth = MAX(left->depth, right != NULL ? right->depth : 0) + 1,
                   .n_args = right != NULL ? 2 : 1,
                   .args = rf_store_copy(loader->store, args, sizeof args)};
  if (expr->depth > RF_LIMIT_NESTING && loader->errors->len == 0)
    rf_loader_report_nesting(loader, expr->span);
  return expr;
}

const RfExpr *rf_pc_variable(RfLoader *loader, RfName name, const RfVariable *variable) {
  const RfExpr expr = {RF_EXPR_VARIABLE, .span = name.span, .name = name.text,
                       .variable = variable};
  return rf_store_copy(loader->store, &expr, sizeof expr);
}

const RfExpr *rf_pc_and(RfLoader *loader, const RfExpr *left, const RfExpr *right) {
  return left == NULL ? right : right == NULL ? left : rf_pc_op(loader, RF_OP_AND, left, right);
}

const RfExpr *rf_pc_in_range(RfLoader *loader, const RfExpr *value, RfRange range) {
  if (range.kind == RF_RANGE_ANY)
    return NULL;
  if (range.kind == RF_RANGE_INTERVAL)
    return rf_pc_and(loader, rf_pc_op(loader, RF_OP_GE, value, range.exprs[0]),
                     rf_pc_op(loader, RF_OP_LE, value, range.exprs[1]));
  /* Any value counts as its text. With a sign after it, that is sure to be a string. */
  const RfExpr sign = {RF_EXPR_VALUE, .span = value->span,
                       .value = rf_value_string(loader->store, "$")};
  const RfExpr *longer = rf_pc_op(
      loader, RF_OP_LENGTH,
      rf_pc_op(loader, RF_OP_CONCAT, value, rf_store_copy(loader->store, &sign, sizeof sign)),
      NULL);
  const RfExpr most = {RF_EXPR_VALUE, .span = value->span,
                       .value = rf_value_integer(loader->store, range.exprs[1]->value->number + 1)};
  return rf_pc_and(
      loader, rf_pc_op(loader, RF_OP_GT, longer, range.exprs[0]),
      rf_pc_op(loader, RF_OP_LE, longer, rf_store_copy(loader->store, &most, sizeof most)));
}

static const RfExpr *parse_whole(RfCursor *at);

static const RfExpr *parse_number(RfCursor *at) {
  const RfSpan first = at->token.span;
  const char *sign = rf_cursor_accept(at, "-") ? "-" : "";
  if (at->kind != RF_PC_NUMBER)
    return NULL;
  const RfName digits = rf_cursor_advance(at);
  const RfSpan span = rf_span_join(first, digits.span);
  g_autofree char *text = g_strconcat(sign, digits.text, NULL);
  gint64 number = 0;
  if (!g_ascii_string_to_signed(text, 10, -G_MAXINT64, G_MAXINT64, &number, NULL))
    rf_loader_report(at->loader, span, _("this number does not fit in 64 bits"));
  return rf_loader_literal(at->loader, span, rf_value_integer(at->loader->store, number));
}

static const RfExpr *parse_word(RfCursor *at) {
  const RfName word = rf_cursor_advance(at);
  if (g_str_equal(word.text, "true") || g_str_equal(word.text, "false"))
    return rf_loader_literal(at->loader, word.span,
                             rf_value_boolean(at->loader->store, *word.text == 't'));
  /* Then it is the channel of the next prefix. */
  if (rf_cursor_sees(at, "!") || rf_cursor_sees(at, "?") ||
      (rf_cursor_sees(at, "(") && at->token.span.start == at->previous_end) ||
      g_str_equal(word.text, "when") ||
      (g_str_equal(word.text, "range") && at->kind == RF_PC_NAME &&
       g_str_equal(rf_cursor_ahead(*at).token.text, ":=")))
    return NULL;
  return rf_pc_variable(at->loader, word, NULL);
}

static const RfExpr *parse_operand(RfCursor *at) {
  RfLoader *loader = at->loader;
  if (loader->errors->len > 0 || !rf_cursor_enter(at))
    return NULL;
  if (rf_cursor_accept(at, "!")) {
    const RfExpr *operand = parse_operand(at);
    return operand != NULL ? rf_pc_op(loader, RF_OP_NOT, operand, NULL) : NULL;
  }
  if (rf_cursor_accept(at, "(")) {
    const RfExpr *inner = parse_whole(at);
    return rf_cursor_accept(at, ")") ? inner : NULL;
  }
  if (at->kind != RF_PC_STRING)
    return at->kind == RF_PC_WORD ? parse_word(at) : parse_number(at);
  const RfSpan span = rf_cursor_advance(at).span;
  g_autofree char *text = rf_string_unescape(span.source->text + span.start, span.end - span.start);
  return rf_loader_literal(loader, span, rf_value_from_text(loader->store, text));
}

/* Of the operator at @at, if it binds at least as tightly as @level and is on the same line. */
static gint find_operator(const RfCursor *at, guint level) {
  const RfSpan span = at->token.span;
  if (memchr(span.source->text + at->previous_end, '\n', span.start - at->previous_end) != NULL)
    return -1;
  for (gint i = 0; i < (gint)G_N_ELEMENTS(OPERATORS); i++)
    if (rf_cursor_sees(at, OPERATORS[i].sign))
      return OPERATORS[i].level >= level ? i : -1;
  return -1;
}

/* Precedence climbing. Once an operator has lacked its operand, every level stops before it. */
static const RfExpr *parse_climbing(RfCursor *at, guint level, gboolean *stopped) {
  const guint depth = at->depth;
  const RfExpr *left = parse_operand(at);
  at->depth = depth;
  for (gint i; left != NULL && !*stopped && (i = find_operator(at, level)) >= 0;) {
    RfCursor ahead = rf_cursor_ahead(*at);
    const RfExpr *right = parse_climbing(&ahead, OPERATORS[i].level + 1, stopped);
    *stopped |= right == NULL;
    if (right == NULL)
      break;
    *at = ahead;
    left = rf_pc_op(at->loader, OPERATORS[i].op, left, right);
  }
  return left;
}

static const RfExpr *parse_whole(RfCursor *at) {
  gboolean stopped = FALSE;
  return parse_climbing(at, 0, &stopped);
}

const RfExpr *rf_pc_try_expr(RfCursor *cursor) {
  RfCursor ahead = *cursor;
  const RfExpr *expr = parse_whole(&ahead);
  if (expr != NULL)
    *cursor = ahead;
  return expr;
}
