/* Once the lines have their curves: finds room for messages, ghosts and tags. */
#include "ui/diagram/picture/obstacles.h"
#include "ui/diagram/picture/stages.h"

#define ARROW_ROOM 13.0
#define COST_ASIDE 4.0
#define COST_ON_BORDER 0.8
#define COST_ON_SOLID 40.0

/* Past this many lines, labels are not kept off the others. */
enum { MOST_AVOIDED = 1000, GHOST_DIRECTIONS = 24, GHOST_ARROWS = 6 };

static const double SHIFTS[] = {0, 0.07, -0.07, 0.14, -0.14, 0.21, -0.21, 0.28, -0.28, 0.35, -0.35};
static const double GHOST_DISTANCES[] = {0, 30, 56, 72, 90, 112, 140, 175, 220};

typedef struct {
  RfPicture *picture;
  RfGrid *solids; /* the cards by location, then whatever has been placed */
  RfGrid *frames;
  RfGrid *edges;  /* the curves' bounds, by line; empty if there are too many */
  GArray *arrows; /* RfCurve: from children to ghosts */
} Annotator;

/* A communicating edge counts for more than a quiet one. */
static double edges_hit(Annotator *annotator, RfBox box, guint except) {
  const GArray *near = rf_grid_query(annotator->edges, box);
  double cost = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint edge = g_array_index(near, guint, i);
    if (edge != except && rf_curve_hits_box(annotator->picture->links[edge].curve, box))
      cost += rf_link_is_live(&annotator->picture->links[edge]) ? 1 : 0.45;
  }
  return cost;
}

static gboolean covers_arrow(const Annotator *annotator, RfBox box) {
  for (guint i = 0; i < annotator->arrows->len; i++)
    if (rf_curve_hits_box(g_array_index(annotator->arrows, RfCurve, i), box))
      return TRUE;
  return FALSE;
}

static guint borders_hit(Annotator *annotator, RfBox box) {
  const GArray *near = rf_grid_query(annotator->frames, box);
  guint count = 0;
  for (guint i = 0; i < near->len; i++) {
    const RfPoint gaps =
        rf_box_gaps(rf_grid_box(annotator->frames, g_array_index(near, guint, i)), box);
    count += gaps.x > -box.width || gaps.y > -box.height ? 1 : 0;
  }
  return count;
}

static double cost_of_label(Annotator *annotator, guint line, RfBox box) {
  const RfLink *link = &annotator->picture->links[line];
  const RfBox roomy = rf_box_grow(box, ARROW_ROOM);
  const gboolean hides_head = (link->sends[0] && rf_box_contains(roomy, link->curve.to)) ||
                              (link->sends[1] && rf_box_contains(roomy, link->curve.from));
  return edges_hit(annotator, box, line) + (hides_head ? 3 : 0) +
         (covers_arrow(annotator, box) ? 2 : 0) + COST_ON_BORDER * borders_hit(annotator, box);
}

/* Slides a box of @size along its line from @wanted. If it @must show, it may also stand beside
 * the line or, at worst, on something else; otherwise it stays hidden where nothing is free. */
static void place_label(Annotator *annotator, guint line, RfLabel *label, RfBox size, double wanted,
                        gboolean must) {
  static const double sides[] = {0, 1, -1};
  const RfCurve curve = annotator->picture->links[line].curve;
  double least = G_MAXDOUBLE;
  *label = (RfLabel){label->text, wanted, FALSE};
  for (gsize k = 0; k < (must ? G_N_ELEMENTS(sides) : 1) && least > fabs(sides[k]); k++) {
    for (gsize i = 0; i < G_N_ELEMENTS(SHIFTS) && least > 0; i++) {
      const double at = wanted + SHIFTS[i];
      const RfPoint normal = rf_normal(rf_curve_direction(curve, at));
      const double reach = (fabs(normal.x) * size.width + fabs(normal.y) * size.height) / 2 + 3;
      const RfLabel tried = {label->text, at, TRUE,
                             rf_point_along((RfPoint){0, 0}, normal, sides[k] * reach)};
      const RfBox box = rf_box_grow(rf_box_at(size, rf_label_centre(&tried, curve)), 2);
      const guint covered = rf_grid_query(annotator->solids, box)->len;
      if (at < 0.1 || at > 0.9 || (covered > 0 && !must))
        continue;
      const double cost = cost_of_label(annotator, line, box) + fabs(SHIFTS[i]) +
                          COST_ASIDE * fabs(sides[k]) + COST_ON_SOLID * covered;
      if (cost < least) {
        least = cost;
        *label = tried;
      }
    }
  }
  if (label->shown)
    rf_grid_add(annotator->solids, rf_box_at(size, rf_label_centre(label, curve)));
}

