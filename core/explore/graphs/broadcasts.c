/* The broadcasts of a graph of control states, as in broadcasts.c of core/semantics. */
#include "core/explore/graphs/moves.h"

/* A broadcast at hand. Its participants' choices lie in `out`, in the order of their locations. */
typedef struct {
  RfEngine *engine;
  const RfGraph *graph;
  RfGraphMoves *out;
  guint sender;
  const RfControlPort *output;
} Broadcast;

/* Replaces the scratch array with @sender and its neighbours that have an input, in order. */
static void list_earshot(const RfGraph *graph, guint sender, RfGraphMoves *out) {
  rf_vector_resize(&out->scratch, graph->n_edges + 2);
  guint *near = out->scratch.at;
  guint count = 1;
  near[0] = sender;
  for (const guint *edge = graph->edges; edge < graph->edges + graph->n_edges; edge++) {
    near[count] = RF_EDGE_A(*edge) ^ RF_EDGE_B(*edge) ^ sender;
    count += RF_EDGE_A(*edge) == sender || RF_EDGE_B(*edge) == sender;
  }
  guint kept = 1;
  for (guint i = 1; i < count; i++) {
    near[kept] = near[i];
    kept += graph->controls[near[i]]->inputs != 0;
  }
  out->scratch.length = kept;
  rf_sort_numbers(near, kept);
}

/* FALSE if it must be deferred. */
static gboolean add_choices(const Broadcast *broadcast, guint hearer) {
  RfEngine *engine = broadcast->engine;
  const RfGraph *graph = broadcast->graph;
  RfGraphMoves *out = broadcast->out;
  if (hearer == broadcast->sender)
    return engine->class->send(engine, graph, hearer, broadcast->output,
                               rf_vector_add(&out->choices));
  const RfControl *const parties[] = {graph->controls[broadcast->sender], graph->controls[hearer]};
  const RfPair *pair =
      rf_controls_pair_entry(engine->controls, rf_pair_key(parties[0], parties[1]));
  if (pair->key == 0 && !engine->alone)
    return FALSE;
  if (pair->key == 0)
    pair = rf_controls_make_pair(engine->controls, parties[0], parties[1],
                                 engine->class->complete_reaction);
  for (const RfControlReaction *hearing = pair->reactions + pair->n_reactions,
                               *end = hearing + pair->n_hearings;
       hearing < end; hearing++) {
    if (hearing->ports[0] != broadcast->output ||
        (hearing->conditional && !rf_placeholders_agree(graph, broadcast->sender, hearer, hearing)))
      continue;
    RfPart *part = rf_vector_add(&out->choices);
    if (!engine->class->hear(engine, graph, (const guint[]){broadcast->sender, hearer}, hearing,
                             part))
      return FALSE;
    out->choices.length -= part->outcome == NULL;
  }
  return TRUE;
}

static void add_combination(const Broadcast *broadcast, const RfOutcome *sent, gsize number) {
  RfGraphMoves *out = broadcast->out;
  const guint n_parts = (guint)out->hearers.length - 1;
  const gsize first = out->parts.length;
  gboolean in_place = TRUE;
  rf_vector_resize(&out->parts, first + n_parts);
  for (guint i = 0; i < n_parts; i++) {
    const RfPart *choice = &out->choices.at[out->hearers.at[i]];
    const guint n_choices = out->hearers.at[i + 1] - out->hearers.at[i];
    if (n_choices > 1) {
      choice += number % n_choices;
      number /= n_choices;
    }
    rf_set_part(&out->parts.at[first + i], *choice);
    in_place &= rf_reaction_is_in_place(broadcast->engine->controls, sent, choice->outcome);
  }
  *rf_vector_add(&out->moves) = (RfGraphMove){RF_TAU, (guint)first, n_parts, in_place};
}

static gboolean add_broadcast(const Broadcast *broadcast) {
  RfGraphMoves *out = broadcast->out;
  const RfOutcome *sent = NULL;
  guint64 n_combinations = 1;
  out->hearers.length = out->choices.length = 0;
  for (gsize i = 0; i < out->scratch.length; i++) {
    const gsize first = out->choices.length;
    if (!add_choices(broadcast, out->scratch.at[i]))
      return FALSE;
    if (out->choices.length == first)
      continue;
    if (out->scratch.at[i] == broadcast->sender)
      sent = out->choices.at[first].outcome;
    *rf_vector_add(&out->hearers) = (guint)first;
    n_combinations = MIN(n_combinations * (out->choices.length - first), RF_LIMIT_MOVES + 1);
  }
  *rf_vector_add(&out->hearers) = (guint)out->choices.length;
  /* Only the count matters past the limit. */
  if (out->moves.length + n_combinations > RF_LIMIT_MOVES)
    rf_vector_resize(&out->moves, RF_LIMIT_MOVES + 1);
  for (gsize number = 0; number < n_combinations && out->moves.length <= RF_LIMIT_MOVES; number++)
    add_combination(broadcast, sent, number);
  return TRUE;
}

RfFindStatus rf_add_broadcasts(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out) {
  for (guint p = 0; p < graph->n_locations; p++) {
    const RfControl *control = graph->controls[p];
    if (!control->broadcasts)
      continue;
    list_earshot(graph, p, out);
    for (const RfControlPort *port = control->ports; port < control->ports + control->n_ports;
         port++)
      if (port->broadcasts && port->prefix_kind == RF_PROC_OUTPUT &&
          !add_broadcast(&(Broadcast){engine, graph, out, p, port}))
        return RF_DEFERRED;
  }
  return RF_DONE;
}
