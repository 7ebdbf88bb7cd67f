#include "core/syntax/graph-plan.h"

#include "core/base/error.h"
#include "core/base/limits.h"

/* Spelling out and interning a vertex's name costs about as much as this many operators. */
enum { VERTEX_WORK = 3 };

/* Edges may name a vertex before it is declared, so they wait until the block has run. */
typedef struct {
  const char *names[2];
  const RfVertex *written[2];
} NamedEdge;

typedef struct {
  RfEvaluator *evaluator;
  RfGraphPlan *plan;
  GHashTable *by_name; /* name -> its index + 1 */
  GArray *named_edges;
  GString *scratch;
  gboolean asks_neighbours;
} Planner;

static gboolean run_block(Planner *planner, const RfBlock *block, const RfEnv *env, GError **error);

gint rf_edge_compare(gconstpointer left, gconstpointer right) {
  const RfEdge *x = left;
  const RfEdge *y = right;
  return x->a != y->a ? (gint)x->a - (gint)y->a : (gint)x->b - (gint)y->b;
}

GError *rf_too_many_locations(RfSpan span) {
  return rf_error_new(RF_ERROR_LIMIT, span, _("the graph grows past the limit of %d locations"),
                      RF_LIMIT_LOCATIONS);
}

GError *rf_too_many_edges(RfSpan span) {
  return rf_error_new(RF_ERROR_LIMIT, span, _("the graph grows past the limit of %d edges"),
                      RF_LIMIT_EDGES);
}

gboolean rf_vertex_spell(RfEvaluator *evaluator, const RfVertex *vertex, const RfEnv *env,
                         gboolean spreads_tuples, GString *name, GError **error) {
  g_string_assign(name, vertex->name.text);
  for (guint i = 0; i < vertex->n_indices; i++) {
    const RfValue *index = rf_eval(evaluator, vertex->indices[i], env, error);
    if (index == NULL ||
        !rf_evaluator_charge(evaluator, VERTEX_WORK * (gsize)index->parts, vertex->span, error))
      return FALSE;
    const gboolean spreads = spreads_tuples && index->kind == RF_VALUE_TUPLE;
    for (guint k = 0; k < (spreads ? index->n_items : 1); k++)
      rf_value_append(spreads ? index->items[k] : index,
                      g_string_append_c(name, i + k == 0 ? '[' : ','));
  }
  g_string_append(name, vertex->n_indices > 0 ? "]" : "");
  return TRUE;
}

static const char *vertex_name(Planner *planner, const RfVertex *vertex, const RfEnv *env,
                               GError **error) {
  if (vertex->n_indices == 0)
    return vertex->name.text;
  return rf_vertex_spell(planner->evaluator, vertex, env, FALSE, planner->scratch, error)
             ? rf_store_string(planner->evaluator->store, planner->scratch->str)
             : NULL;
}

static gboolean declare(Planner *planner, const RfStatement *statement, const RfEnv *env,
                        GError **error) {
  GArray *vertices = planner->plan->vertices;
  const RfSpan span = statement->vertices[0]->span;
  const char *name = vertex_name(planner, statement->vertices[0], env, error);
  if (name == NULL)
    return FALSE;
  const guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(planner->by_name, name));
  if (earlier != 0) {
    GError *failure =
        rf_error_new(RF_ERROR_INPUT, span, _("the vertex “%s” is declared twice"), name);
    const RfStatement *first = g_array_index(vertices, RfPlannedVertex, earlier - 1).statement;
    if (first != statement)
      rf_error_note(failure, first->vertices[0]->span, _("the first declaration is here"));
    return rf_refuse(
        error, rf_error_hint(failure, _("give each vertex its own name or index, as in v[i]")));
  }
  if (vertices->len == RF_LIMIT_LOCATIONS)
    return rf_refuse(error, rf_too_many_locations(span));
  RfPlannedVertex vertex = {name, statement, rf_env_intern(planner->evaluator->store, env)};
  for (guint i = 0; statement->place != NULL && i < 2; i++)
    if (rf_eval_as(planner->evaluator, statement->place->args[i], env, RF_VALUE_INTEGER, error) ==
        NULL)
      return FALSE;
  if (statement->place != NULL)
    vertex.place = rf_eval(planner->evaluator, statement->place, env, NULL);
  planner->asks_neighbours |= statement->neighbours != NULL;
  g_array_append_val(vertices, vertex);
  g_hash_table_insert(planner->by_name, (gpointer)name, GUINT_TO_POINTER(vertices->len));
  return TRUE;
}

