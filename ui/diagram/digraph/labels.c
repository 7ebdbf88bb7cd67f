/* Where labels go. Each takes the cheapest of some places beside its arc, or on it, given where the
 * others are; a second round lets the first ones make room for the last. */
#include "ui/diagram/digraph/digraph.h"
#include "ui/diagram/grid.h"

#define COST_HIDDEN 100.0
#define COST_OTHER_ARC 6.0
#define COST_OWN_ARC 2.5
#define COST_OFF_MIDDLE 3.0 /* at an arc's end */
#define COST_INSIDE_BEND 0.6
#define SIDE_GAP 1.5

enum { ROUNDS = 2 };

static const double PLACES[] = {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82};

typedef struct {
  RfDigraph *digraph;
  RfGrid *solid;  /* the nodes and arrowheads */
  RfBox *reaches; /* by arc: its bounds */
  guint n_placed;
} Labeller;

static RfLabelFaults faults_at(const Labeller *labeller, const RfArc *arc, RfBox box) {
  const RfDigraph *digraph = labeller->digraph;
  const RfBox margin = rf_box_grow(box, 3 * digraph->unit);
  RfLabelFaults faults = {rf_grid_query(labeller->solid, box)->len, 0};
  for (guint i = 0; i < digraph->arcs->len && digraph->arcs->len <= RF_MOST_SEARCHED_ARCS; i++) {
    const RfArc *other = rf_digraph_arc(digraph, i);
    if (other == arc)
      continue;
    if (i < labeller->n_placed && other->from != RF_NONE && rf_box_gap(other->label, margin) < 0)
      faults.hidden++;
    if (rf_box_gap(labeller->reaches[i], margin) < 0 && rf_arc_hits_box(other, margin))
      faults.doubtful++;
  }
  return faults;
}

static double cost_at(const Labeller *labeller, const RfArc *arc, RfBox box) {
  const RfLabelFaults faults = faults_at(labeller, arc, box);
  return COST_HIDDEN * faults.hidden + COST_OTHER_ARC * faults.doubtful +
         (rf_arc_hits_box(arc, box) ? COST_OWN_ARC : 0);
}

/* The side, 1 or -1, that a bent arc bulges to; for a straight one, the upper or the right. */
static int outer_side(const RfArc *arc) {
  RfPoint direction;
  const RfPoint middle = rf_arc_point(arc, 0.5, &direction);
  const RfPoint normal = rf_normal(direction);
  const RfPoint bulge =
      rf_point_sub(middle, rf_point_mix(rf_arc_piece(arc, 0)->from,
                                        rf_arc_piece(arc, arc->path->len - 1)->to, 0.5));
  const double outwards = bulge.x * normal.x + bulge.y * normal.y;
  return (fabs(outwards) > 1 ? outwards : 0.2 * normal.x - normal.y) > 0 ? 1 : -1;
}

static void place(const Labeller *labeller, RfArc *arc, gboolean hinted) {
  const int outer = outer_side(arc);
  const int sides[] = {outer, -outer, 0};
  /* A hint only breaks ties, as Graphviz leaves some labels far from their arcs. */
  double least = hinted ? cost_at(labeller, arc, arc->label) + COST_OFF_MIDDLE : G_MAXDOUBLE;
  for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++) {
    RfPoint direction;
    const RfPoint at = rf_arc_point(arc, PLACES[i], &direction);
    const RfPoint normal = rf_normal(direction);
    const double aside =
        (fabs(normal.x) * arc->label.width + fabs(normal.y) * arc->label.height) / 2 +
        SIDE_GAP * labeller->digraph->unit;
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
      const double bias =
          2 * COST_OFF_MIDDLE * fabs(PLACES[i] - 0.5) + (sides[k] == -outer ? COST_INSIDE_BEND : 0);
      const RfBox box = rf_box_at(arc->label, rf_point_along(at, normal, sides[k] * aside));
      const double cost = bias < least ? bias + cost_at(labeller, arc, box) : G_MAXDOUBLE;
      arc->label = cost < least ? box : arc->label;
      least = fmin(least, cost);
    }
  }
}

RfLabelFaults rf_digraph_place_labels(RfDigraph *digraph, gboolean hinted) {
  const guint n = digraph->arcs->len;
  g_autoptr(RfGrid) solid = rf_grid_new();
  g_autofree RfBox *reaches = g_new(RfBox, n + 1);
  Labeller labeller = {digraph, solid, reaches, hinted ? n : 0};
  for (guint node = 0; node < digraph->nodes->len; node++)
    rf_grid_add(solid, rf_box_grow(*rf_digraph_node(digraph, node), digraph->unit));
  for (guint i = 0; i < n; i++) {
    rf_grid_add(solid, rf_arc_head(digraph, rf_digraph_arc(digraph, i)));
    reaches[i] = rf_arc_bounds(rf_digraph_arc(digraph, i));
  }
  for (guint i = 0; i < ROUNDS * n; i++) {
    if (rf_digraph_arc(digraph, i % n)->from != RF_NONE)
      place(&labeller, rf_digraph_arc(digraph, i % n), hinted);
    labeller.n_placed = MAX(labeller.n_placed, i + 1);
  }
  RfLabelFaults total = {0};
  for (const RfArc *arc = rf_digraph_arc(digraph, 0); arc < rf_digraph_arc(digraph, n); arc++) {
    const RfLabelFaults own =
        arc->from != RF_NONE ? faults_at(&labeller, arc, arc->label) : (RfLabelFaults){0};
    total.hidden += MIN(own.hidden, 1);
    total.doubtful += MIN(own.doubtful, 1);
  }
  return total;
}
