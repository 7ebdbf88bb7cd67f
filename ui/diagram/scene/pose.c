/* Where each card and frame is at one instant, and which of them the user attends to. */
#include "ui/diagram/scene/pose.h"

#define DIMMED 0.78
#define NEARBY_DIMMED 0.4
#define POINTING_DIMMED 0.55
#define RECEDING 0.58
#define TEXT_ZOOM 0.34
#define SHAPES_ZOOM 0.2
#define CULL_MARGIN 120.0
#define BIRTH_SIZE 0.4

enum { MOST_SHAPELY_DISCS = 500 };

gboolean rf_pose_shows(const RfPose *pose, RfBox box) {
  return pose->view->zoom == 0 || rf_box_gap(box, pose->view->visible) < CULL_MARGIN;
}

gboolean rf_pose_takes_part(const RfPose *pose, guint node) {
  return pose->stepping && node < pose->picture->framing->n_locations &&
         pose->picture->step->child[node] != RF_NONE;
}

gboolean rf_pose_is_born(const RfPose *pose, guint node) {
  return !pose->picture->is_quiet && rf_pose_takes_part(pose, node);
}

RfTint rf_pose_tint(const RfPose *pose, const RfPicture *picture, guint node) {
  return rf_tint(&pose->pen.scene->palette, rf_picture_hue(picture, node));
}

gboolean rf_pose_has_ghosts(const RfPose *pose) {
  return pose->stepping && !rf_picture_is_framed(pose->picture) &&
         !rf_picture_is_framed(pose->earlier);
}

double rf_pose_leaving(const RfPose *pose) {
  return pose->earlier != NULL ? fmax(1 - 2.5 * pose->split, 0) : 0;
}

RfPen rf_pose_pen(const RfPose *pose, RfAttention attention, double opacity) {
  RfPen pen = pose->pen;
  pen.opacity = opacity;
  if (pose->focus.previewed && attention != RF_FOCUSED)
    pen.dim = attention == RF_NEARBY ? NEARBY_DIMMED : DIMMED;
  else if (pose->dims && attention == RF_ASIDE)
    pen.dim = POINTING_DIMMED;
  else if (pose->picture->looks->has_highlights && attention == RF_ASIDE)
    pen.dim = RECEDING;
  return pen;
}

static guint earlier_location(const RfPose *pose, guint location) {
  return pose->stepping ? pose->picture->step->residual[location] : location;
}

/* The node that held just the residuals of the frame @node. @marks is scratch, by location. */
static guint find_source(const RfPose *pose, guint node, guint *marks) {
  const RfFraming *framing = pose->picture->framing;
  const RfFraming *old = pose->earlier->framing;
  guint source = earlier_location(pose, framing->locations[framing->nodes[node].first]);
  guint count = 0;
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end && source != RF_NONE;
       i++) {
    const guint location = earlier_location(pose, framing->locations[i]);
    count += marks[location] != node ? 1 : 0;
    marks[location] = node;
    while (source != RF_NONE && !rf_framing_holds(old, source, location))
      source = old->nodes[source].parent;
  }
  if (source == RF_NONE || rf_framing_size(old, source) != count)
    return RF_NONE;
  const guint outer = old->nodes[source].parent;
  return !pose->stepping && outer != RF_NONE && rf_framing_size(old, outer) == 1 ? outer : source;
}

static void start_cards(RfPose *pose) {
  const RfPicture *picture = pose->picture;
  for (guint i = 0; i < picture->framing->n_locations; i++) {
    const RfBox box = picture->boxes[i];
    const guint source = pose->sources[i] = earlier_location(pose, i);
    const gboolean emerges =
        rf_pose_is_born(pose, i) || !rf_picture_has_card(pose->earlier, source);
    const RfBox start = pose->earlier->framing->hidden[source] ? box : pose->earlier->boxes[source];
    pose->starts[i] = box.width < 0 ? box
                      : emerges     ? (RfBox){start.centre, box.width * BIRTH_SIZE,
                                              box.height * BIRTH_SIZE, box.is_round}
                                    : start;
  }
}

static void start_frames(RfPose *pose) {
  const RfFraming *framing = pose->picture->framing;
  g_autofree guint *marks = g_new0(guint, pose->earlier->framing->n_locations);
  for (guint node = framing->n_locations; node < rf_framing_count_nodes(framing); node++) {
    const guint source = pose->sources[node] = find_source(pose, node, marks);
    RfBox held = RF_EMPTY_BOX;
    for (guint i = framing->nodes[node].first; i < framing->nodes[node].end && source == RF_NONE;
         i++)
      held = rf_box_union(held, pose->starts[framing->locations[i]]);
    pose->starts[node] = source != RF_NONE ? pose->earlier->boxes[source] : rf_box_grow(held, 4);
  }
}

RfBox rf_pose_ghost_box(const RfPose *pose, const RfGhost *ghost) {
  const gsize index = (gsize)(ghost - &g_array_index(pose->picture->ghosts, RfGhost, 0));
  if (pose->earlier == NULL || (!pose->stepping && index >= pose->earlier->ghosts->len))
    return ghost->box;
  const RfBox start = pose->stepping ? pose->earlier->boxes[ghost->parent]
                                     : g_array_index(pose->earlier->ghosts, RfGhost, index).box;
  return start.width < 0 ? ghost->box : rf_box_mix(start, ghost->box, pose->split);
}

