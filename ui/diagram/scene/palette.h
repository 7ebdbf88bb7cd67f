/* Colours. Every meaning also has a shape, weight or dash, so a picture reads without them. */
#pragma once

#include "core/semantics/step.h"

typedef struct {
  double red;
  double green;
  double blue;
  double alpha;
} RfColor;

#define RF_CLEAR ((RfColor){0, 0, 0, 0})

typedef enum {
  RF_THEME_LIGHT,
  RF_THEME_DARK,
  RF_THEME_CONTRAST,
  RF_THEME_CONTRAST_DARK,
  RF_THEME_GREY,
} RfTheme;

/* By RfTheme; NULL-terminated. */
extern const char *const RF_THEME_NAMES[];

typedef struct {
  RfTheme theme;
  RfColor paper;
  RfColor card;
  RfColor ink;
  RfColor muted;
  RfColor edge;
  RfColor live; /* communicating edges */
  RfColor live_ink;
  RfColor selection;
  RfColor reasons[RF_N_REASONS];
  RfColor idle;
  RfColor stuck;
  RfColor waiting; /* stuck, but the environment can act */
  double weight;   /* a factor on the width of lines */
} RfPalette;

RfPalette rf_palette(RfTheme theme);

RfColor rf_color_mix(RfColor a, RfColor b, double t);
RfColor rf_color_fade(RfColor color, double opacity);
/* 0xRRGGBB */
guint32 rf_color_pack(RfColor color);
RfColor rf_color_unpack(guint32 rgb);
