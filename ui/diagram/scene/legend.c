/* The legend, drawn with the picture's own marks. */
#include "ui/diagram/scene/compose.h"

#include <glib/gi18n-lib.h>

#define CAPTION_SIZE 11.0
#define ROW_HEIGHT 21.0

static const char *const NAMES[RF_N_KEYS] = {"reaction", "bundle", "frame",    "all-meet", "a",
                                             "b",        "c",      "residual", "children"};

const char *rf_legend_caption(RfLegendKey key) {
  static const char *const captions[RF_N_KEYS] = {
      N_("can react"),
      N_("each joined to each"),
      N_("one family; says nothing of edges"),
      N_("members all meet"),
      N_("inside one child"),
      N_("between the partners’ children"),
      N_("inherited from a parent"),
      N_("from child to parent"),
      N_("a parent’s children"),
  };
  return _(captions[key]);
}

static guint keys_of_frames(const RfFraming *framing, gboolean traces) {
  guint keys = 0;
  for (const RfFrame *frame = framing->frames; frame < framing->frames + framing->n_frames;
       frame++) {
    keys |= frame->reactions.count > 0 ? 1U << RF_KEY_LIVE : 0;
    if (frame->folded)
      continue;
    keys |= !frame->all_meet && !frame->is_trace && (frame->fired == RF_NONE || !traces)
                ? 1U << RF_KEY_FRAME
                : 0;
    keys |= frame->all_meet ? 1U << RF_KEY_ALL_MEET : 0;
    keys |= traces && frame->is_new ? 1U << RF_KEY_INSIDE : 0;
    keys |= traces && frame->fired != RF_NONE ? 1U << RF_KEY_CHILDREN : 0;
  }
  return keys;
}

guint rf_legend_keys(const RfPicture *picture, const RfView *view) {
  const RfFraming *framing = picture->framing;
  guint keys = keys_of_frames(framing, view->traces);
  for (const RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++) {
    const gboolean shown = view->traces || line->kind != RF_LINE_TRACE || line->reactions.count > 0;
    keys |= line->reactions.count > 0 ? 1U << RF_KEY_LIVE : 0;
    keys |= shown && rf_line_is_bundle(framing, line) ? 1U << RF_KEY_BUNDLE : 0;
    keys |= view->traces && line->is_new ? 1U << (RF_KEY_INSIDE + line->reason) : 0;
  }
  const RfStep *step = view->traces && view->fanned > 0 ? picture->step : NULL;
  for (guint e = 0; step != NULL && e < step->after->n_edges; e++)
    keys |= rf_step_edge_is_new(step, e) ? 1U << (RF_KEY_INSIDE + step->reasons[e]) : 0;
  return keys |
         (view->traces && !view->ghostless && picture->ghosts->len > 0 ? 1U << RF_KEY_RESIDUAL : 0);
}

static void add_frame_swatch(const RfPen *pen, RfLegendKey key, RfPoint centre) {
  const RfPalette *palette = &pen->scene->palette;
  const RfFrameLook look = {.own = rf_numbered_look(palette, RF_NONE),
                            .lambda = key == RF_KEY_CHILDREN ? 1 : 0,
                            .all_meet = key == RF_KEY_ALL_MEET};
  g_autoptr(RfText) lambda = rf_text_new_plain("λ", RF_STYLE_SANS | RF_STYLE_BOLD, 1);
  rf_mark_frame(pen, (RfBox){centre, RF_SWATCH_WIDTH - 8, RF_SWATCH_HEIGHT - 2}, &look);
  if (key == RF_KEY_CHILDREN)
    rf_mark_text(pen, "label", lambda, centre, 0.5, RF_NAME_SIZE, palette->muted);
}

void rf_legend_add_swatch(RfScene *scene, RfLegendKey key, RfPoint centre) {
  const RfPen pen = rf_pen(scene);
  const double reach = RF_SWATCH_WIDTH / 2 - (key == RF_KEY_BUNDLE ? 6 : 2);
  const RfCurve line = {{centre.x - reach, centre.y}, centre, {centre.x + reach, centre.y}};
  rf_scene_begin_group(scene, "legend", NAMES[key], NULL);
  if (key == RF_KEY_LIVE) {
    rf_mark_edge(&pen, line, &(RfEdgeLook){.live = 1, .heads = {TRUE, FALSE}});
  } else if (key == RF_KEY_BUNDLE) {
    rf_mark_edge(&pen, line, &(RfEdgeLook){.bundle = TRUE});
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

void rf_legend_add(RfScene *scene, RfBox bounds, double width, guint keys) {
  const RfPen pen = rf_pen(scene);
  const double left = bounds.centre.x - bounds.width / 2;
  RfPoint at = {left, bounds.centre.y + bounds.height / 2 + 1.3 * ROW_HEIGHT};
  for (RfLegendKey key = 0; key < RF_N_KEYS; key++) {
    if (!(keys >> key & 1))
      continue;
    g_autoptr(RfText) caption = rf_text_new_plain(rf_legend_caption(key), RF_STYLE_SANS, G_MAXUINT);
    const double own = RF_SWATCH_WIDTH + 5 + caption->width * CAPTION_SIZE;
    if (at.x > left && at.x + own > left + width)
      at = (RfPoint){left, at.y + ROW_HEIGHT};
    rf_legend_add_swatch(scene, key, (RfPoint){at.x + RF_SWATCH_WIDTH / 2, at.y});
    rf_mark_text(&pen, "caption", caption, (RfPoint){at.x + own, at.y}, 1, CAPTION_SIZE,
                 scene->palette.muted);
    at.x += own + 16;
  }
}
