/* From a text to a model: runs a reader, and then the checks. */
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/syntax/eval.h"
#include "core/syntax/reading/loader.h"

static RfLoader loader_new(RfStore *store, RfModel *model) {
  return (RfLoader){
      store, model, rf_error_list_new(), g_ptr_array_new(), g_ptr_array_new(), g_ptr_array_new()};
}

static void loader_clear(RfLoader *loader) {
  g_ptr_array_unref(loader->errors);
  g_ptr_array_unref(loader->uses);
  g_ptr_array_unref(loader->name_uses);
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
  model->functions = g_hash_table_new(g_str_hash, g_str_equal);
  model->properties = g_ptr_array_new();
  model->tasks = g_ptr_array_new();
  model->answers = g_ptr_array_new();
  model->view = g_ptr_array_new();
  model->watched = g_ptr_array_new();
  model->remarks = g_ptr_array_new_with_free_func((GDestroyNotify)rf_source_unref);
  model->asked = g_ptr_array_new();
  model->listings = g_ptr_array_new();
  model->free_labels = g_hash_table_new(NULL, NULL);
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

/* @setting is "NAME=EXPR". */
static void override_const(RfLoader *loader, const char *setting, gboolean may_lack) {
  GError *error = NULL;
  const RfSource *source = rf_model_keep_text(loader->model, "--const", setting, &error);
  if (source == NULL) {
    rf_loader_add_error(loader, error);
    return;
  }
  const guint sign = (guint)strcspn(source->text, "=");
  g_autofree char *name = g_strstrip(g_utf8_normalize(source->text, sign, G_NORMALIZE_NFC));
  RfConst *constant = rf_model_find_const(loader->model, name);
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < loader->model->consts->len; i++)
    g_ptr_array_add(names, (gpointer)((const RfConst *)loader->model->consts->pdata[i])->name.text);
  if (sign == source->length)
    rf_loader_report(loader, (RfSpan){source, 0, sign}, _("a const is set as in “n=8”"));
  else if (constant != NULL)
    constant->expr =
        rf_parse_lone_expr(loader, (RfSpan){source, sign + 1, source->length}, NULL, NULL);
  else if (!may_lack && loader->errors->len == 0)
    rf_error_suggest(
        rf_loader_report(loader, (RfSpan){source, 0, sign}, _("the model has no const “%s”"), name),
        name, names);
}

static void check(RfLoader *loader, const RfDialect *dialect) {
  rf_resolve_consts(loader);
  rf_resolve_symbols(loader);
  rf_resolve_calls(loader);
  rf_expand_contexts(loader);
  if (dialect->is_native || loader->errors->len == 0)
    rf_check_well_formed(loader);
  if (dialect->finish != NULL && loader->errors->len == 0)
    dialect->finish(loader);
  if (loader->errors->len == 0)
    rf_note_one_sided_symbols(loader);
}

static void read_and_check(RfLoader *loader, const RfDialect *dialect, RfSource *source,
                           const char *const *processes) {
  loader->model->dialect = dialect;
  loader->model->silent = dialect->silent;
  read_all(dialect, loader, source, processes);
  g_auto(GStrv) settings = g_strsplit(source->consts != NULL ? source->consts : "", "\n", -1);
  for (char **at = settings; *at != NULL; at++)
    override_const(loader, *at, loader->model->has_two_files);
  if (!dialect->is_flat && (dialect->is_native || loader->errors->len == 0))
    check(loader, dialect);
}

/* A reader stumbles on the stand-in for a byte, and does not know it for one. */
static GError *explain(const GError *error, const RfSource *source) {
  const RfPlace *place = &rf_error_details(error)->place;
  if (source->damaged_from == NULL || g_strcmp0(place->file, source->name) != 0 ||
      place->start.line == 0)
    return g_error_copy(error);
  const char *line =
      source->text + g_array_index(source->line_starts, guint, place->start.line - 1);
  const char *at = g_utf8_offset_to_pointer(line, place->start.column - 1);
  return g_str_has_prefix(at, RF_LOST_BYTE) ? rf_source_damage(source, (guint)(at - source->text))
                                            : g_error_copy(error);
}

static void pass_on_errors(const RfLoader *loader, const RfSource *source, GPtrArray *errors) {
  g_ptr_array_sort_with_data(loader->errors, compare_places, source->name);
  for (guint i = 0; i < loader->errors->len; i++)
    g_ptr_array_add(errors, explain(loader->errors->pdata[i], source));
  if (loader->errors->len == RF_LIMIT_ERRORS)
    g_ptr_array_add(errors, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                         _("stopped at the limit of %d errors"), RF_LIMIT_ERRORS));
}

