/* Signature refinement, after Blom and Orzan. A state's signature is the set of pairs (label,
 * block) that it can reach: in one transition, after τs within its block (branching), or with
 * any τs around (weak). A round splits each block by signature, until none splits.
 *
 * Only *dirty* states, which reach a state that moved in the last round, get new signatures. Each
 * of those has a pair with a new block in it, so they all part from the clean ones. As each τ leads
 * to a lesser state, one pass upwards closes signatures under τ.
 *
 * Invariant: after a round, the states of a block have one signature, with respect to the blocks
 * before that round, and a clean state's is still right. So with no state dirty the partition is
 * stable: it is a bisimulation, and the coarsest within the colours, as no split was needless. */
#include "core/lts/partition.h"

#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/lts/pair-sets.h"

enum {
  /* With one state in so many dirty, scanning all the marks is quicker than sorting the dirty. */
  SCAN_RATIO = 32,
  /* Often enough to stop at once, and seldom enough to cost nothing. */
  STATES_A_CHECK = 256,
  /* Between the three cache misses of a dirty state, each of which needs the one before. */
  LOOK_AHEAD = 6,
  /* Outdated signatures are dropped once all take this many times what the last full set did. */
  GARBAGE_RATIO = 3,
  LEAST_GARBAGE_BYTES = 4 * RF_MIB,
};

typedef struct {
  const RfLts *lts;
  const RfLts *reverse;
  RfRefinement refinement;
  const RfBudget *budget;
  RfSplitter *splitter; /* its keys are the signatures */
  RfPairSets *sets;
  RfPairSet *reached; /* by state, for weak bisimilarity: the pairs on τ alone */
  gsize live_bytes;
  guint8 *is_dirty;
  RfNumbers dirty;
  RfNumbers touched; /* blocks */
} Refiner;

static void update_reached(Refiner *refiner, guint state) {
  rf_pair_sets_add(refiner->sets, RF_TAU, refiner->splitter->partition->blocks[state]);
  RF_EACH_TRANSITION (next, refiner->lts, state)
    if (next->label == RF_TAU)
      rf_pair_sets_add_all(refiner->sets, refiner->reached[next->target]);
  refiner->reached[state] = rf_pair_sets_finish(refiner->sets);
}

static void update_signature(Refiner *refiner, guint state) {
  const guint *blocks = refiner->splitter->partition->blocks;
  const gboolean weak = refiner->refinement == RF_REFINE_WEAK;
  RfPairSet *signatures = refiner->splitter->keys;
  if (weak)
    rf_pair_sets_add(refiner->sets, RF_TAU, blocks[state]);
  RF_EACH_TRANSITION (next, refiner->lts, state) {
    if (next->label == RF_TAU && (weak || (refiner->refinement == RF_REFINE_BRANCHING &&
                                           blocks[next->target] == blocks[state])))
      rf_pair_sets_add_all(refiner->sets, signatures[next->target]);
    else if (weak)
      rf_pair_sets_add_relabelled(refiner->sets, refiner->reached[next->target], next->label);
    else
      rf_pair_sets_add(refiner->sets, next->label, blocks[next->target]);
  }
  signatures[state] = rf_pair_sets_finish(refiner->sets);
}

/* Starts to fetch from memory the transitions of the dirty states that come after the one at
 * @index, and what @by_target, an array of items of this @size, has for their targets. */
G_ALWAYS_INLINE static inline void look_ahead(const Refiner *refiner, const RfLts *lts, gsize index,
                                              gconstpointer by_target, gsize size) {
  if (index + 3 * LOOK_AHEAD >= refiner->dirty.length)
    return;
  const guint *dirty = refiner->dirty.at + index;
  __builtin_prefetch(&lts->starts[dirty[3 * LOOK_AHEAD]]);
  __builtin_prefetch(&lts->transitions[lts->starts[dirty[2 * LOOK_AHEAD]]]);
  RF_EACH_TRANSITION (next, lts, dirty[LOOK_AHEAD])
    __builtin_prefetch((const guint8 *)by_target + next->target * size);
}

/* Applies @update to the dirty states, or to @all, from the least. */
static GError *update_each(Refiner *refiner, void (*update)(Refiner *, guint), gboolean all) {
  const gsize count = all ? refiner->lts->n_states : refiner->dirty.length;
  GError *error = NULL;
  for (gsize i = 0; i < count && error == NULL; i++) {
    look_ahead(refiner, refiner->lts, i, refiner->splitter->partition->blocks, sizeof(guint));
    update(refiner, all ? (guint)i : refiner->dirty.at[i]);
    if (i % STATES_A_CHECK == 0)
      error = rf_watch_report(&refiner->budget->watch, RF_WORK_CLASSES,
                              refiner->splitter->of_block.length)
                  ? rf_budget_check_memory(refiner->budget, rf_pair_sets_bytes(refiner->sets))
                  : rf_interrupted();
  }
  return error;
}

/* A strong signature is of no use after its round. The others are parts of later ones. */
static GError *update_signatures(Refiner *refiner, gboolean all) {
  all |= refiner->refinement != RF_REFINE_STRONG &&
         rf_pair_sets_bytes(refiner->sets) >
             GARBAGE_RATIO * (guint64)refiner->live_bytes + LEAST_GARBAGE_BYTES;
  if (all || refiner->refinement == RF_REFINE_STRONG)
    rf_pair_sets_reset(refiner->sets);
  GError *error = refiner->reached != NULL ? update_each(refiner, update_reached, all) : NULL;
  error = error != NULL ? error : update_each(refiner, update_signature, all);
  refiner->live_bytes = all ? rf_pair_sets_bytes(refiner->sets) : refiner->live_bytes;
  return error;
}

