/* A τ within a block is *inert*, and a state without one is at the *bottom* of its block, as in
 * Groote and Vaandrager's algorithm. For strong bisimilarity no τ is inert.
 *
 * Signatures are inductive, after Martens and Laveaux: that of a state lists only its own
 * transitions, and names the target of an inert one by that target's signature. A state that can do
 * nothing more than the last of those targets takes the same signature. So signatures are no larger
 * than the system, and a chain of τs comes apart in one pass.
 *
 * A state is marked when a target of its transitions moves to a new block. Its block can then be
 * split in two ways. One *closes* the marks under inert predecessors, and signs those states, which
 * all part from the unmarked. The other *peels* off the states that take the signature of a bottom
 * state, and leaves the rest wholly unsettled. On a long chain one of the two is short, but there
 * is no telling which, so both are tried with a small allowance of work. A block on which neither
 * succeeds waits for a larger one, until no cheaper block is left.
 *
 * Invariant: bisimilar states share a block. In a block that is not unsettled, an unmarked state
 * with no inert way to a marked one has no transition that a bottom state of that kind lacks. So
 * when no block waits, the partition is a bisimulation. */
#include "core/lts/coarsest.h"

#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/lts/rows.h"

enum {
  /* In transitions looked at. It doubles twice from each level to the next. */
  LEAST_ALLOWANCE = 64,
  /* A try at peeling that fails is lost, where one at closing is resumed. So it gets less. */
  PEELING_SHARE = 64,
  N_LEVELS = 16,
  NOT_WAITING = N_LEVELS,
  TRIES_A_CHECK = 256,
  /* In states, between the three misses of the cache that each brings, one after another. */
  LOOK_AHEAD = 6,
};

/* In a signature: the label of an inert transition, which sorts last, and the key of its target if
 * that is not marked. */
#define INERT RF_NONE
enum { UNMARKED = 0 };

typedef struct {
  guint first_bottom; /* or RF_NONE */
  guint n_bottom;
  guint n_closed;      /* of its marked states: those whose inert predecessors are marked too */
  guint work;          /* that those took, and that signing them will */
  guint8 level;        /* at which it waits */
  guint8 is_unsettled; /* all its states count as marked */
} Block;

typedef struct {
  guint n_inert;
  guint n_peeled; /* of the targets of those, during a try */
  guint previous; /* among the bottom states of its block */
  guint next;
} State;

typedef struct {
  RfNumbers blocks; /* it may also hold some that have since gone to another level */
  gsize first;
} Queue;

typedef struct {
  const RfLts *lts;
  const RfLts *reverse;
  guint inert_label;    /* τ, or RF_NONE */
  RfSplitter *splitter; /* its keys are the numbers of signatures, from 1 */
  RF_VECTOR(Block) blocks;
  State *states;
  Queue queues[N_LEVELS];
  RfRows signatures; /* of one block */
  RfWords pairs;
  RfNumbers order; /* the states being signed */
  RfNumbers met;   /* those whose `n_peeled` is not 0 */
} Refiner;

static guint block_of(const Refiner *refiner, guint state) {
  return refiner->splitter->partition->blocks[state];
}

/* Of a @transition of a state in that @block, forwards or backwards. */
static gboolean is_inert(const Refiner *refiner, const RfTransition *transition, guint block) {
  return transition->label == refiner->inert_label &&
         block_of(refiner, transition->target) == block;
}

static gsize degree_of(const Refiner *refiner, guint state) {
  const gsize *ahead = refiner->lts->starts + state;
  const gsize *back = refiner->reverse->starts + state;
  return 1 + ahead[1] - ahead[0] + back[1] - back[0];
}

/* Starts to fetch from memory the transitions of the @n_states that come next, and the blocks and
 * the places of their targets. */
G_ALWAYS_INLINE static inline void look_ahead(const Refiner *refiner, const RfLts *lts,
                                              const guint *states, gsize n_states) {
  if (n_states <= 3 * LOOK_AHEAD)
    return;
  __builtin_prefetch(&refiner->lts->starts[states[3 * LOOK_AHEAD]]);
  __builtin_prefetch(&refiner->reverse->starts[states[3 * LOOK_AHEAD]]);
  __builtin_prefetch(&lts->transitions[lts->starts[states[2 * LOOK_AHEAD]]]);
  RF_EACH_TRANSITION (next, lts, states[LOOK_AHEAD]) {
    __builtin_prefetch(&refiner->splitter->partition->blocks[next->target]);
    __builtin_prefetch(&refiner->splitter->places[next->target]);
  }
}

