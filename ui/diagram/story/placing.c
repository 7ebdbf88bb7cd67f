/* Where a story's cards stand. A state is laid out when it is first drawn, from the one before. */
#include "ui/diagram/story/story.h"

#include "core/base/error.h"

static RfPicture *known_picture(const RfStory *story, guint node) {
  RfPicture *const known[] = {story->picture, story->before};
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
    if (known[i] != NULL && known[i]->spots == story->spots->pdata[node])
      return rf_picture_ref(known[i]);
  return NULL;
}

/* The parent of @node must have its spots, unless @afresh. */
static RfPicture *draw_node(RfStory *story, guint node, gboolean afresh, GCancellable *cancellable,
                            GError **error) {
  const RfHistoryNode *at = rf_history_node(story->history, node);
  const GArray *spots = story->spots->pdata[node];
  if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
      !rf_picture_can_show(at->state, error))
    return NULL;
  RfPicture *picture = NULL;
  if (afresh || (spots == NULL && node == 0)) {
    g_clear_error(&story->trouble);
    picture =
        rf_picture_new(at->state, at->step, story->setup.engine, cancellable, &story->trouble);
  } else if (spots != NULL) {
    picture = rf_picture_new_at(at->state, at->step, spots);
  } else {
    picture = rf_picture_new_after(story->spots->pdata[at->parent], at->step, cancellable);
  }
  rf_story_set_spots(story, node, picture->spots);
  return picture;
}

RfPicture *rf_story_picture(RfStory *story, guint node, GCancellable *cancellable, GError **error) {
  RfPicture *picture = known_picture(story, node);
  if (picture != NULL)
    return picture;
  g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_val(pending, node);
  for (guint at = node; at != 0 && story->spots->pdata[at] == NULL;) {
    at = rf_history_node(story->history, at)->parent;
    if (story->spots->pdata[at] == NULL)
      g_array_append_val(pending, at);
  }
  for (guint i = pending->len; i-- > 0;) {
    g_clear_pointer(&picture, rf_picture_unref);
    picture = draw_node(story, g_array_index(pending, guint, i), FALSE, cancellable, error);
    if (picture == NULL)
      break;
  }
  return picture;
}

static void keep_picture(RfPicture **slot, RfPicture *picture) {
  g_clear_pointer(slot, rf_picture_unref);
  *slot = picture;
}

gboolean rf_story_draw(RfStory *story, GCancellable *cancellable, GError **error) {
  const guint parent = rf_story_now(story)->parent;
  g_autoptr(RfPicture) before =
      parent != RF_NONE ? rf_story_picture(story, parent, cancellable, error) : NULL;
  if (parent != RF_NONE && before == NULL)
    return FALSE;
  RfPicture *picture = rf_story_picture(story, story->history->current, cancellable, error);
  keep_picture(&story->picture, picture);
  keep_picture(&story->before, g_steal_pointer(&before));
  return picture != NULL;
}

gboolean rf_story_tidy(RfStory *story, GCancellable *cancellable, GError **error) {
  const RfHistory *history = story->history;
  RfPicture *picture = draw_node(story, history->current, TRUE, cancellable, error);
  if (picture == NULL)
    return FALSE;
  keep_picture(&story->picture, picture);
  for (guint node = history->current + 1; node < history->nodes->len; node++) {
    const guint parent = rf_history_node(history, node)->parent;
    if (parent == history->current || story->spots->pdata[parent] == NULL)
      rf_story_set_spots(story, node, NULL);
  }
  return TRUE;
}

void rf_story_pin(RfStory *story, guint location, RfPoint centre) {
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
    if (card[node] == 0 || story->spots->pdata[node] == NULL)
      continue;
    g_autoptr(GArray) spots = g_array_copy(story->spots->pdata[node]);
    g_array_index(spots, RfSpot, card[node] - 1) = (RfSpot){centre, TRUE};
    rf_story_set_spots(story, node, spots);
  }
  if (story->picture != NULL && story->picture->state == rf_story_now(story)->state) {
    keep_picture(&story->picture,
                 rf_picture_new_dragged(story->picture, card[history->current] - 1, centre, TRUE));
    rf_story_set_spots(story, history->current, story->picture->spots);
  }
}
