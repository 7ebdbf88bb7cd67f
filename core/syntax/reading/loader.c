#include "core/syntax/reading/loader.h"

#include "core/base/limits.h"

GError *rf_loader_add_error(RfLoader *loader, GError *error) {
  if (loader->errors->len < RF_LIMIT_ERRORS) {
    g_ptr_array_add(loader->errors, error);
    return error;
  }
  g_error_free(error);
  return NULL;
}

GError *rf_loader_report(RfLoader *loader, RfSpan span, const char *format, ...) {
  if (loader->errors->len >= RF_LIMIT_ERRORS)
    return NULL;
  va_list args;
  va_start(args, format);
  GError *error = rf_error_new_valist(RF_ERROR_INPUT, span, format, args);
  va_end(args);
  return rf_loader_add_error(loader, error);
}

GError *rf_loader_report_nesting(RfLoader *loader, RfSpan span) {
  return rf_loader_add_error(loader, rf_error_too_deep(span, RF_LIMIT_NESTING));
}

GError *rf_loader_report_twice(RfLoader *loader, RfName name, RfSpan first) {
  GError *error = rf_loader_report(loader, name.span, _("“%s” is defined twice"), name.text);
  rf_error_note(error, first, _("the first definition is here"));
  return rf_error_hint(error, _("rename one of the two"));
}

GError *rf_loader_report_arity(RfLoader *loader, RfSpan use, RfName defined, guint wanted,
                               guint given) {
  GError *error = rf_loader_report(loader, use,
                                   g_dngettext(GETTEXT_PACKAGE, "“%s” takes %u argument, not %u",
                                               "“%s” takes %u arguments, not %u", wanted),
                                   defined.text, wanted, given);
  if (defined.span.source != NULL)
    rf_error_note(error, defined.span, _("“%s” is defined here"), defined.text);
  return error;
}

RfSymbol *rf_loader_symbol(RfLoader *loader, RfName name) {
  RfModel *model = loader->model;
  RfSymbol *symbol = g_hash_table_lookup(model->symbol_by_name, name.text);
  if (symbol == NULL) {
    symbol = rf_store_new0(loader->store, RfSymbol);
    symbol->name = name;
    symbol->index = model->symbols->len;
    g_ptr_array_add(model->symbols, symbol);
    g_hash_table_insert(model->symbol_by_name, (gpointer)name.text, symbol);
  }
  return symbol;
}

RfDefinition *rf_loader_define(RfLoader *loader, RfName name) {
  RfModel *model = loader->model;
  RfDefinition *definition = rf_store_new0(model->store, RfDefinition);
  definition->name = name;
  definition->index = model->definitions->len;
  g_ptr_array_add(model->definitions, definition);
  const RfDefinition *earlier = g_hash_table_lookup(model->by_name, name.text);
  if (earlier == NULL)
    g_hash_table_insert(model->by_name, (gpointer)name.text, definition);
  else
    rf_loader_report_twice(loader, name, earlier->name.span);
  return definition;
}

RfProc *rf_loader_proc(RfLoader *loader, RfProcKind kind, RfSpan span, const GPtrArray *children) {
  RfProc *proc = rf_store_new0(loader->store, RfProc);
  proc->kind = kind;
  proc->span = span;
  if (children != NULL) {
    proc->n_children = children->len;
    proc->children =
        rf_store_copy(loader->store, children->pdata, children->len * sizeof(gpointer));
  }
  g_ptr_array_add(loader->uses, proc);
  return proc;
}

RfProc *rf_loader_parent(RfLoader *loader, RfProcKind kind, RfSpan span, RfProc *child) {
  return rf_loader_proc(loader, kind, span, &(GPtrArray){(gpointer *)&child, 1});
}

RfProc *rf_loader_sum(RfLoader *loader, RfSpan span, const GPtrArray *summands) {
  return summands->len == 1 ? summands->pdata[0]
                            : rf_loader_proc(loader, summands->len > 0 ? RF_PROC_SUM : RF_PROC_NIL,
                                             span, summands);
}

RfProc *rf_loader_call(RfLoader *loader, RfName name) {
  RfProc *call = rf_loader_proc(loader, RF_PROC_CALL, name.span, NULL);
  call->name = name;
  return call;
}

void rf_loader_note(RfLoader *loader, RfSpan span, const char *format, ...) {
  if (loader->model->notes->len >= RF_LIMIT_ERRORS)
    return;
  va_list args;
  va_start(args, format);
  g_ptr_array_add(loader->model->notes, rf_error_new_valist(RF_ERROR_INPUT, span, format, args));
  va_end(args);
}

void rf_loader_note_expansion(RfLoader *loader, RfSpan span) {
  rf_loader_note(loader, span,
                 _("the calculus has no form for a parallel composition here, so the expansion law "
                   "makes it one location; its simultaneous steps are lost"));
}

const RfExpr *rf_loader_literal(RfLoader *loader, RfSpan span, const RfValue *value) {
  RfExpr *expr = rf_store_new0(loader->store, RfExpr);
  *expr = (RfExpr){RF_EXPR_VALUE, .span = span, .value = value};
  if (loader->model != NULL && (value->kind == RF_VALUE_INTEGER || value->kind == RF_VALUE_ATOM))
    g_hash_table_add(loader->model->literals, (gpointer)value);
  return expr;
}
