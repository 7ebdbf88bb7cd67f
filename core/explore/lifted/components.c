/* Families where values are lifted. Kinds cannot then be fired ahead of the search, so the guess
 * comes from the model's text: a union-find forest joins each definition with those that it calls
 * in the same location, and a kind belongs with the first definition that it calls.
 *
 * Any grouping is correct. This one keeps different components from passing for twins, whose
 * members every move would have to sort. */
#include "core/explore/lifted/components.h"

#include "core/explore/lifted/local-states.h"

static guint root_of(guint *parents, guint definition) {
  while (parents[definition] != definition)
    definition = parents[definition] = parents[parents[definition]];
  return definition;
}

static void join_calls(guint *parents, guint caller, const RfProc *proc) {
  if (proc->kind == RF_PROC_JOINED || proc->kind == RF_PROC_APART || proc->kind == RF_PROC_GRAPH)
    return;
  if (proc->kind == RF_PROC_APPLY) {
    join_calls(parents, caller, proc->expansion);
    return;
  }
  if (proc->kind == RF_PROC_CALL) {
    const guint a = root_of(parents, caller);
    const guint b = root_of(parents, proc->definition->index);
    parents[MAX(a, b)] = MIN(a, b);
  }
  for (guint i = 0; i < proc->n_children; i++)
    join_calls(parents, caller, proc->children[i]);
}

static const RfDefinition *first_call(const RfProc *proc) {
  if (proc->kind == RF_PROC_APPLY)
    return first_call(proc->expansion);
  const RfDefinition *found = proc->kind == RF_PROC_CALL ? proc->definition : NULL;
  for (guint i = 0; i < proc->n_children && found == NULL; i++)
    found = first_call(proc->children[i]);
  return found;
}

static guint family_of(const RfKinds *kinds, const RfKind *kind) {
  const RfDefinition *called = NULL;
  for (guint i = 0; i < kind->n_ports && called == NULL; i++)
    called = first_call(kind->ports[i].offer->prefix);
  return called != NULL ? kinds->data->call_roots[called->index] + 1 : RF_OPEN_FAMILY;
}

void rf_kinds_find_lifted_families(RfKinds *kinds) {
  const GPtrArray *definitions = kinds->model->definitions;
  guint *parents = rf_store_alloc(kinds->store, definitions->len * sizeof(guint));
  for (guint i = 0; i < definitions->len; i++)
    parents[i] = i;
  for (guint i = 0; i < definitions->len; i++)
    join_calls(parents, i, ((const RfDefinition *)definitions->pdata[i])->body);
  for (guint i = 0; i < definitions->len; i++)
    parents[i] = root_of(parents, i);
  for (guint family = 0; family <= definitions->len; family++)
    *rf_vector_add(&kinds->families) = (RfKindFamily){RF_OPEN_FAMILY_BITS, NULL};
  kinds->data->call_roots = parents;
  kinds->family_of = family_of;
}
