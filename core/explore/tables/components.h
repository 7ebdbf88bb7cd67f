/* Which control states turn into each other. */
#pragma once

#include "core/explore/terms/controls.h"

/* Sorts the control states that exist, and those that they may lead to, into components. Call it
 * once. FALSE if they are too many, and differ mostly in their values, which had better be lifted.
 * */
gboolean rf_controls_find_components(RfControls *controls);
