/* The moves of a graph of kinds: the premises of the paper's rules, as in state.c and move.c of
 * core/semantics, but read from the tables of kinds.h, or where values are lifted computed by
 * the ports' programs. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/explore/graph.h"
#include "core/semantics/range.h"

void rf_graph_moves_clear(RfGraphMoves *moves) {
  g_free(moves->moves.at);
  g_free(moves->parts.at);
  g_free(moves->scratch.at);
  g_free(moves->sent.at);
  g_free(moves->port_starts.at);
}

/* (R-Res) and (Res2): both ports mean the same private copy, and no `\\` on it holds them both. */
static gboolean slots_agree(const RfGraph *graph, guint a, guint b,
                            const RfKindReaction *reaction) {
  const guint *x = graph->slots + graph->slot_starts[a];
  const guint *y = graph->slots + graph->slot_starts[b];
  const RfKindPort *const *ports = reaction->ports;
  return (ports[0]->slot == RF_NONE || x[ports[0]->slot] == y[ports[1]->slot]) &&
         (ports[0]->insulation == RF_NONE || ports[1]->insulation == RF_NONE ||
          x[ports[0]->insulation] != y[ports[1]->insulation]);
}

/* Field by field: a processor stalls on reading whole what has just been written in pieces. */
static inline void set_part(RfPart *to, RfPart part) {
  to->location = part.location;
  to->first_datum = part.first_datum;
  to->outcome = part.outcome;
}

static inline void add_reaction(RfGraphMoves *out, RfPart a, RfPart b, gboolean in_place) {
  const gsize first = out->parts.length;
  *rf_vector_add(&out->moves) = (RfGraphMove){RF_TAU, (guint)first, 2, in_place};
  rf_vector_resize(&out->parts, first + 2);
  set_part(&out->parts.at[first], a);
  set_part(&out->parts.at[first + 1], b);
}

static inline void add_local_move(RfGraphMoves *out, guint label, RfPart part) {
  out->has_reaction |= label == RF_TAU;
  *rf_vector_add(&out->moves) =
      (RfGraphMove){label, (guint)out->parts.length, 1, part.outcome->in_place};
  set_part(rf_vector_add(&out->parts), part);
}

/* Where values are lifted */

static void forget_sent(const RfGraph *graph, RfGraphMoves *out) {
  guint n_ports = 0;
  rf_vector_resize(&out->port_starts, graph->n_locations);
  for (guint p = 0; p < graph->n_locations; p++) {
    out->port_starts.at[p] = n_ports;
    n_ports += graph->kinds[p]->n_ports;
  }
  rf_vector_resize(&out->sent, n_ports);
  memset(out->sent.at, 0, n_ports * sizeof(RfPart));
}

static inline const RfCell *holes_of(const RfFirer *firer, const RfGraph *graph, guint location,
                                     const RfKindPort *port) {
  return rf_datum(&firer->view, graph->data[location])->cells + port->first_hole;
}

static inline gboolean fire(RfFirer *firer, const RfGraph *graph, guint location,
                            const RfKindPort *port, RfCell received, RfPart *part) {
  part->location = location;
  part->first_datum = (guint)firer->children.length;
  return rf_fire_port(firer, &(RfFiring){graph->data[location], port, received}, &part->outcome);
}

/* FALSE if it must be deferred. A sender becomes the same whoever listens, so it fires once. */
static gboolean compute_reaction(RfFirer *firer, const RfGraph *graph, const guint ends[2],
                                 const RfKindReaction *reaction, RfGraphMoves *out) {
  const guint side = reaction->ports[0]->prefix_kind == RF_PROC_OUTPUT ? 0 : 1;
  const guint sender = ends[side];
  const RfKindPort *output = reaction->ports[side];
  const RfKindPort *input = reaction->ports[1 - side];
  const RfCell message = !input->binds              ? RF_NO_CELL
                         : output->skeleton != NULL ? *holes_of(firer, graph, sender, output)
                                                    : reaction->sent;
  RfPart *sent =
      &out->sent.at[out->port_starts.at[sender] + (output - graph->kinds[sender]->ports)];
  RfPart received;
  if (!fire(firer, graph, ends[1 - side], input, message, &received))
    return FALSE;
  if (received.outcome == NULL)
    return TRUE;
  if (sent->outcome == NULL && !fire(firer, graph, sender, output, RF_NO_CELL, sent))
    return FALSE;
  add_reaction(out, side == 0 ? *sent : received, side == 0 ? received : *sent,
               rf_reaction_is_in_place(firer->kinds, sent->outcome, received.outcome));
  return TRUE;
}

static RfFindStatus compute_actions(RfFirer *firer, const RfGraph *graph, guint location,
                                    const RfKindPort *port, RfGraphMoves *out, GError **error) {
  const RfPortActions *actions = NULL;
  const RfFindStatus status =
      rf_list_port_actions(firer, port, holes_of(firer, graph, location, port), &actions, error);
  for (guint i = 0; status == RF_DONE && i < actions->n_actions; i++) {
    RfPart part;
    if (!fire(firer, graph, location, port, port->binds ? actions->actions[i].value : RF_NO_CELL,
              &part))
      return RF_DEFERRED;
    add_local_move(out, actions->actions[i].label, part);
    if (part.outcome->error != NULL)
      break;
  }
  return status;
}

