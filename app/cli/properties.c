/* Runs the questions that a CAAL project, a session of the Workbench, or a .mu or .mcf file
 * stores. */
#include "app/cli/cli.h"
#include "core/relations/compare.h"
#include "ui/document/workbench.h"

static GStrv formulas;

static const GOptionEntry OPTIONS[] = {
    {"formulas", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &formulas,
     "Check this .mu or .mcf file, instead of the one beside FILE (repeatable)", "FILE"},
    {NULL}};

static RfAnswer decide(RfModel *model, RfSemantics semantics, const RfProperty *property,
                       const RfBudget *budget, GError **error) {
  if (property->kind == RF_PROPERTY_RELATION) {
    g_autoptr(RfVerdict) verdict =
        rf_compare(model,
                   &(RfQuestion){property->relation, semantics, NULL, RF_NONE, *budget,
                                 property->preorder, .answer_only = TRUE},
                   error);
    if (verdict != NULL && verdict->stopped != NULL)
      *error = g_error_copy(verdict->stopped);
    return verdict != NULL ? verdict->answer : RF_UNDECIDED;
  }
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  const RfFormula *formula =
      rf_formula_parse(model, property->formula, property->formula_file, warnings, error);
  if (formula != NULL)
    rf_cli_warn(warnings);
  const RfTerm *term = formula != NULL ? rf_term_for_model(model, error) : NULL;
  g_autoptr(RfState) first = term != NULL ? rf_state_new(model, term, semantics, error) : NULL;
  g_auto(RfFinding) finding = {RF_UNDECIDED};
  if (first != NULL && rf_verify(first, formula, budget, &finding, error))
    *error = g_steal_pointer(&finding.stopped);
  return finding.answer;
}

/* The exit status of this property alone. */
static RfExit run_one(const RfCli *cli, const RfInput *input, const RfProperty *property,
                      RfAnswer *answer) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GError) error = NULL;
  if (property->error != NULL)
    return rf_cli_fail(property->error);
  RfSemantics semantics = RF_SEMANTICS_VCCTS;
  const char *const chosen[] = {input->setup.process, NULL};
  g_autoptr(RfSource) source = rf_source_in_force(input->contents.source, property);
  g_autoptr(RfModel) model = rf_cli_input_model(
      cli, &(RfInput){{source}, input->setup},
      property->processes[0] != NULL ? (const char *const *)property->processes : chosen,
      &semantics, errors);
  if (model == NULL)
    return rf_cli_fail_all(errors);
  const RfBudget budget = rf_cli_budget(cli);
  *answer = decide(model, semantics, property, &budget, &error);
  return error != NULL ? rf_cli_fail(error) : *answer == RF_YES ? RF_EXIT_DONE : RF_EXIT_NO;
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
      return rf_cli_misuse(
          cli, "this file stores no properties, as a project of CAAL's or a session of the "
               "Workbench does; --formulas names a .mu or .mcf file");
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
    RfAnswer answer = RF_UNDECIDED;
    n_run += supported ? 1 : 0;
    const RfExit own = supported ? run_one(cli, &input, property, &answer) : RF_EXIT_DONE;
    status = status == RF_EXIT_BAD_INPUT || own == RF_EXIT_BAD_INPUT ? RF_EXIT_BAD_INPUT
                                                                     : MAX(status, own);
    rf_json_string(json_builder_begin_object(json), "kind", property->class_name);
    rf_json_string(json, "property", property->title);
    rf_cli_add_answer(json, "supported", supported ? RF_YES : RF_NO);
    rf_cli_add_answer(json, "holds", answer);
    json_builder_end_object(json);
    if (!cli->json)
      rf_cli_print("%-13s %s\n",
                   !supported                 ? skipped
                   : own == RF_EXIT_BAD_INPUT ? "error"
                                              : rf_cli_answer_word(answer),
                   property->title);
  }
  if (cli->json)
    rf_cli_print_json(json_builder_end_array(json));
  if (n_run > 0)
    return status;
  rf_cli_message("error: nothing was checked: the file stores no property%s\n",
                 properties->len > 0 ? " that Ramify can run" : "");
  return RF_EXIT_BAD_INPUT;
}

const RfCommand RF_COMMAND_PROPERTIES = {
    "properties",
    "FILE",
    1,
    "Run the questions in a CAAL project, a Workbench session, or a .mu or .mcf file",
    FALSE,
    OPTIONS,
    run,
    TRUE,
    .takes_hidden = TRUE};
