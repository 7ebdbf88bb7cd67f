/* Scenes as files. Equal scenes give equal bytes. */
#pragma once

#include "ui/diagram/scene/film.h"

enum {
  /* cairo's limit on a side, and 400 MiB of pixels. */
  RF_LIMIT_PNG_SIDE = 32767,
  RF_LIMIT_PNG_MEGAPIXELS = 100,
};

typedef struct {
  RfBox box;          /* the part of the plane that is shown */
  gboolean opaque;    /* the paper is painted */
  gboolean outlines;  /* SVG: text becomes paths */
  gboolean fragment;  /* TikZ: the picture without a document round it */
  double scale;       /* PNG: pixels a point */
  const char *title;  /* may be NULL */
  gboolean true_size; /* PNG: it says how large it is on paper */
} RfPage;

/* The box of whole points that crops @bounds with a small margin. */
RfBox rf_page_box(RfBox bounds);

/* The pixels a point of a PNG of this size in points: fewer than @wanted, past its limits. */
double rf_png_scale(double width, double height, double wanted);

GBytes *rf_render_svg(const RfScene *scene, const RfPage *page);
GBytes *rf_render_tikz(const RfScene *scene, const RfPage *page);
GBytes *rf_render_pdf(const RfScene *scene, const RfPage *page, GError **error);
GBytes *rf_render_pdf_pages(const RfScene *const *scenes, guint count, const RfPage *page,
                            GError **error);
GBytes *rf_render_png(const RfScene *scene, const RfPage *page, GError **error);

/* An SVG that plays @films (RfFilm) in a loop, at that @scale, over @backdrop. The first is of a
 * state at rest, and is what shows where it cannot play. */
GBytes *rf_render_animated_svg(const RfScene *backdrop, const GPtrArray *films, double scale,
                               const RfPage *page);

/* @text for TeX's math mode, in ASCII. */
char *rf_text_to_tex(const RfText *text);
