/* The subset construction on one side only, with antichains (De Wulf, Doyen, Henzinger and Raskin,
 * 2006). A pair is a state that a trace can lead to below, and the set of all that it can lead to
 * above. If a pair has no counterexample, nor has one with a larger set, so for each state only the
 * minimal sets are followed. Pairs are taken in the order of their traces' lengths, and a pair is
 * only ever dropped for one that is no deeper, so the first counterexample is a shortest one. */
#include "core/lts/inclusion.h"

#include "core/base/source.h"
#include "core/base/store.h"

/* Interned, so that equal sets are equal pointers. */
typedef struct {
  guint count;
  guint states[]; /* sorted */
} Set;

typedef struct {
  guint state;
  const Set *set;
  guint parent;  /* the pair that it was reached from, */
  guint label;   /* and by what */
  guint earlier; /* the last pair before it with the same state, or RF_NONE */
} Pair;

typedef struct {
  const RfInclusion *inclusion;
  const RfLts *lts;
  RfStore *store;
  RF_VECTOR(Pair) pairs;
  guint *latest; /* by state: its last pair, or RF_NONE */
  guint8 *marks;
  RfNumbers members; /* of the set being made, after a place for its count */
  gboolean met_open; /* a pair has a state whose transitions are not known */
} Search;

void rf_counterexample_clear(RfCounterexample *counterexample) {
  g_clear_pointer(&counterexample->trace, g_array_unref);
  g_clear_pointer(&counterexample->refusal, g_array_unref);
}

static void add_member(Search *search, guint state) {
  if (!search->marks[state])
    *rf_vector_add(&search->members) = state;
  search->marks[state] = TRUE;
}

static void add_targets(Search *search, guint state, guint label) {
  RF_EACH_TRANSITION (next, search->lts, state)
    if (next->label == label)
      add_member(search, next->target);
}

/* Closes the members under τ, if that is not seen. NULL if the set may have more than is known. */
static const Set *finish_set(Search *search) {
  RfNumbers *members = &search->members;
  gboolean known = TRUE;
  for (gsize i = 1; i < members->length && search->inclusion->weak; i++)
    add_targets(search, members->at[i], RF_TAU);
  for (gsize i = 1; i < members->length; i++) {
    search->marks[members->at[i]] = FALSE;
    known &= !rf_lts_is_open(search->lts, members->at[i]);
  }
  search->met_open |= !known;
  members->at[0] = (guint)members->length - 1;
  rf_sort_numbers(members->at + 1, members->length - 1);
  const Set *set =
      known ? rf_store_intern(search->store, members->at, members->length * sizeof(guint)) : NULL;
  members->length = 1;
  return set;
}

static const Set *set_after(Search *search, const Set *set, guint label) {
  for (guint i = 0; i < set->count; i++)
    add_targets(search, set->states[i], label);
  return finish_set(search);
}

static gboolean is_subset(const guint *part, guint count, const Set *whole) {
  guint k = 0;
  for (guint i = 0; i < count; i++) {
    while (k < whole->count && whole->states[k] < part[i])
      k++;
    if (k == whole->count || whole->states[k] != part[i])
      return FALSE;
  }
  return TRUE;
}

static void add_pair(Search *search, guint state, const Set *set, guint parent, guint label) {
  /* A state has all that it has itself. */
  if (set == NULL || is_subset(&state, 1, set))
    return;
  for (guint i = search->latest[state]; i != RF_NONE; i = search->pairs.at[i].earlier) {
    const Set *known = search->pairs.at[i].set;
    if (known == set || (known->count < set->count && is_subset(known->states, known->count, set)))
      return;
  }
  *rf_vector_add(&search->pairs) = (Pair){state, set, parent, label, search->latest[state]};
  search->latest[state] = (guint)search->pairs.length - 1;
  search->met_open |= rf_lts_is_open(search->lts, state);
}

static gboolean offers(const RfLts *lts, guint state, guint label) {
  RF_EACH_TRANSITION (next, lts, state)
    if (next->label == label)
      return TRUE;
  return FALSE;
}

static gboolean is_stable(const Search *search, guint state) {
  const guint8 *diverges = search->inclusion->diverges;
  return !offers(search->lts, state, RF_TAU) && !rf_lts_is_open(search->lts, state) &&
         (diverges == NULL || !diverges[state]);
}

/* Labels that the pair's state refuses, of which each stable state of its set offers one; or NULL.
 */