static void mark_dirty(Refiner *refiner, guint state) {
  if (refiner->is_dirty[state])
    return;
  *rf_vector_add(&refiner->dirty) = state;
  refiner->is_dirty[state] = TRUE;
}

static void mark_tau_predecessors(Refiner *refiner) {
  const guint *blocks = refiner->splitter->partition->blocks;
  for (gsize i = 0; i < refiner->dirty.length; i++)
    RF_EACH_TRANSITION (back, refiner->reverse, refiner->dirty.at[i])
      if (back->label == RF_TAU && (refiner->refinement == RF_REFINE_WEAK ||
                                    blocks[back->target] == blocks[refiner->dirty.at[i]]))
        mark_dirty(refiner, back->target);
}

static void sort_dirty(Refiner *refiner) {
  if (refiner->dirty.length < refiner->lts->n_states / SCAN_RATIO) {
    rf_sort_numbers(refiner->dirty.at, refiner->dirty.length);
    return;
  }
  refiner->dirty.length = 0;
  for (guint state = 0; state < refiner->lts->n_states; state++)
    if (refiner->is_dirty[state])
      refiner->dirty.at[refiner->dirty.length++] = state;
}

/* A state that is alone in its block has nothing to part from. Only a weak signature is needed
 * outside its own block. */
static void leave_out_lone_states(Refiner *refiner) {
  gsize kept = 0;
  for (gsize i = 0; i < refiner->dirty.length; i++) {
    const guint state = refiner->dirty.at[i];
    refiner->is_dirty[state] = rf_members_count(rf_splitter_block_of(refiner->splitter, state)) > 1;
    if (refiner->is_dirty[state])
      refiner->dirty.at[kept++] = state;
  }
  refiner->dirty.length = kept;
}

static void find_dirty(Refiner *refiner) {
  const RfNumbers *moved = &refiner->splitter->moved;
  refiner->dirty.length = 0;
  for (gsize i = 0; i < moved->length; i++)
    mark_dirty(refiner, moved->at[i]);
  if (refiner->refinement == RF_REFINE_WEAK)
    mark_tau_predecessors(refiner);
  const gsize n_sources = refiner->dirty.length;
  for (gsize i = 0; i < n_sources; i++) {
    look_ahead(refiner, refiner->reverse, i, refiner->is_dirty, sizeof *refiner->is_dirty);
    RF_EACH_TRANSITION (back, refiner->reverse, refiner->dirty.at[i])
      mark_dirty(refiner, back->target);
  }
  if (refiner->refinement != RF_REFINE_STRONG)
    mark_tau_predecessors(refiner);
  if (refiner->refinement != RF_REFINE_WEAK)
    leave_out_lone_states(refiner);
  sort_dirty(refiner);
}

static void split_dirty(Refiner *refiner, guint round) {
  RfSplitter *splitter = refiner->splitter;
  refiner->touched.length = splitter->moved.length = 0;
  for (gsize i = 0; i < refiner->dirty.length; i++) {
    const guint state = refiner->dirty.at[i];
    if (rf_splitter_block_of(splitter, state)->n_marked == 0)
      *rf_vector_add(&refiner->touched) = splitter->partition->blocks[state];
    rf_splitter_mark(splitter, state);
    refiner->is_dirty[state] = FALSE;
  }
  for (gsize i = 0; i < refiner->touched.length; i++)
    rf_splitter_split(splitter, refiner->touched.at[i], round);
}

/* With every signature made afresh, dirty or not, no block would split. */
static void check_stable(Refiner *refiner, const gconstpointer *colours) {
  const RfSplitter *splitter = refiner->splitter;
  g_autoptr(GError) error = update_signatures(refiner, TRUE);
  for (guint state = 0; state < refiner->lts->n_states && error == NULL; state++) {
    const guint first = splitter->members[rf_splitter_block_of(splitter, state)->start];
    g_assert(splitter->keys[state] == splitter->keys[first]);
    g_assert(colours == NULL || colours[state] == colours[first]);
  }
}

static GError *refine(Refiner *refiner) {
  const guint n_states = refiner->lts->n_states;
  for (guint state = 0; state < n_states; state++)
    mark_dirty(refiner, state);
  for (guint round = 1; refiner->dirty.length > 0 && refiner->splitter->of_block.length < n_states;
       round++) {
    GError *error = update_signatures(refiner, round == 1);
    if (error != NULL)
      return error;
    split_dirty(refiner, round);
    find_dirty(refiner);
  }
  return NULL;
}

RfPartition *rf_partition_new(const RfLts *lts, RfRefinement refinement,
                              const gconstpointer *colours, const RfBudget *budget,
                              GError **error) {
  g_assert(!RF_CHECK_INVARIANTS || refinement == RF_REFINE_STRONG || rf_lts_taus_descend(lts));
  g_autoptr(RfLts) reverse = rf_lts_new_reverse(lts);
  g_autoptr(RfPairSets) sets = rf_pair_sets_new();
  g_autofree RfPairSet *reached =
      refinement == RF_REFINE_WEAK ? g_new0(RfPairSet, lts->n_states) : NULL;
  g_autofree guint8 *is_dirty = g_new0(guint8, lts->n_states);
  g_auto(RfSplitter) splitter;
  rf_splitter_init(&splitter, lts->n_states, colours);
  Refiner refiner = {lts, reverse, refinement, budget, &splitter, sets, reached, 0, is_dirty};
  GError *failure = refine(&refiner);
  if (RF_CHECK_INVARIANTS && failure == NULL)
    check_stable(&refiner, colours);
  g_free(refiner.dirty.at);
  g_free(refiner.touched.at);
  return failure == NULL ? g_steal_pointer(&splitter.partition) : rf_fail(error, failure);
}
