/* Graphviz can pin cards, but it cannot keep a child near its parent, an edge out of a card or a
 * frame in its place. So all but a first picture without frames comes from here.
 *
 * Simulated annealing over arrangements without overlap, after Davidson and Harel's way of drawing
 * graphs. A move changes one block and pushes others aside; the cost counts faults, size, and the
 * movement of cards that were standing. A cool search keeps the picture as it was, and a hot one
 * follows only where faults remain. The seed is fixed, so equal input gives an equal picture. */
#include "ui/diagram/layout/blocks.h"

/* In the units of the cost: a hot search may cross a line. */
#define HOT 14.0
#define COLD 0.08
/* Faults below this are not worth a hot search. */
#define TOLERATED 6.0
/* Past these faults, as of six crossings, little is gained by keeping cards where they were, and a
 * long search takes the picture apart. */
#define TANGLED 96.0
#define TANGLED_INERTIA 0.1
#define UNTANGLING 70.0
/* A picture whose cards alone cover more square points than this will not fit a slide. */
#define SLIDE_AREA 420000.0

enum {
  HOT_LENGTH = 3,
  HOT_SEARCHES = 2,
  UNTANGLING_LENGTH = 10,
  MOVES_BETWEEN_CHECKS = 256,
};

typedef struct {
  RfBlocks *tree;
  GRand *random;
  GCancellable *cancellable;
  GArray *newcomers; /* guint: the near blocks that have something new */
  gboolean *moved;   /* by block */
  RfPlacement *undo;
  RfPlacement *best;
  double best_cost;
  double best_faults;
} Search;

static void copy_placements(const Search *search, RfPlacement *to, const RfPlacement *from) {
  memcpy(to, from, search->tree->n_blocks * sizeof(RfPlacement));
}

/* In rows a move shifts many blocks, and all is priced anew. Otherwise it shifts a card or two, so
 * only the change from @before, the cost of `undo`, is found. */
static double find_cost(const Search *search, double before, double *faults) {
  const RfBlocks *tree = search->tree;
  if (rf_blocks_are_in_rows(tree))
    return rf_blocks_cost(tree, tree->placements, NULL, faults);
  for (guint block = 0; block < tree->n_blocks; block++)
    search->moved[block] =
        tree->placements[block].box.centre.x != search->undo[block].box.centre.x ||
        tree->placements[block].box.centre.y != search->undo[block].box.centre.y;
  return before - rf_blocks_cost(tree, search->undo, search->moved, faults) +
         rf_blocks_cost(tree, tree->placements, search->moved, faults);
}

/* Returns the cost of the arrangement, and keeps it if it is the best so far. */
static double appraise(Search *search, double before) {
  double faults = 0;
  const double cost = find_cost(search, before, &faults);
  if (cost < search->best_cost - 1e-6) {
    search->best_cost = cost;
    search->best_faults = faults;
    copy_placements(search, search->best, search->tree->placements);
  }
  return cost;
}

static guint pick_block(const Search *search) {
  const GArray *blocks = !rf_blocks_are_in_rows(search->tree) ||
                                 (search->newcomers->len > 0 && g_rand_boolean(search->random))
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
    const double stirred = appraise(search, cost);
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
  for (guint i = 0; i < 2 * tree->near->len && tree->problem->inertia > 0; i++) {
    const guint block = g_array_index(tree->near, guint, i % tree->near->len);
    if (!rf_blocks_are_in_rows(tree) &&
        rf_distance(tree->placements[block].box.centre, tree->blocks[block].home) == 0)
      continue;
    copy_placements(search, search->undo, tree->placements);
    rf_blocks_send_home(tree, block);
    appraise(search, search->best_cost);
    copy_placements(search, tree->placements, search->best);
  }
}

static guint count_moves(const Search *search) {
  const RfBlocks *tree = search->tree;
  const guint n_lines = tree->connections->len;
  const guint n_stirred = rf_blocks_are_in_rows(tree) ? tree->near->len : search->newcomers->len;
  const guint n_priced = rf_blocks_are_in_rows(tree) ? n_lines : 4 * n_lines / tree->near->len + 2;
  const guint work = 8 * tree->n_blocks + n_priced * (tree->near->len + n_lines);
  return (guint)(tree->problem->effort *
                 MIN(tree->manner->moves_a_block * n_stirred, tree->manner->most_work / work));
}

static gboolean may_fit_a_slide(const RfBlocks *tree) {
  double area = 0;
  for (guint block = 0; block < tree->n_blocks; block++)
    if (tree->blocks[block].is_leaf)
      area += tree->placements[block].box.width * tree->placements[block].box.height;
  return area < SLIDE_AREA;
}

double rf_layout_arrange(const RfLayoutProblem *problem, RfLayoutEngine engine,
                         GCancellable *cancellable, GError **trouble) {
  g_autoptr(RfBlocks) tree = rf_blocks_new(problem);
  rf_blocks_start(tree, engine, cancellable, trouble);
  tree->may_fit = may_fit_a_slide(tree);
  g_autoptr(GRand) random = g_rand_new_with_seed(0);
  g_autoptr(GArray) newcomers = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree RfPlacement *placements = g_new0(RfPlacement, 2 * (gsize)tree->n_blocks);
  g_autofree gboolean *moved = g_new0(gboolean, tree->n_blocks);
  Search search = {
      tree,       random, cancellable, newcomers, moved, placements, placements + tree->n_blocks,
      G_MAXDOUBLE};
  for (guint i = 0; i < tree->near->len; i++)
    if (tree->blocks[g_array_index(tree->near, guint, i)].is_new)
      g_array_append_val(newcomers, g_array_index(tree->near, guint, i));
  const RfPoint middle = tree->placements[0].box.centre;
  copy_placements(&search, search.undo, tree->placements);
  appraise(&search, 0);
  anneal(&search, tree->manner->heat, count_moves(&search));
  for (int i = 0; i < HOT_SEARCHES && tree->is_whole && rf_blocks_are_in_rows(tree); i++)
    if (search.best_faults > TOLERATED || (i == 0 && problem->inertia < 1))
      anneal(&search, HOT, HOT_LENGTH * count_moves(&search));
  RfLayoutProblem loose = *problem;
  if (search.best_faults > TANGLED && tree->is_whole && rf_blocks_are_in_rows(tree) &&
      problem->width == 0) {
    loose.inertia = fmin(problem->inertia, TANGLED_INERTIA);
    tree->problem = &loose;
    search.best_cost = G_MAXDOUBLE;
    appraise(&search, 0);
    anneal(&search, UNTANGLING, UNTANGLING_LENGTH * count_moves(&search));
  }
  send_all_home(&search);
  /* Where little holds it, the whole picture drifts. */
  if (rf_blocks_are_in_rows(tree) && problem->inertia < 1 && !tree->blocks[0].pinned)
    rf_blocks_shift(tree, 0, rf_point_sub(middle, tree->placements[0].box.centre));
  rf_blocks_deliver(tree);
  if (rf_blocks_are_in_rows(tree))
    rf_layout_make_way(problem, RF_NONE);
  return search.best_faults;
}
