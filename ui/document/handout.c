#include "ui/document/handout.h"

#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "ui/diagram/figure/figure.h"
#include "ui/document/ramify-file.h"
#include "ui/document/tasks.h"

/* A page holds a solution of each task, if that is found among so many states. */
enum { SOLVING_STATES = 200000 };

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
RfFilmOptions rf_handout_filming(const RfExportOptions *options) {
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

/* Without the author's folders, and with the ending that the text needs. */
static char *file_name_of(const RfSource *source) {
  g_autofree char *name = g_path_get_basename(*source->name == '<' ? "model" : source->name);
  /* Of a CAAL project, the page has only the CCS. */
  const char *ending = g_str_equal(source->ending, "caal") ? "ccs"
                       : *source->ending != '\0'           ? source->ending
                                                           : "vccts";
  return g_str_equal(rf_source_ending_of(name), ending) ? g_steal_pointer(&name)
                                                        : g_strconcat(name, ".", ending, NULL);
}

/* The tasks that a page can check. It owns its parts. */
typedef struct {
  GPtrArray *all;     /* RfProperty */
  GPtrArray *checked; /* some of those */
  GPtrArray *words;
  GArray *targets; /* RfTarget */
} Tasks;

static void tasks_clear(Tasks *tasks) {
  g_ptr_array_unref(tasks->all);
  g_ptr_array_unref(tasks->checked);
  g_ptr_array_unref(tasks->words);
  g_array_unref(tasks->targets);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tasks, tasks_clear)

static gboolean read_tasks(Tasks *tasks, const RfExploration *exploration, GError **error) {
  for (guint i = 0; i < tasks->all->len && exploration->setup.process == NULL; i++) {
    const RfProperty *task = tasks->all->pdata[i];
    RfTarget target;
    if (task->task != RF_TASK_REACH)
      continue;
    if (!rf_target_read(&target, task, exploration->model, error))
      return FALSE;
    g_ptr_array_add(tasks->checked, (gpointer)task);
    g_ptr_array_add(tasks->words, task->name);
    g_array_append_val(tasks->targets, target);
  }
  return TRUE;
}

static gboolean meets(gconstpointer tasks, guint index, const RfState *state) {
  return rf_target_is_met(g_array_index(((const Tasks *)tasks)->targets, RfTarget, index), state);
}

static gboolean is_cancelled(gpointer cancellable) {
  return g_cancellable_is_cancelled(cancellable);
}

/* Its steps are in the page like any others, and nothing says where they lead. */
static void hold_solution(RfTour *tour, const RfProperty *task, RfState *first,
                          GCancellable *cancellable) {
  g_auto(GStrv) names = rf_task_solve(
      task, first, &(RfBudget){SOLVING_STATES, .watch = {is_cancelled, NULL, cancellable}});
  g_autoptr(RfState) state = rf_state_ref(first);
  rf_tour_rewind(tour);
  for (gsize i = 0; names != NULL && names[i] != NULL && i < RF_LIMIT_HANDOUT_STEPS; i++) {
    g_autoptr(RfStep) step = rf_step_new_named(state, names[i], NULL);
    if (step == NULL || !rf_tour_can_hold(step->after, NULL))
      return;
    if (!rf_tour_repeat(tour, step))
      rf_tour_follow(tour, step, NULL);
    rf_state_unref(state);
    state = rf_state_ref(step->after);
  }
}

/* A new one with no run, whose text has no answers. */
static RfExploration *start_afresh(const RfExploration *exploration, GError **error) {
  g_autofree char *text = rf_text_with_answer(exploration->model, 0, NULL);
  g_autoptr(RfSource) source =
      rf_source_new_like(rf_model_source(exploration->model), text, strlen(text));
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  RfExploration *fresh = rf_exploration_new(source, exploration->setup, errors);
  if (fresh == NULL)
    return rf_fail(error, g_ptr_array_steal_index(errors, 0));
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    rf_exploration_set_spots(fresh, kind, 0, exploration->spots[kind]->pdata[0]);
  return fresh;
}

/* The text; or an exploration, where the text alone would not say what is run. Sets its @name. */
static char *download_of(const RfExploration *fresh, char **name, GError **error) {
  const RfSource *source = rf_model_source(fresh->model);
  *name = file_name_of(source);
  if (fresh->setup.process == NULL && fresh->setup.semantics == NULL && source->consts == NULL)
    return g_strdup(source->text);
  g_autofree char *own = *name;
  *name = g_strdup_printf("%.*s%s", (int)(strrchr(own, '.') - own), own, RF_EXPLORATION_ENDING);
  g_autoptr(GBytes) bytes = rf_exploration_write(fresh, NULL, error);
  return bytes != NULL ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
}

gboolean rf_handout_record(RfHandoutPage *page, RfExploration *given,
                           const RfExportOptions *options, RfHandoutReach *reach,
                           GCancellable *cancellable, GError **error) {
  g_autoptr(RfExploration) fresh = start_afresh(given, error);
  if (fresh == NULL)
    return FALSE;
  /* The author's run could give a task away. */
  RfExploration *exploration = given->model->tasks->len > 0 ? fresh : given;
  g_auto(Tasks) tasks = {rf_model_list_tasks(exploration->model), g_ptr_array_new(),
                         g_ptr_array_new(), g_array_new(FALSE, FALSE, sizeof(RfTarget))};
  g_autofree char *file = NULL;
  g_autofree char *download =
      read_tasks(&tasks, exploration, error) ? download_of(fresh, &file, error) : NULL;
  g_autoptr(GArray) path = rf_history_path(exploration->history, exploration->history->current);
  g_autoptr(GPtrArray) names =
      download != NULL ? name_run(exploration->history, path, error) : NULL;
  g_autoptr(RfPicture) first =
      names != NULL ? draw_first(exploration, options->terms, cancellable, error) : NULL;
  if (first == NULL)
    return FALSE;
  const RfFilmOptions filming = rf_handout_filming(options);
  const RfOpening opening = {
      file, download, rf_model_source(fresh->model)->text, names, tasks.words, meets, &tasks};
  g_autoptr(RfTour) tour = rf_tour_new(page, first, &opening, &filming, cancellable);
  if (!follow_run(tour, exploration, path, options->terms, cancellable, error))
    return FALSE;
  for (guint i = 0; i < tasks.checked->len; i++)
    hold_solution(tour, tasks.checked->pdata[i], first->state, cancellable);
  const RfHandoutReach reached = rf_tour_spread(tour, options->budget, options->progress);
  if (reach != NULL)
    *reach = reached;
  return !g_cancellable_set_error_if_cancelled(cancellable, error);
}

GBytes *rf_handout_write(RfExploration *exploration, const RfExportOptions *options,
                         RfHandoutReach *reach, GCancellable *cancellable, GError **error) {
  const RfFilmOptions filming = rf_handout_filming(options);
  g_autofree char *title = title_of(exploration);
  g_autoptr(RfHandoutPage) page = rf_handout_page_new(title, &filming, options->budget);
  return rf_handout_record(page, exploration, options, reach, cancellable, error)
             ? rf_handout_page_finish(page)
             : NULL;
}
