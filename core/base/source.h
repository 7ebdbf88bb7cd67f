/* Source text: the one place where a file's bytes become clean UTF-8. */
#pragma once

#include <glib.h>

/* Stands for "no such index" wherever an index is a guint. */
#define RF_NONE G_MAXUINT

/* From that @line of a source on, its lines are those of the file @name, from @first_line. */
typedef struct {
  guint line;
  const char *name; /* interned */
  guint first_line;
} RfOrigin;

typedef struct RfSource {
  char *name; /* as messages show it */
  /* Interned, in lower case: what settles a choice of dialects. It is the name's, unless the text
   * came out of a file of another kind, whose reader sets it before the source is shared. */
  const char *ending;
  const char *dialect; /* interned: one that the user has chosen, set likewise; or NULL */
  const char *silent;  /* interned: the label chosen for τ in a transition system; or NULL */
  const char *consts;  /* interned: a line "NAME=EXPR" for each that the user has set; or NULL */
  const char *damaged_from; /* static: its encoding, if some bytes were not in it; or NULL */
  char *text;               /* valid UTF-8, lines ended by "\n", no byte-order mark */
  guint length;
  GArray *line_starts; /* guint: byte offsets */
  /* Only where other files have been put into it: */
  struct RfSource *written; /* the text without them */
  GArray *origins;          /* RfOrigin, by line */
} RfSource;

/* For `silent`: the labels are read as they were for an exploration of version 1 or 2, whose steps
 * would not replay otherwise. Both words are silent, and no two spellings are one label. */
#define RF_LABELS_VERBATIM "i tau"

/* Bytes [start, end) of a source, which it borrows. A NULL source means "nowhere". */
typedef struct {
  const RfSource *source;
  guint start;
  guint end;
} RfSpan;

#define RF_NOWHERE ((RfSpan){NULL, 0, 0})

/* Lines and columns count from 1, columns in characters. */
typedef struct {
  guint line;
  guint column;
} RfPosition;

const char *rf_source_ending_of(const char *name);

/* From valid UTF-8, with any line ending. */
RfSource *rf_source_new(const char *name, const char *utf8, gsize size);
/* Stands for a byte that cannot be decoded. In a comment it does no harm. */
#define RF_LOST_BYTE "\xef\xbf\xbd"

/* The error for one at @offset. */
GError *rf_source_damage(const RfSource *source, guint offset);
/* Reads UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending, up to @limit bytes. */
RfSource *rf_source_decode(const char *name, GBytes *bytes, gsize limit, GError **error);
RfSource *rf_source_from_text(const char *name, const char *text, GError **error);
RfSource *rf_source_ref(RfSource *source);
void rf_source_unref(RfSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfSource, rf_source_unref)

/* A text that is read in the same way as @model, and has the same lines. */
RfSource *rf_source_new_like(const RfSource *model, const char *utf8, gsize size);
/* What its user has typed. */
static inline const char *rf_source_written(const RfSource *source) {
  return source->written != NULL ? source->written->text : source->text;
}

/* In the file that @offset came from, whose borrowed name it sets. */
RfPosition rf_source_position(const RfSource *source, guint offset, const char **name);

static inline RfSpan rf_span_join(RfSpan first, RfSpan last) {
  return (RfSpan){first.source, first.start, last.end};
}

static inline char *rf_span_text(RfSpan span) {
  return g_strndup(span.source->text + span.start, span.end - span.start);
}
