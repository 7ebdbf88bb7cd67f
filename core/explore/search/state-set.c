/* The explorer as a set of states: between its packed graphs and the simulator's states. */
#include "core/base/error.h"
#include "core/explore/graphs/labelling.h"
#include "core/explore/search/explorer.h"

/* An error's message names only the last moves of a longer run. */
enum { TRACED_STEPS = 200 };

typedef struct {
  RfSpace *space;
  RfState *state;
  const RfLabelInfo *label;
  guint target;
  RfMove *moves;
  RfStep *found;
} StepSearch;

static RfExplorer *explorer_of(const RfSpace *space) {
  return (RfExplorer *)space->states;
}

/* With @target not RF_NONE, only says whether it is that one, which needs no kept numbers. */
static guint locate(RfSpace *space, const RfState *state, guint target) {
  RfExplorer *explorer = explorer_of(space);
  RfWords words = {0};
  guint shard = 0;
  g_mutex_lock(&explorer->lock);
  const guint64 key = rf_explorer_key_of(explorer, state, &words, &shard, NULL);
  g_mutex_unlock(&explorer->lock);
  rf_labelling_leave_thread();
  guint found = RF_NONE;
  if (key != 0 && target == RF_NONE) {
    found = rf_shard_find(&explorer->shards[shard], key, words.at);
  } else if (key != 0) {
    const guint64 stored = explorer->keys.at[target];
    if (rf_key_equal(key, words.at, stored, explorer->shards[rf_long_key_shard(stored)].words.at))
      found = target;
  }
  g_free(words.at);
  return found;
}

static guint find(RfSpace *space, const RfState *state) {
  return locate(space, state, RF_NONE);
}

static void try_moves(StepSearch *search, const RfMove *moves, guint n_moves) {
  g_autoptr(RfStep) step = rf_step_new(search->state, moves, n_moves, NULL);
  if (step != NULL && locate(search->space, step->after, search->target) != RF_NONE)
    search->found = g_steal_pointer(&step);
}

/* Tries every location for each action of the label, from the one at @index on. */
static void try_actions(StepSearch *search, guint index) {
  if (index == search->label->n_actions) {
    try_moves(search, search->moves, index);
    return;
  }
  const RfState *state = search->state;
  const RfAction *action = &search->label->actions[index];
  for (RfPort port = {0, 0}; port.location < state->n_locations; port.location++) {
    for (port.offer = 0;
         port.offer < state->locations[port.location].sum->n_offers && search->found == NULL;
         port.offer++) {
      const RfProc *prefix = rf_state_offer(state, port)->prefix;
      if (prefix->symbol == action->symbol && (prefix->kind == RF_PROC_OUTPUT) == action->output &&
          rf_state_port_is_public(state, port) &&
          rf_move_for_port(state, port, action->value, &search->moves[index], NULL) &&
          search->moves[index].value == action->value)
        try_actions(search, index + 1);
    }
  }
}

static void try_hidden_actions(StepSearch *search) {
  g_autoptr(GArray) actions = rf_state_actions(search->state, NULL);
  for (guint i = 0; actions != NULL && i < actions->len && search->found == NULL; i++)
    if (rf_move_symbol(search->state, &g_array_index(actions, RfMove, i))->hidden)
      try_moves(search, &g_array_index(actions, RfMove, i), 1);
}

static RfStep *realise(RfSpace *space, RfState *state, guint label, guint target) {
  g_autofree RfMove *moves = g_new0(RfMove, rf_space_label(space, label)->n_actions + 1);
  StepSearch search = {space, state, rf_space_label(space, label), target, moves, NULL};
  for (guint i = 0; i < state->n_reactions && label == RF_TAU && search.found == NULL; i++)
    try_moves(&search, &state->reactions[i], 1);
  if (label != RF_TAU)
    try_actions(&search, 0);
  else if (search.found == NULL && state->model->hides)
    try_hidden_actions(&search);
  return search.found;
}

void rf_explorer_trace_error(RfExplorer *explorer, guint failed, GError **error) {
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(RfState) state = rf_space_replay(explorer->space, failed, names, NULL);
  if (state == NULL)
    return;
  GArray *actions = explorer->space->moves != RF_MOVES_REACTIONS || state->model->hides
                        ? rf_state_actions(state, NULL)
                        : NULL;
  g_autoptr(GArray) moves =
      g_array_prepend_vals(actions != NULL ? actions : g_array_new(FALSE, FALSE, sizeof(RfMove)),
                           state->reactions, state->n_reactions);
  for (guint i = 0; i < moves->len; i++) {
    g_autoptr(GError) failure = NULL;
    g_autoptr(RfStep) step = rf_step_new(state, &g_array_index(moves, RfMove, i), 1, &failure);
    if (step == NULL && g_str_equal(failure->message, (*error)->message)) {
      /* A skeleton stands for every place that has its text, but the simulator knows which it is.
       */
      if (explorer->controls->lifts) {
        g_error_free(*error);
        *error = g_steal_pointer(&failure);
      }
      g_ptr_array_add(names, rf_move_name(state, &g_array_index(moves, RfMove, i)));
      break;
    }
  }
  if (names->len > TRACED_STEPS) {
    g_ptr_array_remove_range(names, 0, names->len - TRACED_STEPS);
    g_ptr_array_insert(names, 0, g_strdup("…"));
  }
  g_ptr_array_add(names, NULL);
  g_autofree char *joined = g_strjoinv(" ", (GStrv)names->pdata);
  rf_error_set_moves(*error, *joined != '\0' ? joined : NULL);
}

static gboolean has_barb(RfSpace *space, guint state, const GArray *codes) {
  RfExplorer *explorer = explorer_of(space);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&explorer->lock);
  RfUnpackedState unpacked;
  rf_explorer_unpack(explorer, &explorer->worker, state, &unpacked);
  return rf_graph_has_barb(&unpacked.graph, codes);
}

static void offers(RfSpace *space, guint state, GArray *out) {
  RfExplorer *explorer = explorer_of(space);
  RfUnpackedState unpacked;
  g_mutex_lock(&explorer->lock);
  rf_explorer_unpack(explorer, &explorer->worker, state, &unpacked);
  const RfGraph graph = unpacked.graph;
  for (guint p = 0; p < graph.n_locations; p++) {
    const guint start = out->len;
    for (const RfControlPort *port = graph.controls[p]->ports;
         port < graph.controls[p]->ports + graph.controls[p]->n_ports; port++)
      if (rf_port_is_visible(port))
        g_array_append_vals(out, &(guint){rf_port_code(port)}, 1);
    const guint count = out->len - start;
    if (count > 0) {
      rf_sort_numbers(&g_array_index(out, guint, start), count);
      g_array_insert_val(out, start, count);
    }
  }
  g_mutex_unlock(&explorer->lock);
}

static void explorer_free(RfStateSet *set) {
  RfExplorer *explorer = (RfExplorer *)set;
  for (guint s = 0; s < RF_N_SHARDS; s++)
    rf_shard_clear(&explorer->shards[s]);
  rf_worker_clear(&explorer->worker);
  rf_topologies_free(explorer->topologies);
  explorer->engine->free_controls(explorer->controls);
  g_mutex_clear(&explorer->lock);
  g_free(explorer->keys.at);
  g_free(explorer);
}

const RfStateSetClass RF_EXPLORER_CLASS = {find, realise, has_barb, offers, NULL, explorer_free};
