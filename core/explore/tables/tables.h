/* The engine for models with few terms. Each term is a kind, whose moves are worked out once and
 * then looked up, and a location takes only the bits that tell the kinds of its family apart. */
#pragma once

#include "core/explore/graphs/engine.h"

extern const RfEngineClass RF_TABLE_ENGINE;
