/* The grammar of processes. */
#include "core/syntax/reading/parser.h"

static RfProc *parse_unary(RfParser *parser);

RfProc *rf_proc_new(RfParser *parser, RfProcKind kind, RfSpan first, const GPtrArray *children) {
  return rf_loader_proc(parser->loader, kind, rf_since(parser, first), children);
}

static RfProc *parent_of(RfParser *parser, RfProcKind kind, RfSpan first, RfProc *child) {
  return child != NULL ? rf_loader_parent(parser->loader, kind, rf_since(parser, first), child)
                       : NULL;
}

static void set_expr(RfParser *parser, RfProc *proc, const RfExpr *expr) {
  proc->n_items = 1;
  proc->exprs = rf_store_copy(parser->loader->store, &expr, sizeof(gpointer));
}

/* { ( "\" | "\\" ) "{" sym { "," sym } "}" } */
static RfProc *parse_restrictions(RfParser *parser, RfSpan first, RfProc *proc) {
  const guint depth = parser->depth;
  while (proc != NULL && rf_accept(parser, "\\")) {
    const gboolean insulates = rf_accept(parser, "\\");
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    if (!rf_enter(parser) || !rf_expect(parser, "{") ||
        !rf_parse_list(parser, rf_parse_symbol, symbols) || !rf_expect(parser, "}"))
      return NULL;
    proc = parent_of(parser, RF_PROC_RESTRICT, first, proc);
    proc->insulates = insulates;
    proc->symbols = rf_keep(parser, symbols, &proc->n_items);
  }
  parser->depth = depth;
  return proc;
}

/* "." children;  children = unary | "(" process "," process { "," process } ")" */
static gboolean parse_children(RfParser *parser, GPtrArray *children) {
  if (!rf_accept(parser, ".")) {
    GError *error = rf_expected(parser, _("“.” and what follows the prefix"));
    if (error != NULL && rf_error_details(error)->hint == NULL)
      rf_error_hint(error, _("end a prefix with “.*” or “.0”; a constant starts with a capital"));
    return FALSE;
  }
  const RfSpan first = rf_here(parser);
  if (!rf_accept(parser, "("))
    g_ptr_array_add(children, parse_unary(parser));
  else if (!rf_parse_list(parser, rf_parse_process, children) || !rf_expect(parser, ")"))
    return FALSE;
  else if (children->len == 1)
    children->pdata[0] = parse_restrictions(parser, first, children->pdata[0]);
  return children->pdata[0] != NULL;
}

static RfProc *finish_prefix(RfParser *parser, RfProcKind kind, RfSpan first, RfName name) {
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  RfSymbol *symbol = rf_loader_symbol(parser->loader, name);
  if (!parse_children(parser, children))
    return NULL;
  RfProc *proc = rf_proc_new(parser, kind, first, children);
  proc->name = name;
  proc->symbol = symbol;
  return proc;
}

/* sym [ "(" var { "," var } ")" ] "." children */
static RfProc *parse_input(RfParser *parser) {
  const RfName name = rf_advance(parser);
  const guint outer_scope = parser->scope->len;
  const RfVariable **variables = NULL;
  const RfRange *ranges = NULL;
  guint n_variables = 0;
  if (rf_accept(parser, "(")) {
    if (rf_peek(parser, 0)->kind == RF_TOKEN_INTEGER) {
      rf_error_hint(
          rf_expected(parser, _("a variable")),
          _("an input binds a variable; write '%s(…) to send a value, or %s(=…) to take only one"),
          name.text, name.text);
      return NULL;
    }
    variables = rf_parse_binders(parser, &n_variables, &ranges);
    if (variables == NULL)
      return NULL;
  }
  RfProc *proc = finish_prefix(parser, RF_PROC_INPUT, name.span, name);
  g_ptr_array_set_size(parser->scope, (gint)outer_scope);
  if (proc != NULL) {
    proc->variables = variables;
    proc->ranges = ranges;
    proc->n_items = n_variables;
  }
  return proc;
}

