/* A reel: the JSON that a hand-out plays. data/handout/player.js reads it.
 *
 * It is made of *items*, each an array of fields. An item or a string is written out where it first
 * occurs, and from then on as its number among those of its table, in the order in which they end.
 * So what recurs costs a few bytes, and a reel may be cut short after any record. */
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
  RF_N_TABLES,
} RfTable;

typedef struct {
  GHashTable *tables[RF_N_TABLES]; /* an item's key -> its number */
  GString *json;                   /* the record so far */
  GString *key;                    /* the same, but with numbers alone for the items in it */
  GArray *open;                    /* where the arrays that are open start, in both */
  GHashTable *stars;               /* a style -> the outline of its ∗ */
} RfReel;

RfReel rf_reel_new(void);
void rf_reel_clear(RfReel *reel);

/* An array is begun, given its fields, and ended in one of three ways. */
void rf_reel_begin(RfReel *reel);
void rf_reel_end(RfReel *reel);
void rf_reel_end_item(RfReel *reel, RfTable table);
/* For the outermost. Gives its JSON. */
char *rf_reel_end_record(RfReel *reel);

void rf_reel_add_integer(RfReel *reel, gint64 value);
/* @string may be NULL. */
void rf_reel_add_string(RfReel *reel, const char *string);
/* Its runs and their styles, for HTML. */
void rf_reel_add_label(RfReel *reel, const RfText *text);
/* An array of its groups. Lengths are in tenths of a point, and opacities in hundredths. */
void rf_reel_add_film(RfReel *reel, const RfFilm *film);
