/* Finds the families by firing every kind, on every value that could reach it, ahead of the
 * search. A union-find forest joins a kind with each single kind that it becomes. This is only a
 * guess that makes states small and symmetries few: any grouping is correct.
 *
 * Invariant: a family and a member name exactly one kind, and the member fits the family's bits.
 * A packed state relies on nothing else. */
#include "core/explore/tables/components.h"

#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/semantics/binder-range.h"

/* The kinds may be endless where the states are not, so the closure gives up at any of these. */
enum { MAX_KINDS = 5000, MAX_OUTCOMES = 30000, MAX_BYTES = 8 * RF_MIB, MAX_ERRORS = 100 };

/* A kind takes as long to make as a hundred states to find. So at this fraction of the first two
 * limits, the closure already gives up if the values had better be lifted. */
enum { FIRST_LOOK = 10 };

/* A program is slower than a table that has its answer, so it must spare this many kinds. */
enum { KINDS_A_LIFTED_KIND = 8 };

typedef struct {
  const RfKind *kind;
  guint port;
} Firing;

/* What is sent on one channel, and who listens. All slots count as one channel. */
typedef struct {
  GPtrArray *values;
  GHashTable *known;
  GArray *inputs; /* Firing */
} Channel;

typedef struct {
  RfKinds *kinds;
  GHashTable *channels;
  GArray *parents;      /* guint, by kind: a forest of families */
  GHashTable *outcomes; /* RfOutcome -> its RfKind */
  gsize last_byte;
  guint n_fired;
  gboolean has_looked;
  gboolean given_up;
} Closure;

static void channel_free(gpointer data) {
  Channel *channel = data;
  g_ptr_array_unref(channel->values);
  g_hash_table_unref(channel->known);
  g_array_unref(channel->inputs);
  g_free(channel);
}

static guint root_of(Closure *closure, guint kind) {
  for (guint next = closure->parents->len; next <= kind; next++)
    g_array_append_val(closure->parents, next);
  guint *parents = &g_array_index(closure->parents, guint, 0);
  while (parents[kind] != kind) {
    parents[kind] = parents[parents[kind]];
    kind = parents[kind];
  }
  return kind;
}

/* An estimate, from a hash of each kind's skeletons. */
static gboolean differ_in_values(RfKinds *kinds) {
  g_autoptr(GHashTable) lifted = g_hash_table_new(NULL, NULL);
  for (gsize i = 0; i < kinds->all.length; i++) {
    const RfKind *kind = kinds->all.at[i];
    guint64 hash = 0;
    for (const RfKindPort *port = kind->ports; port < kind->ports + kind->n_ports; port++) {
      const RfSkeleton *skeleton =
          rf_skeletons_site(kinds->skeletons, port->offer->prefix)->skeleton;
      hash += rf_scramble(skeleton != NULL ? g_str_hash(skeleton->text) : i);
    }
    g_hash_table_add(lifted, GSIZE_TO_POINTER(hash));
  }
  return kinds->all.length >= (gsize)KINDS_A_LIFTED_KIND * g_hash_table_size(lifted);
}

/* An error may have taken long to find, and so might the next. */
static guint cost_of(const RfOutcome *outcome) {
  if (outcome->error == NULL)
    return 1;
  return outcome->error->code == RF_ERROR_LIMIT ? MAX_OUTCOMES : MAX_OUTCOMES / MAX_ERRORS;
}

static void fire(Closure *closure, Firing firing, const RfValue *value) {
  const RfOffer *offer = firing.kind->ports[firing.port].offer;
  const gboolean binds = offer->prefix->kind == RF_PROC_INPUT && offer->prefix->n_items > 0;
  if (closure->given_up || (binds && (value == NULL || !rf_offer_accepts(offer, value) ||
                                      !rf_offer_admits(closure->kinds->model, offer, value))))
    return;
  const RfOutcome *outcome = rf_kinds_outcome(closure->kinds, firing.kind, firing.port, value);
  g_hash_table_insert(closure->outcomes, (gpointer)outcome, (gpointer)firing.kind);
  if (outcome->n_locations == 1) {
    const guint a = root_of(closure, firing.kind->id);
    const guint b = root_of(closure, outcome->locations->kind->id);
    g_array_index(closure->parents, guint, MAX(a, b)) = MIN(a, b);
  }
  closure->n_fired += cost_of(outcome);
  closure->given_up = closure->n_fired >= MAX_OUTCOMES || closure->kinds->all.length > MAX_KINDS ||
                      rf_kinds_bytes(closure->kinds) > closure->last_byte;
  if (!closure->has_looked && (closure->n_fired >= MAX_OUTCOMES / FIRST_LOOK ||
                               closure->kinds->all.length > MAX_KINDS / FIRST_LOOK)) {
    closure->has_looked = TRUE;
    closure->given_up |= differ_in_values(closure->kinds);
  }
}

