#include "ui/diagram/frames/flow.h"

/* Only so much of the text that a location can reach is read. */
enum { MOST_READ = 600 };

typedef struct {
  GHashTable *seen; /* RfProc */
  GHashTable *inputs;
  GHashTable *outputs; /* RfSymbol */
} Sort;

static void read_sort(const Sort *sort, const RfProc *proc) {
  if (g_hash_table_size(sort->seen) >= MOST_READ || !g_hash_table_add(sort->seen, (gpointer)proc))
    return;
  if (proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT)
    g_hash_table_add(proc->kind == RF_PROC_INPUT ? sort->inputs : sort->outputs, proc->symbol);
  else if (proc->kind == RF_PROC_CALL)
    read_sort(sort, proc->definition->body);
  else if (proc->kind == RF_PROC_APPLY)
    read_sort(sort, proc->expansion);
  for (guint i = 0; i < proc->n_children; i++)
    read_sort(sort, proc->children[i]);
}

static gboolean may_send(const Sort *from, const Sort *to, const RfLocation *sender,
                         const RfLocation *receiver) {
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, from->outputs);
  for (gpointer symbol = NULL; g_hash_table_iter_next(&iter, &symbol, NULL);)
    if (g_hash_table_contains(to->inputs, symbol) &&
        rf_privacy_connects(sender->privacy, receiver->privacy, symbol))
      return TRUE;
  return FALSE;
}

GArray *rf_flow_graph(const RfState *state, const guint *locations, guint n_locations) {
  GArray *pairs = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  g_autofree Sort *sorts = g_new0(Sort, n_locations + 1);
  for (guint i = 0; i < n_locations; i++) {
    const RfLocation *own = &state->locations[locations[i]];
    sorts[i] = (Sort){g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL),
                      g_hash_table_new(NULL, NULL)};
    read_sort(&sorts[i], own->term->proc);
    for (guint k = 0; k < i; k++) {
      const RfLocation *other = &state->locations[locations[k]];
      if (may_send(&sorts[i], &sorts[k], own, other) || may_send(&sorts[k], &sorts[i], other, own))
        g_array_append_vals(pairs, &(RfEdge){locations[k], locations[i]}, 1);
    }
  }
  for (guint i = 0; i < n_locations; i++) {
    g_hash_table_unref(sorts[i].seen);
    g_hash_table_unref(sorts[i].inputs);
    g_hash_table_unref(sorts[i].outputs);
  }
  return pairs;
}
