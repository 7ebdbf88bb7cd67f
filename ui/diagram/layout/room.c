/* Keeps the members of each frame apart. They take their places in turn: one that is in the way of
 * an earlier one slides off along the axis where that is shortest, until it is clear of them all.
 * It never turns back, so this ends. */
#include "ui/diagram/layout/blocks.h"

/* No connection asks for more room than this. */
#define FARTHEST_REACH 400.0

typedef struct {
  double distance;
  guint block;
  gboolean moved; /* it may be in the way of any other, and not only of those that moved */
} Turn;

GArray *rf_blocks_queue_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(Turn));
}

RfRoom rf_blocks_room(const RfBlocks *tree, guint a, guint b) {
  const double gap = tree->blocks[a].margin + tree->blocks[b].margin;
  const GArray *rooms = tree->blocks[a].rooms;
  const gboolean are_cards = tree->blocks[a].is_leaf && tree->blocks[b].is_leaf;
  const RfPoint spacing =
      are_cards ? tree->blocks[tree->blocks[a].parent].padding.spacing : (RfPoint){0, 0};
  RfRoom room = {b, MAX(gap, spacing.x), MAX(gap, spacing.y)};
  for (guint i = 0; rooms != NULL && i < rooms->len; i++) {
    const RfRoom *wanted = &g_array_index(rooms, RfRoom, i);
    if (wanted->other == b)
      room = (RfRoom){b, MAX(room.across, wanted->across), MAX(room.down, wanted->down)};
  }
  return room;
}

void rf_blocks_shift(RfBlocks *tree, guint block, RfPoint offset) {
  for (guint inner = block; inner < tree->blocks[block].end; inner++)
    tree->placements[inner].box.centre = rf_point_add(tree->placements[inner].box.centre, offset);
}

gboolean rf_blocks_wrap(RfBlocks *tree, guint block) {
  const RfBox old = tree->placements[block].box;
  RfBox members = RF_EMPTY_BOX;
  RF_EACH_MEMBER (member, tree, block) {
    members = rf_box_union(members, tree->placements[member].box);
  }
  const RfBox box = tree->placements[block].box =
      rf_frame_box(members, tree->blocks[block].padding);
  return box.centre.x != old.centre.x || box.centre.y != old.centre.y || box.width != old.width ||
         box.height != old.height;
}

/* The room between two blocks has round corners, so that a slanted line needs no more than its
 * length. */
static gboolean are_too_close(const RfBlocks *tree, guint a, guint b) {
  const RfPoint gaps = rf_box_gaps(tree->placements[a].box, tree->placements[b].box);
  if (gaps.x > FARTHEST_REACH || gaps.y > FARTHEST_REACH)
    return FALSE;
  const RfRoom room = rf_blocks_room(tree, a, b);
  const double x = MAX(gaps.x + RF_TOLERANCE, 0) / room.across;
  const double y = MAX(gaps.y + RF_TOLERANCE, 0) / room.down;
  return x * x + y * y < 1;
}

/* How far @block must go along an axis, in the direction of @sign, to be clear of @other. */
static double way_past(const RfBlocks *tree, guint block, guint other, gboolean level,
                       double sign) {
  const RfBox own = tree->placements[block].box;
  const RfBox obstacle = tree->placements[other].box;
  const RfRoom room = rf_blocks_room(tree, block, other);
  return level ? (own.width + obstacle.width) / 2 + room.across +
                     sign * (obstacle.centre.x - own.centre.x)
               : (own.height + obstacle.height) / 2 + room.down +
                     sign * (obstacle.centre.y - own.centre.y);
}

/* The blocks that have had their turn, and those of them that have moved. */
typedef struct {
  guint *all;
  guint n_all;
  guint *moved;
  guint n_moved;
} Settled;

static guint find_obstacle(const RfBlocks *tree, const Turn *turn, const Settled *earlier) {
  const guint *blocks = turn->moved ? earlier->all : earlier->moved;
  for (guint i = 0; i < (turn->moved ? earlier->n_all : earlier->n_moved); i++)
    if (are_too_close(tree, turn->block, blocks[i]))
      return blocks[i];
  return RF_NONE;
}

