/* The tables of what kinds do: outcomes, moves of one location, reactions of two, and labels.
 *
 * What a prefix becomes depends only on its term and the value received, not on the graph around
 * it. So the rules are applied once for each kind, or pair of kinds, when first needed, and the
 * search only reads the results. An error in the model is stored too, and raised only if its
 * move is made.
 *
 * Invariant: an entry is made once, by a thread working alone. Only rf_kinds_find_families()
 * revises entries, and it does so before the search starts. */
#include "core/explore/terms/controls.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/binder-range.h"
#include "core/semantics/range.h"

enum {
  /* Every live edge looks up a pair, so the table is kept sparse enough to need one probe. */
  FIRST_PAIRS = 4096,
  ENTRIES_A_PAIR = 4,
  /* In hash tables, whose size GLib does not tell. */
  BYTES_A_KIND = 288,
};

RfKinds *rf_kinds_new(const RfState *first, RfMoves moves) {
  RfKinds *kinds = g_new(RfKinds, 1);
  *kinds = (RfKinds){rf_model_ref(first->model),
                     first->semantics,
                     moves,
                     rf_store_new(),
                     rf_symbol_use_new(first),
                     .by_key = g_hash_table_new(g_str_hash, g_str_equal),
                     .pairs = g_new0(RfPair, FIRST_PAIRS),
                     .pair_mask = FIRST_PAIRS - 1,
                     .labels = rf_labels_new(),
                     .ranges =
                         g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                     .ranged = g_ptr_array_new(),
                     .errors = rf_error_list_new()};
  kinds->skeletons = rf_skeletons_new(kinds->model->store);
  return kinds;
}

void rf_kinds_free(RfKinds *kinds) {
  for (gsize i = 0; i < kinds->all.length; i++)
    rf_privacy_unref(kinds->all.at[i]->privacy);
  g_free(kinds->all.at);
  g_free(kinds->families.at);
  g_free(kinds->pairs);
  g_hash_table_unref(kinds->by_key);
  g_hash_table_unref(kinds->ranges);
  rf_labels_free(kinds->labels);
  g_ptr_array_unref(kinds->ranged);
  g_ptr_array_unref(kinds->errors);
  rf_skeletons_free(kinds->skeletons);
  rf_symbol_use_free(kinds->use);
  rf_store_free(kinds->store);
  rf_model_unref(kinds->model);
  g_free(kinds);
}

gsize rf_kinds_bytes(const RfKinds *kinds) {
  return rf_store_size(kinds->store) + rf_store_size(kinds->model->store) +
         rf_labels_bytes(kinds->labels) + kinds->pair_mask * sizeof(RfPair) +
         kinds->all.length * BYTES_A_KIND;
}

typedef struct {
  RfKinds *kinds;
  const RfKind *parent;
  RfOutcome *outcome;
  GArray *locations;
  GArray *edges;
} OutcomeBuilder;

static gboolean add_leaves(OutcomeBuilder *builder, const RfFragment *fragment,
                           RfPrivacy *const *scopes, guint child, GError **error) {
  g_autofree guint *places = g_new0(guint, fragment->n_leaves);
  for (guint i = 0; i < fragment->n_leaves; i++) {
    const RfLeaf *leaf = &fragment->leaves[i];
    places[i] = leaf->sum->n_offers > 0 ? builder->locations->len : RF_NONE;
    builder->outcome->drops_nil |= leaf->sum->n_offers == 0 && !leaf->sum->has_idle;
    if (leaf->sum->n_offers == 0)
      continue;
    RfNumbers slots = {0};
    const RfKind *kind = rf_kinds_classify(
        builder->kinds, leaf->sum,
        leaf->scope == RF_NONE ? builder->parent->privacy : scopes[leaf->scope], &slots, error);
    for (gsize k = 0; k < slots.length; k++)
      slots.at[k]--;
    const RfChildLocation location = {
        kind, child,
        slots.length > 0
            ? rf_store_copy(builder->kinds->store, slots.at, slots.length * sizeof(guint))
            : NULL,
        leaf->sum};
    g_free(slots.at);
    if (kind == NULL)
      return FALSE;
    g_array_append_val(builder->locations, location);
  }
  for (guint e = 0; e < fragment->n_edges; e++) {
    const RfEdge edge = {places[fragment->edges[e].a], places[fragment->edges[e].b]};
    if (edge.a != RF_NONE && edge.b != RF_NONE)
      g_array_append_val(builder->edges, edge);
  }
  return TRUE;
}

