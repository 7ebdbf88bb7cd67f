/* Runs a port's program. Where that ends in something not yet known, a thread that works alone
 * fills the holes, applies the ordinary rules to that one term, and keeps the result: with the
 * stage if it serves all cells that go that way, and else in the memo. */
#include "core/explore/lifted/firing.h"

#include "core/explore/lifted/trace.h"
#include "core/semantics/binder-range.h"

typedef struct {
  const RfOutcome *outcome; /* NULL: refused */
  RfLocalState data[];      /* of its locations */
} Pinned;

void rf_firer_init(RfFirer *firer, RfEngine engine) {
  *firer = (RfFirer){engine,
                     {&firer->view.arena},
                     rf_local_view_new(engine.controls),
                     .recent = g_new0(RfRecentFiring, 1 << RF_RECENT_BITS)};
}

void rf_firer_clear(RfFirer *firer) {
  rf_machine_clear(&firer->machine);
  rf_local_view_clear(&firer->view);
  g_free(firer->children.at);
  g_free(firer->recent);
}

static inline const RfCell *holes_of(const RfFirer *firer, const RfFiring *firing) {
  return rf_local_state(&firer->view, firing->member)->cells + firing->port->first_hole;
}

static inline RfStage *run(RfFirer *firer, const RfFiring *firing) {
  rf_machine_start(&firer->machine, holes_of(firer, firing), rf_port_n_holes(firing->port),
                   firing->received);
  return rf_machine_run(&firer->machine, firing->port->program);
}

/* It borrows the machine's scratch. */
static RfMemoKey key_of_cells(RfMachine *machine, gconstpointer owner, const RfCell *cells,
                              guint n_cells, RfCell last) {
  machine->scratch.length = 0;
  for (guint i = 0; i < n_cells; i++)
    rf_bytes_append_cell(&machine->scratch, cells[i]);
  if (last != RF_NO_CELL)
    rf_bytes_append_cell(&machine->scratch, last);
  return (RfMemoKey){owner, machine->scratch.at, machine->scratch.length};
}

static RfMemoKey key_of_firing(RfFirer *firer, const RfFiring *firing) {
  return key_of_cells(&firer->machine, firing->port, holes_of(firer, firing),
                      rf_port_n_holes(firing->port), firing->received);
}

static RfMemoKey key_of_counts(const RfMachine *machine, const RfStage *stage) {
  return (RfMemoKey){stage, machine->counts.at, machine->counts.length * sizeof(guint)};
}

static RfOffer offer_of(RfControls *controls, const RfControlPort *port, const RfCell *holes) {
  RfOffer offer = *port->offer;
  if (port->skeleton != NULL)
    offer.prefix = rf_skeleton_fill(controls->model->store, port->skeleton, holes, &offer.env);
  if (port->skeleton != NULL && offer.prefix->kind == RF_PROC_OUTPUT && offer.prefix->n_items > 0)
    offer.value = rf_cell_to_value(controls->model->store, *holes);
  return offer;
}

static const RfOutcome *apply_rules(RfFirer *firer, const RfFiring *firing) {
  RfControls *controls = firer->engine.controls;
  const RfOffer offer = offer_of(controls, firing->port, holes_of(firer, firing));
  const RfValue *value = firing->received != RF_NO_CELL
                             ? rf_cell_to_value(controls->model->store, firing->received)
                             : NULL;
  return rf_offer_admits(controls->model, &offer, value)
             ? rf_controls_make_outcome(
                   controls, rf_local_state(&firer->view, firing->member)->control, &offer, value)
             : NULL;
}

static gboolean can_be_written(const RfOutcome *outcome) {
  for (guint i = 0; i < outcome->n_locations; i++)
    if (!outcome->locations[i].control->is_lifted)
      return FALSE;
  return outcome->error == NULL;
}

static RfLocalState local_by_rules(RfFirer *firer, const RfChildLocation *child) {
  return rf_trace_local_state(firer->engine.controls, child->control, child->sum,
                              &firer->view.arena);
}

static void pin(RfFirer *firer, const RfFiring *firing, const RfOutcome *outcome) {
  RfControls *controls = firer->engine.controls;
  const guint n = outcome != NULL ? outcome->n_locations : 0;
  Pinned *pinned = rf_store_alloc(controls->store, sizeof(Pinned) + n * sizeof(RfLocalState));
  pinned->outcome = outcome;
  for (guint i = 0; i < n; i++) {
    const RfLocalState local = local_by_rules(firer, &outcome->locations[i]);
    pinned->data[i] = rf_local_state_keep(controls->store, &local);
  }
  rf_memo_remember(controls->locals->memo, controls->store, key_of_firing(firer, firing), pinned);
}

/* The program writes the very local states that the rules give. */
static void check_written(RfFirer *firer, const RfLayout *layout, const RfOutcome *outcome) {
  g_assert(layout->n_children == outcome->n_locations);
  for (guint i = 0, n_holes = 0; i < outcome->n_locations; i++) {
    const RfChildLocation *child = &outcome->locations[i];
    n_holes += child->control->n_holes;
    g_assert(layout->ends[i] == n_holes);
    const RfLocalState written = rf_machine_local_state(&firer->machine, layout, i, child->control);
    const RfLocalState given = local_by_rules(firer, child);
    for (guint k = 0; k < child->control->n_holes; k++)
      g_assert(rf_cells_compare(written.cells[k], given.cells[k]) == 0);
  }
}

