#include "core/semantics/barbs.h"

static void barb_clear(gpointer barb) {
  g_array_unref(((RfBarb *)barb)->locations);
}

static gint compare_barbs(gconstpointer left, gconstpointer right) {
  const RfBarb *a = left;
  const RfBarb *b = right;
  const gint order = g_strcmp0(a->symbol->name.text, b->symbol->name.text);
  return order != 0 ? order : a->output - b->output;
}

static void note_offer(GArray *barbs, GHashTable *places, const RfProc *prefix, guint location) {
  const gboolean output = prefix->kind == RF_PROC_OUTPUT;
  gpointer key = GUINT_TO_POINTER(2 * prefix->symbol->index + (output ? 1 : 0));
  guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, key));
  if (place == 0) {
    const RfBarb barb = {prefix->symbol, output, g_array_new(FALSE, FALSE, sizeof(guint))};
    place = g_array_append_val(barbs, barb)->len;
    g_hash_table_insert(places, key, GUINT_TO_POINTER(place));
  }
  GArray *locations = g_array_index(barbs, RfBarb, place - 1).locations;
  if (locations->len == 0 || g_array_index(locations, guint, locations->len - 1) != location)
    g_array_append_val(locations, location);
}

GArray *rf_barbs_new(void) {
  GArray *barbs = g_array_new(FALSE, FALSE, sizeof(RfBarb));
  g_array_set_clear_func(barbs, barb_clear);
  return barbs;
}

/* Barb for Recursive Canonical Guarded Sum, P(p)↓f, at each location and for each unrestricted
 * f. */
GArray *rf_state_barbs(const RfState *state) {
  GArray *barbs = rf_barbs_new();
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
  for (RfPort port = {0, 0}; port.location < state->n_locations; port.location++)
    for (port.offer = 0; port.offer < state->locations[port.location].sum->n_offers; port.offer++)
      if (rf_state_port_is_public(state, port))
        note_offer(barbs, places, rf_state_offer(state, port)->prefix, port.location);
  g_array_sort(barbs, compare_barbs);
  return barbs;
}

typedef struct {
  const GArray *barbs;
  const guint *chosen;
  guint n_chosen;
  guint *witnesses;    /* by member; RF_NONE while it has none */
  GHashTable *holders; /* a location -> the member that it stands for, from 1 */
} Matching;

/* Gives @location to @member, whose own goes to the member that reached it, and so on. */
static void shift_along(Matching *matching, const guint *reached_from, guint member,
                        guint location) {
  for (; member != RF_NONE; member = reached_from[member]) {
    const guint released = matching->witnesses[member];
    matching->witnesses[member] = location;
    g_hash_table_insert(matching->holders, GUINT_TO_POINTER(location),
                        GUINT_TO_POINTER(member + 1));
    location = released;
  }
}

/* Searches breadth first for an augmenting path from @start. */
static gboolean augment(Matching *matching, guint start) {
  g_autofree guint *reached_from = g_new(guint, matching->n_chosen);
  g_autofree guint *queue = g_new(guint, matching->n_chosen);
  g_autofree gboolean *queued = g_new0(gboolean, matching->n_chosen);
  guint length = 1;
  queue[0] = start;
  reached_from[start] = RF_NONE;
  for (guint next = 0; next < length; next++) {
    const guint member = queue[next];
    const GArray *locations =
        g_array_index(matching->barbs, RfBarb, matching->chosen[member]).locations;
    for (guint i = 0; i < locations->len; i++) {
      const guint location = g_array_index(locations, guint, i);
      const guint holder =
          GPOINTER_TO_UINT(g_hash_table_lookup(matching->holders, GUINT_TO_POINTER(location)));
      if (holder == 0) {
        shift_along(matching, reached_from, member, location);
        return TRUE;
      }
      if (!queued[holder - 1]) {
        queued[holder - 1] = TRUE;
        reached_from[holder - 1] = member;
        queue[length++] = holder - 1;
      }
    }
  }
  return FALSE;
}

/* Barb for Canonical Process, Q↓B. Its distinct locations are a bipartite matching that covers
 * B. */
gboolean rf_barbs_match(const GArray *barbs, const guint *chosen, guint n_chosen,
                        guint *witnesses) {
  g_autofree guint *own = witnesses == NULL ? g_new(guint, n_chosen) : NULL;
  g_autoptr(GHashTable) holders = g_hash_table_new(NULL, NULL);
  Matching matching = {barbs, chosen, n_chosen, witnesses != NULL ? witnesses : own, holders};
  for (guint i = 0; i < n_chosen; i++) {
    matching.witnesses[i] = RF_NONE;
    if (!augment(&matching, i))
      return FALSE;
  }
  return TRUE;
}

GPtrArray *rf_barbs_combine(const GArray *barbs, guint limit) {
  if (barbs->len > limit)
    return NULL;
  g_autoptr(GPtrArray) sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (guint i = 0; i < barbs->len; i++)
    g_ptr_array_add(sets, g_array_append_val(g_array_new(FALSE, FALSE, sizeof(guint)), i));
  /* Every subset of a barb is one, so each is found by extending a smaller one. */
  for (guint next = 0; next < sets->len; next++) {
    GArray *smaller = sets->pdata[next];
    for (guint i = g_array_index(smaller, guint, smaller->len - 1) + 1; i < barbs->len; i++) {
      g_autoptr(GArray) larger = g_array_append_val(g_array_copy(smaller), i);
      if (rf_barbs_match(barbs, &g_array_index(larger, guint, 0), larger->len, NULL))
        g_ptr_array_add(sets, g_steal_pointer(&larger));
      if (sets->len - barbs->len > limit)
        return NULL;
    }
  }
  if (barbs->len > 0)
    g_ptr_array_remove_range(sets, 0, barbs->len);
  return g_steal_pointer(&sets);
}

char *rf_barb_to_string(const RfBarb *barb) {
  return g_strconcat(barb->output ? "'" : "", barb->symbol->name.text, NULL);
}
