/* The limits, progress and interruption of long work. */
#include "app/cli/cli.h"

#include <signal.h>
#include <unistd.h>

enum { PROGRESS_MICROSECONDS = 200000 };

static struct {
  char *states;
  char *memory;
  char *locations;
  char *threads;
} given;

const GOptionEntry RF_BUDGET_OPTIONS[] = {
    {"max-states", 0, 0, G_OPTION_ARG_FILENAME, &given.states, "Stop at N states (20000000)", "N"},
    {"max-memory", 0, 0, G_OPTION_ARG_FILENAME, &given.memory,
     "Stop when the states fill this memory (1024)", "MIB"},
    {"max-locations", 0, 0, G_OPTION_ARG_FILENAME, &given.locations,
     "Stop at a larger graph (256, or twice the first)", "N"},
    {"threads", 0, 0, G_OPTION_ARG_FILENAME, &given.threads,
     "Use N threads (one for each processor)", "N"},
    {NULL}};

static atomic_bool interrupted;
static gint64 next_report;
static gboolean reported;

static void on_interrupt(int number) {
  interrupted = TRUE;
}

static gboolean is_interrupted(gpointer unused) {
  return interrupted;
}

static void show_progress(gpointer unused, const RfCounts *counts) {
  if (g_get_monotonic_time() < next_report)
    return;
  next_report = g_get_monotonic_time() + PROGRESS_MICROSECONDS;
  reported = TRUE;
  rf_cli_message("\r%" G_GUINT64_FORMAT " states, %" G_GUINT64_FORMAT " transitions\033[K",
                 counts->states, counts->transitions);
}

void rf_cli_end_progress(void) {
  if (reported)
    rf_cli_message("\r\033[K");
  reported = FALSE;
}

gboolean rf_cli_read_budget(const RfCli *cli, RfBudget *budget) {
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
  *budget = (RfBudget){(guint)states,
                       (guint)memory,
                       (guint)locations,
                       (guint)threads,
                       {is_interrupted, isatty(STDERR_FILENO) ? show_progress : NULL, NULL}};
  next_report = g_get_monotonic_time() + PROGRESS_MICROSECONDS;
  struct sigaction action = {.sa_flags = SA_RESTART};
  action.sa_handler = on_interrupt;
  (void)sigaction(SIGINT, &action, NULL);
  return TRUE;
}

void rf_cli_undecided(const GError *limit) {
  const RfErrorDetails *details = rf_error_details(limit);
  if (details->place.file != NULL)
    rf_cli_fail(limit);
  else if (details->hint != NULL)
    rf_cli_message("undecided: %s\n  hint: %s\n", limit->message, details->hint);
  else
    rf_cli_message(
        "undecided: %s\n%s", limit->message,
        interrupted
            ? ""
            : "  hint: the space may be infinite; --help lists the limits that can be raised\n");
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
