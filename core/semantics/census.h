/* Questions about one state of the simulator. */
#pragma once

#include "core/semantics/state.h"

/* The value in @state of an expression that may have patterns. */
const RfValue *rf_state_evaluate(const RfState *state, const RfExpr *expr, GError **error);

/* The locations (guint, ascending) that bring about the truth value of @condition in @state: those
 * that it would differ without. If no single one does, all that its @patterns name, if it would
 * differ without them all; and else the live ones that they do not name, which have yet to arrive,
 * unless those are all there are.
 */
GArray *rf_state_find_culprits(const RfState *state, const RfExpr *condition,
                               const RfPathPattern *const *patterns, guint n_patterns);

/* It borrows the empty array of RfInstance that it fills. The location @absent, which may be
 * RF_NONE, counts as no constant. */
RfCensus rf_state_take_census(const RfState *state, guint absent, GArray *instances);
/* That @location is the first constant of @identity. */
RfInstance rf_instance_of(const RfState *state, guint location, const RfIdentity *identity);

/* By parameter, in @store. */
const RfValue *const *rf_constant_arguments(RfStore *store, const RfDefinition *definition,
                                            const RfEnv *env);
