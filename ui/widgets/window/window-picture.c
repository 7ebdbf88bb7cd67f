/* The actions that lay the picture out, frame it, and move the view. */
#include "ui/widgets/window/window-private.h"

#define ZOOM_FACTOR 1.25

static void tidy_with(RfWindow *self, const char *name) {
  for (RfLayoutEngine engine = 0; RF_LAYOUT_ENGINE_NAMES[engine] != NULL; engine++)
    if (g_str_equal(name, RF_LAYOUT_ENGINE_NAMES[engine]))
      rf_send(self->simulator, RF_TIDY, .setup.engine = engine);
}

static void change_engine(GSimpleAction *action, GVariant *state, gpointer self) {
  tidy_with(self, g_variant_get_string(state, NULL));
}

static void tidy(RfWindow *self) {
  tidy_with(self, rf_window_choice(self, "engine"));
}

static void zoom_by(RfWindow *self, double factor) {
  if (rf_window_viewport(self) != NULL)
    rf_viewport_zoom_by(rf_window_viewport(self), factor);
}

static void zoom_in(RfWindow *self) {
  zoom_by(self, ZOOM_FACTOR);
}

static void zoom_out(RfWindow *self) {
  zoom_by(self, 1 / ZOOM_FACTOR);
}

static void fit(RfWindow *self) {
  if (rf_window_viewport(self) != NULL)
    rf_viewport_fit(rf_window_viewport(self), TRUE);
}

static void nudge(GSimpleAction *action, GVariant *parameter, gpointer self) {
  RfViewport *viewport = rf_window_viewport(self);
  RfPoint offset;
  g_variant_get(parameter, "(dd)", &offset.x, &offset.y);
  if (viewport == rf_canvas_viewport(rf_window_canvas(self)) &&
      rf_simulator_selection(((RfWindow *)self)->simulator)->location != RF_NONE)
    rf_canvas_nudge(rf_window_canvas(self), offset);
  else if (viewport != NULL)
    rf_viewport_pan_by(viewport, 3 * offset.x, 3 * offset.y);
}

static void change_edges(GSimpleAction *action, GVariant *state, gpointer self) {
  for (RfEdges edges = 0; RF_EDGES_NAMES[edges] != NULL; edges++)
    if (g_str_equal(g_variant_get_string(state, NULL), RF_EDGES_NAMES[edges]))
      rf_send(((RfWindow *)self)->simulator, RF_SET_EDGES, .setup.edges = edges);
}

static void change_frames(GSimpleAction *action, GVariant *state, gpointer self) {
  rf_send(((RfWindow *)self)->simulator, RF_TOGGLE_FRAMES);
}

static void fold(RfWindow *self) {
  rf_send(self->simulator, RF_FOLD_HERE, .folded = TRUE, .traces = rf_canvas_shows_traces());
}

static void unfold(RfWindow *self) {
  rf_send(self->simulator, RF_FOLD_HERE, .folded = FALSE, .traces = rf_canvas_shows_traces());
}

static void show_state(RfWindow *self, const char *action, GVariant *state) {
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)),
                            state);
}

/* These actions only ask for a change, and take their states from the picture that comes of it. */
static void on_exploration_changed(RfWindow *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (exploration == NULL)
    return;
  show_state(self, "engine",
             g_variant_new_string(RF_LAYOUT_ENGINE_NAMES[exploration->setup.engine]));
  show_state(self, "edges", g_variant_new_string(RF_EDGES_NAMES[exploration->setup.edges]));
  show_state(self, "frames", g_variant_new_boolean(rf_picture_is_framed(exploration->picture)));
}

void rf_window_init_picture(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"tidy", tidy}, {"zoom-in", zoom_in}, {"zoom-out", zoom_out},
      {"fit", fit},   {"fold", fold},       {"unfold", unfold},
  };
  static const GActionEntry entries[] = {
      {"engine", NULL, "s", "'auto'", change_engine},
      {"edges", NULL, "s", "'auto'", change_edges},
      {"frames", NULL, NULL, "false", change_frames},
      {"nudge", nudge, "(dd)"},
  };
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
}
