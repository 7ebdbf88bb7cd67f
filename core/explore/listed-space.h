/* The state space of a listing, which needs no search for its transitions. */
#pragma once

#include "core/explore/space.h"

/* The part that @first reaches, numbered like any other space. The limits of @options are set. */
RfSpace *rf_listed_space_new(RfState *first, const RfExploreOptions *options);
