/* Van Glabbeek and Weijland's branching bisimilarity, blind to divergence: the τs of an answer may
 * pass only through states that are still related to the attacker's.
 *
 * Two states that part in round n of its refinement differ in a move that one can make after τs
 * inside their common block. So, after Korver (1991), they are told apart by an "until": stay
 * unlike every block that the other can slip into, then make the move, to a state unlike all of its
 * own. */
#include "core/base/error.h"
#include "core/logic/distinguish.h"
#include "core/relations/bisimulation.h"

typedef struct {
  const RfLts *lts; /* with no cycle of τ */
  const RfPartition *partition;
  RfStore *store;
  guint n_parts;
} Teller;

/* The moves (RfTransition) that leave the block of @state, from it or after τs inside that block;
 * one for each label and block. Blocks are those after @round. */
static GArray *exits_of(const Teller *teller, guint state, guint round) {
  const guint block = rf_partition_block(teller->partition, state, round);
  GArray *exits = g_array_new(FALSE, FALSE, sizeof(RfTransition));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) listed = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  RfNumbers queue = {0};
  *rf_vector_add(&queue) = state;
  for (gsize i = 0; i < queue.length; i++) {
    RF_EACH_TRANSITION (next, teller->lts, queue.at[i]) {
      const guint reached = rf_partition_block(teller->partition, next->target, round);
      const guint64 key = (guint64)next->label * teller->lts->n_states + reached;
      if (next->label != RF_TAU || reached != block) {
        if (g_hash_table_add(listed, g_memdup2(&key, sizeof key)))
          g_array_append_val(exits, *next);
      } else if (g_hash_table_add(seen, GUINT_TO_POINTER(next->target))) {
        *rf_vector_add(&queue) = next->target;
      }
    }
  }
  g_free(queue.at);
  return exits;
}

/* One of the @own exits that none of the @others matches, or NULL. */
static const RfTransition *find_unmatched(const Teller *teller, const GArray *own,
                                          const GArray *others, guint round) {
  for (guint i = 0; i < own->len; i++) {
    const RfTransition *move = &g_array_index(own, RfTransition, i);
    gboolean matched = FALSE;
    for (guint k = 0; k < others->len && !matched; k++) {
      const RfTransition other = g_array_index(others, RfTransition, k);
      matched = other.label == move->label &&
                rf_partition_parting(teller->partition, move->target, other.target) > round;
    }
    if (!matched)
      return move;
  }
  return NULL;
}

static const RfFormula *tell(Teller *teller, guint a, guint b);

/* Adds to *@all that @state is unlike @rival. FALSE past the limits. */
static gboolean add_unlike(Teller *teller, const RfFormula **all, guint state, guint rival) {
  const RfFormula *part = tell(teller, state, rival);
  *all = part != NULL ? rf_formula_and(teller->store, *all, part) : NULL;
  return part != NULL;
}

static const RfFormula *tell(Teller *teller, guint a, guint b) {
  const guint round = rf_partition_parting(teller->partition, a, b);
  /* An "until" is four levels deep, and has as many parts. */
  if (round > RF_LIMIT_FORMULA_DEPTH / 4 || ++teller->n_parts > RF_LIMIT_FORMULA_PARTS / 4)
    return NULL;
  g_autoptr(GArray) own = exits_of(teller, a, round - 1);
  g_autoptr(GArray) others = exits_of(teller, b, round - 1);
  const RfTransition *move = find_unmatched(teller, own, others, round - 1);
  if (move == NULL) {
    const RfFormula *converse = tell(teller, b, a);
    return converse != NULL ? rf_formula_not(teller->store, converse) : NULL;
  }
  const RfFormula *along = NULL;
  const RfFormula *then = NULL;
  gboolean fits = move->label != RF_TAU || add_unlike(teller, &then, move->target, b);
  for (guint i = 0; i < others->len && fits; i++) {
    const RfTransition other = g_array_index(others, RfTransition, i);
    fits = (other.label != RF_TAU || add_unlike(teller, &along, a, other.target)) &&
           (other.label != move->label || add_unlike(teller, &then, move->target, other.target));
  }
  return fits
             ? rf_formula_until(teller->store, along, teller->lts->labels->pdata[move->label], then)
             : NULL;
}

/* For two states that are not branching bisimilar; NULL at a limit. A weak difference has the
 * plainer formula. */
static const RfFormula *explain(RfClasses *classes, RfStore *store, guint a, guint b,
                                const RfBudget *budget) {
  if (rf_classes_refine(classes, budget, NULL) && rf_classes_distance(classes, a, b) != RF_NONE)
    return rf_classes_distinguish(classes, store, a, b);
  g_autoptr(RfPartition) partition =
      rf_partition_new(classes->reduced, RF_REFINE_BRANCHING, NULL, budget, NULL);
  return partition != NULL ? tell(&(Teller){classes->reduced, partition, store},
                                  classes->reduced_states[a], classes->reduced_states[b])
                           : NULL;
}

static void judge(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts, gboolean last) {
  const RfWatch *watch = &question->budget.watch;
  if (rf_verdict_find_gap(verdict) != NULL) {
    /* On parts of the spaces, only a weak difference can be found. */
    rf_bisimulation_decide(verdict, question, lts, last);
    if (verdict->answer == RF_YES)
      rf_verdict_give_up(verdict, rf_bisimulation_unfinished(verdict));
    return;
  }
  GError *error = NULL;
  g_autoptr(RfClasses) classes = rf_classes_new(lts, verdict->game->observation, watch, &error);
  if (classes == NULL)
    rf_verdict_give_up(verdict, error);
  else if (classes->reduced_states[0] == classes->reduced_states[lts->firsts[1]])
    rf_verdict_affirm(verdict);
  else
    rf_verdict_refute(
        verdict, lts,
        explain(classes, rf_game_model(verdict->game)->store, 0, lts->firsts[1], &question->budget),
        watch);
}

const RfRelation RF_BY_BRANCHING = {
    .name = "branching",
    .sign = "≈b",
    .title = N_("Branching"),
    .observes = N_("As weak, but also the choices passed on the way"),
    .holds = "branching bisimilar",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE},
    .implies = {&RF_BY_WEAK},
    .judge = judge,
};
