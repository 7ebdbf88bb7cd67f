/* Which symbols are private at a location, and to whom. Each unfolding of a restriction in a run
 * has a number, from 1; two locations talk on a symbol only if they give it the same number. */
#pragma once

#include "core/semantics/term.h"

enum { RF_PUBLIC = 0 };

typedef struct {
  guint symbol; /* its index */
  guint scope;
} RfBinding;

/* Immutable and shared. NULL binds nothing. */
typedef struct {
  gsize n_bindings;
  RfBinding bindings[]; /* by symbol */
} RfPrivacy;

/* @outer, with the symbols of @restriction bound to @scope. */
RfPrivacy *rf_privacy_restrict(const RfPrivacy *outer, const RfProc *restriction, guint scope);
RfPrivacy *rf_privacy_ref(RfPrivacy *privacy);
void rf_privacy_unref(RfPrivacy *privacy);

/* RF_PUBLIC if @symbol is not bound. */
guint rf_privacy_scope(const RfPrivacy *privacy, const RfSymbol *symbol);
