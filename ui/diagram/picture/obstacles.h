/* Within picture/: bending a line round the boxes of a grid. */
#pragma once

#include "ui/diagram/grid.h"

/* How far a line keeps from a card. */
#define RF_CLEARANCE 6.0

/* The bends to try, least first. */
enum { RF_N_BENDS = 11 };
extern const double RF_BENDS[RF_N_BENDS];

/* How many boxes, but for two, @curve comes too close to. */
guint rf_count_obstacles(RfGrid *boxes, RfCurve curve, guint except, guint and_except);
/* The least bend that takes a line between two of the boxes past most of the others. */
double rf_best_bend(RfGrid *boxes, guint from, guint to);
