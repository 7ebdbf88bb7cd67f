#include "ui/widgets/model/document-private.h"

#include "core/base/words.h"
#include "ui/document/statements.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"

enum { FOLLOW_MILLISECONDS = 250, DRAFT_MILLISECONDS = 500 };

G_DEFINE_FINAL_TYPE(RfDocument, rf_document, G_TYPE_OBJECT)

static GtkTextBuffer *text_buffer(const RfDocument *self) {
  return GTK_TEXT_BUFFER(self->buffer);
}

char *rf_document_text(const RfDocument *self) {
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_bounds(text_buffer(self), &start, &end);
  return gtk_text_buffer_get_text(text_buffer(self), &start, &end, TRUE);
}

void rf_document_follow(RfDocument *self, const char *name, RfPoint centre) {
  g_clear_handle_id(&self->follow_timeout, g_source_remove);
  g_autofree char *text = rf_document_text(self);
  g_autoptr(GError) error = NULL;
  g_autoptr(RfSource) source = rf_source_from_text(self->name, text, &error);
  if (source == NULL) {
    g_signal_emit_by_name(self, "notice", error->message);
    return;
  }
  source->ending = self->ending;
  source->dialect = self->dialect;
  source->silent = self->silent;
  source->consts = self->consts;
  g_autoptr(RfSource) whole =
      self->path != NULL ? rf_source_with_inputs(source, self->path) : rf_source_ref(source);
  rf_send(self->simulator, RF_EDIT, .source = whole, .text = name, .centre = centre);
}

static gboolean on_typing_paused(gpointer data) {
  RfDocument *self = data;
  self->follow_timeout = 0;
  rf_document_follow(self, NULL, (RfPoint){0, 0});
  return G_SOURCE_REMOVE;
}

static void on_draft_failed(gpointer data) {
  RfDocument *self = data;
  if (self->draft_warned || !rf_document_is_unsaved(self))
    return;
  self->draft_warned = TRUE;
  g_signal_emit_by_name(self, "draft-failed");
}

static gboolean write_draft(gpointer data) {
  RfDocument *self = data;
  self->draft_timeout = 0;
  if (!rf_document_is_unsaved(self)) {
    g_clear_pointer(&self->draft, rf_draft_discard);
    return G_SOURCE_REMOVE;
  }
  if (self->draft == NULL)
    self->draft = rf_draft_new(RF_DRAFT_UNSAVED, rf_document_origin(self));
  g_autofree char *text = rf_document_text(self);
  if (self->draft != NULL)
    rf_draft_write(self->draft, text, rf_simulator_exploration(self->simulator), G_OBJECT(self),
                   on_draft_failed);
  else
    on_draft_failed(self);
  return G_SOURCE_REMOVE;
}

static void plan_draft(RfDocument *self) {
  if (self->draft_timeout == 0 && self->name != NULL)
    self->draft_timeout = g_timeout_add(DRAFT_MILLISECONDS, write_draft, self);
}

static void on_text_changed(RfDocument *self) {
  g_clear_handle_id(&self->follow_timeout, g_source_remove);
  if (self->name != NULL)
    self->follow_timeout = g_timeout_add(FOLLOW_MILLISECONDS, on_typing_paused, self);
  plan_draft(self);
}

static void on_modified_changed(RfDocument *self) {
  g_signal_emit_by_name(self, "changed");
}

static void on_exploration_changed(RfDocument *self, RfChange change) {
  /* Walking through a saved run, as in a lecture, changes nothing worth a question. */
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const guint n_nodes = exploration != NULL ? exploration->history->nodes->len : 0;
  const RfStyling *styling = exploration != NULL ? exploration->setup.styling : NULL;
  const gboolean differs = change == RF_CHANGE_PINNED || change == RF_CHANGE_TIDIED ||
                           change == RF_CHANGE_FOLDED ||
                           (change == RF_CHANGE_REFRAMED && styling != self->styling) ||
                           (change != RF_CHANGE_OPENED && n_nodes != self->n_nodes);
  self->n_nodes = n_nodes;
  self->styling = styling;
  self->has_new_run |= differs;
  self->n_run_changes += differs ? 1 : 0;
  if (self->is_exploration && differs) {
    self->runs_unsaved = TRUE;
    on_modified_changed(self);
  }
  if (rf_document_is_unsaved(self))
    plan_draft(self);
}

