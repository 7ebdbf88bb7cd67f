/* A document's file: opening it, and following it on disk. */
#include "core/base/error.h"
#include "core/base/files.h"
#include "ui/document/open.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/model/document-private.h"

/* Editors save in several writes, which should count as one change. */
enum { SETTLE_MILLISECONDS = 200 };

typedef enum { OPEN, RECOVER, RELOAD, NOTICE_CHANGE } Purpose;

typedef struct {
  Purpose purpose;
  char *path;
  RfSetup setup;
  RfDraft *draft;
  GBytes *bytes;
  RfContents contents;
  GBytes *origin_bytes; /* of the file that a draft belongs to, if that can be read */
  RfContents origin;
  GPtrArray *errors;
} Reading;

static void start_reading(RfDocument *self, Purpose purpose, const char *path, RfSetup setup,
                          RfDraft *draft);

static void reading_free(gpointer data) {
  Reading *reading = data;
  g_free(reading->path);
  g_clear_pointer(&reading->draft, rf_draft_leave);
  g_clear_pointer(&reading->bytes, g_bytes_unref);
  g_clear_pointer(&reading->origin_bytes, g_bytes_unref);
  rf_contents_clear(&reading->contents);
  rf_contents_clear(&reading->origin);
  g_ptr_array_unref(reading->errors);
  g_free(reading);
}

static void read_origin(Reading *reading, const char *path) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  reading->origin_bytes = rf_read_file(path, RF_LARGEST_FILE_BYTES, NULL);
  if (reading->origin_bytes != NULL && !g_str_has_suffix(path, RF_EXPLORATION_ENDING))
    rf_contents_read(&reading->origin, path, path, reading->origin_bytes, errors);
}

static void read_in_thread(gpointer data, GCancellable *cancellable) {
  Reading *reading = data;
  GError *error = NULL;
  g_autofree char *name = g_filename_display_basename(
      reading->draft != NULL ? rf_draft_origin(reading->draft) : reading->path);
  reading->bytes = rf_read_file(reading->path, RF_LARGEST_FILE_BYTES, &error);
  if (reading->bytes != NULL)
    rf_contents_read(&reading->contents, name, reading->path, reading->bytes, reading->errors);
  else
    g_ptr_array_add(reading->errors, error);
  if (reading->contents.source != NULL) {
    rf_contents_choose_dialect(&reading->contents, reading->setup.dialect);
    rf_contents_set_consts(&reading->contents, reading->setup.consts);
  }
  g_autofree char *formulas =
      reading->contents.properties == NULL ? rf_find_formulas(reading->path) : NULL;
  /* One that cannot be read must not keep its model from opening. */
  if (formulas != NULL)
    rf_contents_read_formulas(&reading->contents, formulas, NULL);
  if (reading->draft != NULL && g_path_is_absolute(rf_draft_origin(reading->draft)))
    read_origin(reading, rf_draft_origin(reading->draft));
}

static void on_file_changed(RfDocument *self);

static gboolean on_settled(gpointer data) {
  RfDocument *self = data;
  self->reload_timeout = 0;
  if (self->saving != NULL)
    on_file_changed(self);
  else if (self->job == NULL)
    start_reading(self, NOTICE_CHANGE, self->path, (RfSetup){0}, NULL);
  return G_SOURCE_REMOVE;
}

static void on_file_changed(RfDocument *self) {
  g_clear_handle_id(&self->reload_timeout, g_source_remove);
  self->reload_timeout = g_timeout_add(SETTLE_MILLISECONDS, on_settled, self);
}

const GPtrArray *rf_document_properties(const RfDocument *self) {
  return self->properties;
}

static void take_project(RfDocument *self, RfContents *contents) {
  rf_document_forget_project(self);
  self->project = g_steal_pointer(&contents->project);
  self->properties = g_steal_pointer(&contents->properties);
}

void rf_document_set_file(RfDocument *self, const char *path, GBytes *on_disk) {
  g_autofree char *old_path = self->path;
  G_GNUC_UNUSED g_autoptr(GBytes) old_bytes = self->on_disk;
  self->path = g_canonicalize_filename(path, NULL);
  self->on_disk = on_disk != NULL ? g_bytes_ref(on_disk) : NULL;
  g_free(self->name);
  self->name = g_filename_display_basename(self->path);
  if (g_strcmp0(old_path, self->path) == 0)
    return;
  char *target = realpath(self->path, NULL);
  g_autoptr(GFile) file = g_file_new_for_path(target != NULL ? target : self->path);
  free(target);
  g_clear_object(&self->monitor);
  self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    rf_listen(self->monitor, "changed", on_file_changed, self);
}

static void begin(RfDocument *self, const RfContents *contents, RfSetup wanted) {
  wanted.edges = RF_EDGES_AUTO;
  const RfSetup setup = rf_contents_setup(contents, wanted);
  RfSource *text = contents->typed != NULL ? contents->typed : contents->source;
  self->ending = text->ending;
  self->dialect = text->dialect;
  self->silent = text->silent;
  self->consts = text->consts;
  rf_document_set_text(self, rf_source_written(text), FALSE);
  rf_send(self->simulator, RF_OPEN, .source = text, .saved = rf_contents_runs(contents, setup),
          .setup = setup);
  rf_document_mark_saved(self);
}

