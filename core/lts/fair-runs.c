/* A fair run takes every transition that it could take infinitely often. So it ends up in a part of
 * the system that is strongly connected and that no transition leaves, and goes all round that. */
#include "core/lts/runs.h"

/* Each transition of the loop costs a search. */
enum { MOST_TOURED = 2000 };

/* By state: 1 in such a part, and else 0. Sets @parts to its strongly connected component. */
static guint *find_closed_parts(const RfLts *lts, guint *parts) {
  const gsize n_transitions = lts->starts[lts->n_states];
  g_autofree RfTransition *silent = g_new(RfTransition, n_transitions + 1);
  for (gsize i = 0; i < n_transitions; i++)
    silent[i] = (RfTransition){RF_TAU, lts->transitions[i].target};
  const guint n_parts = rf_lts_find_cycles(&(RfLts){lts->n_states, lts->starts, silent}, parts);
  g_autofree gboolean *is_left = g_new0(gboolean, n_parts + 1);
  guint *closed = g_new(guint, lts->n_states);
  for (guint state = 0; state < lts->n_states; state++) {
    is_left[parts[state]] |= rf_lts_is_open(lts, state);
    RF_EACH_TRANSITION (next, lts, state)
      is_left[parts[state]] |= parts[next->target] != parts[state];
  }
  for (guint state = 0; state < lts->n_states; state++)
    closed[state] = !is_left[parts[state]];
  return closed;
}

static guint end_of(const GArray *run, guint start) {
  return run->len > 0 ? g_array_index(run, RfTransition, run->len - 1).target : start;
}

/* Extends @run, which began at @start, to @target; see rf_space_find_run() for @classes. */
static gboolean extend(const RfLts *lts, GArray *run, guint start, guint target,
                       const guint *classes) {
  const guint from = end_of(run, start);
  if ((classes != NULL ? classes[from] : from) == target)
    return TRUE;
  g_autoptr(GArray) way = rf_space_find_run(lts->spaces[0], from, target, classes, FALSE);
  if (way != NULL)
    g_array_append_vals(run, way->data, way->len);
  return way != NULL;
}

static gboolean has_taken(const GArray *loop, guint home, guint state, const RfTransition *wanted) {
  for (guint i = 0, from = home; i < loop->len; i++) {
    const RfTransition *taken = &g_array_index(loop, RfTransition, i);
    if (from == state && taken->label == wanted->label && taken->target == wanted->target)
      return TRUE;
    from = taken->target;
  }
  return FALSE;
}

gboolean rf_lts_make_fair(const RfLts *lts, GArray *run, GArray *loop) {
  g_autofree guint *parts = g_new(guint, lts->n_states);
  g_autofree guint *closed = find_closed_parts(lts, parts);
  g_autoptr(GArray) lead = g_array_copy(run);
  if (!extend(lts, lead, 0, 1, closed))
    return FALSE;
  const guint home = end_of(lead, 0);
  gsize size = 0;
  for (guint state = 0; state < lts->n_states; state++)
    size += parts[state] == parts[home] ? lts->starts[state + 1] - lts->starts[state] : 0;
  if (size > MOST_TOURED)
    return FALSE;
  g_array_append_vals(g_array_set_size(run, 0), lead->data, lead->len);
  g_array_set_size(loop, 0);
  for (guint state = 0; state < lts->n_states; state++)
    RF_EACH_TRANSITION (next, lts, state)
      if (parts[state] == parts[home] && !has_taken(loop, home, state, next) &&
          extend(lts, loop, home, state, NULL))
        g_array_append_val(loop, *next);
  return extend(lts, loop, home, home, NULL);
}
