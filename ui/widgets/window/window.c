#include "core/base/error.h"
#include "core/formats/dialects.h"
#include "ui/document/tasks.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/window/window-private.h"

enum { TOAST_SECONDS = 3, CHARS_A_SECOND = 25, SHOWN_NOTES = 3, ROOMY_SCREEN_WIDTH = 1900 };

G_DEFINE_FINAL_TYPE(RfWindow, rf_window, ADW_TYPE_APPLICATION_WINDOW)

static void update_title(RfWindow *self) {
  const char *name = rf_document_name(self->document);
  g_autofree char *marked =
      name != NULL ? g_strconcat(rf_document_is_unsaved(self->document) ? "• " : "", name, NULL)
                   : g_strdup("Ramify");
  g_autofree char *title = name != NULL ? g_strconcat(marked, " – Ramify", NULL) : g_strdup(marked);
  adw_window_title_set_title(self->title, marked);
  gtk_window_set_title(GTK_WINDOW(self), title);
}

static gboolean hide_toast(gpointer data) {
  RfWindow *self = data;
  self->toast_timeout = 0;
  gtk_revealer_set_reveal_child(self->toast, FALSE);
  rf_run_view_announce(self->run, NULL);
  return G_SOURCE_REMOVE;
}

/* It covers no control: it lies along the top of the picture in sight, or else in the middle of the
 * header bar, which is then empty. */
static gboolean place_toast(RfWindow *self, GtkWidget *toast, GdkRectangle *place,
                            GtkWidget *overlay) {
  GtkWidget *under = GTK_WIDGET(rf_window_viewport(self));
  graphene_rect_t bounds;
  if (!gtk_widget_compute_bounds(under != NULL ? under : GTK_WIDGET(self->pages), overlay, &bounds))
    return FALSE;
  int least = 0;
  gtk_widget_measure(toast, GTK_ORIENTATION_HORIZONTAL, -1, &least, &place->width, NULL, NULL);
  place->width = MAX(least, MIN(place->width, (int)bounds.size.width));
  gtk_widget_measure(toast, GTK_ORIENTATION_VERTICAL, place->width, NULL, &place->height, NULL,
                     NULL);
  place->x = (int)(bounds.origin.x + (bounds.size.width - (float)place->width) / 2);
  place->y = rf_window_is(self, "gallery") ? 0 : (int)bounds.origin.y;
  return TRUE;
}

/* A talk has its caption for it. */
static void show_toast(RfWindow *self, const char *text) {
  const gboolean in_caption = rf_window_is(self, "present") && rf_window_shows_run(self);
  gtk_label_set_text(self->toast_text, text);
  gtk_revealer_set_reveal_child(self->toast, !in_caption);
  rf_run_view_announce(self->run, in_caption ? text : NULL);
  g_clear_handle_id(&self->toast_timeout, g_source_remove);
  self->toast_timeout = g_timeout_add_seconds(
      TOAST_SECONDS + (guint)g_utf8_strlen(text, -1) / CHARS_A_SECOND, hide_toast, self);
}

static void on_toast(GSimpleAction *action, GVariant *text, gpointer self) {
  show_toast(self, g_variant_get_string(text, NULL));
}

static void on_failed(RfWindow *self, const GError *error) {
  const gboolean typed = g_strcmp0(rf_error_details(error)->place.file, "<process>") == 0;
  rf_show_error(GTK_WIDGET(self),
                typed ? _("This Process Cannot Be Shown") : _("That Cannot Be Done"), error);
}

static void on_opened(RfWindow *self) {
  self->just_opened = TRUE;
  rf_space_view_reset(self->space, NULL);
  rf_window_set(self, "build", FALSE);
  rf_window_set(self, "gallery", FALSE);
  rf_window_choose(self, "view", "graph");
  if (rf_document_path(self->document) != NULL || !rf_window_is(self, "editor"))
    rf_window_focus_picture(self);
}

/* What was guessed in reading the file, and what its reader had to say. */
static void show_notes(RfWindow *self, const RfExploration *exploration) {
  const GPtrArray *notes = exploration->model->notes;
  g_auto(GStrv) guesses =
      rf_model_list_guesses(exploration->model, exploration->setup.process == NULL);
  g_autofree char *guessed = g_strjoinv("\n", guesses);
  g_autoptr(GString) text = g_string_new(guessed);
  for (guint i = 0; i < MIN(notes->len, SHOWN_NOTES); i++) {
    g_autofree char *sentence = rf_error_sentence(notes->pdata[i]);
    g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", sentence);
  }
  if (text->len > 0)
    show_toast(self, g_string_append(text, notes->len > SHOWN_NOTES ? "\n…" : "")->str);
}

