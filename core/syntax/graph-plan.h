/* Runs the statements of a `graph { }`, without unfolding the processes at its vertices. */
#pragma once

#include "core/syntax/eval.h"

typedef struct {
  guint a;
  guint b; /* greater than a */
} RfEdge;

gint rf_edge_compare(gconstpointer left, gconstpointer right);

typedef struct {
  const char *name; /* interned: "phil[0]" */
  const RfStatement *statement;
  const RfEnv *env;     /* interned, with its `neighbours` */
  const RfValue *place; /* a pair of integers, or NULL */
} RfPlannedVertex;

typedef struct {
  GArray *vertices; /* RfPlannedVertex, in the order of declaration */
  GArray *edges;    /* RfEdge, sorted, each once */
} RfGraphPlan;

RfGraphPlan *rf_graph_plan_new(RfEvaluator *evaluator, const RfProc *graph, const RfEnv *env,
                               GError **error);
void rf_graph_plan_free(RfGraphPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfGraphPlan, rf_graph_plan_free)

/* Does the text list the vertices and edges, with no loop, condition or computed index or place? */
gboolean rf_graph_is_plain(const RfProc *graph);

/* The errors for a graph past RF_LIMIT_LOCATIONS and RF_LIMIT_EDGES. */
GError *rf_too_many_locations(RfSpan span);
GError *rf_too_many_edges(RfSpan span);

/* Sets @name to that of @vertex, as in "n[1,2]". With @spreads_tuples, a tuple is several indices.
 */
gboolean rf_vertex_spell(RfEvaluator *evaluator, const RfVertex *vertex, const RfEnv *env,
                         gboolean spreads_tuples, GString *name, GError **error);
