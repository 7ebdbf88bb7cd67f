/* Environments, and which variables of an expression are free. */
#include "core/syntax/eval.h"

const RfEnv *rf_env_bind(RfStore *store, const RfEnv *outer, const RfVariable *variable,
                         const RfValue *value) {
  const RfEnv env = {outer, variable, value};
  RF_ASSERT_UNPADDED(sizeof env, 0, 0, 3);
  return rf_store_intern(store, &env, sizeof env);
}

const RfEnv *rf_env_intern(RfStore *store, const RfEnv *env) {
  if (env == NULL)
    return NULL;
  return rf_env_bind(store, rf_env_intern(store, env->outer), env->variable, env->value);
}

static const RfEnv *find_link(const RfEnv *env, const RfVariable *variable) {
  while (env != NULL && env->variable != variable)
    env = env->outer;
  return env;
}

const RfValue *rf_env_lookup(const RfEnv *env, const RfVariable *variable) {
  const RfEnv *link = find_link(env, variable);
  return link != NULL ? link->value : NULL;
}

gboolean rf_env_binds(const RfEnv *env, const RfVariable *variable) {
  return find_link(env, variable) != NULL;
}

RfEnv *rf_clauses_bind(const RfClause *clauses, guint n_clauses, const RfEnv **bound) {
  guint count = 0;
  for (guint i = 0; i < n_clauses; i++)
    count += clauses[i].binder.n_variables;
  RfEnv *links = g_new(RfEnv, count + 1);
  RfEnv *link = links;
  for (guint i = 0; i < n_clauses; i++)
    for (guint k = 0; k < clauses[i].binder.n_variables; k++, *bound = link++)
      *link = (RfEnv){*bound, clauses[i].binder.variables[k], NULL};
  return links;
}

static gboolean all_free(const RfExpr *expr, const RfEnv *bound,
                         gboolean (*test)(const RfVariable *variable, gconstpointer data),
                         gconstpointer data) {
  if (expr->kind == RF_EXPR_VARIABLE)
    return rf_env_binds(bound, expr->variable) || test(expr->variable, data);
  G_GNUC_UNUSED g_autofree RfEnv *links =
      expr->kind == RF_EXPR_COMPREHENSION ? rf_clauses_bind(expr->clauses, expr->n_args - 1, &bound)
                                          : NULL;
  for (guint i = expr->n_args; i-- > 0;)
    if (!all_free(expr->args[i], bound, test, data))
      return FALSE;
  return TRUE;
}

gboolean rf_expr_all_free(const RfExpr *expr,
                          gboolean (*test)(const RfVariable *variable, gconstpointer data),
                          gconstpointer data) {
  return all_free(expr, NULL, test, data);
}
