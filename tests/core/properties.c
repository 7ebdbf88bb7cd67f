/* Laws of the simulator, on seeded random models. */
#include "core/semantics/barbs.h"
#include "tests/support/support.h"

enum { N_MODELS = 200, N_STEPS = 4 };

static gboolean same_expr(const RfExpr *a, const RfExpr *b) {
  gboolean same = a->kind == b->kind && a->op == b->op && a->n_args == b->n_args &&
                  g_strcmp0(a->name, b->name) == 0 &&
                  (a->kind != RF_EXPR_VALUE || rf_value_compare(a->value, b->value) == 0);
  for (guint i = 0; i < a->n_args && same; i++)
    same = same_expr(a->args[i], b->args[i]);
  return same;
}

static gboolean same_proc(const RfProc *a, const RfProc *b) {
  gboolean same = a->kind == b->kind && a->n_children == b->n_children &&
                  a->n_items == b->n_items && g_strcmp0(a->name.text, b->name.text) == 0;
  for (guint i = 0; i < a->n_items && same && a->kind != RF_PROC_INPUT; i++)
    same = a->kind == RF_PROC_RESTRICT
               ? g_str_equal(a->symbols[i]->name.text, b->symbols[i]->name.text)
               : same_expr(a->exprs[i], b->exprs[i]);
  for (guint i = 0; i < a->n_children && same; i++)
    same = same_proc(a->children[i], b->children[i]);
  return same;
}

static void printing_then_parsing_gives_the_same_term(void) {
  for (guint32 seed = 0; seed < N_MODELS; seed++) {
    const char *text = keep(random_model(seed, TRUE));
    const RfModel *model = exploration_of(text, NULL)->model;
    const RfProc *body = rf_model_main(model)->body;
    const char *printed = keep(rf_term_to_string(model, rf_term_new(model, body, NULL)));
    g_assert_true(same_proc(body, exploration_of(text, printed)->model->asked->pdata[0]));
  }
}

typedef struct {
  guint reasons[RF_N_REASONS]; /* new edges */
  guint kept_apart;            /* children of partners, under ccts */
  guint diamonds;              /* steps of several moves */
  guint sets[2];               /* of several offers, by whether they are barbs */
} Seen;

/* Reactions and actions that can go together, taken at random. */
static RfMoveSet *random_step(const RfState *state, GRand *random, guint tries) {
  g_autoptr(GArray) moves =
      g_array_append_vals(rf_state_actions(state, NULL), state->reactions, state->n_reactions);
  RfMoveSet *set = rf_move_set_new(state);
  for (guint i = 0; i < tries && moves->len > 0; i++) {
    const gint32 first =
        i % 2 == 0 && state->n_reactions > 0 ? (gint32)(moves->len - state->n_reactions) : 0;
    rf_move_set_add(
        set, &g_array_index(moves, RfMove, g_rand_int_range(random, first, (gint32)moves->len)),
        NULL);
  }
  return set;
}

/* @check adds to @seen the cases that it met. */
static void on_random_steps(void (*check)(const RfStep *step, Seen *seen), Seen *seen) {
  guint checked = 0;
  for (guint32 seed = 0; seed < N_MODELS; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    RfExploration *exploration =
        exploration_of(keep(g_strconcat(seed % 4 == 0 ? "semantics ccts;" : "",
                                        keep(random_model(seed, TRUE)), NULL)),
                       NULL);
    for (guint i = 0; i < N_STEPS; i++) {
      g_autoptr(RfMoveSet) set =
          random_step(rf_exploration_now(exploration)->state, random, 1 + seed % 5);
      if (set->moves->len == 0)
        break;
      g_assert_true(rf_exploration_fire(exploration, &g_array_index(set->moves, RfMove, 0),
                                        set->moves->len, NULL));
      check(rf_exploration_now(exploration)->step, seen);
      checked++;
    }
  }
  g_assert_cmpuint(checked, >, 2 * N_MODELS);
}

static gboolean are_partners(const RfStep *step, guint p, guint q) {
  for (guint i = 0; i < step->n_moves; i++)
    if (p != q && rf_move_ends(&step->moves[i]).a == p && rf_move_ends(&step->moves[i]).b == q)
      return TRUE;
  return FALSE;
}

