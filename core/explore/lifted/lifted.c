#include "core/explore/lifted/lifted.h"

#include "core/explore/graphs/moves.h"
#include "core/explore/lifted/components.h"
#include "core/explore/lifted/firing.h"
#include "core/explore/lifted/packing.h"
#include "core/explore/lifted/trace.h"

typedef struct {
  RfFirer firer;
  RF_VECTOR(RfPart) sent; /* by port of each location in turn: what sending makes of it, if known */
  RfNumbers port_starts;
  RfNumbers least;
  RF_VECTOR(const RfValue *const *) arguments; /* by numbered local state; may be NULL */
  gsize n_ranked; /* the last so many inline local states were added by ranking */
  guint8 padding[RF_CACHE_LINE];
} Lifted;

static RfControls *new_controls(const RfState *first, const RfExploreOptions *options) {
  RfControls *controls = rf_controls_new(first, options);
  controls->lifts = TRUE;
  controls->locals = rf_local_states_new(options->numbered_locals);
  rf_controls_find_lifted_components(controls);
  return controls;
}

static void free_controls(RfControls *controls) {
  rf_local_states_free(controls->locals);
  rf_controls_free(controls);
}

static gsize count_bytes(const RfControls *controls) {
  return rf_controls_bytes(controls) + rf_local_states_bytes(controls->locals);
}

static RfEngine *new_engine(RfControls *controls) {
  Lifted *self = g_new0(Lifted, 1);
  rf_firer_init(&self->firer, (RfEngine){&RF_LIFTED_ENGINE, controls});
  return &self->firer.engine;
}

static void free_engine(RfEngine *engine) {
  Lifted *self = (Lifted *)engine;
  rf_firer_clear(&self->firer);
  g_free(self->sent.at);
  g_free(self->port_starts.at);
  g_free(self->least.at);
  g_free(self->arguments.at);
  g_free(self);
}

static inline RfLocalView *view_of(RfEngine *engine) {
  return &((RfFirer *)engine)->view;
}

static void forget_sent(Lifted *self, const RfGraph *graph) {
  guint n_ports = 0;
  rf_vector_resize(&self->port_starts, graph->n_locations);
  for (guint p = 0; p < graph->n_locations; p++) {
    self->port_starts.at[p] = n_ports;
    n_ports += graph->controls[p]->n_ports;
  }
  rf_vector_resize(&self->sent, n_ports);
  memset(self->sent.at, 0, n_ports * sizeof(RfPart));
}

static inline const RfCell *holes_of(const RfFirer *firer, const RfGraph *graph, guint location,
                                     const RfControlPort *port) {
  return rf_local_state(&firer->view, graph->locals[location])->cells + port->first_hole;
}

static inline gboolean fire(RfFirer *firer, const RfGraph *graph, guint location,
                            const RfControlPort *port, RfCell received, RfPart *part) {
  part->location = location;
  part->first_child = (guint)firer->children.length;
  return rf_fire_port(firer, &(RfFiring){graph->locals[location], port, received}, &part->outcome);
}

static inline RfCell message_of(const RfFirer *firer, const RfGraph *graph, guint sender,
                                const RfControlReaction *reaction) {
  const RfControlPort *output = reaction->ports[reaction->sender];
  return !reaction->ports[1 - reaction->sender]->binds ? RF_NO_CELL
         : output->skeleton != NULL                    ? *holes_of(firer, graph, sender, output)
                                                       : reaction->sent;
}

static gboolean send(RfEngine *engine, const RfGraph *graph, guint location,
                     const RfControlPort *output, RfPart *part) {
  return fire((RfFirer *)engine, graph, location, output, RF_NO_CELL, part);
}

static gboolean hear(RfEngine *engine, const RfGraph *graph, const guint ends[2],
                     const RfControlReaction *hearing, RfPart *part) {
  RfFirer *firer = (RfFirer *)engine;
  return fire(firer, graph, ends[1], hearing->ports[1], message_of(firer, graph, ends[0], hearing),
              part);
}

