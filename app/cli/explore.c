/* `ramify-cli explore`: counts, shortest runs and files of a state space. */
#include "app/cli/figure.h"
#include "core/lts/system-text.h"
#include "core/semantics/deadlock.h"

static const char *const FORMATS[] = {"svg", "pdf", "png", "tex", "dot", "aut", NULL};
enum { AUT = RF_FORMAT_DOT + 1 };
/* A column is narrow, and can be tall. */
#define COLUMN_SHAPE 0.9
#define WIDEST_COLUMN (10 * RF_POINTS_A_CENTIMETRE)

static const struct {
  RfGoal goal;
  const char *name;
  const char *phrase;
} GOALS[] = {
    {RF_GOAL_DEADLOCK, "deadlock", "a deadlock"},
    {RF_GOAL_IDLE, "idle", "an idle state"},
    {RF_GOAL_STUCK, "stuck", "a stuck state"},
    {RF_GOAL_BARB, "barb", "the barb"},
};

enum { SMALL_SEARCH = 10000 };

static struct {
  char *output;
  char *format;
  char *moves;
  char *barb;
  char *minimise;
  char *style;
} given;

/* What those ask for. */
typedef struct {
  RfExploreOptions search;
  RfExportOptions figure;
  guint edges;
  guint style;
  guint minimise; /* an RfRefinement, or RF_NONE */
  const char *silent;
} Request;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
     "Write it to .aut or .dot, or draw it in .svg, .pdf, .png or .tex", "OUT"},
    {"format", 0, 0, G_OPTION_ARG_FILENAME, &given.format, "The format, instead of OUT's ending",
     "ENDING"},
    {"moves", 0, 0, G_OPTION_ARG_FILENAME, &given.moves,
     "reactions (the default, but for .aut), actions or steps", "KIND"},
    {"barb", 0, 0, G_OPTION_ARG_FILENAME, &given.barb,
     "Also find a shortest run to this barb, such as \"f, 'g\"", "SET"},
    {"minimise", 0, 0, G_OPTION_ARG_FILENAME, &given.minimise,
     "Count and write the quotient by strong, branching or weak bisimilarity", "KIND"},
    {"minimize", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &given.minimise, NULL, NULL},
    {"style", 0, 0, G_OPTION_ARG_FILENAME, &given.style,
     "Draw the states as graphs (the default), circles or terms", "NAME"},
    {NULL}};

static void print_run(RfSpace *space, RfGoal goal, const char *phrase) {
  g_autoptr(GError) error = NULL;
  g_auto(GStrv) steps = rf_space_run_to(space, space->nearest[goal], NULL, &error);
  rf_cli_print("shortest run to %s:", phrase);
  if (steps == NULL)
    rf_cli_print(" not shown, as %s\n", error->message);
  else
    rf_cli_print_steps(steps);
}

/* If the nearest deadlock has only ended, the nearest that waits is shown too. */
static void explain_deadlock(RfSpace *space) {
  const guint blocked = space->nearest[RF_GOAL_BLOCKED];
  if (blocked != space->nearest[RF_GOAL_DEADLOCK])
    rf_cli_print("  The process has ended: nothing waits.\n");
  if (blocked == RF_NONE)
    return;
  if (blocked != space->nearest[RF_GOAL_DEADLOCK])
    print_run(space, RF_GOAL_BLOCKED, "a deadlock that waits for ever");
  g_autoptr(RfState) state = NULL;
  g_strfreev(rf_space_run_to(space, blocked, &state, NULL));
  g_auto(GStrv) waits = state != NULL ? rf_state_list_waits(state) : NULL;
  for (gsize i = 0; waits != NULL && waits[i] != NULL; i++)
    rf_cli_print("  %s.\n", waits[i]);
}

/* Where actions are followed, a process that starts by waiting for one is not worth a remark. A
 * transition system has no ends but its deadlocks. */
static gboolean is_worth_showing(const RfSpace *space, RfGoal goal) {
  const gboolean follows_actions = space->moves != RF_MOVES_REACTIONS;
  if (goal == RF_GOAL_STUCK && follows_actions &&
      (rf_state_is_listed(space->first) ||
       (space->nearest[goal] == 0 && space->counts.transitions > 0)))
    return FALSE;
  return space->nearest[goal] != RF_NONE;
}