/* "'" sym [ "(" expr { "," expr } ")" ] "." children, or the same with an overline */
static RfProc *parse_output(RfParser *parser) {
  const RfSpan first = rf_here(parser);
  rf_accept(parser, "'");
  const RfToken *token = rf_peek(parser, 0);
  const RfName name = {token->bare != NULL ? token->bare : token->text, rf_here(parser)};
  if (token->bare != NULL)
    rf_advance(parser);
  else if (rf_parse_symbol(parser) == NULL)
    return NULL;

  const RfExpr *value = NULL;
  const RfSpan bracket = rf_here(parser);
  if (rf_accept(parser, "(")) {
    g_autoptr(GPtrArray) exprs = g_ptr_array_new();
    if (!rf_parse_list(parser, rf_parse_expr, exprs) || !rf_expect(parser, ")"))
      return NULL;
    value = rf_tuple_of(parser, exprs, bracket);
  }
  RfProc *proc = finish_prefix(parser, RF_PROC_OUTPUT, first, name);
  if (proc != NULL && value != NULL)
    set_expr(parser, proc, value);
  return proc;
}

/* "if" expr "then" unary [ "else" unary ] */
static RfProc *parse_if(RfParser *parser) {
  const RfSpan first = rf_advance(parser).span;
  const RfExpr *condition = rf_parse_expr(parser);
  if (condition == NULL || !rf_expect(parser, "then"))
    return NULL;
  g_autoptr(GPtrArray) branches = g_ptr_array_new();
  do {
    g_ptr_array_add(branches, parse_unary(parser));
    if (branches->pdata[branches->len - 1] == NULL)
      return NULL;
  } while (branches->len == 1 && rf_accept(parser, "else"));

  if (rf_sees(parser, "+") || rf_sees(parser, "|") || rf_sees(parser, "(+)")) {
    const char *sign = rf_peek(parser, 0)->text;
    rf_error_hint(
        rf_loader_report(parser->loader, rf_here(parser),
                         _("brackets are needed to show whether the “if” ends before this “%s”"),
                         sign),
        _("write (if b then P else Q) %s R, or if b then P else (Q %s R)"), sign, sign);
    return NULL;
  }
  RfProc *proc = rf_proc_new(parser, RF_PROC_IF, first, branches);
  set_expr(parser, proc, condition);
  return proc;
}

/* Name [ "(" expr { "," expr } ")" ] | Name "[" process "]" */
static RfProc *parse_named(RfParser *parser) {
  const RfName name = rf_advance(parser);
  RfProc *proc = NULL;
  if (rf_accept(parser, "[")) {
    RfProc *filling = (RfProc *)rf_parse_process(parser);
    if (filling == NULL || !rf_expect(parser, "]"))
      return NULL;
    proc = parent_of(parser, RF_PROC_APPLY, name.span, filling);
  } else {
    g_autoptr(GPtrArray) args = g_ptr_array_new();
    if (rf_accept(parser, "(") &&
        !(rf_parse_list(parser, rf_parse_expr, args) && rf_expect(parser, ")")))
      return NULL;
    const gboolean is_hole = name.text == parser->hole && args->len == 0;
    proc = rf_proc_new(parser, is_hole ? RF_PROC_HOLE : RF_PROC_CALL, name.span, NULL);
    proc->exprs = rf_keep(parser, args, &proc->n_items);
  }
  proc->name = name;
  if (!rf_sees(parser, "."))
    return proc;
  rf_error_hint(
      rf_loader_report(parser->loader, name.span,
                       _("“%s” starts with a capital, so it is a constant and not a prefix"),
                       name.text),
      _("symbols and variables start with a small letter"));
  return NULL;
}

/* "*" | "0" | "(" process ")" | "graph" block | a constant or a context */
static RfProc *parse_atom(RfParser *parser) {
  const RfToken *token = rf_peek(parser, 0);
  const RfSpan first = rf_here(parser);
  if (rf_accept(parser, "*"))
    return rf_proc_new(parser, RF_PROC_IDLE, first, NULL);
  if (token->kind == RF_TOKEN_INTEGER && strcmp(token->text, "0") == 0)
    return rf_proc_new(parser, RF_PROC_NIL, rf_advance(parser).span, NULL);
  if (token->kind == RF_TOKEN_NAME)
    return parse_named(parser);
  if (rf_sees(parser, "graph") && !rf_token_is(rf_peek(parser, 1), "."))
    return rf_parse_graph(parser);
  if (rf_accept(parser, "(")) {
    RfProc *inner = (RfProc *)rf_parse_process(parser);
    return inner != NULL && rf_expect(parser, ")") ? inner : NULL;
  }
  GError *error = rf_expected(parser, _("a process"));
  if (g_strv_contains(RF_KEYWORDS, token->text) &&
      (rf_token_is(rf_peek(parser, 1), ".") || rf_token_is(rf_peek(parser, 1), "(")))
    rf_error_hint(error, _("“%s” is a keyword; choose another name"), token->text);
  else if (error != NULL && rf_error_details(error)->hint == NULL)
    rf_error_hint(error, _("a process is *, 0, a prefix such as f(x).P, or a constant's name"));
  return NULL;
}

