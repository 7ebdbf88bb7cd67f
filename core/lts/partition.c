/* Signature refinement, after Blom and Orzan. A state's signature is the set of pairs (label,
 * block) that it can reach: in one transition, after τs within its block (branching), or with
 * any τs around (weak). A round splits each block by signature, until none splits.
 *
 * Only *dirty* states, which reach a state that moved in the last round, get new signatures. The
 * largest part of a block keeps its number, as in Hopcroft's "process the smaller half", so a
 * state moves at most log n times. As each τ leads to a lesser state, one pass upwards closes
 * signatures under τ.
 *
 * Invariant: after a round, the states of a block have one signature, with respect to the blocks
 * before that round, and a clean state's is still right. So with no state dirty the partition is
 * stable: it is a bisimulation, and the coarsest within the colours, as no split was needless. */
#include "core/lts/partition.h"

#include "core/base/error.h"
#include "core/explore/invariants.h"
#include "core/explore/words.h"

enum {
  /* With one state in so many dirty, scanning all the marks is quicker than sorting the dirty. */
  SCAN_RATIO = 32,
  /* Often enough to stop at once, and seldom enough to cost nothing. */
  STATES_A_CHECK = 256,
  /* Between the three cache misses of a dirty state, each of which needs the one before. */
  LOOK_AHEAD = 6,
};

typedef struct {
  guint64 n_words;
  guint64 words[]; /* halves: a label and a block; sorted */
} Signature;

typedef struct {
  guint start; /* in `members`; its dirty states are gathered at the front */
  guint end;
  guint n_dirty;
} Block;

typedef struct {
  const RfLts *lts;
  const RfLts *reverse;
  RfRefinement refinement;
  RfPartition *partition;
  RfStore *store;
  gconstpointer *signatures; /* by state */
  guint *members;
  guint *places;
  guint8 *marks;
  RF_VECTOR(Block) blocks;
  RfNumbers moved;
  RfNumbers dirty;
  RfNumbers touched; /* blocks */
  RfNumbers groups;
  RfWords words;
  GHashTable *group_of;
} Refiner;

/* Adds the pairs of @signature, or with @only_tau those on τ, with @label in place of τ. Where that
 * is not τ, @only_tau must be set. */
static void add_signature(Refiner *refiner, const Signature *signature, guint label,
                          gboolean only_tau) {
  for (gsize i = 0; i < signature->n_words; i++) {
    if (only_tau && rf_high_half(signature->words[i]) != RF_TAU)
      break;
    *rf_vector_add(&refiner->words) = rf_join_halves(label, 0) | signature->words[i];
  }
}

static const Signature *intern_words(Refiner *refiner) {
  guint64 *words = refiner->words.at;
  gsize kept = 1;
  rf_sort_words(words + 1, refiner->words.length - 1);
  for (gsize i = 1; i < refiner->words.length; i++)
    if (kept == 1 || words[i] != words[kept - 1])
      words[kept++] = words[i];
  words[0] = kept - 1;
  return rf_store_intern(refiner->store, words, kept * sizeof(guint64));
}

/* A weak signature takes two passes: the blocks that τs reach, and with those known, the rest. */
static void update_signature(Refiner *refiner, guint state, gboolean only_tau) {
  const guint *blocks = refiner->partition->blocks;
  const gboolean weak = refiner->refinement == RF_REFINE_WEAK;
  rf_vector_resize(&refiner->words, 1);
  if (weak)
    *rf_vector_add(&refiner->words) = blocks[state];
  RF_EACH_TRANSITION (next, refiner->lts, state) {
    if (next->label == RF_TAU && (weak || (refiner->refinement == RF_REFINE_BRANCHING &&
                                           blocks[next->target] == blocks[state])))
      add_signature(refiner, refiner->signatures[next->target], RF_TAU, only_tau);
    else if (!weak)
      *rf_vector_add(&refiner->words) = rf_join_halves(next->label, blocks[next->target]);
    else if (!only_tau)
      add_signature(refiner, refiner->signatures[next->target], next->label, TRUE);
  }
  refiner->signatures[state] = intern_words(refiner);
}

