/* Which labels of a listing a formula means. */
#pragma once

#include "core/logic/formula.h"

/* The pattern, in the model's store, of the labels that @text names. With none, it adds a sentence
 * to @warnings, which may be NULL. */
const RfPattern *rf_listed_pattern(const RfModel *model, const char *text, GPtrArray *warnings);
