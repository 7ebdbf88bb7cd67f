/* State spaces: every state that a process can reach, exactly, up to isomorphism and the renaming
 * of private symbols. docs/explorer.md explains the explorer. */
#pragma once

#include "core/base/budget.h"
#include "core/base/vector.h"
#include "core/explore/labels.h"
#include "core/semantics/step.h"
#include "core/syntax/listing.h"

/* By RfMoves; NULL-terminated. */
extern const char *const RF_MOVES_NAMES[];

enum {
  /* Canonical forms use a matrix of bits. */
  RF_LIMIT_EXPLORED_LOCATIONS = 16384,
  /* n independent actions make 2^n steps. */
  RF_LIMIT_STEPS = 250000,
  /* Interchangeable private symbols in one term are ordered by trying every order. */
  RF_LIMIT_SYMBOL_ORDERS = 5040,
  /* Values that grow for ever would take long to fill the memory. Any other budget lifts this. */
  RF_LIMIT_ENDLESS_MIB = 96,
  /* A run is replayed on real locations to be named. */
  RF_LIMIT_WITNESS_STEPS = 100000,
};

/* A symbol or co-symbol, as one number. */
static inline guint rf_barb_code(const RfSymbol *symbol, gboolean output) {
  return 2 * symbol->index + (output ? 1 : 0);
}

/* The state at which a search may stop, by the truth of a condition there. */
typedef enum {
  RF_STOP_NEVER,
  RF_STOP_IF_TRUE,
  RF_STOP_IF_FALSE,
  RF_STOP_IF_FALSE_AT_END
} RfStopRule;

/* What is asked of each state. The states of a search tell apart the constants that its patterns
 * name, and keep a spent location that is one of them. It borrows its arrays. */
typedef struct {
  const GPtrArray *conditions; /* RfExpr; NULL for none */
  const GPtrArray *patterns;   /* RfPathPattern: all that those have */
  RfStopRule stop;             /* by the first condition */
} RfInquiry;

typedef struct {
  RfMoves moves;
  gboolean keep_transitions;
  const GArray *barb; /* guint codes: a barb to look for, or NULL */
  RfBudget budget;
  /* For comparing the forms of a state with each other: */
  gboolean always_lift;  /* values, even where tables would be faster */
  guint numbered_locals; /* if not 0, lifted local states are inline after about so many */
  /* A limit on memory that was chosen, and is not the default, covers these too: */
  gboolean analysed; /* the tables of a partition or a formula over this space */
  guint64 held;      /* so many bytes of other spaces */
  RfInquiry inquiry;
} RfExploreOptions;

typedef enum {
  RF_GOAL_DEADLOCK, /* it is not idle, and has no move of any kind */
  RF_GOAL_BLOCKED,  /* a deadlock that has not ended: some location waits for ever */
  RF_GOAL_IDLE,
  RF_GOAL_STUCK,
  RF_GOAL_BARB,
  RF_N_GOALS,
} RfGoal;

/* Counts a state that has these @goals, a bit for each. */
static inline void rf_counts_add_goals(RfCounts *counts, guint goals) {
  counts->idle += goals >> RF_GOAL_IDLE & 1;
  counts->stuck += goals >> RF_GOAL_STUCK & 1;
  counts->deadlocks += goals >> RF_GOAL_DEADLOCK & 1;
  counts->blocked += goals >> RF_GOAL_BLOCKED & 1;
}

typedef struct RfStateSet RfStateSet;

/* States are numbered level by level from 0, in the same way for any number of threads. */
typedef struct {
  RfState *first;
  RfMoves moves;
  RfCounts counts;
  guint64 bytes;    /* what it counts for against the budget */
  guint n_expanded; /* the states below this are counted as idle or stuck, and have all their
                       transitions */
  GError *stopped;  /* why it is incomplete */
  guint nearest[RF_N_GOALS]; /* a state at the least distance, or RF_NONE */
  GPtrArray *labels;         /* RfLabelInfo */
  GPtrArray *ranged;         /* RfSymbol: those whose ranges of input values were used */
  /* If they were kept, by expanded state: */
  gsize *starts; /* its transitions run to the next state's start; sorted by label, then target */
  RfTransition *transitions;
  guint8 *goals;      /* a bit for each RfGoal */
  RfNumbers parents;  /* by state: the one before it on a shortest run, */
  RfNumbers arrivals; /* and the label from there; empty when all are τ */
  RfStateSet *states; /* what the numbers stand for; see state-set.h */
  /* With an inquiry: */
  guint sought;          /* the nearest state that it seeks, or RF_NONE */
  GPtrArray *conditions; /* RfExpr */
  guint8 *truths;        /* if transitions were kept: by expanded state, then by condition */
  gint *matched;         /* by pattern: some expanded state has a match */
} RfSpace;

/* A limit gives a part of the space, with `stopped` set. An error in the model fails, and names
 * the moves that lead to it. */
RfSpace *rf_space_explore(RfState *first, const RfExploreOptions *options, GError **error);
RfSpace *rf_space_ref(RfSpace *space);
void rf_space_unref(RfSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSpace, rf_space_unref)

static inline gboolean rf_space_is_complete(const RfSpace *space) {
  return space->stopped == NULL && space->n_expanded == space->counts.states;
}

static inline const RfLabelInfo *rf_space_label(const RfSpace *space, guint label) {
  return space->labels->pdata[label];
}

/* Is it a state of a file that lists its transitions? Its space is then finite, and at hand. */
gboolean rf_state_is_listed(const RfState *state);

/* Any thread may call what follows. */

/* The number by which users know @state: its own, or that in the file that lists it. */
guint rf_space_shown_number(const RfSpace *space, guint state);
/* The number of a simulator's state of the same model, or RF_NONE. Transitions must be kept. */
guint rf_space_find(RfSpace *space, const RfState *state);
/* A step of @state, on its real locations, that has this label and leads to the state @target. */
RfStep *rf_space_realise(RfSpace *space, RfState *state, guint label, guint target);
/* The names of the steps of a shortest run to @target. Fails past RF_LIMIT_WITNESS_STEPS. Sets
 * @end, unless that is NULL, to the state in which it ends, on its real locations. */
GStrv rf_space_run_to(RfSpace *space, guint target, RfState **end, GError **error);
/* The state before @state on a shortest run, and the @label from there. */
guint rf_space_parent(const RfSpace *space, guint state, guint *label);
gboolean rf_space_has_barb(RfSpace *space, guint state, const GArray *codes);
/* The nearest state with that barb, or RF_NONE; it fails only if it is cancelled. */
guint rf_space_find_barb(RfSpace *space, const GArray *codes, const RfWatch *watch, GError **error);
/* What the locations of a state offer publicly: for each, a count and that many sorted codes. */
void rf_space_offers(RfSpace *space, guint state, GArray *out);
