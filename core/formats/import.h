/* The readers of other tools' languages. Each fills a loader as rf_read_vccts() does, so the model
 * keeps the file's own names and places. Private to core. */
#pragma once

#include "core/syntax/loader.h"

void rf_read_ccs(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
void rf_read_timbuk(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
/* Once calls are resolved: adds a smallest accepted tree, and the pair to show first. */
void rf_finish_timbuk(RfLoader *loader);

gboolean rf_looks_like_timbuk(const RfSource *source);
/* Has it something that only CCS tools write, such as a comment that starts with "*"? */
gboolean rf_looks_like_ccs(const RfSource *source);

/* @text itself or, in a conversion, a name of its own that .vccts allows. */
const char *rf_import_name(RfLoader *loader, const char *text, gboolean constant);
