/* From any text to its model: tells the dialect, and has it read. */
#pragma once

#include "core/syntax/model.h"

/* Every dialect, Ramify's own first. The last has no name. */
extern const RfDialect RF_DIALECTS[];

GStrv rf_dialect_names(void);
/* These give NULL if there is none. Of several that share an ending, it names the one called so. */
const RfDialect *rf_dialect_find(const char *name);
const RfDialect *rf_dialect_for_ending(const char *ending);
/* The dialect of a text that lists transitions, and so may be larger than any other. */
const RfDialect *rf_dialect_if_flat(const RfSource *source);

/* @processes is a NULL-terminated list of process expressions to read along with the file, or NULL.
 * They share its definitions and symbols. On failure, adds every error to @errors, in the order of
 * the text, and returns NULL. */
RfModel *rf_model_load(RfSource *source, const char *const *processes, GPtrArray *errors);
/* The same, but what another dialect names gets a name that .vccts allows. */
RfModel *rf_model_load_legal(RfSource *source, const char *const *processes, GPtrArray *errors);
/* One model of two files, asked about a process of each, which may be NULL for its main one. They
 * share their symbols, and nothing else. Adds what rf_model_list_guesses() says of each to
 * @guesses. */
RfModel *rf_model_load_two(RfSource *const sources[2], const char *const processes[2],
                           GPtrArray *guesses, GPtrArray *errors);

/* What was guessed in reading @model, as sentences without full stops. With @with_process, that
 * includes which process is its main one. */
GStrv rf_model_list_guesses(const RfModel *model, gboolean with_process);
