#include "ui/diagram/chart/plot.h"

#include "core/base/error.h"

#define SIZE 11.0
#define NAME_SIZE 13.0
#define HEADER 22.0
#define AXIS_HEIGHT 20.0
#define LEFT 46.0
#define RIGHT 12.0
#define LEAST_TICK_GAP 44.0

enum { NAME_CHARS = 40, TICK_CHARS = 7 };

typedef struct {
  guint node;
  RfState *state;
  const RfValue *const *values;
} Sample;

struct RfPlot {
  GArray *samples; /* Sample, by step */
};

static void sample_clear(gpointer sample) {
  rf_state_unref(((Sample *)sample)->state);
}

RfPlot *rf_plot_new(void) {
  RfPlot *plot = g_new(RfPlot, 1);
  plot->samples = g_array_new(FALSE, FALSE, sizeof(Sample));
  g_array_set_clear_func(plot->samples, sample_clear);
  return plot;
}

void rf_plot_free(RfPlot *plot) {
  g_array_unref(plot->samples);
  g_free(plot);
}

static Sample *sample_at(const RfPlot *plot, guint step) {
  return &g_array_index(plot->samples, Sample, step);
}

void rf_plot_follow(RfPlot *plot, const RfHistory *history, guint last) {
  g_autoptr(GArray) path = rf_history_path(history, last);
  for (guint i = 0; i < path->len; i++) {
    const guint node = g_array_index(path, guint, i);
    RfState *state = rf_history_node(history, node)->state;
    if (i < plot->samples->len && sample_at(plot, i)->state != state)
      g_array_set_size(plot->samples, i);
    if (i == plot->samples->len)
      g_array_append_vals(plot->samples,
                          &(Sample){node, rf_state_ref(state), rf_state_watch(state, NULL)}, 1);
    sample_at(plot, i)->node = node;
  }
  g_array_set_size(plot->samples, path->len);
}

static double x_of(const RfPlot *plot, RfPlotView view, guint step) {
  return LEFT + (view.width - LEFT - RIGHT) * step / MAX(plot->samples->len - 1, 1);
}

guint rf_plot_node_at(const RfPlot *plot, RfPlotView view, double x) {
  const double last = plot->samples->len - 1;
  const double step = round((x - LEFT) / fmax(view.width - LEFT - RIGHT, 1) * last);
  return sample_at(plot, (guint)CLAMP(step, 0, last))->node;
}

/* By step: a number is its own height, and other values are numbered as they first occur. One that
 * failed is NAN. Sets the steps of the lowest and the highest, which stay RF_NONE if all failed. */
static double *find_heights(const RfPlot *plot, guint row, guint extremes[2]) {
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  double *heights = g_new(double, plot->samples->len);
  gboolean are_numbers = TRUE;
  for (guint i = 0; i < plot->samples->len; i++) {
    const RfValue *value = sample_at(plot, i)->values[row];
    are_numbers &= value == NULL || value->kind <= RF_VALUE_BOOLEAN;
    if (value != NULL && !g_hash_table_contains(numbers, value))
      g_hash_table_insert(numbers, (gpointer)value, GUINT_TO_POINTER(g_hash_table_size(numbers)));
  }
  for (guint i = 0; i < plot->samples->len; i++) {
    const RfValue *value = sample_at(plot, i)->values[row];
    heights[i] = value == NULL ? NAN
                 : are_numbers ? (double)value->number
                               : GPOINTER_TO_UINT(g_hash_table_lookup(numbers, value));
    if (value != NULL && (extremes[0] == RF_NONE || heights[i] < heights[extremes[0]]))
      extremes[0] = i;
    if (value != NULL && (extremes[1] == RF_NONE || heights[i] > heights[extremes[1]]))
      extremes[1] = i;
  }
  return heights;
}

static void add_line(const RfPen *pen, const char *role, RfPoint from, RfPoint to, RfColor color,
                     double width) {
  rf_mark_line(pen, role, (RfCurve){from, rf_point_mix(from, to, 0.5), to}, color, width, RF_SOLID);
}

static void add_word(const RfPen *pen, const char *word, RfPoint at, double align) {
  g_autoptr(RfText) text = rf_text_new_plain(word, RF_STYLE_SANS, TICK_CHARS);
  rf_mark_text(pen, "tick", text, at, align, SIZE, pen->scene->palette.muted);
}

static void add_heading(const RfPen *pen, const RfPlot *plot, guint row, RfPlotView view,
                        double y) {
  const Sample *marked = sample_at(plot, view.marked);
  const RfWatched *watched = marked->state->model->watched->pdata[row];
  g_autofree char *name = rf_shorten(watched->name, NAME_CHARS);
  g_autofree char *value = rf_watched_value_text(marked->values[row]);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, (guint)fmax(view.width / NAME_SIZE * 1.5, TICK_CHARS));
  rf_typesetter_add(&typesetter, name, RF_STYLE_SANS);
  rf_typesetter_add(&typesetter, ": ", RF_STYLE_SANS);
  rf_typesetter_add(&typesetter, value, RF_STYLE_SANS | RF_STYLE_BOLD);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  rf_mark_text(pen, "name", text, (RfPoint){LEFT, y}, 0, NAME_SIZE, pen->scene->palette.ink);
}

