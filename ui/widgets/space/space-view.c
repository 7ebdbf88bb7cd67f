#include "ui/widgets/space/space-view.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/panels/panels.h"
#include "ui/widgets/space/captions.h"

/* In a larger space, finding a way on from the current state could hold up the window. */
enum { MOST_SEARCHED_STATES = 20000 };

struct _RfSpaceView {
  AdwBin parent_instance;
  /* Template children */
  RfProcessChooser *chooser;
  GtkDropDown *moves;
  GtkDropDown *style;
  GtkDropDown *minimise;
  GtkLabel *counts;
  RfProgressBar *progress;
  GtkWidget *more;
  GtkLabel *warning;
  RfMapView *map_view;
  GtkLabel *remark;
  GtkWidget *goals;
  GtkButton *deadlock;
  GtkButton *livelock;
  GtkButton *idle;
  GtkButton *stuck;
  GtkEditable *barb;
  /* Owned */
  RfSimulator *simulator;
  RfState *first;           /* of the space that is shown or being explored */
  RfSpaceSettings settings; /* as the user has chosen them */
  RfSurvey survey;
  GCancellable *job;
  GCancellable *counting; /* of the whole space, while a glance at it is shown */
  guint n_looped;         /* the last steps of the run that was found, which repeat */
  guint looped_depth;     /* the length of that run */
  gboolean outdated;      /* the exploration has changed since the job began */
  gboolean chosen;        /* and that was a choice made here, so the map grows round it */
  gboolean showing;       /* the controls are being set, and not by the user */
};

G_DEFINE_FINAL_TYPE(RfSpaceView, rf_space_view, ADW_TYPE_BIN)

static void refresh(RfSpaceView *self);

static void show_text(GtkLabel *label, const char *text) {
  gtk_label_set_text(label, text);
  gtk_widget_set_visible(GTK_WIDGET(label), *text != '\0');
}

static char *counted(const char *title, guint64 count, gboolean complete) {
  /* Translators: a kind of state, and how many there are. */
  return g_strdup_printf(complete ? _("%s (%'u)") : _("%s (%'u so far)"), title, (guint)count);
}

static void describe(RfSpaceView *self) {
  const RfSurvey *survey = &self->survey;
  const RfCounts *counts = &survey->whole->counts;
  g_autofree char *line = rf_survey_counts(survey);
  const gboolean complete = rf_space_is_complete(survey->whole->space);
  g_autofree char *deadlock = counts->deadlocks > 0 && counts->blocked == 0
                                  ? counted(_("Has Ended"), counts->deadlocks, complete)
                                  : counted(_("Deadlock"), counts->blocked, complete);
  g_autofree char *idle = counted(_("Idle"), counts->idle, complete);
  g_autofree char *stuck = counted(_("Stuck"), counts->stuck, complete);
  g_autofree char *warning = rf_survey_warning(survey, self->settings.minimise != RF_NONE,
                                               rf_map_view_current(self->map_view) != RF_NONE);
  gtk_label_set_text(self->counts, line);
  g_object_set(self->deadlock, "label", deadlock, "sensitive", counts->deadlocks > 0, NULL);
  g_object_set(self->livelock, "label",
               survey->has_livelock != RF_NO ? _("Livelock")
               : complete                    ? _("No Livelock")
                                             : _("Livelock (none so far)"),
               "sensitive", survey->has_livelock != RF_NO, NULL);
  g_object_set(self->idle, "label", idle, "visible", counts->idle > 0, NULL);
  g_object_set(
      self->stuck, "label", stuck, "visible",
      survey->whole->space->moves == RF_MOVES_REACTIONS && counts->stuck > counts->deadlocks, NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->barb), !self->first->model->dialect->is_ccs);
  self->showing = TRUE;
  gtk_drop_down_set_selected(self->moves, survey->whole->space->moves);
  gtk_drop_down_set_selected(self->style, survey->map->style);
  self->showing = FALSE;
  show_text(self->warning, warning);
}

