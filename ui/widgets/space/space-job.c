#include "ui/widgets/space/space-job.h"

#include "ui/widgets/space/space-view.h"

static void find_run(RfSurvey *survey, const RfWatch *watch) {
  g_autoptr(GArray) barb = survey->goal == RF_GOAL_BARB
                               ? rf_barb_parse(survey->story->model, survey->barb, &survey->error)
                               : NULL;
  const guint target = barb != NULL ? rf_space_find_barb(survey->space, barb, watch, &survey->error)
                                    : survey->space->nearest[survey->goal];
  if (survey->error == NULL && target != RF_NONE)
    survey->run = rf_space_run_to(survey->space, target, &survey->error);
}

void rf_survey_carry_out(RfSurvey *survey, GCancellable *cancellable) {
  const RfExploreOptions options = {
      survey->moves, TRUE, .budget.watch = rf_progress_watch(survey->progress, cancellable)};
  if (survey->space == NULL)
    survey->space = rf_space_explore(rf_history_node(survey->story->history, 0)->state, &options,
                                     &survey->error);
  if (survey->space == NULL || g_cancellable_is_cancelled(cancellable))
    return;
  survey->current = rf_space_find(survey->space, rf_story_now(survey->story)->state);
  g_autoptr(RfMap) old = g_steal_pointer(&survey->map);
  const guint node = old != NULL ? rf_map_find(old, survey->current) : RF_NONE;
  if (old != NULL && survey->grow &&
      (!survey->round_current || (node != RF_NONE && rf_map_node(old, node)->n_hidden > 0))) {
    survey->map = rf_map_new_grown(old, survey->round_current ? node : RF_NONE, cancellable);
  } else if (old != NULL && (node != RF_NONE || survey->current == RF_NONE)) {
    survey->map = g_steal_pointer(&old);
  } else {
    g_autoptr(RfStory) copy = rf_story_copy(survey->story);
    survey->map = rf_map_new(survey->space, copy, cancellable, &survey->error);
  }
  if (survey->goal != RF_N_GOALS && survey->error == NULL)
    find_run(survey, &options.budget.watch);
}

void rf_survey_free(RfSurvey *survey) {
  rf_story_unref(survey->story);
  rf_progress_unref(survey->progress);
  g_clear_pointer(&survey->space, rf_space_unref);
  g_clear_pointer(&survey->map, rf_map_unref);
  g_free(survey->barb);
  g_strfreev(survey->run);
  g_clear_error(&survey->error);
  g_free(survey);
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
