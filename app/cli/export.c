/* `ramify-cli export`: a figure, a hand-out or an exploration of a run. */
#include "app/cli/figure.h"
#include "core/base/files.h"
#include "ui/diagram/chart/descent.h"
#include "ui/document/handout.h"

static struct {
  char *output;
  char *format;
  char *figure;
  char *rules;
  char *engine;
  char *scale;
  char *budget;
  gboolean no_traces;
  gboolean fan_out;
  gboolean legend;
  gboolean transparent;
  gboolean outlines;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output,
     "Ends in .svg, .pdf, .png, .tex, .dot, .html, .json or .ramify; - is standard output", "OUT"},
    {"format", 0, 0, G_OPTION_ARG_FILENAME, &given.format, "The format, instead of OUT's ending",
     "ENDING"},
    {"figure", 0, 0, G_OPTION_ARG_FILENAME, &given.figure,
     "state (the default), step, strip, lineage, animation, sequence, derivation or plot", "KIND"},
    {"rules", 0, 0, G_OPTION_ARG_FILENAME, &given.rules,
     "Derivation: paper (the default), or milner for plain CCS", "NAME"},
    {"engine", 0, 0, G_OPTION_ARG_FILENAME, &given.engine,
     "auto (the default), neato, sfdp, fdp, circo, twopi or dot", "NAME"},
    {"no-traces", 0, 0, G_OPTION_ARG_NONE, &given.no_traces, "Leave out λ and the reasons of edges",
     NULL},
    {"fan-out", 0, 0, G_OPTION_ARG_NONE, &given.fan_out, "Draw the new edges of bundles one by one",
     NULL},
    {"legend", 0, 0, G_OPTION_ARG_NONE, &given.legend, "Add a legend", NULL},
    {"transparent", 0, 0, G_OPTION_ARG_NONE, &given.transparent, "Leave out the background", NULL},
    {"outlines", 0, 0, G_OPTION_ARG_NONE, &given.outlines, "SVG: turn text into outlines", NULL},
    {"scale", 0, 0, G_OPTION_ARG_FILENAME, &given.scale, "PNG: pixels a point (2)", "X"},
    {"budget", 0, 0, G_OPTION_ARG_FILENAME, &given.budget,
     "HTML: the most that the page may take, in megabytes (2)", "MB"},
    {NULL}};

static gboolean read_scale(const RfCli *cli, double *scale) {
  char *end = NULL;
  *scale = given.scale != NULL ? g_ascii_strtod(given.scale, &end) : *scale;
  if ((end == NULL || *end == '\0') && *scale >= RF_LEAST_SCALE && *scale <= RF_MOST_SCALE)
    return TRUE;
  rf_cli_misuse(cli, "--scale takes a number from %g to %g, not “%s”", RF_LEAST_SCALE,
                RF_MOST_SCALE, given.scale);
  return FALSE;
}

static gboolean read_budget(const RfCli *cli, RfExportOptions *options) {
  char *end = NULL;
  const double megabytes = given.budget != NULL ? g_ascii_strtod(given.budget, &end) : 0;
  if (options->format == RF_FORMAT_HANDOUT && options->figure != RF_FIGURE_STATE) {
    rf_cli_misuse(cli, "a hand-out plays the model, and so takes no --figure");
  } else if (given.budget == NULL) {
    return TRUE;
  } else if (options->format != RF_FORMAT_HANDOUT) {
    rf_cli_misuse(cli, "--budget is that of a hand-out, so the output must end in .html");
  } else if ((*end != '\0' && g_ascii_strcasecmp(end + strspn(end, " "), "MB") != 0) ||
             !(megabytes > 0 && megabytes <= RF_LIMIT_HANDOUT_MEGABYTES)) {
    rf_cli_misuse(cli, "--budget takes a number of megabytes above 0 and up to %d, not “%s”",
                  RF_LIMIT_HANDOUT_MEGABYTES, given.budget);
  } else {
    options->budget = (gsize)llround(megabytes * RF_MEGABYTE);
    return TRUE;
  }
  return FALSE;
}