void rf_document_mark_saved(RfDocument *self) {
  self->runs_unsaved = self->draft_warned = FALSE;
  gtk_text_buffer_set_modified(text_buffer(self), FALSE);
  g_clear_handle_id(&self->draft_timeout, g_source_remove);
  g_clear_pointer(&self->draft, rf_draft_discard);
  on_modified_changed(self);
}

void rf_document_mark_unsaved(RfDocument *self) {
  gtk_text_buffer_set_modified(text_buffer(self), TRUE);
  plan_draft(self);
}

static void replace(RfDocument *self, const char *old, gsize from, gsize to, const char *text,
                    gssize length) {
  GtkTextIter start;
  GtkTextIter end;
  gtk_text_buffer_get_iter_at_offset(text_buffer(self), &start,
                                     (int)g_utf8_strlen(old, (gssize)from));
  gtk_text_buffer_get_iter_at_offset(text_buffer(self), &end, (int)g_utf8_strlen(old, (gssize)to));
  gtk_text_buffer_delete(text_buffer(self), &start, &end);
  gtk_text_buffer_insert(text_buffer(self), &start, text, (int)length);
}

/* Leaves the common start and end alone, and with them the cursor and the scrolling. */
static void replace_difference(RfDocument *self, const char *text) {
  g_autofree char *old = rf_document_text(self);
  gsize start = 0;
  gsize old_end = strlen(old);
  gsize new_end = strlen(text);
  while (start < MIN(old_end, new_end) && old[start] == text[start])
    start++;
  while (rf_continues_character(old[start]))
    start--;
  for (; MIN(old_end, new_end) > start && old[old_end - 1] == text[new_end - 1]; old_end--)
    new_end--;
  for (; rf_continues_character(old[old_end]); old_end++)
    new_end++;
  replace(self, old, start, old_end, text + start, (gssize)(new_end - start));
}

void rf_document_set_text(RfDocument *self, const char *text, gboolean undoable) {
  if (undoable) {
    gtk_text_buffer_begin_user_action(text_buffer(self));
    replace_difference(self, text);
    gtk_text_buffer_end_user_action(text_buffer(self));
  } else {
    GtkTextIter start;
    gtk_text_buffer_set_text(text_buffer(self), text, -1);
    gtk_text_buffer_get_start_iter(text_buffer(self), &start);
    gtk_text_buffer_place_cursor(text_buffer(self), &start);
  }
  g_clear_handle_id(&self->follow_timeout, g_source_remove);
}

gboolean rf_document_is_current(const RfDocument *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  return exploration != NULL && self->follow_timeout == 0 &&
         rf_model_source(exploration->model) == rf_simulator_session(self->simulator)->source;
}

void rf_document_apply(RfDocument *self, const GArray *edits, const char *name, RfPoint centre) {
  g_autoptr(GString) text = g_string_new(rf_simulator_session(self->simulator)->source->text);
  for (guint i = 0; i < edits->len; i++) {
    const RfTextEdit *edit = &g_array_index(edits, RfTextEdit, i);
    g_string_insert(g_string_erase(text, edit->start, edit->end - edit->start), edit->start,
                    edit->text);
  }
  rf_document_set_text(self, text->str, TRUE);
  rf_document_follow(self, name, centre);
}

void rf_document_append(RfDocument *self, const char *text) {
  g_autofree char *old = rf_document_text(self);
  g_autofree char *longer =
      g_strconcat(old, g_str_has_suffix(old, "\n") ? "\n" : "\n\n", text, NULL);
  rf_document_set_text(self, longer, TRUE);
  rf_document_follow(self, NULL, (RfPoint){0, 0});
}

GtkTextIter rf_document_iter_at(const RfDocument *self, RfPosition position) {
  GtkTextIter iter;
  gtk_text_buffer_get_iter_at_line_offset(text_buffer(self), &iter, (int)position.line - 1,
                                          (int)position.column - 1);
  return iter;
}

