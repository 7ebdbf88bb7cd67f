/* Cards in the cells of a lattice, where none can overlap. */
#include "ui/diagram/layout/blocks.h"

/* In rows and columns. */
enum { FARTHEST_EXCHANGE = 3 };

/* Cells are numbered column by column. */
static void put(RfBlocks *tree, guint block, guint cell) {
  const RfLattice *lattice = &tree->problem->lattice;
  const guint column = cell / lattice->n_rows;
  tree->placements[block].cell = cell;
  tree->placements[block].box.centre =
      (RfPoint){column * lattice->pitch.x,
                (cell % lattice->n_rows + lattice->stagger * (column % 2)) * lattice->pitch.y};
}

static guint occupant_of(const RfBlocks *tree, guint cell) {
  for (guint block = 1; block < tree->n_blocks; block++)
    if (tree->placements[block].cell == cell)
      return block;
  return RF_NONE;
}

/* Cards that are numbered as they are reached start well in that order. */
void rf_lattice_start(RfBlocks *tree) {
  const RfLattice *lattice = &tree->problem->lattice;
  const guint n_cells = lattice->n_columns * lattice->n_rows;
  g_return_if_fail(n_cells + 1 >= tree->n_blocks);
  for (guint block = 1; block < tree->n_blocks; block++) {
    const RfPoint home = tree->blocks[block].home;
    const guint column = (guint)lround(fabs(home.x) / lattice->pitch.x);
    const double row = home.y / lattice->pitch.y - lattice->stagger * (column % 2);
    tree->placements[block].cell =
        tree->blocks[block].pinned ? column * lattice->n_rows + (guint)lround(fabs(row)) : RF_NONE;
  }
  for (guint block = 1; block < tree->n_blocks; block++) {
    guint cell = (block - 1) * n_cells / (tree->n_blocks - 1);
    while (!tree->blocks[block].pinned && occupant_of(tree, cell) != RF_NONE)
      cell = (cell + 1) % n_cells;
    if (!tree->blocks[block].pinned)
      put(tree, block, cell);
  }
}

static guint number_near(GRand *random, guint number, guint count) {
  const gint32 reach = g_rand_int_range(random, 1, FARTHEST_EXCHANGE + 1);
  return (guint)g_rand_int_range(random, MAX((gint32)number - reach, 0),
                                 MIN((gint32)number + reach + 1, (gint32)count));
}

void rf_lattice_exchange(RfBlocks *tree, guint block, GRand *random) {
  const RfLattice *lattice = &tree->problem->lattice;
  const guint from = tree->placements[block].cell;
  const guint column = number_near(random, from / lattice->n_rows, lattice->n_columns);
  const guint to =
      column * lattice->n_rows + number_near(random, from % lattice->n_rows, lattice->n_rows);
  const guint other = occupant_of(tree, to);
  if (other != RF_NONE && tree->blocks[other].pinned)
    return;
  if (other != RF_NONE)
    put(tree, other, from);
  put(tree, block, to);
}
