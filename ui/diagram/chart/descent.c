#include "ui/diagram/chart/descent.h"

#define TERM_SIZE 14.0
#define FITTED_TERM_SIZE 13.0
#define STACKED_PADDING 4.0
#define RECEDING 0.58

enum { NAME_CHARS = 20, TERM_CHARS = 18 };

static void generation_clear(gpointer generation) {
  g_free(((RfGeneration *)generation)->lanes);
  rf_looks_unref(((RfGeneration *)generation)->looks);
}

GArray *rf_generations_new(const RfHistory *history, guint last, const RfChartStyle *style) {
  const guint count = MIN(rf_history_node(history, last)->depth, RF_LIMIT_LINEAGE_STEPS) + 1;
  GArray *generations = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(RfGeneration)), count);
  g_array_set_clear_func(generations, generation_clear);
  const guint *first = NULL;
  const RfLanes *later = NULL;
  for (guint i = count, node = last; i-- > 0; node = rf_history_node(history, node)->parent) {
    const RfHistoryNode *at = rf_history_node(history, node);
    RfLanes *lanes = g_new0(RfLanes, at->state->n_locations);
    for (guint p = 0; p < at->state->n_locations; p++)
      lanes[p] = first == NULL ? (RfLanes){p, p}
                               : (RfLanes){later[first[p]].first, later[first[p + 1] - 1].last};
    g_array_index(generations, RfGeneration, i) =
        (RfGeneration){node, lanes, rf_looks_new(at->state, style->styling)};
    if (style->legend != NULL)
      rf_legend_note_looks(style->legend, g_array_index(generations, RfGeneration, i).looks);
    first = at->step != NULL ? at->step->first : NULL;
    later = lanes;
  }
  return generations;
}

RfChip rf_chip_new(const RfLooks *looks, guint location, RfChipStyle chips, GHashTable *ambiguous) {
  const RfLook *look = &looks->of[location];
  const RfChartStyle *style = chips.style;
  RfTypesetter typesetter;
  rf_chart_typeset(style, &typesetter, looks->state->model->store, TERM_CHARS);
  if (look->label != NULL)
    rf_typesetter_add(&typesetter, look->label, RF_STYLE_SANS);
  else if (style->terms != RF_TERMS_NAMES && !look->disc)
    rf_set_term(&typesetter, looks->state, location, ambiguous);
  RfChip chip = {
      look,
      looks->state->locations[location].name,
      look->mark.name != NULL
          ? rf_text_new_written(look->mark.name, RF_STYLE_SANS | RF_STYLE_BOLD, TRUE)
          : rf_text_new_plain(look->mark.location, RF_STYLE_SANS | RF_STYLE_BOLD,
                              style->terms == RF_TERMS_FULL ? RF_LIMIT_TERM_CHARS : NAME_CHARS),
      rf_typesetter_finish(&typesetter),
      look->mark.name != NULL ? RF_GIVEN_NAME_SIZE : RF_NAME_SIZE,
      chips.is_stacked};
  const double size = chip.is_stacked ? FITTED_TERM_SIZE : TERM_SIZE;
  const double name = chip.name->width * chip.name_size;
  const double rest = chip.is_stacked ? 2 * STACKED_PADDING : name + 2 * RF_CHIP_PADDING + 7;
  if (style->width > 0)
    chip.term = rf_glossary_fit(chips.glossary, chip.term, (chips.most_width - rest) / size);
  chip.width = ceil(rest + fmax(chip.term->width * size, chip.is_stacked ? name : 0));
  return chip;
}

void rf_chip_clear(RfChip *chip) {
  rf_text_unref(chip->name);
  rf_text_unref(chip->term);
}

void rf_mark_chip(const RfPen *pen, const RfChip *chip, RfPoint centre) {
  const RfPalette *palette = &pen->scene->palette;
  const RfTint tint = rf_tint(palette, chip->look->hue);
  const RfBox box = {centre, chip->width,
                     chip->is_stacked ? RF_STACKED_CHIP_HEIGHT : RF_LANE_CHIP_HEIGHT};
  const double reach = box.width / 2 - RF_CHIP_PADDING;
  rf_scene_begin_group(pen->scene, "location", chip->location, NULL);
  rf_mark_box(pen, "frame", box, 7,
              tint.is_strong ? tint.face : rf_color_mix(palette->card, tint.hue, 0.16), tint.hue,
              chip->look->mark.highlighted ? 2.8 : 1.2, tint.dash);
  if (chip->is_stacked) {
    rf_mark_text(pen, "name", chip->name,
                 (RfPoint){centre.x, centre.y - (chip->term->runs->len > 0 ? 8.5 : 0)}, 0.5,
                 chip->name_size, tint.name);
    rf_mark_text(pen, "term", chip->term, (RfPoint){centre.x, centre.y + 7.5}, 0.5,
                 FITTED_TERM_SIZE, tint.label);
    return;
  }
  rf_mark_text(pen, "name", chip->name, (RfPoint){centre.x - reach, centre.y + 0.4}, 0,
               chip->name_size, tint.name);
  rf_mark_text(pen, "term", chip->term, (RfPoint){centre.x + reach, centre.y + 0.2}, 1, TERM_SIZE,
               tint.label);
}

RfPen rf_chart_pen(RfPen pen, const RfLooks *looks, guint location) {
  if (looks->has_highlights && !looks->of[location].mark.highlighted)
    pen.dim = fmax(pen.dim, RECEDING);
  return pen;
}
