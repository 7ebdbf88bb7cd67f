/* Which control states turn into each other, where values are lifted. */
#pragma once

#include "core/explore/terms/controls.h"

/* Call it before there is any control state. */
void rf_controls_find_lifted_components(RfControls *controls);
