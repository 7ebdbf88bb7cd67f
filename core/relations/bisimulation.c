/* Bisimulations. Whole spaces are partitioned into classes. On parts of spaces, and for a bounded
 * depth, the game is played from the two first states, which can still find a difference. */
#include "core/relations/bisimulation.h"

#include "core/base/error.h"
#include "core/logic/distinguish.h"

/* For the bounded game: about a second where the spaces may yet grow, and else most of a minute. */
enum { INTERIM_EFFORT = 1000000, LAST_EFFORT = 40000000 };

static GError *game_too_long(void) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                      _("the game passes the limit of %d rounds or %d steps of work"),
                      RF_LIMIT_FORMULA_DEPTH, LAST_EFFORT);
}

/* Its pairs are held to the @effort and the memory, and not to the limit on states. */
static RfAnswer play(const RfLts *lts, RfObservation observation, const RfQuestion *question,
                     guint64 effort, RfStore *store, const RfFormula **formula) {
  g_autoptr(RfStateGame) game = rf_bisimulation_game_new(lts, observation);
  const RfBudget budget = {.max_mib = question->budget.max_mib, .watch = question->budget.watch};
  const guint rounds = MIN(question->depth, RF_LIMIT_FORMULA_DEPTH);
  const RfAnswer answer =
      rf_state_game_decide(game, lts->firsts[0], lts->firsts[1], rounds, effort, &budget, NULL);
  if (answer == RF_NO)
    *formula = rf_state_game_distinguish(game, store, lts->firsts[0], lts->firsts[1]);
  return answer == RF_YES && rounds < question->depth ? RF_UNDECIDED : answer;
}

const RfFormula *rf_bisimulation_decide(RfVerdict *verdict, const RfQuestion *question,
                                        const RfLts *lts, gboolean last) {
  RfGame *game = verdict->game;
  RfStore *store = rf_game_model(game)->store;
  const RfWatch *watch = &question->budget.watch;
  const GError *stopped = rf_verdict_find_gap(verdict);
  g_autoptr(GError) error = stopped != NULL ? g_error_copy(stopped) : NULL;
  const RfFormula *formula = NULL;
  RfAnswer answer = RF_NO;
  g_autoptr(RfClasses) classes =
      stopped == NULL ? rf_classes_new(lts, game->observation, watch, &error) : NULL;
  const gboolean merged =
      classes != NULL && classes->reduced_states[0] == classes->reduced_states[lts->firsts[1]];
  if (classes != NULL && !(merged && question->answer_only) &&
      rf_classes_refine(classes, &question->budget, &error))
    game->classes = g_steal_pointer(&classes);
  if (merged ||
      (game->classes != NULL && rf_classes_distance(game->classes, 0, lts->firsts[1]) == RF_NONE)) {
    answer = RF_YES;
  } else if (game->classes != NULL && question->depth == RF_NONE) {
    formula = rf_classes_distinguish(game->classes, store, 0, lts->firsts[1]);
  } else {
    g_clear_pointer(&game->classes, rf_classes_free);
    answer = play(lts, game->observation, question,
                  last || stopped == NULL ? LAST_EFFORT : INTERIM_EFFORT, store, &formula);
  }
  g_clear_error(&verdict->stopped);
  verdict->answer = answer;
  if (answer == RF_UNDECIDED)
    rf_verdict_give_up(verdict, error != NULL ? g_steal_pointer(&error) : game_too_long());
  return answer == RF_NO && rf_verdict_refute(verdict, lts, formula, watch) ? formula : NULL;
}

GError *rf_bisimulation_unfinished(const RfVerdict *verdict) {
  return rf_verdict_find_gap(verdict) != NULL ? g_error_copy(rf_verdict_find_gap(verdict))
                                              : game_too_long();
}

void rf_judge_bisimulation(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                           gboolean last) {
  rf_bisimulation_decide(verdict, question, lts, last);
}