/* A restriction of several symbols is one scope, but each symbol of it is a copy of its own. */
static gboolean add_child(OutcomeBuilder *builder, const RfFragment *fragment, guint child,
                          GError **error) {
  g_autoptr(GPtrArray) scopes = g_ptr_array_new_with_free_func((GDestroyNotify)rf_privacy_unref);
  for (const RfScope *scope = fragment->scopes; scope < fragment->scopes + fragment->n_scopes;
       scope++) {
    const guint first = builder->parent->n_slots + builder->outcome->n_fresh + 1;
    g_ptr_array_add(scopes,
                    rf_privacy_restrict(scope->outer == RF_NONE ? builder->parent->privacy
                                                                : scopes->pdata[scope->outer],
                                        scope->restriction, first, 1));
    builder->outcome->n_fresh += scope->restriction->n_items;
  }
  return add_leaves(builder, fragment, (RfPrivacy *const *)scopes->pdata, child, error);
}

static gboolean add_children(OutcomeBuilder *builder, const RfOffer *offer, const RfValue *value,
                             GError **error) {
  const RfModel *model = builder->kinds->model;
  if (offer->prefix->kind == RF_PROC_INPUT && !rf_offer_accepts(offer, value))
    return rf_refuse(error, rf_offer_refusal(offer, value));
  for (guint i = 0; i < offer->prefix->n_children; i++) {
    const RfFragment *fragment =
        rf_term_unfold(model, rf_offer_child(model, offer, value, i), error);
    if (fragment == NULL || !add_child(builder, fragment, i, error))
      return FALSE;
  }
  return TRUE;
}

/* The children Pi{v/x} of (Input) and (R-React), or Pi of (Output), with their edges of case
 * (a). Unfolding them applies (R-Con) and (Con). */
const RfOutcome *rf_kinds_make_outcome(RfKinds *kinds, const RfKind *kind, const RfOffer *offer,
                                       const RfValue *value) {
  RfOutcome *outcome = rf_store_new0(kinds->store, RfOutcome);
  g_autoptr(GArray) locations = g_array_new(FALSE, FALSE, sizeof(RfChildLocation));
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  OutcomeBuilder builder = {kinds, kind, outcome, locations, edges};
  GError *error = NULL;
  if (!add_children(&builder, offer, value, &error))
    g_ptr_array_add(kinds->errors, error);
  outcome->error = error;
  outcome->sends = offer->prefix->kind == RF_PROC_OUTPUT;
  outcome->n_locations = locations->len;
  outcome->n_edges = edges->len;
  outcome->locations =
      rf_store_copy(kinds->store, locations->data, locations->len * sizeof(RfChildLocation));
  outcome->edges = rf_store_copy(kinds->store, edges->data, edges->len * sizeof(RfEdge));
  if (kinds->families.length > 0)
    rf_outcome_apply_families(kinds, outcome, kind);
  return outcome;
}

const RfOutcome *rf_kinds_outcome(RfKinds *kinds, const RfKind *kind, guint port,
                                  const RfValue *value) {
  const RfOffer *offer = kind->ports[port].offer;
  const gboolean binds = offer->prefix->kind == RF_PROC_INPUT && offer->prefix->n_items > 0;
  const gconstpointer key[] = {&kind->ports[port], binds ? value : NULL};
  const RfOutcome **outcome = rf_store_memo(kinds->store, key, sizeof key, sizeof(gpointer));
  if (*outcome == NULL)
    *outcome = rf_kinds_make_outcome(kinds, kind, offer, value);
  return *outcome;
}

RfCell rf_kinds_cell(RfKinds *kinds, const RfValue *value) {
  return value != NULL ? rf_cell_from_value(kinds->store, value) : RF_NO_CELL;
}

static gconstpointer shape_of(RfKinds *kinds, const RfOutcome *outcome) {
  RfWords key = {0};
  gboolean has_slots = FALSE;
  *rf_vector_add(&key) = outcome->n_locations;
  for (const RfChildLocation *at = outcome->locations;
       at < outcome->locations + outcome->n_locations; at++) {
    *rf_vector_add(&key) = rf_join_halves(at->kind->family, at->child);
    has_slots |= at->kind->n_slots > 0;
  }
  for (guint e = 0; e < outcome->n_edges; e++)
    *rf_vector_add(&key) = rf_join_halves(outcome->edges[e].a, outcome->edges[e].b);
  gconstpointer shape =
      !has_slots ? rf_store_intern(kinds->store, key.at, key.length * sizeof(guint64)) : NULL;
  g_free(key.at);
  return shape;
}

