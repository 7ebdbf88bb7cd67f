/* Makes programs. Only a thread that works alone may call these. */
#pragma once

#include "core/explore/lifted/programs.h"

/* Adds to the program of @port the stages that these @holes and this @received value, which may be
 * RF_NO_CELL, go through. */
void rf_trace_firing(RfKinds *kinds, RfMachine *machine, const RfKindPort *port,
                     const RfCell *holes, RfCell received);

/* The datum of @sum, whose kind is @kind. It lies in @arena. */
RfDatum rf_trace_datum(RfKinds *kinds, const RfKind *kind, const RfSum *sum, RfCellArena *arena);