/* A value holds until the next step, so the line is one of stairs. */
static void add_row(const RfPen *pen, const RfPlot *plot, guint row, RfPlotView view) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor color = rf_tint(palette, (RfHue){RF_HUE_NUMBERED, 2 * row}).hue;
  const double bottom = (row + 1) * (view.row_height + HEADER);
  guint extremes[2] = {RF_NONE, RF_NONE};
  g_autofree double *ys = find_heights(plot, row, extremes);
  rf_scene_begin_group(pen->scene, "watch", NULL, NULL);
  add_heading(pen, plot, row, view, bottom - view.row_height - HEADER / 2);
  if (extremes[0] == RF_NONE)
    return;
  const double low = ys[extremes[0]];
  const double span = ys[extremes[1]] - low;
  for (guint i = 0; i < plot->samples->len; i++)
    ys[i] = bottom - 6 -
            (view.row_height - 9) * (span > 0       ? (ys[i] - low) / span
                                     : isnan(ys[i]) ? NAN
                                                    : 0.5);
  for (int k = 0; k < (span > 0 ? 2 : 1); k++) {
    g_autofree char *value = rf_watched_value_text(sample_at(plot, extremes[k])->values[row]);
    const double y = ys[extremes[k]];
    add_line(pen, "grid", (RfPoint){LEFT, y}, (RfPoint){view.width - RIGHT, y},
             rf_color_mix(palette->edge, palette->paper, 0.5), 0.8);
    add_word(pen, value, (RfPoint){LEFT - 5, y}, 1);
  }
  for (guint first = 0, i = 1; i <= plot->samples->len; i++) {
    const gboolean is_last = i == plot->samples->len;
    if (!is_last && ys[i] == ys[first])
      continue;
    const RfPoint corner = {x_of(plot, view, is_last ? i - 1 : i), ys[first]};
    if (!isnan(corner.y))
      add_line(pen, "line", (RfPoint){x_of(plot, view, first), corner.y}, corner, color, 2);
    if (!is_last && !isnan(corner.y + ys[i]))
      add_line(pen, "line", corner, (RfPoint){corner.x, ys[i]}, color, 2);
    first = i;
  }
  if (!isnan(ys[view.marked]))
    rf_mark_box(pen, "dot", (RfBox){{x_of(plot, view, view.marked), ys[view.marked]}, 7, 7},
                G_MAXDOUBLE, color, RF_CLEAR, 0, RF_SOLID);
}

static void add_axis(const RfPen *pen, const RfPlot *plot, RfPlotView view, double y) {
  const RfColor color = pen->scene->palette.muted;
  guint pitch = 1;
  for (guint turn = 0;
       x_of(plot, view, pitch) - LEFT < LEAST_TICK_GAP && pitch < plot->samples->len; turn++)
    pitch = turn % 3 == 1 ? pitch * 5 / 2 : pitch * 2;
  rf_scene_begin_group(pen->scene, "axis", NULL, NULL);
  add_line(pen, "line", (RfPoint){LEFT, y}, (RfPoint){view.width - RIGHT, y}, color, 0.9);
  add_word(pen, _("step"), (RfPoint){LEFT - 10, y + 12}, 1);
  for (guint step = 0; step < plot->samples->len; step += pitch) {
    g_autofree char *number = g_strdup_printf("%u", step);
    const double x = x_of(plot, view, step);
    add_line(pen, "line", (RfPoint){x, y}, (RfPoint){x, y + 4}, color, 0.9);
    add_word(pen, number, (RfPoint){x, y + 12}, 0.5);
  }
}

double rf_plot_height(guint n_watched, double row_height) {
  return n_watched * (row_height + HEADER) + AXIS_HEIGHT;
}

RfScene *rf_scene_plot(const RfPlot *plot, RfTheme theme, RfPlotView view) {
  const RfPen pen = rf_pen(rf_scene_new(theme));
  const guint n_rows = sample_at(plot, 0)->state->model->watched->len;
  const double bottom = rf_plot_height(n_rows, view.row_height) - AXIS_HEIGHT;
  const double x = x_of(plot, view, view.marked);
  rf_scene_begin_group(pen.scene, "now", NULL, NULL);
  if (view.marked + 1 < plot->samples->len)
    add_line(&pen, "line", (RfPoint){x, HEADER}, (RfPoint){x, bottom}, pen.scene->palette.selection,
             1);
  for (guint row = 0; row < n_rows; row++)
    add_row(&pen, plot, row, view);
  add_axis(&pen, plot, view, bottom);
  return pen.scene;
}
