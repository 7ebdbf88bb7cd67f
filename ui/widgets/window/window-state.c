/* The states of the window's actions, and what follows from them: which panes show, and which
 * actions are enabled. */
#include "ui/widgets/window/window-private.h"

gboolean rf_window_is(RfWindow *self, const char *action) {
  g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), action);
  return g_variant_get_boolean(state);
}

const char *rf_window_choice(RfWindow *self, const char *action) {
  g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), action);
  return g_intern_string(g_variant_get_string(state, NULL));
}

void rf_window_set(RfWindow *self, const char *action, gboolean state) {
  if (rf_window_is(self, action) != state)
    g_action_group_change_action_state(G_ACTION_GROUP(self), action, g_variant_new_boolean(state));
}

void rf_window_choose(RfWindow *self, const char *action, const char *choice) {
  g_action_group_change_action_state(G_ACTION_GROUP(self), action, g_variant_new_string(choice));
}

gboolean rf_window_shows_run(RfWindow *self) {
  return g_str_equal(gtk_stack_get_visible_child_name(self->workspaces), "run");
}

/* Stacks and hidden panes leave all but what is in sight with no visible child. */
static RfViewport *find_viewport(GtkWidget *widget) {
  if (!gtk_widget_get_visible(widget) || !gtk_widget_get_child_visible(widget))
    return NULL;
  RfViewport *viewport = RF_IS_VIEWPORT(widget) ? RF_VIEWPORT(widget) : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL && viewport == NULL;
       child = gtk_widget_get_next_sibling(child))
    viewport = find_viewport(child);
  return viewport;
}

RfViewport *rf_window_viewport(RfWindow *self) {
  return find_viewport(GTK_WIDGET(self->pages));
}

void rf_window_focus_picture(RfWindow *self) {
  if (rf_window_viewport(self) != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(rf_window_viewport(self)));
  else if (rf_window_is(self, "gallery"))
    rf_gallery_focus(self->gallery);
}

void rf_window_show_banner(RfWindow *self, const char *text, const char *button,
                           const char *action) {
  gtk_label_set_text(self->banner_text, text);
  gtk_button_set_label(self->banner_button, button);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(self->banner_button), action);
  gtk_widget_show(self->banner);
}

static void run_command(GSimpleAction *action, GVariant *parameter, gpointer self) {
  ((const RfWindowCommand *)g_object_get_data(G_OBJECT(action), "command"))->run(self);
}

void rf_window_add_commands(RfWindow *self, const RfWindowCommand *commands, gsize n_commands) {
  for (gsize i = 0; i < n_commands; i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);
    g_object_set_data(G_OBJECT(action), "command", (gpointer)&commands[i]);
    g_signal_connect(action, "activate", G_CALLBACK(run_command), self);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
  }
}

static void enable(RfWindow *self, const char *names, gboolean enabled) {
  g_auto(GStrv) list = g_strsplit(names, " ", -1);
  for (gsize i = 0; list[i] != NULL; i++)
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), list[i])), enabled);
}

gboolean rf_window_shows_map(RfWindow *self) {
  return g_str_equal(rf_window_choice(self, "view"), "states") &&
         rf_space_view_map(self->space) != NULL;
}

RfFigureKind rf_window_figure(RfWindow *self) {
  for (RfFigureKind kind = 0; RF_FIGURE_NAMES[kind] != NULL; kind++)
    if (g_str_equal(rf_window_choice(self, "view"), "charts") &&
        g_str_equal(rf_window_choice(self, "chart"), RF_FIGURE_NAMES[kind]))
      return kind;
  return RF_FIGURE_STATE;
}

RfBoard *rf_window_board(RfWindow *self) {
  return g_str_equal(rf_window_choice(self, "view"), "compare")
             ? rf_comparison_board(rf_compare_view_comparison(self->compare))
             : NULL;
}

