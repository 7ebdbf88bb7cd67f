#include "core/lts/system-text.h"

#include "core/base/quoting.h"

/* printf would take most of the time of writing a large space. */
static void append_number(GString *out, guint number) {
  char digits[sizeof "4294967295"];
  gsize at = sizeof digits;
  do
    digits[--at] = (char)('0' + number % 10);
  while ((number /= 10) > 0);
  g_string_append_len(out, digits + at, (gssize)(sizeof digits - at));
}

/* With its quotes, and the commas round it. mCRL2 ends a label at its first quote and has no
 * escapes, so one inside is written as \u0022, and so is a backslash that would start an escape. */
static char *aut_label(const char *text, gboolean ascii) {
  GString *label = g_string_new(", \"");
  for (; *text != '\0'; text = g_utf8_next_char(text)) {
    const gunichar c = g_utf8_get_char(text);
    if (c == '"' || (c == '\\' && g_ascii_tolower(text[1]) == 'u') || (ascii && c >= 0x80))
      g_string_append_printf(label, c > 0xffff ? "\\U%08X" : "\\u%04X", c);
    else
      g_string_append_unichar(label, c);
  }
  g_string_append(label, "\", ");
  return g_string_free(label, FALSE);
}

GBytes *rf_system_to_aut(const RfSystem *system, const char *silent) {
  g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < system->space->labels->len; i++)
    g_ptr_array_add(labels, aut_label(i == RF_TAU ? silent : rf_space_label(system->space, i)->text,
                                      g_str_equal(silent, "i")));
  guint n_numbers = 0;
  for (guint state = 0; state < system->n_expanded; state++)
    n_numbers = MAX(n_numbers, rf_system_shown_number(system, state) + 1);
  GString *out = g_string_new(NULL);
  g_string_printf(out, "des (%u, %" G_GUINT64_FORMAT ", %u)\n", rf_system_shown_number(system, 0),
                  system->counts.transitions, n_numbers);
  for (guint state = 0; state < system->n_expanded; state++) {
    RF_EACH_TRANSITION (next, system, state) {
      g_string_append_c(out, '(');
      append_number(out, rf_system_shown_number(system, state));
      g_string_append(out, labels->pdata[next->label]);
      append_number(out, rf_system_shown_number(system, next->target));
      g_string_append(out, ")\n");
    }
  }
  return g_string_free_to_bytes(out);
}

gboolean rf_system_needs_silent_named(const RfSystem *system) {
  gboolean has_i = FALSE;
  for (gsize i = 0; i < system->starts[system->n_expanded]; i++) {
    const char *text = rf_space_label(system->space, system->transitions[i].label)->text;
    if (g_str_equal(text, "tau"))
      return FALSE;
    has_i |= g_str_equal(text, "i");
  }
  return has_i;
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
  g_string_append_printf(out, "  %u%s%s;\n", rf_system_shown_number(system, state),
                         state == 0 ? " [penwidth=2.5]" : "", dot_style(system, state));
  for (gsize i = 0; i < count; i++) {
    if (shown != NULL && !g_hash_table_contains(shown, GUINT_TO_POINTER(next[i].target)))
      continue;
    g_string_append_printf(out, "  %u -> %u [label=", rf_system_shown_number(system, state),
                           rf_system_shown_number(system, next[i].target));
    rf_append_dot_string(out, rf_space_label(system->space, next[i].label)->text);
    g_string_append(out, "];\n");
  }
}

GBytes *rf_system_to_dot(const RfSystem *system, const GArray *states) {
  GString *out = g_string_new("digraph states {\n  node [shape=circle];\n");
  g_autoptr(GHashTable) shown = states != NULL ? g_hash_table_new(NULL, NULL) : NULL;
  const guint n = states != NULL ? states->len : (guint)system->counts.states;
  const gboolean complete = rf_space_is_complete(system->space);
  for (guint i = 0; states != NULL && i < n; i++)
    g_hash_table_add(shown, GUINT_TO_POINTER(g_array_index(states, guint, i)));
  if (n < system->counts.states || !complete)
    g_string_append_printf(out, "  label=\"%u of %s%u state%s\";\n", n, complete ? "" : "at least ",
                           (guint)system->counts.states, system->counts.states == 1 ? "" : "s");
  for (guint i = 0; i < n; i++)
    append_dot_state(out, system, states != NULL ? g_array_index(states, guint, i) : i, shown);
  g_string_append(out, "}\n");
  return g_string_free_to_bytes(out);
}
