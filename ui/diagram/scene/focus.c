/* What a pose shows of the user's pointing and choosing, and the messages on their way. */
#include "ui/diagram/scene/pose.h"

#define ENVIRONMENT_DISTANCE 64.0

/* Each of these lines is bent round the cards anew, in every frame. */
enum { MOST_OVERLAID = 80, TOKEN_CHARS = 24 };

static RfCurve path_of(const RfPose *pose, guint from, guint to) {
  const RfFraming *framing = pose->picture->framing;
  return rf_picture_path(pose->picture, rf_framing_shown_as(framing, from),
                         rf_framing_shown_as(framing, to));
}

static gboolean are_shown_apart(const RfPose *pose, guint a, guint b) {
  const RfFraming *framing = pose->picture->framing;
  return !framing->hidden[a] && !framing->hidden[b] &&
         rf_framing_shown_as(framing, a) != rf_framing_shown_as(framing, b);
}

static void add_own_edges(const RfPose *pose, guint location) {
  const RfState *state = pose->picture->state;
  guint count = 0;
  for (const RfEdge *edge = state->edges;
       edge < state->edges + state->n_edges && count < RF_LIMIT_FANNED_EDGES; edge++) {
    const guint other = edge->a + edge->b - location;
    if ((edge->a != location && edge->b != location) || !are_shown_apart(pose, location, other))
      continue;
    const RfCurve curve = count++ < MOST_OVERLAID
                              ? path_of(pose, location, other)
                              : rf_curve_between(pose->boxes[location], pose->boxes[other], 0);
    rf_scene_begin_group(pose->pen.scene, "own-edge", state->locations[location].name,
                         state->locations[other].name);
    rf_mark_line(&pose->pen, "line", curve, pose->pen.scene->palette.selection, 1.6, RF_SOLID);
  }
}

static gboolean needs_arrow(const RfPose *pose, RfEdge ends) {
  return rf_pose_line_of(pose, ends) == RF_NONE && are_shown_apart(pose, ends.a, ends.b);
}

static void add_arrows(const RfPose *pose) {
  const RfLocation *locations = pose->picture->state->locations;
  RfPen pen = pose->pen;
  pen.opacity = pose->sending >= 0 ? fmin(1, 8 * pose->sending) : 1;
  for (guint i = 0; i < MIN(pose->focus.n_moves, (guint)MOST_OVERLAID); i++) {
    const RfMove *move = &pose->focus.moves[i];
    RF_EACH_RECEIVER (port, move) {
      const RfEdge ends = rf_move_edge_to(move, port);
      const gboolean forth = port->location == ends.b;
      if (!needs_arrow(pose, ends))
        continue;
      rf_scene_begin_group(pen.scene, "chosen", locations[rf_move_actor(move)].name,
                           locations[port->location].name);
      rf_mark_edge(&pen, path_of(pose, ends.a, ends.b),
                   &(RfEdgeLook){.live = 1,
                                 .heads = {forth, !forth},
                                 .emphasised = pose->focus.n_moves == 1 && pose->sending < 0});
    }
  }
}

void rf_pose_add_overlays(const RfPose *pose) {
  const RfFocus *focus = &pose->focus;
  if (pose->earlier != NULL)
    return;
  if (focus->pointed.kind == RF_HIT_CARD && !focus->previewed)
    add_own_edges(pose, focus->pointed.index);
  else if (focus->n_locations == 1 && !focus->previewed && rf_picture_is_framed(pose->picture))
    add_own_edges(pose, focus->locations[0]);
  add_arrows(pose);
}

/* The message of @move, @progress of the way to @receiver; with NULL, to or from the environment.
 */
static void add_token(const RfPose *pose, const RfMove *move, const RfPort *receiver,
                      double progress, double opacity) {
  const RfPicture *picture = pose->picture;
  if (picture->framing->hidden[rf_move_actor(move)] ||
      (receiver != NULL && picture->framing->hidden[receiver->location]))
    return;
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, picture->state->model->store, TOKEN_CHARS);
  typesetter.script_style = picture->sizes->script_style;
  rf_set_message(&typesetter, picture->state, move, picture->ambiguous);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  const RfBox card = picture->boxes[rf_framing_shown_as(picture->framing, rf_move_actor(move))];
  const RfPoint top = {card.centre.x, card.centre.y - card.height / 2};
  RfPoint at = rf_point_along(top, (RfPoint){0, -ENVIRONMENT_DISTANCE},
                              move->kind == RF_MOVE_OUTPUT ? progress : 1 - progress);
  if (receiver != NULL) {
    const RfEdge ends = rf_move_edge_to(move, receiver);
    at = !are_shown_apart(pose, ends.a, ends.b)
             ? top
             : rf_curve_point(path_of(pose, ends.a, ends.b),
                              rf_move_actor(move) == ends.a ? progress : 1 - progress);
  }
  RfPen pen = pose->pen;
  pen.opacity = opacity;
  rf_scene_begin_group(pen.scene, "token", picture->state->locations[rf_move_actor(move)].name,
                       NULL);
  rf_mark_message(&pen, text, at, 1);
}

/* They travel during a step. Before it, one stands on each arrow of a lone move that has no line.
 */
static void add_tokens(const RfPose *pose, const RfMove *move) {
  const double opacity = fmin(1, 8 * pose->sending);
  if (pose->sending >= 0 && rf_move_is_action(move))
    add_token(pose, move, NULL, pose->sending, opacity);
  RF_EACH_RECEIVER (port, move)
    if (pose->sending >= 0)
      add_token(pose, move, port, pose->sending, opacity);
    else if (pose->focus.n_moves == 1 && pose->earlier == NULL &&
             needs_arrow(pose, rf_move_edge_to(move, port)))
      add_token(pose, move, port, 0.5, 1);
}

static void add_fold_button(const RfPose *pose) {
  const RfHit pointed = pose->focus.pointed;
  if (pointed.kind != RF_HIT_FRAME && pointed.kind != RF_HIT_FOLD)
    return;
  const RfFrame *frame = rf_framing_frame(pose->picture->framing, pointed.index);
  rf_scene_begin_group(pose->pen.scene, "button", NULL, NULL);
  if (frame->foldable)
    rf_mark_fold_button(&pose->pen, rf_fold_button_box(pose->boxes[pointed.index]), frame->folded,
                        pointed.kind == RF_HIT_FOLD);
}

void rf_pose_add_focus(const RfPose *pose) {
  const RfFocus *focus = &pose->focus;
  for (guint i = 0; i < focus->n_locations; i++) {
    if (pose->picture->framing->hidden[focus->locations[i]])
      continue;
    rf_scene_begin_group(pose->pen.scene, "selection",
                         pose->picture->state->locations[focus->locations[i]].name, NULL);
    rf_mark_ring(&pose->pen,
                 pose->boxes[rf_framing_shown_as(pose->picture->framing, focus->locations[i])],
                 pose->pen.scene->palette.selection);
  }
  for (guint i = 0; i < MIN(focus->n_moves, (guint)MOST_OVERLAID); i++)
    add_tokens(pose, &focus->moves[i]);
  if (focus->previewed && focus->n_moves == 1 && pose->pen.detail == RF_DETAIL_FULL)
    rf_preview_add(&pose->pen, pose->picture, focus->moves);
  add_fold_button(pose);
}
