/* The moves of a graph of control states: the premises of the paper's rules, as in state.c and
 * move.c of core/semantics. What a location becomes is left to an engine. */
#pragma once

#include "core/base/limits.h"
#include "core/explore/graphs/engine.h"

/* Replaces @out with the moves of @graph. */
RfFindStatus rf_graph_find_moves(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out,
                                 GError **error);

/* The rest is for engines. It is inline, as it is their inner loop. */

/* (R-Res) and (Res2): both ports mean the same private copy, and no `\\` on it holds them both. */
static inline gboolean rf_placeholders_agree(const RfGraph *graph, guint a, guint b,
                                             const RfControlReaction *reaction) {
  const guint *x = graph->placeholders + graph->placeholder_starts[a];
  const guint *y = graph->placeholders + graph->placeholder_starts[b];
  const RfControlPort *const *ports = reaction->ports;
  return (ports[0]->placeholder == RF_NONE ||
          x[ports[0]->placeholder] == y[ports[1]->placeholder]) &&
         (ports[0]->insulation == RF_NONE || ports[1]->insulation == RF_NONE ||
          x[ports[0]->insulation] != y[ports[1]->insulation]);
}

/* Field by field: a processor stalls on reading whole what has just been written in pieces. */
static inline void rf_set_part(RfPart *to, RfPart part) {
  to->location = part.location;
  to->first_child = part.first_child;
  to->outcome = part.outcome;
}

static inline void rf_add_reaction(RfGraphMoves *out, RfPart a, RfPart b, gboolean in_place) {
  const gsize first = out->parts.length;
  *rf_vector_add(&out->moves) = (RfGraphMove){RF_TAU, (guint)first, 2, in_place};
  rf_vector_resize(&out->parts, first + 2);
  rf_set_part(&out->parts.at[first], a);
  rf_set_part(&out->parts.at[first + 1], b);
}

static inline void rf_add_local_move(RfGraphMoves *out, guint label, RfPart part) {
  out->has_reaction |= label == RF_TAU;
  *rf_vector_add(&out->moves) =
      (RfGraphMove){label, (guint)out->parts.length, 1, part.outcome->in_place};
  rf_set_part(rf_vector_add(&out->parts), part);
}

/* Every broadcast, with each choice of its hearers. It stops just past RF_LIMIT_MOVES. */
RfFindStatus rf_add_broadcasts(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out);

/* Adds a @reaction between the two @ends, if it takes place. FALSE if it must be deferred. */
typedef gboolean (*RfReact)(RfEngine *engine, const RfGraph *graph, const guint ends[2],
                            const RfControlReaction *reaction, RfGraphMoves *out);

/* (R-React) and (Com1), on every edge; then the broadcasts. */
G_ALWAYS_INLINE static inline RfFindStatus rf_react_on_edges(RfEngine *engine, const RfGraph *graph,
                                                             RfGraphMoves *out,
                                                             RfCompleteReaction complete,
                                                             RfReact react) {
  RfControls *controls = engine->controls;
  const RfControl *const *at = graph->controls;
  rf_vector_resize(&out->scratch, graph->n_edges);
  /* Which edges may communicate is hard to predict, so they are gathered without a branch. */
  guint *live = out->scratch.at;
  guint n_live = 0;
  for (guint e = 0; e < graph->n_edges; e++) {
    const RfControl *a = at[RF_EDGE_A(graph->edges[e])];
    const RfControl *b = at[RF_EDGE_B(graph->edges[e])];
    live[n_live] = graph->edges[e];
    n_live += ((a->outputs & b->inputs) | (a->inputs & b->outputs)) != 0;
  }
  for (guint e = 0; e < n_live && out->moves.length <= RF_LIMIT_MOVES; e++) {
    const guint a = RF_EDGE_A(live[e]);
    const guint b = RF_EDGE_B(live[e]);
    const RfPair *pair = rf_controls_pair_entry(controls, rf_pair_key(at[a], at[b]));
    if (G_UNLIKELY(pair->key == 0) && !engine->alone)
      return RF_DEFERRED;
    if (G_UNLIKELY(pair->key == 0))
      pair = rf_controls_make_pair(controls, at[a], at[b], complete);
    for (const RfControlReaction *reaction = pair->reactions, *end = reaction + pair->n_reactions;
         reaction < end; reaction++) {
      if (G_UNLIKELY(reaction->conditional) && !rf_placeholders_agree(graph, a, b, reaction))
        continue;
      if (!react(engine, graph, (const guint[]){a, b}, reaction, out))
        return RF_DEFERRED;
    }
  }
  return controls->model->broadcasts ? rf_add_broadcasts(engine, graph, out) : RF_DONE;
}
