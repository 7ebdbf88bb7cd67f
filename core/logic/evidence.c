/* The run that shows a formula to hold. It is a search, breadth first, among the pairs of a node
 * and a state where that node holds. Where it ends in a greatest fixed point that asks for an
 * endless run, that is followed from one unfolding to the next until a state comes again. */
#include "core/logic/nodes.h"

/* A search for a loop may visit every state, so it is made from only the first few of a run. */
enum { MOST_SOUGHT_LOOPS = 16 };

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

/* Returns the visit at which no more of a finite run is needed; it has no node if there is none. */
static Visit find_run(const RfFormulaNode *root, const RfLts *lts, GArray *run) {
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
  const Visit last = found != G_MAXSIZE ? visits.at[found] : (Visit){0};
  g_free(visits.at);
  return last;
}

static gboolean uses(const RfFormulaNode *node, const RfFormulaNode *binder) {
  return node != NULL && node->free_from <= binder->level &&
         (node->binder == binder || uses(node->children[0], binder) ||
          uses(node->children[1], binder));
}

typedef struct {
  const RfFormulaNode *point;
  const RfLts *lts;
  Visits visits;
  GHashTable *seen; /* node -> a set of states */
} Unfolding;

static void visit_once(Unfolding *unfolding, Visit visit) {
  GHashTable *states = g_hash_table_lookup(unfolding->seen, visit.node);
  if (states == NULL)
    g_hash_table_insert(unfolding->seen, (gpointer)visit.node,
                        states = g_hash_table_new(NULL, NULL));
  const guint8 *values = (visit.node->binder != NULL ? visit.node->binder : visit.node)->values;
  if (values != NULL && (values[visit.state] & 1) &&
      g_hash_table_add(states, GUINT_TO_POINTER(visit.state)))
    *rf_vector_add(&unfolding->visits) = visit;
}

static void visit_below(Unfolding *unfolding, gsize index) {
  const Visit visit = unfolding->visits.at[index];
  const RfFormulaNode *node = visit.node;
  if (node->kind == RF_FORMULA_DIAMOND) {
    RF_EACH_TRANSITION (next, unfolding->lts, visit.state)
      if (node->matches[next->label])
        visit_once(unfolding, (Visit){node->children[0], next->target, next->label, index});
    return;
  }
  if (node->binder != NULL)
    visit_once(unfolding, (Visit){node->binder, visit.state, RF_NONE, index});
  for (int i = 0; i < 2 && node->children[i] != NULL && node->kind != RF_FORMULA_BOX; i++)
    if (node->children[i]->free_from != RF_NONE)
      visit_once(unfolding, (Visit){node->children[i], visit.state, RF_NONE, index});
}

/* Adds to @run the way from @point at @state to its variable, and returns the state there; RF_NONE
 * if it holds for a reason that needs no more unfolding. With @home, it unfolds as often as it
 * takes to come back to @state. */
static guint unfold(const RfFormulaNode *point, const RfLts *lts, guint state, gboolean home,
                    GArray *run) {
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
  Unfolding unfolding = {point, lts, .seen = seen};
  const guint start = run->len;
  guint reached = RF_NONE;
  visit_once(&unfolding, (Visit){point, state, RF_NONE, 0});
  for (gsize i = 0; i < unfolding.visits.length && reached == RF_NONE; i++) {
    if (unfolding.visits.at[i].node->binder != point ||
        (home && unfolding.visits.at[i].state != state)) {
      visit_below(&unfolding, i);
      continue;
    }
    reached = unfolding.visits.at[i].state;
    for (const Visit *back = &unfolding.visits.at[i]; back != unfolding.visits.at;
         back = &unfolding.visits.at[back->before])
      if (back->label != RF_NONE)
        g_array_insert_vals(run, start, &(RfTransition){back->label, back->state}, 1);
  }
  g_free(unfolding.visits.at);
  return reached;
}

/* The greatest fixed point under @node that holds at @state and asks for one endless run, or NULL.
 */
static const RfFormulaNode *find_endless(const RfFormulaNode *node, guint state) {
  if (node == NULL || node->values == NULL || !(node->values[state] & 1))
    return NULL;
  if (node->kind == RF_FORMULA_MAX)
    return uses(node->children[0], node) && !branches(node, node, FALSE) ? node : NULL;
  if (node->kind != RF_FORMULA_AND && node->kind != RF_FORMULA_OR)
    return NULL;
  const RfFormulaNode *left = find_endless(node->children[0], state);
  return left != NULL ? left : find_endless(node->children[1], state);
}

void rf_nodes_find_evidence(const RfFormulaNode *root, const RfLts *lts, GArray *run,
                            GArray *loop) {
  const Visit last = find_run(root, lts, run);
  const RfFormulaNode *point = find_endless(last.node, last.state);
  g_autoptr(GHashTable) met =
      g_hash_table_new(NULL, NULL); /* a state -> the run's length there + 1 */
  const guint finite = run->len;
  for (guint state = last.state;
       point != NULL && state != RF_NONE && run->len <= RF_LIMIT_WITNESS_STEPS;
       state = unfold(point, lts, state, FALSE, run)) {
    const guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(met, GUINT_TO_POINTER(state)));
    if (earlier > run->len)
      break;
    if ((earlier > 0 || g_hash_table_size(met) < MOST_SOUGHT_LOOPS) &&
        unfold(point, lts, state, TRUE, loop) == state && loop->len > 0) {
      g_array_set_size(run, earlier > 0 ? earlier - 1 : run->len);
      return;
    }
    if (earlier > 0)
      break;
    g_hash_table_insert(met, GUINT_TO_POINTER(state), GUINT_TO_POINTER(run->len + 1));
  }
  g_array_set_size(run, finite);
}
