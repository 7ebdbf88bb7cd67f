/* The successors of one state: the explorer's inner loop.
 *
 * A move takes the cheapest of three ways. One that is *in place* turns each of its locations into
 * one of the same component, so the topology stays, and the engine changes just those members in
 * the state's words. If the topology has symmetries, the members are packed again as their least
 * image. Any other move, and every move in a fixed topology, builds the new graph and canonises it,
 * or recalls how that went (rewrites.h).
 *
 * Invariant: all three give the key that canonising the graph would give, so a stored state,
 * unpacked and packed afresh, is itself. */
#include "core/base/invariants.h"
#include "core/explore/search/explorer.h"

/* Rough weights of effort, against that of a move made in place. They size the batches. */
enum {
  CANONISING_EFFORT = 4, /* for each location and edge */
  CANONISING_SETUP = 4,  /* its fixed cost, counted as so many more locations */
  MEMBERS_AN_EFFORT = 8, /* packed under a symmetry */
  EDGES_AN_EFFORT = 16,  /* scanned for reactions */
};

/* The table that drops a state's repeated transitions. It is very sparse while that fits the cache,
 * since a collision costs a mispredicted branch, and a quarter full at most beyond. */
enum {
  SEEN_ENTRIES = 4,        /* for each successor */
  SEEN_EXTRA_ENTRIES = 32, /* for each of the first few */
  SEEN_FEW = 256,
  SEEN_LABEL_SHIFT = 20, /* keeps a label from cancelling the topology's id in a short key */
  SEEN_HASH_SHIFT = 38,  /* drops the badly mixed low bits of a product */
};

#define SEEN_MULTIPLIER G_GUINT64_CONSTANT(0xd6e8feb86659fd93)

void rf_worker_init(RfWorker *worker, const RfExplorer *explorer) {
  RfEngine *engine = explorer->engine->new_engine(explorer->controls);
  *worker = (RfWorker){engine, rf_packer_new(explorer->topologies, engine)};
}

void rf_worker_clear(RfWorker *worker) {
  rf_packer_clear(&worker->packer);
  rf_graph_buffer_clear(&worker->buffer);
  rf_graph_moves_clear(&worker->moves);
  worker->engine->class->free_engine(worker->engine);
  g_free(worker->controls.at);
  g_free(worker->members.at);
  g_free(worker->next_members.at);
  g_free(worker->successors.at);
  g_free(worker->seen.at);
  g_free(worker->instances.at);
}

void rf_explorer_unpack(const RfExplorer *explorer, RfWorker *worker, guint state,
                        RfUnpackedState *unpacked) {
  unpacked->topology = rf_key_unpack(explorer->topologies, explorer->shards,
                                     explorer->keys.at[state], unpacked->spare, &unpacked->words);
  RfGraph graph = unpacked->topology->graph;
  rf_vector_resize(&worker->controls, graph.n_locations);
  rf_vector_resize(&worker->members, graph.n_locations);
  graph.dropped_nil = explorer->engine->unpack(worker->engine, unpacked->topology, unpacked->words,
                                               worker->members.at, worker->controls.at);
  graph.controls = worker->controls.at;
  graph.locals = rf_engine_lifts(worker->engine) ? worker->members.at : NULL;
  unpacked->graph = graph;
}

typedef struct {
  RfExplorer *explorer;
  RfWorker *worker;
  RfBatchResult *result;
  RfUnpackedState unpacked;
} Expansion;

static void repeat_rewrite(Expansion *expansion, const RfRewrite *known, const RfPart *parts,
                           guint n_parts) {
  RfWorker *worker = expansion->worker;
  const guint n_after = known->next->graph.n_locations;
  gboolean dropped_nil = expansion->unpacked.graph.dropped_nil;
  rf_vector_resize(&worker->next_members, n_after);
  rf_vector_resize(&worker->packer.members, n_after);
  guint *next = worker->next_members.at;
  const RfPart *part = parts;
  for (guint p = 0; p < worker->members.length; p++) {
    if (part == parts + n_parts || part->location != p) {
      *next++ = worker->members.at[p];
      continue;
    }
    for (guint i = 0; i < part->outcome->n_locations; i++)
      *next++ = rf_part_member(&worker->moves, part, i);
    dropped_nil |= part++->outcome->drops_nil;
  }
  for (guint i = 0; i < n_after; i++)
    worker->packer.members.at[i] = worker->next_members.at[known->order[i]];
  rf_pack_members(&worker->packer, known->next, dropped_nil, &expansion->result->words);
}

