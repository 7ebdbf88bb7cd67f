#include "ui/widgets/base/wording.h"

#include "ui/widgets/base/common.h"

enum { MESSAGE_CHARS = 40, OUTCOME_CHARS = 64 };

char *rf_move_markup(const RfState *state, const RfMove *move) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, MESSAGE_CHARS);
  if (move->kind == RF_MOVE_INPUT)
    rf_print_prefix(&typesetter.printer, rf_state_offer(state, move->at)->prefix,
                    rf_state_offer(state, move->at)->env);
  else
    rf_set_message(&typesetter, state, move, NULL);
  g_autofree char *message = rf_typesetter_finish_markup(&typesetter);
  g_autofree char *from = rf_location_markup(&state->locations[move->at.location]);
  g_autofree char *to = move->kind == RF_MOVE_REACTION
                            ? rf_location_markup(&state->locations[move->partner.location])
                            : NULL;
  return to != NULL ? g_strdup_printf("%s → %s   %s", from, to, message)
                    : g_strdup_printf("%s   %s", from, message);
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
