/* What makes an arrangement hard to read, as one number. */
#include "ui/diagram/compound/blocks.h"

/* Faults. A line behind a card is worse than a crossing, as it seems to end there. */
#define COST_CROSSING 16.0
#define COST_THROUGH_CARD 26.0
#define COST_THROUGH_FRAME 8.0
#define COST_COVERED 5.0        /* by a label */
#define COST_OVERFLOW 0.6       /* a point by which the picture is too large */
#define COST_LEAF_OVERFLOW 0.08 /* likewise a leaf, so that each gains by coming in */

/* Blemishes. */
#define COST_RAGGED 2.0    /* a member that lines up with no other */
#define COST_NEAR_MISS 1.5 /* two side by side that are almost level */
#define COST_STRIP 0.04    /* a point by which a tray is too long for its breadth */

/* Size. */
#define COST_EXCESS 0.0002 /* a square point, past the canvas */
#define COST_HEIGHT 0.075  /* a point, in a column */

/* Movement. Any at all has a price, so that most cards stay exactly where they were. */
#define COST_MOVED 13.0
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
#define CLEARANCE 5.0

/* The blemishes whose price depends on whether there is a picture to keep. In a run, nothing should
 * move only to straighten a line or to close a gap, but frames must not fill with holes. */
typedef struct {
  double slant;
  double length; /* a point of line */
  double frame;  /* a point of a frame's width or height */
  double size;   /* a point of the slide that the picture fills */
} Prices;

static const Prices *prices_for(const RfBlocks *tree) {
  static const Prices afresh = {3.5, 0.012, 0.018, 0.05};
  static const Prices in_a_run = {1.2, 0.003, 0.045, 0};
  return tree->compound->inertia < 1 || tree->compound->width > 0 ? &afresh : &in_a_run;
}

static gboolean are_kin(const RfBlocks *tree, guint a, guint b) {
  return rf_blocks_holds(tree, a, b) || rf_blocks_holds(tree, b, a);
}

static double cost_of_obstacles(const RfBlocks *tree, const RfTie *tie, RfCurve line) {
  const RfBox label = {rf_point_mix(line.from, line.to, 0.5), tie->label.x, tie->label.y};
  const RfBox span = rf_box_union(rf_box_between(line.from, line.to), label);
  double cost = 0;
  for (guint i = 0; i < tree->near->len; i++) {
    const guint block = g_array_index(tree->near, guint, i);
    const RfBox box = tree->placements[block].box;
    if (rf_box_gap(span, box) >= CLEARANCE || are_kin(tree, block, tie->ends.a) ||
        are_kin(tree, block, tie->ends.b))
      continue;
    if (rf_segment_hits_box(line.from, line.to, rf_box_grow(box, CLEARANCE)))
      cost += tree->blocks[block].is_leaf ? COST_THROUGH_CARD : COST_THROUGH_FRAME;
    else if (rf_box_gap(label, box) < CLEARANCE)
      cost += COST_COVERED;
  }
  return cost;
}

/* Two lines between the same two frames are routed side by side later. */
static gboolean run_together(const RfBlocks *tree, RfEdge a, RfEdge b) {
  return (are_kin(tree, a.a, b.a) && are_kin(tree, a.b, b.b)) ||
         (are_kin(tree, a.a, b.b) && are_kin(tree, a.b, b.a));
}

static double cost_of_ties(const RfBlocks *tree, double *faults) {
  const RfTie *ties = (const RfTie *)(gconstpointer)tree->ties->data;
  RfCurve lines[RF_MOST_TIES];
  double cost = 0;
  for (guint i = 0; i < tree->ties->len; i++) {
    const RfEdge ends = ties[i].ends;
    const RfCurve line = lines[i] =
        rf_compound_line(tree->placements[ends.a].box, tree->placements[ends.b].box,
                         !tree->blocks[ends.a].is_leaf || !tree->blocks[ends.b].is_leaf);
    const gboolean slants = fabs(line.to.x - line.from.x) > 1 && fabs(line.to.y - line.from.y) > 1;
    cost += ties[i].weight * (slants ? prices_for(tree)->slant : 0) +
            prices_for(tree)->length * rf_distance(line.from, line.to);
    *faults += ties[i].weight * cost_of_obstacles(tree, &ties[i], line);
    for (guint k = 0; k < i; k++)
      if (rf_segments_cross(line.from, line.to, lines[k].from, lines[k].to) &&
          !run_together(tree, ends, ties[k].ends))
        *faults += COST_CROSSING * MIN(ties[i].weight, ties[k].weight);
  }
  return cost;
}

