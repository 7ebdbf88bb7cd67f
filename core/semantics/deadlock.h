/* Deadlocks: states that are not idle, and have no move of any kind. */
#pragma once

#include "core/semantics/state.h"

gboolean rf_state_is_deadlock(const RfState *state);
/* Does it hold nothing but `0` and `*`? */
gboolean rf_state_has_ended(const RfState *state);

/* Who waits for what: a sentence for each of the first few locations that are not spent. They are
 * known by what they descend from in @first, the run's first state. */
GStrv rf_state_list_waits(const RfState *state);
