/* Output, errors, options' values, and the exploration that most commands start from. */
#include "app/cli/cli.h"
#include "core/base/files.h"
#include "core/formats/dialect.h"

#include <stdio.h>

/* A run keeps all of its states. */
enum { RF_LIMIT_RUN_STEPS = 1000000, RF_LIMIT_RUN_MIB = 768 };

G_GNUC_PRINTF(2, 0)
static void print_to(FILE *stream, const char *format, va_list args) {
  g_autofree char *text = g_strdup_vprintf(format, args);
  (void)fputs(text, stream);
}

void rf_cli_print(const char *format, ...) {
  va_list args;
  va_start(args, format);
  print_to(stdout, format, args);
  va_end(args);
}

void rf_cli_message(const char *format, ...) {
  va_list args;
  va_start(args, format);
  print_to(stderr, format, args);
  va_end(args);
}

void rf_cli_print_json(JsonBuilder *json) {
  g_autofree char *text = rf_json_finish(json);
  rf_cli_print("%s\n", text);
}

void rf_cli_print_notes(const RfModel *model) {
  for (guint i = 0; i < model->notes->len; i++) {
    const GError *note = model->notes->pdata[i];
    const RfPlace *place = &rf_error_details(note)->place;
    rf_cli_message("%s:%u:%u: note: %s\n", place->file, place->start.line, place->start.column,
                   note->message);
  }
}

RfExit rf_cli_fail(const GError *error) {
  g_autofree char *text = rf_error_format(error);
  rf_cli_message("%s", text);
  return g_error_matches(error, RF_ERROR, RF_ERROR_LIMIT) ? RF_EXIT_UNDECIDED : RF_EXIT_BAD_INPUT;
}

RfExit rf_cli_fail_all(const GPtrArray *errors) {
  RfExit status = RF_EXIT_UNDECIDED;
  for (guint i = 0; i < errors->len; i++)
    if (rf_cli_fail(errors->pdata[i]) == RF_EXIT_BAD_INPUT)
      status = RF_EXIT_BAD_INPUT;
  return status;
}

RfExit rf_cli_misuse(const RfCli *cli, const char *format, ...) {
  va_list args;
  va_start(args, format);
  g_autofree char *text = g_strdup_vprintf(format, args);
  va_end(args);
  rf_cli_message("error: %s\n  hint: see “ramify-cli %s --help”\n", text, cli->command->name);
  return RF_EXIT_BAD_INPUT;
}

gboolean rf_cli_read_count(const RfCli *cli, const char *option, const char *text, guint64 least,
                           guint64 most, guint64 *count) {
  if (text == NULL || g_ascii_string_to_unsigned(text, 10, least, most, count, NULL))
    return TRUE;
  rf_cli_misuse(
      cli, "%s takes a whole number from %" G_GUINT64_FORMAT " to %" G_GUINT64_FORMAT ", not “%s”",
      option, least, most, text);
  return FALSE;
}

gboolean rf_cli_read_choice(const RfCli *cli, const char *option, const char *text,
                            const char *const *choices, guint *choice) {
  for (guint i = 0; text != NULL && choices[i] != NULL; i++) {
    if (g_str_equal(text, choices[i])) {
      *choice = i;
      return TRUE;
    }
  }
  g_autofree char *list = g_strjoinv(", ", (GStrv)choices);
  if (text != NULL)
    rf_cli_misuse(cli, "%s takes one of %s, not “%s”", option, list, text);
  return text == NULL;
}

gboolean rf_cli_may_write(const RfCli *cli, const char *output) {
  if (output == NULL || !rf_same_file(output, cli->operands[0]))
    return TRUE;
  rf_cli_misuse(cli, "“%s” is the file being read, and would be lost", output);
  return FALSE;
}

/* An exploration goes on from where it was saved, unless the options ask for another process. */
static RfExploration *open_exploration(const RfCli *cli, guint engine, GPtrArray *errors) {
  g_auto(RfContents) contents = {0};
  if (!rf_contents_read_file(&contents, cli->operands[0], errors))
    return NULL;
  const RfExploration *saved = contents.exploration;
  RfSetup setup = saved != NULL ? saved->setup : (RfSetup){0};
  setup.process = cli->process != NULL ? g_intern_string(cli->process) : setup.process;
  setup.semantics = cli->semantics != NULL ? g_intern_string(cli->semantics) : setup.semantics;
  setup.engine = engine != RF_NONE ? (RfLayoutEngine)engine : setup.engine;
  if (saved == NULL || setup.process != saved->setup.process ||
      setup.semantics != saved->setup.semantics)
    return rf_exploration_new(saved != NULL ? rf_model_source(saved->model) : contents.source,
                              setup, errors);
  if (setup.engine != saved->setup.engine)
    rf_exploration_forget_spots(contents.exploration);
  contents.exploration->setup = setup;
  return g_steal_pointer(&contents.exploration);
}

