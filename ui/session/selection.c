#include "ui/session/selection.h"

#include "core/semantics/binder-range.h"
#include "core/semantics/range.h"

static void picks_clear(gpointer data) {
  RfPicks *picks = data;
  rf_move_set_free(picks->set);
  g_hash_table_unref(picks->numbers);
}

static void picks_unref(RfPicks *picks) {
  g_atomic_rc_box_release_full(picks, picks_clear);
}

static GArray *numbers_new(const guint *numbers, guint count) {
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), numbers, count);
}

static GHashTable *values_new(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

RfSelection rf_selection_new(RfState *state, const RfSelection *before) {
  RfSelection selection = {state != NULL ? rf_state_ref(state) : NULL,
                           g_array_new(FALSE, FALSE, sizeof(RfPort)),
                           before != NULL ? g_hash_table_ref(before->values) : values_new(),
                           .previewed = numbers_new(NULL, 0),
                           .location = RF_NONE,
                           .ringed = numbers_new(NULL, 0),
                           .focused = g_array_new(FALSE, FALSE, sizeof(RfMove))};
  for (RfPort port = {0, 0}; state != NULL && port.location < state->n_locations; port.location++)
    for (port.offer = 0; port.offer < state->locations[port.location].sum->n_offers; port.offer++)
      if (rf_state_port_is_public(state, port))
        g_array_append_val(selection.ports, port);
  if (state != NULL && before != NULL && before->location != RF_NONE)
    selection.location =
        rf_state_find_location(state, before->state->locations[before->location].name);
  selection.current = rf_selection_count_moves(&selection) > 0 ? 0 : RF_NONE;
  return selection;
}

RfSelection rf_selection_copy(const RfSelection *selection) {
  return (RfSelection){selection->state != NULL ? rf_state_ref(selection->state) : NULL,
                       g_array_ref(selection->ports),
                       g_hash_table_ref(selection->values),
                       selection->current,
                       selection->picks != NULL ? g_atomic_rc_box_acquire(selection->picks) : NULL,
                       g_array_ref(selection->previewed),
                       selection->location,
                       g_array_ref(selection->ringed),
                       g_array_ref(selection->focused)};
}

void rf_selection_clear(RfSelection *selection) {
  g_clear_pointer(&selection->picks, picks_unref);
  g_clear_pointer(&selection->state, rf_state_unref);
  g_array_unref(selection->ports);
  g_hash_table_unref(selection->values);
  g_array_unref(selection->previewed);
  g_array_unref(selection->ringed);
  g_array_unref(selection->focused);
}

guint rf_selection_count_moves(const RfSelection *selection) {
  return selection->state != NULL ? selection->state->n_reactions + selection->ports->len : 0;
}

static RfPort port_at(const RfSelection *selection, guint number) {
  return g_array_index(selection->ports, RfPort, number - selection->state->n_reactions);
}

static char *value_key(const RfSelection *selection, RfPort port) {
  return g_strconcat(selection->state->locations[port.location].name, " ",
                     rf_state_offer(selection->state, port)->prefix->symbol->name.text, NULL);
}

static const char *typed_value(const RfSelection *selection, RfPort port) {
  g_autofree char *key = value_key(selection, port);
  return g_hash_table_lookup(selection->values, key);
}

static const RfValue *example_value(const RfSelection *selection, RfPort port) {
  const RfOffer *offer = rf_state_offer(selection->state, port);
  const RfProc *prefix = offer->prefix;
  g_autoptr(GPtrArray) own =
      prefix->ranges != NULL
          ? rf_offer_values(selection->state->model, offer, &(gboolean){FALSE}, NULL)
          : NULL;
  return own != NULL && own->len > 0
             ? own->pdata[0]
             : rf_range_example(selection->state->model, prefix->symbol, prefix->n_items);
}

gboolean rf_selection_move(const RfSelection *selection, guint number, RfMove *move,
                           GError **error) {
  const RfState *state = selection->state;
  if (number < state->n_reactions) {
    *move = state->reactions[number];
    return TRUE;
  }
  const RfPort port = port_at(selection, number);
  const RfValue *example = example_value(selection, port);
  const char *typed = rf_state_offer(state, port)->prefix->kind == RF_PROC_INPUT && example != NULL
                          ? typed_value(selection, port)
                          : NULL;
  const RfValue *value = typed != NULL ? rf_model_read_value(state->model, typed, error) : NULL;
  if (typed == NULL || value != NULL)
    return rf_move_for_port(state, port, value != NULL ? value : example, move, error);
  rf_move_for_port(state, port, example, move, NULL);
  return FALSE;
}

char *rf_selection_value(const RfSelection *selection, guint number) {
  const char *typed = typed_value(selection, port_at(selection, number));
  return typed != NULL ? g_strdup(typed)
                       : rf_value_to_string(example_value(selection, port_at(selection, number)));
}

guint rf_selection_count_picked(const RfSelection *selection) {
  return selection->picks != NULL ? selection->picks->set->moves->len : 0;
}

gboolean rf_selection_is_picked(const RfSelection *selection, guint number) {
  return selection->picks != NULL &&
         g_hash_table_contains(selection->picks->numbers, GUINT_TO_POINTER(number));
}

gboolean rf_selection_may_pick(const RfSelection *selection, guint number, GError **error) {
  RfMove move;
  return rf_selection_move(selection, number, &move, error) &&
         (selection->picks == NULL || rf_selection_is_picked(selection, number) ||
          rf_move_set_admits(selection->picks->set, &move, error));
}

/* The default choice is not marked, so that a picture at rest is the one exported. */
static void refocus(RfSelection *selection) {
  const GArray *previewed = selection->previewed;
  g_array_unref(selection->focused);
  if (previewed->len == 0 && selection->picks != NULL) {
    selection->focused = g_array_ref(selection->picks->set->moves);
    return;
  }
  const guint count = previewed->len > 0                   ? previewed->len
                      : rf_selection_has_choice(selection) ? 1
                                                           : 0;
  selection->focused = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(RfMove)), count);
  for (guint i = 0; i < count; i++)
    rf_selection_move(selection,
                      previewed->len > 0 ? g_array_index(previewed, guint, i) : selection->current,
                      &g_array_index(selection->focused, RfMove, i), NULL);
}

