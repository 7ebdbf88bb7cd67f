#include "ui/diagram/board/turn.h"

#include "core/base/error.h"

/* A turn in the making. */
typedef struct {
  RfTurn *turn;
  GCancellable *cancellable;
  RfWatch watch;
  GError *error;
} Table;

static gboolean is_cancelled(gpointer cancellable) {
  return g_cancellable_is_cancelled(cancellable);
}

static void tell(RfTurn *turn, char *sentence) {
  g_string_append_printf(turn->news, "%s%s", turn->news->len > 0 ? "\n" : "", sentence);
  g_free(sentence);
}

static void tell_loss(RfTurn *turn, const RfPlay *attack) {
  g_autofree char *why =
      rf_verdict_explain_loss(turn->verdict, turn->position, turn->attacked, attack);
  turn->winner = RF_ATTACKER;
  tell(turn, g_strdup_printf(_("%s."), why));
}

static void begin_round(RfTurn *turn, RfGamePosition *position) {
  g_autoptr(RfGamePosition) old = turn->position;
  turn->position = rf_game_position_ref(position);
  turn->attacked = RF_NONE;
  turn->round++;
  for (guint side = 0; side < 2; side++) {
    g_clear_pointer(&turn->plays[side], rf_play_unref);
    turn->plays[side] = rf_play_new(position->states[side]);
  }
  const guint distance = rf_verdict_distance(turn->verdict, position);
  turn->winnable = distance != RF_NONE;
  if (distance == 0)
    tell_loss(turn, NULL);
}

static void take_step(Table *table, guint side, RfStep *step) {
  RfTurn *turn = table->turn;
  g_autoptr(RfPlay) old = turn->plays[side];
  turn->plays[side] = rf_play_new_after(old, step);
  g_autoptr(RfGamePosition) now =
      rf_game_position_new_after(turn->position, 0, turn->plays[0], turn->plays[1]);
  RfBoard *board =
      rf_board_new_after(rf_turn_board(turn), side, step, now, table->cancellable, &table->error);
  if (board != NULL)
    g_ptr_array_add(turn->boards, board);
}

static void take_steps(Table *table, guint side, const RfPlay *play) {
  g_autoptr(GPtrArray) steps = rf_play_steps(play);
  for (guint i = 0; i < steps->len && table->error == NULL; i++)
    take_step(table, side, steps->pdata[i]);
}

static void end_attack(RfTurn *turn, guint side) {
  g_autofree char *words = rf_play_in_words(turn->plays[side]);
  const char *name = rf_verdict_name(turn->verdict, side);
  g_autoptr(GPtrArray) steps = rf_play_steps(turn->plays[side]);
  turn->attacked = side;
  tell(turn, steps->len <= 1
                 ? g_strdup_printf(_("%s attacks with %s."), name, words)
                 : g_strdup_printf(ngettext("%s attacks with %s, in %u step.",
                                            "%s attacks with %s, in %u steps.", steps->len),
                                   name, words, steps->len));
}

static void end_answer(RfTurn *turn) {
  const char *name = rf_verdict_name(turn->verdict, 1 - turn->attacked);
  g_autoptr(GPtrArray) steps = rf_play_steps(turn->plays[1 - turn->attacked]);
  tell(turn, steps->len == 0 ? g_strdup_printf(_("%s answers by standing still."), name)
                             : g_strdup_printf(ngettext("%s answers in %u step.",
                                                        "%s answers in %u steps.", steps->len),
                                               name, steps->len));
  begin_round(turn, rf_turn_board(turn)->position);
}

static void tell_standstill(RfTurn *turn) {
  turn->winner = RF_DEFENDER;
  tell(turn, g_strdup(_("Neither process has a move left.")));
}

static void attack_best(Table *table) {
  RfTurn *turn = table->turn;
  guint side = 0;
  g_autoptr(RfPlay) attack = rf_verdict_attack(turn->verdict, turn->position, turn->round, &side,
                                               &table->watch, &table->error);
  if (attack == NULL) {
    tell_standstill(turn);
    return;
  }
  take_steps(table, side, attack);
  end_attack(turn, side);
}

/* Ends the game if there is no answer, and else gives the best one if @give. */
static void seek_answer(Table *table, gboolean give) {
  RfTurn *turn = table->turn;
  const RfPlay *attack = turn->plays[turn->attacked];
  g_autoptr(RfPlay) answer = rf_verdict_defend(turn->verdict, turn->position, turn->attacked,
                                               attack, &table->watch, &table->error);
  if (answer == NULL && table->error == NULL)
    tell_loss(turn, attack);
  if (answer == NULL || !give)
    return;
  take_steps(table, 1 - turn->attacked, answer);
  end_answer(turn);
}

static gboolean may_answer_with(const RfTurn *turn, RfStep *step) {
  const RfPlay *attack = turn->plays[turn->attacked];
  RfPlay *answer = turn->plays[1 - turn->attacked];
  const gboolean weak = RF_OBSERVATIONS[turn->verdict->relation].weak;
  if (weak && !rf_move_is_action(step->moves))
    return TRUE;
  g_autoptr(RfPlay) longer = rf_play_new_after(answer, step);
  return (weak ? answer->n_actors == 0 : answer->step == NULL) && longer->label == attack->label &&
         rf_game_position_find_unrelated(turn->position, turn->attacked, attack, longer) == RF_NONE;
}