static gsize bytes_of(const RfState *state) {
  return sizeof(RfState) + sizeof(RfStep) +
         state->n_locations * (sizeof(RfLocation) + 3 * sizeof(guint)) +
         state->n_edges * (sizeof(RfEdge) + sizeof(RfReason)) + state->n_reactions * sizeof(RfMove);
}

static gboolean take_steps(RfExploration *exploration, GStrv steps, guint64 n_random, guint64 seed,
                           GError **error) {
  for (gsize i = 0; steps != NULL && steps[i] != NULL; i++)
    if (!rf_exploration_fire_named(exploration, steps[i], error))
      return FALSE;
  g_autoptr(GRand) random = g_rand_new_with_seed((guint32)(seed ^ seed >> 32));
  gsize bytes = 0;
  for (guint64 i = 0; i < n_random && rf_exploration_now(exploration)->state->n_reactions > 0;
       i++) {
    bytes += bytes_of(rf_exploration_now(exploration)->state);
    if (i == RF_LIMIT_RUN_STEPS || bytes >> 20 >= RF_LIMIT_RUN_MIB)
      return rf_refuse(
          error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                              "after %" G_GUINT64_FORMAT
                              " reactions, the run has reached the limit of %d steps or %d MiB",
                              i, RF_LIMIT_RUN_STEPS, RF_LIMIT_RUN_MIB));
    if (!rf_exploration_fire_random(exploration, random, error))
      return FALSE;
  }
  return TRUE;
}

RfExploration *rf_cli_open_exploration(const RfCli *cli, guint engine, RfExit *status) {
  guint64 n_random = 0;
  guint64 seed = 0;
  *status = RF_EXIT_BAD_INPUT;
  if (!rf_cli_read_count(cli, "--random", cli->random, 0, G_MAXUINT64, &n_random) ||
      !rf_cli_read_count(cli, "--seed", cli->seed, 0, G_MAXUINT64, &seed))
    return NULL;
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(RfExploration) exploration = open_exploration(cli, engine, errors);
  GError *error = NULL;
  if (exploration != NULL)
    rf_cli_print_notes(exploration->model);
  if (exploration != NULL && !take_steps(exploration, cli->steps, n_random, seed, &error))
    g_ptr_array_add(errors, error);
  *status = errors->len > 0 ? rf_cli_fail_all(errors) : RF_EXIT_DONE;
  return errors->len > 0 ? NULL : g_steal_pointer(&exploration);
}

void rf_cli_print_steps(GStrv steps) {
  for (gsize i = 0; steps[i] != NULL; i++) {
    g_autofree char *quoted =
        strpbrk(steps[i], "[]()!?'") != NULL ? g_shell_quote(steps[i]) : g_strdup(steps[i]);
    rf_cli_print(" --step %s", quoted);
  }
  rf_cli_print(steps[0] != NULL ? "\n" : " no step at all\n");
}

RfModel *rf_cli_load(const RfCli *cli, const char *const *processes, RfSemantics *semantics,
                     RfExit *status) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  if (cli->process != NULL) {
    *status = rf_cli_misuse(cli, "this command does not take --process");
    return NULL;
  }
  g_autoptr(RfModel) model = rf_contents_read_file(&contents, cli->operands[0], errors)
                                 ? rf_model_load(contents.source, processes, errors)
                                 : NULL;
  *status = model == NULL ? rf_cli_fail_all(errors) : RF_EXIT_BAD_INPUT;
  if (model == NULL)
    return NULL;
  rf_cli_print_notes(model);
  *semantics = contents.exploration != NULL
                   ? rf_exploration_now(contents.exploration)->state->semantics
                   : model->semantics;
  return rf_cli_read_choice(cli, "--semantics", cli->semantics, RF_SEMANTICS_NAMES, semantics)
             ? g_steal_pointer(&model)
             : NULL;
}
