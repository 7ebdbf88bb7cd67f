/* Still figures: one state, a step, or a strip of states. */
#include "ui/diagram/export/export.h"
#include "ui/diagram/scene/compose.h"

#define PANEL_PADDING 18.0
#define LEAST_GAP 76.0
#define LABEL_SIZE 14.0

enum { LABEL_CHARS = 44, MOST_ROUTED_ARROWS = 200 };

static const double BENDS[] = {0.06, 0.1, 0.14, 0.18, 0.23, 0.29, 0.36};

static RfText *step_label(const RfStep *step) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, step->before->model->store, LABEL_CHARS);
  rf_set_step(&typesetter, step);
  return rf_typesetter_finish(&typesetter);
}

static double room_for(const RfStep *step) {
  g_autoptr(RfText) label = step_label(step);
  return fmax(LEAST_GAP, label->width * LABEL_SIZE + 36);
}

static void add_step_arrow(RfScene *scene, const RfStep *step, RfPoint from, RfPoint to) {
  const RfPen pen = rf_pen(scene);
  g_autoptr(RfText) label = step_label(step);
  const RfPoint middle = rf_point_mix(from, to, 0.5);
  const gboolean level = from.y == to.y;
  rf_scene_begin_group(scene, "step", NULL, NULL);
  rf_mark_arrow(&pen, (RfCurve){from, middle, to}, scene->palette.ink, 1.6, RF_SOLID);
  rf_mark_text(&pen, "label", label,
               rf_point_add(middle, level ? (RfPoint){-2, -14} : (RfPoint){10, 0}), level ? 0.5 : 0,
               LABEL_SIZE, scene->palette.ink);
}

static void add_panel(RfScene *scene, const RfScene *part, RfBox frame, RfPoint shift,
                      guint number) {
  const RfPen pen = rf_pen(scene);
  scene->panel = number;
  rf_scene_begin_group(scene, "panel", NULL, NULL);
  rf_mark_box(&pen, "frame", frame, 12, RF_CLEAR,
              rf_color_mix(scene->palette.edge, scene->palette.paper, 0.5), 1, RF_SOLID);
  rf_scene_append(scene, part, shift, 1, number);
}

/* The cards and earlier arrows that @curve runs into. */
static double obstacles(RfCurve curve, const GArray *cards, const GArray *arrows) {
  double cost = 0;
  for (guint i = 0; i < cards->len; i++)
    cost += rf_curve_hits_box(rf_curve_part(curve, 0.02, 0.98),
                              rf_box_grow(g_array_index(cards, RfBox, i), 2))
                ? 10
                : 0;
  for (guint i = 0; i < arrows->len; i++)
    cost += rf_curve_distance(g_array_index(arrows, RfCurve, i), rf_curve_point(curve, 0.5)) < 14
                ? 2
                : 0;
  return cost;
}

static RfCurve route_arrow(RfBox child, RfBox parent, const GArray *cards, const GArray *arrows) {
  RfCurve best = {0};
  double least = G_MAXDOUBLE;
  for (gsize i = 0; i < (arrows->len < MOST_ROUTED_ARROWS ? 2 * G_N_ELEMENTS(BENDS) : 1); i++) {
    const RfCurve curve = rf_curve_between(rf_box_grow(child, 3), rf_box_grow(parent, 3),
                                           i % 2 == 0 ? BENDS[i / 2] : -BENDS[i / 2]);
    const double cost =
        (arrows->len < MOST_ROUTED_ARROWS ? obstacles(curve, cards, arrows) : 0) + 8 * BENDS[i / 2];
    if (cost < least) {
      least = cost;
      best = curve;
    }
  }
  return best;
}

static void add_residuals(RfScene *scene, const RfPicture *before, const RfPicture *after,
                          RfPoint shift, RfBox caption) {
  const RfStep *step = after->step;
  const RfPen pen = rf_pen(scene);
  g_autoptr(GArray) cards = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RfBox)),
                                                before->boxes, step->before->n_locations);
  g_autoptr(GArray) arrows = g_array_new(FALSE, FALSE, sizeof(RfCurve));
  g_autoptr(RfText) lambda = rf_text_new_plain("λ", RF_STYLE_ITALIC, 1);
  for (guint i = 0; i < step->after->n_locations; i++) {
    const RfBox box = rf_box_at(after->boxes[i], rf_point_add(after->boxes[i].centre, shift));
    g_array_append_val(cards, box);
  }
  g_array_append_val(cards, caption);
  for (guint i = 0; i < step->after->n_locations; i++) {
    if (step->child[i] == RF_NONE)
      continue;
    const guint parent = step->residual[i];
    const RfCurve curve = route_arrow(g_array_index(cards, RfBox, step->before->n_locations + i),
                                      before->boxes[parent], cards, arrows);
    const RfColor color = rf_palette_arrow(
        &scene->palette, rf_palette_hue(&scene->palette, step->after->locations[i].origin));
    g_array_append_val(arrows, curve);
    rf_scene_begin_group(scene, "residual", step->after->locations[i].name,
                         step->before->locations[parent].name);
    rf_mark_arrow(&pen, curve, color, 1, RF_FINE_DASHED);
    rf_mark_box(&pen, "patch", (RfBox){rf_curve_point(curve, 0.5), 13, 15}, 6, scene->palette.paper,
                RF_CLEAR, 0, RF_SOLID);
    rf_mark_text(&pen, "label", lambda, rf_curve_point(curve, 0.5), 0.5, LABEL_SIZE, color);
  }
}

