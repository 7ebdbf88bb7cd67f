/* A tree and an automaton's run on it, beside the graph. */
#include "core/base/error.h"
#include "ui/diagram/scene/trees.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/panels/panels.h"

typedef enum { RECOGNISE, REDUCE, SMALLEST } Task;

/* It owns all that it points to. */
typedef struct {
  Task task;
  RfState *first;
  RfProgress *progress;
  RfRecognition *recognition;
  RfFinding finding;
  char *tree;
  GError *error;
} Query;

struct _RfTreePane {
  AdwBin parent_instance;
  /* Template children */
  GtkLabel *sign;
  GtkToggleButton *vccts;
  GtkToggleButton *ccts;
  RfViewport *viewport;
  RfProgressBar *progress;
  GtkEditable *entry;
  /* Owned */
  RfSimulator *simulator;
  RfPlayer *player;
  RfState *first;
  RfRecognition *recognition; /* of `first`, once it is known */
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE(RfTreePane, rf_tree_pane, ADW_TYPE_BIN)

static void query_free(gpointer data) {
  Query *query = data;
  g_clear_pointer(&query->recognition, rf_recognition_free);
  rf_finding_clear(&query->finding);
  rf_progress_unref(query->progress);
  rf_state_unref(query->first);
  g_clear_error(&query->error);
  g_free(query->tree);
  g_free(query);
}

static void carry_out(gpointer data, GCancellable *cancellable) {
  Query *query = data;
  const RfModel *model = query->first->model;
  query->recognition = rf_recognition_new(query->first, NULL);
  if (query->task == REDUCE)
    rf_recognition_reduce(query->recognition, query->first,
                          &(RfBudget){.watch = rf_progress_watch(query->progress, cancellable)},
                          &query->finding, &query->error);
  const RfProc *root =
      query->task == SMALLEST
          ? rf_automaton_smallest(query->recognition->automaton, model->store, &query->error)
          : NULL;
  g_autoptr(GArray) tree = root != NULL ? rf_tree_new(root, &query->error) : NULL;
  query->tree = tree != NULL ? rf_tree_to_string(tree, model->dialect) : NULL;
}

static void on_tree_entered(RfTreePane *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  g_autofree char *state = rf_term_to_string(exploration->model, self->first->locations[0].term);
  g_autofree char *pair = g_strdup_printf("%s | %s", state, gtk_editable_get_text(self->entry));
  rf_send(self->simulator, RF_CHOOSE, .setup = {pair, exploration->setup.semantics});
}

static void on_done(gpointer owner, gpointer data) {
  RfTreePane *self = owner;
  Query *query = data;
  rf_progress_bar_end(self->progress);
  if (query->task == RECOGNISE) {
    self->recognition = g_steal_pointer(&query->recognition);
    const gboolean recognised = self->recognition != NULL && self->recognition->recognised;
    g_object_set(self->sign, "label", recognised ? _("Recognised") : _("Not recognised"),
                 "css-classes", (const char *const[]){"sign", recognised ? "idle" : "stuck", NULL},
                 NULL);
    gtk_widget_set_visible(GTK_WIDGET(self), self->recognition != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self), TRUE);
    rf_viewport_fit(self->viewport, FALSE);
  } else if (query->error != NULL || query->finding.stopped != NULL) {
    rf_toast_error(owner, query->error != NULL ? query->error : query->finding.stopped);
  } else if (query->tree != NULL) {
    gtk_editable_set_text(self->entry, query->tree);
    on_tree_entered(self);
  } else if (query->finding.run != NULL) {
    rf_send(self->simulator, RF_RUN, .steps = (const char *const *)query->finding.run,
            .n_taken = RF_NONE);
  } else {
    rf_toast(owner, query->task == SMALLEST ? _("This state accepts no tree")
                    : query->finding.answer == RF_NO
                        ? _("No run leads to an idle process")
                        : _("It can become idle, but the run is too long to show"));
  }
}

