/* From a text to a model: runs a reader, and then the checks. */
#include "core/base/limits.h"
#include "core/syntax/eval.h"
#include "core/syntax/loader.h"

static RfLoader loader_new(RfStore *store, RfModel *model) {
  return (RfLoader){
      store, model, rf_error_list_new(), g_ptr_array_new(), g_ptr_array_new(), g_ptr_array_new()};
}

static void loader_clear(RfLoader *loader) {
  g_ptr_array_unref(loader->errors);
  g_ptr_array_unref(loader->uses);
  g_ptr_array_unref(loader->const_uses);
  g_ptr_array_unref(loader->tree_outputs);
  g_clear_pointer(&loader->legal_names, g_hash_table_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfLoader, loader_clear)

static RfModel *model_new(RfSource *source) {
  RfModel *model = g_atomic_rc_box_new0(RfModel);
  model->store = rf_store_new();
  model->sources = g_ptr_array_new_with_free_func((GDestroyNotify)rf_source_unref);
  model->definitions = g_ptr_array_new();
  model->symbols = g_ptr_array_new();
  model->consts = g_ptr_array_new();
  model->asked = g_ptr_array_new();
  model->notes = rf_error_list_new();
  model->by_name = g_hash_table_new(g_str_hash, g_str_equal);
  model->symbol_by_name = g_hash_table_new(g_str_hash, g_str_equal);
  model->literals = g_hash_table_new(NULL, NULL);
  g_ptr_array_add(model->sources, rf_source_ref(source));
  return model;
}

static void read_all(const RfDialect *dialect, RfLoader *loader, RfSource *source,
                     const char *const *processes) {
  RfModel *model = loader->model;
  g_autoptr(GPtrArray) asked = g_ptr_array_new();
  for (gsize i = 0; processes != NULL && processes[i] != NULL; i++) {
    GError *error = NULL;
    RfSource *process = rf_source_from_text("<process>", processes[i], &error);
    if (process == NULL) {
      rf_loader_add_error(loader, error);
      return;
    }
    g_ptr_array_add(model->sources, process);
    g_ptr_array_add(asked, process);
  }
  dialect->read(loader, source, asked);
}

static gint compare_places(gconstpointer left, gconstpointer right, gpointer file) {
  const RfPlace *a = &rf_error_details(*(GError *const *)left)->place;
  const RfPlace *b = &rf_error_details(*(GError *const *)right)->place;
  const gint elsewhere = (g_strcmp0(a->file, file) != 0) - (g_strcmp0(b->file, file) != 0);
  if (elsewhere != 0)
    return elsewhere;
  if (a->start.line != b->start.line)
    return (gint)a->start.line - (gint)b->start.line;
  return (gint)a->start.column - (gint)b->start.column;
}

RfModel *rf_model_read(const RfDialect *dialect, gboolean legal, RfSource *source,
                       const char *const *processes, GPtrArray *errors) {
  g_autoptr(RfModel) model = model_new(source);
  g_auto(RfLoader) loader = loader_new(model->store, model);
  model->dialect = dialect;
  loader.legal_names = legal ? g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL) : NULL;
  read_all(dialect, &loader, source, processes);
  if (dialect->is_native || loader.errors->len == 0) {
    rf_resolve_consts(&loader);
    rf_resolve_symbols(&loader);
    rf_resolve_calls(&loader);
    rf_expand_contexts(&loader);
    rf_check_well_formed(&loader);
  }
  if (dialect->finish != NULL && loader.errors->len == 0)
    dialect->finish(&loader);
  if (loader.errors->len == 0) {
    rf_note_one_sided_symbols(&loader);
    return g_steal_pointer(&model);
  }

  g_ptr_array_sort_with_data(loader.errors, compare_places, source->name);
  for (guint i = 0; i < loader.errors->len; i++)
    g_ptr_array_add(errors, g_error_copy(loader.errors->pdata[i]));
  if (loader.errors->len == RF_LIMIT_ERRORS)
    g_ptr_array_add(errors, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                         _("stopped at the limit of %d errors"), RF_LIMIT_ERRORS));
  return NULL;
}

const RfValue *rf_model_read_value(const RfModel *model, const char *text, GError **error) {
  g_autoptr(RfSource) source = rf_source_from_text("<value>", text, error);
  if (source == NULL)
    return NULL;
  g_auto(RfLoader) loader = loader_new(model->store, NULL);
  const RfExpr *expr = rf_parse_lone_expr(&loader, source);
  for (guint i = 0; i < loader.const_uses->len; i++) {
    RfExpr *use = loader.const_uses->pdata[i];
    for (guint k = 0; k < model->consts->len; k++)
      if (((const RfConst *)model->consts->pdata[k])->name.text == use->name)
        use->constant = model->consts->pdata[k];
    if (use->constant == NULL)
      rf_loader_report(&loader, use->span, _("“%s” is not defined"), use->name);
  }
  if (loader.errors->len > 0)
    return rf_fail(error, g_error_copy(loader.errors->pdata[0]));
  RfEvaluator evaluator = {.store = model->store};
  return rf_eval(&evaluator, expr, NULL, error);
}
