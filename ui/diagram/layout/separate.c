/* Removes overlaps: boxes take their places in turn, each sliding the shortest way to a free one.
 */
#include "ui/diagram/grid.h"
#include "ui/diagram/layout/layout.h"

typedef struct {
  guint index;
  guint rank;
  double distance;
} Turn;

static gint compare_turns(gconstpointer left, gconstpointer right) {
  const Turn *a = left;
  const Turn *b = right;
  if (a->rank != b->rank)
    return a->rank < b->rank ? -1 : 1;
  if (a->distance != b->distance)
    return a->distance < b->distance ? -1 : 1;
  return (gint)a->index - (gint)b->index;
}

/* How far @box must slide along @direction to be clear of all that is fixed; gives up at @most. */
static double slide(RfGrid *fixed, RfBox box, RfPoint direction, double gap, double most) {
  const double clearance = fmax(gap, 2 * RF_CARD_GAP);
  double distance = 0;
  while (distance < most) {
    const RfBox moved = rf_box_at(box, rf_point_along(box.centre, direction, distance));
    const GArray *hits = rf_grid_query(fixed, rf_box_grow(moved, gap - 0.5));
    if (hits->len == 0)
      break;
    const RfBox hit = rf_grid_box(fixed, g_array_index(hits, guint, 0));
    const RfPoint offset = rf_point_sub(hit.centre, moved.centre);
    const double across =
        (hit.width + box.width) / 2 + clearance + copysign(1, direction.x) * offset.x;
    const double down =
        (hit.height + box.height) / 2 + clearance + copysign(1, direction.y) * offset.y;
    distance += fmin(across / fmax(fabs(direction.x), 1e-9), down / fmax(fabs(direction.y), 1e-9));
  }
  return distance;
}

static RfPoint nearest_free(RfGrid *fixed, RfBox box, RfPoint focus, double gap) {
  const RfPoint outwards = rf_direction(focus, box.centre);
  RfPoint best = outwards;
  double least = slide(fixed, box, outwards, gap, G_MAXDOUBLE);
  for (int i = 0; i < 8 && least > 0; i++) {
    const RfPoint direction = rf_heading(i * G_PI / 4);
    const double distance = slide(fixed, box, direction, gap, least);
    if (distance < least) {
      least = distance;
      best = direction;
    }
  }
  return rf_point_along(box.centre, best, least);
}

void rf_layout_part(RfBox *boxes, guint n_boxes, const guint *rank, RfPoint focus, double gap) {
  g_autoptr(GArray) turns = g_array_sized_new(FALSE, FALSE, sizeof(Turn), n_boxes);
  for (guint i = 0; i < n_boxes; i++) {
    const Turn turn = {i, rank != NULL ? rank[i] : 0, rf_distance(boxes[i].centre, focus)};
    g_array_append_vals(turns, &turn, boxes[i].width >= 0 ? 1 : 0);
  }
  g_array_sort(turns, compare_turns);
  g_autoptr(RfGrid) fixed = rf_grid_new();
  for (guint i = 0; i < turns->len; i++) {
    RfBox *box = &boxes[g_array_index(turns, Turn, i).index];
    box->centre = nearest_free(fixed, *box, focus, gap);
    rf_grid_add(fixed, *box);
  }
}

void rf_layout_separate(RfBox *boxes, guint n_boxes, const guint *rank, RfPoint focus) {
  rf_layout_part(boxes, n_boxes, rank, focus, RF_CARD_GAP);
}

RfBox rf_layout_bounds(const RfBox *boxes, guint n_boxes) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < n_boxes; i++)
    bounds = rf_box_union(bounds, boxes[i]);
  return bounds;
}
