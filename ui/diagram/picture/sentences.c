#include "ui/diagram/picture/sentences.h"

#include "core/base/error.h"
#include "core/semantics/deadlock.h"
#include "core/semantics/range.h"

enum { SPOKEN_CHARS = 200, LISTED_NAMES = 6, NAME_CHARS = 24, MOST_TITLED = 200 };

static gboolean speak(gpointer sink, RfRole role, const char *text) {
  GString *term = sink;
  g_string_append_printf(term, "%s%s", role == RF_ROLE_COSYMBOL ? "'" : "", text);
  return term->len < SPOKEN_CHARS;
}

static const RfDefinition *agent_of(const RfLocation *location) {
  return location->latest != NULL ? location->latest->constant->definition : NULL;
}

char *rf_location_title(const RfState *state, guint location) {
  const RfLocation *own = &state->locations[location];
  const RfDefinition *agent = state->model->dialect->is_ccs ? agent_of(own) : NULL;
  if (agent == NULL || state->n_locations > MOST_TITLED)
    return g_strdup(own->name);
  for (guint p = 0; p < state->n_locations; p++)
    if (p != location && agent_of(&state->locations[p]) == agent)
      return g_strdup_printf("%s (%s)", agent->name.text, own->name);
  return g_strdup(agent->name.text);
}

char *rf_move_sentence(const RfState *state, const RfMove *move) {
  g_autofree char *at = rf_location_title(state, rf_move_actor(move));
  if (move->kind == RF_MOVE_TAU)
    return g_strdup_printf(_("%s takes an internal step"), at);
  g_autofree char *whole = rf_move_message(state, move);
  g_autofree char *message = rf_shorten(whole, SPOKEN_CHARS);
  g_autofree char *receivers =
      move->kind == RF_MOVE_REACTION && !rf_move_is_broadcast(move)
          ? rf_location_title(state, rf_move_participants(move)[1].location)
          : rf_move_list_receivers(state, move);
  if (rf_move_is_broadcast(move))
    return g_strdup_printf(*receivers != '\0' ? _("%s broadcasts %s to %s")
                                              : _("%s broadcasts %s, and no one hears it"),
                           at, message, receivers);
  if (move->kind == RF_MOVE_REACTION)
    return g_strdup_printf(_("%s sends %s to %s"), at, message, receivers);
  return g_strdup_printf(move->kind == RF_MOVE_OUTPUT ? _("%s sends %s to the environment")
                                                      : _("%s receives %s from the environment"),
                         at, message);
}

char *rf_location_sentence(const RfState *state, guint location) {
  g_autoptr(GString) term = g_string_new(NULL);
  RfPrinter printer = {state->model->store, speak, term};
  rf_print_term(&printer, state->locations[location].term);
  return g_strdup_printf(_("Location %s holds %s"), state->locations[location].name, term->str);
}

char *rf_ranges_sentence(const RfModel *model, const GPtrArray *ranged, const char *between) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < ranged->len; i++) {
    const RfSymbol *symbol = ranged->pdata[i];
    g_autofree char *range = rf_range_describe(model, symbol);
    g_string_append_printf(g_string_append(text, i > 0 ? between : ""),
                           _("Inputs on %s range over %s."), symbol->name.text, range);
  }
  return g_string_free(text, FALSE);
}

char *rf_state_sentence(const RfState *state) {
  g_autofree char *locations = g_strdup_printf(
      ngettext("%u location", "%u locations", state->n_locations), state->n_locations);
  g_autofree char *edges =
      g_strdup_printf(ngettext("%u edge", "%u edges", state->n_edges), state->n_edges);
  g_autofree char *reactions = g_strdup_printf(
      ngettext("%u reaction", "%u reactions", state->n_reactions), state->n_reactions);
  return g_strjoin(" · ", locations, edges, reactions, NULL);
}

/* "p, 1, 2" */
static char *list_locations(const RfFraming *framing, guint node) {
  const guint count = rf_framing_size(framing, node);
  GString *names = g_string_new(NULL);
  for (guint i = 0; i < MIN(count, LISTED_NAMES); i++) {
    g_autofree char *name = rf_shorten(
        framing->nodes[framing->locations[framing->nodes[node].first + i]].name, NAME_CHARS);
    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", name);
  }
  return g_string_free(g_string_append(names, count > LISTED_NAMES ? ", …" : ""), FALSE);
}