/* Its effort is the same whether it is recalled or not, since that depends on the threads' timing.
 */
G_NO_INLINE static const RfTopology *rewrite(Expansion *expansion, const RfGraphMove *move,
                                             const RfPart *parts) {
  RfWorker *worker = expansion->worker;
  RfBatchResult *result = expansion->result;
  RfRewrites *rewrites = expansion->explorer->rewrites;
  const RfBudget *budget = &expansion->explorer->options.budget;
  RfRewriteKey key;
  const gboolean keeps =
      rewrites != NULL && rf_rewrite_key(expansion->unpacked.topology, move, parts, &key);
  const RfRewrite *known = keeps ? rf_rewrites_find(rewrites, &key) : NULL;
  const RfTopology *next = known != NULL ? known->next : NULL;
  if (next != NULL && !next->fixed) {
    repeat_rewrite(expansion, known, parts, move->n_parts);
  } else {
    RfGraph after;
    if (rf_watch_is_cancelled(&budget->watch))
      result->error = rf_interrupted();
    if (result->error != NULL ||
        !rf_graph_fire(&expansion->unpacked.graph, expansion->explorer->controls->semantics,
                       &worker->moves, move, budget->max_locations, &worker->buffer, &after,
                       &result->error))
      return NULL;
    next = rf_pack_graph(&worker->packer, &after, move->in_place || known != NULL, &result->words);
    if (keeps && known == NULL)
      rf_rewrites_add(rewrites, &key, next, worker->packer.order);
  }
  result->effort += (guint64)CANONISING_EFFORT *
                    (next->graph.n_locations + next->graph.n_edges + CANONISING_SETUP);
  result->largest = MAX(result->largest, next->graph.n_locations);
  return next;
}

/* Appends the successor's words, and returns its topology; NULL on failure. */
static const RfTopology *pack_successor(Expansion *expansion, const RfGraphMove *move,
                                        const RfPart *parts) {
  RfWorker *worker = expansion->worker;
  RfBatchResult *result = expansion->result;
  const RfTopology *topology = expansion->unpacked.topology;
  if (move->in_place && topology->symmetric) {
    rf_vector_resize(&worker->packer.members, worker->members.length);
    memcpy(worker->packer.members.at, worker->members.at, worker->members.length * sizeof(guint));
    for (guint i = 0; i < move->n_parts; i++)
      worker->packer.members.at[parts[i].location] = rf_part_member(&worker->moves, &parts[i], 0);
    rf_pack_members(&worker->packer, topology, expansion->unpacked.graph.dropped_nil,
                    &result->words);
    result->effort += worker->members.length / MEMBERS_AN_EFFORT;
    return topology;
  }
  if (move->in_place && !topology->fixed) {
    worker->packer.hash = expansion->explorer->engine->pack_changed(
        worker->engine, &expansion->unpacked, worker->members.at, &worker->moves, move,
        &result->words);
    return topology;
  }
  return rewrite(expansion, move, parts);
}

