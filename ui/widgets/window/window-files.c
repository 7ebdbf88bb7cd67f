/* Opening, saving and closing, so that no unsaved work is lost on the way. */
#include "core/base/error.h"
#include "core/import/convert.h"
#include "ui/diagram/story/exploration.h"
#include "ui/widgets/gallery/examples.h"
#include "ui/widgets/window/window-private.h"

enum { KEPT_RECENT = 10 };

static const char *const OPENED[] = {
    "*.vccts", "*" RF_EXPLORATION_ENDING, "*.ccs", "*.caal", "*.cwb", "*.timbuk", "*.txt", NULL};
static const char *const SAVED[] = {"*.vccts", "*" RF_EXPLORATION_ENDING, NULL};

char *rf_window_stem(const RfWindow *self) {
  const char *name = rf_document_name(self->document);
  const char *dot = strrchr(name, '.');
  return g_strndup(name, dot != NULL && dot > name ? (gsize)(dot - name) : strlen(name));
}

/* Recent files */

static void remember(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
  g_auto(GStrv) old = g_settings_get_strv(rf_settings(), "recent-files");
  const char *recent[KEPT_RECENT + 1] = {uri};
  for (gsize i = 0, kept = 1; old[i] != NULL && kept < KEPT_RECENT; i++)
    if (!g_str_equal(old[i], uri))
      recent[kept++] = old[i];
  g_settings_set_strv(rf_settings(), "recent-files", recent);
}

static void list_recent(RfWindow *self) {
  g_auto(GStrv) uris = g_settings_get_strv(rf_settings(), "recent-files");
  g_autoptr(GMenu) menu = g_menu_new();
  for (gsize i = 0; uris[i] != NULL; i++) {
    g_autoptr(GFile) file = g_file_new_for_uri(uris[i]);
    g_autofree char *place = g_file_get_parse_name(file);
    g_autoptr(GString) label =
        g_string_new(strrchr(place, '/') != NULL ? strrchr(place, '/') + 1 : place);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-uri", "s", uris[i]);
    g_menu_append_item(menu, item);
  }
  adw_split_button_set_menu_model(self->open_button, uris[0] != NULL ? G_MENU_MODEL(menu) : NULL);
}

/* Saving */

static void proceed(RfWindow *self, gboolean go_on) {
  const RfProceedFunc waiting = self->proceed;
  g_autofree char *argument = g_steal_pointer(&self->proceed_argument);
  self->proceed = NULL;
  if (go_on && waiting != NULL)
    waiting(self, argument);
}

static void save_to(gpointer data, const char *path) {
  RfWindow *self = data;
  g_autoptr(GError) error = NULL;
  const gboolean saved = path != NULL && rf_document_save(self->document, path, &error);
  if (error != NULL)
    rf_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
  if (saved) {
    remember(rf_document_path(self->document));
    gtk_widget_hide(self->banner);
  }
  proceed(self, saved);
}

static void save_as(RfWindow *self) {
  rf_choose_file(GTK_WIDGET(self), _("Save As"), rf_document_name(self->document),
                 rf_document_path(self->document), SAVED, save_to);
}

static void save(RfWindow *self) {
  if (rf_document_path(self->document) != NULL)
    save_to(self, rf_document_path(self->document));
  else
    save_as(self);
}

