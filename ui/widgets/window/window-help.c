/* The tutorial, and the About window. */
#include "core/base/error.h"
#include "core/base/installation.h"
#include "ui/widgets/window/window-private.h"

void rf_window_show_tutorial(RfWindow *self) {
  g_autofree char *found =
      rf_installation_find(RF_FOLDER_DATA, "docs/tutorial.md", "doc/ramify/docs/tutorial.md");
  g_autoptr(GFile) file = g_file_new_for_path(found);
  g_autofree char *uri = g_file_get_uri(file);
  if (g_app_info_launch_default_for_uri(uri, NULL, NULL))
    return;
  g_autofree char *path = g_file_get_parse_name(file);
  g_autoptr(GError) error = rf_error_new(
      RF_ERROR_INPUT, RF_NOWHERE, _("no program here opens Markdown; the tutorial is in %s"), path);
  rf_show_error(GTK_WIDGET(self), _("The Tutorial Cannot Be Opened"), error);
}

void rf_window_show_about(RfWindow *self) {
  adw_show_about_window(
      GTK_WINDOW(self), "application-name", "Ramify", "application-icon", RF_APP_ID, "version",
      RF_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
      _("A visualiser and workbench for value-passing CCS for trees, the calculus of Liu, Ehrhard "
        "and Jiang’s “A Fully Abstract Semantics for Value-passing CCS for Trees”."),
      "translator-credits", _("translator-credits"), NULL);
}
