/* The edges, bundles and arrows of a pose, and their labels. */
#include "ui/diagram/scene/pose.h"

typedef struct {
  RfCurve curve;
  RfEdgeLook look;
  RfPen pen;
  double labels;         /* the opacity of its messages */
  const RfLink *earlier; /* of a line that was there before, and is not new; else NULL */
} LinePose;

static void point_heads(const RfPose *pose, RfEdge ends, RfEdgeLook *look) {
  look->heads[0] = look->heads[1] = FALSE;
  for (guint i = 0; i < pose->focus.n_moves; i++)
    RF_EACH_RECEIVER (port, &pose->focus.moves[i]) {
      const RfEdge other = rf_move_edge_to(&pose->focus.moves[i], port);
      if (rf_edge_compare(&ends, &other) == 0)
        look->heads[port->location == ends.b ? 0 : 1] = TRUE;
    }
}

/* Once the sending is over, the traces of the step before have faded. */
static gboolean was_drawn(const RfPose *pose, guint old) {
  return !pose->stepping || pose->earlier->framing->lines[old].kind != RF_LINE_TRACE ||
         rf_link_is_live(&pose->earlier->links[old]);
}

/* The line of `earlier` between the nodes that its ends come from, or RF_NONE. */
static guint source_of(const RfPose *pose, guint line) {
  const RfEdge ends = pose->picture->framing->lines[line].ends;
  if (pose->earlier == NULL || pose->sources[ends.a] == RF_NONE || pose->sources[ends.b] == RF_NONE)
    return RF_NONE;
  const guint old =
      rf_framing_find_line(pose->earlier->framing, pose->sources[ends.a], pose->sources[ends.b]);
  return old != RF_NONE && was_drawn(pose, old) ? old : RF_NONE;
}

static RfCurve curve_among_ghosts(const RfPose *pose, guint line, const RfLink *earlier) {
  const RfLine *own = &pose->picture->framing->lines[line];
  const RfLink *link = &pose->picture->links[line];
  const double parted =
      rf_mix(earlier != NULL ? earlier->bend : link->bend,
             own->is_new && earlier != NULL ? link->parted_bend : link->bend, pose->split);
  const double bend = own->is_new ? rf_mix(parted, link->bend, pose->fan) : parted;
  if (earlier == NULL) /* inside a child: it grows from its middle */
    return rf_curve_part(rf_curve_between(pose->boxes[own->ends.a], pose->boxes[own->ends.b], bend),
                         0.5 - pose->fan / 2, 0.5 + pose->fan / 2);
  return rf_curve_between(pose->ends[own->ends.a], pose->ends[own->ends.b], bend);
}

static RfCurve curve_of(const RfPose *pose, guint line, const RfLink *earlier) {
  const RfEdge ends = pose->picture->framing->lines[line].ends;
  const RfCurve curve = pose->picture->links[line].curve;
  if (rf_pose_has_ghosts(pose))
    return curve_among_ghosts(pose, line, earlier);
  if (pose->split >= 1)
    return curve;
  const RfCurve start =
      earlier == NULL ? rf_line_between(pose->starts[ends.a], pose->starts[ends.b], FALSE)
      : pose->sources[ends.a] < pose->sources[ends.b] ? earlier->curve
                                                      : rf_curve_reverse(earlier->curve);
  return rf_curve_mix(start, curve, pose->split);
}

static RfAttention attention_of(const RfPose *pose, guint line, gboolean focused) {
  const RfEdge ends = pose->picture->framing->lines[line].ends;
  const RfHit pointed = pose->focus.pointed;
  if (focused || (pointed.kind == RF_HIT_LINE && pointed.index == line && !pose->focus.previewed))
    return RF_FOCUSED;
  const RfLook *looks = pose->picture->looks->of;
  if (!pose->focus.previewed && ends.b < pose->picture->framing->n_locations &&
      looks[ends.a].mark.highlighted && looks[ends.b].mark.highlighted)
    return RF_NEARBY;
  return pose->focus.previewed &&
                 MAX(pose->attention[ends.a], pose->attention[ends.b]) == RF_FOCUSED
             ? RF_NEARBY
             : RF_ASIDE;
}

static double quietness(const RfFraming *framing) {
  return CLAMP(((double)framing->n_lines / framing->n_locations - 2) / 3, 0, 1);
}

