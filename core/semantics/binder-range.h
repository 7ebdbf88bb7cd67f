/* An input's variables may have ranges of their own, as in f(x : 0..3, y : {n}). Unlike a symbol's
 * range, these bind neighbours too: the input does not react to any other value. */
#pragma once

#include "core/semantics/term.h"

/* Fails if an end or a member of one of them cannot be evaluated. */
gboolean rf_offer_check_ranges(const RfOffer *offer, RfEvaluator *evaluator, GError **error);
/* A value of the wrong shape is admitted, and firing then says what is wrong with it. */
gboolean rf_offer_admits(const RfModel *model, const RfOffer *offer, const RfValue *value);

/* Where the symbol has a declared range, the environment keeps to that too. */
static inline gboolean rf_offer_has_own_values(const RfOffer *offer) {
  return offer->prefix->ranges != NULL && offer->prefix->symbol->n_range == 0;
}

/* For an input that has its own values: all that the environment may send it. Sets @assumed if some
 * variable has no finite range, and so takes the default one. Fails past RF_LIMIT_RANGE. */
GPtrArray *rf_offer_values(const RfModel *model, const RfOffer *offer, gboolean *assumed,
                           GError **error);