static RfFindStatus compute_local_moves(RfFirer *firer, const RfGraph *graph, RfGraphMoves *out,
                                        GError **error) {
  const gboolean with_actions = firer->kinds->moves != RF_MOVES_REACTIONS;
  RfFindStatus status = RF_DONE;
  for (guint p = 0; p < graph->n_locations; p++) {
    const RfKindPort *port = graph->kinds[p]->ports;
    if (!with_actions && !graph->kinds[p]->has_tau)
      continue;
    for (const RfKindPort *end = port + graph->kinds[p]->n_ports;
         port < end && status == RF_DONE && out->moves.length <= RF_LIMIT_MOVES; port++) {
      RfPart part;
      if (rf_kinds_follow_port(firer->kinds, port))
        status = compute_actions(firer, graph, p, port, out, error);
      if (port->prefix_kind != RF_PROC_TAU)
        continue;
      if (!fire(firer, graph, p, port, RF_NO_CELL, &part))
        return RF_DEFERRED;
      add_local_move(out, RF_TAU, part);
    }
  }
  return status;
}

/* The rules */

/* (R-React) and (Com1), on every edge. */
static RfFindStatus add_reactions(RfFirer *firer, const RfGraph *graph, RfGraphMoves *out) {
  RfKinds *kinds = firer->kinds;
  const RfKind *const *at = graph->kinds;
  rf_vector_resize(&out->scratch, graph->n_edges);
  /* Which edges may communicate is hard to predict, so they are gathered without a branch. */
  guint *live = out->scratch.at;
  guint n_live = 0;
  for (guint e = 0; e < graph->n_edges; e++) {
    const RfKind *a = at[RF_EDGE_A(graph->edges[e])];
    const RfKind *b = at[RF_EDGE_B(graph->edges[e])];
    live[n_live] = graph->edges[e];
    n_live += ((a->outputs & b->inputs) | (a->inputs & b->outputs)) != 0;
  }
  for (guint e = 0; e < n_live && out->moves.length <= RF_LIMIT_MOVES; e++) {
    const guint a = RF_EDGE_A(live[e]);
    const guint b = RF_EDGE_B(live[e]);
    const RfPair *pair = rf_kinds_pair_entry(kinds, rf_pair_key(at[a], at[b]));
    if (G_UNLIKELY(pair->key == 0) && !firer->alone)
      return RF_DEFERRED;
    if (G_UNLIKELY(pair->key == 0))
      pair = rf_kinds_make_pair(kinds, at[a], at[b]);
    for (const RfKindReaction *reaction = pair->reactions, *end = reaction + pair->n_reactions;
         reaction < end; reaction++) {
      if (G_UNLIKELY(reaction->conditional) && !slots_agree(graph, a, b, reaction))
        continue;
      if (graph->data == NULL)
        add_reaction(out, (RfPart){a, 0, reaction->outcomes[0]},
                     (RfPart){b, 0, reaction->outcomes[1]}, reaction->in_place);
      else if (!compute_reaction(firer, graph, (const guint[]){a, b}, reaction, out))
        return RF_DEFERRED;
    }
  }
  out->has_reaction = out->moves.length > 0;
  return RF_DONE;
}

/* (Input), (Output) and `tau` prefixes, at every location. */
static RfFindStatus add_local_moves(RfKinds *kinds, const RfGraph *graph, gboolean alone,
                                    RfGraphMoves *out, GError **error) {
  for (guint p = 0; p < graph->n_locations && out->moves.length <= RF_LIMIT_MOVES; p++) {
    const RfKind *kind = graph->kinds[p];
    if (G_LIKELY(kind->n_local_moves == 0))
      continue;
    if (kind->n_local_moves == RF_NONE && !(alone && rf_kinds_make_local_moves(kinds, kind, error)))
      return alone ? RF_FAILED : RF_DEFERRED;
    for (const RfLocalMove *local = kind->local_moves;
         local < kind->local_moves + kind->n_local_moves; local++)
      add_local_move(out, local->label, (RfPart){p, 0, local->outcome});
  }
  return RF_DONE;
}

static const RfAction *action_of(const RfKinds *kinds, guint label) {
  return ((const RfLabelInfo *)kinds->labels->all->pdata[label])->actions;
}

static gboolean are_adjacent(const RfGraph *graph, guint a, guint b) {
  for (guint e = 0; e < graph->n_edges; e++)
    if (graph->edges[e] == RF_PACKED_EDGE(a, b))
      return TRUE;
  return FALSE;
}

/* The copy of a `\\` on @symbol, which the location offers, that it lies inside; or RF_NONE. */
static guint insulation_of(const RfGraph *graph, guint location, const RfSymbol *symbol) {
  const RfKindPort *port = graph->kinds[location]->ports;
  while (port->offer->prefix->symbol != symbol)
    port++;
  return port->insulation != RF_NONE ? graph->slots[graph->slot_starts[location] + port->insulation]
                                     : RF_NONE;
}

