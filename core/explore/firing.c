/* Runs a port's program. Where that ends in something not yet known, a thread that works alone
 * fills the holes, applies the ordinary rules to that one term, and keeps the result: with the
 * stage if it serves all cells that go that way, and else in the memo. */
#include "core/explore/firing.h"

#include "core/explore/trace.h"
#include "core/semantics/binder-range.h"

enum { RECENT_BITS = 16 };

typedef struct {
  const RfOutcome *outcome; /* NULL: refused */
  guint data[];
} Pinned;

typedef struct {
  const RfKind *kind;
  const RfKindPort *port;
  const RfCell *holes;
  const RfCell *received;
} Firing;

/* The last stage that it reaches; NULL if that is not traced yet, or a demand fails. */
static inline RfStage *run(RfMachine *machine, const Firing *firing) {
  RfStage *stage = firing->port->program;
  rf_machine_start(machine, firing->holes, rf_port_n_holes(firing->port), firing->received);
  while (stage != NULL && rf_machine_execute(machine, stage->instructions, stage->n_instructions)) {
    if (stage->end != RF_STAGE_TEST)
      return stage;
    const RfCell *tested = &machine->registers.at[stage->tested];
    stage = stage->next[tested->kind == RF_VALUE_BOOLEAN && tested->number != 0];
  }
  return NULL;
}

/* It borrows the machine's scratch. */
static RfMemoKey key_of_cells(RfMachine *machine, gconstpointer owner, const RfCell *cells,
                              guint n_cells, const RfCell *last) {
  machine->scratch.length = 0;
  for (guint i = 0; i < n_cells; i++)
    rf_cell_write(&machine->scratch, &cells[i]);
  if (last != NULL)
    rf_cell_write(&machine->scratch, last);
  return (RfMemoKey){owner, machine->scratch.at, machine->scratch.length};
}

static RfMemoKey key_of_firing(RfMachine *machine, const Firing *firing) {
  return key_of_cells(machine, firing->port, firing->holes, rf_port_n_holes(firing->port),
                      firing->received);
}

static RfMemoKey key_of_counts(const RfMachine *machine, const RfStage *stage) {
  return (RfMemoKey){stage, machine->counts.at, machine->counts.length * sizeof(guint)};
}

static RfOffer offer_of(RfKinds *kinds, const RfKindPort *port, const RfCell *holes) {
  RfOffer offer = *port->offer;
  if (port->skeleton != NULL)
    offer.prefix = rf_skeleton_fill(kinds->model->store, port->skeleton, holes, &offer.env);
  if (port->skeleton != NULL && offer.prefix->kind == RF_PROC_OUTPUT && offer.prefix->n_items > 0)
    offer.value = rf_cell_to_value(kinds->model->store, holes);
  return offer;
}

static const RfOutcome *apply_rules(RfKinds *kinds, const Firing *firing) {
  const RfOffer offer = offer_of(kinds, firing->port, firing->holes);
  const RfValue *value =
      firing->received != NULL ? rf_cell_to_value(kinds->model->store, firing->received) : NULL;
  return rf_offer_admits(kinds->model, &offer, value)
             ? rf_kinds_make_outcome(kinds, firing->kind, &offer, value)
             : NULL;
}

static gboolean can_be_written(const RfOutcome *outcome) {
  for (guint i = 0; i < outcome->n_locations; i++)
    if (outcome->locations[i].kind->ports->skeleton == NULL)
      return FALSE;
  return outcome->error == NULL;
}

static void pin(RfFirer *firer, const Firing *firing, const RfOutcome *outcome) {
  const guint n = outcome != NULL ? outcome->n_locations : 0;
  Pinned *pinned = rf_store_alloc(firer->kinds->store, sizeof(Pinned) + n * sizeof(guint));
  pinned->outcome = outcome;
  for (guint i = 0; i < n; i++)
    pinned->data[i] =
        rf_trace_datum(firer->kinds, outcome->locations[i].kind, outcome->locations[i].sum);
  rf_memo_remember(firer->kinds->memo, firer->kinds->store, key_of_firing(&firer->machine, firing),
                   pinned);
}

