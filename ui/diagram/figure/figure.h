/* From the pictures of a run to a figure. */
#pragma once

#include "ui/diagram/figure/page.h"
#include "ui/diagram/scene/legend.h"

/* A figure before it is written. It owns its parts. */
typedef struct {
  GPtrArray *pictures; /* RfPicture: of each state in it, as the options have them drawn */
  RfScene *scene;      /* at its true size */
  double scale;        /* from the pictures' points to the scene's */
} RfDrawing;

void rf_drawing_clear(RfDrawing *drawing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfDrawing, rf_drawing_clear)

/* From the @pictures that the window would show. */
RfDrawing rf_drawing_new(const GPtrArray *pictures, const RfExportOptions *options,
                         GCancellable *cancellable);
/* The scale at which what has these @bounds, and that @least_type, suits the options' width. */
double rf_figure_scale(RfBox bounds, double least_type, const RfExportOptions *options);
/* Takes @scene. */
RfScene *rf_figure_scaled(RfScene *scene, double scale);

/* Between a panel's picture and its border, and between the two panels of a fitted step. */
#define RF_FITTED_PANEL_PADDING 7.0
#define RF_FITTED_PANEL_GAP 92.0

/* Between two panels of a strip. */
#define RF_STRIP_GAP 10.0

#define RF_LEAST_LEGEND_WIDTH 440.0

RfView rf_figure_view(const RfExportOptions *options);
/* The width in the pictures' points that leaves their smallest type as the options want it. */
double rf_figure_room(const RfExportOptions *options);
/* The pictures as panels, and the legend. The @width, or 0, is in the pictures' points. With no
 * @columns, it chooses how many. */
RfScene *rf_figure_compose(const GPtrArray *pictures, const RfExportOptions *options, double width,
                           guint columns);

/* How many steps lead to the picture at that @index of a strip. */
static inline guint rf_strip_depth(const RfExportOptions *options, guint index) {
  return options->figure == RF_FIGURE_STRIP && rf_styling_get(options->styling).n_states > 0
             ? options->styling->states[index]
             : index;
}

/* Sets @size, which may be NULL. */
GBytes *rf_figure_animate(const GPtrArray *pictures, const RfExportOptions *options, RfPage page,
                          RfFigureSize *size);
GBytes *rf_figure_to_dot(const GPtrArray *pictures, const RfExportOptions *options);
GBytes *rf_figure_to_json(const RfPicture *picture, const RfExportOptions *options, double scale);

/* Do these options draw that line, or the frame of that node? */
static inline gboolean rf_figure_has_line(const RfExportOptions *options, const RfLine *line) {
  return options->traces || line->kind != RF_LINE_TRACE || line->reactions.count > 0;
}

static inline gboolean rf_figure_has_frame(const RfExportOptions *options, const RfFrame *frame) {
  return options->traces || !frame->is_trace;
}
