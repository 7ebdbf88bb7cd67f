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
#include "core/explore/invariants.h"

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
 * As each τ leads to a lesser state, one pass upwards collects them. */
static gboolean find_weak_barbs(RfClasses *classes, const RfLts *lts, const RfWatch *watch,
                                GError **error) {
  const RfBarbSet **barbs = g_new0(const RfBarbSet *, classes->reduced->n_states);
  classes->barbs = barbs;
  for (guint state = 0; state < lts->n_states; state++) {
    const RfBarbSet **joined = &barbs[classes->reduced_states[state]];
    const RfBarbSet *own = rf_watch_is_cancelled(watch)
                               ? rf_fail(error, rf_interrupted())
                               : rf_barb_sets_of(classes->sets, lts, state, error);
    if (own == NULL || !add_barbs(classes, joined, own, error))
      return FALSE;
  }
  for (guint state = 0; state < classes->reduced->n_states; state++) {
    RF_EACH_TRANSITION (next, classes->reduced, state)
      if (next->label == RF_TAU && !add_barbs(classes, &barbs[state], barbs[next->target], error))
        return FALSE;
    if (rf_watch_is_cancelled(watch))
      return rf_refuse(error, rf_interrupted());
  }
  return TRUE;
}

/* Merges the reduced system's states into @blocks, which keep their barbs. */
static void merge(RfClasses *classes, guint n_states, const guint *blocks, guint n_blocks) {
  g_autoptr(RfLts) old = classes->reduced;
  g_autofree const RfBarbSet **barbs = classes->barbs;
  classes->reduced = rf_lts_new_quotient(old, blocks, n_blocks, TRUE);
  classes->barbs = barbs != NULL ? g_new0(const RfBarbSet *, n_blocks) : NULL;
  for (guint state = 0; state < old->n_states && barbs != NULL; state++)
    classes->barbs[blocks[state]] = barbs[state];
  for (guint state = 0; state < n_states; state++)
    classes->reduced_states[state] = blocks[classes->reduced_states[state]];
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

static gboolean reduce(RfClasses *classes, const RfLts *lts, const RfBudget *budget,
                       GError **error) {
  classes->reduced = rf_lts_new_quotient(lts, classes->reduced_states,
                                         rf_lts_find_cycles(lts, classes->reduced_states), TRUE);
  if (classes->observation.barbs && !find_weak_barbs(classes, lts, &budget->watch, error))
    return FALSE;
  g_autoptr(RfPartition) branching = rf_partition_new(
      classes->reduced, RF_REFINE_BRANCHING, (const gconstpointer *)classes->barbs, budget, error);
  if (branching == NULL)
    return FALSE;
  merge(classes, lts->n_states, branching->blocks, (guint)branching->splits.length);
  /* No cycle is left, but the blocks must be put in the order of their τs again. */
  const guint n_blocks = rf_lts_find_cycles(classes->reduced, branching->blocks);
  g_assert(n_blocks == classes->reduced->n_states);
  merge(classes, lts->n_states, branching->blocks, n_blocks);
  if (RF_CHECK_INVARIANTS)
    check_reduced(classes, lts);
  return TRUE;
}

RfClasses *rf_classes_new(const RfLts *lts, RfObservation observation, const RfBudget *budget,
                          GError **error) {
  const RfModel *model = lts->spaces[0]->first->model;
  RfClasses *classes = g_new(RfClasses, 1);
  *classes = (RfClasses){
      observation, model, NULL, g_new0(guint, lts->n_states), NULL, rf_barb_sets_new(model)};
  for (guint state = 0; state < lts->n_states; state++)
    classes->reduced_states[state] = state;
  if (!observation.weak)
    classes->reduced = rf_lts_new_quotient(lts, NULL, lts->n_states, FALSE);
  if (!observation.weak || reduce(classes, lts, budget, error))
    classes->partition =
        rf_partition_new(classes->reduced, observation.weak ? RF_REFINE_WEAK : RF_REFINE_STRONG,
                         (const gconstpointer *)classes->barbs, budget, error);
  if (classes->partition == NULL)
    g_clear_pointer(&classes, rf_classes_free);
  return classes;
}

guint rf_classes_distance(const RfClasses *classes, guint a, guint b) {
  return rf_partition_parting(classes->partition, classes->reduced_states[a],
                              classes->reduced_states[b]);
}
