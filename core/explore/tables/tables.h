/* The engine for models with few terms. Each term is a control state, whose moves are worked out
 * once and then looked up, and a location takes only the bits that tell the control states of its
 * component apart. */
#pragma once

#include "core/explore/graphs/engine.h"

extern const RfEngineClass RF_TABLE_ENGINE;
