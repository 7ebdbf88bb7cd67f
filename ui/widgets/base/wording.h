/* Terms and moves for labels, as Pango's markup. */
#pragma once

#include "ui/diagram/picture/sentences.h"

/* "3 → 1  f(5)", "1  τ", "1  f̄(5)" or "1  f(x)" */
char *rf_move_markup(const RfState *state, const RfLooks *looks, const RfMove *move);
/* A location's name, after a dot of its colour in those @looks. They may be NULL, here and above.
 */
char *rf_location_markup(const RfState *state, const RfLooks *looks, guint location);
/* The children that the move makes, which tell alike moves apart. */
char *rf_outcome_markup(const RfState *state, const RfMove *move);
char *rf_term_markup(const RfState *state, guint location, guint most_chars);