static gboolean line_up(RfBox a, RfBox b) {
  const RfPoint apart = {fabs(a.centre.x - b.centre.x), fabs(a.centre.y - b.centre.y)};
  return apart.x < RF_TOLERANCE || apart.y < RF_TOLERANCE ||
         fabs(apart.x - fabs(a.width - b.width) / 2) < RF_TOLERANCE ||
         fabs(apart.y - fabs(a.height - b.height) / 2) < RF_TOLERANCE;
}

static double cost_of_alignment(const RfBlocks *tree, guint block) {
  const RfBox own = tree->placements[block].box;
  gboolean alone = TRUE;
  gboolean aligned = FALSE;
  double cost = 0;
  RF_EACH_MEMBER (sibling, tree, tree->blocks[block].parent) {
    const RfBox other = tree->placements[sibling].box;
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

static double cost_of_moving(const RfBlocks *tree, guint block) {
  const RfLayoutBlock *leaf = &tree->blocks[block];
  const RfPoint anchor = rf_blocks_anchor(tree, block);
  const gboolean reshaped =
      leaf->home_columns > 0 && leaf->home_columns != tree->placements[block].columns;
  if (anchor.x == leaf->home.x && anchor.y == leaf->home.y && !reshaped)
    return 0;
  const double distance = rf_distance(anchor, leaf->home);
  if (leaf->pinned)
    return distance < RF_TOLERANCE ? 0 : COST_PINNED + distance;
  /* Two panels of a figure need only be alike enough to find a card again. */
  if (tree->compound->width > 0)
    return tree->compound->inertia * COST_FITTED_DISTANCE * distance;
  if (leaf->unplaced)
    return tree->compound->inertia * COST_STRAYED * distance;
  return tree->compound->inertia * leaf->inertia *
         ((distance >= RF_TOLERANCE || reshaped ? COST_MOVED : 0) + COST_DISTANCE * distance);
}

static double overflow(RfBox box, RfBox page) {
  return MAX(fabs(box.centre.x - page.centre.x) + (box.width - page.width) / 2, 0) +
         MAX(fabs(box.centre.y - page.centre.y) + (box.height - page.height) / 2, 0);
}

static double cost_of_size(const RfBlocks *tree, double *faults) {
  const RfBox whole = tree->placements[0].box;
  const double width = tree->compound->width;
  const RfBox page = width > 0 ? (RfBox){whole.centre, width, whole.height}
                               : (RfBox){whole.centre, SLIDE_WIDTH, SLIDE_HEIGHT};
  /* Far past a slide, the picture will be panned, and nothing is gained by squeezing it. */
  const gboolean fits = width > 0 || tree->may_fit;
  for (guint block = 1; block < tree->n_blocks && fits; block++)
    if (tree->blocks[block].is_leaf)
      *faults += COST_LEAF_OVERFLOW * overflow(tree->placements[block].box, page);
  *faults += fits ? (width > 0 ? 3 : 1) * COST_OVERFLOW * 2 * overflow(whole, page) : 0;
  if (width > 0)
    return COST_HEIGHT * whole.height;
  const double size = MAX(whole.width, whole.height * SLIDE_WIDTH / SLIDE_HEIGHT);
  const double excess = CLAMP(size, CANVAS_WIDTH, SLIDE_WIDTH) - CANVAS_WIDTH;
  return prices_for(tree)->size * size + COST_EXCESS * excess * excess;
}

double rf_blocks_cost(const RfBlocks *tree, double *faults) {
  *faults = 0;
  double cost = cost_of_ties(tree, faults) + (tree->is_whole ? cost_of_size(tree, faults) : 0);
  for (guint block = 0; block < tree->n_blocks; block++) {
    const RfBox box = tree->placements[block].box;
    if (tree->blocks[block].tray != NULL)
      cost += COST_STRIP * MAX(MAX(box.width - 3 * box.height, box.height - 1.2 * box.width), 0);
    if (tree->blocks[block].is_leaf)
      cost += cost_of_moving(tree, block);
    else
      cost += prices_for(tree)->frame * (box.width + box.height);
  }
  for (guint i = 0; i < tree->near->len; i++) {
    const guint block = g_array_index(tree->near, guint, i);
    if (tree->is_whole || tree->blocks[block].parent != 0)
      cost += cost_of_alignment(tree, block);
  }
  return cost + *faults;
}
