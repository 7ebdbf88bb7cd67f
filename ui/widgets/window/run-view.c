#include "ui/widgets/window/run-view.h"

#include "core/semantics/deadlock.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/panels/definitions.h"

/* Work that is done sooner shows no spinner. */
enum { PATIENCE_MILLISECONDS = 300 };

typedef enum { DETAIL_STEP, DETAIL_LOCATION, DETAIL_BARBS } Detail;

struct _RfRunView {
  AdwBin parent_instance;
  /* Template children */
  GtkWidget *tools;
  RfProcessChooser *chooser;
  GtkLabel *sign;
  GtkLabel *counts;
  GtkLabel *brief_counts; /* for when those do not fit */
  GtkSpinner *spinner;
  GtkWidget *stop;
  GtkWidget *graph_tools;
  GtkWidget *view_button;
  GtkWidget *build_bar;
  GtkEntry *behaviour;
  GtkWidget *stale;
  GtkStack *pictures;
  RfCanvas *canvas;
  GtkWidget *chart_kinds;
  RfChartView *chart;
  RfTreePane *trees;
  GtkLabel *errors;
  GtkLabel *caption;
  GtkWidget *legend;
  RfPlotBar *plot;
  RfTransport *transport;
  GtkWidget *sidebar;
  RfTaskList *tasks;
  RfPropertyList *properties;
  GtkDropDown *detail_kind;
  RfMoveList *moves;
  GtkStack *details;
  RfExplanation *explanation;
  RfInspector *inspector;
  RfBarbList *barbs;
  /* Owned */
  RfSimulator *simulator;
  RfRunViewMode mode;
  guint patience;
  char *notice; /* takes the caption's place, or NULL */
};

G_DEFINE_FINAL_TYPE(RfRunView, rf_run_view, ADW_TYPE_BIN)

static void show_busy(RfRunView *self, gboolean busy) {
  gtk_spinner_set_spinning(self->spinner, busy);
  gtk_widget_set_visible(GTK_WIDGET(self->spinner), busy);
  gtk_widget_set_visible(self->stop, busy);
}

static gboolean on_patience_out(gpointer data) {
  ((RfRunView *)data)->patience = 0;
  show_busy(data, TRUE);
  return G_SOURCE_REMOVE;
}

static void on_status_changed(RfRunView *self) {
  const GPtrArray *errors = rf_simulator_session(self->simulator)->errors;
  const gboolean charted = rf_figure_is_chart(self->mode.figure);
  const gboolean has_exploration = rf_simulator_exploration(self->simulator) != NULL;
  if (!has_exploration && errors->len > 0) {
    g_autofree char *text = rf_errors_text(errors);
    gtk_label_set_text(self->errors, text);
  }
  gtk_stack_set_visible_child_name(self->pictures, !has_exploration && errors->len > 0 ? "errors"
                                                   : charted                           ? "chart"
                                                                                       : "graph");
  gtk_widget_set_visible(self->legend, has_exploration && !charted);
  gtk_widget_set_visible(self->stale, has_exploration && errors->len > 0);
  rf_set_css_class(self->pictures, "outdated", has_exploration && errors->len > 0);
  if (!rf_simulator_is_busy(self->simulator)) {
    g_clear_handle_id(&self->patience, g_source_remove);
    show_busy(self, FALSE);
  } else if (self->patience == 0) {
    self->patience = g_timeout_add(PATIENCE_MILLISECONDS, on_patience_out, self);
  }
}

static void narrate(RfRunView *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (!self->mode.presenting || exploration == NULL)
    return;
  if (self->notice != NULL) {
    gtk_label_set_text(self->caption, self->notice);
    return;
  }
  const RfHistoryNode *now = rf_exploration_now(exploration);
  const double t = rf_player_time(rf_canvas_player(self->canvas));
  g_autofree char *caption = now->step != NULL ? rf_step_caption(exploration->picture, t)
                                               : g_strdup(rf_exploration_process_name(exploration));
  g_autofree char *text = t >= 1 && gtk_widget_get_visible(GTK_WIDGET(self->sign))
                              ? g_strjoin("  ·  ", caption, gtk_label_get_text(self->sign), NULL)
                              : g_strdup(caption);
  if (!g_str_equal(text, gtk_label_get_text(self->caption)))
    gtk_label_set_text(self->caption, text);
}

