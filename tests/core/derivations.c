/* Each inference of a derivation, against the paper's rule of that name. */
#include "core/semantics/derivation.h"
#include "core/semantics/range.h"
#include "tests/support/support.h"

static guint n_checked[RF_RULE_RES2 + 1];

static const RfMove *move_of(const RfDerivation *derivation, guint i) {
  return &g_array_index(derivation->moves, RfMove, i);
}

static gboolean holds(const RfDerivation *derivation, guint location) {
  for (guint i = 0; i < derivation->locations->len; i++)
    if (g_array_index(derivation->locations, guint, i) == location)
      return TRUE;
  return FALSE;
}

static gboolean lists(const GArray *edges, guint a, guint b) {
  for (guint i = 0; i < edges->len; i++)
    if (g_array_index(edges, RfEdge, i).a == a && g_array_index(edges, RfEdge, i).b == b)
      return TRUE;
  return FALSE;
}

/* P′ = P[⊕Pi/p]: the children's own graphs, each with the edges that p had. */
static void check_leaf(const RfStep *step, const RfDerivation *leaf) {
  const RfMove *move = move_of(leaf, 0);
  const RfOffer *offer = rf_state_offer(step->before, rf_move_participants(move)[0]);
  const guint p = rf_move_actor(move);
  guint at = step->first[p];
  g_assert_cmpuint(leaf->moves->len, ==, 1);
  g_assert_true(holds(leaf, p));
  g_assert_cmpint(offer->prefix->kind, ==,
                  leaf->rule == RF_RULE_INPUT    ? RF_PROC_INPUT
                  : leaf->rule == RF_RULE_OUTPUT ? RF_PROC_OUTPUT
                                                 : RF_PROC_TAU);
  g_assert_true(leaf->rule != RF_RULE_OUTPUT || offer->value == move->value);
  for (guint i = 0; i < offer->prefix->n_children; i++) {
    RfModel *model = step->before->model;
    const RfFragment *child =
        rf_term_unfold(model, rf_offer_child(model, offer, move->value, i), NULL);
    for (guint k = 0; k < child->n_leaves; k++, at++)
      g_assert_true(step->after->locations[at].sum == child->leaves[k].sum && step->child[at] == i);
  }
  g_assert_cmpuint(at, ==, step->first[p + 1]);
  for (guint q = 0; q < step->before->n_locations; q++) {
    if (q == p || !holds(leaf, q))
      continue;
    g_assert_true(step->after->locations[step->first[q]].term == step->before->locations[q].term);
    for (at = step->first[p]; at < step->first[p + 1]; at++)
      g_assert_cmpint(rf_state_find_edge(step->after, at, step->first[q]) != RF_NONE, ==,
                      rf_state_find_edge(step->before, p, q) != RF_NONE);
  }
}

static void check_joining(const RfStep *step, const RfDerivation *derivation) {
  RfDerivation *const *premises = derivation->premises;
  for (guint p = 0; p < step->before->n_locations; p++) {
    g_assert_cmpint(holds(premises[0], p) + holds(premises[1], p), ==, holds(derivation, p));
    for (guint q = 0; q < step->before->n_locations; q++)
      g_assert_cmpint(lists(derivation->joining[0], p, q), ==,
                      holds(premises[0], p) && holds(premises[1], q) &&
                          rf_state_find_edge(step->before, p, q) != RF_NONE);
  }
  /* With (p, q) in D, both clauses of D′ come to this. */
  for (guint p = 0; p < step->after->n_locations; p++)
    for (guint q = 0; q < step->after->n_locations; q++)
      g_assert_cmpint(lists(derivation->joining[1], p, q), ==,
                      lists(derivation->joining[0], step->residual[p], step->residual[q]));
}

static void check_com1(const RfStep *step, const RfDerivation *derivation) {
  const RfMove *left = move_of(derivation->premises[0], 0);
  const RfMove *right = move_of(derivation->premises[1], 0);
  g_assert_true(rf_move_is_action(left) && rf_move_is_action(right) && left->kind != right->kind);
  g_assert_true(rf_move_symbol(step->before, left) == rf_move_symbol(step->before, right));
  g_assert_true(left->value == right->value);
  g_assert_true(lists(derivation->joining[0], rf_move_actor(left), rf_move_actor(right)));
  g_assert_true(derivation->moves->len == 1 && move_of(derivation, 0)->kind == RF_MOVE_REACTION);
}

