#include "ui/widgets/model/request.h"

#include "core/base/error.h"

RfOrder *rf_order_new(RfOrderKind kind) {
  RfOrder *order = g_new0(RfOrder, 1);
  order->kind = kind;
  order->errors = rf_error_list_new();
  return order;
}

void rf_order_free(RfOrder *order) {
  g_clear_pointer(&order->source, rf_source_unref);
  g_clear_pointer(&order->state, rf_state_unref);
  g_clear_pointer(&order->framing, rf_framing_unref);
  g_clear_pointer(&order->moves, g_array_unref);
  g_clear_pointer(&order->old, rf_story_unref);
  g_clear_pointer(&order->story, rf_story_unref);
  g_ptr_array_unref(order->errors);
  g_strfreev(order->names);
  g_free(order);
}

static void place_added(RfOrder *order, GCancellable *cancellable) {
  RfStory *story = order->story;
  const guint location = rf_state_find_location(rf_story_now(story)->state, order->names[0]);
  if (location != RF_NONE && rf_story_draw(story, cancellable, NULL))
    rf_story_pin(story, location, order->centre);
}

static void follow_text(RfOrder *order, GCancellable *cancellable) {
  const RfStory *old = order->old;
  order->story = rf_story_new(order->source, order->setup, order->errors);
  if (order->story == NULL && order->setup.process != NULL &&
      g_strcmp0(rf_error_details(order->errors->pdata[0])->place.file, order->source->name) != 0) {
    /* The text is sound, but the chosen process no longer fits it. */
    g_ptr_array_set_size(order->errors, 0);
    order->setup.process = NULL;
    order->story = rf_story_new(order->source, order->setup, order->errors);
  }
  if (order->story == NULL || old == NULL || order->story->setup.process != old->setup.process)
    return;
  order->change = RF_CHANGE_EDITED;
  order->lost_steps = rf_story_replay(order->story, old, cancellable);
  if (order->names != NULL)
    place_added(order, cancellable);
}

static void load(RfOrder *order, GCancellable *cancellable) {
  order->change = RF_CHANGE_OPENED;
  if (order->kind == RF_ORDER_OPEN && order->old != NULL) {
    order->story = rf_story_copy(order->old);
  } else if (order->kind == RF_ORDER_EDIT ||
             (order->old != NULL && order->setup.process == order->old->setup.process)) {
    follow_text(order, cancellable);
  } else {
    order->story = rf_story_new(order->source, order->setup, order->errors);
  }
}

static gboolean run_steps(RfStory *story, const RfOrder *order, GError **error) {
  guint shown = 0;
  rf_history_go(story->history, 0);
  for (guint i = 0; order->names[i] != NULL; i++) {
    if (!rf_story_fire_named(story, order->names[i], error))
      return FALSE;
    shown = i < order->number ? story->history->current : shown;
  }
  rf_history_go(story->history, shown);
  return TRUE;
}

static gboolean move(RfStory *story, const RfOrder *order, GError **error) {
  const RfHistoryNode now = *rf_story_now(story);
  g_autoptr(GRand) random =
      order->kind == RF_ORDER_RANDOM ? g_rand_new_with_seed(order->number) : NULL;
  const guint target = order->kind == RF_ORDER_BACK ? now.parent
                       : order->kind == RF_ORDER_GO ? order->number
                                                    : now.forward;
  if (order->kind == RF_ORDER_FIRE)
    return rf_story_fire(story, &g_array_index(order->moves, RfMove, 0), order->moves->len, error);
  if (order->kind == RF_ORDER_RANDOM)
    return rf_story_fire_random(story, random, error);
  if (order->kind == RF_ORDER_RUN)
    return run_steps(story, order, error);
  if (order->kind == RF_ORDER_FIRST || (order->kind == RF_ORDER_ONWARD && target == RF_NONE))
    return now.state->n_reactions == 0 || rf_story_fire(story, now.state->reactions, 1, error);
  if (target < story->history->nodes->len)
    rf_history_go(story->history, target);
  return TRUE;
}

/* Where the automatic choice gives what is wanted, it takes over again. */
static RfEdges toggled_edges(const RfPicture *picture) {
  const RfSubject subject = rf_picture_subject(picture);
  g_autoptr(RfFraming) automatic = rf_framing_new(&subject, RF_EDGES_AUTO, FALSE);
  if ((automatic->n_frames > 0) != rf_picture_is_framed(picture))
    return RF_EDGES_AUTO;
  if (rf_picture_is_framed(picture))
    return RF_EDGES_ALL;
  return picture->options.edges == RF_EDGES_BUNDLED ? RF_EDGES_AUTO : RF_EDGES_BUNDLED;
}

static void reframe(RfStory *story, const RfOrder *order, GCancellable *cancellable) {
  if (order->kind == RF_ORDER_EDGES)
    story->setup.edges = order->number;
  else if (order->kind == RF_ORDER_TOGGLE_FRAMES)
    story->setup.edges = toggled_edges(story->picture);
  else
    rf_story_fold(story, order->number, order->kind == RF_ORDER_FOLD, cancellable);
}

static void change_story(RfOrder *order, GCancellable *cancellable, GError **error) {
  RfStory *story = order->story = rf_story_copy(order->old);
  const guint from = story->history->current;
  if (order->kind == RF_ORDER_TIDY) {
    order->change = RF_CHANGE_TIDIED;
    story->setup.engine = order->setup.engine;
    rf_story_tidy(story, cancellable, error);
  } else if (order->kind == RF_ORDER_PIN) {
    order->change = RF_CHANGE_PINNED;
    rf_story_pin(story, order->number, order->centre);
  } else if (order->kind >= RF_ORDER_FOLD) {
    order->change = RF_CHANGE_REFRAMED;
    reframe(story, order, cancellable);
  } else if (move(story, order, error)) {
    const guint to = story->history->current;
    order->change = rf_story_now(story)->parent == from      ? RF_CHANGE_FORWARD
                    : rf_story_now(order->old)->parent == to ? RF_CHANGE_BACK
                                                             : RF_CHANGE_JUMP;
    if (to == from && order->kind != RF_ORDER_RUN)
      g_clear_pointer(&order->story, rf_story_unref);
  }
}

void rf_order_carry_out(RfOrder *order, GCancellable *cancellable) {
  GError *error = NULL;
  if (order->kind <= RF_ORDER_CHOOSE)
    load(order, cancellable);
  else
    change_story(order, cancellable, &error);
  if (order->story != NULL &&
      (error != NULL || !rf_story_draw(order->story, cancellable, &error))) {
    g_ptr_array_add(order->errors, error);
    g_clear_pointer(&order->story, rf_story_unref);
  }
}
