/* `ramify-cli show`: one state, with its moves and barbs. */
#include "app/cli/cli.h"
#include "core/semantics/census.h"

static GStrv expressions;

static const GOptionEntry OPTIONS[] = {
    {"eval", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &expressions,
     "Print a value in that state, such as count(Done) (repeatable)", "EXPR"},
    {NULL}};

static GStrv evaluate_all(const RfState *state, GError **error) {
  g_auto(GStrv) values = g_new0(char *, (expressions != NULL ? g_strv_length(expressions) : 0) + 1);
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  for (guint i = 0; expressions != NULL && expressions[i] != NULL; i++) {
    const RfSource *text = rf_model_keep_text(state->model, "--eval", expressions[i], error);
    const RfExpr *expr =
        text != NULL
            ? rf_model_read_question(state->model, (RfSpan){text, 0, text->length}, patterns, error)
            : NULL;
    const RfValue *value = expr != NULL ? rf_state_evaluate(state, expr, error) : NULL;
    if (value == NULL)
      return NULL;
    values[i] = rf_value_to_string(value);
  }
  return g_steal_pointer(&values);
}

static RfExit run(RfCli *cli) {
  RfExit status = RF_EXIT_DONE;
  g_autoptr(RfExploration) exploration = rf_cli_open_exploration(cli, RF_NONE, &status);
  if (exploration == NULL)
    return status;
  const RfState *state = rf_exploration_now(exploration)->state;
  g_autoptr(JsonBuilder) json = rf_json_new();
  g_autoptr(GError) error = NULL;
  g_auto(GStrv) values = evaluate_all(state, &error);
  if (values == NULL || !(cli->json ? rf_report_state_json(json, state, &error)
                                    : rf_report_state_text(state, &error)))
    return rf_cli_fail(error);
  if (expressions != NULL)
    rf_json_strings(json, "values", values);
  if (cli->json)
    rf_cli_print_json(json);
  for (guint i = 0; !cli->json && values[i] != NULL; i++)
    rf_cli_print("%s  %s is %s\n", i == 0 ? "values\n" : "", expressions[i], values[i]);
  return RF_EXIT_DONE;
}

const RfCommand RF_COMMAND_SHOW = {
    "show", "FILE", 1, "Print a state: its locations, edges, moves and barbs", TRUE, OPTIONS, run};