static Channel *channel_of(Closure *closure, const RfKindPort *port) {
  Channel *channel = g_hash_table_lookup(closure->channels, GUINT_TO_POINTER(port->channel));
  if (channel == NULL) {
    channel = g_new(Channel, 1);
    *channel = (Channel){g_ptr_array_new(), g_hash_table_new(NULL, NULL),
                         g_array_new(FALSE, FALSE, sizeof(Firing))};
    g_hash_table_insert(closure->channels, GUINT_TO_POINTER(port->channel), channel);
  }
  return channel;
}

static void send(Closure *closure, Channel *channel, const RfValue *value) {
  if (!g_hash_table_add(channel->known, (gpointer)value))
    return;
  g_ptr_array_add(channel->values, (gpointer)value);
  for (guint i = 0; i < channel->inputs->len && !closure->given_up; i++)
    fire(closure, g_array_index(channel->inputs, Firing, i), value);
}

static void visit_port(Closure *closure, Firing firing) {
  const RfKindPort *port = &firing.kind->ports[firing.port];
  const RfProc *prefix = port->offer->prefix;
  Channel *channel = channel_of(closure, port);
  if (prefix->kind == RF_PROC_OUTPUT)
    send(closure, channel, port->offer->value);
  if (prefix->kind != RF_PROC_INPUT || prefix->n_items == 0) {
    fire(closure, firing, NULL);
    return;
  }
  for (guint i = 0; i < channel->values->len && !closure->given_up; i++)
    fire(closure, firing, channel->values->pdata[i]);
  g_array_append_val(channel->inputs, firing);
  const GPtrArray *range = rf_kinds_follow_port(closure->kinds, port)
                               ? rf_kinds_range(closure->kinds, prefix->symbol, NULL)
                               : NULL;
  for (guint i = 0; range != NULL && i < range->len && !closure->given_up; i++)
    send(closure, channel, range->pdata[i]);
}

static gboolean binds_values(const RfKind *kind) {
  for (guint i = 0; i < kind->n_ports; i++)
    if (kind->ports[i].offer->prefix->kind == RF_PROC_INPUT &&
        kind->ports[i].offer->prefix->n_items > 0)
      return TRUE;
  return FALSE;
}

/* A family that may not be whole joins the open one. */
static void assign(Closure *closure, guint n_visited) {
  RfKinds *kinds = closure->kinds;
  const guint n = (guint)kinds->all.length;
  g_autofree guint *sizes = g_new0(guint, n + 1);
  g_autofree guint *families = g_new0(guint, n + 1);
  g_autofree gboolean *open = g_new0(gboolean, n + 1);
  for (guint i = 0; i < n; i++)
    open[root_of(closure, i)] |=
        closure->given_up && (i + 1 >= n_visited || binds_values(kinds->all.at[i]));
  for (guint i = 0; i < n; i++)
    if (!open[root_of(closure, i)])
      ((RfKind *)kinds->all.at[i])->member = sizes[root_of(closure, i)]++;
  *rf_vector_add(&kinds->families) = (RfKindFamily){RF_OPEN_FAMILY_BITS, NULL};
  for (guint i = 0; i < n; i++) {
    RfKind *kind = (RfKind *)kinds->all.at[i];
    if (sizes[i] > 0) {
      families[i] = (guint)kinds->families.length;
      *rf_vector_add(&kinds->families) =
          (RfKindFamily){sizes[i] > 1 ? g_bit_storage(sizes[i] - 1) : 0,
                         rf_store_alloc(kinds->store, sizes[i] * sizeof(gpointer))};
    }
    kind->family = families[root_of(closure, i)];
    if (kind->family != RF_OPEN_FAMILY)
      kinds->families.at[kind->family].members[kind->member] = kind;
  }
}

static void check_members(const RfKinds *kinds) {
  for (gsize i = 0; i < kinds->all.length; i++) {
    const RfKind *kind = kinds->all.at[i];
    const RfKindFamily *family = &kinds->families.at[kind->family];
    g_assert(kind->member >> family->bits == 0);
    g_assert((family->members != NULL ? family->members : kinds->all.at)[kind->member] == kind);
  }
}

gboolean rf_kinds_find_families(RfKinds *kinds) {
  g_assert(kinds->families.length == 0 && !kinds->lifts);
  g_autoptr(GHashTable) channels = g_hash_table_new_full(NULL, NULL, NULL, channel_free);
  g_autoptr(GArray) parents = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) outcomes = g_hash_table_new(NULL, NULL);
  Closure closure = {kinds, channels, parents, outcomes, rf_kinds_bytes(kinds) + MAX_BYTES};
  guint n_visited = 0;
  for (; n_visited < kinds->all.length && !closure.given_up; n_visited++)
    for (guint port = 0; port < kinds->all.at[n_visited]->n_ports; port++)
      visit_port(&closure, (Firing){kinds->all.at[n_visited], port});
  assign(&closure, n_visited);
  if (RF_CHECK_INVARIANTS)
    check_members(kinds);
  GHashTableIter iter;
  gpointer outcome = NULL;
  gpointer parent = NULL;
  for (g_hash_table_iter_init(&iter, outcomes); g_hash_table_iter_next(&iter, &outcome, &parent);)
    rf_outcome_apply_families(kinds, outcome, parent);
  return !closure.given_up || !differ_in_values(kinds);
}
