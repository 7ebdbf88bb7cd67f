/* Kinds: what a location can hold, up to the equality of terms, and what each becomes when it
 * fires.
 *
 * A private symbol that is not anchored is a numbered *slot* of the kind, which a state fills with
 * one of its private copies. Kinds that turn into each other form a *family*; a state stores only
 * which member of its family each location is.
 *
 * Where values would make too many kinds, they are *lifted* out. A kind is then a sum of skeletons
 * (skeletons.h), a location holds a datum (data.h), and ports have programs (programs.h) in place
 * of tables. The members of every family are then the data.
 *
 * Any number of threads may read. Only a thread that works alone may make anything, so all is
 * numbered in the same order however many threads there are. */
#pragma once

#include "core/base/vector.h"
#include "core/explore/space.h"
#include "core/explore/terms/skeletons.h"
#include "core/explore/terms/symbols.h"

typedef struct RfKind RfKind;
typedef struct RfStage RfStage;
typedef struct RfData RfData;
typedef struct RfPortActions RfPortActions;

typedef struct {
  const RfKind *kind;
  guint child;
  const guint *slots; /* each is a slot of the parent, or past those a fresh copy */
  const RfSum *sum;   /* the one that it was first made for */
} RfChildLocation;

/* What a location becomes, less the spent locations. */
typedef struct {
  gboolean in_place; /* one location of the same family, without slots, and no `0` */
  guint member;      /* which of the family that is */
  gboolean drops_nil;
  gboolean sends; /* it is that of an output */
  guint n_fresh;
  guint n_locations;
  guint n_edges;
  const RfChildLocation *locations;
  const RfEdge *edges;
  const GError *error; /* if not NULL, firing fails */
  gconstpointer shape; /* the same for the same graph of families; NULL with an error or a slot */
} RfOutcome;

typedef struct {
  const RfOffer *offer;
  guint channel;    /* 2 * symbol + private; RF_NONE for a slot and for tau */
  guint slot;       /* or RF_NONE */
  guint insulation; /* a slot, or RF_NONE */
  /* Where values are lifted: */
  RfProcKind prefix_kind;
  gboolean binds;               /* it is an input with variables */
  guint first_hole;             /* among those of its kind */
  const RfSkeleton *skeleton;   /* NULL if its kind keeps its values */
  RfStage *program;             /* NULL until it first fires */
  const RfPortActions *actions; /* once they are listed, unless they depend on its cells */
} RfKindPort;

static inline guint rf_port_n_holes(const RfKindPort *port) {
  return port->skeleton != NULL ? port->skeleton->n_holes : 0;
}

static inline gboolean rf_port_is_public(const RfKindPort *port) {
  return port->channel % 2 == 0;
}

/* Is it a barb? */
static inline gboolean rf_port_is_visible(const RfKindPort *port) {
  return rf_port_is_public(port) && !port->offer->prefix->symbol->hidden;
}

static inline guint rf_port_code(const RfKindPort *port) {
  return rf_barb_code(port->offer->prefix->symbol, port->offer->prefix->kind == RF_PROC_OUTPUT);
}

/* A move of one location. */
typedef struct {
  guint label;
  const RfOutcome *outcome;
} RfLocalMove;

struct RfKind {
  guint64 inputs; /* a bit for each channel, as in RfSum */
  guint64 outputs;
  guint id;
  guint family;
  guint member;
  guint n_local_moves; /* RF_NONE until they are made; tau first */
  const RfLocalMove *local_moves;
  gboolean has_idle;
  gboolean has_tau; /* or a hidden action */
  guint n_ports;
  const RfKindPort *ports;
  guint n_slots;
  const guint *slot_classes; /* by slot: the first of the slots that it is freely exchanged with */
  guint n_variants; /* other orders of the slots that give the same term, the identity included */
  const guint *variants; /* n_slots numbers each */
  RfPrivacy *privacy;    /* of the ports' terms: slot i has the scope i + 1 */
  guint n_holes;
  guint n_numbered;   /* of its data */
  gboolean is_closed; /* its further data are inline */
};

/* The scope of every anchored symbol in a kind's privacy. */
#define RF_ANCHORED_SCOPE G_MAXUINT

/* A reaction of two kinds, which takes place if their slots agree. */
typedef struct {
  const RfOutcome *outcomes[2]; /* unless values are lifted */
  const RfKindPort *ports[2];
  guint sender; /* which of the two */
  gboolean in_place;
  gboolean conditional; /* slots or insulation decide */
  RfCell sent;          /* where values are lifted, if the sender keeps its own */
} RfKindReaction;

