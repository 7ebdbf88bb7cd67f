/* The two commands on tree automata. */
#include "app/cli/cli.h"
#include "core/automata/recognition.h"

static void report(const RfCli *cli, const RfRecognition *recognition, const RfFinding *finding) {
  if (cli->json) {
    g_autoptr(JsonBuilder) json = rf_json_new();
    rf_cli_add_answer(json, "recognised", recognition->recognised ? RF_YES : RF_NO);
    rf_cli_add_answer(json, "reduces_to_idle", finding->answer);
    rf_json_strings(json, "run", finding->run);
    rf_cli_print_json(json);
    return;
  }
  rf_cli_print("recognised: %s\nreduces to an idle process: %s\n",
               recognition->recognised ? "yes" : "no", rf_cli_answer_word(finding->answer));
  if (finding->run != NULL) {
    rf_cli_print("a run that shows it:");
    rf_cli_print_steps(finding->run);
  }
}

static RfExit recognise(RfCli *cli) {
  RfExit status = RF_EXIT_BAD_INPUT;
  RfSemantics semantics;
  g_autofree char *pair = g_strdup_printf("%s | %s", cli->operands[1], cli->operands[2]);
  g_autoptr(RfModel) model =
      rf_cli_load(cli, (const char *const[]){pair, NULL}, &semantics, &status);
  if (model == NULL)
    return status;
  const RfBudget budget = rf_cli_budget(cli);
  g_autoptr(GError) error = NULL;
  g_autoptr(RfState) first = rf_state_new(model, rf_term_for_model(model, NULL), semantics, &error);
  g_autoptr(RfRecognition) recognition = first != NULL ? rf_recognition_new(first, &error) : NULL;
  g_auto(RfFinding) finding = {0};
  const gboolean done =
      recognition != NULL && rf_recognition_reduce(recognition, first, &budget, &finding, &error);
  if (!done)
    return rf_cli_fail(error);
  report(cli, recognition, &finding);
  if (finding.stopped != NULL)
    rf_cli_undecided(finding.stopped);
  return recognition->recognised ? RF_EXIT_DONE : RF_EXIT_NO;
}

static RfExit find_smallest(RfCli *cli) {
  RfExit status = RF_EXIT_BAD_INPUT;
  RfSemantics semantics;
  g_autoptr(RfModel) model =
      rf_cli_load(cli, (const char *const *)cli->operands + 1, &semantics, &status);
  if (model == NULL)
    return status;
  g_autoptr(GError) error = NULL;
  g_autoptr(RfAutomaton) automaton = rf_automaton_new(model->asked->pdata[0], &error);
  const RfProc *root =
      automaton != NULL ? rf_automaton_smallest(automaton, model->store, &error) : NULL;
  g_autoptr(GArray) tree = root != NULL ? rf_tree_new(root, &error) : NULL;
  if (error != NULL)
    return rf_cli_fail(error);
  g_autofree char *text = tree != NULL ? rf_tree_to_string(tree, model->dialect) : NULL;
  if (cli->json) {
    g_autoptr(JsonBuilder) json = rf_json_new();
    rf_json_string(json, "tree", text);
    rf_cli_print_json(json);
  } else {
    rf_cli_print("%s\n", text != NULL ? text : "the automaton accepts no tree");
  }
  return text != NULL ? RF_EXIT_DONE : RF_EXIT_NO;
}

const RfCommand RF_COMMAND_RECOGNISE = {
    "recognise",
    "FILE STATE TREE",
    3,
    "Decide whether an automaton accepts a tree, and whether the pair can become idle",
    FALSE,
    NULL,
    recognise,
    TRUE,
    .refuses_process = TRUE};
const RfCommand RF_COMMAND_SMALLEST = {"smallest",
                                       "FILE STATE",
                                       2,
                                       "Print a smallest tree that an automaton accepts",
                                       FALSE,
                                       NULL,
                                       find_smallest,
                                       .refuses_process = TRUE};