static void on_status_changed(RfWindow *self) {
  if (self->just_opened && !rf_simulator_is_busy(self->simulator)) {
    self->just_opened = FALSE;
    if (rf_simulator_session(self->simulator)->errors->len > 0)
      rf_window_set(self, "editor", TRUE);
    else if (rf_simulator_exploration(self->simulator) != NULL)
      show_notes(self, rf_simulator_exploration(self->simulator));
  }
  rf_window_update_actions(self);
}

static void on_exploration_changed(RfWindow *self, RfChange change) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (exploration == NULL || rf_exploration_now(exploration)->step != NULL)
    rf_window_set(self, "build", FALSE);
}

static void follow_theme(RfWindow *self) {
  const RfTheme theme = rf_screen_theme();
  rf_set_css_class(self, "dark", theme == RF_THEME_DARK || theme == RF_THEME_CONTRAST_DARK);
  rf_set_css_class(self, "contrast", theme == RF_THEME_CONTRAST || theme == RF_THEME_CONTRAST_DARK);
}

/* A click on a button leaves the focus where it is, so that Space still fires a move. */
static void keep_focus_off_buttons(GtkWidget *widget) {
  if (GTK_IS_BUTTON(widget) || GTK_IS_RANGE(widget))
    gtk_widget_set_focus_on_click(widget, FALSE);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    keep_focus_off_buttons(child);
}

static void dispose(GObject *object) {
  RfWindow *self = RF_WINDOW(object);
  rf_job_cancel(&self->copy_job);
  rf_job_cancel(&self->lecture_job);
  rf_job_cancel(&self->convert_job);
  g_clear_handle_id(&self->toast_timeout, g_source_remove);
  g_clear_pointer(&self->proceed_argument, g_free);
  G_OBJECT_CLASS(rf_window_parent_class)->dispose(object);
  g_clear_object(&self->document);
  g_clear_object(&self->lectern);
  g_clear_object(&self->simulator);
}

static void rf_window_class_init(RfWindowClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_SCENE_BAR);
  g_type_ensure(RF_TYPE_GALLERY);
  g_type_ensure(RF_TYPE_EDITOR);
  g_type_ensure(RF_TYPE_RUN_VIEW);
  g_type_ensure(RF_TYPE_SPACE_VIEW);
  g_type_ensure(RF_TYPE_COMPARE_VIEW);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("window/window.ui"));
  RF_BIND(klass, RfWindow, header);
  RF_BIND(klass, RfWindow, open_button);
  RF_BIND(klass, RfWindow, recent);
  RF_BIND(klass, RfWindow, scene_caption);
  RF_BIND(klass, RfWindow, scene_bar);
  RF_CALLBACK(klass, place_toast);
  RF_BIND(klass, RfWindow, title);
  RF_BIND(klass, RfWindow, views);
  RF_BIND(klass, RfWindow, banner);
  RF_BIND(klass, RfWindow, banner_text);
  RF_BIND(klass, RfWindow, banner_button);
  RF_BIND(klass, RfWindow, toast);
  RF_BIND(klass, RfWindow, toast_text);
  RF_BIND(klass, RfWindow, pages);
  RF_BIND(klass, RfWindow, gallery);
  RF_BIND(klass, RfWindow, editor);
  RF_BIND(klass, RfWindow, workspaces);
  RF_BIND(klass, RfWindow, run);
  RF_BIND(klass, RfWindow, space);
  RF_BIND(klass, RfWindow, compare);
}

static void connect_parts(RfWindow *self) {
  rf_listen(self->document, "changed", update_title, self);
  rf_listen(self->document, "opened", on_opened, self);
  rf_listen(self->document, "notice", show_toast, self);
  rf_listen(self->simulator, "notice", show_toast, self);
  rf_listen(self->simulator, "failed", on_failed, self);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  rf_listen(self->simulator, "status-changed", on_status_changed, self);
  rf_listen(rf_window_player(self), "rested", rf_window_update_actions, self);
  rf_listen(self->space, "changed", rf_window_update_actions, self);
  rf_listen(rf_compare_view_comparison(self->compare), "turned", rf_window_update_actions, self);
  rf_listen(rf_window_canvas(self), "added", rf_editor_select_placeholder, self->editor);
  rf_listen(adw_style_manager_get_default(), "notify", follow_theme, self);
  rf_listen(rf_settings(), "changed::high-contrast", follow_theme, self);
  rf_listen(rf_settings(), "changed::phases", rf_window_arrange, self);
}

