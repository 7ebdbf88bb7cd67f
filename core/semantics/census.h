/* Questions about one state of the simulator. */
#pragma once

#include "core/semantics/state.h"

/* The value in @state of an expression that may have patterns. */
const RfValue *rf_state_evaluate(const RfState *state, const RfExpr *expr, GError **error);

/* The locations (guint, ascending) that bring about the truth value of @condition in @state: those
 * that it would differ without. If no single one does, all that its @patterns name. */
GArray *rf_state_find_culprits(const RfState *state, const RfExpr *condition,
                               const GPtrArray *patterns);

/* By parameter, in @store. */
const RfValue *const *rf_constant_arguments(RfStore *store, const RfDefinition *definition,
                                            const RfEnv *env);
