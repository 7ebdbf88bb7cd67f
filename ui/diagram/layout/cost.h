/* What makes a drawing hard to read, and the price of each fault. The search for places, the router
 * and the labeller all minimise a sum of these, so they agree on what is worse than what. */
#pragma once

#define RF_COST_CROSSING 16.0
#define RF_COST_THROUGH_CARD 36.0 /* worse than a crossing, as the line seems to end there */
#define RF_COST_THROUGH_FRAME 8.0 /* or through a frame's title, or beside another line */
#define RF_COST_COVERED 5.0       /* a line, a card's edge or a frame's border under a label */
#define RF_COST_HIDDEN 200.0      /* a label on a card, an arrowhead or another label */

/* How far a line keeps from a card. */
#define RF_CLEARANCE 5.0
