/* Aldebaran's transition systems. */
#pragma once

#include "core/syntax/reading/loader.h"

void rf_read_aut(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
RfEvidence rf_recognise_aut(const RfSource *source);
