/* Modular decomposition. A module is a set of vertices that every other vertex is joined to wholly
 * or not at all. The strong modules, which overlap no other, form a tree. */
#pragma once

#include "core/syntax/graph-plan.h"

/* That tree, for two vertices or more, as an array of guint: the parent of each vertex, and then of
 * each strong module. A module stands after those in it; the last is the whole graph. */
GArray *rf_strong_modules(guint n_vertices, const RfEdge *edges, guint n_edges);