/* As wide as @frame, but only as high as @part needs. */
static RfBox trim_height(RfBox frame, const RfScene *part) {
  const RfBox own = rf_box_grow(rf_scene_bounds(part), PANEL_PADDING);
  return (RfBox){{frame.centre.x, own.centre.y}, frame.width, own.height};
}

static RfScene *step_figure(const RfPicture *before, const RfPicture *after,
                            const RfExportOptions *options) {
  const RfStep *step = after->step;
  g_autoptr(RfScene) left = rf_scene_still(
      before, &(RfView){.theme = options->theme, .focus = {step->moves, step->n_moves}});
  g_autoptr(RfScene) right = rf_scene_still(
      after, &(RfView){.theme = options->theme, .traces = options->traces, .ghostless = TRUE});
  /* One frame for both keeps untouched cards in line. Stacked panels need share only its width. */
  const RfBox frame =
      rf_box_grow(rf_box_union(rf_scene_bounds(left), rf_scene_bounds(right)), PANEL_PADDING);
  const gboolean stacked = frame.width > 1.9 * frame.height;
  const RfBox first = stacked ? trim_height(frame, left) : frame;
  const RfBox second = stacked ? trim_height(frame, right) : frame;
  const RfPoint ahead = stacked ? (RfPoint){0, 1} : (RfPoint){1, 0};
  const double gap = stacked ? LEAST_GAP : room_for(step);
  const double reach = rf_box_reach(first, ahead);
  const RfPoint shift = rf_point_along((RfPoint){0, first.centre.y - second.centre.y}, ahead,
                                       reach + rf_box_reach(second, ahead) + gap);
  RfScene *scene = rf_scene_new(options->theme);
  add_panel(scene, left, first, (RfPoint){0, 0}, 1);
  add_panel(scene, right, rf_box_at(second, rf_point_add(second.centre, shift)), shift, 2);
  add_step_arrow(scene, step, rf_point_along(first.centre, ahead, reach + 14),
                 rf_point_along(first.centre, ahead, reach + gap - 14));
  const RfPoint middle = rf_point_along(first.centre, ahead, reach + gap / 2);
  add_residuals(
      scene, before, after, shift,
      (RfBox){{middle.x + (stacked ? room_for(step) / 2 - 18 : 0), middle.y}, room_for(step), 44});
  return scene;
}

/* As many as make the strip's shape nearest to a page's, with no row left nearly empty. */
static guint count_columns(guint n_panels, RfBox cell) {
  guint best = 1;
  double least = G_MAXDOUBLE;
  for (guint columns = 1; columns <= n_panels; columns++) {
    const guint rows = (n_panels + columns - 1) / columns;
    const double size = fmax(columns * cell.width / RF_PAGE_SHAPE, rows * cell.height);
    if (size < least) {
      least = size;
      best = columns;
    }
  }
  return best;
}

static RfScene *strip_figure(const GPtrArray *pictures, const RfExportOptions *options) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_free);
  RfBox frame = RF_EMPTY_BOX;
  double gap = LEAST_GAP;
  for (guint i = 0; i < pictures->len; i++) {
    const RfPicture *picture = pictures->pdata[i];
    g_ptr_array_add(parts, rf_scene_still(picture, &(RfView){.theme = options->theme,
                                                             .traces = options->traces}));
    frame = rf_box_union(frame, rf_box_grow(rf_scene_bounds(parts->pdata[i]), PANEL_PADDING));
    gap = i > 0 ? fmax(gap, room_for(picture->step)) : gap;
  }
  const RfBox cell = {frame.centre, frame.width + gap, frame.height + 2 * PANEL_PADDING};
  const guint columns = count_columns(pictures->len, cell);
  RfScene *scene = rf_scene_new(options->theme);
  for (guint i = 0; i < pictures->len; i++) {
    const guint row = i / columns;
    const RfPoint shift = {i % columns * cell.width, row * cell.height};
    const RfBox placed = rf_box_at(frame, rf_point_add(frame.centre, shift));
    const double left = rf_box_corner(placed).x;
    add_panel(scene, parts->pdata[i], placed, shift, i + 1);
    if (i > 0)
      add_step_arrow(scene, ((const RfPicture *)pictures->pdata[i])->step,
                     (RfPoint){left - gap + 14, placed.centre.y},
                     (RfPoint){left - 14, placed.centre.y});
  }
  return scene;
}

RfScene *rf_figure_new(const GPtrArray *pictures, const RfExportOptions *options) {
  const RfPicture *last = pictures->pdata[pictures->len - 1];
  RfScene *scene =
      options->figure == RF_FIGURE_STEP ? step_figure(pictures->pdata[0], last, options)
      : options->figure == RF_FIGURE_STRIP
          ? strip_figure(pictures, options)
          : rf_scene_still(last, &(RfView){.theme = options->theme, .traces = options->traces});
  if (options->legend)
    rf_legend_add(scene, rf_scene_bounds(scene), options->traces && last->step != NULL);
  return scene;
}
