#include "core/explore/terms/symbols.h"

typedef enum { RESTRICTED = 1, REPEATED = 2, RENAMABLE = 4, ANCHORED = 8 } Trait;

/* A use is 2 * index + named; a set of uses is a GHashTable of those, plus one. */
struct RfSymbolUse {
  const RfModel *model;
  guint8 *traits;        /* by symbol */
  guint *shadowed;       /* by symbol: how many restrictions of it the walk is inside */
  GHashTable **free;     /* by definition: its set, or NULL if it is not reached */
  GHashTable *by_prefix; /* RfProc -> its set */
  GPtrArray *prefixes;   /* all that are reached */
  gboolean any_restricted;
};

static GHashTable *set_new(void) {
  return g_hash_table_new(NULL, NULL);
}

static void note(RfSymbolUse *use, GHashTable *set, guint symbol, gboolean named) {
  if ((use->traits[symbol] & RESTRICTED) && use->shadowed[symbol] == 0)
    g_hash_table_add(set, GUINT_TO_POINTER(2 * symbol + (named ? 2 : 1)));
}

static void collect(RfSymbolUse *use, const RfProc *proc, GHashTable *set) {
  if (proc->kind == RF_PROC_APPLY) {
    collect(use, proc->expansion, set);
    return;
  }
  if (proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT)
    note(use, set, proc->symbol->index, proc->symbol->is_broadcast);
  if (proc->kind == RF_PROC_CALL && use->free[proc->definition->index] != set) {
    GHashTableIter iter;
    gpointer key = NULL;
    for (g_hash_table_iter_init(&iter, use->free[proc->definition->index]);
         g_hash_table_iter_next(&iter, &key, NULL);)
      note(use, set, (GPOINTER_TO_UINT(key) - 1) / 2, TRUE);
  }
  for (guint i = 0; proc->kind == RF_PROC_RESTRICT && proc->insulates && i < proc->n_items; i++)
    note(use, set, proc->symbols[i]->index, TRUE);
  const guint n_bound = proc->kind == RF_PROC_RESTRICT && !proc->insulates ? proc->n_items : 0;
  for (guint i = 0; i < n_bound; i++)
    use->shadowed[proc->symbols[i]->index]++;
  for (guint i = 0; i < proc->n_children; i++)
    collect(use, proc->children[i], set);
  for (guint i = 0; i < n_bound; i++)
    use->shadowed[proc->symbols[i]->index]--;
}

typedef struct {
  RfSymbolUse *use;
  GPtrArray *pending; /* RfDefinition */
  GSList **callers;   /* by definition */
} Walk;

static void walk_proc(Walk *walk, const RfProc *proc, const RfDefinition *owner) {
  RfSymbolUse *use = walk->use;
  if (proc->kind == RF_PROC_APPLY) {
    walk_proc(walk, proc->expansion, owner);
    return;
  }
  if (rf_proc_is_prefix(proc))
    g_ptr_array_add(use->prefixes, (gpointer)proc);
  for (guint i = 0; proc->kind == RF_PROC_RESTRICT && i < proc->n_items; i++)
    use->traits[proc->symbols[i]->index] |= RESTRICTED | REPEATED;
  if (proc->kind == RF_PROC_CALL && owner != NULL)
    walk->callers[proc->definition->index] =
        g_slist_prepend(walk->callers[proc->definition->index], (gpointer)owner);
  if (proc->kind == RF_PROC_CALL && use->free[proc->definition->index] == NULL) {
    use->free[proc->definition->index] = set_new();
    g_ptr_array_add(walk->pending, (gpointer)proc->definition);
  }
  for (guint i = 0; i < proc->n_children; i++)
    walk_proc(walk, proc->children[i], owner);
}

/* All that lies ahead of the first state is under a prefix, so any restriction there may repeat. */
static void walk_ahead(Walk *walk, const RfState *first) {
  g_autoptr(GHashTable) seen = set_new();
  for (const RfLocation *at = first->locations; at < first->locations + first->n_locations; at++)
    for (guint i = 0; i < at->sum->n_offers; i++)
      if (g_hash_table_add(seen, (gpointer)at->sum->offers[i].prefix))
        walk_proc(walk, at->sum->offers[i].prefix, NULL);
  for (guint i = 0; i < walk->pending->len; i++)
    walk_proc(walk, ((const RfDefinition *)walk->pending->pdata[i])->body, walk->pending->pdata[i]);
}

static void note_first_copies(RfSymbolUse *use, const RfState *first) {
  g_autofree guint *scopes = g_new0(guint, use->model->symbols->len + 1);
  for (guint p = 0; p < first->n_locations; p++) {
    const RfPrivacy *privacy = first->locations[p].privacy;
    for (gsize i = 0; privacy != NULL && i < privacy->n_bindings &&
                      (p == 0 || privacy != first->locations[p - 1].privacy);
         i++) {
      const RfBinding binding = privacy->bindings[i];
      const gboolean second =
          scopes[binding.symbol] != 0 && scopes[binding.symbol] != binding.scope;
      use->traits[binding.symbol] |=
          RESTRICTED | (second || binding.insulation != 0 ? REPEATED : 0);
      scopes[binding.symbol] = binding.scope;
    }
  }
}

