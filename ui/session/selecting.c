/* The intents that select moves and locations, and pick moves for a step. */
#include "ui/session/intents.h"

static guint cycled(guint index, guint count, gint offset) {
  return count == 0         ? RF_NONE
         : index == RF_NONE ? (offset > 0 ? 0 : count - 1)
                            : (index + (offset > 0 ? 1 : count - 1)) % count;
}

static void select_move(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_selection_set_current(&next->selection, intent->move);
}

const RfIntentType RF_SELECT_MOVE = {RF_NEEDS_EXPLORATION, select_move};

static void cycle_moves(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  RfSelection *selection = &next->selection;
  rf_selection_set_previewed(selection, NULL, 0);
  rf_selection_set_current(
      selection, cycled(selection->current, rf_selection_count_moves(selection), intent->offset));
}

const RfIntentType RF_CYCLE_MOVES = {RF_NEEDS_EXPLORATION, cycle_moves};

static void preview(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_selection_set_previewed(&next->selection, intent->numbers, intent->n_numbers);
}

const RfIntentType RF_PREVIEW = {RF_NEEDS_EXPLORATION, preview};

static void set_value(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  effects->has_picked = intent->move >= next->selection.state->n_reactions &&
                        intent->move < rf_selection_count_moves(&next->selection);
  if (effects->has_picked)
    rf_selection_set_value(&next->selection, intent->move, intent->text);
}

const RfIntentType RF_SET_VALUE = {RF_NEEDS_EXPLORATION, set_value};

/* Frees @numbers. */
static void set_picks(RfSession *next, GArray *numbers, RfEffects *effects) {
  rf_selection_set_picks(&next->selection, (const guint *)(gconstpointer)numbers->data,
                         numbers->len);
  g_array_unref(numbers);
  effects->has_picked = TRUE;
}

static void toggle_pick(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const RfSelection *selection = &next->selection;
  if (intent->move >= rf_selection_count_moves(selection))
    return;
  GArray *numbers = rf_selection_list_picks(selection);
  for (guint i = numbers->len; i-- > 0;)
    if (g_array_index(numbers, guint, i) == intent->move)
      g_array_remove_index(numbers, i);
  if (!rf_selection_is_picked(selection, intent->move) &&
      rf_selection_may_pick(selection, intent->move, &effects->refusal))
    g_array_append_val(numbers, intent->move);
  set_picks(next, numbers, effects);
}

const RfIntentType RF_TOGGLE_PICK = {RF_NEEDS_EXPLORATION, toggle_pick};

static void pick_current(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  toggle_pick(next, &(RfIntent){.move = next->selection.current}, effects);
}

const RfIntentType RF_PICK_CURRENT = {RF_NEEDS_EXPLORATION, pick_current};

static void pick_first(RfSession *next, guint count, RfEffects *effects) {
  GArray *numbers = rf_selection_list_picks(&next->selection);
  for (guint i = 0; i < count; i++)
    g_array_append_val(numbers, i);
  set_picks(next, numbers, effects);
}

static void pick_all(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  pick_first(next, rf_selection_count_moves(&next->selection), effects);
}

const RfIntentType RF_PICK_ALL = {RF_NEEDS_EXPLORATION, pick_all};

static void pick_reactions(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const guint count = next->selection.state->n_reactions;
  pick_first(next, count > 0 ? count : rf_selection_count_moves(&next->selection), effects);
}

const RfIntentType RF_PICK_REACTIONS = {RF_NEEDS_EXPLORATION, pick_reactions};

static void select_location(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  next->selection.location =
      intent->location < next->selection.state->n_locations ? intent->location : RF_NONE;
  rf_selection_set_ringed(&next->selection, NULL, 0);
  effects->has_selected = TRUE;
}

const RfIntentType RF_SELECT_LOCATION = {RF_NEEDS_EXPLORATION, select_location};

static void cycle_locations(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const guint location =
      cycled(next->selection.location, next->selection.state->n_locations, intent->offset);
  select_location(next, &(RfIntent){.location = location}, effects);
}

const RfIntentType RF_CYCLE_LOCATIONS = {RF_NEEDS_EXPLORATION, cycle_locations};

static void ring(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_selection_set_ringed(&next->selection, intent->numbers, intent->n_numbers);
}

const RfIntentType RF_RING = {RF_NEEDS_EXPLORATION, ring};

static void deselect(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_selection_set_previewed(&next->selection, NULL, 0);
  rf_selection_set_picks(&next->selection, NULL, 0);
  effects->has_picked = TRUE;
  select_location(next, &(RfIntent){.location = RF_NONE}, effects);
}

const RfIntentType RF_DESELECT = {RF_NEEDS_EXPLORATION, deselect};
