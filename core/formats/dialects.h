/* From any text to its model: tells the dialect, and has it read. */
#pragma once

#include "core/syntax/model.h"

/* Every dialect, Ramify's own first. The last has no name. */
extern const RfDialect RF_DIALECTS[];

/* The dialect that has this ending, or NULL. */
const RfDialect *rf_dialect_for_ending(const char *ending);

/* @processes is a NULL-terminated list of process expressions to read along with the file, or NULL.
 * They share its definitions and symbols. On failure, adds every error to @errors, in the order of
 * the text, and returns NULL. */
RfModel *rf_model_load(RfSource *source, const char *const *processes, GPtrArray *errors);
/* The same, but what another dialect names gets a name that .vccts allows. */
RfModel *rf_model_load_legal(RfSource *source, const char *const *processes, GPtrArray *errors);
