/* Positions of the game on real locations, and the plays that lead from one to the next. */
#include "core/base/error.h"
#include "core/game/rules.h"

RfGamePosition *rf_game_position_new(RfState *first, RfState *second, guint8 *related) {
  RfGamePosition *position = g_atomic_rc_box_new(RfGamePosition);
  *position = (RfGamePosition){{rf_state_ref(first), rf_state_ref(second)}, related};
  return position;
}

RfGamePosition *rf_game_position_ref(RfGamePosition *position) {
  return g_atomic_rc_box_acquire(position);
}

static void position_clear(gpointer data) {
  RfGamePosition *position = data;
  rf_state_unref(position->states[0]);
  rf_state_unref(position->states[1]);
  g_free(position->related);
}

void rf_game_position_unref(RfGamePosition *position) {
  g_atomic_rc_box_release_full(position, position_clear);
}

static GError *no_such_location(const RfState *state, guint side, const char *name) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < MIN(state->n_locations, 12); i++)
    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", state->locations[i].name);
  return rf_error_hint(rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                    side == 0 ? _("the first process has no location “%s”")
                                              : _("the second process has no location “%s”"),
                                    name),
                       _("its locations are %s"),
                       g_string_append(names, state->n_locations > 12 ? ", …" : "")->str);
}

RfGamePosition *rf_game_position_parse(RfState *first, RfState *second, const char *text,
                                       GError **error) {
  if (MAX(first->n_locations, second->n_locations) > RF_LIMIT_RELATED_LOCATIONS)
    return rf_fail(error, rf_too_large_to_relate());
  g_autoptr(RfGamePosition) position = rf_game_position_new(
      first, second, g_new0(guint8, (gsize)first->n_locations * second->n_locations));
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
  g_autoptr(GString) bare = g_string_new(composed);
  g_string_replace(bare, " ", "", 0);
  g_autoptr(GPtrArray) pairs = rf_split_outside_brackets(bare->str, ',');
  for (guint i = 0; i < pairs->len && bare->len > 0; i++) {
    g_autoptr(GPtrArray) names = rf_split_outside_brackets(pairs->pdata[i], ':');
    guint ends[2];
    if (names->len != 2)
      return rf_fail(error, rf_error_hint(rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                                       _("“%s” is not a pair of locations"),
                                                       (const char *)pairs->pdata[i]),
                                          _("write the relation as 1:1,2:2")));
    for (guint side = 0; side < 2; side++) {
      ends[side] = rf_state_find_location(position->states[side], names->pdata[side]);
      if (ends[side] == RF_NONE)
        return rf_fail(error, no_such_location(position->states[side], side, names->pdata[side]));
    }
    position->related[(gsize)ends[0] * second->n_locations + ends[1]] = 1;
  }
  return g_steal_pointer(&position);
}

GError *rf_too_large_to_relate(void) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                      _("a relation is limited to graphs of %d locations"),
                      RF_LIMIT_RELATED_LOCATIONS);
}

/* E' of Weak Bisimulation: (p', q') may be in it only if (λ(p'), ρρ1ρ'(q')) is in E. A larger E'
 * never harms the defender, so only the largest is tried. */
RfGamePosition *rf_game_position_new_after(const RfGamePosition *position, guint side,
                                           const RfPlay *attack, const RfPlay *answer) {
  const RfPlay *p = side == 0 ? attack : answer;
  const RfPlay *q = side == 0 ? answer : attack;
  guint8 *related = position->related != NULL
                        ? g_new(guint8, (gsize)p->state->n_locations * q->state->n_locations)
                        : NULL;
  for (guint a = 0; related != NULL && a < p->state->n_locations; a++)
    for (guint b = 0; b < q->state->n_locations; b++)
      related[(gsize)a * q->state->n_locations + b] =
          (guint8)rf_game_position_relates(position, p->origins[a], q->origins[b]);
  return rf_game_position_new(p->state, q->state, related);
}

/* The condition (p, ρ(q)) ∈ E of Weak Bisimulation. The actions are pairwise unrelated and
 * sorted, so the Corresponding Multiset pairs them by index. */
guint rf_game_position_find_unrelated(const RfGamePosition *position, guint side,
                                      const RfPlay *attack, const RfPlay *answer) {
  for (guint i = 0; i < attack->n_actors; i++)
    if (!rf_game_position_relates(position, (side == 0 ? attack : answer)->actors[i],
                                  (side == 0 ? answer : attack)->actors[i]))
      return i;
  return RF_NONE;
}

RfPlay *rf_play_new(RfState *state) {
  RfPlay *play = g_atomic_rc_box_new(RfPlay);
  *play = (RfPlay){NULL, NULL, rf_state_ref(state), g_new(guint, state->n_locations),
                   g_intern_static_string("tau")};
  for (guint i = 0; i < state->n_locations; i++)
    play->origins[i] = i;
  return play;
}

static gint compare_labels(gconstpointer left, gconstpointer right, gpointer state) {
  g_autofree char *a = rf_move_label(state, left);
  g_autofree char *b = rf_move_label(state, right);
  return strcmp(a, b);
}

static void note_actions(RfPlay *play, const RfStep *step) {
  g_autofree RfMove *moves = g_memdup2(step->moves, step->n_moves * sizeof(RfMove));
  g_autoptr(GString) label = g_string_new(NULL);
  g_qsort_with_data(moves, (gint)step->n_moves, sizeof(RfMove), compare_labels, step->before);
  play->n_actors = step->n_moves;
  play->actors = g_renew(guint, play->actors, step->n_moves);
  for (guint i = 0; i < step->n_moves; i++) {
    g_autofree char *part = rf_move_label(step->before, &moves[i]);
    g_string_append_printf(label, "%s%s", i > 0 ? "|" : "", part);
    play->actors[i] = play->before->origins[rf_move_actor(&moves[i])];
  }
  play->label = g_intern_string(label->str);
}

/* Composes the residual functions: `origins` becomes ρρ1ρ', while `actors` keeps ρ(q) from just
 * before the visible step. */
RfPlay *rf_play_new_after(RfPlay *play, RfStep *step) {
  RfPlay *longer = g_atomic_rc_box_new(RfPlay);
  *longer = (RfPlay){rf_play_ref(play),
                     rf_step_ref(step),
                     rf_state_ref(step->after),
                     g_new(guint, step->after->n_locations),
                     play->label,
                     play->n_actors,
                     g_memdup2(play->actors, play->n_actors * sizeof(guint))};
  for (guint i = 0; i < step->after->n_locations; i++)
    longer->origins[i] = play->origins[step->residual[i]];
  if (rf_move_is_action(step->moves))
    note_actions(longer, step);
  return longer;
}

RfPlay *rf_play_ref(RfPlay *play) {
  return g_atomic_rc_box_acquire(play);
}

static void play_clear(gpointer data) {
  RfPlay *play = data;
  g_clear_pointer(&play->before, rf_play_unref);
  g_clear_pointer(&play->step, rf_step_unref);
  rf_state_unref(play->state);
  g_free(play->origins);
  g_free(play->actors);
}

void rf_play_unref(RfPlay *play) {
  g_atomic_rc_box_release_full(play, play_clear);
}

GPtrArray *rf_play_steps(const RfPlay *play) {
  GPtrArray *steps = g_ptr_array_new_with_free_func((GDestroyNotify)rf_step_unref);
  for (; play->step != NULL; play = play->before)
    g_ptr_array_insert(steps, 0, rf_step_ref(play->step));
  return steps;
}
