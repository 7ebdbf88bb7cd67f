/* Each coarser bisimilarity is refined on the quotient by the one before: cycles of τ first, then
 * branching bisimilarity, which removes the long paths of τ that make weak signatures large. */
#include "core/lts/minimise.h"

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

/* Merges the classes so far into @blocks. */
static void merge(RfQuotient *quotient, const RfLts *whole, const guint *blocks, guint n_blocks,
                  gboolean inert) {
  g_autoptr(RfLts) old = quotient->lts;
  quotient->lts = rf_lts_new_quotient(old != NULL ? old : whole, blocks, n_blocks, inert);
  for (guint state = 0; state < whole->n_states; state++)
    quotient->classes[state] = blocks[quotient->classes[state]];
}

/* This also orders the classes as refinement needs them: every τ leads to a lesser one. */
static void merge_cycles(RfQuotient *quotient, const RfLts *whole) {
  const RfLts *lts = quotient->lts != NULL ? quotient->lts : whole;
  g_autofree guint *cycles = g_new(guint, lts->n_states);
  const guint n_cycles = rf_lts_find_cycles(lts, cycles);
  merge(quotient, whole, cycles, n_cycles, TRUE);
}

static gboolean refine(RfQuotient *quotient, const RfLts *whole, RfRefinement by,
                       const guint8 *diverges, const RfBudget *budget, GError **error) {
  if (by != RF_REFINE_STRONG)
    merge_cycles(quotient, whole);
  const RfLts *lts = quotient->lts != NULL ? quotient->lts : whole;
  g_autofree gconstpointer *colours =
      diverges != NULL ? g_new0(gconstpointer, lts->n_states) : NULL;
  for (guint state = 0; colours != NULL && state < whole->n_states; state++)
    colours[quotient->classes[state]] = diverges[state] ? diverges : NULL;
  g_autoptr(RfPartition) partition = rf_partition_new(lts, by, colours, budget, error);
  if (partition != NULL)
    merge(quotient, whole, partition->blocks, (guint)partition->splits.length,
          by != RF_REFINE_STRONG);
  return partition != NULL;
}

static void renumber(RfQuotient *quotient, const RfLts *whole) {
  const guint n_classes = quotient->lts->n_states;
  g_autofree guint *numbers = memset(g_new(guint, n_classes), 0xff, n_classes * sizeof(guint));
  guint count = 0;
  for (guint state = 0; state < whole->n_states; state++)
    if (numbers[quotient->classes[state]] == RF_NONE)
      numbers[quotient->classes[state]] = count++;
  g_assert(count == n_classes);
  merge(quotient, whole, numbers, n_classes, FALSE);
}

RfQuotient *rf_quotient_new(const RfLts *lts, RfRefinement by, gboolean keep_divergence,
                            const RfBudget *budget, GError **error) {
  g_autoptr(RfQuotient) quotient = g_new0(RfQuotient, 1);
  g_autofree guint8 *diverges = keep_divergence ? rf_lts_find_divergence(lts) : NULL;
  quotient->classes = g_new(guint, lts->n_states);
  for (guint state = 0; state < lts->n_states; state++)
    quotient->classes[state] = state;
  if (by == RF_REFINE_WEAK && !refine(quotient, lts, RF_REFINE_BRANCHING, NULL, budget, error))
    return NULL;
  if (!refine(quotient, lts, by, diverges, budget, error))
    return NULL;
  renumber(quotient, lts);
  quotient->diverges = diverges != NULL ? g_new0(guint8, quotient->lts->n_states) : NULL;
  for (guint state = 0; diverges != NULL && state < lts->n_states; state++)
    quotient->diverges[quotient->classes[state]] = diverges[state];
  return g_steal_pointer(&quotient);
}

void rf_quotient_free(RfQuotient *quotient) {
  g_clear_pointer(&quotient->lts, rf_lts_free);
  g_free(quotient->classes);
  g_free(quotient->diverges);
  g_free(quotient);
}
