/* A state: a graph of locations and the reactions that it offers. Immutable and shared. */
#pragma once

#include "core/semantics/privacy.h"

typedef struct {
  const char *name; /* unique in the run, and interned in the model's store */
  const RfTerm *term;
  const RfSum *sum;
  RfPrivacy *privacy;
  guint origin; /* the location of the run's first state that it descends from */
} RfLocation;

/* One summand of one location, by index. */
typedef struct {
  guint location;
  guint offer;
} RfPort;

#define RF_NO_PORT ((RfPort){RF_NONE, RF_NONE})

typedef enum {
  RF_MOVE_REACTION, /* `at` sends, `partner` receives */
  RF_MOVE_TAU,
  RF_MOVE_OUTPUT, /* to the environment */
  RF_MOVE_INPUT,  /* from it */
} RfMoveKind;

/* A plain value, which has a meaning only together with its state. */
typedef struct {
  RfMoveKind kind;
  RfPort at;
  RfPort partner;
  const RfValue *value; /* NULL on a symbol that carries none */
} RfMove;

typedef struct RfState {
  RfModel *model;
  RfSemantics semantics;
  guint n_locations;
  guint n_edges;
  guint n_reactions;
  RfLocation *locations; /* from left to right */
  RfEdge *edges;         /* sorted */
  RfMove *reactions;     /* `tau` included; sorted by their ends, as the edges are */
  guint last_number;     /* no name up to this number is free */
  guint last_scope;
} RfState;

/* The first state of a run of @term. */
RfState *rf_state_new(RfModel *model, const RfTerm *term, RfSemantics semantics, GError **error);
RfState *rf_state_ref(RfState *state);
void rf_state_unref(RfState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfState, rf_state_unref)

/* These two give an index, or RF_NONE. */
guint rf_state_find_location(const RfState *state, const char *name);
guint rf_state_find_edge(const RfState *state, guint p, guint q);

/* The reactions between @p and @q, or the `tau`s of @p if both are the same, stand together:
 * returns how many, and sets @first. */
guint rf_state_reactions_between(const RfState *state, guint p, guint q, guint *first);

gboolean rf_state_is_idle(const RfState *state);
gboolean rf_state_is_stuck(const RfState *state);
/* Has some location a public input or output? */
gboolean rf_state_has_actions(const RfState *state);

/* Adds to @symbols each RfSymbol that is restricted at some location, unless it is there. */
void rf_state_add_private_symbols(const RfState *state, GPtrArray *symbols);

static inline const RfOffer *rf_state_offer(const RfState *state, RfPort port) {
  return &state->locations[port.location].sum->offers[port.offer];
}

/* Is this an input or output on an unrestricted symbol? */
gboolean rf_state_port_is_public(const RfState *state, RfPort port);

/* The edge that a reaction lies on; both ends are the same for a move of one location. */
RfEdge rf_move_ends(const RfMove *move);

GError *rf_too_many_moves(int limit);
