#include "core/semantics/move.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/binder-range.h"
#include "core/semantics/range.h"

gboolean rf_move_equal(const RfMove *a, const RfMove *b) {
  return a->kind == b->kind && a->value == b->value && a->n_participants == b->n_participants &&
         memcmp(rf_move_participants(a), rf_move_participants(b),
                a->n_participants * sizeof(RfPort)) == 0;
}

const RfSymbol *rf_move_symbol(const RfState *state, const RfMove *move) {
  return move->kind == RF_MOVE_TAU
             ? NULL
             : rf_state_offer(state, rf_move_participants(move)[0])->prefix->symbol;
}

/* The premises of (Output) and (Input). Inputs are early, so each value makes a move of its own. */
static gboolean add_actions(const RfState *state, RfPort port, GHashTable *ranges, GArray *moves,
                            GError **error) {
  const RfOffer *offer = rf_state_offer(state, port);
  if (offer->prefix->kind == RF_PROC_OUTPUT) {
    const RfMove move = rf_move_alone(RF_MOVE_OUTPUT, port, offer->value);
    g_array_append_val(moves, move);
    return TRUE;
  }
  g_autoptr(GPtrArray) own = NULL;
  if (rf_offer_has_own_values(offer) &&
      (own = rf_offer_values(state->model, offer, &(gboolean){FALSE}, error)) == NULL)
    return FALSE;
  GPtrArray *range = own != NULL ? own : g_hash_table_lookup(ranges, offer->prefix->symbol);
  if (range == NULL) {
    range = rf_range_values(state->model, offer->prefix->symbol, error);
    if (range == NULL)
      return FALSE;
    g_hash_table_insert(ranges, offer->prefix->symbol, range);
  }
  for (guint i = 0; i < range->len; i++) {
    const RfMove move = rf_move_alone(RF_MOVE_INPUT, port, range->pdata[i]);
    if (rf_offer_accepts(offer, move.value) && rf_offer_admits(state->model, offer, move.value))
      g_array_append_val(moves, move);
  }
  return TRUE;
}

GArray *rf_state_actions(const RfState *state, GError **error) {
  g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(RfMove));
  g_autoptr(GHashTable) ranges =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  for (RfPort port = {0, 0}; port.location < state->n_locations; port.location++) {
    for (port.offer = 0; port.offer < state->locations[port.location].sum->n_offers; port.offer++) {
      if (rf_state_port_is_public(state, port) && !add_actions(state, port, ranges, moves, error))
        return NULL;
      if (moves->len > RF_LIMIT_MOVES)
        return rf_fail(error, rf_too_many_moves(RF_LIMIT_MOVES));
    }
  }
  return g_steal_pointer(&moves);
}

static GError *unfit_input(const RfState *state, const RfOffer *offer, const RfValue *value) {
  const RfSymbol *symbol = offer->prefix->symbol;
  const char *name = symbol->name.text;
  if (rf_symbol_has_value(symbol) != (value != NULL))
    return value == NULL
               ? rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("an input on “%s” needs a value"), name)
               : rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("“%s” carries no value"), name);
  const gboolean admitted = rf_offer_admits(state->model, offer, value);
  if (value == NULL ||
      (rf_range_allows(symbol, value) && rf_offer_accepts(offer, value) && admitted))
    return NULL;
  g_autofree char *text = rf_value_describe(value);
  if (!admitted)
    return rf_error_new(RF_ERROR_INPUT, offer->prefix->name.span, _("this input does not take %s"),
                        text);
  g_autofree char *range = rf_range_describe(state->model, symbol);
  if (!rf_range_allows(symbol, value))
    return rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                        _("%s is outside the range of “%s”, which is %s"), text, name, range);
  return rf_offer_refusal(offer, value);
}

gboolean rf_move_for_port(const RfState *state, RfPort port, const RfValue *value, RfMove *move,
                          GError **error) {
  const RfOffer *offer = rf_state_offer(state, port);
  const gboolean output = offer->prefix->kind == RF_PROC_OUTPUT;
  *move =
      rf_move_alone(output ? RF_MOVE_OUTPUT : RF_MOVE_INPUT, port, output ? offer->value : value);
  GError *failure = output ? NULL : unfit_input(state, offer, value);
  return failure == NULL || rf_refuse(error, failure);
}

RfMoveSet *rf_move_set_new(const RfState *state) {
  RfMoveSet *set = g_new(RfMoveSet, 1);
  *set = (RfMoveSet){state, g_array_new(FALSE, FALSE, sizeof(RfMove)), g_hash_table_new(NULL, NULL),
                     g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL)};
  return set;
}