/* Bottom states */

static void add_bottom(Refiner *refiner, guint state) {
  Block *block = &refiner->blocks.at[block_of(refiner, state)];
  refiner->states[state].previous = RF_NONE;
  refiner->states[state].next = block->first_bottom;
  if (block->first_bottom != RF_NONE)
    refiner->states[block->first_bottom].previous = state;
  block->first_bottom = state;
  block->n_bottom++;
}

static void remove_bottom(Refiner *refiner, Block *block, guint state) {
  const State *own = &refiner->states[state];
  *(own->previous != RF_NONE ? &refiner->states[own->previous].next : &block->first_bottom) =
      own->next;
  if (own->next != RF_NONE)
    refiner->states[own->next].previous = own->previous;
  block->n_bottom--;
}

static void count_inert(Refiner *refiner, guint state) {
  guint count = 0;
  RF_EACH_TRANSITION (next, refiner->lts, state)
    count += is_inert(refiner, next, block_of(refiner, state));
  refiner->states[state].n_inert = count;
  if (count == 0)
    add_bottom(refiner, state);
}

/* Signatures */

/* Does the signature with that @key hold all but the last of the `pairs`? */
static gboolean covers(const Refiner *refiner, guint key) {
  for (gsize i = 0; i + 1 < refiner->pairs.length; i++)
    if (!rf_rows_contain(&refiner->signatures, key - 1, refiner->pairs.at[i]))
      return FALSE;
  return TRUE;
}

/* Lists the `pairs` of @state, and returns the key that it takes from an inert target, or UNMARKED.
 * Those targets must be signed, unless with @by_marks they are not marked. */
static guint list_pairs(Refiner *refiner, guint state, gboolean by_marks) {
  const RfSplitter *splitter = refiner->splitter;
  RfWords *pairs = &refiner->pairs;
  pairs->length = 0;
  RF_EACH_TRANSITION (next, refiner->lts, state)
    *rf_vector_add(pairs) =
        !is_inert(refiner, next, block_of(refiner, state))
            ? rf_join_halves(next->label, block_of(refiner, next->target))
            : rf_join_halves(INERT, !by_marks || rf_splitter_is_marked(splitter, next->target)
                                        ? splitter->keys[next->target]
                                        : UNMARKED);
  pairs->length = rf_sort_distinct_words(pairs->at, pairs->length);
  const guint64 last = pairs->length > 0 ? pairs->at[pairs->length - 1] : 0;
  const guint key = rf_high_half(last) == INERT ? rf_low_half(last) : UNMARKED;
  return key != UNMARKED && covers(refiner, key) ? key : UNMARKED;
}

static void sign(Refiner *refiner, guint state) {
  const guint taken = list_pairs(refiner, state, TRUE);
  refiner->splitter->keys[state] =
      taken != UNMARKED
          ? taken
          : rf_rows_number(&refiner->signatures, refiner->pairs.at, refiner->pairs.length) + 1;
}

/* The two ways to split */

