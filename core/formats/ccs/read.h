/* The dialects of plain CCS. */
#pragma once

#include "core/syntax/reading/cursor.h"

/* CAAL's and the Workbench's, and that of course notes, which may leave out semicolons and end in a
 * bare process. */
void rf_read_ccs(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
RfEvidence rf_recognise_ccs(const RfSource *source);
/* The same, but an action that ends in an apostrophe is an output. */
void rf_read_course(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
RfEvidence rf_recognise_course(const RfSource *source);
void rf_read_cwb_nc(RfLoader *loader, const RfSource *source, const GPtrArray *asked);
RfEvidence rf_recognise_cwb_nc(const RfSource *source);

typedef enum { RF_CCS_END, RF_CCS_AGENT, RF_CCS_ACTION, RF_CCS_NUMBER, RF_CCS_SIGN } RfCcsTokenKind;

/* The tokens of the first of those. */
RfLexeme rf_ccs_scan(const char *at);
/* @word must lie in the text of @source. */
RfSpan rf_lexeme_span(const RfSource *source, RfLexeme word);
gboolean rf_ccs_is_apostrophe(gunichar c);
gboolean rf_is_workbench_command(RfLexeme word);
/* Does it change what names stand for? */
gboolean rf_workbench_command_binds(const char *command);
/* Is @statement like "agent A;", which only prints a definition? */
gboolean rf_workbench_shows_name(const char *statement);
