#include "core/syntax/graph-edit.h"

#include "core/base/error.h"
#include "core/syntax/graph-plan.h"

const RfProc *rf_graph_find_editable(const RfModel *model, const RfProc *process, GError **error) {
  while (process->kind == RF_PROC_CALL || process->kind == RF_PROC_RESTRICT)
    process = process->kind == RF_PROC_CALL ? process->definition->body : process->children[0];
  const char *why = NULL;
  if (process->span.source != rf_model_source(model))
    why = _("the process shown is typed into the chooser, and is not part of the text");
  else if (process->kind == RF_PROC_JOINED || process->kind == RF_PROC_APART)
    why = _("the text computes this graph with “|” or “(+)”, and does not list its edges");
  else if (process->kind != RF_PROC_GRAPH)
    why = _("this process is not written as a “graph { }”");
  else if (!rf_graph_is_plain(process))
    why = _("the text computes this graph with “for”, “if” or an index, so one line stands for "
            "many parts");
  if (why == NULL)
    return process;
  return rf_fail(
      error,
      rf_error_hint(rf_error_new(RF_ERROR_INPUT, process->span, "%s", why),
                    _("pointing edits a plain list, such as graph { a: P; b: Q; a -- b; }")));
}

static char *vertex_name(const RfVertex *vertex) {
  GString *name = g_string_new(vertex->name.text);
  for (guint i = 0; i < vertex->n_indices; i++)
    rf_value_append(vertex->indices[i]->value, g_string_append_c(name, i == 0 ? '[' : ','));
  return g_string_free(g_string_append(name, vertex->n_indices > 0 ? "]" : ""), FALSE);
}

static gboolean is_named(const RfVertex *vertex, const char *name) {
  g_autofree char *own = vertex_name(vertex);
  return g_strcmp0(own, name) == 0;
}

static const RfStatement *declaration_of(const RfProc *graph, const char *name, GError **error) {
  for (guint i = 0; i < graph->block->n_statements; i++) {
    const RfStatement *statement = graph->block->statements[i];
    if (statement->kind == RF_STATEMENT_VERTEX && is_named(statement->vertices[0], name))
      return statement;
  }
  g_set_error(error, RF_ERROR, RF_ERROR_INPUT,
              _("location %s is no vertex of its own, but part of a graph that stands at one"),
              name);
  return NULL;
}

char *rf_graph_fresh_name(const RfProc *graph) {
  for (guint number = graph->n_children + 1;; number++) {
    g_autofree char *name = g_strdup_printf("%u", number);
    if (declaration_of(graph, name, NULL) == NULL)
      return g_steal_pointer(&name);
  }
}

static void edit_clear(gpointer edit) {
  g_free(((RfTextEdit *)edit)->text);
}

static GArray *edits_new(void) {
  GArray *edits = g_array_new(FALSE, FALSE, sizeof(RfTextEdit));
  g_array_set_clear_func(edits, edit_clear);
  return edits;
}

