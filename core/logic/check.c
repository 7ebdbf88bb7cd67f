#include "core/base/error.h"
#include "core/logic/nodes.h"
#include "core/lts/runs.h"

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

static void name_evidence(RfFinding *finding, const RfLts *lts, const GArray *run,
                          const GArray *loop) {
  g_autoptr(RfState) state = rf_state_ref(lts->spaces[0]->first);
  finding->run = run->len + loop->len > 0 ? rf_lts_name_run(lts, run, &state) : NULL;
  finding->loop = finding->run != NULL && loop->len > 0 ? rf_lts_name_run(lts, loop, &state) : NULL;
}

gboolean rf_verify(RfState *first, const RfFormula *formula, const RfBudget *budget,
                   RfFinding *finding, GError **error) {
  RfExploreOptions options = {rf_formula_moves(formula), TRUE, .budget = *budget, .analysed = TRUE};
  const gboolean looks_first = budget->max_states == 0 || budget->max_states > RF_FIRST_LOOK_STATES;
  *finding = (RfFinding){RF_UNDECIDED};
  for (int last = !looks_first; last <= 1 && finding->answer == RF_UNDECIDED; last++) {
    options.budget.max_states = last ? budget->max_states : RF_FIRST_LOOK_STATES;
    g_autoptr(RfSpace) space = rf_space_explore(first, &options, error);
    if (space == NULL)
      return FALSE;
    g_autoptr(RfLts) lts = rf_lts_new(space, NULL);
    g_autoptr(GArray) run = g_array_new(FALSE, FALSE, sizeof(RfTransition));
    g_autoptr(GArray) loop = g_array_new(FALSE, FALSE, sizeof(RfTransition));
    rf_finding_clear(finding);
    rf_formula_check(formula, lts, &budget->watch, &finding->answer, run, loop);
    finding->ranged = g_ptr_array_copy(space->ranged, NULL, NULL);
    name_evidence(finding, lts, run, loop);
    if (finding->answer == RF_UNDECIDED)
      finding->stopped = space->stopped != NULL && !rf_watch_is_cancelled(&budget->watch)
                             ? g_error_copy(space->stopped)
                             : rf_interrupted();
    if (space->counts.states < RF_FIRST_LOOK_STATES)
      break;
  }
  return TRUE;
}

void rf_finding_clear(RfFinding *finding) {
  g_clear_error(&finding->stopped);
  g_clear_pointer(&finding->run, g_strfreev);
  g_clear_pointer(&finding->loop, g_strfreev);
  g_clear_pointer(&finding->ranged, g_ptr_array_unref);
}
