/* Saves a document on another thread, one save after another. The user may go on meanwhile, so a
 * save that succeeds marks as saved only what it wrote. */
#include "core/base/files.h"
#include "ui/document/ramify-file.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/model/document-private.h"

typedef struct {
  RfDocument *document; /* held, as a save is never cancelled */
  char *path;
  gboolean is_copy; /* the document stays with its own file */
  guint n_openings; /* these two are the document's, when it was asked for */
  guint n_run_changes;
  char *text;
  gboolean as_exploration;
  RfExploration *exploration; /* may be NULL */
  GBytes *bytes;
  GError *error;
} Save;

static void save_free(gpointer data) {
  Save *save = data;
  g_free(save->path);
  g_free(save->text);
  g_clear_pointer(&save->exploration, rf_exploration_unref);
  g_clear_pointer(&save->bytes, g_bytes_unref);
  g_clear_error(&save->error);
  g_object_unref(save->document);
  g_free(save);
}

/* Text is saved as UTF-8, with the line ends that its file had. A project keeps its properties. */
static GBytes *text_bytes(const RfDocument *self, const char *path, const char *text) {
  if (self->project != NULL &&
      (g_str_has_suffix(path, ".caal") || (self->path != NULL && rf_same_file(path, self->path))))
    return rf_caal_write(self->project, text);
  gsize size = 0;
  const char *old = self->on_disk != NULL ? g_bytes_get_data(self->on_disk, &size) : NULL;
  if (size == 0 || g_strstr_len(old, (gssize)size, "\r\n") == NULL || strchr(text, '\r') != NULL)
    return g_bytes_new(text, strlen(text));
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  char *joined = g_strjoinv("\r\n", lines);
  return g_bytes_new_take(joined, strlen(joined));
}

static void write_in_thread(gpointer data, GCancellable *cancellable) {
  Save *save = data;
  if (save->as_exploration)
    save->bytes = rf_exploration_write(save->exploration, save->text, &save->error);
  if (save->bytes != NULL)
    rf_write_file(save->path, save->bytes, &save->error);
}

static void take_file(RfDocument *self, const Save *save) {
  g_autofree char *text = rf_document_text(self);
  rf_job_cancel(&self->job);
  rf_document_set_file(self, save->path, save->bytes);
  self->is_exploration = save->as_exploration;
  if (!save->as_exploration && self->project == NULL)
    self->ending = rf_source_ending_of(self->path);
  if (g_str_equal(text, save->text) &&
      (!save->as_exploration || self->n_run_changes == save->n_run_changes))
    rf_document_mark_saved(self);
  else
    rf_document_mark_unsaved(self);
  g_signal_emit_by_name(self, "changed");
}

static void start_next(RfDocument *self);

static void on_written(gpointer owner, gpointer data) {
  RfDocument *self = owner;
  const Save *save = data;
  if (save->error == NULL && save->n_openings == self->n_openings) {
    self->has_new_run &= !save->as_exploration || self->n_run_changes != save->n_run_changes;
    if (!save->is_copy)
      take_file(self, save);
  }
  start_next(self);
  if (save->error != NULL)
    g_signal_emit_by_name(self, save->is_copy ? "copy-failed" : "save-failed", save->error);
  else
    g_signal_emit_by_name(self, save->is_copy ? "copied" : "saved", save->path);
}

static void start_next(RfDocument *self) {
  if (self->saving == NULL && !g_queue_is_empty(&self->saves))
    rf_job_start(&self->saving, self, write_in_thread, on_written, g_queue_pop_head(&self->saves),
                 save_free);
}

static void queue(RfDocument *self, const char *path, gboolean as_exploration, gboolean is_copy) {
  RfExploration *exploration = as_exploration ? rf_simulator_exploration(self->simulator) : NULL;
  Save *save = g_new(Save, 1);
  *save = (Save){g_object_ref(self),
                 g_strdup(path),
                 is_copy,
                 self->n_openings,
                 self->n_run_changes,
                 rf_document_text(self),
                 as_exploration,
                 exploration != NULL ? rf_exploration_ref(exploration) : NULL};
  save->bytes = as_exploration ? NULL : text_bytes(self, path, save->text);
  g_queue_push_tail(&self->saves, save);
  start_next(self);
}

void rf_document_save(RfDocument *self, const char *path) {
  queue(self, path,
        g_str_has_suffix(path, RF_EXPLORATION_ENDING) ||
            (self->is_exploration && g_strcmp0(path, self->path) == 0),
        FALSE);
}

void rf_document_save_exploration(RfDocument *self, const char *path) {
  const gboolean is_own = self->path != NULL && rf_same_file(path, self->path);
  queue(self, is_own ? self->path : path, TRUE, !is_own);
}

gboolean rf_document_is_saving(const RfDocument *self) {
  return self->saving != NULL;
}
