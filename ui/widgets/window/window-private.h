/* What the files of the window share. Every command is a named action. */
#pragma once

#include "ui/widgets/base/common.h"
#include "ui/widgets/compare/compare-view.h"
#include "ui/widgets/editor/editor.h"
#include "ui/widgets/gallery/gallery.h"
#include "ui/widgets/space/space-view.h"
#include "ui/widgets/window/run-view.h"
#include "ui/widgets/window/window.h"

typedef void (*RfProceedFunc)(RfWindow *self, const char *argument);

struct _RfWindow {
  AdwApplicationWindow parent_instance;
  /* Template children */
  GtkWidget *header;
  AdwSplitButton *open_button;
  GMenu *recent;
  GtkLabel *scene_caption;
  RfSceneBar *scene_bar;
  AdwWindowTitle *title;
  GtkWidget *views;
  GtkWidget *banner;
  GtkLabel *banner_text;
  GtkButton *banner_button;
  GtkRevealer *toast;
  GtkLabel *toast_text;
  GtkStack *pages;
  RfGallery *gallery;
  RfEditor *editor;
  GtkStack *workspaces;
  RfRunView *run;
  RfSpaceView *space;
  RfCompareView *compare;
  /* Owned */
  RfSimulator *simulator;
  RfDocument *document;
  RfLectern *lectern;
  guint cue;          /* the place in the script of the scene that is up */
  guint wanted_scene; /* once unsaved work has been seen to */
  guint toast_timeout;
  GCancellable *lecture_job;
  GCancellable *copy_job;
  GCancellable *convert_job;
  gboolean sidebar_yielded; /* to the editor, and not by the user's choice */
  RfEdges edges_when_built; /* to go back to, since building shows every edge */
  gboolean resuming;        /* a kept run is being opened */
  gboolean just_opened;     /* the first outcome of the text is still to come */
  /* What waits on the question about unsaved work */
  RfProceedFunc proceed;
  char *proceed_argument;
};

/* The state of a boolean action, and of one with a string; that string is interned. */
gboolean rf_window_is(RfWindow *self, const char *action);
const char *rf_window_choice(RfWindow *self, const char *action);
void rf_window_set(RfWindow *self, const char *action, gboolean state);
void rf_window_choose(RfWindow *self, const char *action, const char *choice);

/* Shows the panes that the actions' states ask for. */
void rf_window_arrange(RfWindow *self);
gboolean rf_window_shows_run(RfWindow *self);
gboolean rf_window_shows_map(RfWindow *self);
/* The chart in sight, else the state. */
RfFigureKind rf_window_figure(RfWindow *self);
/* NULL unless one is in sight. */
RfBoard *rf_window_board(RfWindow *self);
/* The viewport in sight, or NULL. */
RfViewport *rf_window_viewport(RfWindow *self);
void rf_window_focus_picture(RfWindow *self);
/* A message that stays, with a button for @action. */
void rf_window_show_banner(RfWindow *self, const char *text, const char *button,
                           const char *action);

/* Runs @then once nothing unsaved stands in the way, after asking if need be. */
void rf_window_when_saved(RfWindow *self, RfProceedFunc then, const char *argument);
/* Puts @path first among the recent files. */
void rf_window_remember(const char *path);
/* The document's name without its ending. */
char *rf_window_stem(const RfWindow *self);

/* The one place that decides which actions are enabled. */
void rf_window_update_actions(RfWindow *self);

/* A command that needs only the window. */
typedef struct {
  const char *name;
  void (*run)(RfWindow *self);
} RfWindowCommand;

void rf_window_add_commands(RfWindow *self, const RfWindowCommand *commands, gsize n_commands);

void rf_window_restyle(RfWindow *self, const RfStyling *styling);

/* At that place in its script, or at its end. */
void rf_window_show_scene(RfWindow *self, guint index, guint cue);
/* In a talk with a scene up, goes one place on or back, or returns to the script. Else FALSE. */
gboolean rf_window_follow_script(RfWindow *self, int offset);
/* Says so if unsaved scenes have been kept, and says whether. */
gboolean rf_window_offer_lecture(RfWindow *self);

void rf_window_show_tutorial(RfWindow *self);
void rf_window_show_about(RfWindow *self);

void rf_window_init_actions(RfWindow *self);
void rf_window_init_picture(RfWindow *self);
void rf_window_init_stepping(RfWindow *self);
void rf_window_init_opening(RfWindow *self);
void rf_window_init_saving(RfWindow *self);
void rf_window_init_scenes(RfWindow *self);
void rf_window_init_lectures(RfWindow *self);
void rf_window_init_keys(RfWindow *self);

static inline RfCanvas *rf_window_canvas(const RfWindow *self) {
  return rf_run_view_canvas(self->run);
}

static inline RfPlayer *rf_window_player(const RfWindow *self) {
  return rf_canvas_player(rf_window_canvas(self));
}