static void start(RfTreePane *self, Task task) {
  const Query query = {task, rf_state_ref(self->first), rf_progress_bar_begin(self->progress)};
  rf_job_start(&self->job, self, carry_out, on_done, g_memdup2(&query, sizeof query), query_free);
}

static void on_reduce(RfTreePane *self) {
  start(self, REDUCE);
}

static void on_smallest(RfTreePane *self) {
  start(self, SMALLEST);
}

static void on_semantics(RfTreePane *self, GtkToggleButton *button) {
  rf_send(
      self->simulator, RF_CHOOSE,
      .setup = {rf_simulator_exploration(self->simulator)->setup.process,
                RF_SEMANTICS_NAMES[button == self->ccts ? RF_SEMANTICS_CCTS : RF_SEMANTICS_VCCTS]});
}

static void forget(RfTreePane *self) {
  rf_job_cancel(&self->job);
  g_clear_pointer(&self->recognition, rf_recognition_free);
  g_clear_pointer(&self->first, rf_state_unref);
}

static void on_exploration_changed(RfTreePane *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  RfState *first = exploration != NULL && exploration->model->has_trees
                       ? rf_history_node(exploration->history, 0)->state
                       : NULL;
  rf_viewport_follow(self->viewport, RF_EMPTY_BOX);
  if (first == self->first)
    return;
  forget(self);
  rf_progress_bar_end(self->progress);
  gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
  if (first == NULL) {
    gtk_widget_hide(GTK_WIDGET(self));
    return;
  }
  self->first = rf_state_ref(first);
  gtk_toggle_button_set_active(first->semantics == RF_SEMANTICS_CCTS ? self->ccts : self->vccts,
                               TRUE);
  start(self, RECOGNISE);
}

/* A node lights up while its message arrives and its location splits. */
static RfScene *compose(gpointer owner, RfView view) {
  const RfTreePane *self = owner;
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const gboolean known = self->recognition != NULL && exploration != NULL &&
                         rf_history_node(exploration->history, 0)->state == self->first;
  return known
             ? rf_scene_trees(self->recognition, exploration->history,
                              fmin(rf_player_time(self->player) / RF_PHASE_ENDS[RF_PHASE_SPLIT], 1),
                              view.theme)
             : NULL;
}

static RfBox bounds(gpointer owner) {
  g_autoptr(RfScene) scene = compose(owner, (RfView){0});
  return scene != NULL ? rf_scene_bounds(scene) : RF_EMPTY_BOX;
}

void rf_tree_pane_attach(RfTreePane *self, RfSimulator *simulator, RfPlayer *player) {
  static const RfViewportDelegate delegate = {compose, bounds};
  self->simulator = g_object_ref(simulator);
  self->player = g_object_ref(player);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  rf_listen(player, "tick", gtk_widget_queue_draw, self->viewport);
}

static void dispose(GObject *object) {
  RfTreePane *self = RF_TREE_PANE(object);
  forget(self);
  if (self->simulator != NULL)
    rf_viewport_set_delegate(self->viewport, NULL, NULL);
  g_clear_object(&self->player);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_tree_pane_parent_class)->dispose(object);
}

static void rf_tree_pane_class_init(RfTreePaneClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_VIEWPORT);
  g_type_ensure(RF_TYPE_PROGRESS_BAR);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("panels/tree-pane.ui"));
  RF_BIND(klass, RfTreePane, sign);
  RF_BIND(klass, RfTreePane, vccts);
  RF_BIND(klass, RfTreePane, ccts);
  RF_BIND(klass, RfTreePane, viewport);
  RF_BIND(klass, RfTreePane, progress);
  RF_BIND(klass, RfTreePane, entry);
  RF_CALLBACK(klass, on_semantics);
  RF_CALLBACK(klass, on_reduce);
  RF_CALLBACK(klass, on_smallest);
  RF_CALLBACK(klass, on_tree_entered);
}

static void rf_tree_pane_init(RfTreePane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