/* Starts to fetch from memory the transitions of the dirty states that come after the one at
 * @index, and what @by_target, an array of items of this @size, has for their targets. */
G_ALWAYS_INLINE static inline void look_ahead(const Refiner *refiner, const RfLts *lts, gsize index,
                                              gconstpointer by_target, gsize size) {
  const guint *dirty = refiner->dirty.at + index;
  if (index + 3 * LOOK_AHEAD >= refiner->dirty.length)
    return;
  __builtin_prefetch(&lts->starts[dirty[3 * LOOK_AHEAD]]);
  __builtin_prefetch(&lts->transitions[lts->starts[dirty[2 * LOOK_AHEAD]]]);
  RF_EACH_TRANSITION (next, lts, dirty[LOOK_AHEAD])
    __builtin_prefetch((const guint8 *)by_target + next->target * size);
}

static void mark_dirty(Refiner *refiner, guint state) {
  if (refiner->marks[state])
    return;
  *rf_vector_add(&refiner->dirty) = state;
  refiner->marks[state] = 1;
}

static void mark_tau_predecessors(Refiner *refiner) {
  const guint *blocks = refiner->partition->blocks;
  for (gsize i = 0; i < refiner->dirty.length; i++)
    RF_EACH_TRANSITION (back, refiner->reverse, refiner->dirty.at[i])
      if (back->label == RF_TAU && (refiner->refinement == RF_REFINE_WEAK ||
                                    blocks[back->target] == blocks[refiner->dirty.at[i]]))
        mark_dirty(refiner, back->target);
}

static void find_dirty(Refiner *refiner) {
  refiner->dirty.length = 0;
  for (gsize i = 0; i < refiner->moved.length; i++)
    mark_dirty(refiner, refiner->moved.at[i]);
  if (refiner->refinement == RF_REFINE_WEAK)
    mark_tau_predecessors(refiner);
  const gsize n_sources = refiner->dirty.length;
  for (gsize i = 0; i < n_sources; i++) {
    look_ahead(refiner, refiner->reverse, i, refiner->marks, sizeof *refiner->marks);
    RF_EACH_TRANSITION (back, refiner->reverse, refiner->dirty.at[i])
      mark_dirty(refiner, back->target);
  }
  if (refiner->refinement != RF_REFINE_STRONG)
    mark_tau_predecessors(refiner);
  if (refiner->dirty.length < refiner->lts->n_states / SCAN_RATIO) {
    rf_sort_numbers(refiner->dirty.at, refiner->dirty.length);
    return;
  }
  refiner->dirty.length = 0;
  for (guint state = 0; state < refiner->lts->n_states; state++)
    if (refiner->marks[state])
      refiner->dirty.at[refiner->dirty.length++] = state;
}

static void put(Refiner *refiner, guint state, guint place) {
  refiner->places[state] = place;
  refiner->members[place] = state;
}

static void gather_dirty(Refiner *refiner) {
  refiner->touched.length = 0;
  for (gsize i = 0; i < refiner->dirty.length; i++) {
    const guint state = refiner->dirty.at[i];
    Block *block = &refiner->blocks.at[refiner->partition->blocks[state]];
    if (block->n_dirty == 0)
      *rf_vector_add(&refiner->touched) = refiner->partition->blocks[state];
    put(refiner, refiner->members[block->start + block->n_dirty], refiner->places[state]);
    put(refiner, state, block->start + block->n_dirty);
    block->n_dirty++;
    refiner->marks[state] = 0;
  }
}

