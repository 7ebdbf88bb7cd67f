/* Graphviz gives a drawing its shape; this gives it its bearing and size. */
#include "ui/diagram/layout/layout.h"

/* Cards and messages are wider than tall, and so are screens. */
#define MOST_STRETCH 1.45
/* An edge counts as nearly level up to this slope, and a row may spread over so many points. */
#define NEARLY_LEVEL 0.11
#define MOST_LEVELLED 40.0

enum { TRIED_EDGES = 48, ALL_PAIRS_UP_TO = 40 };

static RfPoint turned(RfPoint point, RfPoint heading) {
  return (RfPoint){point.x * heading.x + point.y * heading.y,
                   point.y * heading.x - point.x * heading.y};
}

static RfPoint edge_direction(const RfFigure *figure, guint edge) {
  return rf_direction(figure->boxes[figure->edges[edge].a].centre,
                      figure->boxes[figure->edges[edge].b].centre);
}

/* Lower is better: wide rather than tall, with edges level or upright. */
static double awkwardness(const RfFigure *figure, RfPoint heading) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < figure->n_boxes; i++)
    bounds = rf_box_union(bounds, (RfBox){turned(figure->boxes[i].centre, heading), 0, 0});
  double slant = 0;
  for (guint e = 0; e < figure->n_edges; e++) {
    const RfPoint direction = turned(edge_direction(figure, e), heading);
    slant += fabs(direction.x * direction.y) / figure->n_edges;
  }
  return bounds.height / (bounds.width + bounds.height + 1e-9) + slant;
}

static void turn(const RfFigure *figure) {
  RfPoint best = {1, 0};
  double least = G_MAXDOUBLE;
  const guint tried = MIN(figure->n_edges, (guint)TRIED_EDGES);
  for (guint i = 0; i < 2 * tried; i++) {
    const RfPoint along =
        edge_direction(figure, (guint)((guint64)(i % tried) * figure->n_edges / tried));
    const RfPoint heading = i < tried ? along : rf_normal(along);
    const double cost = awkwardness(figure, heading);
    if (cost < least - 0.01) {
      least = cost;
      best = heading;
    }
  }
  for (guint i = 0; i < figure->n_boxes; i++)
    figure->boxes[i].centre = turned(figure->boxes[i].centre, best);

  /* The first location reads first: to the left, and at the top. */
  const RfPoint middle = rf_layout_bounds(figure->boxes, figure->n_boxes).centre;
  const RfPoint first = figure->boxes[0].centre;
  for (guint i = 0; i < figure->n_boxes; i++) {
    figure->boxes[i].centre.x *= first.x > middle.x ? -1 : 1;
    figure->boxes[i].centre.y *= first.y > middle.y ? -1 : 1;
  }
}

/* The scale at which two boxes have that much room between them, across or down. */
static double scale_for(RfBox a, RfBox b, double across, double down) {
  const double x = fabs(a.centre.x - b.centre.x) / ((a.width + b.width) / 2 + across);
  const double y = fabs(a.centre.y - b.centre.y) / ((a.height + b.height) / 2 + down);
  return 1 / fmax(cbrt(x * x * x + y * y * y), 1e-9);
}

/* Enough for nearly every edge, without letting one tiny edge blow the picture up. */
static double choose_scale(const RfFigure *figure) {
  const RfBox *boxes = figure->boxes;
  g_autoptr(GArray) wanted = g_array_new(FALSE, FALSE, sizeof(double));
  /* In a dense graph few edges can carry a message anyway. */
  const double share = figure->n_edges > 3 * figure->n_boxes ? 0.45 : 1;
  for (guint e = 0; e < figure->n_edges; e++) {
    const double scale =
        scale_for(boxes[figure->edges[e].a], boxes[figure->edges[e].b], figure->room_across * share,
                  rf_figure_room_down(figure) * share);
    g_array_append_val(wanted, scale);
  }
  g_array_sort(wanted, rf_compare_doubles);
  const double median = g_array_index(wanted, double, wanted->len / 2);
  double scale = g_array_index(wanted, double, wanted->len - 1 - wanted->len / 30);
  for (guint i = 0; i < figure->n_boxes && figure->n_boxes <= ALL_PAIRS_UP_TO; i++)
    for (guint k = 0; k < i; k++)
      scale = fmax(scale, scale_for(boxes[i], boxes[k], 3 * RF_CARD_GAP, 3 * RF_CARD_GAP));
  return fmin(scale, median * (share < 1 ? 1e3 : 1.7));
}

