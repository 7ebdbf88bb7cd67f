/* Which restricted symbols a term uses, and which of them renaming can never touch.
 *
 * Restriction is scoped dynamically, so a symbol that a called constant uses must keep its name: it
 * is *named*, as is one for broadcasts. One that a term only spells out is *renamable*. A symbol is
 * *anchored* if a run only ever has one private copy of it, and that has nothing to be exchanged
 * with; the explorer then treats it as a constant, which is what keeps most models on its fast
 * path. */
#pragma once

#include "core/semantics/state.h"

typedef struct RfSymbolUse RfSymbolUse;

typedef struct {
  const RfSymbol *symbol;
  gboolean named;
} RfUsedSymbol;

RfSymbolUse *rf_symbol_use_new(const RfState *first);
void rf_symbol_use_free(RfSymbolUse *use);

/* Replaces @out with the RfUsedSymbol of @sum that some restriction names, by index. Its marks,
 * which come last, have none. */
void rf_symbol_use_find(RfSymbolUse *use, const RfSum *sum, GArray *out);
gboolean rf_symbol_is_anchored(const RfSymbolUse *use, const RfSymbol *symbol);
