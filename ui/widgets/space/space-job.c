#include "ui/widgets/space/space-job.h"

#include "core/logic/check.h"
#include "core/lts/runs.h"

enum {
  /* Terms are wide, so past this many states a file of CCS opens with circles. */
  MOST_STATES_AS_TERMS = 16,
  /* Looking for a livelock copies the transitions, so past this it waits to be asked for. */
  MOST_SCANNED_TRANSITIONS = 2000000,
  MOST_TRACED_STEPS = 2000,
  GLANCE_STATES = 1000,
};

RfSurvey rf_survey_copy(const RfSurvey *survey) {
  return (RfSurvey){survey->whole != NULL ? rf_system_ref(survey->whole) : NULL,
                    survey->shown != NULL ? rf_system_ref(survey->shown) : NULL,
                    survey->whole_map != NULL ? rf_map_ref(survey->whole_map) : NULL,
                    survey->map != NULL ? rf_map_ref(survey->map) : NULL,
                    survey->has_livelock,
                    survey->left_actions_out,
                    survey->is_glance};
}

void rf_survey_clear(RfSurvey *survey) {
  g_clear_pointer(&survey->whole, rf_system_unref);
  g_clear_pointer(&survey->shown, rf_system_unref);
  g_clear_pointer(&survey->whole_map, rf_map_unref);
  g_clear_pointer(&survey->map, rf_map_unref);
}

static RfSpace *explore(RfSpaceJob *job, RfMoves moves, RfBudget budget, GError **error) {
  job->settings.moves = moves;
  return rf_space_explore(rf_history_node(job->exploration->history, 0)->state,
                          &(RfExploreOptions){moves, TRUE, .budget = budget}, error);
}

/* With actions, unless the model has none, or an environment would swamp or break a process that
 * has a life of its own. */
static RfSpace *explore_what_suits(RfSpaceJob *job, RfBudget budget) {
  if (rf_state_is_listed(rf_history_node(job->exploration->history, 0)->state))
    return explore(job, RF_MOVES_ACTIONS, budget, &job->error);
  RfBudget glance = budget;
  glance.max_states = budget.max_states != 0 ? budget.max_states : RF_FIRST_LOOK_STATES;
  g_autoptr(RfSpace) open = explore(job, RF_MOVES_ACTIONS, glance, NULL);
  const gboolean has_actions = open == NULL || open->labels->len > 1;
  if (open != NULL &&
      ((has_actions && open->stopped == NULL) || rf_watch_is_cancelled(&budget.watch)))
    return g_steal_pointer(&open);
  if (has_actions && rf_history_node(job->exploration->history, 0)->state->n_reactions == 0)
    return explore(job, RF_MOVES_ACTIONS, budget, &job->error);
  job->survey.left_actions_out = has_actions;
  return explore(job, RF_MOVES_REACTIONS, budget, &job->error);
}

static void find_livelock(RfSpaceJob *job) {
  RfSpace *space = job->survey.whole->space;
  g_autoptr(RfLts) lts = rf_lts_new(space, NULL);
  const guint state = rf_lts_find_livelock(lts);
  g_auto(GStrv) lead = NULL;
  g_auto(GStrv) loop = NULL;
  job->survey.has_livelock = state != RF_NONE ? RF_YES : RF_NO;
  if (state == RF_NONE || job->sought != RF_SEEK_LIVELOCK ||
      !rf_lts_name_livelock(lts, state, &lead, &loop))
    return;
  g_autoptr(GStrvBuilder) run = g_strv_builder_new();
  g_strv_builder_addv(run, (const char **)lead);
  g_strv_builder_addv(run, (const char **)loop);
  job->run = g_strv_builder_end(run);
  job->n_looped = g_strv_length(loop);
}

static gboolean find_systems(RfSpaceJob *job, const RfBudget *budget) {
  RfSurvey *survey = &job->survey;
  if (survey->whole == NULL) {
    g_autoptr(RfSpace) space = job->settings.moves == RF_NONE
                                   ? explore_what_suits(job, *budget)
                                   : explore(job, job->settings.moves, *budget, &job->error);
    if (space == NULL)
      return FALSE;
    survey->whole = rf_system_new(space);
    survey->has_livelock = RF_UNDECIDED;
    survey->is_glance = budget->max_states != 0 &&
                        (space->stopped != NULL || survey->left_actions_out) &&
                        !rf_watch_is_cancelled(&budget->watch);
    if (space->counts.transitions <= MOST_SCANNED_TRANSITIONS)
      find_livelock(job);
  }
  RfSpace *space = survey->whole->space;
  if (survey->shown == NULL && job->settings.minimise != RF_NONE && rf_space_is_complete(space))
    survey->shown = rf_system_new_minimised(space, job->settings.minimise,
                                            &(RfBudget){.watch = budget->watch}, &job->error);
  if (survey->shown == NULL)
    survey->shown = rf_system_ref(survey->whole);
  if (job->settings.style == RF_NONE)
    job->settings.style = job->exploration->model->dialect->is_native    ? RF_MAP_GRAPHS
                          : space->counts.states <= MOST_STATES_AS_TERMS ? RF_MAP_TERMS
                                                                         : RF_MAP_CIRCLES;
  return TRUE;
}

