/* Random deep runs that favour moves which add locations. Each is seeded by its state, so it
 * repeats exactly. */
#include "core/base/error.h"
#include "core/explore/explorer.h"

enum {
  /* A move is the best of 2^k, for a random k below this: from a blind choice to a greedy one. */
  GREED_LEVELS = 8,
  /* Rough weights, in the search's units of effort. */
  TURN_EFFORT = 16,
  DEAD_END_EFFORT = 20000, /* where run after run ends, endless growth is unlikely */
  NEW_KIND_EFFORT = 256,
  COPIES_AN_EFFORT = 4, /* of locations and edges */
};

static gint growth_of(const RfGraphMoves *moves, const RfGraphMove *move) {
  gint growth = 0;
  for (guint i = 0; i < move->n_parts; i++)
    growth += (gint)moves->parts.at[move->first_part + i].outcome->n_locations - 1;
  return growth;
}

/* The best of a few, so that a move which only prepares growth gets its turn too. */
static const RfGraphMove *choose(const RfGraphMoves *moves, GRand *random) {
  const RfGraphMove *best = NULL;
  for (gint32 tries = 1 << g_rand_int_range(random, 0, GREED_LEVELS); tries > 0; tries--) {
    const RfGraphMove *move =
        &moves->moves.at[g_rand_int_range(random, 0, (gint32)moves->moves.length)];
    best = best == NULL || growth_of(moves, move) > growth_of(moves, best) ? move : best;
  }
  return best;
}

/* Leaves only the inline data of the graph in @buffer to @view. They then borrow @bytes. */
static void keep_data(RfDataView *view, RfGraphBuffer *buffer, RfBytes *bytes) {
  guint *const end = buffer->data.at + buffer->data.length;
  bytes->length = 0;
  for (const guint *member = buffer->data.at; member < end; member++) {
    if (!(*member & RF_INLINE))
      continue;
    const RfDatum *datum = rf_datum(view, *member);
    rf_vector_reserve(bytes, bytes->length + rf_datum_room(datum));
    bytes->length = (gsize)(rf_datum_write(bytes->at + bytes->length, datum) - bytes->at);
  }
  rf_data_view_reset(view);
  const guint8 *at = bytes->at;
  for (guint *member = buffer->data.at; member < end; member++)
    if (*member & RF_INLINE)
      *member = rf_data_view_read(view, &at);
}

/* Sets @graph to the next on the run, in @buffer. FALSE at a dead end, or on an error. */
static gboolean take_turn(RfExplorer *explorer, GRand *random, RfGraphBuffer *buffer,
                          RfGraph *graph, GError **error) {
  RfWorker *worker = &explorer->worker;
  const RfGraph before = *graph;
  if (rf_graph_find_moves(&worker->firer, &before, &worker->moves, error) != RF_DONE ||
      worker->moves.moves.length == 0)
    return FALSE;
  const RfGraphMove *move = choose(&worker->moves, random);
  return rf_graph_fire(&before, explorer->kinds->semantics, move,
                       worker->moves.parts.at + move->first_part, worker->firer.children.at,
                       explorer->options.budget.max_locations, buffer, graph, error);
}

GError *rf_explorer_probe_growth(RfExplorer *explorer, guint state, guint64 effort) {
  RfWorker *worker = &explorer->worker;
  g_autoptr(GRand) random = g_rand_new_with_seed(state);
  RfGraphBuffer buffers[2] = {0};
  RfBytes bytes[2] = {0};
  RfUnpackedState at;
  GError *error = NULL;
  rf_explorer_unpack(explorer, worker, state, &at);
  worker->firer.alone = TRUE;
  for (guint64 spent = 0, turn = 0; spent < effort && error == NULL; turn++) {
    const gsize known = explorer->kinds->all.length;
    spent += TURN_EFFORT + (at.graph.n_locations + at.graph.n_edges) / COPIES_AN_EFFORT;
    if (!take_turn(explorer, random, &buffers[turn % 2], &at.graph, &error))
      rf_explorer_unpack(explorer, worker, state, &at);
    else if (at.graph.data != NULL)
      keep_data(&worker->firer.view, &buffers[turn % 2], &bytes[turn % 2]);
    spent +=
        worker->moves.parts.length / 2 + NEW_KIND_EFFORT * (explorer->kinds->all.length - known);
    spent += worker->moves.moves.length == 0 ? DEAD_END_EFFORT : 0;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(buffers); i++) {
    rf_graph_buffer_clear(&buffers[i]);
    g_free(bytes[i].at);
  }
  /* An error in the model is left for the search, which can name the moves that lead to it. */
  if (error != NULL && error->code != RF_ERROR_LIMIT)
    g_clear_error(&error);
  return error;
}