RfModel *rf_model_read(const RfDialect *dialect, gboolean legal, RfSource *source,
                       const char *const *processes, GPtrArray *errors) {
  g_autoptr(RfModel) model = model_new(source);
  g_auto(RfLoader) loader = loader_new(model->store, model);
  loader.legal_names = legal ? g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL) : NULL;
  if (!dialect->is_flat && source->length > RF_LIMIT_FILE_BYTES)
    rf_loader_add_error(&loader, rf_file_too_large(source->name, RF_LIMIT_FILE_BYTES));
  else
    read_and_check(&loader, dialect, source, processes);
  const char *lost = source->damaged_from != NULL ? strstr(source->text, RF_LOST_BYTE) : NULL;
  const guint offset = lost != NULL ? (guint)(lost - source->text) : 0;
  if (lost != NULL)
    rf_loader_note(&loader, (RfSpan){source, offset, offset},
                   _("some bytes, the first of them here, are not %s text, and are read as “%s”"),
                   source->damaged_from, RF_LOST_BYTE);
  pass_on_errors(&loader, source, errors);
  return loader.errors->len == 0 ? g_steal_pointer(&model) : NULL;
}

/* The second file may use the first one's names for other things. */
static void forget_names(RfModel *model) {
  g_hash_table_remove_all(model->by_name);
  g_hash_table_remove_all(model->functions);
  g_ptr_array_set_size(model->consts, 0);
  model->preferred = model->stated = NULL;
  for (guint i = 0; i < model->symbols->len; i++)
    ((RfSymbol *)model->symbols->pdata[i])->declared = FALSE;
}

/* Returns the process that is asked about; NULL on failure. */
static RfProc *read_one_of_two(RfModel *model, const RfReading *reading, GPtrArray *errors) {
  g_auto(RfLoader) loader = loader_new(model->store, model);
  forget_names(model);
  g_ptr_array_add(model->sources, rf_source_ref(reading->source));
  read_and_check(&loader, reading->dialect, reading->source,
                 (const char *const[]){reading->process, NULL});
  pass_on_errors(&loader, reading->source, errors);
  if (loader.errors->len > 0)
    return NULL;
  if (reading->process != NULL)
    return g_ptr_array_steal_index(model->asked, 0);
  const RfDefinition *main =
      reading->main != NULL ? g_hash_table_lookup(model->by_name, reading->main) : model->stated;
  RfProc *call = rf_loader_call(&loader, main->name);
  call->definition = main;
  return call;
}

RfModel *rf_model_read_two(const RfReading readings[2], GPtrArray *errors) {
  g_autoptr(RfModel) model = model_new(readings[0].source);
  model->has_two_files = TRUE;
  /* The two processes go by their files' names. */
  for (const RfReading *reading = readings; reading < readings + 2; reading++) {
    g_autofree char *title = g_strjoin(":", reading->source->name, reading->process, NULL);
    g_ptr_array_add(model->sources, rf_source_new("<process>", title, strlen(title)));
  }
  /* A transition system comes last: its labels then fit a program's symbols, and change none. */
  const guint first = readings[0].dialect->is_flat && !readings[1].dialect->is_flat ? 1 : 0;
  RfProc *asked[2] = {NULL, NULL};
  asked[first] = read_one_of_two(model, &readings[first], errors);
  if (asked[first] != NULL)
    asked[1 - first] = read_one_of_two(model, &readings[1 - first], errors);
  if (asked[1 - first] == NULL)
    return NULL;
  model->dialect = readings[1].dialect;
  g_ptr_array_add(model->asked, asked[0]);
  g_ptr_array_add(model->asked, asked[1]);
  return g_steal_pointer(&model);
}

const RfExpr *rf_model_read_question(const RfModel *model, RfSpan text, GPtrArray *patterns,
                                     GError **error) {
  g_auto(RfLoader) loader = loader_new(model->store, NULL);
  const RfExpr *expr = rf_parse_lone_expr(&loader, text, patterns != NULL ? model : NULL, patterns);
  rf_link_names(&loader, model);
  return loader.errors->len == 0 ? expr : rf_fail(error, g_error_copy(loader.errors->pdata[0]));
}

const RfValue *rf_model_read_value(const RfModel *model, const char *text, GError **error) {
  g_autoptr(RfSource) source = rf_source_from_text("<value>", text, error);
  const RfExpr *expr =
      source != NULL
          ? rf_model_read_question(model, (RfSpan){source, 0, source->length}, NULL, error)
          : NULL;
  return expr != NULL ? rf_eval(&(RfEvaluator){.store = model->store}, expr, NULL, error) : NULL;
}
