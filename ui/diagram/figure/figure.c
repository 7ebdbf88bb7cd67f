/* Still figures: one state, a step, or a strip of states. */
#include "ui/diagram/figure/figure.h"

#include <glib/gi18n-lib.h>

#define PANEL_PADDING 18.0
#define LEAST_GAP 76.0
#define MOST_LABEL_WIDTH 400.0
#define FITTED_DROP 34.0
/* Two panels that are wider than this, for their height, stand one above the other. */
#define WIDE_SHAPE 1.9

enum { LABEL_CHARS = 44 };

typedef struct {
  const GPtrArray *pictures;
  const RfExportOptions *options;
  double width; /* 0 unless it is fitted */
  RfScene *scene;
  GPtrArray *parts; /* RfScene, by picture */
  RfBox *frames;    /* by picture: its panel, round the part where that is */
  RfLegend *legend;
} Panels;

static const RfPicture *picture_at(const Panels *panels, guint i) {
  return panels->pictures->pdata[i];
}

RfView rf_figure_view(const RfExportOptions *options) {
  return (RfView){.theme = options->theme,
                  .traces = options->traces,
                  .fanned = options->fanned ? 1 : 0,
                  .watches = TRUE};
}

/* The lines (RfText) of the label of the step that leads to picture @i. */
static GPtrArray *step_label(const Panels *panels, guint i, double width) {
  const RfPicture *picture = picture_at(panels, i);
  GPtrArray *lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, picture->state->model->store,
                     panels->options->terms == RF_TERMS_FULL ? RF_LIMIT_TERM_CHARS : LABEL_CHARS);
  typesetter.script_style = picture->sizes->script_style;
  if (panels->options->figure == RF_FIGURE_STRIP) {
    g_autofree char *number = g_strdup_printf("%u  ", rf_strip_depth(panels->options, i));
    rf_typesetter_add(&typesetter, number, RF_STYLE_SANS | RF_STYLE_BOLD);
  }
  if (picture->step != NULL)
    rf_set_step(&typesetter, picture->step);
  else
    rf_typesetter_add(&typesetter, _("at the start"), RF_STYLE_SANS);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  rf_text_wrap(text, width / picture->sizes->message, lines);
  return lines;
}

static RfBox label_size(const Panels *panels, guint i, const GPtrArray *lines) {
  const double size = picture_at(panels, i)->sizes->message;
  RfBox box = {{0, 0}, 0, lines->len * rf_line_pitch(size)};
  for (guint k = 0; k < lines->len; k++)
    box.width = fmax(box.width, ((const RfText *)lines->pdata[k])->width * size);
  return box;
}

/* The label's lines start at @corner. */
static void add_arrow(const Panels *panels, guint i, RfPoint from, RfPoint to,
                      const GPtrArray *lines, RfPoint corner) {
  const RfPen pen = rf_pen(panels->scene);
  const RfColor ink = panels->scene->palette.ink;
  const double size = picture_at(panels, i)->sizes->message;
  rf_scene_begin_group(pen.scene, "step", NULL, NULL);
  rf_mark_arrow(&pen, (RfCurve){from, rf_point_mix(from, to, 0.5), to}, ink, 1.6, RF_SOLID);
  for (guint k = 0; k < lines->len; k++)
    rf_mark_text(&pen, "label", lines->pdata[k],
                 (RfPoint){corner.x, corner.y + (k + 0.5) * rf_line_pitch(size)}, 0, size, ink);
}

/* Puts the panel of picture @i at @centre. */
static void add_panel(const Panels *panels, guint i, RfPoint centre) {
  RfScene *scene = panels->scene;
  const RfPen pen = rf_pen(scene);
  const guint panel = rf_strip_depth(panels->options, i) + 1;
  scene->panel = panel;
  rf_scene_begin_group(scene, "panel", NULL, NULL);
  rf_mark_box(&pen, "frame", rf_box_at(panels->frames[i], centre), 12, RF_CLEAR,
              rf_color_mix(scene->palette.edge, scene->palette.paper, 0.5), 1, RF_SOLID);
  rf_scene_append(scene, panels->parts->pdata[i], rf_point_sub(centre, panels->frames[i].centre), 1,
                  panel);
}

