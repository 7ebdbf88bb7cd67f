#include "core/explore/graphs/moves.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/range.h"

static const RfAction *action_of(const RfControls *controls, guint label) {
  return ((const RfLabelInfo *)controls->labels->all->pdata[label])->actions;
}

static gboolean are_adjacent(const RfGraph *graph, guint a, guint b) {
  for (guint e = 0; e < graph->n_edges; e++)
    if (graph->edges[e] == RF_PACKED_EDGE(a, b))
      return TRUE;
  return FALSE;
}

/* The copy of a `\\` on @symbol, which the location offers, that it lies inside; or RF_NONE. */
static guint insulation_of(const RfGraph *graph, guint location, const RfSymbol *symbol) {
  const RfControlPort *port = graph->controls[location]->ports;
  while (port->offer->prefix->symbol != symbol)
    port++;
  return port->insulation != RF_NONE
             ? graph->placeholders[graph->placeholder_starts[location] + port->insulation]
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
static gboolean may_join(const RfControls *controls, const RfGraph *graph, const RfPart *parts,
                         const guint *labels, guint n_parts, guint location, guint label) {
  const RfAction *action = action_of(controls, label);
  for (guint i = 0; i < n_parts; i++) {
    const RfAction *other = action_of(controls, labels[i]);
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
static RfFindStatus add_steps(RfControls *controls, const RfGraph *graph, gboolean alone,
                              gsize first, RfGraphMoves *out, GError **error) {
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
          may_join(controls, graph, out->parts.at + step.first_part,
                   out->scratch.at + step.first_part, step.n_parts,
                   out->parts.at[single.first_part].location, single.label))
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
        rf_labels_join(controls->labels, out->scratch.at + step->first_part, step->n_parts, alone);
    if (step->label == RF_NONE)
      return RF_DEFERRED;
  }
  return RF_DONE;
}

RfFindStatus rf_graph_find_moves(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out,
                                 GError **error) {
  RfControls *controls = engine->controls;
  out->moves.length = out->parts.length = 0;
  RfFindStatus status = engine->class->add_reactions(engine, graph, out);
  const gsize first_local = out->moves.length;
  out->has_reaction = first_local > 0;
  if (status == RF_DONE && (controls->has_tau || controls->moves != RF_MOVES_REACTIONS))
    status = engine->class->add_local_moves(engine, graph, out, error);
  if (status == RF_DONE && out->moves.length > RF_LIMIT_MOVES) {
    g_propagate_error(error, rf_too_many_moves(RF_LIMIT_MOVES));
    return RF_FAILED;
  }
  return status == RF_DONE && controls->moves == RF_MOVES_STEPS &&
                 out->moves.length > first_local + 1
             ? add_steps(controls, graph, engine->alone, first_local, out, error)
             : status;
}
