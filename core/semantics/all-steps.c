/* Lists every step of a state, by the simulator's own rules. */
#include "core/base/error.h"
#include "core/semantics/step.h"

typedef struct {
  RfState *state;
  const GArray *actions;
  guint most_actions;
  guint limit;
  GArray *chosen;
  GPtrArray *steps;
} Listing;

static gboolean add_step(Listing *listing, const RfMove *moves, guint n_moves, GError **error) {
  if (listing->steps->len == listing->limit)
    return rf_refuse(error, rf_too_many_moves((int)listing->limit));
  RfStep *step = rf_step_new(listing->state, moves, n_moves, error);
  if (step != NULL)
    g_ptr_array_add(listing->steps, step);
  return step != NULL;
}

/* The multi-labelled transitions (Com2) with only visible labels, which are the challenges of
 * Weak Bisimulation: each extension of `chosen` by the actions from @from on. */
static gboolean add_visible(Listing *listing, guint from, GError **error) {
  GArray *chosen = listing->chosen;
  g_autoptr(RfMoveSet) set = rf_move_set_new(listing->state);
  for (guint i = 0; i < chosen->len; i++)
    rf_move_set_add(set, &g_array_index(chosen, RfMove, i), NULL);
  for (guint i = from; i < listing->actions->len && chosen->len < listing->most_actions; i++) {
    if (!rf_move_set_admits(set, &g_array_index(listing->actions, RfMove, i), NULL))
      continue;
    g_array_append_val(chosen, g_array_index(listing->actions, RfMove, i));
    if (!add_step(listing, &g_array_index(chosen, RfMove, 0), chosen->len, error) ||
        !add_visible(listing, i + 1, error))
      return FALSE;
    g_array_set_size(chosen, chosen->len - 1);
  }
  return TRUE;
}

GPtrArray *rf_state_steps(RfState *state, RfMoves moves, guint limit, GError **error) {
  g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)rf_step_unref);
  g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(RfMove));
  g_autoptr(GArray) actions =
      moves != RF_MOVES_REACTIONS ? rf_state_actions(state, error) : g_array_copy(chosen);
  Listing listing = {state, actions, moves == RF_MOVES_STEPS ? G_MAXUINT : 1, limit, chosen, steps};
  for (guint i = 0; actions != NULL && i < state->n_reactions; i++)
    if (!add_step(&listing, &state->reactions[i], 1, error))
      return NULL;
  return actions != NULL && add_visible(&listing, 0, error) ? g_steal_pointer(&steps) : NULL;
}
