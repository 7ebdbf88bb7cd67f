/* Holds a window's session: it applies the intents that widgets send, runs their jobs on another
 * thread, and tells the widgets what has changed. The new session is whole before any is told.
 *
 * Signals, in this order:
 *   "changed" (RfChange)  another exploration is shown
 *   "reset"               so is another state, which has a new selection
 *   "restyled"            or the same state, in another styling
 *   "picks-changed", "location-changed", "pointed"
 *   "selection-changed"   after any of those, and for the current move and the preview
 *   "notice" (text), "refused" (GError), "failed" (GError), "choices" (a GArray of reactions)
 *   "status-changed"      work has begun or ended, or the errors are others */
#pragma once

#include "ui/session/intents.h"

G_DECLARE_FINAL_TYPE(RfSimulator, rf_simulator, RF, SIMULATOR, GObject)

RfSimulator *rf_simulator_new(void);

void rf_simulator_apply(RfSimulator *self, const RfIntent *intent);
/* rf_send(simulator, RF_GO, .history_node = 3) */
#define rf_send(simulator, ...) rf_simulator_apply(simulator, &(RfIntent){&__VA_ARGS__})

/* All of these are borrowed until the next intent. */
const RfSession *rf_simulator_session(const RfSimulator *self);

static inline RfExploration *rf_simulator_exploration(const RfSimulator *self) {
  return rf_simulator_session(self)->exploration;
}

static inline const RfSelection *rf_simulator_selection(const RfSimulator *self) {
  return &rf_simulator_session(self)->selection;
}

static inline RfState *rf_simulator_state(const RfSimulator *self) {
  return rf_simulator_selection(self)->state;
}

/* Those of that state; NULL if there is none. */
static inline const RfLooks *rf_simulator_looks(const RfSimulator *self) {
  return rf_simulator_exploration(self) != NULL ? rf_simulator_exploration(self)->picture->looks
                                                : NULL;
}

static inline const RfStyling *rf_simulator_styling(const RfSimulator *self) {
  return rf_simulator_session(self)->setup.styling;
}

static inline gboolean rf_simulator_is_busy(const RfSimulator *self) {
  return rf_session_is_busy(rf_simulator_session(self));
}
