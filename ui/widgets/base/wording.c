#include "ui/widgets/base/wording.h"

#include "ui/diagram/scene/tint.h"
#include "ui/widgets/base/common.h"

enum { MESSAGE_CHARS = 40, OUTCOME_CHARS = 64 };

char *rf_location_markup(const RfState *state, const RfLooks *looks, guint location) {
  const RfPalette palette = rf_palette(RF_THEME_LIGHT);
  const RfLook *look = looks != NULL && looks->state == state ? &looks->of[location] : NULL;
  const RfHue hue =
      look != NULL ? look->hue : (RfHue){RF_HUE_FAMILY, state->locations[location].origin};
  g_autofree char *title = look != NULL && look->mark.name != NULL
                               ? g_strdup(look->mark.name)
                               : rf_location_title(state, location);
  return g_markup_printf_escaped("<span color='#%06x'>●</span>\u202f<b>%s</b>",
                                 rf_color_pack(rf_tint(&palette, hue).hue), title);
}

char *rf_move_markup(const RfState *state, const RfLooks *looks, const RfMove *move) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, MESSAGE_CHARS);
  if (move->kind == RF_MOVE_INPUT)
    rf_print_prefix(&typesetter.printer,
                    rf_state_offer(state, rf_move_participants(move)[0])->prefix,
                    rf_state_offer(state, rf_move_participants(move)[0])->env);
  else
    rf_set_message(&typesetter, state, move, NULL);
  g_autofree char *message = rf_typesetter_finish_markup(&typesetter);
  GString *markup = g_string_new(NULL);
  RF_EACH_PARTICIPANT (port, move) {
    g_autofree char *name = rf_location_markup(state, looks, port->location);
    g_string_append_printf(markup, "%s%s",
                           port == rf_move_participants(move)       ? ""
                           : port == rf_move_participants(move) + 1 ? " → "
                                                                    : ", ",
                           name);
  }
  g_string_append_printf(markup, "   %s", message);
  return g_string_free(markup, FALSE);
}

char *rf_outcome_markup(const RfState *state, const RfMove *move) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, OUTCOME_CHARS);
  rf_set_outcome(&typesetter, state, move);
  return rf_typesetter_finish_markup(&typesetter);
}

char *rf_term_markup(const RfState *state, guint location, guint most_chars) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, most_chars);
  rf_set_term(&typesetter, state, location, NULL);
  return rf_typesetter_finish_markup(&typesetter);
}
