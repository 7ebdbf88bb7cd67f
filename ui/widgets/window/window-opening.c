/* Opening files, examples and drafts, and the list of recent files. */
#include "core/base/error.h"
#include "core/formats/convert.h"
#include "core/formats/dialects.h"
#include "ui/document/ramify-file.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/gallery/examples.h"
#include "ui/widgets/window/window-private.h"

/* Recent files */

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
  g_menu_remove_all(self->recent);
  g_menu_append_section(self->recent, NULL, G_MENU_MODEL(menu));
  adw_split_button_set_menu_model(self->open_button, uris[0] != NULL ? G_MENU_MODEL(menu) : NULL);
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
  g_autoptr(GPtrArray) patterns = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++)
    for (gsize i = 0; dialect->endings[i] != NULL; i++)
      if (rf_dialect_for_ending(dialect->endings[i]) == dialect)
        g_ptr_array_add(patterns, g_strconcat("*.", dialect->endings[i], NULL));
  g_ptr_array_add(patterns, g_strdup("*" RF_EXPLORATION_ENDING));
  g_ptr_array_add(patterns, g_strdup("*.txt"));
  rf_choose_file(GTK_WIDGET(self), _("Open"), NULL, rf_document_path(self->document),
                 (const char *const *)patterns->pdata, on_file_chosen);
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

static void open_new(RfWindow *self, const char *ending) {
  g_autofree char *name = g_strconcat(_("untitled"), ending, NULL);
  g_autofree char *text =
      g_str_equal(ending, ".ccs")
          ? g_strdup_printf(
                "* %s\nMachine = coin.'tea.Machine;\nStudent = 'coin.tea.'study.Student;\n\nMain = "
                "(Machine | Student) \\ {coin, tea};\n",
                _("'coin sends, and coin receives."))
          : g_strdup_printf("# %s\nMain = graph {\n  1: 'f(1).(*, *);\n  2: f(x).('g(x).*, *);\n  "
                            "1 -- 2;\n};\n",
                            _("'f(1) sends, and f(x) receives."));
  rf_document_open_text(self->document, name, text, (RfSetup){0});
  rf_window_set(self, "editor", TRUE);
  rf_editor_focus(self->editor);
}

static void new_model(RfWindow *self) {
  rf_window_when_saved(self, open_new, ".vccts");
}

static void new_ccs_model(RfWindow *self) {
  rf_window_when_saved(self, open_new, ".ccs");
}

/* It owns all that it points to. */
typedef struct {
  RfSource *source;
  const char *semantics; /* static */
  char *text;
  GPtrArray *errors;
} Conversion;

static void conversion_free(gpointer data) {
  Conversion *conversion = data;
  rf_source_unref(conversion->source);
  g_ptr_array_unref(conversion->errors);
  g_free(conversion->text);
  g_free(conversion);
}

static void carry_out_conversion(gpointer data, GCancellable *cancellable) {
  Conversion *conversion = data;
  conversion->text =
      rf_convert(conversion->source, conversion->semantics, NULL, NULL, conversion->errors);
}

static void open_converted(RfWindow *self, const char *text) {
  g_autofree char *stem = rf_window_stem(self);
  g_autofree char *name = g_strconcat(stem, ".vccts", NULL);
  rf_document_open_text(self->document, name, text, (RfSetup){0});
  rf_document_mark_unsaved(self->document);
  rf_window_set(self, "editor", TRUE);
}

static void on_converted(gpointer owner, gpointer data) {
  RfWindow *self = owner;
  const Conversion *conversion = data;
  if (conversion->source != rf_simulator_session(self->simulator)->source)
    rf_toast(owner, _("The text has changed meanwhile, so it was not converted"));
  else if (conversion->text == NULL)
    rf_show_errors(owner, _("That Cannot Be Done"), conversion->errors);
  else
    rf_window_when_saved(self, open_converted, conversion->text);
}

static void convert(RfWindow *self) {
  const Conversion conversion = {rf_source_ref(rf_simulator_session(self->simulator)->source),
                                 RF_SEMANTICS_NAMES[rf_simulator_state(self->simulator)->semantics],
                                 NULL, rf_error_list_new()};
  rf_job_start(&self->convert_job, self, carry_out_conversion, on_converted,
               g_memdup2(&conversion, sizeof conversion), conversion_free);
}

