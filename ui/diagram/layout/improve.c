/* Local search for the places of new cards. The cost is what makes a picture hard to read. */
#include "ui/diagram/layout/layout.h"

/* Costs, in units of one edge crossing. */
#define COST_OVERLAP 24.0
#define COST_OVERLAP_PINNED 1000.0
#define COST_CROWDING 5.0
#define COST_EDGE_THROUGH_CARD 9.0
#define COST_SHORT_EDGE 14.0
#define COST_NARROW_ANGLE 3.0
#define COST_LENGTH 0.002     /* a point of edge */
#define COST_STRAYING 0.00022 /* a square point from the wanted place */

#define COMFORT_GAP 46.0
#define REACH 460.0
#define NARROW_COSINE 0.975

/* The bounds on what is looked at keep a click fast in any graph. */
enum {
  ROUNDS = 3,
  DIRECTIONS = 16,
  MOST_NEIGHBOURS = 16,
  MOST_EDGES = 160,
  MOST_CARDS = 80,
  MOST_WORK = 12000000
};

static const double RADII[] = {36, 72, 110, 155, 210, 280};

/* What matters to one card. */
typedef struct {
  const RfFigure *figure;
  const RfState *state;
  const gboolean *pinned;
  guint card;
  RfPoint wanted;
  GArray *cards;      /* guint: others nearby */
  GArray *neighbours; /* guint */
  GArray *edges;      /* RfEdge: nearby, not its own */
} View;

static void look_around(View *view) {
  const RfFigure *figure = view->figure;
  const RfBox region = {view->wanted, 2 * REACH, 2 * REACH};
  g_array_set_size(view->cards, 0);
  g_array_set_size(view->neighbours, 0);
  g_array_set_size(view->edges, 0);
  for (guint i = 0; i < figure->n_boxes && view->cards->len < MOST_CARDS; i++)
    if (i != view->card && rf_box_gap(figure->boxes[i], region) < 0)
      g_array_append_val(view->cards, i);
  for (guint e = 0; e < figure->n_edges; e++) {
    const RfEdge edge = figure->edges[e];
    const guint other = edge.a + edge.b - view->card;
    if (edge.a == view->card || edge.b == view->card) {
      if (view->neighbours->len < MOST_NEIGHBOURS)
        g_array_append_val(view->neighbours, other);
    } else if (view->edges->len < MOST_EDGES &&
               rf_segment_hits_box(figure->boxes[edge.a].centre, figure->boxes[edge.b].centre,
                                   region)) {
      g_array_append_val(view->edges, edge);
    }
  }
}

static double cost_of_standing(const View *view, RfBox box) {
  const RfBox *boxes = view->figure->boxes;
  const double strayed = rf_distance(box.centre, view->wanted);
  double cost = COST_STRAYING * strayed * strayed;
  for (guint i = 0; i < view->cards->len; i++) {
    const guint other = g_array_index(view->cards, guint, i);
    const double gap = rf_box_gap(box, boxes[other]);
    if (gap < RF_CARD_GAP)
      cost += (view->pinned[other] ? COST_OVERLAP_PINNED : COST_OVERLAP) *
              (1 + (RF_CARD_GAP - gap) / 40);
    else if (gap < COMFORT_GAP)
      cost += COST_CROWDING * (COMFORT_GAP - gap) / (COMFORT_GAP - RF_CARD_GAP);
  }
  for (guint i = 0; i < view->edges->len; i++) {
    const RfEdge edge = g_array_index(view->edges, RfEdge, i);
    if (rf_segment_hits_box(boxes[edge.a].centre, boxes[edge.b].centre, rf_box_grow(box, 9)))
      cost += COST_EDGE_THROUGH_CARD;
  }
  return cost;
}

static double cost_of_length(const View *view, RfBox box, guint neighbour) {
  const RfBox other = view->figure->boxes[neighbour];
  const RfPoint direction = rf_direction(box.centre, other.centre);
  const double length = rf_distance(box.centre, other.centre) - rf_box_reach(box, direction) -
                        rf_box_reach(other, direction);
  const RfLocation *locations = view->state->locations;
  const gboolean may_talk =
      locations[view->card].sum->n_offers > 0 && locations[neighbour].sum->n_offers > 0;
  const double wanted =
      may_talk ? 0.9 * rf_mix(RF_EDGE_ROOM_DOWN, view->figure->room_across, fabs(direction.x))
               : COMFORT_GAP;
  return COST_LENGTH * length +
         (length < wanted ? COST_SHORT_EDGE * (wanted - length) / wanted : 0);
}

