#include "core/game/game.h"

RfGame *rf_game_new(RfGamePosition *start, RfObservation observation, gboolean has_locations) {
  RfGame *game = g_atomic_rc_box_new(RfGame);
  *game = (RfGame){start, observation, has_locations, .attacking_side = RF_NONE,
                   .rules = rf_game_rules_new(start, observation)};
  g_mutex_init(&game->lock);
  return game;
}

const char *rf_game_name(const RfGame *game, guint side) {
  return ((const RfSource *)rf_game_model(game)->sources->pdata[side + 1])->text;
}

RfGame *rf_game_ref(RfGame *game) {
  return g_atomic_rc_box_acquire(game);
}

static void game_clear(gpointer data) {
  RfGame *game = data;
  g_clear_pointer(&game->classes, rf_classes_free);
  g_clear_pointer(&game->simulation, rf_state_game_free);
  g_clear_pointer(&game->localized, rf_localized_free);
  g_clear_pointer(&game->spaces[0], rf_space_unref);
  g_clear_pointer(&game->spaces[1], rf_space_unref);
  rf_game_rules_free(game->rules);
  rf_game_position_unref(game->start);
  g_mutex_clear(&game->lock);
}

void rf_game_unref(RfGame *game) {
  g_atomic_rc_box_release_full(game, game_clear);
}