/* @job, whose survey it shows, may be NULL. */
static void show_survey(RfSpaceView *self, const RfSpaceJob *job) {
  rf_survey_clear(&self->survey);
  self->survey = job != NULL ? rf_survey_copy(&job->survey) : (RfSurvey){0};
  RfMap *map = self->survey.map;
  const guint n_looped =
      map != NULL && job->trail->len == self->looped_depth + 1 ? self->n_looped : 0;
  g_autofree char *remark = map != NULL ? rf_run_remark(job->exploration, n_looped) : g_strdup("");
  rf_map_view_show(self->map_view, map, self->survey.whole_map, map != NULL ? job->trail : NULL,
                   n_looped > 0 ? self->looped_depth - n_looped : RF_NONE);
  gtk_widget_set_sensitive(self->goals, map != NULL);
  gtk_widget_set_visible(self->more,
                         map != NULL && map->nodes->len <
                                            MIN(map->system->counts.states, RF_LIMIT_MAP_STATES));
  gtk_label_set_text(self->counts, "");
  show_text(self->warning, "");
  show_text(self->remark, remark);
  if (map != NULL)
    describe(self);
  g_signal_emit_by_name(self, "changed");
}

static void report_fruitless(RfSpaceView *self, const RfSpaceJob *job) {
  const gboolean complete = rf_space_is_complete(job->survey.whole->space);
  const char *text =
      job->sought == RF_SEEK_GOAL
          ? (complete ? _("No state has this barb.") : _("No state explored so far has this barb."))
          : (complete ? _("No livelock was found.")
                      : _("No state explored so far is in a livelock."));
  rf_toast(GTK_WIDGET(self), text);
}

static void on_counted(gpointer owner, gpointer data) {
  RfSpaceView *self = owner;
  const RfSpaceJob *job = data;
  rf_progress_bar_end(self->progress);
  if (job->survey.whole == NULL) {
    rf_toast_error(GTK_WIDGET(self), job->error);
    return;
  }
  rf_job_cancel(&self->job);
  rf_survey_clear(&self->survey);
  self->survey = rf_survey_copy(&job->survey);
  refresh(self);
}

static void count_on(RfSpaceView *self) {
  const RfSpaceJob job = {rf_exploration_ref(rf_simulator_exploration(self->simulator)),
                          self->settings, rf_progress_bar_begin(self->progress)};
  rf_job_start(&self->counting, self, (RfJobFunc)rf_space_job_count, on_counted,
               g_memdup2(&job, sizeof job), (GDestroyNotify)rf_space_job_free);
}

static void on_surveyed(gpointer owner, gpointer data) {
  RfSpaceView *self = owner;
  const RfSpaceJob *job = data;
  const gboolean has_warning = job->warnings != NULL && job->warnings->len > 0;
  const gboolean is_first = self->survey.whole == NULL;
  if (self->counting == NULL)
    rf_progress_bar_end(self->progress);
  show_survey(self, job);
  if (is_first && self->survey.is_glance)
    count_on(self);
  if (job->error != NULL && job->survey.map != NULL) {
    rf_toast_error(GTK_WIDGET(self), job->error);
  } else if (job->error != NULL) {
    g_autoptr(GPtrArray) errors = g_ptr_array_new();
    g_ptr_array_add(errors, job->error);
    g_autofree char *text = rf_errors_text(errors);
    show_text(self->warning, text);
  } else if (job->run != NULL) {
    self->n_looped = job->n_looped;
    self->looped_depth = g_strv_length(job->run);
    rf_send(self->simulator, RF_RUN, .steps = (const char *const *)job->run, .n_taken = RF_NONE);
  } else if (job->sought != RF_SEEK_NOTHING && !has_warning) {
    report_fruitless(self, job);
  }
  g_autofree char *warning = has_warning ? rf_capitalise(job->warnings->pdata[0]) : NULL;
  if (has_warning)
    rf_toast(GTK_WIDGET(self), warning);
  if (self->outdated)
    refresh(self);
}

