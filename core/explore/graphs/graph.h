/* A state as the explorer works on it: a graph of control states, its moves, and what they make of
 * it. */
#pragma once

#include "core/explore/terms/controls.h"

/* An edge is two locations of 16 bits, the lesser in the high half. */
#define RF_PACKED_EDGE(a, b) ((guint)(a) << 16 | (guint)(b))
#define RF_EDGE_A(edge) ((edge) >> 16)
#define RF_EDGE_B(edge) ((edge)&0xffff)

/* In a packed state's first word: a spent `0` was dropped, so the state can never be idle. */
enum { RF_DROPPED_NIL_BIT = 1 };

/* It borrows its arrays. */
typedef struct {
  guint n_locations;
  guint n_edges;
  guint n_copies; /* of private symbols; some may be unused */
  gboolean dropped_nil;
  const RfControl *const *controls;
  const guint *edges;
  const guint *placeholder_starts; /* by location, and one more; NULL if no control state has a
                                      placeholder */
  const guint *placeholders;       /* copies */
  const guint *locals;             /* members by location, where values are lifted; else NULL */
} RfGraph;

/* A graph's arrays, used again and again. */
typedef struct {
  RF_VECTOR(const RfControl *) controls;
  RfNumbers edges;
  RfNumbers placeholder_starts;
  RfNumbers placeholders;
  RfNumbers firsts;
  RfNumbers parts;
  RfNumbers children;
  RfNumbers locals;
} RfGraphBuffer;

void rf_graph_buffer_clear(RfGraphBuffer *buffer);

/* One participant in a move. Those of a move are in the order of their locations. */
typedef struct {
  guint location;
  guint first_child; /* where values are lifted: of its children, in the moves' `locals` */
  const RfOutcome *outcome;
} RfPart;

typedef struct {
  guint label; /* with several parts, RF_TAU is a reaction */
  guint first_part;
  guint n_parts;
  gboolean in_place;
} RfGraphMove;

typedef struct {
  RF_VECTOR(RfGraphMove) moves;
  RF_VECTOR(RfPart) parts;
  RfNumbers scratch;
  RfNumbers hearers;         /* of the broadcast at hand, */
  RF_VECTOR(RfPart) choices; /* and what they can become */
  gboolean has_reaction;
  guint *locals; /* borrowed from the engine: the members of all children; NULL if the graph has
                    none */
} RfGraphMoves;

void rf_graph_moves_clear(RfGraphMoves *moves);

static inline guint rf_graph_member(const RfGraph *graph, guint location) {
  return graph->locals != NULL ? graph->locals[location] : graph->controls[location]->member;
}

/* Of one of the locations that @part becomes. */
static inline guint rf_part_member(const RfGraphMoves *moves, const RfPart *part, guint index) {
  return moves->locals != NULL ? moves->locals[part->first_child + index]
                               : part->outcome->locations[index].control->member;
}

/* The graph after a move, in @buffer. Fails on an outcome's error, or past @max_locations. */
gboolean rf_graph_fire(const RfGraph *graph, RfSemantics semantics, const RfGraphMoves *moves,
                       const RfGraphMove *move, guint max_locations, RfGraphBuffer *buffer,
                       RfGraph *after, GError **error);

/* A simulator's state, less its spent locations. It has no `locals` yet. */
gboolean rf_graph_from_state(RfControls *controls, const RfState *state, RfGraphBuffer *buffer,
                             RfGraph *graph, GError **error);

gboolean rf_graph_is_idle(const RfGraph *graph);
gboolean rf_graph_has_actions(const RfGraph *graph);
gboolean rf_graph_has_barb(const RfGraph *graph, const GArray *codes);
