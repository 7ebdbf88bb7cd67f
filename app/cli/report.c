/* A state in words and in JSON. */
#include "app/cli/cli.h"
#include "core/semantics/barbs.h"
#include "core/semantics/range.h"

/* Barbs of several members are listed only while they are few. */
enum { LISTED_BARBS = 40 };

static const char *name_at(const RfState *state, RfPort port) {
  return state->locations[port.location].name;
}

/* The symbols, in order of first use, whose ranges @actions rest on. */
static GPtrArray *ranged_symbols(const RfState *state, const GArray *actions) {
  GPtrArray *symbols = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < actions->len; i++) {
    const RfMove *move = &g_array_index(actions, RfMove, i);
    if (move->kind == RF_MOVE_INPUT && move->value != NULL &&
        g_hash_table_add(seen, (gpointer)rf_move_symbol(state, move)))
      g_ptr_array_add(symbols, (gpointer)rf_move_symbol(state, move));
  }
  return symbols;
}

static void add_graph(JsonBuilder *json, const RfState *state) {
  rf_json_begin_array(json, "locations");
  for (guint i = 0; i < state->n_locations; i++) {
    g_autofree char *term = rf_term_to_string(state->model, state->locations[i].term);
    rf_json_string(json_builder_begin_object(json), "id", state->locations[i].name);
    rf_json_string(json, "term", term);
    json_builder_end_object(json);
  }
  rf_json_begin_array(json_builder_end_array(json), "edges");
  for (guint e = 0; e < state->n_edges; e++) {
    json_builder_add_string_value(json_builder_begin_array(json),
                                  state->locations[state->edges[e].a].name);
    json_builder_end_array(
        json_builder_add_string_value(json, state->locations[state->edges[e].b].name));
  }
  json_builder_end_array(json);
}

static void add_reaction(JsonBuilder *json, const RfState *state, const RfMove *move) {
  const gboolean is_tau = move->kind == RF_MOVE_TAU;
  g_autofree char *name = rf_move_name(state, move);
  g_autofree char *value = move->value != NULL ? rf_value_to_string(move->value) : NULL;
  rf_json_string(json_builder_begin_object(json), "move", name);
  rf_json_string(json, "sender", name_at(state, rf_move_participants(move)[0]));
  rf_json_string(json, "receiver",
                 rf_move_is_broadcast(move)
                     ? NULL
                     : name_at(state, rf_move_participants(move)[move->n_participants - 1]));
  rf_json_string(json, "symbol", is_tau ? "tau" : rf_move_symbol(state, move)->name.text);
  rf_json_string(json, "value", value);
  rf_json_begin_array(json, "receivers");
  RF_EACH_RECEIVER (port, move)
    json_builder_add_string_value(json, name_at(state, *port));
  json_builder_end_array(json);
  json_builder_end_object(json);
}

static void add_actions(JsonBuilder *json, const RfState *state, const GArray *actions) {
  rf_json_begin_array(json, "actions");
  for (guint i = 0; i < actions->len; i++) {
    const RfMove *move = &g_array_index(actions, RfMove, i);
    g_autofree char *name = rf_move_name(state, move);
    g_autofree char *label = rf_move_label(state, move);
    rf_json_string(json_builder_begin_object(json), "move", name);
    rf_json_string(json, "location", name_at(state, rf_move_participants(move)[0]));
    rf_json_string(json, "label", label);
    json_builder_end_object(json);
  }
  json_builder_end_array(json);
  g_autoptr(GPtrArray) ranged = ranged_symbols(state, actions);
  rf_cli_add_ranges(json, state->model, ranged);
}

void rf_cli_add_ranges(JsonBuilder *json, const RfModel *model, const GPtrArray *symbols) {
  rf_json_begin_object(json, "ranges");
  for (guint i = 0; i < symbols->len; i++) {
    g_autofree char *range = rf_range_describe(model, symbols->pdata[i]);
    rf_json_string(json, ((const RfSymbol *)symbols->pdata[i])->name.text, range);
  }
  json_builder_end_object(json);
}

