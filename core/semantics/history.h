/* The runs tried from one first state, as a tree. Nodes are numbered as they are added, and
 * node 0 is the first state. */
#pragma once

#include "core/semantics/step.h"

typedef struct {
  RfState *state;
  RfStep *step; /* from the parent; NULL at node 0 */
  guint parent;
  guint depth;
  guint first_child; /* these three are RF_NONE where there is none */
  guint next_sibling;
  guint forward; /* the child last visited */
} RfHistoryNode;

typedef struct {
  GArray *nodes; /* RfHistoryNode */
  guint current;
} RfHistory;

RfHistory *rf_history_new(RfState *first);
RfHistory *rf_history_copy(const RfHistory *history);
void rf_history_free(RfHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfHistory, rf_history_free)

/* Valid until the next node is added. */
static inline const RfHistoryNode *rf_history_node(const RfHistory *history, guint node) {
  return &g_array_index(history->nodes, RfHistoryNode, node);
}

/* The child of @parent that these moves lead to, or RF_NONE if they were never tried. */
guint rf_history_find(const RfHistory *history, guint parent, const RfMove *moves, guint n_moves);

/* Adds a child, for a step from the state of @parent, and returns it. */
guint rf_history_add(RfHistory *history, guint parent, RfStep *step);

/* Makes @node current, and the way to it the way forward from each of its ancestors. */
void rf_history_go(RfHistory *history, guint node);

/* The nodes from 0 to @node, as an array of guint. */
GArray *rf_history_path(const RfHistory *history, guint node);

/* Records in @error the moves that lead to @node, and then @failed if not NULL. */
void rf_history_blame(const RfHistory *history, guint node, const char *failed, GError *error);
