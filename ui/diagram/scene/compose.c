/* The phases of an animation, and the cards and ghosts of a pose. */
#include "ui/diagram/scene/pose.h"

#define BACKGROUND_LIVE 0.3

const double RF_PHASE_ENDS[RF_N_PHASES] = {0.26, 0.54, 0.84, 1};

static double ease(double t) {
  return t * t * (3 - 2 * t);
}

double rf_phase_progress(RfPhase which, double t) {
  const double start = which == 0 ? 0 : RF_PHASE_ENDS[which - 1];
  return ease(CLAMP((t - start) / (RF_PHASE_ENDS[which] - start), 0, 1));
}

static void add_ghost(const RfPose *pose, const RfGhost *ghost) {
  const RfStep *step = pose->picture->step;
  const RfBox box = rf_pose_ghost_box(pose, ghost);
  const RfTint look = rf_pose_tint(pose, pose->picture, step->first[ghost->parent]);
  const char *name = step->before->locations[ghost->parent].name;
  const double arrived = pose->stepping ? pose->split : 1;
  RfPen pen = rf_pose_pen(pose, RF_ASIDE, pose->traces * fmin(1, 2 * arrived));
  rf_scene_begin_group(pen.scene, "ghost", name, NULL);
  rf_mark_ghost(&pen, ghost, box, look);
  pen.opacity = pose->traces * arrived * arrived;
  for (guint i = step->first[ghost->parent]; i < step->first[ghost->parent + 1]; i++) {
    rf_scene_begin_group(pen.scene, "residual", step->after->locations[i].name, name);
    if (!pose->picture->framing->hidden[i])
      rf_mark_residual(&pen, pose->boxes[i], box, look);
  }
}

/* The card of a parent fades as it stretches to @box, its ghost's or its λ frame's. */
static void add_parent(const RfPose *pose, guint parent, RfBox box) {
  if (!pose->stepping || pose->split >= 0.5 || !rf_picture_has_card(pose->earlier, parent))
    return;
  const RfPen pen = rf_pose_pen(pose, RF_ASIDE, 1 - 2 * pose->split);
  rf_scene_begin_group(pen.scene, "parent", pose->earlier->state->locations[parent].name, NULL);
  rf_mark_card(&pen, pose->earlier, parent, box, rf_pose_tint(pose, pose->earlier, parent), 1);
}

static void add_parents(const RfPose *pose) {
  const RfPicture *picture = pose->picture;
  const RfFraming *framing = picture->framing;
  for (guint i = 0; i < picture->ghosts->len && !pose->view->ghostless; i++) {
    const RfGhost *ghost = &g_array_index(picture->ghosts, RfGhost, i);
    add_ghost(pose, ghost);
    add_parent(pose, ghost->parent, rf_pose_ghost_box(pose, ghost));
  }
  for (guint i = 0; i < framing->n_frames; i++)
    if (framing->frames[i].fired != RF_NONE)
      add_parent(pose, framing->frames[i].fired, pose->boxes[framing->n_locations + i]);
}

static void add_own_moves(const RfPose *pose, RfPen pen, guint location) {
  gboolean tau_in_focus = FALSE;
  gboolean alone = FALSE;
  for (guint i = 0; i < pose->focus.n_moves && pose->attention[location] == RF_FOCUSED; i++) {
    const RfMove *move = &pose->focus.moves[i];
    tau_in_focus |= rf_move_actor(move) == location &&
                    (move->kind == RF_MOVE_TAU || rf_move_is_broadcast(move));
    alone |= rf_move_actor(move) == location && rf_move_is_action(move);
  }
  if (alone && pose->sending < 0)
    rf_mark_ring(&pen, pose->boxes[location], pen.scene->palette.live);
  if (pose->picture->cards[location].has_tau) {
    pen.opacity = rf_pose_takes_part(pose, location) ? pose->settle
                  : tau_in_focus                     ? 1
                                                     : pose->background;
    guint first = 0;
    rf_state_reactions_between(pose->picture->state, location, location, &first);
    rf_mark_tau(&pen, pose->boxes[location], pose->picture->cards[location].is_disc,
                rf_move_is_broadcast(&pose->picture->state->reactions[first]),
                !tau_in_focus       ? 0
                : pose->sending < 0 ? 1
                                    : pose->sending);
  }
}

/* A card fades in when it is born or unfolded, and out when its frame is folded. */
static double opacity_of(const RfPose *pose, guint node) {
  const gboolean stood =
      pose->earlier == NULL || (pose->sources[node] != RF_NONE && !rf_pose_is_born(pose, node) &&
                                rf_picture_has_card(pose->earlier, pose->sources[node]));
  if (rf_picture_has_card(pose->picture, node))
    return stood ? 1 : CLAMP(2.5 * pose->split - 0.25, 0, 1);
  return stood && node < pose->picture->framing->n_locations ? rf_pose_leaving(pose) : 0;
}

static gboolean read_alike(const RfPicture *a, RfParagraph in_a, const RfPicture *b,
                           RfParagraph in_b) {
  gboolean alike = in_a.count == in_b.count;
  for (guint line = 0; line < in_a.count && alike; line++)
    alike = rf_text_equal(rf_picture_text(a, in_a, line), rf_picture_text(b, in_b, line));
  return alike;
}

