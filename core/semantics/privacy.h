/* Which symbols are private at a location, and to whom. Each unfolding of a restriction in a run
 * has a number, from 1; two locations talk on a symbol only if they give it the same number. The
 * numbers stand for the paper's P\I, which (R-Res), (Res1) and (Res2) carry from state to state. */
#pragma once

#include "core/semantics/term.h"

enum { RF_PUBLIC = 0 };

typedef struct {
  guint symbol; /* its index */
  guint scope;
  guint insulation; /* the number of a `\\`, inside which no two react on it; or 0 */
} RfBinding;

/* Immutable and shared. NULL binds nothing. */
typedef struct {
  gsize n_bindings;
  RfBinding bindings[]; /* by symbol */
} RfPrivacy;

/* NULL if there are no bindings. */
RfPrivacy *rf_privacy_new(const RfBinding *bindings, gsize n_bindings);
/* @outer, with the symbols of @restriction bound to @scope, @scope + @stride, and so on. */
RfPrivacy *rf_privacy_restrict(const RfPrivacy *outer, const RfProc *restriction, guint scope,
                               guint stride);
RfPrivacy *rf_privacy_ref(RfPrivacy *privacy);
void rf_privacy_unref(RfPrivacy *privacy);

/* Its scope is RF_PUBLIC if @symbol is not bound. */
RfBinding rf_privacy_binding(const RfPrivacy *privacy, const RfSymbol *symbol);

static inline guint rf_privacy_scope(const RfPrivacy *privacy, const RfSymbol *symbol) {
  return rf_privacy_binding(privacy, symbol).scope;
}

/* Can two locations react on @symbol? */
gboolean rf_privacy_connects(const RfPrivacy *a, const RfPrivacy *b, const RfSymbol *symbol);
