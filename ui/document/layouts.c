/* Where an exploration's cards stand. A state is laid out when it is first drawn, from the one
 * before. */
#include "ui/document/exploration.h"

#include "core/base/error.h"

/* A layout with frames takes tens of milliseconds, so after a longer run of states that were never
 * shown it starts afresh, and does not follow them all. */
enum { MOST_FOLLOWED = 48 };

static RfPictureOptions options_of(const RfExploration *exploration) {
  return (RfPictureOptions){.edges = exploration->setup.edges,
                            .styling = rf_styling_on_screen(exploration->setup.styling)};
}

/* Sets @families, which the result borrows. */
static RfSubject subject_at(const RfExploration *exploration, guint node, GArray **families) {
  const RfHistoryNode *at = rf_history_node(exploration->history, node);
  *families = rf_families_at(exploration->history, node);
  return (RfSubject){at->state, at->step, *families};
}

static RfLayoutKind kind_at(const RfExploration *exploration, guint node) {
  if (exploration->setup.edges == RF_EDGES_ALL)
    return RF_LAYOUT_PLAIN;
  g_autoptr(GArray) families = NULL;
  const RfSubject subject = subject_at(exploration, node, &families);
  g_autoptr(RfFraming) framing = rf_picture_frame(subject, options_of(exploration));
  return framing->n_frames > 0 ? RF_LAYOUT_FRAMED : RF_LAYOUT_PLAIN;
}

static RfPicture *known_picture(const RfExploration *exploration, guint node) {
  RfPicture *const known[] = {exploration->picture, exploration->before};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
    if (known[i] != NULL && known[i]->options.edges == exploration->setup.edges &&
        known[i]->options.styling == options_of(exploration).styling &&
        known[i]->state == rf_history_node(exploration->history, node)->state &&
        known[i]->spots == exploration->spots[rf_picture_layout_kind(known[i])]->pdata[node])
      return rf_picture_ref(known[i]);
  return NULL;
}

static RfPicture *keep_spots(RfExploration *exploration, guint node, RfPicture *picture) {
  rf_exploration_set_spots(exploration, rf_picture_layout_kind(picture), node, picture->spots);
  return picture;
}

static gboolean may_draw(const RfExploration *exploration, guint node, GCancellable *cancellable,
                         GError **error) {
  return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
         rf_picture_can_show(rf_history_node(exploration->history, node)->state, error);
}

/* From the spots of @node, or @afresh, which keeps only their folds. */
static RfPicture *draw_alone(RfExploration *exploration, guint node, const GArray *spots,
                             gboolean afresh, GCancellable *cancellable) {
  g_autoptr(GArray) families = NULL;
  const RfSubject subject = subject_at(exploration, node, &families);
  if (spots != NULL && !afresh)
    return keep_spots(exploration, node,
                      rf_picture_new_at(subject, options_of(exploration), spots));
  g_clear_error(&exploration->trouble);
  return keep_spots(exploration, node,
                    rf_picture_new(subject, options_of(exploration), spots,
                                   exploration->setup.engine, cancellable, &exploration->trouble));
}

/* Adds to @pending the nodes (guint) from @node back to the one that the layout must start at, and
 * returns the picture of that one. */
static RfPicture *draw_start(RfExploration *exploration, guint node, GArray *pending,
                             GCancellable *cancellable, GError **error) {
  for (;; node = rf_history_node(exploration->history, node)->parent) {
    RfPicture *known = known_picture(exploration, node);
    if (known != NULL || !may_draw(exploration, node, cancellable, error))
      return known;
    const RfLayoutKind kind = kind_at(exploration, node);
    const GArray *spots = exploration->spots[kind]->pdata[node];
    /* Version 2 gave λ frames even to a step in which nothing splits. */
    if (spots == NULL && kind == RF_LAYOUT_PLAIN && exploration->setup.edges == RF_EDGES_BUNDLED)
      spots = exploration->spots[RF_LAYOUT_FRAMED]->pdata[node];
    if (spots != NULL || node == 0)
      return draw_alone(exploration, node, spots, FALSE, cancellable);
    if (pending->len == MOST_FOLLOWED && exploration->setup.edges != RF_EDGES_ALL) {
      node = g_array_index(pending, guint, 0);
      g_array_set_size(pending, 0);
      return draw_alone(exploration, node, NULL, TRUE, cancellable);
    }
    g_array_append_val(pending, node);
  }
}

