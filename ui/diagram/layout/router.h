/* The one router. A line between two boxes that stand tries a few courses, least bent first, and
 * takes the cheapest. */
#pragma once

#include "ui/diagram/grid.h"

typedef struct {
  RfCurve curve;
  double bend; /* as for rf_curve_between() */
} RfRoute;

typedef struct {
  RfGrid *boxes;
  guint from; /* among those */
  guint to;
  gboolean round;    /* the boxes are circles */
  double least_bend; /* if not 0, it bends this far to its left, or further */
  /* Where there are few lines: all of them, so that it keeps off the others. It then also tries
   * courses beside the `straight` one. */
  const RfCurve *lines;
  guint n_lines;
  guint line;
  RfCurve straight;
  /* Each may be NULL. The first gives the price of running through a box, or else sets @elsewise to
   * that of @curve there and returns 0. The second prices whatever else the caller minds. */
  double (*price_box)(gconstpointer data, guint box, RfCurve curve, double *elsewise);
  double (*price_curve)(gconstpointer data, RfRoute route);
  gconstpointer data;
} RfRouting;

RfRoute rf_route(const RfRouting *routing);
/* What it costs for @curve to pass the boxes. */
double rf_route_price_boxes(const RfRouting *routing, RfCurve curve);
