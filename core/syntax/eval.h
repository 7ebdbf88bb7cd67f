/* Evaluation of expressions. */
#pragma once

#include "core/syntax/ast.h"

/* The values of variables, innermost first; NULL is the empty environment. */
typedef struct RfEnv RfEnv;
struct RfEnv {
  const RfEnv *outer;
  const RfVariable *variable;
  const RfValue *value;
};

/* An interned environment, provided that @outer is one. */
const RfEnv *rf_env_bind(RfStore *store, const RfEnv *outer, const RfVariable *variable,
                         const RfValue *value);
/* The interned copy of an environment that lies on the stack. */
const RfEnv *rf_env_intern(RfStore *store, const RfEnv *env);
/* NULL if @variable has no value. */
const RfValue *rf_env_lookup(const RfEnv *env, const RfVariable *variable);

/* A location is this constant, with these arguments. */
typedef struct {
  guint location;
  const RfDefinition *definition;
  const RfValue *const *arguments; /* by parameter */
} RfInstance;

/* A state, as patterns see it. It borrows all that it points to. */
typedef struct {
  guint n_instances;
  const RfInstance *instances; /* sorted by location */
  gboolean (*are_joined)(gconstpointer graph, guint a, guint b);
  gconstpointer graph;
} RfCensus;

/* One piece of work, metered against RF_LIMIT_WORK and RF_LIMIT_STORE_MIB. */
typedef struct {
  RfStore *store;
  gsize work;
  guint depth;
  const RfCensus *census; /* only for a question */
} RfEvaluator;

gboolean rf_evaluator_charge(RfEvaluator *evaluator, gsize work, RfSpan span, GError **error);

/* @env must bind every variable of @expr. */
const RfValue *rf_eval(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                       GError **error);
/* The same, but a value of another kind is an error. */
const RfValue *rf_eval_as(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                          RfValueKind kind, GError **error);

/* FALSE ends a loop, which then fails. */
typedef gboolean (*RfRoundFunc)(gpointer data, const RfEnv *env, GError **error);

/* Calls @round with @binder bound to each item of @list, which may be a range. The environment that
 * it gets lies on the stack. Each round is charged as @work. */
gboolean rf_eval_loop(RfEvaluator *evaluator, const RfBinder *binder, const RfExpr *list,
                      const RfEnv *env, gsize work, RfRoundFunc round, gpointer data,
                      GError **error);

/* Likewise for each match of @pattern that starts at @first, which need not be in the census. */
gboolean rf_pattern_match_at(RfEvaluator *evaluator, const RfPathPattern *pattern,
                             const RfInstance *first, RfRoundFunc round, gpointer data,
                             GError **error);
/* Has @pattern a match, for some values of the variables that it does not bind itself? */
gboolean rf_pattern_may_match(RfEvaluator *evaluator, const RfPathPattern *pattern);

/* Does @test hold of every variable that @expr uses and does not bind? */
gboolean rf_expr_all_free(const RfExpr *expr,
                          gboolean (*test)(const RfVariable *variable, gconstpointer data),
                          gconstpointer data);
/* Links, for the caller to free, that add the variables of the first @n_clauses to *@bound. */
RfEnv *rf_clauses_bind(const RfClause *clauses, guint n_clauses, const RfEnv **bound);
gboolean rf_env_binds(const RfEnv *env, const RfVariable *variable);

/* Between the evaluator's files. */
GError *rf_wrong_kind(const RfExpr *expr, const RfValue *value, RfValueKind wanted);
GError *rf_value_too_large(RfSpan span);
const RfValue *rf_eval_compound(RfEvaluator *evaluator, RfSpan span, RfValueKind kind,
                                const RfValue *const *items, guint n_items, GError **error);
const RfValue *rf_eval_on_items(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                GError **error);
const RfValue *rf_eval_comprehension(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                                     GError **error);
