#include "core/base/error.h"
#include "core/logic/nodes.h"

/* Finding a run takes a byte for each node and state. */
enum { MOST_KEPT_VALUES = 400000000 };

typedef struct {
  const RfFormulaNode *node;
  guint state;
  guint label; /* from the visit before; RF_NONE if that is at the same state */
  gsize before;
} Visit;

typedef RF_VECTOR(Visit) Visits;

/* Does the variable of @binder recur under a box, so that it speaks of all runs? */
static gboolean branches(const RfFormulaNode *node, const RfFormulaNode *binder, gboolean boxed) {
  if (node == NULL || (node != binder && node->free_from > binder->level))
    return FALSE;
  boxed |= node->kind == RF_FORMULA_BOX;
  return (boxed && node->binder == binder) || branches(node->children[0], binder, boxed) ||
         branches(node->children[1], binder, boxed);
}

/* Does it ask for some run, rather than speak of all runs or of one state? */
static gboolean asks_for_run(const RfFormulaNode *node) {
  if (node->kind == RF_FORMULA_AND || node->kind == RF_FORMULA_OR)
    return asks_for_run(node->children[0]) || asks_for_run(node->children[1]);
  return node->kind == RF_FORMULA_DIAMOND ||
         (node->kind == RF_FORMULA_MIN && !branches(node, node, FALSE)) ||
         (node->binder != NULL && node->binder->kind == RF_FORMULA_MIN);
}

/* The second bit of a value marks it as visited. */
static void reach(Visits *visits, Visit visit) {
  if (visit.node->values != NULL && visit.node->values[visit.state] == 1) {
    visit.node->values[visit.state] = 3;
    *rf_vector_add(visits) = visit;
  }
}

/* Adds what shows the visit's node at the same state. FALSE if no run is needed to show it. */
static gboolean unfold_visit(Visits *visits, gsize index) {
  const Visit visit = visits->at[index];
  const RfFormulaNode *node = visit.node;
  const gboolean both = node->kind == RF_FORMULA_AND;
  if (!asks_for_run(node) ||
      (both && asks_for_run(node->children[0]) && asks_for_run(node->children[1])))
    return FALSE;
  if (node->binder != NULL)
    reach(visits, (Visit){node->binder, visit.state, RF_NONE, index});
  for (int i = 0; i < 2 && node->children[i] != NULL && node->kind != RF_FORMULA_DIAMOND; i++)
    if (!both || asks_for_run(node->children[i]))
      reach(visits, (Visit){node->children[i], visit.state, RF_NONE, index});
  return TRUE;
}

static void find_run(const RfFormulaNode *root, const RfLts *lts, GArray *run) {
  Visits visits = {0};
  gsize found = G_MAXSIZE;
  reach(&visits, (Visit){root, 0, RF_NONE, 0});
  for (gsize start = 0, end = 0; start < visits.length && found == G_MAXSIZE; start = end) {
    for (end = start; end < visits.length && found == G_MAXSIZE; end++)
      found = unfold_visit(&visits, end) ? found : end;
    for (gsize i = start; i < end && found == G_MAXSIZE; i++)
      RF_EACH_TRANSITION (next, lts, visits.at[i].state)
        if (visits.at[i].node->kind == RF_FORMULA_DIAMOND &&
            visits.at[i].node->matches[next->label])
          reach(&visits, (Visit){visits.at[i].node->children[0], next->target, next->label, i});
  }
  guint length = 0;
  for (gsize i = found; i != G_MAXSIZE && i != 0; i = visits.at[i].before)
    length += visits.at[i].label != RF_NONE;
  g_array_set_size(run, length);
  for (gsize i = found; length > 0; i = visits.at[i].before)
    if (visits.at[i].label != RF_NONE)
      g_array_index(run, RfTransition, --length) =
          (RfTransition){visits.at[i].label, visits.at[i].state};
  g_free(visits.at);
}

void rf_formula_check(const RfFormula *formula, const RfLts *lts, const RfWatch *watch,
                      RfAnswer *answers, GArray *run) {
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
      find_run(root, lts, run);
  }
}

static GStrv name_run(RfSpace *space, const GArray *run) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_autoptr(RfState) state = rf_state_ref(space->first);
  for (guint i = 0; i < run->len; i++) {
    g_autoptr(RfStep) step =
        rf_space_realise(space, state, g_array_index(run, RfTransition, i).label,
                         g_array_index(run, RfTransition, i).target);
    if (step == NULL)
      return NULL;
    g_autofree char *name = rf_step_name(step);
    g_strv_builder_add(names, name);
    rf_state_unref(state);
    state = rf_state_ref(step->after);
  }
  return g_strv_builder_end(names);
}

gboolean rf_verify(RfState *first, const RfFormula *formula, const RfBudget *budget,
                   RfFinding *finding, GError **error) {
  RfExploreOptions options = {rf_formula_moves(formula), TRUE, .budget = *budget};
  const gboolean looks_first = budget->max_states == 0 || budget->max_states > RF_FIRST_LOOK_STATES;
  *finding = (RfFinding){RF_UNDECIDED};
  for (int last = !looks_first; last <= 1 && finding->answer == RF_UNDECIDED; last++) {
    options.budget.max_states = last ? budget->max_states : RF_FIRST_LOOK_STATES;
    g_autoptr(RfSpace) space = rf_space_explore(first, &options, error);
    if (space == NULL)
      return FALSE;
    g_autoptr(RfLts) lts = rf_lts_new(space, NULL);
    g_autoptr(GArray) run = g_array_new(FALSE, FALSE, sizeof(RfTransition));
    rf_finding_clear(finding);
    rf_formula_check(formula, lts, &budget->watch, &finding->answer, run);
    finding->ranged = g_ptr_array_copy(space->ranged, NULL, NULL);
    finding->run = run->len > 0 && run->len <= RF_LIMIT_WITNESS_STEPS ? name_run(space, run) : NULL;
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
  g_clear_pointer(&finding->ranged, g_ptr_array_unref);
}