gboolean rf_report_state_json(JsonBuilder *json, const RfState *state, GError **error) {
  g_autoptr(GArray) actions = rf_state_actions(state, error);
  if (actions == NULL)
    return FALSE;
  add_graph(json, state);
  rf_json_begin_array(json, "reactions");
  for (guint i = 0; i < state->n_reactions; i++)
    add_reaction(json, state, &state->reactions[i]);
  add_actions(json_builder_end_array(json), state, actions);
  g_autoptr(GArray) barbs = rf_state_barbs(state);
  rf_json_begin_array(json, "barbs");
  for (guint i = 0; i < barbs->len; i++) {
    g_autofree char *barb = rf_barb_to_string(&g_array_index(barbs, RfBarb, i));
    json_builder_add_string_value(json, barb);
  }
  rf_json_boolean(json_builder_end_array(json), "idle", rf_state_is_idle(state));
  rf_json_boolean(json, "stuck", rf_state_is_stuck(state));
  return TRUE;
}

static void print_graph(const RfState *state) {
  rf_cli_print("locations\n");
  for (guint i = 0; i < state->n_locations; i++) {
    g_autofree char *term = rf_term_to_string(state->model, state->locations[i].term);
    rf_cli_print("  %s: %s\n", state->locations[i].name, term);
  }
  rf_cli_print(state->n_edges > 0 ? "edges\n" : "no edges\n");
  for (guint e = 0; e < state->n_edges; e++)
    rf_cli_print("  %s -- %s\n", state->locations[state->edges[e].a].name,
                 state->locations[state->edges[e].b].name);
}

static void print_reaction(const RfState *state, const RfMove *move) {
  g_autofree char *name = rf_move_name(state, move);
  if (move->kind == RF_MOVE_TAU) {
    rf_cli_print("  %s\n", name);
    return;
  }
  g_autofree char *message = rf_move_message(state, move);
  g_autofree char *receivers = rf_move_list_receivers(state, move);
  rf_cli_print("  %-10s %s %s %s to %s\n", name, name_at(state, rf_move_participants(move)[0]),
               rf_move_is_broadcast(move) ? "broadcasts" : "sends", message,
               *receivers != '\0' ? receivers : "no one");
}

void rf_cli_print_ranges(const RfModel *model, const GPtrArray *symbols) {
  for (guint i = 0; i < symbols->len; i++) {
    g_autofree char *range = rf_range_describe(model, symbols->pdata[i]);
    rf_cli_print("inputs on %s range over %s\n", ((const RfSymbol *)symbols->pdata[i])->name.text,
                 range);
  }
}

static void print_barb(const GArray *barbs, const guint *members, guint n_members) {
  for (guint i = 0; i < n_members; i++) {
    g_autofree char *barb = rf_barb_to_string(&g_array_index(barbs, RfBarb, members[i]));
    rf_cli_print("%s%s", i == 0 ? " {" : ", ", barb);
  }
  rf_cli_print("}");
}

static void print_barbs(const RfState *state) {
  g_autoptr(GArray) barbs = rf_state_barbs(state);
  g_autoptr(GPtrArray) sets = rf_barbs_combine(barbs, LISTED_BARBS);
  rf_cli_print(barbs->len > 0 ? "barbs\n " : "no barbs");
  for (guint i = 0; i < barbs->len; i++)
    print_barb(barbs, &i, 1);
  for (guint i = 0; sets != NULL && i < sets->len; i++)
    print_barb(barbs, &g_array_index((GArray *)sets->pdata[i], guint, 0),
               ((GArray *)sets->pdata[i])->len);
  rf_cli_print(sets != NULL ? "\n" : " (only the single ones are listed)\n");
}

gboolean rf_report_state_text(const RfState *state, GError **error) {
  g_autoptr(GArray) actions = rf_state_actions(state, error);
  if (actions == NULL)
    return FALSE;
  print_graph(state);
  rf_cli_print(state->n_reactions > 0 ? "reactions\n" : "no reactions\n");
  for (guint i = 0; i < state->n_reactions; i++)
    print_reaction(state, &state->reactions[i]);
  rf_cli_print(actions->len > 0 ? "actions\n" : "no actions\n");
  for (guint i = 0; i < actions->len; i++) {
    g_autofree char *name = rf_move_name(state, &g_array_index(actions, RfMove, i));
    rf_cli_print("  %s\n", name);
  }
  g_autoptr(GPtrArray) ranged = ranged_symbols(state, actions);
  rf_cli_print_ranges(state->model, ranged);
  print_barbs(state);
  rf_cli_print("%s", rf_state_is_idle(state)    ? "idle\n"
                     : rf_state_is_stuck(state) ? "stuck\n"
                                                : "");
  return TRUE;
}
