/* Control states: the terms that a location can hold, up to equality, and what each becomes when it
 * fires.
 *
 * A private symbol that is not anchored (symbols.h) is a numbered *placeholder* of the control
 * state, which a state fills with one of its private copies. Control states that turn into each
 * other form a *component*, and a state stores only which member of its component each location is.
 *
 * Where values would make too many control states, they are *lifted* out. A control state is then a
 * sum of skeletons (skeletons.h), and a location holds a *local state*: that, and the values in its
 * holes. The members of every component are then the local states.
 *
 * A question may name constants. A location that is one of them has a *mark* for it: the call, as
 * one more summand that never fires. So it is told apart, kept when spent, and lifted like any
 * other.
 *
 * Any number of threads may read. Only a thread that works alone may make anything, so all is
 * numbered in the same order however many threads there are. */
#pragma once

#include "core/base/vector.h"
#include "core/explore/space.h"
#include "core/explore/terms/skeletons.h"
#include "core/explore/terms/symbols.h"

typedef struct RfControl RfControl;
typedef struct RfStage RfStage;
typedef struct RfLocalStates RfLocalStates;
typedef struct RfPortActions RfPortActions;

typedef struct {
  const RfControl *control;
  guint child;
  const guint *placeholders; /* each is a placeholder of the parent, or past those a fresh copy */
  const RfSum *sum;          /* the one that it was first made for */
} RfChildLocation;

/* What a location becomes, less the spent locations. */
typedef struct {
  gboolean in_place; /* one location of the same component, without placeholders, and no `0` */
  guint member;      /* which of the component that is */
  gboolean drops_nil;
  gboolean sends; /* it is that of an output */
  guint n_fresh;
  guint n_locations;
  guint n_edges;
  const RfChildLocation *locations;
  const RfEdge *edges;
  const GError *error; /* if not NULL, firing fails */
  gconstpointer
      shape; /* the same for the same graph of components; NULL with an error or a placeholder */
} RfOutcome;

typedef struct {
  const RfOffer *offer;
  guint channel;                   /* 2 * symbol + private; RF_NONE for a placeholder and for tau */
  guint placeholder;               /* or RF_NONE */
  guint insulation;                /* a placeholder, or RF_NONE */
  gboolean broadcasts;             /* its symbol is for broadcasts */
  const RfOutcome *sent;           /* of such an output, once the tables have it */
  const RfValue *const *arguments; /* of a mark that keeps its values */
  /* Where values are lifted: */
  RfProcKind prefix_kind;
  gboolean binds;               /* it is an input with variables */
  guint first_hole;             /* among those of its control state */
  const RfSkeleton *skeleton;   /* NULL if its control state keeps its values */
  RfStage *program;             /* NULL until it first fires */
  const RfPortActions *actions; /* once they are listed, unless they depend on its cells */
} RfControlPort;

static inline guint rf_port_n_holes(const RfControlPort *port) {
  return port->skeleton != NULL ? port->skeleton->n_holes : 0;
}

static inline gboolean rf_port_is_public(const RfControlPort *port) {
  return port->channel % 2 == 0 && !port->broadcasts;
}

/* Is it a barb? */
static inline gboolean rf_port_is_visible(const RfControlPort *port) {
  return rf_port_is_public(port) && !port->offer->prefix->symbol->hidden;
}

static inline guint rf_port_code(const RfControlPort *port) {
  return rf_barb_code(port->offer->prefix->symbol, port->offer->prefix->kind == RF_PROC_OUTPUT);
}

/* A move of one location. */
typedef struct {
  guint label;
  const RfOutcome *outcome;
} RfLocalMove;

struct RfControl {
  guint64 inputs; /* a bit for each channel, as in RfSum */
  guint64 outputs;
  guint id;
  guint component;
  guint member;
  guint n_local_moves; /* RF_NONE until they are made; tau first */
  const RfLocalMove *local_moves;
  gboolean has_idle;
  gboolean has_tau; /* or a hidden action */
  guint n_ports;
  const RfControlPort *ports;
  guint n_marks;
  const RfControlPort *marks; /* right after those; they never fire */
  gboolean broadcasts;        /* it has an output that does */
  gboolean is_lifted;
  guint n_placeholders;
  const guint *placeholder_classes; /* by placeholder: the first of the placeholders that it is
                                       freely exchanged with */
  guint n_variants;      /* other orders of the placeholders that give the same term, the identity
                            included */
  const guint *variants; /* n_placeholders numbers each */
  RfPrivacy *privacy;    /* of the ports' terms: placeholder i has the scope i + 1 */
  guint n_holes;
  guint n_numbered;   /* of its local states */
  gboolean is_closed; /* its further local states are inline */
};

/* The scope of every anchored symbol in a control state's privacy. */
#define RF_ANCHORED_SCOPE G_MAXUINT

/* A reaction of two control states, which takes place if their placeholders agree. */
typedef struct {
  const RfOutcome *outcomes[2]; /* unless values are lifted */
  const RfControlPort *ports[2];
  guint sender; /* which of the two */
  gboolean in_place;
  gboolean conditional; /* placeholders or insulation decide */
  RfCell sent;          /* where values are lifted, if the sender keeps its own */
} RfControlReaction;

