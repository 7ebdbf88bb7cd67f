/* From a framing to blocks, and back. */
#include "ui/diagram/layout/blocks.h"

/* Each is half of the gap between two of its kind. A λ frame comes and goes, so it takes little. */
#define CARD_MARGIN 7.0
#define LAMBDA_MARGIN 3.0
#define FITTED_MARGIN 6.0
#define NEWCOMER_MARGIN 25.0 /* where it is free to go anywhere */

/* A spent card minds being moved less, as it must be free to join the others. */
#define SPENT_INERTIA 0.12
/* So does one whose own frame has newcomers, or frames would fill with holes. */
#define KIN_INERTIA 0.7

/* More cards than this with no line of their own go in a tiling, though they are not spent. */
enum { MOST_LOOSE_CARDS = 16 };

typedef struct {
  RfBlocks *tree;
  const GPtrArray *members;
  gboolean *connected; /* by node */
  guint *block_of;     /* by node */
} Builder;

static guint add_block(RfBlocks *tree, guint node, guint parent) {
  const RfFrame *frame = rf_framing_frame(tree->problem->framing, node);
  const guint block = tree->n_blocks++;
  tree->blocks[block] = (RfLayoutBlock){.node = node, .parent = parent, .end = block + 1};
  tree->blocks[block].margin = frame != NULL && frame->fired != RF_NONE ? LAMBDA_MARGIN
                               : tree->problem->width > 0               ? FITTED_MARGIN
                                                                        : CARD_MARGIN;
  return block;
}

static gboolean is_spent(const RfLayoutProblem *problem, guint location) {
  return problem->spent != NULL && problem->spent[location];
}

static void make_leaf(RfBlocks *tree, guint block, guint location) {
  const RfLayoutProblem *problem = tree->problem;
  RfLayoutBlock *leaf = &tree->blocks[block];
  tree->placements[block].box = problem->boxes[leaf->node];
  tree->placements[block].box.centre = leaf->home = problem->boxes[location].centre;
  leaf->is_leaf = TRUE;
  leaf->pinned = problem->mobilities[location] == RF_MOBILITY_PINNED;
  leaf->is_new = leaf->unplaced = problem->mobilities[location] == RF_MOBILITY_UNPLACED;
  leaf->margin = leaf->is_new && !rf_blocks_are_in_rows(tree) ? NEWCOMER_MARGIN : leaf->margin;
  leaf->inertia = leaf->node == location && is_spent(problem, location) ? SPENT_INERTIA : 1;
}

/* Takes @cards. */
static void add_tiling(RfBlocks *tree, guint parent, GArray *cards) {
  const RfLayoutProblem *problem = tree->problem;
  const guint block = add_block(tree, RF_NONE, parent);
  RfLayoutBlock *tiling = &tree->blocks[block];
  tiling->is_leaf = tiling->unplaced = TRUE;
  tiling->tiles = cards;
  for (guint i = 0; i < cards->len; i++) {
    const guint location = g_array_index(cards, guint, i);
    tiling->cell.width = fmax(tiling->cell.width, problem->boxes[location].width);
    tiling->cell.height = fmax(tiling->cell.height, problem->boxes[location].height);
    tiling->unplaced &= problem->mobilities[location] == RF_MOBILITY_UNPLACED;
    tiling->is_new |= problem->mobilities[location] == RF_MOBILITY_UNPLACED;
    tiling->inertia += is_spent(problem, location) ? SPENT_INERTIA : 1;
  }
  rf_tiling_find_home(tree, block);
}

static void add_node(const Builder *builder, guint node, guint parent);

/* @cards, which it takes, go in a tiling if there are more than @most. */
static void add_loose_cards(const Builder *builder, guint block, GArray *cards, guint most) {
  if (cards->len > most) {
    add_tiling(builder->tree, block, cards);
    return;
  }
  for (guint i = 0; i < cards->len; i++)
    add_node(builder, g_array_index(cards, guint, i), block);
  g_array_unref(cards);
}

static void add_members(const Builder *builder, guint block, const GArray *members) {
  RfBlocks *tree = builder->tree;
  const RfLayoutProblem *problem = tree->problem;
  GArray *spent = g_array_new(FALSE, FALSE, sizeof(guint));
  GArray *active = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < members->len; i++) {
    const guint node = g_array_index(members, guint, i);
    if (rf_blocks_are_in_rows(tree) && node < problem->framing->n_locations &&
        !builder->connected[node] && problem->mobilities[node] != RF_MOBILITY_PINNED)
      g_array_append_val(is_spent(problem, node) ? spent : active, node);
    else
      add_node(builder, node, block);
  }
  add_loose_cards(builder, block, active, MOST_LOOSE_CARDS);
  add_loose_cards(builder, block, spent, 1);
  RfLayoutBlock *frame = &tree->blocks[block];
  frame->end = tree->n_blocks;
  frame->unplaced = TRUE;
  RF_EACH_MEMBER (member, tree, block) {
    frame->pinned |= tree->blocks[member].pinned;
    frame->unplaced &= tree->blocks[member].unplaced;
    frame->is_new |= tree->blocks[member].is_new;
  }
  RF_EACH_MEMBER (member, tree, block) {
    tree->blocks[member].inertia *= block != 0 && frame->is_new ? KIN_INERTIA : 1;
  }
}

