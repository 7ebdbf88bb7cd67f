#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/binder-range.h"
#include "core/semantics/broadcasts.h"
#include "core/semantics/builder.h"

#include <stdlib.h>

RfState *rf_builder_begin(RfModel *model, RfSemantics semantics, guint n_locations, guint n_edges) {
  RfState *state = g_atomic_rc_box_new0(RfState);
  state->model = rf_model_ref(model);
  state->semantics = semantics;
  state->locations = g_new(RfLocation, n_locations);
  state->edges = g_new(RfEdge, MAX(n_edges, 1));
  return state;
}

void rf_builder_add_fragment(RfState *state, const RfFragment *fragment, RfPrivacy *outer,
                             guint origin) {
  g_autofree RfPrivacy **scopes = g_new0(RfPrivacy *, fragment->n_scopes + 1);
  for (guint i = 0; i < fragment->n_scopes; i++) {
    const RfScope *scope = &fragment->scopes[i];
    scopes[i] = rf_privacy_restrict(scope->outer == RF_NONE ? outer : scopes[scope->outer],
                                    scope->restriction, ++state->last_scope, 0);
  }
  for (guint i = 0; i < fragment->n_leaves; i++) {
    const RfLeaf *leaf = &fragment->leaves[i];
    RfPrivacy *privacy = rf_privacy_ref(leaf->scope == RF_NONE ? outer : scopes[leaf->scope]);
    state->locations[state->n_locations++] = (RfLocation){
        NULL, leaf->term, leaf->sum, leaf->identity, privacy, NULL, leaf->identity, origin};
  }
  for (guint i = 0; i < fragment->n_scopes; i++)
    rf_privacy_unref(scopes[i]);
}

/* A name passes to a child and so never falls free: a number is unused if no location bears it. */
static void number_locations(RfState *state) {
  g_autoptr(GHashTable) taken = NULL;
  for (guint i = 0; i < state->n_locations && taken == NULL; i++)
    if (state->locations[i].name == NULL)
      taken = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < state->n_locations && taken != NULL; i++)
    g_hash_table_add(taken, (gpointer)state->locations[i].name);
  for (guint i = 0; i < state->n_locations && taken != NULL; i++) {
    while (state->locations[i].name == NULL) {
      char digits[sizeof "4294967295"];
      g_snprintf(digits, sizeof digits, "%u", ++state->last_number);
      const char *name = rf_store_string(state->model->store, digits);
      if (!g_hash_table_contains(taken, name))
        state->locations[i].name = name;
    }
  }
}

static void add_reactions(const RfState *state, guint from, guint to, GArray *moves) {
  const RfSum *sender = state->locations[from].sum;
  const RfSum *receiver = state->locations[to].sum;
  if ((sender->outputs & receiver->inputs) == 0)
    return;
  for (guint i = 0; i < sender->n_offers && moves->len <= RF_LIMIT_MOVES; i++) {
    const RfOffer *output = &sender->offers[i];
    if (output->prefix->kind != RF_PROC_OUTPUT || output->prefix->symbol->is_broadcast)
      continue;
    for (guint k = 0; k < receiver->n_offers; k++) {
      const RfMove move = {RF_MOVE_REACTION, 2, {{from, i}, {to, k}}, output->value};
      if (rf_state_ports_react(state, move.few[0], move.few[1]))
        g_array_append_val(moves, move);
    }
  }
}

GError *rf_too_many_moves(int limit) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("a state has more than the limit of %d moves"),
                      limit);
}

static gboolean find_reactions(RfState *state, GError **error) {
  GArray *moves = g_array_new(FALSE, FALSE, sizeof(RfMove));
  g_autoptr(RfBroadcasts) broadcasts = state->model->broadcasts ? rf_broadcasts_new(state) : NULL;
  gboolean fits = TRUE;
  guint e = 0;
  for (guint p = 0; p < state->n_locations && moves->len <= RF_LIMIT_MOVES && fits; p++) {
    const RfSum *sum = state->locations[p].sum;
    for (guint i = 0; i < sum->n_offers; i++) {
      const RfMove move = rf_move_alone(RF_MOVE_TAU, (RfPort){p, i}, NULL);
      if (sum->offers[i].prefix->kind == RF_PROC_TAU)
        g_array_append_val(moves, move);
    }
    fits = broadcasts == NULL || rf_broadcasts_add(broadcasts, p, moves);
    for (; e < state->n_edges && state->edges[e].a == p; e++) {
      add_reactions(state, p, state->edges[e].b, moves);
      add_reactions(state, state->edges[e].b, p, moves);
    }
  }
  state->n_reactions = moves->len;
  state->reactions = (RfMove *)(gpointer)g_array_free(moves, FALSE);
  if (broadcasts != NULL)
    rf_broadcasts_hand_over(broadcasts, state);
  return (fits && state->n_reactions <= RF_LIMIT_MOVES) ||
         rf_refuse(error, rf_too_many_moves(RF_LIMIT_MOVES));
}

gboolean rf_builder_finish(RfState *state, GError **error) {
  number_locations(state);
  return find_reactions(state, error);
}

/* Only the first state can have a name twice, as when a graph is composed with itself. */
static void name_first_locations(RfState *state, const RfFragment *fragment) {
  g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < state->n_locations; i++) {
    const char *name = fragment->leaves[i].name;
    state->locations[i].name =
        name != NULL && g_hash_table_add(taken, (gpointer)name) ? name : NULL;
    state->locations[i].place = fragment->leaves[i].place;
    state->locations[i].origin = i;
  }
}