void rf_run_view_announce(RfRunView *self, const char *notice) {
  g_free(self->notice);
  self->notice = g_strdup(notice);
  rf_set_css_class(self->caption, "announcing", notice != NULL);
  narrate(self);
}

/* A plain frame needs no key here, since pointing at it says what it is. */
static void update_legend(RfRunView *self) {
  const RfPicture *picture = rf_player_picture(rf_canvas_player(self->canvas));
  const RfView view = {.traces = g_settings_get_boolean(rf_settings(), "traces"),
                       .fanned = self->mode.fanned ? 1 : 0};
  g_autofree char *remark =
      picture != NULL ? rf_hit_sentence(picture, rf_simulator_session(self->simulator)->pointed)
                      : NULL;
  g_autoptr(RfLegend) legend = rf_legend_new();
  if (picture != NULL)
    rf_legend_note(legend, picture, &view);
  rf_legend_drop(legend, RF_KEY_FRAME);
  rf_legend_bar_show(RF_LEGEND_BAR(self->legend), legend, remark);
}

static void on_reset(RfRunView *self) {
  const RfState *state = rf_simulator_state(self->simulator);
  const gboolean idle = state != NULL && rf_state_is_idle(state);
  const gboolean stuck = state != NULL && rf_state_is_stuck(state);
  g_autofree char *counts = state != NULL ? rf_state_sentence(state) : g_strdup("");
  g_auto(GStrv) parts = g_strsplit(counts, " · ", 2);
  gtk_label_set_text(self->counts, counts);
  gtk_label_set_text(self->brief_counts, parts[0] != NULL ? parts[0] : "");
  const gboolean waits = stuck && rf_state_has_actions(state);
  const gboolean ended = stuck && rf_state_has_ended(state);
  gtk_label_set_text(self->sign, idle || stuck ? rf_state_sign(state) : "");
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(self->sign),
      idle ? _("Every location has ∗ among its summands")
      : waits
          ? _("No reaction is left, so the paper calls this stuck; the environment can still act")
          : _("No move of any kind is left, and some location is not idle"));
  gtk_widget_set_visible(GTK_WIDGET(self->sign), idle || stuck);
  rf_set_css_class(self->sign, "idle", idle);
  rf_set_css_class(self->sign, "stuck", stuck && !waits && !ended);
  rf_set_css_class(self->sign, "calm", waits || ended);
}

static void on_detail_chosen(RfRunView *self) {
  static const char *const names[] = {"step", "location", "barbs"};
  gtk_stack_set_visible_child_name(
      self->details, names[MIN(gtk_drop_down_get_selected(self->detail_kind), DETAIL_BARBS)]);
}

/* Plain CCS has no use for barbs, and neither has a model that offers the environment nothing. */
static void offer_barbs(RfRunView *self, RfChange change) {
  GtkStringList *kinds = GTK_STRING_LIST(gtk_drop_down_get_model(self->detail_kind));
  const RfState *state = rf_simulator_state(self->simulator);
  const gboolean is_offered = g_list_model_get_n_items(G_LIST_MODEL(kinds)) > DETAIL_BARBS;
  if (is_offered && change == RF_CHANGE_OPENED)
    gtk_string_list_remove(kinds, DETAIL_BARBS);
  if ((!is_offered || change == RF_CHANGE_OPENED) && state != NULL &&
      !state->model->dialect->is_ccs && rf_state_has_actions(state))
    gtk_string_list_append(kinds, _("Barbs"));
}

