#include "ui/diagram/figure/page.h"

const char *const RF_FORMAT_NAMES[] = {"svg",  "pdf",  "png",    "tex", "dot",
                                       "html", "json", "ramify", NULL};
const char *const RF_FIGURE_NAMES[] = {"state",    "step",       "strip", "lineage", "animation",
                                       "sequence", "derivation", "plot",  NULL};

gboolean rf_format_for_path(const char *path, RfFormat *format) {
  const char *dot = strrchr(path, '.');
  for (RfFormat known = 0; dot != NULL && RF_FORMAT_NAMES[known] != NULL; known++) {
    if (g_ascii_strcasecmp(dot + 1, RF_FORMAT_NAMES[known]) == 0) {
      *format = known;
      return TRUE;
    }
  }
  return FALSE;
}

RfBox rf_export_page(RfBox bounds, const RfExportOptions *options) {
  if (options->width == 0)
    return rf_page_box(bounds);
  const RfBox page = rf_box_grow(bounds, RF_FITTED_MARGIN);
  return (RfBox){page.centre, fmin(ceil(page.width), floor(options->width)), ceil(page.height)};
}

RfFigureSize rf_export_measure(const RfScene *scene, const RfExportOptions *options) {
  const RfBox page = rf_export_page(rf_scene_bounds(scene), options);
  return (RfFigureSize){page.width, page.height, rf_scene_least_type(scene)};
}

RfPage rf_export_blank_page(const RfExportOptions *options, const char *title) {
  return (RfPage){RF_EMPTY_BOX,      !options->transparent, options->outlines,
                  options->fragment, options->scale,        title,
                  options->width > 0};
}

GBytes *rf_export_scene(const RfScene *scene, const RfExportOptions *options, const char *title,
                        GError **error) {
  RfPage page = rf_export_blank_page(options, title);
  page.box = rf_export_page(rf_scene_bounds(scene), options);
  switch (options->format) {
  case RF_FORMAT_PDF:
    return rf_render_pdf(scene, &page, error);
  case RF_FORMAT_PNG:
    return rf_render_png(scene, &page, error);
  case RF_FORMAT_TIKZ:
    return rf_render_tikz(scene, &page);
  default:
    return rf_render_svg(scene, &page);
  }
}

double rf_type_size_shown(double points, int *n_decimals) {
  *n_decimals = points > 0 ? MAX(1, (int)ceil(-log10(points))) : 1;
  return floor(points * pow(10, *n_decimals)) / pow(10, *n_decimals);
}
