/* What the relations that are bisimulations share. */
#pragma once

#include "core/relations/table.h"

/* A relation's `judge`, for whatever it observes. */
void rf_judge_bisimulation(RfVerdict *verdict, const RfQuestion *question, const RfLts *lts,
                           gboolean last);
/* The same. Returns the verdict's formula, which lies in the model's store, or NULL. */
const RfFormula *rf_bisimulation_decide(RfVerdict *verdict, const RfQuestion *question,
                                        const RfLts *lts, gboolean last);

/* Why a finer relation stays undecided where the bounded game has found no difference. */
GError *rf_bisimulation_unfinished(const RfVerdict *verdict);
