/* What a move makes of a graph, and what can be read off one. */
#include "core/explore/graphs/graph.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/barbs.h"

void rf_graph_buffer_clear(RfGraphBuffer *buffer) {
  g_free(buffer->controls.at);
  g_free(buffer->edges.at);
  g_free(buffer->placeholder_starts.at);
  g_free(buffer->placeholders.at);
  g_free(buffer->firsts.at);
  g_free(buffer->parts.at);
  g_free(buffer->children.at);
  g_free(buffer->locals.at);
}

static void begin(RfGraphBuffer *buffer, guint n_old) {
  buffer->controls.length = buffer->edges.length = buffer->placeholder_starts.length =
      buffer->placeholders.length = buffer->children.length = buffer->locals.length = 0;
  rf_vector_resize(&buffer->firsts, n_old + 1);
}

static RfGraph finish(RfGraphBuffer *buffer, guint n_copies, gboolean dropped_nil) {
  *rf_vector_add(&buffer->placeholder_starts) = (guint)buffer->placeholders.length;
  return (RfGraph){(guint)buffer->controls.length,
                   (guint)buffer->edges.length,
                   n_copies,
                   dropped_nil,
                   buffer->controls.at,
                   buffer->edges.at,
                   buffer->placeholders.length > 0 ? buffer->placeholder_starts.at : NULL,
                   buffer->placeholders.at,
                   buffer->locals.length > 0 ? buffer->locals.at : NULL};
}

static void add_location(RfGraphBuffer *buffer, const RfControl *control, guint child) {
  *rf_vector_add(&buffer->controls) = control;
  *rf_vector_add(&buffer->children) = child;
  *rf_vector_add(&buffer->placeholder_starts) = (guint)buffer->placeholders.length;
}

static void add_child_locations(const RfGraph *graph, const RfPart *part, const guint *data,
                                guint first_fresh, RfGraphBuffer *buffer) {
  const RfOutcome *outcome = part->outcome;
  const guint n_inherited = graph->controls[part->location]->n_placeholders;
  const guint base = (guint)buffer->controls.length;
  for (const RfChildLocation *child = outcome->locations;
       child < outcome->locations + outcome->n_locations; child++) {
    add_location(buffer, child->control, child->child);
    if (graph->locals != NULL)
      *rf_vector_add(&buffer->locals) = data[part->first_child + (child - outcome->locations)];
    for (guint i = 0; i < child->control->n_placeholders; i++)
      *rf_vector_add(&buffer->placeholders) =
          child->placeholders[i] < n_inherited
              ? graph->placeholders[graph->placeholder_starts[part->location] +
                                    child->placeholders[i]]
              : first_fresh + child->placeholders[i] - n_inherited;
  }
  for (guint e = 0; e < outcome->n_edges; e++)
    *rf_vector_add(&buffer->edges) =
        RF_PACKED_EDGE(base + outcome->edges[e].a, base + outcome->edges[e].b);
}

/* Cases (b) and (c) of (R-React). The residual function λ takes the locations from firsts[p] up
 * to firsts[p + 1] to p. With @by_position, (b) is that of CCTS. */
static void inherit(RfGraphBuffer *buffer, guint edge, gboolean by_position) {
  const guint *firsts = buffer->firsts.at;
  for (guint a = firsts[RF_EDGE_A(edge)]; a < firsts[RF_EDGE_A(edge) + 1]; a++)
    for (guint b = firsts[RF_EDGE_B(edge)]; b < firsts[RF_EDGE_B(edge) + 1]; b++)
      if (!by_position || buffer->children.at[a] == buffer->children.at[b])
        *rf_vector_add(&buffer->edges) = RF_PACKED_EDGE(a, b);
}

/* Does @edge join the sender of a reaction with these @parts to a receiver? */
static gboolean bears_message(const RfGraphBuffer *buffer, const RfPart *parts, guint edge) {
  const guint a = buffer->parts.at[RF_EDGE_A(edge)];
  const guint b = buffer->parts.at[RF_EDGE_B(edge)];
  return a != RF_NONE && b != RF_NONE && (parts[a].outcome->sends || parts[b].outcome->sends);
}

