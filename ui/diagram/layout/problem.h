/* The one search for the places of cards, which may lie in nested frames. A frame is always the box
 * round its members, so the cards' centres say it all. Members of one frame never overlap, and
 * hence no card lies in a frame that it does not belong to. These functions are deterministic. */
#pragma once

#include "ui/diagram/frames/framing.h"
#include "ui/diagram/layout/layout.h"

/* Between a frame's members and its border. */
typedef struct {
  double side; /* and below */
  double top;
  double least_width;
  RfPoint spacing; /* between any two of its cards */
} RfPadding;

/* Two nodes that a line joins, or may come to join. */
typedef struct {
  RfEdge ends;
  double across; /* the room that it needs if they stand side by side, */
  double down;   /* and if one stands above the other */
  double weight; /* 1 for a line that is drawn */
  RfPoint label; /* the size of what is written on its middle */
} RfConnection;

typedef enum {
  RF_MOBILITY_PLACED,   /* it moves only to make room */
  RF_MOBILITY_PINNED,   /* it stays */
  RF_MOBILITY_UNPLACED, /* its centre only says about where it belongs */
} RfMobility;

typedef enum {
  RF_ARRANGE_IN_ROWS, /* flush with each other, as frames want */
  RF_ARRANGE_FREELY,  /* the unplaced go near where they are; there are no frames, and old
                         overlaps stay */
  RF_ARRANGE_ON_LATTICE,
} RfArranging;

/* Cells from the origin on. A pinned card must stand in one. */
typedef struct {
  RfPoint pitch;
  guint n_columns;
  guint n_rows;
  double stagger; /* the part of a row by which every other column is lower */
} RfLattice;

typedef struct {
  const RfFraming *framing;
  const gboolean *spent;     /* by location, or NULL: it minds little being moved */
  RfBox *boxes;              /* by node; those of cards and of folded frames come with their size */
  const RfPadding *paddings; /* by frame */
  const RfMobility *mobilities; /* by location */
  const GArray *connections;    /* RfConnection */
  double width;                 /* that it must fit; 0 to fit a slide as far as it can */
  double inertia;               /* how much standing cards mind being moved: 1 in a run */
  double effort;                /* a factor on the length of the search */
  RfArranging arranging;
  RfLattice lattice; /* on which card 0 goes left, and a connection leads right from its end `a` */
} RfLayoutProblem;

/* Gives each frame the box round its members. */
void rf_layout_wrap(const RfLayoutProblem *problem);

/* Moves nothing unless it overlaps. The node @first, or RF_NONE, holds its ground before all. */
void rf_layout_make_way(const RfLayoutProblem *problem, guint first);

/* Places what is unplaced, and rearranges the rest as far as that pays. @engine and @trouble are as
 * for rf_layout_afresh(). In rows, it returns a measure of the faults that remain. */
double rf_layout_arrange(const RfLayoutProblem *problem, RfLayoutEngine engine,
                         GCancellable *cancellable, GError **trouble);

/* Closes the gaps between the cards until they fit the `width`, as far as they can. None comes to
 * stand on another side of any other, and those in a row or a column stay in it. */
/* If @roomy, no more than that width asks for. */
void rf_layout_squeeze(const RfLayoutProblem *problem, gboolean roomy);

/* Puts the children of @step, whose boxes stand on their parents', side by side, and marks them as
 * unplaced. */
void rf_layout_spread_children(const RfFigure *figure, const RfStep *step, RfMobility *mobilities,
                               GCancellable *cancellable);

/* The line between two boxes. With @squarely, it is level or upright where they face each other. */
RfCurve rf_line_between(RfBox from, RfBox to, gboolean squarely);
