/* What still SVG, animated SVG and recordings share. Private to render/. */
#pragma once

#include "ui/diagram/render/number.h"
#include "ui/diagram/render/render.h"

typedef struct {
  GString *out;
  const RfPage *page;
  GHashTable *ids; /* those in use -> how often each was wanted */
} RfSvg;

RfSvg rf_svg_begin(const RfPage *page, const RfPalette *palette);
GBytes *rf_svg_finish(RfSvg *svg);

/* An id made of the group's names, which is new to @ids, a table like that of an RfSvg. */
char *rf_svg_group_id(GHashTable *ids, const RfGroup *group);
/* Writes "<g", such an id and a class, and leaves the tag open. */
void rf_svg_open_group(RfSvg *svg, const RfGroup *group);

typedef struct {
  const char *name;
  const char *usual; /* the value that need not be written, or NULL */
  char value[160];
} RfAttribute;

/* Shapes of one kind get the same names in the same order, so that they can be compared. */
typedef struct {
  const char *element;
  guint n_items;
  RfAttribute items[12];
} RfAttributes;

/* For text, only its paint: rf_svg_add_text() writes the rest. */
void rf_svg_attributes(const RfShape *shape, RfAttributes *attributes);
/* Writes "<element" and the attributes, and leaves the tag open. */
void rf_svg_open_element(RfSvg *svg, const RfShape *shape, const RfAttributes *attributes);
void rf_svg_add_text(RfSvg *svg, const RfText *text, RfPoint origin, double size);
/* The data of a path round the glyphs of @run. */
void rf_svg_add_outline(GString *out, const RfRun *run, RfPoint at, double size);
void rf_svg_add_scene(RfSvg *svg, const RfScene *scene);
