/* Saving and closing, so that no unsaved work is lost on the way. */
#include "core/base/error.h"
#include "ui/document/ramify-file.h"
#include "ui/widgets/window/window-private.h"

static const char *const SAVED[] = {"*.vccts", "*" RF_EXPLORATION_ENDING, NULL};

enum { KEPT_RECENT = 10 };

void rf_window_remember(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
  g_auto(GStrv) old = g_settings_get_strv(rf_settings(), "recent-files");
  const char *recent[KEPT_RECENT + 1] = {uri};
  for (gsize i = 0, kept = 1; old[i] != NULL && kept < KEPT_RECENT; i++)
    if (!g_str_equal(old[i], uri))
      recent[kept++] = old[i];
  g_settings_set_strv(rf_settings(), "recent-files", recent);
}

static void proceed(RfWindow *self, gboolean go_on) {
  const RfProceedFunc waiting = self->proceed;
  g_autofree char *argument = g_steal_pointer(&self->proceed_argument);
  self->proceed = NULL;
  if (go_on && waiting != NULL)
    waiting(self, argument);
}

static void save_as(RfWindow *self);

static void on_failure_answered(RfWindow *self, const char *response) {
  if (g_str_equal(response, "elsewhere"))
    save_as(self);
  else
    proceed(self, FALSE);
}

static void on_save_failed(RfWindow *self, const GError *error) {
  AdwMessageDialog *dialog = rf_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
  adw_message_dialog_add_response(dialog, "elsewhere", _("Save _Elsewhere…"));
  rf_listen(dialog, "response", on_failure_answered, self);
}

static void ask_or_proceed(RfWindow *self);

static void on_saved(RfWindow *self, const char *path) {
  rf_window_remember(path);
  gtk_widget_hide(self->banner);
  ask_or_proceed(self);
}

static void save_to(gpointer data, const char *path) {
  RfWindow *self = data;
  if (path != NULL)
    rf_document_save(self->document, path);
  else
    proceed(self, FALSE);
}

static void save_as(RfWindow *self) {
  const char *name = rf_document_name(self->document);
  g_autofree char *own = g_strconcat("*.", rf_source_ending_of(name), NULL);
  rf_choose_file(GTK_WIDGET(self), _("Save As"), name, rf_document_path(self->document),
                 (const char *const[]){SAVED[0], SAVED[1], own, NULL}, save_to);
}

static void save(RfWindow *self) {
  if (rf_lectern_scene(self->lectern) != NULL && self->proceed == NULL &&
      !rf_document_is_unsaved(self->document)) {
    g_action_group_activate_action(G_ACTION_GROUP(self), "save-lecture", NULL);
    return;
  }
  if (rf_document_path(self->document) != NULL)
    save_to(self, rf_document_path(self->document));
  else
    save_as(self);
}

static void on_copied(RfWindow *self, const char *path) {
  rf_window_remember(path);
  rf_toast(GTK_WIDGET(self), _("Saved the model, its history and the cards’ places"));
  ask_or_proceed(self);
}

static void on_copy_failed(RfWindow *self, const GError *error) {
  rf_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
  proceed(self, FALSE);
}

static void save_exploration_to(gpointer self, const char *path) {
  if (path != NULL)
    rf_document_save_exploration(((RfWindow *)self)->document, path);
}

static void save_exploration(RfWindow *self) {
  g_autofree char *stem = rf_window_stem(self);
  g_autofree char *name = g_strconcat(stem, RF_EXPLORATION_ENDING, NULL);
  rf_choose_file(GTK_WIDGET(self), _("Save Exploration"), name, rf_document_path(self->document),
                 SAVED + 1, save_exploration_to);
}

static void on_answer(RfWindow *self, const char *response) {
  if (g_str_equal(response, "save"))
    save(self);
  else
    proceed(self, g_str_equal(response, "discard"));
}

/* What waits to proceed also waits for a save that is under way. */
static void ask_or_proceed(RfWindow *self) {
  if (self->proceed == NULL || rf_document_is_saving(self->document))
    return;
  if (!rf_document_is_unsaved(self->document)) {
    proceed(self, TRUE);
    return;
  }
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save Changes?"), NULL));
  adw_message_dialog_format_body(dialog,
                                 _("“%s” has changes that will be lost unless they are saved."),
                                 rf_document_name(self->document));
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  rf_listen(dialog, "response", on_answer, self);
  gtk_window_present(GTK_WINDOW(dialog));
}

void rf_window_when_saved(RfWindow *self, RfProceedFunc then, const char *argument) {
  if (self->proceed != NULL)
    return;
  self->proceed = then;
  self->proceed_argument = g_strdup(argument);
  ask_or_proceed(self);
}

static gboolean destroy_window(gpointer window) {
  gtk_window_destroy(window);
  return G_SOURCE_REMOVE;
}

static void close_now(RfWindow *self, const char *unused) {
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(rf_settings(), "window-size", "(ii)", width, height);
  rf_document_close(self->document);
  rf_lectern_open(self->lectern, NULL, NULL, NULL);
  /* A dialog that asked about saving is still using its parent. */
  gtk_widget_hide(GTK_WIDGET(self));
  g_idle_add_full(G_PRIORITY_DEFAULT, destroy_window, g_object_ref(self), g_object_unref);
}

static gboolean on_close_request(RfWindow *self) {
  rf_window_when_saved(self, close_now, NULL);
  return GDK_EVENT_STOP;
}

static void on_draft_failed(RfWindow *self) {
  rf_window_show_banner(self, _("No draft can be kept on disk, so save your work soon."), _("Save"),
                        "win.save");
}

void rf_window_init_saving(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"save", save}, {"save-as", save_as}, {"save-exploration", save_exploration}};
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
  rf_listen(self->document, "saved", on_saved, self);
  rf_listen(self->document, "copied", on_copied, self);
  rf_listen(self->document, "save-failed", on_save_failed, self);
  rf_listen(self->document, "copy-failed", on_copy_failed, self);
  rf_listen(self->document, "draft-failed", on_draft_failed, self);
}
