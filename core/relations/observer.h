/* From a formula that separates two processes to a context that does. */
#pragma once

#include "core/logic/formula.h"

/* The text of a context, to append to the model's. @formula has weak modalities over single
 * actions. Sets @name, which is "Observer" unless the model has that already. */
char *rf_observer_write(const RfModel *model, const RfFormula *formula, char **name);
