#include "core/semantics/privacy.h"

#include <stdlib.h>

static int compare_symbols(const void *left, const void *right) {
  return (int)((const RfBinding *)left)->symbol - (int)((const RfBinding *)right)->symbol;
}

RfPrivacy *rf_privacy_new(const RfBinding *bindings, gsize n_bindings) {
  if (n_bindings == 0)
    return NULL;
  RfPrivacy *privacy = g_atomic_rc_box_alloc(sizeof(RfPrivacy) + n_bindings * sizeof(RfBinding));
  privacy->n_bindings = n_bindings;
  qsort(memcpy(privacy->bindings, bindings, n_bindings * sizeof(RfBinding)), n_bindings,
        sizeof(RfBinding), compare_symbols);
  return privacy;
}

RfPrivacy *rf_privacy_restrict(const RfPrivacy *outer, const RfProc *restriction, guint scope,
                               guint stride) {
  g_autoptr(GArray) bindings = g_array_new(FALSE, FALSE, sizeof(RfBinding));
  g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < restriction->n_items; i++) {
    const RfSymbol *symbol = restriction->symbols[i];
    RfBinding binding = rf_privacy_binding(outer, symbol);
    /* Two locations inside any one insulation are both inside the outermost. */
    if (!restriction->insulates)
      binding = (RfBinding){symbol->index, scope + i * stride, 0};
    else if (binding.insulation == 0)
      binding.insulation = scope + i * stride;
    if (g_hash_table_add(named, GUINT_TO_POINTER(symbol->index)))
      g_array_append_val(bindings, binding);
  }
  for (gsize i = 0; outer != NULL && i < outer->n_bindings; i++)
    if (!g_hash_table_contains(named, GUINT_TO_POINTER(outer->bindings[i].symbol)))
      g_array_append_val(bindings, outer->bindings[i]);
  return rf_privacy_new(&g_array_index(bindings, RfBinding, 0), bindings->len);
}

RfPrivacy *rf_privacy_ref(RfPrivacy *privacy) {
  return privacy != NULL ? g_atomic_rc_box_acquire(privacy) : NULL;
}

void rf_privacy_unref(RfPrivacy *privacy) {
  if (privacy != NULL)
    g_atomic_rc_box_release(privacy);
}

RfBinding rf_privacy_binding(const RfPrivacy *privacy, const RfSymbol *symbol) {
  const RfBinding unbound = {symbol->index, RF_PUBLIC, 0};
  const RfBinding *found = privacy != NULL
                               ? bsearch(&unbound, privacy->bindings, privacy->n_bindings,
                                         sizeof unbound, compare_symbols)
                               : NULL;
  return found != NULL ? *found : unbound;
}

gboolean rf_privacy_connects(const RfPrivacy *a, const RfPrivacy *b, const RfSymbol *symbol) {
  const RfBinding x = rf_privacy_binding(a, symbol);
  const RfBinding y = rf_privacy_binding(b, symbol);
  return x.scope == y.scope && (x.insulation == 0 || x.insulation != y.insulation);
}
