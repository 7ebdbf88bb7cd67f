/* Hiding: an observer takes some actions for τ. They stay the moves that they were, so a run that
 * an analysis finds can be replayed without it. */
#pragma once

#include "core/syntax/model.h"

/* Hides the actions that have one of these @names, whatever their direction and data. A
 * multi-action loses only those parts. Adds a sentence to @warnings for each name that the model
 * lacks. Call it before any other thread has the model. */
void rf_model_hide(RfModel *model, const char *const *names, GPtrArray *warnings);
