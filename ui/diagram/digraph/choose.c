/* No one method draws every transition system well. Layers suit trees and short cycles, but make a
 * long cycle a long line; forces show a product of processes as a grid; a lattice fills a slide.
 * So each is tried, spread until no label is hidden, and the most legible drawing is kept. */
#include "ui/diagram/digraph/digraph.h"
#include "ui/diagram/layout/problem.h"

/* A view this many units high shows a drawing as large as is of any use. */
#define AMPLE_HEIGHT 600.0
/* Faults, each as a part of the drawing's size for every arc. */
#define COST_HIDDEN 40.0
#define COST_PIERCED 12.0
#define COST_DOUBTFUL 2.0
#define COST_CROSSING 0.5
#define COST_DETOUR 0.8 /* twice as long as the straight way */
/* Layers read in one direction, as in a textbook, which is worth some size. */
#define LAYERS_BONUS 0.86
#define SPREAD 1.14
#define MOST_STRETCH 1.9
#define CELLS_A_STATE 1.55

enum { MOST_SPREADINGS = 14, MOST_ON_LATTICE = 72 };

typedef struct {
  const RfDigraph *digraph;
  double shape;
  GCancellable *cancellable;
  RfDigraph *best;
  double least;
} Choice;

static gboolean arcs_cross(const RfArc *a, const RfArc *b) {
  for (guint i = 0; i < a->path->len; i++)
    for (guint k = 0; k < b->path->len; k++)
      if (rf_box_gap(rf_curve_bounds(*rf_arc_piece(a, i)), rf_curve_bounds(*rf_arc_piece(b, k))) <=
              0 &&
          rf_curves_cross(*rf_arc_piece(a, i), *rf_arc_piece(b, k)))
        return TRUE;
  return FALSE;
}

static double detour_of(const RfArc *arc) {
  const double straight =
      rf_distance(rf_arc_piece(arc, 0)->from, rf_arc_piece(arc, arc->path->len - 1)->to);
  return rf_path_length(rf_arc_piece(arc, 0), arc->path->len) / fmax(straight, 1) - 1;
}

static double cost_of_arcs(const RfDigraph *digraph) {
  const RfArc *arcs = rf_digraph_arc(digraph, 0);
  double cost = 0;
  for (guint i = 0; i < digraph->arcs->len && digraph->arcs->len <= RF_MOST_SEARCHED_ARCS; i++) {
    cost += COST_PIERCED * rf_arc_count_pierced(digraph, &arcs[i]);
    cost += rf_arc_is_link(&arcs[i]) ? COST_DETOUR * detour_of(&arcs[i]) : 0;
    for (guint k = 0; k < i; k++)
      cost += arcs_cross(&arcs[i], &arcs[k]) ? COST_CROSSING : 0;
  }
  return cost;
}

/* How far a view must zoom out. Among drawings that are small enough, the smaller still wins. */
static double size_of(const Choice *choice, RfBox bounds) {
  const double size = fmax(bounds.width / choice->shape, bounds.height);
  return fmax(size, AMPLE_HEIGHT * choice->digraph->unit) + 0.15 * size;
}

/* Finishes @drawing, which it takes, and keeps it if it is the best so far. Returns whether more
 * room could make it so. */
static gboolean consider(Choice *choice, RfDigraph *drawing, gboolean layered) {
  rf_digraph_route(drawing);
  const RfLabelFaults labels = rf_digraph_place_labels(drawing, layered);
  const double size = size_of(choice, rf_digraph_bounds(drawing));
  const double faults =
      COST_HIDDEN * labels.hidden + COST_DOUBTFUL * labels.doubtful + cost_of_arcs(drawing);
  /* Whatever its size, a drawing that hides no label beats one that does. */
  const double cost = size * (1 + faults / (drawing->arcs->len + 2)) *
                      (layered ? LAYERS_BONUS : 1) * (labels.hidden > 0 ? COST_HIDDEN : 1);
  if (cost < choice->least) {
    g_clear_pointer(&choice->best, rf_digraph_free);
    choice->best = drawing;
    choice->least = cost;
  } else {
    rf_digraph_free(drawing);
  }
  return size * SPREAD < choice->least;
}

