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
  GHashTable *tables[RF_N_TABLES]; /* an item's `key` -> its number */
} RfReel;

RfReel rf_reel_new(void);
void rf_reel_clear(RfReel *reel);

/* An array that is being written. */
typedef struct {
  RfReel *reel;
  GString *json;
  GString *key; /* the same, but with numbers alone for the items in it */
} RfItem;

RfItem rf_item_new(RfReel *reel);
/* Ends @item, and gives its JSON. */
char *rf_item_finish(RfItem *item);

void rf_item_add_integer(RfItem *item, gint64 value);
/* @string may be NULL. */
void rf_item_add_string(RfItem *item, const char *string);
/* These two end @inner: as an array of no table, and as an item of @table. */
void rf_item_add_array(RfItem *item, RfItem *inner);
void rf_item_add_item(RfItem *item, RfTable table, RfItem *inner);

/* Its runs and their styles, for HTML. */
void rf_item_add_label(RfItem *item, const RfText *text);
/* An array of its groups. Lengths are in tenths of a point, and opacities in hundredths. */
void rf_item_add_film(RfItem *item, const RfFilm *film);
