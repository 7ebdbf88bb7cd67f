#include "core/semantics/broadcasts.h"

#include "core/base/limits.h"
#include "core/base/vector.h"
#include "core/semantics/binder-range.h"

/* A state lists its broadcasts with all their hearers, so that many count as one move. */
enum { PORTS_A_MOVE = 16 };

struct RfBroadcasts {
  const RfState *state;
  guint *starts; /* by location, and one more: in `neighbours` */
  guint *neighbours;
  RF_VECTOR(RfPort) audiences;
  RF_VECTOR(RfPort) inputs; /* that fit the output at hand, by location */
  RfNumbers firsts;         /* by hearer, and one more: in `inputs` */
};

/* The premises of (R-React) and (Com1) on one edge: cs(P(from)) has an output, and cs(P(to)) an
 * input on the same symbol. (R-Res) and (Res2) let a reaction through any restriction, so it
 * only matters that both mean the same private copy of the symbol. */
gboolean rf_state_ports_react(const RfState *state, RfPort output, RfPort input) {
  const RfOffer *sent = rf_state_offer(state, output);
  const RfOffer *taken = rf_state_offer(state, input);
  return taken->prefix->kind == RF_PROC_INPUT && taken->prefix->symbol == sent->prefix->symbol &&
         rf_privacy_connects(state->locations[output.location].privacy,
                             state->locations[input.location].privacy, sent->prefix->symbol) &&
         rf_offer_admits(state->model, taken, sent->value);
}

RfBroadcasts *rf_broadcasts_new(const RfState *state) {
  RfBroadcasts *self = g_new(RfBroadcasts, 1);
  *self = (RfBroadcasts){state, g_new0(guint, state->n_locations + 2),
                         g_new(guint, 2 * (gsize)state->n_edges + 1)};
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++) {
    self->starts[edge->a + 2]++;
    self->starts[edge->b + 2]++;
  }
  for (guint p = 2; p < state->n_locations + 2; p++)
    self->starts[p] += self->starts[p - 1];
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++) {
    self->neighbours[self->starts[edge->a + 1]++] = edge->b;
    self->neighbours[self->starts[edge->b + 1]++] = edge->a;
  }
  return self;
}

void rf_broadcasts_free(RfBroadcasts *broadcasts) {
  g_free(broadcasts->starts);
  g_free(broadcasts->neighbours);
  g_free(broadcasts->audiences.at);
  g_free(broadcasts->inputs.at);
  g_free(broadcasts->firsts.at);
  g_free(broadcasts);
}

/* Returns how many combinations there are, or one more than the limit. */
static guint64 find_hearers(RfBroadcasts *self, RfPort output) {
  guint64 n_combinations = 1;
  self->inputs.length = self->firsts.length = 0;
  for (guint i = self->starts[output.location]; i < self->starts[output.location + 1]; i++) {
    const gsize first = self->inputs.length;
    for (RfPort input = {self->neighbours[i], 0};
         input.offer < self->state->locations[input.location].sum->n_offers; input.offer++)
      if (rf_state_ports_react(self->state, output, input))
        *rf_vector_add(&self->inputs) = input;
    if (self->inputs.length == first)
      continue;
    *rf_vector_add(&self->firsts) = (guint)first;
    n_combinations = MIN(n_combinations * (self->inputs.length - first), RF_LIMIT_MOVES + 1);
  }
  *rf_vector_add(&self->firsts) = (guint)self->inputs.length;
  return n_combinations;
}

/* The choice of the last hearer changes fastest. */
static void add_combination(RfBroadcasts *self, RfPort output, guint number) {
  const gsize start = self->audiences.length;
  rf_vector_resize(&self->audiences, start + self->firsts.length);
  self->audiences.at[start] = output;
  for (gsize hearer = self->firsts.length - 1; hearer > 0; hearer--) {
    const guint n_choices = self->firsts.at[hearer] - self->firsts.at[hearer - 1];
    self->audiences.at[start + hearer] =
        self->inputs.at[self->firsts.at[hearer - 1] + number % n_choices];
    number /= n_choices;
  }
}

gboolean rf_broadcasts_add(RfBroadcasts *broadcasts, guint sender, GArray *moves) {
  static const RfPort pending;
  for (RfPort output = {sender, 0};
       output.offer < broadcasts->state->locations[sender].sum->n_offers; output.offer++) {
    const RfOffer *offer = rf_state_offer(broadcasts->state, output);
    if (offer->prefix->kind != RF_PROC_OUTPUT || !offer->prefix->symbol->is_broadcast)
      continue;
    const guint64 count = find_hearers(broadcasts, output);
    const RfMove move = {RF_MOVE_REACTION, (guint)broadcasts->firsts.length, .value = offer->value,
                         .audience = &pending};
    if (moves->len + count > RF_LIMIT_MOVES ||
        (broadcasts->audiences.length + count * move.n_participants) / PORTS_A_MOVE >
            RF_LIMIT_MOVES)
      return FALSE;
    for (guint number = 0; number < count; number++) {
      add_combination(broadcasts, output, number);
      g_array_append_val(moves, move);
    }
  }
  return TRUE;
}

void rf_broadcasts_hand_over(RfBroadcasts *broadcasts, RfState *state) {
  const RfPort *next = state->audiences = g_steal_pointer(&broadcasts->audiences.at);
  for (RfMove *move = state->reactions; move < state->reactions + state->n_reactions; move++) {
    if (move->audience != NULL) {
      move->audience = next;
      next += move->n_participants;
    }
  }
}
