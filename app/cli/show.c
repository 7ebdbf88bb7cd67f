/* `ramify-cli show`: one state, with its moves and barbs. */
#include "app/cli/cli.h"

static RfExit run(RfCli *cli) {
  RfExit status = RF_EXIT_DONE;
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, RF_NONE, &status);
  if (exploration == NULL)
    return status;
  const RfState *state = rf_exploration_now(exploration)->state;
  g_autoptr(JsonBuilder) json = rf_json_new();
  g_autoptr(GError) error = NULL;
  if (!(cli->json ? rf_report_state_json(json, state, &error)
                  : rf_report_state_text(state, &error)))
    return rf_cli_fail(error);
  if (cli->json)
    rf_cli_print_json(json);
  return RF_EXIT_DONE;
}

const RfCommand RF_COMMAND_SHOW = {
    "show", "FILE", 1, "Print a state: its locations, edges, moves and barbs", TRUE, NULL, run};
