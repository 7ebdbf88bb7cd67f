/* Within layout/: the tree of rectangles that the search moves. */
#pragma once

#include "ui/diagram/layout/problem.h"

/* Places within this of each other count as the same. */
#define RF_TOLERANCE 0.75

/* The search looks at no more blocks than these, so that a click is fast in any graph. */
enum { RF_MOST_NEAR = 90, RF_MOST_CONNECTIONS = 600 };

/* How the ways of arranging differ: in the prices of blemishes, and in how they are searched. */
typedef struct {
  double through;   /* a factor on a line through a card; a frame's lines can be routed round it */
  double slant;     /* a line that is neither level nor upright */
  double length;    /* a point of line */
  double stretch;   /* a line's square length, in columns of the lattice */
  double backwards; /* a line that leads left; likewise each column before card 0 */
  double frame;     /* a point of a frame's width or height */
  double size;      /* a point of the slide that the picture fills */
  double straying;  /* a square point between a new card and its parent's place */
  double narrow;    /* two lines that leave a card the same way */
  double heat;      /* where the first search starts */
  guint moves_a_block;
  guint most_work; /* in pairs of parts that the cost looks at */
  guint most_connections;
} RfManner;

/* The room that a block keeps from one of its siblings. */
typedef struct {
  guint other;
  double across;
  double down;
} RfRoom;

/* A card, a frame, or a tiling: cards that no line tells apart, gathered in a grid. Blocks are
 * numbered in preorder, and block 0 is the whole picture. */
typedef struct {
  guint node; /* RF_NONE for the whole, and for a tiling */
  guint parent;
  guint end; /* the first block that is not inside it */
  gboolean is_leaf;
  RfPadding padding;
  double margin;
  GArray *rooms; /* RfRoom, or NULL */
  GArray *tiles; /* guint: a tiling's locations; else NULL */
  RfBox cell;    /* a tiling's largest card */
  RfPoint home;  /* of a leaf: where its centre, or that of its first cell, was */
  guint home_columns;
  double inertia;
  gboolean pinned;   /* something in it is */
  gboolean unplaced; /* all in it is */
  gboolean is_new;   /* something in it is unplaced */
} RfLayoutBlock;

/* All that the search changes about a block. */
typedef struct {
  RfBox box;
  guint columns; /* of a tiling */
  guint cell;    /* on a lattice */
} RfPlacement;

typedef struct {
  const RfLayoutProblem *problem;
  const RfManner *manner;
  guint n_blocks;
  RfLayoutBlock *blocks;
  RfPlacement *placements;
  GArray *connections; /* RfConnection, between blocks: those that the search looks at */
  GArray *near;        /* guint: likewise, the blocks */
  gboolean is_whole;   /* those are all */
  gboolean may_fit;    /* it is small enough to try to fit it on a slide */
  GArray *queue;       /* scratch for room.c */
  GArray *counted;     /* and for cost.c */
} RfBlocks;

#define RF_EACH_MEMBER(member, tree, block)                            \
  for (guint member = (block) + 1; member < (tree)->blocks[block].end; \
       member = (tree)->blocks[member].end)

RfBlocks *rf_blocks_new(const RfLayoutProblem *problem);
void rf_blocks_free(RfBlocks *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfBlocks, rf_blocks_free)
/* Gives the problem's cards their places. */
void rf_blocks_deliver(const RfBlocks *tree);

static inline gboolean rf_blocks_holds(const RfBlocks *tree, guint outer, guint inner) {
  return outer <= inner && inner < tree->blocks[outer].end;
}

static inline gboolean rf_blocks_are_in_rows(const RfBlocks *tree) {
  return tree->problem->arranging == RF_ARRANGE_IN_ROWS;
}

RfBox rf_frame_box(RfBox members, RfPadding padding);

/* Tilings: tiling.c */
void rf_tiling_find_home(RfBlocks *tree, guint block);
/* Keeps its first cell in place. */
void rf_tiling_set_columns(RfBlocks *tree, guint block, guint columns);
void rf_tiling_deliver(const RfBlocks *tree, guint block);
/* The point of a leaf that is compared with its home. */
RfPoint rf_blocks_anchor(const RfLayoutBlock *leaf, RfBox box);

/* Keeping siblings apart: room.c */
GArray *rf_blocks_queue_new(void);
RfRoom rf_blocks_room(const RfBlocks *tree, guint a, guint b);
void rf_blocks_shift(RfBlocks *tree, guint block, RfPoint offset);
/* Gives a frame the box round its members, and says whether that changed it. */
gboolean rf_blocks_wrap(RfBlocks *tree, guint block);
/* Parts all members of @frame, or with @changed only those that it marks from the others. They
 * yield in the order of their distance from @first. */
void rf_blocks_part_members(RfBlocks *tree, guint frame, guint first, const gboolean *changed);
/* After @block has moved or grown, its siblings give way, and so on for the frames round it. With
 * @yielding, those frames give way to their own siblings instead. */
void rf_blocks_make_room(RfBlocks *tree, guint block, gboolean yielding);

/* Slides @block along one axis until it is in the way of no sibling. */
void rf_blocks_yield(RfBlocks *tree, guint block);

/* lattice.c: gives each card a cell, and lets @block change places with a cell near it. */
void rf_lattice_start(RfBlocks *tree);
void rf_lattice_exchange(RfBlocks *tree, guint block, GRand *random);

/* start.c: a first arrangement, with no overlap. */
void rf_blocks_start(RfBlocks *tree, RfLayoutEngine engine, GCancellable *cancellable,
                     GError **trouble);

/* cost.c */
const RfManner *rf_manner_of(const RfLayoutProblem *problem);
/* Of the blocks at @placements; with @moved, which is by block, only what depends on those. @faults
 * gets the part that is due to crossings, lines through cards, and overflow. */
double rf_blocks_cost(const RfBlocks *tree, const RfPlacement *placements, const gboolean *moved,
                      double *faults);

/* moves.c: changes the arrangement near @block at random, and leaves no overlap. */
void rf_blocks_stir(RfBlocks *tree, guint block, GRand *random);
/* Takes @block back to where it stood. */
void rf_blocks_send_home(RfBlocks *tree, guint block);
