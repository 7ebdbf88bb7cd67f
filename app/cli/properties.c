/* `ramify-cli properties`: runs the questions that a model, a CAAL project, a session of the
 * Workbench, or a .mu or .mcf file stores. */
#include "app/cli/cli.h"
#include "core/formats/dialects.h"
#include "ui/document/deciding.h"

static GStrv formulas;

static const GOptionEntry OPTIONS[] = {
    {"formulas", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &formulas,
     "Check this .mu or .mcf file, instead of the one beside FILE (repeatable)", "FILE"},
    {NULL}};

/* The exit status of this property alone. */
static RfExit run_one(const RfCli *cli, const RfInput *input, const RfProperty *property,
                      RfFinding *finding) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(RfModel) model =
      rf_property_load(property, input->contents.source, input->setup.process, errors);
  if (model == NULL)
    return rf_cli_fail_all(errors);
  const RfBudget budget = rf_cli_budget(cli);
  if (!rf_property_decide(property, model, rf_cli_prepare_model(cli, input, model), &budget,
                          finding, &error))
    return rf_cli_fail(error);
  rf_cli_warn(finding->warnings);
  return finding->stopped != NULL    ? rf_cli_fail(finding->stopped)
         : finding->answer == RF_YES ? RF_EXIT_DONE
                                     : RF_EXIT_NO;
}

static RfExit open_stated(const RfCli *cli, RfInput *input) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfModel) model = rf_model_load(input->contents.source, NULL, errors);
  if (model == NULL)
    return rf_cli_fail_all(errors);
  if (model->properties->len == 0)
    return rf_cli_misuse(cli,
                         "this file stores no properties; add one, as in “property \"No "
                         "deadlock\": deadlock-free;”, or name a .mu or .mcf file with --formulas");
  input->contents.properties = rf_properties_new();
  rf_properties_add_stated(input->contents.properties, model);
  return RF_EXIT_DONE;
}

/* A .mu file's props are all of one process, so its model is read first, to say which. */
static RfExit open_questions(const RfCli *cli, RfInput *input) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GError) error = NULL;
  if (!rf_cli_open(cli, input, errors))
    return rf_cli_fail_all(errors);
  g_autofree char *beside =
      input->contents.properties == NULL ? rf_find_formulas(cli->operands[0]) : NULL;
  if (formulas == NULL && beside == NULL) {
    if (input->contents.properties == NULL)
      return open_stated(cli, input);
    return cli->process != NULL
               ? rf_cli_misuse(
                     cli,
                     "these properties name their own processes, so it does not take --process")
               : RF_EXIT_DONE;
  }
  g_clear_pointer(&input->contents.properties, g_ptr_array_unref);
  for (char **path = formulas != NULL ? formulas : (char *[]){beside, NULL}; *path != NULL; path++)
    if (!rf_contents_read_formulas(&input->contents, *path, &error))
      return rf_cli_fail(error);
  RfSemantics semantics;
  g_autoptr(RfModel) model = rf_cli_input_model(
      &(RfCli){0}, input, (const char *const[]){input->setup.process, NULL}, &semantics, errors);
  if (model == NULL)
    return rf_cli_fail_all(errors);
  rf_cli_print_notes(cli, model);
  return RF_EXIT_DONE;
}

static RfExit run(RfCli *cli) {
  g_autoptr(JsonBuilder) json = rf_json_new();
  g_auto(RfInput) input = {0};
  RfExit status = open_questions(cli, &input);
  if (status != RF_EXIT_DONE)
    return status;
  const GPtrArray *properties = input.contents.properties;
  const char *skipped = input.contents.project != NULL ? "not supported" : "not run";
  guint n_run = 0;
  rf_json_begin_array(json, "properties");
  for (guint i = 0; i < properties->len; i++) {
    const RfProperty *property = properties->pdata[i];
    const gboolean supported = property->kind != RF_PROPERTY_OTHER;
    g_auto(RfFinding) finding = {RF_UNDECIDED};
    n_run += supported ? 1 : 0;
    const RfExit own = supported ? run_one(cli, &input, property, &finding) : RF_EXIT_DONE;
    status = status == RF_EXIT_BAD_INPUT || own == RF_EXIT_BAD_INPUT ? RF_EXIT_BAD_INPUT
                                                                     : MAX(status, own);
    rf_json_string(json_builder_begin_object(json), "kind", property->class_name);
    rf_json_string(json, "property", property->title);
    rf_cli_add_answer(json, "supported", supported ? RF_YES : RF_NO);
    rf_cli_add_answer(json, "holds", finding.answer);
    if (property->name != NULL) {
      rf_json_string(json, "name", property->name);
      rf_json_strings(json, "run", finding.run);
      rf_json_strings(json, "loop", finding.loop);
    }
    json_builder_end_object(json);
    if (!cli->json)
      rf_cli_print("%-13s %s\n",
                   !supported                 ? skipped
                   : own == RF_EXIT_BAD_INPUT ? "error"
                                              : rf_cli_answer_word(finding.answer),
                   property->title);
    if (!cli->json && property->name != NULL && finding.answer == RF_NO)
      rf_cli_print_evidence(&finding, "              ");
  }
  if (cli->json)
    rf_cli_print_json(json_builder_end_array(json));
  if (n_run > 0)
    return status;
  rf_cli_message("error: nothing was checked: the file stores no property%s\n",
                 properties->len > 0 ? " that Ramify can run" : "");
  return RF_EXIT_BAD_INPUT;
}

const RfCommand RF_COMMAND_PROPERTIES = {"properties",
                                         "FILE",
                                         1,
                                         "Check a model's properties, or those of a CAAL project, "
                                         "a Workbench session, or a .mu or .mcf file",
                                         FALSE,
                                         OPTIONS,
                                         run,
                                         TRUE,
                                         .takes_hidden = TRUE};
