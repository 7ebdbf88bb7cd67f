#include "app/cli/figure.h"
#include "core/base/files.h"

static const char *const FORMATS[] = {"svg", "pdf", "png", "tex", "dot", "aut", NULL};
enum { AUT = RF_FORMAT_DOT + 1 };
static const char *const GOALS[RF_N_GOALS] = {"idle", "stuck", "barb"};

static struct {
  char *output;
  char *format;
  char *moves;
  char *barb;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
     "Write it to .aut or .dot, or draw it in .svg, .pdf, .png or .tex", "OUT"},
    {"format", 0, 0, G_OPTION_ARG_FILENAME, &given.format, "The format, instead of OUT's ending",
     "ENDING"},
    {"moves", 0, 0, G_OPTION_ARG_FILENAME, &given.moves,
     "reactions (the default), actions or steps", "KIND"},
    {"barb", 0, 0, G_OPTION_ARG_FILENAME, &given.barb,
     "Also find a shortest run to this barb, such as \"f, 'g\"", "SET"},
    {NULL}};

static void print_run(RfSpace *space, RfGoal goal) {
  static const char *const phrases[RF_N_GOALS] = {"an idle state", "a stuck state", "the barb"};
  if (space->nearest[goal] == RF_NONE) {
    if (goal == RF_GOAL_BARB && given.barb != NULL)
      rf_cli_print(rf_space_is_complete(space) ? "no state has the barb\n"
                                               : "no state so far has the barb\n");
    return;
  }
  g_autoptr(GError) error = NULL;
  g_auto(GStrv) steps = rf_space_run_to(space, space->nearest[goal], &error);
  rf_cli_print("shortest run to %s:", phrases[goal]);
  if (steps == NULL)
    rf_cli_print(" not shown, as %s\n", error->message);
  else
    rf_cli_print_steps(steps);
}

static void print_text(RfSpace *space) {
  const RfCounts *counts = &space->counts;
  rf_cli_print("%sstates       %" G_GUINT64_FORMAT "\ntransitions  %" G_GUINT64_FORMAT
               "\nidle         %" G_GUINT64_FORMAT "\nstuck        %" G_GUINT64_FORMAT "\n",
               rf_space_is_complete(space) ? "" : "incomplete; so far:\n", counts->states,
               counts->transitions, counts->idle, counts->stuck);
  rf_cli_print_ranges(space->first->model, space->ranged);
  for (RfGoal goal = 0; goal < RF_N_GOALS; goal++)
    print_run(space, goal);
}

static void print_json(RfSpace *space) {
  g_autoptr(JsonBuilder) json = rf_json_new();
  rf_json_integer(json, "states", (gint64)space->counts.states);
  rf_json_integer(json, "transitions", (gint64)space->counts.transitions);
  rf_json_integer(json, "idle", (gint64)space->counts.idle);
  rf_json_integer(json, "stuck", (gint64)space->counts.stuck);
  rf_json_boolean(json, "complete", rf_space_is_complete(space));
  rf_cli_add_ranges(json, space->first->model, space->ranged);
  rf_json_begin_object(json, "runs");
  for (RfGoal goal = 0; goal < RF_N_GOALS; goal++) {
    g_auto(GStrv) steps =
        space->nearest[goal] != RF_NONE ? rf_space_run_to(space, space->nearest[goal], NULL) : NULL;
    rf_json_strings(json, GOALS[goal], steps);
  }
  rf_cli_print_json(json_builder_end_object(json));
}

static gboolean read_format(const RfCli *cli, guint *format) {
  const char *ending =
      given.output != NULL && !g_str_equal(given.output, "-") ? strrchr(given.output, '.') : ".aut";
  g_autofree char *lower = g_ascii_strdown(ending != NULL ? ending + 1 : "", -1);
  return rf_cli_read_choice(cli, given.format != NULL ? "--format" : "the ending of OUT",
                            given.format != NULL ? given.format : lower, FORMATS, format) &&
         rf_cli_may_write(cli, given.output);
}

static GBytes *bytes_of(RfSpace *space, RfExploration *exploration, const RfExportOptions *figure,
                        RfFigureSize *size, GError **error) {
  if (figure->format >= RF_FORMAT_DOT)
    return ((guint)figure->format == AUT ? rf_space_to_aut : rf_space_to_dot)(space);
  rf_history_go(exploration->history, 0);
  g_autoptr(RfMap) map = rf_exploration_map(exploration, space, NULL, error);
  return map != NULL ? rf_export_map(map, figure, size, error) : NULL;
}

static RfExit report(const RfCli *cli, RfSpace *space, RfExploration *exploration,
                     const RfExportOptions *figure) {
  g_autoptr(GError) error = NULL;
  if (given.output != NULL && space->stopped == NULL) {
    RfFigureSize size = {0};
    g_autoptr(GBytes) bytes = bytes_of(space, exploration, figure, &size, &error);
    if (bytes == NULL || !rf_write_file(given.output, bytes, &error))
      return rf_cli_fail(error);
    rf_cli_report_size(size, figure, "a greater --width");
  }
  if (g_strcmp0(given.output, "-") != 0)
    (cli->json ? print_json : print_text)(space);
  if (space->stopped == NULL)
    return RF_EXIT_DONE;
  rf_cli_undecided(space->stopped);
  if (given.output != NULL)
    rf_cli_message("  %s was not written, as the space is incomplete\n", given.output);
  return RF_EXIT_UNDECIDED;
}

static RfExit run(RfCli *cli) {
  RfExploreOptions options = {.keep_transitions = given.output != NULL};
  RfExit status = RF_EXIT_BAD_INPUT;
  RfExportOptions figure = RF_EXPORT_DEFAULTS;
  guint edges = RF_EDGES_ALL;
  if (!rf_cli_read_choice(cli, "--moves", given.moves, RF_MOVES_NAMES, &options.moves) ||
      !read_format(cli, &figure.format) || !rf_cli_read_figure(cli, &figure, &edges))
    return status;
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, RF_NONE, &status);
  if (exploration == NULL || !rf_cli_read_budget(cli, &options.budget))
    return exploration == NULL ? status : RF_EXIT_BAD_INPUT;
  exploration->setup.edges = edges;
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) barb =
      given.barb != NULL ? rf_barb_parse(exploration->model, given.barb, &error) : NULL;
  options.barb = barb;
  g_autoptr(RfSpace) space =
      error == NULL
          ? rf_space_explore(rf_history_node(exploration->history, 0)->state, &options, &error)
          : NULL;
  rf_cli_end_progress();
  return space != NULL ? report(cli, space, exploration, &figure) : rf_cli_fail(error);
}

const RfCommand RF_COMMAND_EXPLORE = {
    "explore", "FILE",  1,   "Count the states, and find shortest runs to idle and stuck ones",
    FALSE,     OPTIONS, run, TRUE,
    TRUE};
