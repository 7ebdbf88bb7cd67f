/* An exploration: a model, the runs tried on it, and where the cards stood in each state. The
 * window and the command line both act through it, which is why they draw the same pictures.
 *
 * One thread at a time may change an exploration; any number may read or copy one that none
 * changes. */
#pragma once

#include "core/semantics/history.h"
#include "ui/diagram/map/map.h"

/* What to run, and how. The strings are interned or NULL. */
typedef struct {
  const char *process;   /* NULL: the file's main one */
  const char *semantics; /* NULL: the file's */
  RfLayoutEngine engine;
  RfEdges edges;
  const char *dialect; /* only for opening a file; NULL: that of its ending and its text */
  const char *consts;  /* likewise: as an RfSource has them */
  const RfStyling *styling;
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
  RfPicture *picture; /* set by rf_exploration_draw(): that of the current node, */
  RfPicture *before;  /* and that of its parent, or NULL */
  GError *trouble;    /* why Graphviz did not make the last fresh layout; not copied */
} RfExploration;

/* On failure, adds to @errors. */
RfExploration *rf_exploration_new(RfSource *source, RfSetup setup, GPtrArray *errors);
RfExploration *rf_exploration_copy(const RfExploration *exploration);
RfExploration *rf_exploration_ref(RfExploration *exploration);
void rf_exploration_unref(RfExploration *exploration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfExploration, rf_exploration_unref)

static inline const RfHistoryNode *rf_exploration_now(const RfExploration *exploration) {
  return rf_history_node(exploration->history, exploration->history->current);
}

/* The process as the user would name it. */
const char *rf_exploration_process_name(const RfExploration *exploration);

/* These go to the state after the step. An error lists the moves that led to it. */
gboolean rf_exploration_fire(RfExploration *exploration, const RfMove *moves, guint n_moves,
                             GError **error);
gboolean rf_exploration_fire_named(RfExploration *exploration, const char *names, GError **error);
/* Does nothing if there is no reaction. */
gboolean rf_exploration_fire_random(RfExploration *exploration, GRand *random, GError **error);

/* Adds a step from @parent, without going there, and returns its node. */
guint rf_exploration_add(RfExploration *exploration, guint parent, RfStep *step);

/* A new reference to the picture of @node, which is laid out if it never was. */
RfPicture *rf_exploration_picture(RfExploration *exploration, guint node, GCancellable *cancellable,
                                  GError **error);
/* Brings `picture` and `before` up to date. */
gboolean rf_exploration_draw(RfExploration *exploration, GCancellable *cancellable, GError **error);

/* A map of @system round the current run, whose thumbnails look like the pictures. */
RfMap *rf_exploration_map(RfExploration *exploration, RfSystem *system, RfMapStyle style,
                          double shape, GCancellable *cancellable, GError **error);

/* Lays the current state out afresh; the states after it will follow. */
gboolean rf_exploration_tidy(RfExploration *exploration, GCancellable *cancellable, GError **error);
/* Pins a card or a frame of the current picture at @centre, in every state where it is the same.
 * That picture must have been drawn. */
void rf_exploration_pin(RfExploration *exploration, guint node, RfPoint centre);
/* Folds a frame of the current picture, or unfolds it; the states after it will follow. */
void rf_exploration_fold(RfExploration *exploration, guint node, gboolean folded,
                         GCancellable *cancellable);
/* @spots may be NULL, to forget them. */
void rf_exploration_set_spots(RfExploration *exploration, RfLayoutKind kind, guint node,
                              GArray *spots);
void rf_exploration_forget_spots(RfExploration *exploration);

/* Repeats on a new @exploration all that still applies of @old, and keeps the cards where it can.
 * Returns how many steps of the run to the current state were lost. */
guint rf_exploration_replay(RfExploration *exploration, const RfExploration *old,
                            GCancellable *cancellable);
