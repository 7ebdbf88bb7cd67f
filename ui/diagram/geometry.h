/* Plane geometry, in points, with y growing downwards. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x;
  double y;
} RfPoint;

typedef struct {
  RfPoint centre;
  double width; /* negative for the empty box */
  double height;
  gboolean is_round; /* it is square, and stands for the circle within it */
} RfBox;

/* A quadratic Bézier curve. */
typedef struct {
  RfPoint from;
  RfPoint control;
  RfPoint to;
} RfCurve;

/* The width over the height that drawings in several parts aim for. */
#define RF_PAGE_SHAPE 1.5

#define RF_EMPTY_BOX ((RfBox){{0, 0}, -1, -1})

static inline double rf_mix(double a, double b, double t) {
  return t >= 1 ? b : a + (b - a) * t;
}

/* For sorting doubles, or structs by a first member that is one. */
static inline gint rf_compare_doubles(gconstpointer left, gconstpointer right) {
  const double a = *(const double *)left;
  const double b = *(const double *)right;
  return (a > b) - (a < b);
}

static inline RfPoint rf_point_add(RfPoint a, RfPoint b) {
  return (RfPoint){a.x + b.x, a.y + b.y};
}

static inline RfPoint rf_point_sub(RfPoint a, RfPoint b) {
  return (RfPoint){a.x - b.x, a.y - b.y};
}

/* @distance times @direction away from @start. */
static inline RfPoint rf_point_along(RfPoint start, RfPoint direction, double distance) {
  return (RfPoint){start.x + direction.x * distance, start.y + direction.y * distance};
}

static inline RfPoint rf_point_mix(RfPoint a, RfPoint b, double t) {
  return (RfPoint){rf_mix(a.x, b.x, t), rf_mix(a.y, b.y, t)};
}

static inline double rf_distance(RfPoint a, RfPoint b) {
  return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The unit vector from @a to @b; rightwards if they coincide. */
static inline RfPoint rf_direction(RfPoint a, RfPoint b) {
  const double length = rf_distance(a, b);
  return length < 1e-9 ? (RfPoint){1, 0} : (RfPoint){(b.x - a.x) / length, (b.y - a.y) / length};
}

static inline RfPoint rf_normal(RfPoint direction) {
  return (RfPoint){-direction.y, direction.x};
}

static inline RfPoint rf_heading(double angle) {
  return (RfPoint){cos(angle), sin(angle)};
}

static inline RfPoint rf_box_corner(RfBox box) {
  return (RfPoint){box.centre.x - box.width / 2, box.centre.y - box.height / 2};
}

static inline RfBox rf_box_grow(RfBox box, double margin) {
  return (RfBox){box.centre, box.width + 2 * margin, box.height + 2 * margin, box.is_round};
}

static inline RfBox rf_box_at(RfBox box, RfPoint centre) {
  return (RfBox){centre, box.width, box.height, box.is_round};
}

static inline RfBox rf_box_mix(RfBox a, RfBox b, double t) {
  return (RfBox){rf_point_mix(a.centre, b.centre, t), rf_mix(a.width, b.width, t),
                 rf_mix(a.height, b.height, t), t < 0.5 ? a.is_round : b.is_round};
}

static inline RfBox rf_box_between(RfPoint a, RfPoint b) {
  return (RfBox){rf_point_mix(a, b, 0.5), fabs(a.x - b.x), fabs(a.y - b.y)};
}

static inline gboolean rf_box_contains(RfBox box, RfPoint point) {
  if (box.is_round)
    return rf_distance(box.centre, point) <= box.width / 2;
  return fabs(point.x - box.centre.x) <= box.width / 2 &&
         fabs(point.y - box.centre.y) <= box.height / 2;
}

/* The clear space between two boxes along each axis; negative where they overlap along it. */
static inline RfPoint rf_box_gaps(RfBox a, RfBox b) {
  return (RfPoint){fabs(a.centre.x - b.centre.x) - (a.width + b.width) / 2,
                   fabs(a.centre.y - b.centre.y) - (a.height + b.height) / 2};
}

/* That along the axis that has most; negative if they overlap. */
static inline double rf_box_gap(RfBox a, RfBox b) {
  const RfPoint gaps = rf_box_gaps(a, b);
  return MAX(gaps.x, gaps.y);
}

RfBox rf_box_union(RfBox a, RfBox b);
/* From the centre of @box to its border, along the unit vector @direction. */
double rf_box_reach(RfBox box, RfPoint direction);

gboolean rf_segment_hits_box(RfPoint a, RfPoint b, RfBox box);
gboolean rf_segments_cross(RfPoint a, RfPoint b, RfPoint c, RfPoint d);

/* From border to border. Its middle lies @bend times the centres' distance off the straight line.
 */
RfCurve rf_curve_between(RfBox from, RfBox to, double bend);
gboolean rf_curve_is_straight(RfCurve curve);
RfPoint rf_curve_point(RfCurve curve, double t);
RfPoint rf_curve_direction(RfCurve curve, double t);
RfCurve rf_curve_part(RfCurve curve, double start, double end);
RfBox rf_curve_bounds(RfCurve curve);
double rf_curve_length(RfCurve curve);
double rf_curve_distance(RfCurve curve, RfPoint point);
gboolean rf_curve_hits_box(RfCurve curve, RfBox box);
gboolean rf_curves_cross(RfCurve a, RfCurve b);

/* A path is some curves, end to end. */
double rf_path_length(const RfCurve *pieces, guint n_pieces);
/* The point at @t, from 0 to 1, of its length, and its @direction there. */
RfPoint rf_path_point(const RfCurve *pieces, guint n_pieces, double t, RfPoint *direction);
gboolean rf_path_hits_box(const RfCurve *pieces, guint n_pieces, RfBox box);

static inline RfCurve rf_curve_reverse(RfCurve curve) {
  return (RfCurve){curve.to, curve.control, curve.from};
}

static inline RfCurve rf_curve_mix(RfCurve a, RfCurve b, double t) {
  return (RfCurve){rf_point_mix(a.from, b.from, t), rf_point_mix(a.control, b.control, t),
                   rf_point_mix(a.to, b.to, t)};
}
