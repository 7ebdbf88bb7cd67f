/* The exploration that a window shows, and the requests that change it. Requests are carried out in
 * turn on another thread, each on a copy, so an exploration that has been shown never changes.
 *
 * Signals: "changed" (RfChange), "status-changed", "failed" (GError), "notice" (text). */
#pragma once

#include "ui/document/exploration.h"

typedef enum {
  RF_CHANGE_OPENED, /* another model or process, or none */
  RF_CHANGE_EDITED,
  RF_CHANGE_FORWARD,
  RF_CHANGE_BACK,
  RF_CHANGE_JUMP,
  RF_CHANGE_TIDIED,
  RF_CHANGE_PINNED,
  RF_CHANGE_FOLDED,   /* or unfolded */
  RF_CHANGE_REFRAMED, /* the view is another */
} RfChange;

G_DECLARE_FINAL_TYPE(RfSimulator, rf_simulator, RF, SIMULATOR, GObject)

RfSimulator *rf_simulator_new(void);

/* Borrowed until the next change. NULL until some text has run. */
RfExploration *rf_simulator_exploration(const RfSimulator *self);
RfState *rf_simulator_state(const RfSimulator *self);
/* What is wrong with the latest text. While anything is, an exploration is stale. */
const GPtrArray *rf_simulator_errors(const RfSimulator *self);
/* The latest text, or NULL. */
RfSource *rf_simulator_source(const RfSimulator *self);
gboolean rf_simulator_is_busy(const RfSimulator *self);

/* Starts over with @source, which may be NULL. @saved, or NULL, holds its runs. */
void rf_simulator_open(RfSimulator *self, RfSource *source, RfExploration *saved, RfSetup setup);
/* Follows new text. If @name is not NULL, that location of the first state is put at @centre. */
void rf_simulator_edit(RfSimulator *self, RfSource *source, const char *name, RfPoint centre);
void rf_simulator_choose(RfSimulator *self, const char *process, const char *semantics);
/* Drops every request that is not done yet. */
void rf_simulator_stop(RfSimulator *self);

/* @moves are of the state shown, and are dropped if another is shown by the time of their turn. */
void rf_simulator_fire(RfSimulator *self, const RfMove *moves, guint n_moves);
void rf_simulator_fire_first(RfSimulator *self);
void rf_simulator_fire_random(RfSimulator *self);
/* Runs these named steps from the first state, and goes to the state after @n_taken of them. */
void rf_simulator_run(RfSimulator *self, const char *const *steps, guint n_taken);
void rf_simulator_back(RfSimulator *self);
/* Where no step lies ahead, does nothing, or fires the first reaction if @or_fire. */
void rf_simulator_forward(RfSimulator *self, gboolean or_fire);
void rf_simulator_go(RfSimulator *self, guint node);
void rf_simulator_tidy(RfSimulator *self, RfLayoutEngine engine);
/* A @node is a card or a frame of the picture shown. */
void rf_simulator_pin(RfSimulator *self, guint node, RfPoint centre);
void rf_simulator_fold(RfSimulator *self, guint node, gboolean folded);
void rf_simulator_set_edges(RfSimulator *self, RfEdges edges);
/* Gives frames to a picture that has none, or takes them away. */
void rf_simulator_toggle_frames(RfSimulator *self);
