#include "core/lts/blocks.h"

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

static void put(RfSplitter *splitter, guint state, guint place) {
  splitter->places[state] = place;
  splitter->members[place] = state;
}

static void split_by_colour(RfSplitter *splitter, guint n_states, const gconstpointer *colours) {
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  for (guint state = 0; state < n_states; state++) {
    if (!g_hash_table_contains(numbers, colours[state]))
      g_hash_table_insert(numbers, (gpointer)colours[state], GUINT_TO_POINTER(state));
    splitter->keys[state] = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, colours[state]));
  }
  splitter->of_block.at[0].n_marked = n_states;
  rf_splitter_split(splitter, 0, 0);
  splitter->moved.length = 0;
}

void rf_splitter_init(RfSplitter *splitter, guint n_states, const gconstpointer *colours) {
  *splitter = (RfSplitter){g_new0(RfPartition, 1), .members = g_new(guint, n_states),
                           .places = g_new(guint, n_states), .keys = g_new0(guint, n_states)};
  splitter->partition->blocks = g_new0(guint, n_states);
  *rf_vector_add(&splitter->partition->splits) = (RfSplit){RF_NONE, 0};
  *rf_vector_add(&splitter->of_block) = (RfMembers){0, n_states};
  for (guint state = 0; state < n_states; state++)
    put(splitter, state, state);
  if (colours != NULL)
    split_by_colour(splitter, n_states, colours);
}

void rf_splitter_clear(RfSplitter *splitter) {
  g_clear_pointer(&splitter->partition, rf_partition_free);
  g_free(splitter->of_block.at);
  g_free(splitter->members);
  g_free(splitter->places);
  g_free(splitter->keys);
  g_free(splitter->moved.at);
  g_free(splitter->scratch.at);
}

void rf_splitter_mark(RfSplitter *splitter, guint state) {
  RfMembers *block = rf_splitter_block_of(splitter, state);
  const guint front = block->start + block->n_marked;
  if (splitter->places[state] < front)
    return;
  put(splitter, splitter->members[front], splitter->places[state]);
  put(splitter, state, front);
  block->n_marked++;
}

static void sort_marked(RfSplitter *splitter, RfMembers block) {
  rf_vector_resize(&splitter->scratch, block.n_marked);
  guint64 *words = splitter->scratch.at;
  for (guint i = 0; i < block.n_marked; i++) {
    const guint state = splitter->members[block.start + i];
    words[i] = rf_join_halves(splitter->keys[state], state);
  }
  rf_sort_words(words, block.n_marked);
  for (guint i = 0; i < block.n_marked; i++)
    put(splitter, rf_low_half(words[i]), block.start + i);
}

/* Once they are sorted: the states from @start on that have one key, or the unmarked ones. */
static RfMembers part_at(const RfSplitter *splitter, RfMembers block, guint start) {
  const guint64 *words = splitter->scratch.at;
  guint end = start - block.start;
  if (end >= block.n_marked)
    return (RfMembers){start, block.end};
  const guint key = rf_high_half(words[end]);
  while (end < block.n_marked && rf_high_half(words[end]) == key)
    end++;
  return (RfMembers){start, block.start + end};
}

static void add_block(RfSplitter *splitter, RfMembers part, RfSplit split) {
  for (guint place = part.start; place < part.end; place++) {
    *rf_vector_add(&splitter->moved) = splitter->members[place];
    splitter->partition->blocks[splitter->members[place]] = (guint)splitter->of_block.length;
  }
  *rf_vector_add(&splitter->of_block) = part;
  *rf_vector_add(&splitter->partition->splits) = split;
}

void rf_splitter_split(RfSplitter *splitter, guint number, guint round) {
  const RfMembers block = splitter->of_block.at[number];
  RfMembers largest = {0};
  sort_marked(splitter, block);
  for (RfMembers part = {0, block.start}; part.end < block.end;) {
    part = part_at(splitter, block, part.end);
    largest = rf_members_count(&part) >= rf_members_count(&largest) ? part : largest;
  }
  splitter->of_block.at[number] = largest;
  for (RfMembers part = {0, block.start}; part.end < block.end;) {
    part = part_at(splitter, block, part.end);
    if (part.start != largest.start)
      add_block(splitter, part, (RfSplit){number, round});
  }
}