/* Until they fan out, a parent's edges stay with its ghost; an only child keeps them. */
static void attach_to_ghosts(RfPose *pose) {
  const RfPicture *picture = pose->picture;
  for (guint g = 0; g < picture->ghosts->len; g++) {
    const RfGhost *ghost = &g_array_index(picture->ghosts, RfGhost, g);
    const guint first = picture->step->first[ghost->parent];
    const guint end = picture->step->first[ghost->parent + 1];
    for (guint i = first; i < end && !pose->earlier->framing->hidden[ghost->parent]; i++)
      pose->ends[i] =
          end - first > 1
              ? rf_box_mix(rf_pose_ghost_box(pose, ghost), pose->boxes[i], pose->fan)
              : rf_box_mix(pose->earlier->boxes[ghost->parent], picture->boxes[i], pose->split);
  }
}

guint rf_pose_line_of(const RfPose *pose, RfEdge ends) {
  const guint line = rf_framing_find_line(pose->picture->framing, ends.a, ends.b);
  return line != RF_NONE && rf_link_is_live(&pose->picture->links[line]) ? line : RF_NONE;
}

static void attend_to_node(RfPose *pose, guint node, RfAttention attention) {
  const RfFraming *framing = pose->picture->framing;
  for (guint i = framing->nodes[node].first; i < framing->nodes[node].end; i++)
    pose->attention[framing->locations[i]] = attention;
}

static void attend_to_neighbours(RfPose *pose) {
  const RfState *state = pose->picture->state;
  for (guint e = 0; e < state->n_edges; e++) {
    guint8 *a = &pose->attention[state->edges[e].a];
    guint8 *b = &pose->attention[state->edges[e].b];
    if ((*a == RF_FOCUSED) != (*b == RF_FOCUSED))
      *(*a == RF_FOCUSED ? b : a) = RF_NEARBY;
  }
}

static void attend(RfPose *pose) {
  const RfFraming *framing = pose->picture->framing;
  const RfHit pointed = pose->focus.previewed ? (RfHit){RF_HIT_NOTHING} : pose->focus.pointed;
  for (guint i = 0; i < pose->focus.n_moves; i++)
    RF_EACH_PARTICIPANT (port, &pose->focus.moves[i]) {
      const guint line = rf_pose_line_of(pose, rf_move_edge_to(&pose->focus.moves[i], port));
      pose->attention[port->location] = RF_FOCUSED;
      if (line != RF_NONE)
        g_hash_table_add(pose->focused_lines, GUINT_TO_POINTER(line));
    }
  if (pointed.kind == RF_HIT_CARD)
    pose->attention[pointed.index] = RF_FOCUSED;
  if (pose->focus.previewed || pointed.kind == RF_HIT_CARD)
    attend_to_neighbours(pose);
  pose->dims = pointed.kind == RF_HIT_CARD;
  if (pointed.kind == RF_HIT_LINE && rf_line_is_bundle(framing, &framing->lines[pointed.index])) {
    attend_to_node(pose, framing->lines[pointed.index].ends.a, RF_NEARBY);
    attend_to_node(pose, framing->lines[pointed.index].ends.b, RF_NEARBY);
    pose->dims = TRUE;
  }
  for (guint i = 0; i < framing->n_locations && pose->picture->looks->has_highlights; i++)
    if (pose->picture->looks->of[i].mark.highlighted && !pose->focus.previewed)
      pose->attention[i] = MAX(pose->attention[i], RF_NEARBY);
  for (guint i = 0; i < framing->n_locations && framing->n_frames > 0; i++)
    for (guint node = framing->nodes[i].parent;
         node != RF_NONE && pose->attention[node] < pose->attention[i];
         node = framing->nodes[node].parent)
      pose->attention[node] = pose->attention[i];
}

/* Discs stand so close that thousands are in sight at a zoom that shows some hundred cards. */
static gboolean is_swarm(const RfPicture *picture) {
  guint n_discs = 0;
  for (guint i = 0; i < picture->state->n_locations; i++)
    n_discs += picture->cards[i].is_disc ? 1 : 0;
  return n_discs > MOST_SHAPELY_DISCS;
}

void rf_pose_begin(RfPose *pose) {
  const RfPicture *picture = pose->picture;
  const guint n_nodes = rf_framing_count_nodes(picture->framing);
  const double zoom = pose->view->zoom;
  pose->pen = rf_pen(rf_scene_new(pose->view->theme));
  pose->pen.sizes = picture->sizes;
  if (zoom > 0) {
    pose->pen.detail = zoom >= TEXT_ZOOM                           ? RF_DETAIL_FULL
                       : zoom >= SHAPES_ZOOM && !is_swarm(picture) ? RF_DETAIL_SHAPES
                                                                   : RF_DETAIL_BLOBS;
    pose->pen.hairline = 1 / zoom;
  }
  pose->sources = g_new0(guint, n_nodes);
  pose->starts = g_new0(RfBox, 3 * (gsize)n_nodes);
  pose->boxes = pose->starts + n_nodes;
  pose->ends = pose->boxes + n_nodes;
  pose->attention = g_new0(guint8, n_nodes);
  pose->focused_lines = g_hash_table_new(NULL, NULL);
  if (pose->earlier != NULL) {
    start_cards(pose);
    start_frames(pose);
  }
  for (guint node = 0; node < n_nodes; node++)
    pose->ends[node] = pose->boxes[node] =
        rf_box_mix(pose->starts[node], picture->boxes[node], pose->split);
  if (rf_pose_has_ghosts(pose))
    attach_to_ghosts(pose);
  attend(pose);
}

RfScene *rf_pose_end(RfPose *pose) {
  g_free(pose->sources);
  g_free(pose->starts);
  g_free(pose->attention);
  g_hash_table_unref(pose->focused_lines);
  return pose->pen.scene;
}
