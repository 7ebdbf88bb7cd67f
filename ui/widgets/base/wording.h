/* States and moves in words, for labels and screen readers. Markup is Pango's, and escaped. */
#pragma once

#include "ui/diagram/picture/picture.h"

/* "3 → 1  f(5)", "1  τ", "1  f̄(5)" or "1  f(x)" */
char *rf_move_markup(const RfState *state, const RfMove *move);
/* The children that the move makes, which tell alike moves apart. */
char *rf_outcome_markup(const RfState *state, const RfMove *move);
char *rf_term_markup(const RfState *state, guint location, guint most_chars);

/* "3 sends f(5) to 1" */
char *rf_move_sentence(const RfState *state, const RfMove *move);
char *rf_location_sentence(const RfState *state, guint location);
/* "Inputs on f range over 0..3." for each RfSymbol of @ranged, with @between between them. */
char *rf_ranges_sentence(const RfModel *model, const GPtrArray *ranged, const char *between);
/* "4 locations · 2 edges · 2 reactions" */
char *rf_state_sentence(const RfState *state);
/* What a bundle or a frame stands for; NULL for any other part of @picture. */
char *rf_hit_sentence(const RfPicture *picture, RfHit hit);

/* Of a deadlock: that it has ended, or who waits for what. @first is the run's first state. */
char *rf_deadlock_sentences(const RfState *state, const RfState *first, const char *separator);
