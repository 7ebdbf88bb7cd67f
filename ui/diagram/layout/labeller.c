#include "ui/diagram/layout/labeller.h"

#include "ui/diagram/layout/cost.h"

#define GAP 1.5
#define HEAD_ROOM 13.0
/* No label goes nearer than this to an end of its line. */
#define END_SHARE 0.1

static const double SHIFTS[] = {0, 0.07, -0.07, 0.14, -0.14, 0.21, -0.21, 0.28, -0.28, 0.35, -0.35};

/* By habit, in lines covered: standing on its line, on the outer side and on the inner. */
static const double SIDE_PRICES[][3] = {[RF_LABEL_ON_LINE_OR_NOT_AT_ALL] = {0, INFINITY, INFINITY},
                                        [RF_LABEL_ON_LINE] = {0, 4, 4},
                                        [RF_LABEL_BESIDE] = {0, 0, 0.1}};
/* Likewise: a label beside its line that touches it, and one that hides the line's arrowhead. */
#define ON_OWN_LINE 0.42
#define ON_OWN_HEAD 3.0

typedef struct {
  guint owner;
  RfCurve curve;
  double weight;
} Line;

RfLabeller *rf_labeller_new(double unit) {
  RfLabeller *labeller = g_new(RfLabeller, 1);
  *labeller = (RfLabeller){rf_grid_new(),
                           rf_grid_new(),
                           unit,
                           rf_grid_new(),
                           g_array_new(FALSE, FALSE, sizeof(Line)),
                           g_hash_table_new(NULL, NULL),
                           g_hash_table_new(NULL, NULL)};
  return labeller;
}

void rf_labeller_free(RfLabeller *labeller) {
  rf_grid_free(labeller->solids);
  rf_grid_free(labeller->borders);
  rf_grid_free(labeller->reaches);
  g_array_unref(labeller->lines);
  g_hash_table_unref(labeller->owners);
  g_hash_table_unref(labeller->current);
  g_free(labeller);
}

void rf_labeller_add_line(RfLabeller *labeller, guint owner, RfCurve curve, double weight) {
  rf_grid_add(labeller->reaches, rf_box_grow(rf_curve_bounds(curve), 1));
  g_array_append_vals(labeller->lines, &(Line){owner, curve, weight}, 1);
}

void rf_labeller_move(RfLabeller *labeller, guint owner, RfBox box) {
  rf_grid_add(labeller->solids, rf_box_grow(box, 2 * labeller->unit));
  const gpointer solid = GUINT_TO_POINTER(rf_grid_count(labeller->solids));
  g_hash_table_insert(labeller->owners, solid, GUINT_TO_POINTER(owner + 1));
  g_hash_table_insert(labeller->current, GUINT_TO_POINTER(owner + 1), solid);
}

guint rf_labeller_count_solids(const RfLabeller *labeller, RfBox box, guint owner) {
  const GArray *near = rf_grid_query(labeller->solids, rf_box_grow(box, labeller->unit / 2));
  guint count = 0;
  for (guint i = 0; i < near->len; i++) {
    gconstpointer solid = GUINT_TO_POINTER(g_array_index(near, guint, i) + 1);
    gconstpointer whose = g_hash_table_lookup(labeller->owners, solid);
    count += whose == NULL || (whose != GUINT_TO_POINTER(owner + 1) &&
                               g_hash_table_lookup(labeller->current, whose) == solid);
  }
  return count;
}

double rf_labeller_weigh_lines(const RfLabeller *labeller, RfBox box, guint owner) {
  const GArray *near = rf_grid_query(labeller->reaches, box);
  double weight = 0;
  for (guint i = 0; i < near->len; i++) {
    const Line *line = &g_array_index(labeller->lines, Line, g_array_index(near, guint, i));
    weight += line->owner != owner && rf_curve_hits_box(line->curve, box) ? line->weight : 0;
  }
  return weight;
}

