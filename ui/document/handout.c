#include "ui/document/handout.h"

#include "core/base/error.h"
#include "ui/diagram/figure/figure.h"

/* The names of the steps along @path, if a hand-out can hold them. */
static GPtrArray *name_run(const RfHistory *history, const GArray *path, GError **error) {
  if (path->len > RF_LIMIT_HANDOUT_STEPS + 1)
    return rf_fail(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("the run of a hand-out is limited to %d steps"),
                                       RF_LIMIT_HANDOUT_STEPS));
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < path->len; i++) {
    const RfHistoryNode *node = rf_history_node(history, g_array_index(path, guint, i));
    if (!rf_tour_can_hold(node->state, error))
      return NULL;
    if (node->step != NULL)
      g_ptr_array_add(names, rf_step_name(node->step));
  }
  return g_steal_pointer(&names);
}

/* A light theme follows the reader's system into the dark. */
static RfFilmOptions filming_for(const RfExportOptions *options) {
  return (RfFilmOptions){rf_figure_view(options),
                         options->theme == RF_THEME_LIGHT      ? RF_THEME_DARK
                         : options->theme == RF_THEME_CONTRAST ? RF_THEME_CONTRAST_DARK
                                                               : options->theme,
                         .clean_start = TRUE};
}

/* "philosophers", or "philosophers: Named(4)" */
static char *title_of(const RfExploration *exploration) {
  g_autofree char *name = g_path_get_basename(rf_model_source(exploration->model)->name);
  const char *process = rf_exploration_process_name(exploration);
  const char *dot = strrchr(name, '.');
  if (dot == NULL || dot == name)
    return g_strdup(process);
  return g_strdup_printf(g_str_equal(process, "Main") ? "%.*s" : "%.*s: %s", (int)(dot - name),
                         name, process);
}

static RfPicture *draw_first(RfExploration *exploration, RfTerms terms, GCancellable *cancellable,
                             GError **error) {
  g_autoptr(RfPicture) drawn = rf_exploration_picture(exploration, 0, cancellable, error);
  if (drawn == NULL || terms == RF_TERMS_SHORT)
    return g_steal_pointer(&drawn);
  return rf_picture_new_near(
      rf_picture_subject(drawn),
      (RfPictureOptions){exploration->setup.edges, terms, .styling = drawn->options.styling},
      drawn->spots, 1, cancellable);
}

/* The cards of the run stand where the exploration has them, unless their size differs. */
static gboolean follow_run(RfTour *tour, RfExploration *exploration, const GArray *path,
                           RfTerms terms, GCancellable *cancellable, GError **error) {
  for (guint i = 1; i < path->len; i++) {
    const guint node = g_array_index(path, guint, i);
    RfStep *step = rf_history_node(exploration->history, node)->step;
    if (rf_tour_repeat(tour, step))
      continue;
    g_autoptr(RfPicture) drawn = rf_exploration_picture(exploration, node, cancellable, error);
    if (drawn == NULL)
      return FALSE;
    rf_tour_follow(tour, step, terms == RF_TERMS_SHORT ? drawn->spots : NULL);
  }
  return TRUE;
}

GBytes *rf_handout_write(RfExploration *exploration, const RfExportOptions *options,
                         RfHandoutReach *reach, GCancellable *cancellable, GError **error) {
  g_autoptr(GArray) path = rf_history_path(exploration->history, exploration->history->current);
  g_autoptr(GPtrArray) names = name_run(exploration->history, path, error);
  g_autoptr(RfPicture) first =
      names != NULL ? draw_first(exploration, options->terms, cancellable, error) : NULL;
  if (first == NULL)
    return NULL;
  const RfFilmOptions filming = filming_for(options);
  g_autofree char *title = title_of(exploration);
  g_autoptr(RfHandoutPage) page = rf_handout_page_new(title, &filming, options->budget);
  g_autoptr(RfTour) tour = rf_tour_new(page, first, names, &filming, cancellable);
  if (!follow_run(tour, exploration, path, options->terms, cancellable, error))
    return NULL;
  const RfHandoutReach reached = rf_tour_spread(tour);
  if (reach != NULL)
    *reach = reached;
  return g_cancellable_set_error_if_cancelled(cancellable, error) ? NULL
                                                                  : rf_handout_page_finish(page);
}
