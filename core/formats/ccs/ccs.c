/* What the phases of reading CCS share, and the linking of names. */
#include "core/formats/ccs/ccs.h"

#include "core/base/limits.h"

guint rf_ccs_action(RfCcsFile *file, const char *name) {
  gpointer number = NULL;
  if (g_hash_table_lookup_extended(file->action_numbers, name, NULL, &number))
    return GPOINTER_TO_UINT(number);
  name = rf_store_string(file->loader->store, name);
  g_hash_table_insert(file->action_numbers, (gpointer)name, GUINT_TO_POINTER(file->actions->len));
  g_ptr_array_add(file->actions, (gpointer)name);
  return file->actions->len - 1;
}

RfCcs *rf_ccs_new(RfCcsFile *file, RfCcsKind kind, RfSpan span, RfCcs *const *children,
                  guint n_children) {
  RfCcs *node = rf_store_new0(file->loader->store, RfCcs);
  *node = (RfCcs){kind, span, .n_children = n_children,
                  .children =
                      rf_store_copy(file->loader->store, children, n_children * sizeof(gpointer))};
  g_ptr_array_add(file->nodes, node);
  return node;
}

RfCcsList rf_ccs_list_new(RfCcsFile *file, const GArray *actions) {
  return (RfCcsList){actions->len, rf_store_copy(file->loader->store, actions->data,
                                                 actions->len * sizeof(guint))};
}

static RfCcsAgent *agent_new(RfCcsFile *file, RfName name, RfDefinition *definition) {
  RfCcsAgent *agent = rf_store_new0(file->loader->store, RfCcsAgent);
  *agent = (RfCcsAgent){definition, name};
  g_ptr_array_add(file->agents, agent);
  return agent;
}

RfCcsAgent *rf_ccs_define(RfCcsFile *file, RfName name) {
  RfCcsAgent *agent = file->redefines ? g_hash_table_lookup(file->agent_by_name, name.text) : NULL;
  if (agent != NULL) {
    rf_loader_note(file->loader, name.span, _("this replaces an earlier definition of “%s”"),
                   name.text);
    return agent;
  }
  agent = agent_new(
      file, name,
      rf_loader_define(file->loader,
                       (RfName){rf_import_name(file->loader, name.text, TRUE), name.span}));
  g_hash_table_insert(file->agent_by_name, (gpointer)name.text, agent);
  return agent;
}

void rf_ccs_define_list(RfCcsFile *file, RfName name, gboolean relabels, RfCcsList list) {
  if (!g_hash_table_insert(file->lists[relabels], (gpointer)name.text,
                           rf_store_copy(file->loader->store, &list, sizeof list)) &&
      !file->redefines)
    rf_loader_report(file->loader, name.span, _("“%s” is defined twice"), name.text);
}

void rf_ccs_define_start(RfCcsFile *file, RfCcs *process) {
  RfDefinition *definition = rf_loader_define_start(file->loader, process->span);
  agent_new(file, definition->name, definition)->body = process;
}

gboolean rf_ccs_charge(RfCcsFile *file, gsize work, guint depth, RfSpan span) {
  if (file->loader->errors->len > 0)
    return FALSE;
  file->work += work;
  if (depth > RF_LIMIT_NESTING)
    rf_loader_report_nesting(file->loader, span);
  else if (file->work > RF_LIMIT_CCS_WORK)
    rf_loader_add_error(
        file->loader,
        rf_error_hint(rf_error_new(RF_ERROR_LIMIT, span,
                                   _("working out the relabellings, restrictions and expansions "
                                     "passes the limit of %d steps"),
                                   RF_LIMIT_CCS_WORK),
                      _("a recursion that merges names under “|” needs new names at every level")));
  return file->loader->errors->len == 0;
}

guint rf_ccs_relabel(RfCcsList relabelling, guint action) {
  for (guint i = 0; i < relabelling.n_actions; i += 2)
    if (relabelling.actions[i + 1] == action)
      return relabelling.actions[i];
  return action;
}

void rf_ccs_link(RfCcsFile *file) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < file->agents->len; i++)
    g_ptr_array_add(names, (gpointer)((const RfCcsAgent *)file->agents->pdata[i])->name.text);
  for (guint i = 0; i < file->nodes->len; i++) {
    RfCcs *node = file->nodes->pdata[i];
    if (node->name.text == NULL)
      continue;
    gpointer found = g_hash_table_lookup(
        node->kind == RF_CCS_CALL ? file->agent_by_name : file->lists[node->kind == RF_CCS_RELABEL],
        node->name.text);
    GError *error = found == NULL ? rf_loader_report(file->loader, node->name.span,
                                                     _("“%s” is not defined"), node->name.text)
                                  : NULL;
    if (node->kind == RF_CCS_CALL) {
      rf_error_suggest_constant(error, node->name.text, names);
      node->agent = found;
    } else if (found != NULL) {
      node->list = *(const RfCcsList *)found;
    }
  }
}