/* PUnrel, and an empty Δ0, but for the waivers that docs/semantics.md gives. */
static void check_com2(const RfStep *step, const RfDerivation *derivation) {
  const guint n_left = derivation->premises[0]->moves->len;
  g_assert_cmpuint(derivation->moves->len, ==, n_left + derivation->premises[1]->moves->len);
  for (guint i = 0; i < n_left; i++) {
    for (guint k = n_left; k < derivation->moves->len; k++) {
      const RfMove *a = move_of(derivation, i);
      const RfMove *b = move_of(derivation, k);
      if (!rf_move_is_action(a) || !rf_move_is_action(b) ||
          rf_move_symbol(step->before, a) != rf_move_symbol(step->before, b))
        continue;
      g_assert_cmpint(a->kind, !=, b->kind);
      g_assert_true(a->value != b->value || rf_range_is_single(rf_move_symbol(step->before, a)) ||
                    !rf_privacy_connects(step->before->locations[rf_move_actor(a)].privacy,
                                         step->before->locations[rf_move_actor(b)].privacy,
                                         rf_move_symbol(step->before, a)) ||
                    !lists(derivation->joining[0], rf_move_actor(a), rf_move_actor(b)));
    }
  }
}

static void check_unary(const RfStep *step, const RfDerivation *derivation) {
  const RfDerivation *premise = derivation->premises[0];
  guint n_actions = 0;
  g_assert_cmpmem(derivation->locations->data, derivation->locations->len * sizeof(guint),
                  premise->locations->data, premise->locations->len * sizeof(guint));
  g_assert_cmpuint(derivation->moves->len, ==, premise->moves->len);
  for (guint i = 0; i < derivation->moves->len; i++) {
    const RfMove *move = move_of(derivation, i);
    g_assert_true(rf_move_equal(move, move_of(premise, i)));
    n_actions += rf_move_is_action(move) ? 1 : 0;
    if (derivation->rule == RF_RULE_RES1 && rf_move_is_action(move))
      g_assert_true(rf_state_port_is_public(step->before, rf_move_participants(move)[0]));
  }
  if (derivation->rule == RF_RULE_CON)
    g_assert_true(premise->unfolded && premise->locations->len == 1 &&
                  step->before->locations[rf_move_actor(move_of(premise, 0))].term->definition !=
                      NULL);
  else
    g_assert_cmpint(derivation->rule, ==, n_actions > 0 ? RF_RULE_RES1 : RF_RULE_RES2);
}

static void check(const RfStep *step, const RfDerivation *derivation) {
  n_checked[derivation->rule]++;
  if (derivation->rule <= RF_RULE_TAU) {
    check_leaf(step, derivation);
    return;
  }
  check(step, derivation->premises[0]);
  if (derivation->rule != RF_RULE_COM1 && derivation->rule != RF_RULE_COM2) {
    check_unary(step, derivation);
    return;
  }
  check(step, derivation->premises[1]);
  check_joining(step, derivation);
  (derivation->rule == RF_RULE_COM1 ? check_com1 : check_com2)(step, derivation);
}

static RfStep *random_step(RfState *state, GRand *random) {
  g_autoptr(GArray) moves =
      g_array_append_vals(rf_state_actions(state, NULL), state->reactions, state->n_reactions);
  g_autoptr(RfMoveSet) set = rf_move_set_new(state);
  for (guint n = g_rand_int_range(random, 1, 5); n-- > 0 && moves->len > 0;)
    rf_move_set_add(
        set, &g_array_index(moves, RfMove, g_rand_int_range(random, 0, (gint32)moves->len)), NULL);
  return set->moves->len > 0
             ? rf_step_new(state, &g_array_index(set->moves, RfMove, 0), set->moves->len, NULL)
             : NULL;
}

static void every_inference_follows_its_rule(void) {
  for (guint32 seed = 0; seed < 300; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(RfState) state = rf_state_ref(state_of(keep(random_model(seed, TRUE)), NULL));
    for (guint depth = 0; depth < 4 && state->n_locations < 20; depth++) {
      g_autoptr(RfStep) step = random_step(state, random);
      if (step == NULL)
        break;
      g_autoptr(RfDerivation) root = rf_derivation_new(step, NULL);
      g_assert_cmpuint(root->locations->len, ==, state->n_locations);
      g_assert_cmpuint(root->moves->len, ==, step->n_moves);
      check(step, root);
      rf_state_unref(state);
      state = rf_state_ref(step->after);
    }
  }
  for (gsize rule = 0; rule < G_N_ELEMENTS(n_checked); rule++)
    g_assert_cmpuint(n_checked[rule], >, 20);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("derivations", every_inference_follows_its_rule);
  return g_test_run();
}
