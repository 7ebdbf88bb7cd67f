/* What needs no search: the boxes of frames, and the removal of overlaps. */
#include "ui/diagram/layout/blocks.h"

/* Less than any gap that the search leaves, so that a stored layout opens unmoved. */
#define LEAST_GAP 2.0
/* Two boxes face each other if they have this much of their height, or width, in common. */
#define LEAST_FACING 20.0

RfBox rf_frame_box(RfBox members, RfPadding padding) {
  return (RfBox){{members.centre.x, members.centre.y + (padding.side - padding.top) / 2},
                 fmax(members.width + 2 * padding.side, padding.least_width),
                 members.height + padding.side + padding.top};
}

static void wrap_frame(const RfLayoutProblem *problem, guint node, RfBox members) {
  const RfFraming *framing = problem->framing;
  RfBox *box = &problem->boxes[node];
  if (rf_framing_frame(framing, node)->folded)
    box->centre = problem->boxes[framing->locations[framing->nodes[node].first]].centre;
  else
    *box = rf_frame_box(members, problem->paddings[node - framing->n_locations]);
}

void rf_layout_wrap(const RfLayoutProblem *problem) {
  const RfFraming *framing = problem->framing;
  const guint n_nodes = rf_framing_count_nodes(framing);
  g_autofree RfBox *contents = g_new0(RfBox, n_nodes);
  for (guint node = framing->n_locations; node < n_nodes; node++)
    contents[node] = RF_EMPTY_BOX;
  for (guint i = 0; i < n_nodes; i++) {
    /* The locations, and then the frames from the inside out. */
    const guint node = i < framing->n_locations ? i : n_nodes - 1 - (i - framing->n_locations);
    const guint parent = framing->nodes[node].parent;
    if (node >= framing->n_locations)
      wrap_frame(problem, node, contents[node]);
    if (parent != RF_NONE)
      contents[parent] = rf_box_union(contents[parent], problem->boxes[node]);
  }
}

static guint rank_of(const RfLayoutProblem *problem, guint node, guint first) {
  const RfFraming *framing = problem->framing;
  if (first != RF_NONE && rf_framing_holds(framing, node, first))
    return 0;
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++)
    if (problem->mobilities[framing->locations[i]] == RF_MOBILITY_PINNED)
      return 1;
  return 2;
}

/* Returns the box round them. */
static RfBox separate_members(const RfLayoutProblem *problem, const GArray *members, guint first) {
  const RfFraming *framing = problem->framing;
  const guint *nodes = &g_array_index(members, guint, 0);
  g_autofree RfBox *boxes = g_new0(RfBox, members->len);
  g_autofree guint *ranks = g_new0(guint, members->len);
  for (guint i = 0; i < members->len; i++) {
    boxes[i] = problem->boxes[nodes[i]];
    ranks[i] = rank_of(problem, nodes[i], first);
  }
  rf_layout_part(boxes, members->len, ranks, problem->boxes[first != RF_NONE ? first : 0].centre,
                 LEAST_GAP);
  for (guint i = 0; i < members->len; i++) {
    const RfPoint offset = rf_point_sub(boxes[i].centre, problem->boxes[nodes[i]].centre);
    for (guint k = framing->nodes[nodes[i]].first; k < framing->nodes[nodes[i]].end; k++) {
      RfBox *card = &problem->boxes[framing->locations[k]];
      card->centre = rf_point_add(card->centre, offset);
    }
  }
  return rf_layout_bounds(boxes, members->len);
}

void rf_layout_make_way(const RfLayoutProblem *problem, guint first) {
  const RfFraming *framing = problem->framing;
  g_autoptr(GPtrArray) members = rf_framing_list_members(framing);
  for (guint node = rf_framing_count_nodes(framing); node-- > framing->n_locations;)
    wrap_frame(problem, node,
               rf_framing_frame(framing, node)->folded
                   ? RF_EMPTY_BOX
                   : separate_members(problem, members->pdata[node - framing->n_locations], first));
  separate_members(problem, members->pdata[framing->n_frames], first);
  rf_layout_wrap(problem);
}

/* The middle of what two intervals share, if that is enough; else NAN. */
static double shared_middle(double a, double a_size, double b, double b_size) {
  const double low = MAX(a - a_size / 2, b - b_size / 2);
  const double high = MIN(a + a_size / 2, b + b_size / 2);
  return high - low >= LEAST_FACING ? (low + high) / 2 : NAN;
}

RfCurve rf_line_between(RfBox from, RfBox to, gboolean squarely) {
  const double x = shared_middle(from.centre.x, from.width, to.centre.x, to.width);
  const double y = shared_middle(from.centre.y, from.height, to.centre.y, to.height);
  if (squarely && !isnan(y))
    from.centre.y = to.centre.y = y;
  else if (squarely && !isnan(x))
    from.centre.x = to.centre.x = x;
  return rf_curve_between(from, to, 0);
}
