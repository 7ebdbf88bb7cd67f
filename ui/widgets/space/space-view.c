#include "ui/widgets/space/space-view.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/panels/panels.h"
#include "ui/widgets/space/space-job.h"

struct _RfSpaceView {
  AdwBin parent_instance;
  /* Template children */
  GtkDropDown *moves;
  GtkLabel *counts;
  RfProgressBar *progress;
  GtkWidget *more;
  GtkLabel *warning;
  RfViewport *viewport;
  GtkWidget *waiting;
  GtkWidget *goals;
  GtkButton *idle;
  GtkButton *stuck;
  GtkEditable *barb;
  /* Owned */
  RfSimulator *simulator;
  RfState *first; /* of the space that is shown or being explored */
  RfMap *map;
  guint current;  /* a state */
  guint selected; /* a node */
  GCancellable *job;
  gboolean outdated; /* the exploration has changed since the job began */
  gboolean chosen;   /* and that was a choice made here, so the map grows round it */
};

G_DEFINE_FINAL_TYPE(RfSpaceView, rf_space_view, ADW_TYPE_BIN)

static void refresh(RfSpaceView *self);

static char *warning_for(const RfSpaceView *self) {
  const RfSpace *space = self->map->space;
  GString *text = g_string_new(NULL);
  if (space->stopped != NULL)
    g_string_append_printf(text, _("Only a part was explored: %s."), space->stopped->message);
  if (self->current == RF_NONE)
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "",
                           _("The current state is not among these."));
  const RfState *first = rf_map_node(self->map, 0)->picture->state;
  if (space->counts.states == 1 && space->counts.transitions == 0 && rf_state_has_actions(first))
    g_string_append(text, _("This process waits for its environment. Choose “Reactions and "
                            "actions” to see where that leads."));
  g_autofree char *ranges = rf_ranges_sentence(space->first->model, space->ranged, " ");
  g_string_append_printf(text, "%s%s", text->len > 0 && *ranges != '\0' ? " " : "", ranges);
  return g_string_free(text, FALSE);
}

static void set_warning(RfSpaceView *self, const char *text) {
  gtk_label_set_text(self->warning, text);
  gtk_widget_set_visible(GTK_WIDGET(self->warning), *text != '\0');
}

static void describe(RfSpaceView *self) {
  const RfCounts *counts = &self->map->space->counts;
  g_autofree char *states = rf_map_describe(self->map);
  g_autofree char *transitions =
      g_strdup_printf(ngettext("%'lu transition", "%'lu transitions", counts->transitions),
                      (gulong)counts->transitions);
  g_autofree char *line = g_strjoin(" · ", states, transitions, NULL);
  g_autofree char *idle = g_strdup_printf(_("Idle (%'u)"), (guint)counts->idle);
  g_autofree char *stuck = g_strdup_printf(_("Stuck (%'u)"), (guint)counts->stuck);
  g_autofree char *warning = warning_for(self);
  gtk_label_set_text(self->counts, line);
  g_object_set(self->idle, "label", idle, "sensitive", counts->idle > 0, NULL);
  g_object_set(self->stuck, "label", stuck, "sensitive", counts->stuck > 0, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->viewport),
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, line, -1);
  set_warning(self, warning);
}

static void show_waiting(RfSpaceView *self) {
  gtk_widget_set_visible(self->waiting,
                         self->map == NULL && gtk_widget_get_visible(GTK_WIDGET(self->progress)));
}

static void set_map(RfSpaceView *self, RfMap *map) {
  g_autoptr(RfMap) old = self->map;
  self->map = map != NULL ? rf_map_ref(map) : NULL;
  gtk_widget_set_sensitive(self->goals, map != NULL);
  gtk_widget_set_sensitive(self->more,
                           map != NULL && map->nodes->len <
                                              MIN(map->space->counts.states, RF_LIMIT_MAP_STATES));
  gtk_label_set_text(self->counts, "");
  set_warning(self, "");
  if (map != NULL)
    describe(self);
  if (map != old) {
    self->selected = RF_NONE;
    rf_viewport_fit(self->viewport, FALSE);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  g_signal_emit_by_name(self, "changed");
}

static void on_surveyed(gpointer owner, gpointer data) {
  RfSpaceView *self = owner;
  const RfSpaceJob *job = data;
  rf_progress_bar_end(self->progress);
  self->current = job->current;
  set_map(self, job->map);
  if (job->error != NULL && job->map != NULL) {
    rf_toast_error(GTK_WIDGET(self), job->error);
  } else if (job->error != NULL) {
    g_autoptr(GPtrArray) errors = g_ptr_array_new();
    g_ptr_array_add(errors, job->error);
    g_autofree char *text = rf_errors_text(errors);
    set_warning(self, text);
  } else if (job->run != NULL) {
    rf_simulator_run(self->simulator, (const char *const *)job->run, RF_NONE);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "graph");
  } else if (job->goal != RF_N_GOALS) {
    g_autofree char *text =
        g_strjoin(" ",
                  rf_space_is_complete(job->space) ? _("No state has this barb.")
                                                   : _("No state explored so far has this barb."),
                  strchr(job->barb, '\'') == NULL ? _("For an output, write 'f.") : NULL, NULL);
    rf_toast(GTK_WIDGET(self), text);
  }
  if (self->outdated)
    refresh(self);
}

