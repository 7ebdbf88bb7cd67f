/* Simulated annealing over arrangements without overlap, after Davidson and Harel's way of drawing
 * graphs. A move changes one block and pushes others aside; the cost counts faults, size, and the
 * movement of cards that were standing. A cool search keeps the picture as it was, and a hot one
 * follows only where faults remain. The seed is fixed, so equal input gives an equal picture. */
#include "ui/diagram/compound/blocks.h"

/* In the units of the cost: a cool search may move a card, and a hot one cross a line. */
#define COOL 4.0
#define HOT 14.0
#define COLD 0.08
/* Faults below this are not worth a hot search. */
#define TOLERATED 6.0
/* A picture whose cards alone cover more square points than this will not fit a slide. */
#define SLIDE_AREA 420000.0

enum {
  MOVES_A_BLOCK = 220,
  HOT_LENGTH = 3,
  HOT_SEARCHES = 2,
  /* The work of a move is about the number of pairs that its cost looks at. */
  MOST_WORK = 5000000,
  MOVES_BETWEEN_CHECKS = 256,
};

typedef struct {
  RfBlocks *tree;
  GRand *random;
  GCancellable *cancellable;
  GArray *newcomers; /* guint: the near blocks that have something new */
  RfPlacement *undo;
  RfPlacement *best;
  double best_cost;
  double best_faults;
} Search;

static void copy_placements(const Search *search, RfPlacement *to, const RfPlacement *from) {
  memcpy(to, from, search->tree->n_blocks * sizeof(RfPlacement));
}

/* Returns the cost of the arrangement, and keeps it if it is the best so far. */
static double appraise(Search *search) {
  double faults = 0;
  const double cost = rf_blocks_cost(search->tree, &faults);
  if (cost < search->best_cost - 1e-6) {
    search->best_cost = cost;
    search->best_faults = faults;
    copy_placements(search, search->best, search->tree->placements);
  }
  return cost;
}

static guint pick_block(const Search *search) {
  const GArray *blocks = search->newcomers->len > 0 && g_rand_boolean(search->random)
                             ? search->newcomers
                             : search->tree->near;
  return g_array_index(blocks, guint, g_rand_int_range(search->random, 0, (gint32)blocks->len));
}

static void anneal(Search *search, double heat, guint n_moves) {
  RfBlocks *tree = search->tree;
  double cost = search->best_cost;
  for (guint i = 0; i < n_moves; i++) {
    if (i % MOVES_BETWEEN_CHECKS == 0 && g_cancellable_is_cancelled(search->cancellable))
      break;
    /* It falls as a cube, which needs no function that differs from one C library to another. */
    const double left = 1 - (double)i / n_moves;
    const double temperature = COLD + heat * left * left * left;
    copy_placements(search, search->undo, tree->placements);
    rf_blocks_stir(tree, pick_block(search), search->random);
    const double stirred = appraise(search);
    const double chance = g_rand_double(search->random);
    if (stirred - cost < 3 * temperature * chance * chance)
      cost = stirred;
    else
      copy_placements(search, tree->placements, search->undo);
  }
  copy_placements(search, tree->placements, search->best);
}

/* The search leaves some blocks displaced for no gain. */
static void send_all_home(Search *search) {
  RfBlocks *tree = search->tree;
  for (guint i = 0; i < 2 * tree->near->len && tree->compound->inertia > 0; i++) {
    rf_blocks_send_home(tree, g_array_index(tree->near, guint, i % tree->near->len));
    appraise(search);
    copy_placements(search, tree->placements, search->best);
  }
}

static guint count_moves(const RfBlocks *tree) {
  const guint work = 8 * tree->n_blocks + tree->ties->len * (tree->near->len + tree->ties->len);
  return (guint)(tree->compound->effort * MIN(MOVES_A_BLOCK * tree->near->len, MOST_WORK / work));
}

static gboolean may_fit_a_slide(const RfBlocks *tree) {
  double area = 0;
  for (guint block = 0; block < tree->n_blocks; block++)
    if (tree->blocks[block].is_leaf)
      area += tree->placements[block].box.width * tree->placements[block].box.height;
  return area < SLIDE_AREA;
}

double rf_compound_arrange(const RfCompound *compound, RfLayoutEngine engine,
                           GCancellable *cancellable, GError **trouble) {
  g_autoptr(RfBlocks) tree = rf_blocks_new(compound);
  rf_blocks_start(tree, engine, cancellable, trouble);
  tree->may_fit = may_fit_a_slide(tree);
  g_autoptr(GRand) random = g_rand_new_with_seed(0);
  g_autoptr(GArray) newcomers = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree RfPlacement *placements = g_new0(RfPlacement, 2 * (gsize)tree->n_blocks);
  Search search = {
      tree, random, cancellable, newcomers, placements, placements + tree->n_blocks, G_MAXDOUBLE};
  for (guint i = 0; i < tree->near->len; i++)
    if (tree->blocks[g_array_index(tree->near, guint, i)].is_new)
      g_array_append_val(newcomers, g_array_index(tree->near, guint, i));
  const RfPoint middle = tree->placements[0].box.centre;
  appraise(&search);
  anneal(&search, COOL, count_moves(tree));
  for (int i = 0; i < HOT_SEARCHES && tree->is_whole; i++)
    if (search.best_faults > TOLERATED || (i == 0 && compound->inertia < 1))
      anneal(&search, HOT, HOT_LENGTH * count_moves(tree));
  send_all_home(&search);
  /* Where little holds it, the whole picture drifts. */
  if (compound->inertia < 1 && !tree->blocks[0].pinned)
    rf_blocks_shift(tree, 0, rf_point_sub(middle, tree->placements[0].box.centre));
  rf_blocks_deliver(tree);
  rf_compound_separate(compound, RF_NONE);
  return search.best_faults;
}
