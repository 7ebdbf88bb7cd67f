/* What must be known of a process before it is translated: whom it calls, whether it may terminate,
 * and whether it may stand in a sum. The traits are least fixed points, found with a work list. */
#include "core/formats/pseuco/syntax.h"

static RfPcTraits traits_of(const RfPc *node) {
  guint any = 0;
  guint all = RF_PC_MAY_END;
  for (guint i = 0; i < node->n_children; i++) {
    any |= node->children[i]->traits;
    all &= node->children[i]->traits;
  }
  switch (node->kind) {
  case RF_PC_PREFIX:
    return node->action == RF_PC_EXIT ? RF_PC_MAY_END : any & RF_PC_MAY_END;
  case RF_PC_PARALLEL:
    return all | RF_PC_COMPOSED;
  case RF_PC_RESTRICT:
    return any | RF_PC_COMPOSED;
  case RF_PC_SEQUENCE:
    return (node->children[0]->traits & RF_PC_COMPOSED) | all;
  case RF_PC_CALL:
    return node->callee != NULL ? node->callee->traits : 0;
  default:
    return any;
  }
}

/* @callers has a GPtrArray of calls for each definition that is called. */
static void find_traits(const RfPcFile *file, GHashTable *callers) {
  g_autoptr(GPtrArray) queue = g_ptr_array_copy(file->nodes, NULL, NULL);
  g_autoptr(GHashTable) waiting = g_hash_table_new(NULL, NULL);
  for (guint next = 0; next < queue->len; next++) {
    RfPc *node = queue->pdata[next];
    const RfPcTraits traits = traits_of(node);
    g_hash_table_remove(waiting, node);
    if (traits == node->traits)
      continue;
    node->traits = traits;
    /* In the first round, a parent is still to come. */
    if (next >= file->nodes->len && node->parent != NULL && g_hash_table_add(waiting, node->parent))
      g_ptr_array_add(queue, node->parent);
    GPtrArray *calls = g_hash_table_lookup(callers, node);
    if (calls != NULL)
      g_ptr_array_extend(queue, calls, NULL, NULL);
  }
}

/* As in pseuCo, a call that fits no definition means 0. */
static void link_call(const RfPcFile *file, RfPc *call, const GPtrArray *names) {
  RfPc *callee = g_hash_table_lookup(file->by_name, call->name.text);
  GPtrArray *notes = file->loader->model->notes;
  const guint n_notes = notes->len;
  if (callee != NULL && callee->n_items == call->n_items)
    call->callee = callee;
  else if (callee != NULL)
    rf_loader_note(file->loader, call->span,
                   _("“%s” is defined with another number of parameters, so this means 0"),
                   call->name.text);
  else if (call->owner->name.text != NULL || (call->owner == file->main && names->len > 0))
    rf_loader_note(file->loader, call->span, _("“%s” is not defined, so it means 0"),
                   call->name.text);
  else
    rf_error_suggest_constant(
        rf_loader_report(file->loader, call->span, _("“%s” is not defined"), call->name.text),
        call->name.text, names);
  if (callee == NULL && notes->len > n_notes)
    rf_error_suggest_constant(notes->pdata[n_notes], call->name.text, names);
}

/* A missing continuation is 1 to the left of a ";" and in every definition that is called from
 * there, even where that is called from elsewhere. Any other is 0. */
static void fill_continuations(const RfPcFile *file) {
  RfStore *store = file->loader->store;
  g_autoptr(GPtrArray) stack = g_ptr_array_new();
  g_autoptr(GHashTable) on_left = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < file->nodes->len; i++)
    if (((const RfPc *)file->nodes->pdata[i])->kind == RF_PC_SEQUENCE)
      g_ptr_array_add(stack, ((const RfPc *)file->nodes->pdata[i])->children[0]);
  while (stack->len > 0) {
    RfPc *node = g_ptr_array_steal_index(stack, stack->len - 1);
    if (node == NULL || !g_hash_table_add(on_left, node))
      continue;
    g_ptr_array_add(stack, node->callee);
    for (guint i = 0; i < node->n_children; i++)
      g_ptr_array_add(stack, node->children[i]);
  }
  for (guint i = 0; i < file->nodes->len; i++) {
    RfPc *node = file->nodes->pdata[i];
    if (node->kind != RF_PC_OPEN)
      continue;
    node->kind = RF_PC_NIL;
    if (!g_hash_table_contains(on_left, node))
      continue;
    const RfPc *nil = rf_store_copy(store, node, sizeof(RfPc));
    *node = (RfPc){RF_PC_PREFIX,
                   node->span,
                   {"1", node->span},
                   1,
                   rf_store_copy(store, &nil, sizeof(gpointer)),
                   RF_PC_EXIT,
                   .parent = node->parent,
                   .owner = node->owner};
  }
}

/* A definition that calls itself under "|" has no finite expansion while its arguments are unknown.
 * It needs one if it may terminate, or if that "|" is a summand. */
static gboolean needs_unrolling(const RfPc *call) {
  gboolean forks = FALSE;
  gboolean guarded = FALSE;
  for (const RfPc *node = call->parent; node != NULL; node = node->parent) {
    guarded = node->kind == RF_PC_PREFIX || (guarded && node->kind != RF_PC_PARALLEL);
    forks |= node->kind == RF_PC_PARALLEL;
    if (forks && (call->callee->traits & RF_PC_MAY_END || (node->kind == RF_PC_SUM && !guarded)))
      return TRUE;
  }
  return FALSE;
}

static gboolean is_left_of_sequence(const RfPc *node) {
  for (; node->parent != NULL; node = node->parent)
    if (node->parent->kind == RF_PC_SEQUENCE && node->parent->children[0] == node)
      return TRUE;
  return FALSE;
}

void rf_pc_link(RfPcFile *file) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GHashTable) callers =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  for (guint i = 0; i < file->definitions->len; i++)
    g_ptr_array_add(names, (gpointer)((const RfPc *)file->definitions->pdata[i])->name.text);
  for (guint i = file->nodes->len; i-- > 0;) {
    RfPc *node = file->nodes->pdata[i];
    node->owner = node->parent != NULL ? node->parent->owner : node;
    for (guint k = 0; k < node->n_children; k++)
      node->children[k]->parent = node;
  }
  for (guint i = 0; i < file->nodes->len; i++) {
    RfPc *node = file->nodes->pdata[i];
    if (node->kind == RF_PC_CALL)
      link_call(file, node, names);
    if (node->callee != NULL && !g_hash_table_contains(callers, node->callee))
      g_hash_table_insert(callers, node->callee, g_ptr_array_new());
    if (node->callee != NULL)
      g_ptr_array_add(g_hash_table_lookup(callers, node->callee), node);
  }
  fill_continuations(file);
  find_traits(file, callers);
  for (guint i = 0; i < file->nodes->len; i++) {
    const RfPc *node = file->nodes->pdata[i];
    if (node->callee != node->owner || node->n_items == 0)
      continue;
    node->callee->unrolls = node->callee->unrolls || needs_unrolling(node);
    node->callee->nests = node->callee->nests || is_left_of_sequence(node);
  }
}
