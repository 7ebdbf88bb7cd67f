/* The file that a command is given, as the common options have it run. */
#include "app/cli/cli.h"
#include "core/base/files.h"
#include "core/base/words.h"
#include "core/formats/dialects.h"
#include "core/formats/hide.h"

#include <errno.h>

/* A run keeps all of its states. */
enum { RF_LIMIT_RUN_STEPS = 1000000, RF_LIMIT_RUN_MIB = 768 };

gboolean rf_cli_may_write(const RfCli *cli, const char *output) {
  if (output != NULL && !g_str_equal(output, "-"))
    rf_monitor_ignore_output();
  g_autofree char *folder = output != NULL ? g_path_get_dirname(output) : NULL;
  if (folder != NULL && !g_file_test(folder, G_FILE_TEST_EXISTS)) {
    g_autofree char *name = g_utf8_make_valid(output, -1);
    rf_cli_message("error: cannot write %s: %s\n", name, g_strerror(ENOENT));
    return FALSE;
  }
  if (output == NULL || !rf_same_file(output, cli->operands[0]))
    return TRUE;
  rf_cli_misuse(cli, "“%s” is the file being read, and would be lost", output);
  return FALSE;
}

gboolean rf_cli_write(const char *path, GBytes *bytes, GError **error) {
  rf_monitor_ignore_output();
  rf_monitor_hush(TRUE);
  return rf_write_file(path, bytes, error);
}

static void hide(const RfCli *cli, RfModel *model) {
  if (cli->hidden == NULL || model == NULL)
    return;
  g_autofree char *all = g_strjoinv(",", cli->hidden);
  g_autoptr(GPtrArray) names = rf_split_outside_brackets(all, ',');
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(names, NULL);
  rf_model_hide(model, (const char *const *)names->pdata, warnings);
  rf_cli_warn(warnings);
}

static gboolean open_path(const RfCli *cli, const char *path, RfInput *input, GPtrArray *errors) {
  const RfSetup wanted = {g_intern_string(cli->process), g_intern_string(cli->semantics)};
  rf_monitor_hush(g_str_equal(path, "-"));
  const gboolean is_read = rf_contents_read_file(&input->contents, path, errors);
  rf_monitor_hush(FALSE);
  if (!is_read)
    return FALSE;
  rf_contents_choose_dialect(&input->contents, cli->dialect);
  rf_contents_choose_silent(&input->contents, cli->silent);
  rf_contents_set_consts(&input->contents, rf_join_consts((const char *const *)cli->consts));
  input->setup = rf_contents_setup(&input->contents, wanted);
  if (input->contents.typed != NULL)
    rf_cli_message("note: %s also holds later text that never ran; its last model is used\n",
                   input->contents.source->name);
  return TRUE;
}

gboolean rf_cli_open(const RfCli *cli, RfInput *input, GPtrArray *errors) {
  return open_path(cli, cli->operands[0], input, errors);
}

RfSemantics rf_cli_prepare_model(const RfCli *cli, const RfInput *input, RfModel *model) {
  RfSemantics semantics = model->semantics;
  hide(cli, model);
  if (input->setup.semantics != NULL)
    rf_semantics_from_name(input->setup.semantics, &semantics);
  return semantics;
}

RfModel *rf_cli_input_model(const RfCli *cli, const RfInput *input, const char *const *processes,
                            RfSemantics *semantics, GPtrArray *errors) {
  RfModel *model = rf_model_load(input->contents.source, processes, errors);
  if (model != NULL)
    *semantics = rf_cli_prepare_model(cli, input, model);
  return model;
}

RfModel *rf_cli_load(const RfCli *cli, const char *const *processes, RfSemantics *semantics,
                     RfExit *status) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfInput) input = {0};
  RfModel *model = rf_cli_open(cli, &input, errors)
                       ? rf_cli_input_model(cli, &input, processes, semantics, errors)
                       : NULL;
  *status = model == NULL ? rf_cli_fail_all(errors) : RF_EXIT_DONE;
  if (model != NULL)
    rf_cli_print_notes(cli, model);
  return model;
}

RfModel *rf_cli_load_two(const RfCli *cli, const char *const paths[2],
                         const char *const processes[2], RfSemantics *semantics, RfExit *status) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfInput) first = {0};
  g_auto(RfInput) second = {0};
  g_autoptr(GPtrArray) guesses = g_ptr_array_new_with_free_func(g_free);
  RfModel *model = NULL;
  if (open_path(cli, paths[0], &first, errors) && open_path(cli, paths[1], &second, errors))
    model = rf_model_load_two(
        (RfSource *const[]){first.contents.source, second.contents.source},
        (const char *const[]){processes[0] != NULL ? processes[0] : first.setup.process,
                              processes[1] != NULL ? processes[1] : second.setup.process},
        guesses, errors);
  *status = model == NULL ? rf_cli_fail_all(errors) : RF_EXIT_DONE;
  if (model == NULL)
    return NULL;
  hide(cli, model);
  *semantics = model->semantics;
  if (first.setup.semantics != NULL)
    rf_semantics_from_name(first.setup.semantics, semantics);
  for (guint i = 0; i < guesses->len && !cli->json; i++)
    rf_cli_message("note: %s\n", (const char *)guesses->pdata[i]);
  rf_cli_print_notes(cli, model);
  return model;
}

/* An exploration goes on from where it was saved, unless the options ask for another process. */
static RfExploration *open_exploration(const RfCli *cli, guint engine, GPtrArray *errors) {
  g_auto(RfInput) input = {0};
  if (!rf_cli_open(cli, &input, errors))
    return NULL;
  RfExploration *saved = rf_contents_runs(&input.contents, input.setup);
  input.setup.engine = engine != RF_NONE ? (RfLayoutEngine)engine : input.setup.engine;
  if (saved == NULL)
    return rf_exploration_new(input.contents.source, input.setup, errors);
  if (input.setup.engine != saved->setup.engine)
    rf_exploration_forget_spots(saved);
  saved->setup = input.setup;
  return rf_exploration_ref(saved);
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
  g_autoptr(GRand) random = g_rand_new_with_seed(rf_high_half(seed) ^ rf_low_half(seed));
  gsize bytes = 0;
  for (guint64 i = 0; i < n_random && rf_exploration_now(exploration)->state->n_reactions > 0;
       i++) {
    bytes += bytes_of(rf_exploration_now(exploration)->state);
    if (i == RF_LIMIT_RUN_STEPS || bytes / RF_MIB >= RF_LIMIT_RUN_MIB)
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
  if (exploration != NULL) {
    rf_cli_print_notes(cli, exploration->model);
    hide(cli, exploration->model);
  }
  if (exploration != NULL && !take_steps(exploration, cli->steps, n_random, seed, &error))
    g_ptr_array_add(errors, error);
  *status = errors->len > 0 ? rf_cli_fail_all(errors) : RF_EXIT_DONE;
  return errors->len > 0 ? NULL : g_steal_pointer(&exploration);
}
