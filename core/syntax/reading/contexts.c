/* Contexts are expanded once, at load time. Variables are resolved by then, so a context cannot
 * capture them; symbols are bound when a process runs, so its restrictions do. */
#include "core/base/limits.h"
#include "core/syntax/reading/loader.h"

typedef enum { UNSEEN, OPEN, SOUND, BROKEN } Progress;

typedef struct {
  RfLoader *loader;
  Progress *progress; /* by definition */
  guint copied;
} Expander;

static gboolean expand(Expander *expander, RfProc *proc, guint depth);

static gboolean within_limits(Expander *expander, RfSpan span, guint depth) {
  if (expander->copied > RF_LIMIT_CONTEXT_NODES)
    return FALSE; /* reported already */
  /* Each level of brackets can hold a sum, both compositions and a prefix. */
  if (expander->copied < RF_LIMIT_CONTEXT_NODES && depth <= 4 * RF_LIMIT_NESTING)
    return TRUE;
  expander->copied = RF_LIMIT_CONTEXT_NODES + 1;
  rf_loader_add_error(
      expander->loader,
      rf_error_new(RF_ERROR_LIMIT, span,
                   _("the contexts here expand past the limit of %d terms or %d levels"),
                   RF_LIMIT_CONTEXT_NODES, RF_LIMIT_NESTING));
  return FALSE;
}

static void find_holes(const RfProc *proc, GPtrArray *holes) {
  if (proc->kind == RF_PROC_HOLE)
    g_ptr_array_add(holes, (gpointer)proc);
  for (guint i = 0; i < proc->n_children; i++)
    find_holes(proc->children[i], holes);
}

static gboolean has_one_hole(RfLoader *loader, const RfDefinition *context) {
  g_autoptr(GPtrArray) holes = g_ptr_array_new();
  find_holes(context->body, holes);
  if (holes->len == 0)
    rf_error_hint(rf_loader_report(loader, context->name.span,
                                   _("the context “%s” never uses its hole “%s”"),
                                   context->name.text, context->hole),
                  _("a context has exactly one hole"));
  for (guint i = 1; i < holes->len; i++)
    rf_error_hint(rf_loader_report(loader, ((const RfProc *)holes->pdata[i])->span,
                                   _("the hole “%s” is used more than once"), context->hole),
                  _("a context has exactly one hole"));
  return holes->len == 1;
}

static gboolean expand_definition(Expander *expander, const RfDefinition *definition, guint depth) {
  Progress *progress = &expander->progress[definition->index];
  if (*progress == UNSEEN) {
    *progress = OPEN;
    const gboolean sound =
        definition->body != NULL &&
        (definition->hole == NULL || has_one_hole(expander->loader, definition)) &&
        expand(expander, definition->body, depth);
    *progress = sound ? SOUND : BROKEN;
  }
  return *progress == SOUND;
}

/* A copy of @proc with @filling in its hole, sharing every part that has no hole; NULL at a limit.
 * An inner context reaches the hole twice, as written and as expanded; @copies makes that once. */
static RfProc *fill(Expander *expander, RfProc *proc, RfProc *filling, GHashTable *copies,
                    guint depth) {
  RfStore *store = expander->loader->store;
  RfProc *copy = proc->kind == RF_PROC_HOLE ? filling : g_hash_table_lookup(copies, proc);
  if (copy != NULL || !within_limits(expander, filling->span, depth))
    return copy;
  expander->copied++;
  for (guint i = 0; i < proc->n_children; i++) {
    RfProc *child = fill(expander, proc->children[i], filling, copies, depth + 1);
    if (child == NULL)
      return NULL;
    if (child == proc->children[i])
      continue;
    copy = rf_store_copy(store, proc, sizeof *proc);
    copy->children = rf_store_copy(store, proc->children, proc->n_children * sizeof(gpointer));
    copy->children[i] = child;
    g_hash_table_insert(copies, proc, copy);
    if (proc->kind != RF_PROC_APPLY)
      return copy;
    copy->expansion = fill(expander, proc->expansion, filling, copies, depth + 1);
    return copy->expansion != NULL ? copy : NULL;
  }
  return proc;
}

static gboolean expand(Expander *expander, RfProc *proc, guint depth) {
  gboolean sound = within_limits(expander, proc->span, depth);
  for (guint i = 0; i < proc->n_children && sound; i++)
    sound = expand(expander, proc->children[i], depth + 1);
  if (proc->kind != RF_PROC_APPLY || !sound)
    return sound;
  const RfDefinition *context = proc->definition;
  g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
  if (context != NULL && expander->progress[context->index] == OPEN)
    rf_error_hint(rf_loader_report(expander->loader, proc->span, _("the context “%s” uses itself"),
                                   context->name.text),
                  _("contexts do not recurse; put the recursion in a constant"));
  else if (context != NULL && expand_definition(expander, context, depth + 1))
    proc->expansion = fill(expander, context->body, proc->children[0], copies, depth);
  return proc->expansion != NULL;
}

void rf_expand_contexts(RfLoader *loader) {
  const RfModel *model = loader->model;
  g_autofree Progress *progress = g_new0(Progress, model->definitions->len + 1);
  Expander expander = {loader, progress, 0};
  for (guint i = 0; i < model->definitions->len; i++)
    expand_definition(&expander, model->definitions->pdata[i], 0);
  for (guint i = 0; i < model->asked->len; i++)
    expand(&expander, model->asked->pdata[i], 0);
}