static void fit_to_screen(GtkWindow *window) {
  g_autoptr(GdkMonitor) monitor =
      g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
  GdkRectangle screen = {0, 0, G_MAXINT, G_MAXINT};
  int width = 0;
  int height = 0;
  if (monitor != NULL)
    gdk_monitor_get_geometry(monitor, &screen);
  g_settings_get(rf_settings(), "window-size", "(ii)", &width, &height);
  rf_set_css_class(window, "roomy", monitor != NULL && screen.width >= ROOMY_SCREEN_WIDTH);
  gtk_window_set_default_size(window, MIN(width, screen.width), MIN(height, screen.height));
}

static void ask(RfWindow *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "graph");
  rf_window_set(self, "sidebar", TRUE);
  rf_property_list_ask(rf_run_view_properties(self->run));
}

static void on_ask_of(GSimpleAction *action, GVariant *parameter, gpointer self) {
  const char *question = NULL;
  g_autofree const char **processes = NULL;
  g_variant_get(parameter, "(&s^a&s)", &question, &processes);
  ask(self);
  rf_property_list_ask_of(rf_run_view_properties(((RfWindow *)self)->run), question, processes);
}

static void on_answer(GSimpleAction *action, GVariant *parameter, gpointer data) {
  RfWindow *self = data;
  guint task = 0;
  const char *answer = NULL;
  g_variant_get(parameter, "(u&s)", &task, &answer);
  if (!rf_document_is_current(self->document)) {
    rf_toast(GTK_WIDGET(self), _("Mend the text first"));
    return;
  }
  g_autofree char *text =
      rf_text_with_answer(rf_simulator_exploration(self->simulator)->model, task, answer);
  rf_document_rewrite(self->document, text);
}

static void try_task(RfWindow *self, const RfProperty *task) {
  if (task->task != RF_TASK_WRITE) {
    rf_compare_view_show_property(self->compare, task);
    return;
  }
  rf_window_set(self, "editor", TRUE);
  rf_editor_go_to_definition(self->editor, task->processes[0]);
}

static void on_behave(GSimpleAction *action, GVariant *parameter, gpointer self) {
  const char *location = NULL;
  const char *process = NULL;
  g_variant_get(parameter, "(&s&s)", &location, &process);
  rf_editor_fill_placeholder(((RfWindow *)self)->editor, location, process);
}

static void rf_window_init(RfWindow *self) {
  static const RfWindowCommand asking = {"ask", ask};
  static const GActionEntry entries[] = {{"toast", on_toast, "s"},
                                         {"ask-of", on_ask_of, "(sas)"},
                                         {"answer", on_answer, "(us)"},
                                         {"behave", on_behave, "(ss)"}};
  self->simulator = rf_simulator_new();
  self->document = rf_document_new(self->simulator);
  self->lectern = rf_lectern_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  rf_task_list_attach(rf_run_view_tasks(self->run), self->simulator);
  rf_listen(rf_run_view_tasks(self->run), "try", try_task, self);
  rf_run_view_attach(self->run, self->simulator);
  rf_property_list_attach(rf_run_view_properties(self->run), self->document, self->simulator);
  rf_listen(rf_run_view_properties(self->run), "compare", rf_compare_view_show_property,
            self->compare);
  rf_space_view_attach(self->space, self->simulator);
  rf_compare_view_attach(self->compare, self->document, self->simulator);
  rf_editor_attach(self->editor, self->document, self->simulator);
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  rf_window_add_commands(self, &asking, 1);
  rf_window_init_actions(self);
  rf_window_init_picture(self);
  rf_window_init_stepping(self);
  rf_window_init_opening(self);
  rf_window_init_saving(self);
  rf_window_init_scenes(self);
  rf_window_init_lectures(self);
  rf_window_init_keys(self);
  connect_parts(self);
  keep_focus_off_buttons(GTK_WIDGET(self));
  follow_theme(self);
  update_title(self);
  fit_to_screen(GTK_WINDOW(self));
  rf_window_arrange(self);
}

RfWindow *rf_window_new(GtkApplication *application) {
  return g_object_new(RF_TYPE_WINDOW, "application", application, NULL);
}
