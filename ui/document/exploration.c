#include "ui/document/exploration.h"

#include "core/base/error.h"
#include "core/formats/dialects.h"

static void spots_unref(gpointer spots) {
  if (spots != NULL)
    g_array_unref(spots);
}

static RfState *first_state(RfModel *model, RfSetup setup, GError **error) {
  RfSemantics semantics = model->semantics;
  if (setup.semantics != NULL && !rf_semantics_from_name(setup.semantics, &semantics))
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                       _("the semantics is “vccts” or “ccts”, not “%s”"),
                                       setup.semantics));
  const RfTerm *term = rf_term_for_model(model, error);
  return term != NULL ? rf_state_new(model, term, semantics, error) : NULL;
}

RfExploration *rf_exploration_new(RfSource *source, RfSetup setup, GPtrArray *errors) {
  const char *const processes[] = {setup.process, NULL};
  g_autoptr(RfModel) model = rf_model_load(source, processes, errors);
  if (model == NULL)
    return NULL;
  GError *error = NULL;
  g_autoptr(RfState) first = first_state(model, setup, &error);
  if (first == NULL) {
    g_ptr_array_add(errors, error);
    return NULL;
  }
  RfExploration *exploration = g_atomic_rc_box_new0(RfExploration);
  *exploration = (RfExploration){g_steal_pointer(&model), setup, rf_history_new(first)};
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++) {
    exploration->spots[kind] = g_ptr_array_new_with_free_func(spots_unref);
    g_ptr_array_add(exploration->spots[kind], NULL);
  }
  return exploration;
}

static gpointer share_spots(gconstpointer spots, gpointer unused) {
  return spots != NULL ? g_array_ref((GArray *)spots) : NULL;
}

static RfPicture *share_picture(RfPicture *picture) {
  return picture != NULL ? rf_picture_ref(picture) : NULL;
}

RfExploration *rf_exploration_copy(const RfExploration *exploration) {
  RfExploration *copy = g_atomic_rc_box_new0(RfExploration);
  *copy = (RfExploration){
      rf_model_ref(exploration->model), exploration->setup, rf_history_copy(exploration->history),
      .picture = share_picture(exploration->picture), .before = share_picture(exploration->before)};
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    copy->spots[kind] = g_ptr_array_copy(exploration->spots[kind], share_spots, NULL);
  return copy;
}

RfExploration *rf_exploration_ref(RfExploration *exploration) {
  return g_atomic_rc_box_acquire(exploration);
}

static void exploration_clear(gpointer data) {
  RfExploration *exploration = data;
  g_clear_pointer(&exploration->picture, rf_picture_unref);
  g_clear_pointer(&exploration->before, rf_picture_unref);
  g_clear_error(&exploration->trouble);
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    g_ptr_array_unref(exploration->spots[kind]);
  rf_history_free(exploration->history);
  rf_model_unref(exploration->model);
}

void rf_exploration_unref(RfExploration *exploration) {
  g_atomic_rc_box_release_full(exploration, exploration_clear);
}

const char *rf_exploration_process_name(const RfExploration *exploration) {
  return exploration->setup.process != NULL ? exploration->setup.process
                                            : rf_model_main(exploration->model)->name.text;
}

guint rf_exploration_add(RfExploration *exploration, guint parent, RfStep *step) {
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    g_ptr_array_add(exploration->spots[kind], NULL);
  return rf_history_add(exploration->history, parent, step);
}

gboolean rf_exploration_fire(RfExploration *exploration, const RfMove *moves, guint n_moves,
                             GError **error) {
  RfHistory *history = exploration->history;
  RfState *state = rf_exploration_now(exploration)->state;
  guint node = rf_history_find(history, history->current, moves, n_moves);
  if (node == RF_NONE) {
    GError *failure = NULL;
    g_autoptr(RfStep) step = rf_step_new(state, moves, n_moves, &failure);
    if (step == NULL) {
      g_autofree char *name = rf_moves_name(state, moves, n_moves);
      rf_history_blame(history, history->current,
                       rf_error_details(failure)->place.file != NULL ? name : NULL, failure);
      return rf_refuse(error, failure);
    }
    node = rf_exploration_add(exploration, history->current, step);
  }
  rf_history_go(history, node);
  return TRUE;
}

gboolean rf_exploration_fire_named(RfExploration *exploration, const char *names, GError **error) {
  GError *failure = NULL;
  g_autoptr(GArray) moves = rf_moves_parse(rf_exploration_now(exploration)->state, names, &failure);
  if (moves != NULL)
    return rf_exploration_fire(exploration, &g_array_index(moves, RfMove, 0), moves->len, error);
  rf_history_blame(exploration->history, exploration->history->current, NULL, failure);
  return rf_refuse(error, failure);
}

gboolean rf_exploration_fire_random(RfExploration *exploration, GRand *random, GError **error) {
  const RfState *state = rf_exploration_now(exploration)->state;
  return state->n_reactions == 0 ||
         rf_exploration_fire(
             exploration,
             &state->reactions[g_rand_int_range(random, 0, (gint32)state->n_reactions)], 1, error);
}

void rf_exploration_set_spots(RfExploration *exploration, RfLayoutKind kind, guint node,
                              GArray *spots) {
  gpointer old = exploration->spots[kind]->pdata[node];
  exploration->spots[kind]->pdata[node] = share_spots(spots, NULL);
  spots_unref(old);
}

void rf_exploration_forget_spots(RfExploration *exploration) {
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    for (guint node = 0; node < exploration->history->nodes->len; node++)
      rf_exploration_set_spots(exploration, kind, node, NULL);
}
