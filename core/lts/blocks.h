/* A partition of states into blocks, and the one way to refine it: mark some states, give each a
 * key, and split. The largest part of a block keeps its number, as in Hopcroft's "process the
 * smaller half", so a state moves at most log n times. */
#pragma once

#include "core/base/source.h"
#include "core/base/vector.h"

typedef struct {
  guint parent;
  guint round;
} RfSplit;

typedef struct {
  guint *blocks;             /* by state */
  RF_VECTOR(RfSplit) splits; /* by block: which it came from, and when */
} RfPartition;

void rf_partition_free(RfPartition *partition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfPartition, rf_partition_free)

/* The block of @state after that @round. */
guint rf_partition_block(const RfPartition *partition, guint state, guint round);
/* The round in which two states part, or RF_NONE. */
guint rf_partition_parting(const RfPartition *partition, guint a, guint b);

/* A block's states in `members`, of which the marked ones are gathered at the front. */
typedef struct {
  guint start;
  guint end;
  guint n_marked;
} RfMembers;

typedef struct {
  RfPartition *partition;
  RF_VECTOR(RfMembers) of_block;
  guint *members;
  guint *places;   /* by state: in `members` */
  guint *keys;     /* by state: for its user to set */
  RfNumbers moved; /* splits add the states that get new blocks */
  RfWords scratch;
} RfSplitter;

/* With a block for each of the @colours, which are by state and may be NULL. That is round 0. */
void rf_splitter_init(RfSplitter *splitter, guint n_states, const gconstpointer *colours);
/* It frees the partition too, unless that has been taken. */
void rf_splitter_clear(RfSplitter *splitter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfSplitter, rf_splitter_clear)

static inline RfMembers *rf_splitter_block_of(const RfSplitter *splitter, guint state) {
  return &splitter->of_block.at[splitter->partition->blocks[state]];
}

static inline guint rf_members_count(const RfMembers *members) {
  return members->end - members->start;
}

static inline gboolean rf_splitter_is_marked(const RfSplitter *splitter, guint state) {
  const RfMembers *block = rf_splitter_block_of(splitter, state);
  return splitter->places[state] < block->start + block->n_marked;
}

/* It goes after those of its block that are marked already. */
void rf_splitter_mark(RfSplitter *splitter, guint state);
/* The unmarked states of the block with that @number stay together, and the marked ones part from
 * them and by their keys. No state is then marked. Where parts are equally large, the unmarked keep
 * the number. */
void rf_splitter_split(RfSplitter *splitter, guint number, guint round);
