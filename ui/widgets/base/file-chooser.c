/* Asks the user for a file to open or to save. */
#include "ui/widgets/base/common.h"

typedef struct {
  GWeakRef self;
  RfChosenFunc chosen;
} Request;

static void on_response(GtkNativeDialog *dialog, int response, Request *request) {
  g_autoptr(GtkWidget) self = g_weak_ref_get(&request->self);
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
  if (self != NULL)
    request->chosen(self, file != NULL ? g_file_peek_path(file) : NULL);
  g_weak_ref_clear(&request->self);
  g_free(request);
  g_object_unref(dialog);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *const *patterns) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, name);
  for (; *patterns != NULL; patterns++)
    gtk_file_filter_add_pattern(filter, *patterns);
  gtk_file_chooser_add_filter(chooser, filter);
}

void rf_choose_file(GtkWidget *self, const char *title, const char *name, const char *near,
                    const char *const *patterns, RfChosenFunc chosen) {
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
      title, GTK_WINDOW(gtk_widget_get_root(self)),
      name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
      name != NULL ? _("_Save") : _("_Open"), _("_Cancel"));
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
  g_autofree char *listed = g_strjoinv(", ", (GStrv)patterns);
  add_filter(chooser, listed, patterns);
  add_filter(chooser, _("All files"), (const char *const[]){"*", NULL});
  g_autofree char *folder_path = near != NULL ? g_path_get_dirname(near) : g_get_current_dir();
  g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
  gtk_file_chooser_set_current_folder(chooser, folder, NULL);
  if (name != NULL)
    gtk_file_chooser_set_current_name(chooser, name);
  Request *request = g_new0(Request, 1);
  g_weak_ref_init(&request->self, self);
  request->chosen = chosen;
  g_signal_connect(dialog, "response", G_CALLBACK(on_response), request);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}
