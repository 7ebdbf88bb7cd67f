#include "ui/diagram/picture/stages.h"

#include "core/base/error.h"

gboolean rf_picture_can_show(const RfState *state, GError **error) {
  return (state->n_locations <= RF_LIMIT_DRAWN_LOCATIONS &&
          state->n_edges <= RF_LIMIT_DRAWN_EDGES) ||
         rf_refuse(error, rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE,
                                       _("a picture is limited to %d locations and %d edges, but "
                                         "this graph has %u and %u"),
                                       RF_LIMIT_DRAWN_LOCATIONS, RF_LIMIT_DRAWN_EDGES,
                                       state->n_locations, state->n_edges));
}

static RfPicture *picture_finish(RfPicture *picture) {
  for (guint i = 0; i < picture->spots->len; i++)
    g_array_index(picture->spots, RfSpot, i).centre = picture->boxes[i].centre;
  rf_picture_route(picture);
  rf_picture_annotate(picture);
  return picture;
}

RfPicture *rf_picture_new(RfSubject subject, RfPictureOptions options, const GArray *spots,
                          RfLayoutEngine engine, GCancellable *cancellable, GError **trouble) {
  GArray *fresh = rf_spots_new(subject.state->n_locations);
  for (guint i = 0; spots != NULL && i < spots->len; i++)
    g_array_index(fresh, RfSpot, i).fold = g_array_index(spots, RfSpot, i).fold;
  RfPicture *picture = rf_picture_begin(subject, options, fresh);
  rf_picture_place_afresh(picture, rf_picture_foresee(picture), engine, cancellable, trouble);
  return picture_finish(picture);
}

RfPicture *rf_picture_new_after(const RfPicture *before, RfStep *step, GCancellable *cancellable) {
  g_autoptr(GArray) families = rf_families_after(before->families, step);
  GArray *spots = rf_spots_new(step->after->n_locations);
  for (guint i = 0; i < spots->len; i++) {
    RfSpot *spot = &g_array_index(spots, RfSpot, i);
    *spot = g_array_index(before->spots, RfSpot, step->residual[i]);
    spot->pinned &= spot->fold != 0 || rf_step_count_residuals(step, step->residual[i]) == 1;
  }
  RfPicture *picture =
      rf_picture_begin((RfSubject){step->after, step, families}, before->options, spots);
  rf_picture_place_children(picture, before, cancellable);
  return picture_finish(picture);
}

RfPicture *rf_picture_new_at(RfSubject subject, RfPictureOptions options, const GArray *spots) {
  RfPicture *picture = rf_picture_begin(subject, options, g_array_copy((GArray *)spots));
  rf_picture_make_way(picture, RF_NONE);
  return picture_finish(picture);
}

RfPicture *rf_picture_new_extended(RfSubject subject, RfPictureOptions options, const GArray *spots,
                                   const GArray *unplaced) {
  RfPicture *picture = rf_picture_begin(subject, options, g_array_copy((GArray *)spots));
  rf_picture_place_added(picture, unplaced);
  return picture_finish(picture);
}

RfPicture *rf_picture_new_near(RfSubject subject, RfPictureOptions options, const GArray *spots,
                               double inertia, GCancellable *cancellable) {
  RfPicture *picture = rf_picture_begin(subject, options, g_array_copy((GArray *)spots));
  rf_picture_place_again(picture, inertia, cancellable);
  return picture_finish(picture);
}

GPtrArray *rf_pictures_new_squeezed(const RfSubject *subjects, const GArray *const *spots,
                                    guint count, RfPictureOptions options) {
  GPtrArray *pictures = g_ptr_array_new_with_free_func((GDestroyNotify)rf_picture_unref);
  gboolean are_alike = TRUE;
  for (guint i = 0; i < count; i++) {
    RfPicture *picture = rf_picture_begin(subjects[i], options, g_array_copy((GArray *)spots[i]));
    are_alike &= spots[i]->len == spots[0]->len && !rf_picture_is_framed(picture);
    g_ptr_array_add(pictures, picture);
  }
  for (guint i = 0; i < (are_alike ? 1 : count); i++)
    rf_pictures_squeeze((RfPicture *const *)pictures->pdata + i, are_alike ? count : 1);
  for (guint i = 0; i < count; i++)
    picture_finish(pictures->pdata[i]);
  return pictures;
}

RfPicture *rf_picture_new_folded(const RfPicture *picture, guint node, gboolean folded,
                                 GCancellable *cancellable) {
  const RfFraming *framing = picture->framing;
  GArray *spots = g_array_copy(picture->spots);
  guint fold = 1;
  for (guint i = 0; i < spots->len; i++)
    fold = MAX(fold, g_array_index(spots, RfSpot, i).fold + 1);
  /* To unfold it, each card gets a number of its own, which tells the layout to place it anew. */
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++)
    g_array_index(spots, RfSpot, framing->locations[i]) =
        (RfSpot){picture->boxes[node].centre, FALSE, folded ? fold : fold + i};
  RfPicture *next = rf_picture_begin(rf_picture_subject(picture), picture->options, spots);
  rf_picture_place_again(next, 1, cancellable);
  return picture_finish(next);
}

/* A copy that shares the typesetting, as it is made for every motion of the pointer. */
static RfPicture *picture_copy(const RfPicture *original) {
  const RfFraming *framing = original->framing;
  const gsize n_nodes = rf_framing_count_nodes(framing);
  RfPicture *picture = g_atomic_rc_box_new(RfPicture);
  *picture = *original;
  rf_state_ref(picture->state);
  if (picture->step != NULL)
    rf_step_ref(picture->step);
  g_array_ref(picture->families);
  rf_looks_ref(picture->looks);
  rf_framing_ref(picture->framing);
  g_ptr_array_ref(picture->texts);
  g_hash_table_ref(picture->ambiguous);
  picture->spots = g_array_copy(original->spots);
  picture->cards = g_memdup2(original->cards, n_nodes * sizeof(RfCard));
  picture->boxes = g_memdup2(original->boxes, n_nodes * sizeof(RfBox));
  picture->headings = g_memdup2(original->headings, framing->n_frames * sizeof(RfHeading));
  picture->links = g_memdup2(original->links, framing->n_lines * sizeof(RfLink));
  picture->ghosts = g_array_copy(original->ghosts);
  picture->pointers = g_array_copy(original->pointers);
  picture->notes = g_array_copy(original->notes);
  return picture;
}

RfPicture *rf_picture_new_dragged(const RfPicture *picture, guint node, RfPoint centre,
                                  gboolean dropped) {
  const RfFraming *framing = picture->framing;
  RfPicture *moved = picture_copy(picture);
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++) {
    RfBox *box = &moved->boxes[framing->locations[i]];
    box->centre = rf_point_add(centre, rf_point_sub(box->centre, picture->boxes[node].centre));
    g_array_index(moved->spots, RfSpot, framing->locations[i]).pinned = TRUE;
  }
  if (dropped)
    rf_picture_make_way(moved, node);
  else
    rf_picture_wrap_frames(moved);
  return picture_finish(moved);
}
