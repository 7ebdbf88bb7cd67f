/* A map: a transition system, or a part of one, laid out. Each of its states is a real one, on real
 * locations. Immutable and shared. */
#pragma once

#include "core/lts/system.h"
#include "ui/diagram/digraph/digraph.h"
#include "ui/diagram/scene/compose.h"

enum {
  RF_WHOLE_MAP_STATES = 50, /* a system up to this size is shown whole */
  RF_MAP_GROWTH = 16,       /* how many states a larger one starts with, and adds on demand */
  RF_MAP_RUN_STEPS = 24,    /* and how many of the last steps of the run it has */
  RF_LIMIT_MAP_STATES = 400,
};

/* The width over the height of a slide, and of the window's view. */
#define RF_MAP_SHAPE 1.9

/* A state is a picture of its graph, a numbered circle, or its term. */
typedef enum { RF_MAP_GRAPHS, RF_MAP_CIRCLES, RF_MAP_TERMS } RfMapStyle;

/* By RfMapStyle; NULL-terminated. */
extern const char *const RF_MAP_STYLE_NAMES[];

typedef struct {
  guint state;      /* of the system */
  guint parent;     /* a node; RF_NONE where the map starts */
  GPtrArray *steps; /* RfStep: from the parent's real state to this one's */
  RfState *real;
  RfPicture *picture; /* only in the style of graphs */
  GPtrArray *lines;   /* RfText: its term, or its number */
  guint n_hidden;     /* its transitions to states outside the map; RF_NONE if they are unknown */
} RfMapNode;

typedef struct {
  RfSystem *system;
  RfMapStyle style;
  double shape;
  GPtrArray *lead;      /* the names of the steps from the first state to where the map starts */
  GArray *nodes;        /* RfMapNode */
  GHashTable *by_state; /* a state -> its node + 1 */
  RfDigraph *drawing;   /* an arc stands for all the transitions between two states */
  GPtrArray *labels;    /* by arc: a GPtrArray of RfText, its lines */
  double label_size;
} RfMap;

/* Where a map starts. It borrows its parts. */
typedef struct {
  RfMapStyle style;
  double shape;
  RfState *state;
  RfPicture *picture; /* of that state; needed only for the style of graphs */
  GPtrArray *lead;    /* or NULL */
  GPtrArray *run;     /* RfStep: from that state, to be in the map; or NULL */
} RfMapStart;

static inline gboolean rf_system_fits_a_map(const RfSystem *system) {
  return system->counts.states <= RF_WHOLE_MAP_STATES;
}

/* All that can be reached in a small system, else the run and what lies round its end. The start
 * must be in the system. */
RfMap *rf_map_new(RfSystem *system, const RfMapStart *start, GCancellable *cancellable);
/* With more states: the successors of @node, or the nearest of all if that is RF_NONE. */
RfMap *rf_map_new_grown(const RfMap *map, guint node, GCancellable *cancellable);
RfMap *rf_map_ref(RfMap *map);
void rf_map_unref(RfMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfMap, rf_map_unref)

static inline const RfMapNode *rf_map_node(const RfMap *map, guint node) {
  return &g_array_index(map->nodes, RfMapNode, node);
}

static inline RfBox rf_map_box(const RfMap *map, guint node) {
  return *rf_digraph_node(map->drawing, node);
}

/* These give a node, or RF_NONE. */
static inline guint rf_map_find(const RfMap *map, guint state) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(map->by_state, GUINT_TO_POINTER(state))) - 1;
}

static inline guint rf_map_locate(const RfMap *map, const RfState *real) {
  return rf_map_find(map, rf_system_find(map->system, real));
}

/* The state at @point or, failing that, where an arrow out of @from that lies there leads. */
guint rf_map_hit(const RfMap *map, RfPoint point, guint from);
gboolean rf_map_leads(const RfMap *map, guint from, guint to);
RfBox rf_map_bounds(const RfMap *map);
/* The names of the steps from the first state to @node. */
GStrv rf_map_run_to(const RfMap *map, guint node);
/* "24 of 167 states" */
char *rf_map_describe(const RfMap *map);
GBytes *rf_map_to_dot(const RfMap *map);

/* What stands out. It borrows its array. */
typedef struct {
  guint current;     /* a node, or RF_NONE */
  guint selected;    /* likewise */
  const GArray *run; /* guint: the states that a run has passed through; or NULL */
  guint loop;        /* the place in it from which it repeats for ever, or RF_NONE */
} RfMapMarks;

#define RF_NO_MAP_MARKS ((RfMapMarks){RF_NONE, RF_NONE, NULL, RF_NONE})

RfScene *rf_scene_map(const RfMap *map, const RfView *view, RfMapMarks marks);
/* From the map of a @whole space at @t = 0 to that of its @quotient at 1: the classes take their
 * colours, and then merge. */
RfScene *rf_scene_map_merging(const RfMap *whole, const RfMap *quotient, double t,
                              const RfView *view);
RfBox rf_map_merging_bounds(const RfMap *whole, const RfMap *quotient, double t);

/* Within map/. */

#define RF_MAP_TERM_SIZE 17.0

/* Words the states and the transitions, and lays them out. */
void rf_map_letter(RfMap *map, GCancellable *cancellable);

typedef struct {
  RfBox box;
  RfColor tint; /* of its class, or clear */
  gboolean on_run;
} RfMapNodeLook;

void rf_map_mark_node(const RfPen *pen, const RfMap *map, guint node, const RfView *view,
                      RfMapNodeLook look);
/* All the arrows, or all their labels. */
void rf_map_mark_arrows(const RfPen *pen, const RfMap *map, RfMapMarks marks);
void rf_map_mark_labels(const RfPen *pen, const RfMap *map, RfMapMarks marks);
