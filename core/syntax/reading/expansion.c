#include "core/syntax/reading/expansion.h"

enum { PAIRS_A_UNIT = 16 };

typedef struct {
  const RfFirstMove *first;
  const RfFirstMove *end;
} Operand;

/* The one whose moves start at @index. */
static Operand operand_at(const GArray *moves, guint index) {
  guint end = index;
  while (end < moves->len && g_array_index(moves, RfFirstMove, end).operand ==
                                 g_array_index(moves, RfFirstMove, index).operand)
    end++;
  return (Operand){&g_array_index(moves, RfFirstMove, index),
                   &g_array_index(moves, RfFirstMove, end)};
}

static guint size_of(Operand operand) {
  return (guint)(operand.end - operand.first);
}

static gboolean make_meetings(Operand from, Operand to, RfSummandMaker make, gpointer data) {
  for (const RfFirstMove *output = from.first; output < from.end; output++)
    for (const RfFirstMove *input = to.first; input < to.end && output->direction == RF_SENDS;
         input++)
      if (input->direction == RF_RECEIVES && input->channel == output->channel &&
          input->sort == output->sort && !make(data, output, input))
        return FALSE;
  return TRUE;
}

void rf_expand_parallel(const GArray *moves, RfSummandMaker make, gpointer data) {
  for (guint i = 0; i < moves->len; i += size_of(operand_at(moves, i))) {
    const Operand own = operand_at(moves, i);
    for (const RfFirstMove *move = own.first; move < own.end; move++)
      if (!make(data, move, NULL))
        return;
    for (guint k = 0; k < moves->len; k += size_of(operand_at(moves, k)))
      if (k != i && !make_meetings(own, operand_at(moves, k), make, data))
        return;
  }
}

gsize rf_expansion_work(const GArray *moves) {
  guint64 n_pairs = 0;
  for (guint i = 0; i < moves->len; i += size_of(operand_at(moves, i)))
    n_pairs +=
        (guint64)size_of(operand_at(moves, i)) * (moves->len - size_of(operand_at(moves, i)));
  return (gsize)MIN(n_pairs / PAIRS_A_UNIT, G_MAXINT);
}
