/* The keyboard. gtk/help-overlay.ui lists these keys for users. */
#include "ui/widgets/window/window-private.h"

typedef struct {
  const char *action;
  const char *keys; /* separated by spaces */
} Shortcut;

/* These work wherever the focus is. */
static const Shortcut ACCELERATORS[] = {
    {"win.new", "<Control>n"},
    {"win.open", "<Control>o"},
    {"win.save", "<Control>s"},
    {"win.save-as", "<Control><Shift>s"},
    {"win.save-exploration", "<Control><Shift>e"},
    {"win.export", "<Control>e"},
    {"win.copy-picture", "<Control><Shift>c"},
    {"window.close", "<Control>w <Control>q"},
    {"win.gallery", "<Alt>Home"},
    {"win.editor", "F4"},
    {"win.present", "F5 F11"},
    {"win.switch-focus", "F6"},
    {"win.sidebar", "F9"},
    {"win.find", "<Control>f"},
    {"win.build", "<Control>b"},
    {"win.choose-process", "<Control>p"},
    {"win.zoom-in", "<Control>plus <Control>equal"},
    {"win.zoom-out", "<Control>minus"},
    {"win.fit", "<Control>0"},
    {"win.view::graph", "<Alt>1"},
    {"win.view::charts", "<Alt>2"},
    {"win.view::states", "<Alt>3"},
    {"win.view::compare", "<Alt>4"},
    {"win.show-help-overlay", "<Control>question F1"},
};

/* These work wherever the user is not typing. */
static const Shortcut LETTERS[] = {
    {"win.pick", "x"},
    {"win.pick-maximal", "m"},
    {"win.pick-all", "<Shift>m"},
    {"win.random", "r"},
    {"win.play", "p"},
    {"win.branch", "b"},
    {"win.again", "a"},
    {"win.scrub(-1)", "comma"},
    {"win.scrub(1)", "period"},
    {"win.fit", "f 0"},
    {"win.zoom-in", "plus equal KP_Add"},
    {"win.zoom-out", "minus KP_Subtract"},
    {"win.tidy", "t"},
    {"win.traces", "g"},
    {"win.frames", "e"},
    {"win.fan-out", "o"},
    {"win.fold", "c"},
    {"win.unfold", "<Shift>c"},
    {"win.phases", "h"},
    {"win.select-location(1)", "n"},
    {"win.select-location(-1)", "<Shift>n"},
    {"win.remark", "F2 Menu"},
    {"win.add-scene", "s"},
    {"win.join", "j"},
    {"win.add-location", "Insert"},
    {"win.delete", "Delete BackSpace"},
    {"win.escape", "Escape"},
    {"win.undo", "<Control>z"},
    {"win.redo", "<Control><Shift>z <Control>y"},
};

/* Buttons and sliders have their own use for these. */
static const Shortcut NAVIGATION[] = {
    {"win.fire", "space Return"},
    {"win.next", "Right"},
    {"win.previous", "Left"},
    {"win.restart", "Home"},
    {"win.last", "End"},
    {"win.select-move(1)", "Down"},
    {"win.select-move(-1)", "Up"},
    {"win.nudge((-20.0,0.0))", "<Shift>Left"},
    {"win.nudge((20.0,0.0))", "<Shift>Right"},
    {"win.nudge((0.0,-20.0))", "<Shift>Up"},
    {"win.nudge((0.0,20.0))", "<Shift>Down"},
};

/* In a talk these work wherever the focus is. */
static const Shortcut CLICKER[] = {{"win.next", "Page_Down"}, {"win.previous", "Page_Up"}};
/* And this takes the keys back from the source. */
static const Shortcut LEAVING[] = {{"win.focus-picture", "Escape"}};

void rf_window_add_accelerators(GtkApplication *application) {
  for (gsize i = 0; i < G_N_ELEMENTS(ACCELERATORS); i++) {
    g_auto(GStrv) keys = g_strsplit(ACCELERATORS[i].keys, " ", -1);
    gtk_application_set_accels_for_action(application, ACCELERATORS[i].action,
                                          (const char *const *)keys);
  }
}

