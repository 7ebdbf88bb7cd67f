/* Layout of a compound graph: cards in nested frames. A frame is always the box round its members,
 * so the cards' centres say it all. Members of one frame never overlap, and hence no card lies in a
 * frame that it does not belong to. These functions are deterministic. */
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
} RfTie;

typedef enum {
  RF_MOBILITY_PLACED,   /* it moves only to make room */
  RF_MOBILITY_PINNED,   /* it stays */
  RF_MOBILITY_UNPLACED, /* its centre only says about where it belongs */
} RfMobility;

typedef struct {
  const RfState *state;
  const RfFraming *framing;
  RfBox *boxes;              /* by node; those of cards and of folded frames come with their size */
  const RfPadding *paddings; /* by frame */
  const RfMobility *mobilities; /* by location */
  const GArray *ties;           /* RfTie */
  double width;                 /* that it must fit; 0 to fit a slide as far as it can */
  double inertia;               /* how much standing cards mind being moved: 1 in a run */
  double effort;                /* a factor on the length of the search */
} RfCompound;

/* Gives each frame the box round its members. */
void rf_compound_wrap(const RfCompound *compound);

/* Moves nothing unless it overlaps. The node @first, or RF_NONE, holds its ground before all. */
void rf_compound_separate(const RfCompound *compound, guint first);

/* Places what is unplaced, and rearranges the rest as far as that pays. @engine and @trouble are as
 * for rf_layout_afresh(). Returns a measure of the crossings and other faults that remain. */
double rf_compound_arrange(const RfCompound *compound, RfLayoutEngine engine,
                           GCancellable *cancellable, GError **trouble);

/* The line between two boxes. With @squarely, it is level or upright where they face each other. */
RfCurve rf_compound_line(RfBox from, RfBox to, gboolean squarely);
