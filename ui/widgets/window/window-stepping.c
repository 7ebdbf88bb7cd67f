/* The actions that select and fire moves, and walk the history. Most are just an intent; the rest
 * also involve the animation. */
#include "ui/widgets/window/window-private.h"

#define SCRUB_STEP 0.04

static const struct {
  const char *action;
  const RfIntentType *type;
  const char *parameter; /* "i" for an offset */
} INTENTS[] = {
    {"random", &RF_FIRE_RANDOM},
    {"back", &RF_BACK},
    {"forward", &RF_FORWARD},
    {"restart", &RF_RESTART},
    {"last", &RF_GO_TO_END},
    {"branch", &RF_BRANCH},
    {"pick", &RF_PICK_CURRENT},
    {"pick-maximal", &RF_PICK_REACTIONS},
    {"pick-all", &RF_PICK_ALL},
    {"select-move", &RF_CYCLE_MOVES, "i"},
    {"select-location", &RF_CYCLE_LOCATIONS, "i"},
};

static void send_intent(GSimpleAction *action, GVariant *offset, gpointer self) {
  gsize i = 0;
  while (!g_str_equal(INTENTS[i].action, g_action_get_name(G_ACTION(action))))
    i++;
  rf_send(((RfWindow *)self)->simulator, *INTENTS[i].type,
          .offset = offset != NULL ? g_variant_get_int32(offset) : 0);
}

static void fire(RfWindow *self) {
  if (!rf_window_is(self, "present") || !rf_player_advance(rf_window_player(self)))
    rf_send(self->simulator, RF_FIRE);
}

static void play(RfWindow *self) {
  RfTransport *transport = rf_run_view_transport(self->run);
  rf_transport_set_playing(transport, !rf_transport_is_playing(transport));
}

/* A clicker has only two keys, so in a talk "next" also fires where no step lies ahead, and in
 * Compare it plays the game. */
static void next(RfWindow *self) {
  RfComparison *comparison = rf_compare_view_comparison(self->compare);
  const gboolean compares = g_str_equal(rf_window_choice(self, "view"), "compare");
  if (!rf_window_is(self, "present"))
    rf_send(self->simulator, RF_FORWARD);
  else if (rf_window_shows_run(self) &&
           rf_selection_has_choice(rf_simulator_selection(self->simulator)))
    fire(self);
  else if ((rf_window_is(self, "phases") && rf_player_advance(rf_window_player(self))) ||
           rf_window_follow_script(self, 1))
    return;
  else if (!compares)
    rf_send(self->simulator, RF_ONWARD);
  else if (rf_comparison_turn(comparison) != NULL &&
           rf_turn_is_fresh(rf_comparison_turn(comparison)) && rf_comparison_task(comparison) == 0)
    rf_comparison_play(comparison, (RfChoice){RF_CHOICE_BEST});
}

static void previous(RfWindow *self) {
  if ((rf_window_shows_run(self) && rf_player_retreat(rf_window_player(self))) ||
      rf_window_follow_script(self, -1))
    return;
  if (g_str_equal(rf_window_choice(self, "view"), "compare"))
    rf_comparison_take_back(rf_compare_view_comparison(self->compare));
  else
    rf_send(self->simulator, RF_BACK);
}

static void again(RfWindow *self) {
  rf_player_replay(rf_window_player(self));
}

static void stop(RfWindow *self) {
  rf_transport_set_playing(rf_run_view_transport(self->run), FALSE);
  rf_send(self->simulator, RF_STOP);
}

static void escape(RfWindow *self) {
  rf_transport_set_playing(rf_run_view_transport(self->run), FALSE);
  rf_send(self->simulator, RF_DESELECT);
  rf_window_set(self, "present", FALSE);
  rf_window_set(self, "build", FALSE);
}

static void scrub(GSimpleAction *action, GVariant *offset, gpointer self) {
  rf_player_seek(rf_window_player(self),
                 rf_player_time(rf_window_player(self)) + SCRUB_STEP * g_variant_get_int32(offset));
}

void rf_window_init_stepping(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"fire", fire},   {"play", play}, {"next", next},    {"previous", previous},
      {"again", again}, {"stop", stop}, {"escape", escape}};
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), &(GActionEntry){"scrub", scrub, "i"}, 1,
                                  self);
  for (gsize i = 0; i < G_N_ELEMENTS(INTENTS); i++)
    g_action_map_add_action_entries(
        G_ACTION_MAP(self), &(GActionEntry){INTENTS[i].action, send_intent, INTENTS[i].parameter},
        1, self);
  rf_listen(self->simulator, "refused", rf_toast_error, self);
}
