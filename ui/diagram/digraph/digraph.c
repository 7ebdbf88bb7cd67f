/* A digraph's parts, and their geometry. */
#include "ui/diagram/digraph/digraph.h"

/* A node keeps other arcs this many units away. */
#define CLEARANCE 5.0

enum { CUBIC_PIECES = 4 };

static void arc_clear(gpointer arc) {
  g_array_unref(((RfArc *)arc)->path);
}

RfDigraph *rf_digraph_new(gboolean round, double unit) {
  RfDigraph *digraph = g_new(RfDigraph, 1);
  *digraph = (RfDigraph){g_array_new(FALSE, FALSE, sizeof(RfBox)),
                         g_array_new(FALSE, FALSE, sizeof(RfArc)), round, unit};
  g_array_set_clear_func(digraph->arcs, arc_clear);
  return digraph;
}

RfDigraph *rf_digraph_copy(const RfDigraph *digraph) {
  RfDigraph *copy = rf_digraph_new(digraph->round, digraph->unit);
  g_array_append_vals(copy->nodes, digraph->nodes->data, digraph->nodes->len);
  for (guint i = 0; i < digraph->arcs->len; i++) {
    RfArc arc = *rf_digraph_arc(digraph, i);
    arc.path = g_array_copy(arc.path);
    g_array_append_val(copy->arcs, arc);
  }
  return copy;
}

void rf_digraph_free(RfDigraph *digraph) {
  g_array_unref(digraph->nodes);
  g_array_unref(digraph->arcs);
  g_free(digraph);
}

void rf_digraph_add_arc(RfDigraph *digraph, guint from, guint to, RfBox label) {
  const RfArc arc = {from, to, label, g_array_new(FALSE, FALSE, sizeof(RfCurve))};
  g_array_append_val(digraph->arcs, arc);
}

gboolean rf_digraph_node_contains(const RfDigraph *digraph, guint node, RfPoint point,
                                  double margin) {
  const RfBox box = rf_box_grow(*rf_digraph_node(digraph, node), margin);
  return digraph->round ? rf_distance(box.centre, point) <= box.width / 2
                        : rf_box_contains(box, point);
}

RfBox rf_digraph_bounds(const RfDigraph *digraph) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < digraph->nodes->len; i++)
    bounds = rf_box_union(bounds, *rf_digraph_node(digraph, i));
  for (guint i = 0; i < digraph->arcs->len; i++) {
    const RfArc *arc = rf_digraph_arc(digraph, i);
    bounds = rf_box_union(rf_box_union(bounds, rf_arc_bounds(arc)), arc->label);
  }
  return bounds;
}

RfBox rf_arc_bounds(const RfArc *arc) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < arc->path->len; i++)
    bounds = rf_box_union(bounds, rf_curve_bounds(*rf_arc_piece(arc, i)));
  return bounds;
}

RfBox rf_arc_head(const RfDigraph *digraph, const RfArc *arc) {
  const RfCurve last = *rf_arc_piece(arc, arc->path->len - 1);
  const double length = RF_ARC_HEAD * digraph->unit;
  return (RfBox){rf_point_along(last.to, rf_curve_direction(last, 1), -length / 2), 1.3 * length,
                 1.3 * length};
}

double rf_arc_distance(const RfArc *arc, RfPoint point) {
  double least = G_MAXDOUBLE;
  for (guint i = 0; i < arc->path->len; i++)
    least = fmin(least, rf_curve_distance(*rf_arc_piece(arc, i), point));
  return least;
}

guint rf_arc_count_pierced(const RfDigraph *digraph, const RfArc *arc) {
  const RfBox bounds = rf_arc_bounds(arc);
  guint count = 0;
  for (guint node = 0; node < digraph->nodes->len; node++) {
    const RfBox box = rf_box_grow(*rf_digraph_node(digraph, node), CLEARANCE * digraph->unit);
    if (node == arc->from || node == arc->to || rf_box_gap(bounds, box) > 0)
      continue;
    if (digraph->round ? rf_arc_distance(arc, box.centre) < box.width / 2
                       : rf_arc_hits_box(arc, box))
      count++;
  }
  return count;
}

static RfPoint blossom(const RfPoint *points, double r, double s, double t) {
  const RfPoint middle = rf_point_mix(points[1], points[2], r);
  return rf_point_mix(rf_point_mix(rf_point_mix(points[0], points[1], r), middle, s),
                      rf_point_mix(middle, rf_point_mix(points[2], points[3], r), s), t);
}

/* Scenes have only quadratic curves. Each piece takes the one that agrees with it at its ends and
 * its middle. */
void rf_arc_add_cubic(RfArc *arc, const RfPoint *points) {
  for (guint i = 0; i < CUBIC_PIECES; i++) {
    const double s = (double)i / CUBIC_PIECES;
    const double t = (i + 1.0) / CUBIC_PIECES;
    const RfPoint from = blossom(points, s, s, s);
    const RfPoint to = blossom(points, t, t, t);
    const RfPoint chord = rf_point_mix(from, to, 0.5);
    const RfPoint inner = rf_point_mix(blossom(points, s, s, t), blossom(points, s, t, t), 0.5);
    const RfCurve piece = {from, rf_point_along(chord, rf_point_sub(inner, chord), 1.5), to};
    g_array_append_val(arc->path, piece);
  }
}
