#include "core/semantics/calls.h"

#include "core/base/error.h"
#include "core/base/limits.h"

enum { SHOWN_CALLS = 6, SHOWN_CHARS = 40 };

RfCalls rf_calls_new(void) {
  return (RfCalls){g_ptr_array_new(), g_hash_table_new(NULL, NULL)};
}

void rf_calls_clear(RfCalls *calls) {
  g_ptr_array_unref(calls->chain);
  g_hash_table_unref(calls->open);
}

static char *describe_chain(const RfModel *model, const GPtrArray *chain, guint from) {
  GString *out = g_string_new(NULL);
  for (guint i = from; i < MIN(chain->len, from + SHOWN_CALLS); i++) {
    g_autofree char *text = rf_term_to_string(model, chain->pdata[i]);
    g_autofree char *start = rf_shorten(text, SHOWN_CHARS);
    g_string_append_printf(out, "%s%s", i > from ? " → " : "", start);
  }
  if (chain->len > from + SHOWN_CALLS)
    g_string_append(out, " → …");
  return g_string_free(out, FALSE);
}

static gboolean same_definition(gconstpointer a, gconstpointer b) {
  return ((const RfTerm *)a)->definition == ((const RfTerm *)b)->definition;
}

gboolean rf_calls_enter(RfCalls *calls, const RfModel *model, const RfTerm *constant, RfSpan span,
                        GError **error) {
  const gboolean repeats = !g_hash_table_add(calls->open, (gpointer)constant);
  g_ptr_array_add(calls->chain, (gpointer)constant);
  if (!repeats && calls->chain->len <= RF_LIMIT_CALL_DEPTH)
    return TRUE;
  guint from = 0;
  g_ptr_array_find_with_equal_func(calls->chain, constant, repeats ? NULL : same_definition, &from);
  g_autofree char *cycle = describe_chain(model, calls->chain, from);
  GError *failure =
      repeats ? rf_error_new(RF_ERROR_INPUT, span, _("recursion without a prefix never ends: %s"),
                             cycle)
              : rf_error_new(RF_ERROR_LIMIT, span,
                             _("recursion without a prefix passes the limit of %d calls: %s"),
                             RF_LIMIT_CALL_DEPTH, cycle);
  return rf_refuse(
      error, rf_error_hint(failure,
                           _("put a prefix before the call, or an “if” that ends the recursion")));
}

void rf_calls_leave(RfCalls *calls) {
  g_hash_table_remove(calls->open, g_ptr_array_steal_index(calls->chain, calls->chain->len - 1));
}
