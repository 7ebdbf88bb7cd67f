#include "core/syntax/model.h"

RfModel *rf_model_ref(RfModel *model) {
  return g_atomic_rc_box_acquire(model);
}

static void model_clear(gpointer data) {
  RfModel *model = data;
  g_ptr_array_unref(model->sources);
  g_ptr_array_unref(model->definitions);
  g_ptr_array_unref(model->symbols);
  g_ptr_array_unref(model->consts);
  g_hash_table_unref(model->functions);
  g_ptr_array_unref(model->properties);
  g_ptr_array_unref(model->tasks);
  g_ptr_array_unref(model->answers);
  g_ptr_array_unref(model->view);
  g_ptr_array_unref(model->watched);
  g_ptr_array_unref(model->remarks);
  g_ptr_array_unref(model->asked);
  g_ptr_array_unref(model->listings);
  g_ptr_array_unref(model->notes);
  g_hash_table_unref(model->free_labels);
  g_hash_table_unref(model->by_name);
  g_hash_table_unref(model->symbol_by_name);
  g_hash_table_unref(model->literals);
  rf_store_free(model->store);
}

void rf_model_unref(RfModel *model) {
  g_atomic_rc_box_release_full(model, model_clear);
}

const RfDefinition *rf_model_main(const RfModel *model) {
  const RfDefinition *named = g_hash_table_lookup(model->by_name, "Main");
  if (model->stated != NULL)
    return model->stated;
  if (named != NULL && rf_definition_is_process(named) && !model->dialect->has_bare_trees)
    return named;
  if (model->preferred != NULL)
    return model->preferred;
  for (guint i = model->definitions->len; i-- > 0;)
    if (rf_definition_is_process(model->definitions->pdata[i]))
      return model->definitions->pdata[i];
  return NULL;
}

RfConst *rf_model_find_const(const RfModel *model, const char *name) {
  for (guint i = 0; i < model->consts->len; i++)
    if (g_str_equal(((const RfConst *)model->consts->pdata[i])->name.text, name))
      return model->consts->pdata[i];
  return NULL;
}

const RfSource *rf_model_keep_text(RfModel *model, const char *name, const char *text,
                                   GError **error) {
  RfSource *source = rf_source_from_text(name, text, error);
  if (source != NULL)
    g_ptr_array_add(model->remarks, source);
  return source;
}

const char *const RF_SEMANTICS_NAMES[] = {"vccts", "ccts", NULL};

gboolean rf_semantics_from_name(const char *name, RfSemantics *semantics) {
  *semantics = g_str_equal(name, "ccts") ? RF_SEMANTICS_CCTS : RF_SEMANTICS_VCCTS;
  return g_str_equal(name, RF_SEMANTICS_NAMES[*semantics]);
}

/* Empties @pending. */
static void visit_from(GPtrArray *pending, gboolean (*visit)(const RfProc *proc, gpointer data),
                       gpointer data) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  while (pending->len > 0) {
    const RfProc *proc = g_ptr_array_steal_index(pending, pending->len - 1);
    if (!g_hash_table_add(seen, (gpointer)proc) || !visit(proc, data))
      continue;
    if (proc->kind == RF_PROC_CALL || proc->kind == RF_PROC_APPLY)
      g_ptr_array_add(pending,
                      proc->kind == RF_PROC_CALL ? proc->definition->body : proc->expansion);
    for (guint i = 0; i < proc->n_children && proc->kind != RF_PROC_APPLY; i++)
      g_ptr_array_add(pending, proc->children[i]);
  }
}

void rf_model_visit(const RfModel *model, gboolean (*visit)(const RfProc *proc, gpointer data),
                    gpointer data) {
  g_autoptr(GPtrArray) roots = g_ptr_array_copy(model->asked, NULL, NULL);
  if (roots->len == 0 && rf_model_main(model) != NULL)
    g_ptr_array_add(roots, rf_model_main(model)->body);
  visit_from(roots, visit, data);
}

static gboolean gather_prefix(const RfProc *proc, gpointer prefixes) {
  if (rf_proc_is_prefix(proc))
    g_ptr_array_add(prefixes, (gpointer)proc);
  return !rf_proc_is_prefix(proc);
}

static gboolean note_splitting(const RfProc *proc, gpointer found) {
  *(gboolean *)found |= proc->kind == RF_PROC_JOINED || proc->kind == RF_PROC_APART ||
                        proc->kind == RF_PROC_GRAPH ||
                        (rf_proc_is_prefix(proc) && proc->n_children > 1);
  return !*(gboolean *)found;
}

gboolean rf_model_may_split(const RfModel *model) {
  enum { UNKNOWN, NEVER, MAYBE };
  if (g_atomic_int_get(&model->splitting) == UNKNOWN) {
    g_autoptr(GPtrArray) prefixes = g_ptr_array_new();
    gboolean found = FALSE;
    rf_model_visit(model, gather_prefix, prefixes);
    visit_from(prefixes, note_splitting, &found);
    g_atomic_int_set((gint *)&model->splitting, found ? MAYBE : NEVER);
  }
  return g_atomic_int_get(&model->splitting) == MAYBE;
}

const char *const RF_COLOUR_NAMES[] = {"red",    "orange", "yellow", "green", "teal", "blue",
                                       "purple", "pink",   "brown",  "grey",  NULL};
G_STATIC_ASSERT(G_N_ELEMENTS(RF_COLOUR_NAMES) == RF_N_COLOURS + 1);
