/* Parts of a question that can match nothing, whatever the process does. The answer is then true or
 * false for no good reason, so the user is told. It goes by the text, and never warns in vain. */
#pragma once

#include "core/explore/labels.h"
#include "core/syntax/model.h"

/* Adds a sentence to @warnings, unless that is NULL or has it. */
void rf_warn(GPtrArray *warnings, const char *format, ...) G_GNUC_PRINTF(2, 3);
void rf_warn_of_hidden(GPtrArray *warnings, const char *name);

/* What the processes that a model is asked about, or else its main one, have in their text. */
typedef struct RfRepertoire RfRepertoire;

/* It borrows both. @warnings may be NULL, and then the rest does nothing. */
RfRepertoire *rf_repertoire_new(const RfModel *model, GPtrArray *warnings);
void rf_repertoire_free(RfRepertoire *repertoire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfRepertoire, rf_repertoire_free)

/* Of a step, or the members of a barb. An action without a symbol is passed over. */
void rf_repertoire_check(RfRepertoire *repertoire, const RfAction *actions, guint n_actions,
                         gboolean is_barb);
void rf_repertoire_check_idle(RfRepertoire *repertoire);
