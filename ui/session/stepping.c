/* The intents that fire moves and walk the history. */
#include "ui/session/intents.h"

/* Tells by which step the job has come where it is. FALSE if it has not moved. */
static gboolean has_moved(RfJob *job) {
  const guint from = job->old->history->current;
  const guint to = job->exploration->history->current;
  job->change = rf_exploration_now(job->exploration)->parent == from ? RF_CHANGE_FORWARD
                : rf_exploration_now(job->old)->parent == to         ? RF_CHANGE_BACK
                                                                     : RF_CHANGE_JUMP;
  return to != from;
}

static gboolean fire_moves(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                           GError **error) {
  return rf_exploration_fire(job->exploration, &g_array_index(intent->moves, RfMove, 0),
                             intent->moves->len, error) &&
         has_moved(job);
}

static const RfIntentType FIRE_MOVES = {RF_NEEDS_SAME_STATE, .work = fire_moves};

static gboolean fire_first(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                           GError **error) {
  const RfState *state = rf_exploration_now(job->exploration)->state;
  return state->n_reactions > 0 &&
         rf_exploration_fire(job->exploration, state->reactions, 1, error) && has_moved(job);
}

static const RfIntentType FIRE_FIRST = {RF_NEEDS_EXPLORATION, .work = fire_first};

static void fire_move(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  g_autoptr(GArray) moves = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(RfMove)), 1);
  if (intent->move < rf_selection_count_moves(&next->selection) &&
      rf_selection_move(&next->selection, intent->move, &g_array_index(moves, RfMove, 0),
                        &effects->refusal))
    rf_session_queue(next, &(RfIntent){&FIRE_MOVES, .moves = moves});
}

const RfIntentType RF_FIRE_MOVE = {RF_NEEDS_EXPLORATION, fire_move};

static gint compare_moves(gconstpointer left, gconstpointer right) {
  const RfEdge a = rf_move_ends(left);
  const RfEdge b = rf_move_ends(right);
  return rf_edge_compare(&a, &b);
}

static void fire(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  const RfSelection *selection = &next->selection;
  if (rf_selection_count_picked(selection) > 0) {
    g_autoptr(GArray) moves = g_array_copy(selection->picks->set->moves);
    g_array_sort(moves, compare_moves);
    rf_session_queue(next, &(RfIntent){&FIRE_MOVES, .moves = moves});
  } else if (rf_session_is_busy(next) && !rf_selection_has_choice(selection)) {
    /* The key has overtaken the picture: it means the first move of the state to come. */
    rf_session_queue(next, &(RfIntent){&FIRE_FIRST});
  } else {
    fire_move(next, &(RfIntent){.move = selection->current}, effects);
  }
}

const RfIntentType RF_FIRE = {RF_NEEDS_NOTHING, fire};

static void choose_seed(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  rf_session_queue(next, &(RfIntent){&RF_FIRE_RANDOM, .seed = next->seed++});
}

static gboolean fire_random(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                            GError **error) {
  g_autoptr(GRand) random = g_rand_new_with_seed(intent->seed);
  return rf_exploration_fire_random(job->exploration, random, error) && has_moved(job);
}

const RfIntentType RF_FIRE_RANDOM = {RF_NEEDS_NOTHING, choose_seed, fire_random};

static gboolean run(RfJob *job, const RfIntent *intent, GCancellable *cancellable, GError **error) {
  RfHistory *history = job->exploration->history;
  guint shown = 0;
  rf_history_go(history, 0);
  for (guint i = 0; intent->steps[i] != NULL; i++) {
    if (!rf_exploration_fire_named(job->exploration, intent->steps[i], error))
      return FALSE;
    shown = i < intent->n_taken ? history->current : shown;
  }
  rf_history_go(history, shown);
  has_moved(job);
  return TRUE;
}

const RfIntentType RF_RUN = {RF_NEEDS_EXPLORATION, .work = run};

static gboolean go_to(RfJob *job, guint node) {
  if (node < job->exploration->history->nodes->len)
    rf_history_go(job->exploration->history, node);
  return has_moved(job);
}

static gboolean go(RfJob *job, const RfIntent *intent, GCancellable *cancellable, GError **error) {
  return go_to(job, intent->history_node);
}

const RfIntentType RF_GO = {RF_NEEDS_EXPLORATION, .work = go};

static gboolean back(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                     GError **error) {
  return go_to(job, rf_exploration_now(job->old)->parent);
}

const RfIntentType RF_BACK = {RF_NEEDS_EXPLORATION, .work = back};

static gboolean forward(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                        GError **error) {
  return go_to(job, rf_exploration_now(job->old)->forward);
}

const RfIntentType RF_FORWARD = {RF_NEEDS_EXPLORATION, .work = forward};

/* Where no reaction is left, the move is one with the environment, with the value that is shown. */
static void choose_way_on(RfSession *next, const RfIntent *intent, RfEffects *effects) {
  if (next->exploration != NULL && !rf_session_is_busy(next) &&
      rf_exploration_now(next->exploration)->forward == RF_NONE &&
      next->selection.state->n_reactions == 0)
    fire(next, intent, effects);
  else
    rf_session_queue(next, intent);
}

static gboolean onward(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                       GError **error) {
  return forward(job, intent, cancellable, error) || fire_first(job, intent, cancellable, error);
}

const RfIntentType RF_ONWARD = {RF_NEEDS_NOTHING, choose_way_on, onward};

static gboolean restart(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                        GError **error) {
  return go_to(job, 0);
}

const RfIntentType RF_RESTART = {RF_NEEDS_EXPLORATION, .work = restart};

static gboolean go_to_end(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                          GError **error) {
  const RfHistory *history = job->old->history;
  guint node = history->current;
  while (rf_history_node(history, node)->forward != RF_NONE)
    node = rf_history_node(history, node)->forward;
  return go_to(job, node);
}

const RfIntentType RF_GO_TO_END = {RF_NEEDS_EXPLORATION, .work = go_to_end};

static gboolean branch(RfJob *job, const RfIntent *intent, GCancellable *cancellable,
                       GError **error) {
  const RfHistory *history = job->old->history;
  for (guint node = history->current; node != 0; node = rf_history_node(history, node)->parent) {
    const RfHistoryNode *at = rf_history_node(history, node);
    const guint other = at->next_sibling != RF_NONE
                            ? at->next_sibling
                            : rf_history_node(history, at->parent)->first_child;
    if (other != node)
      return go_to(job, other);
  }
  return FALSE;
}

const RfIntentType RF_BRANCH = {RF_NEEDS_EXPLORATION, .work = branch};
