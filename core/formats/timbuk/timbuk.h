/* The reader of Timbuk's tree automata. */
#pragma once

#include "core/syntax/dialect.h"

RfEvidence rf_recognise_timbuk(const RfSource *source);
void rf_read_timbuk(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
/* Once calls are resolved: adds a smallest accepted tree, and the pair to show first. */
void rf_finish_timbuk(RfLoader *loader);
