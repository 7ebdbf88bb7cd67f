#include "core/lts/system-text.h"

/* printf would take most of the time of writing a large space. */
static void append_number(GString *out, guint number) {
  char digits[sizeof "4294967295"];
  gsize at = sizeof digits;
  do
    digits[--at] = (char)('0' + number % 10);
  while ((number /= 10) > 0);
  g_string_append_len(out, digits + at, (gssize)(sizeof digits - at));
}

GBytes *rf_system_to_aut(const RfSystem *system, const char *silent) {
  GString *out = g_string_new(NULL);
  g_string_printf(out, "des (0, %" G_GUINT64_FORMAT ", %" G_GUINT64_FORMAT ")\n",
                  system->counts.transitions, system->counts.states);
  for (guint state = 0; state < system->n_expanded; state++) {
    RF_EACH_TRANSITION (next, system, state) {
      g_string_append_c(out, '(');
      append_number(out, state);
      g_string_append(out, ", \"");
      g_string_append(
          out, next->label == RF_TAU ? silent : rf_space_label(system->space, next->label)->text);
      g_string_append(out, "\", ");
      append_number(out, next->target);
      g_string_append(out, ")\n");
    }
  }
  return g_string_free_to_bytes(out);
}

/* Only a state that waits for ever is red. The class is the paper's notion, for scripts. */
static const char *dot_style(const RfSystem *system, guint state) {
  if (rf_system_reaches(system, state, RF_GOAL_IDLE))
    return " [shape=doublecircle, color=\"#1a7f4b\", class=\"idle\"]";
  if (rf_system_reaches(system, state, RF_GOAL_BLOCKED))
    return " [shape=square, color=\"#c01c28\", class=\"stuck\"]";
  if (rf_system_reaches(system, state, RF_GOAL_DEADLOCK))
    return " [shape=square, class=\"stuck\"]";
  return rf_system_reaches(system, state, RF_GOAL_STUCK) ? " [class=\"stuck\"]" : "";
}

static void append_dot_state(GString *out, const RfSystem *system, guint state, GHashTable *shown) {
  gsize count = 0;
  const RfTransition *next = rf_system_transitions(system, state, &count);
  g_string_append_printf(out, "  %u%s%s;\n", state, state == 0 ? " [penwidth=2.5]" : "",
                         dot_style(system, state));
  for (gsize i = 0; i < count; i++)
    if (shown == NULL || g_hash_table_contains(shown, GUINT_TO_POINTER(next[i].target)))
      g_string_append_printf(out, "  %u -> %u [label=\"%s\"];\n", state, next[i].target,
                             rf_space_label(system->space, next[i].label)->text);
}

GBytes *rf_system_to_dot(const RfSystem *system, const GArray *states) {
  GString *out = g_string_new("digraph states {\n  node [shape=circle];\n");
  g_autoptr(GHashTable) shown = states != NULL ? g_hash_table_new(NULL, NULL) : NULL;
  const guint n = states != NULL ? states->len : (guint)system->counts.states;
  const gboolean complete = rf_space_is_complete(system->space);
  for (guint i = 0; states != NULL && i < n; i++)
    g_hash_table_add(shown, GUINT_TO_POINTER(g_array_index(states, guint, i)));
  if (n < system->counts.states || !complete)
    g_string_append_printf(out, "  label=\"%u of %s%u states\";\n", n, complete ? "" : "at least ",
                           (guint)system->counts.states);
  for (guint i = 0; i < n; i++)
    append_dot_state(out, system, states != NULL ? g_array_index(states, guint, i) : i, shown);
  g_string_append(out, "}\n");
  return g_string_free_to_bytes(out);
}
