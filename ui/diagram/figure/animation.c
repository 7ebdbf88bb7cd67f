/* A run as a film: the window's own animation, sampled. */
#include "ui/diagram/figure/figure.h"

/* A viewer cannot pause a film, so it plays slower than the window, and rests after each step. */
#define STEP_SECONDS (1.6 * RF_STEP_MILLISECONDS / 1000)
#define REST_SECONDS 1.3

enum { SENDING_FRAMES = 9, SPLITTING_FRAMES = 25 };

static void shot_clear(gpointer shot) {
  g_ptr_array_unref(((RfShot *)shot)->frames);
}

static RfShot *add_shot(GArray *shots, double seconds, double hold) {
  const RfShot shot = {g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_free), seconds,
                       hold};
  g_array_append_val(shots, shot);
  return &g_array_index(shots, RfShot, shots->len - 1);
}

/* Sending shows the state before and the rest the state after, so each is a shot of its own. */
static void film_step(GArray *shots, const RfPicture *before, const RfPicture *after,
                      const RfView *view) {
  const double cut = RF_PHASE_ENDS[RF_PHASE_SEND];
  const RfShot *shot = add_shot(shots, cut * STEP_SECONDS, 0);
  for (int i = 0; i < SENDING_FRAMES; i++)
    g_ptr_array_add(shot->frames,
                    rf_scene_step(before, after, rf_mix(0, cut, i / (SENDING_FRAMES - 1.0)), view));
  shot = add_shot(shots, (1 - cut) * STEP_SECONDS, REST_SECONDS);
  for (int i = 0; i < SPLITTING_FRAMES; i++)
    g_ptr_array_add(
        shot->frames,
        rf_scene_step(before, after, rf_mix(cut + 1e-6, 1, i / (SPLITTING_FRAMES - 1.0)), view));
}

static RfBox film_bounds(const GArray *shots) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < shots->len; i++) {
    const GPtrArray *frames = g_array_index(shots, RfShot, i).frames;
    for (guint k = 0; k < frames->len; k++)
      bounds = rf_box_union(bounds, rf_scene_bounds(frames->pdata[k]));
  }
  return bounds;
}

static void scale_film(const GArray *shots, double scale) {
  for (guint i = 0; i < shots->len; i++) {
    const GPtrArray *frames = g_array_index(shots, RfShot, i).frames;
    for (guint k = 0; k < frames->len; k++)
      frames->pdata[k] = rf_figure_scaled(frames->pdata[k], scale);
  }
}

GBytes *rf_figure_animate(const GPtrArray *pictures, const RfExportOptions *options, RfPage page,
                          RfFigureSize *size) {
  const RfView view = rf_figure_view(options);
  g_autoptr(GArray) shots = g_array_new(FALSE, FALSE, sizeof(RfShot));
  g_array_set_clear_func(shots, shot_clear);
  g_ptr_array_add(add_shot(shots, 0, REST_SECONDS)->frames,
                  rf_scene_still(pictures->pdata[0], &view));
  for (guint i = 1; i < pictures->len; i++)
    film_step(shots, pictures->pdata[i - 1], pictures->pdata[i], &view);
  g_array_index(shots, RfShot, shots->len - 1).hold += REST_SECONDS;

  g_autoptr(RfScene) backdrop = rf_scene_new(options->theme);
  const RfBox bounds = film_bounds(shots);
  guint keys = 0;
  for (guint i = 0; i < pictures->len && options->legend; i++)
    keys |= rf_legend_keys(pictures->pdata[i], &view);
  rf_legend_add(backdrop, bounds,
                options->width > 0 ? bounds.width : fmax(bounds.width, RF_LEAST_LEGEND_WIDTH),
                keys);
  const double scale =
      rf_figure_scale(rf_box_union(bounds, rf_scene_bounds(backdrop)), RF_NAME_SIZE, options);
  scale_film(shots, scale);
  backdrop = rf_figure_scaled(backdrop, scale);
  page.box = rf_export_page(rf_box_union(film_bounds(shots), rf_scene_bounds(backdrop)), options);
  if (size != NULL)
    *size = (RfFigureSize){page.box.width, page.box.height, scale * RF_NAME_SIZE};
  return rf_render_film(backdrop, shots, &page);
}
