/* The grammar of pseuCo's CCS. From the loosest: ";", "|", "+", a restriction, prefixes and "when".
 * It stops at the first error. */
#include "core/formats/pseuco/syntax.h"

typedef struct {
  RfCursor at;
  RfPcFile *file;
} Parser;

static RfPc *parse_sequence(Parser *parser);

/* Its span goes on from that of @node to the last token read. */
static RfPc *add(const Parser *parser, RfPc node, RfPc *const *children, guint n_children) {
  RfStore *store = parser->file->loader->store;
  node.span.end = MAX(node.span.start, parser->at.previous_end);
  node.n_children = n_children;
  node.children = rf_store_copy(store, children, n_children * sizeof(gpointer));
  RfPc *copy = rf_store_copy(store, &node, sizeof node);
  g_ptr_array_add(parser->file->nodes, copy);
  return copy;
}

static RfPc *add_parent(const Parser *parser, RfPc node, RfPc *child) {
  return child != NULL ? add(parser, node, &child, 1) : NULL;
}

static const RfExpr *parse_expr(Parser *parser) {
  const RfExpr *expr = rf_pc_try_expr(&parser->at);
  if (expr == NULL && parser->file->loader->errors->len == 0)
    rf_cursor_expected(&parser->at, _("an expression"));
  return expr;
}

static const RfExpr *parse_bracketed(Parser *parser) {
  const RfExpr *expr = rf_cursor_expect(&parser->at, "(") ? parse_expr(parser) : NULL;
  return expr != NULL && rf_cursor_expect(&parser->at, ")") ? expr : NULL;
}

/* A number, or for a length a row of "$", which may be empty. */
static const RfExpr *parse_bound(Parser *parser, RfRangeKind kind) {
  const RfName bound = parser->at.token;
  RfLoader *loader = parser->file->loader;
  gint64 number = (gint64)strspn(bound.text, "$");
  if (kind == RF_RANGE_LENGTHS
          ? number > 0 && bound.text[number] != '\0'
          : !g_ascii_string_to_signed(bound.text, 10, 0, G_MAXINT64, &number, NULL))
    return rf_cursor_expected(&parser->at, _("a range such as 0..9"));
  if (kind != RF_RANGE_LENGTHS || number > 0)
    rf_cursor_advance(&parser->at);
  const RfExpr expr = {RF_EXPR_VALUE, .span = bound.span,
                       .value = rf_value_integer(loader->store, number)};
  return rf_store_copy(loader->store, &expr, sizeof expr);
}

/* Name | bound ".." bound */
static gboolean parse_range(Parser *parser, RfRange *range) {
  if (parser->at.kind == RF_PC_NAME) {
    const RfName name = rf_cursor_advance(&parser->at);
    const RfRange *known = g_hash_table_lookup(parser->file->ranges, name.text);
    if (known != NULL)
      *range = *known;
    else
      rf_error_hint(
          rf_loader_report(parser->file->loader, name.span, _("“%s” is not defined"), name.text),
          _("declare it first, as in “range %s := 0..9”"), name.text);
    return known != NULL;
  }
  const RfRangeKind kind = *parser->at.token.text == '$' || rf_cursor_sees(&parser->at, "..")
                               ? RF_RANGE_LENGTHS
                               : RF_RANGE_INTERVAL;
  const RfExpr *ends[2] = {parse_bound(parser, kind)};
  ends[1] =
      ends[0] != NULL && rf_cursor_expect(&parser->at, "..") ? parse_bound(parser, kind) : NULL;
  *range = (RfRange){kind, 2, rf_store_copy(parser->file->loader->store, ends, sizeof ends)};
  return ends[1] != NULL;
}

/* After "?": nothing, "(" expr ")", or variable [ ":" range ] */
static gboolean parse_input(Parser *parser, RfPc *prefix) {
  RfCursor ahead = rf_cursor_ahead(parser->at);
  if (rf_cursor_sees(&parser->at, "(")) {
    const RfExpr *value = rf_pc_try_expr(&ahead);
    if (value != NULL && rf_cursor_accept(&ahead, ")")) {
      prefix->expr = value;
      parser->at = ahead;
    }
    return parser->file->loader->errors->len == 0;
  }
  RfCursor probe = parser->at;
  if (parser->at.kind != RF_PC_WORD || rf_pc_try_expr(&probe) == NULL)
    return TRUE;
  prefix->variable = rf_cursor_advance(&parser->at);
  return !rf_cursor_accept(&parser->at, ":") || parse_range(parser, &prefix->range);
}

