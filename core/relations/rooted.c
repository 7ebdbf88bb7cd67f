/* Milner's observation congruence: weak bisimilarity, in which a first τ must be answered by at
 * least one τ. That is what makes it a congruence for `+`. */
#include "core/base/error.h"
#include "core/logic/distinguish.h"
#include "core/relations/bisimulation.h"

static guint class_of(const RfClasses *classes, guint state) {
  return classes->partition->blocks[classes->reduced_states[state]];
}

/* One state of each class that one τ or more lead to from @state. */
static GHashTable *classes_after_tau(const RfClasses *classes, const RfLts *lts, guint state) {
  GHashTable *members = g_hash_table_new(NULL, NULL);
  g_autofree guint8 *seen = g_new0(guint8, lts->n_states);
  RfNumbers queue = {0};
  *rf_vector_add(&queue) = state;
  for (gsize i = 0; i < queue.length; i++) {
    RF_EACH_TRANSITION (next, lts, queue.at[i]) {
      if (next->label != RF_TAU || seen[next->target])
        continue;
      seen[next->target] = TRUE;
      *rf_vector_add(&queue) = next->target;
      g_hash_table_insert(members, GUINT_TO_POINTER(class_of(classes, next->target)),
                          GUINT_TO_POINTER(next->target));
    }
  }
  g_free(queue.at);
  return members;
}

/* "One τ or more lead to a state like @target", which is unlike each of the @rivals. */
static const RfFormula *formula_for(const RfClasses *classes, RfStore *store, guint target,
                                    GHashTable *rivals) {
  static const RfLabelInfo tau = {0};
  const RfFormula *body = NULL;
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, rivals);
  for (gpointer rival = NULL; g_hash_table_iter_next(&iter, NULL, &rival);) {
    const RfFormula *part = rf_classes_distinguish(classes, store, target, GPOINTER_TO_UINT(rival));
    if (part == NULL)
      return NULL;
    body = rf_formula_and(store, body, part);
  }
  return rf_formula_can(store, &tau, FALSE,
                        body != NULL ? rf_formula_can(store, &tau, TRUE, body) : NULL);
}

static void check_root(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                       guint side) {
  const RfClasses *classes = verdict->game->classes;
  RfStore *store = rf_game_model(verdict->game)->store;
  g_autoptr(GHashTable) answers = classes_after_tau(classes, lts, lts->firsts[1 - side]);
  RF_EACH_TRANSITION (first, lts, lts->firsts[side]) {
    if (first->label != RF_TAU ||
        g_hash_table_contains(answers, GUINT_TO_POINTER(class_of(classes, first->target))))
      continue;
    const RfFormula *formula = formula_for(classes, store, first->target, answers);
    rf_verdict_refute(verdict, lts,
                      formula != NULL && side == 1 ? rf_formula_not(store, formula) : formula,
                      &question->budget.watch);
    return;
  }
}

static void judge(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts, gboolean last) {
  RfQuestion with_classes = *question;
  with_classes.answer_only = FALSE;
  rf_bisimulation_decide(verdict, &with_classes, lts, last);
  if (verdict->answer != RF_YES)
    return;
  if (verdict->game->classes == NULL) {
    rf_verdict_give_up(verdict, rf_bisimulation_unfinished(verdict));
    return;
  }
  for (guint side = 0; side < 2 && verdict->answer == RF_YES; side++)
    check_root(verdict, question, lts, side);
  /* The weak game would let the defender stand still in the first round. */
  g_clear_pointer(&verdict->game->classes, rf_classes_free);
}

const RfRelation RF_BY_ROOTED_WEAK = {
    .name = "rooted-weak",
    .sign = "≈c",
    .title = N_("Rooted weak"),
    .observes = N_("As weak, but a first τ must be answered by one"),
    .holds = "rooted weakly bisimilar",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE},
    .implies = {&RF_BY_WEAK},
    .judge = judge,
};
