#include "ui/diagram/scene/scene.h"

#define INVISIBLE 0.004
#define LEAST_TEXT_PIXELS 2.5

enum { USUAL_GROUPS = 64, USUAL_SHAPES = 160 };

static void shape_clear(gpointer data) {
  const RfShape *shape = data;
  if (shape->kind == RF_SHAPE_TEXT)
    rf_text_unref(shape->text);
}

RfScene *rf_scene_new(RfTheme theme) {
  RfScene *scene = g_new(RfScene, 1);
  *scene =
      (RfScene){g_array_sized_new(FALSE, FALSE, sizeof(RfGroup), USUAL_GROUPS),
                g_array_sized_new(FALSE, FALSE, sizeof(RfShape), USUAL_SHAPES), rf_palette(theme)};
  g_array_set_clear_func(scene->shapes, shape_clear);
  return scene;
}

void rf_scene_free(RfScene *scene) {
  g_array_unref(scene->groups);
  g_array_unref(scene->shapes);
  g_free(scene);
}

static RfGroup *last_group(const RfScene *scene) {
  return &g_array_index(scene->groups, RfGroup, scene->groups->len - 1);
}

void rf_scene_begin_group(RfScene *scene, const char *kind, const char *name, const char *other) {
  if (scene->groups->len == 0 || last_group(scene)->n_shapes > 0)
    g_array_set_size(scene->groups, scene->groups->len + 1);
  *last_group(scene) = (RfGroup){kind, name, other, scene->panel, scene->shapes->len, 0};
}

void rf_scene_add(RfScene *scene, RfShape shape) {
  if (shape.fill.alpha < INVISIBLE && shape.stroke.alpha < INVISIBLE)
    return;
  if (shape.kind == RF_SHAPE_TEXT)
    rf_text_ref(shape.text);
  g_array_append_val(scene->shapes, shape);
  last_group(scene)->n_shapes++;
}

static RfShape moved(RfShape shape, RfPoint shift, double scale) {
  shape.width *= scale;
  shape.shrinkage = 1 - (1 - shape.shrinkage) * scale;
  if (shape.kind == RF_SHAPE_BOX) {
    shape.box = (RfBox){rf_point_along(shift, shape.box.centre, scale), shape.box.width * scale,
                        shape.box.height * scale};
    shape.radius *= scale;
  } else if (shape.kind == RF_SHAPE_TEXT) {
    shape.origin = rf_point_along(shift, shape.origin, scale);
    shape.size *= scale;
  } else {
    shape.curve = (RfCurve){rf_point_along(shift, shape.curve.from, scale),
                            rf_point_along(shift, shape.curve.control, scale),
                            rf_point_along(shift, shape.curve.to, scale)};
  }
  return shape;
}

void rf_scene_append(RfScene *scene, const RfScene *part, RfPoint shift, double scale,
                     guint panel) {
  for (guint g = 0; g < part->groups->len; g++) {
    const RfGroup *group = &g_array_index(part->groups, RfGroup, g);
    scene->panel = panel != 0 ? panel : group->panel;
    rf_scene_begin_group(scene, group->kind, group->name, group->other);
    for (guint i = 0; i < group->n_shapes; i++)
      rf_scene_add(
          scene, moved(g_array_index(part->shapes, RfShape, group->first_shape + i), shift, scale));
  }
  scene->panel = 0;
}

RfBox rf_shape_bounds(const RfShape *shape) {
  switch (shape->kind) {
  case RF_SHAPE_BOX:
    return rf_box_grow(shape->box, shape->width / 2);
  case RF_SHAPE_CURVE:
    return rf_box_grow(rf_curve_bounds(shape->curve), shape->width / 2);
  case RF_SHAPE_HEAD:
    return rf_box_union(rf_box_between(shape->curve.from, shape->curve.to),
                        (RfBox){shape->curve.control, 0, 0});
  default:
    return rf_box_between((RfPoint){shape->origin.x, shape->origin.y - 0.9 * shape->size},
                          (RfPoint){shape->origin.x + shape->text->width * shape->size,
                                    shape->origin.y + 0.3 * shape->size});
  }
}

RfScene *rf_scene_crop(const RfScene *scene, RfBox visible, double zoom) {
  RfScene *part = rf_scene_new(scene->palette.theme);
  rf_scene_begin_group(part, "visible", NULL, NULL);
  for (guint i = 0; i < scene->shapes->len; i++) {
    const RfShape *shape = &g_array_index(scene->shapes, RfShape, i);
    if ((shape->kind != RF_SHAPE_TEXT || shape->size * zoom >= LEAST_TEXT_PIXELS) &&
        rf_box_gap(rf_shape_bounds(shape), visible) < 0)
      rf_scene_add(part, *shape);
  }
  return part;
}

RfBox rf_scene_bounds(const RfScene *scene) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < scene->shapes->len; i++)
    bounds = rf_box_union(bounds, rf_shape_bounds(&g_array_index(scene->shapes, RfShape, i)));
  return bounds;
}

double rf_scene_least_type(const RfScene *scene) {
  double least = G_MAXDOUBLE;
  for (guint i = 0; i < scene->shapes->len; i++) {
    const RfShape *shape = &g_array_index(scene->shapes, RfShape, i);
    for (guint k = 0; shape->kind == RF_SHAPE_TEXT && k < shape->text->runs->len; k++)
      least = fmin(least, shape->size * rf_run_scale(&g_array_index(shape->text->runs, RfRun, k)));
  }
  return least < G_MAXDOUBLE ? least : 0;
}

gboolean rf_shape_dashes(const RfShape *shape, double lengths[2]) {
  static const double patterns[][2] = {[RF_DOTTED] = {0.1, 2.6},
                                       [RF_DASHED] = {3.4, 3.2},
                                       [RF_LONG_DASHED] = {12, 3.6},
                                       [RF_FINE_DASHED] = {2, 2.2}};
  lengths[0] = patterns[shape->dash][0] * (1 - shape->shrinkage);
  lengths[1] = patterns[shape->dash][1] * (1 - shape->shrinkage) + shape->width;
  return shape->dash != RF_SOLID;
}
