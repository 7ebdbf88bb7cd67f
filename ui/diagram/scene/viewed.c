/* What a pose shows of an algorithm, beyond its cards: the arrows of the view, the glow of the last
 * step, an author's notes, and the values that are watched. */
#include "ui/diagram/scene/pose.h"

/* An arrow of the view steps aside for that of a move. */
#define POINTER_ASIDE 8.0
#define WATCHED_SIZE 14.0
#define LEAST_WATCHED_WIDTH 200.0

/* Its pointers are sorted by their ends, which are their first member. */
static const RfPointer *find_pointer(const RfPicture *picture, RfEdge ends) {
  guint at = 0;
  return g_array_binary_search(picture->pointers, &ends, rf_edge_compare, &at)
             ? &g_array_index(picture->pointers, RfPointer, at)
             : NULL;
}

static RfCurve curve_of(const RfPicture *picture, const RfPointer *pointer) {
  RfCurve curve = pointer->curve;
  if (pointer->line == RF_NONE || !rf_link_is_live(&picture->links[pointer->line]))
    return curve;
  const RfPoint aside = rf_normal(rf_direction(curve.from, curve.to));
  return (RfCurve){rf_point_along(curve.from, aside, POINTER_ASIDE),
                   rf_point_along(curve.control, aside, 2.5 * POINTER_ASIDE),
                   rf_point_along(curve.to, aside, POINTER_ASIDE)};
}

static void add_pointer(const RfPose *pose, const RfPicture *picture, RfEdge ends, RfCurve curve,
                        RfAttention attention, double opacity) {
  const RfPen pen = rf_pose_pen(pose, attention, opacity);
  if (opacity <= 0 || !rf_pose_shows(pose, rf_curve_bounds(curve)))
    return;
  rf_scene_begin_group(pen.scene, picture == pose->picture ? "arrow" : "former-arrow",
                       picture->state->locations[ends.a].name,
                       picture->state->locations[ends.b].name);
  rf_mark_pointer(&pen, curve);
}

/* An old one fades as the cards change, and a new one then grows from its tail. */
void rf_pose_add_pointers(const RfPose *pose) {
  const RfPicture *earlier = pose->earlier;
  const guint n_earlier = earlier != NULL ? earlier->pointers->len : 0;
  g_autofree gboolean *stays = g_new0(gboolean, n_earlier + 1);
  for (guint i = 0; i < pose->picture->pointers->len; i++) {
    const RfPointer *pointer = &g_array_index(pose->picture->pointers, RfPointer, i);
    const RfEdge ends = pointer->ends;
    const RfPointer *old =
        earlier != NULL
            ? find_pointer(earlier, (RfEdge){pose->sources[ends.a], pose->sources[ends.b]})
            : NULL;
    const double grown = earlier == NULL || old != NULL ? 1
                         : pose->stepping               ? pose->fan
                                                        : pose->split;
    RfCurve curve = curve_of(pose->picture, pointer);
    if (old != NULL) {
      stays[old - &g_array_index(earlier->pointers, RfPointer, 0)] = TRUE;
      curve = rf_curve_mix(curve_of(earlier, old), curve, pose->split);
    }
    add_pointer(pose, pose->picture, ends, grown < 1 ? rf_curve_part(curve, 0, grown) : curve,
                MIN(pose->attention[ends.a], pose->attention[ends.b]), fmin(1, 4 * grown));
  }
  for (guint i = 0; i < n_earlier; i++) {
    const RfPointer *old = &g_array_index(earlier->pointers, RfPointer, i);
    if (!stays[i])
      add_pointer(pose, earlier, old->ends, curve_of(earlier, old), RF_ASIDE,
                  rf_pose_leaving(pose));
  }
}

static void add_glow_of(const RfPose *pose, const RfPen *pen, const RfMove *move) {
  const RfPicture *picture = pose->picture;
  const RfFraming *framing = picture->framing;
  const guint actor = rf_framing_shown_as(framing, rf_move_actor(move));
  if (!rf_picture_has_card(picture, actor))
    return;
  RF_EACH_RECEIVER (port, move) {
    const guint other = rf_framing_shown_as(framing, port->location);
    if (other == actor || !rf_picture_has_card(picture, other))
      continue;
    rf_scene_begin_group(pen->scene, "fired", framing->nodes[actor].name,
                         framing->nodes[other].name);
    rf_mark_fired(pen, rf_curve_mix(rf_curve_between(pose->boxes[actor], pose->boxes[other], 0),
                                    rf_picture_path(picture, actor, other), pose->split));
  }
  rf_scene_begin_group(pen->scene, "fired", framing->nodes[actor].name, NULL);
  rf_mark_actor(pen, pose->boxes[actor], picture->cards[actor].is_disc);
}

void rf_pose_add_glow(const RfPose *pose) {
  const RfPen pen = rf_pose_pen(pose, RF_ASIDE, pose->traces);
  for (guint i = 0; pose->picture->is_quiet && pose->traces > 0 && i < pose->picture->step->n_moves;
       i++)
    add_glow_of(pose, &pen, &pose->picture->step->moves[i]);
}

static void add_note(const RfPose *pose, guint index) {
  const RfNote *note = &g_array_index(pose->picture->notes, RfNote, index);
  const RfNote *old = pose->earlier != NULL && index < pose->earlier->notes->len
                          ? &g_array_index(pose->earlier->notes, RfNote, index)
                          : NULL;
  const gboolean stood = old != NULL && old->location == pose->sources[note->location];
  RfPen pen = pose->pen;
  pen.opacity = stood ? 1 : pose->split;
  rf_scene_begin_group(pen.scene, note->is_problem ? "problem" : "note",
                       pose->picture->state->locations[note->location].name, NULL);
  rf_mark_note(&pen, pose->picture, note,
               stood ? rf_box_mix(old->box, note->box, pose->split) : note->box,
               pose->boxes[note->location]);
}

static void add_watched(const RfPose *pose) {
  const RfBox bounds = rf_picture_bounds(pose->picture, pose->view->traces);
  const RfPoint corner = rf_box_corner(bounds);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
  rf_text_wrap(pose->picture->watched, fmax(bounds.width, LEAST_WATCHED_WIDTH) / WATCHED_SIZE,
               lines);
  rf_scene_begin_group(pose->pen.scene, "watch", NULL, NULL);
  for (guint i = 0; i < lines->len; i++)
    rf_mark_text(&pose->pen, "text", lines->pdata[i],
                 (RfPoint){corner.x, corner.y - 4 - (lines->len - i) * rf_line_pitch(WATCHED_SIZE)},
                 0, WATCHED_SIZE, pose->pen.scene->palette.ink);
}

void rf_pose_add_remarks(const RfPose *pose) {
  for (guint i = 0; i < pose->picture->notes->len; i++)
    add_note(pose, i);
  if (pose->view->watches && pose->picture->watched != NULL)
    add_watched(pose);
}
