/* Gives each line of a picture its curve. A plain edge only clears the cards. Among frames there
 * are few lines, so each also keeps off the others. */
#include "ui/diagram/layout/cost.h"
#include "ui/diagram/layout/router.h"
#include "ui/diagram/picture/stages.h"

/* Past these counts of lines, they stay straight. */
enum { MOST_BENT = 2500, MOST_WEIGHED = 120, ROUNDS = 2, INDENTS = 5 };

typedef struct {
  const RfPicture *picture;
  RfEdge ends;
} Line;

static gboolean are_kin(const RfFraming *framing, guint a, guint b) {
  return rf_framing_holds(framing, a, b) || rf_framing_holds(framing, b, a);
}

/* A line may leave the frames that its ends lie in, but not through their headings. */
static double price_node(gconstpointer data, guint node, RfCurve curve, double *elsewise) {
  const Line *line = data;
  const RfPicture *picture = line->picture;
  const RfFraming *framing = picture->framing;
  const RfBox box = picture->boxes[node];
  if (node < framing->n_locations && !rf_picture_has_card(picture, node))
    return 0;
  if (!are_kin(framing, node, line->ends.a) && !are_kin(framing, node, line->ends.b))
    return rf_picture_has_card(picture, node) ? RF_COST_THROUGH_CARD : RF_COST_THROUGH_FRAME;
  if (node >= framing->n_locations &&
      (rf_curve_hits_box(curve, rf_box_grow(rf_picture_title_box(picture, node, box), 1)) ||
       rf_curve_hits_box(curve, rf_picture_count_box(picture, node, box))))
    *elsewise = RF_COST_THROUGH_FRAME;
  return 0;
}

static RfCurve straight_line(const RfPicture *picture, guint line) {
  const RfLine *own = &picture->framing->lines[line];
  return rf_line_between(picture->boxes[own->ends.a], picture->boxes[own->ends.b],
                         rf_line_is_bundle(picture->framing, own));
}

/* A title that a line still runs through moves along its frame. */
static void indent_title(RfPicture *picture, guint node) {
  RfHeading *heading = &picture->headings[node - picture->framing->n_locations];
  const RfBox box = picture->boxes[node];
  const RfBox title = rf_box_grow(rf_picture_title_box(picture, node, box), 1);
  const double slack = box.width - title.width - 2 * RF_CHIP_PADDING;
  guint fewest = G_MAXUINT;
  for (int i = 0; i <= INDENTS && fewest > 0 && slack > 0 && heading->reactions == NULL; i++) {
    const double indent = round(slack * i / INDENTS);
    const RfBox moved = rf_box_at(title, (RfPoint){title.centre.x + indent, title.centre.y});
    guint hits = 0;
    for (guint line = 0; line < picture->framing->n_lines; line++)
      hits += rf_curve_hits_box(picture->links[line].curve, moved) ? 1 : 0;
    heading->indent = hits < fewest ? indent : heading->indent;
    fewest = MIN(fewest, hits);
  }
}

static void route_among_frames(RfPicture *picture, RfGrid *boxes) {
  const RfFraming *framing = picture->framing;
  const guint n = framing->n_lines;
  g_autofree RfCurve *curves = g_new(RfCurve, n + 1);
  for (guint i = 0; i < n; i++)
    curves[i] = picture->links[i].curve;
  for (guint turn = 0; turn < ROUNDS * n; turn++) {
    const guint i = turn % n;
    const Line line = {picture, framing->lines[i].ends};
    const RfRouting routing = {boxes,
                               line.ends.a,
                               line.ends.b,
                               .lines = curves,
                               .n_lines = n,
                               .line = i,
                               .straight = straight_line(picture, i),
                               .price_box = price_node,
                               .data = &line};
    picture->links[i].curve = curves[i] = rf_route(&routing).curve;
  }
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++)
    if (!rf_picture_has_card(picture, node))
      indent_title(picture, node);
}

/* In a near-clique, bending would only trade one card for another. */
gboolean rf_picture_bends_edges(const RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  return framing->n_lines <= MOST_BENT && framing->n_lines <= 8 * framing->n_locations;
}

/* Each lies on the line between its two cards, if they have one of their own. */
static void route_pointers(RfPicture *picture, RfGrid *boxes) {
  const GArray *arrows = picture->looks->viewing.arrows;
  g_array_set_size(picture->pointers, 0);
  for (guint i = 0; arrows != NULL && i < arrows->len; i++) {
    const RfEdge ends = g_array_index(arrows, RfEdge, i);
    if (!rf_picture_has_card(picture, ends.a) || !rf_picture_has_card(picture, ends.b))
      continue;
    RfPointer pointer = {ends, rf_framing_find_line(picture->framing, ends.a, ends.b)};
    pointer.curve = pointer.line != RF_NONE ? rf_picture_path(picture, ends.a, ends.b)
                    : arrows->len <= MOST_BENT
                        ? rf_route(&(RfRouting){boxes, ends.a, ends.b}).curve
                        : rf_curve_between(picture->boxes[ends.a], picture->boxes[ends.b], 0);
    g_array_append_val(picture->pointers, pointer);
  }
}

void rf_picture_route(RfPicture *picture) {
  const RfFraming *framing = picture->framing;
  const gboolean weighed = (rf_picture_is_framed(picture) || picture->options.width > 0) &&
                           framing->n_lines <= MOST_WEIGHED;
  g_autoptr(RfGrid) boxes = rf_grid_new();
  for (guint node = 0; node < (weighed ? rf_framing_count_nodes(framing) : framing->n_locations);
       node++)
    rf_grid_add(boxes, rf_picture_solid(picture, node));
  for (guint i = 0; i < framing->n_frames; i++)
    picture->headings[i].indent = 0;
  for (guint i = 0; i < framing->n_lines; i++) {
    const RfEdge ends = framing->lines[i].ends;
    RfLink *link = &picture->links[i];
    if (weighed || rf_line_is_bundle(framing, &framing->lines[i])) {
      link->curve = straight_line(picture, i);
      continue;
    }
    link->bend =
        rf_picture_bends_edges(picture) ? rf_route(&(RfRouting){boxes, ends.a, ends.b}).bend : 0;
    link->curve = rf_curve_between(picture->boxes[ends.a], picture->boxes[ends.b], link->bend);
  }
  if (weighed)
    route_among_frames(picture, boxes);
  route_pointers(picture, boxes);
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
  return rf_route(&(RfRouting){cards, 0, 1}).curve;
}
