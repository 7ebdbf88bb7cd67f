/* A state: a graph of locations and the reactions that it offers. Immutable and shared. */
#pragma once

#include "core/semantics/privacy.h"

typedef struct {
  const char *name; /* unique in the run, and interned in the model's store */
  const RfTerm *term;
  const RfSum *sum;
  const RfIdentity *identity;
  RfPrivacy *privacy;
  const RfValue *place; /* a pair from `at`, which passes on with its name; or NULL */
  const RfIdentity
      *latest;  /* its identity; if it is no constant, that of its nearest ancestor that was */
  guint origin; /* the location of the run's first state that it descends from */
} RfLocation;

/* One summand of one location, by index. */
typedef struct {
  guint location;
  guint offer;
} RfPort;

typedef enum {
  RF_MOVE_REACTION, /* its first participant sends, and the others receive */
  RF_MOVE_TAU,
  RF_MOVE_OUTPUT, /* to the environment */
  RF_MOVE_INPUT,  /* from it */
} RfMoveKind;

/* A plain value, which has a meaning only together with its state. */
typedef struct {
  RfMoveKind kind;
  guint n_participants;   /* at different locations */
  RfPort few[2];          /* those, unless it is a broadcast */
  const RfValue *value;   /* NULL on a symbol that carries none */
  const RfPort *audience; /* those of a broadcast, which its state owns: hearers come in order */
} RfMove;

static inline const RfPort *rf_move_participants(const RfMove *move) {
  return move->audience != NULL ? move->audience : move->few;
}

/* It is then a reaction, with any number of receivers. */
static inline gboolean rf_move_is_broadcast(const RfMove *move) {
  return move->audience != NULL;
}

#define RF_EACH_PARTICIPANT(port, move)                 \
  for (const RfPort *port = rf_move_participants(move); \
       port < rf_move_participants(move) + (move)->n_participants; port++)

/* Of which only a reaction has any. */
#define RF_EACH_RECEIVER(port, move)                        \
  for (const RfPort *port = rf_move_participants(move) + 1; \
       port < rf_move_participants(move) + (move)->n_participants; port++)

static inline RfMove rf_move_alone(RfMoveKind kind, RfPort port, const RfValue *value) {
  return (RfMove){kind, 1, {port}, value};
}

/* The location of the sender, or of the only participant. */
static inline guint rf_move_actor(const RfMove *move) {
  return rf_move_participants(move)[0].location;
}

/* The edge from there to @participant: a loop, if that is the actor. */
static inline RfEdge rf_move_edge_to(const RfMove *move, const RfPort *participant) {
  return (RfEdge){MIN(rf_move_actor(move), participant->location),
                  MAX(rf_move_actor(move), participant->location)};
}

/* The edge by which moves are sorted and found: a loop, unless it is a reaction of two neighbours
 * and no broadcast. */
static inline RfEdge rf_move_ends(const RfMove *move) {
  return rf_move_edge_to(move, move->audience != NULL ? move->audience
                                                      : &move->few[move->n_participants - 1]);
}

typedef struct RfState {
  RfModel *model;
  RfSemantics semantics;
  guint n_locations;
  guint n_edges;
  guint n_reactions;
  RfLocation *locations; /* from left to right */
  RfEdge *edges;         /* sorted */
  RfMove *reactions;     /* `tau` included; sorted by their ends, as the edges are */
  RfPort *audiences;     /* of its broadcasts */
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

/* The reactions between @p and @q, or the `tau`s and then the broadcasts of @p if both are the
 * same, stand together: returns how many, and sets @first. */
guint rf_state_reactions_between(const RfState *state, guint p, guint q, guint *first);

/* The reactions that are the same broadcast as the one at @index, and differ in what its hearers
 * choose: returns how many, and sets @first. The last hearer's choice changes fastest. Any other
 * move stands alone. */
guint rf_state_combinations(const RfState *state, guint index, guint *first);

gboolean rf_state_is_idle(const RfState *state);
gboolean rf_state_is_stuck(const RfState *state);
/* Has some location a public input or output? */
gboolean rf_state_has_actions(const RfState *state);

/* Adds to @symbols each RfSymbol that is restricted at some location, unless it is there. */
void rf_state_add_private_symbols(const RfState *state, GPtrArray *symbols);

static inline const RfOffer *rf_state_offer(const RfState *state, RfPort port) {
  return &state->locations[port.location].sum->offers[port.offer];
}

/* Is this an input or output on an unrestricted symbol that is not for broadcasts? */
gboolean rf_state_port_is_public(const RfState *state, RfPort port);

GError *rf_too_many_moves(int limit);
