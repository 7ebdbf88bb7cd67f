/* The tables of what control states do: outcomes, moves of one location, reactions of two, and
 * labels.
 *
 * What a prefix becomes depends only on its term and the value received, not on the graph around
 * it. So the rules are applied once for each control state, or pair of control states, when first
 * needed, and the search only reads the results. An error in the model is stored too, and raised
 * only if its move is made.
 *
 * Invariant: an entry is made once, by a thread working alone. Only rf_controls_find_components()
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
  BYTES_A_CONTROL = 288,
};

/* It lies in the model's store, as skeletons do. */
static const RfProc *mark_for(RfStore *store, const RfDefinition *definition) {
  const RfExpr **arguments = rf_store_alloc(store, definition->n_params * sizeof(gpointer));
  for (guint i = 0; i < definition->n_params; i++) {
    const RfVariable *parameter = definition->params[i];
    arguments[i] = rf_store_copy(store,
                                 &(RfExpr){RF_EXPR_VARIABLE, .span = parameter->span,
                                           .name = parameter->text, .variable = parameter},
                                 sizeof(RfExpr));
  }
  const RfProc call = {RF_PROC_CALL,
                       .span = definition->name.span,
                       .name = definition->name,
                       .definition = definition,
                       .n_items = definition->n_params,
                       .exprs = arguments};
  return rf_store_copy(store, &call, sizeof call);
}

static void make_marks(RfControls *controls, const GPtrArray *patterns) {
  controls->marks =
      rf_store_alloc(controls->store, (controls->model->definitions->len + 1) * sizeof(gpointer));
  for (guint i = 0; i < patterns->len; i++) {
    const RfPathPattern *pattern = patterns->pdata[i];
    for (const RfLocationPattern *at = pattern->locations;
         at < pattern->locations + pattern->length; at++)
      if (controls->marks[at->definition->index] == NULL)
        controls->marks[at->definition->index] = mark_for(controls->model->store, at->definition);
  }
}

const RfSum *rf_controls_mark(RfControls *controls, const RfSum *sum, const RfIdentity *identity) {
  if (controls->marks == NULL || identity == NULL)
    return sum;
  const gconstpointer key[] = {sum, identity, controls->marks};
  const RfSum **known = rf_store_memo(controls->store, key, sizeof key, sizeof(gpointer));
  if (*known != NULL)
    return *known;
  g_autoptr(GArray) offers =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RfOffer)), sum->offers, sum->n_offers);
  for (; identity != NULL; identity = identity->caller) {
    const RfOffer mark = {controls->marks[identity->constant->definition->index],
                          identity->constant->env};
    g_array_append_vals(offers, &mark, mark.prefix != NULL);
  }
  if (offers->len == sum->n_offers)
    return *known = sum;
  RfSum *marked = rf_store_alloc(controls->store, sizeof(RfSum) + offers->len * sizeof(RfOffer));
  *marked = (RfSum){sum->has_idle, offers->len, sum->inputs, sum->outputs};
  memcpy(marked->offers, offers->data, offers->len * sizeof(RfOffer));
  return *known = marked;
}

RfControls *rf_controls_new(const RfState *first, const RfExploreOptions *options) {
  RfControls *controls = g_new(RfControls, 1);
  *controls = (RfControls){
      rf_model_ref(first->model),
      first->semantics,
      options->moves,
      rf_store_new(),
      rf_symbol_use_new(first),
      .by_key = g_hash_table_new(g_str_hash, g_str_equal),
      .pairs = g_new0(RfPair, FIRST_PAIRS),
      .pair_mask = FIRST_PAIRS - 1,
      .labels = rf_labels_new(),
      .ranges = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
      .ranged = g_ptr_array_new(),
      .errors = rf_error_list_new()};
  controls->skeletons = rf_skeletons_new(controls->model->store);
  if (options->inquiry.conditions != NULL)
    make_marks(controls, options->inquiry.patterns);
  return controls;
}

void rf_controls_free(RfControls *controls) {
  for (gsize i = 0; i < controls->all.length; i++)
    rf_privacy_unref(controls->all.at[i]->privacy);
  g_free(controls->all.at);
  g_free(controls->components.at);
  g_free(controls->pairs);
  g_hash_table_unref(controls->by_key);
  g_hash_table_unref(controls->ranges);
  rf_labels_free(controls->labels);
  g_ptr_array_unref(controls->ranged);
  g_ptr_array_unref(controls->errors);
  rf_skeletons_free(controls->skeletons);
  rf_symbol_use_free(controls->use);
  rf_store_free(controls->store);
  rf_model_unref(controls->model);
  g_free(controls);
}

gsize rf_controls_bytes(const RfControls *controls) {
  return rf_store_size(controls->store) + rf_store_size(controls->model->store) +
         rf_labels_bytes(controls->labels) + controls->pair_mask * sizeof(RfPair) +
         controls->all.length * BYTES_A_CONTROL;
}

