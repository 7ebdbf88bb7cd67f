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

/* One piece of work, metered against RF_LIMIT_WORK and RF_LIMIT_STORE_MIB. */
typedef struct {
  RfStore *store;
  gsize work;
} RfEvaluator;

gboolean rf_evaluator_charge(RfEvaluator *evaluator, gsize work, RfSpan span, GError **error);

/* @env must bind every variable of @expr. */
const RfValue *rf_eval(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                       GError **error);
/* The same, but a value of another kind is an error. */
const RfValue *rf_eval_as(RfEvaluator *evaluator, const RfExpr *expr, const RfEnv *env,
                          RfValueKind kind, GError **error);
