/* The engine for models with many values. A control state is then a term with holes, a location
 * holds a control state and the values in its holes, and a new value costs a few bytes. */
#pragma once

#include "core/explore/graphs/engine.h"

extern const RfEngineClass RF_LIFTED_ENGINE;
