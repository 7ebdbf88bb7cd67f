/* The legend, drawn with the picture's own marks. */
#include "ui/diagram/scene/compose.h"

#include <glib/gi18n-lib.h>

#define CAPTION_SIZE 11.0
#define ROW_HEIGHT 21.0
#define LEAST_WIDTH 440.0

static const char *const NAMES[RF_N_KEYS] = {"reaction", "a", "b", "c", "residual"};

const char *rf_legend_caption(RfLegendKey key) {
  static const char *const captions[RF_N_KEYS] = {
      N_("can react"),
      N_("inside one child"),
      N_("between the partners’ children"),
      N_("inherited from a parent"),
      N_("from child to parent"),
  };
  return _(captions[key]);
}

void rf_legend_add_swatch(RfScene *scene, RfLegendKey key, RfPoint centre) {
  const RfPen pen = rf_pen(scene);
  const double reach = RF_SWATCH_WIDTH / 2 - 2;
  const RfCurve line = {{centre.x - reach, centre.y}, centre, {centre.x + reach, centre.y}};
  rf_scene_begin_group(scene, "legend", NAMES[key], NULL);
  if (key == RF_KEY_LIVE) {
    rf_mark_edge(&pen, line, &(RfEdgeLook){.live = 1, .heads = {TRUE, FALSE}});
  } else if (key == RF_KEY_RESIDUAL) {
    g_autoptr(RfText) lambda = rf_text_new_plain("λ", RF_STYLE_ITALIC, 1);
    rf_mark_text(&pen, "label", lambda, line.from, 0, 14, scene->palette.muted);
    rf_mark_arrow(&pen, rf_curve_part(line, 0.3, 1), scene->palette.muted, 1, RF_SOLID);
  } else {
    const RfReason reason = (RfReason)(key - RF_KEY_INSIDE);
    g_autoptr(RfText) letter =
        rf_text_new_plain(rf_reason_letter(reason), RF_STYLE_SANS | RF_STYLE_BOLD, 1);
    rf_mark_edge(&pen, line, &(RfEdgeLook){.fresh = 1, .reason = reason});
    rf_mark_tag(&pen, letter, (RfPoint){line.to.x - 6, centre.y}, reason);
  }
}

void rf_legend_add(RfScene *scene, RfBox bounds, gboolean with_traces) {
  const RfPen pen = rf_pen(scene);
  const double left = bounds.centre.x - bounds.width / 2;
  RfPoint at = {left, bounds.centre.y + bounds.height / 2 + 1.3 * ROW_HEIGHT};
  for (RfLegendKey key = 0; key < (with_traces ? RF_N_KEYS : RF_KEY_INSIDE); key++) {
    g_autoptr(RfText) caption = rf_text_new_plain(rf_legend_caption(key), RF_STYLE_SANS, G_MAXUINT);
    const double width = RF_SWATCH_WIDTH + 5 + caption->width * CAPTION_SIZE;
    if (at.x + width > left + fmax(bounds.width, LEAST_WIDTH))
      at = (RfPoint){left, at.y + ROW_HEIGHT};
    rf_legend_add_swatch(scene, key, (RfPoint){at.x + RF_SWATCH_WIDTH / 2, at.y});
    rf_mark_text(&pen, "caption", caption, (RfPoint){at.x + width, at.y}, 1, CAPTION_SIZE,
                 scene->palette.muted);
    at.x += width + 16;
  }
}
