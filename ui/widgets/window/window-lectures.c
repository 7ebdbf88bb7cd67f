/* A lecture's files: opening, recovering, saving and exporting it. */
#include "core/base/error.h"
#include "ui/document/open.h"
#include "ui/widgets/export/export-dialog.h"
#include "ui/widgets/window/window-private.h"

static void show_offer(RfWindow *self) {
  rf_window_show_banner(self, _("The scenes of a lecture were not saved, and have been kept."),
                        _("Open Them"), "win.recover-lecture");
}

gboolean rf_window_offer_lecture(RfWindow *self) {
  RfDraft *draft = rf_draft_adopt(RF_DRAFT_LECTURE, NULL);
  if (draft == NULL)
    return FALSE;
  show_offer(self);
  rf_draft_leave(draft);
  return TRUE;
}

static void open_lecture(RfWindow *self, const GPtrArray *lecture, const char *path,
                         RfDraft *draft) {
  const gboolean leaves_scenes = rf_lectern_is_unsaved(self->lectern);
  rf_lectern_open(self->lectern, lecture, path, draft);
  if (lecture != NULL)
    rf_window_show_scene(self, 0, 0);
  if (leaves_scenes)
    show_offer(self);
}

static void on_lecture(RfWindow *self, const RfOpenedLecture *opened) {
  rf_window_remember(opened->path);
  open_lecture(self, opened->lecture, opened->path, NULL);
}

static void close_lecture(RfWindow *self) {
  open_lecture(self, NULL, NULL, NULL);
}

static void recover(RfWindow *self) {
  rf_drafts_flush();
  RfDraft *draft = rf_draft_adopt(RF_DRAFT_LECTURE, NULL);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  gtk_widget_hide(self->banner);
  if (draft == NULL)
    return;
  if (rf_contents_read_file(&contents, rf_draft_path(draft), errors) && contents.lecture != NULL) {
    open_lecture(self, contents.lecture,
                 g_path_is_absolute(rf_draft_origin(draft)) ? rf_draft_origin(draft) : NULL, draft);
    return;
  }
  rf_draft_leave(draft);
  rf_show_errors(GTK_WIDGET(self), _("Could Not Open the File"), errors);
}

static void open_example(RfWindow *self) {
  g_autoptr(GBytes) bytes = g_resources_lookup_data(RF_RESOURCE("lectures/the-paper.ramify"),
                                                    G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_auto(RfContents) contents = {0};
  if (rf_contents_read(&contents, "the-paper.ramify", NULL, bytes, errors))
    open_lecture(self, contents.lecture, NULL, NULL);
}

static void save_to(gpointer data, const char *path) {
  RfWindow *self = data;
  g_autoptr(GError) error = NULL;
  if (path == NULL)
    return;
  if (!rf_lectern_save(self->lectern, path, &error)) {
    rf_show_error(GTK_WIDGET(self), _("Could Not Save"), error);
    return;
  }
  rf_window_remember(rf_lectern_path(self->lectern));
  rf_toast(GTK_WIDGET(self), _("Saved the lecture"));
}

/* Without its ending. */
static char *lecture_name(const RfWindow *self) {
  const char *path = rf_lectern_path(self->lectern);
  char *name = path != NULL ? g_filename_display_basename(path) : g_strdup(_("lecture"));
  if (g_str_has_suffix(name, RF_EXPLORATION_ENDING))
    name[strlen(name) - strlen(RF_EXPLORATION_ENDING)] = '\0';
  return name;
}

static void choose(RfWindow *self, const char *title, RfFormat format, RfChosenFunc chosen) {
  g_autofree char *stem = lecture_name(self);
  g_autofree char *pattern = g_strconcat("*.", RF_FORMAT_NAMES[format], NULL);
  g_autofree char *name = g_strconcat(stem, pattern + 1, NULL);
  rf_choose_file(GTK_WIDGET(self), title, name, rf_lectern_path(self->lectern),
                 (const char *const[]){pattern, NULL}, chosen);
}

static void save_as(RfWindow *self) {
  choose(self, _("Save the Lecture"), RF_FORMAT_EXPLORATION, save_to);
}

static void save(RfWindow *self) {
  if (rf_lectern_path(self->lectern) != NULL)
    save_to(self, rf_lectern_path(self->lectern));
  else
    save_as(self);
}

static GBytes *write_lecture(gpointer lecture, const RfExportOptions *options,
                             GCancellable *cancellable, GError **error) {
  return rf_lecture_export(lecture, _("Lecture"), options, cancellable, error);
}

static void export_to(RfWindow *self, const char *path, RfFormat format) {
  RfExportOptions options = RF_EXPORT_DEFAULTS;
  const RfExportable subject = {rf_lectern_scenes(self->lectern), (GBoxedCopyFunc)g_ptr_array_ref,
                                (GDestroyNotify)g_ptr_array_unref, .write = write_lecture};
  options.format = format;
  if (path == NULL)
    return;
  rf_toast(GTK_WIDGET(self), _("Exporting the lecture…"));
  rf_export_deliver(GTK_WIDGET(self), &self->lecture_job, &subject, options, path, NULL);
}

static void on_slides_chosen(gpointer self, const char *path) {
  export_to(self, path, RF_FORMAT_PDF);
}

static void on_handout_chosen(gpointer self, const char *path) {
  export_to(self, path, RF_FORMAT_HANDOUT);
}

static void export_slides(RfWindow *self) {
  choose(self, _("Export"), RF_FORMAT_PDF, on_slides_chosen);
}

static void export_handout(RfWindow *self) {
  choose(self, _("Export"), RF_FORMAT_HANDOUT, on_handout_chosen);
}

static void on_draft_failed(RfWindow *self) {
  rf_window_show_banner(self, _("No draft can be kept on disk, so save your work soon."), _("Save"),
                        "win.save-lecture");
}

void rf_window_init_lectures(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"save-lecture", save},           {"save-lecture-as", save_as},
      {"export-slides", export_slides}, {"export-lecture", export_handout},
      {"close-lecture", close_lecture}, {"recover-lecture", recover},
      {"example-lecture", open_example}};
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  rf_listen(self->document, "lecture", on_lecture, self);
  rf_listen(self->lectern, "draft-failed", on_draft_failed, self);
}
