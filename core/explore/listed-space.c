#include "core/explore/listed-space.h"

#include "core/explore/state-set.h"

enum { STATES_A_CHECK = 4096 };

typedef struct {
  RfStateSet set;
  const RfListing *listing;
  RfLabels *labels;
  GPtrArray *ranged;    /* none: each input names its value */
  guint *label_numbers; /* by label of the listing: that in the space, or RF_NONE until it is met */
  guint *numbers;       /* by state of the listing: likewise */
  RfNumbers listed;     /* by state of the space: that of the listing */
} ListedStates;

static ListedStates *states_of(const RfSpace *space) {
  return (ListedStates *)space->states;
}

static RfAction action_of(const RfProc *prefix) {
  const gboolean output = prefix->kind == RF_PROC_OUTPUT;
  return (RfAction){prefix->symbol, output,
                    prefix->n_items == 0 ? NULL
                    : output             ? prefix->exprs[0]->value
                                         : prefix->ranges->exprs[0]->value};
}

static gboolean is_silent(const RfProc *prefix) {
  return prefix->kind == RF_PROC_TAU || prefix->symbol->hidden;
}

static const RfProc *prefix_of(const RfListing *listing, gsize transition) {
  return listing->labels[listing->transitions[transition].label].seen;
}

static guint find(RfSpace *space, const RfState *state) {
  const RfProc *body = state->locations->term->proc;
  return rf_state_is_listed(state) && body->listing == states_of(space)->listing
             ? states_of(space)->numbers[body->state]
             : RF_NONE;
}

static RfStep *realise(RfSpace *space, RfState *state, guint label, guint target) {
  const ListedStates *states = states_of(space);
  const RfLocation *only = state->locations;
  for (RfPort port = {0, 0}; port.offer < only->sum->n_offers; port.offer++) {
    const RfProc *prefix = rf_state_offer(state, port)->prefix;
    const RfTransition next = rf_listed_transition(only->term->proc, prefix);
    const RfMove move = rf_move_alone(prefix->kind == RF_PROC_TAU      ? RF_MOVE_TAU
                                      : prefix->kind == RF_PROC_OUTPUT ? RF_MOVE_OUTPUT
                                                                       : RF_MOVE_INPUT,
                                      port, action_of(prefix).value);
    if (states->label_numbers[next.label] == label && states->numbers[next.target] == target)
      return rf_step_new(state, &move, 1, NULL);
  }
  return NULL;
}

static void offers(RfSpace *space, guint state, GArray *out) {
  const RfListing *listing = states_of(space)->listing;
  const guint own = states_of(space)->listed.at[state];
  for (gsize i = listing->starts[own]; i < listing->starts[own + 1]; i++) {
    const RfProc *prefix = prefix_of(listing, i);
    if (!is_silent(prefix))
      g_array_append_vals(out, &(guint){rf_barb_code(prefix->symbol, action_of(prefix).output)}, 1);
  }
  const guint count = (guint)rf_sort_distinct_numbers((guint *)(gpointer)out->data, out->len);
  if (count > 0)
    g_array_prepend_val(g_array_set_size(out, count), count);
}

/* One location can supply only one member. */
static gboolean has_barb(RfSpace *space, guint state, const GArray *codes) {
  const RfListing *listing = states_of(space)->listing;
  const guint own = states_of(space)->listed.at[state];
  for (gsize i = listing->starts[own]; i < listing->starts[own + 1] && codes->len == 1; i++) {
    const RfProc *prefix = prefix_of(listing, i);
    if (!is_silent(prefix) &&
        rf_barb_code(prefix->symbol, action_of(prefix).output) == g_array_index(codes, guint, 0))
      return TRUE;
  }
  return codes->len == 0;
}

static guint shown_number(const RfSpace *space, guint state) {
  return rf_listing_number(states_of(space)->listing, states_of(space)->listed.at[state]);
}

static void states_free(RfStateSet *set) {
  ListedStates *states = (ListedStates *)set;
  rf_labels_free(states->labels);
  g_ptr_array_unref(states->ranged);
  g_free(states->label_numbers);
  g_free(states->numbers);
  g_free(states->listed.at);
  g_free(states);
}

static const RfStateSetClass CLASS = {find, realise, has_barb, offers, shown_number, states_free};

static guint label_number(ListedStates *states, guint label) {
  const RfProc *prefix = states->listing->labels[label].seen;
  if (states->label_numbers[label] == RF_NONE)
    states->label_numbers[label] =
        is_silent(prefix) ? RF_TAU : rf_labels_add(states->labels, action_of(prefix));
  return states->label_numbers[label];
}

static void add_state(RfSpace *space, guint listed, guint parent, guint label) {
  ListedStates *states = states_of(space);
  states->numbers[listed] = (guint)space->counts.states++;
  *rf_vector_add(&states->listed) = listed;
  *rf_vector_add(&space->parents) = parent;
  *rf_vector_add(&space->arrivals) = label;
}