static gboolean may_react(const RfGraph *graph, guint a, guint b, const RfSymbol *symbol) {
  const guint insulation = insulation_of(graph, a, symbol);
  return are_adjacent(graph, a, b) &&
         (insulation == RF_NONE || insulation != insulation_of(graph, b, symbol));
}

/* The side conditions of (Com2), as in admits_action() of core/semantics/move.c: PUnrel(Δ), and
 * no pair that belongs in Δ0. @labels are those of the step's @parts, which all lie before
 * @location. */
static gboolean may_join(const RfKinds *kinds, const RfGraph *graph, const RfPart *parts,
                         const guint *labels, guint n_parts, guint location, guint label) {
  const RfAction *action = action_of(kinds, label);
  for (guint i = 0; i < n_parts; i++) {
    const RfAction *other = action_of(kinds, labels[i]);
    if (other->symbol == action->symbol &&
        (other->output == action->output ||
         (other->value == action->value && !rf_range_is_single(action->symbol) &&
          may_react(graph, parts[i].location, location, action->symbol))))
      return FALSE;
  }
  return TRUE;
}

static void extend_step(RfGraphMoves *out, RfGraphMove step, RfGraphMove single) {
  const gsize first = out->parts.length;
  rf_vector_resize(&out->parts, first + step.n_parts + 1);
  rf_vector_resize(&out->scratch, out->parts.length);
  memcpy(out->parts.at + first, out->parts.at + step.first_part, step.n_parts * sizeof(RfPart));
  memcpy(out->scratch.at + first, out->scratch.at + step.first_part, step.n_parts * sizeof(guint));
  out->parts.at[first + step.n_parts] = out->parts.at[single.first_part];
  out->scratch.at[first + step.n_parts] = single.label;
  *rf_vector_add(&out->moves) =
      (RfGraphMove){RF_NONE, (guint)first, step.n_parts + 1, step.in_place && single.in_place};
}

/* Multi-labelled Transitions (Com2). Every step of several actions extends a smaller one by an
 * action at a later location. The single actions start at @first; the scratch array holds the
 * label of each part. */
static RfFindStatus add_steps(RfKinds *kinds, const RfGraph *graph, gboolean alone, gsize first,
                              RfGraphMoves *out, GError **error) {
  const gsize end = out->moves.length;
  rf_vector_resize(&out->scratch, out->parts.length);
  for (gsize i = first; i < end; i++)
    out->scratch.at[out->moves.at[i].first_part] = out->moves.at[i].label;
  for (gsize i = first; i < out->moves.length; i++) {
    const RfGraphMove step = out->moves.at[i];
    const guint last = out->parts.at[step.first_part + step.n_parts - 1].location;
    for (gsize k = end; step.label != RF_TAU && k-- > first &&
                        out->parts.at[out->moves.at[k].first_part].location > last;) {
      const RfGraphMove single = out->moves.at[k];
      if (single.label != RF_TAU &&
          may_join(kinds, graph, out->parts.at + step.first_part, out->scratch.at + step.first_part,
                   step.n_parts, out->parts.at[single.first_part].location, single.label))
        extend_step(out, step, single);
    }
    if (out->moves.length - end > RF_LIMIT_STEPS) {
      g_set_error(error, RF_ERROR, RF_ERROR_LIMIT,
                  _("a state has more than the limit of %d simultaneous steps"), RF_LIMIT_STEPS);
      return RF_FAILED;
    }
  }
  for (RfGraphMove *step = out->moves.at + end; step < out->moves.at + out->moves.length; step++) {
    step->label =
        rf_labels_join(kinds->labels, out->scratch.at + step->first_part, step->n_parts, alone);
    if (step->label == RF_NONE)
      return RF_DEFERRED;
  }
  return RF_DONE;
}

RfFindStatus rf_graph_find_moves(RfFirer *firer, const RfGraph *graph, RfGraphMoves *out,
                                 GError **error) {
  RfKinds *kinds = firer->kinds;
  const gboolean alone = firer->alone;
  out->moves.length = out->parts.length = 0;
  if (graph->data != NULL) {
    firer->children.length = 0;
    if (graph->n_edges > 0)
      forget_sent(graph, out);
  }
  RfFindStatus status = add_reactions(firer, graph, out);
  const gsize first_local = out->moves.length;
  if (status == RF_DONE && (kinds->has_tau || kinds->moves != RF_MOVES_REACTIONS))
    status = graph->data != NULL ? compute_local_moves(firer, graph, out, error)
                                 : add_local_moves(kinds, graph, alone, out, error);
  if (status == RF_DONE && out->moves.length > RF_LIMIT_MOVES) {
    g_propagate_error(error, rf_too_many_moves(RF_LIMIT_MOVES));
    return RF_FAILED;
  }
  return status == RF_DONE && kinds->moves == RF_MOVES_STEPS && out->moves.length > first_local + 1
             ? add_steps(kinds, graph, alone, first_local, out, error)
             : status;
}
