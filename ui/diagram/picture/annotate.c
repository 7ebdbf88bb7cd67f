/* Once the lines have their curves: finds room for messages, ghosts, notes and tags. */
#include "ui/diagram/layout/cost.h"
#include "ui/diagram/layout/labeller.h"
#include "ui/diagram/layout/router.h"
#include "ui/diagram/picture/stages.h"

/* Against covering a line that communicates: one that is quiet, and an arrow to a ghost. */
#define QUIET_WEIGHT 0.45
#define ARROW_WEIGHT 2.0
/* A note whose line crosses a card seems to be about that one. */
#define NOTE_CROSSING 60.0

/* Past this many lines, labels are not kept off the others. */
enum { MOST_AVOIDED = 1000, GHOST_DIRECTIONS = 24, NOTE_DIRECTIONS = 72, GHOST_ARROWS = 6 };

static const double GHOST_DISTANCES[] = {0, 30, 56, 72, 90, 112, 140, 175, 220};

typedef struct {
  RfPicture *picture;
  RfLabeller *labeller; /* its first solids are the cards, by location */
  RfBox bounds;         /* of all that is placed so far */
} Annotator;

static double lines_under(const Annotator *annotator, RfBox box) {
  return rf_labeller_weigh_lines(annotator->labeller, box, RF_NONE);
}

/* Unless it @must show, it stays hidden where its line has no free place. */
static void place_label(Annotator *annotator, guint line, RfLabel *label, RfBox size, double wanted,
                        gboolean must) {
  const RfLink *link = &annotator->picture->links[line];
  const RfLabelWish wish = {line,
                            &link->curve,
                            1,
                            size,
                            wanted,
                            must ? RF_LABEL_ON_LINE : RF_LABEL_ON_LINE_OR_NOT_AT_ALL,
                            .heads = {link->sends[0], link->sends[1]}};
  const RfLabelPlace place = rf_labeller_find(annotator->labeller, &wish);
  *label = (RfLabel){label->text, place.at, place.is_found, place.aside};
  if (label->shown)
    rf_grid_add(annotator->labeller->solids, rf_box_grow(place.box, 1));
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
                    must && order->len <= picture->framing->n_locations * 2 &&
                        !rf_picture_joins_discs(picture, picture->framing->lines[line].ends));
  }
}

/* How widely a place is looked for, and what a line from it pays for each card that it crosses. */
typedef struct {
  double reach;
  int n_directions;
  double crossing;
} Search;

static guint count_crossed(const Annotator *annotator, RfCurve line, guint own) {
  const RfPicture *picture = annotator->picture;
  const GArray *near = rf_grid_query(annotator->labeller->solids, rf_curve_bounds(line));
  guint count = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint card = g_array_index(near, guint, i);
    const RfBox box = rf_grid_box(annotator->labeller->solids, card);
    if (card != own && card < picture->state->n_locations)
      count += picture->cards[card].is_disc ? rf_curve_distance(line, box.centre) < box.width / 2
                                            : rf_curve_hits_box(line, box);
  }
  return count;
}

static double cost_beside(Annotator *annotator, RfBox box, guint first, guint end, Search search) {
  const RfPicture *picture = annotator->picture;
  double cost = 100.0 * rf_grid_query(annotator->labeller->solids, rf_box_grow(box, 8))->len +
                4 * lines_under(annotator, rf_box_grow(box, 5)) +
                /* It should look set apart, not wedged in. */
                2.0 * rf_grid_query(annotator->labeller->solids, rf_box_grow(box, 22))->len +
                2 * lines_under(annotator, rf_box_grow(box, 16));
  /* A figure that is fitted to a width has none to spare. */
  if (picture->options.width > 0)
    cost += 3 * fmax(0, rf_box_union(annotator->bounds, box).width -
                            fmax(picture->options.width, annotator->bounds.width));
  for (guint i = first; i < MIN(end, first + GHOST_ARROWS); i++) {
    if (picture->framing->hidden[i])
      continue;
    const RfCurve arrow = rf_curve_between(picture->boxes[i], box, 0);
    const double length = rf_curve_length(arrow);
    cost += 0.02 * length + 0.0001 * length * length + 0.5 * fmax(0, 38 - length) +
            search.crossing * count_crossed(annotator, arrow, i) +
            rf_route_price_boxes(&(RfRouting){annotator->labeller->solids, i, i}, arrow) /
                RF_COST_COVERED +
            0.6 * lines_under(annotator, (RfBox){rf_curve_point(arrow, 0.5), 16, 16});
  }
  return cost;
}

/* Finds @box a place from which lines can lead to the locations from @first up to @end. */
static void place_beside(Annotator *annotator, RfBox *box, guint first, guint end, Search search) {
  const RfPicture *picture = annotator->picture;
  const RfPoint home = rf_layout_bounds(picture->boxes + first, end - first).centre;
  double least = G_MAXDOUBLE;
  for (gsize ring = 0; ring < G_N_ELEMENTS(GHOST_DISTANCES); ring++) {
    for (int i = 0; i < (ring > 0 ? search.n_directions : 1); i++) {
      const RfPoint direction = rf_heading(2 * G_PI * i / search.n_directions - G_PI / 2);
      const RfPoint offset = {direction.x * 1.3, direction.y};
      const RfBox tried =
          rf_box_at(*box, rf_point_along(home, offset, search.reach * GHOST_DISTANCES[ring]));
      const double cost = cost_beside(annotator, tried, first, end, search) + 0.05 * direction.y;
      if (cost < least - 1e-6) {
        least = cost;
        *box = tried;
      }
    }
  }
  rf_grid_add(annotator->labeller->solids, *box);
  annotator->bounds = rf_box_union(annotator->bounds, *box);
  for (guint i = first; i < MIN(end, first + GHOST_ARROWS); i++)
    if (!picture->framing->hidden[i])
      rf_labeller_add_line(annotator->labeller, picture->framing->n_lines,
                           rf_curve_between(picture->boxes[i], *box, 0), ARROW_WEIGHT);
}