/* @wish says what to grow or seek. */
static void start(RfSpaceView *self, RfSpaceJob wish) {
  wish.exploration = rf_exploration_ref(rf_simulator_exploration(self->simulator));
  wish.settings = self->settings;
  wish.progress =
      self->counting == NULL ? rf_progress_bar_begin(self->progress) : rf_progress_new();
  wish.survey = rf_survey_copy(&self->survey);
  wish.round_current = !wish.grow;
  wish.grow |= self->chosen;
  wish.barb = g_strdup(gtk_editable_get_text(self->barb));
  self->outdated = self->chosen = FALSE;
  rf_job_start(&self->job, self, (RfJobFunc)rf_space_job_carry_out, on_surveyed,
               g_memdup2(&wish, sizeof wish), (GDestroyNotify)rf_space_job_free);
}

static void stop(RfSpaceView *self) {
  rf_job_cancel(&self->job);
  if (self->counting == NULL)
    rf_progress_bar_end(self->progress);
}

static void forget(RfSpaceView *self) {
  rf_job_cancel(&self->counting);
  stop(self);
  g_clear_pointer(&self->first, rf_state_unref);
  self->n_looped = 0;
  show_survey(self, NULL);
}

static void refresh(RfSpaceView *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  RfState *first = exploration != NULL ? rf_history_node(exploration->history, 0)->state : NULL;
  if (self->first != NULL && first != self->first)
    forget(self);
  self->outdated = TRUE;
  if (first == NULL || self->job != NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  if (self->first == NULL)
    self->first = rf_state_ref(first);
  start(self, (RfSpaceJob){0});
}

static void on_exploration_changed(RfSpaceView *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (exploration == NULL || rf_exploration_now(exploration)->depth != self->looped_depth)
    self->n_looped = 0;
  refresh(self);
}

/* The old map stays in sight until the new one is ready, so that it can merge into it. */
static void on_setting_changed(RfSpaceView *self, GParamSpec *pspec, GtkDropDown *control) {
  const guint selected = gtk_drop_down_get_selected(control);
  if (self->showing)
    return;
  stop(self);
  g_clear_pointer(&self->survey.map, rf_map_unref);
  if (control == self->moves) {
    self->settings.moves = selected;
    forget(self);
  } else if (control == self->style) {
    self->settings.style = selected;
    g_clear_pointer(&self->survey.whole_map, rf_map_unref);
  } else {
    self->settings.minimise = selected > 0 ? selected - 1 : RF_NONE;
    g_clear_pointer(&self->survey.shown, rf_system_unref);
  }
  refresh(self);
  g_signal_emit_by_name(self, "changed");
}

static void on_more(RfSpaceView *self) {
  start(self, (RfSpaceJob){.grow = TRUE});
}

static void on_goal(RfSpaceView *self, gpointer control) {
  const RfSystem *whole = self->survey.whole;
  const RfGoal goal = control == self->idle       ? RF_GOAL_IDLE
                      : control == self->stuck    ? RF_GOAL_STUCK
                      : control == self->barb     ? RF_GOAL_BARB
                      : whole->counts.blocked > 0 ? RF_GOAL_BLOCKED
                                                  : RF_GOAL_DEADLOCK;
  start(self, (RfSpaceJob){.sought = control == self->livelock ? RF_SEEK_LIVELOCK : RF_SEEK_GOAL,
                           .goal = goal});
}

/* The run so far and the steps on to @node, if an arrow leads there; else NULL. */
static GStrv continue_run(const RfSpaceView *self, guint node) {
  const RfMap *map = self->survey.map;
  const RfHistory *history = rf_simulator_exploration(self->simulator)->history;
  const guint current = rf_map_view_current(self->map_view);
  g_autoptr(GPtrArray) steps =
      current != RF_NONE && rf_map_leads(map, current, node) &&
              (map->system->quotient == NULL ||
               map->system->space->counts.states <= MOST_SEARCHED_STATES)
          ? rf_system_realise(map->system, rf_simulator_state(self->simulator),
                              rf_map_node(map, node)->state)
          : NULL;
  if (steps == NULL)
    return NULL;
  g_autoptr(GArray) path = rf_history_path(history, history->current);
  GStrv names = g_new0(char *, path->len + steps->len);
  for (guint i = 1; i < path->len; i++)
    names[i - 1] = rf_step_name(rf_history_node(history, g_array_index(path, guint, i))->step);
  for (guint i = 0; i < steps->len; i++)
    names[path->len - 1 + i] = rf_step_name(steps->pdata[i]);
  return names;
}

/* Choosing the current state again shows it at full size, unless it has a loop to take. */
static void on_chosen(RfSpaceView *self, guint node) {
  if (self->survey.map == NULL)
    return;
  g_auto(GStrv) run = continue_run(self, node);
  if (run == NULL && node == rf_map_view_current(self->map_view)) {
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "graph");
    return;
  }
  run = run != NULL ? run : rf_map_run_to(self->survey.map, node);
  self->chosen = TRUE;
  self->n_looped = 0;
  rf_send(self->simulator, RF_RUN, .steps = (const char *const *)run, .n_taken = RF_NONE);
}

