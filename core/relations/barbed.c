/* The paper's weak barbed bisimilarity. */
#include "core/base/error.h"
#include "core/relations/bisimulation.h"

const RfRelation RF_BY_BARBED = {
    .name = "barbed",
    .sign = "≈•",
    .title = N_("Barbed"),
    .observes = N_("Sees reactions and barbs"),
    .holds = "barbed bisimilar",
    .observation = {RF_MOVES_REACTIONS, .weak = TRUE, .barbs = TRUE},
    .has_game = TRUE,
    .has_depth = TRUE,
    .under_ccts = TRUE,
    .judge = rf_judge_bisimulation,
};
