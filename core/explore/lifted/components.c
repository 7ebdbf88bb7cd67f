/* Components where values are lifted. Control states cannot then be fired ahead of the search, so
 * the guess comes from the model's text: a union-find forest joins each definition with those that
 * it calls in the same location, and a control state belongs with the first definition that it
 * calls.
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

static guint component_of(const RfControls *controls, const RfControl *control) {
  const RfDefinition *called = NULL;
  for (guint i = 0; i < control->n_ports + control->n_marks && called == NULL; i++)
    called = first_call(control->ports[i].offer->prefix);
  return called != NULL ? controls->locals->call_roots[called->index] + 1 : RF_OPEN_COMPONENT;
}

void rf_controls_find_lifted_components(RfControls *controls) {
  const GPtrArray *definitions = controls->model->definitions;
  guint *parents = rf_store_alloc(controls->store, definitions->len * sizeof(guint));
  for (guint i = 0; i < definitions->len; i++)
    parents[i] = i;
  for (guint i = 0; i < definitions->len; i++)
    join_calls(parents, i, ((const RfDefinition *)definitions->pdata[i])->body);
  for (guint i = 0; i < definitions->len; i++)
    parents[i] = root_of(parents, i);
  for (guint component = 0; component <= definitions->len; component++)
    *rf_vector_add(&controls->components) = (RfComponent){RF_OPEN_COMPONENT_BITS, NULL};
  controls->locals->call_roots = parents;
  controls->component_of = component_of;
}
