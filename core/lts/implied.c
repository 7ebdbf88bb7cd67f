/* A quotient by weak bisimilarity has no cycle of τs. So of all the systems that have its weak
 * transitions just one is least, as a graph without cycles has one transitive reduction (Eloranta,
 * "Minimizing the number of transitions with respect to observation equivalence", 1991). It keeps
 * a transition unless two or more, all but one of them τ, lead to the same state. */
#include "core/base/error.h"
#include "core/lts/minimise.h"
#include "core/lts/pair-sets.h"

enum { STATES_A_CHECK = 256 };

/* Each array is by state, and holds pairs of a label and a state. */
typedef struct {
  RfLts *lts;
  RfPairSets *sets;
  RfPairSet *silent; /* what one τ or more lead to */
  RfPairSet *longer; /* the weak transitions that are made of two or more */
} Closure;

static void find_silent(const Closure *closure, guint state) {
  RF_EACH_TRANSITION (next, closure->lts, state) {
    if (next->label != RF_TAU)
      break;
    rf_pair_sets_add(closure->sets, RF_TAU, next->target);
    rf_pair_sets_add_all(closure->sets, closure->silent[next->target]);
  }
  closure->silent[state] = rf_pair_sets_finish(closure->sets);
}

static void find_longer(const Closure *closure, guint state) {
  RF_EACH_TRANSITION (next, closure->lts, state) {
    if (next->label != RF_TAU) {
      rf_pair_sets_add_relabelled(closure->sets, closure->silent[next->target], next->label);
      continue;
    }
    rf_pair_sets_add_all(closure->sets, closure->longer[next->target]);
    RF_EACH_TRANSITION (second, closure->lts, next->target)
      rf_pair_sets_add(closure->sets, second->label, second->target);
  }
  closure->longer[state] = rf_pair_sets_finish(closure->sets);
}

static GError *find_each(const Closure *closure, void (*find)(const Closure *, guint),
                         const guint *order, const RfBudget *budget) {
  GError *error = NULL;
  for (guint i = 0; i < closure->lts->n_states && error == NULL; i++) {
    find(closure, order[i]);
    if (i % STATES_A_CHECK == 0)
      error = rf_watch_report(&budget->watch, RF_WORK_CLASSES, closure->lts->n_states)
                  ? rf_budget_check_memory(budget, rf_pair_sets_bytes(closure->sets))
                  : rf_interrupted();
  }
  return error;
}

static void drop_longer(const Closure *closure) {
  RfLts *lts = closure->lts;
  gsize kept = 0;
  for (guint state = 0; state < lts->n_states; state++) {
    const gsize start = kept;
    RF_EACH_TRANSITION (next, lts, state)
      if (!rf_pair_set_contains(closure->sets, closure->longer[state], next->label, next->target))
        lts->transitions[kept++] = *next;
    lts->starts[state] = start;
  }
  lts->starts[lts->n_states] = kept;
}

gboolean rf_quotient_drop_implied(RfQuotient *quotient, const RfBudget *budget, GError **error) {
  const guint n = quotient->lts->n_states;
  g_autofree guint *ranks = g_new(guint, n);
  g_autofree guint *order = g_new0(guint, n);
  const guint n_cycles = rf_lts_find_cycles(quotient->lts, ranks);
  g_assert(n_cycles == n);
  for (guint state = 0; state < n; state++)
    order[ranks[state]] = state;
  g_autoptr(RfPairSets) sets = rf_pair_sets_new();
  g_autofree RfPairSet *silent = g_new0(RfPairSet, n);
  g_autofree RfPairSet *longer = g_new0(RfPairSet, n);
  const Closure closure = {quotient->lts, sets, silent, longer};
  GError *failure = find_each(&closure, find_silent, order, budget);
  failure = failure != NULL ? failure : find_each(&closure, find_longer, order, budget);
  if (failure != NULL)
    return rf_refuse(error, failure);
  drop_longer(&closure);
  return TRUE;
}
