#include "tests/support/legibility.h"

#include "ui/diagram/picture/picture.h"
#include "ui/diagram/render/render.h"

/* The first shape of each group of these kinds. */
static GArray *shapes_of(const RfScene *scene, const char *const *kinds) {
  GArray *shapes = g_array_new(FALSE, FALSE, sizeof(RfShape));
  for (guint i = 0; i < scene->groups->len; i++) {
    const RfGroup *group = &g_array_index(scene->groups, RfGroup, i);
    if (group->n_shapes > 0 && g_strv_contains(kinds, group->kind))
      g_array_append_val(shapes, g_array_index(scene->shapes, RfShape, group->first_shape));
  }
  return shapes;
}

#define SHAPE(shapes, i) g_array_index(shapes, RfShape, i)

Legibility legibility_of(const RfScene *scene) {
  g_autoptr(GArray) lines = shapes_of(scene, (const char *const[]){"edge", "bundle", NULL});
  g_autoptr(GArray) cards = shapes_of(scene, (const char *const[]){"location", NULL});
  g_autoptr(GArray) labels =
      shapes_of(scene, (const char *const[]){"message", "reply", "reason", NULL});
  const RfBox page = rf_page_box(rf_scene_bounds(scene));
  Legibility found = {.term_pixels = RF_TERM_SIZE * fmin(1280 / page.width, 720 / page.height)};
  for (guint i = 0; i < lines->len; i++) {
    for (guint k = 0; k < i; k++)
      found.crossings += rf_curves_cross(SHAPE(lines, i).curve, SHAPE(lines, k).curve);
    for (guint k = 0; k < cards->len; k++)
      found.through_cards +=
          rf_curve_hits_box(SHAPE(lines, i).curve, rf_box_grow(SHAPE(cards, k).box, -2));
  }
  for (guint i = 0; i < labels->len; i++) {
    for (guint k = 0; k < i; k++)
      found.covered += rf_box_gap(SHAPE(labels, i).box, SHAPE(labels, k).box) < 0;
    for (guint k = 0; k < cards->len; k++)
      found.covered += rf_box_gap(SHAPE(labels, i).box, SHAPE(cards, k).box) < 0;
  }
  return found;
}
