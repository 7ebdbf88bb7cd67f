/* The paper's localized bisimulation for a given E, solved as a game on positions (P, E, Q). */
#pragma once

#include "core/game/rules.h"
#include "core/logic/check.h"

typedef struct RfLocalized RfLocalized;

/* Borrows @rules. With a @depth other than RF_NONE, it decides ≈n. Fails on an error in the
 * model. */
RfLocalized *rf_localized_solve(RfGameRules *rules, RfGamePosition *start, guint depth,
                                const RfBudget *budget, GError **error);
void rf_localized_free(RfLocalized *localized);

/* With RF_UNDECIDED, sets @stopped to a new error. */
RfAnswer rf_localized_answer(const RfLocalized *localized, GError **stopped);
/* In how many rounds the attacker is known to win from there, or RF_NONE. */
guint rf_localized_distance(const RfLocalized *localized, const RfGamePosition *position);
/* The positions (RfGamePosition) that the defender holds. */
GPtrArray *rf_localized_relation(const RfLocalized *localized);