void rf_window_update_actions(RfWindow *self) {
  const gboolean open = rf_document_name(self->document) != NULL;
  const gboolean working = open && !rf_window_is(self, "gallery");
  const RfExploration *exploration = working ? rf_simulator_exploration(self->simulator) : NULL;
  const gboolean running = exploration != NULL && rf_window_shows_run(self);
  /* While a request is under way, the next key may be meant for the state that it leads to. */
  const gboolean busy =
      working && rf_window_shows_run(self) && rf_simulator_is_busy(self->simulator);
  const RfHistoryNode *now = exploration != NULL ? rf_exploration_now(exploration) : NULL;
  const gboolean walking = now != NULL && !g_str_equal(rf_window_choice(self, "view"), "compare");
  enable(self, "convert", exploration != NULL && !exploration->model->dialect->is_native);
  enable(self, "gallery save save-as", open);
  enable(self, "editor find view switch-focus choose-process undo redo show-source", working);
  enable(self, "ask", working && exploration != NULL);
  enable(self, "sidebar", working && rf_window_shows_run(self));
  enable(self, "export copy-picture",
         running ||
             (exploration != NULL && (rf_window_shows_map(self) || rf_window_board(self) != NULL)));
  enable(self, "present save-exploration zoom-in zoom-out fit nudge", exploration != NULL);
  enable(self, "build tidy engine select-move select-location pick pick-maximal pick-all branch",
         running);
  enable(self, "frames edges fan-out fold unfold", running && !rf_window_is(self, "build"));
  enable(self, "colour omit-spent remark", running);
  enable(self, "no-view",
         running && exploration->model->view->len + exploration->model->watched->len > 0);
  enable(self, "show-omitted",
         running && exploration->picture->looks->n_hidden > 0 &&
             exploration->setup.styling != NULL);
  enable(self, "fire",
         busy ||
             (running && rf_selection_count_moves(rf_simulator_selection(self->simulator)) > 0));
  enable(self, "last", running || busy);
  enable(self, "next previous",
         working && (running || busy || walking || rf_window_is(self, "present")));
  enable(self, "milner", exploration != NULL && exploration->model->dialect->is_ccs);
  enable(self, "add-scene", exploration != NULL);
  enable(self, "update-scene delete-scene scene-earlier scene-later",
         exploration != NULL && rf_lectern_scene(self->lectern) != NULL);
  enable(self, "save-lecture save-lecture-as export-slides export-lecture",
         rf_lectern_scenes(self->lectern)->len > 0);
  enable(self, "back restart", busy || (walking && now->step != NULL));
  enable(self, "again scrub", running && now->step != NULL);
  enable(self, "forward", busy || (walking && now->forward != RF_NONE));
  enable(self, "random play", busy || (running && now->state->n_reactions > 0));
  enable(self, "add-location join delete", running && rf_window_is(self, "build"));
}

static void enlarge_viewports(GtkWidget *widget, gboolean enlarged) {
  if (RF_IS_VIEWPORT(widget))
    rf_viewport_set_enlarged(RF_VIEWPORT(widget), enlarged);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    enlarge_viewports(child, enlarged);
}

void rf_window_arrange(RfWindow *self) {
  const gboolean presenting = rf_window_is(self, "present");
  const gboolean gallery = rf_window_is(self, "gallery");
  const char *view = rf_window_choice(self, "view");
  gtk_stack_set_visible_child_name(self->pages, gallery ? "gallery" : "work");
  gtk_stack_set_visible_child_name(
      self->workspaces, gtk_stack_get_child_by_name(self->workspaces, view) != NULL ? view : "run");
  gtk_widget_set_visible(self->header, !presenting);
  gtk_widget_set_visible(self->views, !gallery);
  gtk_widget_set_visible(GTK_WIDGET(self->editor), rf_window_is(self, "editor"));
  const RfLectureScene *scene = rf_lectern_scene(self->lectern);
  gtk_label_set_text(self->scene_caption, scene != NULL ? scene->caption : "");
  gtk_widget_set_visible(GTK_WIDGET(self->scene_caption),
                         presenting && scene != NULL && *scene->caption != '\0');
  gtk_widget_set_visible(GTK_WIDGET(self->scene_bar),
                         !presenting && rf_lectern_scenes(self->lectern)->len > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->open_button), gallery);
  rf_set_css_class(GTK_WIDGET(self), "with-source", rf_window_is(self, "editor"));
  enlarge_viewports(GTK_WIDGET(self->workspaces), presenting);
  rf_set_css_class(self, "presenting", presenting);
  rf_player_set_phased(rf_window_player(self), presenting && rf_window_is(self, "phases"));
  rf_run_view_set_mode(
      self->run, (RfRunViewMode){rf_window_figure(self), rf_window_is(self, "sidebar"),
                                 rf_window_is(self, "build"), presenting,
                                 rf_window_is(self, "fan-out"), rf_window_is(self, "milner")});
  rf_window_update_actions(self);
}

char *rf_window_stem(const RfWindow *self) {
  const char *name = rf_document_name(self->document);
  const char *dot = strrchr(name, '.');
  return g_strndup(name, dot != NULL && dot > name ? (gsize)(dot - name) : strlen(name));
}
