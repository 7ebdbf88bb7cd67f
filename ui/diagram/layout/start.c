/* The arrangement that the search starts from, and the part of it that the search looks at. */
#include "ui/diagram/layout/blocks.h"

enum {
  /* Fewer members than this go in rows even if lines join them; the search does the rest. */
  LEAST_GRAPH = 4,
  /* Each run of Graphviz starts a process. */
  MOST_GRAPHS = 12,
};

typedef struct {
  RfBlocks *tree;
  RfLayoutEngine engine;
  GCancellable *cancellable;
  GError **trouble;
  guint n_graphs;
} Starter;

static GArray *edges_among(const RfBlocks *tree, const GArray *members) {
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  g_autofree guint *indices = g_new0(guint, tree->n_blocks);
  g_autofree guint *last_joined = g_new0(guint, members->len);
  for (guint i = 0; i < members->len; i++) {
    const guint member = g_array_index(members, guint, i);
    const GArray *rooms = tree->blocks[member].rooms;
    indices[member] = i;
    for (guint k = 0; rooms != NULL && k < rooms->len; k++) {
      const guint other = g_array_index(rooms, RfRoom, k).other;
      if (other < member && last_joined[indices[other]] != i) {
        last_joined[indices[other]] = i;
        g_array_append_vals(edges, &(RfEdge){indices[other], i}, 1);
      }
    }
  }
  return edges;
}

/* Lays the members of @frame out afresh, round the place where they are. */
static void place_members(Starter *starter, guint frame) {
  RfBlocks *tree = starter->tree;
  g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(RfBox));
  RF_EACH_MEMBER (member, tree, frame) {
    g_array_append_val(members, member);
    g_array_append_val(boxes, tree->placements[member].box);
  }
  g_autoptr(GArray) edges = edges_among(tree, members);
  const RfFigure figure = {boxes->len, &g_array_index(boxes, RfBox, 0), edges->len,
                           (const RfEdge *)(gconstpointer)edges->data, RF_EDGE_ROOM_ACROSS};
  const gboolean is_graph = edges->len > 0 && members->len >= LEAST_GRAPH;
  if (is_graph && (frame == 0 || starter->n_graphs++ < MOST_GRAPHS))
    rf_layout_afresh(&figure, starter->engine, starter->cancellable, starter->trouble);
  else
    rf_layout_pack(figure.boxes, figure.n_boxes, RF_CARD_GAP);
  guint leaf = frame;
  while (!tree->blocks[leaf].is_leaf)
    leaf++;
  const RfPoint offset =
      rf_point_sub(tree->blocks[leaf].home, rf_layout_bounds(figure.boxes, figure.n_boxes).centre);
  for (guint i = 0; i < members->len; i++) {
    const guint member = g_array_index(members, guint, i);
    const RfPoint centre = rf_point_add(figure.boxes[i].centre, offset);
    rf_blocks_shift(tree, member, rf_point_sub(centre, tree->placements[member].box.centre));
  }
}

static guint newest_member(const RfBlocks *tree, guint frame) {
  RF_EACH_MEMBER (member, tree, frame) {
    if (tree->blocks[member].is_new)
      return member;
  }
  return frame + 1;
}

typedef struct {
  double distance;
  guint index;
} Ranked;

/* The blocks nearest to what is new, and the connections nearest to them. */
static void choose_near(RfBlocks *tree) {
  guint focus = 0;
  while (!tree->blocks[focus].is_leaf)
    focus = newest_member(tree, focus);
  g_autofree double *distances = g_new0(double, tree->n_blocks);
  g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(Ranked));
  for (guint block = 1; block < tree->n_blocks; block++) {
    const double gap = rf_box_gap(tree->placements[block].box, tree->placements[focus].box);
    distances[block] = tree->blocks[block].is_new ? 0 : fmax(gap, 1);
    g_array_append_vals(ranks, &(Ranked){distances[block], block}, 1);
  }
  g_array_sort(ranks, rf_compare_doubles);
  for (guint i = 0; i < MIN(ranks->len, (guint)RF_MOST_NEAR); i++)
    g_array_append_val(tree->near, g_array_index(ranks, Ranked, i).index);

  g_autoptr(GArray) connections = g_steal_pointer(&tree->connections);
  g_array_set_size(ranks, 0);
  for (guint i = 0; i < connections->len; i++) {
    const RfEdge ends = g_array_index(connections, RfConnection, i).ends;
    g_array_append_vals(ranks, &(Ranked){fmin(distances[ends.a], distances[ends.b]), i}, 1);
  }
  g_array_sort(ranks, rf_compare_doubles);
  tree->connections = g_array_new(FALSE, FALSE, sizeof(RfConnection));
  for (guint i = 0; i < MIN(ranks->len, tree->manner->most_connections); i++)
    g_array_append_val(tree->connections, g_array_index(connections, RfConnection,
                                                        g_array_index(ranks, Ranked, i).index));
  tree->is_whole =
      tree->near->len + 1 == tree->n_blocks && tree->connections->len == connections->len;
}

static void start_in_rows(RfBlocks *tree, RfLayoutEngine engine, GCancellable *cancellable,
                          GError **trouble) {
  g_autofree gboolean *changed = g_new0(gboolean, tree->n_blocks);
  Starter starter = {tree, engine, cancellable, trouble};
  for (guint block = tree->n_blocks; block-- > 0;) {
    const RfLayoutBlock *frame = &tree->blocks[block];
    /* In a large graph, cards that stood apart are left so, though their lines want more room. */
    changed[block] = tree->n_blocks <= RF_MOST_NEAR || !frame->is_leaf || frame->tiles != NULL ||
                     frame->is_new || tree->problem->inertia < 1;
    if (frame->is_leaf)
      continue;
    if (frame->unplaced)
      place_members(&starter, block);
    rf_blocks_part_members(tree, block, newest_member(tree, block), changed);
    rf_blocks_wrap(tree, block);
  }
}

void rf_blocks_start(RfBlocks *tree, RfLayoutEngine engine, GCancellable *cancellable,
                     GError **trouble) {
  if (rf_blocks_are_in_rows(tree))
    start_in_rows(tree, engine, cancellable, trouble);
  else if (tree->problem->arranging == RF_ARRANGE_ON_LATTICE)
    rf_lattice_start(tree);
  choose_near(tree);
  for (guint i = 0; i < tree->near->len && tree->problem->arranging == RF_ARRANGE_FREELY; i++)
    if (tree->blocks[g_array_index(tree->near, guint, i)].is_new)
      rf_blocks_yield(tree, g_array_index(tree->near, guint, i));
}
