#include "core/semantics/privacy.h"

#include <stdlib.h>

static int compare_symbols(const void *left, const void *right) {
  return (int)((const RfBinding *)left)->symbol - (int)((const RfBinding *)right)->symbol;
}

/* Scopes are numbered as they open, so of two bindings the greater is the inner. */
static int compare_inner_first(const void *left, const void *right) {
  const int order = compare_symbols(left, right);
  const guint a = ((const RfBinding *)left)->scope;
  const guint b = ((const RfBinding *)right)->scope;
  return order != 0 ? order : (a < b) - (a > b);
}

RfPrivacy *rf_privacy_restrict(const RfPrivacy *outer, const RfProc *restriction, guint scope) {
  const gsize inherited = outer != NULL ? outer->n_bindings : 0;
  const gsize total = inherited + restriction->n_items;
  RfPrivacy *privacy = g_atomic_rc_box_alloc0(sizeof(RfPrivacy) + total * sizeof(RfBinding));
  RfBinding *bindings = privacy->bindings;
  for (gsize i = 0; i < total; i++)
    bindings[i] = i < inherited ? outer->bindings[i]
                                : (RfBinding){restriction->symbols[i - inherited]->index, scope};
  qsort(bindings, total, sizeof(RfBinding), compare_inner_first);
  for (gsize i = 0; i < total; i++)
    if (i == 0 || bindings[i].symbol != bindings[privacy->n_bindings - 1].symbol)
      bindings[privacy->n_bindings++] = bindings[i];
  return privacy;
}

RfPrivacy *rf_privacy_ref(RfPrivacy *privacy) {
  return privacy != NULL ? g_atomic_rc_box_acquire(privacy) : NULL;
}

void rf_privacy_unref(RfPrivacy *privacy) {
  if (privacy != NULL)
    g_atomic_rc_box_release(privacy);
}

guint rf_privacy_scope(const RfPrivacy *privacy, const RfSymbol *symbol) {
  if (privacy == NULL)
    return RF_PUBLIC;
  const RfBinding wanted = {symbol->index, 0};
  const RfBinding *found =
      bsearch(&wanted, privacy->bindings, privacy->n_bindings, sizeof wanted, compare_symbols);
  return found != NULL ? found->scope : RF_PUBLIC;
}