static gboolean connect_path(Planner *planner, const RfStatement *statement, const RfEnv *env,
                             GError **error) {
  const char *previous = NULL;
  for (guint i = 0; i < statement->n_vertices; i++) {
    const char *name = vertex_name(planner, statement->vertices[i], env, error);
    if (name == NULL)
      return FALSE;
    if (planner->named_edges->len > RF_LIMIT_EDGES)
      return rf_refuse(error, rf_too_many_edges(statement->span));
    if (previous != NULL) {
      const NamedEdge edge = {{previous, name},
                              {statement->vertices[i - 1], statement->vertices[i]}};
      g_array_append_val(planner->named_edges, edge);
    }
    previous = name;
  }
  return TRUE;
}

typedef struct {
  Planner *planner;
  const RfBlock *body;
} Loop;

static gboolean run_round(gpointer data, const RfEnv *env, GError **error) {
  const Loop *loop = data;
  return run_block(loop->planner, loop->body, env, error);
}

static gboolean run_statement(Planner *planner, const RfStatement *statement, const RfEnv *env,
                              GError **error) {
  if (statement->kind == RF_STATEMENT_VERTEX)
    return declare(planner, statement, env, error);
  if (statement->kind == RF_STATEMENT_EDGES)
    return connect_path(planner, statement, env, error);
  if (statement->kind == RF_STATEMENT_FOR)
    return rf_eval_loop(planner->evaluator, &statement->binder, statement->expr, env, VERTEX_WORK,
                        run_round, &(Loop){planner, statement->body}, error);
  const RfValue *truth =
      rf_eval_as(planner->evaluator, statement->expr, env, RF_VALUE_BOOLEAN, error);
  return truth != NULL && (truth->number == 0 || run_block(planner, statement->body, env, error));
}

static gboolean run_block(Planner *planner, const RfBlock *block, const RfEnv *env,
                          GError **error) {
  for (guint i = 0; i < block->n_statements; i++)
    if (!run_statement(planner, block->statements[i], env, error))
      return FALSE;
  return TRUE;
}

static gboolean resolve_edges(Planner *planner, GError **error) {
  GArray *edges = planner->plan->edges;
  for (guint i = 0; i < planner->named_edges->len; i++) {
    const NamedEdge *named = &g_array_index(planner->named_edges, NamedEdge, i);
    guint ends[2];
    for (guint k = 0; k < 2; k++) {
      ends[k] = GPOINTER_TO_UINT(g_hash_table_lookup(planner->by_name, named->names[k]));
      if (ends[k] == 0)
        return rf_refuse(error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, named->written[k]->span,
                                                           _("the vertex “%s” is not declared"),
                                                           named->names[k]),
                                              _("declare it with “%s: P;”"), named->names[k]));
    }
    const RfEdge edge = {MIN(ends[0], ends[1]) - 1, MAX(ends[0], ends[1]) - 1};
    if (edge.a != edge.b)
      g_array_append_val(edges, edge);
  }
  g_array_sort(edges, rf_edge_compare);
  guint kept = 0;
  for (guint i = 0; i < edges->len; i++)
    if (kept == 0 || rf_edge_compare(&g_array_index(edges, RfEdge, i),
                                     &g_array_index(edges, RfEdge, kept - 1)) != 0)
      g_array_index(edges, RfEdge, kept++) = g_array_index(edges, RfEdge, i);
  g_array_set_size(edges, kept);
  return TRUE;
}

