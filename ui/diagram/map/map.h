/* A map: a part of a state space, laid out, with a picture of each state on its real locations.
 * Immutable and shared. */
#pragma once

#include "core/explore/space.h"
#include "core/semantics/history.h"
#include "ui/diagram/scene/compose.h"

enum {
  RF_WHOLE_MAP_STATES = 32, /* a space up to this size is shown whole */
  RF_MAP_GROWTH = 16,       /* how many states a larger one starts with, and adds on demand */
  RF_LIMIT_MAP_STATES = 400,
};

/* The width over the height of the view that a map is laid out for. */
#define RF_MAP_SHAPE 2.0
#define RF_MAP_LABEL_SIZE 19.0
#define RF_MAP_LOOP_HEIGHT 40.0

typedef struct {
  guint state;
  guint parent; /* a node; RF_NONE where the map starts */
  RfPicture *picture;
  RfBox box;
  guint n_hidden; /* its transitions to states outside the map; RF_NONE if they are unknown */
} RfMapNode;

typedef struct {
  guint from;
  guint to;
  RfText *label;
  RfCurve curve; /* unless it is a loop */
  RfBox label_box;
} RfMapArrow;

typedef struct {
  RfSpace *space;
  GPtrArray *lead;      /* the names of the steps from the first state to where the map starts */
  GArray *nodes;        /* RfMapNode */
  GArray *arrows;       /* RfMapArrow */
  GHashTable *by_state; /* a state -> its node + 1 */
} RfMap;

enum { RF_MAP_FIRST, RF_MAP_PREVIOUS, RF_MAP_CURRENT, RF_N_MAP_STARTS };

/* The whole of a small space, else the neighbourhood of the current state of @history, whose first
 * state is the space's. The space must have kept its transitions. The thumbnails follow from the
 * pictures @shown of those three states; a first state has no previous one. */
RfMap *rf_map_new(RfSpace *space, const RfHistory *history, RfPicture *const shown[RF_N_MAP_STARTS],
                  GCancellable *cancellable);
/* With more states: the successors of @node, or the nearest of all if that is RF_NONE. */
RfMap *rf_map_new_grown(const RfMap *map, guint node, GCancellable *cancellable);
RfMap *rf_map_ref(RfMap *map);
void rf_map_unref(RfMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfMap, rf_map_unref)

static inline const RfMapNode *rf_map_node(const RfMap *map, guint node) {
  return &g_array_index(map->nodes, RfMapNode, node);
}

/* These two give a node, or RF_NONE. */
static inline guint rf_map_find(const RfMap *map, guint state) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(map->by_state, GUINT_TO_POINTER(state))) - 1;
}

guint rf_map_hit(const RfMap *map, RfPoint point);
RfBox rf_map_bounds(const RfMap *map);
/* The names of the steps from the first state to @node. */
GStrv rf_map_run_to(const RfMap *map, guint node);

/* @current and @selected are nodes, or RF_NONE. */
RfScene *rf_scene_map(const RfMap *map, const RfView *view, guint current, guint selected);
/* "24 of 167 states" */
char *rf_map_describe(const RfMap *map);
GBytes *rf_map_to_dot(const RfMap *map);

/* Within map/: places the nodes and makes the arrows. */
void rf_map_arrange(RfMap *map, GCancellable *cancellable);
/* Each edge of @figure leads from the state that was reached first. Cells are @pitch apart. */
void rf_map_place_on_lattice(const RfFigure *figure, RfPoint pitch, GCancellable *cancellable);
