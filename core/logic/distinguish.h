/* Formulas that tell two classes apart. */
#pragma once

#include "core/logic/formula.h"
#include "core/lts/classes.h"

/* A formula, in @store, that @a satisfies and @b does not; NULL past the limits on formulas. */
const RfFormula *rf_classes_distinguish(const RfClasses *classes, RfStore *store, guint a, guint b);
