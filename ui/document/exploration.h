/* A story: a model, the runs tried on it, and where the cards stood in each state. The window and
 * the command line both act through it, which is why they draw the same pictures.
 *
 * One thread at a time may change a story; any number may read or copy one that none changes. */
#pragma once

#include "core/semantics/history.h"
#include "ui/diagram/picture/picture.h"

/* What to run, and how. The strings are interned or NULL. */
typedef struct {
  const char *process;   /* NULL: the file's main one */
  const char *semantics; /* NULL: the file's */
  RfEngine engine;
  RfEdges edges;
} RfSetup;

/* A state has one layout with frames and one without, so that switching loses neither. */
typedef enum { RF_LAYOUT_PLAIN, RF_LAYOUT_FRAMED, RF_N_LAYOUTS } RfLayoutKind;

static inline RfLayoutKind rf_picture_layout_kind(const RfPicture *picture) {
  return rf_picture_is_framed(picture) ? RF_LAYOUT_FRAMED : RF_LAYOUT_PLAIN;
}

typedef struct {
  RfModel *model;
  RfSetup setup;
  RfHistory *history;
  /* By node: an immutable GArray of RfSpot, or NULL until it is laid out. */
  GPtrArray *spots[RF_N_LAYOUTS];
  RfPicture *picture; /* set by rf_story_draw(): that of the current node, */
  RfPicture *before;  /* and that of its parent, or NULL */
  GError *trouble;    /* why Graphviz did not make the last fresh layout; not copied */
} RfStory;

/* On failure, adds to @errors. */
RfStory *rf_story_new(RfSource *source, RfSetup setup, GPtrArray *errors);
RfStory *rf_story_copy(const RfStory *story);
RfStory *rf_story_ref(RfStory *story);
void rf_story_unref(RfStory *story);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfStory, rf_story_unref)

static inline const RfHistoryNode *rf_story_now(const RfStory *story) {
  return rf_history_node(story->history, story->history->current);
}

/* The process as the user would name it. */
const char *rf_story_process_name(const RfStory *story);

/* These go to the state after the step. An error lists the moves that led to it. */
gboolean rf_story_fire(RfStory *story, const RfMove *moves, guint n_moves, GError **error);
gboolean rf_story_fire_named(RfStory *story, const char *names, GError **error);
/* Does nothing if there is no reaction. */
gboolean rf_story_fire_random(RfStory *story, GRand *random, GError **error);

/* Adds a step from @parent, without going there, and returns its node. */
guint rf_story_add(RfStory *story, guint parent, RfStep *step);

/* A new reference to the picture of @node, which is laid out if it never was. */
RfPicture *rf_story_picture(RfStory *story, guint node, GCancellable *cancellable, GError **error);
/* Brings `picture` and `before` up to date. */
gboolean rf_story_draw(RfStory *story, GCancellable *cancellable, GError **error);

/* Lays the current state out afresh; the states after it will follow. */
gboolean rf_story_tidy(RfStory *story, GCancellable *cancellable, GError **error);
/* Pins a card or a frame of the current picture at @centre, in every state where it is the same.
 * That picture must have been drawn. */
void rf_story_pin(RfStory *story, guint node, RfPoint centre);
/* Folds a frame of the current picture, or unfolds it; the states after it will follow. */
void rf_story_fold(RfStory *story, guint node, gboolean folded, GCancellable *cancellable);
/* @spots may be NULL, to forget them. */
void rf_story_set_spots(RfStory *story, RfLayoutKind kind, guint node, GArray *spots);
void rf_story_forget_spots(RfStory *story);

/* Repeats on a new @story all that still applies of @old, and keeps the cards where it can.
 * Returns how many steps of the run to the current state were lost. */
guint rf_story_replay(RfStory *story, const RfStory *old, GCancellable *cancellable);