/* Work that is done sooner says nothing. */
static void show_progress(double part) {
  enum { SECONDS = 3 };
  static gint64 last = 0;
  const gint64 now = g_get_monotonic_time();
  last = last == 0 ? now : last;
  if (now - last < SECONDS * G_TIME_SPAN_SECOND)
    return;
  last = now;
  rf_cli_message("working out the page’s states: %.0f%%\n", 100 * part);
}

static gboolean read_options(const RfCli *cli, RfExportOptions *options, guint *engine) {
  if (given.output == NULL) {
    rf_cli_misuse(cli, "name the file to write with -o");
    return FALSE;
  }
  if (given.format == NULL && !g_str_equal(given.output, "-") &&
      !rf_format_for_path(given.output, &options->format)) {
    rf_cli_misuse(cli, "“%s” does not end in .svg, .pdf, .png, .tex, .dot, .html, .json or .ramify",
                  given.output);
    return FALSE;
  }
  options->traces = !given.no_traces;
  options->fanned = given.fan_out;
  options->legend = given.legend;
  options->transparent = given.transparent;
  options->outlines = given.outlines;
  options->progress = show_progress;
  guint rules = 0;
  if (!rf_cli_read_choice(cli, "--rules", given.rules,
                          (const char *const[]){"paper", "milner", NULL}, &rules))
    return FALSE;
  options->milner = rules == 1;
  return rf_cli_read_choice(cli, "--format", given.format, RF_FORMAT_NAMES, &options->format) &&
         rf_cli_read_choice(cli, "--figure", given.figure, RF_FIGURE_NAMES, &options->figure) &&
         rf_cli_read_choice(cli, "--engine", given.engine, RF_LAYOUT_ENGINE_NAMES, engine) &&
         read_scale(cli, &options->scale) && read_budget(cli, options);
}

/* Does the output hold all that the file being read did? It may then take that file's place. */
static gboolean extends_exploration(const RfCli *cli, RfFormat format) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  return format == RF_FORMAT_EXPLORATION && cli->process == NULL && cli->semantics == NULL &&
         rf_same_file(given.output, cli->operands[0]) &&
         rf_contents_read_file(&contents, cli->operands[0], errors) &&
         contents.exploration != NULL && contents.typed == NULL && contents.lecture == NULL;
}

static void suggest_frames(const RfExploration *exploration, const RfExportOptions *options) {
  if (exploration->setup.edges != RF_EDGES_ALL || options->format > RF_FORMAT_TIKZ ||
      rf_figure_is_chart(options->figure))
    return;
  const RfHistoryNode *now = rf_exploration_now(exploration);
  g_autoptr(GArray) families = rf_families_at(exploration->history, exploration->history->current);
  g_autoptr(RfFraming) framing =
      rf_picture_frame((RfSubject){now->state, NULL, families},
                       (RfPictureOptions){RF_EDGES_AUTO, .styling = exploration->setup.styling});
  if (framing->n_frames > 0)
    rf_cli_message("note: --edges auto would gather these %u edges into frames and bundles\n",
                   now->state->n_edges);
}

static GBytes *write_handout(RfExploration *exploration, const RfExportOptions *options,
                             GError **error) {
  RfHandoutReach reach = {0};
  GBytes *page = rf_handout_write(exploration, options, &reach, NULL, error);
  if (page != NULL && g_bytes_get_size(page) > options->budget)
    rf_cli_message("warning: the model and its run alone take %.2f MB, which passes the budget\n",
                   (double)g_bytes_get_size(page) / RF_MEGABYTE);
  else if (page != NULL && !reach.whole)
    rf_cli_message("note: the page holds %u state%s and %u step%s, and says where they run out; "
                   "a greater --budget holds more\n",
                   reach.n_states, reach.n_states == 1 ? "" : "s", reach.n_steps,
                   reach.n_steps == 1 ? "" : "s");
  if (page != NULL && reach.crowded && exploration->setup.edges == RF_EDGES_ALL)
    rf_cli_message(
        "note: --edges auto would gather the edges of its larger states into frames and bundles\n");
  return page;
}

