/* The actions that arrange the window, edit and export. */
#include "ui/diagram/chart/proof.h"
#include "ui/widgets/export/export-dialog.h"
#include "ui/widgets/window/window-private.h"

enum { THREE_PANES_WIDTH = 1500, NARROW_EDITOR_WIDTH = 420, WIDE_EDITOR_WIDTH = 680 };

static void change_pane(GSimpleAction *action, GVariant *state, gpointer self) {
  g_simple_action_set_state(action, state);
  rf_window_arrange(self);
}

static void change_gallery(GSimpleAction *action, GVariant *state, gpointer self) {
  rf_transport_set_playing(rf_run_view_transport(((RfWindow *)self)->run), FALSE);
  change_pane(action, state, self);
  rf_window_focus_picture(self);
}

/* Between the text and the side panel a small window has no room for the picture, so
 * the panel yields for as long as the text is open. Tasks stay, since they are written there. */
static void share_width(RfWindow *self) {
  const gboolean crowded = rf_window_is(self, "editor") &&
                           gtk_widget_get_width(GTK_WIDGET(self)) < THREE_PANES_WIDTH &&
                           !gtk_widget_get_visible(GTK_WIDGET(rf_run_view_tasks(self->run)));
  const gboolean yields = crowded && rf_window_is(self, "sidebar");
  if (yields || self->sidebar_yielded)
    rf_window_set(self, "sidebar", !crowded);
  self->sidebar_yielded = yields;
}

/* Only when it first opens; after that the divider is the user's. */
static void size_editor(RfWindow *self) {
  GtkPaned *panes = GTK_PANED(gtk_widget_get_parent(GTK_WIDGET(self->editor)));
  gboolean placed = FALSE;
  g_object_get(panes, "position-set", &placed, NULL);
  if (!placed)
    gtk_paned_set_position(panes, CLAMP(gtk_widget_get_width(GTK_WIDGET(self)) * 3 / 10,
                                        NARROW_EDITOR_WIDTH, WIDE_EDITOR_WIDTH));
}

/* In a talk its type is large, and the keys stay with the picture. A comparison has two panes. */
static void widen_editor(RfWindow *self) {
  const int parts = g_str_equal(rf_window_choice(self, "view"), "compare") ? 3 : 2;
  gtk_paned_set_position(GTK_PANED(gtk_widget_get_parent(GTK_WIDGET(self->editor))),
                         gtk_widget_get_width(GTK_WIDGET(self)) / parts);
}

static void change_editor(GSimpleAction *action, GVariant *state, gpointer data) {
  RfWindow *self = data;
  const gboolean opening = g_variant_get_boolean(state);
  if (opening)
    size_editor(self);
  else
    rf_window_focus_picture(self);
  change_pane(action, state, self);
  share_width(self);
  if (opening && rf_window_is(self, "present"))
    widen_editor(self);
  else if (opening)
    rf_editor_focus(self->editor);
}

static void change_view(GSimpleAction *action, GVariant *state, gpointer self) {
  rf_window_set(self, "build", FALSE);
  change_pane(action, state, self);
  rf_window_focus_picture(self);
  if (rf_window_is(self, "present"))
    widen_editor(self);
}

static void change_chart(GSimpleAction *action, GVariant *state, gpointer self) {
  g_simple_action_set_state(action, state);
  rf_window_choose(self, "view", "charts");
}

static void change_present(GSimpleAction *action, GVariant *state, gpointer self) {
  rf_window_set(self, "build", FALSE);
  gtk_widget_hide(((RfWindow *)self)->banner);
  (g_variant_get_boolean(state) ? gtk_window_fullscreen
                                : gtk_window_unfullscreen)(GTK_WINDOW(self));
  rf_window_focus_picture(self);
  change_pane(action, state, self);
  if (g_variant_get_boolean(state))
    widen_editor(self);
  else
    g_object_set(gtk_widget_get_parent(GTK_WIDGET(((RfWindow *)self)->editor)), "position",
                 NARROW_EDITOR_WIDTH, NULL);
  if (g_variant_get_boolean(state))
    rf_toast(self, rf_window_shows_run(self) ? _("Arrows step, H goes by phases, Esc leaves")
                                             : _("Alt+1 to Alt+4 change the view, and Esc leaves"));
  else
    rf_player_finish(rf_window_player(self));
}

static void convert(RfWindow *self) {
  g_action_group_activate_action(G_ACTION_GROUP(self), "convert", NULL);
}

/* Only the first state is in the text, so building starts by going there. */
static void change_build(GSimpleAction *action, GVariant *state, gpointer data) {
  RfWindow *self = data;
  const gboolean building = g_variant_get_boolean(state);
  g_autoptr(GError) error = NULL;
  if (building && rf_canvas_find_graph(rf_window_canvas(self), self->document, &error) == NULL) {
    AdwMessageDialog *dialog =
        rf_show_error(GTK_WIDGET(self), _("This Graph Cannot Be Built by Pointing"), error);
    if (g_action_group_get_action_enabled(G_ACTION_GROUP(self), "convert"))
      adw_message_dialog_add_response(dialog, "convert", _("_Convert to .vccts"));
    rf_listen(dialog, "response::convert", convert, self);
    return;
  }
  if (building) {
    rf_window_choose(self, "view", "graph");
    rf_window_set(self, "editor", TRUE);
    rf_send(self->simulator, RF_GO, .history_node = 0);
    rf_window_focus_picture(self);
  }
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (building)
    self->edges_when_built = exploration->setup.edges;
  if (exploration != NULL)
    rf_send(self->simulator, RF_SET_EDGES,
            .setup.edges = building ? RF_EDGES_ALL : self->edges_when_built);
  rf_canvas_set_building(rf_window_canvas(self), building ? self->document : NULL);
  change_pane(action, state, self);
}

