/* Errors that know their place in the source and a likely fix. They outlive that source. */
#pragma once

#include "core/base/source.h"

#include <glib/gi18n-lib.h>

#define RF_ERROR (rf_error_quark())
GQuark rf_error_quark(void);

typedef enum {
  RF_ERROR_INPUT, /* the text, a move or an option is wrong */
  RF_ERROR_LIMIT, /* the input may be right, but it is too large */
} RfErrorCode;

typedef struct {
  char *file; /* NULL when there is no place */
  RfPosition start;
  RfPosition end;
  char *excerpt; /* the line, cut to a readable length */
  char *caret;   /* "    ^~~", to stand under the excerpt */
} RfPlace;

typedef struct {
  RfPlace place;
  char *hint;
  char *note; /* about a second place, such as an earlier definition */
  RfPlace note_place;
  char *moves; /* the run that led to the error, as the names of its steps */
} RfErrorDetails;

GError *rf_error_new(RfErrorCode code, RfSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);
GError *rf_error_new_valist(RfErrorCode code, RfSpan span, const char *format, va_list args)
    G_GNUC_PRINTF(3, 0);

/* "expected @wanted, found “@found”", where @found is empty at the end of the text. */
GError *rf_error_expected(RfSpan span, const char *wanted, const char *found);
GError *rf_error_too_deep(RfSpan span, int limit);

/* For messages: @text between quotation marks, and @text cut short with "…" if it is longer. */
char *rf_quote(const char *text);
char *rf_shorten(const char *text, glong most_chars);

/* These return @error, which may be NULL, so that they chain. */
GError *rf_error_hint(GError *error, const char *format, ...) G_GNUC_PRINTF(2, 3);
GError *rf_error_note(GError *error, RfSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);

void rf_error_set_moves(GError *error, const char *moves);

/* Borrowed from @error. An error of another domain has empty details. */
const RfErrorDetails *rf_error_details(const GError *error);

/* "FILE:LINE:COLUMN: error: ...", the line, a caret, the notes and the hint. */
char *rf_error_format(const GError *error);

/* Moves @failure into @error and returns NULL. */
static inline gpointer rf_fail(GError **error, GError *failure) {
  g_propagate_error(error, failure);
  return NULL;
}

/* Moves @failure into @error and returns FALSE. */
static inline gboolean rf_refuse(GError **error, GError *failure) {
  g_propagate_error(error, failure);
  return FALSE;
}

/* An empty array that owns the errors added to it. */
GPtrArray *rf_error_list_new(void);
