/* The grammar of `graph { }`. @children gathers the processes at its vertices. */
#include "core/syntax/reading/parser.h"

static const RfBlock *parse_block(RfParser *parser, GPtrArray *children);

/* vertex = ( identifier | integer ) [ "[" expr { "," expr } "]" ] */
const RfVertex *rf_parse_vertex(RfParser *parser) {
  const RfTokenKind kind = rf_peek(parser, 0)->kind;
  if (kind != RF_TOKEN_WORD && kind != RF_TOKEN_NAME && kind != RF_TOKEN_INTEGER) {
    rf_error_hint(rf_expected(parser, _("a vertex")),
                  _("a graph lists vertices as “a: P;” and edges as “a -- b;”, and ends with “}”"));
    return NULL;
  }
  RfVertex *vertex = rf_store_new0(parser->loader->store, RfVertex);
  vertex->name = rf_advance(parser);
  if (rf_accept(parser, "[")) {
    g_autoptr(GPtrArray) indices = g_ptr_array_new();
    if (!rf_parse_list(parser, rf_parse_expr, indices) || !rf_expect(parser, "]"))
      return NULL;
    vertex->indices = rf_keep(parser, indices, &vertex->n_indices);
  }
  vertex->span = rf_since(parser, vertex->name.span);
  return vertex;
}

/* After "at": "(" expr "," expr ")" */
static gboolean parse_place(RfParser *parser, RfStatement *statement) {
  statement->place = rf_parse_expr(parser);
  if (statement->place == NULL ||
      (statement->place->kind == RF_EXPR_TUPLE && statement->place->n_args == 2))
    return statement->place != NULL;
  rf_error_hint(
      rf_loader_report(parser->loader, statement->place->span, _("a place is a column and a row")),
      _("write “at (x, y)”"));
  return FALSE;
}

/* vertex ":" process [ "at" place ] ";" | vertex "--" vertex { "--" vertex } ";" */
static gboolean parse_vertices(RfParser *parser, RfStatement *statement, GPtrArray *children) {
  g_autoptr(GPtrArray) vertices = g_ptr_array_new();
  do {
    const RfVertex *vertex = rf_parse_vertex(parser);
    if (vertex == NULL)
      return FALSE;
    g_ptr_array_add(vertices, (gpointer)vertex);
  } while (rf_accept(parser, "--"));
  statement->vertices = rf_keep(parser, vertices, &statement->n_vertices);
  statement->kind = vertices->len > 1 ? RF_STATEMENT_EDGES : RF_STATEMENT_VERTEX;
  if (statement->kind == RF_STATEMENT_VERTEX) {
    if (!rf_accept(parser, ":")) {
      rf_expected(parser, _("“:” and a process, or “--” and a vertex"));
      return FALSE;
    }
    RfStatement *outer = parser->vertex;
    parser->vertex = statement;
    gconstpointer process = rf_parse_process(parser);
    parser->vertex = outer;
    if (process == NULL)
      return FALSE;
    if (rf_token_is_word(rf_peek(parser, 0), "at")) {
      rf_advance(parser);
      if (!parse_place(parser, statement))
        return FALSE;
    }
    statement->child = children->len;
    g_ptr_array_add(children, (gpointer)process);
  }
  return rf_expect(parser, ";");
}

/* "for" loop head, block */
static gboolean parse_for(RfParser *parser, RfStatement *statement, GPtrArray *children) {
  statement->kind = RF_STATEMENT_FOR;
  const guint outer_scope = parser->scope->len;
  statement->expr = rf_parse_loop_head(parser, &statement->binder);
  statement->body = statement->expr != NULL ? parse_block(parser, children) : NULL;
  g_ptr_array_set_size(parser->scope, (gint)outer_scope);
  return statement->body != NULL;
}

/* "if" expr block */
static gboolean parse_guarded(RfParser *parser, RfStatement *statement, GPtrArray *children) {
  statement->kind = RF_STATEMENT_IF;
  statement->expr = rf_parse_expr(parser);
  statement->body = statement->expr != NULL ? parse_block(parser, children) : NULL;
  return statement->body != NULL;
}

static gboolean parse_statement(RfParser *parser, RfStatement *statement, GPtrArray *children) {
  if (rf_accept(parser, "for"))
    return parse_for(parser, statement, children);
  if (rf_accept(parser, "if"))
    return parse_guarded(parser, statement, children);
  return parse_vertices(parser, statement, children);
}

/* block = "{" { statement } "}" */
static const RfBlock *parse_block(RfParser *parser, GPtrArray *children) {
  if (!rf_expect(parser, "{") || !rf_enter(parser))
    return NULL;
  g_autoptr(GPtrArray) statements = g_ptr_array_new();
  while (!rf_accept(parser, "}")) {
    RfStatement *statement = rf_store_new0(parser->loader->store, RfStatement);
    const RfSpan first = rf_here(parser);
    if (!parse_statement(parser, statement, children))
      return NULL;
    statement->span = rf_since(parser, first);
    g_ptr_array_add(statements, statement);
  }
  rf_leave(parser);
  RfBlock *block = rf_store_new0(parser->loader->store, RfBlock);
  block->statements = rf_keep(parser, statements, &block->n_statements);
  return block;
}

RfProc *rf_parse_graph(RfParser *parser) {
  const RfName keyword = rf_advance(parser);
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  const RfBlock *block = parse_block(parser, children);
  if (block == NULL)
    return NULL;
  RfProc *proc = rf_proc_new(parser, RF_PROC_GRAPH, keyword.span, children);
  proc->name = keyword;
  proc->block = block;
  return proc;
}