static gboolean find_successors(Expansion *expansion) {
  RfWorker *worker = expansion->worker;
  const RfTopology *topology = expansion->unpacked.topology;
  /* The state is its own key, so a move in place is an xor for each participant. */
  const gboolean plain =
      topology->code_bits > 0 && !topology->symmetric && !topology->fixed && topology->has_fields;
  const RfPart *all_parts = worker->moves.parts.at;
  const guint64 first_word = *expansion->unpacked.words;
  const guint *members = worker->members.at;
  const RfField *fields = topology->fields;
  rf_vector_resize(&worker->successors, worker->moves.moves.length);
  RfSuccessor *successor = worker->successors.at;
  for (const RfGraphMove *move = worker->moves.moves.at, *end = move + worker->moves.moves.length;
       move < end; move++, successor++) {
    const RfPart *parts = all_parts + move->first_part;
    successor->label = move->label;
    if (G_LIKELY(plain && move->in_place)) {
      guint64 word = first_word ^ rf_field_change(fields, members, parts);
      for (guint i = 1; i < move->n_parts; i++)
        word ^= rf_field_change(fields, members, &parts[i]);
      successor->key = rf_short_key(topology, word);
      successor->source = rf_shard_for(topology, word);
      continue;
    }
    const gsize offset = expansion->result->words.length;
    rf_vector_resize(&expansion->result->words, offset + RF_LONG_HEADER);
    const RfTopology *next = pack_successor(expansion, move, parts);
    if (next == NULL)
      return FALSE;
    expansion->result->effort += expansion->result->words.length - offset;
    successor->key = rf_key_make(next, worker->packer.hash, &expansion->result->words, offset,
                                 &successor->source);
  }
  return TRUE;
}

static inline guint64 hash_successor(const RfSuccessor *successor) {
  const guint64 key = successor->key;
  const guint64 hash = key & RF_LONG_KEY ? rf_high_half(key) : key;
  return (hash + ((guint64)successor->label << SEEN_LABEL_SHIFT)) * SEEN_MULTIPLIER >>
         SEEN_HASH_SHIFT;
}

static inline gboolean are_equal(const RfSuccessor *a, const RfSuccessor *b, const guint64 *words) {
  return a->label == b->label && rf_key_equal(a->key, words, b->key, words);
}

/* Sends each distinct successor to its shard, and returns how many there are. */
static guint send_successors(RfWorker *worker, guint state, RfBatchResult *result) {
  const RfSuccessor *successors = worker->successors.at;
  const guint n = (guint)worker->successors.length;
  const guint64 *words = result->words.at;
  const gsize wanted = SEEN_EXTRA_ENTRIES * (gsize)MIN(n, SEEN_FEW) + SEEN_ENTRIES * (gsize)n;
  if (G_UNLIKELY(worker->seen.length < wanted || worker->seen.length == 0)) {
    rf_vector_resize(&worker->seen, (gsize)1 << g_bit_storage(wanted));
    memset(worker->seen.at, 0, worker->seen.length * sizeof(guint64));
  }
  guint64 *seen = worker->seen.at;
  const gsize mask = worker->seen.length - 1;
  /* The entries of earlier states are below this, and so count as free. */
  const guint64 first = worker->n_seen + 1;
  guint n_distinct = 0;
  worker->n_seen += n;
  for (guint i = 0; i < n; i++) {
    const RfSuccessor *next = &successors[i];
    gsize at = hash_successor(next) & mask;
    while (G_UNLIKELY(seen[at] >= first) && !are_equal(&successors[seen[at] - first], next, words))
      at = (at + 1) & mask;
    if (G_UNLIKELY(seen[at] >= first))
      continue;
    seen[at] = first + i;
    n_distinct++;
    *rf_vector_add(&result->successors[next->source]) =
        (RfSuccessor){next->key, state, next->label};
  }
  return n_distinct;
}

static void note_goals(const Expansion *expansion, guint state) {
  const GArray *barb = expansion->explorer->options.barb;
  RfBatchResult *result = expansion->result;
  const gboolean idle = rf_graph_is_idle(&expansion->unpacked.graph);
  const gboolean stuck = !idle && !expansion->worker->moves.has_reaction;
  const gboolean barbed = barb != NULL &&
                          MIN(expansion->explorer->space->nearest[RF_GOAL_BARB],
                              result->nearest[RF_GOAL_BARB]) > state &&
                          rf_graph_has_barb(&expansion->unpacked.graph, barb);
  const gboolean deadlock = stuck && !rf_graph_has_actions(&expansion->unpacked.graph);
  const gboolean blocked = deadlock && expansion->unpacked.graph.n_locations > 0;
  const guint goals = (guint)deadlock << RF_GOAL_DEADLOCK | (guint)blocked << RF_GOAL_BLOCKED |
                      (guint)idle << RF_GOAL_IDLE | (guint)stuck << RF_GOAL_STUCK |
                      (guint)barbed << RF_GOAL_BARB;
  rf_note_goals(&result->counts, result->nearest, state, goals);
  if (expansion->explorer->options.keep_transitions)
    expansion->explorer->space->goals[state] = (guint8)goals;
}