/* Orders a block by signature, with the clean states' last. Leaves in `groups` where each ends. */
static void group_members(Refiner *refiner, Block block) {
  RfNumbers *groups = &refiner->groups;
  const gboolean has_clean = block.start + block.n_dirty < block.end;
  gconstpointer usual = refiner->signatures[refiner->members[block.end - 1]];
  groups->length = refiner->words.length = 0;
  g_hash_table_remove_all(refiner->group_of);
  for (guint place = block.start; place < block.start + block.n_dirty; place++) {
    gconstpointer signature = refiner->signatures[refiner->members[place]];
    guint group = signature == usual
                      ? RF_NONE
                      : GPOINTER_TO_UINT(g_hash_table_lookup(refiner->group_of, signature)) - 1;
    if (group == RF_NONE && signature != usual) {
      group = (guint)groups->length;
      *rf_vector_add(groups) = 0;
      g_hash_table_insert(refiner->group_of, (gpointer)signature, GUINT_TO_POINTER(group + 1));
    }
    if (group != RF_NONE)
      groups->at[group]++;
    *rf_vector_add(&refiner->words) = rf_join_halves(group, refiner->members[place]);
  }
  guint start = block.start;
  for (gsize g = 0; g < groups->length; g++) {
    start += groups->at[g];
    groups->at[g] = start - groups->at[g];
  }
  for (gsize i = 0; i < refiner->words.length; i++) {
    const guint group = rf_high_half(refiner->words.at[i]);
    const guint place = group == RF_NONE ? start++ : groups->at[group]++;
    put(refiner, rf_low_half(refiner->words.at[i]), place);
  }
  *rf_vector_add(groups) = has_clean ? block.end : start;
}

static void split(Refiner *refiner, guint number, guint round) {
  const Block block = refiner->blocks.at[number];
  group_members(refiner, block);
  const guint *ends = refiner->groups.at;
  Block largest = {0};
  for (gsize g = 0; g < refiner->groups.length; g++) {
    const Block part = {g > 0 ? ends[g - 1] : block.start, ends[g]};
    largest = part.end - part.start > largest.end - largest.start ? part : largest;
  }
  refiner->blocks.at[number] = largest;
  for (gsize g = 0; g < refiner->groups.length; g++) {
    const Block part = {g > 0 ? ends[g - 1] : block.start, ends[g]};
    if (part.start == largest.start)
      continue;
    g_assert(part.end - part.start <= (block.end - block.start) / 2);
    for (guint place = part.start; place < part.end; place++) {
      const guint state = refiner->members[place];
      *rf_vector_add(&refiner->moved) = state;
      refiner->partition->blocks[state] = (guint)refiner->blocks.length;
    }
    *rf_vector_add(&refiner->blocks) = part;
    *rf_vector_add(&refiner->partition->splits) = (RfSplit){number, round};
  }
}

static void split_dirty(Refiner *refiner, guint round) {
  gather_dirty(refiner);
  refiner->moved.length = 0;
  for (gsize i = 0; i < refiner->touched.length; i++)
    split(refiner, refiner->touched.at[i], round);
}

static GError *update_signatures(Refiner *refiner, const RfBudget *budget) {
  const guint max_mib = budget->max_mib != 0 ? budget->max_mib : RF_DEFAULT_MAX_MIB;
  for (int only_tau = refiner->refinement == RF_REFINE_WEAK; only_tau >= 0; only_tau--) {
    for (gsize i = 0; i < refiner->dirty.length; i++) {
      look_ahead(refiner, refiner->lts, i, refiner->partition->blocks, sizeof(guint));
      update_signature(refiner, refiner->dirty.at[i], only_tau);
      if (i % STATES_A_CHECK != 0)
        continue;
      if (rf_watch_is_cancelled(&budget->watch))
        return rf_interrupted();
      if (rf_store_size(refiner->store) / RF_MIB >= max_mib)
        return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("the states fill the limit of %u MiB"),
                            max_mib);
    }
  }
  return NULL;
}

static void mark_all_dirty(Refiner *refiner) {
  refiner->dirty.length = 0;
  for (guint state = 0; state < refiner->lts->n_states; state++)
    mark_dirty(refiner, state);
}