static LinePose pose_line(const RfPose *pose, guint line) {
  const RfFraming *framing = pose->picture->framing;
  const RfLine *own = &framing->lines[line];
  const RfLink *link = &pose->picture->links[line];
  const guint old = source_of(pose, line);
  const RfLink *earlier = old != RF_NONE ? &pose->earlier->links[old] : NULL;
  const gboolean born =
      pose->stepping && (own->is_new || earlier == NULL || rf_pose_takes_part(pose, own->ends.a) ||
                         rf_pose_takes_part(pose, own->ends.b));
  const gboolean focused = g_hash_table_contains(pose->focused_lines, GUINT_TO_POINTER(line));
  const RfAttention attention = attention_of(pose, line, focused);
  LinePose posed = {curve_of(pose, line, earlier),
                    {.heads = {link->sends[0], link->sends[1]},
                     .emphasised = attention == RF_FOCUSED && pose->sending < 0 &&
                                   (focused || rf_line_is_bundle(framing, own)),
                     .bundle = rf_line_is_bundle(framing, own),
                     .quiet = quietness(framing)},
                    rf_pose_pen(pose, attention, 1),
                    .earlier = born ? NULL : earlier};
  if (rf_link_is_live(link))
    posed.labels = posed.look.live = born ? pose->settle : focused ? 1 : pose->background;
  if (focused)
    point_heads(pose, own->ends, &posed.look);
  if (own->is_new && !(focused && pose->sending < 0)) {
    posed.look.reason = own->reason;
    posed.look.fresh = pose->traces * (pose->stepping ? fmin(1, 3 * pose->fan) : 1);
  }
  if (own->kind == RF_LINE_ARROW)
    posed.pen.opacity = posed.look.live;
  else if (own->kind == RF_LINE_TRACE)
    posed.pen.opacity = fmax(posed.look.live, pose->traces);
  if (earlier == NULL && !rf_pose_has_ghosts(pose))
    posed.pen.opacity *= fmin(1, 2 * pose->split);
  /* Fanned out, its edges stand for themselves. */
  if (own->is_new && posed.look.bundle)
    posed.pen.opacity *= 1 - pose->view->fanned * pose->traces * (1 - posed.look.live);
  return posed;
}

static void begin_group(const RfPen *pen, const RfFraming *framing, const char *kind, RfEdge ends) {
  rf_scene_begin_group(pen->scene, kind, framing->nodes[ends.a].name, framing->nodes[ends.b].name);
}

static void add_former_lines(const RfPose *pose) {
  const RfFraming *old = pose->earlier->framing;
  g_autofree gboolean *stays = g_new0(gboolean, old->n_lines + 1);
  for (guint line = 0; line < pose->picture->framing->n_lines; line++)
    stays[MIN(source_of(pose, line), old->n_lines)] = TRUE;
  const RfPen pen = rf_pose_pen(pose, RF_ASIDE, rf_pose_leaving(pose));
  for (guint line = 0; line < old->n_lines; line++) {
    const RfCurve curve = pose->earlier->links[line].curve;
    if (stays[line] || old->lines[line].kind != RF_LINE_STATING ||
        !rf_pose_shows(pose, rf_curve_bounds(curve)))
      continue;
    begin_group(&pen, old, "former-line", old->lines[line].ends);
    rf_mark_edge(&pen, curve,
                 &(RfEdgeLook){.bundle = rf_line_is_bundle(old, &old->lines[line]),
                               .quiet = quietness(old)});
  }
}

/* The new edges that have no line of their own spread from the statement that holds them. */
static void add_fan(const RfPose *pose) {
  const RfFraming *framing = pose->picture->framing;
  const RfStep *step = pose->picture->step;
  const double spread = pose->view->fanned * pose->fan;
  const RfPen pen = rf_pose_pen(pose, RF_ASIDE, pose->traces * fmin(1, 4 * spread));
  guint count = 0;
  for (guint e = 0; e < step->after->n_edges && count < RF_LIMIT_FANNED_EDGES; e++) {
    const RfEdge edge = step->after->edges[e];
    const RfEdge ends = {rf_framing_shown_as(framing, edge.a),
                         rf_framing_shown_as(framing, edge.b)};
    if (!rf_step_edge_is_new(step, e) || ends.a == ends.b || framing->hidden[edge.a] ||
        framing->hidden[edge.b] || rf_framing_find_line(framing, edge.a, edge.b) != RF_NONE)
      continue;
    const RfCurve bundled =
        rf_line_between(pose->boxes[rf_framing_side_of(framing, ends.a, ends.b)],
                        pose->boxes[rf_framing_side_of(framing, ends.b, ends.a)], TRUE);
    begin_group(&pen, framing, "edge", ends);
    rf_mark_edge(&pen,
                 rf_curve_mix(bundled,
                              rf_curve_between(pose->boxes[ends.a], pose->boxes[ends.b], 0),
                              spread),
                 &(RfEdgeLook){.fresh = 1, .reason = step->reasons[e]});
    count++;
  }
}

