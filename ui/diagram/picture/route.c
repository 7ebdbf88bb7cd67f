/* Gives each line its curve. A plain edge takes the least bend that clears the cards. Among frames
 * there are few lines, so each also tries places side by side, and keeps off the others. */
#include "ui/diagram/picture/obstacles.h"
#include "ui/diagram/picture/stages.h"

#define COST_CARD 10.0
#define COST_CROSSING 6.0
#define COST_FRAME 4.0
#define COST_TITLE 3.0
#define COST_CLOSE 3.0    /* to another line, where their labels would go */
#define COST_OFFSET 0.008 /* a point */
#define COST_BEND 5.0

/* A bend costs twice as much in a line this long, whose bow would enlarge the whole picture. */
#define LONG_LINE 300.0
#define LANE 34.0
#define CORNER 9.0

/* Past these counts of lines, they stay straight. */
enum { MOST_BENT = 2500, MOST_WEIGHED = 120, ROUNDS = 2, SAMPLES = 5 };

static const double OFFSETS[] = {0,   10, -10, 20, -20, 34,  -34, 48,
                                 -48, 64, -64, 84, -84, 110, -110};

typedef struct {
  RfPicture *picture;
  RfGrid *boxes; /* by node */
} Router;

static gboolean are_kin(const RfFraming *framing, guint a, guint b) {
  return rf_framing_holds(framing, a, b) || rf_framing_holds(framing, b, a);
}

static double cost_of_boxes(const Router *router, RfEdge ends, RfCurve curve) {
  const RfPicture *picture = router->picture;
  const RfFraming *framing = picture->framing;
  const GArray *near =
      rf_grid_query(router->boxes, rf_box_grow(rf_curve_bounds(curve), RF_CLEARANCE));
  double cost = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint node = g_array_index(near, guint, i);
    const gboolean is_frame = node >= framing->n_locations;
    const RfBox box = picture->boxes[node];
    if (!is_frame && !rf_picture_has_card(picture, node))
      continue;
    if (!are_kin(framing, node, ends.a) && !are_kin(framing, node, ends.b))
      cost += (rf_picture_has_card(picture, node) ? COST_CARD : COST_FRAME) *
              (rf_curve_hits_box(curve, rf_box_grow(box, 1))              ? 1
               : rf_curve_hits_box(curve, rf_box_grow(box, RF_CLEARANCE)) ? 0.2
                                                                          : 0);
    else if (is_frame && node != ends.a && node != ends.b &&
             (rf_curve_hits_box(curve, rf_box_grow(rf_picture_title_box(picture, node, box), 1)) ||
              rf_curve_hits_box(curve, rf_picture_count_box(picture, node, box))))
      cost += COST_TITLE;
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
  return COST_CLOSE * 2 * closeness + (rf_curves_cross(curve, other) ? COST_CROSSING : 0);
}

typedef struct {
  RfCurve curve;
  double cost;
} Route;

