#include "core/lts/system.h"

#include "core/lts/runs.h"

RfSystem *rf_system_new(RfSpace *space) {
  RfSystem *system = g_atomic_rc_box_new(RfSystem);
  *system =
      (RfSystem){rf_space_ref(space), NULL,        space->counts, space->n_expanded, space->starts,
                 space->transitions,  space->goals};
  return system;
}

static guint *number_merged(const RfQuotient *quotient, guint n_members) {
  guint *numbers = g_new0(guint, quotient->lts->n_states);
  guint count = 0;
  for (guint member = 0; member < n_members; member++)
    numbers[quotient->classes[member]]++;
  for (guint state = 0; state < quotient->lts->n_states; state++)
    numbers[state] = numbers[state] > 1 ? count++ : RF_NONE;
  return numbers;
}

RfSystem *rf_system_new_minimised(RfSpace *space, RfRefinement by, const RfBudget *budget,
                                  GError **error) {
  g_autoptr(RfLts) whole = rf_lts_new(space, NULL);
  g_autoptr(RfQuotient) made = rf_quotient_new(whole, by, FALSE, budget, error);
  if (made == NULL || (by == RF_REFINE_WEAK && !rf_quotient_drop_implied(made, budget, error)))
    return NULL;
  RfQuotient *quotient = g_steal_pointer(&made);
  const RfLts *lts = quotient->lts;
  RfSystem *system = g_atomic_rc_box_new(RfSystem);
  *system = (RfSystem){rf_space_ref(space),
                       quotient,
                       {lts->n_states, lts->starts[lts->n_states]},
                       lts->n_states,
                       lts->starts,
                       lts->transitions,
                       g_new0(guint8, lts->n_states),
                       number_merged(quotient, whole->n_states)};
  for (guint member = 0; member < whole->n_states; member++)
    system->goals[quotient->classes[member]] |= space->goals[member];
  for (guint state = 0; state < lts->n_states; state++)
    rf_counts_add_goals(&system->counts, system->goals[state]);
  return system;
}

RfSystem *rf_system_ref(RfSystem *system) {
  return g_atomic_rc_box_acquire(system);
}

static void system_clear(gpointer data) {
  RfSystem *system = data;
  if (system->quotient != NULL) {
    rf_quotient_free(system->quotient);
    g_free(system->goals);
    g_free(system->merged);
  }
  rf_space_unref(system->space);
}

void rf_system_unref(RfSystem *system) {
  g_atomic_rc_box_release_full(system, system_clear);
}

const RfTransition *rf_system_transitions(const RfSystem *system, guint state, gsize *count) {
  *count = state < system->n_expanded ? system->starts[state + 1] - system->starts[state] : 0;
  return *count > 0 ? system->transitions + system->starts[state] : NULL;
}

GPtrArray *rf_system_realise(const RfSystem *system, RfState *from, guint target) {
  const guint start = rf_space_find(system->space, from);
  g_autoptr(GArray) run =
      start != RF_NONE
          ? rf_space_find_run(system->space, start, target,
                              system->quotient != NULL ? system->quotient->classes : NULL, FALSE)
          : NULL;
  g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)rf_step_unref);
  for (guint i = 0; run != NULL && i < run->len; i++) {
    const RfTransition next = g_array_index(run, RfTransition, i);
    RfStep *step = rf_space_realise(system->space, from, next.label, next.target);
    if (step == NULL)
      return NULL;
    g_ptr_array_add(steps, step);
    from = step->after;
  }
  return run != NULL ? g_steal_pointer(&steps) : NULL;
}