/* An input on a symbol `sum` has no "in" after its variables. */
static gboolean sees_sum_over(const RfParser *parser) {
  guint ahead = 1;
  if (!rf_token_is_word(rf_peek(parser, 0), "sum"))
    return FALSE;
  if (!rf_token_is(rf_peek(parser, ahead), "("))
    return rf_peek(parser, ahead)->kind == RF_TOKEN_WORD;
  do
    ahead += 2;
  while (rf_token_is(rf_peek(parser, ahead), ","));
  return rf_token_is(rf_peek(parser, ahead), ")") && rf_token_is(rf_peek(parser, ahead + 1), "in");
}

/* "sum" loop head ":" unary */
static RfProc *parse_sum_over(RfParser *parser) {
  const RfSpan first = rf_advance(parser).span;
  const guint outer_scope = parser->scope->len;
  RfBinder *binder = rf_store_new0(parser->loader->store, RfBinder);
  const RfExpr *list = rf_parse_loop_head(parser, binder);
  RfProc *proc = list != NULL && rf_expect(parser, ":")
                     ? parent_of(parser, RF_PROC_SUM_OVER, first, parse_unary(parser))
                     : NULL;
  g_ptr_array_set_size(parser->scope, (gint)outer_scope);
  if (proc != NULL) {
    proc->binder = binder;
    set_expr(parser, proc, list);
  }
  return proc;
}

/* unary = input | output | "tau" "." unary | sum over | conditional | atom { restriction } */
static RfProc *parse_unary(RfParser *parser) {
  if (!rf_enter(parser))
    return NULL;
  const RfToken *token = rf_peek(parser, 0);
  const RfSpan first = rf_here(parser);
  RfProc *proc = NULL;
  if (rf_sees(parser, "'") || token->bare != NULL)
    proc = parse_output(parser);
  else if (sees_sum_over(parser))
    proc = parse_sum_over(parser);
  else if (token->kind == RF_TOKEN_WORD && parser->takes_trees &&
           rf_token_is(rf_peek(parser, 1), "("))
    proc = (RfProc *)rf_parse_tree(parser);
  else if (token->kind == RF_TOKEN_WORD)
    proc = parse_input(parser);
  else if (rf_accept(parser, "tau"))
    proc =
        rf_expect(parser, ".") ? parent_of(parser, RF_PROC_TAU, first, parse_unary(parser)) : NULL;
  else if (rf_sees(parser, "if"))
    proc = parse_if(parser);
  else
    proc = parse_restrictions(parser, first, parse_atom(parser));
  rf_leave(parser);
  return proc;
}

typedef struct {
  const char *sign;
  RfProcKind kind;
} Level;

static const Level LEVELS[] = {{"+", RF_PROC_SUM}, {"(+)", RF_PROC_APART}, {"|", RF_PROC_JOINED}};

/* process = apart { "+" apart };  apart = joined { "(+)" joined };  joined = unary { "|" unary } */
static RfProc *parse_level(RfParser *parser, gsize level) {
  if (level == G_N_ELEMENTS(LEVELS))
    return parse_unary(parser);
  const RfSpan first = rf_here(parser);
  RfProc *operand = parse_level(parser, level + 1);
  if (operand == NULL || !rf_sees(parser, LEVELS[level].sign))
    return operand;
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  g_ptr_array_add(operands, operand);
  while (rf_accept(parser, LEVELS[level].sign)) {
    operand = parse_level(parser, level + 1);
    if (operand == NULL)
      return NULL;
    g_ptr_array_add(operands, operand);
  }
  return rf_proc_new(parser, LEVELS[level].kind, first, operands);
}

gconstpointer rf_parse_process(RfParser *parser) {
  return parse_level(parser, 0);
}

RfProc *rf_parse_lone_process(RfLoader *loader, const RfSource *source) {
  g_auto(RfParser) parser = rf_parser_new(loader, source);
  parser.takes_trees = TRUE;
  for (guint i = 0; i < parser.tokens->len; i++)
    parser.takes_trees &= !rf_token_is(rf_peek(&parser, i), ".");
  RfProc *proc = (RfProc *)rf_parse_process(&parser);
  if (proc == NULL || rf_peek(&parser, 0)->kind == RF_TOKEN_END)
    return proc;
  rf_expected(&parser, _("the end of the process"));
  return NULL;
}