/* Tries the nodes where @figure has them, and then ever farther apart. */
static void consider_spread(Choice *choice, const RfFigure *figure) {
  const gboolean searched = choice->digraph->arcs->len <= RF_MOST_SEARCHED_ARCS;
  gboolean promising = TRUE;
  for (guint i = searched ? 0 : MOST_SPREADINGS / 2; i < MOST_SPREADINGS && promising; i++) {
    RfDigraph *drawing = rf_digraph_copy(choice->digraph);
    for (guint node = 0; node < figure->n_boxes; node++)
      rf_digraph_node(drawing, node)->centre =
          rf_point_along((RfPoint){0, 0}, figure->boxes[node].centre, pow(SPREAD, i));
    rf_layout_part(rf_digraph_node(drawing, 0), figure->n_boxes, NULL,
                   rf_layout_bounds(rf_digraph_node(drawing, 0), figure->n_boxes).centre,
                   2.4 * RF_ARC_HEAD * drawing->unit);
    promising = consider(choice, drawing, FALSE) && searched &&
                !g_cancellable_is_cancelled(choice->cancellable);
  }
}

/* The least distance between neighbours that leaves room for a label of the mean size. */
static RfPoint find_pitch(const RfDigraph *digraph) {
  const double heads = 2.4 * RF_ARC_HEAD * digraph->unit;
  RfPoint pitch = {heads, heads};
  for (guint i = 0; i < digraph->nodes->len; i++)
    pitch = rf_point_along(
        pitch, (RfPoint){rf_digraph_node(digraph, i)->width, rf_digraph_node(digraph, i)->height},
        1.0 / digraph->nodes->len);
  for (guint i = 0; i < digraph->arcs->len; i++)
    pitch = rf_point_along(pitch,
                           (RfPoint){rf_digraph_arc(digraph, i)->label.width,
                                     rf_digraph_arc(digraph, i)->label.height},
                           1.0 / digraph->arcs->len);
  return pitch;
}

/* Stretched towards the view's shape, with the first node on the left, and edges @pitch long. */
static void place_by_forces(const Choice *choice, const RfFigure *figure, RfPoint pitch) {
  RfBox *boxes = figure->boxes;
  rf_layout_afresh(figure, RF_LAYOUT_ENGINE_AUTO, choice->cancellable, NULL);
  const RfBox bounds = rf_layout_bounds(boxes, figure->n_boxes);
  const double stretch =
      CLAMP(choice->shape * bounds.height / bounds.width, 1 / MOST_STRETCH, MOST_STRETCH) *
      (boxes[0].centre.x > bounds.centre.x ? -1 : 1);
  double length = 0;
  for (guint i = 0; i < figure->n_boxes; i++)
    boxes[i].centre.x *= stretch;
  for (const RfEdge *edge = figure->edges; edge < figure->edges + figure->n_edges; edge++)
    length += hypot((boxes[edge->a].centre.x - boxes[edge->b].centre.x) / pitch.x,
                    (boxes[edge->a].centre.y - boxes[edge->b].centre.y) / pitch.y);
  for (guint i = 0; i < figure->n_boxes && length > 0; i++)
    boxes[i].centre = rf_point_along((RfPoint){0, 0}, boxes[i].centre, figure->n_edges / length);
}

/* In the order of their numbers, to and fro: a long chain needs no more. */
static void place_in_rows(const Choice *choice, const RfFigure *figure, RfPoint pitch) {
  const guint columns = (guint)ceil(sqrt(figure->n_boxes * choice->shape * pitch.y / pitch.x));
  for (guint i = 0; i < figure->n_boxes; i++) {
    const guint row = i / columns;
    figure->boxes[i].centre = (RfPoint){
        (row % 2 == 0 ? i % columns : columns - 1 - i % columns) * pitch.x, row * pitch.y};
  }
}

/* Forces ignore which way an arrow points, and often leave the states scattered and small. On the
 * lattice, every other column is half a row lower, so that a choice fans out evenly. */