static void check_taus_descend(const RfLts *lts) {
  for (guint state = 0; state < lts->n_states; state++)
    RF_EACH_TRANSITION (next, lts, state)
      g_assert(next->label != RF_TAU || next->target < state);
}

/* With every signature made afresh, dirty or not, no block would split. */
static void check_stable(Refiner *refiner, const gconstpointer *colours) {
  const guint n = refiner->lts->n_states;
  for (int only_tau = refiner->refinement == RF_REFINE_WEAK; only_tau >= 0; only_tau--)
    for (guint state = 0; state < n; state++)
      update_signature(refiner, state, only_tau);
  for (guint state = 0; state < n; state++) {
    const Block *block = &refiner->blocks.at[refiner->partition->blocks[state]];
    const guint first = refiner->members[block->start];
    g_assert(refiner->places[state] >= block->start && refiner->places[state] < block->end);
    g_assert(refiner->signatures[state] == refiner->signatures[first]);
    g_assert(colours == NULL || colours[state] == colours[first]);
  }
}

RfPartition *rf_partition_new(const RfLts *lts, RfRefinement refinement,
                              const gconstpointer *colours, const RfBudget *budget,
                              GError **error) {
  if (RF_CHECK_INVARIANTS && refinement != RF_REFINE_STRONG)
    check_taus_descend(lts);
  const guint n = lts->n_states;
  g_autoptr(RfPartition) partition = g_new0(RfPartition, 1);
  g_autoptr(RfLts) reverse = rf_lts_new_reverse(lts);
  g_autoptr(GHashTable) group_of = g_hash_table_new(NULL, NULL);
  Refiner refiner = {lts,
                     reverse,
                     refinement,
                     partition,
                     rf_store_new(),
                     g_new0(gconstpointer, n),
                     g_new0(guint, n),
                     g_new0(guint, n),
                     g_new0(guint8, n),
                     .group_of = group_of};
  partition->blocks = g_new0(guint, n);
  *rf_vector_add(&partition->splits) = (RfSplit){RF_NONE, 0};
  *rf_vector_add(&refiner.blocks) = (Block){0, n};
  for (guint state = 0; state < n; state++) {
    put(&refiner, state, state);
    refiner.signatures[state] = colours != NULL ? colours[state] : NULL;
  }
  mark_all_dirty(&refiner);
  split_dirty(&refiner, 0);
  mark_all_dirty(&refiner);
  GError *failure = NULL;
  for (guint round = 1; refiner.dirty.length > 0; round++) {
    failure = update_signatures(&refiner, budget);
    if (failure != NULL)
      break;
    split_dirty(&refiner, round);
    find_dirty(&refiner);
  }
  if (RF_CHECK_INVARIANTS && failure == NULL)
    check_stable(&refiner, colours);
  const gpointer arrays[] = {refiner.signatures, refiner.members,    refiner.places,
                             refiner.marks,      refiner.blocks.at,  refiner.moved.at,
                             refiner.dirty.at,   refiner.touched.at, refiner.groups.at,
                             refiner.words.at};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
  rf_store_free(refiner.store);
  return failure == NULL ? g_steal_pointer(&partition) : rf_fail(error, failure);
}

void rf_partition_free(RfPartition *partition) {
  g_free(partition->blocks);
  g_free(partition->splits.at);
  g_free(partition);
}

guint rf_partition_block(const RfPartition *partition, guint state, guint round) {
  guint block = partition->blocks[state];
  while (partition->splits.at[block].round > round)
    block = partition->splits.at[block].parent;
  return block;
}

guint rf_partition_parting(const RfPartition *partition, guint a, guint b) {
  guint blocks[] = {partition->blocks[a], partition->blocks[b]};
  guint round = RF_NONE;
  while (blocks[0] != blocks[1]) {
    guint *later = &blocks[blocks[1] > blocks[0]];
    round = partition->splits.at[*later].round;
    *later = partition->splits.at[*later].parent;
  }
  return round;
}