/* With no @name the field waits. It keeps its place, so that the picture does not move. */
static void ask_behaviour(RfRunView *self, const char *name) {
  g_autofree char *purpose = name != NULL ? g_strdup_printf(_("What %s does"), name)
                                          : g_strdup(_("What a new location does"));
  g_object_set(self->behaviour, "sensitive", name != NULL, "text", "", "placeholder-text", purpose,
               NULL);
  g_object_set_data_full(G_OBJECT(self->behaviour), "location", g_strdup(name), g_free);
  rf_set_accessible_name(self->behaviour, purpose);
  if (name != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(self->behaviour));
}

static void on_behaviour_given(RfRunView *self) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self->behaviour));
  if (*text != '\0')
    gtk_widget_activate_action(GTK_WIDGET(self), "win.behave", "(ss)",
                               g_object_get_data(G_OBJECT(self->behaviour), "location"), text);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
  ask_behaviour(self, NULL);
}

static void on_location_changed(RfRunView *self) {
  if (rf_simulator_selection(self->simulator)->location != RF_NONE)
    gtk_drop_down_set_selected(self->detail_kind, DETAIL_LOCATION);
}

static void on_exploration_changed(RfRunView *self, RfChange change) {
  const gboolean inspecting =
      g_str_equal(gtk_stack_get_visible_child_name(self->details), "location");
  if (inspecting && rf_simulator_selection(self->simulator)->location == RF_NONE &&
      (change == RF_CHANGE_FORWARD || change == RF_CHANGE_OPENED))
    gtk_drop_down_set_selected(self->detail_kind, DETAIL_STEP);
  offer_barbs(self, change);
  if (change == RF_CHANGE_FORWARD || change == RF_CHANGE_BACK)
    rf_run_view_announce(self, NULL);
  update_legend(self);
}

void rf_run_view_set_mode(RfRunView *self, RfRunViewMode mode) {
  if (mode.fanned != self->mode.fanned)
    rf_canvas_fan_out(self->canvas, mode.fanned);
  if (rf_figure_is_chart(mode.figure))
    rf_chart_view_set_kind(self->chart, mode.figure, mode.milner);
  self->mode = mode;
  gtk_widget_set_visible(self->chart_kinds, rf_figure_is_chart(mode.figure));
  gtk_widget_set_visible(self->graph_tools, !rf_figure_is_chart(mode.figure));
  gtk_widget_set_visible(self->tools, !mode.presenting || rf_figure_is_chart(mode.figure));
  gtk_widget_set_visible(self->view_button, !mode.presenting);
  gtk_widget_set_visible(GTK_WIDGET(self->chooser), !mode.presenting);
  if (!mode.building)
    ask_behaviour(self, NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->transport), !mode.presenting);
  gtk_widget_set_visible(self->sidebar, mode.sidebar && !mode.presenting);
  gtk_widget_set_visible(self->build_bar, mode.building);
  gtk_widget_set_visible(GTK_WIDGET(self->caption), mode.presenting);
  rf_set_css_class(self->legend, "large", mode.presenting);
  gtk_widget_queue_resize(self->legend);
  on_status_changed(self);
  update_legend(self);
  narrate(self);
}

void rf_run_view_attach(RfRunView *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
  rf_canvas_attach(self->canvas, simulator);
  rf_process_chooser_attach(self->chooser, simulator);
  rf_chart_view_attach(self->chart, simulator);
  rf_transport_attach(self->transport, simulator, rf_canvas_player(self->canvas));
  rf_tree_pane_attach(self->trees, self->simulator, rf_canvas_player(self->canvas));
  rf_plot_bar_attach(self->plot, simulator);
  rf_move_list_attach(self->moves, simulator);
  rf_explanation_attach(self->explanation, simulator);
  rf_inspector_attach(self->inspector, simulator);
  rf_barb_list_attach(self->barbs, simulator);
  rf_listen(self->simulator, "status-changed", on_status_changed, self);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  rf_offer_definitions(self->behaviour, simulator);
  rf_listen(self->canvas, "added", ask_behaviour, self);
  rf_listen(simulator, "reset", on_reset, self);
  rf_listen(simulator, "location-changed", on_location_changed, self);
  rf_listen(rf_canvas_player(self->canvas), "tick", narrate, self);
  rf_listen(simulator, "pointed", update_legend, self);
  rf_listen(rf_settings(), "changed::traces", update_legend, self);
  on_reset(self);
}

