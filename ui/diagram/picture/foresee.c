/* Where nothing splits, the cards of a network should keep their places through a whole run, though
 * their terms and messages grow. So a short random run is tried first, to see how large they get.
 */
#include "ui/diagram/picture/stages.h"

enum {
  STEPS_A_LOCATION = 4,
  MOST_PARTS = 60000, /* locations, edges and reactions, over all its steps */
  MOST_LETTERED_PARTS = 6000,
  MOST_SAMPLES = 12,
};

static void take_sample(const RfPicture *first, RfState *state, RfForesight *foresight) {
  RfPictureOptions options = first->options;
  options.edges = RF_EDGES_ALL;
  g_autoptr(RfPicture) sample = rf_picture_begin((RfSubject){state, NULL, first->families}, options,
                                                 rf_spots_new(state->n_locations));
  for (guint i = 0; i < state->n_locations; i++)
    foresight->card = rf_box_union(foresight->card, sample->boxes[i]);
  for (guint line = 0; line < sample->framing->n_lines; line++) {
    const RfPoint room = rf_picture_room_for_messages(sample, &sample->links[line]);
    foresight->labels =
        (RfPoint){fmax(foresight->labels.x, room.x), fmax(foresight->labels.y, room.y)};
  }
}

RfForesight rf_picture_foresee(const RfPicture *picture) {
  RfForesight foresight = {0};
  g_autoptr(RfState) state = rf_state_ref(picture->state);
  if (picture->looks->colouring == RF_COLOURING_FAMILY || picture->options.compact ||
      picture->options.width > 0 || rf_model_may_split(state->model))
    return foresight;
  const guint n_parts = state->n_locations + state->n_edges + state->n_reactions;
  const guint n_steps = MIN(STEPS_A_LOCATION * state->n_locations, MOST_PARTS / n_parts);
  const guint n_samples = CLAMP(MOST_LETTERED_PARTS / n_parts, 1, MOST_SAMPLES);
  g_autoptr(GRand) random = g_rand_new_with_seed(0);
  for (guint i = 1; i <= n_steps && state->n_reactions > 0; i++) {
    g_autoptr(RfStep) step = rf_step_new(
        state, &state->reactions[g_rand_int_range(random, 0, (gint32)state->n_reactions)], 1, NULL);
    if (step == NULL)
      break;
    rf_state_unref(state);
    state = rf_state_ref(step->after);
    if (i * n_samples / n_steps != (i - 1) * n_samples / n_steps || state->n_reactions == 0)
      take_sample(picture, state, &foresight);
  }
  return foresight;
}
