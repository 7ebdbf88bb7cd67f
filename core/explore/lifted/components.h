/* Which kinds turn into each other, where values are lifted. */
#pragma once

#include "core/explore/terms/controls.h"

/* Call it before there is any kind. */
void rf_kinds_find_lifted_families(RfKinds *kinds);
