/* A step: moves fired together, and all that follows from them. Immutable and shared; history,
 * animation and export read it and never work the rule out again. */
#pragma once

#include "core/semantics/move.h"

/* Why an edge exists after a step: the cases of the paper's rule (R-React). */
typedef enum {
  RF_REASON_INSIDE,    /* (a) it lies inside one child */
  RF_REASON_PARTNERS,  /* (b) it joins a child of the receiver to a child of the sender */
  RF_REASON_INHERITED, /* (c) its ends' residuals were adjacent */
} RfReason;

enum { RF_N_REASONS = 3 };

typedef struct RfStep {
  RfState *before;
  RfState *after;
  guint n_moves;
  RfMove *moves; /* in `before` */
  /* By location of `after`: */
  guint *residual; /* λ */
  guint *child;    /* which child of its parent's prefix it belongs to; RF_NONE if untouched */
  /* By location of `before`, and one more: λ maps first[p] up to first[p + 1] to p. */
  guint *first;
  RfReason *reasons; /* by edge of `after` */
} RfStep;

/* Fails if the moves cannot go together, or if unfolding a child fails. */
RfStep *rf_step_new(RfState *before, const RfMove *moves, guint n_moves, GError **error);
/* The same, from the names of moves joined by "+". */
RfStep *rf_step_new_named(RfState *before, const char *names, GError **error);
/* The names that it reads back. */
char *rf_step_name(const RfStep *step);
RfStep *rf_step_ref(RfStep *step);
void rf_step_unref(RfStep *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfStep, rf_step_unref)

/* Did this location of `before` fire? */
static inline gboolean rf_step_fired(const RfStep *step, guint location) {
  return step->child[step->first[location]] != RF_NONE;
}

/* How many locations of `after` λ takes to this one of `before`. */
static inline guint rf_step_count_residuals(const RfStep *step, guint location) {
  return step->first[location + 1] - step->first[location];
}

/* Has this edge of `after` an end that the step made? */
static inline gboolean rf_step_edge_is_new(const RfStep *step, guint edge) {
  const RfEdge ends = step->after->edges[edge];
  return step->child[ends.a] != RF_NONE || step->child[ends.b] != RF_NONE;
}

/* "a", "b" or "c" */
const char *rf_reason_letter(RfReason reason);

/* The label of one of the step's moves, or of one side of a reaction, as the paper writes it: "τ",
 * or "p : f v · (L1, ..., Ln)".
 */
void rf_print_move_label(RfPrinter *printer, const RfStep *step, const RfMove *fired);

/* Reactions alone; with single actions; or with every step of visible actions. */
typedef enum { RF_MOVES_REACTIONS, RF_MOVES_ACTIONS, RF_MOVES_STEPS } RfMoves;

/* Every such RfStep of @state. Fails past @limit of them, or if one fails. */
GPtrArray *rf_state_steps(RfState *state, RfMoves moves, guint limit, GError **error);

/* Has some location become several? */
static inline gboolean rf_step_splits(const RfStep *step) {
  return step->after->n_locations > step->before->n_locations;
}