/* Plain lines lie at the back, then new ones, and live ones in front. */
static int layer_of(const RfPicture *picture, guint line) {
  return rf_link_is_live(&picture->links[line]) ? 2 : picture->framing->lines[line].is_new ? 1 : 0;
}

GArray *rf_pose_add_lines(const RfPose *pose) {
  const RfPicture *picture = pose->picture;
  const RfFraming *framing = picture->framing;
  GArray *marked = g_array_new(FALSE, FALSE, sizeof(guint));
  if (rf_pose_leaving(pose) > 0 && (!rf_pose_has_ghosts(pose) || picture->looks->n_hidden > 0))
    add_former_lines(pose);
  for (int layer = 0; layer < 3; layer++) {
    if (layer == 2 && pose->view->fanned * pose->traces > 0 && picture->step != NULL &&
        !picture->is_quiet)
      add_fan(pose);
    for (guint line = 0; line < framing->n_lines; line++) {
      const RfEdge ends = framing->lines[line].ends;
      if (layer_of(picture, line) != layer ||
          !(rf_pose_shows(pose,
                          rf_box_between(pose->ends[ends.a].centre, pose->ends[ends.b].centre)) ||
            rf_pose_shows(pose, rf_curve_bounds(picture->links[line].curve))))
        continue;
      const LinePose posed = pose_line(pose, line);
      begin_group(&posed.pen, framing, posed.look.bundle ? "bundle" : "edge", ends);
      if (rf_curve_length(posed.curve) > 0.5)
        rf_mark_edge(&posed.pen, posed.curve, &posed.look);
      if (ends.a >= framing->n_locations)
        rf_mark_band_end(&posed.pen, "start", posed.curve.from, pose->boxes[ends.a]);
      if (ends.b >= framing->n_locations)
        rf_mark_band_end(&posed.pen, "end", posed.curve.to, pose->boxes[ends.b]);
      if (layer > 0)
        g_array_append_val(marked, line);
    }
  }
  return marked;
}

static void add_message(const RfPose *pose, guint line, const LinePose *posed, int side) {
  const RfLink *link = &pose->picture->links[line];
  const RfLabel *label = &link->messages[side];
  const RfLabel *old = posed->earlier != NULL && posed->earlier->messages[side].shown
                           ? &posed->earlier->messages[side]
                           : label;
  if (label->text == NULL || !(label->shown || posed->look.emphasised))
    return;
  RfPen pen = posed->pen;
  pen.opacity = fmin(posed->labels, pen.opacity);
  const gboolean in_focus =
      posed->look.emphasised &&
      (posed->look.heads[side] || (side == 0 && link->sends[1] && link->messages[1].text == NULL));
  begin_group(&pen, pose->picture->framing, side == 0 ? "message" : "reply",
              pose->picture->framing->lines[line].ends);
  rf_mark_message(&pen, label->text,
                  rf_point_mix(rf_label_centre(old, posed->curve),
                               rf_label_centre(label, posed->curve), pose->split),
                  in_focus ? 1 : 0);
}

void rf_pose_add_labels(const RfPose *pose, const GArray *lines) {
  const RfFraming *framing = pose->picture->framing;
  for (guint i = 0; i < lines->len; i++) {
    const guint line = g_array_index(lines, guint, i);
    const RfLabel *tag = &pose->picture->links[line].tag;
    const LinePose posed = pose_line(pose, line);
    if (tag->shown && posed.look.fresh > 0) {
      RfPen pen = posed.pen;
      pen.opacity = fmin(pen.opacity, pose->traces * pose->fan * pose->fan);
      begin_group(&pen, framing, "reason", framing->lines[line].ends);
      rf_mark_tag(&pen, tag->text, rf_label_centre(tag, posed.curve), posed.look.reason);
    }
    if (pose->sending >= 0 && g_hash_table_contains(pose->focused_lines, GUINT_TO_POINTER(line)))
      continue;
    add_message(pose, line, &posed, 0);
    add_message(pose, line, &posed, 1);
  }
}
