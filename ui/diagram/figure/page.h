/* The options of an export, and a scene on its page. */
#pragma once

#include "ui/diagram/picture/picture.h"
#include "ui/diagram/render/render.h"

typedef enum {
  RF_FORMAT_SVG,
  RF_FORMAT_PDF,
  RF_FORMAT_PNG,
  RF_FORMAT_TIKZ,
  RF_FORMAT_DOT,
  RF_FORMAT_HANDOUT,
  RF_FORMAT_LAYOUT,
  RF_FORMAT_EXPLORATION,
} RfFormat;

typedef enum {
  RF_FIGURE_STATE,
  RF_FIGURE_STEP,  /* before and after the last step, with λ frames */
  RF_FIGURE_STRIP, /* every state of the run so far */
  RF_FIGURE_LINEAGE,
  RF_FIGURE_ANIMATION,
  RF_FIGURE_SEQUENCE,
  RF_FIGURE_DERIVATION, /* of the last step */
  RF_FIGURE_PLOT,       /* of the values that the view watches */
} RfFigureKind;

/* A chart shows no picture of a state. */
static inline gboolean rf_figure_is_chart(RfFigureKind figure) {
  return figure == RF_FIGURE_LINEAGE || figure >= RF_FIGURE_SEQUENCE;
}

/* By value; NULL-terminated. A format's name is its file ending. */
extern const char *const RF_FORMAT_NAMES[];
extern const char *const RF_FIGURE_NAMES[];

#define RF_LEAST_SCALE 0.05
#define RF_MOST_SCALE 64.0
/* In points. The greatest width is that of a PDF's page. */
#define RF_LEAST_WIDTH 36.0
#define RF_MOST_WIDTH 14400.0
#define RF_LEAST_TYPE 1.0
#define RF_MOST_TYPE 72.0
#define RF_POINTS_A_CENTIMETRE (72 / 2.54)
/* A column has no room to spare, and the page gives the figure its margins. */
#define RF_FITTED_MARGIN 1.0

/* A browser holds a recording as one string, which can be no longer than 512 MiB once it is
 * unpacked. */
enum { RF_MEGABYTE = 1000000, RF_LIMIT_HANDOUT_MEGABYTES = 64 };

typedef struct {
  RfFormat format;
  RfFigureKind figure;
  RfTheme theme;
  gboolean traces;
  gboolean legend;
  gboolean transparent;
  gboolean outlines; /* SVG */
  gboolean fragment; /* TikZ */
  double scale;      /* PNG: pixels a point */
  gboolean fanned;   /* the new edges of bundles are drawn one by one */
  RfTerms terms;
  double width;    /* in points; 0 leaves the figure its own size */
  double min_type; /* with a width */
  double height;   /* with a width, or 0: it keeps its layout, and is scaled to fit a slide */
  gsize budget;    /* of a hand-out, in bytes */
  const RfStyling *styling; /* an export sets it to that of its exploration */
  gboolean milner;          /* a derivation has his rules */
  /* Of a hand-out: told what part of the work is done. May be NULL. */
  void (*progress)(double part);
} RfExportOptions;

/* Of a figure as it is written, in points. */
typedef struct {
  double width;
  double height;
  double least_type; /* 0 if it has no text */
} RfFigureSize;

#define RF_EXPORT_DEFAULTS \
  ((RfExportOptions){.traces = TRUE, .scale = 2, .min_type = 7, .budget = 2 * RF_MEGABYTE})

/* The format that the ending of @path names. */
gboolean rf_format_for_path(const char *path, RfFormat *format);

/* Takes a @scene that cannot be laid out anew, and scales it for the options' width. */
RfScene *rf_export_scale(RfScene *scene, const RfExportOptions *options);
/* Any scene at its true size, in one of the four drawn formats. */
GBytes *rf_export_scene(const RfScene *scene, const RfExportOptions *options, const char *title,
                        GError **error);
/* With no box yet. */
RfPage rf_export_blank_page(const RfExportOptions *options, const char *title);
RfBox rf_export_page(RfBox bounds, const RfExportOptions *options);
RfFigureSize rf_export_measure(const RfScene *scene, const RfExportOptions *options);

/* A size of type, rounded down to a tenth of a point; or to its first digit, if that is less. */
double rf_type_size_shown(double points, int *n_decimals);

/* Has a figure of that @size smaller type than the options ask for? */
static inline gboolean rf_export_falls_short(RfFigureSize size, const RfExportOptions *options) {
  return options->width > 0 && size.least_type > 0 && size.least_type < options->min_type;
}

/* Was it fitted to a column, and has come out taller than the text on a page of A4? */
static inline gboolean rf_export_is_too_tall(RfFigureSize size, const RfExportOptions *options) {
  return options->width > 0 && size.height > 24 * RF_POINTS_A_CENTIMETRE;
}