/* Replaces @successors with those of @state. FALSE if they pass the limit on states. */
static gboolean find_successors(RfSpace *space, guint state, guint max_states,
                                RfWords *successors) {
  ListedStates *states = states_of(space);
  const RfListing *listing = states->listing;
  const guint own = states->listed.at[state];
  successors->length = 0;
  for (gsize i = listing->starts[own]; i < listing->starts[own + 1]; i++) {
    if (space->moves == RF_MOVES_REACTIONS && !is_silent(prefix_of(listing, i)))
      continue;
    const guint target = listing->transitions[i].target;
    const guint label = label_number(states, listing->transitions[i].label);
    if (states->numbers[target] == RF_NONE && space->counts.states == max_states)
      return FALSE;
    if (states->numbers[target] == RF_NONE)
      add_state(space, target, state, label);
    *rf_vector_add(successors) = rf_join_halves(label, states->numbers[target]);
  }
  successors->length = rf_sort_distinct_words(successors->at, successors->length);
  return TRUE;
}

/* A state without transitions is `0`: never idle, and a deadlock that has ended. */
static void add_expanded(RfSpace *space, const RfWords *successors, const GArray *barb) {
  const guint state = space->n_expanded++;
  const guint *starts = states_of(space)->listing->starts + states_of(space)->listed.at[state];
  const gboolean stuck = successors->length == 0 || rf_high_half(successors->at[0]) != RF_TAU;
  const guint goals = (guint)stuck << RF_GOAL_STUCK |
                      (guint)(starts[0] == starts[1]) << RF_GOAL_DEADLOCK |
                      (guint)(barb != NULL && has_barb(space, state, barb)) << RF_GOAL_BARB;
  rf_note_goals(&space->counts, space->nearest, state, goals);
  space->goals[state] = (guint8)goals;
  for (gsize i = 0; i < successors->length; i++)
    space->transitions[space->counts.transitions++] =
        (RfTransition){rf_high_half(successors->at[i]), rf_low_half(successors->at[i])};
  space->starts[state + 1] = (gsize)space->counts.transitions;
}

/* The file's text and table count too. */
static guint64 bytes_used(const RfSpace *space) {
  const RfListing *listing = states_of(space)->listing;
  return listing->span.source->length + rf_labels_bytes(states_of(space)->labels) +
         (guint64)listing->n_states * 2 * sizeof(guint) +
         (listing->starts[listing->n_states] + space->counts.transitions) * sizeof(RfTransition) +
         space->counts.states * (3 * sizeof(guint) + sizeof(gsize) + 1);
}

static GError *check_budget(const RfSpace *space, const RfExploreOptions *options) {
  if (!rf_watch_report(&options->budget.watch, RF_WORK_STATES, space->counts.states))
    return rf_interrupted();
  return rf_budget_check_memory(&options->budget, bytes_used(space));
}

/* Pages that stay untouched cost nothing, so its arrays have room for the whole listing. */
static RfSpace *space_new(RfState *first, RfMoves moves) {
  const RfListing *listing = first->locations->term->proc->listing;
  ListedStates *states = g_new(ListedStates, 1);
  *states = (ListedStates){{&CLASS},
                           listing,
                           rf_labels_new(),
                           g_ptr_array_new(),
                           g_new(guint, listing->n_labels + 1),
                           g_new(guint, listing->n_states)};
  rf_fill_none(states->label_numbers, listing->n_labels);
  rf_fill_none(states->numbers, listing->n_states);
  RfSpace *space = rf_space_new(first, moves, &states->set, states->labels->all, states->ranged);
  space->starts = g_new0(gsize, (gsize)listing->n_states + 1);
  space->transitions = g_new(RfTransition, (gsize)listing->starts[listing->n_states] + 1);
  space->goals = g_new(guint8, listing->n_states);
  add_state(space, first->locations->term->proc->state, RF_NONE, RF_TAU);
  return space;
}

RfSpace *rf_listed_space_new(RfState *first, const RfExploreOptions *options) {
  RfSpace *space = space_new(first, options->moves);
  RfWords successors = {0};
  while (space->n_expanded < space->counts.states && space->stopped == NULL) {
    if (!find_successors(space, space->n_expanded, options->budget.max_states, &successors))
      space->stopped = rf_too_many_states(options->budget.max_states);
    else
      add_expanded(space, &successors, options->barb);
    if (space->stopped == NULL && space->n_expanded % STATES_A_CHECK == 0 &&
        space->n_expanded < space->counts.states)
      space->stopped = check_budget(space, options);
  }
  g_free(successors.at);
  space->bytes = bytes_used(space);
  return space;
}
