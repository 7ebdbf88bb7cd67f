#include "core/semantics/derivation.h"

#include "core/base/error.h"

const char *const RF_RULE_NAMES[] = {"Input", "Output", "Tau",  "Con",  "Com1",
                                     "Com2",  "Res1",   "Res2", "Hear", "Broadcast"};

static RfDerivation *inference_new(RfRule rule) {
  RfDerivation *derivation = g_new(RfDerivation, 1);
  *derivation = (RfDerivation){rule, g_array_new(FALSE, FALSE, sizeof(guint)),
                               g_array_new(FALSE, FALSE, sizeof(RfMove))};
  return derivation;
}

void rf_derivation_free(RfDerivation *derivation) {
  for (guint i = 0; i < 2; i++) {
    g_clear_pointer(&derivation->premises[i], rf_derivation_free);
    g_clear_pointer(&derivation->joining[i], g_array_unref);
  }
  g_array_unref(derivation->locations);
  g_array_unref(derivation->moves);
  g_free(derivation);
}

static void take_in(RfDerivation *conclusion, guint index, RfDerivation *premise) {
  conclusion->premises[index] = premise;
  g_array_append_vals(conclusion->locations, premise->locations->data, premise->locations->len);
  g_array_append_vals(conclusion->moves, premise->moves->data, premise->moves->len);
}

static RfDerivation *conclude(RfRule rule, RfDerivation *premise) {
  RfDerivation *conclusion = inference_new(rule);
  take_in(conclusion, 0, premise);
  return conclusion;
}

/* @move is of one location. */
static RfDerivation *derive_leaf(const RfStep *step, RfMove move) {
  RfDerivation *leaf = inference_new(move.kind == RF_MOVE_INPUT    ? RF_RULE_INPUT
                                     : move.kind == RF_MOVE_OUTPUT ? RF_RULE_OUTPUT
                                                                   : RF_RULE_TAU);
  const gboolean is_first = rf_move_actor(&move) == rf_move_actor(step->moves);
  for (guint p = 0; p < step->before->n_locations; p++)
    if (p == rf_move_actor(&move) || (is_first && !rf_step_fired(step, p)))
      g_array_append_val(leaf->locations, p);
  g_array_append_val(leaf->moves, move);
  leaf->unfolded = leaf->locations->len == 1 &&
                   step->before->locations[rf_move_actor(&move)].term->definition != NULL;
  return leaf->unfolded ? conclude(RF_RULE_CON, leaf) : leaf;
}

/* @sides is by location of the step's `before`: 1 or 2 for those of a premise. */
static GArray *edges_across(const RfState *state, const guint8 *sides, const guint *residual) {
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  for (guint e = 0; e < state->n_edges; e++) {
    const RfEdge edge = state->edges[e];
    const guint8 a = sides[residual != NULL ? residual[edge.a] : edge.a];
    const guint8 b = sides[residual != NULL ? residual[edge.b] : edge.b];
    const RfEdge directed = a == 1 ? edge : (RfEdge){edge.b, edge.a};
    if (a != 0 && b != 0 && a != b)
      g_array_append_val(edges, directed);
  }
  return edges;
}

static gint compare_locations(gconstpointer a, gconstpointer b) {
  return (*(const guint *)a > *(const guint *)b) - (*(const guint *)a < *(const guint *)b);
}

/* The premise with the first location stands first, as it does in the term. */
static RfDerivation *join(const RfStep *step, RfRule rule, RfDerivation *a, RfDerivation *b) {
  RfDerivation *conclusion = inference_new(rule);
  const gboolean swapped = compare_locations(a->locations->data, b->locations->data) > 0;
  g_autofree guint8 *sides = g_new0(guint8, step->before->n_locations);
  take_in(conclusion, 0, swapped ? b : a);
  take_in(conclusion, 1, swapped ? a : b);
  for (guint i = 0; i < conclusion->locations->len; i++)
    sides[g_array_index(conclusion->locations, guint, i)] =
        i < conclusion->premises[0]->locations->len ? 1 : 2;
  g_array_sort(conclusion->locations, compare_locations);
  conclusion->joining[0] = edges_across(step->before, sides, NULL);
  conclusion->joining[1] = edges_across(step->after, sides, step->residual);
  return conclusion;
}

static RfDerivation *derive_moves(const RfStep *step, const RfMove *moves, guint n_moves) {
  if (n_moves > 1)
    return join(step, RF_RULE_COM2, derive_moves(step, moves, n_moves / 2),
                derive_moves(step, moves + n_moves / 2, n_moves - n_moves / 2));
  if (moves->kind != RF_MOVE_REACTION)
    return derive_leaf(step, *moves);
  RfDerivation *reaction = derive_leaf(
      step, rf_move_alone(RF_MOVE_OUTPUT, rf_move_participants(moves)[0], moves->value));
  RfDerivation *receivers = NULL;
  RF_EACH_RECEIVER (port, moves) {
    RfDerivation *input = derive_leaf(step, rf_move_alone(RF_MOVE_INPUT, *port, moves->value));
    receivers = receivers != NULL ? join(step, RF_RULE_HEAR, receivers, input) : input;
  }
  const RfRule rule = rf_move_is_broadcast(moves) ? RF_RULE_BROADCAST : RF_RULE_COM1;
  reaction = receivers != NULL ? join(step, rule, reaction, receivers) : conclude(rule, reaction);
  g_array_append_vals(g_array_set_size(reaction->moves, 0), moves, 1);
  return reaction;
}

RfDerivation *rf_derivation_new(const RfStep *step, GError **error) {
  guint size = 0;
  for (guint i = 0; i < step->n_moves; i++)
    size += MAX(step->moves[i].n_participants, 2) - 1;
  if (size > RF_LIMIT_DERIVED_MOVES)
    return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("a derivation is limited to steps of %d moves or hearers"),
                                       RF_LIMIT_DERIVED_MOVES));
  RfDerivation *derivation = derive_moves(step, step->moves, step->n_moves);
  g_autoptr(GPtrArray) restricted = g_ptr_array_new();
  rf_state_add_private_symbols(step->before, restricted);
  gboolean visible = FALSE;
  for (guint i = 0; i < step->n_moves; i++)
    visible |= rf_move_is_action(&step->moves[i]);
  return restricted->len > 0 ? conclude(visible ? RF_RULE_RES1 : RF_RULE_RES2, derivation)
                             : derivation;
}

GArray *rf_derivation_targets(const RfDerivation *derivation, const RfStep *step) {
  GArray *targets = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < derivation->locations->len; i++) {
    const guint p = g_array_index(derivation->locations, guint, i);
    for (guint child = step->first[p]; child < step->first[p + 1]; child++)
      g_array_append_val(targets, child);
  }
  return targets;
}
