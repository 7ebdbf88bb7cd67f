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

static char *describe_offer(RfStore *store, const RfOffer *offer) {
  g_autoptr(GString) message = g_string_new(offer->prefix->symbol->name.text);
  RfPrinter printer = rf_printer_for_string(store, message);
  if (offer->value != NULL)
    rf_print_arguments(&printer, offer->value);
  g_autofree char *start = rf_shorten(message->str, NAME_CHARS);
  return g_strdup_printf(
      offer->prefix->kind == RF_PROC_OUTPUT ? _("to send %s") : _("to receive %s"), start);
}

static char *describe_offers(RfStore *store, const RfSum *sum) {
  g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < sum->n_offers && phrases->len <= LISTED_OFFERS; i++) {
    g_autofree char *phrase =
        phrases->len == LISTED_OFFERS ? g_strdup("…") : describe_offer(store, &sum->offers[i]);
    if (!g_ptr_array_find_with_equal_func(phrases, phrase, g_str_equal, NULL))
      g_ptr_array_add(phrases, g_steal_pointer(&phrase));
  }
  g_ptr_array_add(phrases, NULL);
  return g_strjoinv(_(" or "), (GStrv)phrases->pdata);
}

/* Is @wanted in @proc? Before any prefix, a part of a composition is not the definition itself. */
static gboolean lies_in(const RfProc *wanted, const RfProc *proc, gboolean prefixed,
                        GHashTable *seen) {
  if (proc == wanted)
    return TRUE;
  if ((!prefixed && (proc->kind == RF_PROC_JOINED || proc->kind == RF_PROC_APART ||
                     proc->kind == RF_PROC_GRAPH)) ||
      proc->n_children == 0 || !g_hash_table_add(seen, (gpointer)proc))
    return FALSE;
  if (proc->kind == RF_PROC_APPLY)
    return lies_in(wanted, proc->expansion, prefixed, seen);
  for (guint i = 0; i < proc->n_children; i++)
    if (lies_in(wanted, proc->children[i], prefixed || rf_proc_is_prefix(proc), seen))
      return TRUE;
  return FALSE;
}

/* The constant that @term is, or is in the middle of; NULL if there is none. */
static const RfDefinition *definition_of(const RfModel *model, const RfTerm *term) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < model->definitions->len && term->definition == NULL; i++) {
    const RfDefinition *definition = model->definitions->pdata[i];
    if (definition->hole == NULL && lies_in(term->proc, definition->body, FALSE, seen) &&
        (definition->n_params == 0 || rf_env_lookup(term->env, definition->params[0]) != NULL))
      return definition;
  }
  return term->definition;
}

static char *describe_wait(const RfModel *model, const RfLocation *location) {
  const RfTerm constant = {.env = location->term->env,
                           .definition = definition_of(model, location->term)};
  g_autofree char *offers = describe_offers(model->store, location->sum);
  if (constant.definition == NULL)
    return g_strdup_printf(_("Location %s waits %s"), location->name, offers);
  g_autofree char *term = rf_term_to_string(model, &constant);
  g_autofree char *name = rf_shorten(term, NAME_CHARS);
  return g_strdup_printf(_("%s, at location %s, waits %s"), name, location->name, offers);
}

GStrv rf_state_list_waits(const RfState *state) {
  GPtrArray *sentences = g_ptr_array_new();
  guint n_waiting = 0;
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++)
    if (at->sum->n_offers > 0 && n_waiting++ < LISTED_LOCATIONS)
      g_ptr_array_add(sentences, describe_wait(state->model, at));
  if (n_waiting > LISTED_LOCATIONS)
    g_ptr_array_add(sentences, g_strdup_printf(_("Other locations that wait: %u"),
                                               n_waiting - LISTED_LOCATIONS));
  g_ptr_array_add(sentences, NULL);
  return (GStrv)g_ptr_array_free(sentences, FALSE);
}
