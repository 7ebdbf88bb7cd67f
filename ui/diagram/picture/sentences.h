/* States and moves in translated words, for labels and screen readers. */
#pragma once

#include "ui/diagram/picture/picture.h"

/* "3 sends f(5) to 1" */
char *rf_move_sentence(const RfState *state, const RfMove *move);
/* Its name; in plain CCS that of its agent, as a textbook would call it. */
char *rf_location_title(const RfState *state, guint location);
char *rf_location_sentence(const RfState *state, guint location);
/* "Inputs on f range over 0..3." for each RfSymbol of @ranged, with @between between them. */
char *rf_ranges_sentence(const RfModel *model, const GPtrArray *ranged, const char *between);
/* "4 locations · 2 edges · 2 reactions" */
char *rf_state_sentence(const RfState *state);
/* What a bundle, a frame or a labelled card stands for; NULL for any other part of @picture. */
char *rf_hit_sentence(const RfPicture *picture, RfHit hit);

/* Of a deadlock: that it has ended, or who waits for what. @first is the run's first state. */
char *rf_deadlock_sentences(const RfState *state, const char *separator);
/* "Idle", "Deadlock" and so on; NULL where the state can react. */
const char *rf_state_sign(const RfState *state);