static void place_on_lattice(const Choice *choice, const RfFigure *figure, RfPoint pitch) {
  const guint n = figure->n_boxes;
  const double n_cells = CELLS_A_STATE * n + 2;
  const guint n_rows = (guint)fmax(2, floor(sqrt(n_cells * pitch.x / pitch.y / choice->shape)));
  g_autofree RfNode *nodes = g_new0(RfNode, n);
  g_autofree guint *locations = g_new0(guint, n);
  g_autofree RfMobility *mobilities = g_new0(RfMobility, n);
  g_autoptr(GArray) connections = g_array_new(FALSE, FALSE, sizeof(RfConnection));
  for (guint i = 0; i < n; i++) {
    nodes[i] = (RfNode){.parent = RF_NONE, .first = i, .end = i + 1};
    locations[i] = i;
    mobilities[i] = RF_MOBILITY_UNPLACED;
  }
  for (guint e = 0; e < figure->n_edges; e++)
    g_array_append_vals(connections, &(RfConnection){figure->edges[e], .weight = 1}, 1);
  const RfLayoutProblem problem = {.framing =
                                       &(RfFraming){n, .nodes = nodes, .locations = locations},
                                   .boxes = figure->boxes,
                                   .mobilities = mobilities,
                                   .connections = connections,
                                   .effort = 1,
                                   .arranging = RF_ARRANGE_ON_LATTICE,
                                   .lattice = {pitch, (guint)ceil(n_cells / n_rows), n_rows, 0.5}};
  rf_layout_arrange(&problem, RF_LAYOUT_ENGINE_AUTO, choice->cancellable, NULL);
}

/* The pairs of nodes that an arc joins, each once. */
static GArray *list_edges(const RfDigraph *digraph) {
  const guint n = digraph->nodes->len;
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < digraph->arcs->len; i++) {
    const RfArc *arc = rf_digraph_arc(digraph, i);
    const RfEdge edge = {MIN(arc->from, arc->to), MAX(arc->from, arc->to)};
    if (rf_arc_is_link(arc) && g_hash_table_add(seen, GUINT_TO_POINTER(edge.a * n + edge.b)))
      g_array_append_val(edges, edge);
  }
  return edges;
}

static void consider_free_placements(Choice *choice) {
  const RfDigraph *digraph = choice->digraph;
  const RfPoint pitch = find_pitch(digraph);
  g_autoptr(GArray) boxes = g_array_copy(digraph->nodes);
  g_autoptr(GArray) edges = list_edges(digraph);
  const RfFigure figure = {boxes->len, &g_array_index(boxes, RfBox, 0), edges->len,
                           (const RfEdge *)(gpointer)edges->data, RF_EDGE_ROOM_ACROSS};
  place_by_forces(choice, &figure, pitch);
  consider_spread(choice, &figure);
  if (edges->len <= boxes->len) {
    place_in_rows(choice, &figure, pitch);
    consider_spread(choice, &figure);
  }
  if (boxes->len <= MOST_ON_LATTICE) {
    place_on_lattice(choice, &figure, pitch);
    consider_spread(choice, &figure);
  }
}

static void shift(RfDigraph *digraph, RfPoint by) {
  for (guint i = 0; i < digraph->nodes->len; i++)
    rf_digraph_node(digraph, i)->centre = rf_point_add(rf_digraph_node(digraph, i)->centre, by);
  for (guint i = 0; i < digraph->arcs->len; i++) {
    RfArc *arc = rf_digraph_arc(digraph, i);
    arc->label.centre = rf_point_add(arc->label.centre, by);
    for (RfCurve *piece = rf_arc_piece(arc, 0); piece < rf_arc_piece(arc, arc->path->len); piece++)
      *piece = (RfCurve){rf_point_add(piece->from, by), rf_point_add(piece->control, by),
                         rf_point_add(piece->to, by)};
  }
}

RfDigraph *rf_digraph_lay_out(const RfDigraph *digraph, double shape, GCancellable *cancellable) {
  Choice choice = {digraph, shape, cancellable, NULL, G_MAXDOUBLE};
  g_autoptr(GPtrArray) layered = g_ptr_array_new();
  rf_digraph_layer(digraph, layered, cancellable);
  for (guint i = 0; i < layered->len; i++)
    consider(&choice, layered->pdata[i], TRUE);
  consider_free_placements(&choice);
  shift(choice.best, rf_point_sub((RfPoint){0, 0}, rf_digraph_bounds(choice.best).centre));
  return choice.best;
}
