/* A state space once it is found: its life, and runs through it on the simulator's real locations.
 */
#include "core/base/error.h"
#include "core/explore/state-set.h"

/* Copies of the transitions, backwards and by class, and a few numbers for each state. */
enum { ANALYSED_STATE_BYTES = 112, ANALYSED_TRANSITION_BYTES = 32 };

const char *const RF_MOVES_NAMES[] = {"reactions", "actions", "steps", NULL};

RfSpace *rf_space_new(RfState *first, RfMoves moves, RfStateSet *states, GPtrArray *labels,
                      GPtrArray *ranged) {
  RfSpace *space = g_atomic_rc_box_new(RfSpace);
  *space =
      (RfSpace){rf_state_ref(first), moves, .labels = labels, .ranged = ranged, .states = states,
                .sought = RF_NONE};
  rf_fill_none(space->nearest, RF_N_GOALS);
  return space;
}

RfSpace *rf_space_ref(RfSpace *space) {
  return g_atomic_rc_box_acquire(space);
}

static void space_clear(gpointer data) {
  RfSpace *space = data;
  space->states->class->free(space->states);
  g_free(space->starts);
  g_free(space->transitions);
  g_free(space->goals);
  g_free(space->truths);
  g_free(space->matched);
  g_clear_pointer(&space->conditions, g_ptr_array_unref);
  g_free(space->parents.at);
  g_free(space->arrivals.at);
  g_clear_error(&space->stopped);
  rf_state_unref(space->first);
}

void rf_space_unref(RfSpace *space) {
  g_atomic_rc_box_release_full(space, space_clear);
}

guint64 rf_analysis_bytes(const RfCounts *counts) {
  return counts->states * ANALYSED_STATE_BYTES + counts->transitions * ANALYSED_TRANSITION_BYTES;
}

gboolean rf_state_is_listed(const RfState *state) {
  return state->n_locations == 1 && state->locations->term->proc->kind == RF_PROC_LISTED;
}

guint rf_space_shown_number(const RfSpace *space, guint state) {
  const RfStateSetClass *class = space->states->class;
  return class->shown_number != NULL ? class->shown_number(space, state) : state;
}

guint rf_space_find(RfSpace *space, const RfState *state) {
  return space->states->class->find(space, state);
}

RfStep *rf_space_realise(RfSpace *space, RfState *state, guint label, guint target) {
  return space->states->class->realise(space, state, label, target);
}

gboolean rf_space_has_barb(RfSpace *space, guint state, const GArray *codes) {
  return space->states->class->has_barb(space, state, codes);
}

void rf_space_offers(RfSpace *space, guint state, GArray *out) {
  space->states->class->offers(space, state, g_array_set_size(out, 0));
}

guint rf_space_parent(const RfSpace *space, guint state, guint *label) {
  *label = space->arrivals.length > 0 ? space->arrivals.at[state] : RF_TAU;
  return space->parents.at[state];
}

RfState *rf_space_replay(RfSpace *space, guint target, GPtrArray *names, GError **error) {
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint state = target; state != 0; state = space->parents.at[state])
    if (g_array_append_val(path, state)->len > RF_LIMIT_WITNESS_STEPS)
      return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                         _("the run is longer than the limit of %d steps"),
                                         RF_LIMIT_WITNESS_STEPS));
  g_autoptr(RfState) state = rf_state_ref(space->first);
  for (guint i = path->len; i-- > 0;) {
    const guint next = g_array_index(path, guint, i);
    guint label = RF_TAU;
    rf_space_parent(space, next, &label);
    g_autoptr(RfStep) step = rf_space_realise(space, state, label, next);
    /* The simulator keeps spent locations, and so may reach its limits where the explorer did not.
     */
    if (step == NULL)
      return rf_fail(
          error, rf_error_new(
                     RF_ERROR_LIMIT, RF_NOWHERE,
                     _("with its spent locations, the run's graph passes the simulator's limits")));
    g_ptr_array_add(names, rf_step_name(step));
    rf_state_unref(state);
    state = rf_state_ref(step->after);
  }
  return g_steal_pointer(&state);
}

GStrv rf_space_run_to(RfSpace *space, guint target, RfState **end, GError **error) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(RfState) last = rf_space_replay(space, target, names, error);
  if (last == NULL)
    return NULL;
  if (end != NULL)
    *end = g_steal_pointer(&last);
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_steal(names, NULL);
}

guint rf_space_find_barb(RfSpace *space, const GArray *codes, const RfWatch *watch,
                         GError **error) {
  guint found = RF_NONE;
  for (guint state = 0;
       state < space->counts.states && found == RF_NONE && !rf_watch_is_cancelled(watch); state++)
    found = rf_space_has_barb(space, state, codes) ? state : RF_NONE;
  if (found == RF_NONE && rf_watch_is_cancelled(watch))
    g_propagate_error(error, rf_interrupted());
  return found;
}
