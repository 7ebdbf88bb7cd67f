#include "core/explore/tables/tables.h"

#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/explore/graphs/moves.h"
#include "core/explore/tables/components.h"
#include "core/semantics/binder-range.h"

/* An error is left for the search to meet again. */
static RfControls *new_controls(const RfState *first, const RfExploreOptions *options) {
  if (options->always_lift)
    return NULL;
  RfControls *controls = rf_controls_new(first, options);
  RfGraphBuffer buffer = {0};
  RfGraph graph;
  if (rf_graph_from_state(controls, first, &buffer, &graph, NULL) &&
      !rf_controls_find_components(controls))
    g_clear_pointer(&controls, rf_controls_free);
  rf_graph_buffer_clear(&buffer);
  return controls;
}

static RfEngine *new_engine(RfControls *controls) {
  RfEngine *engine = g_aligned_alloc0(1, RF_CACHE_LINE, RF_CACHE_LINE);
  *engine = (RfEngine){&RF_TABLE_ENGINE, controls};
  return engine;
}

static void free_engine(RfEngine *engine) {
  g_aligned_free(engine);
}

static gboolean complete_reaction(RfControls *controls, const RfControl *const parties[2],
                                  RfControlReaction *reaction) {
  const RfValue *message = reaction->ports[reaction->sender]->offer->value;
  if (!rf_offer_admits(controls->model, reaction->ports[1 - reaction->sender]->offer, message))
    return FALSE;
  for (guint side = 0; side < 2; side++)
    reaction->outcomes[side] = rf_controls_outcome(
        controls, parties[side], (guint)(reaction->ports[side] - parties[side]->ports),
        side != reaction->sender ? message : NULL);
  reaction->in_place =
      rf_reaction_is_in_place(controls, reaction->outcomes[0], reaction->outcomes[1]);
  return TRUE;
}

static inline gboolean react(RfEngine *engine, const RfGraph *graph, const guint ends[2],
                             const RfControlReaction *reaction, RfGraphMoves *out) {
  rf_add_reaction(out, (RfPart){ends[0], 0, reaction->outcomes[0]},
                  (RfPart){ends[1], 0, reaction->outcomes[1]}, reaction->in_place);
  return TRUE;
}

static RfFindStatus add_reactions(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out) {
  return rf_react_on_edges(engine, graph, out, complete_reaction, react);
}

static gboolean send(RfEngine *engine, const RfGraph *graph, guint location,
                     const RfControlPort *output, RfPart *part) {
  const RfControl *control = graph->controls[location];
  if (output->sent == NULL && engine->alone)
    ((RfControlPort *)output)->sent =
        rf_controls_outcome(engine->controls, control, (guint)(output - control->ports), NULL);
  *part = (RfPart){location, 0, output->sent};
  return output->sent != NULL;
}

static gboolean hear(RfEngine *engine, const RfGraph *graph, const guint ends[2],
                     const RfControlReaction *hearing, RfPart *part) {
  *part = (RfPart){ends[1], 0, hearing->outcomes[1]};
  return TRUE;
}

static const RfValue *const *arguments_of(RfEngine *engine, guint member,
                                          const RfControlPort *mark) {
  return mark->arguments;
}

static gboolean add_actions(RfControls *controls, const RfControl *control, guint port,
                            GArray *local_moves, GError **error) {
  const RfProc *prefix = control->ports[port].offer->prefix;
  g_autoptr(GPtrArray) values =
      rf_controls_list_values(controls, control->ports[port].offer, error);
  if (values == NULL)
    return FALSE;
  for (guint i = 0; i < values->len; i++) {
    const RfAction action = {prefix->symbol, prefix->kind == RF_PROC_OUTPUT, values->pdata[i]};
    const RfLocalMove local = {rf_labels_add(controls->labels, action),
                               rf_controls_outcome(controls, control, port, action.value)};
    g_array_append_val(local_moves, local);
    if (local.outcome->error != NULL)
      break;
  }
  return local_moves->len <= RF_LIMIT_MOVES || rf_refuse(error, rf_too_many_moves(RF_LIMIT_MOVES));
}

