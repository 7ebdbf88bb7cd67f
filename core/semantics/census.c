#include "core/semantics/census.h"

/* Finding culprits takes an evaluation for each location. */
enum { MOST_SUSPECTS = 500 };
#define ALL_LOCATIONS (RF_NONE - 1)

const RfValue *const *rf_constant_arguments(RfStore *store, const RfDefinition *definition,
                                            const RfEnv *env) {
  g_autofree const RfValue **values = g_new0(const RfValue *, definition->n_params + 1);
  for (guint i = 0; i < definition->n_params; i++)
    values[i] = rf_env_lookup(env, definition->params[i]);
  return rf_store_intern(store, values, (definition->n_params + 1) * sizeof(gpointer));
}

static gboolean are_joined(gconstpointer state, guint a, guint b) {
  return rf_state_find_edge(state, a, b) != RF_NONE;
}

RfInstance rf_instance_of(const RfState *state, guint location, const RfIdentity *identity) {
  const RfTerm *constant = identity->constant;
  return (RfInstance){
      location, constant->definition,
      rf_constant_arguments(state->model->store, constant->definition, constant->env)};
}

RfCensus rf_state_take_census(const RfState *state, guint absent, GArray *instances) {
  for (guint p = 0; p < state->n_locations && absent != ALL_LOCATIONS; p++) {
    for (const RfIdentity *is = state->locations[p].identity; is != NULL && p != absent;
         is = is->caller) {
      const RfInstance instance = rf_instance_of(state, p, is);
      g_array_append_val(instances, instance);
    }
  }
  return (RfCensus){instances->len, (const RfInstance *)(gconstpointer)instances->data, are_joined,
                    state};
}

static const RfValue *evaluate_without(const RfState *state, guint absent, const RfExpr *expr,
                                       GError **error) {
  g_autoptr(GArray) instances = g_array_new(FALSE, FALSE, sizeof(RfInstance));
  const RfCensus census = rf_state_take_census(state, absent, instances);
  return rf_eval(&(RfEvaluator){state->model->store, .census = &census}, expr, NULL, error);
}

const RfValue *rf_state_evaluate(const RfState *state, const RfExpr *expr, GError **error) {
  return evaluate_without(state, RF_NONE, expr, error);
}

static gboolean is_named(const RfIdentity *identity, const RfPathPattern *const *patterns,
                         guint n_patterns) {
  for (; identity != NULL; identity = identity->caller)
    for (guint i = 0; i < n_patterns; i++)
      for (guint k = 0; k < patterns[i]->length; k++)
        if (patterns[i]->locations[k].definition == identity->constant->definition)
          return TRUE;
  return FALSE;
}

GArray *rf_state_find_culprits(const RfState *state, const RfExpr *condition,
                               const RfPathPattern *const *patterns, guint n_patterns) {
  g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) laggards = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) culprits = g_array_new(FALSE, FALSE, sizeof(guint));
  const RfValue *truth = rf_state_evaluate(state, condition, NULL);
  for (guint p = 0; p < state->n_locations; p++)
    if (is_named(state->locations[p].identity, patterns, n_patterns))
      g_array_append_val(named, p);
    else if (state->locations[p].sum->n_offers > 0)
      g_array_append_val(laggards, p);
  for (guint i = 0; i < named->len && named->len <= MOST_SUSPECTS; i++) {
    const RfValue *without =
        evaluate_without(state, g_array_index(named, guint, i), condition, NULL);
    if (without != NULL && without != truth)
      g_array_append_val(culprits, g_array_index(named, guint, i));
  }
  if (culprits->len > 0)
    return g_steal_pointer(&culprits);
  if (laggards->len == state->n_locations)
    g_array_set_size(laggards, 0);
  return evaluate_without(state, ALL_LOCATIONS, condition, NULL) == truth
             ? g_steal_pointer(&laggards)
             : g_steal_pointer(&named);
}
