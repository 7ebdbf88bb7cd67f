/* Makes programs. Only a thread that works alone may call these. */
#pragma once

#include "core/explore/lifted/programs.h"

/* Adds to the program of @port the stages that these @holes and this @received value, which may be
 * RF_NO_CELL, go through. */
void rf_trace_firing(RfControls *controls, RfMachine *machine, const RfControlPort *port,
                     const RfCell *holes, RfCell received);

/* The local state of @sum, whose control state is @control. It lies in @arena. */
RfLocalState rf_trace_local_state(RfControls *controls, const RfControl *control, const RfSum *sum,
                                  RfCellArena *arena);
