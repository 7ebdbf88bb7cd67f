#include "core/game/turn.h"

#include "core/base/error.h"

/* A turn in the making. */
typedef struct {
  RfTurn *turn;
  const RfWatch *watch;
  GError *error;
} TurnBuilder;

static void tell(RfTurn *turn, char *sentence) {
  g_string_append_printf(turn->news, "%s%s", turn->news->len > 0 ? "\n" : "", sentence);
  g_free(sentence);
}

static void tell_loss(RfTurn *turn, const RfPlay *attack) {
  g_autofree char *why = rf_game_explain_loss(turn->game, turn->position, turn->attacked, attack);
  turn->winner = RF_ATTACKER;
  tell(turn, g_strdup_printf(_("%s."), why));
}

static void begin_round(RfTurn *turn, RfGamePosition *position) {
  G_GNUC_UNUSED g_autoptr(RfGamePosition) old = turn->position;
  turn->position = rf_game_position_ref(position);
  turn->attacked = RF_NONE;
  turn->round++;
  for (guint side = 0; side < 2; side++) {
    g_clear_pointer(&turn->plays[side], rf_play_unref);
    turn->plays[side] = rf_play_new(position->states[side]);
  }
  const guint distance = rf_game_distance(turn->game, position);
  turn->winnable = distance != RF_NONE;
  turn->key = rf_game_key(turn->game, position);
  if (distance == 0)
    tell_loss(turn, NULL);
  /* An endless play is the defender's. */
  for (const RfTurn *at = turn->before;
       at != NULL && !turn->winnable && turn->key != 0 && turn->winner == RF_NOBODY;
       at = at->before)
    if (at->key == turn->key) {
      turn->winner = RF_DEFENDER;
      tell(turn, g_strdup_printf(_("This is the position of round %u again, so the defender can "
                                   "hold out for ever."),
                                 at->round));
    }
}

static RfGamePosition *position_now(const RfTurn *turn) {
  return rf_game_position_new_after(turn->position, 0, turn->plays[0], turn->plays[1]);
}

static void take_step(TurnBuilder *builder, guint side, RfStep *step) {
  RfTurn *turn = builder->turn;
  g_autoptr(RfPlay) old = turn->plays[side];
  turn->plays[side] = rf_play_new_after(old, step);
  const RfGameStep taken = {side, rf_step_ref(step), position_now(turn)};
  g_array_append_val(turn->steps, taken);
}

static void take_steps(TurnBuilder *builder, guint side, const RfPlay *play) {
  g_autoptr(GPtrArray) steps = rf_play_steps(play);
  for (guint i = 0; i < steps->len && builder->error == NULL; i++)
    take_step(builder, side, steps->pdata[i]);
}

static void end_attack(RfTurn *turn, guint side) {
  g_autofree char *words = rf_play_in_words(turn->plays[side]);
  const char *name = rf_game_name(turn->game, side);
  g_autoptr(GPtrArray) steps = rf_play_steps(turn->plays[side]);
  turn->attacked = side;
  tell(turn, steps->len <= 1
                 ? g_strdup_printf(_("%s attacks with %s."), name, words)
                 : g_strdup_printf(ngettext("%s attacks with %s, in %u step.",
                                            "%s attacks with %s, in %u steps.", steps->len),
                                   name, words, steps->len));
}

static void end_answer(RfTurn *turn) {
  const char *name = rf_game_name(turn->game, 1 - turn->attacked);
  g_autoptr(GPtrArray) steps = rf_play_steps(turn->plays[1 - turn->attacked]);
  tell(turn, steps->len == 0 ? g_strdup_printf(_("%s answers by standing still."), name)
                             : g_strdup_printf(ngettext("%s answers in %u step.",
                                                        "%s answers in %u steps.", steps->len),
                                               name, steps->len));
  g_autoptr(RfGamePosition) reached = position_now(turn);
  begin_round(turn, reached);
}

static void tell_standstill(RfTurn *turn) {
  turn->winner = RF_DEFENDER;
  tell(turn, turn->game->attacking_side == RF_NONE
                 ? g_strdup(_("Neither process has a move left."))
                 : g_strdup_printf(_("%s has no move left."),
                                   rf_game_name(turn->game, turn->game->attacking_side)));
}

static void attack_best(TurnBuilder *builder) {
  RfTurn *turn = builder->turn;
  guint side = 0;
  g_autoptr(RfPlay) attack = rf_game_attack(turn->game, turn->position, turn->round, &side,
                                            builder->watch, &builder->error);
  if (attack == NULL) {
    tell_standstill(turn);
    return;
  }
  take_steps(builder, side, attack);
  end_attack(turn, side);
}

/* Ends the game if there is no answer, and else gives the best one if @give. */
static void seek_answer(TurnBuilder *builder, gboolean give) {
  RfTurn *turn = builder->turn;
  const RfPlay *attack = turn->plays[turn->attacked];
  g_autoptr(RfPlay) answer = rf_game_defend(turn->game, turn->position, turn->attacked, attack,
                                            builder->watch, &builder->error);
  if (answer == NULL && builder->error == NULL)
    tell_loss(turn, attack);
  if (answer == NULL || !give)
    return;
  take_steps(builder, 1 - turn->attacked, answer);
  end_answer(turn);
}

static gboolean may_answer_with(const RfTurn *turn, RfStep *step) {
  const RfPlay *attack = turn->plays[turn->attacked];
  RfPlay *answer = turn->plays[1 - turn->attacked];
  const gboolean weak = turn->game->observation.weak;
  if (weak && !rf_move_is_action(step->moves))
    return TRUE;
  g_autoptr(RfPlay) longer = rf_play_new_after(answer, step);
  return (weak ? answer->n_actors == 0 : answer->step == NULL) && longer->label == attack->label &&
         rf_game_position_find_unrelated(turn->position, turn->attacked, attack, longer) == RF_NONE;
}