static void list_options(Table *table) {
  RfTurn *turn = table->turn;
  const RfObservation observation = RF_OBSERVATIONS[turn->verdict->relation];
  for (guint side = 0; side < 2 && table->error == NULL; side++) {
    g_ptr_array_set_size(turn->options[side], 0);
    g_autoptr(GPtrArray) steps = side != turn->attacked
                                     ? rf_state_steps(turn->plays[side]->state, observation.moves,
                                                      RF_LIMIT_PLAYS, &table->error)
                                     : NULL;
    for (guint i = 0; steps != NULL && i < steps->len; i++)
      if (turn->attacked == RF_NONE || may_answer_with(turn, steps->pdata[i]))
        g_ptr_array_add(turn->options[side], rf_step_ref(steps->pdata[i]));
  }
  const RfPlay *answer = turn->attacked != RF_NONE ? turn->plays[1 - turn->attacked] : NULL;
  turn->may_end = answer != NULL && answer->label == turn->plays[turn->attacked]->label &&
                  (observation.weak || answer->step != NULL);
}

static gboolean goes_on(const Table *table) {
  return table->error == NULL && table->turn->winner == RF_NOBODY;
}

/* The opponent moves, and the user's options are listed. */
static RfTurn *finish(Table *table, GError **error) {
  g_autoptr(RfTurn) turn = table->turn;
  if (goes_on(table) && turn->role == RF_DEFENDER && turn->attacked == RF_NONE)
    attack_best(table);
  if (goes_on(table) && turn->attacked != RF_NONE && rf_turn_is_fresh(turn))
    seek_answer(table, turn->role == RF_ATTACKER);
  if (goes_on(table))
    list_options(table);
  if (goes_on(table) && turn->attacked == RF_NONE &&
      turn->options[0]->len + turn->options[1]->len == 0)
    tell_standstill(turn);
  return table->error != NULL ? rf_fail(error, table->error) : g_steal_pointer(&turn);
}

static Table table_new(RfVerdict *verdict, RfGameRole role, RfBoard *board,
                       GCancellable *cancellable) {
  RfTurn *turn = g_atomic_rc_box_new(RfTurn);
  *turn = (RfTurn){NULL,
                   rf_verdict_ref(verdict),
                   role,
                   RF_NOBODY,
                   .boards = g_ptr_array_new_with_free_func((GDestroyNotify)rf_board_unref),
                   .news = g_string_new(NULL)};
  for (guint side = 0; side < 2; side++)
    turn->options[side] = g_ptr_array_new_with_free_func((GDestroyNotify)rf_step_unref);
  g_ptr_array_add(turn->boards, rf_board_ref(board));
  return (Table){turn, cancellable, {is_cancelled, NULL, cancellable}};
}

RfTurn *rf_turn_new(RfVerdict *verdict, RfGamePosition *position, RfGameRole role,
                    GCancellable *cancellable, GError **error) {
  g_autoptr(RfBoard) board =
      rf_board_new(position, position == verdict->start, verdict->relation == RF_BY_BISIMILARITY,
                   cancellable, error);
  if (board == NULL)
    return NULL;
  Table table = table_new(verdict, role, board, cancellable);
  begin_round(table.turn, position);
  return finish(&table, error);
}

/* An answer that is whole and cannot go on ends by itself. */
static void go_on_answering(Table *table) {
  RfTurn *turn = table->turn;
  list_options(table);
  if (table->error == NULL && turn->may_end && turn->options[1 - turn->attacked]->len == 0) {
    turn->may_end = FALSE;
    end_answer(turn);
  }
}

RfTurn *rf_turn_new_after(RfTurn *turn, RfChoice choice, GCancellable *cancellable,
                          GError **error) {
  Table table = table_new(turn->verdict, turn->role, rf_turn_board(turn), cancellable);
  RfTurn *next = table.turn;
  next->before = rf_turn_ref(turn);
  next->round = turn->round;
  next->position = rf_game_position_ref(turn->position);
  next->plays[0] = rf_play_ref(turn->plays[0]);
  next->plays[1] = rf_play_ref(turn->plays[1]);
  next->attacked = turn->attacked;
  next->winnable = turn->winnable;
  if (choice.kind == RF_CHOICE_STEP)
    take_step(&table, choice.side, turn->options[choice.side]->pdata[choice.option]);
  if (choice.kind == RF_CHOICE_END)
    end_answer(next);
  else if (choice.kind == RF_CHOICE_BEST && turn->role == RF_ATTACKER)
    attack_best(&table);
  else if (choice.kind == RF_CHOICE_BEST)
    seek_answer(&table, TRUE);
  else if (turn->role == RF_ATTACKER)
    end_attack(next, choice.side);
  else if (table.error == NULL)
    go_on_answering(&table);
  return finish(&table, error);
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
  g_ptr_array_unref(turn->boards);
  g_string_free(turn->news, TRUE);
  rf_game_position_unref(turn->position);
  rf_verdict_unref(turn->verdict);
}

void rf_turn_unref(RfTurn *turn) {
  g_atomic_rc_box_release_full(turn, turn_clear);
}