static void slide_clear(RfBlocks *tree, Turn *turn, const Settled *earlier) {
  guint other = find_obstacle(tree, turn, earlier);
  if (other == RF_NONE)
    return;
  const RfPoint apart =
      rf_point_sub(tree->placements[turn->block].box.centre, tree->placements[other].box.centre);
  const RfPoint signs = {apart.x < 0 ? -1 : 1, apart.y < 0 ? -1 : 1};
  const gboolean level = way_past(tree, turn->block, other, TRUE, signs.x) <
                         way_past(tree, turn->block, other, FALSE, signs.y);
  const double sign = level ? signs.x : signs.y;
  turn->moved = TRUE;
  for (; other != RF_NONE; other = find_obstacle(tree, turn, earlier)) {
    const double way = sign * way_past(tree, turn->block, other, level, sign);
    rf_blocks_shift(tree, turn->block, level ? (RfPoint){way, 0} : (RfPoint){0, way});
  }
}

static gint compare_turns(gconstpointer left, gconstpointer right) {
  const double a = ((const Turn *)left)->distance;
  const double b = ((const Turn *)right)->distance;
  return (a > b) - (a < b);
}

static void take_turns(RfBlocks *tree) {
  g_array_sort(tree->queue, compare_turns);
  Turn *turns = &g_array_index(tree->queue, Turn, 0);
  g_autofree guint *blocks = g_new(guint, 2 * (gsize)tree->queue->len + 1);
  Settled settled = {blocks, 0, blocks + tree->queue->len, 0};
  for (guint i = 0; i < tree->queue->len; i++) {
    slide_clear(tree, &turns[i], &settled);
    settled.all[settled.n_all++] = turns[i].block;
    if (turns[i].moved)
      settled.moved[settled.n_moved++] = turns[i].block;
  }
}

static Turn turn_of(const RfBlocks *tree, guint block, guint first, gboolean moved) {
  /* Before all that stand apart from @first come that one, and before it those that are pinned. */
  const double gap = rf_box_gap(tree->placements[block].box, tree->placements[first].box);
  const double distance = block == first ? -2 : gap > 0 ? gap : 1 / (1 - gap) - 1;
  return (Turn){tree->blocks[block].pinned ? -3 : distance, block, moved};
}

void rf_blocks_part_members(RfBlocks *tree, guint frame, guint first, const gboolean *changed) {
  g_array_set_size(tree->queue, 0);
  RF_EACH_MEMBER (member, tree, frame) {
    const Turn turn = turn_of(tree, member, first, changed == NULL || changed[member]);
    g_array_append_val(tree->queue, turn);
  }
  take_turns(tree);
}

static gboolean is_crowded(const RfBlocks *tree, guint block) {
  RF_EACH_MEMBER (sibling, tree, tree->blocks[block].parent) {
    if (sibling != block && are_too_close(tree, block, sibling))
      return TRUE;
  }
  return FALSE;
}

static void clear_siblings(RfBlocks *tree, guint block, gboolean yields) {
  g_array_set_size(tree->queue, 0);
  RF_EACH_MEMBER (member, tree, tree->blocks[block].parent) {
    Turn turn = turn_of(tree, member, block, member == block);
    turn.distance = member == block && yields ? G_MAXDOUBLE : turn.distance;
    g_array_append_val(tree->queue, turn);
  }
  take_turns(tree);
}

void rf_blocks_make_room(RfBlocks *tree, guint block, gboolean yielding) {
  for (guint at = block; at != 0; at = tree->blocks[at].parent) {
    if (is_crowded(tree, at))
      clear_siblings(tree, at, yielding && at != block);
    if (!rf_blocks_wrap(tree, tree->blocks[at].parent))
      return;
  }
}

void rf_blocks_yield(RfBlocks *tree, guint block) {
  g_array_set_size(tree->queue, 0);
  RF_EACH_MEMBER (sibling, tree, tree->blocks[block].parent) {
    if (sibling != block)
      g_array_append_vals(tree->queue, &(Turn){.block = sibling}, 1);
  }
  g_array_append_vals(tree->queue, &(Turn){G_MAXDOUBLE, block, TRUE}, 1);
  take_turns(tree);
}