/* Packing afresh costs many times what a move in place does, so a large space is only sampled. */
enum { CHECKED_STATES = 4096, CHECK_STRIDE = 61 };

static void check_repacks(RfWorker *worker, guint state, const RfUnpackedState *unpacked) {
  if (state >= CHECKED_STATES && state % CHECK_STRIDE != 0)
    return;
  RfWords words = {0};
  const RfTopology *topology = rf_pack_graph(&worker->packer, &unpacked->graph, FALSE, &words);
  g_assert(topology == unpacked->topology);
  g_assert(memcmp(words.at, unpacked->words, words.length * sizeof(guint64)) == 0);
  g_free(words.at);
}

static void add_transitions(Expansion *expansion, guint state) {
  RfBatchResult *result = expansion->result;
  if (!find_successors(expansion)) {
    result->failed = state;
    return;
  }
  const guint count = send_successors(expansion->worker, state, result);
  result->counts.transitions += count;
  if (expansion->explorer->options.keep_transitions)
    expansion->explorer->space->starts[state + 1] = count;
}

void rf_explorer_expand(RfExplorer *explorer, RfWorker *worker, guint state, gboolean alone,
                        RfBatchResult *result) {
  Expansion expansion; /* not zeroed, which would be felt */
  expansion.explorer = explorer;
  expansion.worker = worker;
  expansion.result = result;
  const RfGraphMoves *found = &worker->moves;
  rf_explorer_unpack(explorer, worker, state, &expansion.unpacked);
  if (RF_CHECK_INVARIANTS)
    check_repacks(worker, state, &expansion.unpacked);
  worker->engine->alone = alone;
  const RfFindStatus status = rf_graph_find_moves(worker->engine, &expansion.unpacked.graph,
                                                  &worker->moves, &result->error);
  if (status == RF_DEFERRED)
    *rf_vector_add(&result->deferred) = state;
  if (status == RF_FAILED)
    result->failed = state;
  if (status != RF_DONE)
    return;
  result->effort += 1 + found->parts.length * explorer->engine->firing_effort / 2 +
                    expansion.unpacked.graph.n_edges / EDGES_AN_EFFORT;
  if (explorer->options.inquiry.conditions != NULL &&
      !rf_explorer_inquire(explorer, worker, state, &expansion.unpacked.graph, result)) {
    result->failed = state;
    return;
  }
  note_goals(&expansion, state);
  add_transitions(&expansion, state);
}

/* Of the locations of @state that are not spent, which are those of @graph. */
static const guint *list_members(RfWorker *worker, const RfState *state, const RfGraph *graph) {
  RfEngine *engine = worker->engine;
  guint n = 0;
  engine->class->forget(engine);
  rf_vector_resize(&worker->members, graph->n_locations);
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++) {
    const RfSum *sum = rf_controls_mark(engine->controls, at->sum, at->identity);
    if (sum->n_offers > 0) {
      worker->members.at[n] = engine->class->member_of(engine, graph->controls[n], sum);
      n++;
    }
  }
  return worker->members.at;
}

guint64 rf_explorer_key_of(RfExplorer *explorer, const RfState *state, RfWords *words, guint *shard,
                           GError **error) {
  RfGraph graph;
  if (!rf_graph_from_state(explorer->controls, state, &explorer->worker.buffer, &graph, error))
    return 0;
  if (rf_engine_lifts(explorer->worker.engine))
    graph.locals = list_members(&explorer->worker, state, &graph);
  rf_vector_resize(words, RF_LONG_HEADER);
  const RfTopology *topology = rf_pack_graph(&explorer->worker.packer, &graph, FALSE, words);
  return rf_key_make(topology, explorer->worker.packer.hash, words, 0, shard);
}