static GArray *find_refusal(const Search *search, const Pair *pair) {
  if (!search->inclusion->failures || !is_stable(search, pair->state))
    return NULL;
  g_autoptr(GArray) refusal = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < pair->set->count; i++) {
    const guint rival = pair->set->states[i];
    gboolean covered = !is_stable(search, rival);
    for (guint k = 0; k < refusal->len && !covered; k++)
      covered = offers(search->lts, rival, g_array_index(refusal, guint, k));
    RF_EACH_TRANSITION (next, search->lts, rival) {
      if (covered || offers(search->lts, pair->state, next->label))
        continue;
      g_array_append_val(refusal, next->label);
      covered = TRUE;
    }
    if (!covered)
      return NULL;
  }
  return g_steal_pointer(&refusal);
}

static GArray *trace_to(const Search *search, guint last) {
  GArray *backwards = g_array_new(FALSE, FALSE, sizeof(guint));
  for (const Pair *pair = &search->pairs.at[last]; pair->parent != RF_NONE;
       pair = &search->pairs.at[pair->parent])
    if (pair->label != RF_TAU || !search->inclusion->weak)
      g_array_append_val(backwards, pair->label);
  guint *labels = (guint *)(gpointer)backwards->data;
  for (guint i = 0; 2 * i + 1 < backwards->len; i++) {
    const guint label = labels[i];
    labels[i] = labels[backwards->len - 1 - i];
    labels[backwards->len - 1 - i] = label;
  }
  return backwards;
}

/* Adds the pairs that unseen τs lead to, which are as deep, and looks at them all. */
static gboolean check_level(Search *search, gsize first, RfCounterexample *found) {
  for (gsize i = first; i < search->pairs.length; i++) {
    const Pair pair = search->pairs.at[i];
    GArray *refusal = pair.set->count > 0 ? find_refusal(search, &pair) : NULL;
    if (pair.set->count == 0 || refusal != NULL) {
      *found = (RfCounterexample){trace_to(search, (guint)i), refusal};
      return TRUE;
    }
    RF_EACH_TRANSITION (next, search->lts, pair.state)
      if (next->label == RF_TAU && search->inclusion->weak)
        add_pair(search, next->target, pair.set, (guint)i, RF_TAU);
  }
  return FALSE;
}

static GError *add_next_level(Search *search, gsize first, const RfBudget *budget) {
  GError *limit = NULL;
  for (gsize i = first, end = search->pairs.length; i < end && limit == NULL; i++) {
    const Pair pair = search->pairs.at[i];
    const Set *set = NULL;
    guint label = RF_NONE;
    RF_EACH_TRANSITION (next, search->lts, pair.state) {
      if (next->label == RF_TAU && search->inclusion->weak)
        continue;
      set = next->label != label ? set_after(search, pair.set, next->label) : set;
      label = next->label;
      add_pair(search, next->target, set, (guint)i, label);
    }
    limit =
        rf_budget_check_pairs(budget, search->pairs.length,
                              search->pairs.length * sizeof(Pair) + rf_store_size(search->store));
  }
  return limit;
}

RfAnswer rf_inclusion_decide(const RfInclusion *inclusion, guint below, guint above, guint longest,
                             const RfBudget *budget, RfCounterexample *found, GError **stopped) {
  const guint n_states = inclusion->lts->n_states;
  g_autofree guint *latest = memset(g_new(guint, n_states), 0xff, n_states * sizeof(guint));
  g_autofree guint8 *marks = g_new0(guint8, n_states);
  Search search = {inclusion, inclusion->lts, rf_store_new(), .latest = latest, .marks = marks};
  GError *limit = NULL;
  gboolean refuted = FALSE;
  *rf_vector_add(&search.members) = 0;
  add_member(&search, above);
  add_pair(&search, below, finish_set(&search), RF_NONE, RF_TAU);
  for (gsize first = 0, length = 0;
       first < search.pairs.length && limit == NULL && length <= longest && !refuted; length++) {
    refuted = check_level(&search, first, found);
    const gsize end = search.pairs.length;
    limit = refuted ? NULL : add_next_level(&search, first, budget);
    first = end;
  }
  g_free(search.pairs.at);
  g_free(search.members.at);
  rf_store_free(search.store);
  if (limit != NULL)
    g_propagate_error(stopped, limit);
  return refuted ? RF_NO : limit != NULL || search.met_open ? RF_UNDECIDED : RF_YES;
}
