#include "ui/document/exploration.h"

#include "core/base/error.h"
#include "core/formats/dialect.h"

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

RfStory *rf_story_new(RfSource *source, RfSetup setup, GPtrArray *errors) {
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
  RfStory *story = g_atomic_rc_box_new0(RfStory);
  *story = (RfStory){g_steal_pointer(&model), setup, rf_history_new(first)};
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++) {
    story->spots[kind] = g_ptr_array_new_with_free_func(spots_unref);
    g_ptr_array_add(story->spots[kind], NULL);
  }
  return story;
}

static gpointer share_spots(gconstpointer spots, gpointer unused) {
  return spots != NULL ? g_array_ref((GArray *)spots) : NULL;
}

static RfPicture *share_picture(RfPicture *picture) {
  return picture != NULL ? rf_picture_ref(picture) : NULL;
}

RfStory *rf_story_copy(const RfStory *story) {
  RfStory *copy = g_atomic_rc_box_new0(RfStory);
  *copy =
      (RfStory){rf_model_ref(story->model), story->setup, rf_history_copy(story->history),
                .picture = share_picture(story->picture), .before = share_picture(story->before)};
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    copy->spots[kind] = g_ptr_array_copy(story->spots[kind], share_spots, NULL);
  return copy;
}

RfStory *rf_story_ref(RfStory *story) {
  return g_atomic_rc_box_acquire(story);
}

static void story_clear(gpointer data) {
  RfStory *story = data;
  g_clear_pointer(&story->picture, rf_picture_unref);
  g_clear_pointer(&story->before, rf_picture_unref);
  g_clear_error(&story->trouble);
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    g_ptr_array_unref(story->spots[kind]);
  rf_history_free(story->history);
  rf_model_unref(story->model);
}

void rf_story_unref(RfStory *story) {
  g_atomic_rc_box_release_full(story, story_clear);
}

const char *rf_story_process_name(const RfStory *story) {
  return story->setup.process != NULL ? story->setup.process
                                      : rf_model_main(story->model)->name.text;
}

guint rf_story_add(RfStory *story, guint parent, RfStep *step) {
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    g_ptr_array_add(story->spots[kind], NULL);
  return rf_history_add(story->history, parent, step);
}

gboolean rf_story_fire(RfStory *story, const RfMove *moves, guint n_moves, GError **error) {
  RfHistory *history = story->history;
  RfState *state = rf_story_now(story)->state;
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
    node = rf_story_add(story, history->current, step);
  }
  rf_history_go(history, node);
  return TRUE;
}

gboolean rf_story_fire_named(RfStory *story, const char *names, GError **error) {
  GError *failure = NULL;
  g_autoptr(GArray) moves = rf_moves_parse(rf_story_now(story)->state, names, &failure);
  if (moves != NULL)
    return rf_story_fire(story, &g_array_index(moves, RfMove, 0), moves->len, error);
  rf_history_blame(story->history, story->history->current, NULL, failure);
  return rf_refuse(error, failure);
}

gboolean rf_story_fire_random(RfStory *story, GRand *random, GError **error) {
  const RfState *state = rf_story_now(story)->state;
  return state->n_reactions == 0 ||
         rf_story_fire(story,
                       &state->reactions[g_rand_int_range(random, 0, (gint32)state->n_reactions)],
                       1, error);
}

void rf_story_set_spots(RfStory *story, RfLayoutKind kind, guint node, GArray *spots) {
  gpointer old = story->spots[kind]->pdata[node];
  story->spots[kind]->pdata[node] = share_spots(spots, NULL);
  spots_unref(old);
}

void rf_story_forget_spots(RfStory *story) {
  for (RfLayoutKind kind = 0; kind < RF_N_LAYOUTS; kind++)
    for (guint node = 0; node < story->history->nodes->len; node++)
      rf_story_set_spots(story, kind, node, NULL);
}
