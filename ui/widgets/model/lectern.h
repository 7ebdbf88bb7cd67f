/* The lecture that a window has open, whatever model it shows: its scenes, its file, and which
 * scene is up. Unsaved scenes are kept in a draft, which stays on disk if the window closes.
 *
 * Signals: "changed", "draft-failed". */
#pragma once

#include "ui/document/lecture.h"
#include "ui/widgets/model/drafts.h"

G_DECLARE_FINAL_TYPE(RfLectern, rf_lectern, RF, LECTERN, GObject)

RfLectern *rf_lectern_new(void);

/* These are borrowed until the next change. The path is NULL until it has been saved. */
GPtrArray *rf_lectern_scenes(const RfLectern *self);
const char *rf_lectern_path(const RfLectern *self);
/* The scene that is up, and its index; NULL and RF_NONE while another model is shown. */
RfLectureScene *rf_lectern_scene(const RfLectern *self);
guint rf_lectern_current(const RfLectern *self);
gboolean rf_lectern_is_unsaved(const RfLectern *self);

/* Takes @draft, if it is recovered from one. With no @lecture, it closes what is open. */
void rf_lectern_open(RfLectern *self, const GPtrArray *lecture, const char *path, RfDraft *draft);
gboolean rf_lectern_save(RfLectern *self, const char *path, GError **error);

void rf_lectern_put_up(RfLectern *self, guint index);
/* Each acts on the scene that is up. The first two take @scene; with none up, it is added last. */
void rf_lectern_add(RfLectern *self, RfLectureScene *scene);
void rf_lectern_replace(RfLectern *self, RfLectureScene *scene);
void rf_lectern_remove(RfLectern *self);
void rf_lectern_move(RfLectern *self, int offset);
/* Puts back the last that was removed. */
void rf_lectern_restore(RfLectern *self);