/* Of the open document or, with none, the last of all. */
static RfDraft *find_kept_run(RfWindow *self) {
  return rf_draft_adopt(RF_DRAFT_RUN, rf_document_origin(self->document));
}

static void offer_kept_run(RfWindow *self) {
  RfDraft *run = find_kept_run(self);
  if (run == NULL)
    return;
  g_autofree char *name = g_filename_display_basename(rf_draft_origin(run));
  g_autofree char *text = g_strdup_printf(_("Your last run of “%s” has been kept."), name);
  rf_window_show_banner(self, text, _("Resume It"), "win.resume");
  rf_draft_leave(run);
}

/* The offer is declined by making a run of one's own. */
static void withdraw_offer(RfWindow *self) {
  if (g_strcmp0(gtk_actionable_get_action_name(GTK_ACTIONABLE(self->banner_button)),
                "win.resume") == 0)
    gtk_widget_hide(self->banner);
}

static void on_exploration_changed(RfWindow *self, RfChange change) {
  if (change == RF_CHANGE_FORWARD)
    withdraw_offer(self);
}

static void resume_now(RfWindow *self, const char *unused) {
  RfDraft *run = find_kept_run(self);
  gtk_widget_hide(self->banner);
  self->resuming = run != NULL;
  if (run != NULL)
    rf_document_recover(self->document, run);
}

static void resume(RfWindow *self) {
  rf_window_when_saved(self, resume_now, NULL);
}

static void on_opened(RfWindow *self) {
  if (rf_document_path(self->document) != NULL)
    rf_window_remember(rf_document_path(self->document));
  const gboolean resumed = self->resuming;
  self->resuming = FALSE;
  withdraw_offer(self);
  if (!resumed && !rf_document_is_unsaved(self->document) && !gtk_widget_get_visible(self->banner))
    offer_kept_run(self);
  if (!rf_document_is_unsaved(self->document))
    return;
  rf_window_set(self, "editor", TRUE);
  rf_window_show_banner(self,
                        resumed
                            ? _("The file has changed since this run, whose own text is shown.")
                            : _("Ramify ended before this work was saved, and has recovered it."),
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
  RfWindow *other = g_object_new(G_OBJECT_TYPE(self), "application",
                                 gtk_window_get_application(GTK_WINDOW(self)), NULL);
  gtk_widget_hide(self->banner);
  rf_window_start(other, NULL, (RfSetup){0});
}

void rf_window_start(RfWindow *self, const char *path, RfSetup setup) {
  g_autofree char *absolute = path != NULL ? g_canonicalize_filename(path, NULL) : NULL;
  RfDraft *draft = rf_draft_adopt(RF_DRAFT_UNSAVED, absolute);
  if (draft != NULL)
    rf_document_recover(self->document, draft);
  else if (path != NULL)
    rf_document_open_file(self->document, path, setup);
  rf_window_set(self, "gallery", draft == NULL && path == NULL);
  rf_window_focus_picture(self);
  if (draft == NULL && path != NULL && (draft = rf_draft_adopt(RF_DRAFT_UNSAVED, NULL)) != NULL) {
    rf_window_show_banner(self, _("Ramify ended before other work was saved."), _("Recover It"),
                          "win.recover");
    rf_draft_leave(draft);
  }
  if (!gtk_widget_get_visible(self->banner) && !rf_window_offer_lecture(self) && draft == NULL &&
      path == NULL)
    offer_kept_run(self);
  gtk_window_present(GTK_WINDOW(self));
}

void rf_window_init_opening(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"new", new_model},
      {"new-ccs", new_ccs_model},
      {"open", choose_and_open},
      {"resume", resume},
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

  rf_listen(self->document, "opened", on_opened, self);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  rf_listen(self->document, "open-failed", on_open_failed, self);
  rf_listen(self->document, "conflict", on_conflict, self);
  rf_listen(rf_settings(), "changed::recent-files", list_recent, self);
  list_recent(self);
}