static void list_options(TurnBuilder *builder) {
  RfTurn *turn = builder->turn;
  const RfObservation observation = turn->game->observation;
  for (guint side = 0; side < 2 && builder->error == NULL; side++) {
    g_ptr_array_set_size(turn->options[side], 0);
    const gboolean may_move =
        turn->attacked != RF_NONE ? side != turn->attacked : rf_game_may_attack(turn->game, side);
    g_autoptr(GPtrArray) steps = may_move
                                     ? rf_state_steps(turn->plays[side]->state, observation.moves,
                                                      RF_LIMIT_PLAYS, &builder->error)
                                     : NULL;
    for (guint i = 0; steps != NULL && i < steps->len; i++)
      if (turn->attacked == RF_NONE || may_answer_with(turn, steps->pdata[i]))
        g_ptr_array_add(turn->options[side], rf_step_ref(steps->pdata[i]));
  }
  const RfPlay *answer = turn->attacked != RF_NONE ? turn->plays[1 - turn->attacked] : NULL;
  turn->may_end = answer != NULL && answer->label == turn->plays[turn->attacked]->label &&
                  (observation.weak || answer->step != NULL);
}

static gboolean goes_on(const TurnBuilder *builder) {
  return builder->error == NULL && builder->turn->winner == RF_NOBODY;
}

/* The opponent moves, and the user's options are listed. */
static RfTurn *finish(TurnBuilder *builder, GError **error) {
  g_autoptr(RfTurn) turn = builder->turn;
  if (goes_on(builder) && turn->role == RF_DEFENDER && turn->attacked == RF_NONE)
    attack_best(builder);
  if (goes_on(builder) && turn->attacked != RF_NONE && rf_turn_is_fresh(turn))
    seek_answer(builder, turn->role == RF_ATTACKER);
  if (goes_on(builder))
    list_options(builder);
  if (goes_on(builder) && turn->attacked == RF_NONE &&
      turn->options[0]->len + turn->options[1]->len == 0)
    tell_standstill(turn);
  return builder->error != NULL ? rf_fail(error, builder->error) : g_steal_pointer(&turn);
}

static void game_step_clear(gpointer data) {
  RfGameStep *taken = data;
  rf_step_unref(taken->step);
  rf_game_position_unref(taken->position);
}

static TurnBuilder builder_new(RfGame *game, RfGameRole role, const RfWatch *watch) {
  RfTurn *turn = g_atomic_rc_box_new(RfTurn);
  *turn = (RfTurn){NULL,
                   rf_game_ref(game),
                   role,
                   RF_NOBODY,
                   .steps = g_array_new(FALSE, FALSE, sizeof(RfGameStep)),
                   .news = g_string_new(NULL)};
  for (guint side = 0; side < 2; side++)
    turn->options[side] = g_ptr_array_new_with_free_func((GDestroyNotify)rf_step_unref);
  g_array_set_clear_func(turn->steps, game_step_clear);
  return (TurnBuilder){turn, watch};
}

RfTurn *rf_turn_new(RfGame *game, RfGamePosition *position, RfGameRole role, const RfWatch *watch,
                    GError **error) {
  TurnBuilder builder = builder_new(game, role, watch);
  begin_round(builder.turn, position);
  return finish(&builder, error);
}

/* An answer that is whole and cannot go on ends by itself. */
static void go_on_answering(TurnBuilder *builder) {
  RfTurn *turn = builder->turn;
  list_options(builder);
  if (builder->error == NULL && turn->may_end && turn->options[1 - turn->attacked]->len == 0) {
    turn->may_end = FALSE;
    end_answer(turn);
  }
}

RfTurn *rf_turn_new_after(RfTurn *turn, RfChoice choice, const RfWatch *watch, GError **error) {
  TurnBuilder builder = builder_new(turn->game, turn->role, watch);
  RfTurn *next = builder.turn;
  next->before = rf_turn_ref(turn);
  next->round = turn->round;
  next->position = rf_game_position_ref(turn->position);
  next->plays[0] = rf_play_ref(turn->plays[0]);
  next->plays[1] = rf_play_ref(turn->plays[1]);
  next->attacked = turn->attacked;
  next->winnable = turn->winnable;
  next->key = turn->key;
  if (choice.kind == RF_CHOICE_STEP)
    take_step(&builder, choice.side, turn->options[choice.side]->pdata[choice.option]);
  if (choice.kind == RF_CHOICE_END)
    end_answer(next);
  else if (choice.kind == RF_CHOICE_BEST && turn->role == RF_ATTACKER)
    attack_best(&builder);
  else if (choice.kind == RF_CHOICE_BEST)
    seek_answer(&builder, TRUE);
  else if (turn->role == RF_ATTACKER)
    end_attack(next, choice.side);
  else if (builder.error == NULL)
    go_on_answering(&builder);
  return finish(&builder, error);
}

RfTurn *rf_turn_ref(RfTurn *turn) {
  return g_atomic_rc_box_acquire(turn);
}

static void turn_clear(gpointer data) {
  RfTurn *turn = data;
  g_clear_pointer(&turn->before, rf_turn_unref);
  for (guint side = 0; side < 2; side++) {
    rf_play_unref(turn->plays[side]);
    g_ptr_array_unref(turn->options[side]);
  }
  g_array_unref(turn->steps);
  g_string_free(turn->news, TRUE);
  rf_game_position_unref(turn->position);
  rf_game_unref(turn->game);
}

void rf_turn_unref(RfTurn *turn) {
  g_atomic_rc_box_release_full(turn, turn_clear);
}