typedef struct {
  guint64 key; /* the two ids, plus one; 0 for a free entry */
  guint n_reactions;
  guint n_hearings; /* after those: a broadcast of the first, with an input of the second */
  const RfControlReaction *reactions;
} RfPair;

typedef struct {
  guint bits;
  const RfControl **members;
} RfComponent;

/* Component 0 is open: it takes every control state that is found late, and its members are all
 * control states. */
enum { RF_OPEN_COMPONENT = 0, RF_OPEN_COMPONENT_BITS = 24 };

typedef struct RfControls RfControls;
struct RfControls {
  RfModel *model;
  RfSemantics semantics;
  RfMoves moves;
  RfStore *store;
  RfSymbolUse *use;
  RF_VECTOR(const RfControl *) all;
  RF_VECTOR(RfComponent) components; /* empty until rf_controls_find_components() */
  GHashTable *by_key;
  gboolean has_tau; /* one of them has */
  RfPair *pairs;
  gsize pair_mask;
  gsize n_pairs;
  RfLabels *labels;
  GHashTable *ranges; /* RfSymbol -> GPtrArray */
  GPtrArray *ranged;
  GPtrArray *errors;
  RfSkeletons *skeletons;
  const RfProc *
      *marks; /* by definition: its call with its own parameters, if it is named; or NULL */
  /* Where values are lifted: */
  gboolean lifts;
  RfLocalStates *locals;
  guint (*component_of)(const RfControls *controls, const RfControl *control);
  gsize n_states; /* found so far; the search keeps it up to date */
};

RfControls *rf_controls_new(const RfState *first, const RfExploreOptions *options);
void rf_controls_free(RfControls *controls);
gsize rf_controls_bytes(const RfControls *controls);

/* @sum, with the marks of a location that has this @identity. */
const RfSum *rf_controls_mark(RfControls *controls, const RfSum *sum, const RfIdentity *identity);
/* The control state of a sum that is not spent. Appends to @scopes the scope that fills each
 * placeholder. */
const RfControl *rf_controls_classify(RfControls *controls, const RfSum *sum,
                                      const RfPrivacy *privacy, RfNumbers *scopes, GError **error);
const RfOutcome *rf_controls_outcome(RfControls *controls, const RfControl *control, guint port,
                                     const RfValue *value);
/* The same, made afresh for any @offer that fills a port of @control. */
const RfOutcome *rf_controls_make_outcome(RfControls *controls, const RfControl *control,
                                          const RfOffer *offer, const RfValue *value);
/* The RfValue of each action of a public @offer; NULL stands for one without. */
GPtrArray *rf_controls_list_values(RfControls *controls, const RfOffer *offer, GError **error);
/* RF_NO_CELL for NULL. */
RfCell rf_controls_cell(RfControls *controls, const RfValue *value);
/* Sets `in_place`, `member` and `shape`, which depend on the components. */
void rf_outcome_apply_components(RfControls *controls, RfOutcome *outcome, const RfControl *parent);
/* Fills in what an engine wants to know of a reaction of @parties. FALSE if there is none after
 * all. */
typedef gboolean (*RfCompleteReaction)(RfControls *controls, const RfControl *const parties[2],
                                       RfControlReaction *reaction);
const RfPair *rf_controls_make_pair(RfControls *controls, const RfControl *a, const RfControl *b,
                                    RfCompleteReaction complete);
/* Borrowed. */
const GPtrArray *rf_controls_range(RfControls *controls, const RfSymbol *symbol, GError **error);

static inline gboolean rf_offer_is_mark(const RfOffer *offer) {
  return offer->prefix->kind == RF_PROC_CALL;
}

/* Are the actions of @port among the transitions? A hidden one is a τ. */
static inline gboolean rf_controls_follow_port(const RfControls *controls,
                                               const RfControlPort *port) {
  return rf_port_is_public(port) &&
         (controls->moves != RF_MOVES_REACTIONS || port->offer->prefix->symbol->hidden);
}

/* Drops the badly mixed low bits of a product, and leaves enough for 2^27 entries. */
enum { RF_PAIR_HASH_SHIFT = 37 };

static inline guint64 rf_pair_key(const RfControl *a, const RfControl *b) {
  return rf_join_halves(a->id, b->id) + 1;
}

/* Its entry, or the free one where it belongs. */
static inline RfPair *rf_controls_pair_entry(const RfControls *controls, guint64 key) {
  gsize at = (key * RF_GOLDEN_RATIO >> RF_PAIR_HASH_SHIFT) & controls->pair_mask;
  while (G_UNLIKELY(controls->pairs[at].key != key) && controls->pairs[at].key != 0)
    at = (at + 1) & controls->pair_mask;
  return &controls->pairs[at];
}

/* Do both locations stay as they are in the graph? Under CCTS their edge may not. */
static inline gboolean rf_reaction_is_in_place(const RfControls *controls, const RfOutcome *a,
                                               const RfOutcome *b) {
  return a->in_place && b->in_place &&
         (controls->semantics == RF_SEMANTICS_VCCTS || a->locations->child == b->locations->child);
}
