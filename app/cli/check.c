/* `ramify-cli check`: every error in a file, with its place. */
#include "app/cli/cli.h"
#include "core/formats/dialects.h"
#include "ui/document/deciding.h"

/* Ramify's own files may hold only definitions with parameters, for --process to call. An empty
 * text is valid in its language too, so there the ending tells whose file it is. */
static gboolean needs_process(const RfModel *model) {
  const RfDialect *named = rf_dialect_for_ending(rf_model_source(model)->ending);
  return !model->dialect->is_native ||
         (model->definitions->len == 0 && named != NULL && !named->is_native);
}

/* A formula adds its values to the model's, which no longer matters. */
static void check_properties(RfModel *model, GPtrArray *errors) {
  g_autoptr(GPtrArray) properties = rf_properties_new();
  rf_properties_add_stated(properties, model);
  for (guint i = 0; i < properties->len && errors->len < RF_LIMIT_ERRORS; i++) {
    const RfProperty *property = properties->pdata[i];
    GError *error = NULL;
    G_GNUC_UNUSED g_autoptr(RfModel) own =
        property->kind == RF_PROPERTY_RELATION
            ? rf_property_load(property, rf_model_source(model), NULL, errors)
            : NULL;
    if (property->kind == RF_PROPERTY_FORMULA &&
        rf_property_formula(property, model, NULL, &error) == NULL)
      g_ptr_array_add(errors, error);
  }
}

static void check_text(const RfCli *cli, RfSource *source, GPtrArray *errors) {
  const char *const processes[] = {cli->process, NULL};
  g_autoptr(RfModel) model = rf_model_load(source, processes, errors);
  if (model == NULL)
    return;
  rf_cli_print_notes(cli, model);
  rf_model_try_processes(model, errors);
  check_properties(model, errors);
  GError *error = NULL;
  if (needs_process(model) && rf_term_for_model(model, &error) == NULL)
    g_ptr_array_add(errors, error);
}

static void add_error(JsonBuilder *json, const GError *error) {
  const RfErrorDetails *details = rf_error_details(error);
  rf_json_string(json_builder_begin_object(json), "file", details->place.file);
  rf_json_integer(json, "line", details->place.start.line);
  rf_json_integer(json, "column", details->place.start.column);
  rf_json_string(json, "message", error->message);
  rf_json_string(json, "hint", details->hint);
  json_builder_end_object(json);
}

static RfExit run(RfCli *cli) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfInput) input = {0};
  if (rf_cli_open(cli, &input, errors))
    check_text(cli, input.contents.source, errors);
  rf_cli_fail_all(errors);
  if (cli->json) {
    g_autoptr(JsonBuilder) json = rf_json_new();
    rf_json_begin_array(json, "errors");
    for (guint i = 0; i < errors->len; i++)
      add_error(json, errors->pdata[i]);
    rf_cli_print_json(json_builder_end_array(json));
  }
  return errors->len > 0 ? RF_EXIT_BAD_INPUT : RF_EXIT_DONE;
}

const RfCommand RF_COMMAND_CHECK = {"check", "FILE", 1,   "Report every error in a model",
                                    FALSE,   NULL,   run, .runs_nothing = TRUE};
