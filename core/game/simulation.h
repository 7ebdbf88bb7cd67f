/* The simulation game: the attacker always moves on the same side, and the defender answers. */
#pragma once

#include "core/logic/formula.h"
#include "core/lts/minimise.h"

typedef struct RfSimulation RfSimulation;

/* Borrows @lts. With @weak, an answer may have τs before and after. Fails at the budget's memory.
 */
RfSimulation *rf_simulation_new(const RfLts *lts, gboolean is_complete, gboolean weak,
                                const RfBudget *budget, GError **error);
void rf_simulation_free(RfSimulation *simulation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSimulation, rf_simulation_free)

/* Does the state @defender simulate @attacker? With RF_UNDECIDED, sets @stopped at a limit, and
 * leaves it NULL if it is a part of the spaces that is missing. */
RfAnswer rf_simulation_decide(RfSimulation *simulation, guint attacker, guint defender,
                              const RfBudget *budget, GError **stopped);
/* In how many rounds the attacker is known to win, or RF_NONE. */
guint rf_simulation_distance(const RfSimulation *simulation, guint attacker, guint defender);
/* For a no: a formula, in @store, that @attacker satisfies and @defender does not. NULL past the
 * limits on formulas. */
const RfFormula *rf_simulation_distinguish(RfSimulation *simulation, RfStore *store, guint attacker,
                                           guint defender);
