/* The one labeller. A label tries places along its line, on it and to either side, and takes the
 * one that covers least. */
#pragma once

#include "ui/diagram/grid.h"

typedef struct {
  RfGrid *solids;  /* what a label must not hide; the caller adds to these two */
  RfGrid *borders; /* boxes whose outlines it should not lie on */
  double unit;     /* scales its gaps */
  RfGrid *reaches; /* of the lines */
  GArray *lines;
  GHashTable *owners;  /* the number of a solid + 1 -> whose label it is or was, + 1 */
  GHashTable *current; /* an owner + 1 -> the number of its label's solid, + 1 */
} RfLabeller;

RfLabeller *rf_labeller_new(double unit);
void rf_labeller_free(RfLabeller *labeller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfLabeller, rf_labeller_free)

/* A line, or a piece of one. To cover it counts @weight times. */
void rf_labeller_add_line(RfLabeller *labeller, guint owner, RfCurve curve, double weight);
/* Makes @box a solid, in place of the last that this @owner had. */
void rf_labeller_move(RfLabeller *labeller, guint owner, RfBox box);

/* What lies under @box, but for what belongs to @owner. */
guint rf_labeller_count_solids(const RfLabeller *labeller, RfBox box, guint owner);
double rf_labeller_weigh_lines(const RfLabeller *labeller, RfBox box, guint owner);

typedef enum {
  RF_LABEL_ON_LINE_OR_NOT_AT_ALL,
  RF_LABEL_ON_LINE, /* or beside it, if it must */
  RF_LABEL_BESIDE,  /* on the side that the line bulges to, if it can */
} RfLabelHabit;

typedef struct {
  guint owner;
  const RfCurve *pieces; /* of its line */
  guint n_pieces;
  RfBox box;
  double wanted; /* how far along, from 0 to 1 */
  RfLabelHabit habit;
  gboolean is_hinted; /* it may stay where its box is */
  gboolean heads[2];  /* the line has an arrowhead at its end, at its start */
} RfLabelWish;

typedef struct {
  gboolean is_found;
  double at;
  RfPoint aside; /* from that point of the line */
  RfBox box;
} RfLabelPlace;

RfLabelPlace rf_labeller_find(const RfLabeller *labeller, const RfLabelWish *wish);
