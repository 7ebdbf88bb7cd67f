#include "ui/widgets/model/lectern.h"

#include "core/base/files.h"
#include "ui/document/ramify-file.h"
#include "ui/widgets/base/common.h"

struct _RfLectern {
  GObject parent_instance;
  GPtrArray *scenes; /* another thread may hold it, so each change makes a new one */
  char *path;
  guint current;
  gboolean is_unsaved;
  RfDraft *draft;
  RfLectureScene *removed; /* the last, or NULL */
  guint removed_from;
};

G_DEFINE_FINAL_TYPE(RfLectern, rf_lectern, G_TYPE_OBJECT)

GPtrArray *rf_lectern_scenes(const RfLectern *self) {
  return self->scenes;
}

const char *rf_lectern_path(const RfLectern *self) {
  return self->path;
}

RfLectureScene *rf_lectern_scene(const RfLectern *self) {
  return self->current != RF_NONE ? self->scenes->pdata[self->current] : NULL;
}

guint rf_lectern_current(const RfLectern *self) {
  return self->current;
}

gboolean rf_lectern_is_unsaved(const RfLectern *self) {
  return self->is_unsaved;
}

/* Returns the scenes, to be changed. */
static GPtrArray *renew(RfLectern *self, const GPtrArray *lecture) {
  G_GNUC_UNUSED g_autoptr(GPtrArray) old = self->scenes;
  self->scenes = rf_lecture_new(lecture);
  return self->scenes;
}

static void set_path(RfLectern *self, const char *path) {
  G_GNUC_UNUSED g_autofree char *old = self->path;
  self->path = path != NULL ? g_canonicalize_filename(path, NULL) : NULL;
}

void rf_lectern_open(RfLectern *self, const GPtrArray *lecture, const char *path, RfDraft *draft) {
  g_clear_pointer(&self->draft, rf_draft_leave);
  renew(self, lecture);
  set_path(self, path);
  self->draft = draft;
  self->is_unsaved = draft != NULL;
  rf_lectern_put_up(self, RF_NONE);
}

gboolean rf_lectern_save(RfLectern *self, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = rf_lecture_write(self->scenes, error);
  if (bytes == NULL || !rf_write_file(path, bytes, error))
    return FALSE;
  set_path(self, path);
  g_clear_pointer(&self->draft, rf_draft_discard);
  self->is_unsaved = FALSE;
  g_signal_emit_by_name(self, "changed");
  return TRUE;
}

void rf_lectern_put_up(RfLectern *self, guint index) {
  self->current = index < self->scenes->len ? index : RF_NONE;
  g_signal_emit_by_name(self, "changed");
}

static void on_draft_failed(gpointer self) {
  g_signal_emit_by_name(self, "draft-failed");
}

static void finish_change(RfLectern *self, guint current) {
  self->is_unsaved = self->scenes->len > 0;
  if (!self->is_unsaved)
    g_clear_pointer(&self->draft, rf_draft_discard);
  else if (self->draft == NULL)
    self->draft = rf_draft_new(RF_DRAFT_LECTURE, self->path != NULL ? self->path : "lecture");
  if (self->draft != NULL)
    rf_draft_write_lecture(self->draft, self->scenes, G_OBJECT(self), on_draft_failed);
  else if (self->is_unsaved)
    on_draft_failed(self);
  else
    set_path(self, NULL);
  rf_lectern_put_up(self, current);
}

void rf_lectern_add(RfLectern *self, RfLectureScene *scene) {
  const guint index = self->current != RF_NONE ? self->current + 1 : self->scenes->len;
  g_ptr_array_insert(renew(self, self->scenes), (gint)index, scene);
  finish_change(self, index);
}

void rf_lectern_replace(RfLectern *self, RfLectureScene *scene) {
  g_ptr_array_remove_index(renew(self, self->scenes), self->current);
  g_ptr_array_insert(self->scenes, (gint)self->current, scene);
  finish_change(self, self->current);
}

void rf_lectern_remove(RfLectern *self) {
  g_clear_pointer(&self->removed, rf_lecture_scene_unref);
  self->removed = g_ptr_array_steal_index(renew(self, self->scenes), self->current);
  self->removed_from = self->current;
  finish_change(self, RF_NONE);
}

void rf_lectern_restore(RfLectern *self) {
  if (self->removed == NULL || self->scenes->len == RF_LIMIT_SCENES)
    return;
  const guint index = MIN(self->removed_from, self->scenes->len);
  g_ptr_array_insert(renew(self, self->scenes), (gint)index, g_steal_pointer(&self->removed));
  finish_change(self, RF_NONE);
}

void rf_lectern_move(RfLectern *self, int offset) {
  const guint index = self->current + (guint)offset;
  if (index >= self->scenes->len)
    return;
  gpointer scene = g_ptr_array_steal_index(renew(self, self->scenes), self->current);
  g_ptr_array_insert(self->scenes, (gint)index, scene);
  finish_change(self, index);
}

static void finalize(GObject *object) {
  RfLectern *self = RF_LECTERN(object);
  g_clear_pointer(&self->draft, rf_draft_leave);
  g_ptr_array_unref(self->scenes);
  g_clear_pointer(&self->removed, rf_lecture_scene_unref);
  g_free(self->path);
  G_OBJECT_CLASS(rf_lectern_parent_class)->finalize(object);
}

static void rf_lectern_class_init(RfLecternClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  rf_signal_new(klass, "changed", G_TYPE_NONE);
  rf_signal_new(klass, "draft-failed", G_TYPE_NONE);
}

static void rf_lectern_init(RfLectern *self) {
  self->scenes = rf_lecture_new(NULL);
  self->current = RF_NONE;
}

RfLectern *rf_lectern_new(void) {
  return g_object_new(rf_lectern_get_type(), NULL);
}
