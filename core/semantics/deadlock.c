#include "core/semantics/deadlock.h"

#include "core/base/error.h"

enum { LISTED_LOCATIONS = 12, LISTED_OFFERS = 4, NAME_CHARS = 40 };

gboolean rf_state_is_deadlock(const RfState *state) {
  return rf_state_is_stuck(state) && !rf_state_has_actions(state);
}

gboolean rf_state_has_ended(const RfState *state) {
  for (guint i = 0; i < state->n_locations; i++)
    if (state->locations[i].sum->n_offers > 0)
      return FALSE;
  return TRUE;
}

static char *describe_offers(const RfSum *sum) {
  g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < sum->n_offers && phrases->len <= LISTED_OFFERS; i++) {
    const RfProc *prefix = sum->offers[i].prefix;
    g_autofree char *phrase =
        phrases->len == LISTED_OFFERS
            ? g_strdup("…")
            : g_strdup_printf(prefix->kind == RF_PROC_OUTPUT ? _("to send %s") : _("to receive %s"),
                              prefix->symbol->name.text);
    if (!g_ptr_array_find_with_equal_func(phrases, phrase, g_str_equal, NULL))
      g_ptr_array_add(phrases, g_steal_pointer(&phrase));
  }
  g_ptr_array_add(phrases, NULL);
  return g_strjoinv(_(" or "), (GStrv)phrases->pdata);
}

static char *describe_wait(const RfLocation *location, const RfState *first) {
  const RfTerm *origin = first->locations[location->origin].term;
  g_autofree char *offers = describe_offers(location->sum);
  if (origin->definition == NULL)
    return g_strdup_printf(_("Location %s waits %s"), location->name, offers);
  g_autofree char *term = rf_term_to_string(first->model, origin);
  g_autofree char *name = rf_shorten(term, NAME_CHARS);
  return g_strdup_printf(_("%s, at location %s, waits %s"), name, location->name, offers);
}

GStrv rf_state_list_waits(const RfState *state, const RfState *first) {
  GPtrArray *sentences = g_ptr_array_new();
  guint n_waiting = 0;
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++)
    if (at->sum->n_offers > 0 && n_waiting++ < LISTED_LOCATIONS)
      g_ptr_array_add(sentences, describe_wait(at, first));
  if (n_waiting > LISTED_LOCATIONS)
    g_ptr_array_add(sentences, g_strdup_printf(_("Other locations that wait: %u"),
                                               n_waiting - LISTED_LOCATIONS));
  g_ptr_array_add(sentences, NULL);
  return (GStrv)g_ptr_array_free(sentences, FALSE);
}
