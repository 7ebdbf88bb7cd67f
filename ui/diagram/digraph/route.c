/* Paths and labels, between nodes that are already placed. Lengths are in the digraph's units. */
#include "ui/diagram/digraph/digraph.h"
#include "ui/diagram/layout/cost.h"
#include "ui/diagram/layout/labeller.h"
#include "ui/diagram/layout/router.h"

#define OPPOSED_BOW 13.0
#define LEAST_OPPOSED_BEND 0.07
#define LOOP_REACH 46.0
#define LOOP_SPREAD 30.0
#define LOOP_FOOT 9.0
#define ENTRY_LENGTH 34.0
#define HEAD_GAP 1.5
#define CROWDED_ENDS 9.0

enum { BISECTIONS = 20, LABEL_ROUNDS = 2 };

/* In eighths of a turn, best first. */
static const int LOOP_HEADINGS[] = {6, 2, 0, 4, 7, 5, 1, 3};
static const int ENTRY_HEADINGS[] = {4, 6, 5, 3, 2, 7, 1, 0};

/* Where @curve leaves @node, between a parameter @inside it and one @outside. */
static double find_border(const RfDigraph *digraph, guint node, RfCurve curve, double inside,
                          double outside, double margin) {
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (inside + outside) / 2;
    if (rf_digraph_node_contains(digraph, node, rf_curve_point(curve, middle), margin))
      inside = middle;
    else
      outside = middle;
  }
  return inside;
}

/* A link being routed. */
typedef struct {
  const RfDigraph *digraph;
  const RfArc *arc;
} Link;

/* From border to border, less the gap before its head. */
static RfCurve bent(const Link *link, double bend) {
  const RfDigraph *digraph = link->digraph;
  const RfPoint from = rf_digraph_node(digraph, link->arc->from)->centre;
  const RfPoint to = rf_digraph_node(digraph, link->arc->to)->centre;
  const RfCurve whole = {
      from,
      rf_point_along(rf_point_mix(from, to, 0.5), rf_normal(rf_point_sub(to, from)), 2 * bend), to};
  const double start = find_border(digraph, link->arc->from, whole, 0, 1, 0);
  const double end = find_border(digraph, link->arc->to, whole, 1, 0, HEAD_GAP * digraph->unit);
  return rf_curve_part(whole, start, fmax(start, end));
}

/* An earlier arc that ends where this one starts or ends could be taken for a part of it. */
static double price_crowding(gconstpointer data, RfRoute route) {
  const Link *link = data;
  const RfCurve own = bent(link, route.bend);
  const double near = CROWDED_ENDS * link->digraph->unit;
  double cost = 0;
  for (const RfArc *other = rf_digraph_arc(link->digraph, 0); other < link->arc; other++) {
    if (!rf_arc_is_link(other))
      continue;
    const RfCurve curve = *rf_arc_piece(other, 0);
    if (rf_distance(curve.to, own.to) < near || rf_distance(curve.to, own.from) < near ||
        rf_distance(curve.from, own.to) < near)
      cost += RF_COST_COVERED;
  }
  return cost;
}

/* Each of two opposite arcs bends to its own left, so they part. */
static void route_link(const RfDigraph *digraph, RfGrid *nodes, RfArc *arc, gboolean opposed) {
  const Link link = {digraph, arc};
  const double length = rf_distance(rf_digraph_node(digraph, arc->from)->centre,
                                    rf_digraph_node(digraph, arc->to)->centre);
  const double parting =
      opposed ? fmax(OPPOSED_BOW * digraph->unit / length, LEAST_OPPOSED_BEND) : 0;
  const RfRouting routing = {nodes,          arc->from, arc->to,
                             digraph->round, parting,   .price_curve = price_crowding,
                             .data = &link};
  const RfCurve curve =
      bent(&link, digraph->arcs->len <= RF_MOST_SEARCHED_ARCS ? rf_route(&routing).bend : -parting);
  g_array_append_val(arc->path, curve);
}

/* The point of the border of @node that lies towards @heading, when looked for from @aside. */
static RfPoint foot_of(const RfDigraph *digraph, guint node, RfPoint heading, double aside,
                       double margin) {
  const RfBox box = *rf_digraph_node(digraph, node);
  const RfPoint from = rf_point_along(box.centre, rf_normal(heading), aside);
  const RfPoint to = rf_point_along(from, heading, box.width + box.height);
  const RfCurve ray = {from, rf_point_mix(from, to, 0.5), to};
  return rf_curve_point(ray, find_border(digraph, node, ray, 0, 1, margin));
}

static void turn(const RfDigraph *digraph, RfArc *arc, int eighths) {
  const RfPoint heading = rf_heading(eighths * G_PI / 4);
  const double unit = digraph->unit;
  g_array_set_size(arc->path, 0);
  if (arc->from == RF_NONE) {
    const RfPoint tip = foot_of(digraph, arc->to, heading, 0, HEAD_GAP * unit);
    const RfPoint tail = rf_point_along(tip, heading, ENTRY_LENGTH * unit);
    const RfCurve line = {tail, rf_point_mix(tail, tip, 0.5), tip};
    g_array_append_val(arc->path, line);
    return;
  }
  const RfPoint start = foot_of(digraph, arc->to, heading, -LOOP_FOOT * unit, 0);
  const RfPoint end = foot_of(digraph, arc->to, heading, LOOP_FOOT * unit, HEAD_GAP * unit);
  const RfPoint far = rf_point_along(rf_point_mix(start, end, 0.5), heading, LOOP_REACH * unit);
  rf_arc_add_cubic(arc,
                   (RfPoint[]){start, rf_point_along(far, rf_normal(heading), -LOOP_SPREAD * unit),
                               rf_point_along(far, rf_normal(heading), LOOP_SPREAD * unit), end});
}

