/* Deep runs that favour moves which add locations. Each is seeded by its state, so it repeats
 * exactly.
 *
 * A *roaming* run takes the best of a few random moves. That finds growth which needs long
 * preparation, but stalls where a large graph has many more moves that shrink it than grow it, or
 * one that ends all growth. So *climbs* follow, each from an earlier state. A climb keeps a base:
 * its largest graph that still has every control state of its start, and so can most likely grow
 * the same way again, as in Karp and Miller's coverings. Short attempts set out from there. Some
 * take the move that grows most, and the others follow one line of descent.
 *
 * All this only guesses where to look. A graph that it finds is reachable. */
#include "core/base/error.h"
#include "core/explore/search/explorer.h"

enum {
  /* A move is the best of 2^k, for a random k below this: from a blind choice to a greedy one. */
  GREED_LEVELS = 8,
  /* A search that is still short is left to go on, since its part may yet settle a question. */
  LEAST_CLIMB_EFFORT = 4000000,
  /* In turns. Every second attempt at a record has twice this, every fourth four times, and so on,
   * so that each length of preparation gets a like share of the effort. */
  LEAST_PATIENCE = 4,
  /* A climb is given this many attempts, and then as many again as led to its last record. */
  SPARE_ATTEMPTS = 32,
  /* Rough weights, in the search's units of effort. */
  TURN_EFFORT = 16,
  DEAD_END_EFFORT = 20000, /* where run after run ends, endless growth is unlikely */
  NEW_CONTROL_EFFORT = 256,
  COPIES_AN_EFFORT = 4, /* of locations and edges */
};

static gint growth_of(const RfGraphMoves *moves, const RfGraphMove *move) {
  gint growth = 0;
  for (guint i = 0; i < move->n_parts; i++)
    growth += (gint)moves->parts.at[move->first_part + i].outcome->n_locations - 1;
  return growth;
}

/* The best of a few, so that a move which only prepares growth gets its turn too. */
static const RfGraphMove *choose_roaming(const RfGraphMoves *moves, GRand *random) {
  const RfGraphMove *best = NULL;
  for (gint32 tries = 1 << g_rand_int_range(random, 0, GREED_LEVELS); tries > 0; tries--) {
    const RfGraphMove *move =
        &moves->moves.at[g_rand_int_range(random, 0, (gint32)moves->moves.length)];
    best = best == NULL || growth_of(moves, move) > growth_of(moves, best) ? move : best;
  }
  return best;
}

typedef struct {
  guint first;
  guint count;
} Range;

static gboolean range_has(const Range *range, guint location) {
  return location >= range->first && location < range->first + range->count;
}

/* A graph on a run, with what it borrows. */
typedef struct {
  RfGraph graph;
  RfGraphBuffer buffer;
  RfBytes inlined;   /* its inline local states */
  Range children[2]; /* of the first and the last part of the move that led here */
} Waypoint;

/* Does a child of the move that led to @waypoint take part? */
static gboolean follows(const Waypoint *waypoint, const RfGraphMoves *moves,
                        const RfGraphMove *move) {
  for (guint i = 0; i < move->n_parts; i++)
    for (const Range *children = waypoint->children; children < waypoint->children + 2; children++)
      if (range_has(children, moves->parts.at[move->first_part + i].location))
        return TRUE;
  return FALSE;
}

/* Any one of the moves that follow @after, or without it, of those that grow most. */
static const RfGraphMove *choose_climbing(const RfGraphMoves *moves, const Waypoint *after,
                                          GRand *random) {
  const RfGraphMove *best = NULL;
  gint best_merit = G_MININT;
  gint32 n_named = 0;
  for (const RfGraphMove *move = moves->moves.at; move < moves->moves.at + moves->moves.length;
       move++) {
    const gint merit = after != NULL ? follows(after, moves, move) : growth_of(moves, move);
    if (merit < best_merit)
      continue;
    n_named = merit > best_merit ? 1 : n_named + 1;
    best_merit = merit;
    best = g_rand_int_range(random, 0, n_named) == 0 ? move : best;
  }
  return best;
}

/* How the next move is chosen. */
typedef enum { ROAMING, GREEDY, FOLLOWING } Tactic;

typedef struct {
  RfExplorer *explorer;
  GRand *random;
  guint state;
  RfUnpackedState start;
  Waypoint waypoints[3]; /* the one at hand, the next, and the base */
  Waypoint *at;          /* NULL at the start */
  Waypoint *base;        /* of a climb; NULL for the start */
  Tactic tactic;
  guint64 spent;
  GError *error;
} Probe;

/* With NULL, to the start. */
static void go_to(Probe *probe, Waypoint *waypoint) {
  RfWorker *worker = &probe->explorer->worker;
  probe->at = waypoint;
  if (waypoint == NULL)
    rf_explorer_unpack(probe->explorer, worker, probe->state, &probe->start);
  else if (waypoint->graph.locals != NULL)
    worker->engine->class->recall(worker->engine, waypoint->buffer.locals.at,
                                  waypoint->graph.n_locations, &waypoint->inlined);
}

static const RfGraph *graph_at_hand(const Probe *probe) {
  return probe->at != NULL ? &probe->at->graph : &probe->start.graph;
}

