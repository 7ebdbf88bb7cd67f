/* Milner's strong bisimilarity. */
#include "core/base/error.h"
#include "core/relations/bisimulation.h"

const RfRelation RF_BY_STRONG = {
    .name = "strong",
    .sign = "~",
    .title = N_("Strong"),
    .observes = N_("Milner’s: single actions and τ"),
    .holds = "strongly bisimilar",
    .observation = {RF_MOVES_ACTIONS},
    .implies = {&RF_BY_FAILURES, &RF_BY_SIMULATION, &RF_BY_ROOTED_WEAK, &RF_BY_BRANCHING},
    .has_game = TRUE,
    .has_depth = TRUE,
    .judge = rf_judge_bisimulation,
};
