/* ramify-cli: finds the command, reads its options and runs it. */
#include "app/cli/cli.h"
#include "core/base/installation.h"
#include "core/formats/dialects.h"

#include <errno.h>
#include <signal.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif
#include <stdio.h>

static const RfCommand *const COMMANDS[] = {
    &RF_COMMAND_CHECK,    &RF_COMMAND_SHOW,    &RF_COMMAND_RUN,        &RF_COMMAND_EXPORT,
    &RF_COMMAND_EXPLORE,  &RF_COMMAND_COMPARE, &RF_COMMAND_VERIFY,     &RF_COMMAND_RECOGNISE,
    &RF_COMMAND_SMALLEST, &RF_COMMAND_CONVERT, &RF_COMMAND_PROPERTIES, &RF_COMMAND_MARK};

static char *usage(void) {
  GString *text = g_string_new("Usage: ramify-cli COMMAND FILE [OPTION...]\n\nValue-passing CCS "
                               "for trees, without a window.\n\n");
  for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
    g_string_append_printf(text, "  %-10s %s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
  g_string_append(text, "\nFILE is an exploration, or a model in one of these dialects:\n");
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++) {
    g_autofree char *endings = g_strjoinv(", .", (GStrv)dialect->endings);
    g_string_append_printf(text, "    %-8s %s (.%s)\n", dialect->name, dialect->title, endings);
  }
  g_string_append(
      text, "\nramify-cli COMMAND --help lists its options. FILE may be - for standard input.\n"
            "Exit status: 0 done or yes, 1 no, 2 bad input or usage, 3 a limit was reached.\n");
  return g_string_free(text, FALSE);
}

static void cli_clear(RfCli *cli) {
  g_strfreev(cli->operands);
  g_free(cli->process);
  g_free(cli->semantics);
  g_free(cli->dialect);
  g_free(cli->silent);
  g_strfreev(cli->consts);
  g_strfreev(cli->hidden);
  g_strfreev(cli->steps);
  g_free(cli->random);
  g_free(cli->seed);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfCli, cli_clear)

