/* The bisimulation game for a bounded number of rounds: the paper's ≈n. It looks only as far as it
 * must and knows what it has not seen, so it also works on a part of an infinite space. */
#pragma once

#include "core/logic/check.h"
#include "core/lts/classes.h"

/* Between the two first states of @lts, for up to @depth rounds and about @effort steps of work.
 * With RF_NO, sets @formula, which lies in @store; it is NULL past the limits on formulas. */
RfAnswer rf_bounded_game(const RfLts *lts, RfObservation observation, guint depth, guint64 effort,
                         const RfWatch *watch, RfStore *store, const RfFormula **formula);
