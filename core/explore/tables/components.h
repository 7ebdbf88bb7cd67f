/* Which kinds turn into each other. */
#pragma once

#include "core/explore/terms/controls.h"

/* Sorts the kinds that exist, and those that they may lead to, into families. Call it once.
 * FALSE if they are too many, and differ mostly in their values, which had better be lifted. */
gboolean rf_kinds_find_families(RfKinds *kinds);