/* Those of a numbered local state's first mark are remembered. */
static const RfValue *const *arguments_of(RfEngine *engine, guint member,
                                          const RfControlPort *mark) {
  Lifted *self = (Lifted *)engine;
  const RfLocalState *local = rf_local_state(view_of(engine), member);
  const gboolean is_kept = !(member & RF_INLINE) && mark == local->control->marks;
  if (mark->skeleton == NULL)
    return mark->arguments;
  while (is_kept && self->arguments.length <= member)
    *rf_vector_add(&self->arguments) = NULL;
  if (is_kept && self->arguments.at[member] != NULL)
    return self->arguments.at[member];
  RfStore *store = engine->controls->model->store;
  const guint n = mark->skeleton->n_holes;
  g_autofree const RfValue **values = g_new0(const RfValue *, n + 1);
  for (guint i = 0; i < n; i++)
    values[i] = rf_cell_to_value(store, local->cells[mark->first_hole + i]);
  const RfValue *const *kept = rf_store_intern(store, values, (n + 1) * sizeof(gpointer));
  if (is_kept)
    self->arguments.at[member] = kept;
  return kept;
}

/* FALSE if it must be deferred. A sender becomes the same whoever listens, so it fires once. */
static gboolean react(RfEngine *engine, const RfGraph *graph, const guint ends[2],
                      const RfControlReaction *reaction, RfGraphMoves *out) {
  Lifted *self = (Lifted *)engine;
  RfFirer *firer = &self->firer;
  const guint side = reaction->sender;
  const guint sender = ends[side];
  const RfControlPort *output = reaction->ports[side];
  const RfControlPort *input = reaction->ports[1 - side];
  const RfCell message = message_of(firer, graph, sender, reaction);
  RfPart *sent =
      &self->sent.at[self->port_starts.at[sender] + (output - graph->controls[sender]->ports)];
  RfPart received;
  if (!fire(firer, graph, ends[1 - side], input, message, &received))
    return FALSE;
  if (received.outcome == NULL)
    return TRUE;
  if (sent->outcome == NULL && !fire(firer, graph, sender, output, RF_NO_CELL, sent))
    return FALSE;
  rf_add_reaction(out, side == 0 ? *sent : received, side == 0 ? received : *sent,
                  rf_reaction_is_in_place(firer->engine.controls, sent->outcome, received.outcome));
  return TRUE;
}

/* Whether the input takes what is sent is left to each state. */
static gboolean complete_reaction(RfControls *controls, const RfControl *const parties[2],
                                  RfControlReaction *reaction) {
  reaction->sent = rf_controls_cell(controls, reaction->ports[reaction->sender]->offer->value);
  return TRUE;
}

static RfFindStatus add_reactions(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out) {
  Lifted *self = (Lifted *)engine;
  self->firer.children.length = 0;
  if (graph->n_edges > 0)
    forget_sent(self, graph);
  const RfFindStatus status = rf_react_on_edges(engine, graph, out, complete_reaction, react);
  out->locals = self->firer.children.at;
  return status;
}

static RfFindStatus add_actions(RfFirer *firer, const RfGraph *graph, guint location,
                                const RfControlPort *port, RfGraphMoves *out, GError **error) {
  const RfPortActions *actions = NULL;
  const RfFindStatus status =
      rf_list_port_actions(firer, port, holes_of(firer, graph, location, port), &actions, error);
  for (guint i = 0; status == RF_DONE && i < actions->n_actions; i++) {
    RfPart part;
    if (!fire(firer, graph, location, port, port->binds ? actions->actions[i].value : RF_NO_CELL,
              &part))
      return RF_DEFERRED;
    rf_add_local_move(out, actions->actions[i].label, part);
    if (part.outcome->error != NULL)
      break;
  }
  return status;
}

static RfFindStatus add_local_moves(RfEngine *engine, const RfGraph *graph, RfGraphMoves *out,
                                    GError **error) {
  RfFirer *firer = (RfFirer *)engine;
  const gboolean with_actions = firer->engine.controls->moves != RF_MOVES_REACTIONS;
  RfFindStatus status = RF_DONE;
  for (guint p = 0; p < graph->n_locations; p++) {
    const RfControlPort *port = graph->controls[p]->ports;
    if (!with_actions && !graph->controls[p]->has_tau)
      continue;
    for (const RfControlPort *end = port + graph->controls[p]->n_ports;
         port < end && status == RF_DONE && out->moves.length <= RF_LIMIT_MOVES; port++) {
      RfPart part;
      if (rf_controls_follow_port(firer->engine.controls, port))
        status = add_actions(firer, graph, p, port, out, error);
      if (port->prefix_kind != RF_PROC_TAU)
        continue;
      if (!fire(firer, graph, p, port, RF_NO_CELL, &part))
        return RF_DEFERRED;
      rf_add_local_move(out, RF_TAU, part);
    }
  }
  out->locals = firer->children.at;
  return status;
}

