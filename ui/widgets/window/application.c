#include "ui/widgets/window/application.h"

#include "core/base/installation.h"
#include "core/formats/dialects.h"
#include "ui/document/open.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/model/drafts.h"
#include "ui/widgets/window/window.h"

#include <gtksourceview/gtksource.h>
#include <locale.h>
#include <signal.h>

void rf_application_prepare(const char *invoked_as) {
  rf_installation_init(invoked_as);
  g_autofree char *locales = rf_installation_find(RF_FOLDER_LOCALES, ".", ".");
  /* A helper that dies, or a file-size limit, is then an error to report rather than the end. */
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
  (void)setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, locales);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  g_set_application_name("Ramify");
}

static void follow_style(AdwApplication *application) {
  g_autofree char *style = g_settings_get_string(rf_settings(), "style");
  adw_style_manager_set_color_scheme(adw_application_get_style_manager(application),
                                     g_str_equal(style, "light")  ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                     : g_str_equal(style, "dark") ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                  : ADW_COLOR_SCHEME_DEFAULT);
}

static void on_startup(AdwApplication *application) {
  gtk_source_init();
  gtk_window_set_default_icon_name(RF_APP_ID);
  rf_window_add_accelerators(GTK_APPLICATION(application));
  rf_listen(rf_settings(), "changed::style", follow_style, application);
  follow_style(application);
}

static void on_shutdown(void) {
  rf_drafts_flush();
  rf_jobs_finish();
  g_settings_sync();
}

static int on_options(GApplication *application, GVariantDict *options) {
  const char *dialect = NULL;
  if (g_variant_dict_lookup(options, "dialect", "^&ay", &dialect) &&
      rf_dialect_find(dialect) == NULL) {
    g_auto(GStrv) names = rf_dialect_names();
    g_autofree char *list = g_strjoinv(", ", names);
    g_printerr(_("--dialect takes one of %s\n"), list);
    return 2;
  }
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("ramify %s\n", RF_VERSION);
  return 0;
}

static int on_command_line(GtkApplication *application, GApplicationCommandLine *command_line) {
  GVariantDict *options = g_application_command_line_get_options_dict(command_line);
  const char *process = NULL;
  const char *semantics = NULL;
  const char *dialect = NULL;
  g_autofree const char **files = NULL;
  g_autofree const char **consts = NULL;
  g_variant_dict_lookup(options, "const", "^a&ay", &consts);
  g_variant_dict_lookup(options, "process", "^&ay", &process);
  g_variant_dict_lookup(options, "semantics", "^&ay", &semantics);
  g_variant_dict_lookup(options, G_OPTION_REMAINING, "^a&ay", &files);
  g_variant_dict_lookup(options, "dialect", "^&ay", &dialect);
  const RfSetup setup = {g_intern_string(process), g_intern_string(semantics),
                         .dialect = g_intern_string(dialect), .consts = rf_join_consts(consts)};
  if (files == NULL)
    rf_window_start(rf_window_new(application), NULL, setup);
  for (gsize i = 0; files != NULL && files[i] != NULL; i++) {
    g_autoptr(GFile) file = g_application_command_line_create_file_for_arg(command_line, files[i]);
    rf_window_start(rf_window_new(application),
                    g_file_peek_path(file) != NULL ? g_file_peek_path(file) : files[i], setup);
  }
  return 0;
}

/* Each run is a process of its own, so one model that takes all memory cannot end the others. */
AdwApplication *rf_application_new(void) {
  static const GOptionEntry options[] = {
      {"process", 'p', 0, G_OPTION_ARG_FILENAME, NULL,
       N_("Any process expression, instead of Main"), "PROCESS"},
      {"semantics", 0, 0, G_OPTION_ARG_FILENAME, NULL, N_("vccts or ccts, instead of the file’s"),
       "NAME"},
      {"const", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, N_("Set a const of the model, as in n=8"),
       "NAME=VALUE"},
      {"dialect", 0, 0, G_OPTION_ARG_FILENAME, NULL, N_("Read the files in this dialect"), "NAME"},
      {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Print the version"), NULL},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_("[FILE…]")},
      {NULL}};
  AdwApplication *application =
      adw_application_new(RF_APP_ID, G_APPLICATION_NON_UNIQUE | G_APPLICATION_HANDLES_COMMAND_LINE);
  g_application_add_main_option_entries(G_APPLICATION(application), options);
  g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
  g_signal_connect(application, "shutdown", G_CALLBACK(on_shutdown), NULL);
  g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
  g_signal_connect(application, "command-line", G_CALLBACK(on_command_line), NULL);
  return application;
}
