/* A player of the bisimulation game who never errs. */
#include "core/base/error.h"
#include "core/base/words.h"
#include "core/game/game.h"
#include "core/logic/distinguish.h"

static guint number_of(const RfGame *game, guint side, const RfState *state) {
  return rf_space_find(game->spaces[side], state) +
         (side == 1 ? (guint)game->spaces[0]->counts.states : 0);
}

/* Between two numbered states, of which the first is on the side that attacks. */
static guint distance_between(const RfGame *game, guint attacker, guint defender) {
  if (game->simulation == NULL)
    return rf_classes_distance(game->classes, attacker, defender);
  /* The verdict may have been reached before this pair was looked at. */
  rf_state_game_decide(game->simulation, attacker, defender, RF_NONE, G_MAXUINT64,
                       &(RfBudget){.max_states = RF_LIMIT_POSITIONS}, NULL);
  return rf_state_game_distance(game->simulation, attacker, defender);
}

static guint distance_of(const RfGame *game, const RfGamePosition *position) {
  const guint side = game->attacking_side != RF_NONE ? game->attacking_side : 0;
  if (game->localized != NULL)
    return rf_localized_distance(game->localized, position);
  return distance_between(game, number_of(game, side, position->states[side]),
                          number_of(game, 1 - side, position->states[1 - side]));
}

guint rf_game_distance(RfGame *game, const RfGamePosition *position) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&game->lock);
  return distance_of(game, position);
}

guint64 rf_game_key(RfGame *game, const RfGamePosition *position) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&game->lock);
  return game->localized != NULL ? 0
                                 : rf_join_halves(number_of(game, 0, position->states[0]),
                                                  number_of(game, 1, position->states[1]));
}

/* The answers open to one side, with the numbers of the states that they end in. */
typedef struct {
  GPtrArray *plays;
  guint *numbers;
} Answers;

static void answers_clear(Answers *answers) {
  g_clear_pointer(&answers->plays, g_ptr_array_unref);
  g_free(answers->numbers);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answers, answers_clear)

static Answers answers_of(const RfGame *game, const RfGamePosition *position, guint side,
                          const RfWatch *watch, GError **error) {
  Answers answers = {
      rf_game_rules_plays(game->rules, position, side, game->observation.weak, watch, error), NULL};
  answers.numbers = answers.plays != NULL && game->localized == NULL
                        ? g_new(guint, answers.plays->len + 1)
                        : NULL;
  for (guint i = 0; answers.numbers != NULL && i < answers.plays->len; i++)
    answers.numbers[i] = number_of(game, side, ((const RfPlay *)answers.plays->pdata[i])->state);
  return answers;
}

/* Sets @rounds to how many the attacker then needs, this one included: 0 if there is no answer. */
static RfPlay *best_answer(const RfGame *game, const RfGamePosition *position, guint side,
                           const RfPlay *attack, const Answers *answers, guint64 *rounds) {
  const guint attacker = answers->numbers != NULL ? number_of(game, side, attack->state) : 0;
  RfPlay *best = NULL;
  *rounds = 0;
  for (guint i = 0; i < answers->plays->len && *rounds <= RF_NONE; i++) {
    RfPlay *answer = answers->plays->pdata[i];
    if (answer->label != attack->label ||
        rf_game_position_find_unrelated(position, side, attack, answer) != RF_NONE)
      continue;
    g_autoptr(RfGamePosition) next =
        answers->numbers == NULL ? rf_game_position_new_after(position, side, attack, answer)
                                 : NULL;
    const guint64 needed =
        1 + (guint64)(next != NULL ? distance_of(game, next)
                                   : distance_between(game, attacker, answers->numbers[i]));
    best = needed > *rounds ? answer : best;
    *rounds = MAX(*rounds, needed);
  }
  return best;
}

/* Of an attack that cannot win: 0 if some answer to it loses, 1 if play goes on, else 2. */
static guint dullness(const RfGame *game, guint side, const RfPlay *attack,
                      const Answers *answers) {
  const guint attacker = answers->numbers != NULL ? number_of(game, side, attack->state) : 0;
  for (guint i = 0; answers->numbers != NULL && i < answers->plays->len; i++)
    if (((const RfPlay *)answers->plays->pdata[i])->label == attack->label &&
        distance_between(game, attacker, answers->numbers[i]) != RF_NONE)
      return 0;
  return attack->state->n_reactions > 0 || rf_state_has_actions(attack->state) ? 1 : 2;
}

RfPlay *rf_game_defend(RfGame *game, const RfGamePosition *position, guint side,
                       const RfPlay *attack, const RfWatch *watch, GError **error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&game->lock);
  g_auto(Answers) answers = answers_of(game, position, 1 - side, watch, error);
  guint64 rounds = 0;
  RfPlay *best =
      answers.plays != NULL ? best_answer(game, position, side, attack, &answers, &rounds) : NULL;
  return best != NULL ? rf_play_ref(best) : NULL;
}

