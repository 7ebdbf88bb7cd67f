/* Nested fixed points, solved together. Private to logic/. */
#pragma once

#include "core/logic/nodes.h"

/* @nodes (RfFormulaNode) has a closed fixed point first, and each node before its children. The
 * other closed ones have their values. Gives values to the rest, but for variables. If it is
 * cancelled, they mean nothing. */
void rf_solve_fixed_points(const GPtrArray *nodes, const RfLts *lts, const RfLts *reverse,
                           const RfWatch *watch);