/* τ may be in any of Unicode's mathematical faces. */
static gboolean is_silent(const char *word) {
  g_autofree char *plain =
      g_str_is_ascii(word) ? NULL : g_utf8_normalize(word, -1, G_NORMALIZE_NFKC);
  return g_str_equal(word, "i") || g_strcmp0(plain, "τ") == 0;
}

static gboolean accept_no_index(Parser *parser) {
  return g_str_equal(rf_cursor_ahead(parser->at).token.text, ")") &&
         rf_cursor_accept(&parser->at, "(") && rf_cursor_accept(&parser->at, ")");
}

/* "i" | "e" | channel [ "(" [ expr ] ")" ] [ "!" [ expr ] | "?" input ] */
static gboolean parse_action(Parser *parser, RfPc *prefix) {
  const RfName name = prefix->name = rf_cursor_advance(&parser->at);
  const gboolean indexed = rf_cursor_sees(&parser->at, "(") &&
                           parser->at.token.span.start == name.span.end && !accept_no_index(parser);
  if (is_silent(name.text) || g_str_equal(name.text, "e") || g_str_equal(name.text, "δ")) {
    prefix->action = is_silent(name.text) ? RF_PC_SILENT : RF_PC_EXIT;
    if (!indexed && !rf_cursor_sees(&parser->at, "!") && !rf_cursor_sees(&parser->at, "?"))
      return TRUE;
    rf_error_hint(
        rf_loader_report(parser->file->loader, name.span, _("“%s” is not a channel"), name.text),
        _("in pseuCo, “i” is the internal action and “e” is termination"));
    return FALSE;
  }
  prefix->index = indexed ? parse_bracketed(parser) : NULL;
  if (indexed && prefix->index == NULL)
    return FALSE;
  if (rf_cursor_accept(&parser->at, "!")) {
    prefix->action = RF_PC_OUTPUT;
    prefix->expr = rf_pc_try_expr(&parser->at);
  } else if (rf_cursor_accept(&parser->at, "?")) {
    prefix->action = RF_PC_INPUT;
    return parse_input(parser, prefix);
  }
  return parser->file->loader->errors->len == 0;
}

/* Name [ "[" expr { "," expr } "]" ] */
static RfPc *parse_call(Parser *parser) {
  const RfName name = rf_cursor_advance(&parser->at);
  g_autoptr(GPtrArray) arguments = g_ptr_array_new();
  if (rf_cursor_accept(&parser->at, "[")) {
    for (gboolean more = !rf_cursor_sees(&parser->at, "]"); more;
         more = rf_cursor_accept(&parser->at, ",")) {
      g_ptr_array_add(arguments, (gpointer)parse_expr(parser));
      if (arguments->pdata[arguments->len - 1] == NULL)
        return NULL;
    }
    if (!rf_cursor_expect(&parser->at, "]"))
      return NULL;
  }
  return add(parser,
             (RfPc){RF_PC_CALL, name.span, name, .n_items = arguments->len,
                    .arguments = rf_store_copy(parser->file->loader->store, arguments->pdata,
                                               arguments->len * sizeof(gpointer))},
             NULL, 0);
}

static RfPc *parse_atom(Parser *parser) {
  const RfName first = parser->at.token;
  if (parser->at.kind == RF_PC_NAME)
    return parse_call(parser);
  if (rf_cursor_accept(&parser->at, "(")) {
    RfPc *inner = parse_sequence(parser);
    return inner != NULL && rf_cursor_expect(&parser->at, ")") ? inner : NULL;
  }
  if (!rf_cursor_accept(&parser->at, "0") && !rf_cursor_accept(&parser->at, "1"))
    return rf_cursor_expected(&parser->at, _("a process"));
  RfPc *nil = add(parser, (RfPc){RF_PC_NIL, first.span}, NULL, 0);
  return *first.text == '0'
             ? nil
             : add_parent(parser, (RfPc){RF_PC_PREFIX, first.span, first, .action = RF_PC_EXIT},
                          nil);
}

/* pseuCo's guard holds only of `true` itself, and is no error on a number. */
static const RfExpr *as_condition(RfLoader *loader, const RfExpr *expr) {
  if (expr->kind == RF_EXPR_OP && RF_OPS[expr->op].precedence <= RF_BINDS_COMPARISON)
    return expr;
  return rf_pc_op(loader, RF_OP_EQ, expr,
                  rf_loader_literal(loader, expr->span, rf_value_boolean(loader->store, TRUE)));
}

