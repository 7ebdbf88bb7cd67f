/* The place of a reader in another tool's text, one token at a time. */
#pragma once

#include "core/syntax/reading/loader.h"

typedef struct {
  const char *start;
  const char *end;  /* the same as `start` at the end of the text */
  guint kind;       /* the scanner's own */
  const char *text; /* a static spelling, or NULL for the text itself */
} RfLexeme;

/* Finds the first token at or after @at. */
typedef RfLexeme (*RfScanFunc)(const char *at);

/* A plain value: a copy can look ahead. It borrows all that it points to. */
typedef struct {
  RfLoader *loader;
  RfScanFunc scan;
  const char *hint; /* for a token that was not expected */
  RfName token;     /* "" at the end */
  guint kind;
  guint previous_end;
  guint depth;
} RfCursor;

/* At the first token of @source. */
RfCursor rf_cursor_new(RfLoader *loader, const RfSource *source, RfScanFunc scan, const char *hint);
/* Returns the token that it leaves. */
RfName rf_cursor_advance(RfCursor *cursor);
RfCursor rf_cursor_ahead(RfCursor cursor);

gboolean rf_cursor_sees(const RfCursor *cursor, const char *text);
gboolean rf_cursor_accept(RfCursor *cursor, const char *text);
/* Where these fail they report why, and return FALSE or NULL. */
gboolean rf_cursor_expect(RfCursor *cursor, const char *text);
gpointer rf_cursor_expected(const RfCursor *cursor, const char *wanted);
/* Goes one level deeper, up to RF_LIMIT_NESTING. The caller restores `depth`. */
gboolean rf_cursor_enter(RfCursor *cursor);
