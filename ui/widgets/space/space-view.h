/* The state space of the simulator's process. It is explored while the view is in sight. */
#pragma once

#include "ui/document/lecture.h"
#include "ui/widgets/model/simulator.h"
#include "ui/widgets/space/map-view.h"

#define RF_TYPE_SPACE_VIEW (rf_space_view_get_type())
G_DECLARE_FINAL_TYPE(RfSpaceView, rf_space_view, RF, SPACE_VIEW, AdwBin)

/* The signal "changed" says that the map has. */
void rf_space_view_attach(RfSpaceView *self, RfSimulator *simulator);
/* Forgets the user's choices, so that the next model is shown as suits it. */
void rf_space_view_reset(RfSpaceView *self, const RfSpaceSettings *settings);
RfSpaceSettings rf_space_view_settings(const RfSpaceView *self);
/* Borrowed; NULL while there is none. */
RfMap *rf_space_view_map(const RfSpaceView *self);
gboolean rf_space_view_is_busy(const RfSpaceView *self);