static void print_text(const RfSystem *system) {
  RfSpace *space = system->space;
  const RfCounts *counts = &system->counts;
  rf_cli_print("%sstates       %" G_GUINT64_FORMAT "\ntransitions  %" G_GUINT64_FORMAT
               "\ndeadlocks    %" G_GUINT64_FORMAT "\n",
               rf_space_is_complete(space) ? "" : "incomplete; so far:\n", counts->states,
               counts->transitions, counts->deadlocks);
  if (!rf_state_is_listed(space->first) || space->moves == RF_MOVES_REACTIONS)
    rf_cli_print("idle         %" G_GUINT64_FORMAT "\nstuck        %" G_GUINT64_FORMAT "\n",
                 counts->idle, counts->stuck);
  if (system->quotient != NULL)
    rf_cli_print("minimised by %s bisimilarity, from %" G_GUINT64_FORMAT "\n", given.minimise,
                 space->counts.states);
  rf_cli_print_ranges(space->first->model, space->ranged);
  for (gsize i = 0; i < G_N_ELEMENTS(GOALS); i++) {
    if (!is_worth_showing(space, GOALS[i].goal))
      continue;
    print_run(space, GOALS[i].goal, GOALS[i].phrase);
    if (GOALS[i].goal == RF_GOAL_DEADLOCK)
      explain_deadlock(space);
  }
  if (given.barb != NULL && space->nearest[RF_GOAL_BARB] == RF_NONE)
    rf_cli_print(rf_space_is_complete(space) ? "no state has the barb\n"
                                             : "no state so far has the barb\n");
}

static void print_json(const RfSystem *system) {
  RfSpace *space = system->space;
  g_autoptr(JsonBuilder) json = rf_json_new();
  rf_json_integer(json, "states", (gint64)system->counts.states);
  rf_json_integer(json, "transitions", (gint64)system->counts.transitions);
  rf_json_integer(json, "idle", (gint64)system->counts.idle);
  rf_json_integer(json, "stuck", (gint64)system->counts.stuck);
  rf_json_boolean(json, "complete", rf_space_is_complete(space));
  rf_cli_add_ranges(json, space->first->model, space->ranged);
  rf_json_begin_object(json, "runs");
  for (gsize i = 0; i < G_N_ELEMENTS(GOALS); i++) {
    const guint nearest = space->nearest[GOALS[i].goal];
    g_auto(GStrv) steps = nearest != RF_NONE ? rf_space_run_to(space, nearest, NULL, NULL) : NULL;
    rf_json_strings(json, GOALS[i].name, steps);
  }
  json_builder_end_object(json);
  rf_json_integer(json, "deadlocks", (gint64)system->counts.deadlocks);
  rf_json_integer(json, "ended", (gint64)(system->counts.deadlocks - system->counts.blocked));
  rf_cli_print_json(json);
}

static gboolean read_format(const RfCli *cli, guint *format) {
  const char *ending =
      given.output != NULL && !g_str_equal(given.output, "-") ? strrchr(given.output, '.') : ".aut";
  g_autofree char *lower = g_ascii_strdown(ending != NULL ? ending + 1 : "", -1);
  return rf_cli_read_choice(cli, given.format != NULL ? "--format" : "the ending of OUT",
                            given.format != NULL ? given.format : lower, FORMATS, format) &&
         rf_cli_may_write(cli, given.output);
}

static GBytes *bytes_of(RfSystem *system, RfExploration *exploration, const Request *request,
                        RfFigureSize *size, GError **error) {
  const RfExportOptions *figure = &request->figure;
  if ((guint)figure->format == AUT)
    return rf_system_to_aut(system, request->silent);
  if (figure->format == RF_FORMAT_DOT)
    return rf_system_to_dot(system, NULL);
  rf_history_go(exploration->history, 0);
  const gboolean column = figure->width > 0 && figure->width <= WIDEST_COLUMN;
  g_autoptr(RfMap) map = rf_exploration_map(exploration, system, request->style,
                                            column ? COLUMN_SHAPE : RF_MAP_SHAPE, NULL, error);
  return map != NULL ? rf_export_map(map, figure, size, error) : NULL;
}

/* Says so if reactions alone come to an end, which a small search can tell. */
static void blame_environment(RfExploration *exploration, const Request *request) {
  RfExploreOptions alone = {RF_MOVES_REACTIONS, .budget = request->search.budget};
  alone.budget.max_states = SMALL_SEARCH;
  g_autoptr(RfSpace) space =
      rf_space_explore(rf_history_node(exploration->history, 0)->state, &alone, NULL);
  if (space == NULL || !rf_space_is_complete(space) || rf_state_is_listed(space->first))
    return;
  rf_cli_message("  cause: %s; with --moves reactions there %s %" G_GUINT64_FORMAT " state%s\n",
                 exploration->model->has_trees
                     ? "an automaton takes any tree from its environment, and each node that it "
                       "takes splits a location"
                     : "the environment's actions add to the states",
                 space->counts.states == 1 ? "is" : "are", space->counts.states,
                 space->counts.states == 1 ? "" : "s");
}

