/* The moves of the search. In rows, each puts blocks flush with others, so that any arrangement
 * that it reaches is as tight as its lines allow. */
#include "ui/diagram/layout/blocks.h"

#define FARTHEST_NUDGE 60.0
#define FARTHEST_LEAP 300.0

/* One in so many leaps pushes others aside, and does not yield to them. */
enum { LEAPS_A_PUSH = 8 };

typedef struct {
  RfBlocks *tree;
  guint block;
  GRand *random;
} Move;

static guint pick(const Move *move, guint count) {
  return (guint)g_rand_int_range(move->random, 0, (gint32)count);
}

static RfBox box_of(const Move *move, guint block) {
  return move->tree->placements[block].box;
}

static void put(const Move *move, guint block, RfPoint centre) {
  rf_blocks_shift(move->tree, block, rf_point_sub(centre, box_of(move, block).centre));
}

/* Often one that a line leads to. RF_NONE for an only member. */
static guint pick_sibling(const Move *move) {
  const RfLayoutBlock *block = &move->tree->blocks[move->block];
  if (block->rooms != NULL && (pick(move, 3) > 0 || !move->tree->is_whole))
    return g_array_index(block->rooms, RfRoom, pick(move, block->rooms->len)).other;
  guint count = 0;
  RF_EACH_MEMBER (sibling, move->tree, block->parent) {
    count += sibling != move->block ? 1 : 0;
  }
  guint skipped = count > 0 ? pick(move, count) : 0;
  RF_EACH_MEMBER (sibling, move->tree, block->parent) {
    if (sibling != move->block && skipped-- == 0)
      return sibling;
  }
  return RF_NONE;
}

/* On one side of a sibling, and flush with its start, middle or end. */
static void dock(const Move *move) {
  const guint sibling = pick_sibling(move);
  if (sibling == RF_NONE)
    return;
  const RfBox own = box_of(move, move->block);
  const RfBox other = box_of(move, sibling);
  const RfRoom room = rf_blocks_room(move->tree, move->block, sibling);
  const double side = pick(move, 2) == 0 ? -1 : 1;
  const double flush = (double)pick(move, 3) - 1;
  const RfPoint offset = pick(move, 2) == 0
                             ? (RfPoint){side * ((own.width + other.width) / 2 + room.across),
                                         flush * (other.height - own.height) / 2}
                             : (RfPoint){flush * (other.width - own.width) / 2,
                                         side * ((own.height + other.height) / 2 + room.down)};
  put(move, move->block, rf_point_add(other.centre, offset));
}

static void swap(const Move *move) {
  const guint sibling = pick_sibling(move);
  if (sibling == RF_NONE)
    return;
  const RfPoint own = box_of(move, move->block).centre;
  put(move, move->block, box_of(move, sibling).centre);
  put(move, sibling, own);
  rf_blocks_make_room(move->tree, sibling, FALSE);
}

static gboolean holds_an_end(const Move *move, RfEdge ends) {
  return rf_blocks_holds(move->tree, move->block, ends.a) !=
         rf_blocks_holds(move->tree, move->block, ends.b);
}

/* Makes one of the lines that leave it level or upright, or else lines it up with a sibling. */
static void straighten(const Move *move) {
  const GArray *connections = move->tree->connections;
  RfEdge ends = {move->block, pick_sibling(move)};
  for (guint i = 0, start = connections->len > 0 ? pick(move, 2 * connections->len) : 0;
       i < connections->len && start < connections->len; i++) {
    const RfEdge connected =
        g_array_index(connections, RfConnection, (start + i) % connections->len).ends;
    if (holds_an_end(move, connected)) {
      ends = rf_blocks_holds(move->tree, move->block, connected.a)
                 ? connected
                 : (RfEdge){connected.b, connected.a};
      break;
    }
  }
  if (ends.b == RF_NONE)
    return;
  const RfBox own = box_of(move, ends.a);
  const RfBox other = box_of(move, ends.b);
  const double flush = ((double)pick(move, 3) - 1) / 2;
  const RfPoint apart = {other.centre.x - own.centre.x + flush * (other.width - own.width),
                         other.centre.y - own.centre.y + flush * (other.height - own.height)};
  rf_blocks_shift(move->tree, move->block,
                  fabs(apart.x) < fabs(apart.y) ? (RfPoint){apart.x, 0} : (RfPoint){0, apart.y});
}

static double along(RfPoint point, RfPoint direction) {
  return point.x * direction.x + point.y * direction.y;
}

/* How far @block can go in @direction before it is too close to @other. */
static double free_way(const Move *move, guint block, guint other, RfPoint direction) {
  const RfBox own = box_of(move, block);
  const RfBox ahead = box_of(move, other);
  const RfPoint gaps = rf_box_gaps(own, ahead);
  const RfRoom room = rf_blocks_room(move->tree, block, other);
  const RfPoint spare = {gaps.x - room.across, gaps.y - room.down};
  const gboolean level = direction.x != 0;
  if (along(rf_point_sub(ahead.centre, own.centre), direction) <= 0 ||
      (level ? spare.y : spare.x) > -RF_TOLERANCE)
    return G_MAXDOUBLE;
  return MAX(level ? spare.x : spare.y, 0);
}

