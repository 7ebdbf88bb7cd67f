/* Puts a state together from locations and fragments. Private to core/semantics. */
#pragma once

#include "core/semantics/state.h"

/* An empty state with room for that many locations and edges. */
RfState *rf_builder_begin(RfModel *model, RfSemantics semantics, guint n_locations, guint n_edges);

/* Appends the fragment's leaves, unnamed, and opens its restrictions inside @outer. */
void rf_builder_add_fragment(RfState *state, const RfFragment *fragment, RfPrivacy *outer,
                             guint origin);

/* Numbers the unnamed locations and finds the reactions. The edges must be sorted by now. */
gboolean rf_builder_finish(RfState *state, GError **error);
