/* The bisimulation and simulation games on pairs of states of a transition system. They look only
 * as far as they must and know what they have not seen, so they also work on a part of a space. */
#pragma once

#include "core/logic/formula.h"
#include "core/lts/classes.h"

typedef struct RfStateGame RfStateGame;

/* Both borrow @lts. In the first, n rounds are the paper's ≈n, where E relates all locations. */
RfStateGame *rf_bisimulation_game_new(const RfLts *lts, RfObservation observation);
/* The attacker always moves on the same side. A complete system is minimised first, which settles
 * at once any two states that are bisimilar; then @lts is not needed afterwards, and it fails at
 * the budget's memory. */
RfStateGame *rf_simulation_game_new(const RfLts *lts, gboolean is_complete, gboolean weak,
                                    const RfBudget *budget, GError **error);
void rf_state_game_free(RfStateGame *game);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfStateGame, rf_state_game_free)

/* Can @q match @p for @depth rounds? As rf_solver_solve(); nor is @stopped set if it is a part of
 * the spaces that is missing. */
RfAnswer rf_state_game_decide(RfStateGame *game, guint p, guint q, guint depth, guint64 effort,
                              const RfBudget *budget, GError **stopped);
/* In how many rounds the attacker is known to win, or RF_NONE. */
guint rf_state_game_distance(const RfStateGame *game, guint p, guint q);
/* For a no: a formula, in @store, that @p satisfies and @q does not. NULL past the limits on
 * formulas. */
const RfFormula *rf_state_game_distinguish(RfStateGame *game, RfStore *store, guint p, guint q);
