/* A labelled digraph, drawn by dot. */
#include "app/layout/helper.h"

#define POINTS_AN_INCH 72.0

static void set_number(void *object, const char *name, double number) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  agsafeset(object, (char *)name, g_ascii_formatd(text, sizeof text, "%.3f", number), (char *)"");
}

/* An empty table stands for the label, since Graphviz measures text in its own fonts. */
static Agedge_t *add_arc(Agraph_t *graph, guint from, guint to, double width, double height) {
  Agedge_t *edge =
      agedge(graph, rf_graphviz_node(graph, from), rf_graphviz_node(graph, to), NULL, 1);
  g_autofree char *table =
      g_strdup_printf("<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"0\"><TR><TD "
                      "WIDTH=\"%d\" HEIGHT=\"%d\"></TD></TR></TABLE>",
                      (int)CLAMP(width + 4, 1, 9999), (int)CLAMP(height, 1, 9999));
  agsafeset(edge, (char *)"label", agstrdup_html(graph, table), (char *)"");
  return edge;
}

static Agraph_t *graph_new(GVariant *request, const char *direction, GPtrArray *edges) {
  Agraph_t *graph = agopen((char *)"system", Agdirected, NULL);
  g_autoptr(GVariantIter) nodes = NULL;
  g_autoptr(GVariantIter) arcs = NULL;
  gboolean round = FALSE;
  double unit = 1;
  g_variant_get(request, RF_LAYERS_REQUEST, &round, &unit, &nodes, &arcs);
  rf_graphviz_default(graph, AGRAPH, "rankdir", direction);
  rf_graphviz_default(graph, AGNODE, "shape", round ? "circle" : "box");
  rf_graphviz_default(graph, AGNODE, "fixedsize", "true");
  rf_graphviz_default(graph, AGNODE, "label", "");
  set_number(graph, "nodesep", 0.4 * unit);
  set_number(graph, "ranksep", 0.48 * unit);
  RfPoint size;
  for (guint i = 0; g_variant_iter_next(nodes, "(dd)", &size.x, &size.y); i++) {
    set_number(rf_graphviz_node(graph, i), "width", size.x / POINTS_AN_INCH);
    set_number(rf_graphviz_node(graph, i), "height", size.y / POINTS_AN_INCH);
  }
  for (RfEdge ends; g_variant_iter_next(arcs, "(uudd)", &ends.a, &ends.b, &size.x, &size.y);) {
    g_ptr_array_add(edges, add_arc(graph, ends.a, ends.b, size.x, size.y));
    set_number(edges->pdata[edges->len - 1], "arrowsize", 1.1 * unit);
  }
  return graph;
}

static void add_point(GVariantBuilder *points, pointf place) {
  g_variant_builder_add(points, "(dd)", place.x, -place.y);
}

static GVariant *describe_arc(Agedge_t *edge) {
  GVariantBuilder points;
  g_variant_builder_init(&points, G_VARIANT_TYPE("a(dd)"));
  if (ED_label(edge) != NULL && ED_spl(edge) != NULL && ED_spl(edge)->size == 1) {
    const bezier *spline = ED_spl(edge)->list;
    add_point(&points, ED_label(edge)->pos);
    for (gsize i = 0; i < (gsize)spline->size; i++)
      add_point(&points, spline->list[i]);
    add_point(&points, spline->ep);
  }
  return g_variant_builder_end(&points);
}

static void add_drawing(GVC_t *context, GVariant *request, const char *direction,
                        GVariantBuilder *reply) {
  g_autoptr(GPtrArray) edges = g_ptr_array_new();
  Agraph_t *graph = graph_new(request, direction, edges);
  if (gvLayout(context, graph, "dot") != 0)
    return;
  GVariantBuilder centres;
  GVariantBuilder arcs;
  g_variant_builder_init(&centres, G_VARIANT_TYPE("a(dd)"));
  g_variant_builder_init(&arcs, G_VARIANT_TYPE("aa(dd)"));
  for (Agnode_t *node = agfstnode(graph); node != NULL; node = agnxtnode(graph, node))
    add_point(&centres, ND_coord(node));
  for (guint i = 0; i < edges->len; i++)
    g_variant_builder_add_value(&arcs, describe_arc(edges->pdata[i]));
  g_variant_builder_add(reply, "(a(dd)aa(dd))", &centres, &arcs);
  gvFreeLayout(context, graph);
  agclose(graph);
}

GBytes *rf_answer_layers(GVC_t *context, GVariant *request) {
  GVariantBuilder drawings;
  g_variant_builder_init(&drawings, G_VARIANT_TYPE(RF_LAYERS_REPLY));
  add_drawing(context, request, "LR", &drawings);
  add_drawing(context, request, "TB", &drawings);
  g_autoptr(GVariant) reply = g_variant_ref_sink(g_variant_builder_end(&drawings));
  return g_variant_get_data_as_bytes(reply);
}