/* A note on a card amid many must reach out of them. */
static void place_ghosts_and_notes(Annotator *annotator) {
  const RfPicture *picture = annotator->picture;
  const double reach = CLAMP(fmin(annotator->bounds.width, annotator->bounds.height) / 360, 1, 3);
  for (guint i = 0; i < picture->ghosts->len; i++) {
    RfGhost *ghost = &g_array_index(picture->ghosts, RfGhost, i);
    place_beside(annotator, &ghost->box, picture->step->first[ghost->parent],
                 picture->step->first[ghost->parent + 1], (Search){1, GHOST_DIRECTIONS, 0});
  }
  for (guint i = 0; i < picture->notes->len; i++) {
    RfNote *note = &g_array_index(picture->notes, RfNote, i);
    place_beside(annotator, &note->box, note->location, note->location + 1,
                 (Search){reach, NOTE_DIRECTIONS, NOTE_CROSSING});
  }
}

/* Once the parents have split, their edges still end at their ghosts, and must not seem to end at
 * a child that stands in the way. An only child keeps its parent's edges. */
static void route_parted(const RfPicture *picture) {
  const RfStep *step = picture->step;
  g_autoptr(RfGrid) solids = rf_grid_new();
  g_autofree guint *ends = g_new0(guint, step->before->n_locations);
  for (guint i = 0; i < step->after->n_locations; i++) {
    rf_grid_add(solids, rf_picture_solid(picture, i));
    ends[step->residual[i]] = i;
  }
  for (guint i = 0; i < picture->ghosts->len; i++) {
    const RfGhost *ghost = &g_array_index(picture->ghosts, RfGhost, i);
    rf_grid_add(solids, ghost->box);
    if (rf_step_count_residuals(step, ghost->parent) > 1)
      ends[ghost->parent] = step->after->n_locations + i;
  }
  for (guint e = 0; e < picture->framing->n_lines; e++) {
    const RfLine *line = &picture->framing->lines[e];
    const guint from = ends[step->residual[line->ends.a]];
    const guint to = ends[step->residual[line->ends.b]];
    if (line->is_new && from != to)
      picture->links[e].parted_bend = rf_route(&(RfRouting){solids, from, to}).bend;
  }
}

static void add_boxes(Annotator *annotator) {
  const RfPicture *picture = annotator->picture;
  const RfFraming *framing = picture->framing;
  for (guint i = 0; i < framing->n_locations; i++)
    rf_grid_add(annotator->labeller->solids,
                rf_picture_solid(picture, rf_framing_shown_as(framing, i)));
  for (guint i = 0; i < framing->n_locations; i++)
    if (picture->cards[i].has_tau && rf_picture_has_card(picture, i))
      rf_grid_add(annotator->labeller->solids,
                  rf_tau_box(picture->boxes[i], picture->cards[i].is_disc));
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++) {
    const RfBox parts[] = {rf_picture_title_box(picture, node, picture->boxes[node]),
                           rf_picture_count_box(picture, node, picture->boxes[node])};
    rf_grid_add(annotator->labeller->borders, picture->boxes[node]);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
      if (parts[i].width > 0)
        rf_grid_add(annotator->labeller->solids, parts[i]);
  }
  for (guint line = 0; line < framing->n_lines && framing->n_lines <= MOST_AVOIDED; line++)
    rf_labeller_add_line(annotator->labeller, line, picture->links[line].curve,
                         rf_link_is_live(&picture->links[line]) ? 1 : QUIET_WEIGHT);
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
                          rf_grid_query(annotator->labeller->solids, box)->len == 0 &&
                          lines_under(annotator, box) == 0;
}

void rf_picture_annotate(RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  g_autoptr(RfLabeller) labeller = rf_labeller_new(1);
  Annotator annotator = {picture, labeller,
                         rf_layout_bounds(picture->boxes, rf_framing_count_nodes(framing))};
  add_boxes(&annotator);
  place_messages(&annotator);
  place_ghosts_and_notes(&annotator);
  if (picture->ghosts->len > 0 && rf_picture_bends_edges(picture))
    route_parted(picture);
  for (guint line = 0; line < framing->n_lines; line++)
    if (picture->links[line].tag.text != NULL)
      place_label(&annotator, line, &picture->links[line].tag,
                  (RfBox){{0, 0}, RF_TAG_SIZE, RF_TAG_SIZE}, 0.5, TRUE);
  for (guint i = 0; i < framing->n_frames; i++) {
    const guint node = framing->n_locations + i;
    const RfBox title = rf_picture_title_box(picture, node, picture->boxes[node]);
    picture->headings[i].is_crossed = title.width > 0 && lines_under(&annotator, title) > 0;
    if (picture->headings[i].parent != NULL)
      place_parent_term(&annotator, node);
  }
}
