/* The cost of an arrangement: the faults of cost.h along straight lines, and blemishes, size and
 * movement. */
#include "ui/diagram/layout/cost.h"

#include "ui/diagram/layout/blocks.h"

/* Two more faults. */
#define COST_OVERFLOW 0.6       /* a point by which the picture is too large */
#define COST_LEAF_OVERFLOW 0.08 /* likewise a leaf, so that each gains by coming in */

/* Blemishes. */
#define COST_RAGGED 2.0    /* a member that lines up with no other */
#define COST_NEAR_MISS 1.5 /* two side by side that are almost level */
#define COST_STRIP 0.04    /* a point by which a tiling is too long for its breadth */

/* Size. */
#define COST_EXCESS 0.0002 /* a square point, past the canvas */
#define COST_HEIGHT 0.075  /* a point, in a column */

/* Movement. Any at all has a price, so that most cards stay exactly where they were. */
#define COST_MOVED 23.0
#define COST_DISTANCE 0.02
#define COST_STRAYED 0.055 /* a point between a new card and its parent's place */
#define COST_FITTED_DISTANCE 0.07
#define COST_PINNED 1000.0

/* At this size, less a margin for bends and the page, terms are 14 px high on 1280 × 720. */
#define SLIDE_WIDTH 1400.0
#define SLIDE_HEIGHT 780.0

/* A picture wider than this is shown smaller than life in a usual window. */
#define CANVAS_WIDTH 850.0

#define NEAR_MISS 14.0
#define NARROW_COSINE 0.975

const RfManner *rf_manner_of(const RfLayoutProblem *problem) {
  static const RfManner afresh = {
      1, .slant = 3.5, .length = 0.012, .frame = 0.018, .size = 0.05, .heat = 4, 220, 5000000, 70};
  /* Nothing should move only to straighten a line or to close a gap, but frames must not fill with
   * holes. */
  static const RfManner in_a_run = {1,         .slant = 1.2, .length = 0.003, .frame = 0.045,
                                    .heat = 4, 220,          5000000,         70};
  static const RfManner freely = {
      8, .length = 0.032, .straying = 0.0035, .narrow = 48, .heat = 20, 300, 2500000, 240};
  static const RfManner on_lattice = {5,    .stretch = 8.8, .backwards = 22.4,  .heat = 48,
                                      2500, 18000000,       RF_MOST_CONNECTIONS};
  return problem->arranging == RF_ARRANGE_ON_LATTICE  ? &on_lattice
         : problem->arranging == RF_ARRANGE_FREELY    ? &freely
         : problem->inertia < 1 || problem->width > 0 ? &afresh
                                                      : &in_a_run;
}

typedef struct {
  const RfBlocks *tree;
  const RfPlacement *at;
  const gboolean *moved;
  GArray *obstacles; /* guint: the near blocks that count */
} View;

static gboolean counts(const View *view, guint block) {
  return view->moved == NULL || view->moved[block];
}

static gboolean are_kin(const RfBlocks *tree, guint a, guint b) {
  return rf_blocks_holds(tree, a, b) || rf_blocks_holds(tree, b, a);
}

static double cost_of_obstacles(const View *view, const GArray *blocks,
                                const RfConnection *connection, RfCurve line) {
  const RfBlocks *tree = view->tree;
  const RfBox label = {rf_point_mix(line.from, line.to, 0.5), connection->label.x,
                       connection->label.y};
  /* Where cards are free, no line should even need to bend. */
  const double clearance = (tree->problem->arranging == RF_ARRANGE_FREELY ? 2 : 1) * RF_CLEARANCE;
  const RfBox span = rf_box_union(rf_box_between(line.from, line.to), label);
  double cost = 0;
  for (guint i = 0; i < blocks->len; i++) {
    const guint block = g_array_index(blocks, guint, i);
    const RfBox box = view->at[block].box;
    if (rf_box_gap(span, box) >= clearance || are_kin(tree, block, connection->ends.a) ||
        are_kin(tree, block, connection->ends.b))
      continue;
    if (rf_segment_hits_box(line.from, line.to, rf_box_grow(box, clearance)))
      cost += tree->blocks[block].is_leaf ? tree->manner->through * RF_COST_THROUGH_CARD
                                          : RF_COST_THROUGH_FRAME;
    else if (rf_box_gap(label, box) < RF_CLEARANCE)
      cost += RF_COST_COVERED;
  }
  return cost;
}

