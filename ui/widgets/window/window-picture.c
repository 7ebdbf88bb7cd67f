/* The actions that lay the picture out, frame and style it, and move the view. */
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

void rf_window_restyle(RfWindow *self, const RfStyling *styling) {
  rf_send(self->simulator, RF_RESTYLE, .setup.styling = styling);
}

static RfStyling styling_of(const RfWindow *self) {
  return rf_styling_get(rf_simulator_styling(self->simulator));
}

static void change_styling(GSimpleAction *action, GVariant *state, gpointer self) {
  const char *name = g_action_get_name(G_ACTION(action));
  RfStyling styling = styling_of(self);
  if (!g_str_equal(name, "colour"))
    *(g_str_equal(name, "no-view") ? &styling.ignores_view : &styling.omits_spent) =
        g_variant_get_boolean(state);
  else
    for (RfColouring known = 0; RF_COLOURING_NAMES[known] != NULL; known++)
      styling.colouring = g_str_equal(g_variant_get_string(state, NULL), RF_COLOURING_NAMES[known])
                              ? known
                              : styling.colouring;
  rf_window_restyle(self, rf_styling_intern(styling));
}

static void show_omitted(RfWindow *self) {
  RfStyling old = styling_of(self);
  old.omits_spent = FALSE;
  const RfStyling *styling = rf_styling_intern(old);
  for (guint i = 0; i < old.n_marks; i++) {
    RfMark mark = old.marks[i];
    mark.omitted = FALSE;
    styling = rf_styling_with_mark(styling, mark);
  }
  rf_window_restyle(self, styling);
}

static void remark(RfWindow *self) {
  rf_canvas_remark(rf_window_canvas(self));
}

/* After a step in which nothing split, the switch is the exploration's own; else it is the user's
 * setting. */
static void change_traces(GSimpleAction *action, GVariant *state, gpointer data) {
  RfWindow *self = data;
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const RfStep *step = exploration != NULL ? rf_exploration_now(exploration)->step : NULL;
  const gboolean is_own = step != NULL && !rf_step_splits(step);
  RfStyling styling = styling_of(self);
  styling.all_traces = g_variant_get_boolean(state);
  if (!is_own || styling.all_traces)
    g_settings_set_value(rf_settings(), "traces", state);
  if (is_own)
    rf_window_restyle(self, rf_styling_intern(styling));
}

static void show_state(RfWindow *self, const char *action, GVariant *state) {
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)),
                            state);
}

/* These actions only ask for a change, and take their states from the picture that comes of it. */
static void on_exploration_changed(RfWindow *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  show_state(self, "traces",
             g_variant_new_boolean(rf_canvas_shows_traces() &&
                                   (exploration == NULL || !exploration->picture->is_quiet)));
  if (exploration == NULL)
    return;
  const RfStyling styling = rf_styling_get(exploration->setup.styling);
  show_state(self, "colour", g_variant_new_string(RF_COLOURING_NAMES[styling.colouring]));
  show_state(self, "no-view", g_variant_new_boolean(styling.ignores_view));
  show_state(self, "omit-spent", g_variant_new_boolean(styling.omits_spent));
  show_state(self, "engine",
             g_variant_new_string(RF_LAYOUT_ENGINE_NAMES[exploration->setup.engine]));
  show_state(self, "edges", g_variant_new_string(RF_EDGES_NAMES[exploration->setup.edges]));
  show_state(self, "frames", g_variant_new_boolean(rf_picture_is_framed(exploration->picture)));
}

void rf_window_init_picture(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"tidy", tidy}, {"zoom-in", zoom_in}, {"zoom-out", zoom_out}, {"fit", fit},
      {"fold", fold}, {"unfold", unfold},   {"remark", remark},     {"show-omitted", show_omitted},
  };
  static const GActionEntry entries[] = {
      {"engine", NULL, "s", "'auto'", change_engine},
      {"edges", NULL, "s", "'auto'", change_edges},
      {"frames", NULL, NULL, "false", change_frames},
      {"traces", NULL, NULL, "true", change_traces},
      {"colour", NULL, "s", "'auto'", change_styling},
      {"no-view", NULL, NULL, "false", change_styling},
      {"omit-spent", NULL, NULL, "false", change_styling},
      {"nudge", nudge, "(dd)"},
  };
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  rf_listen(rf_settings(), "changed::traces", on_exploration_changed, self);
  on_exploration_changed(self);
}
