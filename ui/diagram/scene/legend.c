/* The legend, drawn with the picture's own marks. */
#include "ui/diagram/scene/legend.h"

#define CAPTION_SIZE 11.0
#define ROW_HEIGHT 21.0
#define LOOK_WIDTH 22.0

static const char *const NAMES[RF_N_KEYS] = {
    "look",   "label", "arrow",    "hidden", "reaction", "ring", "broadcast", "fired",
    "bundle", "frame", "all-meet", "a",      "b",        "c",    "residual",  "children"};

static double swatch_width(const RfLegendEntry *entry) {
  return entry->key == RF_KEY_POINTER || entry->is_varied || entry->key == RF_KEY_LIVE ||
                 entry->key >= RF_KEY_FIRED
             ? RF_SWATCH_WIDTH
             : LOOK_WIDTH;
}

static void add_look_swatch(const RfPen *pen, const RfLegendEntry *entry, RfPoint centre) {
  static const char *const roles[] = {"first", "second", "third"};
  const RfPalette *palette = &pen->scene->palette;
  const RfBox box = {centre, entry->is_disc ? 16 : 20, entry->is_disc ? 16 : 15};
  for (guint i = 0; i < (entry->is_varied ? G_N_ELEMENTS(roles) : 1); i++) {
    const RfTint tint = rf_tint(palette, entry->hues[i]);
    rf_mark_box(
        pen, roles[i],
        rf_box_at(box, (RfPoint){centre.x + (entry->is_varied ? 9.0 * i - 9 : 0), centre.y}),
        entry->is_disc ? G_MAXDOUBLE : 4, entry->key == RF_KEY_LOOK ? tint.face : palette->card,
        tint.hue, 1.1, entry->key == RF_KEY_HIDDEN ? RF_FINE_DASHED : tint.dash);
  }
  g_autoptr(RfText) sample = rf_text_new_plain("#", RF_STYLE_SANS, 1);
  if (entry->key == RF_KEY_LABEL)
    rf_mark_text(pen, "label", sample, (RfPoint){centre.x, centre.y + 0.5}, 0.5, RF_NAME_SIZE,
                 palette->ink);
}

static void add_frame_swatch(const RfPen *pen, RfLegendKey key, RfPoint centre) {
  const RfPalette *palette = &pen->scene->palette;
  const RfFrameLook look = {.own = rf_numbered_tint(palette, RF_NONE),
                            .lambda = key == RF_KEY_CHILDREN ? 1 : 0,
                            .all_meet = key == RF_KEY_ALL_MEET};
  rf_mark_frame(pen, (RfBox){centre, RF_SWATCH_WIDTH - 8, RF_SWATCH_HEIGHT - 2}, &look);
}

void rf_legend_add_swatch(RfScene *scene, const RfLegendEntry *entry, RfPoint centre) {
  const RfLegendKey key = entry->key;
  const RfPen pen = rf_pen(scene);
  const double reach = RF_SWATCH_WIDTH / 2 - (key == RF_KEY_BUNDLE ? 6 : 2);
  const RfCurve line = {{centre.x - reach, centre.y}, centre, {centre.x + reach, centre.y}};
  rf_scene_begin_group(scene, "legend", NAMES[key], NULL);
  if (key == RF_KEY_POINTER) {
    rf_mark_pointer(&pen, line);
  } else if (key < RF_KEY_LIVE) {
    add_look_swatch(&pen, entry, centre);
  } else if (key == RF_KEY_RING) {
    rf_mark_tau(&pen, (RfBox){centre, 7, 7, TRUE}, TRUE, TRUE, 0);
  } else if (key == RF_KEY_BROADCAST) {
    g_autoptr(RfScene) badge = rf_scene_new(scene->palette.theme);
    const RfPen own = rf_pen(badge);
    const RfPoint at = rf_tau_box((RfBox){0}, FALSE).centre;
    rf_scene_begin_group(badge, "legend", NAMES[key], NULL);
    rf_mark_tau(&own, (RfBox){{-at.x, -at.y}}, FALSE, TRUE, 0);
    rf_scene_append(scene, badge, centre, 0.76, 0);
  } else if (key == RF_KEY_FIRED) {
    rf_mark_fired(&pen, rf_curve_part(line, 0.1, 0.9));
    rf_mark_edge(&pen, line, &(RfEdgeLook){0});
  } else if (key == RF_KEY_LIVE) {
    rf_mark_edge(&pen, line, &(RfEdgeLook){.live = 1, .heads = {TRUE, FALSE}});
  } else if (key == RF_KEY_BUNDLE) {
    rf_mark_edge(&pen, line, &(RfEdgeLook){.bundle = TRUE});
    rf_mark_band_end(&pen, "start", line.from, (RfBox){{line.from.x - 8, centre.y}, 16, 16});
    rf_mark_band_end(&pen, "end", line.to, (RfBox){{line.to.x + 8, centre.y}, 16, 16});
  } else if (key == RF_KEY_FRAME || key == RF_KEY_ALL_MEET || key == RF_KEY_CHILDREN) {
    add_frame_swatch(&pen, key, centre);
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

void rf_legend_add(RfScene *scene, RfBox bounds, double width, const RfLegend *legend) {
  const RfPen pen = rf_pen(scene);
  const double left = bounds.centre.x - bounds.width / 2;
  RfPoint at = {left, bounds.centre.y + bounds.height / 2 + 1.3 * ROW_HEIGHT};
  for (guint i = 0; i < legend->len; i++) {
    const RfLegendEntry *entry = &g_array_index(legend, RfLegendEntry, i);
    const double indent = swatch_width(entry) + 5;
    g_autoptr(RfText) caption = rf_text_new_plain(entry->caption, RF_STYLE_SANS, G_MAXUINT);
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
    rf_text_wrap(caption, (width - indent) / CAPTION_SIZE, lines);
    const double own = indent + caption->width * CAPTION_SIZE;
    if (at.x > left && at.x + own > left + width)
      at = (RfPoint){left, at.y + ROW_HEIGHT};
    rf_legend_add_swatch(scene, entry, (RfPoint){at.x + swatch_width(entry) / 2, at.y});
    for (guint k = 0; k < lines->len; k++) {
      at.y += k > 0 ? rf_line_pitch(CAPTION_SIZE) : 0;
      rf_mark_text(&pen, "caption", lines->pdata[k], (RfPoint){at.x + indent, at.y}, 0,
                   CAPTION_SIZE, scene->palette.muted);
    }
    at.x += own + 16;
  }
}
