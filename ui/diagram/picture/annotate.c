/* Once the cards stand: bends edges round them, then finds room for messages, ghosts and tags. */
#include "ui/diagram/grid.h"
#include "ui/diagram/picture/picture.h"

#define CLEARANCE 6.0
#define ARROW_ROOM 13.0

/* Past these counts of edges, they stay straight, and labels are not kept off other edges. */
enum { MOST_ROUTED = 2500, MOST_AVOIDED = 1000, GHOST_DIRECTIONS = 24, GHOST_ARROWS = 6 };

static const double BENDS[] = {0, 0.06, -0.06, 0.11, -0.11, 0.17, -0.17, 0.24, -0.24, 0.33, -0.33};
static const double SHIFTS[] = {0, 0.07, -0.07, 0.14, -0.14, 0.21, -0.21, 0.28, -0.28, 0.35, -0.35};
static const double GHOST_DISTANCES[] = {0, 30, 56, 72, 90, 112, 140, 175, 220};

typedef struct {
  RfPicture *picture;
  RfCurve *curves;
  RfGrid *solids; /* the cards by location, then whatever has been placed */
  RfGrid *edges;  /* the curves' bounds, by edge; empty if there are too many */
  GArray *arrows; /* RfCurve: from children to ghosts */
} Annotator;

static guint solids_hit(Annotator *annotator, RfCurve curve, guint except, guint and_except) {
  const GArray *near =
      rf_grid_query(annotator->solids, rf_box_grow(rf_curve_bounds(curve), CLEARANCE));
  guint count = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint solid = g_array_index(near, guint, i);
    if (solid != except && solid != and_except &&
        rf_curve_hits_box(curve, rf_box_grow(rf_grid_box(annotator->solids, solid), CLEARANCE)))
      count++;
  }
  return count;
}

/* A communicating edge counts for more than a quiet one. */
static double edges_hit(Annotator *annotator, RfBox box, guint except) {
  const GArray *near = rf_grid_query(annotator->edges, box);
  double cost = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint edge = g_array_index(near, guint, i);
    if (edge != except && rf_curve_hits_box(annotator->curves[edge], box))
      cost += rf_link_is_live(&annotator->picture->links[edge]) ? 1 : 0.45;
  }
  return cost;
}

/* The least bend that takes an edge between two solids past most of the others. */
static double best_bend(Annotator *annotator, guint from, guint to) {
  guint fewest = G_MAXUINT;
  double best = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(BENDS) && fewest > 0; i++) {
    const guint hits = solids_hit(annotator,
                                  rf_curve_between(rf_grid_box(annotator->solids, from),
                                                   rf_grid_box(annotator->solids, to), BENDS[i]),
                                  from, to);
    best = hits < fewest ? BENDS[i] : best;
    fewest = MIN(fewest, hits);
  }
  return best;
}

static gboolean covers_arrow(const Annotator *annotator, RfBox box) {
  for (guint i = 0; i < annotator->arrows->len; i++)
    if (rf_curve_hits_box(g_array_index(annotator->arrows, RfCurve, i), box))
      return TRUE;
  return FALSE;
}

/* Slides a box of @size along its edge from @wanted, and leaves the label hidden if nothing is
 * free. */
