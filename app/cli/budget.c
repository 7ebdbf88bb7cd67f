/* The limits on long work, and what is said when one is reached. */
#include "app/cli/cli.h"

static struct {
  char *states;
  char *memory;
  char *locations;
  char *threads;
} given;

const GOptionEntry RF_BUDGET_OPTIONS[] = {
    {"max-states", 0, 0, G_OPTION_ARG_FILENAME, &given.states, "Stop at N states (20000000)", "N"},
    {"max-memory", 0, 0, G_OPTION_ARG_FILENAME, &given.memory,
     "Stop at this much memory (1024 for each state space)", "MIB"},
    {"max-locations", 0, 0, G_OPTION_ARG_FILENAME, &given.locations,
     "Stop at a larger graph (256, or twice the first)", "N"},
    {"threads", 0, 0, G_OPTION_ARG_FILENAME, &given.threads,
     "Use N threads (one for each processor)", "N"},
    {NULL}};

gboolean rf_cli_read_limits(RfCli *cli) {
  guint64 states = 0;
  guint64 memory = 0;
  guint64 locations = 0;
  guint64 threads = 0;
  if (!rf_cli_read_count(cli, "--max-states", given.states, 1, G_MAXINT32, &states) ||
      !rf_cli_read_count(cli, "--max-memory", given.memory, 1, G_MAXINT32, &memory) ||
      !rf_cli_read_count(cli, "--max-locations", given.locations, 1, RF_LIMIT_EXPLORED_LOCATIONS,
                         &locations) ||
      !rf_cli_read_count(cli, "--threads", given.threads, 1, G_MAXINT32, &threads))
    return FALSE;
  cli->limits = (RfBudget){(guint)states, (guint)memory, (guint)locations, (guint)threads};
  return TRUE;
}

RfBudget rf_cli_budget(const RfCli *cli) {
  RfBudget budget = cli->limits;
  budget.watch = rf_monitor_watch();
  return budget;
}

void rf_cli_undecided(const GError *limit) {
  g_autoptr(GError) out_of_memory = rf_monitor_out_of_memory();
  limit = out_of_memory != NULL ? out_of_memory : limit;
  const RfErrorDetails *details = rf_error_details(limit);
  if (details->place.file != NULL)
    rf_cli_fail(limit);
  else if (details->hint != NULL)
    rf_cli_message("undecided: %s\n  hint: %s\n", limit->message, details->hint);
  else
    rf_cli_message(
        "undecided: %s\n%s", limit->message,
        rf_monitor_was_interrupted() ? "" : "  hint: --help lists the limits that can be raised\n");
}

void rf_cli_add_answer(JsonBuilder *json, const char *member, RfAnswer answer) {
  if (answer == RF_UNDECIDED)
    rf_json_string(json, member, NULL);
  else
    rf_json_boolean(json, member, answer == RF_YES);
}

RfExit rf_cli_conclude(RfAnswer answer, const GError *stopped) {
  if (answer == RF_UNDECIDED)
    rf_cli_undecided(stopped);
  return answer == RF_YES ? RF_EXIT_DONE : answer == RF_NO ? RF_EXIT_NO : RF_EXIT_UNDECIDED;
}