static void switch_focus(RfWindow *self) {
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->editor)) != NULL) {
    rf_window_focus_picture(self);
  } else {
    rf_window_set(self, "editor", TRUE);
    rf_editor_focus(self->editor);
  }
}

static void find(RfWindow *self) {
  if (rf_window_viewport(self) == rf_canvas_viewport(rf_window_canvas(self)) &&
      rf_simulator_exploration(self->simulator) != NULL &&
      gtk_widget_get_focus_child(GTK_WIDGET(self->editor)) == NULL) {
    rf_canvas_find(rf_window_canvas(self));
    return;
  }
  rf_window_set(self, "editor", TRUE);
  rf_editor_find(self->editor);
}

static void show_source(RfWindow *self) {
  rf_window_set(self, "editor", TRUE);
  rf_editor_go_to_location(self->editor);
}

static void choose_process(RfWindow *self) {
  if (!rf_window_shows_run(self))
    rf_window_choose(self, "view", "graph");
  if (!rf_window_is(self, "present"))
    rf_process_chooser_open(rf_run_view_chooser(self->run));
}

/* Each takes back what the canvas did: a change of the text while building, else a step. */
static void undo(RfWindow *self) {
  if (rf_window_is(self, "build"))
    gtk_text_buffer_undo(GTK_TEXT_BUFFER(rf_document_buffer(self->document)));
  else
    g_action_group_activate_action(G_ACTION_GROUP(self), "back", NULL);
}

static void redo(RfWindow *self) {
  if (rf_window_is(self, "build"))
    gtk_text_buffer_redo(GTK_TEXT_BUFFER(rf_document_buffer(self->document)));
  else
    g_action_group_activate_action(G_ACTION_GROUP(self), "forward", NULL);
}

static void add_location(RfWindow *self) {
  rf_canvas_add_location(rf_window_canvas(self));
}

static void join(RfWindow *self) {
  rf_canvas_join_selected(rf_window_canvas(self));
}

static void delete_selected(RfWindow *self) {
  rf_canvas_delete_selected(rf_window_canvas(self));
}

static RfExportable subject_in_sight(RfWindow *self, RfExportOptions *options) {
  *options = RF_EXPORT_DEFAULTS;
  options->traces = rf_canvas_shows_traces();
  options->styling = rf_simulator_styling(self->simulator);
  options->terms = rf_styling_get(options->styling).terms;
  options->fanned = rf_window_is(self, "fan-out");
  options->figure = rf_window_figure(self);
  const RfStep *step = rf_exploration_now(rf_simulator_exploration(self->simulator))->step;
  options->milner = rf_window_is(self, "milner") && step != NULL && rf_step_is_of_ccs(step);
  if (rf_window_board(self) != NULL)
    return rf_compare_view_exportable(self->compare);
  return rf_window_shows_map(self)
             ? rf_exportable_for_map(rf_space_view_map(self->space))
             : rf_exportable_for_exploration(rf_simulator_exploration(self->simulator));
}

static void export(RfWindow *self) {
  RfExportOptions options;
  const RfExportable subject = subject_in_sight(self, &options);
  g_autofree char *stem = rf_window_stem(self);
  rf_transport_set_playing(rf_run_view_transport(self->run), FALSE);
  rf_listen(rf_export_dialog_show(GTK_WINDOW(self), &subject, options, stem,
                                  rf_document_path(self->document)),
            "restyled", rf_window_restyle, self);
}

static void copy_picture(RfWindow *self) {
  RfExportOptions options;
  const RfExportable subject = subject_in_sight(self, &options);
  options.format = RF_FORMAT_PNG;
  rf_export_deliver(GTK_WIDGET(self), &self->copy_job, &subject, options, NULL, NULL);
}

static void dismiss(RfWindow *self) {
  gtk_widget_hide(self->banner);
}

void rf_window_init_actions(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"switch-focus", switch_focus},
      {"focus-picture", rf_window_focus_picture},
      {"find", find},
      {"show-source", show_source},
      {"choose-process", choose_process},
      {"undo", undo},
      {"redo", redo},
      {"add-location", add_location},
      {"join", join},
      {"delete", delete_selected},
      {"export", export},
      {"copy-picture", copy_picture},
      {"dismiss", dismiss},
      {"tutorial", rf_window_show_tutorial},
      {"about", rf_window_show_about},
  };
  static const GActionEntry entries[] = {
      {"gallery", NULL, NULL, "true", change_gallery},
      {"editor", NULL, NULL, "false", change_editor},
      {"sidebar", NULL, NULL, "true", change_pane},
      {"present", NULL, NULL, "false", change_present},
      {"build", NULL, NULL, "false", change_build},
      {"view", NULL, "s", "'graph'", change_view},
      {"chart", NULL, "s", "'lineage'", change_chart},
      {"milner", NULL, NULL, "true", change_pane},
      {"fan-out", NULL, NULL, "false", change_pane},
  };
  static const char *const settings[] = {"phases", "speed", "style", "high-contrast"};
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
    g_autoptr(GAction) action = g_settings_create_action(rf_settings(), settings[i]);
    g_action_map_add_action(G_ACTION_MAP(self), action);
  }
}
