#include "ui/session/session.h"

#include "core/base/error.h"

/* A key held down must not pile up work that goes on long after it is let go. */
enum { MOST_WAITING = 32 };

static void request_clear(gpointer data) {
  RfRequest *request = data;
  g_free((char *)request->intent.text);
  g_strfreev((GStrv)request->intent.steps);
  if (request->intent.moves != NULL)
    g_array_unref((GArray *)request->intent.moves);
  g_clear_pointer(&request->intent.saved, rf_exploration_unref);
  g_clear_pointer(&request->state, rf_state_unref);
  g_clear_pointer(&request->framing, rf_framing_unref);
}

static void request_unref(gpointer request) {
  g_atomic_rc_box_release_full(request, request_clear);
}

static RfExploration *ref_exploration(RfExploration *exploration) {
  return exploration != NULL ? rf_exploration_ref(exploration) : NULL;
}

static RfRequest *request_new(const RfSession *session, const RfIntent *intent) {
  const RfNeed need = intent->type->need;
  RfRequest *request = g_atomic_rc_box_new(RfRequest);
  *request = (RfRequest){
      *intent, need >= RF_NEEDS_SAME_STATE ? rf_state_ref(session->selection.state) : NULL,
      need == RF_NEEDS_SAME_PICTURE ? rf_framing_ref(session->exploration->picture->framing)
                                    : NULL};
  request->intent.text = g_strdup(intent->text);
  request->intent.steps = (const char *const *)g_strdupv((GStrv)intent->steps);
  request->intent.moves = intent->moves != NULL ? g_array_copy((GArray *)intent->moves) : NULL;
  request->intent.saved = ref_exploration(intent->saved);
  request->intent.source = NULL;
  return request;
}

static void session_clear(gpointer data) {
  RfSession *session = data;
  rf_session_drop_work(session);
  g_ptr_array_unref(session->waiting);
  g_clear_pointer(&session->exploration, rf_exploration_unref);
  g_clear_pointer(&session->fullest, rf_exploration_unref);
  g_clear_pointer(&session->source, rf_source_unref);
  g_ptr_array_unref(session->errors);
  rf_selection_clear(&session->selection);
}

RfSession *rf_session_new(guint32 seed) {
  RfSession *session = g_atomic_rc_box_new(RfSession);
  *session = (RfSession){.errors = rf_error_list_new(),
                         .selection = rf_selection_new(NULL, NULL),
                         .waiting = g_ptr_array_new_with_free_func(request_unref),
                         .seed = seed};
  return session;
}

static RfSession *session_copy(const RfSession *session) {
  RfSession *copy = g_atomic_rc_box_new(RfSession);
  *copy = *session;
  ref_exploration(copy->exploration);
  ref_exploration(copy->fullest);
  copy->source = copy->source != NULL ? rf_source_ref(copy->source) : NULL;
  copy->running = copy->running != NULL ? g_atomic_rc_box_acquire(copy->running) : NULL;
  copy->errors = g_ptr_array_ref(copy->errors);
  copy->selection = rf_selection_copy(&session->selection);
  copy->waiting = g_ptr_array_new_with_free_func(request_unref);
  for (guint i = 0; i < session->waiting->len; i++)
    g_ptr_array_add(copy->waiting, g_atomic_rc_box_acquire(session->waiting->pdata[i]));
  return copy;
}

RfSession *rf_session_ref(RfSession *session) {
  return g_atomic_rc_box_acquire(session);
}

void rf_session_unref(RfSession *session) {
  g_atomic_rc_box_release_full(session, session_clear);
}

void rf_session_queue(RfSession *next, const RfIntent *intent) {
  const RfIntentType *type = intent->type;
  GPtrArray *waiting = next->waiting;
  if (type->supersedes && next->running != NULL && next->running->intent.type == type)
    g_clear_pointer(&next->running, request_unref);
  if (type->supersedes && waiting->len > 0 &&
      ((const RfRequest *)waiting->pdata[waiting->len - 1])->intent.type == type)
    g_ptr_array_remove_index(waiting, waiting->len - 1);
  if (waiting->len < MOST_WAITING || type->need == RF_NEEDS_TEXT)
    g_ptr_array_add(waiting, request_new(next, intent));
}

