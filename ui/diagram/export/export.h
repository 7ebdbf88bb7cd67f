/* Exports: a story, as the bytes of a file. Equal input gives equal bytes. */
#pragma once

#include "ui/diagram/map/map.h"
#include "ui/diagram/render/render.h"
#include "ui/diagram/story/story.h"

typedef enum {
  RF_FORMAT_SVG,
  RF_FORMAT_PDF,
  RF_FORMAT_PNG,
  RF_FORMAT_TIKZ,
  RF_FORMAT_DOT,
  RF_FORMAT_LAYOUT,
  RF_FORMAT_EXPLORATION,
} RfFormat;

typedef enum {
  RF_FIGURE_STATE,
  RF_FIGURE_STEP,  /* before and after the last step, with λ arrows */
  RF_FIGURE_STRIP, /* every state of the run so far */
  RF_FIGURE_LINEAGE,
  RF_FIGURE_ANIMATION,
} RfFigureKind;

/* By value; NULL-terminated. A format's name is its file ending. */
extern const char *const RF_FORMAT_NAMES[];
extern const char *const RF_FIGURE_NAMES[];

/* A figure of a whole run holds every state: past these it is of no use to a reader. */
enum { RF_LIMIT_FIGURE_STEPS = 200, RF_LIMIT_FIGURE_PARTS = 40000 };

#define RF_LEAST_SCALE 0.05
#define RF_MOST_SCALE 64.0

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
} RfExportOptions;

#define RF_EXPORT_DEFAULTS ((RfExportOptions){.traces = TRUE, .scale = 2})

/* The format that the ending of @path names. */
gboolean rf_format_for_path(const char *path, RfFormat *format);

GBytes *rf_export(RfStory *story, const RfExportOptions *options, GCancellable *cancellable,
                  GError **error);
/* Any scene, in one of the four drawn formats. */
GBytes *rf_export_scene(const RfScene *scene, const RfExportOptions *options, const char *title,
                        GError **error);

/* In a drawn format, or DOT. */
GBytes *rf_export_map(const RfMap *map, const RfExportOptions *options, GError **error);

/* What rf_export() would draw; for an animation, its last frame. */
RfScene *rf_export_preview(RfStory *story, const RfExportOptions *options,
                           GCancellable *cancellable, GError **error);

/* Within export/. @pictures holds the RfPicture of each state in the figure. */
RfScene *rf_figure_new(const GPtrArray *pictures, const RfExportOptions *options);
GBytes *rf_figure_animate(const GPtrArray *pictures, const RfExportOptions *options, RfPage page);
GBytes *rf_figure_to_dot(const GPtrArray *pictures, const RfExportOptions *options);
