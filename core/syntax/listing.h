/* A listing: a transition system that a file gives transition by transition.
 *
 * It stays a table, at eight bytes a transition, which analyses read as it is. To be shown and
 * stepped through it is one location, and its state n is a constant Sn whose body is a leaf,
 * RF_PROC_LISTED. Those constants, and the sums that their leaves stand for, are made only when
 * someone asks for them. Any thread may. */
#pragma once

#include "core/syntax/ast.h"

typedef struct {
  guint label;
  guint target;
} RfTransition;

typedef struct {
  const RfProc *written; /* a prefix without children */
  const RfProc *seen;    /* the same, but for the hidden parts of a multi-action */
  const char *text;      /* of that */
} RfListedLabel;

/* It lies in its model's store. */
struct RfListing {
  RfStore *store;
  RfSpan span;
  guint definition_index; /* of all its constants */
  guint n_states;
  const guint *numbers; /* by state, ascending: the file's; NULL if that is the state itself */
  const guint *starts;  /* by state: its transitions run to the next state's start */
  const RfTransition *transitions; /* each state's in the file's order */
  guint n_labels;
  RfListedLabel *labels;
  const char *silent;   /* the label that is τ */
  gboolean has_plain_i; /* CADP's word for τ is an ordinary action here */
};

static inline guint rf_listing_number(const RfListing *listing, guint state) {
  return listing->numbers != NULL ? listing->numbers[state] : state;
}

/* A call to the constant of @state. */
RfProc *rf_listing_call(const RfListing *listing, guint state);

/* The sum that @proc stands for, if it is RF_PROC_LISTED; else @proc itself. */
const RfProc *rf_listed_sum(const RfProc *proc);
/* The transition that a @prefix of that sum stands for. */
RfTransition rf_listed_transition(const RfProc *listed, const RfProc *prefix);