/* "when" "(" expr ")" prefixed | action [ "." prefixed ] | atom */
static RfPc *parse_prefixed(Parser *parser) {
  RfPc node = {RF_PC_PREFIX, parser->at.token.span};
  if (!rf_cursor_enter(&parser->at))
    return NULL;
  if (parser->at.kind != RF_PC_WORD)
    return parse_atom(parser);
  if (rf_cursor_accept(&parser->at, "when")) {
    const RfExpr *condition = parse_bracketed(parser);
    if (condition == NULL)
      return NULL;
    node = (RfPc){RF_PC_WHEN, node.span, .expr = as_condition(parser->file->loader, condition)};
    return add_parent(parser, node, parse_prefixed(parser));
  }
  if (!parse_action(parser, &node))
    return NULL;
  return add_parent(parser, node,
                    rf_cursor_accept(&parser->at, ".")
                        ? parse_prefixed(parser)
                        : add(parser, (RfPc){RF_PC_OPEN, node.span}, NULL, 0));
}

static const RfName *keep_names(const Parser *parser, const GArray *names) {
  return rf_store_copy(parser->file->loader->store, names->data, names->len * sizeof(RfName));
}

static gboolean parse_word(Parser *parser, GArray *names) {
  if (parser->at.kind != RF_PC_WORD)
    return rf_cursor_expected(&parser->at, _("a name that starts with a small letter")) != NULL;
  const RfName name = rf_cursor_advance(&parser->at);
  g_array_append_val(names, name);
  return TRUE;
}

/* prefixed { "\" "{" [ ( "*" | channel ) { "," channel } ] "}" } */
static RfPc *parse_restricted(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  const guint depth = parser->at.depth;
  RfPc *node = parse_prefixed(parser);
  while (node != NULL && rf_cursor_accept(&parser->at, "\\")) {
    g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(RfName));
    if (!rf_cursor_enter(&parser->at) || !rf_cursor_expect(&parser->at, "{"))
      return NULL;
    const gboolean all_but = rf_cursor_accept(&parser->at, "*");
    for (gboolean more = all_but ? rf_cursor_accept(&parser->at, ",")
                                 : !rf_cursor_sees(&parser->at, "}");
         more; more = rf_cursor_accept(&parser->at, ","))
      if (!parse_word(parser, names))
        return NULL;
    if (!rf_cursor_expect(&parser->at, "}"))
      return NULL;
    node = add_parent(parser,
                      (RfPc){RF_PC_RESTRICT, first, .n_items = names->len,
                             .names = keep_names(parser, names), .all_but = all_but},
                      node);
  }
  parser->at.depth = depth;
  return node;
}

/* parallel = sum { "|" sum };  sum = restricted { "+" restricted } */
static RfPc *parse_level(Parser *parser, RfPcKind kind) {
  const RfSpan first = parser->at.token.span;
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  do {
    RfPc *operand =
        kind == RF_PC_PARALLEL ? parse_level(parser, RF_PC_SUM) : parse_restricted(parser);
    if (operand == NULL)
      return NULL;
    g_ptr_array_add(operands, operand);
  } while (rf_cursor_accept(&parser->at, kind == RF_PC_PARALLEL ? "|" : "+"));
  return operands->len == 1
             ? operands->pdata[0]
             : add(parser, (RfPc){kind, first}, (RfPc *const *)operands->pdata, operands->len);
}

/* ";" is associative, and grouped to the right it leaves one thing to do next. */
static RfPc *parse_sequence(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  RfPc *parts[2] = {parse_level(parser, RF_PC_PARALLEL)};
  if (parts[0] == NULL || !rf_cursor_accept(&parser->at, ";"))
    return parts[0];
  parts[1] = rf_cursor_enter(&parser->at) ? parse_sequence(parser) : NULL;
  parser->at.depth--;
  return parts[1] != NULL ? add(parser, (RfPc){RF_PC_SEQUENCE, first}, parts, 2) : NULL;
}

/* After "[": variable [ ":" range ] { "," ... } "]". Outside its ranges a process has no moves, so
 * they join its @guard. */