RfState *rf_state_new(RfModel *model, const RfTerm *term, RfSemantics semantics, GError **error) {
  const RfFragment *fragment = rf_term_unfold(model, term, error);
  if (fragment == NULL)
    return NULL;
  g_autoptr(RfState) state =
      rf_builder_begin(model, semantics, fragment->n_leaves, fragment->n_edges);
  rf_builder_add_fragment(state, fragment, NULL, 0);
  name_first_locations(state, fragment);
  state->n_edges = fragment->n_edges;
  memcpy(state->edges, fragment->edges, state->n_edges * sizeof(RfEdge));
  qsort(state->edges, state->n_edges, sizeof(RfEdge), rf_edge_compare);
  return rf_builder_finish(state, error) ? g_steal_pointer(&state) : NULL;
}

RfState *rf_state_ref(RfState *state) {
  return g_atomic_rc_box_acquire(state);
}

static void state_clear(gpointer data) {
  RfState *state = data;
  for (guint i = 0; i < state->n_locations; i++)
    rf_privacy_unref(state->locations[i].privacy);
  g_free(state->locations);
  g_free(state->edges);
  g_free(state->reactions);
  g_free(state->audiences);
  rf_model_unref(state->model);
}

void rf_state_unref(RfState *state) {
  g_atomic_rc_box_release_full(state, state_clear);
}

guint rf_state_find_location(const RfState *state, const char *name) {
  for (guint i = 0; i < state->n_locations; i++)
    if (strcmp(state->locations[i].name, name) == 0)
      return i;
  return RF_NONE;
}

guint rf_state_find_edge(const RfState *state, guint p, guint q) {
  const RfEdge wanted = {MIN(p, q), MAX(p, q)};
  const RfEdge *found =
      bsearch(&wanted, state->edges, state->n_edges, sizeof wanted, rf_edge_compare);
  return found != NULL ? (guint)(found - state->edges) : RF_NONE;
}

/* The first reaction whose ends are not before @wanted. */
static guint lower_bound(const RfState *state, RfEdge wanted) {
  guint low = 0;
  guint high = state->n_reactions;
  while (low < high) {
    const guint middle = (low + high) / 2;
    const RfEdge ends = rf_move_ends(&state->reactions[middle]);
    if (rf_edge_compare(&ends, &wanted) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

guint rf_state_reactions_between(const RfState *state, guint p, guint q, guint *first) {
  *first = lower_bound(state, (RfEdge){MIN(p, q), MAX(p, q)});
  return lower_bound(state, (RfEdge){MIN(p, q), MAX(p, q) + 1}) - *first;
}

static gboolean are_one_broadcast(const RfMove *a, const RfMove *b) {
  return a->audience != NULL && b->audience != NULL &&
         memcmp(a->audience, b->audience, sizeof(RfPort)) == 0;
}

guint rf_state_combinations(const RfState *state, guint index, guint *first) {
  guint end = index + 1;
  *first = index;
  while (index<state->n_reactions && * first> 0 &&
         are_one_broadcast(&state->reactions[index], &state->reactions[*first - 1]))
    --*first;
  while (end < state->n_reactions &&
         are_one_broadcast(&state->reactions[index], &state->reactions[end]))
    end++;
  return end - *first;
}

/* An idle process. The paper's has `*` alone at each location; here `*` may be one of several
 * summands. */
gboolean rf_state_is_idle(const RfState *state) {
  for (guint i = 0; i < state->n_locations; i++)
    if (!state->locations[i].sum->has_idle)
      return FALSE;
  return TRUE;
}

gboolean rf_state_is_stuck(const RfState *state) {
  return state->n_reactions == 0 && !rf_state_is_idle(state);
}

/* The side condition of (Res1): symb(α) is in neither I nor its co-symbols. */
gboolean rf_state_port_is_public(const RfState *state, RfPort port) {
  const RfProc *prefix = rf_state_offer(state, port)->prefix;
  return prefix->kind != RF_PROC_TAU && !prefix->symbol->is_broadcast &&
         rf_privacy_scope(state->locations[port.location].privacy, prefix->symbol) == RF_PUBLIC;
}

gboolean rf_state_has_actions(const RfState *state) {
  for (RfPort port = {0, 0}; port.location < state->n_locations; port.location++)
    for (port.offer = 0; port.offer < state->locations[port.location].sum->n_offers; port.offer++)
      if (rf_state_port_is_public(state, port))
        return TRUE;
  return FALSE;
}

void rf_state_add_private_symbols(const RfState *state, GPtrArray *symbols) {
  const GPtrArray *all = state->model->symbols;
  g_autofree guint8 *is_new = g_new0(guint8, all->len + 1);
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++)
    for (gsize i = 0; at->privacy != NULL && i < at->privacy->n_bindings; i++)
      is_new[at->privacy->bindings[i].symbol] |= at->privacy->bindings[i].scope != RF_PUBLIC;
  for (guint i = 0; i < symbols->len; i++)
    is_new[((const RfSymbol *)symbols->pdata[i])->index] = FALSE;
  for (guint i = 0; i < all->len; i++)
    if (is_new[i])
      g_ptr_array_add(symbols, all->pdata[i]);
}
