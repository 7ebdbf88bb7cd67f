/* Where the children of a step start from, in a picture without frames. */
#include "ui/diagram/layout/problem.h"

#define SIBLING_GAP 54.0

/* A larger family is a graph in its own right, which Graphviz lays out. */
enum { LARGEST_ROW = 4 };

/* Where the parent's edges lead: to its partner if it has one, else to its neighbours. */
static RfPoint facing(const RfStep *step, const RfPoint *old, guint parent, guint partner) {
  if (partner != RF_NONE)
    return rf_direction(old[parent], old[partner]);
  RfPoint sum = {0, 0};
  for (guint e = 0; e < step->before->n_edges; e++) {
    const RfEdge edge = step->before->edges[e];
    if (edge.a == parent || edge.b == parent)
      sum = rf_point_add(sum, rf_direction(old[parent], old[edge.a + edge.b - parent]));
  }
  return rf_distance(sum, (RfPoint){0, 0}) < 0.1 ? (RfPoint){0, 1}
                                                 : rf_direction((RfPoint){0, 0}, sum);
}

/* A row across the parent's edges, so that none of them runs through a sibling. */
static void line_up(const RfFigure *figure, const RfState *state, guint first, guint end,
                    RfPoint ahead) {
  RfPoint along = rf_normal(ahead);
  if ((fabs(along.x) > fabs(along.y) ? along.x : along.y) < 0)
    along = rf_normal(rf_normal(along));
  RfBox *boxes = figure->boxes;
  const RfPoint home = boxes[first].centre;
  guint last = RF_NONE;
  for (guint i = first; i < end; i++) {
    if (boxes[i].width < 0)
      continue;
    if (last != RF_NONE) {
      const gboolean joined = rf_state_find_edge(state, last, i) != RF_NONE;
      const RfBox room = {home,
                          boxes[last].width + boxes[i].width +
                              2 * (joined ? figure->room_across : SIBLING_GAP),
                          boxes[last].height + boxes[i].height +
                              2 * (joined ? rf_figure_room_down(figure) : SIBLING_GAP)};
      boxes[i].centre = rf_point_along(boxes[last].centre, along, rf_box_reach(room, along));
    }
    last = i;
  }
  const RfPoint shift = rf_point_sub(home, rf_point_mix(home, boxes[last].centre, 0.5));
  for (guint i = first; i < end; i++)
    boxes[i].centre = rf_point_add(boxes[i].centre, shift);
}

static GArray *edges_within(const RfFigure *figure, guint first, guint end) {
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  for (guint e = 0; e < figure->n_edges && figure->edges[e].a < end; e++) {
    const RfEdge edge = {figure->edges[e].a - first, figure->edges[e].b - first};
    if (figure->edges[e].a >= first && figure->edges[e].b < end)
      g_array_append_val(edges, edge);
  }
  return edges;
}

typedef struct {
  const RfFigure *figure;
  const RfStep *step;
  const RfPoint *old; /* by location before the step */
  GCancellable *cancellable;
  RfMobility *mobilities;
} Growth;

static void place_family(Growth *growth, guint parent, guint partner) {
  const RfFigure *figure = growth->figure;
  const RfStep *step = growth->step;
  const guint first = step->first[parent];
  const guint end = step->first[parent + 1];
  guint n_shown = 0;
  for (guint i = first; i < end; i++)
    n_shown += figure->boxes[i].width >= 0 ? 1 : 0;
  if (n_shown <= 1)
    return;
  const RfPoint ahead = facing(step, growth->old, parent, partner);
  g_autoptr(GArray) edges = edges_within(figure, first, end);
  if (n_shown <= LARGEST_ROW && edges->len < n_shown) {
    line_up(figure, step->after, first, end, ahead);
  } else {
    const RfFigure family = {end - first,         figure->boxes + first,
                             edges->len,          (const RfEdge *)(gpointer)edges->data,
                             figure->room_across, figure->room_down};
    rf_layout_afresh(&family, RF_LAYOUT_ENGINE_AUTO, growth->cancellable, NULL);
    /* It keeps its near side where the parent stood, and spreads away from the rest. */
    const double depth = step->before->n_locations > 1
                             ? rf_box_reach(rf_layout_bounds(family.boxes, family.n_boxes), ahead)
                             : 0;
    for (guint i = first; i < end; i++)
      figure->boxes[i].centre = rf_point_add(
          figure->boxes[i].centre, rf_point_along(growth->old[parent], ahead, -0.8 * depth));
  }
  for (guint i = first; i < end; i++)
    growth->mobilities[i] = RF_MOBILITY_UNPLACED;
}

void rf_layout_spread_children(const RfFigure *figure, const RfStep *step, RfMobility *mobilities,
                               GCancellable *cancellable) {
  g_autofree RfPoint *old = g_new(RfPoint, step->before->n_locations);
  for (guint p = 0; p < step->before->n_locations; p++)
    old[p] = figure->boxes[step->first[p]].centre;
  Growth growth = {figure, step, old, cancellable, mobilities};
  for (const RfMove *move = step->moves; move < step->moves + step->n_moves; move++) {
    place_family(&growth, rf_move_actor(move),
                 move->n_participants > 1 ? rf_move_participants(move)[1].location : RF_NONE);
    RF_EACH_RECEIVER (port, move)
      place_family(&growth, port->location, rf_move_actor(move));
  }
}
