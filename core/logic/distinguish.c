/* After Cleaveland, "On automatically explaining bisimulation inequivalence" (1990). If two states
 * part in round n, one has a move whose target parts from every answer before round n. The formula
 * says that it can make that move, and then is unlike each answer, by induction on the round. */
#include "core/logic/distinguish.h"

typedef struct {
  const RfClasses *classes;
  RfStore *store;
  guint8 *marks;
  guint n_made;
} Maker;

/* A move of one state that the other cannot match, and the other's attempts, each as the halves
 * round and state. */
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
      covered = rf_partition_parting(partition, rf_low_half(rivals->at[k]), answers->at[i]) >
                rf_high_half(rivals->at[k]);
    if (!covered)
      *rf_vector_add(rivals) = rf_join_halves(parting, answers->at[i]);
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
      cost += 8 * ((guint64)rf_high_half(rivals.at[k]) + 1);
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
    const RfFormula *part = tell(maker, attack.target, rf_low_half(rivals[i]));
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
