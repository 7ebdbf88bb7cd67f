/* pseuCo's value-passing CCS. */
#pragma once

#include "core/syntax/reading/loader.h"

void rf_read_pseuco(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
RfEvidence rf_recognise_pseuco(const RfSource *source);
