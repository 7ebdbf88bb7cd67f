#include "ui/widgets/space/space-job.h"

#include "ui/widgets/space/space-view.h"

static void find_run(RfSpaceJob *job, const RfWatch *watch) {
  g_autoptr(GArray) barb = job->goal == RF_GOAL_BARB
                               ? rf_barb_parse(job->exploration->model, job->barb, &job->error)
                               : NULL;
  const guint target = barb != NULL ? rf_space_find_barb(job->space, barb, watch, &job->error)
                                    : job->space->nearest[job->goal];
  if (job->error == NULL && target != RF_NONE)
    job->run = rf_space_run_to(job->space, target, &job->error);
}

void rf_space_job_carry_out(RfSpaceJob *job, GCancellable *cancellable) {
  const RfExploreOptions options = {job->moves, TRUE,
                                    .budget.watch = rf_progress_watch(job->progress, cancellable)};
  if (job->space == NULL)
    job->space = rf_space_explore(rf_history_node(job->exploration->history, 0)->state, &options,
                                  &job->error);
  if (job->space == NULL || g_cancellable_is_cancelled(cancellable))
    return;
  job->current = rf_space_find(job->space, rf_exploration_now(job->exploration)->state);
  g_autoptr(RfMap) old = g_steal_pointer(&job->map);
  const guint node = old != NULL ? rf_map_find(old, job->current) : RF_NONE;
  if (old != NULL && job->grow &&
      (!job->round_current || (node != RF_NONE && rf_map_node(old, node)->n_hidden > 0))) {
    job->map = rf_map_new_grown(old, job->round_current ? node : RF_NONE, cancellable);
  } else if (old != NULL && (node != RF_NONE || job->current == RF_NONE)) {
    job->map = g_steal_pointer(&old);
  } else {
    g_autoptr(RfExploration) copy = rf_exploration_copy(job->exploration);
    job->map = rf_exploration_map(copy, job->space, cancellable, &job->error);
  }
  if (job->goal != RF_N_GOALS && job->error == NULL)
    find_run(job, &options.budget.watch);
}

void rf_space_job_free(RfSpaceJob *job) {
  rf_exploration_unref(job->exploration);
  rf_progress_unref(job->progress);
  g_clear_pointer(&job->space, rf_space_unref);
  g_clear_pointer(&job->map, rf_map_unref);
  g_free(job->barb);
  g_strfreev(job->run);
  g_clear_error(&job->error);
  g_free(job);
}

static RfScene *preview_map(gpointer map, const RfExportOptions *options, GCancellable *cancellable,
                            GError **error) {
  return rf_export_scale(rf_scene_map(map, &(RfView){.theme = options->theme}, RF_NONE, RF_NONE),
                         options);
}

static GBytes *write_map(gpointer map, const RfExportOptions *options, GCancellable *cancellable,
                         GError **error) {
  return rf_export_map(map, options, NULL, error);
}

RfExportable rf_exportable_for_map(RfMap *map) {
  return (RfExportable){
      map, (GBoxedCopyFunc)rf_map_ref, (GDestroyNotify)rf_map_unref, preview_map, write_map, FALSE};
}