static guint skip_spaces_back(const char *text, guint at) {
  while (at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t'))
    at--;
  return at;
}

/* On a line of its own if the last statement of its kind ends its line, else beside that. */
static GArray *insert_statement(const RfProc *graph, RfStatementKind kind, const char *statement) {
  const RfBlock *block = graph->block;
  const RfStatement *last = block->statements[block->n_statements - 1];
  for (guint i = 0; i < block->n_statements && kind == RF_STATEMENT_VERTEX; i++)
    last = block->statements[i]->kind == kind ? block->statements[i] : last;
  const char *text = graph->span.source->text;
  const char *rest = text + last->span.end + strspn(text + last->span.end, " \t");
  RfTextEdit edit = {last->span.end, last->span.end, NULL};
  if (*rest == '\n' || *rest == '#') {
    guint line = last->span.start;
    while (line > 0 && text[line - 1] != '\n')
      line--;
    edit.start = edit.end = (guint)(rest - text) + (guint)strcspn(rest, "\n");
    edit.text =
        g_strdup_printf("\n%.*s%s", (int)strspn(text + line, " \t"), text + line, statement);
  } else {
    edit.text = g_strconcat(" ", statement, NULL);
  }
  return g_array_append_val(edits_new(), edit);
}

GArray *rf_graph_add_vertex(const RfProc *graph, const char *name) {
  g_autofree char *statement = g_strconcat(name, ": *;", NULL);
  return insert_statement(graph, RF_STATEMENT_VERTEX, statement);
}

GArray *rf_graph_add_edge(const RfProc *graph, const char *a, const char *b, GError **error) {
  if (declaration_of(graph, a, error) == NULL || declaration_of(graph, b, error) == NULL)
    return NULL;
  g_autofree char *statement = g_strconcat(a, " -- ", b, ";", NULL);
  return insert_statement(graph, RF_STATEMENT_EDGES, statement);
}

/* Comments inside the statement follow what replaces it; a line left empty goes. */
static void replace_statement(GArray *edits, RfSpan span, const char *replacement) {
  const char *text = span.source->text;
  GString *kept = g_string_new(replacement);
  for (guint at = span.start; at < span.end; at++) {
    if (text[at] == '#') {
      const guint length = (guint)strcspn(text + at, "\n");
      g_string_append_printf(kept, "%s%.*s\n", kept->len > 0 ? "  " : "", (int)length, text + at);
      at += length;
    }
  }
  RfTextEdit edit = {span.start, span.end, NULL};
  if (kept->len == 0) {
    const guint start = skip_spaces_back(text, span.start);
    const guint end = span.end + (guint)strspn(text + span.end, " \t");
    const gboolean starts_line = start > 0 && text[start - 1] == '\n';
    edit = starts_line && text[end] == '\n' ? (RfTextEdit){start, end + 1}
           : text[end] == '\n'              ? (RfTextEdit){start, end}
                                            : (RfTextEdit){span.start, end};
  }
  if (edits->len > 0)
    edit.end = MIN(edit.end, g_array_index(edits, RfTextEdit, edits->len - 1).start);
  edit.text = g_string_free(kept, FALSE);
  g_array_append_val(edits, edit);
}

/* Cuts a path at each edge between @a and @b, or at each edge of @a if @b is NULL. */
static void cut_path(GArray *edits, const RfStatement *path, const char *a, const char *b) {
  g_autoptr(GString) pieces = g_string_new(NULL);
  gboolean open = FALSE;
  gboolean changed = FALSE;
  for (guint i = 1; i < path->n_vertices; i++) {
    g_autofree char *from = vertex_name(path->vertices[i - 1]);
    g_autofree char *to = vertex_name(path->vertices[i]);
    const gboolean cut = (g_str_equal(from, a) && (b == NULL || g_str_equal(to, b))) ||
                         (g_str_equal(to, a) && (b == NULL || g_str_equal(from, b)));
    if (!cut && !open)
      g_string_append_printf(pieces, "%s%s", pieces->len > 0 ? "; " : "", from);
    if (!cut)
      g_string_append_printf(pieces, " -- %s", to);
    open = !cut;
    changed |= cut;
  }
  if (changed)
    replace_statement(edits, path->span, g_string_append(pieces, pieces->len > 0 ? ";" : "")->str);
}

static GArray *remove_parts(const RfProc *graph, const RfStatement *declaration, const char *a,
                            const char *b) {
  GArray *edits = edits_new();
  for (guint i = graph->block->n_statements; i-- > 0;) {
    const RfStatement *statement = graph->block->statements[i];
    if (statement == declaration)
      replace_statement(edits, statement->span, "");
    else if (statement->kind == RF_STATEMENT_EDGES)
      cut_path(edits, statement, a, b);
  }
  return edits;
}

GArray *rf_graph_remove_vertex(const RfProc *graph, const char *name, GError **error) {
  const RfStatement *declaration = declaration_of(graph, name, error);
  if (declaration != NULL && graph->n_children == 1)
    return rf_fail(error,
                   rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("a graph must keep one location")));
  return declaration != NULL ? remove_parts(graph, declaration, name, NULL) : NULL;
}

GArray *rf_graph_remove_edge(const RfProc *graph, const char *a, const char *b, GError **error) {
  if (declaration_of(graph, a, error) == NULL || declaration_of(graph, b, error) == NULL)
    return NULL;
  return remove_parts(graph, NULL, a, b);
}