void rf_space_view_attach(RfSpaceView *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
  rf_process_chooser_attach(self->chooser, simulator);
  rf_listen(self->map_view, "chosen", on_chosen, self);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
}

RfSpaceSettings rf_space_view_settings(const RfSpaceView *self) {
  return self->survey.map != NULL
             ? (RfSpaceSettings){self->survey.whole->space->moves, self->survey.map->style,
                                 self->settings.minimise}
             : self->settings;
}

void rf_space_view_reset(RfSpaceView *self, const RfSpaceSettings *settings) {
  self->settings = settings != NULL ? *settings : (RfSpaceSettings){RF_NONE, RF_NONE, RF_NONE};
  self->showing = TRUE;
  gtk_drop_down_set_selected(self->minimise, self->settings.minimise + 1);
  self->showing = FALSE;
  gtk_editable_set_text(self->barb, "");
}

RfMap *rf_space_view_map(const RfSpaceView *self) {
  return self->survey.map;
}

gboolean rf_space_view_is_busy(const RfSpaceView *self) {
  return self->job != NULL || self->counting != NULL || rf_map_view_is_moving(self->map_view);
}

static void dispose(GObject *object) {
  RfSpaceView *self = RF_SPACE_VIEW(object);
  rf_job_cancel(&self->job);
  rf_job_cancel(&self->counting);
  rf_survey_clear(&self->survey);
  g_clear_pointer(&self->first, rf_state_unref);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_space_view_parent_class)->dispose(object);
}

static void rf_space_view_class_init(RfSpaceViewClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_MAP_VIEW);
  g_type_ensure(RF_TYPE_PROCESS_CHOOSER);
  g_type_ensure(RF_TYPE_PROGRESS_BAR);
  rf_signal_new(klass, "changed", G_TYPE_NONE);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("space/space-view.ui"));
  RF_BIND(klass, RfSpaceView, moves);
  RF_BIND(klass, RfSpaceView, style);
  RF_BIND(klass, RfSpaceView, minimise);
  RF_BIND(klass, RfSpaceView, counts);
  RF_BIND(klass, RfSpaceView, progress);
  RF_BIND(klass, RfSpaceView, more);
  RF_BIND(klass, RfSpaceView, warning);
  RF_BIND(klass, RfSpaceView, map_view);
  RF_BIND(klass, RfSpaceView, chooser);
  RF_BIND(klass, RfSpaceView, remark);
  RF_BIND(klass, RfSpaceView, goals);
  RF_BIND(klass, RfSpaceView, deadlock);
  RF_BIND(klass, RfSpaceView, livelock);
  RF_BIND(klass, RfSpaceView, idle);
  RF_BIND(klass, RfSpaceView, stuck);
  RF_BIND(klass, RfSpaceView, barb);
  RF_CALLBACK(klass, on_setting_changed);
  RF_CALLBACK(klass, on_more);
  RF_CALLBACK(klass, on_goal);
}

static void rf_space_view_init(RfSpaceView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  rf_space_view_reset(self, NULL);
}