/* The program writes the very data that the rules give. */
static void check_written(RfKinds *kinds, const RfMachine *machine, const RfBytes *bytes,
                          const RfOutcome *outcome) {
  g_assert(machine->ends.length == outcome->n_locations);
  for (guint i = 0, start = 0; i < outcome->n_locations; start = machine->ends.at[i++]) {
    const RfChildLocation *child = &outcome->locations[i];
    g_assert(
        rf_data_add(kinds->data, child->kind->id, bytes->at + start, machine->ends.at[i] - start) ==
        rf_trace_datum(kinds, child->kind, child->sum));
  }
}

static void learn(RfFirer *firer, const Firing *firing) {
  RfMachine *machine = &firer->machine;
  const RfOutcome *outcome = apply_rules(firer->kinds, firing);
  RfStage *stage = run(machine, firing);
  if (stage == NULL) {
    rf_trace_firing(firer->kinds, machine, firing->port, firing->holes, firing->received);
    stage = run(machine, firing);
  }
  if (stage != NULL && stage->end == RF_STAGE_REFUSE)
    return;
  if (stage == NULL || stage->end == RF_STAGE_PIN || !can_be_written(outcome)) {
    pin(firer, firing, outcome);
    return;
  }
  RfBytes bytes = {0};
  rf_vector_reserve(&bytes, 1);
  rf_machine_write(machine, stage->layout, stage->n_marks, &bytes);
  if (machine->counts.length == 0)
    stage->outcome = outcome;
  else
    rf_memo_remember(firer->kinds->memo, firer->kinds->store, key_of_counts(machine, stage),
                     outcome);
  /* It is done once for each stage, and numbers the data alike in every build. */
  check_written(firer->kinds, machine, &bytes, outcome);
  g_free(bytes.at);
}

/* Their cells have been written from @start on. */
static inline void request_data(RfFirer *firer, const RfOutcome *outcome, gsize start) {
  RfRequests *requests = firer->requests;
  for (guint i = 0; i < outcome->n_locations; start = firer->machine.ends.at[i++]) {
    const RfKind *kind = outcome->locations[i].kind;
    const gsize length = firer->machine.ends.at[i] - start;
    const guint8 *bytes = requests->bytes.at + start;
    const guint datum = kind->n_holes == 0 ? kind->datum
                        : firer->alone   ? rf_data_add(firer->kinds->data, kind->id, bytes, length)
                        : firer->recalls ? rf_data_find(firer->kinds->data, kind->id, bytes, length)
                                         : RF_NONE;
    if (datum != RF_NONE)
      *rf_vector_add(&requests->numbers) = datum;
    else
      rf_requests_add(requests, kind->id, start, length);
  }
}

static gboolean try_firing(RfFirer *firer, const Firing *firing, const RfOutcome **outcome) {
  RfMachine *machine = &firer->machine;
  RfRequests *requests = firer->requests;
  const RfStage *stage = run(machine, firing);
  *outcome = NULL;
  if (G_LIKELY(stage != NULL && stage->end == RF_STAGE_WRITE)) {
    const gsize start = requests->bytes.length;
    rf_machine_write(machine, stage->layout, stage->n_marks, &requests->bytes);
    *outcome = G_LIKELY(machine->counts.length == 0)
                   ? stage->outcome
                   : rf_memo_recall(firer->kinds->memo, key_of_counts(machine, stage));
    if (G_LIKELY(*outcome != NULL)) {
      const gsize n_asked = requests->asked.length;
      request_data(firer, *outcome, start);
      if (requests->asked.length == n_asked)
        requests->bytes.length = start;
      return TRUE;
    }
  }
  if (stage != NULL && stage->end == RF_STAGE_REFUSE)
    return TRUE;
  const Pinned *pinned = rf_memo_recall(firer->kinds->memo, key_of_firing(machine, firing));
  *outcome = pinned != NULL ? pinned->outcome : NULL;
  for (guint i = 0; *outcome != NULL && i < (*outcome)->n_locations; i++)
    *rf_vector_add(&requests->numbers) = pinned->data[i];
  return pinned != NULL;
}

