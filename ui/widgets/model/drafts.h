/* Drafts: unsaved work, kept on disk so that it survives a kill. Each is an exploration file in
 * the user's state folder, beside a note of its origin that the owning process keeps locked. */
#pragma once

#include "ui/document/exploration.h"

typedef struct RfDraft RfDraft;

typedef enum {
  RF_DRAFT_UNSAVED, /* work that the user has yet to save or discard */
  RF_DRAFT_RUN,     /* the run left on a text that was not changed; the last few are kept */
  RF_DRAFT_LECTURE, /* scenes that have not been saved */
} RfDraftKind;

/* @origin is the path of the file being edited, or a bare name. NULL if the folder is unusable. A
 * run takes the place of an earlier one of that origin. */
RfDraft *rf_draft_new(RfDraftKind kind, const char *origin);
/* The latest draft that no window holds, or NULL. With @origin, only one of that file. */
RfDraft *rf_draft_adopt(RfDraftKind kind, const char *origin);

RfDraftKind rf_draft_kind(const RfDraft *draft);
const char *rf_draft_origin(const RfDraft *draft);
const char *rf_draft_path(const RfDraft *draft);

/* Writes on another thread; @exploration may be NULL. If that fails, @failed is called on the main
 * thread with @owner, should that still exist. */
void rf_draft_write(RfDraft *draft, const char *text, RfExploration *exploration, GObject *owner,
                    GHookFunc failed);
void rf_draft_write_lecture(RfDraft *draft, GPtrArray *lecture, GObject *owner, GHookFunc failed);
/* These free it: the first deletes it from the disk, and the second leaves it for another day. */
void rf_draft_discard(RfDraft *draft);
void rf_draft_leave(RfDraft *draft);

/* Waits until all that has been asked for is on disk. */
void rf_drafts_flush(void);