static RfExit report(const RfCli *cli, RfSpace *space, RfExploration *exploration,
                     const Request *request) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RfSystem) system =
      request->minimise != RF_NONE && space->stopped == NULL
          ? rf_system_new_minimised(space, request->minimise, &request->search.budget, &error)
          : rf_system_new(space);
  if (system == NULL)
    return rf_cli_fail(error);
  if (given.output != NULL && space->stopped == NULL) {
    RfFigureSize size = {0};
    g_autoptr(GBytes) bytes = bytes_of(system, exploration, request, &size, &error);
    if (bytes == NULL || !rf_cli_write(given.output, bytes, &error))
      return rf_cli_fail(error);
    rf_cli_report_size(size, &request->figure,
                       request->style != RF_MAP_CIRCLES ? "--style circles, or a greater --width"
                                                        : "a greater --width");
    if ((guint)request->figure.format == AUT && rf_system_needs_silent_named(system))
      rf_cli_message("note: it has an action “i” and no “tau”, so read it with --silent tau\n");
  }
  if (g_strcmp0(given.output, "-") != 0)
    (cli->json ? print_json : print_text)(system);
  if (given.moves == NULL && space->moves == RF_MOVES_REACTIONS &&
      (given.minimise != NULL || given.style != NULL) &&
      space->counts.stuck > space->counts.deadlocks)
    rf_cli_message("note: only reactions were followed; --moves actions adds what can be seen\n");
  if (space->stopped == NULL)
    return RF_EXIT_DONE;
  rf_cli_undecided(space->stopped);
  if (request->search.moves != RF_MOVES_REACTIONS && request->search.budget.max_states == 0)
    blame_environment(exploration, request);
  if (given.minimise != NULL)
    rf_cli_message("  nothing was minimised, as the space is incomplete\n");
  if (given.output != NULL)
    rf_cli_message("  %s was not written, as the space is incomplete\n", given.output);
  return RF_EXIT_UNDECIDED;
}

static RfExit run(RfCli *cli) {
  Request request = {{.keep_transitions = given.output != NULL || given.minimise != NULL},
                     RF_EXPORT_DEFAULTS,
                     RF_EDGES_ALL,
                     RF_MAP_GRAPHS,
                     RF_NONE,
                     cli->silent != NULL ? cli->silent : "tau"};
  RfExit status = RF_EXIT_BAD_INPUT;
  if (!rf_cli_read_choice(cli, "--moves", given.moves, RF_MOVES_NAMES, &request.search.moves) ||
      !rf_cli_read_choice(cli, "--style", given.style, RF_MAP_STYLE_NAMES, &request.style) ||
      !rf_cli_read_choice(cli, "--minimise", given.minimise, RF_REFINEMENT_NAMES,
                          &request.minimise) ||
      !read_format(cli, &request.figure.format) ||
      !rf_cli_read_figure(cli, &request.figure, &request.edges))
    return status;
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, RF_NONE, &status);
  if (exploration == NULL)
    return status;
  exploration->setup.edges = request.edges;
  RfState *first = rf_history_node(exploration->history, 0)->state;
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) barb =
      given.barb != NULL ? rf_barb_parse(exploration->model, given.barb, warnings, &error) : NULL;
  rf_cli_warn(warnings);
  if (given.moves == NULL && rf_state_is_listed(first))
    request.search.moves = RF_MOVES_ACTIONS;
  request.search.barb = barb;
  request.search.analysed = given.minimise != NULL;
  request.search.budget = rf_cli_budget(cli);
  g_autoptr(RfSpace) space =
      error == NULL ? rf_space_explore(first, &request.search, &error) : NULL;
  return space != NULL ? report(cli, space, exploration, &request) : rf_cli_fail(error);
}

const RfCommand RF_COMMAND_EXPLORE = {
    "explore", "FILE",
    1,         "Count, draw or minimise the states, and find deadlocks",
    FALSE,     OPTIONS,
    run,       TRUE,
    TRUE,      .takes_hidden = TRUE};
