/* Lists plays, and recognises positions seen before by the explorer's canonical forms. */
#include "core/game/rules.h"

#include "core/base/error.h"
#include "core/base/words.h"
#include "core/explore/graphs/canon.h"
#include "core/explore/graphs/labelling.h"

/* Large states count as further plays against the limit, so that it bounds memory too. A state is
 * measured in whole units of locations and edges, and small ones are free. */
enum { SIZE_UNIT = 64, UNITS_A_PLAY = 8 };

struct RfGameRules {
  RfObservation observation;
  RfControls *controls[2];
  RfStore *store;
  guint n_tagged;
  RfGraphBuffer buffer;
  RfCanonWorkspace *canon;
  /* The graph being described: */
  RfGraphBuffer joint;
  guint n_copies;
  RfNumbers places[2]; /* by location of each side, or RF_NONE */
  RfNumbers key;
};

RfGameRules *rf_game_rules_new(const RfGamePosition *start, RfObservation observation) {
  RfGameRules *rules = g_new0(RfGameRules, 1);
  *rules =
      (RfGameRules){observation,
                    {rf_controls_new(start->states[0], &(RfExploreOptions){observation.moves}),
                     rf_controls_new(start->states[1], &(RfExploreOptions){observation.moves})},
                    rf_store_new(),
                    .canon = rf_canon_workspace_new()};
  return rules;
}

void rf_game_rules_free(RfGameRules *rules) {
  for (int side = 0; side < 2; side++) {
    rf_controls_free(rules->controls[side]);
    g_free(rules->places[side].at);
  }
  rf_store_free(rules->store);
  rf_graph_buffer_clear(&rules->buffer);
  rf_graph_buffer_clear(&rules->joint);
  rf_canon_workspace_free(rules->canon);
  g_free(rules->key.at);
  g_free(rules);
}

/* A copy of @kind with a number of its own for each side and @tag. */
static const RfControl *tagged(RfGameRules *rules, const RfControl *control, guint side,
                               guint tag) {
  const guint64 key[] = {rf_join_halves(control->id, side), tag};
  RfControl *copy = rf_store_memo(rules->store, key, sizeof key, sizeof(RfControl));
  if (copy->ports == NULL) {
    *copy = *control;
    copy->id = rules->n_tagged++;
  }
  return copy;
}

static void begin(RfGameRules *rules) {
  RfGraphBuffer *joint = &rules->joint;
  joint->controls.length = joint->edges.length = joint->placeholder_starts.length =
      joint->placeholders.length = rules->key.length = rules->n_copies = 0;
}

static gboolean add_state(RfGameRules *rules, guint side, const RfState *state, const guint *tags,
                          GError **error) {
  RfGraphBuffer *joint = &rules->joint;
  const guint base = (guint)joint->controls.length;
  RfGraph graph;
  if (state->n_locations > RF_LIMIT_RELATED_LOCATIONS)
    return rf_refuse(error, rf_too_large_to_relate());
  if (!rf_graph_from_state(rules->controls[side], state, &rules->buffer, &graph, error))
    return FALSE;
  rf_vector_resize(&rules->places[side], state->n_locations);
  for (guint p = 0; p < state->n_locations; p++) {
    const guint place = rules->buffer.firsts.at[p];
    rules->places[side].at[p] = state->locations[p].sum->n_offers > 0 ? base + place : RF_NONE;
    if (state->locations[p].sum->n_offers == 0)
      continue;
    *rf_vector_add(&joint->controls) =
        tagged(rules, graph.controls[place], side, tags != NULL ? tags[p] : RF_NONE);
    *rf_vector_add(&joint->placeholder_starts) = (guint)joint->placeholders.length;
    for (guint i = 0; i < graph.controls[place]->n_placeholders; i++)
      *rf_vector_add(&joint->placeholders) =
          rules->n_copies + graph.placeholders[graph.placeholder_starts[place] + i];
  }
  for (guint e = 0; e < graph.n_edges; e++)
    *rf_vector_add(&joint->edges) = graph.edges[e] + RF_PACKED_EDGE(base, base);
  rules->n_copies += graph.n_copies;
  return TRUE;
}