/* Where it would be kept; NULL if it is not. */
static inline RfRecentFiring *recent_entry(RfFirer *firer, const Firing *firing, guint datum,
                                           guint64 *key) {
  const RfCell *value = firing->received;
  if (!firer->recalls ||
      (value != NULL && (value->kind != RF_VALUE_INTEGER || (guint64)value->number > G_MAXUINT)))
    return NULL;
  if (G_UNLIKELY(firer->recent == NULL))
    firer->recent = g_new0(RfRecentFiring, 1 << RECENT_BITS);
  *key = rf_join_halves(datum, value != NULL ? (guint)value->number : 0);
  return &firer->recent[rf_scramble(*key + (gsize)firing->port) >> (RF_WORD_BITS - RECENT_BITS)];
}

void rf_firer_clear(RfFirer *firer) {
  rf_machine_clear(&firer->machine);
  g_free(firer->recent);
}

/* What is recalled would also have been found, so no result depends on which thread fired it
 * before. */
gboolean rf_fire_port(RfFirer *firer, const RfKind *kind, guint datum, const RfKindPort *port,
                      const RfCell *holes, const RfCell *received, const RfOutcome **outcome) {
  const RfProc *prefix = port->offer->prefix;
  const Firing firing = {kind, port, holes,
                         prefix->kind == RF_PROC_INPUT && prefix->n_items > 0 ? received : NULL};
  RfNumbers *numbers = &firer->requests->numbers;
  guint64 key = 0;
  RfRecentFiring *recent = recent_entry(firer, &firing, datum, &key);
  if (recent != NULL && recent->key == key && recent->port == port) {
    *outcome = recent->outcome;
    *rf_vector_add(numbers) = recent->child;
    return TRUE;
  }
  gboolean fired = try_firing(firer, &firing, outcome);
  if (G_UNLIKELY(!fired && firer->alone)) {
    learn(firer, &firing);
    fired = try_firing(firer, &firing, outcome);
    g_assert(fired);
  }
  if (recent != NULL && *outcome != NULL && (*outcome)->n_locations == 1 &&
      numbers->at[numbers->length - 1] != RF_NONE)
    *recent = (RfRecentFiring){port, key, *outcome, numbers->at[numbers->length - 1]};
  return fired;
}

/* They depend only on the port's message, or on its ranges. */
RfFindStatus rf_list_port_actions(RfFirer *firer, const RfKindPort *port, const RfCell *holes,
                                  const RfPortActions **actions, GError **error) {
  RfKinds *kinds = firer->kinds;
  const RfMemoKey key = key_of_cells(
      &firer->machine, port->skeleton != NULL ? (gconstpointer)port->skeleton : port->offer, holes,
      port->skeleton != NULL ? port->skeleton->n_head_holes : 0, NULL);
  *actions = rf_memo_recall(kinds->memo, key);
  if (*actions != NULL || !firer->alone)
    return *actions != NULL ? RF_DONE : RF_DEFERRED;
  const RfOffer offer = offer_of(kinds, port, holes);
  g_autoptr(GPtrArray) values = rf_kinds_list_values(kinds, &offer, error);
  if (values == NULL)
    return RF_FAILED;
  RfPortActions *made =
      rf_store_alloc(kinds->store, sizeof(RfPortActions) + values->len * sizeof(RfPortAction));
  for (; made->n_actions < values->len; made->n_actions++) {
    const RfValue *value = values->pdata[made->n_actions];
    made->actions[made->n_actions] = (RfPortAction){
        rf_kinds_label(
            kinds, (RfAction){offer.prefix->symbol, offer.prefix->kind == RF_PROC_OUTPUT, value}),
        value != NULL ? rf_kinds_cell(kinds, value) : NULL};
  }
  rf_memo_remember(kinds->memo, kinds->store, key, made);
  *actions = made;
  return RF_DONE;
}