static void settle_definitions(Walk *walk) {
  g_autoptr(GHashTable) queued = set_new();
  GPtrArray *pending = walk->pending;
  for (guint i = 0; i < pending->len; i++)
    g_hash_table_add(queued, pending->pdata[i]);
  while (pending->len > 0) {
    const RfDefinition *definition = g_ptr_array_steal_index(pending, pending->len - 1);
    GHashTable *set = walk->use->free[definition->index];
    const guint before = g_hash_table_size(set);
    g_hash_table_remove(queued, definition);
    collect(walk->use, definition->body, set);
    for (GSList *link = walk->callers[definition->index];
         link != NULL && g_hash_table_size(set) > before; link = link->next)
      if (g_hash_table_add(queued, link->data))
        g_ptr_array_add(pending, link->data);
  }
}

static GHashTable *uses_of(RfSymbolUse *use, const RfProc *prefix) {
  GHashTable *set = g_hash_table_lookup(use->by_prefix, prefix);
  if (set == NULL) {
    set = set_new();
    g_hash_table_insert(use->by_prefix, (gpointer)prefix, set);
    collect(use, prefix, set);
  }
  return set;
}

static void anchor(RfSymbolUse *use) {
  guint n_renamable = 0;
  for (guint i = 0; i < use->prefixes->len; i++) {
    GHashTable *set = uses_of(use, use->prefixes->pdata[i]);
    GHashTableIter iter;
    gpointer key = NULL;
    for (g_hash_table_iter_init(&iter, set); g_hash_table_iter_next(&iter, &key, NULL);) {
      guint8 *traits = &use->traits[(GPOINTER_TO_UINT(key) - 1) / 2];
      if (GPOINTER_TO_UINT(key) % 2 == 1 && !(*traits & RENAMABLE) &&
          !g_hash_table_contains(set, GUINT_TO_POINTER(GPOINTER_TO_UINT(key) + 1))) {
        *traits |= RENAMABLE;
        n_renamable++;
      }
    }
  }
  for (guint i = 0; i < use->model->symbols->len; i++)
    if (!(use->traits[i] & REPEATED) && (n_renamable == 1 || !(use->traits[i] & RENAMABLE)))
      use->traits[i] |= ANCHORED;
}

RfSymbolUse *rf_symbol_use_new(const RfState *first) {
  const guint n_symbols = first->model->symbols->len;
  const guint n_definitions = first->model->definitions->len;
  RfSymbolUse *use = g_new(RfSymbolUse, 1);
  *use = (RfSymbolUse){first->model,
                       g_new0(guint8, n_symbols + 1),
                       g_new0(guint, n_symbols + 1),
                       g_new0(GHashTable *, n_definitions + 1),
                       g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref),
                       g_ptr_array_new()};
  g_autoptr(GPtrArray) pending = g_ptr_array_new();
  g_autofree GSList **callers = g_new0(GSList *, n_definitions + 1);
  Walk walk = {use, pending, callers};
  walk_ahead(&walk, first);
  note_first_copies(use, first);
  for (guint i = 0; i < n_symbols; i++)
    use->any_restricted |= use->traits[i] != 0;
  if (use->any_restricted) {
    settle_definitions(&walk);
    anchor(use);
  }
  for (guint i = 0; i < n_definitions; i++)
    g_slist_free(callers[i]);
  return use;
}

void rf_symbol_use_free(RfSymbolUse *use) {
  for (guint i = 0; i < use->model->definitions->len; i++)
    g_clear_pointer(&use->free[i], g_hash_table_unref);
  g_hash_table_unref(use->by_prefix);
  g_ptr_array_unref(use->prefixes);
  g_free(use->traits);
  g_free(use->shadowed);
  g_free(use->free);
  g_free(use);
}

static gint compare_named_first(gconstpointer left, gconstpointer right) {
  const RfUsedSymbol *a = left;
  const RfUsedSymbol *b = right;
  return a->symbol != b->symbol ? (gint)a->symbol->index - (gint)b->symbol->index
                                : b->named - a->named;
}

void rf_symbol_use_find(RfSymbolUse *use, const RfSum *sum, GArray *out) {
  g_array_set_size(out, 0);
  for (guint i = 0;
       i < sum->n_offers && use->any_restricted && rf_proc_is_prefix(sum->offers[i].prefix); i++) {
    GHashTableIter iter;
    gpointer key = NULL;
    for (g_hash_table_iter_init(&iter, uses_of(use, sum->offers[i].prefix));
         g_hash_table_iter_next(&iter, &key, NULL);) {
      const RfUsedSymbol used = {use->model->symbols->pdata[(GPOINTER_TO_UINT(key) - 1) / 2],
                                 GPOINTER_TO_UINT(key) % 2 == 0};
      g_array_append_val(out, used);
    }
  }
  g_array_sort(out, compare_named_first);
  guint kept = 0;
  for (guint i = 0; i < out->len; i++)
    if (kept == 0 || g_array_index(out, RfUsedSymbol, i).symbol !=
                         g_array_index(out, RfUsedSymbol, kept - 1).symbol)
      g_array_index(out, RfUsedSymbol, kept++) = g_array_index(out, RfUsedSymbol, i);
  g_array_set_size(out, kept);
}

gboolean rf_symbol_is_anchored(const RfSymbolUse *use, const RfSymbol *symbol) {
  return (use->traits[symbol->index] & ANCHORED) != 0;
}
