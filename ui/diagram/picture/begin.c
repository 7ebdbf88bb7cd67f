/* A picture's life: it begins with its looks, its frames and its text, before anything has a place.
 */
#include "ui/diagram/picture/stages.h"

GArray *rf_spots_new(guint n_locations) {
  return g_array_set_size(g_array_new(FALSE, TRUE, sizeof(RfSpot)), n_locations);
}

/* NULL if nothing is folded. */
static guint *folds_of(const GArray *spots) {
  guint *folds = NULL;
  for (guint i = 0; i < spots->len; i++) {
    if (g_array_index(spots, RfSpot, i).fold == 0)
      continue;
    folds = folds != NULL ? folds : g_new0(guint, spots->len);
    folds[i] = g_array_index(spots, RfSpot, i).fold;
  }
  return folds;
}

static gboolean is_quiet(const RfStep *step, const RfStyling *styling) {
  return step != NULL && !rf_step_splits(step) && !rf_styling_get(styling).all_traces;
}

/* A disc that can broadcast has a ring, in place of an arrow to each hearer. */
static RfFraming *frame(RfSubject subject, RfPictureOptions options, const RfLooks *looks) {
  const RfState *state = subject.state;
  g_autofree gboolean *hidden = g_new0(gboolean, state->n_locations);
  g_autofree gboolean *muted = g_new0(gboolean, state->n_reactions + 1);
  for (guint p = 0; p < state->n_locations; p++)
    hidden[p] = looks->of[p].hidden;
  for (guint i = 0; i < state->n_reactions; i++)
    muted[i] = rf_styling_get(options.styling).no_moves ||
               (rf_move_is_broadcast(&state->reactions[i]) &&
                looks->of[rf_move_actor(&state->reactions[i])].disc);
  subject.hidden = hidden;
  subject.muted = muted;
  subject.step = is_quiet(subject.step, options.styling) ? NULL : subject.step;
  return rf_framing_new(&subject, options.edges, options.lambda_frames);
}

RfFraming *rf_picture_frame(RfSubject subject, RfPictureOptions options) {
  g_autoptr(RfLooks) looks = rf_looks_new(subject.state, options.styling);
  return frame(subject, options, looks);
}

RfPicture *rf_picture_begin(RfSubject subject, RfPictureOptions options, GArray *spots) {
  g_autofree guint *folds = folds_of(spots);
  subject.folds = folds;
  RfLooks *looks = rf_looks_new(subject.state, options.styling);
  RfFraming *framing = frame(subject, options, looks);
  RfPicture *picture = g_atomic_rc_box_new(RfPicture);
  *picture = (RfPicture){
      .state = rf_state_ref(subject.state),
      .step = subject.step != NULL ? rf_step_ref(subject.step) : NULL,
      .families = g_array_ref((GArray *)subject.families),
      .looks = looks,
      .is_quiet = is_quiet(subject.step, options.styling),
      .framing = framing,
      .options = options,
      .sizes = options.width > 0 ? &RF_PRINT_TYPE : &RF_SCREEN_TYPE,
      .texts = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref),
      .ambiguous = rf_ambiguous_symbols(subject.state),
      .spots = spots,
      .cards = g_new0(RfCard, rf_framing_count_nodes(framing)),
      .boxes = g_new0(RfBox, rf_framing_count_nodes(framing)),
      .headings = g_new0(RfHeading, framing->n_frames),
      .links = g_new0(RfLink, framing->n_lines),
      .ghosts = g_array_new(FALSE, FALSE, sizeof(RfGhost)),
      .pointers = g_array_new(FALSE, FALSE, sizeof(RfPointer)),
      .notes = g_array_new(FALSE, FALSE, sizeof(RfNote)),
  };
  rf_picture_letter(picture);
  for (guint i = 0; i < spots->len; i++)
    picture->boxes[i].centre = g_array_index(spots, RfSpot, i).centre;
  return picture;
}

RfPicture *rf_picture_ref(RfPicture *picture) {
  return g_atomic_rc_box_acquire(picture);
}

static void picture_clear(gpointer data) {
  RfPicture *picture = data;
  g_free(picture->cards);
  g_free(picture->boxes);
  g_free(picture->headings);
  g_free(picture->links);
  g_array_unref(picture->spots);
  g_array_unref(picture->ghosts);
  g_array_unref(picture->pointers);
  g_array_unref(picture->notes);
  rf_looks_unref(picture->looks);
  g_array_unref(picture->families);
  g_ptr_array_unref(picture->texts);
  g_hash_table_unref(picture->ambiguous);
  rf_framing_unref(picture->framing);
  g_clear_pointer(&picture->step, rf_step_unref);
  rf_state_unref(picture->state);
}

void rf_picture_unref(RfPicture *picture) {
  g_atomic_rc_box_release_full(picture, picture_clear);
}
