/* The smallest transition system that is bisimilar to a given one. */
#pragma once

#include "core/lts/partition.h"

/* By RfRefinement; NULL-terminated. */
extern const char *const RF_REFINEMENT_NAMES[];

/* It owns its parts. Classes are numbered in the order of their first members. */
typedef struct {
  RfLts *lts;     /* with no τ inside a class, unless the bisimilarity is strong */
  guint *classes; /* by state of the system */
  /* Only where divergence is kept. By class: reactions can go on for ever from its members. */
  guint8 *diverges;
} RfQuotient;

/* @lts must be complete. With @keep_divergence, which is for branching bisimilarity, states that
 * can react for ever are kept apart from those that cannot. Fails at the budget's memory. */
RfQuotient *rf_quotient_new(const RfLts *lts, RfRefinement by, gboolean keep_divergence,
                            const RfBudget *budget, GError **error);
void rf_quotient_free(RfQuotient *quotient);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfQuotient, rf_quotient_free)

/* By state: can reactions go on for ever from it? */
guint8 *rf_lts_find_divergence(const RfLts *lts);
