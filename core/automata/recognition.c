#include "core/automata/recognition.h"

#include "core/base/error.h"

RfRecognition *rf_recognition_new(const RfState *first, GError **error) {
  if (first->n_locations != 2 || first->n_edges != 1 || first->last_scope != 0)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("this is not one state of an automaton beside one tree")));
  const RfTerm *state = first->locations[0].term;
  g_autoptr(RfAutomaton) automaton = rf_automaton_new(state->proc, error);
  GArray *tree = automaton != NULL ? rf_tree_new(first->locations[1].term->proc, error) : NULL;
  if (tree == NULL)
    return NULL;
  if (state->definition != NULL)
    g_array_index(automaton->states, RfTreeState, 0).name = state->definition->name.text;
  const gboolean recognised = rf_automaton_accepts(automaton, tree);
  return g_memdup2(&(RfRecognition){g_steal_pointer(&automaton), tree, recognised},
                   sizeof(RfRecognition));
}

void rf_recognition_free(RfRecognition *recognition) {
  rf_automaton_free(recognition->automaton);
  g_array_unref(recognition->tree);
  g_free(recognition);
}

/* A sum holds equal summands once, so the rule's own prefix may not be the one that is there. */
static gboolean same_rule(const RfModel *model, const RfProc *a, const RfProc *b) {
  g_autofree char *first = a != b ? rf_term_to_string(model, rf_term_new(model, a, NULL)) : NULL;
  g_autofree char *second = a != b ? rf_term_to_string(model, rf_term_new(model, b, NULL)) : NULL;
  return g_strcmp0(first, second) == 0;
}

/* Fires the accepting run, depth first. Locations stand from left to right, so the states come
 * before the subtrees, and in the same order. */
static GStrv follow_run(const RfRecognition *recognition, RfState *first) {
  const RfTreeNode *nodes = &g_array_index(recognition->tree, RfTreeNode, 0);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_autoptr(GArray) frontier =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), &(guint){0}, 1);
  g_autoptr(RfState) state = rf_state_ref(first);
  for (guint at = 0, n_steps = 0; at < frontier->len;) {
    const RfTreeNode *node = &nodes[g_array_index(frontier, guint, at)];
    if (node->symbol == NULL) {
      at++;
      continue;
    }
    const RfProc *rule =
        g_array_index(recognition->automaton->rules, RfTreeRule, node->rule).prefix;
    guint index = 0;
    const guint count = rf_state_reactions_between(state, at, frontier->len + at, &index);
    const RfMove *move = state->reactions + index;
    while (move < state->reactions + index + count &&
           !same_rule(state->model, rf_state_offer(state, rf_move_participants(move)[1])->prefix,
                      rule))
      move++;
    g_autoptr(RfStep) step =
        move < state->reactions + index + count && n_steps++ < RF_LIMIT_RECOGNITION_STEPS
            ? rf_step_new(state, move, 1, NULL)
            : NULL;
    if (step == NULL)
      return NULL;
    g_autofree char *name = rf_move_name(state, move);
    g_strv_builder_add(names, name);
    g_array_remove_index(frontier, at);
    for (guint k = 0; k < node->n_children; k++)
      g_array_insert_vals(frontier, at + k, &(guint){node->first_child + k}, 1);
    rf_state_unref(state);
    state = rf_state_ref(step->after);
  }
  return g_strv_builder_end(names);
}

/* To become idle, the automaton must read every symbol of the tree and finish a tree of its own. */
static gboolean is_hopeless(const RfRecognition *recognition, RfStore *store) {
  g_autoptr(GError) large = NULL;
  for (guint i = 0; i < recognition->tree->len; i++) {
    const RfSymbol *symbol = g_array_index(recognition->tree, RfTreeNode, i).symbol;
    if (symbol != NULL && !g_hash_table_contains(recognition->automaton->by_symbol, symbol))
      return TRUE;
  }
  return rf_automaton_smallest(recognition->automaton, store, &large) == NULL && large == NULL;
}

gboolean rf_recognition_reduce(const RfRecognition *recognition, RfState *first,
                               const RfBudget *budget, RfFinding *finding, GError **error) {
  *finding = (RfFinding){recognition->recognised ? RF_YES : RF_NO};
  if (recognition->recognised && recognition->tree->len <= 4 * RF_LIMIT_RECOGNITION_STEPS)
    finding->run = follow_run(recognition, first);
  /* Under ccts a state meets only its own subtree, so the two answers are one. */
  if (recognition->recognised || first->semantics == RF_SEMANTICS_CCTS ||
      is_hopeless(recognition, first->model->store))
    return TRUE;
  const RfPattern tau = {0};
  const RfFormula idle = {RF_FORMULA_IDLE};
  return rf_verify(first, &(RfFormula){RF_FORMULA_DIAMOND, TRUE, &tau, &idle}, budget, finding,
                   error);
}
