/* Finds the components by firing every control state, on every value that could reach it, ahead of
 * the search. A union-find forest joins a control state with each single control state that it
 * becomes. This is only a guess that makes states small and symmetries few: any grouping is
 * correct.
 *
 * Invariant: a component and a member name exactly one control state, and the member fits the
 * component's bits. A packed state relies on nothing else. */
#include "core/explore/tables/components.h"

#include "core/base/error.h"
#include "core/base/invariants.h"
#include "core/semantics/binder-range.h"

/* The control states may be endless where the states are not, so the closure gives up at any of
 * these. */
enum { MAX_CONTROLS = 5000, MAX_OUTCOMES = 30000, MAX_BYTES = 8 * RF_MIB, MAX_ERRORS = 100 };

/* A control state takes as long to make as a hundred states to find. So at this fraction of the
 * first two limits, the closure already gives up if the values had better be lifted. */
enum { FIRST_LOOK = 10 };

/* A program is slower than a table that has its answer, so it must spare this many control states.
 */
enum { CONTROLS_A_LIFTED_CONTROL = 8 };

typedef struct {
  const RfControl *control;
  guint port;
} Firing;

/* What is sent on one channel, and who listens. All placeholders count as one channel. */
typedef struct {
  GPtrArray *values;
  GHashTable *known;
  GArray *inputs; /* Firing */
} Channel;