static gboolean parse_parameters(Parser *parser, GArray *names, const RfExpr **guard) {
  RfLoader *loader = parser->file->loader;
  for (gboolean more = !rf_cursor_sees(&parser->at, "]"); more;
       more = rf_cursor_accept(&parser->at, ",")) {
    const RfExpr *parameter = rf_pc_variable(loader, parser->at.token, NULL);
    RfRange range = {RF_RANGE_ANY};
    if (!parse_word(parser, names) ||
        (rf_cursor_accept(&parser->at, ":") && !parse_range(parser, &range)))
      return FALSE;
    *guard = rf_pc_and(loader, *guard, rf_pc_in_range(loader, parameter, range));
  }
  return rf_cursor_expect(&parser->at, "]");
}

static gboolean parse_definition(Parser *parser) {
  const RfName name = rf_cursor_advance(&parser->at);
  g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(RfName));
  const RfExpr *guard = NULL;
  if ((rf_cursor_accept(&parser->at, "[") && !parse_parameters(parser, names, &guard)) ||
      !rf_cursor_expect(&parser->at, ":="))
    return FALSE;
  RfPc *body = parse_sequence(parser);
  if (guard != NULL)
    body = add_parent(parser, (RfPc){RF_PC_WHEN, name.span, .expr = guard}, body);
  RfPc *definition = add_parent(parser,
                                (RfPc){RF_PC_DEFINITION, name.span, name, .n_items = names->len,
                                       .names = keep_names(parser, names)},
                                body);
  const RfPc *earlier = g_hash_table_lookup(parser->file->by_name, name.text);
  if (definition != NULL && earlier != NULL)
    rf_loader_report_twice(parser->file->loader, name, earlier->name.span);
  g_hash_table_insert(parser->file->by_name, (gpointer)name.text, definition);
  g_ptr_array_add(parser->file->definitions, definition);
  return parser->file->loader->errors->len == 0;
}

/* After "range": Name ":=" range */
static gboolean parse_named_range(Parser *parser) {
  const RfName name = rf_cursor_advance(&parser->at);
  RfRange range = {RF_RANGE_ANY};
  if (!rf_cursor_expect(&parser->at, ":=") || !parse_range(parser, &range))
    return FALSE;
  g_hash_table_insert(parser->file->ranges, (gpointer)name.text,
                      rf_store_copy(parser->file->loader->store, &range, sizeof range));
  return TRUE;
}

static gboolean sees_definition(RfCursor at) {
  if (at.kind != RF_PC_NAME)
    return FALSE;
  rf_cursor_advance(&at);
  if (rf_cursor_accept(&at, "["))
    while (at.kind != RF_PC_END && !rf_cursor_accept(&at, "]"))
      rf_cursor_advance(&at);
  return rf_cursor_sees(&at, ":=");
}

/* All that is left of the text. */
static RfPc *parse_last_process(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  RfPc *process = parse_sequence(parser);
  if (process != NULL && parser->at.kind != RF_PC_END)
    return rf_cursor_expected(&parser->at, _("the end of the process"));
  return add_parent(parser, (RfPc){RF_PC_DEFINITION, first}, process);
}

static Parser parser_new(RfPcFile *file, const RfSource *source) {
  return (Parser){rf_cursor_new(file->loader, source, rf_pc_scan,
                                _("this file is read as CCS, in the syntax of pseuCo")),
                  file};
}

static gboolean has_sequence(const RfPcFile *file) {
  for (guint i = 0; i < file->nodes->len; i++)
    if (((const RfPc *)file->nodes->pdata[i])->kind == RF_PC_SEQUENCE)
      return TRUE;
  return FALSE;
}

void rf_pc_parse(RfPcFile *file, const RfSource *source, const GPtrArray *asked) {
  Parser parser = parser_new(file, source);
  for (gboolean sound = TRUE; sound;) {
    if (rf_cursor_sees(&parser.at, "range") && rf_cursor_ahead(parser.at).kind == RF_PC_NAME)
      sound = rf_cursor_accept(&parser.at, "range") && parse_named_range(&parser);
    else
      sound = sees_definition(parser.at) && parse_definition(&parser);
  }
  /* A file may do without its main process, unless a ";" may have been meant to end a definition
   * and has taken it in. */
  if (file->loader->errors->len == 0 && (parser.at.kind != RF_PC_END || has_sequence(file)))
    file->main = parse_last_process(&parser);
  for (guint i = 0; i < asked->len && file->loader->errors->len == 0; i++) {
    parser = parser_new(file, asked->pdata[i]);
    g_ptr_array_add(file->asked, parse_last_process(&parser));
  }
}