static void check_edges(const RfStep *step, Seen *seen) {
  for (guint a = 0; a < step->after->n_locations; a++) {
    for (guint b = a + 1; b < step->after->n_locations; b++) {
      const guint p = step->residual[a];
      const guint q = step->residual[b];
      const guint edge = rf_state_find_edge(step->after, a, b);
      const gboolean kept_apart = step->before->semantics == RF_SEMANTICS_CCTS &&
                                  are_partners(step, p, q) && step->child[a] != step->child[b];
      g_assert_cmpstr(step->after->locations[a].name, !=, step->after->locations[b].name);
      if (p != q)
        g_assert_cmpint(edge != RF_NONE, ==,
                        rf_state_find_edge(step->before, p, q) != RF_NONE && !kept_apart);
      else
        g_assert_true(edge == RF_NONE || step->child[a] == step->child[b]);
      seen->kept_apart += kept_apart;
      if (edge == RF_NONE)
        continue;
      g_assert_cmpint(step->reasons[edge], ==,
                      p == q                     ? RF_REASON_INSIDE
                      : are_partners(step, p, q) ? RF_REASON_PARTNERS
                                                 : RF_REASON_INHERITED);
      seen->reasons[step->reasons[edge]] += rf_step_edge_is_new(step, edge);
    }
  }
}

static void edges_follow_the_residual_function(void) {
  Seen seen = {0};
  on_random_steps(check_edges, &seen);
  g_assert_cmpuint(seen.reasons[RF_REASON_INSIDE], >, 600);
  g_assert_cmpuint(seen.reasons[RF_REASON_PARTNERS], >, 400);
  g_assert_cmpuint(seen.reasons[RF_REASON_INHERITED], >, 2500);
  g_assert_cmpuint(seen.kept_apart, >, 10);
}

/* Fires the moves one by one, backwards. A location that has not fired keeps its name. */
static void check_diamond(const RfStep *step, Seen *seen) {
  g_autoptr(RfState) state = rf_state_ref(step->before);
  for (guint i = step->n_moves; i-- > 0;) {
    g_autoptr(RfStep) single =
        rf_step_new_named(state, keep(rf_move_name(step->before, &step->moves[i])), NULL);
    g_assert_nonnull(single);
    rf_state_unref(state);
    state = rf_state_ref(single->after);
  }
  g_assert_cmpuint(state->n_locations, ==, step->after->n_locations);
  for (guint i = 0; i < state->n_locations; i++)
    g_assert_true(state->locations[i].term == step->after->locations[i].term);
  g_assert_cmpmem(state->edges, state->n_edges * sizeof(RfEdge), step->after->edges,
                  step->after->n_edges * sizeof(RfEdge));
  g_assert_cmpuint(state->n_reactions, ==, step->after->n_reactions);
  seen->diamonds += step->n_moves > 1;
}

static void the_diamond_property(void) {
  Seen seen = {0};
  on_random_steps(check_diamond, &seen);
  g_assert_cmpuint(seen.diamonds, >, 150);
}

static gboolean offers(const RfState *state, guint location, const RfBarb *barb) {
  for (RfPort port = {location, 0}; port.offer < state->locations[location].sum->n_offers;
       port.offer++) {
    const RfProc *prefix = rf_state_offer(state, port)->prefix;
    if (rf_state_port_is_public(state, port) && prefix->symbol == barb->symbol &&
        (prefix->kind == RF_PROC_OUTPUT) == barb->output)
      return TRUE;
  }
  return FALSE;
}

static gboolean try_every_assignment(const RfState *state, const GArray *barbs, const guint *chosen,
                                     guint n_chosen, guint64 used) {
  for (guint p = 0; p < state->n_locations && n_chosen > 0; p++)
    if (!(used >> p & 1) && offers(state, p, &g_array_index(barbs, RfBarb, *chosen)) &&
        try_every_assignment(state, barbs, chosen + 1, n_chosen - 1,
                             used | G_GUINT64_CONSTANT(1) << p))
      return TRUE;
  return n_chosen == 0;
}

static void check_barbs(const RfStep *step, Seen *seen) {
  g_autoptr(GArray) barbs = rf_state_barbs(step->after);
  for (guint mask = 0; mask < 1U << barbs->len && step->after->n_locations <= 12; mask++) {
    guint chosen[8];
    guint n_chosen = 0;
    for (guint i = 0; i < barbs->len; i++)
      if (mask >> i & 1)
        chosen[n_chosen++] = i;
    const gboolean is_barb = try_every_assignment(step->after, barbs, chosen, n_chosen, 0);
    g_assert_cmpint(rf_barbs_match(barbs, chosen, n_chosen, NULL), ==, is_barb);
    seen->sets[is_barb] += n_chosen > 1;
  }
}

static void barbs_agree_with_brute_force(void) {
  Seen seen = {0};
  on_random_steps(check_barbs, &seen);
  g_assert_cmpuint(MIN(seen.sets[FALSE], seen.sets[TRUE]), >, 400);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("properties", printing_then_parsing_gives_the_same_term);
  ADD_TEST("properties", edges_follow_the_residual_function);
  ADD_TEST("properties", the_diamond_property);
  ADD_TEST("properties", barbs_agree_with_brute_force);
  return g_test_run();
}
