#include "core/syntax/loader.h"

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
  if (earlier == NULL) {
    g_hash_table_insert(model->by_name, (gpointer)name.text, definition);
    return definition;
  }
  GError *error = rf_loader_report(loader, name.span, _("“%s” is defined twice"), name.text);
  rf_error_note(error, earlier->name.span, _("the first definition is here"));
  rf_error_hint(error, _("rename one of the two"));
  return definition;
}

void rf_loader_note(RfLoader *loader, RfSpan span, const char *format, ...) {
  if (loader->model->notes->len >= RF_LIMIT_ERRORS)
    return;
  va_list args;
  va_start(args, format);
  g_ptr_array_add(loader->model->notes, rf_error_new_valist(RF_ERROR_INPUT, span, format, args));
  va_end(args);
}