/* Its scenes as slides, as one hand-out, or as they are. */
static RfExit write_lecture(const RfCli *cli, const GPtrArray *lecture,
                            const RfExportOptions *options) {
  g_autofree char *title = g_path_get_basename(cli->operands[0]);
  g_autoptr(GError) error = NULL;
  if (g_str_has_suffix(title, RF_EXPLORATION_ENDING))
    title[strlen(title) - strlen(RF_EXPLORATION_ENDING)] = '\0';
  g_autoptr(GBytes) bytes = rf_lecture_export(lecture, title, options, NULL, &error);
  return bytes != NULL && rf_cli_write(given.output, bytes, &error) ? RF_EXIT_DONE
                                                                    : rf_cli_fail(error);
}

/* NULL unless the file is one, and is to be written whole. Other files are not read twice. */
static GPtrArray *read_lecture(const RfCli *cli, RfFormat format) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  const gboolean takes_all =
      format == RF_FORMAT_PDF || format == RF_FORMAT_HANDOUT || format == RF_FORMAT_EXPLORATION;
  return takes_all && given.figure == NULL &&
                 g_str_has_suffix(cli->operands[0], RF_EXPLORATION_ENDING) &&
                 g_file_test(cli->operands[0], G_FILE_TEST_IS_REGULAR) &&
                 rf_contents_read_file(&contents, cli->operands[0], errors)
             ? g_steal_pointer(&contents.lecture)
             : NULL;
}

static RfExit run(RfCli *cli) {
  RfExportOptions options = RF_EXPORT_DEFAULTS;
  guint engine = RF_NONE;
  guint edges = RF_NONE;
  RfExit status = RF_EXIT_BAD_INPUT;
  if (!read_options(cli, &options, &engine) || !rf_cli_read_figure(cli, &options, &edges))
    return status;
  if (!extends_exploration(cli, options.format) && !rf_cli_may_write(cli, given.output))
    return status;
  g_autoptr(GPtrArray) lecture = read_lecture(cli, options.format);
  if (lecture != NULL)
    return write_lecture(cli, lecture, &options);
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, engine, &status);
  if (exploration == NULL)
    return status;
  exploration->setup.edges = edges != RF_NONE ? (RfEdges)edges : exploration->setup.edges;
  if (!rf_cli_read_styling(cli, &options, exploration))
    return RF_EXIT_BAD_INPUT;
  options.terms = rf_styling_get(exploration->setup.styling).terms;
  RfFigureSize size = {0};
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = options.format == RF_FORMAT_HANDOUT
                                ? write_handout(exploration, &options, &error)
                                : rf_export(exploration, &options, &size, NULL, &error);
  if (exploration->trouble != NULL)
    rf_cli_message("warning: %s; a simpler layout was used\n", exploration->trouble->message);
  if (bytes == NULL || !rf_cli_write(given.output, bytes, &error))
    return rf_cli_fail(error);
  rf_cli_report_view(exploration);
  const gboolean has_moves = !rf_figure_is_chart(options.figure) &&
                             !rf_styling_get(exploration->setup.styling).no_moves &&
                             rf_exploration_now(exploration)->state->n_reactions > 0;
  g_autofree char *remedies = g_strconcat(
      has_moves ? "--no-moves, " : "", options.terms != RF_TERMS_NAMES ? "--terms names, " : "",
      has_moves || options.terms != RF_TERMS_NAMES ? "or " : "", "a greater --width", NULL);
  rf_cli_report_size(size, &options, remedies);
  if ((options.figure == RF_FIGURE_LINEAGE || options.figure == RF_FIGURE_SEQUENCE) &&
      rf_exploration_now(exploration)->depth > RF_LIMIT_LINEAGE_STEPS)
    rf_cli_message("note: the chart shows the last %d of the run’s %u steps\n",
                   RF_LIMIT_LINEAGE_STEPS, rf_exploration_now(exploration)->depth);
  if (edges == RF_NONE)
    suggest_frames(exploration, &options);
  return RF_EXIT_DONE;
}

const RfCommand RF_COMMAND_EXPORT = {"export",
                                     "FILE -o OUT",
                                     1,
                                     "Write a figure, a hand-out, a layout or an exploration",
                                     TRUE,
                                     OPTIONS,
                                     run,
                                     .draws = TRUE,
                                     .more_options = RF_STYLING_OPTIONS};
