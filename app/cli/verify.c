/* `ramify-cli verify`: whether a formula holds, and a run that shows it. */
#include "app/cli/cli.h"

void rf_cli_print_evidence(const RfFinding *finding, const char *indent) {
  if (finding->run != NULL) {
    rf_cli_print("%sa run that shows it:", indent);
    rf_cli_print_steps(finding->run);
  }
  if (finding->loop != NULL) {
    rf_cli_print("%sand then, for ever:", indent);
    rf_cli_print_steps(finding->loop);
  }
  g_autofree char *culprits =
      finding->culprits != NULL ? g_strjoinv(", ", finding->culprits) : NULL;
  if (culprits != NULL && *culprits != '\0')
    rf_cli_print("%slook at: %s\n", indent, culprits);
}

static void report(const RfCli *cli, const RfModel *model, const RfFinding *finding) {
  if (cli->json) {
    g_autoptr(JsonBuilder) json = rf_json_new();
    rf_cli_add_answer(json, "holds", finding->answer);
    rf_json_strings(json, "run", finding->run);
    if (finding->loop != NULL)
      rf_json_strings(json, "loop", finding->loop);
    rf_cli_add_ranges(json, model, finding->ranged);
    rf_json_integer(json, "states", (gint64)finding->n_states);
    rf_cli_print_json(json);
    return;
  }
  rf_cli_print("%s\n", rf_cli_answer_word(finding->answer));
  rf_cli_print_evidence(finding, "");
  rf_cli_print_ranges(model, finding->ranged);
}

static RfExit run(RfCli *cli) {
  RfExit status = RF_EXIT_BAD_INPUT;
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, RF_NONE, &status);
  if (exploration == NULL)
    return status;
  const RfBudget budget = rf_cli_budget(cli);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  const RfFormula *formula =
      rf_formula_parse(exploration->model, cli->operands[1], NULL, warnings, &error);
  if (formula != NULL)
    rf_cli_warn(warnings);
  g_auto(RfFinding) finding = {0};
  const gboolean done =
      formula != NULL && rf_verify(rf_history_node(exploration->history, 0)->state, formula,
                                   &budget, &finding, &error);
  if (!done)
    return rf_cli_fail(error);
  rf_cli_warn(finding.warnings);
  report(cli, exploration->model, &finding);
  return rf_cli_conclude(finding.answer, finding.stopped);
}

const RfCommand RF_COMMAND_VERIFY = {
    "verify",
    "FILE FORMULA",
    2,
    "Check a formula or a question, such as deadlock-free or always E",
    FALSE,
    NULL,
    run,
    TRUE,
    .takes_hidden = TRUE};
