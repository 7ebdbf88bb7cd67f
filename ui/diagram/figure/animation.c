/* A run as an animated SVG: a film of each of its steps, over one legend. */
#include "ui/diagram/figure/figure.h"

GBytes *rf_figure_animate(const GPtrArray *pictures, const RfExportOptions *options, RfPage page,
                          RfFigureSize *size) {
  const RfFilmOptions filming = {rf_figure_view(options), options->theme};
  g_autoptr(GPtrArray) films = g_ptr_array_new_with_free_func((GDestroyNotify)rf_film_free);
  RfBox bounds = RF_EMPTY_BOX;
  g_autoptr(RfLegend) legend = rf_legend_new();
  for (guint i = 0; i < pictures->len; i++) {
    RfFilm *film = rf_film_new(i > 0 ? pictures->pdata[i - 1] : NULL, pictures->pdata[i], &filming);
    g_ptr_array_add(films, film);
    bounds = rf_box_union(bounds, film->bounds);
    if (options->legend)
      rf_legend_note(legend, pictures->pdata[i], &filming.view);
  }
  g_autoptr(RfScene) backdrop = rf_scene_new(options->theme);
  rf_legend_add(backdrop, bounds,
                options->width > 0 ? bounds.width : fmax(bounds.width, RF_LEAST_LEGEND_WIDTH),
                legend);
  bounds = rf_box_union(bounds, rf_scene_bounds(backdrop));
  const double scale = rf_figure_scale(bounds, RF_NAME_SIZE, options);
  backdrop = rf_figure_scaled(backdrop, scale);
  page.box = rf_export_page((RfBox){rf_point_along((RfPoint){0, 0}, bounds.centre, scale),
                                    bounds.width * scale, bounds.height * scale},
                            options);
  if (size != NULL)
    *size = (RfFigureSize){page.box.width, page.box.height, scale * RF_NAME_SIZE};
  return rf_render_animated_svg(backdrop, films, scale, &page);
}