G_NO_INLINE static void learn(RfFirer *firer, const RfFiring *firing) {
  RfMachine *machine = &firer->machine;
  const RfOutcome *outcome = apply_rules(firer, firing);
  RfStage *stage = run(firer, firing);
  if (stage == NULL) {
    rf_trace_firing(firer->engine.controls, machine, firing->port, holes_of(firer, firing),
                    firing->received);
    stage = run(firer, firing);
  }
  if (stage != NULL && stage->end == RF_STAGE_REFUSE)
    return;
  if (stage == NULL || stage->end == RF_STAGE_PIN || !can_be_written(outcome)) {
    pin(firer, firing, outcome);
    return;
  }
  check_written(firer, rf_machine_arrange(machine, &stage->layout), outcome);
  if (machine->counts.length == 0)
    stage->outcome = outcome;
  else
    rf_memo_remember(firer->engine.controls->locals->memo, firer->engine.controls->store,
                     key_of_counts(machine, stage), outcome);
}

/* FALSE if it must be deferred. */
static inline gboolean add_child(RfFirer *firer, const RfLocalState *local) {
  const guint member = rf_local_view_add(&firer->view, local, firer->engine.alone);
  *rf_vector_add(&firer->children) = member;
  return member != RF_NONE;
}

G_NO_INLINE static gboolean fire_pinned(RfFirer *firer, const RfFiring *firing,
                                        const RfOutcome **outcome) {
  const Pinned *pinned =
      rf_memo_recall(firer->engine.controls->locals->memo, key_of_firing(firer, firing));
  *outcome = pinned != NULL ? pinned->outcome : NULL;
  for (guint i = 0; *outcome != NULL && i < (*outcome)->n_locations; i++)
    if (!add_child(firer, &pinned->data[i]))
      return FALSE;
  return pinned != NULL;
}

static inline gboolean try_firing(RfFirer *firer, const RfFiring *firing,
                                  const RfOutcome **outcome) {
  RfMachine *machine = &firer->machine;
  const RfStage *stage = run(firer, firing);
  *outcome = NULL;
  if (G_UNLIKELY(stage == NULL || stage->end != RF_STAGE_WRITE))
    return (stage != NULL && stage->end == RF_STAGE_REFUSE) || fire_pinned(firer, firing, outcome);
  const RfLayout *layout = rf_machine_arrange(machine, &stage->layout);
  *outcome =
      G_LIKELY(machine->counts.length == 0)
          ? stage->outcome
          : rf_memo_recall(firer->engine.controls->locals->memo, key_of_counts(machine, stage));
  if (G_UNLIKELY(*outcome == NULL))
    return fire_pinned(firer, firing, outcome);
  for (guint i = 0; i < layout->n_children; i++) {
    const RfLocalState local =
        rf_machine_local_state(machine, layout, i, (*outcome)->locations[i].control);
    if (!add_child(firer, &local))
      return FALSE;
  }
  return TRUE;
}

gboolean rf_fire_afresh(RfFirer *firer, const RfFiring *firing, const RfOutcome **outcome) {
  for (gboolean has_learnt = FALSE; !try_firing(firer, firing, outcome); has_learnt = TRUE) {
    if (!firer->engine.alone)
      return FALSE;
    g_assert(!has_learnt);
    learn(firer, firing);
  }
  return TRUE;
}

/* They depend only on the port's message, or on its ranges. */
RfFindStatus rf_list_port_actions(RfFirer *firer, const RfControlPort *port, const RfCell *holes,
                                  const RfPortActions **actions, GError **error) {
  *actions = port->actions;
  if (*actions != NULL)
    return RF_DONE;
  RfControls *controls = firer->engine.controls;
  const guint n_cells = port->skeleton != NULL ? port->skeleton->n_head_holes : 0;
  const RfMemoKey key = key_of_cells(&firer->machine, port->skeleton, holes, n_cells, RF_NO_CELL);
  *actions = n_cells > 0 ? rf_memo_recall(controls->locals->memo, key) : NULL;
  if (*actions != NULL || !firer->engine.alone)
    return *actions != NULL ? RF_DONE : RF_DEFERRED;
  const RfOffer offer = offer_of(controls, port, holes);
  g_autoptr(GPtrArray) values = rf_controls_list_values(controls, &offer, error);
  if (values == NULL)
    return RF_FAILED;
  RfPortActions *made =
      rf_store_alloc(controls->store, sizeof(RfPortActions) + values->len * sizeof(RfPortAction));
  for (; made->n_actions < values->len; made->n_actions++) {
    const RfValue *value = values->pdata[made->n_actions];
    made->actions[made->n_actions] = (RfPortAction){
        rf_labels_add(controls->labels, (RfAction){offer.prefix->symbol,
                                                   offer.prefix->kind == RF_PROC_OUTPUT, value}),
        rf_controls_cell(controls, value)};
  }
  if (n_cells > 0)
    rf_memo_remember(controls->locals->memo, controls->store, key, made);
  else
    ((RfControlPort *)port)->actions = made;
  *actions = made;
  return RF_DONE;
}
