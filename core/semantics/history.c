#include "core/semantics/history.h"

#include "core/base/error.h"

/* An error's message names only the last moves of a longer run. */
enum { TRACED_STEPS = 200 };

static RfHistoryNode *node_at(RfHistory *history, guint node) {
  return &g_array_index(history->nodes, RfHistoryNode, node);
}

static void node_clear(gpointer data) {
  RfHistoryNode *node = data;
  g_clear_pointer(&node->step, rf_step_unref);
  rf_state_unref(node->state);
}

RfHistory *rf_history_new(RfState *first) {
  RfHistory *history = g_new0(RfHistory, 1);
  const RfHistoryNode root = {rf_state_ref(first), NULL, RF_NONE, 0, RF_NONE, RF_NONE, RF_NONE};
  history->nodes = g_array_new(FALSE, FALSE, sizeof(RfHistoryNode));
  g_array_set_clear_func(history->nodes, node_clear);
  g_array_append_val(history->nodes, root);
  return history;
}

RfHistory *rf_history_copy(const RfHistory *history) {
  RfHistory *copy = g_new(RfHistory, 1);
  *copy = (RfHistory){g_array_copy(history->nodes), history->current};
  g_array_set_clear_func(copy->nodes, node_clear);
  for (guint i = 0; i < copy->nodes->len; i++) {
    rf_state_ref(node_at(copy, i)->state);
    if (i > 0)
      rf_step_ref(node_at(copy, i)->step);
  }
  return copy;
}

void rf_history_free(RfHistory *history) {
  g_array_unref(history->nodes);
  g_free(history);
}

static gboolean has_move(const RfStep *step, const RfMove *move) {
  for (guint i = 0; i < step->n_moves; i++)
    if (rf_move_equal(&step->moves[i], move))
      return TRUE;
  return FALSE;
}

guint rf_history_find(const RfHistory *history, guint parent, const RfMove *moves, guint n_moves) {
  guint child = rf_history_node(history, parent)->first_child;
  for (; child != RF_NONE; child = rf_history_node(history, child)->next_sibling) {
    const RfStep *step = rf_history_node(history, child)->step;
    gboolean same = step->n_moves == n_moves;
    for (guint i = 0; i < n_moves && same; i++)
      same = has_move(step, &moves[i]);
    if (same)
      break;
  }
  return child;
}

guint rf_history_add(RfHistory *history, guint parent, RfStep *step) {
  const guint added = history->nodes->len;
  const RfHistoryNode node = {rf_state_ref(step->after),
                              rf_step_ref(step),
                              parent,
                              node_at(history, parent)->depth + 1,
                              RF_NONE,
                              RF_NONE,
                              RF_NONE};
  g_array_append_val(history->nodes, node);
  guint *link = &node_at(history, parent)->first_child;
  while (*link != RF_NONE)
    link = &node_at(history, *link)->next_sibling;
  *link = added;
  if (node_at(history, parent)->forward == RF_NONE)
    node_at(history, parent)->forward = added;
  return added;
}

void rf_history_go(RfHistory *history, guint node) {
  /* The way to the old current node is marked already. */
  for (guint at = node; at != 0 && at != history->current; at = node_at(history, at)->parent)
    node_at(history, node_at(history, at)->parent)->forward = at;
  history->current = node;
}

GArray *rf_history_path(const RfHistory *history, guint node) {
  GArray *path = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_set_size(path, rf_history_node(history, node)->depth + 1);
  for (guint i = path->len; i-- > 0; node = rf_history_node(history, node)->parent)
    g_array_index(path, guint, i) = node;
  return path;
}

void rf_history_blame(const RfHistory *history, guint node, const char *failed, GError *error) {
  g_autoptr(GArray) path = rf_history_path(history, node);
  g_autoptr(GString) moves = g_string_new(path->len > TRACED_STEPS + 1 ? " …" : "");
  for (guint i = path->len > TRACED_STEPS ? path->len - TRACED_STEPS : 1; i < path->len; i++) {
    const RfStep *step = rf_history_node(history, g_array_index(path, guint, i))->step;
    g_autofree char *name = rf_step_name(step);
    g_string_append_printf(moves, " %s", name);
  }
  if (failed != NULL)
    g_string_append_printf(moves, " %s", failed);
  if (moves->len > 0)
    rf_error_set_moves(error, moves->str + 1);
}