void rf_move_set_free(RfMoveSet *set) {
  g_array_unref(set->moves);
  g_hash_table_unref(set->busy);
  g_hash_table_unref(set->hushed);
  g_hash_table_unref(set->actions);
  g_free(set);
}

static gpointer action_key(const RfSymbol *symbol, gboolean output) {
  return GUINT_TO_POINTER(2 * symbol->index + (output ? 1 : 0));
}

/* The side conditions of (Com2). First PUnrel(Δ): actions are pairwise unrelated, so no two have
 * the same symb. Then Δ0: dual actions at adjacent locations become a τ, so they cannot both
 * stay visible. docs/semantics.md says where the second is waived, and why. */
static gboolean admits_action(const RfMoveSet *set, const RfMove *move, GError **error) {
  const RfState *state = set->state;
  const RfSymbol *symbol = rf_move_symbol(state, move);
  const gboolean output = move->kind == RF_MOVE_OUTPUT;
  if (g_hash_table_contains(set->actions, action_key(symbol, output))) {
    g_set_error(error, RF_ERROR, RF_ERROR_INPUT,
                output ? _("one step cannot show two outputs on “%s”")
                       : _("one step cannot show two inputs on “%s”"),
                symbol->name.text);
    return FALSE;
  }
  const guint found =
      GPOINTER_TO_UINT(g_hash_table_lookup(set->actions, action_key(symbol, !output)));
  const RfMove *dual = found != 0 ? &g_array_index(set->moves, RfMove, found - 1) : NULL;
  if (dual == NULL || dual->value != move->value || rf_range_is_single(symbol) ||
      rf_state_find_edge(state, rf_move_actor(dual), rf_move_actor(move)) == RF_NONE ||
      !rf_privacy_connects(state->locations[rf_move_actor(dual)].privacy,
                           state->locations[rf_move_actor(move)].privacy, symbol))
    return TRUE;
  g_set_error(
      error, RF_ERROR, RF_ERROR_INPUT,
      _("%s and %s are neighbours, so sending and receiving one value on “%s” is their reaction"),
      state->locations[rf_move_actor(dual)].name, state->locations[rf_move_actor(move)].name,
      symbol->name.text);
  return FALSE;
}

/* The other end of @edge, if one is the sender of the broadcast @move; else RF_NONE. */
static guint in_earshot(const RfMove *move, RfEdge edge) {
  return edge.a == rf_move_actor(move) ? edge.b : edge.b == rf_move_actor(move) ? edge.a : RF_NONE;
}

/* A neighbour that moved could start or cease to hear, so the order of the two would matter. */
static guint find_disturber(const RfMoveSet *set, const RfMove *move) {
  RF_EACH_PARTICIPANT (port, move)
    if (g_hash_table_contains(set->hushed, GUINT_TO_POINTER(port->location)))
      return port->location;
  for (guint e = 0; rf_move_is_broadcast(move) && set->moves->len > 0 && e < set->state->n_edges;
       e++)
    if (g_hash_table_contains(set->busy, GUINT_TO_POINTER(in_earshot(move, set->state->edges[e]))))
      return in_earshot(move, set->state->edges[e]);
  return RF_NONE;
}

gboolean rf_move_set_admits(const RfMoveSet *set, const RfMove *move, GError **error) {
  RF_EACH_PARTICIPANT (port, move)
    if (g_hash_table_contains(set->busy, GUINT_TO_POINTER(port->location)))
      return rf_refuse(error,
                       rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                    _("location %s cannot take part in two moves of one step"),
                                    set->state->locations[port->location].name));
  const guint disturber = find_disturber(set, move);
  if (disturber != RF_NONE)
    return rf_refuse(
        error,
        rf_error_new(
            RF_ERROR_INPUT, RF_NOWHERE,
            _("location %s cannot make another move in a step in which its neighbour broadcasts"),
            set->state->locations[disturber].name));
  return !rf_move_is_action(move) || admits_action(set, move, error);
}

gboolean rf_move_set_add(RfMoveSet *set, const RfMove *move, GError **error) {
  if (!rf_move_set_admits(set, move, error))
    return FALSE;
  g_array_append_vals(set->moves, move, 1);
  RF_EACH_PARTICIPANT (port, move)
    g_hash_table_add(set->busy, GUINT_TO_POINTER(port->location));
  for (guint e = 0; rf_move_is_broadcast(move) && e < set->state->n_edges; e++)
    g_hash_table_add(set->hushed, GUINT_TO_POINTER(in_earshot(move, set->state->edges[e])));
  if (rf_move_is_action(move))
    g_hash_table_insert(set->actions,
                        action_key(rf_move_symbol(set->state, move), move->kind == RF_MOVE_OUTPUT),
                        GUINT_TO_POINTER(set->moves->len));
  return TRUE;
}
