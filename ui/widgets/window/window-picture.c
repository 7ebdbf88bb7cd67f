/* The actions that lay the picture out, frame it, and move the view. */
#include "ui/widgets/window/window-private.h"

#define ZOOM_FACTOR 1.25

static void tidy_with(RfWindow *self, const char *name) {
  for (RfEngine engine = 0; RF_ENGINE_NAMES[engine] != NULL; engine++)
    if (g_str_equal(name, RF_ENGINE_NAMES[engine]))
      rf_simulator_tidy(self->simulator, engine);
}

static void change_engine(GSimpleAction *action, GVariant *state, gpointer self) {
  tidy_with(self, g_variant_get_string(state, NULL));
}

static void tidy(RfWindow *self) {
  tidy_with(self, rf_window_choice(self, "engine"));
}

static void zoom_by(RfWindow *self, double factor) {
  if (rf_window_stage(self) != NULL)
    rf_stage_zoom_by(rf_window_stage(self), factor);
}

static void zoom_in(RfWindow *self) {
  zoom_by(self, ZOOM_FACTOR);
}

static void zoom_out(RfWindow *self) {
  zoom_by(self, 1 / ZOOM_FACTOR);
}

static void fit(RfWindow *self) {
  if (rf_window_stage(self) != NULL)
    rf_stage_fit(rf_window_stage(self), TRUE);
}

static void nudge(GSimpleAction *action, GVariant *parameter, gpointer self) {
  RfStage *stage = rf_window_stage(self);
  RfPoint offset;
  g_variant_get(parameter, "(dd)", &offset.x, &offset.y);
  if (stage == rf_canvas_stage(rf_window_canvas(self)) &&
      rf_selection_location(((RfWindow *)self)->selection) != RF_NONE)
    rf_canvas_nudge(rf_window_canvas(self), offset);
  else if (stage != NULL)
    rf_stage_pan_by(stage, 3 * offset.x, 3 * offset.y);
}

static void change_edges(GSimpleAction *action, GVariant *state, gpointer self) {
  for (RfEdges edges = 0; RF_EDGES_NAMES[edges] != NULL; edges++)
    if (g_str_equal(g_variant_get_string(state, NULL), RF_EDGES_NAMES[edges]))
      rf_simulator_set_edges(((RfWindow *)self)->simulator, edges);
}

static void change_frames(GSimpleAction *action, GVariant *state, gpointer self) {
  rf_simulator_toggle_frames(((RfWindow *)self)->simulator);
}

static void fold(RfWindow *self) {
  rf_canvas_fold(rf_window_canvas(self), TRUE);
}

static void unfold(RfWindow *self) {
  rf_canvas_fold(rf_window_canvas(self), FALSE);
}

static void show_state(RfWindow *self, const char *action, GVariant *state) {
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)),
                            state);
}

/* These actions only ask for a change, and take their states from the picture that comes of it. */
static void on_story_changed(RfWindow *self) {
  const RfStory *story = rf_simulator_story(self->simulator);
  if (story == NULL)
    return;
  show_state(self, "engine", g_variant_new_string(RF_ENGINE_NAMES[story->setup.engine]));
  show_state(self, "edges", g_variant_new_string(RF_EDGES_NAMES[story->setup.edges]));
  show_state(self, "frames", g_variant_new_boolean(rf_picture_is_framed(story->picture)));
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
  rf_listen(self->simulator, "changed", on_story_changed, self);
}
