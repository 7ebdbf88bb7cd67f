/* Completes keywords and the names of a model. */
#pragma once

#include "core/syntax/model.h"

#include <gtksourceview/gtksource.h>

G_DECLARE_FINAL_TYPE(RfCompletion, rf_completion, RF, COMPLETION, GObject)

/* A GtkSourceCompletionProvider. */
RfCompletion *rf_completion_new(void);
void rf_completion_set_model(RfCompletion *self, RfModel *model);
