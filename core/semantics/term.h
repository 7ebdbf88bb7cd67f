/* Terms: a piece of the syntax tree with values for its variables. They are interned in the
 * model's store, which owns all that these functions return, and each is unfolded once. */
#pragma once

#include "core/syntax/graph-plan.h"
#include "core/syntax/model.h"
#include "core/syntax/printer.h"

#include <stdatomic.h>

typedef struct RfSum RfSum;
typedef struct RfFragment RfFragment;

typedef struct {
  const RfProc *proc;
  const RfEnv *env;
  /* Non-NULL for a constant: `proc` is its body, and `env` holds its arguments. */
  const RfDefinition *definition;
  /* Caches, set once. */
  const RfSum *_Atomic sum;
  const RfFragment *_Atomic fragment;
} RfTerm;

const RfTerm *rf_term_new(const RfModel *model, const RfProc *proc, const RfEnv *env);
const RfTerm *rf_term_for_definition(const RfModel *model, const RfDefinition *definition);
/* The constant that @call names, with its arguments evaluated. */
const RfTerm *rf_term_for_call(RfEvaluator *evaluator, const RfProc *call, const RfEnv *env,
                               GError **error);
/* The first process asked about, else the file's main one. */
const RfTerm *rf_term_for_model(const RfModel *model, GError **error);

/* The branch of the conditional @proc that applies. */
const RfProc *rf_choose_branch(RfEvaluator *evaluator, const RfProc *proc, const RfEnv *env,
                               GError **error);

void rf_print_term(RfPrinter *printer, const RfTerm *term);
char *rf_term_to_string(const RfModel *model, const RfTerm *term);

/* Guarded sums */

/* A prefixed summand. */
typedef struct {
  const RfProc *prefix;
  const RfEnv *env;
  const RfValue *value; /* of an output that carries one */
} RfOffer;

struct RfSum {
  gboolean has_idle; /* `*` is a summand */
  guint n_offers;    /* 0 when the sum is spent */
  /* Bit (index % 64) is set for each symbol offered: most edges are dismissed by these alone. */
  guint64 inputs;
  guint64 outputs;
  RfOffer offers[];
};

/* The summands of @term, each once. @term must be a guarded sum, as a fragment's leaves are. */
const RfSum *rf_term_sum(const RfModel *model, const RfTerm *term, RfEvaluator *evaluator,
                         GError **error);

void rf_print_sum(RfPrinter *printer, const RfSum *sum);

/* Can @offer, an input, take @value apart into its variables? */
gboolean rf_offer_accepts(const RfOffer *offer, const RfValue *value);
/* The error for when it cannot. */
GError *rf_offer_refusal(const RfOffer *offer, const RfValue *value);
/* The child @index of @offer, once it has fired with @value, which an input must accept. */
const RfTerm *rf_offer_child(const RfModel *model, const RfOffer *offer, const RfValue *value,
                             guint index);

/* Graphs */

/* One unfolding of a restriction. */
typedef struct {
  const RfProc *restriction;
  guint outer; /* an earlier scope, or RF_NONE */
} RfScope;

/* The constants that a location *is*: those that unfolded to its whole sum through calls,
 * conditionals and restrictions alone. The last to unfold comes first. */
typedef struct RfIdentity RfIdentity;
struct RfIdentity {
  const RfTerm *constant;
  const RfIdentity *caller;
};

typedef struct {
  const RfTerm *term;
  const RfSum *sum;
  const RfIdentity *identity; /* NULL if it is no constant */
  const RfValue *place;       /* after its vertex's `at`, or NULL */
  const char *name;           /* of its vertex, or NULL */
  guint scope;                /* the innermost one, or RF_NONE */
} RfLeaf;

/* The graph that a term unfolds to, not yet part of a state. */
struct RfFragment {
  guint n_leaves;
  guint n_edges;
  guint n_scopes;
  const RfLeaf *leaves; /* from left to right */
  const RfEdge *edges;
  const RfScope *scopes;
};

const RfFragment *rf_term_unfold(const RfModel *model, const RfTerm *term, GError **error);

/* Unfolds every definition without parameters and every process asked about, and adds to @errors.
 */
void rf_model_try_processes(const RfModel *model, GPtrArray *errors);