static void try_route(const Router *router, guint line, Route route, Route *best) {
  const RfPicture *picture = router->picture;
  if (route.cost < best->cost)
    route.cost += cost_of_boxes(router, picture->framing->lines[line].ends, route.curve);
  for (guint other = 0; other < picture->framing->n_lines && route.cost < best->cost; other++)
    if (other != line)
      route.cost += cost_of_neighbour(route.curve, picture->links[other].curve);
  if (route.cost < best->cost - 1e-6)
    *best = route;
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

static RfCurve straight_line(const RfPicture *picture, guint line) {
  const RfLine *own = &picture->framing->lines[line];
  return rf_compound_line(picture->boxes[own->ends.a], picture->boxes[own->ends.b],
                          rf_line_is_bundle(picture->framing, own));
}

static void choose_route(const Router *router, guint line) {
  const RfPicture *picture = router->picture;
  const RfEdge ends = picture->framing->lines[line].ends;
  const RfBox from = picture->boxes[ends.a];
  const RfBox to = picture->boxes[ends.b];
  const RfCurve straight = straight_line(picture, line);
  const RfPoint ahead = rf_direction(straight.from, straight.to);
  Route best = {straight, G_MAXDOUBLE};
  try_route(router, line, (Route){straight, 0}, &best);
  for (gsize i = 1; i < G_N_ELEMENTS(OFFSETS); i++) {
    const RfPoint through = rf_point_along(straight.control, rf_normal(ahead), OFFSETS[i]);
    RfCurve curve;
    if (!find_exit(from, through, ahead, &curve.from) ||
        !find_exit(to, through, (RfPoint){-ahead.x, -ahead.y}, &curve.to))
      continue;
    curve.control = rf_point_mix(curve.from, curve.to, 0.5);
    try_route(router, line, (Route){curve, COST_OFFSET * fabs(OFFSETS[i])}, &best);
  }
  for (guint i = 0; i < RF_N_BENDS; i++)
    try_route(router, line,
              (Route){rf_curve_between(from, to, RF_BENDS[i]),
                      1 + COST_BEND * fabs(RF_BENDS[i]) *
                              (1 + rf_distance(from.centre, to.centre) / LONG_LINE)},
              &best);
  picture->links[line].curve = best.curve;
}

/* A title that a line still runs through moves along its frame. */
static void indent_title(RfPicture *picture, guint node) {
  RfHeading *heading = &picture->headings[node - picture->framing->n_locations];
  const RfBox box = picture->boxes[node];
  const RfBox title = rf_box_grow(rf_picture_title_box(picture, node, box), 1);
  const double slack = box.width - title.width - 2 * RF_CHIP_PADDING;
  guint fewest = G_MAXUINT;
  for (int i = 0; i <= SAMPLES && fewest > 0 && slack > 0 && heading->reactions == NULL; i++) {
    const double indent = round(slack * i / SAMPLES);
    const RfBox moved = rf_box_at(title, (RfPoint){title.centre.x + indent, title.centre.y});
    guint hits = 0;
    for (guint line = 0; line < picture->framing->n_lines; line++)
      hits += rf_curve_hits_box(picture->links[line].curve, moved) ? 1 : 0;
    heading->indent = hits < fewest ? indent : heading->indent;
    fewest = MIN(fewest, hits);
  }
}

static void route_among_frames(const Router *router) {
  RfPicture *picture = router->picture;
  const RfFraming *framing = picture->framing;
  for (guint round = 0; round < ROUNDS; round++)
    for (guint line = 0; line < framing->n_lines; line++)
      choose_route(router, line);
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++)
    if (!rf_picture_has_card(picture, node))
      indent_title(picture, node);
}

/* In a near-clique, bending would only trade one card for another. */
gboolean rf_picture_bends_edges(const RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  return framing->n_lines <= MOST_BENT && framing->n_lines <= 8 * framing->n_locations;
}

void rf_picture_route(RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  const gboolean weighed = (rf_picture_is_framed(picture) || picture->options.width > 0) &&
                           framing->n_lines <= MOST_WEIGHED;
  g_autoptr(RfGrid) boxes = rf_grid_new();
  for (guint node = 0; node < (weighed ? rf_framing_count_nodes(framing) : framing->n_locations);
       node++)
    rf_grid_add(boxes, picture->boxes[node]);
  for (guint i = 0; i < framing->n_frames; i++)
    picture->headings[i].indent = 0;
  for (guint i = 0; i < framing->n_lines; i++) {
    const RfEdge ends = framing->lines[i].ends;
    RfLink *link = &picture->links[i];
    if (weighed || rf_line_is_bundle(framing, &framing->lines[i])) {
      link->curve = straight_line(picture, i);
      continue;
    }
    link->bend = rf_picture_bends_edges(picture) ? rf_best_bend(boxes, ends.a, ends.b) : 0;
    link->curve = rf_curve_between(picture->boxes[ends.a], picture->boxes[ends.b], link->bend);
  }
  if (weighed)
    route_among_frames(&(Router){picture, boxes});
}

RfCurve rf_picture_path(const RfPicture *picture, guint from, guint to) {
  const guint line = rf_framing_find_line(picture->framing, from, to);
  if (line != RF_NONE)
    return from < to ? picture->links[line].curve : rf_curve_reverse(picture->links[line].curve);
  const RfBox ends[] = {picture->boxes[from], picture->boxes[to]};
  const RfBox region =
      rf_box_grow(rf_box_union(ends[0], ends[1]), rf_distance(ends[0].centre, ends[1].centre) / 3);
  g_autoptr(RfGrid) cards = rf_grid_new();
  rf_grid_add(cards, ends[0]);
  rf_grid_add(cards, ends[1]);
  for (guint node = 0; node < rf_framing_count_nodes(picture->framing); node++)
    if (node != from && node != to && rf_box_gap(picture->boxes[node], region) < 0 &&
        rf_picture_has_card(picture, node))
      rf_grid_add(cards, picture->boxes[node]);
  return rf_curve_between(ends[0], ends[1], rf_best_bend(cards, 0, 1));
}