RfFocus rf_selection_focus(const RfSelection *selection) {
  const gboolean has_ringed = selection->ringed->len > 0;
  return (RfFocus){.moves = (const RfMove *)(gconstpointer)selection->focused->data,
                   .n_moves = selection->focused->len,
                   .previewed = selection->previewed->len > 0,
                   .locations = has_ringed ? &g_array_index(selection->ringed, guint, 0)
                                           : &selection->location,
                   .n_locations = has_ringed                       ? selection->ringed->len
                                  : selection->location != RF_NONE ? 1
                                                                   : 0};
}

void rf_selection_set_current(RfSelection *selection, guint number) {
  if (number >= rf_selection_count_moves(selection) || number == selection->current)
    return;
  selection->current = number;
  refocus(selection);
}

void rf_selection_set_picks(RfSelection *selection, const guint *numbers, guint count) {
  RfPicks *picks = g_atomic_rc_box_new(RfPicks);
  *picks = (RfPicks){rf_move_set_new(selection->state), g_hash_table_new(NULL, NULL)};
  for (guint i = 0; i < count; i++) {
    RfMove move;
    if (rf_selection_move(selection, numbers[i], &move, NULL) &&
        rf_move_set_add(picks->set, &move, NULL))
      g_hash_table_insert(picks->numbers, GUINT_TO_POINTER(numbers[i]),
                          GUINT_TO_POINTER(picks->set->moves->len - 1));
  }
  if (picks->set->moves->len == 0)
    g_clear_pointer(&picks, picks_unref);
  g_clear_pointer(&selection->picks, picks_unref);
  selection->picks = picks;
  refocus(selection);
}

GArray *rf_selection_list_picks(const RfSelection *selection) {
  GArray *numbers = g_array_set_size(numbers_new(NULL, 0), rf_selection_count_picked(selection));
  GHashTableIter iter;
  gpointer number = NULL;
  gpointer place = NULL;
  if (selection->picks != NULL)
    for (g_hash_table_iter_init(&iter, selection->picks->numbers);
         g_hash_table_iter_next(&iter, &number, &place);)
      g_array_index(numbers, guint, GPOINTER_TO_UINT(place)) = GPOINTER_TO_UINT(number);
  return numbers;
}

static void copy_value(gpointer key, gpointer text, gpointer values) {
  g_hash_table_insert(values, g_strdup(key), g_strdup(text));
}

/* A picked input now receives the new value, or is picked no longer. */
void rf_selection_set_value(RfSelection *selection, guint number, const char *text) {
  g_autoptr(GHashTable) old = g_steal_pointer(&selection->values);
  g_autoptr(GArray) picked = rf_selection_list_picks(selection);
  selection->values = values_new();
  g_hash_table_foreach(old, copy_value, selection->values);
  g_hash_table_insert(selection->values, value_key(selection, port_at(selection, number)),
                      g_strdup(text));
  rf_selection_set_picks(selection, (const guint *)(gconstpointer)picked->data, picked->len);
}

/* Returns whether it differs. */
static gboolean replace_numbers(GArray **slot, const guint *numbers, guint count, guint end) {
  for (guint i = 0; i < count; i++)
    count = numbers[i] < end ? count : 0;
  if (count == (*slot)->len &&
      (count == 0 || memcmp(numbers, (*slot)->data, count * sizeof(guint)) == 0))
    return FALSE;
  g_array_unref(*slot);
  *slot = numbers_new(numbers, count);
  return TRUE;
}

void rf_selection_set_previewed(RfSelection *selection, const guint *numbers, guint count) {
  if (replace_numbers(&selection->previewed, numbers, count, rf_selection_count_moves(selection)))
    refocus(selection);
}

void rf_selection_set_ringed(RfSelection *selection, const guint *locations, guint count) {
  replace_numbers(&selection->ringed, locations, count, selection->state->n_locations);
}
