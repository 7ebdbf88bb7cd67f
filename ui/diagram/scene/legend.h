/* A legend: the marks and looks that some pictures have, each with its meaning. */
#pragma once

#include "ui/diagram/scene/compose.h"

typedef enum {
  RF_KEY_LOOK, /* a rule of the view, or a constant */
  RF_KEY_LABEL,
  RF_KEY_POINTER,
  RF_KEY_HIDDEN,
  RF_KEY_LIVE,
  RF_KEY_RING,
  RF_KEY_BROADCAST,
  RF_KEY_FIRED,
  RF_KEY_BUNDLE,
  RF_KEY_FRAME,
  RF_KEY_ALL_MEET,
  RF_KEY_INSIDE,
  RF_KEY_PARTNERS,
  RF_KEY_INHERITED,
  RF_KEY_RESIDUAL,
  RF_KEY_CHILDREN,
  RF_N_KEYS,
} RfLegendKey;

typedef struct {
  RfLegendKey key;
  guint rank;    /* among those of its key */
  RfHue hues[3]; /* these are for a look or a label: */
  gboolean is_disc;
  gboolean is_varied; /* its colour stands for a value, and the swatch shows all three */
  char *caption;      /* translated */
} RfLegendEntry;

/* Of RfLegendEntry, in order and each once. */
typedef GArray RfLegend;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLegend, g_array_unref)

RfLegend *rf_legend_new(void);
/* Adds what @picture has in @view; or what the @looks of a state have, for a chart. */
void rf_legend_note(RfLegend *legend, const RfPicture *picture, const RfView *view);
void rf_legend_note_looks(RfLegend *legend, const RfLooks *looks);
void rf_legend_drop(RfLegend *legend, RfLegendKey key);

/* That of a key whose meaning is fixed. */
const char *rf_legend_caption(RfLegendKey key);

#define RF_SWATCH_WIDTH 40.0
#define RF_SWATCH_HEIGHT 18.0

void rf_legend_add_swatch(RfScene *scene, const RfLegendEntry *entry, RfPoint centre);
/* Draws it under @bounds, in rows no wider than @width. */
void rf_legend_add(RfScene *scene, RfBox bounds, double width, const RfLegend *legend);