static GError *too_many_locations(guint limit) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                      _("a reachable graph has more than the limit of %u locations"), limit);
}

/* P' of (R-React), (Input), (Output) and (Com2), as in rf_step_new(), less its spent locations. */
gboolean rf_graph_fire(const RfGraph *graph, RfSemantics semantics, const RfGraphMoves *moves,
                       const RfGraphMove *move, guint max_locations, RfGraphBuffer *buffer,
                       RfGraph *after, GError **error) {
  const RfPart *parts = moves->parts.at + move->first_part;
  gsize n_after = graph->n_locations;
  guint n_copies = graph->n_copies;
  gboolean dropped_nil = graph->dropped_nil;
  begin(buffer, graph->n_locations);
  rf_vector_resize(&buffer->parts, graph->n_locations);
  rf_fill_none(buffer->parts.at, graph->n_locations);
  for (guint i = 0; i < move->n_parts; i++) {
    if (parts[i].outcome->error != NULL)
      return rf_refuse(error, g_error_copy(parts[i].outcome->error));
    buffer->parts.at[parts[i].location] = i;
    n_after += (gsize)parts[i].outcome->n_locations - 1;
    dropped_nil |= parts[i].outcome->drops_nil;
  }
  if (n_after > max_locations)
    return rf_refuse(error, too_many_locations(max_locations));
  for (guint p = 0; p < graph->n_locations; p++) {
    buffer->firsts.at[p] = (guint)buffer->controls.length;
    if (buffer->parts.at[p] != RF_NONE) {
      add_child_locations(graph, &parts[buffer->parts.at[p]], moves->locals, n_copies, buffer);
      n_copies += parts[buffer->parts.at[p]].outcome->n_fresh;
      continue;
    }
    add_location(buffer, graph->controls[p], 0);
    if (graph->locals != NULL)
      *rf_vector_add(&buffer->locals) = graph->locals[p];
    for (guint i = 0; i < graph->controls[p]->n_placeholders; i++)
      *rf_vector_add(&buffer->placeholders) = graph->placeholders[graph->placeholder_starts[p] + i];
  }
  buffer->firsts.at[graph->n_locations] = (guint)buffer->controls.length;
  const gboolean strict = semantics == RF_SEMANTICS_CCTS && move->label == RF_TAU;
  for (guint e = 0; e < graph->n_edges && buffer->edges.length <= RF_LIMIT_EDGES; e++)
    inherit(buffer, graph->edges[e], strict && bears_message(buffer, parts, graph->edges[e]));
  *after = finish(buffer, n_copies, dropped_nil);
  return after->n_edges <= RF_LIMIT_EDGES || rf_refuse(error, rf_too_many_edges(RF_NOWHERE));
}

/* In a simulator's state one scope serves all the symbols of a restriction; here each is a copy. */
static RfPrivacy *number_copies(const RfPrivacy *privacy, GHashTable *numbers) {
  RfPrivacy *numbered =
      privacy != NULL ? rf_privacy_new(privacy->bindings, privacy->n_bindings) : NULL;
  for (gsize i = 0; numbered != NULL && i < 2 * numbered->n_bindings; i++) {
    RfBinding *binding = &numbered->bindings[i / 2];
    guint *scope = i % 2 == 0 ? &binding->scope : &binding->insulation;
    const guint64 key = rf_join_halves(binding->symbol, *scope);
    if (*scope != 0 && !g_hash_table_contains(numbers, &key))
      g_hash_table_insert(numbers, g_memdup2(&key, sizeof key),
                          GUINT_TO_POINTER(g_hash_table_size(numbers) + 1));
    *scope = GPOINTER_TO_UINT(g_hash_table_lookup(numbers, &key));
  }
  return numbered;
}

