/* Whether a state satisfies a formula. On a part of a space, it answers only where no completion
 * of that part could change the answer. */
#pragma once

#include "core/logic/formula.h"
#include "core/lts/lts.h"

/* Sets @answers for each first state of @lts. If @run is not NULL, it receives the transitions
 * (RfTransition) of a shortest run from the first that shows the answer, where one does. If that
 * run is endless, @loop receives the part that then repeats. The one space of a formula with
 * conditions must have asked them. */
void rf_formula_check(const RfFormula *formula, const RfLts *lts, const RfWatch *watch,
                      RfAnswer *answers, GArray *run, GArray *loop);
/* By state: is it known to hold there? */
guint8 *rf_formula_find_states(const RfFormula *formula, const RfLts *lts, const RfWatch *watch);

/* A first look at this many states settles many questions about spaces that are far larger. */
enum { RF_FIRST_LOOK_STATES = 20000 };
