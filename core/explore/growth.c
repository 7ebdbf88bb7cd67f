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

GError *rf_explorer_probe_growth(RfExplorer *explorer, guint state, guint64 effort) {
  RfWorker *worker = &explorer->worker;
  g_autoptr(GRand) random = g_rand_new_with_seed(state);
  RfGraphBuffer buffers[2] = {0};
  RfUnpackedState unpacked;
  rf_explorer_unpack(explorer, worker, state, &unpacked);
  const RfGraph start = unpacked.graph;
  RfGraph graph = start;
  GError *error = NULL;
  worker->firer.alone = TRUE;
  worker->firer.requests = &worker->requests;
  for (guint64 spent = 0, turn = 0; spent < effort && error == NULL; turn++) {
    const gsize known = explorer->kinds->all.length;
    RfGraph after = start;
    rf_requests_reset(&worker->requests);
    if (rf_graph_find_moves(&worker->firer, &graph, &worker->moves, &error) == RF_DONE &&
        worker->moves.moves.length > 0) {
      const RfGraphMove *move = choose(&worker->moves, random);
      rf_graph_fire(&graph, explorer->kinds->semantics, move,
                    worker->moves.parts.at + move->first_part, worker->requests.numbers.at,
                    explorer->options.budget.max_locations, &buffers[turn % 2], &after, &error);
    }
    spent += TURN_EFFORT + (graph.n_locations + graph.n_edges) / COPIES_AN_EFFORT +
             worker->moves.parts.length / 2 +
             NEW_KIND_EFFORT * (explorer->kinds->all.length - known);
    spent += worker->moves.moves.length == 0 ? DEAD_END_EFFORT : 0;
    graph = after;
  }
  rf_graph_buffer_clear(&buffers[0]);
  rf_graph_buffer_clear(&buffers[1]);
  /* An error in the model is left for the search, which can name the moves that lead to it. */
  if (error != NULL && error->code != RF_ERROR_LIMIT)
    g_clear_error(&error);
  return error;
}
