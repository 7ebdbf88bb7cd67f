/* `ramify-cli convert`: another tool's file, in Ramify's language. */
#include "core/formats/convert.h"
#include "app/cli/cli.h"
#include "ui/document/dot-graph.h"

static char *output;

static const GOptionEntry OPTIONS[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
                                        "The file to write, instead of standard output", "FILE"},
                                       {NULL}};

static char *convert(const RfCli *cli, GPtrArray *errors) {
  g_auto(RfInput) input = {0};
  if (!rf_cli_open(cli, &input, errors))
    return NULL;
  if (cli->dialect == NULL && rf_source_is_dot(input.contents.source)) {
    GError *error = NULL;
    char *text = rf_convert_dot(input.contents.source, &error);
    if (text == NULL)
      g_ptr_array_add(errors, error);
    return text;
  }
  RfSemantics semantics;
  g_autoptr(RfModel) model = rf_cli_input_model(cli, &input, NULL, &semantics, errors);
  if (model == NULL)
    return NULL;
  rf_cli_print_notes(cli, model);
  return rf_convert(rf_model_source(model), RF_SEMANTICS_NAMES[semantics], NULL, NULL, errors);
}

static RfExit run(RfCli *cli) {
  if (!rf_cli_may_write(cli, output))
    return RF_EXIT_BAD_INPUT;
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autofree char *text = convert(cli, errors);
  if (text == NULL)
    return rf_cli_fail_all(errors);
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GError) error = NULL;
  return rf_cli_write(output != NULL ? output : "-", bytes, &error) ? RF_EXIT_DONE
                                                                    : rf_cli_fail(error);
}

const RfCommand RF_COMMAND_CONVERT = {
    "convert", "FILE",  1,   "Write a model of another dialect, or a .dot graph, as .vccts",
    FALSE,     OPTIONS, run, .refuses_process = TRUE};