/* Two lines between the same two frames are routed side by side later. */
static gboolean run_together(const RfBlocks *tree, RfEdge a, RfEdge b) {
  return (are_kin(tree, a.a, b.a) && are_kin(tree, a.b, b.b)) ||
         (are_kin(tree, a.a, b.b) && are_kin(tree, a.b, b.a));
}

/* Without frames it runs between centres, which is quicker to find. */
static RfCurve line_of(const View *view, RfEdge ends) {
  const RfBlocks *tree = view->tree;
  const RfBox from = view->at[ends.a].box;
  const RfBox to = view->at[ends.b].box;
  return rf_blocks_are_in_rows(tree)
             ? rf_line_between(from, to,
                               !tree->blocks[ends.a].is_leaf || !tree->blocks[ends.b].is_leaf)
             : (RfCurve){from.centre, from.centre, to.centre};
}

static double cost_of_course(const RfBlocks *tree, RfCurve line, double weight) {
  const RfManner *prices = tree->manner;
  const RfPoint way = rf_point_sub(line.to, line.from);
  const double length = rf_distance(line.from, line.to);
  const double columns = prices->stretch > 0 ? length / tree->problem->lattice.pitch.x : 0;
  return weight * (fabs(way.x) > 1 && fabs(way.y) > 1 ? prices->slant : 0) +
         prices->length * length + prices->stretch * columns * columns +
         prices->backwards * (way.x > 0    ? 0
                              : way.x == 0 ? 0.5
                                           : 1);
}

/* From 0 to 1, for two lines with these ends. */
static double narrowness(RfEdge ends, RfCurve line, RfEdge other_ends, RfCurve other) {
  const int sign = ends.a == other_ends.a || ends.b == other_ends.b   ? 1
                   : ends.a == other_ends.b || ends.b == other_ends.a ? -1
                                                                      : 0;
  if (sign == 0)
    return 0;
  const RfPoint u = rf_direction(line.from, line.to);
  const RfPoint v = rf_direction(other.from, other.to);
  return MAX(sign * (u.x * v.x + u.y * v.y) - NARROW_COSINE, 0) / (1 - NARROW_COSINE);
}

static double cost_of_lines(const View *view, double *faults) {
  const RfBlocks *tree = view->tree;
  const RfConnection *all = (const RfConnection *)(gconstpointer)tree->connections->data;
  const guint n = tree->connections->len;
  RfCurve lines[RF_MOST_CONNECTIONS];
  guint8 moves[RF_MOST_CONNECTIONS];
  double cost = 0;
  for (guint i = 0; i < n; i++) {
    lines[i] = line_of(view, all[i].ends);
    moves[i] = counts(view, all[i].ends.a) || counts(view, all[i].ends.b);
  }
  for (guint i = 0; i < n; i++) {
    *faults += all[i].weight *
               cost_of_obstacles(view, moves[i] ? tree->near : view->obstacles, &all[i], lines[i]);
    if (!moves[i])
      continue;
    cost += cost_of_course(tree, lines[i], all[i].weight);
    for (guint k = 0; k < (view->moved != NULL ? n : i); k++) {
      if (k >= i && moves[k])
        continue;
      if (rf_segments_cross(lines[i].from, lines[i].to, lines[k].from, lines[k].to) &&
          !run_together(tree, all[i].ends, all[k].ends))
        *faults += RF_COST_CROSSING * MIN(all[i].weight, all[k].weight);
      else if (tree->manner->narrow > 0)
        cost += tree->manner->narrow * narrowness(all[i].ends, lines[i], all[k].ends, lines[k]);
    }
  }
  return cost;
}

static gboolean line_up(RfBox a, RfBox b) {
  const RfPoint apart = {fabs(a.centre.x - b.centre.x), fabs(a.centre.y - b.centre.y)};
  return apart.x < RF_TOLERANCE || apart.y < RF_TOLERANCE ||
         fabs(apart.x - fabs(a.width - b.width) / 2) < RF_TOLERANCE ||
         fabs(apart.y - fabs(a.height - b.height) / 2) < RF_TOLERANCE;
}

static double cost_of_alignment(const View *view, guint block) {
  const RfBlocks *tree = view->tree;
  const RfBox own = view->at[block].box;
  gboolean alone = TRUE;
  gboolean aligned = FALSE;
  double cost = 0;
  RF_EACH_MEMBER (sibling, tree, tree->blocks[block].parent) {
    const RfBox other = view->at[sibling].box;
    if (sibling == block)
      continue;
    alone = FALSE;
    if (line_up(own, other))
      aligned = TRUE;
    else if (fabs(own.centre.y - other.centre.y) < NEAR_MISS &&
             rf_box_gap(own, other) < 3 * NEAR_MISS)
      cost += COST_NEAR_MISS;
  }
  return cost + (alone || aligned ? 0 : COST_RAGGED);
}

