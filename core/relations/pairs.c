/* A bisimulation, as pairs of states. */
#include "core/relations/compare.h"

static RfState *realise(RfSpace *space, guint number, GHashTable *known) {
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(guint));
  guint label = 0;
  for (guint at = number; !g_hash_table_contains(known, GUINT_TO_POINTER(at));
       at = rf_space_parent(space, at, &label))
    g_array_append_val(path, at);
  for (guint i = path->len; i-- > 0;) {
    const guint at = g_array_index(path, guint, i);
    RfState *parent =
        g_hash_table_lookup(known, GUINT_TO_POINTER(rf_space_parent(space, at, &label)));
    g_autoptr(RfStep) step = rf_space_realise(space, parent, label, at);
    if (step == NULL)
      return NULL;
    g_hash_table_insert(known, GUINT_TO_POINTER(at), rf_state_ref(step->after));
  }
  return g_hash_table_lookup(known, GUINT_TO_POINTER(number));
}

static GHashTable *known_states(const RfSpace *space) {
  GHashTable *known = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)rf_state_unref);
  g_hash_table_insert(known, GUINT_TO_POINTER(0), rf_state_ref(space->first));
  return known;
}

static GPtrArray *pairs_by_class(const RfVerdict *verdict, guint most, guint64 *total) {
  const RfClasses *classes = verdict->game->classes;
  const guint n_first = (guint)verdict->game->spaces[0]->counts.states;
  const guint n_second = (guint)verdict->game->spaces[1]->counts.states;
  /* The second's states of each class, as linked lists counted from 1. */
  g_autofree guint *heads = g_new0(guint, classes->partition->splits.length);
  g_autofree guint *sizes = g_new0(guint, classes->partition->splits.length);
  g_autofree guint *next = g_new0(guint, n_second);
  g_autoptr(GHashTable) firsts = known_states(verdict->game->spaces[0]);
  g_autoptr(GHashTable) seconds = known_states(verdict->game->spaces[1]);
  GPtrArray *pairs = g_ptr_array_new_with_free_func((GDestroyNotify)rf_game_position_unref);
  for (guint q = n_second; q-- > 0;) {
    const guint block = classes->partition->blocks[classes->reduced_states[n_first + q]];
    next[q] = heads[block];
    heads[block] = q + 1;
    sizes[block]++;
  }
  *total = 0;
  for (guint p = 0; p < n_first; p++) {
    const guint block = classes->partition->blocks[classes->reduced_states[p]];
    *total += sizes[block];
    for (guint q = heads[block]; q != 0 && pairs->len < most; q = next[q - 1]) {
      RfState *first = realise(verdict->game->spaces[0], p, firsts);
      RfState *second = realise(verdict->game->spaces[1], q - 1, seconds);
      if (first != NULL && second != NULL)
        g_ptr_array_add(pairs, rf_game_position_new(first, second, NULL));
    }
  }
  return pairs;
}

GPtrArray *rf_verdict_pairs(RfVerdict *verdict, guint most, guint64 *total) {
  if (verdict->answer != RF_YES ||
      (verdict->game->localized != NULL ? verdict->depth != RF_NONE
                                        : verdict->game->classes == NULL))
    return NULL;
  if (verdict->game->localized == NULL)
    return pairs_by_class(verdict, most, total);
  GPtrArray *pairs = rf_localized_relation(verdict->game->localized);
  *total = pairs->len;
  g_ptr_array_set_size(pairs, (gint)MIN(pairs->len, most));
  return pairs;
}

static void append_state(GString *out, const RfState *state) {
  RfPrinter printer = rf_printer_for_string(state->model->store, g_string_append(out, "{"));
  for (guint i = 0; i < state->n_locations; i++) {
    g_string_append_printf(out, " %s: ", state->locations[i].name);
    rf_print_term(&printer, state->locations[i].term);
    g_string_append_c(out, ';');
  }
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++)
    g_string_append_printf(out, " %s -- %s;", state->locations[edge->a].name,
                           state->locations[edge->b].name);
  g_string_append(out, " }");
}

char *rf_game_position_to_string(const RfGamePosition *position, const RfRelation *relation) {
  GString *out = g_string_new(NULL);
  const char *between = "  with E = ";
  append_state(out, position->states[0]);
  g_string_append_printf(out, "  %s  ", relation->sign);
  append_state(out, position->states[1]);
  for (guint p = 0; position->related != NULL && p < position->states[0]->n_locations; p++) {
    for (guint q = 0; q < position->states[1]->n_locations; q++) {
      if (!rf_game_position_relates(position, p, q))
        continue;
      g_string_append_printf(out, "%s%s:%s", between, position->states[0]->locations[p].name,
                             position->states[1]->locations[q].name);
      between = ",";
    }
  }
  return g_string_free(out, FALSE);
}
