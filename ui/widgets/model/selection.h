/* What the user has selected, picked or is pointing at in a simulator's current state. The moves
 * on offer are numbered: the reactions, then each public input and output.
 *
 * Signals: "reset" when the state has changed, then "changed" for every change;
 * "picks-changed" for picks and values; "location-changed" when the user selects a location. */
#pragma once

#include "ui/diagram/scene/compose.h"
#include "ui/widgets/model/simulator.h"

G_DECLARE_FINAL_TYPE(RfSelection, rf_selection, RF, SELECTION, GObject)

RfSelection *rf_selection_new(RfSimulator *simulator);
RfSimulator *rf_selection_simulator(const RfSelection *self);

guint rf_selection_count_moves(const RfSelection *self);
/* Always sets @move. For an input, it fails if the text of its value is not fit. */
gboolean rf_selection_move(const RfSelection *self, guint index, RfMove *move, GError **error);
/* The text that an input would receive. */
char *rf_selection_value(const RfSelection *self, guint index);
void rf_selection_set_value(RfSelection *self, guint index, const char *text);

/* RF_NONE only if there is no move. */
guint rf_selection_current(const RfSelection *self);
void rf_selection_set_current(RfSelection *self, guint index);
/* Previews the moves with those @indices; a count of 0 ends the preview. */
void rf_selection_hover(RfSelection *self, const guint *indices, guint count);

guint rf_selection_count_picked(const RfSelection *self);
gboolean rf_selection_is_picked(const RfSelection *self, guint index);
/* If the move cannot join those picked, the error says why. */
gboolean rf_selection_may_pick(const RfSelection *self, guint index, GError **error);
gboolean rf_selection_toggle_picked(RfSelection *self, guint index, GError **error);
/* Picks moves until no more can join. With @actions, those with the environment count too. */
void rf_selection_pick_maximal(RfSelection *self, gboolean actions);

/* Fires one move. */
gboolean rf_selection_fire_move(RfSelection *self, guint index, GError **error);
/* Fires those picked, else the current one. */
gboolean rf_selection_fire(RfSelection *self, GError **error);

/* RF_NONE for none. */
guint rf_selection_location(const RfSelection *self);
void rf_selection_set_location(RfSelection *self, guint location);
/* Rings these locations instead of the selected one. */
void rf_selection_set_witnesses(RfSelection *self, const guint *locations, guint n_locations);

/* Drops the picks, the location and the witnesses. */
void rf_selection_clear(RfSelection *self);

/* Borrowed until the next change. */
RfFocus rf_selection_focus(RfSelection *self);