static double cost_of_moving(const View *view, guint block) {
  const RfBlocks *tree = view->tree;
  const RfLayoutBlock *leaf = &tree->blocks[block];
  const RfPoint anchor = rf_blocks_anchor(leaf, view->at[block].box);
  const gboolean reshaped = leaf->home_columns > 0 && leaf->home_columns != view->at[block].columns;
  if (anchor.x == leaf->home.x && anchor.y == leaf->home.y && !reshaped)
    return 0;
  const double distance = rf_distance(anchor, leaf->home);
  if (leaf->pinned)
    return distance < RF_TOLERANCE ? 0 : COST_PINNED + distance;
  /* Two panels of a figure need only be alike enough to find a card again. */
  if (tree->problem->width > 0)
    return tree->problem->inertia * COST_FITTED_DISTANCE * distance;
  /* A small gain is not worth leaving a symmetric place for. */
  if (leaf->unplaced && tree->manner->straying > 0)
    return COST_MOVED + tree->manner->straying * distance * distance;
  if (leaf->unplaced)
    return tree->problem->inertia * COST_STRAYED * distance;
  return tree->problem->inertia * leaf->inertia *
         ((distance >= RF_TOLERANCE || reshaped ? COST_MOVED : 0) + COST_DISTANCE * distance);
}

static double overflow(RfBox box, RfBox page) {
  return MAX(fabs(box.centre.x - page.centre.x) + (box.width - page.width) / 2, 0) +
         MAX(fabs(box.centre.y - page.centre.y) + (box.height - page.height) / 2, 0);
}

static double cost_of_size(const View *view, double *faults) {
  const RfBlocks *tree = view->tree;
  const RfBox whole = view->at[0].box;
  const double width = tree->problem->width;
  const RfBox page = width > 0 ? (RfBox){whole.centre, width, whole.height}
                               : (RfBox){whole.centre, SLIDE_WIDTH, SLIDE_HEIGHT};
  /* Far past a slide, the picture will be panned, and nothing is gained by squeezing it. */
  const gboolean fits = width > 0 || tree->may_fit;
  for (guint block = 1; block < tree->n_blocks && fits; block++)
    if (tree->blocks[block].is_leaf)
      *faults += COST_LEAF_OVERFLOW * overflow(view->at[block].box, page);
  *faults += fits ? (width > 0 ? 3 : 1) * COST_OVERFLOW * 2 * overflow(whole, page) : 0;
  if (width > 0)
    return COST_HEIGHT * whole.height;
  const double size = MAX(whole.width, whole.height * SLIDE_WIDTH / SLIDE_HEIGHT);
  const double excess = CLAMP(size, CANVAS_WIDTH, SLIDE_WIDTH) - CANVAS_WIDTH;
  return tree->manner->size * size + COST_EXCESS * excess * excess;
}

double rf_blocks_cost(const RfBlocks *tree, const RfPlacement *placements, const gboolean *moved,
                      double *faults) {
  const gboolean in_rows = rf_blocks_are_in_rows(tree);
  const View view = {tree, placements, moved, g_array_set_size(tree->counted, 0)};
  for (guint i = 0; i < tree->near->len && moved != NULL; i++)
    if (moved[g_array_index(tree->near, guint, i)])
      g_array_append_val(view.obstacles, g_array_index(tree->near, guint, i));
  *faults = 0;
  double cost = cost_of_lines(&view, faults);
  cost += in_rows && tree->is_whole ? cost_of_size(&view, faults) : 0;
  if (tree->problem->arranging == RF_ARRANGE_ON_LATTICE)
    cost += tree->manner->backwards * placements[1].box.centre.x / tree->problem->lattice.pitch.x;
  for (guint block = 0; block < tree->n_blocks; block++) {
    const RfBox box = placements[block].box;
    if (!counts(&view, block))
      continue;
    if (tree->blocks[block].tiles != NULL)
      cost += COST_STRIP * MAX(MAX(box.width - 3 * box.height, box.height - 1.2 * box.width), 0);
    cost += tree->blocks[block].is_leaf ? cost_of_moving(&view, block)
                                        : tree->manner->frame * (box.width + box.height);
  }
  for (guint i = 0; i < tree->near->len && in_rows; i++) {
    const guint block = g_array_index(tree->near, guint, i);
    if (tree->is_whole || tree->blocks[block].parent != 0)
      cost += cost_of_alignment(&view, block);
  }
  return cost + *faults;
}