/* Stress layouts leave a path slightly bent. */
static void straighten(const RfFigure *figure) {
  RfBox spread = RF_EMPTY_BOX;
  for (guint i = 0; i < figure->n_boxes; i++)
    spread = rf_box_union(spread, (RfBox){figure->boxes[i].centre, 0, 0});
  gboolean is_level_path =
      figure->n_edges + 1 == figure->n_boxes && spread.height < 0.25 * spread.width;
  for (guint e = 0; e < figure->n_edges && is_level_path; e++)
    is_level_path =
        fabs(figure->boxes[figure->edges[e].a].centre.x -
             figure->boxes[figure->edges[e].b].centre.x) < 1.15 * spread.width / figure->n_edges;
  for (guint i = 0; i < figure->n_boxes && is_level_path; i++)
    figure->boxes[i].centre.y = 0;
}

static double *coordinate(const RfFigure *figure, guint box, gboolean is_y) {
  return is_y ? &figure->boxes[box].centre.y : &figure->boxes[box].centre.x;
}

/* The boxes that nearly level edges link come to one height, unless that would bend a curve
 * straight. Without @is_y, likewise for upright ones. */
static void square_up(const RfFigure *figure, gboolean is_y) {
  g_autofree guint *parents = g_new(guint, figure->n_boxes);
  g_autofree RfBox *spans = g_new(RfBox, figure->n_boxes);
  for (guint i = 0; i < figure->n_boxes; i++) {
    parents[i] = i;
    spans[i] = (RfBox){{*coordinate(figure, i, is_y), 0}, 0, 0};
  }
  for (guint e = 0; e < figure->n_edges; e++) {
    const RfPoint direction = edge_direction(figure, e);
    const guint a = rf_find_root(parents, figure->edges[e].a);
    const guint b = rf_find_root(parents, figure->edges[e].b);
    const RfBox both = rf_box_union(spans[a], spans[b]);
    if (fabs(is_y ? direction.y : direction.x) < NEARLY_LEVEL && both.width < MOST_LEVELLED) {
      parents[b] = a;
      spans[a] = both;
    }
  }
  for (guint i = 0; i < figure->n_boxes; i++)
    *coordinate(figure, i, is_y) = spans[rf_find_root(parents, i)].centre.x;
}

void rf_layout_fit_circle(const RfFigure *ring) {
  double scale = 0;
  for (const RfEdge *edge = ring->edges; edge < ring->edges + ring->n_edges; edge++)
    scale = fmax(scale, scale_for(ring->boxes[edge->a], ring->boxes[edge->b], ring->room_across,
                                  rf_figure_room_down(ring)));
  for (guint i = 0; i < ring->n_boxes; i++)
    ring->boxes[i].centre = rf_point_along((RfPoint){0, 0}, ring->boxes[i].centre, scale);
}

void rf_layout_fit(const RfFigure *component, gboolean may_turn) {
  if (component->n_edges == 0)
    return;
  if (may_turn) {
    turn(component);
    straighten(component);
  }
  double across = 0;
  double down = 0;
  for (guint i = 0; i < component->n_boxes; i++) {
    across += component->boxes[i].width + component->room_across;
    down += component->boxes[i].height + rf_figure_room_down(component);
  }
  for (guint i = 0; i < component->n_boxes; i++)
    component->boxes[i].centre.x *= fmin(across / down, MOST_STRETCH);
  const double scale = fmin(choose_scale(component), 1e4);
  for (guint i = 0; i < component->n_boxes; i++)
    component->boxes[i].centre = rf_point_along((RfPoint){0, 0}, component->boxes[i].centre, scale);
  for (int is_y = 0; is_y <= 1 && component->is_shown && may_turn; is_y++)
    square_up(component, is_y);
  rf_layout_separate(component->boxes, component->n_boxes, NULL,
                     rf_layout_bounds(component->boxes, component->n_boxes).centre);
}