RfPlay *rf_game_attack(RfGame *game, const RfGamePosition *position, guint32 seed, guint *side,
                       const RfWatch *watch, GError **error) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&game->lock);
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(RfPlay) best = NULL;
  const gboolean wins = distance_of(game, position) != RF_NONE;
  /* The classes count rounds of weak attacks, so only those are sure to make progress. */
  const gboolean weak = wins && game->localized == NULL && game->observation.weak;
  guint64 least = G_MAXUINT64;
  for (guint tried = 0; tried < 2; tried++) {
    if (!rf_game_may_attack(game, tried))
      continue;
    g_autoptr(GPtrArray) attacks =
        rf_game_rules_plays(game->rules, position, tried, weak, watch, error);
    g_auto(Answers) answers =
        attacks != NULL ? answers_of(game, position, 1 - tried, watch, error) : (Answers){0};
    if (answers.plays == NULL)
      return NULL;
    for (guint i = weak ? 1 : 0; i < attacks->len; i++) {
      guint64 cost = 0;
      if (wins)
        best_answer(game, position, tried, attacks->pdata[i], &answers, &cost);
      else
        cost =
            rf_join_halves(dullness(game, tried, attacks->pdata[i], &answers), g_rand_int(random));
      if (cost >= least)
        continue;
      least = cost;
      *side = tried;
      g_clear_pointer(&best, rf_play_unref);
      best = rf_play_ref(attacks->pdata[i]);
    }
  }
  return g_steal_pointer(&best);
}

char *rf_play_in_words(const RfPlay *play) {
  while (play->n_actors > 0 && play->before->n_actors > 0)
    play = play->before;
  g_autofree RfAction *actions = g_new0(RfAction, play->n_actors + 1);
  for (guint i = 0; i < play->n_actors; i++) {
    const RfMove *move = &play->step->moves[i];
    actions[i] = (RfAction){rf_move_symbol(play->step->before, move), move->kind == RF_MOVE_OUTPUT,
                            move->value};
  }
  return rf_label_in_words(actions, play->n_actors);
}

static char *list_actors(const RfState *state, const RfPlay *play) {
  GString *names = g_string_new(NULL);
  for (guint i = 0; i < play->n_actors; i++)
    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "",
                           state->locations[play->actors[i]].name);
  return g_string_free(names, FALSE);
}

char *rf_game_explain_loss(RfGame *game, const RfGamePosition *position, guint side,
                           const RfPlay *attack) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&game->lock);
  if (attack == NULL) {
    const RfFormula *formula = rf_classes_distinguish(
        game->classes, position->states[0]->model->store, number_of(game, 0, position->states[0]),
        number_of(game, 1, position->states[1]));
    return rf_formula_to_sentence(formula, rf_game_name(game, 0), rf_game_name(game, 1));
  }
  g_autoptr(GPtrArray) answers = rf_game_rules_plays(game->rules, position, 1 - side,
                                                     game->observation.weak, &(RfWatch){0}, NULL);
  g_autofree char *words = rf_play_in_words(attack);
  g_autofree char *actors = list_actors(position->states[side], attack);
  g_autoptr(GString) pairs = g_string_new(NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; answers != NULL && i < answers->len; i++) {
    const RfPlay *plays[] = {side == 0 ? attack : answers->pdata[i],
                             side == 0 ? answers->pdata[i] : attack};
    const guint action = plays[0]->label == plays[1]->label
                             ? rf_game_position_find_unrelated(position, 0, plays[0], plays[1])
                             : RF_NONE;
    if (action != RF_NONE &&
        g_hash_table_add(seen,
                         GUINT_TO_POINTER(plays[0]->actors[action] * RF_LIMIT_RELATED_LOCATIONS +
                                          plays[1]->actors[action])))
      g_string_append_printf(pairs, "%s%s:%s", pairs->len > 0 ? ", " : "",
                             position->states[0]->locations[plays[0]->actors[action]].name,
                             position->states[1]->locations[plays[1]->actors[action]].name);
  }
  if (pairs->len > 0)
    return g_strdup_printf(_("%s can do %s at %s; %s can answer only at locations that E does not "
                             "relate to those: it lacks %s"),
                           rf_game_name(game, side), words, actors, rf_game_name(game, 1 - side),
                           pairs->str);
  if (position->related != NULL)
    return g_strdup_printf(_("%s can do %s at %s; %s cannot, at any location"),
                           rf_game_name(game, side), words, actors, rf_game_name(game, 1 - side));
  return g_strdup_printf(_("%s has no answer to %s"), rf_game_name(game, 1 - side), words);
}
