/* Runs the properties that a CAAL project stores. */
#include "app/cli/cli.h"
#include "core/relations/compare.h"

static RfAnswer decide(RfModel *model, RfSemantics semantics, const RfProperty *property,
                       const RfBudget *budget, GError **error) {
  if (property->kind == RF_PROPERTY_RELATION) {
    g_autoptr(RfVerdict) verdict = rf_compare(
        model,
        &(RfQuestion){property->relation, semantics, NULL, RF_NONE, *budget, property->preorder},
        error);
    if (verdict != NULL && verdict->stopped != NULL)
      *error = g_error_copy(verdict->stopped);
    return verdict != NULL ? verdict->answer : RF_UNDECIDED;
  }
  const RfFormula *formula = rf_formula_parse(model, property->formula, NULL, error);
  g_autoptr(RfState) first =
      formula != NULL ? rf_state_new(model, rf_term_for_model(model, NULL), semantics, error)
                      : NULL;
  g_auto(RfFinding) finding = {RF_UNDECIDED};
  if (first != NULL && rf_verify(first, formula, budget, &finding, error))
    *error = g_steal_pointer(&finding.stopped);
  return finding.answer;
}

/* The exit status of this property alone. */
static RfExit run_one(const RfInput *input, const RfProperty *property, const RfBudget *budget,
                      RfAnswer *answer) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GError) error = NULL;
  if (property->error != NULL)
    return rf_cli_fail(property->error);
  RfSemantics semantics = RF_SEMANTICS_VCCTS;
  g_autoptr(RfModel) model =
      rf_cli_input_model(input, (const char *const *)property->processes, &semantics, errors);
  if (model == NULL)
    return rf_cli_fail_all(errors);
  *answer = decide(model, semantics, property, budget, &error);
  rf_cli_end_progress();
  return error != NULL ? rf_cli_fail(error) : *answer == RF_YES ? RF_EXIT_DONE : RF_EXIT_NO;
}

static RfExit run(RfCli *cli) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(JsonBuilder) json = rf_json_new();
  g_auto(RfInput) input = {0};
  RfBudget budget;
  if (!rf_cli_open(cli, &input, errors))
    return rf_cli_fail_all(errors);
  const GPtrArray *properties = input.contents.properties;
  if (properties == NULL)
    return rf_cli_misuse(cli, "only a project of CAAL's, a .caal file, stores properties");
  if (!rf_cli_read_budget(cli, &budget))
    return RF_EXIT_BAD_INPUT;
  RfExit status = RF_EXIT_DONE;
  guint n_run = 0;
  rf_json_begin_array(json, "properties");
  for (guint i = 0; i < properties->len; i++) {
    const RfProperty *property = properties->pdata[i];
    const gboolean supported = property->kind != RF_PROPERTY_OTHER;
    RfAnswer answer = RF_UNDECIDED;
    n_run += supported ? 1 : 0;
    const RfExit own = supported ? run_one(&input, property, &budget, &answer) : RF_EXIT_DONE;
    status = status == RF_EXIT_BAD_INPUT || own == RF_EXIT_BAD_INPUT ? RF_EXIT_BAD_INPUT
                                                                     : MAX(status, own);
    rf_json_string(json_builder_begin_object(json), "kind", property->class_name);
    rf_json_string(json, "property", property->title);
    rf_cli_add_answer(json, "supported", supported ? RF_YES : RF_NO);
    rf_cli_add_answer(json, "holds", answer);
    json_builder_end_object(json);
    if (!cli->json)
      rf_cli_print("%-13s %s\n",
                   !supported                 ? "not supported"
                   : own == RF_EXIT_BAD_INPUT ? "error"
                                              : rf_cli_answer_word(answer),
                   property->title);
  }
  if (cli->json)
    rf_cli_print_json(json_builder_end_array(json));
  if (n_run > 0)
    return status;
  rf_cli_message("error: nothing was checked: the project stores no property%s\n",
                 properties->len > 0 ? " that Ramify can run" : "");
  return RF_EXIT_BAD_INPUT;
}

const RfCommand RF_COMMAND_PROPERTIES = {"properties",
                                         "FILE",
                                         1,
                                         "Run the properties stored in a .caal file",
                                         FALSE,
                                         NULL,
                                         run,
                                         TRUE,
                                         .refuses_process = TRUE};
