/* The paper's weak bisimilarity, whose steps fire several actions at once. Under the full relation
 * E on locations it is a plain bisimulation on those steps; a smaller E needs the game on triples.
 */
#include "core/base/error.h"
#include "core/relations/bisimulation.h"

/* A sentence names no more rounds than these. */
enum { TOLD_ROUNDS = 50 };

/* Plays the game out between two perfect players, and says how the defender loses. */
static char *tell_loss(RfVerdict *verdict, const RfWatch *watch) {
  g_autoptr(RfGamePosition) position = rf_game_position_ref(verdict->game->start);
  g_autoptr(GString) rounds = g_string_new(NULL);
  for (guint round = 0;; round++) {
    guint side = 0;
    g_autoptr(RfPlay) attack = rf_game_attack(verdict->game, position, 0, &side, watch, NULL);
    g_autoptr(RfPlay) answer =
        attack != NULL ? rf_game_defend(verdict->game, position, side, attack, watch, NULL) : NULL;
    if (attack == NULL || rf_watch_is_cancelled(watch))
      return NULL;
    g_autofree char *words = answer != NULL
                                 ? rf_play_in_words(attack)
                                 : rf_game_explain_loss(verdict->game, position, side, attack);
    if (answer == NULL)
      return round > 0 ? g_strdup_printf(_("After %s: %s"), rounds->str, words)
                       : g_steal_pointer(&words);
    if (round <= TOLD_ROUNDS)
      g_string_append_printf(rounds, "%s%s", round > 0 ? ", " : "",
                             round < TOLD_ROUNDS ? words : "…");
    g_autoptr(RfGamePosition) old = position;
    position = rf_game_position_new_after(old, side, attack, answer);
  }
}

/* Under any E, a process can match no more than under the full one. */
static gboolean localize(RfVerdict *verdict, const RfQuestion *question, GError **error) {
  GError *stopped = NULL;
  verdict->game->localized = rf_localized_new(verdict->game->rules);
  const RfAnswer answer = rf_localized_solve(verdict->game->localized, verdict->game->start,
                                             question->depth, question->budget, &stopped);
  if (stopped != NULL && stopped->code != RF_ERROR_LIMIT) {
    g_propagate_error(error, stopped);
    return FALSE;
  }
  g_clear_pointer(&verdict->game->classes, rf_classes_free);
  if (answer == RF_UNDECIDED)
    g_clear_pointer(&verdict->game->localized, rf_localized_free);
  if (answer == RF_UNDECIDED && verdict->answer == RF_NO) {
    g_error_free(stopped);
    return TRUE;
  }
  rf_verdict_give_up(verdict, stopped);
  verdict->answer = answer;
  g_free(verdict->sentence);
  verdict->sentence = answer == RF_NO ? tell_loss(verdict, &question->budget.watch) : NULL;
  return TRUE;
}

const RfRelation RF_BY_BISIMILARITY = {
    .name = "bisimilarity",
    .sign = "≈",
    .title = N_("Bisimilar ≈"),
    .observes = N_("The paper’s: sees actions at once"),
    .holds = "bisimilar",
    .observation = {RF_MOVES_STEPS, .weak = TRUE},
    .implies = {&RF_BY_CONGRUENCE},
    .has_game = TRUE,
    .has_depth = TRUE,
    .judge = rf_judge_bisimulation,
    .localize = localize,
};