static void place_label(Annotator *annotator, guint edge, RfLabel *label, RfBox size,
                        double wanted) {
  const RfCurve curve = annotator->curves[edge];
  const RfLink *link = &annotator->picture->links[edge];
  double least = G_MAXDOUBLE;
  *label = (RfLabel){label->text, wanted, FALSE};
  for (gsize i = 0; i < G_N_ELEMENTS(SHIFTS) && least > 0; i++) {
    const double at = wanted + SHIFTS[i];
    const RfBox box = rf_box_grow(rf_box_at(size, rf_curve_point(curve, at)), 2);
    if (at < 0.1 || at > 0.9 || rf_grid_query(annotator->solids, box)->len > 0)
      continue;
    const RfBox roomy = rf_box_grow(box, ARROW_ROOM);
    const gboolean hides_head = (link->sends[0] && rf_box_contains(roomy, curve.to)) ||
                                (link->sends[1] && rf_box_contains(roomy, curve.from));
    const double cost = edges_hit(annotator, box, edge) + fabs(SHIFTS[i]) + (hides_head ? 3 : 0) +
                        (covers_arrow(annotator, box) ? 2 : 0);
    if (cost < least) {
      least = cost;
      *label = (RfLabel){label->text, at, TRUE};
    }
  }
  if (label->shown)
    rf_grid_add(annotator->solids, rf_box_at(size, rf_curve_point(curve, label->at)));
}

static gint compare_lengths(gconstpointer left, gconstpointer right, gpointer curves) {
  const double a = rf_curve_length(((const RfCurve *)curves)[*(const guint *)left]);
  const double b = rf_curve_length(((const RfCurve *)curves)[*(const guint *)right]);
  return (a > b) - (a < b);
}

/* Short edges choose first, as they have least choice. Two messages each stand by their receiver.
 */
static void place_messages(Annotator *annotator) {
  RfLink *links = annotator->picture->links;
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint e = 0; e < annotator->picture->state->n_edges; e++)
    if (rf_link_is_live(&links[e]))
      g_array_append_val(order, e);
  g_array_sort_with_data(order, compare_lengths, annotator->curves);
  for (guint i = 0; i < order->len; i++) {
    const guint edge = g_array_index(order, guint, i);
    RfLabel *messages = links[edge].messages;
    const double apart = messages[0].text != NULL && messages[1].text != NULL ? 0.17 : 0;
    for (int k = 0; k < 2; k++)
      if (messages[k].text != NULL)
        place_label(annotator, edge, &messages[k],
                    rf_message_box(messages[k].text, (RfPoint){0, 0}),
                    0.5 + (k == 0 ? apart : -apart));
  }
}

static double ghost_cost(Annotator *annotator, RfBox box, guint first, guint end) {
  const RfPicture *picture = annotator->picture;
  double cost = 100.0 * rf_grid_query(annotator->solids, rf_box_grow(box, 8))->len +
                4 * edges_hit(annotator, rf_box_grow(box, 5), RF_NONE) +
                /* It should look set apart, not wedged in. */
                2.0 * rf_grid_query(annotator->solids, rf_box_grow(box, 22))->len +
                2 * edges_hit(annotator, rf_box_grow(box, 16), RF_NONE);
  cost += covers_arrow(annotator, box) ? 4 : 0;
  for (guint i = first; i < MIN(end, first + GHOST_ARROWS); i++) {
    const RfCurve arrow = rf_curve_between(picture->boxes[i], box, 0);
    const double length = rf_curve_length(arrow);
    cost += 0.02 * length + 0.0001 * length * length + 0.5 * fmax(0, 38 - length) +
            5.0 * solids_hit(annotator, arrow, i, RF_NONE) +
            0.6 * edges_hit(annotator, (RfBox){rf_curve_point(arrow, 0.5), 16, 16}, RF_NONE);
  }
  return cost;
}

static void place_ghost(Annotator *annotator, RfGhost *ghost) {
  const RfPicture *picture = annotator->picture;
  const guint first = picture->step->first[ghost->parent];
  const guint end = picture->step->first[ghost->parent + 1];
  const RfPoint home = rf_layout_bounds(picture->boxes + first, end - first).centre;
  double least = G_MAXDOUBLE;
  for (gsize ring = 0; ring < G_N_ELEMENTS(GHOST_DISTANCES); ring++) {
    for (int i = 0; i < (ring > 0 ? GHOST_DIRECTIONS : 1); i++) {
      const RfPoint direction = rf_heading(2 * G_PI * i / GHOST_DIRECTIONS - G_PI / 2);
      const RfPoint offset = {direction.x * 1.3, direction.y};
      const RfBox box = rf_box_at(ghost->box, rf_point_along(home, offset, GHOST_DISTANCES[ring]));
      const double cost = ghost_cost(annotator, box, first, end) + 0.05 * direction.y;
      if (cost < least - 1e-6) {
        least = cost;
        ghost->box = box;
      }
    }
  }
  rf_grid_add(annotator->solids, ghost->box);
  for (guint i = first; i < MIN(end, first + GHOST_ARROWS); i++) {
    const RfCurve arrow = rf_curve_between(picture->boxes[i], ghost->box, 0);
    g_array_append_val(annotator->arrows, arrow);
  }
}

