/* Weak transitions can be quadratically many, so a weak relation is found on a reduced system.
 * Cycles of τ are merged first (Tarjan's strongly connected components), and then states that
 * are branching bisimilar (van Glabbeek and Weijland), which is finer than weak bisimilarity and
 * needs no weak transitions. Weak barbs, where they are observed, are the colours that
 * refinement starts from.
 *
 * Invariant: each state is weakly bisimilar to its reduced state and has its weak barbs, and
 * each τ of the reduced system leads to a lesser state, as partition.c needs. */
#include "core/lts/classes.h"

#include "core/base/error.h"
#include "core/base/invariants.h"

#include <stdlib.h>

void rf_classes_free(RfClasses *classes) {
  g_clear_pointer(&classes->reduced, rf_lts_free);
  g_clear_pointer(&classes->partition, rf_partition_free);
  rf_barb_sets_free(classes->sets);
  g_free(classes->reduced_states);
  g_free(classes->barbs);
  g_free(classes);
}

static gboolean add_barbs(RfClasses *classes, const RfBarbSet **set, const RfBarbSet *more,
                          GError **error) {
  *set = rf_barb_sets_join(classes->sets, *set, more, error);
  return *set != NULL;
}

/* The barbs that Weak Barbed Bisimulation compares: those of every state that reactions reach.
 * As each τ leads to a lesser state, one pass upwards collects them. Returns them by state. */
static const RfBarbSet **find_weak_barbs(RfClasses *classes, const RfLts *lts,
                                         const RfQuotient *cycles, const RfWatch *watch,
                                         GError **error) {
  g_autofree const RfBarbSet **barbs = g_new0(const RfBarbSet *, cycles->lts->n_states);
  for (guint state = 0; state < lts->n_states; state++) {
    const RfBarbSet *own = rf_watch_is_cancelled(watch)
                               ? rf_fail(error, rf_interrupted())
                               : rf_barb_sets_of(classes->sets, lts, state, error);
    if (own == NULL || !add_barbs(classes, &barbs[cycles->classes[state]], own, error))
      return NULL;
  }
  for (guint state = 0; state < cycles->lts->n_states; state++) {
    RF_EACH_TRANSITION (next, cycles->lts, state)
      if (next->label == RF_TAU && !add_barbs(classes, &barbs[state], barbs[next->target], error))
        return NULL;
    if (rf_watch_is_cancelled(watch))
      return rf_fail(error, rf_interrupted());
  }
  const RfBarbSet **by_state = g_new(const RfBarbSet *, lts->n_states);
  for (guint state = 0; state < lts->n_states; state++)
    by_state[state] = barbs[cycles->classes[state]];
  return by_state;
}

static gint compare_transitions(gconstpointer left, gconstpointer right) {
  const RfTransition *a = left;
  const RfTransition *b = right;
  const gint order = rf_compare_numbers(&a->label, &b->label);
  return order != 0 ? order : rf_compare_numbers(&a->target, &b->target);
}

/* The reduced system has lost no transition of @lts, but for τs within one of its states. */
static void check_reduced(const RfClasses *classes, const RfLts *lts) {
  const gsize *starts = classes->reduced->starts;
  for (guint state = 0; state < lts->n_states; state++) {
    const guint from = classes->reduced_states[state];
    RF_EACH_TRANSITION (next, lts, state) {
      const RfTransition image = {next->label, classes->reduced_states[next->target]};
      if (image.label == RF_TAU && image.target == from)
        continue;
      g_assert(bsearch(&image, classes->reduced->transitions + starts[from],
                       starts[from + 1] - starts[from], sizeof image, compare_transitions) != NULL);
    }
  }
}

static gboolean reduce(RfClasses *classes, const RfLts *lts, const RfWatch *watch, GError **error) {
  g_autoptr(RfQuotient) quotient = rf_quotient_new_acyclic(lts);
  g_autofree const RfBarbSet **barbs =
      classes->observation.barbs ? find_weak_barbs(classes, lts, quotient, watch, error) : NULL;
  if ((classes->observation.barbs && barbs == NULL) ||
      !rf_quotient_reduce(quotient, (const gconstpointer *)barbs, watch, error))
    return FALSE;
  classes->reduced = g_steal_pointer(&quotient->lts);
  classes->reduced_states = g_steal_pointer(&quotient->classes);
  classes->barbs = barbs != NULL ? g_new0(const RfBarbSet *, classes->reduced->n_states) : NULL;
  for (guint state = 0; barbs != NULL && state < lts->n_states; state++)
    classes->barbs[classes->reduced_states[state]] = barbs[state];
  if (RF_CHECK_INVARIANTS)
    check_reduced(classes, lts);
  return TRUE;
}

RfClasses *rf_classes_new(const RfLts *lts, RfObservation observation, const RfWatch *watch,
                          GError **error) {
  const RfModel *model = lts->spaces[0]->first->model;
  g_autoptr(RfClasses) classes = g_new(RfClasses, 1);
  *classes = (RfClasses){observation, model, .sets = rf_barb_sets_new(model)};
  if (observation.weak)
    return reduce(classes, lts, watch, error) ? g_steal_pointer(&classes) : NULL;
  classes->reduced = rf_lts_new_quotient(lts, NULL, lts->n_states, FALSE);
  classes->reduced_states = g_new(guint, lts->n_states);
  for (guint state = 0; state < lts->n_states; state++)
    classes->reduced_states[state] = state;
  return g_steal_pointer(&classes);
}

gboolean rf_classes_refine(RfClasses *classes, const RfBudget *budget, GError **error) {
  classes->partition = rf_partition_new(
      classes->reduced, classes->observation.weak ? RF_REFINE_WEAK : RF_REFINE_STRONG,
      (const gconstpointer *)classes->barbs, budget, error);
  return classes->partition != NULL;
}

guint rf_classes_distance(const RfClasses *classes, guint a, guint b) {
  return rf_partition_parting(classes->partition, classes->reduced_states[a],
                              classes->reduced_states[b]);
}