RfPicture *rf_exploration_picture(RfExploration *exploration, guint node, GCancellable *cancellable,
                                  GError **error) {
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(guint));
  RfPicture *picture = draw_start(exploration, node, pending, cancellable, error);
  for (guint i = pending->len; i-- > 0 && picture != NULL;) {
    g_autoptr(RfPicture) before = g_steal_pointer(&picture);
    const guint next = g_array_index(pending, guint, i);
    if (may_draw(exploration, next, cancellable, error))
      picture =
          keep_spots(exploration, next,
                     rf_picture_new_after(before, rf_history_node(exploration->history, next)->step,
                                          cancellable));
  }
  return picture;
}

static void keep_picture(RfPicture **slot, RfPicture *picture) {
  g_clear_pointer(slot, rf_picture_unref);
  *slot = picture;
}

gboolean rf_exploration_draw(RfExploration *exploration, GCancellable *cancellable,
                             GError **error) {
  const guint parent = rf_exploration_now(exploration)->parent;
  g_autoptr(RfPicture) known = known_picture(exploration, exploration->history->current);
  RfPicture *before =
      parent != RF_NONE ? rf_exploration_picture(exploration, parent, cancellable, error) : NULL;
  if (parent != RF_NONE && before == NULL)
    return FALSE;
  keep_picture(&exploration->before, before);
  keep_picture(&exploration->picture,
               known != NULL ? g_steal_pointer(&known)
                             : rf_exploration_picture(exploration, exploration->history->current,
                                                      cancellable, error));
  return exploration->picture != NULL;
}

/* The place on @path from which a map follows the run. */
static guint find_map_start(const RfExploration *exploration, const RfSystem *system,
                            const GArray *path) {
  const guint start = path->len - MIN(path->len, RF_MAP_RUN_STEPS + 1);
  const RfHistoryNode *node =
      rf_history_node(exploration->history, g_array_index(path, guint, start));
  return rf_system_fits_a_map(system) || rf_system_find(system, node->state) == RF_NONE ? 0 : start;
}

RfMap *rf_exploration_map(RfExploration *exploration, RfSystem *system, RfMapStyle style,
                          double shape, GCancellable *cancellable, GError **error) {
  const RfHistory *history = exploration->history;
  g_autoptr(GArray) path = rf_history_path(history, history->current);
  const guint start = find_map_start(exploration, system, path);
  const guint node = g_array_index(path, guint, start);
  g_autoptr(GPtrArray) lead = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) run = g_ptr_array_new();
  for (guint i = 1; i < path->len && i <= start + RF_MAP_RUN_STEPS; i++) {
    RfStep *step = rf_history_node(history, g_array_index(path, guint, i))->step;
    if (i <= start)
      g_ptr_array_add(lead, rf_step_name(step));
    else
      g_ptr_array_add(run, step);
  }
  g_autoptr(RfPicture) picture =
      style == RF_MAP_GRAPHS ? rf_exploration_picture(exploration, node, cancellable, error) : NULL;
  if (style == RF_MAP_GRAPHS && picture == NULL)
    return NULL;
  return rf_map_new(
      system,
      &(RfMapStart){style, shape, rf_history_node(history, node)->state, picture, lead, run},
      cancellable);
}

/* Takes @picture, and has the states after it laid out anew when they are shown. */
static void replace_picture(RfExploration *exploration, RfPicture *picture) {
  const RfHistory *history = exploration->history;
  g_autofree gboolean *follows = g_new0(gboolean, history->nodes->len);
  keep_picture(&exploration->picture, picture);
  follows[history->current] = TRUE;
  for (guint node = history->current + 1; node < history->nodes->len; node++) {
    follows[node] = follows[rf_history_node(history, node)->parent];
    for (RfLayoutKind kind = rf_picture_layout_kind(picture); kind < RF_N_LAYOUTS && follows[node];
         kind++)
      rf_exploration_set_spots(exploration, kind, node, NULL);
  }
}

