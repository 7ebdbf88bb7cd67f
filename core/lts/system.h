/* The transition system that is counted, drawn or written: a state space, or its quotient by a
 * bisimilarity. Immutable and shared. */
#pragma once

#include "core/lts/minimise.h"

typedef struct {
  RfSpace *space;       /* it has kept its transitions */
  RfQuotient *quotient; /* NULL unless it is minimised */
  RfCounts counts;      /* a class counts as idle, stuck or a deadlock if a member is */
  /* As in RfSpace, whose labels they use: */
  guint n_expanded;
  const gsize *starts;
  const RfTransition *transitions;
  guint8 *goals;
  /* Only if it is minimised. By state: its number among the classes that have several members, or
   * RF_NONE. */
  guint *merged;
} RfSystem;

RfSystem *rf_system_new(RfSpace *space);
/* @space must be complete. Fails at the budget's memory. */
RfSystem *rf_system_new_minimised(RfSpace *space, RfRefinement by, const RfBudget *budget,
                                  GError **error);
RfSystem *rf_system_ref(RfSystem *system);
void rf_system_unref(RfSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSystem, rf_system_unref)

/* The state that stands for @member, a state of the space or RF_NONE. */
static inline guint rf_system_class(const RfSystem *system, guint member) {
  return system->quotient != NULL && member != RF_NONE ? system->quotient->classes[member] : member;
}

/* The number by which users know @state. A file's states keep theirs, unless they are merged. */
static inline guint rf_system_shown_number(const RfSystem *system, guint state) {
  return system->quotient != NULL ? state : rf_space_shown_number(system->space, state);
}

/* The state that stands for a simulator's state, or RF_NONE. */
static inline guint rf_system_find(const RfSystem *system, const RfState *state) {
  return rf_system_class(system, rf_space_find(system->space, state));
}

static inline gboolean rf_system_reaches(const RfSystem *system, guint state, RfGoal goal) {
  return state < system->n_expanded && (system->goals[state] >> goal & 1) != 0;
}

/* The transitions of @state, of which there are @count: none, if it was never expanded. */
const RfTransition *rf_system_transitions(const RfSystem *system, guint state, gsize *count);

/* The steps (RfStep) of a shortest run from @from to a state that @target stands for. NULL if there
 * is none, or the simulator cannot follow it. */
GPtrArray *rf_system_realise(const RfSystem *system, RfState *from, guint target);