typedef struct {
  RfControls *controls;
  GHashTable *channels;
  GArray *parents;      /* guint, by control state: a forest of components */
  GHashTable *outcomes; /* RfOutcome -> its RfControl */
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

static guint root_of(Closure *closure, guint control) {
  for (guint next = closure->parents->len; next <= control; next++)
    g_array_append_val(closure->parents, next);
  guint *parents = &g_array_index(closure->parents, guint, 0);
  while (parents[control] != control) {
    parents[control] = parents[parents[control]];
    control = parents[control];
  }
  return control;
}

/* An estimate, from a hash of each control state's skeletons. */
static gboolean differ_in_values(RfControls *controls) {
  g_autoptr(GHashTable) lifted = g_hash_table_new(NULL, NULL);
  for (gsize i = 0; i < controls->all.length; i++) {
    const RfControl *control = controls->all.at[i];
    guint64 hash = 0;
    for (const RfControlPort *port = control->ports; port < control->marks + control->n_marks;
         port++) {
      const RfSkeleton *skeleton =
          rf_skeletons_site(controls->skeletons, port->offer->prefix)->skeleton;
      hash += rf_scramble(skeleton != NULL ? g_str_hash(skeleton->text) : i);
    }
    g_hash_table_add(lifted, GSIZE_TO_POINTER(hash));
  }
  return controls->all.length >= (gsize)CONTROLS_A_LIFTED_CONTROL * g_hash_table_size(lifted);
}

/* An error may have taken long to find, and so might the next. */
static guint cost_of(const RfOutcome *outcome) {
  if (outcome->error == NULL)
    return 1;
  return outcome->error->code == RF_ERROR_LIMIT ? MAX_OUTCOMES : MAX_OUTCOMES / MAX_ERRORS;
}

static void fire(Closure *closure, Firing firing, const RfValue *value) {
  const RfOffer *offer = firing.control->ports[firing.port].offer;
  const gboolean binds = offer->prefix->kind == RF_PROC_INPUT && offer->prefix->n_items > 0;
  if (closure->given_up || (binds && (value == NULL || !rf_offer_accepts(offer, value) ||
                                      !rf_offer_admits(closure->controls->model, offer, value))))
    return;
  const RfOutcome *outcome =
      rf_controls_outcome(closure->controls, firing.control, firing.port, value);
  g_hash_table_insert(closure->outcomes, (gpointer)outcome, (gpointer)firing.control);
  if (outcome->n_locations == 1) {
    const guint a = root_of(closure, firing.control->id);
    const guint b = root_of(closure, outcome->locations->control->id);
    g_array_index(closure->parents, guint, MAX(a, b)) = MIN(a, b);
  }
  closure->n_fired += cost_of(outcome);
  closure->given_up = closure->n_fired >= MAX_OUTCOMES ||
                      closure->controls->all.length > MAX_CONTROLS ||
                      rf_controls_bytes(closure->controls) > closure->last_byte;
  if (!closure->has_looked && (closure->n_fired >= MAX_OUTCOMES / FIRST_LOOK ||
                               closure->controls->all.length > MAX_CONTROLS / FIRST_LOOK)) {
    closure->has_looked = TRUE;
    closure->given_up |= differ_in_values(closure->controls);
  }
}

static Channel *channel_of(Closure *closure, const RfControlPort *port) {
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
  const RfControlPort *port = &firing.control->ports[firing.port];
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
  const GPtrArray *range = rf_controls_follow_port(closure->controls, port)
                               ? rf_controls_range(closure->controls, prefix->symbol, NULL)
                               : NULL;
  for (guint i = 0; range != NULL && i < range->len && !closure->given_up; i++)
    send(closure, channel, range->pdata[i]);
}

static gboolean binds_values(const RfControl *control) {
  for (guint i = 0; i < control->n_ports; i++)
    if (control->ports[i].offer->prefix->kind == RF_PROC_INPUT &&
        control->ports[i].offer->prefix->n_items > 0)
      return TRUE;
  return FALSE;
}

/* A component that may not be whole joins the open one. */
static void assign(Closure *closure, guint n_visited) {
  RfControls *controls = closure->controls;
  const guint n = (guint)controls->all.length;
  g_autofree guint *sizes = g_new0(guint, n + 1);
  g_autofree guint *components = g_new0(guint, n + 1);
  g_autofree gboolean *open = g_new0(gboolean, n + 1);
  for (guint i = 0; i < n; i++)
    open[root_of(closure, i)] |=
        closure->given_up && (i + 1 >= n_visited || binds_values(controls->all.at[i]));
  for (guint i = 0; i < n; i++)
    if (!open[root_of(closure, i)])
      ((RfControl *)controls->all.at[i])->member = sizes[root_of(closure, i)]++;
  *rf_vector_add(&controls->components) = (RfComponent){RF_OPEN_COMPONENT_BITS, NULL};
  for (guint i = 0; i < n; i++) {
    RfControl *control = (RfControl *)controls->all.at[i];
    if (sizes[i] > 0) {
      components[i] = (guint)controls->components.length;
      *rf_vector_add(&controls->components) =
          (RfComponent){sizes[i] > 1 ? g_bit_storage(sizes[i] - 1) : 0,
                        rf_store_alloc(controls->store, sizes[i] * sizeof(gpointer))};
    }
    control->component = components[root_of(closure, i)];
    if (control->component != RF_OPEN_COMPONENT)
      controls->components.at[control->component].members[control->member] = control;
  }
}

static void check_members(const RfControls *controls) {
  for (gsize i = 0; i < controls->all.length; i++) {
    const RfControl *control = controls->all.at[i];
    const RfComponent *component = &controls->components.at[control->component];
    g_assert(control->member >> component->bits == 0);
    g_assert((component->members != NULL ? component->members
                                         : controls->all.at)[control->member] == control);
  }
}

gboolean rf_controls_find_components(RfControls *controls) {
  g_assert(controls->components.length == 0 && !controls->lifts);
  g_autoptr(GHashTable) channels = g_hash_table_new_full(NULL, NULL, NULL, channel_free);
  g_autoptr(GArray) parents = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) outcomes = g_hash_table_new(NULL, NULL);
  Closure closure = {controls, channels, parents, outcomes,
                     rf_controls_bytes(controls) + MAX_BYTES};
  guint n_visited = 0;
  for (; n_visited < controls->all.length && !closure.given_up; n_visited++)
    for (guint port = 0; port < controls->all.at[n_visited]->n_ports; port++)
      visit_port(&closure, (Firing){controls->all.at[n_visited], port});
  assign(&closure, n_visited);
  if (RF_CHECK_INVARIANTS)
    check_members(controls);
  GHashTableIter iter;
  gpointer outcome = NULL;
  gpointer parent = NULL;
  for (g_hash_table_iter_init(&iter, outcomes); g_hash_table_iter_next(&iter, &outcome, &parent);)
    rf_outcome_apply_components(controls, outcome, parent);
  return !closure.given_up || !differ_in_values(controls);
}