typedef struct {
  RfControls *controls;
  const RfControl *parent;
  RfOutcome *outcome;
  GArray *locations;
  GArray *edges;
} OutcomeBuilder;

static gboolean add_leaves(OutcomeBuilder *builder, const RfFragment *fragment,
                           RfPrivacy *const *scopes, guint child, GError **error) {
  g_autofree guint *places = g_new0(guint, fragment->n_leaves);
  for (guint i = 0; i < fragment->n_leaves; i++) {
    const RfLeaf *leaf = &fragment->leaves[i];
    const RfSum *sum = rf_controls_mark(builder->controls, leaf->sum, leaf->identity);
    places[i] = sum->n_offers > 0 ? builder->locations->len : RF_NONE;
    builder->outcome->drops_nil |= sum->n_offers == 0 && !sum->has_idle;
    if (sum->n_offers == 0)
      continue;
    RfNumbers placeholders = {0};
    const RfControl *control = rf_controls_classify(
        builder->controls, sum,
        leaf->scope == RF_NONE ? builder->parent->privacy : scopes[leaf->scope], &placeholders,
        error);
    for (gsize k = 0; k < placeholders.length; k++)
      placeholders.at[k]--;
    const RfChildLocation location = {control, child,
                                      placeholders.length > 0
                                          ? rf_store_copy(builder->controls->store, placeholders.at,
                                                          placeholders.length * sizeof(guint))
                                          : NULL,
                                      sum};
    g_free(placeholders.at);
    if (control == NULL)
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
    const guint first = builder->parent->n_placeholders + builder->outcome->n_fresh + 1;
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
  const RfModel *model = builder->controls->model;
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
const RfOutcome *rf_controls_make_outcome(RfControls *controls, const RfControl *control,
                                          const RfOffer *offer, const RfValue *value) {
  RfOutcome *outcome = rf_store_new0(controls->store, RfOutcome);
  g_autoptr(GArray) locations = g_array_new(FALSE, FALSE, sizeof(RfChildLocation));
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  OutcomeBuilder builder = {controls, control, outcome, locations, edges};
  GError *error = NULL;
  if (!add_children(&builder, offer, value, &error))
    g_ptr_array_add(controls->errors, error);
  outcome->error = error;
  outcome->sends = offer->prefix->kind == RF_PROC_OUTPUT;
  outcome->n_locations = locations->len;
  outcome->n_edges = edges->len;
  outcome->locations =
      rf_store_copy(controls->store, locations->data, locations->len * sizeof(RfChildLocation));
  outcome->edges = rf_store_copy(controls->store, edges->data, edges->len * sizeof(RfEdge));
  if (controls->components.length > 0)
    rf_outcome_apply_components(controls, outcome, control);
  return outcome;
}

const RfOutcome *rf_controls_outcome(RfControls *controls, const RfControl *control, guint port,
                                     const RfValue *value) {
  const RfOffer *offer = control->ports[port].offer;
  const gboolean binds = offer->prefix->kind == RF_PROC_INPUT && offer->prefix->n_items > 0;
  const gconstpointer key[] = {&control->ports[port], binds ? value : NULL};
  const RfOutcome **outcome = rf_store_memo(controls->store, key, sizeof key, sizeof(gpointer));
  if (*outcome == NULL)
    *outcome = rf_controls_make_outcome(controls, control, offer, value);
  return *outcome;
}

RfCell rf_controls_cell(RfControls *controls, const RfValue *value) {
  return value != NULL ? rf_cell_from_value(controls->store, value) : RF_NO_CELL;
}

static gconstpointer shape_of(RfControls *controls, const RfOutcome *outcome) {
  RfWords key = {0};
  gboolean has_placeholders = FALSE;
  *rf_vector_add(&key) = outcome->n_locations;
  for (const RfChildLocation *at = outcome->locations;
       at < outcome->locations + outcome->n_locations; at++) {
    *rf_vector_add(&key) = rf_join_halves(at->control->component, at->child);
    has_placeholders |= at->control->n_placeholders > 0;
  }
  for (guint e = 0; e < outcome->n_edges; e++)
    *rf_vector_add(&key) = rf_join_halves(outcome->edges[e].a, outcome->edges[e].b);
  gconstpointer shape = !has_placeholders
                            ? rf_store_intern(controls->store, key.at, key.length * sizeof(guint64))
                            : NULL;
  g_free(key.at);
  return shape;
}

void rf_outcome_apply_components(RfControls *controls, RfOutcome *outcome,
                                 const RfControl *parent) {
  outcome->shape = outcome->error == NULL ? shape_of(controls, outcome) : NULL;
  const RfControl *only = outcome->n_locations == 1 ? outcome->locations->control : NULL;
  outcome->in_place = only != NULL && outcome->error == NULL && !outcome->drops_nil &&
                      only->component == parent->component &&
                      only->n_placeholders + parent->n_placeholders == 0;
  outcome->member = only != NULL ? only->member : 0;
}

const GPtrArray *rf_controls_range(RfControls *controls, const RfSymbol *symbol, GError **error) {
  GPtrArray *range = g_hash_table_lookup(controls->ranges, symbol);
  if (range != NULL)
    return range;
  range = rf_range_values(controls->model, symbol, error);
  if (range != NULL)
    g_hash_table_insert(controls->ranges, (gpointer)symbol, range);
  return range;
}

/* (Output), or (Input) for each value in the range. */
GPtrArray *rf_controls_list_values(RfControls *controls, const RfOffer *offer, GError **error) {
  const RfSymbol *symbol = offer->prefix->symbol;
  g_autoptr(GPtrArray) values = g_ptr_array_new();
  if (offer->prefix->kind == RF_PROC_OUTPUT) {
    g_ptr_array_add(values, (gpointer)offer->value);
    return g_steal_pointer(&values);
  }
  const gboolean has_own = rf_offer_has_own_values(offer);
  gboolean assumed = rf_symbol_has_value(symbol);
  g_autoptr(GPtrArray) own =
      has_own ? rf_offer_values(controls->model, offer, &assumed, error) : NULL;
  const GPtrArray *range = has_own ? own : rf_controls_range(controls, symbol, error);
  if (range == NULL)
    return NULL;
  if (assumed && !g_ptr_array_find(controls->ranged, symbol, NULL))
    g_ptr_array_add(controls->ranged, (gpointer)symbol);
  for (guint i = 0; i < range->len; i++)
    if (rf_offer_accepts(offer, range->pdata[i]) &&
        rf_offer_admits(controls->model, offer, range->pdata[i]))
      g_ptr_array_add(values, range->pdata[i]);
  return g_steal_pointer(&values);
}

static void grow_pairs(RfControls *controls) {
  g_autofree RfPair *old = controls->pairs;
  const gsize n_old = controls->pair_mask + 1;
  controls->pairs = g_new0(RfPair, 2 * n_old);
  controls->pair_mask = 2 * n_old - 1;
  for (gsize i = 0; i < n_old; i++)
    if (old[i].key != 0)
      *rf_controls_pair_entry(controls, old[i].key) = old[i];
}

/* Placeholders may hold different symbols, so an input may be offered what it could never really
 * get. */
static gboolean are_dual(const RfControlPort *a, const RfControlPort *b) {
  const RfControlPort *input = a->prefix_kind == RF_PROC_INPUT ? a : b;
  const RfControlPort *output = input == a ? b : a;
  return input->prefix_kind == RF_PROC_INPUT && output->prefix_kind == RF_PROC_OUTPUT &&
         a->channel == b->channel && (!input->binds || output->offer->prefix->n_items > 0);
}

static void add_dual_ports(RfControls *controls, const RfControl *const parties[2],
                           gboolean hearings, RfCompleteReaction complete, GArray *reactions) {
  for (guint i = 0; i < parties[0]->n_ports; i++) {
    for (guint k = 0; k < parties[1]->n_ports && reactions->len <= RF_LIMIT_MOVES; k++) {
      const RfControlPort *x = &parties[0]->ports[i];
      const RfControlPort *y = &parties[1]->ports[k];
      RfControlReaction reaction = {.ports = {x, y},
                                    .sender = x->prefix_kind == RF_PROC_OUTPUT ? 0 : 1,
                                    .conditional =
                                        x->placeholder != RF_NONE ||
                                        (x->insulation != RF_NONE && y->insulation != RF_NONE)};
      if (x->broadcasts == hearings && y->broadcasts == hearings &&
          !(hearings && reaction.sender == 1) && are_dual(x, y) &&
          complete(controls, parties, &reaction))
        g_array_append_val(reactions, reaction);
    }
  }
}

/* The premises of (R-React) and (Com1) that two terms decide: dual prefixes. The edge and the
 * private copies depend on the state, and are left to moves.c. */
const RfPair *rf_controls_make_pair(RfControls *controls, const RfControl *a, const RfControl *b,
                                    RfCompleteReaction complete) {
  g_autoptr(GArray) reactions = g_array_new(FALSE, FALSE, sizeof(RfControlReaction));
  add_dual_ports(controls, (const RfControl *[]){a, b}, FALSE, complete, reactions);
  const guint n_reactions = reactions->len;
  if (a->broadcasts)
    add_dual_ports(controls, (const RfControl *[]){a, b}, TRUE, complete, reactions);
  controls->n_pairs++;
  if (controls->n_pairs > controls->pair_mask / ENTRIES_A_PAIR)
    grow_pairs(controls);
  RfPair *entry = rf_controls_pair_entry(controls, rf_pair_key(a, b));
  g_assert(entry->key == 0);
  *entry = (RfPair){
      rf_pair_key(a, b), n_reactions, reactions->len - n_reactions,
      rf_store_copy(controls->store, reactions->data, reactions->len * sizeof(RfControlReaction))};
  return entry;
}
