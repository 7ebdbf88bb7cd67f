/* Milner's expansion law, for every dialect of CCS. The calculus has only guarded sums, so a
 * parallel composition that stands in a sum is replaced by the sum of its first moves: each move of
 * one operand alone, and a τ for each output that an input of another operand can take. */
#pragma once

#include <glib.h>

typedef enum { RF_NO_DIRECTION, RF_SENDS, RF_RECEIVES } RfDirection;

/* A first move of one operand. Two meet if they agree in `channel` and `sort`. */
typedef struct {
  guint operand;
  RfDirection direction;
  gconstpointer channel;
  guint sort;
  gconstpointer own; /* the dialect's record of it */
} RfFirstMove;

/* Makes the summand in which @first moves alone, or else sends to @receiver. FALSE ends the work.
 */
typedef gboolean (*RfSummandMaker)(gpointer data, const RfFirstMove *first,
                                   const RfFirstMove *receiver);

/* @moves (RfFirstMove) are sorted by operand. Summands come operand by operand: its moves alone,
 * and then what it sends to each of the others. */
void rf_expand_parallel(const GArray *moves, RfSummandMaker make, gpointer data);
/* The units of work that it takes, apart from those of its summands. */
gsize rf_expansion_work(const GArray *moves);