gboolean rf_exploration_tidy(RfExploration *exploration, GCancellable *cancellable,
                             GError **error) {
  const guint node = exploration->history->current;
  if (!may_draw(exploration, node, cancellable, error))
    return FALSE;
  replace_picture(exploration,
                  draw_alone(exploration, node,
                             exploration->spots[kind_at(exploration, node)]->pdata[node], TRUE,
                             cancellable));
  return TRUE;
}

void rf_exploration_fold(RfExploration *exploration, guint node, gboolean folded,
                         GCancellable *cancellable) {
  replace_picture(exploration, keep_spots(exploration, exploration->history->current,
                                          rf_picture_new_folded(exploration->picture, node, folded,
                                                                cancellable)));
}

static void pin_card(RfExploration *exploration, RfLayoutKind kind, guint location,
                     RfPoint centre) {
  const RfHistory *history = exploration->history;
  guint top = history->current;
  for (const RfHistoryNode *at;
       (at = rf_history_node(history, top))->step != NULL &&
       rf_step_count_residuals(at->step, at->step->residual[location]) == 1;) {
    location = at->step->residual[location];
    top = at->parent;
  }
  /* By node: the card's location there, plus one. */
  g_autofree guint *card = g_new0(guint, history->nodes->len);
  card[top] = location + 1;
  for (guint node = top; node < history->nodes->len; node++) {
    const RfHistoryNode *at = rf_history_node(history, node);
    if (node != top && card[at->parent] != 0 &&
        rf_step_count_residuals(at->step, card[at->parent] - 1) == 1)
      card[node] = at->step->first[card[at->parent] - 1] + 1;
    const GArray *old = exploration->spots[kind]->pdata[node];
    if (card[node] == 0 || old == NULL || g_array_index(old, RfSpot, card[node] - 1).fold != 0)
      continue;
    g_autoptr(GArray) spots = g_array_copy(exploration->spots[kind]->pdata[node]);
    g_array_index(spots, RfSpot, card[node] - 1) = (RfSpot){centre, TRUE};
    rf_exploration_set_spots(exploration, kind, node, spots);
  }
}

/* Moves with a frame the ancestors of its locations, in the states before. */
static void shift_ancestors(RfExploration *exploration, guint frame, RfPoint offset) {
  const RfFraming *framing = exploration->picture->framing;
  g_autofree gboolean *moved = g_new0(gboolean, framing->n_locations);
  for (guint i = framing->nodes[frame].first; i < framing->nodes[frame].end; i++)
    moved[framing->locations[i]] = TRUE;
  for (const RfHistoryNode *at = rf_exploration_now(exploration); at->step != NULL;
       at = rf_history_node(exploration->history, at->parent)) {
    GArray *old = exploration->spots[RF_LAYOUT_FRAMED]->pdata[at->parent];
    if (old == NULL)
      return;
    g_autoptr(GArray) spots = g_array_copy(old);
    /* A parent stands no later than its first child, so this may go on in place. */
    for (guint p = 0; p < spots->len; p++) {
      RfSpot *spot = &g_array_index(spots, RfSpot, p);
      moved[p] = moved[at->step->first[p]] && moved[at->step->first[p + 1] - 1];
      spot->centre = moved[p] ? rf_point_add(spot->centre, offset) : spot->centre;
    }
    rf_exploration_set_spots(exploration, RF_LAYOUT_FRAMED, at->parent, spots);
  }
}

void rf_exploration_pin(RfExploration *exploration, guint node, RfPoint centre) {
  const RfPicture *picture = exploration->picture;
  RfPicture *dragged = rf_picture_new_dragged(picture, node, centre, TRUE);
  if (node < picture->framing->n_locations) {
    pin_card(exploration, rf_picture_layout_kind(picture), node, centre);
    keep_picture(&exploration->picture, dragged);
  } else {
    shift_ancestors(exploration, node, rf_point_sub(centre, picture->boxes[node].centre));
    replace_picture(exploration, dragged);
  }
  keep_spots(exploration, exploration->history->current, dragged);
}