static void stack(const Panels *panels) {
  const gboolean fitted = panels->width > 0;
  const double x = panels->frames[0].centre.x;
  const double width = panels->frames[0].width;
  double y = rf_box_corner(panels->frames[0]).y;
  for (guint i = 0; i < panels->pictures->len; i++) {
    if (i > 0) {
      g_autoptr(GPtrArray) lines = step_label(panels, i, fmax(width, panels->width) - 30);
      const RfBox label = label_size(panels, i, lines);
      const double gap = fmax(fitted ? FITTED_DROP : LEAST_GAP, label.height + 12);
      const double inset = fitted ? 5 : 14;
      const double left = x + fmin(0, fmax(width / 2 - label.width - 14, -(label.width + 14) / 2));
      add_arrow(panels, i, (RfPoint){left, y + inset}, (RfPoint){left, y + gap - inset}, lines,
                (RfPoint){left + 10, y + (gap - label.height) / 2});
      y += gap;
    }
    add_panel(panels, i, (RfPoint){x, y + panels->frames[i].height / 2});
    y += panels->frames[i].height;
  }
}

static void set_abreast(const Panels *panels) {
  const RfBox frame = panels->frames[0];
  const double inset = panels->width > 0 ? 8 : 14;
  g_autoptr(GPtrArray) lines =
      step_label(panels, 1, panels->width > 0 ? RF_FITTED_PANEL_GAP - inset : MOST_LABEL_WIDTH);
  const RfBox label = label_size(panels, 1, lines);
  const double gap = panels->width > 0 ? RF_FITTED_PANEL_GAP : fmax(LEAST_GAP, label.width + 36);
  const RfPoint end = {frame.centre.x + frame.width / 2, frame.centre.y};
  add_panel(panels, 0, frame.centre);
  add_panel(panels, 1, (RfPoint){frame.centre.x + frame.width + gap, end.y});
  add_arrow(panels, 1, (RfPoint){end.x + inset, end.y}, (RfPoint){end.x + gap - inset, end.y},
            lines, (RfPoint){end.x + (gap - label.width) / 2 - 2, end.y - label.height - 6});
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

/* A strip. Each panel has its number and its step above it, and is as tall as its row needs. */
static void tile(const Panels *panels, guint columns) {
  const RfPen pen = rf_pen(panels->scene);
  const guint count = panels->pictures->len;
  const double width = panels->frames[0].width;
  const double gap = panels->width > 0 ? RF_STRIP_GAP : PANEL_PADDING;
  const double size = picture_at(panels, 0)->sizes->message;
  double top = 0;
  for (guint first = 0; first < count; first += columns) {
    g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    const guint end = MIN(first + columns, count);
    double height = 0;
    guint n_lines = 0;
    for (guint i = first; i < end; i++) {
      g_ptr_array_add(labels, step_label(panels, i, width - 4));
      n_lines = MAX(n_lines, ((const GPtrArray *)labels->pdata[i - first])->len);
      height = fmax(height, panels->frames[i].height);
    }
    top += n_lines * rf_line_pitch(size) + 2;
    for (guint i = first; i < end; i++) {
      const GPtrArray *lines = labels->pdata[i - first];
      const double left = (i - first) * (width + gap);
      panels->frames[i].height = height;
      add_panel(panels, i, (RfPoint){left + width / 2, top + height / 2});
      pen.scene->panel = rf_strip_depth(panels->options, i) + 1;
      rf_scene_begin_group(
          pen.scene, i > 0 || picture_at(panels, 0)->step != NULL ? "step" : "start", NULL, NULL);
      for (guint k = 0; k < lines->len; k++)
        rf_mark_text(&pen, "label", lines->pdata[k],
                     (RfPoint){left + 4, top - 2 - (lines->len - k - 0.5) * rf_line_pitch(size)}, 0,
                     size, pen.scene->palette.ink);
    }
    top += height + gap * 0.7;
  }
  pen.scene->panel = 0;
}

/* The first picture of a step shows its moves, and no traces of the step before. */
static RfView view_of(const Panels *panels, guint i) {
  if (panels->options->figure != RF_FIGURE_STEP || i > 0)
    return rf_figure_view(panels->options);
  const RfStep *step = picture_at(panels, 1)->step;
  return (RfView){
      .theme = panels->options->theme, .focus = {step->moves, step->n_moves}, .watches = TRUE};
}

/* One frame for all keeps untouched cards in line. Fitted pictures may have drifted apart, so each
 * is centred in its panel instead. Returns that frame. */
static RfBox draw_parts(Panels *panels) {
  const double padding = panels->width > 0 ? RF_FITTED_PANEL_PADDING : PANEL_PADDING;
  RfBox shared = RF_EMPTY_BOX;
  for (guint i = 0; i < panels->pictures->len; i++) {
    const RfView view = view_of(panels, i);
    g_ptr_array_add(panels->parts, rf_scene_still(picture_at(panels, i), &view));
    rf_legend_note(panels->legend, picture_at(panels, i), &view);
    panels->frames[i] = rf_box_grow(rf_scene_bounds(panels->parts->pdata[i]), padding);
    shared = rf_box_union(shared, panels->width > 0 ? rf_box_at(panels->frames[i], (RfPoint){0, 0})
                                                    : panels->frames[i]);
  }
  return shared;
}

static void add_panels(Panels *panels, guint columns) {
  const RfBox shared = draw_parts(panels);
  const gboolean fitted = panels->width > 0;
  const gboolean of_step = panels->options->figure == RF_FIGURE_STEP;
  if (columns == 0)
    columns = !of_step ? count_columns(panels->pictures->len, rf_box_grow(shared, PANEL_PADDING))
              : shared.width > WIDE_SHAPE * shared.height ? 1
                                                          : 2;
  /* Stacked panels need share only their width. */
  for (guint i = 0; i < panels->pictures->len; i++) {
    const RfBox own = panels->frames[i];
    panels->frames[i] = (RfBox){{fitted ? own.centre.x : shared.centre.x,
                                 fitted || columns == 1 ? own.centre.y : shared.centre.y},
                                shared.width,
                                columns == 1 || (fitted && !of_step) ? own.height : shared.height};
  }
  if (!of_step)
    tile(panels, columns);
  else
    (columns == 1 ? stack : set_abreast)(panels);
}

RfScene *rf_figure_compose(const GPtrArray *pictures, const RfExportOptions *options, double width,
                           guint columns) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_free);
  g_autofree RfBox *frames = g_new0(RfBox, pictures->len);
  g_autoptr(RfLegend) legend = rf_legend_new();
  Panels panels = {pictures, options, width, NULL, parts, frames, legend};
  if (options->figure == RF_FIGURE_STEP || options->figure == RF_FIGURE_STRIP) {
    panels.scene = rf_scene_new(options->theme);
    add_panels(&panels, columns);
  } else {
    const RfView view = rf_figure_view(options);
    panels.scene = rf_scene_still(picture_at(&panels, pictures->len - 1), &view);
    rf_legend_note(legend, picture_at(&panels, pictures->len - 1), &view);
  }
  const RfBox bounds = rf_box_union(rf_scene_bounds(panels.scene),
                                    panels.scene->shapes->len > 0 ? RF_EMPTY_BOX : (RfBox){0});
  if (options->legend)
    rf_legend_add(panels.scene, bounds,
                  width > 0 ? fmin(width, fmax(bounds.width, RF_LEAST_LEGEND_WIDTH))
                            : fmax(bounds.width, RF_LEAST_LEGEND_WIDTH),
                  legend);
  return panels.scene;
}