static void start(RfSpaceView *self, gboolean grow, RfGoal goal) {
  RfSpaceJob *job = g_new0(RfSpaceJob, 1);
  *job = (RfSpaceJob){rf_exploration_ref(rf_simulator_exploration(self->simulator)),
                      gtk_drop_down_get_selected(self->moves),
                      rf_progress_bar_begin(self->progress),
                      self->map != NULL ? rf_space_ref(self->map->space) : NULL,
                      self->map != NULL ? rf_map_ref(self->map) : NULL,
                      grow || self->chosen,
                      !grow,
                      goal,
                      g_strdup(gtk_editable_get_text(self->barb))};
  self->outdated = self->chosen = FALSE;
  rf_job_start(&self->job, self, (RfJobFunc)rf_space_job_carry_out, on_surveyed, job,
               (GDestroyNotify)rf_space_job_free);
}

static void forget(RfSpaceView *self) {
  rf_job_cancel(&self->job);
  rf_progress_bar_end(self->progress);
  g_clear_pointer(&self->first, rf_state_unref);
  set_map(self, NULL);
}

static void on_exploration_changed(RfSpaceView *self) {
  if (rf_simulator_exploration(self->simulator) == NULL)
    gtk_editable_set_text(self->barb, "");
  refresh(self);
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
  start(self, FALSE, RF_N_GOALS);
}

static void on_moves_changed(RfSpaceView *self) {
  forget(self);
  refresh(self);
}

static void on_more(RfSpaceView *self) {
  start(self, TRUE, RF_N_GOALS);
}

static void on_goal(RfSpaceView *self, gpointer control) {
  start(self, FALSE,
        control == self->idle    ? RF_GOAL_IDLE
        : control == self->stuck ? RF_GOAL_STUCK
                                 : RF_GOAL_BARB);
}

/* Choosing the current state again shows it at full size. */
static void choose(RfSpaceView *self, guint node) {
  if (rf_map_node(self->map, node)->state == self->current) {
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "graph");
    return;
  }
  g_auto(GStrv) run = rf_map_run_to(self->map, node);
  self->chosen = TRUE;
  rf_simulator_run(self->simulator, (const char *const *)run, RF_NONE);
}

static RfScene *compose(gpointer owner, RfView view) {
  const RfSpaceView *self = owner;
  return self->map != NULL
             ? rf_scene_map(self->map, &view, rf_map_find(self->map, self->current), self->selected)
             : NULL;
}

static RfBox bounds(gpointer owner) {
  const RfSpaceView *self = owner;
  return self->map != NULL ? rf_map_bounds(self->map) : RF_EMPTY_BOX;
}

static void select_node(RfSpaceView *self, guint node) {
  if (node != self->selected)
    gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  self->selected = node;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  RfSpaceView *self = owner;
  select_node(self, self->map != NULL && point != NULL ? rf_map_hit(self->map, *point) : RF_NONE);
  return self->selected != RF_NONE ? "pointer" : NULL;
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfSpaceView *self = owner;
  if (self->map != NULL && button == GDK_BUTTON_PRIMARY && rf_map_hit(self->map, point) != RF_NONE)
    choose(self, rf_map_hit(self->map, point));
}

static gboolean on_key(RfSpaceView *self, guint key) {
  const guint n = self->map != NULL ? self->map->nodes->len : 0;
  const gboolean ahead = key == GDK_KEY_Right || key == GDK_KEY_Down;
  if (n > 0 && (ahead || key == GDK_KEY_Left || key == GDK_KEY_Up)) {
    select_node(self,
                self->selected == RF_NONE ? 1 % n : (self->selected + (ahead ? 1 : n - 1)) % n);
    rf_viewport_follow(self->viewport, rf_map_node(self->map, self->selected)->box);
    return TRUE;
  }
  if (self->selected == RF_NONE || (key != GDK_KEY_space && key != GDK_KEY_Return))
    return FALSE;
  choose(self, self->selected);
  return TRUE;
}

void rf_space_view_attach(RfSpaceView *self, RfSimulator *simulator) {
  static const RfViewportDelegate delegate = {compose, bounds, hover, click};
  GtkEventController *keys = gtk_event_controller_key_new();
  self->simulator = g_object_ref(simulator);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(GTK_WIDGET(self->viewport), keys);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
}

RfMap *rf_space_view_map(const RfSpaceView *self) {
  return self->map;
}

gboolean rf_space_view_is_busy(const RfSpaceView *self) {
  return self->job != NULL;
}

static void dispose(GObject *object) {
  RfSpaceView *self = RF_SPACE_VIEW(object);
  rf_job_cancel(&self->job);
  g_clear_pointer(&self->map, rf_map_unref);
  g_clear_pointer(&self->first, rf_state_unref);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_space_view_parent_class)->dispose(object);
}

static void rf_space_view_class_init(RfSpaceViewClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_VIEWPORT);
  g_type_ensure(RF_TYPE_PROGRESS_BAR);
  rf_signal_new(klass, "changed", G_TYPE_NONE);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("space/space-view.ui"));
  RF_BIND(klass, RfSpaceView, moves);
  RF_BIND(klass, RfSpaceView, counts);
  RF_BIND(klass, RfSpaceView, progress);
  RF_BIND(klass, RfSpaceView, more);
  RF_BIND(klass, RfSpaceView, warning);
  RF_BIND(klass, RfSpaceView, viewport);
  RF_BIND(klass, RfSpaceView, waiting);
  RF_BIND(klass, RfSpaceView, goals);
  RF_BIND(klass, RfSpaceView, idle);
  RF_BIND(klass, RfSpaceView, stuck);
  RF_BIND(klass, RfSpaceView, barb);
  RF_CALLBACK(klass, on_moves_changed);
  RF_CALLBACK(klass, on_more);
  RF_CALLBACK(klass, on_goal);
}

static void rf_space_view_init(RfSpaceView *self) {
  self->selected = RF_NONE;
  gtk_widget_init_template(GTK_WIDGET(self));
  rf_listen(self->progress, "notify::visible", show_waiting, self);
}