static gboolean activate(GtkWidget *window, const char *detailed_name) {
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;
  g_action_parse_detailed_name(detailed_name, &name, &target, NULL);
  const gboolean enabled =
      g_action_group_get_action_enabled(G_ACTION_GROUP(window), name + strlen("win."));
  gtk_widget_activate_action_variant(window, name, target);
  /* In the other views, a key that means nothing here goes on to their own pictures. */
  return enabled || gtk_widget_get_mapped(GTK_WIDGET(((RfWindow *)window)->run));
}

static gboolean on_letter(GtkWidget *window, GVariant *unused, gpointer action) {
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
  const gboolean taken =
      focus != NULL && (GTK_IS_EDITABLE(focus) || GTK_IS_TEXT_VIEW(focus) ||
                        gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) != NULL);
  if (taken || rf_window_is((RfWindow *)window, "gallery"))
    return FALSE;
  /* This key would give a ring to a control that was only clicked, which would then keep Space. */
  if (focus != NULL && !RF_IS_VIEWPORT(focus) && !gtk_window_get_focus_visible(GTK_WINDOW(window)))
    rf_window_focus_picture((RfWindow *)window);
  return activate(window, action);
}

static gboolean on_navigation(GtkWidget *window, GVariant *unused, gpointer action) {
  GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
  /* A control that only a click has focused shows no ring, and the user does not mean it. */
  const gboolean ours =
      focus == NULL || RF_IS_VIEWPORT(focus) || !gtk_widget_get_mapped(focus) ||
      !gtk_window_get_focus_visible(GTK_WINDOW(window)) ||
      (gtk_widget_get_ancestor(focus, RF_TYPE_MOVE_LIST) != NULL && !GTK_IS_BUTTON(focus));
  if (!ours || !on_letter(window, NULL, action))
    return FALSE;
  if (focus == NULL || !RF_IS_VIEWPORT(focus))
    rf_window_focus_picture((RfWindow *)window);
  return TRUE;
}

static gboolean on_clicker(GtkWidget *window, GVariant *unused, gpointer action) {
  return rf_window_is((RfWindow *)window, "present") ? activate(window, action)
                                                     : on_navigation(window, NULL, action);
}

static gboolean on_leaving(GtkWidget *window, GVariant *unused, gpointer action) {
  return rf_window_is((RfWindow *)window, "present") &&
         GTK_IS_TEXT_VIEW(gtk_root_get_focus(GTK_ROOT(window))) && activate(window, action);
}

/* The other views' pictures have their own use for the arrow keys. */
static gboolean on_arrow(GtkWidget *window, GVariant *unused, gpointer action) {
  const gboolean steps = g_str_equal(action, "win.next") || g_str_equal(action, "win.previous");
  return (!steps || rf_window_shows_run((RfWindow *)window) ||
          rf_window_is((RfWindow *)window, "present")) &&
         on_navigation(window, NULL, action);
}

static void add_shortcuts(GtkEventController *controller, const Shortcut *shortcuts,
                          gsize n_shortcuts, GtkShortcutFunc handler) {
  for (gsize i = 0; i < n_shortcuts; i++) {
    g_auto(GStrv) keys = g_strsplit(shortcuts[i].keys, " ", -1);
    for (gsize k = 0; keys[k] != NULL; k++)
      gtk_shortcut_controller_add_shortcut(
          GTK_SHORTCUT_CONTROLLER(controller),
          gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[k]),
                           gtk_callback_action_new(handler, (gpointer)shortcuts[i].action, NULL)));
  }
}

void rf_window_init_keys(RfWindow *self) {
  GtkEventController *controller = gtk_shortcut_controller_new();
  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  add_shortcuts(controller, LETTERS, G_N_ELEMENTS(LETTERS), on_letter);
  add_shortcuts(controller, NAVIGATION, G_N_ELEMENTS(NAVIGATION), on_arrow);
  add_shortcuts(controller, CLICKER, G_N_ELEMENTS(CLICKER), on_clicker);
  add_shortcuts(controller, LEAVING, G_N_ELEMENTS(LEAVING), on_leaving);
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
}
