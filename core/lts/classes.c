#include "core/lts/classes.h"

#include "core/base/error.h"

void rf_classes_free(RfClasses *classes) {
  g_clear_pointer(&classes->reduced, rf_lts_free);
  g_clear_pointer(&classes->partition, rf_partition_free);
  rf_barb_sets_free(classes->sets);
  g_free(classes->reduced_states);
  g_free(classes->barbs);
  g_free(classes);
}

static gboolean find_weak_barbs(RfClasses *classes, const RfLts *lts, const RfWatch *watch,
                                GError **error) {
  const RfBarbSet **barbs = classes->barbs = g_new0(const RfBarbSet *, classes->reduced->n_states);
  for (guint state = 0; state < lts->n_states; state++) {
    const RfBarbSet **joined = &barbs[classes->reduced_states[state]];
    const RfBarbSet *own = rf_watch_is_cancelled(watch)
                               ? rf_fail(error, rf_interrupted())
                               : rf_barb_sets_of(classes->sets, lts, state, error);
    if (own == NULL || (*joined = rf_barb_sets_join(classes->sets, *joined, own, error)) == NULL)
      return FALSE;
  }
  for (guint state = 0; state < classes->reduced->n_states; state++) {
    RF_EACH_TRANSITION (next, classes->reduced, state)
      if (next->label == RF_TAU &&
          (barbs[state] =
               rf_barb_sets_join(classes->sets, barbs[state], barbs[next->target], error)) == NULL)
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
  merge(classes, lts->n_states, branching->blocks,
        rf_lts_find_cycles(classes->reduced, branching->blocks));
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

/* Formulas */

typedef struct {
  const RfClasses *classes;
  RfStore *store;
  guint8 *marks;
  guint n_made;
} Maker;

/* A move of one state that the other cannot match, and the other's attempts: round << 32 | state.
 */
typedef struct {
  gboolean swapped;
  guint label;
  guint target;
  RfWords rivals;
  guint64 cost;
} Attack;

/* One rival for each class of the round in which it parts from @target. FALSE if one never does in
 * time. */
static gboolean list_rivals(const RfPartition *partition, guint target, const RfNumbers *answers,
                            guint round, RfWords *rivals) {
  rivals->length = 0;
  for (gsize i = 0; i < answers->length; i++) {
    const guint parting = rf_partition_parting(partition, target, answers->at[i]);
    gboolean covered = FALSE;
    if (parting >= round)
      return FALSE;
    for (gsize k = 0; k < rivals->length && !covered; k++)
      covered = rf_partition_parting(partition, (guint)rivals->at[k], answers->at[i]) >
                rivals->at[k] >> 32;
    if (!covered)
      *rf_vector_add(rivals) = (guint64)parting << 32 | answers->at[i];
  }
  return TRUE;
}

static void consider_label(const Maker *maker, const guint *states, gboolean swapped, guint label,
                           guint round, Attack *best) {
  const RfClasses *classes = maker->classes;
  RfNumbers targets = {0};
  RfNumbers answers = {0};
  RfWords rivals = {0};
  g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
  rf_lts_successors(classes->reduced, states[swapped], label, classes->observation.weak,
                    maker->marks, &targets);
  rf_lts_successors(classes->reduced, states[!swapped], label, classes->observation.weak,
                    maker->marks, &answers);
  for (gsize i = 0; i < answers.length; i++)
    g_hash_table_add(
        tried, GUINT_TO_POINTER(rf_partition_block(classes->partition, answers.at[i], round - 1)));
  for (gsize i = 0; i < targets.length; i++) {
    if (!g_hash_table_add(tried, GUINT_TO_POINTER(rf_partition_block(classes->partition,
                                                                     targets.at[i], round - 1))) ||
        !list_rivals(classes->partition, targets.at[i], &answers, round, &rivals))
      continue;
    guint64 cost =
        (guint64)swapped +
        2 * (guint64)((const RfLabelInfo *)classes->reduced->labels->pdata[label])->n_actions;
    for (gsize k = 0; k < rivals.length; k++)
      cost += 8 * ((rivals.at[k] >> 32) + 1);
    if (cost < best->cost) {
      const RfWords spare = best->rivals;
      *best = (Attack){swapped, label, targets.at[i], rivals, cost};
      rivals = spare;
    }
  }
  g_free(targets.at);
  g_free(answers.at);
  g_free(rivals.at);
}

static Attack find_attack(const Maker *maker, const guint *states, guint round) {
  const RfLts *lts = maker->classes->reduced;
  Attack best = {.cost = G_MAXUINT64};
  for (gboolean swapped = FALSE; swapped <= TRUE; swapped++) {
    RfNumbers near = {0};
    RfNumbers labels = {0};
    *rf_vector_add(&near) = states[swapped];
    if (maker->classes->observation.weak)
      rf_lts_successors(lts, states[swapped], RF_TAU, TRUE, maker->marks, &near);
    *rf_vector_add(&labels) = RF_TAU;
    for (gsize i = 0; i < near.length; i++)
      RF_EACH_TRANSITION (next, lts, near.at[i])
        *rf_vector_add(&labels) = next->label;
    rf_sort_numbers(labels.at, labels.length);
    for (gsize i = 0; i < labels.length; i++)
      if (i == 0 || labels.at[i] != labels.at[i - 1])
        consider_label(maker, states, swapped, labels.at[i], round, &best);
    g_free(near.at);
    g_free(labels.at);
  }
  return best;
}

static const RfFormula *tell_by_barb(const Maker *maker, const guint *states) {
  const RfClasses *classes = maker->classes;
  g_autoptr(GArray) extra =
      rf_barb_sets_find_extra(classes->sets, classes->barbs[states[0]], classes->barbs[states[1]]);
  if (extra != NULL)
    return rf_formula_weak_barb(maker->store, classes->model, extra);
  return rf_formula_not(maker->store, tell_by_barb(maker, (const guint[]){states[1], states[0]}));
}

static const RfFormula *tell(Maker *maker, guint a, guint b) {
  const guint states[] = {a, b};
  const guint round = rf_partition_parting(maker->classes->partition, a, b);
  if (round > RF_LIMIT_FORMULA_DEPTH || ++maker->n_made > RF_LIMIT_FORMULA_PARTS)
    return NULL;
  if (round == 0)
    return tell_by_barb(maker, states);
  const Attack attack = find_attack(maker, states, round);
  g_autofree guint64 *rivals = attack.rivals.at;
  const RfFormula *body = NULL;
  for (gsize i = 0; i < attack.rivals.length; i++) {
    const RfFormula *part = tell(maker, attack.target, (guint)rivals[i]);
    if (part == NULL)
      return NULL;
    body = rf_formula_and(maker->store, body, part);
  }
  const RfFormula *can =
      rf_formula_can(maker->store, maker->classes->reduced->labels->pdata[attack.label],
                     maker->classes->observation.weak, body);
  return attack.swapped ? rf_formula_not(maker->store, can) : can;
}

const RfFormula *rf_classes_distinguish(const RfClasses *classes, RfStore *store, guint a,
                                        guint b) {
  g_autofree guint8 *marks = g_new0(guint8, classes->reduced->n_states);
  Maker maker = {classes, store, marks, 0};
  return tell(&maker, classes->reduced_states[a], classes->reduced_states[b]);
}
