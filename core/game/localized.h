/* The paper's localized bisimulation for a given E, solved as a game on positions (P, E, Q). */
#pragma once

#include "core/game/rules.h"

typedef struct RfLocalized RfLocalized;

/* Borrows @rules. */
RfLocalized *rf_localized_new(RfGameRules *rules);
void rf_localized_free(RfLocalized *game);

/* With a @depth other than RF_NONE, it decides ≈n. RF_UNDECIDED comes with the @error of a limit,
 * or of the model. */
RfAnswer rf_localized_solve(RfLocalized *game, RfGamePosition *start, guint depth, RfBudget budget,
                            GError **error);
/* In how many rounds the attacker is known to win from there, or RF_NONE. */
guint rf_localized_distance(const RfLocalized *game, const RfGamePosition *position);
/* The positions (RfGamePosition) that the defender holds. */
GPtrArray *rf_localized_relation(const RfLocalized *game);