static double cost_of_angle(RfPoint corner, RfPoint a, RfPoint b) {
  const RfPoint u = rf_direction(corner, a);
  const RfPoint v = rf_direction(corner, b);
  return COST_NARROW_ANGLE * fmax(0, (u.x * v.x + u.y * v.y - NARROW_COSINE) / (1 - NARROW_COSINE));
}

static double cost_of_edge(const View *view, RfBox box, guint index) {
  const RfBox *boxes = view->figure->boxes;
  const guint neighbour = g_array_index(view->neighbours, guint, index);
  const RfPoint end = boxes[neighbour].centre;
  double cost = cost_of_length(view, box, neighbour);
  for (guint i = 0; i < view->cards->len; i++) {
    const guint other = g_array_index(view->cards, guint, i);
    if (other != neighbour && rf_segment_hits_box(box.centre, end, rf_box_grow(boxes[other], 9)))
      cost += COST_EDGE_THROUGH_CARD;
  }
  for (guint i = 0; i < view->edges->len; i++) {
    const RfEdge edge = g_array_index(view->edges, RfEdge, i);
    if (edge.a == neighbour || edge.b == neighbour)
      cost += cost_of_angle(end, box.centre, boxes[edge.a + edge.b - neighbour].centre);
    else if (rf_segments_cross(box.centre, end, boxes[edge.a].centre, boxes[edge.b].centre))
      cost += 1;
  }
  for (guint i = 0; i < index; i++)
    cost += cost_of_angle(box.centre, end, boxes[g_array_index(view->neighbours, guint, i)].centre);
  return cost;
}

typedef struct {
  RfPoint place;
  double cost;
} Best;

static void try_place(const View *view, RfPoint place, Best *best) {
  const RfBox box =
      rf_box_at(view->figure->boxes[view->card], (RfPoint){round(place.x), round(place.y)});
  double cost = cost_of_standing(view, box);
  for (guint i = 0; i < view->neighbours->len && cost < best->cost; i++)
    cost += cost_of_edge(view, box, i);
  /* A small gain is not worth leaving a symmetric place for. */
  if (cost < best->cost - 1.2)
    *best = (Best){box.centre, cost};
}

/* Returns the work that it took. */
static gsize move_card(View *view) {
  RfBox *box = &view->figure->boxes[view->card];
  Best best = {box->centre, G_MAXDOUBLE};
  look_around(view);
  try_place(view, view->wanted, &best);
  try_place(view, box->centre, &best);
  for (gsize ring = 0; ring < G_N_ELEMENTS(RADII); ring++)
    for (int i = 0; i < DIRECTIONS; i++)
      try_place(view,
                rf_point_along(view->wanted, rf_heading(2 * G_PI * i / DIRECTIONS), RADII[ring]),
                &best);
  for (int i = 0; i < DIRECTIONS; i++)
    try_place(view, rf_point_along(best.place, rf_heading(i * G_PI / 4), i < 8 ? 24 : 12), &best);
  box->centre = best.place;
  return (gsize)view->figure->n_boxes + view->figure->n_edges +
         (gsize)DIRECTIONS * G_N_ELEMENTS(RADII) * (view->neighbours->len + 1) *
             (view->cards->len + view->edges->len);
}

void rf_layout_improve(const RfFigure *figure, const RfState *state, const GArray *movable,
                       const gboolean *pinned) {
  g_autofree RfBox *wanted = g_memdup2(figure->boxes, figure->n_boxes * sizeof(RfBox));
  g_autoptr(GArray) cards = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) neighbours = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  gsize work = 0;
  for (guint turn = 0; turn < ROUNDS * movable->len && work < MOST_WORK; turn++) {
    const guint card = g_array_index(movable, guint, turn % movable->len);
    View view = {figure, state, pinned, card, wanted[card].centre, cards, neighbours, edges};
    work += move_card(&view);
  }
}
