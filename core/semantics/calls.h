/* The constants being unfolded, which shows recursion that never reaches a prefix.
 * Private to core/semantics. */
#pragma once

#include "core/semantics/term.h"

typedef struct {
  GPtrArray *chain; /* RfTerm, outermost first */
  GHashTable *open; /* the same, as a set */
} RfCalls;

RfCalls rf_calls_new(void);
void rf_calls_clear(RfCalls *calls);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfCalls, rf_calls_clear)

/* Fails, showing the cycle, if @constant is open already or the chain is too long. */
gboolean rf_calls_enter(RfCalls *calls, const RfModel *model, const RfTerm *constant, RfSpan span,
                        GError **error);
void rf_calls_leave(RfCalls *calls);
