/* The drawing of a directed graph with labelled arcs, such as a transition system. It sees only
 * sizes, and is deterministic. */
#pragma once

#include "ui/diagram/layout/layout.h"

typedef struct {
  guint from; /* RF_NONE for an arc that comes from nowhere, and has no label */
  guint to;
  RfBox label;
  GArray *path; /* RfCurve: its pieces, from border to border */
} RfArc;

/* It owns its arrays. No two arcs have the same ends. */
typedef struct {
  GArray *nodes;  /* RfBox; a node comes after the one that it is first reached from */
  GArray *arcs;   /* RfArc */
  gboolean round; /* the nodes are circles */
  double unit;    /* scales the gaps, loops and bends; 1 suits small circles */
} RfDigraph;

#define RF_ARC_HEAD 11.0 /* in units */

RfDigraph *rf_digraph_new(gboolean round, double unit);
RfDigraph *rf_digraph_copy(const RfDigraph *digraph);
void rf_digraph_free(RfDigraph *digraph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfDigraph, rf_digraph_free)

/* Only the size of @label counts. */
void rf_digraph_add_arc(RfDigraph *digraph, guint from, guint to, RfBox label);

static inline RfBox *rf_digraph_node(const RfDigraph *digraph, guint node) {
  return &g_array_index(digraph->nodes, RfBox, node);
}

static inline RfArc *rf_digraph_arc(const RfDigraph *digraph, guint arc) {
  return &g_array_index(digraph->arcs, RfArc, arc);
}

static inline RfCurve *rf_arc_piece(const RfArc *arc, guint piece) {
  return &g_array_index(arc->path, RfCurve, piece);
}

/* A copy that is laid out for a view of this width over height, and centred on the origin. */
RfDigraph *rf_digraph_lay_out(const RfDigraph *digraph, double shape, GCancellable *cancellable);
RfBox rf_digraph_bounds(const RfDigraph *digraph);
double rf_arc_distance(const RfArc *arc, RfPoint point);

/* Within digraph/. */

/* Past these, arcs and labels are placed without a search. */
enum { RF_MOST_SEARCHED_ARCS = 600 };

/* Between two different nodes. */
static inline gboolean rf_arc_is_link(const RfArc *arc) {
  return arc->from != RF_NONE && arc->from != arc->to;
}

gboolean rf_digraph_node_contains(const RfDigraph *digraph, guint node, RfPoint point,
                                  double margin);
RfBox rf_arc_bounds(const RfArc *arc);
RfBox rf_arc_head(const RfDigraph *digraph, const RfArc *arc);

static inline gboolean rf_arc_hits_box(const RfArc *arc, RfBox box) {
  return rf_path_hits_box(rf_arc_piece(arc, 0), arc->path->len, box);
}

/* How many nodes it runs through, but for its own ends. */
guint rf_arc_count_pierced(const RfDigraph *digraph, const RfArc *arc);
/* Appends the cubic Bézier curve with these four @points. */
void rf_arc_add_cubic(RfArc *arc, const RfPoint *points);

/* Adds Graphviz's layered drawings to @drawings: from left to right, and from top to bottom. */
void rf_digraph_layer(const RfDigraph *digraph, GPtrArray *drawings, GCancellable *cancellable);
/* Gives a path to each arc that has none. */
void rf_digraph_route(RfDigraph *digraph);

typedef struct {
  guint hidden;   /* labels that lie on a node, a label or an arrowhead */
  guint doubtful; /* labels that another arc touches */
} RfLabelFaults;

/* With @hinted, each label's present place is tried first. */
RfLabelFaults rf_digraph_place_labels(RfDigraph *digraph, gboolean hinted);
