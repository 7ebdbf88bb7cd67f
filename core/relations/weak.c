/* Milner's weak bisimilarity. */
#include "core/base/error.h"
#include "core/relations/bisimulation.h"

const RfRelation RF_BY_WEAK = {
    .name = "weak",
    .sign = "≈",
    .title = N_("Weak"),
    .observes = N_("Milner’s: single actions, not τ"),
    .holds = "weakly bisimilar over single actions",
    .observation = {RF_MOVES_ACTIONS, .weak = TRUE},
    .implies = {&RF_BY_WEAK_SIMULATION},
    .has_game = TRUE,
    .has_depth = TRUE,
    .judge = rf_judge_bisimulation,
};