/* It goes on from where the last try stopped. Returns whether all the marked states are signed. */
static gboolean try_closing(Refiner *refiner, guint number, guint64 allowance) {
  RfSplitter *splitter = refiner->splitter;
  RfMembers *members = &splitter->of_block.at[number];
  Block *block = &refiner->blocks.at[number];
  if (block->is_unsettled)
    members->n_marked = rf_members_count(members);
  for (; block->n_closed < members->n_marked; block->n_closed++) {
    const guint state = splitter->members[members->start + block->n_closed];
    look_ahead(refiner, refiner->reverse, splitter->members + members->start + block->n_closed,
               members->n_marked - block->n_closed);
    const guint64 work = (guint64)block->work + degree_of(refiner, state);
    if (work > allowance)
      return FALSE;
    block->work = (guint)MIN(work, G_MAXUINT);
    if (members->n_marked == rf_members_count(members) || refiner->inert_label == RF_NONE)
      continue;
    RF_EACH_TRANSITION (back, refiner->reverse, state)
      if (is_inert(refiner, back, number))
        rf_splitter_mark(splitter, back->target);
  }
  rf_vector_resize(&refiner->order, members->n_marked);
  memcpy(refiner->order.at, splitter->members + members->start, members->n_marked * sizeof(guint));
  rf_sort_numbers(refiner->order.at, refiner->order.length);
  rf_rows_reset(&refiner->signatures);
  for (gsize i = 0; i < refiner->order.length; i++) {
    look_ahead(refiner, refiner->lts, refiner->order.at + i, refiner->order.length - i);
    sign(refiner, refiner->order.at[i]);
  }
  block->is_unsettled = FALSE;
  return TRUE;
}

/* Adds to `order` the inert predecessors of @state that take its signature. */
static void peel_above(Refiner *refiner, guint state) {
  RF_EACH_TRANSITION (back, refiner->reverse, state) {
    if (!is_inert(refiner, back, block_of(refiner, state)))
      continue;
    State *above = &refiner->states[back->target];
    if (above->n_peeled++ == 0)
      *rf_vector_add(&refiner->met) = back->target;
    const guint key =
        above->n_peeled == above->n_inert ? list_pairs(refiner, back->target, FALSE) : UNMARKED;
    if (key == UNMARKED)
      continue;
    refiner->splitter->keys[back->target] = key;
    *rf_vector_add(&refiner->order) = back->target;
  }
}

/* Returns whether it has signed and marked just the states to peel off. They may be no more than
 * half of the block, so that it is they that move. */
static gboolean try_peeling(Refiner *refiner, guint number, guint64 allowance) {
  RfMembers *members = &refiner->splitter->of_block.at[number];
  Block *block = &refiner->blocks.at[number];
  RfNumbers *order = &refiner->order;
  const guint64 most = MIN(rf_members_count(members) / 2, allowance);
  if (block->n_bottom > most)
    return FALSE;
  order->length = 0;
  rf_rows_reset(&refiner->signatures);
  for (guint state = block->first_bottom; state != RF_NONE; state = refiner->states[state].next)
    *rf_vector_add(order) = state;
  gsize n_done = 0;
  for (guint64 work = 0; n_done < order->length && order->length <= most; n_done++) {
    work += degree_of(refiner, order->at[n_done]);
    if (work > allowance)
      break;
    if (n_done < block->n_bottom)
      sign(refiner, order->at[n_done]);
    peel_above(refiner, order->at[n_done]);
  }
  for (; refiner->met.length > 0; refiner->met.length--)
    refiner->states[refiner->met.at[refiner->met.length - 1]].n_peeled = 0;
  if (n_done < order->length)
    return FALSE;
  members->n_marked = 0;
  for (gsize i = 0; i < order->length; i++)
    rf_splitter_mark(refiner->splitter, order->at[i]);
  block->is_unsettled = TRUE;
  return TRUE;
}

/* Waiting blocks */

static void enqueue(Refiner *refiner, guint number, guint level) {
  if (refiner->blocks.at[number].level == level ||
      rf_members_count(&refiner->splitter->of_block.at[number]) == 1)
    return;
  refiner->blocks.at[number].level = (guint8)level;
  *rf_vector_add(&refiner->queues[level].blocks) = number;
}

/* One from the lowest @level, or RF_NONE. */
static guint dequeue(Refiner *refiner, guint *level) {
  for (*level = 0; *level < N_LEVELS; ++*level) {
    Queue *queue = &refiner->queues[*level];
    while (queue->first < queue->blocks.length) {
      const guint number = queue->blocks.at[queue->first++];
      if (queue->first == queue->blocks.length)
        queue->first = queue->blocks.length = 0;
      if (refiner->blocks.at[number].level == *level) {
        refiner->blocks.at[number].level = NOT_WAITING;
        return number;
      }
    }
  }
  return RF_NONE;
}

