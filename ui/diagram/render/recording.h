/* A recording: the JSON that a hand-out plays. data/handout/player.js reads it.
 *
 * It is made of *items*, each an array of fields. An item or a string is written out where it first
 * occurs, and from then on as its number among those of its table, in the order in which they end.
 * So what recurs costs a few bytes, and a recording may be cut short after any record. */
#pragma once

#include "ui/diagram/scene/film.h"

typedef enum {
  RF_TABLE_STRINGS,
  RF_TABLE_LETTERINGS, /* [[string, style, x, y, size, outline], ...], [overline, ...] */
  RF_TABLE_PAINTS,     /* fill and stroke by day and by night, as 0xRRGGBBAA; width, dash, gap */
  RF_TABLE_TRACKS,     /* kind, role, lettering or null, [beat, opacity, paint, geometry...], ... */
  RF_TABLE_BODIES,     /* class, track, ... */
  RF_TABLE_GROUPS,     /* id, x, y, body */
  RF_TABLE_LABELS,     /* [string, style], ... */
  RF_TABLE_MOVES,      /* see ui/diagram/handout/records.c */
  RF_TABLE_KEYS,       /* of a legend: rank, caption, film */
  RF_N_TABLES,
} RfTable;

typedef struct {
  GHashTable *tables[RF_N_TABLES]; /* an item's key -> its number */
  GString *json;                   /* the record so far */
  GString *key;                    /* the same, but with numbers alone for the items in it */
  GArray *open;                    /* where the arrays that are open start, in both */
  GHashTable *stars;               /* a style -> the outline of its ∗ */
} RfRecording;

RfRecording rf_recording_new(void);
void rf_recording_clear(RfRecording *recording);

/* An array is begun, given its fields, and ended in one of three ways. */
void rf_recording_begin(RfRecording *recording);
void rf_recording_end(RfRecording *recording);
void rf_recording_end_item(RfRecording *recording, RfTable table);
/* For the outermost. Gives its JSON. */
char *rf_recording_end_record(RfRecording *recording);

void rf_recording_add_integer(RfRecording *recording, gint64 value);
/* @string may be NULL. */
void rf_recording_add_string(RfRecording *recording, const char *string);
/* Its runs and their styles, for HTML. */
void rf_recording_add_label(RfRecording *recording, const RfText *text);
/* An array of its groups. Lengths are in tenths of a point, and opacities in hundredths. */
void rf_recording_add_film(RfRecording *recording, const RfFilm *film);
