#include "ui/diagram/chart/descent.h"

#define TERM_SIZE 14.0

enum { NAME_CHARS = 20, TERM_CHARS = 18 };

static void generation_clear(gpointer generation) {
  g_free(((RfGeneration *)generation)->lanes);
}

GArray *rf_generations_new(const RfHistory *history, guint last) {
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
    g_array_index(generations, RfGeneration, i) = (RfGeneration){node, lanes};
    first = at->step != NULL ? at->step->first : NULL;
    later = lanes;
  }
  return generations;
}

RfChip rf_chip_new(const RfState *state, guint location, RfTerms terms, GHashTable *ambiguous) {
  const gboolean full = terms == RF_TERMS_FULL;
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, full ? RF_LIMIT_TERM_CHARS : TERM_CHARS);
  if (terms != RF_TERMS_NAMES)
    rf_set_term(&typesetter, state, location, ambiguous);
  RfChip chip = {&state->locations[location],
                 rf_text_new_plain(state->locations[location].name, RF_STYLE_SANS | RF_STYLE_BOLD,
                                   full ? RF_LIMIT_TERM_CHARS : NAME_CHARS),
                 rf_typesetter_finish(&typesetter)};
  chip.width = ceil(chip.name->width * RF_NAME_SIZE + chip.term->width * TERM_SIZE +
                    2 * RF_CHIP_PADDING + 7);
  return chip;
}

void rf_chip_clear(RfChip *chip) {
  rf_text_unref(chip->name);
  rf_text_unref(chip->term);
}

void rf_mark_chip(const RfPen *pen, const RfChip *chip, RfPoint centre) {
  const RfPalette *palette = &pen->scene->palette;
  const RfLook look = rf_location_look(palette, chip->location);
  const RfBox box = {centre, chip->width, RF_LANE_CHIP_HEIGHT};
  rf_scene_begin_group(pen->scene, "location", chip->location->name, NULL);
  rf_mark_box(pen, "frame", box, 7, rf_color_mix(palette->card, look.hue, 0.16), look.hue, 1.2,
              RF_SOLID);
  rf_mark_chip_text(pen, chip->name, chip->term, box, 1, TERM_SIZE, look, palette->ink);
}
