/* The text being edited and the file that it belongs to. It feeds a simulator, keeps a draft of
 * unsaved work, and follows changes to the file.
 *
 * Signals: "changed" (its name or whether it is saved), "opened", "open-failed" (a GPtrArray of
 * GError), "conflict" (the file has changed under unsaved work), "draft-failed", "notice" (text),
 * "lecture" (an RfOpenedLecture: the file was one, and the document is as it was); "saved" and
 * "copied" (the path), or "save-failed" and "copy-failed" (GError). */
#pragma once

#include "core/syntax/graph-edit.h"
#include "ui/widgets/model/drafts.h"
#include "ui/widgets/model/simulator.h"

#include <gtksourceview/gtksource.h>

/* Borrowed. */
typedef struct {
  const GPtrArray *lecture;
  const char *path;
} RfOpenedLecture;

G_DECLARE_FINAL_TYPE(RfDocument, rf_document, RF, DOCUMENT, GObject)

RfDocument *rf_document_new(RfSimulator *simulator);

GtkSourceBuffer *rf_document_buffer(const RfDocument *self);
/* NULL for text that has no file yet. */
const char *rf_document_path(const RfDocument *self);
/* For display; NULL while nothing is open. */
const char *rf_document_name(const RfDocument *self);
/* Its path, or else its name: what its drafts are known by. */
const char *rf_document_origin(const RfDocument *self);
/* RfProperty: those that a project of CAAL's stores; else NULL. */
const GPtrArray *rf_document_properties(const RfDocument *self);
gboolean rf_document_is_unsaved(const RfDocument *self);
/* For text that no file holds. */
void rf_document_mark_unsaved(RfDocument *self);
gboolean rf_document_is_busy(const RfDocument *self);

/* Each replaces what is open, unsaved or not; a failure leaves it as it was. */
void rf_document_open_file(RfDocument *self, const char *path, RfSetup setup);
void rf_document_open_text(RfDocument *self, const char *name, const char *text, RfSetup setup);
void rf_document_open_exploration(RfDocument *self, const char *name, RfExploration *exploration);
/* Takes @draft. */
void rf_document_recover(RfDocument *self, RfDraft *draft);
/* Reads the file again, and keeps the run and the view. */
void rf_document_reload(RfDocument *self);
/* Gives up unsaved work, keeps a run on a saved text as a draft, and stops all that is under way.
 */
void rf_document_close(RfDocument *self);

/* Saves to @path, which becomes its file: as an exploration if it ends as one, or already is one.
 */
void rf_document_save(RfDocument *self, const char *path);
/* Writes an exploration: as a copy, unless @path is its own file. */
void rf_document_save_exploration(RfDocument *self, const char *path);
gboolean rf_document_is_saving(const RfDocument *self);

/* Is the picture that of the very text in the buffer? */
gboolean rf_document_is_current(const RfDocument *self);
/* Applies @edits (RfTextEdit) as one undo step; the document must be current. See
 * RF_EDIT for @name and @centre. */
void rf_document_apply(RfDocument *self, const GArray *edits, const char *name, RfPoint centre);
/* Appends @text as one undo step. */
void rf_document_append(RfDocument *self, const char *text);
/* Likewise, makes it the whole text. */
void rf_document_rewrite(RfDocument *self, const char *text);
/* Where a place in a source lies in the buffer. */
GtkTextIter rf_document_iter_at(const RfDocument *self, RfPosition position);