static gint compare_lengths(gconstpointer left, gconstpointer right, gpointer links) {
  const double a = rf_curve_length(((const RfLink *)links)[*(const guint *)left].curve);
  const double b = rf_curve_length(((const RfLink *)links)[*(const guint *)right].curve);
  return (a > b) - (a < b);
}

/* Short lines choose first, as they have least choice. Two messages each stand by their receiver.
 * Only in a plain picture, which may have any number of lines, can one be left out. */
static void place_messages(Annotator *annotator) {
  const RfPicture *picture = annotator->picture;
  const gboolean must = rf_picture_is_framed(picture) || picture->options.width > 0;
  RfLink *links = picture->links;
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint line = 0; line < picture->framing->n_lines; line++)
    if (rf_link_is_live(&links[line]))
      g_array_append_val(order, line);
  g_array_sort_with_data(order, compare_lengths, links);
  for (guint i = 0; i < order->len; i++) {
    const guint line = g_array_index(order, guint, i);
    RfLabel *messages = links[line].messages;
    const double apart = messages[0].text != NULL && messages[1].text != NULL ? 0.17 : 0;
    for (int k = 0; k < 2; k++)
      if (messages[k].text != NULL)
        place_label(annotator, line, &messages[k],
                    rf_message_box(picture->sizes, messages[k].text, (RfPoint){0, 0}),
                    0.5 + (k == 0 ? apart : -apart),
                    must && order->len <= picture->framing->n_locations * 2);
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
            5.0 * rf_count_obstacles(annotator->solids, arrow, i, RF_NONE) +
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
      picture->links[e].parted_bend = rf_best_bend(solids, from, to);
  }
}

static void add_boxes(Annotator *annotator) {
  const RfPicture *picture = annotator->picture;
  const RfFraming *framing = picture->framing;
  for (guint i = 0; i < framing->n_locations; i++)
    rf_grid_add(annotator->solids, picture->boxes[rf_framing_shown_as(framing, i)]);
  for (guint i = 0; i < framing->n_locations; i++)
    if (picture->cards[i].has_tau && rf_picture_has_card(picture, i))
      rf_grid_add(annotator->solids, rf_tau_box(picture->boxes[i]));
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++) {
    const RfBox parts[] = {rf_picture_title_box(picture, node, picture->boxes[node]),
                           rf_picture_count_box(picture, node, picture->boxes[node])};
    rf_grid_add(annotator->frames, picture->boxes[node]);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
      if (parts[i].width > 0)
        rf_grid_add(annotator->solids, parts[i]);
  }
  for (guint line = 0; line < framing->n_lines && framing->n_lines <= MOST_AVOIDED; line++)
    rf_grid_add(annotator->edges, rf_box_grow(rf_curve_bounds(picture->links[line].curve), 1));
}

/* The term of a parent that has fired follows its frame's title where nothing is in the way. */
static void place_parent_term(Annotator *annotator, guint node) {
  const RfPicture *picture = annotator->picture;
  RfHeading *heading = &picture->headings[node - picture->framing->n_locations];
  const RfBox frame = picture->boxes[node];
  const RfBox title = rf_picture_title_box(picture, node, frame);
  const double width = heading->parent->width * picture->sizes->remark;
  const double right = frame.centre.x + frame.width / 2 - RF_CHIP_PADDING;
  const RfBox box = {{right - width / 2, title.centre.y}, width, title.height};
  heading->shows_parent = right - width > title.centre.x + title.width / 2 + RF_CHIP_PADDING &&
                          rf_grid_query(annotator->solids, box)->len == 0 &&
                          edges_hit(annotator, box, RF_NONE) == 0;
}

void rf_picture_annotate(RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  g_autoptr(RfGrid) solids = rf_grid_new();
  g_autoptr(RfGrid) frames = rf_grid_new();
  g_autoptr(RfGrid) edges = rf_grid_new();
  g_autoptr(GArray) arrows = g_array_new(FALSE, FALSE, sizeof(RfCurve));
  Annotator annotator = {picture, solids, frames, edges, arrows};
  add_boxes(&annotator);
  place_messages(&annotator);
  for (guint i = 0; i < picture->ghosts->len; i++)
    place_ghost(&annotator, &g_array_index(picture->ghosts, RfGhost, i));
  if (picture->ghosts->len > 0 && rf_picture_bends_edges(picture))
    route_parted(picture);
  for (guint line = 0; line < framing->n_lines; line++)
    if (picture->links[line].tag.text != NULL)
      place_label(&annotator, line, &picture->links[line].tag,
                  (RfBox){{0, 0}, RF_TAG_SIZE, RF_TAG_SIZE}, 0.5, TRUE);
  for (guint i = 0; i < framing->n_frames; i++)
    if (picture->headings[i].parent != NULL)
      place_parent_term(&annotator, framing->n_locations + i);
}