/* A location that goes on changes its colour gradually, while one term gives way to the other. */
static void mark_lasting(const RfPose *pose, const RfPen *pen, guint node) {
  const RfPicture *picture = pose->picture;
  const RfPicture *earlier = pose->earlier;
  const guint source = pose->sources[node];
  const RfTint tint = rf_tint_mix(rf_pose_tint(pose, earlier, source),
                                  rf_pose_tint(pose, picture, node), pose->split);
  const gboolean changes =
      !read_alike(picture, picture->cards[node].term, earlier, earlier->cards[source].term);
  const gboolean is_early = changes && pose->split < 0.5;
  rf_mark_card(pen, is_early ? earlier : picture, is_early ? source : node, pose->boxes[node], tint,
               changes ? fabs(2 * pose->split - 1) : 1);
}

/* A card that the view comes to hide fades where it stood. */
static void add_vanishing(const RfPose *pose, guint node) {
  const guint source = pose->sources[node];
  const RfPen pen = rf_pose_pen(pose, RF_ASIDE, rf_pose_leaving(pose));
  if (pen.opacity <= 0 || rf_pose_is_born(pose, node) ||
      !rf_picture_has_card(pose->earlier, source))
    return;
  rf_scene_begin_group(pen.scene, "location", pose->picture->framing->nodes[node].name, NULL);
  rf_mark_card(&pen, pose->earlier, source, pose->earlier->boxes[source],
               rf_pose_tint(pose, pose->earlier, source), 1);
}

static void add_card(const RfPose *pose, guint node) {
  const RfPicture *picture = pose->picture;
  const gboolean is_location = node < picture->framing->n_locations;
  const RfPen pen = rf_pose_pen(pose, pose->attention[node], opacity_of(pose, node));
  if (pen.opacity <= 0)
    return;
  rf_scene_begin_group(pen.scene, is_location ? "location" : "frame",
                       picture->framing->nodes[node].name, NULL);
  if (is_location && pose->split < 1 && !rf_pose_is_born(pose, node) &&
      rf_picture_has_card(pose->earlier, pose->sources[node]))
    mark_lasting(pose, &pen, node);
  else
    rf_mark_card(&pen, picture, node, pose->boxes[node], rf_pose_tint(pose, picture, node), 1);
  if (is_location && rf_picture_has_card(picture, node))
    add_own_moves(pose, pen, node);
}

static RfScene *compose(RfPose pose) {
  rf_pose_begin(&pose);
  rf_pose_add_frames(&pose);
  rf_pose_add_glow(&pose);
  g_autoptr(GArray) marked = rf_pose_add_lines(&pose);
  rf_pose_add_pointers(&pose);
  rf_pose_add_overlays(&pose);
  add_parents(&pose);
  for (guint node = 0; node < rf_framing_count_nodes(pose.picture->framing); node++)
    if (node < pose.picture->framing->n_locations && pose.picture->framing->hidden[node])
      add_vanishing(&pose, node);
    else if (rf_pose_shows(&pose, pose.boxes[node]))
      add_card(&pose, node);
  if (pose.pen.detail == RF_DETAIL_FULL) {
    rf_pose_add_labels(&pose, marked);
    rf_pose_add_counts(&pose);
    rf_pose_add_remarks(&pose);
  }
  rf_pose_add_focus(&pose);
  return rf_pose_end(&pose);
}

static RfPose at_rest(const RfPicture *picture, const RfView *view) {
  return (RfPose){.picture = picture,
                  .view = view,
                  .focus = view->focus,
                  .split = 1,
                  .fan = 1,
                  .settle = 1,
                  .traces = view->traces ? 1 : 0,
                  .background = 1,
                  .sending = -1};
}

RfScene *rf_scene_still(const RfPicture *picture, const RfView *view) {
  return compose(at_rest(picture, view));
}

RfScene *rf_scene_morph(const RfPicture *from, const RfPicture *to, double t, const RfView *view) {
  RfPose pose = at_rest(to, view);
  pose.earlier = from;
  pose.focus.pointed = (RfHit){RF_HIT_NOTHING};
  pose.split = ease(t);
  return compose(pose);
}

RfScene *rf_scene_step(const RfPicture *before, const RfPicture *after, double t,
                       const RfView *view) {
  const gboolean sending = t <= RF_PHASE_ENDS[RF_PHASE_SEND];
  RfPose pose = at_rest(sending ? before : after, view);
  pose.focus = (RfFocus){0};
  if (sending && t > 0) {
    pose.sending = rf_phase_progress(RF_PHASE_SEND, t);
    pose.focus = (RfFocus){.moves = after->step->moves, .n_moves = after->step->n_moves};
    pose.traces *= 1 - fmin(1, 2 * pose.sending);
    pose.background = rf_mix(1, BACKGROUND_LIVE, pose.sending);
  } else if (!sending && t < 1) {
    pose.earlier = before;
    pose.stepping = TRUE;
    pose.split = rf_phase_progress(RF_PHASE_SPLIT, t);
    pose.fan = rf_phase_progress(RF_PHASE_FAN, t);
    pose.settle = rf_phase_progress(RF_PHASE_SETTLE, t);
    pose.traces = rf_mix(1, pose.traces, pose.settle);
    pose.background = rf_mix(BACKGROUND_LIVE, 1, pose.settle);
  }
  return compose(pose);
}
