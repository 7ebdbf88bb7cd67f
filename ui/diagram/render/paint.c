#include "ui/diagram/render/paint.h"

#define HAIRLINE_PIXELS 1.7

/* cairo sorts the edges of a path, so a very long one costs more than its parts. */
enum { MOST_BATCHED = 48 };

/* With more than these in sight, each is a few pixels, and coarser smoothing does not show. */
enum { MOST_FINE_SHAPES = 4000 };

void rf_paint_color(cairo_t *cr, RfColor color) {
  cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}

static void trace_box(cairo_t *cr, RfBox box, double radius) {
  const RfPoint corner = rf_box_corner(box);
  if (radius <= 0) {
    cairo_rectangle(cr, corner.x, corner.y, box.width, box.height);
    return;
  }
  const double left = corner.x + radius;
  const double top = corner.y + radius;
  const double right = corner.x + box.width - radius;
  const double bottom = corner.y + box.height - radius;
  cairo_new_sub_path(cr);
  cairo_arc(cr, right, top, radius, -G_PI / 2, 0);
  cairo_arc(cr, right, bottom, radius, 0, G_PI / 2);
  cairo_arc(cr, left, bottom, radius, G_PI / 2, G_PI);
  cairo_arc(cr, left, top, radius, G_PI, 3 * G_PI / 2);
  cairo_close_path(cr);
}

static void trace_curve(cairo_t *cr, RfCurve curve) {
  const RfPoint first = rf_point_mix(curve.from, curve.control, 2.0 / 3);
  const RfPoint second = rf_point_mix(curve.to, curve.control, 2.0 / 3);
  cairo_move_to(cr, curve.from.x, curve.from.y);
  if (rf_curve_is_straight(curve))
    cairo_line_to(cr, curve.to.x, curve.to.y);
  else
    cairo_curve_to(cr, first.x, first.y, second.x, second.y, curve.to.x, curve.to.y);
}

static void trace_head(cairo_t *cr, RfCurve corners) {
  cairo_move_to(cr, corners.from.x, corners.from.y);
  cairo_line_to(cr, corners.control.x, corners.control.y);
  cairo_line_to(cr, corners.to.x, corners.to.y);
  cairo_close_path(cr);
}

static void paint_text(cairo_t *cr, const RfShape *shape) {
  const double size = shape->size;
  cairo_matrix_t matrix;
  cairo_get_matrix(cr, &matrix);
  rf_paint_color(cr, shape->fill);
  for (guint i = 0; i < shape->text->runs->len; i++) {
    const RfRun *run = &g_array_index(shape->text->runs, RfRun, i);
    cairo_translate(cr, shape->origin.x + run->x * size, shape->origin.y + rf_run_drop(run) * size);
    rf_font_draw(cr, run->text, run->style, size * rf_run_scale(run));
    cairo_set_matrix(cr, &matrix);
  }
  RfBar bar;
  for (guint at = 0; rf_text_next_bar(shape->text, &at, &bar);) {
    cairo_rectangle(cr, shape->origin.x + bar.left * size, shape->origin.y + bar.y * size,
                    (bar.right - bar.left) * size, bar.thickness * size);
    cairo_fill(cr);
  }
}

static void paint_shape(cairo_t *cr, const RfShape *shape) {
  if (shape->kind == RF_SHAPE_BOX)
    trace_box(cr, shape->box, shape->radius);
  else if (shape->kind == RF_SHAPE_CURVE)
    trace_curve(cr, shape->curve);
  else
    trace_head(cr, shape->curve);
  if (shape->fill.alpha > 0) {
    rf_paint_color(cr, shape->fill);
    cairo_fill_preserve(cr);
  }
  if (shape->stroke.alpha > 0) {
    double dashes[2];
    const gboolean dashed = rf_shape_dashes(shape, dashes);
    cairo_set_dash(cr, dashes, dashed ? 2 : 0, 0);
    cairo_set_line_width(cr, shape->width);
    rf_paint_color(cr, shape->stroke);
    cairo_stroke_preserve(cr);
  }
  cairo_new_path(cr);
}

void rf_paint_scene(cairo_t *cr, const RfScene *scene) {
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  for (guint i = 0; i < scene->shapes->len; i++) {
    const RfShape *shape = &g_array_index(scene->shapes, RfShape, i);
    (shape->kind == RF_SHAPE_TEXT ? paint_text : paint_shape)(cr, shape);
  }
  cairo_restore(cr);
}

static gboolean same_color(RfColor a, RfColor b) {
  return a.red == b.red && a.green == b.green && a.blue == b.blue && a.alpha == b.alpha;
}

static gboolean is_hairline(const RfShape *shape, double zoom) {
  return shape->kind == RF_SHAPE_CURVE && shape->dash == RF_SOLID &&
         shape->width * zoom <= HAIRLINE_PIXELS;
}

/* Strokes the hairlines from @first on that look alike, as one path. Returns the shape after. */
static const RfShape *paint_hairlines(cairo_t *cr, const RfShape *first, const RfShape *end,
                                      double zoom) {
  const RfShape *shape = first;
  for (; shape < end && shape < first + MOST_BATCHED && is_hairline(shape, zoom) &&
         shape->width == first->width && same_color(shape->stroke, first->stroke);
       shape++)
    trace_curve(cr, shape->curve);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_dash(cr, NULL, 0, 0);
  cairo_set_line_width(cr, first->width);
  rf_paint_color(cr, first->stroke);
  cairo_stroke(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  return shape;
}

void rf_paint_on_screen(cairo_t *cr, const RfScene *scene, double zoom) {
  const RfShape *shape = &g_array_index(scene->shapes, RfShape, 0);
  const RfShape *end = scene->shapes->len > 0 ? shape + scene->shapes->len : shape;
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_tolerance(cr, 0.25);
  if (scene->shapes->len > MOST_FINE_SHAPES)
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
  while (shape < end) {
    if (is_hairline(shape, zoom)) {
      shape = paint_hairlines(cr, shape, end, zoom);
    } else {
      (shape->kind == RF_SHAPE_TEXT ? paint_text : paint_shape)(cr, shape);
      shape++;
    }
  }
  cairo_restore(cr);
}

void rf_paint_fitted(cairo_t *cr, const RfScene *scene, double width, double height,
                     double most_zoom) {
  const RfBox bounds = rf_scene_bounds(scene);
  const double zoom = fmin(most_zoom, fmin(width / bounds.width, height / bounds.height));
  if (!(zoom > 0))
    return;
  cairo_save(cr);
  cairo_translate(cr, width / 2, height / 2);
  cairo_scale(cr, zoom, zoom);
  cairo_translate(cr, -bounds.centre.x, -bounds.centre.y);
  rf_paint_scene(cr, scene);
  cairo_restore(cr);
}
