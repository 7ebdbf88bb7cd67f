/* The intents that load a text, and those that end work. */
#include "core/base/error.h"
#include "ui/session/intents.h"

static void set_source(RfSession *next, RfSource *source) {
  G_GNUC_UNUSED g_autoptr(RfSource) old = next->source;
  next->source = source != NULL ? rf_source_ref(source) : NULL;
}

static void set_fullest(RfSession *next, RfExploration *exploration) {
  G_GNUC_UNUSED g_autoptr(RfExploration) old = next->fullest;
  next->fullest = exploration != NULL ? rf_exploration_ref(exploration) : NULL;
}

static void open_text(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_session_drop_work(next);
  set_source(next, intent->source);
  set_fullest(next, NULL);
  rf_session_set_errors(next, rf_error_list_new());
  rf_session_show(next, NULL, RF_CHANGE_OPENED, effects);
  next->setup = intent->setup;
  rf_session_queue(next, intent);
  if (intent->saved != NULL && rf_model_source(intent->saved->model) != intent->source)
    rf_session_queue(next, &(RfIntent){&RF_EDIT});
}

static gboolean load(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                     GError **error) {
  job->exploration = intent->saved != NULL
                         ? rf_exploration_copy(intent->saved)
                         : rf_exploration_new(job->source, job->setup, job->errors);
  return job->exploration != NULL;
}

const RfIntentType RF_OPEN = {RF_NEEDS_TEXT, open_text, load};

static void edit(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  set_source(next, intent->source);
  rf_session_queue(next, intent);
}

static gboolean follow_text(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                            GError **error) {
  if (!load(job, intent, cancellable, error) && job->setup.process != NULL &&
      g_strcmp0(rf_error_details(job->errors->pdata[0])->place.file, job->source->name) != 0) {
    /* The text is sound, but the chosen process no longer fits it. */
    g_ptr_array_set_size(job->errors, 0);
    job->setup.process = NULL;
    load(job, intent, cancellable, error);
  }
  RfExploration *exploration = job->exploration;
  if (exploration == NULL || job->old == NULL ||
      exploration->setup.process != job->old->setup.process)
    return exploration != NULL;
  job->change = RF_CHANGE_EDITED;
  job->lost_steps = rf_exploration_replay(exploration, job->old, cancellable);
  const guint added =
      intent->text != NULL
          ? rf_state_find_location(rf_exploration_now(exploration)->state, intent->text)
          : RF_NONE;
  if (added != RF_NONE && rf_exploration_draw(exploration, cancellable, NULL))
    rf_exploration_pin(exploration, added, intent->centre);
  return TRUE;
}

const RfIntentType RF_EDIT = {RF_NEEDS_TEXT, edit, follow_text, .supersedes = TRUE,
                              .replays = TRUE};

static void choose(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_session_queue(next,
                   &(RfIntent){&RF_CHOOSE, .setup = {g_intern_string(intent->setup.process),
                                                     g_intern_string(intent->setup.semantics)}});
}

/* The same process under another semantics keeps as much of its run as it can. */
static gboolean load_chosen(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                            GError **error) {
  job->setup.process = intent->setup.process;
  job->setup.semantics = intent->setup.semantics;
  return (job->old != NULL && job->setup.process == job->old->setup.process ? follow_text : load)(
      job, intent, cancellable, error);
}

const RfIntentType RF_CHOOSE = {RF_NEEDS_TEXT, choose, load_chosen};

static gboolean brings_new_text(const RfRequest *request) {
  return request != NULL && (request->intent.type == &RF_OPEN || request->intent.type == &RF_EDIT);
}

/* The picture must not pass for that of a text which was never loaded. */
static void stop(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  gboolean is_behind = brings_new_text(next->running);
  for (guint i = 0; i < next->waiting->len; i++)
    is_behind |= brings_new_text(next->waiting->pdata[i]);
  if (is_behind) {
    rf_session_set_errors(next, rf_error_list_new());
    g_ptr_array_add(next->errors, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                               _("stopped before the picture was ready")));
  }
  rf_session_drop_work(next);
}

const RfIntentType RF_STOP = {RF_NEEDS_NOTHING, stop};

static char *notice_of(const RfSession *session, const RfJob *job) {
  const guint depth = rf_exploration_now(job->exploration)->depth;
  if (job->exploration->trouble != NULL)
    return g_strdup_printf(_("A simpler layout is shown: %s"), job->exploration->trouble->message);
  if (job->lost_steps > 0 && session->exploration != NULL &&
      depth < rf_exploration_now(session->exploration)->depth)
    return g_strdup_printf(_("The run no longer applies from step %u on"), depth + 1);
  return g_strdup(job->notice);
}

/* A job that has been dropped or superseded is stale. */
static void finish(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const RfJob *job = intent->job;
  if (job->request != next->running)
    return;
  const gboolean of_text = brings_new_text(job->request) ||
                           (job->request->intent.type == &RF_CHOOSE && job->exploration != NULL);
  rf_session_end_job(next);
  if (of_text)
    rf_session_set_errors(next, g_ptr_array_ref(job->errors));
  if (job->exploration == NULL) {
    effects->failure =
        !of_text && job->errors->len > 0 ? g_error_copy(job->errors->pdata[0]) : NULL;
    return;
  }
  effects->notice = notice_of(next, job);
  rf_session_show(next, job->exploration, job->change, effects);
  if (job->lost_steps == 0)
    set_fullest(next, job->exploration);
  next->setup = job->exploration->setup;
}

const RfIntentType RF_FINISH = {RF_NEEDS_NOTHING, finish};
