/* Between document.c, which follows the text, and the files that open and save it. */
#pragma once

#include "ui/document/caal.h"
#include "ui/widgets/model/document.h"

struct _RfDocument {
  GObject parent_instance;
  RfSimulator *simulator;
  GtkSourceBuffer *buffer;
  char *name;
  char *path;
  GBytes *on_disk;   /* as last read or written */
  JsonNode *project; /* the file's, if it is a project of CAAL's */
  GPtrArray *properties;
  gboolean is_exploration;
  gboolean runs_unsaved;    /* of an exploration */
  gboolean has_new_run;     /* that no file holds */
  const char *ending;       /* for its text; see RfSource */
  const char *dialect;      /* likewise */
  const char *silent;       /* likewise */
  const char *consts;       /* likewise */
  guint n_nodes;            /* in the history last seen */
  const RfStyling *styling; /* likewise */
  GFileMonitor *monitor;
  RfDraft *draft;
  gboolean draft_warned;
  GCancellable *job;
  GCancellable *saving;
  GQueue saves;     /* those that wait for it */
  guint n_openings; /* these two tell a save whether it is still up to date */
  guint n_run_changes;
  guint follow_timeout;
  guint draft_timeout;
  guint reload_timeout;
};

char *rf_document_text(const RfDocument *self);
/* Hands the text to the simulator now. */
void rf_document_follow(RfDocument *self, const char *name, RfPoint centre);
/* Replaces the text without following it; @undoable changes only the part that differs. */
void rf_document_set_text(RfDocument *self, const char *text, gboolean undoable);
void rf_document_forget_project(RfDocument *self);
void rf_document_mark_saved(RfDocument *self);
/* It follows the file at @path from now on, which holds @on_disk; that may be NULL. */
void rf_document_set_file(RfDocument *self, const char *path, GBytes *on_disk);
