/* The clock of a canvas: how far the current step has been shown. It follows a simulator's
 * changes, and jumps to the end where the system asks for reduced motion.
 *
 * Signals: "tick" for every change of time, and "rested" when an animation has ended. */
#pragma once

#include "ui/widgets/canvas/viewport.h"
#include "ui/widgets/model/simulator.h"

G_DECLARE_FINAL_TYPE(RfPlayer, rf_player, RF, PLAYER, GObject)

/* It redraws @viewport and moves its camera. */
RfPlayer *rf_player_new(RfSimulator *simulator, RfViewport *viewport);

/* NULL without an exploration. */
RfScene *rf_player_compose(const RfPlayer *self, const RfView *view);
/* The picture at rest: the exploration's, or the one held. Borrowed; NULL without an exploration.
 */
RfPicture *rf_player_picture(const RfPlayer *self);
/* Shows @picture, which it takes, until the exploration changes: a card is being dragged. */
void rf_player_hold(RfPlayer *self, RfPicture *picture);

/* From 0, the state before the current step, to 1. */
double rf_player_time(const RfPlayer *self);
/* Is the current state shown whole and still? */
gboolean rf_player_is_at_rest(const RfPlayer *self);
gboolean rf_player_is_moving(const RfPlayer *self);
void rf_player_seek(RfPlayer *self, double t);
void rf_player_finish(RfPlayer *self);
void rf_player_replay(RfPlayer *self);

/* With phases, a step stops after each, and these two go from one to the next. They return FALSE
 * if the step has no further to go that way. */
void rf_player_set_phased(RfPlayer *self, gboolean phased);
gboolean rf_player_advance(RfPlayer *self);
gboolean rf_player_retreat(RfPlayer *self);