/* What lies where the arc and its label would. */
static double cost_of_heading(const RfDigraph *digraph, const RfArc *arc, int eighths) {
  const RfPoint heading = rf_heading(eighths * G_PI / 4);
  const RfBox own =
      rf_box_grow(rf_arc_bounds(arc), (arc->from == RF_NONE ? CROWDED_ENDS : 1) * digraph->unit);
  const RfBox label = rf_box_at(
      arc->label, rf_point_along(own.centre, heading,
                                 rf_box_reach(own, heading) + rf_box_reach(arc->label, heading)));
  double cost = 0;
  for (guint node = 0; node < digraph->nodes->len; node++) {
    const RfBox box = *rf_digraph_node(digraph, node);
    if (node != arc->to &&
        (rf_box_gap(box, own) < 0 || (label.width > 0 && rf_box_gap(box, label) < 0)))
      cost += RF_COST_HIDDEN;
  }
  for (guint i = 0; i < digraph->arcs->len; i++) {
    const RfArc *other = rf_digraph_arc(digraph, i);
    if (other != arc)
      cost += (rf_arc_hits_box(other, own) ? RF_COST_CROSSING : 0) +
              (label.width > 0 && rf_arc_hits_box(other, label) ? RF_COST_COVERED : 0);
  }
  return cost;
}

/* A loop, or the arrow into the first state, goes to the emptiest side of its node. */
static void route_stub(const RfDigraph *digraph, RfArc *arc) {
  const int *headings = arc->from == RF_NONE ? ENTRY_HEADINGS : LOOP_HEADINGS;
  const gboolean searched = digraph->arcs->len <= RF_MOST_SEARCHED_ARCS;
  int best = headings[0];
  double least = G_MAXDOUBLE;
  for (gsize i = 0; searched && i < G_N_ELEMENTS(LOOP_HEADINGS) && least > 0; i++) {
    if (!digraph->round && arc->from != RF_NONE && headings[i] % 2 != 0)
      continue;
    turn(digraph, arc, headings[i]);
    const double cost = cost_of_heading(digraph, arc, headings[i]);
    best = cost < least ? headings[i] : best;
    least = MIN(least, cost);
  }
  turn(digraph, arc, best);
}

void rf_digraph_route(RfDigraph *digraph) {
  const guint n = digraph->nodes->len;
  g_autofree guint8 *linked = g_new0(guint8, (gsize)n * n);
  g_autoptr(RfGrid) nodes = rf_grid_new();
  for (guint node = 0; node < n; node++)
    rf_grid_add(nodes, rf_box_grow(*rf_digraph_node(digraph, node),
                                   RF_CLEARANCE * fmax(digraph->unit - 1, 0)));
  RfArc *const arcs = rf_digraph_arc(digraph, 0);
  RfArc *const end = arcs + digraph->arcs->len;
  for (const RfArc *arc = arcs; arc < end; arc++)
    if (rf_arc_is_link(arc))
      linked[(gsize)arc->from * n + arc->to] = TRUE;
  for (RfArc *arc = arcs; arc < end; arc++)
    if (arc->path->len == 0 && rf_arc_is_link(arc))
      route_link(digraph, nodes, arc, linked[(gsize)arc->to * n + arc->from]);
  for (RfArc *arc = arcs; arc < end; arc++)
    if (arc->path->len == 0)
      route_stub(digraph, arc);
}

static RfLabelWish wish_of(const RfDigraph *digraph, guint index) {
  const RfArc *arc = rf_digraph_arc(digraph, index);
  return (RfLabelWish){index, rf_arc_piece(arc, 0), arc->path->len, arc->label,
                       0.5,   RF_LABEL_BESIDE};
}

/* A second round lets the first labels make room for the last. */
RfLabelFaults rf_digraph_place_labels(RfDigraph *digraph, gboolean hinted) {
  const guint n = digraph->arcs->len;
  g_autoptr(RfLabeller) labeller = rf_labeller_new(digraph->unit);
  for (guint node = 0; node < digraph->nodes->len; node++)
    rf_grid_add(labeller->solids, *rf_digraph_node(digraph, node));
  for (guint i = 0; i < n; i++) {
    const RfArc *arc = rf_digraph_arc(digraph, i);
    rf_grid_add(labeller->solids, rf_arc_head(digraph, arc));
    for (guint k = 0; k < arc->path->len && n <= RF_MOST_SEARCHED_ARCS; k++)
      rf_labeller_add_line(labeller, i, *rf_arc_piece(arc, k), 1);
    if (hinted && arc->from != RF_NONE)
      rf_labeller_move(labeller, i, arc->label);
  }
  for (guint turn = 0; turn < LABEL_ROUNDS * n; turn++) {
    RfArc *arc = rf_digraph_arc(digraph, turn % n);
    RfLabelWish wish = wish_of(digraph, turn % n);
    wish.is_hinted = hinted;
    if (arc->from != RF_NONE)
      rf_labeller_move(labeller, turn % n, arc->label = rf_labeller_find(labeller, &wish).box);
  }
  RfLabelFaults total = {0};
  for (guint i = 0; i < n; i++) {
    const RfBox label = rf_digraph_arc(digraph, i)->label;
    if (rf_digraph_arc(digraph, i)->from == RF_NONE)
      continue;
    total.hidden += rf_labeller_count_solids(labeller, label, i) > 0;
    total.doubtful +=
        rf_labeller_weigh_lines(labeller, rf_box_grow(label, 3 * digraph->unit), i) > 0;
  }
  return total;
}