/* Only public ports make actions: the side condition of (Res1). */
static gboolean make_local_moves(RfControls *controls, const RfControl *control, GError **error) {
  g_assert(control->n_local_moves == RF_NONE);
  g_autoptr(GArray) local_moves = g_array_new(FALSE, FALSE, sizeof(RfLocalMove));
  for (guint port = 0; port < control->n_ports; port++)
    if (control->ports[port].offer->prefix->kind == RF_PROC_TAU)
      g_array_append_vals(
          local_moves, &(RfLocalMove){RF_TAU, rf_controls_outcome(controls, control, port, NULL)},
          1);
  for (guint port = 0; port < control->n_ports; port++)
    if (rf_controls_follow_port(controls, &control->ports[port]) &&
        !add_actions(controls, control, port, local_moves, error))
      return FALSE;
  ((RfControl *)control)->local_moves =
      rf_store_copy(controls->store, local_moves->data, local_moves->len * sizeof(RfLocalMove));
  ((RfControl *)control)->n_local_moves = local_moves->len;
  return TRUE;
}

/* (Input), (Output) and `tau` prefixes, at every location. */
static RfFindStatus add_local_moves(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out,
                                    GError **error) {
  for (guint p = 0; p < graph->n_locations && out->moves.length <= RF_LIMIT_MOVES; p++) {
    const RfControl *control = graph->controls[p];
    if (G_LIKELY(control->n_local_moves == 0))
      continue;
    if (control->n_local_moves == RF_NONE &&
        !(engine->alone && make_local_moves(engine->controls, control, error)))
      return engine->alone ? RF_FAILED : RF_DEFERRED;
    for (const RfLocalMove *local = control->local_moves;
         local < control->local_moves + control->n_local_moves; local++)
      rf_add_local_move(out, local->label, (RfPart){p, 0, local->outcome});
  }
  return RF_DONE;
}

static gboolean unpack(RfEngine *engine, const RfTopology *topology, const guint64 *words,
                       guint *members, const RfControl **controls) {
  const RfControl *const *all = engine->controls->all.at;
  const RfField *fields = topology->fields;
  for (guint p = 0, n = topology->graph.n_locations; p < n; p++) {
    const guint member = members[p] = rf_field_get(&fields[p], words);
    controls[p] = (fields[p].members != NULL ? fields[p].members : all)[member];
  }
  return (*words & RF_DROPPED_NIL_BIT) != 0;
}

static inline guint64 hash_words(const guint64 *words, guint n_words) {
  guint64 hash = *words;
  for (guint i = 1; i < n_words; i++)
    hash = rf_scramble(hash) ^ words[i];
  return hash;
}

static guint64 pack(RfEngine *engine, const RfTopology *topology, guint *members,
                    gboolean dropped_nil, RfWords *out) {
  const guint16 *least = topology->symmetric ? rf_topology_find_least(topology, members) : NULL;
  const guint n = topology->graph.n_locations;
  guint64 word = dropped_nil ? RF_DROPPED_NIL_BIT : 0;
  guint index = 0;
  for (guint p = 0; p < n; p++) {
    if (G_UNLIKELY(topology->fields[p].word != index)) {
      *rf_vector_add(out) = word;
      word = 0;
      index++;
    }
    word |= (guint64)members[least != NULL ? least[p] : p] << topology->fields[p].shift;
  }
  *rf_vector_add(out) = word;
  const guint64 *words = out->at + out->length - topology->n_words;
  for (guint p = 0; RF_CHECK_INVARIANTS && p < n; p++)
    g_assert(rf_field_get(&topology->fields[p], words) == members[least != NULL ? least[p] : p]);
  return hash_words(words, topology->n_words);
}

static guint64 pack_changed(RfEngine *engine, const RfUnpackedState *state, guint *members,
                            const RfGraphMoves *moves, const RfGraphMove *move, RfWords *out) {
  const RfTopology *topology = state->topology;
  const RfPart *parts = moves->parts.at + move->first_part;
  const gsize start = out->length;
  rf_vector_resize(out, start + topology->n_words);
  guint64 *words = memcpy(out->at + start, state->words, topology->n_words * sizeof(guint64));
  for (const RfPart *part = parts; part < parts + move->n_parts; part++)
    words[topology->fields[part->location].word] ^=
        rf_field_change(topology->fields, members, part);
  return hash_words(words, topology->n_words);
}

const RfEngineClass RF_TABLE_ENGINE = {
    .new_controls = new_controls,
    .free_controls = rf_controls_free,
    .count_bytes = rf_controls_bytes,
    .new_engine = new_engine,
    .free_engine = free_engine,
    .add_reactions = add_reactions,
    .add_local_moves = add_local_moves,
    .send = send,
    .hear = hear,
    .complete_reaction = complete_reaction,
    .arguments_of = arguments_of,
    .firing_effort = 1,
    .unpack = unpack,
    .pack = pack,
    .pack_changed = pack_changed,
};
