/* Whether two processes behave alike, and why. */
#pragma once

#include "core/relations/table.h"

/* The first states of the two processes that @model was asked about, and E. */
RfGamePosition *rf_question_start(RfModel *model, const RfQuestion *question, GError **error);
/* Compares the two processes that @model was asked about. Fails on an error in the model or the
 * question; a limit gives RF_UNDECIDED. */
RfVerdict *rf_compare(RfModel *model, const RfQuestion *question, GError **error);

/* Of a yes: up to @most of its related positions (RfGamePosition), and in @total how many there
 * are. NULL for ≈n, whose positions are related only for some rounds. */
GPtrArray *rf_verdict_pairs(RfVerdict *verdict, guint most, guint64 *total);
/* "1: a.*, 2: B  ~  1: C", with the edges, and E if it is not full. */
char *rf_game_position_to_string(const RfGamePosition *position, const RfRelation *relation);
