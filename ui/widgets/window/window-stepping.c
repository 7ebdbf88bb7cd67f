/* The actions that select and fire moves, and walk the history. */
#include "ui/widgets/window/window-private.h"

#define SCRUB_STEP 0.04

static const RfHistory *history_of(const RfWindow *self) {
  return rf_simulator_exploration(self->simulator)->history;
}

static void fire(RfWindow *self) {
  g_autoptr(GError) error = NULL;
  if (rf_window_is(self, "present") && rf_player_advance(rf_window_player(self)))
    return;
  if (!rf_selection_fire(self->selection, &error))
    rf_toast_error(GTK_WIDGET(self), error);
}

static void fire_random(RfWindow *self) {
  rf_simulator_fire_random(self->simulator);
}

static void play(RfWindow *self) {
  RfTransport *transport = rf_run_view_transport(self->run);
  rf_transport_set_playing(transport, !rf_transport_is_playing(transport));
}

static void back(RfWindow *self) {
  rf_simulator_back(self->simulator);
}

static void forward(RfWindow *self) {
  rf_simulator_forward(self->simulator, FALSE);
}

/* Where no reaction is left, the move is one with the environment, with the value that is shown. */
static void go_onward(RfWindow *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (exploration != NULL && !rf_simulator_is_busy(self->simulator) &&
      rf_exploration_now(exploration)->forward == RF_NONE &&
      rf_exploration_now(exploration)->state->n_reactions == 0)
    fire(self);
  else
    rf_simulator_forward(self->simulator, TRUE);
}

/* A clicker has only two keys, so in a talk "next" also fires where no step lies ahead. */
static void next(RfWindow *self) {
  const guint chosen = rf_selection_current(self->selection);
  if (!rf_window_is(self, "present"))
    forward(self);
  else if ((chosen != 0 && chosen != RF_NONE) || rf_selection_count_picked(self->selection) > 0)
    fire(self);
  else if (!rf_window_is(self, "phases") || !rf_player_advance(rf_window_player(self)))
    go_onward(self);
}

static void previous(RfWindow *self) {
  if (!rf_player_retreat(rf_window_player(self)))
    back(self);
}

static void restart(RfWindow *self) {
  rf_simulator_go(self->simulator, 0);
}

static void last(RfWindow *self) {
  if (rf_simulator_exploration(self->simulator) == NULL)
    return;
  guint node = history_of(self)->current;
  while (rf_history_node(history_of(self), node)->forward != RF_NONE)
    node = rf_history_node(history_of(self), node)->forward;
  rf_simulator_go(self->simulator, node);
}

/* To the next alternative at the nearest fork behind. */
static void branch(RfWindow *self) {
  const RfHistory *history = history_of(self);
  for (guint node = history->current; node != 0; node = rf_history_node(history, node)->parent) {
    const RfHistoryNode *at = rf_history_node(history, node);
    const guint other = at->next_sibling != RF_NONE
                            ? at->next_sibling
                            : rf_history_node(history, at->parent)->first_child;
    if (other != node) {
      rf_simulator_go(self->simulator, other);
      return;
    }
  }
}

static void again(RfWindow *self) {
  rf_player_replay(rf_window_player(self));
}

static void stop(RfWindow *self) {
  rf_transport_set_playing(rf_run_view_transport(self->run), FALSE);
  rf_simulator_stop(self->simulator);
}

static void pick(RfWindow *self) {
  g_autoptr(GError) error = NULL;
  if (rf_selection_current(self->selection) != RF_NONE &&
      !rf_selection_toggle_picked(self->selection, rf_selection_current(self->selection), &error))
    rf_toast_error(GTK_WIDGET(self), error);
}

static void pick_maximal(RfWindow *self) {
  rf_selection_pick_maximal(self->selection, rf_simulator_state(self->simulator)->n_reactions == 0);
}

static void pick_all(RfWindow *self) {
  rf_selection_pick_maximal(self->selection, TRUE);
}

static void escape(RfWindow *self) {
  rf_transport_set_playing(rf_run_view_transport(self->run), FALSE);
  rf_selection_clear(self->selection);
  rf_window_set(self, "present", FALSE);
  rf_window_set(self, "build", FALSE);
}

static guint cycled(guint index, guint count, GVariant *offset) {
  const gboolean ahead = g_variant_get_int32(offset) > 0;
  return index == RF_NONE ? (ahead ? 0 : count - 1) : (index + (ahead ? 1 : count - 1)) % count;
}

static void select_move(GSimpleAction *action, GVariant *offset, gpointer data) {
  RfSelection *selection = ((RfWindow *)data)->selection;
  rf_selection_hover(selection, NULL, 0);
  if (rf_selection_count_moves(selection) > 0)
    rf_selection_set_current(selection, cycled(rf_selection_current(selection),
                                               rf_selection_count_moves(selection), offset));
}

static void select_location(GSimpleAction *action, GVariant *offset, gpointer data) {
  RfWindow *self = data;
  rf_selection_set_location(self->selection,
                            cycled(rf_selection_location(self->selection),
                                   rf_simulator_state(self->simulator)->n_locations, offset));
}

static void scrub(GSimpleAction *action, GVariant *offset, gpointer self) {
  rf_player_seek(rf_window_player(self),
                 rf_player_time(rf_window_player(self)) + SCRUB_STEP * g_variant_get_int32(offset));
}

void rf_window_init_stepping(RfWindow *self) {
  static const RfWindowCommand commands[] = {
      {"fire", fire},         {"random", fire_random},
      {"play", play},         {"back", back},
      {"forward", forward},   {"next", next},
      {"previous", previous}, {"restart", restart},
      {"last", last},         {"branch", branch},
      {"again", again},       {"stop", stop},
      {"pick", pick},         {"pick-maximal", pick_maximal},
      {"pick-all", pick_all}, {"escape", escape},
  };
  static const GActionEntry entries[] = {{"select-move", select_move, "i"},
                                         {"select-location", select_location, "i"},
                                         {"scrub", scrub, "i"}};
  rf_window_add_commands(self, commands, G_N_ELEMENTS(commands));
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
