/* After an edit: the old runs, repeated on the new model, with locations matched by name. */
#include "ui/document/exploration.h"

/* More new cards than this are laid out afresh. */
enum { MOST_ADDED = 12 };

/* By location of @state: its namesake in @old, or RF_NONE. */
static guint *match_names(const RfState *state, const RfState *old) {
  g_autoptr(GHashTable) indices = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < old->n_locations; i++)
    g_hash_table_insert(indices, (gpointer)old->locations[i].name, GUINT_TO_POINTER(i + 1));
  guint *namesakes = g_new0(guint, state->n_locations);
  for (guint i = 0; i < state->n_locations; i++)
    namesakes[i] = GPOINTER_TO_UINT(g_hash_table_lookup(indices, state->locations[i].name)) - 1;
  return namesakes;
}

static guint count_kept_edges(const RfState *state, const RfState *old, const guint *namesakes) {
  guint kept = 0;
  for (const RfEdge *edge = state->edges; edge < state->edges + state->n_edges; edge++)
    if (namesakes[edge->a] != RF_NONE && namesakes[edge->b] != RF_NONE &&
        rf_state_find_edge(old, namesakes[edge->a], namesakes[edge->b]) != RF_NONE)
      kept++;
  return kept;
}

/* The old places suit the same graph and, in a first state, one that has only gained or only lost
 * parts. A graph that was rewired is better laid out afresh, unless the user has arranged it. */
static void keep_spots(RfExploration *exploration, RfLayoutKind kind, guint node,
                       const RfState *old, const GArray *old_spots) {
  const RfHistoryNode *at = rf_history_node(exploration->history, node);
  const RfState *state = at->state;
  g_autofree guint *namesakes = match_names(state, old);
  g_autoptr(GArray) spots =
      g_array_set_size(g_array_new(FALSE, TRUE, sizeof(RfSpot)), state->n_locations);
  g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean arranged = FALSE;
  for (guint i = 0; i < state->n_locations; i++) {
    if (namesakes[i] == RF_NONE)
      g_array_append_val(added, i);
    else
      g_array_index(spots, RfSpot, i) = g_array_index(old_spots, RfSpot, namesakes[i]);
    arranged |= g_array_index(spots, RfSpot, i).pinned;
  }
  const guint kept = state->n_locations - added->len;
  const guint kept_edges = count_kept_edges(state, old, namesakes);
  const gboolean gained = added->len > 0 || kept_edges < state->n_edges;
  const gboolean lost = kept < old->n_locations || kept_edges < old->n_edges;
  /* Other edges make other frames, which the old places may not suit. */
  const gboolean extends = node == 0 && (arranged || kind == RF_LAYOUT_PLAIN);
  if (added->len == 0 && ((!gained && !lost) || (extends && (arranged || !gained || !lost)))) {
    rf_exploration_set_spots(exploration, kind, node, spots);
  } else if (extends && (arranged || !lost) && added->len <= MIN(kept, MOST_ADDED) &&
             rf_picture_can_show(state, NULL)) {
    g_autoptr(GArray) families = rf_families_none();
    const RfPictureOptions options = {kind == RF_LAYOUT_PLAIN ? RF_EDGES_ALL : RF_EDGES_BUNDLED,
                                      .styling = rf_styling_on_screen(exploration->setup.styling)};
    g_autoptr(RfPicture) picture =
        rf_picture_new_extended((RfSubject){at->state, NULL, families}, options, spots, added);
    rf_exploration_set_spots(exploration, kind, node, picture->spots);
  }
}

static gboolean is_laid_out(const RfExploration *exploration, guint node) {
  return exploration->spots[RF_LAYOUT_PLAIN]->pdata[node] != NULL ||
         exploration->spots[RF_LAYOUT_FRAMED]->pdata[node] != NULL;
}

/* The node that repeats @step from @parent, or RF_NONE. */
static guint repeat(RfExploration *exploration, guint parent, const RfStep *step) {
  RfState *state = rf_history_node(exploration->history, parent)->state;
  g_autofree char *names = rf_step_name(step);
  g_autoptr(RfStep) repeated = rf_step_new_named(state, names, NULL);
  if (repeated == NULL || !rf_picture_can_show(repeated->after, NULL))
    return RF_NONE;
  const guint known =
      rf_history_find(exploration->history, parent, repeated->moves, repeated->n_moves);
  return known != RF_NONE ? known : rf_exploration_add(exploration, parent, repeated);
}

guint rf_exploration_replay(RfExploration *exploration, const RfExploration *old,
                            GCancellable *cancellable) {
  const RfHistory *history = old->history;
  g_autofree guint *repeats = g_new0(guint, history->nodes->len);
  for (guint node = 0; node < history->nodes->len; node++) {
    const RfHistoryNode *at = rf_history_node(history, node);
    const guint parent = node > 0 ? repeats[at->parent] : RF_NONE;
    if (node > 0)
      repeats[node] = parent == RF_NONE || g_cancellable_is_cancelled(cancellable)
                          ? RF_NONE
                          : repeat(exploration, parent, at->step);
    if (repeats[node] == RF_NONE)
      continue;
    if (node > 0 && rf_history_node(history, at->parent)->forward == node)
      g_array_index(exploration->history->nodes, RfHistoryNode, parent).forward = repeats[node];
    const gboolean follows =
        node == 0 || is_laid_out(exploration, parent) || !is_laid_out(old, at->parent);
    for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS && follows; kind++)
      if (old->spots[kind]->pdata[node] != NULL)
        keep_spots(exploration, kind, repeats[node], at->state, old->spots[kind]->pdata[node]);
  }
  guint reached = history->current;
  while (repeats[reached] == RF_NONE)
    reached = rf_history_node(history, reached)->parent;
  rf_history_go(exploration->history, repeats[reached]);
  return rf_exploration_now(old)->depth - rf_history_node(history, reached)->depth;
}
