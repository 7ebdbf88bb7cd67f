/* From a framing to blocks, and back. */
#include "ui/diagram/compound/blocks.h"

/* Each is half of the gap between two of its kind. A λ frame comes and goes, so it takes little. */
#define CARD_MARGIN 7.0
#define LAMBDA_MARGIN 3.0
#define FITTED_MARGIN 6.0

/* A spent card minds being moved less, as it must be free to join the others. */
#define SPENT_INERTIA 0.12
/* So does one whose own frame has newcomers, or frames would fill with holes. */
#define KIN_INERTIA 0.7

/* More cards than this with no line of their own go in a tray, though they are not spent. */
enum { MOST_LOOSE_CARDS = 16 };

typedef struct {
  RfBlocks *tree;
  const GPtrArray *members;
  gboolean *tied;  /* by node */
  guint *block_of; /* by node */
} Builder;

static guint add_block(RfBlocks *tree, guint node, guint parent) {
  const RfFrame *frame = rf_framing_frame(tree->compound->framing, node);
  const guint block = tree->n_blocks++;
  tree->blocks[block] = (RfLayoutBlock){.node = node, .parent = parent, .end = block + 1};
  tree->blocks[block].margin = frame != NULL && frame->fired != RF_NONE ? LAMBDA_MARGIN
                               : tree->compound->width > 0              ? FITTED_MARGIN
                                                                        : CARD_MARGIN;
  return block;
}

static gboolean is_spent(const RfCompound *compound, guint location) {
  return compound->state->locations[location].sum->n_offers == 0;
}

static void make_leaf(RfBlocks *tree, guint block, guint location) {
  const RfCompound *compound = tree->compound;
  RfLayoutBlock *leaf = &tree->blocks[block];
  tree->placements[block].box = compound->boxes[leaf->node];
  tree->placements[block].box.centre = leaf->home = compound->boxes[location].centre;
  leaf->is_leaf = TRUE;
  leaf->pinned = compound->mobilities[location] == RF_MOBILITY_PINNED;
  leaf->is_new = leaf->unplaced = compound->mobilities[location] == RF_MOBILITY_UNPLACED;
  leaf->inertia = leaf->node == location && is_spent(compound, location) ? SPENT_INERTIA : 1;
}

/* Takes @cards. */
static void add_tray(RfBlocks *tree, guint parent, GArray *cards) {
  const RfCompound *compound = tree->compound;
  const guint block = add_block(tree, RF_NONE, parent);
  RfLayoutBlock *tray = &tree->blocks[block];
  tray->is_leaf = tray->unplaced = TRUE;
  tray->tray = cards;
  for (guint i = 0; i < cards->len; i++) {
    const guint location = g_array_index(cards, guint, i);
    tray->cell.width = fmax(tray->cell.width, compound->boxes[location].width);
    tray->cell.height = fmax(tray->cell.height, compound->boxes[location].height);
    tray->unplaced &= compound->mobilities[location] == RF_MOBILITY_UNPLACED;
    tray->is_new |= compound->mobilities[location] == RF_MOBILITY_UNPLACED;
    tray->inertia += is_spent(compound, location) ? SPENT_INERTIA : 1;
  }
  rf_tray_find_home(tree, block);
}

static void add_node(const Builder *builder, guint node, guint parent);

/* @cards, which it takes, go in a tray if there are more than @most. */
static void add_loose_cards(const Builder *builder, guint block, GArray *cards, guint most) {
  if (cards->len > most) {
    add_tray(builder->tree, block, cards);
    return;
  }
  for (guint i = 0; i < cards->len; i++)
    add_node(builder, g_array_index(cards, guint, i), block);
  g_array_unref(cards);
}

static void add_members(const Builder *builder, guint block, const GArray *members) {
  RfBlocks *tree = builder->tree;
  const RfCompound *compound = tree->compound;
  GArray *spent = g_array_new(FALSE, FALSE, sizeof(guint));
  GArray *active = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < members->len; i++) {
    const guint node = g_array_index(members, guint, i);
    if (node < compound->framing->n_locations && !builder->tied[node] &&
        compound->mobilities[node] != RF_MOBILITY_PINNED)
      g_array_append_val(is_spent(compound, node) ? spent : active, node);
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
  const RfFraming *framing = tree->compound->framing;
  const RfFrame *frame = rf_framing_frame(framing, node);
  const guint block = builder->block_of[node] = add_block(tree, node, parent);
  if (frame == NULL || frame->folded) {
    make_leaf(tree, block, framing->locations[framing->nodes[node].first]);
    return;
  }
  tree->blocks[block].padding = tree->compound->paddings[node - framing->n_locations];
  add_members(builder, block, builder->members->pdata[node - framing->n_locations]);
}