static void add_new_blocks(Refiner *refiner) {
  while (refiner->blocks.length < refiner->splitter->of_block.length)
    *rf_vector_add(&refiner->blocks) = (Block){RF_NONE, .level = NOT_WAITING};
}

/* @state has left the block @old for one numbered @first_new or more. The signatures have taken
 * account of a τ that was inert until now, so only the source of another transition is marked. */
static void tell_sources(Refiner *refiner, guint state, guint old, guint first_new) {
  RF_EACH_TRANSITION (back, refiner->reverse, state) {
    const guint block = block_of(refiner, back->target);
    if (back->label != refiner->inert_label || (block != old && block < first_new)) {
      rf_splitter_mark(refiner->splitter, back->target);
      enqueue(refiner, block, 0);
    } else if (block == old && --refiner->states[back->target].n_inert == 0) {
      add_bottom(refiner, back->target);
    }
  }
}

static void split(Refiner *refiner, guint number) {
  const guint first_new = (guint)refiner->blocks.length;
  RfNumbers *moved = &refiner->splitter->moved;
  moved->length = 0;
  rf_splitter_split(refiner->splitter, number, 0);
  add_new_blocks(refiner);
  Block *block = &refiner->blocks.at[number];
  block->n_closed = block->work = 0;
  for (gsize i = 0; i < moved->length; i++) {
    look_ahead(refiner, refiner->lts, moved->at + i, moved->length - i);
    if (refiner->states[moved->at[i]].n_inert == 0)
      remove_bottom(refiner, block, moved->at[i]);
    count_inert(refiner, moved->at[i]);
  }
  for (gsize i = 0; i < moved->length; i++) {
    look_ahead(refiner, refiner->reverse, moved->at + i, moved->length - i);
    tell_sources(refiner, moved->at[i], number, first_new);
  }
  if (block->is_unsettled)
    enqueue(refiner, number, 0);
}

static gboolean refine(Refiner *refiner, const RfWatch *watch) {
  add_new_blocks(refiner);
  for (guint state = 0; state < refiner->lts->n_states; state++)
    count_inert(refiner, state);
  for (guint number = 0; number < refiner->blocks.length; number++) {
    refiner->blocks.at[number].is_unsettled = TRUE;
    enqueue(refiner, number, 0);
  }
  for (guint level = 0, number, n_tries = 0; (number = dequeue(refiner, &level)) != RF_NONE;
       n_tries++) {
    const guint64 allowance = (guint64)LEAST_ALLOWANCE << 2 * level;
    if (try_closing(refiner, number, allowance) ||
        try_peeling(refiner, number, MAX(allowance / PEELING_SHARE, LEAST_ALLOWANCE)))
      split(refiner, number);
    else
      enqueue(refiner, number, level + 1);
    if ((level > 1 || n_tries % TRIES_A_CHECK == 0) &&
        !rf_watch_report(watch, RF_WORK_CLASSES, refiner->blocks.length))
      return FALSE;
  }
  return TRUE;
}

RfPartition *rf_partition_new_coarsest(const RfLts *lts, RfRefinement refinement,
                                       const gconstpointer *colours, const RfWatch *watch,
                                       GError **error) {
  const gboolean branching = refinement == RF_REFINE_BRANCHING;
  g_assert(branching ? !RF_CHECK_INVARIANTS || rf_lts_taus_descend(lts)
                     : refinement == RF_REFINE_STRONG);
  g_autoptr(RfLts) reverse = rf_lts_new_reverse(lts);
  g_autofree State *states = g_new0(State, lts->n_states);
  g_auto(RfSplitter) splitter;
  rf_splitter_init(&splitter, lts->n_states, colours);
  Refiner refiner = {lts, reverse, branching ? RF_TAU : RF_NONE, &splitter, .states = states};
  const gboolean finished = refine(&refiner, watch);
  for (guint level = 0; level < N_LEVELS; level++)
    g_free(refiner.queues[level].blocks.at);
  rf_rows_clear(&refiner.signatures);
  g_free(refiner.blocks.at);
  g_free(refiner.pairs.at);
  g_free(refiner.order.at);
  g_free(refiner.met.at);
  return finished ? g_steal_pointer(&splitter.partition) : rf_fail(error, rf_interrupted());
}