/* Slides it, alone or with all that lies behind it, until it touches another. */
static void close_up(const Move *move) {
  RfBlocks *tree = move->tree;
  const guint frame = tree->blocks[move->block].parent;
  const double sign = pick(move, 2) == 0 ? -1 : 1;
  const RfPoint direction = pick(move, 2) == 0 ? (RfPoint){sign, 0} : (RfPoint){0, sign};
  const gboolean alone = !tree->is_whole || pick(move, 2) == 0;
  const double front = along(box_of(move, move->block).centre, direction) + RF_TOLERANCE;
  double way = G_MAXDOUBLE;
  RF_EACH_MEMBER (member, tree, frame) {
    if (alone ? member != move->block : along(box_of(move, member).centre, direction) > front)
      continue;
    RF_EACH_MEMBER (other, tree, frame) {
      if (along(box_of(move, other).centre, direction) > front)
        way = MIN(way, free_way(move, member, other, direction));
    }
  }
  RF_EACH_MEMBER (member, tree, frame) {
    if (way < G_MAXDOUBLE &&
        (alone ? member == move->block : along(box_of(move, member).centre, direction) <= front))
      rf_blocks_shift(tree, member, rf_point_along((RfPoint){0, 0}, direction, way));
  }
  if (!alone)
    rf_blocks_part_members(tree, frame, move->block, NULL);
}

/* Gives a tiling other columns; mirrors a frame's members, or turns their rows into columns. */
static void reshape(const Move *move) {
  RfBlocks *tree = move->tree;
  const RfLayoutBlock *block = &tree->blocks[move->block];
  if (block->tiles != NULL) {
    const guint columns = tree->placements[move->block].columns;
    rf_tiling_set_columns(tree, move->block,
                          pick(move, 2) == 0 ? 1 + pick(move, block->tiles->len)
                                             : columns + 2 * pick(move, 2) - 1);
  }
  if (block->is_leaf || !tree->is_whole)
    return;
  const RfPoint middle = box_of(move, move->block).centre;
  const guint way = pick(move, 3);
  RF_EACH_MEMBER (member, tree, move->block) {
    const RfPoint at = rf_point_sub(box_of(move, member).centre, middle);
    const RfPoint images[] = {{-at.x, at.y}, {at.x, -at.y}, {at.y, at.x / 3}};
    put(move, member, rf_point_add(middle, images[way]));
  }
  rf_blocks_part_members(tree, move->block, move->block + 1, NULL);
  rf_blocks_wrap(tree, move->block);
}

static void nudge(const Move *move) {
  const double way = round(g_rand_double_range(move->random, -FARTHEST_NUDGE, FARTHEST_NUDGE));
  rf_blocks_shift(move->tree, move->block,
                  pick(move, 2) == 0 ? (RfPoint){way, 0} : (RfPoint){0, way});
}

/* By the first leaf in it that stood somewhere, else by its first. */
static void go_home(const Move *move) {
  RfBlocks *tree = move->tree;
  guint guide = RF_NONE;
  for (guint inner = tree->blocks[move->block].end; inner-- > move->block;)
    if (tree->blocks[inner].is_leaf && (guide == RF_NONE || !tree->blocks[inner].unplaced))
      guide = inner;
  rf_blocks_shift(
      tree, move->block,
      rf_point_sub(tree->blocks[guide].home,
                   rf_blocks_anchor(&tree->blocks[guide], tree->placements[guide].box)));
}

void rf_blocks_send_home(RfBlocks *tree, guint block) {
  go_home(&(Move){tree, block});
  rf_blocks_make_room(tree, block, FALSE);
}

/* Far from its home, or a little way from where it is. */
static void leap(const Move *move) {
  const gboolean far = pick(move, 3) > 0;
  const RfPoint from =
      far ? move->tree->blocks[move->block].home : box_of(move, move->block).centre;
  const RfPoint heading = rf_heading(g_rand_double_range(move->random, 0, 2 * G_PI));
  const double way = g_rand_double_range(move->random, 0, far ? FARTHEST_LEAP : FARTHEST_NUDGE / 2);
  put(move, move->block, rf_point_along(from, heading, way));
  if (pick(move, LEAPS_A_PUSH) == 0)
    rf_blocks_make_room(move->tree, move->block, FALSE);
  else
    rf_blocks_yield(move->tree, move->block);
}

static void stir_in_rows(RfBlocks *tree, guint block, GRand *random) {
  /* As often as each is listed. */
  static void (*const moves[])(const Move *) = {dock,  dock,     dock,       dock,      dock,
                                                swap,  close_up, close_up,   close_up,  reshape,
                                                nudge, go_home,  straighten, straighten};
  const Move move = {tree, block, random};
  moves[pick(&move, G_N_ELEMENTS(moves))](&move);
  rf_blocks_make_room(tree, block, pick(&move, 3) == 0);
}

void rf_blocks_stir(RfBlocks *tree, guint block, GRand *random) {
  if (tree->problem->arranging == RF_ARRANGE_ON_LATTICE)
    rf_lattice_exchange(tree, block, random);
  else if (tree->problem->arranging == RF_ARRANGE_FREELY)
    leap(&(Move){tree, block, random});
  else
    stir_in_rows(tree, block, random);
}
