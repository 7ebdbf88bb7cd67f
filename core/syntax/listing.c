#include "core/syntax/listing.h"

#include <stdatomic.h>

/* A state as a constant. Its body comes first, so that one leads to the other. */
typedef struct {
  RfProc body;
  RfDefinition definition;
  RfProc call;
  RfProc *children[1]; /* of each prefix that leads here */
  const RfProc *_Atomic sum;
} Constant;

static Constant *constant_new(const RfListing *listing, guint state) {
  char text[sizeof "S4294967295"];
  g_snprintf(text, sizeof text, "S%u", rf_listing_number(listing, state));
  const RfName name = {rf_store_string(listing->store, text), listing->span};
  Constant *constant = rf_store_new0(listing->store, Constant);
  constant->body = (RfProc){RF_PROC_LISTED, .span = name.span, .listing = listing, .state = state};
  constant->definition = (RfDefinition){name, listing->definition_index, .body = &constant->body};
  constant->call =
      (RfProc){RF_PROC_CALL, .span = name.span, .name = name, .definition = &constant->definition};
  constant->children[0] = &constant->call;
  return constant;
}

static Constant *constant_of(const RfListing *listing, guint state) {
  const guintptr key[] = {(guintptr)listing, state};
  Constant *_Atomic *memo = rf_store_memo(listing->store, key, sizeof key, sizeof(gpointer));
  Constant *known = *memo;
  if (known == NULL)
    atomic_compare_exchange_strong(memo, &known, constant_new(listing, state));
  return *memo;
}

RfProc *rf_listing_call(const RfListing *listing, guint state) {
  return &constant_of(listing, state)->call;
}

/* Its prefixes lie in one array, in the order of the transitions. */
static const RfProc *sum_new(const RfListing *listing, guint state) {
  const RfTransition *transitions = listing->transitions + listing->starts[state];
  const guint n = listing->starts[state + 1] - listing->starts[state];
  RfProc *prefixes = rf_store_alloc(listing->store, n * sizeof(RfProc));
  for (guint i = 0; i < n; i++) {
    prefixes[i] = *listing->labels[transitions[i].label].written;
    prefixes[i].n_children = 1;
    prefixes[i].children = constant_of(listing, transitions[i].target)->children;
  }
  if (n == 1)
    return prefixes;
  RfProc *sum = rf_store_new0(listing->store, RfProc);
  *sum = (RfProc){n > 0 ? RF_PROC_SUM : RF_PROC_NIL, n,
                  rf_store_alloc(listing->store, n * sizeof(gpointer)), listing->span};
  for (guint i = 0; i < n; i++)
    sum->children[i] = &prefixes[i];
  return sum;
}

const RfProc *rf_listed_sum(const RfProc *proc) {
  if (proc->kind != RF_PROC_LISTED)
    return proc;
  Constant *constant = (Constant *)proc;
  const RfProc *known = constant->sum;
  if (known == NULL)
    atomic_compare_exchange_strong(&constant->sum, &known, sum_new(proc->listing, proc->state));
  return constant->sum;
}

RfTransition rf_listed_transition(const RfProc *listed, const RfProc *prefix) {
  const RfProc *sum = rf_listed_sum(listed);
  const RfProc *first = sum->kind == RF_PROC_SUM ? sum->children[0] : sum;
  return listed->listing->transitions[listed->listing->starts[listed->state] + (prefix - first)];
}
