/* The readers of other tools' languages. Each fills a loader as rf_parse_file() does, so the model
 * keeps the file's own names and places. Private to core. */
#pragma once

#include "core/syntax/loader.h"

/* @asked holds the RfSource of each process asked about. */
void rf_read_ccs(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
void rf_read_timbuk(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
/* Once calls are resolved: adds a smallest accepted tree, and the pair to show first. */
void rf_finish_timbuk(RfLoader *loader);

gboolean rf_looks_like_timbuk(const RfSource *source);
/* Has it something that only CCS tools write, such as a comment that starts with "*"? */
gboolean rf_looks_like_ccs(const RfSource *source);

/* The composed form of @length bytes, with plain apostrophes, in the loader's store. */
const char *rf_import_word(const RfLoader *loader, const char *start, gsize length);
/* @text itself or, in a conversion, a name of its own that .vccts allows. */
const char *rf_import_name(RfLoader *loader, const char *text, gboolean constant);

/* @children may be NULL. */
RfProc *rf_import_proc(RfLoader *loader, RfProcKind kind, RfSpan span, const GPtrArray *children);
/* A sum of any number of @summands. */
RfProc *rf_import_sum(RfLoader *loader, RfSpan span, const GPtrArray *summands);
RfProc *rf_import_call(RfLoader *loader, RfName name);
