/* State spaces and barbs as text. */
#include "core/base/error.h"
#include "core/explore/space.h"
#include "core/syntax/lexer.h"

/* printf would take most of the time of writing a large space. */
static void append_number(GString *out, guint number) {
  char digits[sizeof "4294967295"];
  gsize at = sizeof digits;
  do
    digits[--at] = (char)('0' + number % 10);
  while ((number /= 10) > 0);
  g_string_append_len(out, digits + at, (gssize)(sizeof digits - at));
}

/* Labels are made of names, numbers and brackets, so neither format needs escapes. */
GBytes *rf_space_to_aut(const RfSpace *space) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, "des (0, %" G_GUINT64_FORMAT ", %" G_GUINT64_FORMAT ")\n",
                  space->counts.transitions, space->counts.states);
  for (guint state = 0; state < space->n_expanded; state++) {
    for (gsize i = space->starts[state]; i < space->starts[state + 1]; i++) {
      append_number(g_string_append_c(out, '('), state);
      g_string_append(g_string_append(out, ", \""),
                      rf_space_label(space, space->transitions[i].label)->text);
      append_number(g_string_append(out, "\", "), space->transitions[i].target);
      g_string_append(out, ")\n");
    }
  }
  return g_string_free_to_bytes(out);
}

static const char *dot_style(guint goals) {
  if (goals & 1 << RF_GOAL_IDLE)
    return " [shape=doublecircle, color=\"#1a7f4b\", class=\"idle\"]";
  return goals & 1 << RF_GOAL_STUCK ? " [shape=square, color=\"#c01c28\", class=\"stuck\"]" : "";
}

static void append_dot_state(GString *out, const RfSpace *space, guint state, GHashTable *shown) {
  const guint goals = state < space->n_expanded ? space->goals[state] : 0;
  g_string_append_printf(out, "  %u%s%s;\n", state, state == 0 ? " [penwidth=2.5]" : "",
                         dot_style(goals));
  for (gsize i = space->starts[MIN(state, space->n_expanded)];
       i < space->starts[MIN(state + 1, space->n_expanded)]; i++)
    if (shown == NULL ||
        g_hash_table_contains(shown, GUINT_TO_POINTER(space->transitions[i].target)))
      g_string_append_printf(out, "  %u -> %u [label=\"%s\"];\n", state,
                             space->transitions[i].target,
                             rf_space_label(space, space->transitions[i].label)->text);
}

GBytes *rf_space_part_to_dot(const RfSpace *space, const GArray *states) {
  GString *out = g_string_new("digraph states {\n  node [shape=circle];\n");
  g_autoptr(GHashTable) shown = states != NULL ? g_hash_table_new(NULL, NULL) : NULL;
  const guint n = states != NULL ? states->len : (guint)space->counts.states;
  for (guint i = 0; states != NULL && i < n; i++)
    g_hash_table_add(shown, GUINT_TO_POINTER(g_array_index(states, guint, i)));
  if (n < space->counts.states || !rf_space_is_complete(space))
    g_string_append_printf(out, "  label=\"%u of %s%u states\";\n", n,
                           rf_space_is_complete(space) ? "" : "at least ",
                           (guint)space->counts.states);
  for (guint i = 0; i < n; i++)
    append_dot_state(out, space, states != NULL ? g_array_index(states, guint, i) : i, shown);
  return g_string_free_to_bytes(g_string_append(out, "}\n"));
}

GBytes *rf_space_to_dot(const RfSpace *space) {
  return rf_space_part_to_dot(space, NULL);
}

GArray *rf_barb_parse(const RfModel *model, const char *text, GError **error) {
  g_autoptr(RfSource) source = rf_source_from_text("<barb>", text, error);
  if (source == NULL)
    return NULL;
  g_autoptr(GArray) tokens = rf_tokenize(source, model->store);
  g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  gboolean output = FALSE;
  for (const RfToken *token = &g_array_index(tokens, RfToken, 0);
       token->kind != RF_TOKEN_END || output || codes->len == 0; token++) {
    if (token->kind == RF_TOKEN_RESERVED && !output && strstr("{,}'", token->text) != NULL) {
      output = *token->text == '\'';
      continue;
    }
    const RfSymbol *symbol =
        g_hash_table_lookup(model->symbol_by_name, token->bare != NULL ? token->bare : token->text);
    if (symbol == NULL)
      return rf_fail(
          error,
          rf_error_hint(rf_error_new(RF_ERROR_INPUT, (RfSpan){source, token->start, token->end},
                                     _("expected a symbol of this model")),
                        _("a barb is a list of symbols without values, such as f, 'g")));
    const guint code = rf_barb_code(symbol, output || token->bare != NULL);
    if (g_hash_table_add(seen, GUINT_TO_POINTER(code)))
      g_array_append_val(codes, code);
    output = FALSE;
  }
  return g_steal_pointer(&codes);
}