static void add_node(const Builder *builder, guint node, guint parent) {
  RfBlocks *tree = builder->tree;
  const RfFraming *framing = tree->problem->framing;
  const RfFrame *frame = rf_framing_frame(framing, node);
  const guint block = builder->block_of[node] = add_block(tree, node, parent);
  if (frame == NULL || frame->folded) {
    make_leaf(tree, block, framing->locations[framing->nodes[node].first]);
    return;
  }
  tree->blocks[block].padding = tree->problem->paddings[node - framing->n_locations];
  add_members(builder, block, builder->members->pdata[node - framing->n_locations]);
}

static void keep_room(RfLayoutBlock *block, RfRoom room) {
  if (block->rooms == NULL)
    block->rooms = g_array_new(FALSE, FALSE, sizeof(RfRoom));
  g_array_append_val(block->rooms, room);
}

/* A connection parts the two siblings that its ends lie in. A frame that only shows λ is part of
 * that room, or each step would push the partners further apart. */
static void add_connection(const Builder *builder, RfConnection connection) {
  RfBlocks *tree = builder->tree;
  const RfFraming *framing = tree->problem->framing;
  const guint ends[] = {connection.ends.a, connection.ends.b};
  guint sides[2];
  RfRoom room = {0, connection.across, connection.down};
  for (int k = 0; k < 2; k++) {
    const guint side = rf_framing_side_of(framing, ends[k], ends[1 - k]);
    sides[k] = builder->block_of[side];
    if (side != ends[k] && rf_framing_size(framing, side) == 1 && tree->problem->width == 0) {
      room.across -= tree->blocks[sides[k]].padding.side;
      room.down -= (tree->blocks[sides[k]].padding.side + tree->blocks[sides[k]].padding.top) / 2;
    }
  }
  for (int k = 0; k < 2 && connection.across > 0; k++)
    keep_room(&tree->blocks[sides[k]], (RfRoom){sides[1 - k], room.across, room.down});
  connection.ends = (RfEdge){builder->block_of[ends[0]], builder->block_of[ends[1]]};
  g_array_append_val(tree->connections, connection);
}

RfBlocks *rf_blocks_new(const RfLayoutProblem *problem) {
  const RfFraming *framing = problem->framing;
  const guint n_nodes = rf_framing_count_nodes(framing);
  const RfConnection *connections = (const RfConnection *)(gconstpointer)problem->connections->data;
  RfBlocks *tree = g_new(RfBlocks, 1);
  *tree = (RfBlocks){.problem = problem,
                     .manner = rf_manner_of(problem),
                     .blocks = g_new0(RfLayoutBlock, n_nodes + 1),
                     .placements = g_new0(RfPlacement, n_nodes + 1),
                     .connections = g_array_new(FALSE, FALSE, sizeof(RfConnection)),
                     .near = g_array_new(FALSE, FALSE, sizeof(guint)),
                     .queue = rf_blocks_queue_new(),
                     .counted = g_array_new(FALSE, FALSE, sizeof(guint))};
  g_autoptr(GPtrArray) members = rf_framing_list_members(framing);
  g_autofree gboolean *connected = g_new0(gboolean, n_nodes);
  g_autofree guint *block_of = g_new0(guint, n_nodes);
  const Builder builder = {tree, members, connected, block_of};
  for (guint i = 0; i < problem->connections->len; i++)
    connected[connections[i].ends.a] = connected[connections[i].ends.b] = TRUE;
  add_members(&builder, add_block(tree, RF_NONE, RF_NONE), members->pdata[framing->n_frames]);
  for (guint i = 0; i < problem->connections->len; i++)
    add_connection(&builder, connections[i]);
  return tree;
}

void rf_blocks_free(RfBlocks *tree) {
  for (guint block = 0; block < tree->n_blocks; block++) {
    g_clear_pointer(&tree->blocks[block].rooms, g_array_unref);
    g_clear_pointer(&tree->blocks[block].tiles, g_array_unref);
  }
  g_free(tree->blocks);
  g_free(tree->placements);
  g_array_unref(tree->connections);
  g_array_unref(tree->near);
  g_array_unref(tree->queue);
  g_array_unref(tree->counted);
  g_free(tree);
}

void rf_blocks_deliver(const RfBlocks *tree) {
  const RfLayoutProblem *problem = tree->problem;
  const RfFraming *framing = problem->framing;
  for (guint block = 0; block < tree->n_blocks; block++) {
    const RfLayoutBlock *leaf = &tree->blocks[block];
    if (leaf->tiles != NULL)
      rf_tiling_deliver(tree, block);
    if (leaf->tiles != NULL || !leaf->is_leaf)
      continue;
    const RfPoint centre = tree->placements[block].box.centre;
    for (guint i = framing->nodes[leaf->node].first; i < framing->nodes[leaf->node].end; i++)
      problem->boxes[framing->locations[i]].centre =
          rf_distance(centre, leaf->home) < RF_TOLERANCE
              ? leaf->home
              : (RfPoint){round(2 * centre.x) / 2, round(2 * centre.y) / 2};
  }
}
