/* Telling that a search will never end, because some values grow without bound. */
#pragma once

#include "core/explore/search/explorer.h"

/* Does a run to one of the newest states hold a loop that can go on for ever? Values must be
 * lifted. This is an estimate, which errs towards "no". */
gboolean rf_explorer_finds_pump(RfExplorer *explorer);
