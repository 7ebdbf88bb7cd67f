/* A state as the explorer works on it: a graph of kinds, its moves, and what they make of it. */
#pragma once

#include "core/explore/firing.h"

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
  const RfKind *const *kinds;
  const guint *edges;
  const guint *slot_starts; /* by location, and one more; NULL if no kind has a slot */
  const guint *slots;       /* copies */
  const guint *data;        /* members by location, where values are lifted; else NULL */
} RfGraph;

/* A graph's arrays, used again and again. */
typedef struct {
  RF_VECTOR(const RfKind *) kinds;
  RfNumbers edges;
  RfNumbers slot_starts;
  RfNumbers slots;
  RfNumbers firsts;
  RfNumbers parts;
  RfNumbers children;
  RfNumbers data;
} RfGraphBuffer;

void rf_graph_buffer_clear(RfGraphBuffer *buffer);

/* One location's part in a move. */
typedef struct {
  guint location;
  guint first_datum; /* where values are lifted: of its children, among the firer's */
  const RfOutcome *outcome;
} RfPart;

typedef struct {
  guint label; /* with two parts, RF_TAU is a reaction */
  guint first_part;
  guint n_parts;
  gboolean in_place;
} RfGraphMove;

typedef struct {
  RF_VECTOR(RfGraphMove) moves;
  RF_VECTOR(RfPart) parts;
  RfNumbers scratch;
  gboolean has_reaction;
  /* Where values are lifted: */
  RF_VECTOR(RfPart) sent; /* by port of each location in turn: what sending makes of it, if known */
  RfNumbers port_starts;
} RfGraphMoves;

void rf_graph_moves_clear(RfGraphMoves *moves);

/* Replaces @out with the moves of @graph. */
RfFindStatus rf_graph_find_moves(RfFirer *firer, const RfGraph *graph, RfGraphMoves *out,
                                 GError **error);

/* The graph after a move, in @buffer. Fails on an outcome's error, or past @max_locations.
 * @data are the children of the firer that found the move. */
gboolean rf_graph_fire(const RfGraph *graph, RfSemantics semantics, const RfGraphMove *move,
                       const RfPart *parts, const guint *data, guint max_locations,
                       RfGraphBuffer *buffer, RfGraph *after, GError **error);

/* A simulator's state, less its spent locations. Its inline data are added to @view, which may be
 * NULL unless values are lifted. */
gboolean rf_graph_from_state(RfKinds *kinds, RfDataView *view, const RfState *state,
                             RfGraphBuffer *buffer, RfGraph *graph, GError **error);

gboolean rf_graph_is_idle(const RfGraph *graph);
gboolean rf_graph_has_actions(const RfGraph *graph);
gboolean rf_graph_has_barb(const RfGraph *graph, const GArray *codes);
