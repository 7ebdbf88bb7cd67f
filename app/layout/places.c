/* The places of the vertices of plain graphs. */
#include "app/layout/helper.h"

enum { MOST_RETRIED_EDGES = 150, N_STARTS = 8 };

/* Only the shape matters here: the caller scales the drawing to its cards. */
static Agraph_t *graph_new(const char *engine, guint n_vertices, GVariant *edges,
                           Agnode_t **nodes) {
  Agraph_t *graph = agopen((char *)"state", Agundirected, NULL);
  rf_graphviz_default(graph, AGRAPH, "overlap", "true");
  rf_graphviz_default(graph, AGRAPH, "splines", "none");
  rf_graphviz_default(graph, AGNODE, "shape", g_str_equal(engine, "dot") ? "box" : "point");
  rf_graphviz_default(graph, AGNODE, "label", "");
  if (g_str_equal(engine, "neato"))
    rf_graphviz_default(graph, AGRAPH, "epsilon", "0.00001");
  for (guint i = 0; i < n_vertices; i++)
    nodes[i] = rf_graphviz_node(graph, i);
  gsize n_edges = 0;
  const RfEdge *ends = g_variant_get_fixed_array(edges, &n_edges, sizeof(RfEdge));
  for (gsize e = 0; e < n_edges; e++)
    if (ends[e].a < n_vertices && ends[e].b < n_vertices)
      agedge(graph, nodes[ends[e].a], nodes[ends[e].b], NULL, 1);
  return graph;
}

static gboolean lay_out_once(GVC_t *context, const char *engine, guint n_vertices, GVariant *edges,
                             guint seed, GArray *points) {
  g_autofree Agnode_t **nodes = g_new0(Agnode_t *, n_vertices);
  Agraph_t *graph = graph_new(engine, n_vertices, edges, nodes);
  char start[16];
  g_snprintf(start, sizeof start, "%u", seed);
  rf_graphviz_default(graph, AGRAPH, "start", start);
  const gboolean done = gvLayout(context, graph, engine) == 0;
  for (guint i = 0; i < n_vertices && done; i++) {
    const RfPoint place = {ND_coord(nodes[i]).x, -ND_coord(nodes[i]).y};
    g_array_append_val(points, place);
  }
  gvFreeLayout(context, graph);
  agclose(graph);
  return done;
}

static guint count_crossings(const RfPoint *at, const RfEdge *edges, gsize n_edges) {
  guint count = 0;
  for (const RfEdge *a = edges; a < edges + n_edges; a++)
    for (const RfEdge *b = edges; b < a; b++)
      count += rf_segments_cross(at[a->a], at[a->b], at[b->a], at[b->b]) ? 1 : 0;
  return count;
}

/* From a bad start neato twists even a square, so a small graph gets several. */
static gboolean lay_out(GVC_t *context, const char *engine, guint n_vertices, GVariant *edges,
                        GArray *points) {
  gsize n_edges = 0;
  const RfEdge *ends = g_variant_get_fixed_array(edges, &n_edges, sizeof(RfEdge));
  const gboolean retried = g_str_equal(engine, "neato") && n_edges <= MOST_RETRIED_EDGES;
  const guint first = points->len;
  guint fewest = G_MAXUINT;
  for (guint seed = 1; seed <= N_STARTS && fewest > 0; seed++) {
    const guint start = points->len;
    if (!lay_out_once(context, engine, n_vertices, edges, seed, points))
      return FALSE;
    const guint crossings =
        retried ? count_crossings(&g_array_index(points, RfPoint, start), ends, n_edges) : 0;
    if (start > first)
      g_array_remove_range(points, crossings < fewest ? first : start, n_vertices);
    fewest = MIN(fewest, crossings);
  }
  return TRUE;
}

GBytes *rf_answer_places(GVC_t *context, GVariant *request) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(RfPoint));
  for (gsize i = 0; i < g_variant_n_children(request); i++) {
    const char *engine = NULL;
    guint n_vertices = 0;
    g_autoptr(GVariant) edges = NULL;
    g_variant_get_child(request, i, "(&su@a(uu))", &engine, &n_vertices, &edges);
    if (!lay_out(context, engine, n_vertices, edges, points))
      return NULL;
  }
  return g_bytes_new(points->data, points->len * sizeof(RfPoint));
}
