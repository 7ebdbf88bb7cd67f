/* Tilings. The search moves one as a whole; its cards get their cells at the end, each as near as
 * may be to where it stood. */
#include "ui/diagram/layout/blocks.h"

#define CELL_GAP 5.0
/* Cards of unlike widths stand further apart than that, and are still in one row. */
#define WIDEST_GAP 30.0

/* Matching cards to cells looks at every pair. In a larger tiling they go in order. */
enum { MOST_MATCHED = 150 };

static RfPoint pitch_of(const RfLayoutBlock *tiling) {
  return (RfPoint){tiling->cell.width + CELL_GAP, tiling->cell.height + CELL_GAP};
}

static RfPoint cell_centre(const RfBlocks *tree, guint block, guint cell) {
  const RfPoint pitch = pitch_of(&tree->blocks[block]);
  const guint row = cell / tree->placements[block].columns;
  const guint column = cell % tree->placements[block].columns;
  return rf_point_add(rf_blocks_anchor(&tree->blocks[block], tree->placements[block].box),
                      (RfPoint){column * pitch.x, row * pitch.y});
}

RfPoint rf_blocks_anchor(const RfLayoutBlock *leaf, RfBox box) {
  return leaf->tiles == NULL ? box.centre
                             : rf_point_add(rf_box_corner(box),
                                            (RfPoint){leaf->cell.width / 2, leaf->cell.height / 2});
}

static void place_at(RfBlocks *tree, guint block, RfPoint anchor, guint columns) {
  const RfLayoutBlock *tiling = &tree->blocks[block];
  const RfPoint pitch = pitch_of(tiling);
  columns = CLAMP(columns, 1, tiling->tiles->len);
  const guint rows = (tiling->tiles->len + columns - 1) / columns;
  const RfPoint span = {(columns - 1) * pitch.x, (rows - 1) * pitch.y};
  tree->placements[block] =
      (RfPlacement){{rf_point_along(anchor, span, 0.5), span.x + tiling->cell.width,
                     span.y + tiling->cell.height},
                    columns};
}

void rf_tiling_set_columns(RfBlocks *tree, guint block, guint columns) {
  place_at(tree, block, rf_blocks_anchor(&tree->blocks[block], tree->placements[block].box),
           columns);
}

static gboolean lie_in_line(RfBox a, RfBox b) {
  const double gap = rf_box_gap(a, b);
  return gap > 0 && ((a.centre.y == b.centre.y && gap < WIDEST_GAP) ||
                     (a.centre.x == b.centre.x && gap < 2 * CELL_GAP));
}

/* Its home is that of the cards that stood in a grid already, or else of its first card. */
void rf_tiling_find_home(RfBlocks *tree, guint block) {
  RfLayoutBlock *tiling = &tree->blocks[block];
  const RfBox *boxes = tree->problem->boxes;
  const guint *cards = &g_array_index(tiling->tiles, guint, 0);
  const guint count = MIN(tiling->tiles->len, (guint)MOST_MATCHED);
  RfBox settled = RF_EMPTY_BOX;
  for (guint i = 0; i < count; i++)
    for (guint k = 0; k < count; k++)
      if (lie_in_line(boxes[cards[i]], boxes[cards[k]]))
        settled = rf_box_union(settled, (RfBox){boxes[cards[i]].centre, 0, 0});
  const RfPoint pitch = pitch_of(tiling);
  const guint rows = settled.width >= 0 ? (guint)lround(settled.height / pitch.y) + 1 : 0;
  const double wide = sqrt(RF_PAGE_SHAPE * tiling->tiles->len * pitch.y / pitch.x);
  tiling->home = rows > 0 ? rf_box_corner(settled) : boxes[cards[0]].centre;
  tiling->home_columns = rows > 1 ? (guint)lround(settled.width / pitch.x) + 1 : 0;
  place_at(tree, block, tiling->home, rows > 1 ? tiling->home_columns : (guint)ceil(wide));
}

typedef struct {
  double distance;
  guint card;
  guint cell;
} Match;

void rf_tiling_deliver(const RfBlocks *tree, guint block) {
  const RfLayoutBlock *tiling = &tree->blocks[block];
  const guint count = tiling->tiles->len;
  const guint *cards = &g_array_index(tiling->tiles, guint, 0);
  const RfPoint drift = rf_point_sub(
      rf_blocks_anchor(&tree->blocks[block], tree->placements[block].box), tiling->home);
  RfBox *boxes = tree->problem->boxes;
  g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(Match));
  for (guint i = 0; i < count; i++) {
    const gboolean free = count <= MOST_MATCHED && !tiling->unplaced;
    for (guint cell = free ? 0 : i; cell < (free ? count : i + 1); cell++) {
      const RfPoint stood = rf_point_add(boxes[cards[i]].centre, drift);
      const Match match = {rf_distance(stood, cell_centre(tree, block, cell)), i, cell};
      g_array_append_val(matches, match);
    }
  }
  g_array_sort(matches, rf_compare_doubles);
  g_autofree gboolean *placed = g_new0(gboolean, count);
  g_autofree gboolean *taken = g_new0(gboolean, count);
  for (guint i = 0; i < matches->len; i++) {
    const Match match = g_array_index(matches, Match, i);
    if (placed[match.card] || taken[match.cell])
      continue;
    const RfPoint centre = cell_centre(tree, block, match.cell);
    placed[match.card] = taken[match.cell] = TRUE;
    boxes[cards[match.card]].centre = (RfPoint){round(2 * centre.x) / 2, round(2 * centre.y) / 2};
  }
}