static gboolean fire_a_move(Probe *probe, Waypoint *next) {
  RfExplorer *explorer = probe->explorer;
  RfWorker *worker = &explorer->worker;
  const RfGraph *graph = graph_at_hand(probe);
  if (rf_graph_find_moves(worker->engine, graph, &worker->moves, &probe->error) != RF_DONE ||
      worker->moves.moves.length == 0)
    return FALSE;
  const RfGraphMove *move =
      probe->tactic == ROAMING
          ? choose_roaming(&worker->moves, probe->random)
          : choose_climbing(&worker->moves, probe->tactic == FOLLOWING ? probe->at : NULL,
                            probe->random);
  const RfPart *parts = worker->moves.parts.at + move->first_part;
  if (!rf_graph_fire(graph, explorer->controls->semantics, &worker->moves, move,
                     explorer->options.budget.max_locations, &next->buffer, &next->graph,
                     &probe->error))
    return FALSE;
  for (guint end = 0; end < 2; end++) {
    const RfPart *part = &parts[end * (move->n_parts - 1)];
    next->children[end] =
        (Range){next->buffer.firsts.at[part->location], part->outcome->n_locations};
  }
  return TRUE;
}

/* FALSE at a dead end, or on an error. */
static gboolean take_turn(Probe *probe) {
  const RfWorker *worker = &probe->explorer->worker;
  const RfControls *controls = probe->explorer->controls;
  const RfGraph *graph = graph_at_hand(probe);
  const gsize known = controls->all.length;
  Waypoint *next = probe->waypoints;
  while (next == probe->at || next == probe->base)
    next++;
  probe->spent += TURN_EFFORT + (graph->n_locations + graph->n_edges) / COPIES_AN_EFFORT;
  const gboolean fired = fire_a_move(probe, next);
  probe->spent += worker->moves.parts.length / 2 +
                  NEW_CONTROL_EFFORT * (controls->all.length - known) +
                  (worker->moves.moves.length == 0 ? DEAD_END_EFFORT : 0);
  if (fired && next->graph.locals != NULL)
    worker->engine->class->keep(worker->engine, next->graph.locals, next->graph.n_locations,
                                &next->inlined);
  if (fired)
    go_to(probe, next);
  return fired;
}

static void roam(Probe *probe, guint64 effort) {
  probe->tactic = ROAMING;
  go_to(probe, NULL);
  for (probe->spent = 0; probe->spent < effort && probe->error == NULL;)
    if (!take_turn(probe))
      go_to(probe, NULL);
}

/* A bit for each control state in it. Control states that share a bit only make a climb less wary.
 */
static guint64 controls_in(const RfGraph *graph) {
  guint64 controls = 0;
  for (guint p = 0; p < graph->n_locations; p++)
    controls |= rf_bit_mask(graph->controls[p]->id);
  return controls;
}

/* From the probe's state, until it makes no headway. */
static void climb(Probe *probe, guint64 effort) {
  probe->base = NULL;
  go_to(probe, NULL);
  const guint64 controls = controls_in(&probe->start.graph);
  guint record = probe->start.graph.n_locations;
  guint64 turns = 0;
  for (guint attempt = 1, last_attempt = SPARE_ATTEMPTS;
       attempt <= last_attempt && probe->spent < effort && probe->error == NULL;) {
    const gboolean fired = take_turn(probe);
    const RfGraph *graph = graph_at_hand(probe);
    if (fired && graph->n_locations > record && (controls & ~controls_in(graph)) == 0) {
      record = graph->n_locations;
      probe->base = probe->at;
      last_attempt = 2 * attempt + SPARE_ATTEMPTS;
      turns = 0;
    } else if (!fired || ++turns >= (guint64)LEAST_PATIENCE << __builtin_ctz(attempt)) {
      go_to(probe, probe->base);
      attempt++;
      probe->tactic = g_rand_boolean(probe->random) ? FOLLOWING : GREEDY;
      turns = 0;
    }
  }
}

/* Early states are favoured, since they have fewer control states to keep. */
static void climb_from_earlier_states(Probe *probe, guint64 effort) {
  const guint n_states = probe->state + 1;
  probe->tactic = GREEDY;
  for (probe->spent = 0; probe->spent < effort && probe->error == NULL;) {
    const guint among =
        n_states >> g_rand_int_range(probe->random, 0, (gint32)g_bit_storage(n_states));
    probe->state = g_rand_int(probe->random) % among;
    climb(probe, effort);
  }
}

GError *rf_explorer_probe_growth(RfExplorer *explorer, guint state, guint64 effort) {
  g_autoptr(GRand) random = g_rand_new_with_seed(state);
  Probe probe = {explorer, random, state};
  explorer->worker.engine->alone = TRUE;
  roam(&probe, effort);
  if (effort >= LEAST_CLIMB_EFFORT)
    climb_from_earlier_states(&probe, effort);
  for (gsize i = 0; i < G_N_ELEMENTS(probe.waypoints); i++) {
    rf_graph_buffer_clear(&probe.waypoints[i].buffer);
    g_free(probe.waypoints[i].inlined.at);
  }
  /* An error in the model is left for the search, which can name the moves that lead to it. */
  if (probe.error != NULL && probe.error->code != RF_ERROR_LIMIT)
    g_clear_error(&probe.error);
  return probe.error;
}
