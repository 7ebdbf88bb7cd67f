/* One or two state spaces as a single labelled transition system, and its quotients. */
#pragma once

#include "core/base/vector.h"
#include "core/explore/space.h"

typedef struct {
  guint n_states;
  gsize *starts;
  RfTransition *transitions; /* of each state, sorted by label */
  GPtrArray *labels;         /* RfLabelInfo, borrowed from the spaces */
  /* Only where it was made from spaces, which it borrows: */
  RfSpace *spaces[2];
  guint firsts[2];
  gboolean is_borrowed; /* its arrays are those of its one space */
} RfLts;

/* @second may be NULL. Both must have kept their transitions. */
RfLts *rf_lts_new(RfSpace *first, RfSpace *second);
/* With each state replaced by its class. With @inert, a τ within a class is left out. */
RfLts *rf_lts_new_quotient(const RfLts *lts, const guint *classes, guint n_classes, gboolean inert);
/* Each transition turned round. */
RfLts *rf_lts_new_reverse(const RfLts *lts);
void rf_lts_free(RfLts *lts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLts, rf_lts_free)

#define RF_EACH_TRANSITION(name, lts, state)                                 \
  for (const RfTransition *name = (lts)->transitions + (lts)->starts[state]; \
       name < (lts)->transitions + (lts)->starts[(state) + 1]; name++)

/* Numbers the cycles of τ so that a τ between two always leads to the lesser. Returns how many. */
guint rf_lts_find_cycles(const RfLts *lts, guint *cycles);
/* Does every τ lead to a lesser state? */
gboolean rf_lts_taus_descend(const RfLts *lts);

/* The space that @state is from, with the state's number there. */
RfSpace *rf_lts_space_of(const RfLts *lts, guint *state);
/* Was it found but never expanded, so that its transitions are unknown? */
gboolean rf_lts_is_open(const RfLts *lts, guint state);

/* Replaces @out with the states that @label leads to: with @weak, with any τ before and after, and
 * for τ with any number. @marks has a zeroed byte for each state, and is left so.
 * Returns FALSE if an open state may hide more. */
gboolean rf_lts_successors(const RfLts *lts, guint state, guint label, gboolean weak, guint8 *marks,
                           RfNumbers *out);