static void keep_room(RfLayoutBlock *block, RfRoom room) {
  if (block->rooms == NULL)
    block->rooms = g_array_new(FALSE, FALSE, sizeof(RfRoom));
  g_array_append_val(block->rooms, room);
}

/* A tie parts the two siblings that its ends lie in. A frame that only shows λ is part of that
 * room, or each step would push the partners further apart. */
static void add_tie(const Builder *builder, RfTie tie) {
  RfBlocks *tree = builder->tree;
  const RfFraming *framing = tree->compound->framing;
  const guint ends[] = {tie.ends.a, tie.ends.b};
  guint sides[2];
  RfRoom room = {0, tie.across, tie.down};
  for (int k = 0; k < 2; k++) {
    const guint side = rf_framing_side_of(framing, ends[k], ends[1 - k]);
    sides[k] = builder->block_of[side];
    if (side != ends[k] && rf_framing_size(framing, side) == 1 && tree->compound->width == 0) {
      room.across -= tree->blocks[sides[k]].padding.side;
      room.down -= (tree->blocks[sides[k]].padding.side + tree->blocks[sides[k]].padding.top) / 2;
    }
  }
  for (int k = 0; k < 2; k++)
    keep_room(&tree->blocks[sides[k]], (RfRoom){sides[1 - k], room.across, room.down});
  tie.ends = (RfEdge){builder->block_of[ends[0]], builder->block_of[ends[1]]};
  g_array_append_val(tree->ties, tie);
}

RfBlocks *rf_blocks_new(const RfCompound *compound) {
  const RfFraming *framing = compound->framing;
  const guint n_nodes = rf_framing_count_nodes(framing);
  const RfTie *ties = (const RfTie *)(gconstpointer)compound->ties->data;
  RfBlocks *tree = g_new(RfBlocks, 1);
  *tree = (RfBlocks){.compound = compound,
                     .blocks = g_new0(RfLayoutBlock, n_nodes + 1),
                     .placements = g_new0(RfPlacement, n_nodes + 1),
                     .ties = g_array_new(FALSE, FALSE, sizeof(RfTie)),
                     .near = g_array_new(FALSE, FALSE, sizeof(guint)),
                     .queue = rf_blocks_queue_new()};
  g_autoptr(GPtrArray) members = rf_framing_list_members(framing);
  g_autofree gboolean *tied = g_new0(gboolean, n_nodes);
  g_autofree guint *block_of = g_new0(guint, n_nodes);
  const Builder builder = {tree, members, tied, block_of};
  for (guint i = 0; i < compound->ties->len; i++)
    tied[ties[i].ends.a] = tied[ties[i].ends.b] = TRUE;
  add_members(&builder, add_block(tree, RF_NONE, RF_NONE), members->pdata[framing->n_frames]);
  for (guint i = 0; i < compound->ties->len; i++)
    add_tie(&builder, ties[i]);
  return tree;
}

void rf_blocks_free(RfBlocks *tree) {
  for (guint block = 0; block < tree->n_blocks; block++) {
    g_clear_pointer(&tree->blocks[block].rooms, g_array_unref);
    g_clear_pointer(&tree->blocks[block].tray, g_array_unref);
  }
  g_free(tree->blocks);
  g_free(tree->placements);
  g_array_unref(tree->ties);
  g_array_unref(tree->near);
  g_array_unref(tree->queue);
  g_free(tree);
}

void rf_blocks_deliver(const RfBlocks *tree) {
  const RfCompound *compound = tree->compound;
  const RfFraming *framing = compound->framing;
  for (guint block = 0; block < tree->n_blocks; block++) {
    const RfLayoutBlock *leaf = &tree->blocks[block];
    if (leaf->tray != NULL)
      rf_tray_deliver(tree, block);
    if (leaf->tray != NULL || !leaf->is_leaf)
      continue;
    const RfPoint centre = tree->placements[block].box.centre;
    for (guint i = framing->nodes[leaf->node].first; i < framing->nodes[leaf->node].end; i++)
      compound->boxes[framing->locations[i]].centre =
          rf_distance(centre, leaf->home) < RF_TOLERANCE
              ? leaf->home
              : (RfPoint){round(2 * centre.x) / 2, round(2 * centre.y) / 2};
  }
}