void rf_outcome_apply_families(RfKinds *kinds, RfOutcome *outcome, const RfKind *parent) {
  outcome->shape = outcome->error == NULL ? shape_of(kinds, outcome) : NULL;
  const RfKind *only = outcome->n_locations == 1 ? outcome->locations->kind : NULL;
  outcome->in_place = only != NULL && outcome->error == NULL && !outcome->drops_nil &&
                      only->family == parent->family && only->n_slots + parent->n_slots == 0;
  outcome->member = only != NULL ? only->member : 0;
}

const GPtrArray *rf_kinds_range(RfKinds *kinds, const RfSymbol *symbol, GError **error) {
  GPtrArray *range = g_hash_table_lookup(kinds->ranges, symbol);
  if (range != NULL)
    return range;
  range = rf_range_values(kinds->model, symbol, error);
  if (range != NULL)
    g_hash_table_insert(kinds->ranges, (gpointer)symbol, range);
  return range;
}

/* (Output), or (Input) for each value in the range. */
GPtrArray *rf_kinds_list_values(RfKinds *kinds, const RfOffer *offer, GError **error) {
  const RfSymbol *symbol = offer->prefix->symbol;
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  if (offer->prefix->kind == RF_PROC_OUTPUT) {
    g_ptr_array_add(values, (gpointer)offer->value);
    return g_steal_pointer(&values);
  }
  const gboolean has_own = rf_offer_has_own_values(offer);
  gboolean assumed = rf_symbol_has_value(symbol);
  g_autoptr(GPtrArray) own = has_own ? rf_offer_values(kinds->model, offer, &assumed, error) : NULL;
  const GPtrArray *range = has_own ? own : rf_kinds_range(kinds, symbol, error);
  if (range == NULL)
    return NULL;
  if (assumed && !g_ptr_array_find(kinds->ranged, symbol, NULL))
    g_ptr_array_add(kinds->ranged, (gpointer)symbol);
  for (guint i = 0; i < range->len; i++)
    if (rf_offer_accepts(offer, range->pdata[i]) &&
        rf_offer_admits(kinds->model, offer, range->pdata[i]))
      g_ptr_array_add(values, range->pdata[i]);
  return g_steal_pointer(&values);
}

static void grow_pairs(RfKinds *kinds) {
  g_autofree RfPair *old = kinds->pairs;
  const gsize n_old = kinds->pair_mask + 1;
  kinds->pairs = g_new0(RfPair, 2 * n_old);
  kinds->pair_mask = 2 * n_old - 1;
  for (gsize i = 0; i < n_old; i++)
    if (old[i].key != 0)
      *rf_kinds_pair_entry(kinds, old[i].key) = old[i];
}

/* Slots may hold different symbols, so an input may be offered what it could never really get. */
static gboolean are_dual(const RfKindPort *a, const RfKindPort *b) {
  const RfKindPort *input = a->prefix_kind == RF_PROC_INPUT ? a : b;
  const RfKindPort *output = input == a ? b : a;
  return input->prefix_kind == RF_PROC_INPUT && output->prefix_kind == RF_PROC_OUTPUT &&
         a->channel == b->channel && (!input->binds || output->offer->prefix->n_items > 0);
}

/* The premises of (R-React) and (Com1) that two terms decide: dual prefixes. The edge and the
 * private copies depend on the state, and are left to moves.c. */
const RfPair *rf_kinds_make_pair(RfKinds *kinds, const RfKind *a, const RfKind *b,
                                 RfCompleteReaction complete) {
  g_autoptr(GArray) reactions = g_array_new(FALSE, FALSE, sizeof(RfKindReaction));
  for (guint i = 0; i < a->n_ports; i++) {
    for (guint k = 0; k < b->n_ports && reactions->len <= RF_LIMIT_MOVES; k++) {
      const RfKindPort *x = &a->ports[i];
      const RfKindPort *y = &b->ports[k];
      RfKindReaction reaction = {.ports = {x, y},
                                 .sender = x->prefix_kind == RF_PROC_OUTPUT ? 0 : 1,
                                 .conditional = x->slot != RF_NONE || (x->insulation != RF_NONE &&
                                                                       y->insulation != RF_NONE)};
      if (are_dual(x, y) && complete(kinds, (const RfKind *[]){a, b}, &reaction))
        g_array_append_val(reactions, reaction);
    }
  }
  kinds->n_pairs++;
  if (kinds->n_pairs > kinds->pair_mask / ENTRIES_A_PAIR)
    grow_pairs(kinds);
  RfPair *entry = rf_kinds_pair_entry(kinds, rf_pair_key(a, b));
  g_assert(entry->key == 0);
  *entry = (RfPair){
      rf_pair_key(a, b), reactions->len,
      rf_store_copy(kinds->store, reactions->data, reactions->len * sizeof(RfKindReaction))};
  return entry;
}