/* Once the parents have split, their edges still end at their ghosts, and must not seem to end at
 * a child that stands in the way. An only child keeps its parent's edges. */
static void route_parted(const RfPicture *picture) {
  const RfStep *step = picture->step;
  g_autoptr(RfGrid) solids = rf_grid_new();
  g_autofree guint *ends = g_new0(guint, step->before->n_locations);
  Annotator annotator = {.solids = solids};
  for (guint i = 0; i < step->after->n_locations; i++) {
    rf_grid_add(solids, picture->boxes[i]);
    ends[step->residual[i]] = i;
  }
  for (guint i = 0; i < picture->ghosts->len; i++) {
    const RfGhost *ghost = &g_array_index(picture->ghosts, RfGhost, i);
    rf_grid_add(solids, ghost->box);
    if (rf_step_count_residuals(step, ghost->parent) > 1)
      ends[ghost->parent] = step->after->n_locations + i;
  }
  for (guint e = 0; e < step->after->n_edges; e++) {
    const guint from = ends[step->residual[step->after->edges[e].a]];
    const guint to = ends[step->residual[step->after->edges[e].b]];
    if (rf_step_edge_is_new(step, e) && from != to)
      picture->links[e].parted_bend = best_bend(&annotator, from, to);
  }
}

void rf_picture_annotate(RfPicture *picture) {
  const RfState *state = picture->state;
  g_autofree RfCurve *curves = g_new0(RfCurve, state->n_edges + 1);
  g_autoptr(RfGrid) solids = rf_grid_new();
  g_autoptr(RfGrid) edges = rf_grid_new();
  g_autoptr(GArray) arrows = g_array_new(FALSE, FALSE, sizeof(RfCurve));
  Annotator annotator = {picture, curves, solids, edges, arrows};
  for (guint i = 0; i < state->n_locations; i++)
    rf_grid_add(solids, picture->boxes[i]);
  /* In a near-clique, bending would only trade one card for another. */
  const gboolean routed = state->n_edges <= MOST_ROUTED && state->n_edges <= 8 * state->n_locations;
  for (guint e = 0; e < state->n_edges; e++) {
    if (routed)
      picture->links[e].bend = best_bend(&annotator, state->edges[e].a, state->edges[e].b);
    curves[e] = rf_picture_curve(picture, e);
    if (state->n_edges <= MOST_AVOIDED)
      rf_grid_add(edges, rf_box_grow(rf_curve_bounds(curves[e]), 1));
  }
  for (guint i = 0; i < state->n_locations; i++)
    if (picture->cards[i].has_tau)
      rf_grid_add(solids, rf_tau_box(picture->boxes[i]));
  place_messages(&annotator);
  for (guint i = 0; i < picture->ghosts->len; i++)
    place_ghost(&annotator, &g_array_index(picture->ghosts, RfGhost, i));
  if (routed && picture->step != NULL)
    route_parted(picture);
  for (guint e = 0; e < state->n_edges; e++)
    if (picture->links[e].tag.text != NULL)
      place_label(&annotator, e, &picture->links[e].tag, (RfBox){{0, 0}, RF_TAG_SIZE, RF_TAG_SIZE},
                  0.5);
}
