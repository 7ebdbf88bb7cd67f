/* Unlike the explorer, a page tells states apart by their locations' names, which it shows and its
 * address holds. A finite model recurs all the same: on a cycle no location splits, and an only
 * child keeps its parent's name. */
#include "ui/diagram/handout/stops.h"

static void stop_free(gpointer data) {
  RfStop *stop = data;
  rf_state_unref(stop->state);
  g_clear_pointer(&stop->step, rf_step_unref);
  g_array_unref(stop->families);
  g_clear_pointer(&stop->spots, g_array_unref);
  g_clear_pointer(&stop->taken, g_hash_table_unref);
  g_array_unref(stop->onward);
  g_clear_pointer(&stop->picture, rf_picture_unref);
  g_free(stop);
}

RfStops rf_stops_new(void) {
  return (RfStops){g_ptr_array_new_with_free_func(stop_free),
                   g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

void rf_stops_clear(RfStops *stops) {
  g_ptr_array_unref(stops->all);
  g_hash_table_unref(stops->numbers);
}

static guint renumber(GHashTable *scopes, guint scope) {
  if (scope != RF_PUBLIC && !g_hash_table_contains(scopes, GUINT_TO_POINTER(scope)))
    g_hash_table_insert(scopes, GUINT_TO_POINTER(scope),
                        GUINT_TO_POINTER(g_hash_table_size(scopes) + 1));
  return GPOINTER_TO_UINT(g_hash_table_lookup(scopes, GUINT_TO_POINTER(scope)));
}

/* All that a state's future depends on, with its scopes numbered as they come. */
char *rf_stop_key(const RfState *state) {
  g_autoptr(GHashTable) scopes = g_hash_table_new(NULL, NULL);
  GString *key = g_string_new(NULL);
  const gboolean has_states = state->model->view->len > 0 || !rf_model_may_split(state->model);
  g_string_printf(key, "%u", state->last_number);
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++) {
    g_autofree char *term = rf_term_to_string(state->model, at->term);
    g_string_append_printf(key, "\n%s %u %zu %s", at->name, at->origin, strlen(term), term);
    /* A location that is no constant has the colour of the last that it was. */
    if (at->latest != NULL && at->identity == NULL && has_states) {
      g_autofree char *call = rf_term_to_string(state->model, at->latest->constant);
      g_string_append_printf(
          key, " %s",
          state->model->view->len > 0 ? call : at->latest->constant->definition->name.text);
    }
    for (gsize i = 0; at->privacy != NULL && i < at->privacy->n_bindings; i++) {
      const RfBinding binding = at->privacy->bindings[i];
      g_string_append_printf(key, " %u:%u", binding.symbol, renumber(scopes, binding.scope));
      g_string_append_printf(key, ":%u", renumber(scopes, binding.insulation));
    }
  }
  for (guint e = 0; e < state->n_edges; e++)
    g_string_append_printf(key, "\n%u-%u", state->edges[e].a, state->edges[e].b);
  return g_string_free(key, FALSE);
}

guint rf_stops_enter(RfStops *stops, const char *key, RfSubject subject) {
  gpointer number = NULL;
  if (g_hash_table_lookup_extended(stops->numbers, key, NULL, &number))
    return GPOINTER_TO_UINT(number);
  const RfStop stop = {rf_state_ref(subject.state),
                       subject.step != NULL ? rf_step_ref(subject.step) : NULL,
                       g_array_ref((GArray *)subject.families), .number = stops->all->len,
                       .onward = g_array_new(FALSE, FALSE, sizeof(guint))};
  g_hash_table_insert(stops->numbers, g_strdup(key), GUINT_TO_POINTER(stops->all->len));
  g_ptr_array_add(stops->all, g_memdup2(&stop, sizeof stop));
  return stops->all->len - 1;
}