static void find_trail(RfSpaceJob *job) {
  const RfHistory *history = job->exploration->history;
  job->trail = rf_history_path(history, history->current);
  for (guint i = 0; i < job->trail->len; i++) {
    guint *entry = &g_array_index(job->trail, guint, i);
    *entry = i + MOST_TRACED_STEPS >= job->trail->len
                 ? rf_system_find(job->survey.shown, rf_history_node(history, *entry)->state)
                 : RF_NONE;
  }
}

static RfMap *map_of(RfSpaceJob *job, RfSystem *system, GCancellable *cancellable) {
  g_autoptr(RfExploration) copy = rf_exploration_copy(job->exploration);
  return rf_exploration_map(copy, system, job->settings.style, RF_MAP_SHAPE, cancellable,
                            job->error == NULL ? &job->error : NULL);
}

/* Has @map the last few states of the run, as far as they are known? */
static gboolean follows_trail(const RfMap *map, const GArray *trail) {
  for (guint i = trail->len - MIN(trail->len, RF_MAP_RUN_STEPS); i < trail->len; i++)
    if (g_array_index(trail, guint, i) != RF_NONE &&
        rf_map_find(map, g_array_index(trail, guint, i)) == RF_NONE)
      return FALSE;
  return TRUE;
}

static void update_maps(RfSpaceJob *job, GCancellable *cancellable) {
  RfSurvey *survey = &job->survey;
  g_autoptr(RfMap) old = g_steal_pointer(&survey->map);
  const guint current = g_array_index(job->trail, guint, job->trail->len - 1);
  const guint node = old != NULL ? rf_map_find(old, current) : RF_NONE;
  if (old != NULL && job->grow &&
      (!job->round_current || (node != RF_NONE && rf_map_node(old, node)->n_hidden > 0)))
    survey->map = rf_map_new_grown(old, job->round_current ? node : RF_NONE, cancellable);
  else if (old != NULL && follows_trail(old, job->trail))
    survey->map = g_steal_pointer(&old);
  else if (old == NULL && survey->shown == survey->whole && survey->whole_map != NULL &&
           follows_trail(survey->whole_map, job->trail))
    survey->map = rf_map_ref(survey->whole_map);
  else
    survey->map = map_of(job, survey->shown, cancellable);
  if (survey->shown == survey->whole && survey->map != NULL) {
    g_clear_pointer(&survey->whole_map, rf_map_unref);
    survey->whole_map = rf_map_ref(survey->map);
  }
}

static void find_goal(RfSpaceJob *job, const RfWatch *watch) {
  RfSpace *space = job->survey.whole->space;
  job->warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) barb =
      job->goal == RF_GOAL_BARB
          ? rf_barb_parse(job->exploration->model, job->barb, job->warnings, &job->error)
          : NULL;
  const guint target = barb != NULL ? rf_space_find_barb(space, barb, watch, &job->error)
                                    : space->nearest[job->goal];
  if (job->error == NULL && target != RF_NONE)
    job->run = rf_space_run_to(space, target, NULL, &job->error);
}

void rf_space_job_count(RfSpaceJob *job, GCancellable *cancellable) {
  job->settings.minimise = RF_NONE;
  find_systems(job, &(RfBudget){.watch = rf_progress_watch(job->progress, cancellable)});
  g_clear_pointer(&job->survey.shown, rf_system_unref);
}

void rf_space_job_carry_out(RfSpaceJob *job, GCancellable *cancellable) {
  const RfBudget budget = {GLANCE_STATES, .watch = rf_progress_watch(job->progress, cancellable)};
  if (!find_systems(job, &budget) || g_cancellable_is_cancelled(cancellable))
    return;
  find_trail(job);
  update_maps(job, cancellable);
  if (job->sought == RF_SEEK_GOAL && job->error == NULL)
    find_goal(job, &budget.watch);
  if (job->sought == RF_SEEK_LIVELOCK && job->error == NULL)
    find_livelock(job);
}

void rf_space_job_free(RfSpaceJob *job) {
  rf_exploration_unref(job->exploration);
  rf_progress_unref(job->progress);
  rf_survey_clear(&job->survey);
  g_clear_pointer(&job->trail, g_array_unref);
  g_clear_pointer(&job->warnings, g_ptr_array_unref);
  g_free(job->barb);
  g_strfreev(job->run);
  g_clear_error(&job->error);
  g_free(job);
}
