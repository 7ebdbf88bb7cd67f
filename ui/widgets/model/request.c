#include "ui/widgets/model/request.h"

#include "core/base/error.h"

RfRequest *rf_request_new(RfRequestKind kind) {
  RfRequest *request = g_new0(RfRequest, 1);
  request->kind = kind;
  request->errors = rf_error_list_new();
  return request;
}

void rf_request_free(RfRequest *request) {
  g_clear_pointer(&request->source, rf_source_unref);
  g_clear_pointer(&request->state, rf_state_unref);
  g_clear_pointer(&request->framing, rf_framing_unref);
  g_clear_pointer(&request->moves, g_array_unref);
  g_clear_pointer(&request->old, rf_exploration_unref);
  g_clear_pointer(&request->exploration, rf_exploration_unref);
  g_ptr_array_unref(request->errors);
  g_strfreev(request->names);
  g_free(request);
}

static void place_added(RfRequest *request, GCancellable *cancellable) {
  RfExploration *exploration = request->exploration;
  const guint location =
      rf_state_find_location(rf_exploration_now(exploration)->state, request->names[0]);
  if (location != RF_NONE && rf_exploration_draw(exploration, cancellable, NULL))
    rf_exploration_pin(exploration, location, request->centre);
}

static void follow_text(RfRequest *request, GCancellable *cancellable) {
  const RfExploration *old = request->old;
  request->exploration = rf_exploration_new(request->source, request->setup, request->errors);
  if (request->exploration == NULL && request->setup.process != NULL &&
      g_strcmp0(rf_error_details(request->errors->pdata[0])->place.file, request->source->name) !=
          0) {
    /* The text is sound, but the chosen process no longer fits it. */
    g_ptr_array_set_size(request->errors, 0);
    request->setup.process = NULL;
    request->exploration = rf_exploration_new(request->source, request->setup, request->errors);
  }
  if (request->exploration == NULL || old == NULL ||
      request->exploration->setup.process != old->setup.process)
    return;
  request->change = RF_CHANGE_EDITED;
  request->lost_steps = rf_exploration_replay(request->exploration, old, cancellable);
  if (request->names != NULL)
    place_added(request, cancellable);
}

static void load(RfRequest *request, GCancellable *cancellable) {
  request->change = RF_CHANGE_OPENED;
  if (request->kind == RF_REQUEST_OPEN && request->old != NULL) {
    request->exploration = rf_exploration_copy(request->old);
  } else if (request->kind == RF_REQUEST_EDIT ||
             (request->old != NULL && request->setup.process == request->old->setup.process)) {
    follow_text(request, cancellable);
  } else {
    request->exploration = rf_exploration_new(request->source, request->setup, request->errors);
  }
}

static gboolean run_steps(RfExploration *exploration, const RfRequest *request, GError **error) {
  guint shown = 0;
  rf_history_go(exploration->history, 0);
  for (guint i = 0; request->names[i] != NULL; i++) {
    if (!rf_exploration_fire_named(exploration, request->names[i], error))
      return FALSE;
    shown = i < request->number ? exploration->history->current : shown;
  }
  rf_history_go(exploration->history, shown);
  return TRUE;
}

static gboolean move(RfExploration *exploration, const RfRequest *request, GError **error) {
  const RfHistoryNode now = *rf_exploration_now(exploration);
  g_autoptr(GRand) random =
      request->kind == RF_REQUEST_RANDOM ? g_rand_new_with_seed(request->number) : NULL;
  const guint target = request->kind == RF_REQUEST_BACK ? now.parent
                       : request->kind == RF_REQUEST_GO ? request->number
                                                        : now.forward;
  if (request->kind == RF_REQUEST_FIRE)
    return rf_exploration_fire(exploration, &g_array_index(request->moves, RfMove, 0),
                               request->moves->len, error);
  if (request->kind == RF_REQUEST_RANDOM)
    return rf_exploration_fire_random(exploration, random, error);
  if (request->kind == RF_REQUEST_RUN)
    return run_steps(exploration, request, error);
  if (request->kind == RF_REQUEST_FIRST ||
      (request->kind == RF_REQUEST_ONWARD && target == RF_NONE))
    return now.state->n_reactions == 0 ||
           rf_exploration_fire(exploration, now.state->reactions, 1, error);
  if (target < exploration->history->nodes->len)
    rf_history_go(exploration->history, target);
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

static void reframe(RfExploration *exploration, const RfRequest *request,
                    GCancellable *cancellable) {
  if (request->kind == RF_REQUEST_EDGES)
    exploration->setup.edges = request->number;
  else if (request->kind == RF_REQUEST_TOGGLE_FRAMES)
    exploration->setup.edges = toggled_edges(exploration->picture);
  else
    rf_exploration_fold(exploration, request->number, request->kind == RF_REQUEST_FOLD,
                        cancellable);
}

static void change_exploration(RfRequest *request, GCancellable *cancellable, GError **error) {
  RfExploration *exploration = request->exploration = rf_exploration_copy(request->old);
  const guint from = exploration->history->current;
  if (request->kind == RF_REQUEST_TIDY) {
    request->change = RF_CHANGE_TIDIED;
    exploration->setup.engine = request->setup.engine;
    rf_exploration_tidy(exploration, cancellable, error);
  } else if (request->kind == RF_REQUEST_PIN) {
    request->change = RF_CHANGE_PINNED;
    rf_exploration_pin(exploration, request->number, request->centre);
  } else if (request->kind >= RF_REQUEST_FOLD) {
    request->change = request->kind <= RF_REQUEST_UNFOLD ? RF_CHANGE_FOLDED : RF_CHANGE_REFRAMED;
    reframe(exploration, request, cancellable);
  } else if (move(exploration, request, error)) {
    const guint to = exploration->history->current;
    request->change = rf_exploration_now(exploration)->parent == from  ? RF_CHANGE_FORWARD
                      : rf_exploration_now(request->old)->parent == to ? RF_CHANGE_BACK
                                                                       : RF_CHANGE_JUMP;
    if (to == from && request->kind != RF_REQUEST_RUN)
      g_clear_pointer(&request->exploration, rf_exploration_unref);
  }
}

void rf_request_run(RfRequest *request, GCancellable *cancellable) {
  GError *error = NULL;
  if (request->kind <= RF_REQUEST_CHOOSE)
    load(request, cancellable);
  else
    change_exploration(request, cancellable, &error);
  if (request->exploration != NULL &&
      (error != NULL || !rf_exploration_draw(request->exploration, cancellable, &error))) {
    g_ptr_array_add(request->errors, error);
    g_clear_pointer(&request->exploration, rf_exploration_unref);
  }
}
