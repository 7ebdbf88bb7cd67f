/* Which two processes of a model are most likely meant to be compared. */
#include "ui/widgets/compare/parts.h"

static void add_callees(const RfProc *proc, const RfDefinition *caller, GHashTable *called) {
  if ((proc->kind == RF_PROC_CALL || proc->kind == RF_PROC_APPLY) && proc->definition != caller)
    g_hash_table_add(called, (gpointer)proc->definition);
  for (guint i = 0; i < proc->n_children; i++)
    add_callees(proc->children[i], caller, called);
}

/* Adds to @parts every definition that those in it lead to. */
static void add_all_parts(GHashTable *parts) {
  g_autoptr(GList) pending = g_hash_table_get_keys(parts);
  while (pending != NULL) {
    const RfDefinition *definition = pending->data;
    g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
    pending = g_list_delete_link(pending, pending);
    add_callees(definition->body, definition, called);
    GHashTableIter iter;
    gpointer callee = NULL;
    for (g_hash_table_iter_init(&iter, called); g_hash_table_iter_next(&iter, &callee, NULL);)
      if (g_hash_table_add(parts, callee))
        pending = g_list_prepend(pending, callee);
  }
}

const char *rf_suggest_first(const RfExploration *exploration) {
  const RfDefinition *main = rf_model_main(exploration->model);
  const char *shown = rf_exploration_process_name(exploration);
  return main != NULL && g_str_equal(shown, main->name.text) && main->body->kind == RF_PROC_CALL &&
                 main->body->n_items == 0
             ? main->body->name.text
             : shown;
}

const char *rf_suggest_second(const RfExploration *exploration) {
  const RfModel *model = exploration->model;
  const char *first = rf_suggest_first(exploration);
  const char *second = "";
  g_autoptr(GHashTable) parts = g_hash_table_new(NULL, NULL);
  if (model->asked->len > 0)
    add_callees(model->asked->pdata[0], NULL, parts);
  else
    g_hash_table_add(parts, (gpointer)rf_model_main(model));
  add_all_parts(parts);
  for (guint i = 0;
       i < model->definitions->len && !model->has_trees && !g_str_equal(second, "Spec"); i++) {
    const RfDefinition *definition = model->definitions->pdata[i];
    if (rf_definition_is_process(definition) && !g_hash_table_contains(parts, definition) &&
        !g_str_equal(definition->name.text, first) && !g_str_equal(definition->name.text, "Main"))
      second = definition->name.text;
  }
  return second;
}
