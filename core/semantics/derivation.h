/* The proof of a step in the paper's rules for labelled transitions.
 *
 * The paper has no rule for a bystander, since (Input) and (Output) apply to any graph. So each
 * location that fires is a leaf, the locations that do not fire go with the first, and the leaves
 * are joined by ⊕ over the edges between them. Restrictions stand outermost, renamed apart. */
#pragma once

#include "core/semantics/step.h"

/* No wider tree could be read. */
enum { RF_LIMIT_DERIVED_MOVES = 32 };

typedef enum {
  RF_RULE_INPUT,
  RF_RULE_OUTPUT,
  RF_RULE_TAU, /* the paper has no `tau` prefix */
  RF_RULE_CON,
  RF_RULE_COM1,
  RF_RULE_COM2,
  RF_RULE_RES1,
  RF_RULE_RES2,
  /* Ramify's own: */
  RF_RULE_HEAR, /* several locations take in one message */
  RF_RULE_BROADCAST,
} RfRule;

/* By RfRule. */
extern const char *const RF_RULE_NAMES[];

/* An inference, which concludes that the part of the step's `before` on `locations` makes `moves`.
 * Its target, and its λ, are the step's, on the locations that λ takes to those. It owns its parts.
 */
typedef struct RfDerivation RfDerivation;
struct RfDerivation {
  RfRule rule;
  GArray *locations; /* guint, ascending */
  GArray *moves;     /* RfMove; each side of a reaction is an action, until (Com1) joins them */
  RfDerivation *premises[2]; /* NULL where there are fewer */
  /* With two premises, D and D′: the RfEdge from the first to the second, before and after. */
  GArray *joining[2];
  gboolean unfolded; /* its one location holds a constant's body, and not the constant */
};

/* Fails past RF_LIMIT_DERIVED_MOVES. */
RfDerivation *rf_derivation_new(const RfStep *step, GError **error);
void rf_derivation_free(RfDerivation *derivation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfDerivation, rf_derivation_free)

/* The locations (guint) of the step's `after` in its target. */
GArray *rf_derivation_targets(const RfDerivation *derivation, const RfStep *step);
