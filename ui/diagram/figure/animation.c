/* A run as an animated SVG: the window's own animation, sampled. */
#include "ui/diagram/figure/figure.h"

/* A viewer cannot pause an animation, so it plays slower than the window, and rests after each
 * step. */
#define STEP_SECONDS (1.6 * RF_STEP_MILLISECONDS / 1000)
#define REST_SECONDS 1.3

enum { SENDING_FRAMES = 9, SPLITTING_FRAMES = 25 };

static void segment_clear(gpointer segment) {
  g_ptr_array_unref(((RfSegment *)segment)->frames);
}

static RfSegment *add_segment(GArray *segments, double seconds, double hold) {
  const RfSegment segment = {g_ptr_array_new_with_free_func((GDestroyNotify)rf_scene_free), seconds,
                             hold};
  g_array_append_val(segments, segment);
  return &g_array_index(segments, RfSegment, segments->len - 1);
}

/* Sending shows the state before and the rest the state after, so each is a segment of its own. */
static void sample_step(GArray *segments, const RfPicture *before, const RfPicture *after,
                        const RfView *view) {
  const double cut = RF_PHASE_ENDS[RF_PHASE_SEND];
  const RfSegment *segment = add_segment(segments, cut * STEP_SECONDS, 0);
  for (int i = 0; i < SENDING_FRAMES; i++)
    g_ptr_array_add(segment->frames,
                    rf_scene_step(before, after, rf_mix(0, cut, i / (SENDING_FRAMES - 1.0)), view));
  segment = add_segment(segments, (1 - cut) * STEP_SECONDS, REST_SECONDS);
  for (int i = 0; i < SPLITTING_FRAMES; i++)
    g_ptr_array_add(
        segment->frames,
        rf_scene_step(before, after, rf_mix(cut + 1e-6, 1, i / (SPLITTING_FRAMES - 1.0)), view));
}

static RfBox animation_bounds(const GArray *segments) {
  RfBox bounds = RF_EMPTY_BOX;
  for (guint i = 0; i < segments->len; i++) {
    const GPtrArray *frames = g_array_index(segments, RfSegment, i).frames;
    for (guint k = 0; k < frames->len; k++)
      bounds = rf_box_union(bounds, rf_scene_bounds(frames->pdata[k]));
  }
  return bounds;
}

static void scale_animation(const GArray *segments, double scale) {
  for (guint i = 0; i < segments->len; i++) {
    const GPtrArray *frames = g_array_index(segments, RfSegment, i).frames;
    for (guint k = 0; k < frames->len; k++)
      frames->pdata[k] = rf_figure_scaled(frames->pdata[k], scale);
  }
}

GBytes *rf_figure_animate(const GPtrArray *pictures, const RfExportOptions *options, RfPage page,
                          RfFigureSize *size) {
  const RfView view = rf_figure_view(options);
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(RfSegment));
  g_array_set_clear_func(segments, segment_clear);
  g_ptr_array_add(add_segment(segments, 0, REST_SECONDS)->frames,
                  rf_scene_still(pictures->pdata[0], &view));
  for (guint i = 1; i < pictures->len; i++)
    sample_step(segments, pictures->pdata[i - 1], pictures->pdata[i], &view);
  g_array_index(segments, RfSegment, segments->len - 1).hold += REST_SECONDS;

  g_autoptr(RfScene) backdrop = rf_scene_new(options->theme);
  const RfBox bounds = animation_bounds(segments);
  guint keys = 0;
  for (guint i = 0; i < pictures->len && options->legend; i++)
    keys |= rf_legend_keys(pictures->pdata[i], &view);
  rf_legend_add(backdrop, bounds,
                options->width > 0 ? bounds.width : fmax(bounds.width, RF_LEAST_LEGEND_WIDTH),
                keys);
  const double scale =
      rf_figure_scale(rf_box_union(bounds, rf_scene_bounds(backdrop)), RF_NAME_SIZE, options);
  scale_animation(segments, scale);
  backdrop = rf_figure_scaled(backdrop, scale);
  page.box =
      rf_export_page(rf_box_union(animation_bounds(segments), rf_scene_bounds(backdrop)), options);
  if (size != NULL)
    *size = (RfFigureSize){page.box.width, page.box.height, scale * RF_NAME_SIZE};
  return rf_render_animated_svg(backdrop, segments, &page);
}
