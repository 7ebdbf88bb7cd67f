/* Simulation, strong and weak. As an equivalence, each process simulates the other. */
#include "core/base/error.h"
#include "core/relations/table.h"

static void judge(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts, gboolean last) {
  RfGame *game = verdict->game;
  RfStore *store = rf_game_model(game)->store;
  const GError *gap = rf_verdict_find_gap(verdict);
  GError *stopped = NULL;
  g_autoptr(RfStateGame) simulation =
      rf_simulation_game_new(lts, gap == NULL, game->observation.weak, &question->budget, &stopped);
  RfAnswer answer = simulation != NULL ? RF_YES : RF_UNDECIDED;
  game->attacking_side = 0;
  for (guint side = 0; side < (question->preorder ? 1 : 2) && simulation != NULL && answer != RF_NO;
       side++) {
    const RfAnswer own =
        rf_state_game_decide(simulation, lts->firsts[side], lts->firsts[1 - side], RF_NONE,
                             G_MAXUINT64, &question->budget, stopped == NULL ? &stopped : NULL);
    answer = own != RF_YES ? own : answer;
    game->attacking_side = own == RF_NO ? side : 0;
  }
  if (answer == RF_UNDECIDED) {
    rf_verdict_give_up(verdict, stopped != NULL ? stopped : g_error_copy(gap));
    return;
  }
  g_clear_error(&stopped);
  rf_verdict_affirm(verdict);
  if (answer == RF_NO) {
    const guint side = game->attacking_side;
    const RfFormula *formula =
        rf_state_game_distinguish(simulation, store, lts->firsts[side], lts->firsts[1 - side]);
    rf_verdict_refute(verdict, lts,
                      formula != NULL && side == 1 ? rf_formula_not(store, formula) : formula,
                      &question->budget.watch);
  }
  /* Only then does it no longer borrow the system. */
  if (gap == NULL && verdict->answer != RF_UNDECIDED)
    game->simulation = g_steal_pointer(&simulation);
}

const RfRelation RF_BY_SIMULATION = {
    .name = "simulation",
    .sign = "≲",
    .title = N_("Simulation"),
    .observes = N_("Each can follow every move of the other"),
    .holds = "simulation equivalent",
    .below = "simulated by",
    .observation = {RF_MOVES_ACTIONS},
    .implies = {&RF_BY_TRACES, &RF_BY_WEAK_SIMULATION},
    .has_game = TRUE,
    .judge = judge,
};

const RfRelation RF_BY_WEAK_SIMULATION = {
    .name = "weak-simulation",
    .sign = "⪅",
    .title = N_("Weak simulation"),
    .observes = N_("Each can follow the other’s actions, with τs between"),
    .holds = "weakly simulation equivalent",
    .below = "weakly simulated by",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE},
    .implies = {&RF_BY_WEAK_TRACES},
    .has_game = TRUE,
    .judge = judge,
};
