/* The smallest transition system that is bisimilar to a given one. */
#pragma once

#include "core/lts/partition.h"

/* By RfRefinement; NULL-terminated. */
extern const char *const RF_REFINEMENT_NAMES[];

/* It owns its parts. */
typedef struct {
  RfLts *lts; /* with no τ inside a class, unless the bisimilarity is strong */
  guint n_members;
  guint *classes; /* by state of the system */
  /* Only where divergence is kept. By class: reactions can go on for ever from its members. */
  guint8 *diverges;
} RfQuotient;

/* Its classes are numbered in the order of their first members.
 * @lts must be complete. With @keep_divergence, which is for branching bisimilarity, states that
 * can react for ever are kept apart from those that cannot. Fails at the budget's memory. */
RfQuotient *rf_quotient_new(const RfLts *lts, RfRefinement by, gboolean keep_divergence,
                            const RfBudget *budget, GError **error);
void rf_quotient_free(RfQuotient *quotient);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfQuotient, rf_quotient_free)

/* The two steps before any weak relation. After each, every τ leads to a lesser class. The first
 * merges the cycles of τ, and the second the branching bisimilar classes of one colour. @colours is
 * by state of the system, or NULL. */
RfQuotient *rf_quotient_new_acyclic(const RfLts *lts);
gboolean rf_quotient_reduce(RfQuotient *quotient, const gconstpointer *colours,
                            const RfWatch *watch, GError **error);

/* For a quotient by weak bisimilarity: drops each transition that others make up, with τs. */
gboolean rf_quotient_drop_implied(RfQuotient *quotient, const RfBudget *budget, GError **error);

/* By state: can reactions go on for ever from it? */
guint8 *rf_lts_find_divergence(const RfLts *lts);
