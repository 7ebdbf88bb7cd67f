/* Who can receive an output, and the broadcasts of a state. Private to core/semantics.
 *
 * The rule for a broadcast is Ramify's own. Its hearers are all the neighbours that could react
 * with it by the ordinary rule. Each must take part, and each choice of their inputs is a reaction.
 */
#pragma once

#include "core/semantics/state.h"

/* Could the two react, if their locations were neighbours? */
gboolean rf_state_ports_react(const RfState *state, RfPort output, RfPort input);

typedef struct RfBroadcasts RfBroadcasts;

/* It borrows @state, which has its locations and edges. */
RfBroadcasts *rf_broadcasts_new(const RfState *state);
void rf_broadcasts_free(RfBroadcasts *broadcasts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBroadcasts, rf_broadcasts_free)

/* Appends those of @sender to @moves. FALSE if they would pass RF_LIMIT_MOVES. */
gboolean rf_broadcasts_add(RfBroadcasts *broadcasts, guint sender, GArray *moves);
/* Gives their participants to @state, once those moves are its reactions. */
void rf_broadcasts_hand_over(RfBroadcasts *broadcasts, RfState *state);
