/* The picture of a simulator's state: pointing previews a move, and a click fires it. */
#pragma once

#include "ui/widgets/canvas/player.h"
#include "ui/widgets/model/document.h"
#include "ui/widgets/model/simulator.h"

#define RF_TYPE_CANVAS (rf_canvas_get_type())
G_DECLARE_FINAL_TYPE(RfCanvas, rf_canvas, RF, CANVAS, AdwBin)

void rf_canvas_attach(RfCanvas *self, RfSimulator *simulator);
RfViewport *rf_canvas_viewport(const RfCanvas *self);
RfPlayer *rf_canvas_player(const RfCanvas *self);

/* While @document is not NULL, pointing edits the graph in its text instead. The signal
 * "added" then gives the name of each new location. */
void rf_canvas_set_building(RfCanvas *self, RfDocument *document);
/* The graph that building would edit, or why there is none. */
const RfProc *rf_canvas_find_graph(const RfCanvas *self, const RfDocument *document,
                                   GError **error);
/* For the keyboard. Joining marks the selected location the first time, and then joins it to the
 * one selected next, or parts the two if they are joined. */
void rf_canvas_add_location(RfCanvas *self);
void rf_canvas_join_selected(RfCanvas *self);
void rf_canvas_delete_selected(RfCanvas *self);

/* Draws the new edges of bundles one by one, or gathers them again. */
void rf_canvas_fan_out(RfCanvas *self, gboolean fanned);
gboolean rf_canvas_shows_traces(void);

/* Moves the selected card by that many points. */
void rf_canvas_nudge(RfCanvas *self, RfPoint offset);

/* Each opens a popover: to name or remark on the selected location, and to find one. */
void rf_canvas_remark(RfCanvas *self);
void rf_canvas_find(RfCanvas *self);