typedef struct {
  guint64 key; /* the two ids, plus one; 0 for a free entry */
  guint n_reactions;
  const RfKindReaction *reactions;
} RfPair;

typedef struct {
  guint bits;
  const RfKind **members;
} RfKindFamily;

/* Family 0 is open: it takes every kind that is found late, and its members are all kinds. */
enum { RF_OPEN_FAMILY = 0, RF_OPEN_FAMILY_BITS = 24 };

typedef struct RfKinds RfKinds;
struct RfKinds {
  RfModel *model;
  RfSemantics semantics;
  RfMoves moves;
  RfStore *store;
  RfSymbolUse *use;
  RF_VECTOR(const RfKind *) all;
  RF_VECTOR(RfKindFamily) families; /* empty until rf_kinds_find_families() */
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
  /* Where values are lifted: */
  gboolean lifts;
  RfData *data;
  guint (*family_of)(const RfKinds *kinds, const RfKind *kind);
  gsize n_states; /* found so far; the search keeps it up to date */
};

RfKinds *rf_kinds_new(const RfState *first, RfMoves moves);
void rf_kinds_free(RfKinds *kinds);
gsize rf_kinds_bytes(const RfKinds *kinds);

/* The kind of a sum that is not spent. Appends to @scopes the scope that fills each slot. */
const RfKind *rf_kinds_classify(RfKinds *kinds, const RfSum *sum, const RfPrivacy *privacy,
                                RfNumbers *scopes, GError **error);
const RfOutcome *rf_kinds_outcome(RfKinds *kinds, const RfKind *kind, guint port,
                                  const RfValue *value);
/* The same, made afresh for any @offer that fills a port of @kind. */
const RfOutcome *rf_kinds_make_outcome(RfKinds *kinds, const RfKind *kind, const RfOffer *offer,
                                       const RfValue *value);
/* The RfValue of each action of a public @offer; NULL stands for one without. */
GPtrArray *rf_kinds_list_values(RfKinds *kinds, const RfOffer *offer, GError **error);
/* RF_NO_CELL for NULL. */
RfCell rf_kinds_cell(RfKinds *kinds, const RfValue *value);
/* Sets `in_place`, `member` and `shape`, which depend on the families. */
void rf_outcome_apply_families(RfKinds *kinds, RfOutcome *outcome, const RfKind *parent);
/* Fills in what an engine wants to know of a reaction of @parties. FALSE if there is none after
 * all. */
typedef gboolean (*RfCompleteReaction)(RfKinds *kinds, const RfKind *const parties[2],
                                       RfKindReaction *reaction);
const RfPair *rf_kinds_make_pair(RfKinds *kinds, const RfKind *a, const RfKind *b,
                                 RfCompleteReaction complete);
/* Borrowed. */
const GPtrArray *rf_kinds_range(RfKinds *kinds, const RfSymbol *symbol, GError **error);

/* Are the actions of @port among the transitions? A hidden one is a τ. */
static inline gboolean rf_kinds_follow_port(const RfKinds *kinds, const RfKindPort *port) {
  return rf_port_is_public(port) &&
         (kinds->moves != RF_MOVES_REACTIONS || port->offer->prefix->symbol->hidden);
}

/* Drops the badly mixed low bits of a product, and leaves enough for 2^27 entries. */
enum { RF_PAIR_HASH_SHIFT = 37 };

static inline guint64 rf_pair_key(const RfKind *a, const RfKind *b) {
  return rf_join_halves(a->id, b->id) + 1;
}

/* Its entry, or the free one where it belongs. */
static inline RfPair *rf_kinds_pair_entry(const RfKinds *kinds, guint64 key) {
  gsize at = (key * RF_GOLDEN_RATIO >> RF_PAIR_HASH_SHIFT) & kinds->pair_mask;
  while (G_UNLIKELY(kinds->pairs[at].key != key) && kinds->pairs[at].key != 0)
    at = (at + 1) & kinds->pair_mask;
  return &kinds->pairs[at];
}

/* Do both locations stay as they are in the graph? Under CCTS their edge may not. */
static inline gboolean rf_reaction_is_in_place(const RfKinds *kinds, const RfOutcome *a,
                                               const RfOutcome *b) {
  return a->in_place && b->in_place &&
         (kinds->semantics == RF_SEMANTICS_VCCTS || a->locations->child == b->locations->child);
}
