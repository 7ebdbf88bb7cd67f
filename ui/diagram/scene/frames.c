/* The frames of a pose. A parent that fires turns into its λ frame, and that into a plain one. */
#include "ui/diagram/scene/pose.h"

static guint depth_of(const RfFraming *framing, guint node) {
  guint depth = 0;
  for (; framing->nodes[node].parent != RF_NONE; node = framing->nodes[node].parent)
    depth++;
  return depth;
}

static void add_heading(const RfPen *pen, const RfPicture *picture, guint node, RfBox box,
                        RfFrameLook look) {
  const RfHeading *heading = rf_picture_heading(picture, node);
  const RfPalette *palette = &pen->scene->palette;
  const RfBox title = rf_picture_title_box(picture, node, box);
  const RfPoint start = {rf_box_corner(title).x, title.centre.y};
  const RfColor ink = rf_tint_ink(palette, look.own);
  if (heading->title != NULL)
    rf_mark_text(
        pen, "title", heading->title, start, 0, RF_NAME_SIZE,
        rf_color_fade(rf_color_mix(ink, palette->paper, 0.12), fmax(1 - 2 * look.lambda, 0)));
  if (heading->lambda == NULL)
    return;
  const double shown = heading->title != NULL ? fmax(2 * look.lambda - 1, 0) : look.lambda;
  rf_mark_text(pen, "lambda", heading->lambda, start, 0, RF_NAME_SIZE, rf_color_fade(ink, shown));
  if (heading->shows_parent)
    rf_mark_text(pen, "parent", heading->parent,
                 (RfPoint){box.centre.x + box.width / 2 - RF_CHIP_PADDING, start.y}, 1,
                 pen->sizes->remark, rf_color_fade(palette->muted, shown));
}

static RfFrameLook look_of(const RfPose *pose, const RfPicture *picture, guint node,
                           double traces) {
  const RfFrame *frame = rf_framing_frame(picture->framing, node);
  return (RfFrameLook){.own = rf_pose_tint(pose, picture, node),
                       .depth = depth_of(picture->framing, node),
                       .lambda = frame->fired != RF_NONE ? traces : 0,
                       .only_lambda = frame->is_trace,
                       .all_meet = frame->all_meet};
}

static gboolean has_stood(const RfPose *pose, guint node) {
  return pose->earlier == NULL ||
         (rf_framing_frame(pose->earlier->framing, pose->sources[node]) != NULL &&
          !(pose->stepping &&
            rf_framing_frame(pose->earlier->framing, pose->sources[node])->is_trace));
}

static void add_frame(const RfPose *pose, guint node) {
  const RfPicture *picture = pose->picture;
  const RfFrame *frame = rf_framing_frame(picture->framing, node);
  const gboolean stood = has_stood(pose, node);
  const gboolean was_parent = pose->stepping && frame->fired != RF_NONE;
  const RfFrameLook look = look_of(pose, picture, node, pose->traces);
  RfPen pen = rf_pose_pen(pose, pose->attention[node] > RF_ASIDE ? RF_FOCUSED : RF_ASIDE,
                          stood || was_parent ? 1 : pose->split);
  rf_scene_begin_group(pen.scene, "frame", picture->framing->nodes[node].name, NULL);
  rf_mark_frame(&pen, pose->boxes[node], &look);
  pen.opacity = stood ? 1 : fmax(2 * pose->split - 1, 0);
  if (!rf_picture_heading(picture, node)->is_crossed)
    add_heading(&pen, picture, node, pose->boxes[node], look);
  if (frame->is_new) {
    const RfBox title = rf_picture_title_box(picture, node, pose->boxes[node]);
    g_autoptr(RfText) letter =
        rf_text_new_plain(rf_reason_letter(RF_REASON_INSIDE), RF_STYLE_SANS | RF_STYLE_BOLD, 1);
    pen.opacity = pose->traces * pose->fan;
    rf_mark_tag(&pen, letter,
                (RfPoint){title.centre.x + (title.width - RF_TAG_SIZE) / 2, title.centre.y},
                RF_REASON_INSIDE);
  }
}