static void save_exploration_to(gpointer data, const char *path) {
  RfWindow *self = data;
  g_autoptr(GError) error = NULL;
  if (path == NULL)
    return;
  if (!rf_document_save_exploration(self->document, path, &error)) {
    rf_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
    return;
  }
  remember(path);
  rf_toast(GTK_WIDGET(self), _("Saved the model, its history and the cards’ places"));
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

void rf_window_when_saved(RfWindow *self, RfProceedFunc then, const char *argument) {
  if (self->proceed != NULL)
    return;
  self->proceed = then;
  self->proceed_argument = g_strdup(argument);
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

/* Opening */

static void open_path(RfWindow *self, const char *path) {
  gtk_widget_hide(self->banner);
  rf_document_open_file(self->document, path, (RfSetup){0});
}

static void on_file_chosen(gpointer self, const char *path) {
  if (path != NULL)
    rf_window_when_saved(self, open_path, path);
}

static void choose_and_open(RfWindow *self) {
  rf_choose_file(GTK_WIDGET(self), _("Open"), NULL, rf_document_path(self->document), OPENED,
                 on_file_chosen);
}

static void on_open_uri(GSimpleAction *action, GVariant *uri, gpointer self) {
  g_autofree char *path = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
  on_file_chosen(self, path);
}

static gboolean on_drop(RfWindow *self, const GValue *value) {
  const char *path = g_file_peek_path(g_value_get_object(value));
  on_file_chosen(self, path);
  return path != NULL;
}

static void open_example(RfWindow *self, const char *file) {
  for (const RfExample *example = RF_EXAMPLES; example->file != NULL; example++) {
    if (!g_str_equal(example->file, file))
      continue;
    g_autoptr(GBytes) text = rf_example_text(example);
    rf_document_open_text(self->document, file, g_bytes_get_data(text, NULL),
                          (RfSetup){g_intern_string(example->process)});
    rf_window_focus_picture(self);
  }
}

static void on_open_example(GSimpleAction *action, GVariant *file, gpointer self) {
  rf_window_when_saved(self, open_example, g_variant_get_string(file, NULL));
}

static void open_new(RfWindow *self, const char *unused) {
  g_autofree char *name = g_strconcat(_("untitled"), ".vccts", NULL);
  g_autofree char *text = g_strdup_printf(
      "# %s\nMain = graph {\n  1: 'f(1).(*, *);\n  2: f(x).('g(x).*, *);\n  1 -- 2;\n};\n",
      _("'f(1) sends, f(x) receives; the children follow the dot."));
  rf_document_open_text(self->document, name, text, (RfSetup){0});
  rf_window_set(self, "editor", TRUE);
  rf_editor_focus(self->editor);
}

static void new_model(RfWindow *self) {
  rf_window_when_saved(self, open_new, NULL);
}

static void open_converted(RfWindow *self, const char *unused) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autofree char *text = rf_convert(rf_simulator_source(self->simulator), NULL, NULL, errors);
  g_autofree char *stem = rf_window_stem(self);
  g_autofree char *name = g_strconcat(stem, ".vccts", NULL);
  if (text == NULL) {
    rf_show_errors(GTK_WIDGET(self), _("That Cannot Be Done"), errors);
    return;
  }
  rf_document_open_text(self->document, name, text, (RfSetup){0});
  rf_window_set(self, "editor", TRUE);
}

static void convert(RfWindow *self) {
  rf_window_when_saved(self, open_converted, NULL);
}

static void on_opened(RfWindow *self) {
  if (rf_document_path(self->document) != NULL)
    remember(rf_document_path(self->document));
  if (!rf_document_is_unsaved(self->document))
    return;
  rf_window_set(self, "editor", TRUE);
  rf_window_show_banner(self, _("Ramify ended before this work was saved, and has recovered it."),
                        _("Discard Changes"), "win.revert");
}

static void on_open_failed(RfWindow *self, const GPtrArray *errors) {
  if (rf_document_name(self->document) == NULL)
    rf_window_set(self, "gallery", TRUE);
  rf_show_errors(GTK_WIDGET(self), _("Could Not Open the File"), errors);
}

static void on_conflict(RfWindow *self) {
  rf_window_show_banner(self, _("The file has changed on disk, and you have unsaved changes here."),
                        _("Discard Mine and Reload"), "win.revert");
}

static void revert(RfWindow *self) {
  gtk_widget_hide(self->banner);
  if (rf_document_path(self->document) != NULL) {
    rf_document_reload(self->document);
  } else {
    rf_document_close(self->document);
    rf_window_set(self, "gallery", TRUE);
  }
}

static void recover_in_new_window(RfWindow *self) {
  RfWindow *other = rf_window_new(gtk_window_get_application(GTK_WINDOW(self)));
  gtk_widget_hide(self->banner);
  rf_window_start(other, NULL, (RfSetup){0});
}

void rf_window_start(RfWindow *self, const char *path, RfSetup setup) {
  g_autofree char *absolute = path != NULL ? g_canonicalize_filename(path, NULL) : NULL;
  RfDraft *draft = rf_draft_adopt(absolute);
  if (draft != NULL)
    rf_document_recover(self->document, draft);
  else if (path != NULL)
    rf_document_open_file(self->document, path, setup);
  rf_window_set(self, "gallery", draft == NULL && path == NULL);
  rf_window_focus_picture(self);
  if (draft == NULL && path != NULL && (draft = rf_draft_adopt(NULL)) != NULL) {
    rf_window_show_banner(self, _("Ramify ended before other work was saved."), _("Recover It"),
                          "win.recover");
    rf_draft_leave(draft);
  }
  gtk_window_present(GTK_WINDOW(self));
}

/* Closing */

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
  /* A dialog that asked about saving is still using its parent. */
  gtk_widget_hide(GTK_WIDGET(self));
  g_idle_add_full(G_PRIORITY_DEFAULT, destroy_window, g_object_ref(self), g_object_unref);
}

static gboolean on_close_request(RfWindow *self) {
  rf_window_when_saved(self, close_now, NULL);
  return GDK_EVENT_STOP;
}

void rf_window_init_files(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"new", new_model},
      {"open", choose_and_open},
      {"save", save},
      {"save-as", save_as},
      {"save-exploration", save_exploration},
      {"convert", convert},
      {"revert", revert},
      {"recover", recover_in_new_window},
  };
  static const GActionEntry entries[] = {{"open-uri", on_open_uri, "s"},
                                         {"open-example", on_open_example, "s"}};
  GtkEventController *drop =
      GTK_EVENT_CONTROLLER(gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY));
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  /* Before the editor, which would paste the file's name. */
  gtk_event_controller_set_propagation_phase(drop, GTK_PHASE_CAPTURE);
  rf_listen(drop, "drop", on_drop, self);
  gtk_widget_add_controller(GTK_WIDGET(self), drop);
  g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
  rf_listen(self->document, "opened", on_opened, self);
  rf_listen(self->document, "open-failed", on_open_failed, self);
  rf_listen(self->document, "conflict", on_conflict, self);
  rf_listen(rf_settings(), "changed::recent-files", list_recent, self);
  list_recent(self);
}
