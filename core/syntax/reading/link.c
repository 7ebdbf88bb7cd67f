/* Links the names in expressions to consts and functions. A model's own come before those that are
 * built in. */
#include "core/syntax/reading/loader.h"

static gboolean link_built_in(RfLoader *loader, RfExpr *call, RfOp op) {
  if (strcmp(call->name, RF_OPS[op].spelling) != 0)
    return FALSE;
  if ((op == RF_OP_MIN || op == RF_OP_MAX) && call->n_args > 1) {
    RfExpr *list = rf_store_copy(loader->store, call, sizeof *call);
    list->kind = RF_EXPR_LIST;
    call->n_args = 1;
    call->args = rf_store_copy(loader->store, &list, sizeof(gpointer));
  }
  if (call->n_args != RF_OPS[op].arity) {
    rf_loader_report_arity(loader, call->span, (RfName){call->name}, RF_OPS[op].arity,
                           call->n_args);
    return TRUE;
  }
  call->kind = RF_EXPR_OP;
  call->op = op;
  return TRUE;
}

static void link_call(RfLoader *loader, const RfModel *model, RfExpr *call) {
  const RfFunction *own = g_hash_table_lookup(model->functions, call->name);
  if (own != NULL && own->n_params == call->n_args)
    call->function = own;
  else if (own != NULL && own->body != NULL)
    rf_loader_report_arity(loader, call->span, own->name, own->n_params, call->n_args);
  if (own != NULL)
    return;
  for (RfOp op = RF_OP_FST; op < RF_N_OPS; op++)
    if (link_built_in(loader, call, op))
      return;
  const RfSpan name = {call->span.source, call->span.start,
                       MIN(call->span.start + (guint)strlen(call->name), call->span.end)};
  GError *error = rf_loader_report(loader, name, _("there is no function “%s”"), call->name);
  if (strcmp(call->name, "count") == 0) {
    rf_error_hint(error, _("only a question or a view can ask what the locations are"));
    return;
  }
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autofree gpointer *owns = g_hash_table_get_keys_as_array(model->functions, NULL);
  for (gpointer *at = owns; *at != NULL; at++)
    g_ptr_array_add(names, *at);
  for (RfOp op = RF_OP_FST; op < RF_N_OPS; op++)
    g_ptr_array_add(names, (gpointer)RF_OPS[op].spelling);
  rf_error_suggest(rf_error_hint(error, _("define it with “function %s(x) = …;”"), call->name),
                   call->name, names);
}

void rf_link_names(RfLoader *loader, const RfModel *model) {
  g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < model->consts->len && (loader->model != NULL || loader->name_uses->len > 0);
       i++) {
    RfConst *constant = model->consts->pdata[i];
    const RfConst *earlier = g_hash_table_lookup(by_name, constant->name.text);
    if (earlier != NULL)
      rf_loader_report_twice(loader, constant->name, earlier->name.span);
    g_hash_table_insert(by_name, (gpointer)constant->name.text, constant);
    g_ptr_array_add(names, (gpointer)constant->name.text);
  }
  for (guint i = 0; i < loader->name_uses->len; i++) {
    RfExpr *use = loader->name_uses->pdata[i];
    if (use->kind == RF_EXPR_CALL) {
      link_call(loader, model, use);
      continue;
    }
    const RfConst *constant = g_hash_table_lookup(by_name, use->name);
    if (constant == NULL && use->kind == RF_EXPR_VARIABLE && use->variable != NULL)
      continue;
    use->kind = RF_EXPR_CONST;
    use->constant = constant;
    if (constant == NULL)
      rf_error_suggest(
          rf_error_hint(rf_loader_report(loader, use->span,
                                         _("the variable “%s” has no value here"), use->name),
                        "%s",
                        strcmp(use->name, "neighbours") == 0
                            ? _("it has one only in the process of a graph’s vertex; pass it on as "
                                "an argument")
                            : _("bind it by an input, a parameter or “const”; an atom starts with "
                                "a capital")),
          use->name, names);
  }
}