static void add_former_frames(const RfPose *pose) {
  const RfPicture *earlier = pose->earlier;
  const RfFraming *framing = pose->picture->framing;
  g_autofree gboolean *stays = g_new0(gboolean, rf_framing_count_nodes(earlier->framing));
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++)
    if (pose->sources[node] != RF_NONE && !rf_picture_has_card(pose->picture, node))
      stays[pose->sources[node]] = TRUE;
  const RfPen pen = rf_pose_pen(pose, RF_ASIDE, rf_pose_leaving(pose));
  for (guint node = earlier->framing->n_locations; node < rf_framing_count_nodes(earlier->framing);
       node++) {
    if (stays[node] || rf_picture_has_card(earlier, node) ||
        !rf_pose_shows(pose, earlier->boxes[node]))
      continue;
    const RfFrameLook look = look_of(pose, earlier, node, pose->stepping ? 0 : pose->traces);
    rf_scene_begin_group(pen.scene, "former-frame", earlier->framing->nodes[node].name, NULL);
    rf_mark_frame(&pen, earlier->boxes[node], &look);
    add_heading(&pen, earlier, node, earlier->boxes[node], look);
  }
}

void rf_pose_add_frames(const RfPose *pose) {
  const RfFraming *framing = pose->picture->framing;
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++)
    if (!rf_picture_has_card(pose->picture, node) && rf_pose_shows(pose, pose->boxes[node]))
      add_frame(pose, node);
  /* Their fill would hide a frame that stays, were it not fading already. */
  if (rf_pose_leaving(pose) > 0)
    add_former_frames(pose);
}

/* On a patch that breaks the lines. */
static void raise_heading(const RfPose *pose, guint node) {
  const RfPicture *picture = pose->picture;
  const RfFrameLook look = look_of(pose, picture, node, pose->traces);
  RfBox title = rf_picture_title_box(picture, node, pose->boxes[node]);
  const RfPen pen = rf_pose_pen(pose, pose->attention[node] > RF_ASIDE ? RF_FOCUSED : RF_ASIDE,
                                (has_stood(pose, node) ? 1 : fmax(2 * pose->split - 1, 0)) *
                                    (look.only_lambda ? look.lambda : 1));
  const double tag = rf_framing_frame(picture->framing, node)->is_new ? RF_TAG_SIZE : 0;
  title = (RfBox){{title.centre.x - tag / 2, title.centre.y}, title.width - tag, RF_NAME_SIZE + 1};
  rf_scene_begin_group(pen.scene, "heading", picture->framing->nodes[node].name, NULL);
  rf_mark_box(&pen, "patch", title, 3, rf_frame_fill(&pen.scene->palette, &look), RF_CLEAR, 0,
              RF_SOLID);
  add_heading(&pen, picture, node, pose->boxes[node], look);
}

void rf_pose_add_counts(const RfPose *pose) {
  const RfPicture *picture = pose->picture;
  for (guint node = picture->framing->n_locations; node < rf_framing_count_nodes(picture->framing);
       node++) {
    if (rf_picture_heading(picture, node)->is_crossed && !rf_picture_has_card(picture, node))
      raise_heading(pose, node);
    RfText *count = rf_picture_heading(picture, node)->reactions;
    if (count == NULL)
      continue;
    const RfHit pointed = pose->focus.pointed;
    const RfPen pen =
        rf_pose_pen(pose, pose->attention[node], pose->stepping ? pose->settle : pose->background);
    rf_scene_begin_group(pen.scene, "count", picture->framing->nodes[node].name, NULL);
    rf_mark_message(&pen, count, rf_picture_count_box(picture, node, pose->boxes[node]).centre,
                    pointed.kind == RF_HIT_COUNT && pointed.index == node ? 1 : 0);
  }
}
