/* `ramify-cli convert`: another tool's file, in Ramify's language. */
#include "core/formats/convert.h"
#include "app/cli/cli.h"

static char *output;

static const GOptionEntry OPTIONS[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
                                        "The file to write, instead of standard output", "FILE"},
                                       {NULL}};

static RfExit run(RfCli *cli) {
  RfExit status = RF_EXIT_BAD_INPUT;
  RfSemantics semantics;
  if (!rf_cli_may_write(cli, output))
    return status;
  g_autoptr(RfModel) model = rf_cli_load(cli, NULL, &semantics, &status);
  if (model == NULL)
    return status;
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autofree char *text =
      rf_convert(rf_model_source(model), RF_SEMANTICS_NAMES[semantics], NULL, NULL, errors);
  if (text == NULL)
    return rf_cli_fail_all(errors);
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(GError) error = NULL;
  return rf_cli_write(output != NULL ? output : "-", bytes, &error) ? RF_EXIT_DONE
                                                                    : rf_cli_fail(error);
}

const RfCommand RF_COMMAND_CONVERT = {
    "convert", "FILE",  1,   "Write a model of another dialect as .vccts",
    FALSE,     OPTIONS, run, .refuses_process = TRUE};
