/* The reader of CCS. */
#pragma once

#include "core/syntax/dialect.h"

RfEvidence rf_recognise_ccs(const RfSource *source);
void rf_read_ccs(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
