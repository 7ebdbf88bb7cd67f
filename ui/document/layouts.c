/* Where a story's cards stand. A state is laid out when it is first drawn, from the one before. */
#include "ui/document/exploration.h"

#include "core/base/error.h"

/* A layout with frames takes tens of milliseconds, so after a longer run of states that were never
 * shown it starts afresh, and does not follow them all. */
enum { MOST_FOLLOWED = 48 };

static RfPictureOptions options_of(const RfStory *story) {
  return (RfPictureOptions){.edges = story->setup.edges};
}

/* Sets @families, which the result borrows. */
static RfSubject subject_at(const RfStory *story, guint node, GArray **families) {
  const RfHistoryNode *at = rf_history_node(story->history, node);
  *families = rf_families_at(story->history, node);
  return (RfSubject){at->state, at->step, *families};
}

static RfLayoutKind kind_at(const RfStory *story, guint node) {
  if (story->setup.edges == RF_EDGES_ALL)
    return RF_LAYOUT_PLAIN;
  g_autoptr(GArray) families = NULL;
  const RfSubject subject = subject_at(story, node, &families);
  g_autoptr(RfFraming) framing = rf_framing_new(&subject, story->setup.edges, FALSE);
  return framing->n_frames > 0 ? RF_LAYOUT_FRAMED : RF_LAYOUT_PLAIN;
}

static RfPicture *known_picture(const RfStory *story, guint node) {
  RfPicture *const known[] = {story->picture, story->before};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
    if (known[i] != NULL && known[i]->options.edges == story->setup.edges &&
        known[i]->state == rf_history_node(story->history, node)->state &&
        known[i]->spots == story->spots[rf_picture_layout_kind(known[i])]->pdata[node])
      return rf_picture_ref(known[i]);
  return NULL;
}

static RfPicture *keep_spots(RfStory *story, guint node, RfPicture *picture) {
  rf_story_set_spots(story, rf_picture_layout_kind(picture), node, picture->spots);
  return picture;
}

static gboolean may_draw(const RfStory *story, guint node, GCancellable *cancellable,
                         GError **error) {
  return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
         rf_picture_can_show(rf_history_node(story->history, node)->state, error);
}

/* From the spots of @node, or @afresh, which keeps only their folds. */
static RfPicture *draw_alone(RfStory *story, guint node, const GArray *spots, gboolean afresh,
                             GCancellable *cancellable) {
  g_autoptr(GArray) families = NULL;
  const RfSubject subject = subject_at(story, node, &families);
  if (spots != NULL && !afresh)
    return keep_spots(story, node, rf_picture_new_at(subject, options_of(story), spots));
  g_clear_error(&story->trouble);
  return keep_spots(story, node,
                    rf_picture_new(subject, options_of(story), spots, story->setup.engine,
                                   cancellable, &story->trouble));
}

/* Adds to @pending the nodes (guint) from @node back to the one that the layout must start at, and
 * returns the picture of that one. */
static RfPicture *draw_start(RfStory *story, guint node, GArray *pending, GCancellable *cancellable,
                             GError **error) {
  for (;; node = rf_history_node(story->history, node)->parent) {
    RfPicture *known = known_picture(story, node);
    if (known != NULL || !may_draw(story, node, cancellable, error))
      return known;
    const RfLayoutKind kind = kind_at(story, node);
    const GArray *spots = story->spots[kind]->pdata[node];
    if (spots != NULL || node == 0)
      return draw_alone(story, node, spots, FALSE, cancellable);
    if (pending->len == MOST_FOLLOWED && story->setup.edges != RF_EDGES_ALL) {
      node = g_array_index(pending, guint, 0);
      g_array_set_size(pending, 0);
      return draw_alone(story, node, NULL, TRUE, cancellable);
    }
    g_array_append_val(pending, node);
  }
}

RfPicture *rf_story_picture(RfStory *story, guint node, GCancellable *cancellable, GError **error) {
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(guint));
  RfPicture *picture = draw_start(story, node, pending, cancellable, error);
  for (guint i = pending->len; i-- > 0 && picture != NULL;) {
    g_autoptr(RfPicture) before = g_steal_pointer(&picture);
    const guint next = g_array_index(pending, guint, i);
    if (may_draw(story, next, cancellable, error))
      picture = keep_spots(
          story, next,
          rf_picture_new_after(before, rf_history_node(story->history, next)->step, cancellable));
  }
  return picture;
}

