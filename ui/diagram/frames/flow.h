/* Which locations may come to react, going by the symbols in their text: Milner's flow graph. An
 * all-meet frame draws no edges, so this is what says which of its cards should stand together. */
#pragma once

#include "core/semantics/state.h"

/* Such pairs among @locations, as an array of RfEdge. It is a guess, for layout only. */
GArray *rf_flow_graph(const RfState *state, const guint *locations, guint n_locations);
