#include "core/logic/nodes.h"

/* Finding a run takes a byte for each node and state. */
enum { MOST_KEPT_VALUES = 400000000 };

void rf_formula_check(const RfFormula *formula, const RfLts *lts, const RfWatch *watch,
                      RfAnswer *answers, GArray *run, GArray *loop) {
  const guint n_sides = lts->spaces[1] != NULL ? 2 : 1;
  answers[0] = answers[n_sides - 1] = RF_UNDECIDED;
  for (RfAnswer answer = RF_YES;
       answer <= RF_NO && (answers[0] == RF_UNDECIDED || answers[n_sides - 1] == RF_UNDECIDED);
       answer++) {
    g_autoptr(GPtrArray) nodes = rf_nodes_new(formula, answer == RF_NO, lts->labels);
    RfFormulaNode *root = nodes->pdata[nodes->len - 1];
    const gboolean keep = run != NULL && (guint64)nodes->len * lts->n_states <= MOST_KEPT_VALUES;
    rf_nodes_evaluate(root, lts, keep, watch);
    for (guint side = 0; side < n_sides && !rf_watch_is_cancelled(watch); side++)
      answers[side] = root->values[lts->firsts[side]] ? answer : answers[side];
    if (keep && answers[0] == answer)
      rf_nodes_find_evidence(root, lts, run, loop);
  }
}

guint8 *rf_formula_find_states(const RfFormula *formula, const RfLts *lts, const RfWatch *watch) {
  g_autoptr(GPtrArray) nodes = rf_nodes_new(formula, FALSE, lts->labels);
  RfFormulaNode *root = nodes->pdata[nodes->len - 1];
  rf_nodes_evaluate(root, lts, FALSE, watch);
  return g_steal_pointer(&root->values);
}
