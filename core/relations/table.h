/* Every relation. The command line, the window and the tests all list them from here. */
#pragma once

#include "core/relations/verdict.h"

extern const RfRelation RF_BY_BISIMILARITY, RF_BY_CONGRUENCE, RF_BY_BARBED, RF_BY_WEAK,
    RF_BY_STRONG, RF_BY_BRANCHING, RF_BY_ROOTED_WEAK, RF_BY_SIMULATION, RF_BY_WEAK_SIMULATION,
    RF_BY_TRACES, RF_BY_WEAK_TRACES, RF_BY_FAILURES;

/* The first is the default. */
extern const RfRelation *const RF_RELATIONS[];
extern const guint RF_N_RELATIONS;

/* Their names, in that order. */
GStrv rf_relation_names(void);
guint rf_relation_index(const RfRelation *relation);