static gboolean is_word(const char *text) {
  return *text != '\0' && text[strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")] == '\0';
}

/* Else it has said why not. */
static gboolean is_in_order(const RfCli *cli) {
  const RfCommand *command = cli->command;
  const guint count = cli->operands != NULL ? g_strv_length(cli->operands) : 0;
  g_auto(GStrv) dialects = rf_dialect_names();
  guint choice = 0;
  if (count + command->n_optional < command->n_operands ||
      count > command->n_operands + command->n_optional)
    rf_cli_misuse(cli, "expected %s", command->operands);
  else if (command->refuses_process && cli->process != NULL)
    rf_cli_misuse(cli, "this command does not take --process");
  else if (cli->silent != NULL && !is_word(cli->silent))
    rf_cli_misuse(cli, "--silent takes a word, such as tau or i, not “%s”", cli->silent);
  else
    return rf_cli_read_choice(cli, "--semantics", cli->semantics, RF_SEMANTICS_NAMES, &choice) &&
           rf_cli_read_choice(cli, "--dialect", cli->dialect, (const char *const *)dialects,
                              &choice);
  return FALSE;
}

static RfExit run_monitored(RfCli *cli) {
  if (!is_in_order(cli) || !rf_cli_read_limits(cli))
    return RF_EXIT_BAD_INPUT;
  if (cli->command->runs_nothing && !cli->json)
    rf_monitor_ignore_output();
  rf_monitor_start(cli->limits.max_mib, cli->command->takes_budget);
  const RfExit status = cli->command->run(cli);
  rf_monitor_stop();
  return status;
}

/* Every value is read as a file name, which GLib passes on without converting it from the locale.
 */
static RfExit run_command(const RfCommand *command, int argc, char **argv) {
  g_auto(RfCli) cli = {command};
  gboolean help = FALSE;
  const GOptionEntry common[] = {
      {"process", 'p', 0, G_OPTION_ARG_FILENAME, &cli.process,
       "Any process expression, instead of Main", "PROCESS"},
      {"const", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli.consts,
       "Set a const of the model, as in n=8 (repeatable)", "NAME=VALUE"},
      {"semantics", 0, 0, G_OPTION_ARG_FILENAME, &cli.semantics,
       "vccts or ccts, instead of the file's", "NAME"},
      {"dialect", 0, 0, G_OPTION_ARG_FILENAME, &cli.dialect,
       "Read the file in this dialect, whatever it looks like", "NAME"},
      {"silent", 0, 0, G_OPTION_ARG_FILENAME, &cli.silent,
       "The label of τ in .aut, read or written: tau, or i for CADP", "NAME"},
      {"json", 0, 0, G_OPTION_ARG_NONE, &cli.json, "Print JSON", NULL},
      {"help", 'h', 0, G_OPTION_ARG_NONE, &help, "Show this help", NULL},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli.operands, NULL, NULL},
      {NULL}};
  const GOptionEntry stepping[] = {
      {"step", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli.steps,
       "Fire 3-1, 3-1:f, 1:tau, 1:f!3 or 1:f?5; + joins moves (repeatable)", "MOVE"},
      {"random", 0, 0, G_OPTION_ARG_FILENAME, &cli.random, "Then fire up to N reactions at random",
       "N"},
      {"seed", 0, 0, G_OPTION_ARG_FILENAME, &cli.seed, "The seed of those choices (0)", "S"},
      {NULL}};
  const GOptionEntry hiding[] = {{"hide", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli.hidden,
                                  "Take these actions for τ, whatever their data, such as a,b",
                                  "NAMES"},
                                 {NULL}};
  g_autofree char *program = g_strconcat("ramify-cli ", command->name, NULL);
  g_autoptr(GOptionContext) context = g_option_context_new(command->operands);
  g_set_prgname(program);
  g_option_context_set_help_enabled(context, FALSE);
  g_option_context_set_summary(context, command->summary);
  if (command->complete_options != NULL)
    command->complete_options();
  if (command->options != NULL)
    g_option_context_add_main_entries(context, command->options, NULL);
  if (command->more_options != NULL)
    g_option_context_add_main_entries(context, command->more_options, NULL);
  if (command->takes_hidden)
    g_option_context_add_main_entries(context, hiding, NULL);
  if (command->draws)
    g_option_context_add_main_entries(context, RF_FIGURE_OPTIONS, NULL);
  if (command->takes_budget)
    g_option_context_add_main_entries(context, RF_BUDGET_OPTIONS, NULL);
  if (command->takes_steps)
    g_option_context_add_main_entries(context, stepping, NULL);
  g_option_context_add_main_entries(context, common, NULL);
  g_autoptr(GError) error = NULL;
  if (!g_option_context_parse(context, &argc, &argv, &error))
    return rf_cli_misuse(&cli, "%s", error->message);
  if (help) {
    g_autofree char *text = g_option_context_get_help(context, TRUE, NULL);
    rf_cli_print("%s", text);
    return RF_EXIT_DONE;
  }
  return run_monitored(&cli);
}

static RfExit dispatch(int argc, char **argv) {
  const char *word = argc > 1 ? argv[1] : "";
  for (gsize i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
    if (g_str_equal(word, COMMANDS[i]->name))
      return run_command(COMMANDS[i], argc - 1, argv + 1);
  g_autofree char *text = usage();
  if (g_str_equal(word, "--version")) {
    rf_cli_print("ramify-cli %s\n", RF_VERSION);
  } else if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help")) {
    rf_cli_print("%s", text);
  } else {
    if (argc > 1)
      rf_cli_message("error: there is no command “%s”\n\n", word);
    rf_cli_message("%s", text);
    return RF_EXIT_BAD_INPUT;
  }
  return RF_EXIT_DONE;
}

int main(int argc, char **argv) {
  /* Both would otherwise end the program without a word, and leave a temporary file. */
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
#ifdef M_MMAP_THRESHOLD
  /* Left to itself, glibc keeps the tables that a search has outgrown, which passes --max-memory.
   */
  (void)mallopt(M_MMAP_THRESHOLD, 256 * 1024);
#endif
  rf_installation_init(argv[0]);
  const RfExit status = dispatch(argc, argv);
  if (fflush(stdout) == 0 && !ferror(stdout))
    return (int)status;
  if (errno != EPIPE)
    rf_cli_message("error: cannot write the results: %s\n", g_strerror(errno));
  return RF_EXIT_BAD_INPUT;
}
