#include "ui/diagram/picture/obstacles.h"

const double RF_BENDS[RF_N_BENDS] = {0,     0.06, -0.06, 0.11, -0.11, 0.17,
                                     -0.17, 0.24, -0.24, 0.33, -0.33};

guint rf_count_obstacles(RfGrid *boxes, RfCurve curve, guint except, guint and_except) {
  const GArray *near = rf_grid_query(boxes, rf_box_grow(rf_curve_bounds(curve), RF_CLEARANCE));
  guint count = 0;
  for (guint i = 0; i < near->len; i++) {
    const guint box = g_array_index(near, guint, i);
    if (box != except && box != and_except &&
        rf_curve_hits_box(curve, rf_box_grow(rf_grid_box(boxes, box), RF_CLEARANCE)))
      count++;
  }
  return count;
}

double rf_best_bend(RfGrid *boxes, guint from, guint to) {
  guint fewest = G_MAXUINT;
  double best = 0;
  for (guint i = 0; i < RF_N_BENDS && fewest > 0; i++) {
    const RfCurve curve =
        rf_curve_between(rf_grid_box(boxes, from), rf_grid_box(boxes, to), RF_BENDS[i]);
    const guint hits = rf_count_obstacles(boxes, curve, from, to);
    best = hits < fewest ? RF_BENDS[i] : best;
    fewest = MIN(fewest, hits);
  }
  return best;
}
