/* Evaluates a formula on all states, from its atoms up. Each closed fixed point, with all the parts
 * inside it that have variables, goes to fixed-points.c as one. */
#include "core/logic/fixed-points.h"

typedef struct {
  const RfLts *lts;
  RfLts *reverse;
  gboolean keep;
  const RfWatch *watch;
} Evaluation;

static void evaluate(Evaluation *evaluation, RfFormulaNode *node);

static void reset_values(const Evaluation *evaluation, RfFormulaNode *node, int value) {
  node->values =
      memset(g_realloc(node->values, evaluation->lts->n_states), value, evaluation->lts->n_states);
}

static void evaluate_atom(const Evaluation *evaluation, RfFormulaNode *node) {
  g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean exists = TRUE;
  for (guint i = 0; node->kind == RF_FORMULA_BARB && i < node->source->pattern->n_items; i++) {
    const RfAction *member = &node->source->pattern->actions[i];
    exists &= member->symbol != NULL;
    const guint code = exists ? rf_barb_code(member->symbol, member->output) : 0;
    guint known = 0;
    while (known < codes->len && g_array_index(codes, guint, known) != code)
      known++;
    g_array_append_vals(codes, &code, known == codes->len);
  }
  guint condition = 0;
  if (node->kind == RF_FORMULA_HOLDS)
    g_ptr_array_find(evaluation->lts->spaces[0]->conditions, node->source->condition->expr,
                     &condition);
  reset_values(evaluation, node, (node->kind == RF_FORMULA_TRUE) != node->negated);
  for (guint state = 0;
       state < evaluation->lts->n_states && node->kind > RF_FORMULA_FALSE && exists; state++) {
    guint number = state;
    RfSpace *space = rf_lts_space_of(evaluation->lts, &number);
    if (node->kind == RF_FORMULA_BARB)
      node->values[state] = rf_space_has_barb(space, number, codes) != node->negated;
    else if (node->kind == RF_FORMULA_HOLDS)
      node->values[state] =
          number < space->n_expanded &&
          space->truths[(gsize)number * space->conditions->len + condition] != node->negated;
    else
      node->values[state] =
          number < space->n_expanded &&
          (space->goals[number] >> (node->kind == RF_FORMULA_IDLE ? RF_GOAL_IDLE : RF_GOAL_STUCK) &
           1) != node->negated;
  }
}

static guint8 value_at(const RfLts *lts, const RfFormulaNode *node, guint state) {
  const guint8 *left = node->children[0]->values;
  if (node->kind == RF_FORMULA_AND || node->kind == RF_FORMULA_OR)
    return node->kind == RF_FORMULA_AND ? left[state] & node->children[1]->values[state]
                                        : left[state] | node->children[1]->values[state];
  const guint8 decisive = node->kind == RF_FORMULA_DIAMOND;
  RF_EACH_TRANSITION (next, lts, state)
    if (node->matches[next->label] && left[next->target] == decisive)
      return decisive;
  return !decisive && !rf_lts_is_open(lts, state);
}

/* Adds @node and the open nodes below it to @parts, each before its children, and the closed ones
 * just below those. */
static void gather_parts(RfFormulaNode *node, GPtrArray *parts, GHashTable *seen) {
  if (node == NULL || !g_hash_table_add(seen, node))
    return;
  g_ptr_array_add(parts, node);
  for (int i = 0; i < 2 && (node == parts->pdata[0] || node->free_from != RF_NONE); i++)
    gather_parts(node->children[i], parts, seen);
}

static void evaluate_fixed_point(Evaluation *evaluation, RfFormulaNode *point) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  gather_parts(point, parts, seen);
  /* Closed parts first, so that a deep formula does not hold every level's counters at once. */
  for (guint i = 1; i < parts->len; i++)
    if (((RfFormulaNode *)parts->pdata[i])->free_from == RF_NONE)
      evaluate(evaluation, parts->pdata[i]);
  if (evaluation->reverse == NULL)
    evaluation->reverse = rf_lts_new_reverse(evaluation->lts);
  rf_solve_fixed_points(parts, evaluation->lts, evaluation->reverse, evaluation->watch);
  for (guint i = 1; i < parts->len; i++) {
    RfFormulaNode *part = parts->pdata[i];
    if (!evaluation->keep)
      g_clear_pointer(&part->values, g_free);
    else if (part->binder != NULL)
      part->values = g_memdup2(part->binder->values, evaluation->lts->n_states);
  }
}

/* @node is closed. */
static void evaluate(Evaluation *evaluation, RfFormulaNode *node) {
  if (node->values != NULL)
    return;
  if (rf_watch_is_cancelled(evaluation->watch)) {
    reset_values(evaluation, node, 0);
  } else if (node->kind == RF_FORMULA_MIN || node->kind == RF_FORMULA_MAX) {
    evaluate_fixed_point(evaluation, node);
  } else if (node->children[0] == NULL) {
    evaluate_atom(evaluation, node);
  } else {
    for (int i = 0; i < 2 && node->children[i] != NULL; i++)
      evaluate(evaluation, node->children[i]);
    reset_values(evaluation, node, 0);
    for (guint state = 0; state < evaluation->lts->n_states; state++)
      node->values[state] = value_at(evaluation->lts, node, state);
    for (int i = 0; i < 2 && node->children[i] != NULL && !evaluation->keep; i++)
      g_clear_pointer(&node->children[i]->values, g_free);
  }
}

void rf_nodes_evaluate(RfFormulaNode *root, const RfLts *lts, gboolean keep, const RfWatch *watch) {
  Evaluation evaluation = {lts, NULL, keep, watch};
  evaluate(&evaluation, root);
  g_clear_pointer(&evaluation.reverse, rf_lts_free);
}