static void keep_picture(RfPicture **slot, RfPicture *picture) {
  g_clear_pointer(slot, rf_picture_unref);
  *slot = picture;
}

gboolean rf_story_draw(RfStory *story, GCancellable *cancellable, GError **error) {
  const guint parent = rf_story_now(story)->parent;
  g_autoptr(RfPicture) known = known_picture(story, story->history->current);
  RfPicture *before =
      parent != RF_NONE ? rf_story_picture(story, parent, cancellable, error) : NULL;
  if (parent != RF_NONE && before == NULL)
    return FALSE;
  keep_picture(&story->before, before);
  keep_picture(&story->picture, known != NULL ? g_steal_pointer(&known)
                                              : rf_story_picture(story, story->history->current,
                                                                 cancellable, error));
  return story->picture != NULL;
}

/* Takes @picture, and has the states after it laid out anew when they are shown. */
static void replace_picture(RfStory *story, RfPicture *picture) {
  const RfHistory *history = story->history;
  g_autofree gboolean *follows = g_new0(gboolean, history->nodes->len);
  keep_picture(&story->picture, picture);
  follows[history->current] = TRUE;
  for (guint node = history->current + 1; node < history->nodes->len; node++) {
    follows[node] = follows[rf_history_node(history, node)->parent];
    for (RfLayoutKind kind = rf_picture_layout_kind(picture); kind < RF_N_LAYOUTS && follows[node];
         kind++)
      rf_story_set_spots(story, kind, node, NULL);
  }
}

gboolean rf_story_tidy(RfStory *story, GCancellable *cancellable, GError **error) {
  const guint node = story->history->current;
  if (!may_draw(story, node, cancellable, error))
    return FALSE;
  replace_picture(story, draw_alone(story, node, story->spots[kind_at(story, node)]->pdata[node],
                                    TRUE, cancellable));
  return TRUE;
}

void rf_story_fold(RfStory *story, guint node, gboolean folded, GCancellable *cancellable) {
  replace_picture(story,
                  keep_spots(story, story->history->current,
                             rf_picture_new_folded(story->picture, node, folded, cancellable)));
}

static void pin_card(RfStory *story, RfLayoutKind kind, guint location, RfPoint centre) {
  const RfHistory *history = story->history;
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
    const GArray *old = story->spots[kind]->pdata[node];
    if (card[node] == 0 || old == NULL || g_array_index(old, RfSpot, card[node] - 1).fold != 0)
      continue;
    g_autoptr(GArray) spots = g_array_copy(story->spots[kind]->pdata[node]);
    g_array_index(spots, RfSpot, card[node] - 1) = (RfSpot){centre, TRUE};
    rf_story_set_spots(story, kind, node, spots);
  }
}

/* Moves with a frame the ancestors of its locations, in the states before. */
static void shift_ancestors(RfStory *story, guint frame, RfPoint offset) {
  const RfFraming *framing = story->picture->framing;
  g_autofree gboolean *moved = g_new0(gboolean, framing->n_locations);
  for (guint i = framing->nodes[frame].first; i < framing->nodes[frame].end; i++)
    moved[framing->locations[i]] = TRUE;
  for (const RfHistoryNode *at = rf_story_now(story); at->step != NULL;
       at = rf_history_node(story->history, at->parent)) {
    GArray *old = story->spots[RF_LAYOUT_FRAMED]->pdata[at->parent];
    if (old == NULL)
      return;
    g_autoptr(GArray) spots = g_array_copy(old);
    /* A parent stands no later than its first child, so this may go on in place. */
    for (guint p = 0; p < spots->len; p++) {
      RfSpot *spot = &g_array_index(spots, RfSpot, p);
      moved[p] = moved[at->step->first[p]] && moved[at->step->first[p + 1] - 1];
      spot->centre = moved[p] ? rf_point_add(spot->centre, offset) : spot->centre;
    }
    rf_story_set_spots(story, RF_LAYOUT_FRAMED, at->parent, spots);
  }
}

void rf_story_pin(RfStory *story, guint node, RfPoint centre) {
  const RfPicture *picture = story->picture;
  RfPicture *dragged = rf_picture_new_dragged(picture, node, centre, TRUE);
  if (node < picture->framing->n_locations) {
    pin_card(story, rf_picture_layout_kind(picture), node, centre);
    keep_picture(&story->picture, dragged);
  } else {
    shift_ancestors(story, node, rf_point_sub(centre, picture->boxes[node].centre));
    replace_picture(story, dragged);
  }
  keep_spots(story, story->history->current, dragged);
}
