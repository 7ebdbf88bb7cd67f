/* Each coarser bisimilarity is refined on the quotient by the one before: cycles of τ first, then
 * branching bisimilarity, which removes the long paths of τ that make weak signatures large. */
#include "core/lts/minimise.h"

#include "core/lts/coarsest.h"

const char *const RF_REFINEMENT_NAMES[] = {"strong", "branching", "weak", NULL};

guint8 *rf_lts_find_divergence(const RfLts *lts) {
  /* A state cannot diverge just if all its τs lead to states that cannot. */
  g_autoptr(RfLts) reverse = rf_lts_new_reverse(lts);
  g_autofree guint *unsettled = g_new0(guint, lts->n_states);
  g_autofree guint *queue = g_new(guint, lts->n_states);
  guint8 *diverges = g_new0(guint8, lts->n_states);
  guint length = 0;
  for (guint state = 0; state < lts->n_states; state++) {
    RF_EACH_TRANSITION (next, lts, state)
      unsettled[state] += next->label == RF_TAU ? 1 : 0;
    if (unsettled[state] == 0)
      queue[length++] = state;
  }
  for (guint i = 0; i < length; i++)
    RF_EACH_TRANSITION (back, reverse, queue[i])
      if (back->label == RF_TAU && --unsettled[back->target] == 0)
        queue[length++] = back->target;
  for (guint state = 0; state < lts->n_states; state++)
    diverges[state] = unsettled[state] > 0;
  return diverges;
}

/* Merges the classes so far, which are the states of @lts, into @blocks. */
static void merge(RfQuotient *quotient, const RfLts *lts, const guint *blocks, guint n_blocks,
                  gboolean inert) {
  G_GNUC_UNUSED g_autoptr(RfLts) old = quotient->lts;
  quotient->lts = rf_lts_new_quotient(lts, blocks, n_blocks, inert);
  for (guint state = 0; state < quotient->n_members; state++)
    quotient->classes[state] = blocks[quotient->classes[state]];
}

static void merge_cycles(RfQuotient *quotient, const RfLts *lts) {
  g_autofree guint *cycles = g_new(guint, lts->n_states);
  const guint n_cycles = rf_lts_find_cycles(lts, cycles);
  merge(quotient, lts, cycles, n_cycles, TRUE);
}

static void number_by_first_members(const RfQuotient *quotient, guint n_classes,
                                    RfPartition *partition) {
  g_autofree guint *numbers = g_new(guint, partition->splits.length);
  rf_fill_none(numbers, partition->splits.length);
  for (guint state = 0, count = 0; state < quotient->n_members; state++)
    if (numbers[partition->blocks[quotient->classes[state]]] == RF_NONE)
      numbers[partition->blocks[quotient->classes[state]]] = count++;
  for (guint old = 0; old < n_classes; old++)
    partition->blocks[old] = numbers[partition->blocks[old]];
}

static gboolean refine(RfQuotient *quotient, const RfLts *lts, RfRefinement by,
                       const gconstpointer *colours, const RfBudget *budget, GError **error) {
  g_autofree gconstpointer *by_class =
      colours != NULL ? g_new0(gconstpointer, lts->n_states) : NULL;
  for (guint state = 0; colours != NULL && state < quotient->n_members; state++)
    by_class[quotient->classes[state]] = colours[state];
  g_autoptr(RfPartition) partition =
      by == RF_REFINE_WEAK ? rf_partition_new(lts, by, by_class, budget, error)
                           : rf_partition_new_coarsest(lts, by, by_class, &budget->watch, error);
  if (partition == NULL)
    return FALSE;
  number_by_first_members(quotient, lts->n_states, partition);
  merge(quotient, lts, partition->blocks, (guint)partition->splits.length, by != RF_REFINE_STRONG);
  return TRUE;
}

/* Each state is a class, and it has no system of its own yet. */
static RfQuotient *quotient_new(const RfLts *lts) {
  RfQuotient *quotient = g_new(RfQuotient, 1);
  *quotient = (RfQuotient){NULL, lts->n_states, g_new(guint, lts->n_states)};
  for (guint state = 0; state < lts->n_states; state++)
    quotient->classes[state] = state;
  return quotient;
}

RfQuotient *rf_quotient_new_acyclic(const RfLts *lts) {
  RfQuotient *quotient = quotient_new(lts);
  merge_cycles(quotient, lts);
  return quotient;
}

gboolean rf_quotient_reduce(RfQuotient *quotient, const gconstpointer *colours,
                            const RfWatch *watch, GError **error) {
  if (!refine(quotient, quotient->lts, RF_REFINE_BRANCHING, colours, &(RfBudget){.watch = *watch},
              error))
    return FALSE;
  /* No cycle is left, but the classes must be put in the order of their τs again. */
  merge_cycles(quotient, quotient->lts);
  return TRUE;
}

RfQuotient *rf_quotient_new(const RfLts *lts, RfRefinement by, gboolean keep_divergence,
                            const RfBudget *budget, GError **error) {
  g_autofree guint8 *diverges = keep_divergence ? rf_lts_find_divergence(lts) : NULL;
  g_autofree gconstpointer *colours = keep_divergence ? g_new(gconstpointer, lts->n_states) : NULL;
  for (guint state = 0; keep_divergence && state < lts->n_states; state++)
    colours[state] = diverges[state] ? diverges : NULL;
  g_autoptr(RfQuotient) quotient =
      by == RF_REFINE_STRONG ? quotient_new(lts) : rf_quotient_new_acyclic(lts);
  if ((by == RF_REFINE_WEAK && !rf_quotient_reduce(quotient, NULL, &budget->watch, error)) ||
      !refine(quotient, by == RF_REFINE_STRONG ? lts : quotient->lts, by, colours, budget, error))
    return NULL;
  quotient->diverges = keep_divergence ? g_new0(guint8, quotient->lts->n_states) : NULL;
  for (guint state = 0; keep_divergence && state < lts->n_states; state++)
    quotient->diverges[quotient->classes[state]] = diverges[state];
  return g_steal_pointer(&quotient);
}

void rf_quotient_free(RfQuotient *quotient) {
  g_clear_pointer(&quotient->lts, rf_lts_free);
  g_free(quotient->classes);
  g_free(quotient->diverges);
  g_free(quotient);
}