RfCanvas *rf_run_view_canvas(const RfRunView *self) {
  return self->canvas;
}

RfPropertyList *rf_run_view_properties(const RfRunView *self) {
  return self->properties;
}

RfTaskList *rf_run_view_tasks(const RfRunView *self) {
  return self->tasks;
}

RfTransport *rf_run_view_transport(const RfRunView *self) {
  return self->transport;
}

RfProcessChooser *rf_run_view_chooser(const RfRunView *self) {
  return self->chooser;
}

static void dispose(GObject *object) {
  g_clear_handle_id(&RF_RUN_VIEW(object)->patience, g_source_remove);
  g_clear_pointer(&RF_RUN_VIEW(object)->notice, g_free);
  g_clear_object(&RF_RUN_VIEW(object)->simulator);
  G_OBJECT_CLASS(rf_run_view_parent_class)->dispose(object);
}

static void rf_run_view_class_init(RfRunViewClass *klass) {
  const GType parts[] = {RF_TYPE_CANVAS,      RF_TYPE_PROCESS_CHOOSER, RF_TYPE_CHART_VIEW,
                         RF_TYPE_LEGEND_BAR,  RF_TYPE_TRANSPORT,       RF_TYPE_MOVE_LIST,
                         RF_TYPE_EXPLANATION, RF_TYPE_INSPECTOR,       RF_TYPE_BARB_LIST,
                         RF_TYPE_TREE_PANE,   RF_TYPE_PROPERTY_LIST,   RF_TYPE_PLOT_BAR,
                         RF_TYPE_TASK_LIST};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_type_ensure(parts[i]);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("window/run-view.ui"));
  RF_BIND(klass, RfRunView, tools);
  RF_BIND(klass, RfRunView, chooser);
  RF_BIND(klass, RfRunView, sign);
  RF_BIND(klass, RfRunView, counts);
  RF_BIND(klass, RfRunView, brief_counts);
  RF_BIND(klass, RfRunView, spinner);
  RF_BIND(klass, RfRunView, stop);
  RF_BIND(klass, RfRunView, build_bar);
  RF_BIND(klass, RfRunView, stale);
  RF_BIND(klass, RfRunView, pictures);
  RF_BIND(klass, RfRunView, canvas);
  RF_BIND(klass, RfRunView, chart_kinds);
  RF_BIND(klass, RfRunView, chart);
  RF_BIND(klass, RfRunView, graph_tools);
  RF_BIND(klass, RfRunView, trees);
  RF_BIND(klass, RfRunView, errors);
  RF_BIND(klass, RfRunView, caption);
  RF_BIND(klass, RfRunView, legend);
  RF_BIND(klass, RfRunView, plot);
  RF_BIND(klass, RfRunView, transport);
  RF_BIND(klass, RfRunView, sidebar);
  RF_BIND(klass, RfRunView, properties);
  RF_BIND(klass, RfRunView, moves);
  RF_BIND(klass, RfRunView, details);
  RF_BIND(klass, RfRunView, explanation);
  RF_BIND(klass, RfRunView, inspector);
  RF_BIND(klass, RfRunView, barbs);
  RF_BIND(klass, RfRunView, view_button);
  RF_BIND(klass, RfRunView, behaviour);
  RF_BIND(klass, RfRunView, tasks);
  RF_BIND(klass, RfRunView, detail_kind);
  RF_CALLBACK(klass, on_detail_chosen);
  RF_CALLBACK(klass, on_behaviour_given);
}

static void rf_run_view_init(RfRunView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  /* Tasks and moves need the height more than the details do. */
  g_object_bind_property(self->tasks, "visible", self->sidebar, "resize-end-child",
                         G_BINDING_INVERT_BOOLEAN);
  rf_give_focus_back(GTK_MENU_BUTTON(self->view_button));
}