/* Appends the canonical form to what `key` holds already, and interns it all. */
static gconstpointer finish(RfGameRules *rules) {
  RfGraphBuffer *joint = &rules->joint;
  *rf_vector_add(&joint->placeholder_starts) = (guint)joint->placeholders.length;
  const RfGraph graph = {(guint)joint->controls.length,
                         (guint)joint->edges.length,
                         rules->n_copies,
                         FALSE,
                         joint->controls.at,
                         joint->edges.at,
                         joint->placeholders.length > 0 ? joint->placeholder_starts.at : NULL,
                         joint->placeholders.at};
  const RfCanon canon = rf_canonise(rules->canon, &graph, TRUE);
  *rf_vector_add(&rules->key) = graph.n_locations;
  for (guint i = 0; i < graph.n_locations; i++)
    *rf_vector_add(&rules->key) = graph.controls[canon.order[i]]->id;
  for (gsize i = 0; i < joint->placeholders.length; i++)
    *rf_vector_add(&rules->key) = canon.placeholders[i];
  for (guint e = 0; e < graph.n_edges; e++)
    *rf_vector_add(&rules->key) = canon.edges[e];
  rf_labelling_leave_thread();
  return rf_store_intern(rules->store, rules->key.at, rules->key.length * sizeof(guint));
}

/* A triple (P, E, Q) is one graph: P and Q side by side, with the pairs of E as further edges. */
gconstpointer rf_game_rules_key(RfGameRules *rules, const RfGamePosition *position,
                                GError **error) {
  begin(rules);
  if (!add_state(rules, 0, position->states[0], NULL, error) ||
      !add_state(rules, 1, position->states[1], NULL, error))
    return NULL;
  const RfNumbers *places = rules->places;
  for (guint p = 0; p < places[0].length; p++)
    for (guint q = 0; q < places[1].length; q++)
      if (places[0].at[p] != RF_NONE && places[1].at[q] != RF_NONE &&
          rf_game_position_relates(position, p, q))
        *rf_vector_add(&rules->joint.edges) = RF_PACKED_EDGE(places[0].at[p], places[1].at[q]);
  return finish(rules);
}

static gconstpointer play_key(RfGameRules *rules, guint side, const RfPlay *play, gboolean tracks,
                              GError **error) {
  begin(rules);
  *rf_vector_add(&rules->key) = g_quark_from_static_string(play->label);
  for (guint i = 0; i < play->n_actors && tracks; i++)
    *rf_vector_add(&rules->key) = play->actors[i];
  return add_state(rules, side, play->state, tracks ? play->origins : NULL, error) ? finish(rules)
                                                                                   : NULL;
}

/* The challenges of Weak Bisimulation or, with @weak, its answers: τ*, and τ* Δ τ*. */
GPtrArray *rf_game_rules_plays(RfGameRules *rules, const RfGamePosition *position, guint side,
                               gboolean weak, const RfWatch *watch, GError **error) {
  g_autoptr(GPtrArray) plays = g_ptr_array_new_with_free_func((GDestroyNotify)rf_play_unref);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  gsize size = 0;
  g_ptr_array_add(plays, rf_play_new(position->states[side]));
  if (weak)
    g_hash_table_add(
        seen, (gpointer)play_key(rules, side, plays->pdata[0], position->related != NULL, NULL));
  for (guint next = 0; next < (weak ? plays->len : 1); next++) {
    RfPlay *play = plays->pdata[next];
    g_autoptr(GPtrArray) steps =
        rf_watch_is_cancelled(watch)
            ? rf_fail(error, rf_interrupted())
            : rf_state_steps(play->state,
                             play->n_actors > 0 ? RF_MOVES_REACTIONS : rules->observation.moves,
                             RF_LIMIT_PLAYS, error);
    for (guint i = 0; steps != NULL && i < steps->len; i++) {
      g_autoptr(RfPlay) longer = rf_play_new_after(play, steps->pdata[i]);
      gconstpointer key = play_key(rules, side, longer, position->related != NULL, error);
      if (key == NULL)
        return NULL;
      size += (longer->state->n_locations + longer->state->n_edges) / SIZE_UNIT;
      if (g_hash_table_add(seen, (gpointer)key))
        g_ptr_array_add(plays, g_steal_pointer(&longer));
    }
    if (steps == NULL)
      return NULL;
    if (plays->len + size / UNITS_A_PLAY > RF_LIMIT_PLAYS)
      return rf_fail(error,
                     rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                  _("one round can be played in more than the limit of %d ways"),
                                  RF_LIMIT_PLAYS));
  }
  if (!weak)
    g_ptr_array_remove_index(plays, 0);
  return g_steal_pointer(&plays);
}
