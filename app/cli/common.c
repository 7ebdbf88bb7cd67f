/* Output, errors, and the values of options. */
#include "app/cli/cli.h"
#include "core/formats/dialects.h"

G_GNUC_PRINTF(2, 0)
static void print_to(gboolean is_result, const char *format, va_list args) {
  g_autofree char *text = g_strdup_vprintf(format, args);
  rf_monitor_print(is_result, text);
}

void rf_cli_print(const char *format, ...) {
  va_list args;
  va_start(args, format);
  print_to(TRUE, format, args);
  va_end(args);
}

void rf_cli_message(const char *format, ...) {
  va_list args;
  va_start(args, format);
  print_to(FALSE, format, args);
  va_end(args);
}

void rf_cli_print_json(JsonBuilder *json) {
  g_autofree char *text = rf_json_finish(json);
  rf_cli_print("%s\n", text);
}

void rf_cli_warn(const GPtrArray *warnings) {
  for (guint i = 0; i < warnings->len; i++)
    rf_cli_message("warning: %s\n", (const char *)warnings->pdata[i]);
}

void rf_cli_print_notes(const RfCli *cli, const RfModel *model) {
  g_auto(GStrv) guesses =
      rf_model_list_guesses(model, model->asked->len == 0 && !cli->command->runs_nothing);
  for (gsize i = 0; guesses[i] != NULL && !cli->json; i++)
    rf_cli_message("note: %s\n", guesses[i]);
  for (guint i = 0; i < model->notes->len; i++) {
    const GError *note = model->notes->pdata[i];
    const RfPlace *place = &rf_error_details(note)->place;
    rf_cli_message("%s:%u:%u: note: %s\n", place->file, place->start.line, place->start.column,
                   note->message);
    if (rf_error_details(note)->hint != NULL)
      rf_cli_message("  hint: %s\n", rf_error_details(note)->hint);
  }
}

RfExit rf_cli_fail(const GError *error) {
  g_autoptr(GError) out_of_memory =
      g_error_matches(error, RF_ERROR, RF_ERROR_LIMIT) ? rf_monitor_out_of_memory() : NULL;
  g_autofree char *text = rf_error_format(out_of_memory != NULL ? out_of_memory : error);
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

const char *rf_cli_describe_choices(const char *const *choices) {
  g_autoptr(GString) text = g_string_append(g_string_new(choices[0]), " (the default)");
  for (gsize i = 1; choices[i] != NULL; i++)
    g_string_append_printf(text, "%s%s", choices[i + 1] != NULL ? ", " : " or ", choices[i]);
  return g_intern_string(text->str);
}

void rf_cli_print_steps(GStrv steps) {
  for (gsize i = 0; steps[i] != NULL; i++) {
    g_autofree char *quoted = strpbrk(steps[i], " \t!\"#$&'()*;<>?[\\]^`{|}~") != NULL
                                  ? g_shell_quote(steps[i])
                                  : g_strdup(steps[i]);
    rf_cli_print(" --step %s", quoted);
  }
  rf_cli_print(steps[0] != NULL ? "\n" : " no step at all\n");
}