void rf_session_drop_work(RfSession *next) {
  g_clear_pointer(&next->running, request_unref);
  g_ptr_array_set_size(next->waiting, 0);
}

void rf_session_end_job(RfSession *next) {
  g_clear_pointer(&next->running, request_unref);
}

void rf_session_set_errors(RfSession *next, GPtrArray *errors) {
  g_ptr_array_unref(next->errors);
  next->errors = errors;
}

void rf_session_show(RfSession *next, RfExploration *exploration, RfChange change,
                     RfEffects *effects) {
  G_GNUC_UNUSED g_autoptr(RfExploration) old = next->exploration;
  RfState *state = exploration != NULL ? rf_exploration_now(exploration)->state : NULL;
  next->exploration = ref_exploration(exploration);
  effects->is_shown = TRUE;
  effects->change = change;
  /* The parts of another picture have other numbers. */
  if (change != RF_CHANGE_PINNED)
    next->pointed = (RfHit){RF_HIT_NOTHING};
  if (state != next->selection.state) {
    g_auto(RfSelection) before = next->selection;
    next->selection = rf_selection_new(state, change != RF_CHANGE_OPENED ? &before : NULL);
  }
}

static gboolean still_applies(const RfSession *session, const RfRequest *request) {
  if (request->intent.type->need == RF_NEEDS_TEXT)
    return session->source != NULL;
  return session->exploration != NULL &&
         (request->state == NULL || request->state == session->selection.state) &&
         (request->framing == NULL || request->framing == session->exploration->picture->framing);
}

static RfJob *start_next(RfSession *next) {
  while (next->running == NULL && next->waiting->len > 0) {
    RfRequest *request = g_ptr_array_steal_index(next->waiting, 0);
    if (!still_applies(next, request)) {
      request_unref(request);
      continue;
    }
    RfJob *job = g_new(RfJob, 1);
    next->running = request;
    *job =
        (RfJob){g_atomic_rc_box_acquire(request),
                ref_exploration(request->intent.type->replays ? next->fullest : next->exploration),
                rf_source_ref(next->source),
                next->setup,
                .change = request->intent.type->change,
                .errors = rf_error_list_new()};
    return job;
  }
  return NULL;
}

RfSession *rf_session_apply(const RfSession *session, const RfIntent *intent, RfEffects *effects) {
  const RfIntentType *type = intent->type;
  RfSession *next = session_copy(session);
  if (session->exploration == NULL && type->need >= RF_NEEDS_EXPLORATION &&
      (type->apply != NULL || type->need > RF_NEEDS_EXPLORATION))
    return next;
  if (type->apply != NULL)
    type->apply(next, intent, effects);
  else
    rf_session_queue(next, intent);
  effects->job = start_next(next);
  return next;
}

void rf_job_run(RfJob *job, GCancellable *cancellable) {
  const RfIntent *intent = &job->request->intent;
  GError *error = NULL;
  if (intent->type->need != RF_NEEDS_TEXT)
    job->exploration = rf_exploration_copy(job->old);
  if (intent->type->work(job, intent, cancellable, &error) &&
      rf_exploration_draw(job->exploration, cancellable, &error))
    return;
  if (error != NULL)
    g_ptr_array_add(job->errors, error);
  g_clear_pointer(&job->exploration, rf_exploration_unref);
}

void rf_job_free(RfJob *job) {
  request_unref(job->request);
  g_clear_pointer(&job->old, rf_exploration_unref);
  g_clear_pointer(&job->exploration, rf_exploration_unref);
  rf_source_unref(job->source);
  g_ptr_array_unref(job->errors);
  g_free(job);
}

void rf_effects_clear(RfEffects *effects) {
  g_clear_pointer(&effects->job, rf_job_free);
  g_clear_pointer(&effects->notice, g_free);
  g_clear_pointer(&effects->choices, g_array_unref);
  g_clear_error(&effects->refusal);
  g_clear_error(&effects->failure);
}
