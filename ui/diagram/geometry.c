#include "ui/diagram/geometry.h"

enum { CURVE_PIECES = 10, BISECTIONS = 16 };

RfBox rf_box_union(RfBox a, RfBox b) {
  if (a.width < 0 || b.width < 0)
    return a.width < 0 ? b : a;
  const RfPoint p = rf_box_corner(a);
  const RfPoint q = rf_box_corner(b);
  return rf_box_between(
      (RfPoint){MIN(p.x, q.x), MIN(p.y, q.y)},
      (RfPoint){MAX(p.x + a.width, q.x + b.width), MAX(p.y + a.height, q.y + b.height)});
}

double rf_box_reach(RfBox box, RfPoint direction) {
  if (box.is_round)
    return box.width / 2;
  const double across = box.width / 2 / MAX(fabs(direction.x), 1e-9);
  const double down = box.height / 2 / MAX(fabs(direction.y), 1e-9);
  return MIN(across, down);
}

/* Positive when @c lies to one side of the line through @a and @b, negative on the other. */
static double side(RfPoint a, RfPoint b, RfPoint c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

gboolean rf_segment_hits_box(RfPoint a, RfPoint b, RfBox box) {
  return box.width >= 0 && rf_box_gap(rf_box_between(a, b), box) < 0 &&
         2 * fabs(side(a, b, box.centre)) <=
             box.width * fabs(b.y - a.y) + box.height * fabs(b.x - a.x);
}

gboolean rf_segments_cross(RfPoint a, RfPoint b, RfPoint c, RfPoint d) {
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

static RfPoint blossom(RfCurve curve, double s, double t) {
  return rf_point_mix(rf_point_mix(curve.from, curve.control, s),
                      rf_point_mix(curve.control, curve.to, s), t);
}

gboolean rf_curve_is_straight(RfCurve curve) {
  return fabs(side(curve.from, curve.to, curve.control)) < 1;
}

RfPoint rf_curve_point(RfCurve curve, double t) {
  return blossom(curve, t, t);
}

RfPoint rf_curve_direction(RfCurve curve, double t) {
  return rf_direction(blossom(curve, t, 0), blossom(curve, t, 1));
}

RfCurve rf_curve_part(RfCurve curve, double start, double end) {
  return (RfCurve){blossom(curve, start, start), blossom(curve, start, end),
                   blossom(curve, end, end)};
}

/* Where @curve leaves @box, between a parameter @inside it and one @outside. */
static double border(RfCurve curve, RfBox box, double inside, double outside) {
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (inside + outside) / 2;
    *(rf_box_contains(box, rf_curve_point(curve, middle)) ? &inside : &outside) = middle;
  }
  return inside;
}

RfCurve rf_curve_between(RfBox from, RfBox to, double bend) {
  const double length = MAX(rf_distance(from.centre, to.centre), 1e-9);
  const RfPoint direction = rf_direction(from.centre, to.centre);
  const RfPoint middle = rf_point_mix(from.centre, to.centre, 0.5);
  const RfCurve whole = {
      from.centre, rf_point_along(middle, rf_normal(direction), 2 * bend * length), to.centre};
  const double start =
      bend == 0 ? MIN(rf_box_reach(from, direction) / length, 1) : border(whole, from, 0, 1);
  const double end = bend == 0 ? 1 - rf_box_reach(to, direction) / length : border(whole, to, 1, 0);
  return rf_curve_part(whole, start, MAX(start, end));
}

RfBox rf_curve_bounds(RfCurve curve) {
  const RfBox hull = rf_box_between(blossom(curve, 0, 0.5), blossom(curve, 0.5, 1));
  return rf_box_union(rf_box_between(curve.from, curve.to), hull);
}

double rf_curve_length(RfCurve curve) {
  const RfPoint middle = rf_curve_point(curve, 0.5);
  return rf_distance(curve.from, middle) + rf_distance(middle, curve.to);
}

static double segment_distance(RfPoint a, RfPoint b, RfPoint point) {
  const RfPoint direction = rf_direction(a, b);
  const double along = (point.x - a.x) * direction.x + (point.y - a.y) * direction.y;
  return rf_distance(point, rf_point_along(a, direction, CLAMP(along, 0, rf_distance(a, b))));
}

double rf_curve_distance(RfCurve curve, RfPoint point) {
  if (rf_curve_is_straight(curve))
    return segment_distance(curve.from, curve.to, point);
  double least = G_MAXDOUBLE;
  for (int i = 0; i < CURVE_PIECES; i++)
    least = fmin(least, segment_distance(rf_curve_point(curve, (double)i / CURVE_PIECES),
                                         rf_curve_point(curve, (i + 1.0) / CURVE_PIECES), point));
  return least;
}

gboolean rf_curve_hits_box(RfCurve curve, RfBox box) {
  if (rf_curve_is_straight(curve))
    return rf_segment_hits_box(curve.from, curve.to, box);
  if (rf_box_gap(rf_curve_bounds(curve), box) >= 0)
    return FALSE;
  for (int i = 0; i < CURVE_PIECES; i++)
    if (rf_segment_hits_box(rf_curve_point(curve, (double)i / CURVE_PIECES),
                            rf_curve_point(curve, (i + 1.0) / CURVE_PIECES), box))
      return TRUE;
  return FALSE;
}

gboolean rf_curves_cross(RfCurve a, RfCurve b) {
  const int a_pieces = rf_curve_is_straight(a) ? 1 : CURVE_PIECES;
  const int b_pieces = rf_curve_is_straight(b) ? 1 : CURVE_PIECES;
  for (int i = 0; i < a_pieces; i++) {
    const RfPoint from = rf_curve_point(a, (double)i / a_pieces);
    const RfPoint to = rf_curve_point(a, (i + 1.0) / a_pieces);
    for (int k = 0; k < b_pieces; k++)
      if (rf_segments_cross(from, to, rf_curve_point(b, (double)k / b_pieces),
                            rf_curve_point(b, (k + 1.0) / b_pieces)))
        return TRUE;
  }
  return FALSE;
}

double rf_path_length(const RfCurve *pieces, guint n_pieces) {
  double length = 0;
  for (guint i = 0; i < n_pieces; i++)
    length += rf_curve_length(pieces[i]);
  return length;
}

RfPoint rf_path_point(const RfCurve *pieces, guint n_pieces, double t, RfPoint *direction) {
  double left = t * rf_path_length(pieces, n_pieces);
  guint at = 0;
  for (; at + 1 < n_pieces && left > rf_curve_length(pieces[at]); at++)
    left -= rf_curve_length(pieces[at]);
  const double within = fmin(left / fmax(rf_curve_length(pieces[at]), 1e-9), 1);
  *direction = rf_curve_direction(pieces[at], within);
  return rf_curve_point(pieces[at], within);
}

gboolean rf_path_hits_box(const RfCurve *pieces, guint n_pieces, RfBox box) {
  for (guint i = 0; i < n_pieces; i++)
    if (rf_curve_hits_box(pieces[i], box))
      return TRUE;
  return FALSE;
}
