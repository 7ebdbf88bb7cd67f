#include "ui/diagram/layout/router.h"

#include "ui/diagram/layout/cost.h"

/* Blemishes, beside the faults of cost.h. */
#define COST_OFFSET 0.021 /* a point */
#define COST_BENT 2.7
#define COST_BEND 13.3
#define GRAZING 0.2 /* the part of a box's price that is due for coming too close to it */

/* A bend costs twice as much in a line this long, whose bow would enlarge the whole picture. */
#define LONG_LINE 300.0
/* Lines closer than this leave no room for their labels. */
#define LANE 34.0
#define CORNER 9.0

enum { SAMPLES = 5 };

static const double BENDS[] = {0.06, -0.06, 0.11, -0.11, 0.17, -0.17, 0.24, -0.24, 0.33, -0.33};
static const double OFFSETS[] = {10, -10, 20, -20, 34, -34, 48, -48, 64, -64, 84, -84, 110, -110};

static gboolean comes_within(const RfRouting *routing, RfCurve curve, RfBox box, double margin) {
  return routing->round ? rf_curve_distance(curve, box.centre) < box.width / 2 + margin
                        : rf_curve_hits_box(curve, rf_box_grow(box, margin));
}

double rf_route_price_boxes(const RfRouting *routing, RfCurve curve) {
  const GArray *near =
      rf_grid_query(routing->boxes, rf_box_grow(rf_curve_bounds(curve), RF_CLEARANCE + 1));
  double cost = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint number = g_array_index(near, guint, i);
    const RfBox box = rf_grid_box(routing->boxes, number);
    double elsewise = 0;
    const double price = number == routing->from || number == routing->to ? 0
                         : routing->price_box != NULL
                             ? routing->price_box(routing->data, number, curve, &elsewise)
                             : RF_COST_THROUGH_CARD;
    cost += elsewise;
    if (price > 0 && comes_within(routing, curve, box, RF_CLEARANCE + 1))
      cost += price * (comes_within(routing, curve, box, 1) ? 1
                       : routing->lines != NULL             ? GRAZING
                                                            : 0.5);
  }
  return cost;
}

static double cost_of_neighbour(RfCurve curve, RfCurve other) {
  if (rf_box_gap(rf_curve_bounds(curve), rf_curve_bounds(other)) > LANE)
    return 0;
  double closeness = 0;
  for (int i = 1; i <= SAMPLES; i++) {
    const double distance = rf_curve_distance(other, rf_curve_point(curve, i / (SAMPLES + 1.0)));
    closeness += fmax(1 - distance / LANE, 0) / SAMPLES;
  }
  return RF_COST_THROUGH_FRAME * 2 * closeness +
         (rf_curves_cross(curve, other) ? RF_COST_CROSSING : 0);
}

typedef struct {
  RfRoute route;
  double cost;
} Candidate;

static void try_route(const RfRouting *routing, RfRoute route, double cost, Candidate *best) {
  cost += cost < best->cost ? rf_route_price_boxes(routing, route.curve) : 0;
  if (cost < best->cost && routing->price_curve != NULL)
    cost += routing->price_curve(routing->data, route);
  for (guint other = 0; other < routing->n_lines && cost < best->cost; other++)
    if (other != routing->line)
      cost += cost_of_neighbour(route.curve, routing->lines[other]);
  if (cost < best->cost - 1e-6)
    *best = (Candidate){route, cost};
}

/* Where the line through @point along @direction leaves @box; FALSE if it misses or cuts a corner.
 */
static gboolean find_exit(RfBox box, RfPoint point, RfPoint direction, RfPoint *exit) {
  const RfPoint offset = rf_point_sub(box.centre, point);
  const double across = fabs(direction.x) < 1e-9
                            ? G_MAXDOUBLE
                            : (offset.x + copysign(box.width / 2, direction.x)) / direction.x;
  const double down = fabs(direction.y) < 1e-9
                          ? G_MAXDOUBLE
                          : (offset.y + copysign(box.height / 2, direction.y)) / direction.y;
  *exit = rf_point_along(point, direction, fmin(across, down));
  return across < down ? fabs(exit->y - box.centre.y) <= box.height / 2 - CORNER
                       : fabs(exit->x - box.centre.x) <= box.width / 2 - CORNER;
}

static void try_offsets(const RfRouting *routing, RfBox from, RfBox to, Candidate *best) {
  const RfPoint ahead = rf_direction(routing->straight.from, routing->straight.to);
  try_route(routing, (RfRoute){routing->straight}, 0, best);
  for (gsize i = 0; i < G_N_ELEMENTS(OFFSETS); i++) {
    const RfPoint through = rf_point_along(routing->straight.control, rf_normal(ahead), OFFSETS[i]);
    RfCurve curve;
    if (!find_exit(from, through, ahead, &curve.from) ||
        !find_exit(to, through, (RfPoint){-ahead.x, -ahead.y}, &curve.to))
      continue;
    curve.control = rf_point_mix(curve.from, curve.to, 0.5);
    try_route(routing, (RfRoute){curve}, COST_OFFSET * fabs(OFFSETS[i]), best);
  }
}

RfRoute rf_route(const RfRouting *routing) {
  const RfBox from = rf_grid_box(routing->boxes, routing->from);
  const RfBox to = rf_grid_box(routing->boxes, routing->to);
  const gboolean among_lines = routing->lines != NULL;
  /* By itself a line bends as far as it must. */
  const double price =
      COST_BEND * (among_lines ? 1 + rf_distance(from.centre, to.centre) / LONG_LINE : 1);
  const double least = -routing->least_bend;
  Candidate best = {.cost = G_MAXDOUBLE};
  if (among_lines)
    try_offsets(routing, from, to, &best);
  try_route(routing, (RfRoute){rf_curve_between(from, to, least), least}, COST_BENT, &best);
  for (gsize i = 0; i < G_N_ELEMENTS(BENDS); i++) {
    const double cost = COST_BENT + price * fabs(BENDS[i]);
    if (cost < best.cost && (least == 0 || BENDS[i] < 0))
      try_route(routing, (RfRoute){rf_curve_between(from, to, least + BENDS[i]), least + BENDS[i]},
                cost, &best);
  }
  return best.route;
}