static guint count_borders(const RfLabeller *labeller, RfBox box) {
  const GArray *near = rf_grid_query(labeller->borders, box);
  guint count = 0;
  for (guint i = 0; i < near->len; i++) {
    const RfPoint gaps =
        rf_box_gaps(rf_grid_box(labeller->borders, g_array_index(near, guint, i)), box);
    count += gaps.x > -box.width || gaps.y > -box.height ? 1 : 0;
  }
  return count;
}

static double cost_at(const RfLabeller *labeller, const RfLabelWish *wish, RfBox box) {
  const guint hidden = rf_labeller_count_solids(labeller, box, wish->owner);
  if (hidden > 0 && wish->habit == RF_LABEL_ON_LINE_OR_NOT_AT_ALL)
    return INFINITY;
  const RfBox margin =
      rf_box_grow(box, (wish->habit == RF_LABEL_BESIDE ? 3 : GAP) * labeller->unit);
  const RfBox roomy = rf_box_grow(margin, HEAD_ROOM);
  const gboolean hides_head =
      (wish->heads[0] && rf_box_contains(roomy, wish->pieces[wish->n_pieces - 1].to)) ||
      (wish->heads[1] && rf_box_contains(roomy, wish->pieces->from));
  const gboolean on_own =
      wish->habit == RF_LABEL_BESIDE && rf_path_hits_box(wish->pieces, wish->n_pieces, box);
  return RF_COST_HIDDEN * hidden +
         RF_COST_COVERED * (rf_labeller_weigh_lines(labeller, margin, wish->owner) +
                            count_borders(labeller, margin) + (hides_head ? ON_OWN_HEAD : 0) +
                            (on_own ? ON_OWN_LINE : 0));
}

/* The side, 1 or -1, that a bent line bulges to; for a straight one, the upper or the right. */
static int outer_side(const RfLabelWish *wish) {
  RfPoint direction;
  const RfPoint middle = rf_path_point(wish->pieces, wish->n_pieces, 0.5, &direction);
  const RfPoint normal = rf_normal(direction);
  const RfPoint bulge = rf_point_sub(
      middle, rf_point_mix(wish->pieces->from, wish->pieces[wish->n_pieces - 1].to, 0.5));
  const double outwards = bulge.x * normal.x + bulge.y * normal.y;
  return (fabs(outwards) > 1 ? outwards : 0.2 * normal.x - normal.y) > 0 ? 1 : -1;
}

RfLabelPlace rf_labeller_find(const RfLabeller *labeller, const RfLabelWish *wish) {
  const int outer = outer_side(wish);
  const int sides[] = {0, outer, -outer};
  RfLabelPlace best = {wish->is_hinted, wish->wanted, .box = wish->box};
  /* A hint only breaks ties, as Graphviz leaves some labels far from their lines. */
  double least =
      wish->is_hinted ? cost_at(labeller, wish, wish->box) + RF_COST_COVERED / 2 : INFINITY;
  for (gsize i = 0; i < G_N_ELEMENTS(SHIFTS); i++) {
    const double at = wish->wanted + SHIFTS[i];
    if (at < END_SHARE || at > 1 - END_SHARE || RF_COST_COVERED * fabs(SHIFTS[i]) >= least)
      continue;
    RfPoint direction;
    const RfPoint point = rf_path_point(wish->pieces, wish->n_pieces, at, &direction);
    const RfPoint normal = rf_normal(direction);
    const double reach =
        (fabs(normal.x) * wish->box.width + fabs(normal.y) * wish->box.height) / 2 +
        GAP * labeller->unit;
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
      const RfPoint aside = rf_point_along((RfPoint){0, 0}, normal, sides[k] * reach);
      const RfBox box = rf_box_at(wish->box, rf_point_add(point, aside));
      const double bias = RF_COST_COVERED * (fabs(SHIFTS[i]) + SIDE_PRICES[wish->habit][k]);
      const double cost = bias < least ? bias + cost_at(labeller, wish, box) : INFINITY;
      best = cost < least ? (RfLabelPlace){TRUE, at, aside, box} : best;
      least = fmin(least, cost);
    }
  }
  return best;
}
