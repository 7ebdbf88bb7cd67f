/* Layered drawings, with Graphviz's dot: its places, its splines and its labels. */
#include "ui/diagram/digraph/digraph.h"
#include "ui/diagram/layout/graphviz.h"

/* dot takes seconds on more, and seldom draws them best. */
enum { MOST_NODES = 60, MOST_ARCS = 110 };

static GVariant *request_new(const RfDigraph *digraph) {
  GVariantBuilder nodes;
  GVariantBuilder arcs;
  g_variant_builder_init(&nodes, G_VARIANT_TYPE("a(dd)"));
  g_variant_builder_init(&arcs, G_VARIANT_TYPE("a(uudd)"));
  for (guint i = 0; i < digraph->nodes->len; i++)
    g_variant_builder_add(&nodes, "(dd)", rf_digraph_node(digraph, i)->width,
                          rf_digraph_node(digraph, i)->height);
  for (guint i = 0; i < digraph->arcs->len; i++) {
    const RfArc *arc = rf_digraph_arc(digraph, i);
    if (arc->from != RF_NONE)
      g_variant_builder_add(&arcs, "(uudd)", arc->from, arc->to, arc->label.width,
                            arc->label.height);
  }
  return g_variant_ref_sink(
      g_variant_new(RF_LAYERS_REQUEST, digraph->round, digraph->unit, &nodes, &arcs));
}

/* Loops are left to rf_digraph_route(), in the room that dot has made for them. */
static gboolean read_arc(RfArc *arc, GVariant *reply) {
  gsize count = 0;
  const RfPoint *points = rf_graphviz_points(reply, &count);
  if (points == NULL || count < 6 || count % 3 != 0)
    return FALSE;
  arc->label.centre = points[0];
  if (!rf_arc_is_link(arc))
    return TRUE;
  for (gsize i = 1; i + 4 < count; i += 3)
    rf_arc_add_cubic(arc, points + i);
  const RfPoint *head = points + count - 2;
  const RfCurve line = {head[0], rf_point_mix(head[0], head[1], 0.5), head[1]};
  g_array_append_val(arc->path, line);
  return TRUE;
}

static RfDigraph *read_drawing(const RfDigraph *digraph, GVariant *reply) {
  g_autoptr(RfDigraph) drawing = rf_digraph_copy(digraph);
  g_autoptr(GVariant) nodes = g_variant_get_child_value(reply, 0);
  g_autoptr(GVariant) arcs = g_variant_get_child_value(reply, 1);
  gsize count = 0;
  const RfPoint *centres = rf_graphviz_points(nodes, &count);
  if (centres == NULL || count != drawing->nodes->len)
    return NULL;
  for (guint i = 0; i < count; i++)
    rf_digraph_node(drawing, i)->centre = centres[i];
  gsize next = 0;
  for (guint i = 0; i < drawing->arcs->len; i++) {
    if (rf_digraph_arc(drawing, i)->from == RF_NONE)
      continue;
    g_autoptr(GVariant) arc =
        next < g_variant_n_children(arcs) ? g_variant_get_child_value(arcs, next++) : NULL;
    if (arc == NULL || !read_arc(rf_digraph_arc(drawing, i), arc))
      return NULL;
  }
  return g_steal_pointer(&drawing);
}

void rf_digraph_layer(const RfDigraph *digraph, GPtrArray *drawings, GCancellable *cancellable) {
  if (digraph->nodes->len > MOST_NODES || digraph->arcs->len > MOST_ARCS)
    return;
  g_autoptr(GVariant) request = request_new(digraph);
  g_autoptr(GVariant) reply = rf_graphviz_layer(request, cancellable, NULL);
  for (gsize i = 0; reply != NULL && i < g_variant_n_children(reply); i++) {
    g_autoptr(GVariant) one = g_variant_get_child_value(reply, i);
    RfDigraph *drawing = read_drawing(digraph, one);
    if (drawing != NULL)
      g_ptr_array_add(drawings, drawing);
  }
}
