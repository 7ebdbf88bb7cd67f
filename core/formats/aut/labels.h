/* The labels of an .aut file: which action each is, and how one is written. */
#pragma once

#include "core/syntax/reading/loader.h"

/* The prefix, without children, for a label that is not silent. With @verbatim, each spelling is a
 * label of its own. */
const RfProc *rf_aut_prefix(RfLoader *loader, const char *label, gboolean verbatim, RfSpan span);

/* Undoes, in place, what rf_system_to_aut() does to keep quotes out of a label and to keep it to
 * ASCII. Earlier releases wrote a quote as \", which is all that @verbatim undoes. */
void rf_aut_unescape(GString *label, gboolean verbatim);