/* Does the file hold the draft's text? An example, which has no file, never changes. */
static gboolean has_saved_text(const Reading *reading) {
  const RfSource *saved = reading->origin.source;
  if (rf_draft_kind(reading->draft) != RF_DRAFT_RUN)
    return FALSE;
  const RfSource *text =
      reading->contents.typed != NULL ? reading->contents.typed : reading->contents.source;
  return !g_path_is_absolute(rf_draft_origin(reading->draft)) ||
         (saved != NULL && g_str_equal(saved->text, text->text));
}

static void finish_recovery(RfDocument *self, Reading *reading) {
  const char *origin = rf_draft_origin(reading->draft);
  take_project(self, &reading->origin);
  if (g_path_is_absolute(origin))
    rf_document_set_file(self, origin, reading->origin_bytes);
  else
    self->name = g_utf8_make_valid(origin, -1);
  self->is_exploration = g_str_has_suffix(origin, RF_EXPLORATION_ENDING);
  begin(self, &reading->contents, reading->setup);
  gtk_text_buffer_set_modified(GTK_TEXT_BUFFER(self->buffer), !has_saved_text(reading));
  /* A run stays on disk until another takes its place. */
  if (rf_draft_kind(reading->draft) == RF_DRAFT_UNSAVED)
    self->draft = g_steal_pointer(&reading->draft);
}

static void finish_reload(RfDocument *self, Reading *reading) {
  if (reading->purpose == NOTICE_CHANGE && self->on_disk != NULL &&
      g_bytes_equal(reading->bytes, self->on_disk))
    return;
  if (reading->purpose == NOTICE_CHANGE && rf_document_is_unsaved(self)) {
    g_signal_emit_by_name(self, "conflict");
    return;
  }
  rf_document_set_file(self, reading->path, reading->bytes);
  take_project(self, &reading->contents);
  self->is_exploration = reading->contents.is_exploration;
  if (self->is_exploration) {
    begin(self, &reading->contents, reading->setup);
    return;
  }
  rf_document_set_text(self, rf_source_written(reading->contents.source), TRUE);
  rf_document_mark_saved(self);
  rf_document_follow(self, NULL, (RfPoint){0, 0});
}

static void on_read(gpointer owner, gpointer data) {
  RfDocument *self = owner;
  Reading *reading = data;
  if (reading->errors->len > 0 && reading->purpose == NOTICE_CHANGE) {
    /* The buffer is now the only good copy. */
    g_autofree char *sentence = rf_error_sentence(reading->errors->pdata[0]);
    rf_document_mark_unsaved(self);
    g_signal_emit_by_name(self, "notice", sentence);
  } else if (reading->errors->len > 0) {
    g_signal_emit_by_name(self, "open-failed", reading->errors);
  } else if (reading->contents.lecture != NULL) {
    g_signal_emit_by_name(self, "lecture",
                          &(RfOpenedLecture){reading->contents.lecture, reading->path});
  } else if (reading->purpose >= RELOAD) {
    finish_reload(self, reading);
  } else {
    rf_document_close(self);
    if (reading->purpose == RECOVER) {
      finish_recovery(self, reading);
    } else {
      rf_document_set_file(self, reading->path, reading->bytes);
      take_project(self, &reading->contents);
      self->is_exploration = reading->contents.is_exploration;
      begin(self, &reading->contents, reading->setup);
    }
    g_signal_emit_by_name(self, "opened");
  }
}

static void start_reading(RfDocument *self, Purpose purpose, const char *path, RfSetup setup,
                          RfDraft *draft) {
  Reading *reading = g_new0(Reading, 1);
  *reading = (Reading){purpose, g_strdup(path), setup, draft, .errors = rf_error_list_new()};
  rf_job_start(&self->job, self, read_in_thread, on_read, reading, reading_free);
}

void rf_document_open_file(RfDocument *self, const char *path, RfSetup setup) {
  start_reading(self, OPEN, path, setup, NULL);
}

void rf_document_recover(RfDocument *self, RfDraft *draft) {
  start_reading(self, RECOVER, rf_draft_path(draft), (RfSetup){0}, draft);
}

void rf_document_reload(RfDocument *self) {
  start_reading(self, RELOAD, self->path, (RfSetup){0}, NULL);
}

void rf_document_open_text(RfDocument *self, const char *name, const char *text, RfSetup setup) {
  g_autoptr(GError) error = NULL;
  g_auto(RfContents) contents = {rf_source_from_text(name, text, &error)};
  if (contents.source == NULL) {
    g_signal_emit_by_name(self, "notice", error->message);
    return;
  }
  rf_document_close(self);
  self->name = g_strdup(contents.source->name);
  begin(self, &contents, setup);
  g_signal_emit_by_name(self, "opened");
}

void rf_document_open_exploration(RfDocument *self, const char *name, RfExploration *exploration) {
  g_auto(RfContents) contents = {rf_source_ref(rf_model_source(exploration->model)), NULL,
                                 rf_exploration_ref(exploration)};
  rf_document_close(self);
  self->name = g_strdup(name);
  begin(self, &contents, exploration->setup);
  g_signal_emit_by_name(self, "opened");
}