static gboolean add_state_locations(RfControls *controls, const RfState *state,
                                    RfGraphBuffer *buffer, GHashTable *numbers, GError **error) {
  g_autoptr(GHashTable) numbered =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)rf_privacy_unref);
  for (guint p = 0; p < state->n_locations; p++) {
    const RfLocation *at = &state->locations[p];
    buffer->firsts.at[p] = (guint)buffer->controls.length;
    const RfSum *sum = rf_controls_mark(controls, at->sum, at->identity);
    if (sum->n_offers == 0)
      continue;
    if (buffer->controls.length == RF_LIMIT_EXPLORED_LOCATIONS)
      return rf_refuse(error, too_many_locations(RF_LIMIT_EXPLORED_LOCATIONS));
    if (!g_hash_table_contains(numbered, at->privacy))
      g_hash_table_insert(numbered, at->privacy, number_copies(at->privacy, numbers));
    add_location(buffer, NULL, 0);
    const RfControl *control = rf_controls_classify(
        controls, sum, g_hash_table_lookup(numbered, at->privacy), &buffer->placeholders, error);
    if (control == NULL)
      return FALSE;
    buffer->controls.at[buffer->controls.length - 1] = control;
  }
  buffer->firsts.at[state->n_locations] = (guint)buffer->controls.length;
  return TRUE;
}

gboolean rf_graph_from_state(RfControls *controls, const RfState *state, RfGraphBuffer *buffer,
                             RfGraph *graph, GError **error) {
  g_autoptr(GHashTable) numbers = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  gboolean dropped_nil = FALSE;
  begin(buffer, state->n_locations);
  if (!add_state_locations(controls, state, buffer, numbers, error))
    return FALSE;
  const guint *firsts = buffer->firsts.at;
  for (guint p = 0; p < state->n_locations; p++)
    dropped_nil |= firsts[p] == firsts[p + 1] && !state->locations[p].sum->has_idle;
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++)
    if (firsts[edge->a] < firsts[edge->a + 1] && firsts[edge->b] < firsts[edge->b + 1])
      *rf_vector_add(&buffer->edges) =
          RF_PACKED_EDGE(buffer->firsts.at[edge->a], buffer->firsts.at[edge->b]);
  *graph = finish(buffer, g_hash_table_size(numbers) + 1, dropped_nil);
  return TRUE;
}

/* An idle process, as in rf_state_is_idle(). A dropped `0` still counts against it. */
gboolean rf_graph_is_idle(const RfGraph *graph) {
  for (guint p = 0; p < graph->n_locations; p++)
    if (!graph->controls[p]->has_idle)
      return FALSE;
  return !graph->dropped_nil;
}

gboolean rf_graph_has_actions(const RfGraph *graph) {
  for (guint p = 0; p < graph->n_locations; p++)
    for (guint i = 0; i < graph->controls[p]->n_ports; i++)
      if (rf_port_is_public(&graph->controls[p]->ports[i]))
        return TRUE;
  return FALSE;
}

/* Barb for Recursive Canonical Guarded Sum. */
static gboolean offers(const RfControl *control, guint code) {
  for (const RfControlPort *port = control->ports; port < control->ports + control->n_ports; port++)
    if (rf_port_is_visible(port) && rf_port_code(port) == code)
      return TRUE;
  return FALSE;
}

/* Barb for Canonical Process. The first loop spares most states the matching. */
gboolean rf_graph_has_barb(const RfGraph *graph, const GArray *codes) {
  for (guint i = 0; i < codes->len; i++) {
    guint p = 0;
    while (p < graph->n_locations && !offers(graph->controls[p], g_array_index(codes, guint, i)))
      p++;
    if (p == graph->n_locations || codes->len == 1)
      return p < graph->n_locations;
  }
  g_autoptr(GArray) barbs = rf_barbs_new();
  g_autofree guint *all = g_new0(guint, codes->len + 1);
  for (guint i = 0; i < codes->len; i++) {
    const RfBarb barb = {.locations = g_array_new(FALSE, FALSE, sizeof(guint))};
    g_array_append_val(barbs, barb);
    for (guint p = 0; p < graph->n_locations; p++)
      if (offers(graph->controls[p], g_array_index(codes, guint, i)))
        g_array_append_val(barb.locations, p);
    all[i] = i;
  }
  return rf_barbs_match(barbs, all, codes->len, NULL);
}

void rf_graph_moves_clear(RfGraphMoves *moves) {
  g_free(moves->moves.at);
  g_free(moves->parts.at);
  g_free(moves->scratch.at);
  g_free(moves->hearers.at);
  g_free(moves->choices.at);
}