static gboolean unpack(RfEngine *engine, const RfTopology *topology, const guint64 *words,
                       guint *members, const RfControl **controls) {
  const guint n = topology->graph.n_locations;
  const gboolean dropped_nil = rf_unpack_locals(view_of(engine), words, members, n);
  for (guint p = 0; p < n; p++)
    controls[p] = rf_local_state(view_of(engine), members[p])->control;
  return dropped_nil;
}

static void rank(RfEngine *engine, guint *members, guint n_members) {
  RfLocalView *view = view_of(engine);
  const gsize before = view->inlined.length;
  if (before > 0)
    rf_local_view_rank(view, members, n_members);
  ((Lifted *)engine)->n_ranked += view->inlined.length - before;
}

static guint64 pack(RfEngine *engine, const RfTopology *topology, guint *members,
                    gboolean dropped_nil, RfWords *out) {
  Lifted *self = (Lifted *)engine;
  const guint n = topology->graph.n_locations;
  if (topology->symmetric)
    rank(engine, members, n);
  const guint16 *least = topology->symmetric ? rf_topology_find_least(topology, members) : NULL;
  if (least != NULL) {
    rf_vector_resize(&self->least, n);
    for (guint p = 0; p < n; p++)
      self->least.at[p] = members[least[p]];
    members = self->least.at;
  }
  const guint64 hash = rf_pack_locals(view_of(engine), members, n, dropped_nil, out);
  view_of(engine)->inlined.length -= self->n_ranked;
  self->n_ranked = 0;
  return hash;
}

static inline void swap_members(guint *members, guint *children, const RfPart *parts,
                                guint n_parts) {
  for (const RfPart *part = parts; part < parts + n_parts; part++) {
    const guint kept = members[part->location];
    members[part->location] = children[part->first_child];
    children[part->first_child] = kept;
  }
}

static guint64 pack_changed(RfEngine *engine, const RfUnpackedState *state, guint *members,
                            const RfGraphMoves *moves, const RfGraphMove *move, RfWords *out) {
  const RfPart *parts = moves->parts.at + move->first_part;
  swap_members(members, moves->locals, parts, move->n_parts);
  const guint64 hash = rf_pack_locals(view_of(engine), members, state->graph.n_locations,
                                      state->graph.dropped_nil, out);
  swap_members(members, moves->locals, parts, move->n_parts);
  return hash;
}

static void forget(RfEngine *engine) {
  rf_local_view_reset(view_of(engine));
}

static guint member_of(RfEngine *engine, const RfControl *control, const RfSum *sum) {
  const RfLocalState local =
      rf_trace_local_state(engine->controls, control, sum, &view_of(engine)->arena);
  return rf_local_view_add(view_of(engine), &local, TRUE);
}

static void keep(RfEngine *engine, const guint *members, guint n_members, RfBytes *bytes) {
  bytes->length = 0;
  for (guint p = 0; p < n_members; p++) {
    if (!(members[p] & RF_INLINE))
      continue;
    const RfLocalState *local = rf_local_state(view_of(engine), members[p]);
    rf_vector_reserve(bytes, bytes->length + rf_local_state_room(local));
    bytes->length = (gsize)(rf_local_state_write(bytes->at + bytes->length, local) - bytes->at);
  }
}

static void recall(RfEngine *engine, guint *members, guint n_members, const RfBytes *bytes) {
  const guint8 *from = bytes->at;
  forget(engine);
  for (guint p = 0; p < n_members; p++)
    if (members[p] & RF_INLINE)
      members[p] = rf_local_view_read(view_of(engine), &from);
}

static const RfCell *cells_of(const RfEngine *engine, guint member) {
  return rf_local_state(&((const RfFirer *)engine)->view, member)->cells;
}

const RfEngineClass RF_LIFTED_ENGINE = {
    .new_controls = new_controls,
    .free_controls = free_controls,
    .count_bytes = count_bytes,
    .new_engine = new_engine,
    .free_engine = free_engine,
    .add_reactions = add_reactions,
    .add_local_moves = add_local_moves,
    .send = send,
    .hear = hear,
    .complete_reaction = complete_reaction,
    .arguments_of = arguments_of,
    .firing_effort = 16,
    .unpack = unpack,
    .pack = pack,
    .pack_changed = pack_changed,
    .forget = forget,
    .member_of = member_of,
    .rank = rank,
    .keep = keep,
    .recall = recall,
    .cells_of = cells_of,
};