/* What its neighbours know it by. A name with a small letter is no atom, so it becomes a string. */
static const RfValue *index_of(RfEvaluator *evaluator, const RfPlannedVertex *planned,
                               GError **error) {
  const RfVertex *vertex = planned->statement->vertices[0];
  const gunichar initial = g_utf8_get_char(vertex->name.text);
  const RfExpr tuple = {RF_EXPR_TUPLE, .span = vertex->span, .n_args = vertex->n_indices,
                        .args = vertex->indices};
  if (vertex->n_indices > 0)
    return rf_eval(evaluator, vertex->n_indices > 1 ? &tuple : vertex->indices[0], planned->env,
                   error);
  return g_unichar_isupper(initial) || g_unichar_istitle(initial)
             ? rf_value_atom(evaluator->store, vertex->name.text)
             : rf_value_from_text(evaluator->store, vertex->name.text);
}

static gboolean bind_neighbours(RfEvaluator *evaluator, RfGraphPlan *plan, GError **error) {
  RfPlannedVertex *vertices = &g_array_index(plan->vertices, RfPlannedVertex, 0);
  g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) indices = g_ptr_array_new();
  for (guint i = 0; i < plan->vertices->len; i++) {
    g_ptr_array_add(lists, g_ptr_array_new());
    g_ptr_array_add(indices, (gpointer)index_of(evaluator, &vertices[i], error));
    if (indices->pdata[i] == NULL)
      return FALSE;
  }
  for (guint i = 0; i < plan->edges->len; i++) {
    const RfEdge edge = g_array_index(plan->edges, RfEdge, i);
    g_ptr_array_add(lists->pdata[edge.a], indices->pdata[edge.b]);
    g_ptr_array_add(lists->pdata[edge.b], indices->pdata[edge.a]);
  }
  for (guint i = 0; i < plan->vertices->len; i++) {
    const RfVariable *variable = vertices[i].statement->neighbours;
    GPtrArray *items = lists->pdata[i];
    if (variable == NULL)
      continue;
    rf_values_sort(items);
    const RfValue *list = rf_eval_compound(evaluator, variable->span, RF_VALUE_LIST,
                                           (const RfValue *const *)items->pdata, items->len, error);
    if (list == NULL)
      return FALSE;
    vertices[i].env = rf_env_bind(evaluator->store, vertices[i].env, variable, list);
  }
  return TRUE;
}

RfGraphPlan *rf_graph_plan_new(RfEvaluator *evaluator, const RfProc *graph, const RfEnv *env,
                               GError **error) {
  g_autoptr(RfGraphPlan) plan = g_new(RfGraphPlan, 1);
  plan->vertices = g_array_new(FALSE, FALSE, sizeof(RfPlannedVertex));
  plan->edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) named_edges = g_array_new(FALSE, FALSE, sizeof(NamedEdge));
  g_autoptr(GString) scratch = g_string_new(NULL);
  Planner planner = {evaluator, plan, by_name, named_edges, scratch};
  if (!run_block(&planner, graph->block, env, error) || !resolve_edges(&planner, error) ||
      (planner.asks_neighbours && !bind_neighbours(evaluator, plan, error)))
    return NULL;
  if (plan->vertices->len == 0)
    return rf_fail(error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, graph->name.span,
                                                     _("this graph is empty")),
                                        _("a graph needs a vertex, such as “a: *;”")));
  return g_steal_pointer(&plan);
}

void rf_graph_plan_free(RfGraphPlan *plan) {
  g_array_unref(plan->vertices);
  g_array_unref(plan->edges);
  g_free(plan);
}

gboolean rf_graph_is_plain(const RfProc *graph) {
  for (guint i = 0; i < graph->block->n_statements; i++) {
    const RfStatement *statement = graph->block->statements[i];
    if (statement->body != NULL)
      return FALSE;
    for (guint k = 0; statement->place != NULL && k < 2; k++)
      if (statement->place->args[k]->kind != RF_EXPR_VALUE)
        return FALSE;
    for (guint v = 0; v < statement->n_vertices; v++)
      for (guint k = 0; k < statement->vertices[v]->n_indices; k++)
        if (statement->vertices[v]->indices[k]->kind != RF_EXPR_VALUE)
          return FALSE;
  }
  return TRUE;
}