GtkSourceBuffer *rf_document_buffer(const RfDocument *self) {
  return self->buffer;
}

const char *rf_document_path(const RfDocument *self) {
  return self->path;
}

const char *rf_document_name(const RfDocument *self) {
  return self->name;
}

const char *rf_document_origin(const RfDocument *self) {
  return self->path != NULL ? self->path : self->name;
}

gboolean rf_document_is_unsaved(const RfDocument *self) {
  return self->runs_unsaved || gtk_text_buffer_get_modified(text_buffer(self));
}

gboolean rf_document_is_busy(const RfDocument *self) {
  return self->job != NULL || self->saving != NULL || self->follow_timeout != 0 ||
         rf_simulator_is_busy(self->simulator);
}

void rf_document_forget_project(RfDocument *self) {
  g_clear_pointer(&self->project, json_node_unref);
  g_clear_pointer(&self->properties, g_ptr_array_unref);
}

void rf_document_rewrite(RfDocument *self, const char *text) {
  rf_document_set_text(self, text, TRUE);
  rf_document_mark_unsaved(self);
  rf_document_follow(self, NULL, (RfPoint){0, 0});
}

static void stop(RfDocument *self) {
  rf_job_cancel(&self->job);
  g_clear_handle_id(&self->follow_timeout, g_source_remove);
  g_clear_handle_id(&self->draft_timeout, g_source_remove);
  g_clear_handle_id(&self->reload_timeout, g_source_remove);
  g_clear_object(&self->monitor);
  g_clear_pointer(&self->name, g_free);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->on_disk, g_bytes_unref);
}

/* To ask about it at every close would be a nuisance, and to drop it could lose a lecture. */
static void keep_run(RfDocument *self) {
  RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (!self->has_new_run || self->n_nodes < 2 || rf_document_is_unsaved(self))
    return;
  RfDraft *run = rf_draft_new(RF_DRAFT_RUN, rf_document_origin(self));
  if (run == NULL)
    return;
  g_autofree char *text = rf_document_text(self);
  rf_draft_write(run, text, exploration, G_OBJECT(self), on_draft_failed);
  rf_draft_leave(run);
}

void rf_document_close(RfDocument *self) {
  keep_run(self);
  self->n_openings++;
  self->has_new_run = FALSE;
  stop(self);
  rf_document_forget_project(self);
  self->is_exploration = FALSE;
  rf_document_mark_saved(self);
  rf_send(self->simulator, RF_OPEN);
}

static void finalize(GObject *object) {
  RfDocument *self = RF_DOCUMENT(object);
  stop(self);
  rf_document_forget_project(self);
  g_clear_pointer(&self->draft, rf_draft_leave);
  g_object_unref(self->buffer);
  g_object_unref(self->simulator);
  G_OBJECT_CLASS(rf_document_parent_class)->finalize(object);
}

static void rf_document_class_init(RfDocumentClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  rf_signal_new(klass, "changed", G_TYPE_NONE);
  rf_signal_new(klass, "opened", G_TYPE_NONE);
  rf_signal_new(klass, "open-failed", G_TYPE_PTR_ARRAY);
  rf_signal_new(klass, "draft-failed", G_TYPE_NONE);
  rf_signal_new(klass, "conflict", G_TYPE_NONE);
  rf_signal_new(klass, "saved", G_TYPE_STRING);
  rf_signal_new(klass, "copied", G_TYPE_STRING);
  rf_signal_new(klass, "save-failed", G_TYPE_ERROR);
  rf_signal_new(klass, "copy-failed", G_TYPE_ERROR);
  rf_signal_new(klass, "lecture", G_TYPE_POINTER);
  rf_signal_new(klass, "notice", G_TYPE_STRING);
}

static void rf_document_init(RfDocument *self) {
  self->buffer = gtk_source_buffer_new(NULL);
  rf_listen(self->buffer, "changed", on_text_changed, self);
  rf_listen(self->buffer, "modified-changed", on_modified_changed, self);
}

RfDocument *rf_document_new(RfSimulator *simulator) {
  RfDocument *self = g_object_new(rf_document_get_type(), NULL);
  self->simulator = g_object_ref(simulator);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  return self;
}