static char *bundle_sentence(const RfFraming *framing, const RfLine *line) {
  g_autofree char *one = list_locations(framing, line->ends.a);
  g_autofree char *other = list_locations(framing, line->ends.b);
  const guint n_edges =
      rf_framing_size(framing, line->ends.a) * rf_framing_size(framing, line->ends.b);
  return g_strdup_printf(ngettext("%u edge: each of {%s} is joined to each of {%s}.",
                                  "%u edges: each of {%s} is joined to each of {%s}.", n_edges),
                         n_edges, one, other);
}

static char *frame_sentence(const RfFraming *framing, guint node) {
  const RfFrame *frame = rf_framing_frame(framing, node);
  g_autofree char *names = list_locations(framing, node);
  g_autofree char *ancestor =
      frame->ancestor != NULL ? rf_shorten(frame->ancestor, NAME_CHARS) : NULL;
  g_autofree char *family = ancestor != NULL
                                ? g_strdup_printf(_("{%s} descend from %s."), names, ancestor)
                                : g_strdup_printf(_("{%s} are drawn together."), names);
  return g_strjoin(" ", family,
                   frame->all_meet ? _("Any two members of the frame are joined.") : NULL, NULL);
}

static char *with_reactions(char *sentence, guint count) {
  g_autofree char *owned = sentence;
  g_autofree char *reactions = g_strdup_printf(
      ngettext("Click to fire its %u reaction.", "Click to choose among its %u reactions.", count),
      count);
  return g_strjoin(" ", owned, count > 0 ? reactions : NULL, NULL);
}

/* Only for one that does not show its term. */
static char *card_sentence(const RfPicture *picture, guint location) {
  const RfLook *look = &picture->looks->of[location];
  if (look->problem != NULL)
    return g_strdup_printf(_("The view fails on %s: %s"), look->mark.location, look->problem);
  return look->disc || look->label != NULL || look->mark.name != NULL
             ? rf_location_sentence(picture->state, location)
             : NULL;
}

char *rf_hit_sentence(const RfPicture *picture, RfHit hit) {
  const RfFraming *framing = picture->framing;
  const RfLine *line = hit.kind == RF_HIT_LINE ? &framing->lines[hit.index] : NULL;
  if (line != NULL && rf_line_is_bundle(framing, line))
    return with_reactions(bundle_sentence(framing, line), line->reactions.count);
  if (hit.kind == RF_HIT_CARD || hit.kind == RF_HIT_TAU)
    return card_sentence(picture, hit.index);
  if (hit.kind < RF_HIT_FRAME)
    return NULL;
  const RfFrame *frame = rf_framing_frame(framing, hit.index);
  if (hit.kind == RF_HIT_FOLD)
    return g_strdup(frame->folded ? _("Unfold this frame (Shift+C)")
                                  : _("Fold this frame into one card (C)"));
  return with_reactions(frame_sentence(framing, hit.index),
                        hit.kind == RF_HIT_COUNT ? frame->reactions.count : 0);
}

char *rf_deadlock_sentences(const RfState *state, const char *separator) {
  if (rf_state_has_ended(state))
    return g_strdup(_("The process has ended: nothing waits."));
  g_auto(GStrv) waits = rf_state_list_waits(state);
  GString *text = g_string_new(_("Deadlock."));
  for (gsize i = 0; waits[i] != NULL; i++) {
    g_string_append(text, separator);
    g_string_append_printf(text, _("%s."), waits[i]);
  }
  return g_string_free(text, FALSE);
}

const char *rf_state_sign(const RfState *state) {
  if (rf_state_is_idle(state))
    return _("Idle");
  if (!rf_state_is_stuck(state))
    return NULL;
  return rf_state_has_actions(state) ? _("Can only act")
         : rf_state_has_ended(state) ? _("Has ended")
                                     : _("Deadlock");
}
