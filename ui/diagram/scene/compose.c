#include "ui/diagram/scene/compose.h"

#define DIMMED 0.78
#define NEARBY_DIMMED 0.4
#define BACKGROUND_LIVE 0.3
#define TEXT_ZOOM 0.34
#define SHAPES_ZOOM 0.2
#define ENVIRONMENT_DISTANCE 64.0
#define CULL_MARGIN 120.0

const double RF_PHASE_ENDS[RF_N_PHASES] = {0.26, 0.54, 0.84, 1};

typedef enum { ASIDE, NEARBY, FOCUSED } Attention;

/* One instant. `picture` gives the structure; the rest says how far each part has come. */
typedef struct {
  const RfPicture *picture;
  const RfPicture *earlier; /* the picture before the step, or before a new layout; may be NULL */
  gboolean stepping;        /* `earlier` is the picture before the step */
  const RfView *view;
  RfFocus focus;
  double split;
  double fan;
  double settle;
  double traces;     /* the opacity of ghosts and reasons */
  double background; /* how much the communicating edges outside the focus show */
  double sending;    /* the messages in focus are on their way; negative if not */
  RfPen pen;
  RfBox *boxes;      /* by location */
  RfBox *ends;       /* by location: where its edges attach */
  guint8 *attention; /* by location: Attention */
  GHashTable *focused_edges;
} Frame;

static double ease(double t) {
  return t * t * (3 - 2 * t);
}

double rf_phase_progress(RfPhase which, double t) {
  const double start = which == 0 ? 0 : RF_PHASE_ENDS[which - 1];
  return ease(CLAMP((t - start) / (RF_PHASE_ENDS[which] - start), 0, 1));
}

static gboolean is_visible(const Frame *frame, RfBox box) {
  return frame->view->zoom == 0 || rf_box_gap(box, frame->view->visible) < CULL_MARGIN;
}

static gboolean is_child(const Frame *frame, guint location) {
  return frame->picture->step != NULL && frame->picture->step->child[location] != RF_NONE;
}

static guint earlier_location(const Frame *frame, guint location) {
  return frame->stepping ? frame->picture->step->residual[location] : location;
}

static RfColor hue_of(const Frame *frame, guint location) {
  return rf_palette_hue(&frame->pen.scene->palette,
                        frame->picture->state->locations[location].origin);
}

static RfBox ghost_box(const Frame *frame, const RfGhost *ghost) {
  if (frame->earlier == NULL)
    return ghost->box;
  const gsize index = (gsize)(ghost - &g_array_index(frame->picture->ghosts, RfGhost, 0));
  const RfBox start = frame->stepping ? frame->earlier->boxes[ghost->parent]
                                      : g_array_index(frame->earlier->ghosts, RfGhost, index).box;
  return rf_box_mix(start, ghost->box, frame->split);
}

static void pose_cards(Frame *frame) {
  const RfPicture *picture = frame->picture;
  for (guint i = 0; i < picture->state->n_locations; i++) {
    const RfBox box = picture->boxes[i];
    RfBox start = frame->earlier != NULL ? frame->earlier->boxes[earlier_location(frame, i)] : box;
    if (frame->stepping && is_child(frame, i))
      start = (RfBox){start.centre, box.width * 0.4, box.height * 0.4};
    frame->ends[i] = frame->boxes[i] = rf_box_mix(start, box, frame->split);
  }
  /* Until they fan out, a parent's edges stay with its ghost; an only child keeps them. */
  for (guint g = 0; g < picture->ghosts->len && frame->stepping; g++) {
    const RfGhost *ghost = &g_array_index(picture->ghosts, RfGhost, g);
    const guint first = picture->step->first[ghost->parent];
    const guint end = picture->step->first[ghost->parent + 1];
    for (guint i = first; i < end; i++)
      frame->ends[i] =
          end - first > 1
              ? rf_box_mix(ghost_box(frame, ghost), frame->boxes[i], frame->fan)
              : rf_box_mix(frame->earlier->boxes[ghost->parent], picture->boxes[i], frame->split);
  }
}

static void attend(Frame *frame) {
  const RfState *state = frame->picture->state;
  for (guint i = 0; i < frame->focus.n_moves; i++) {
    const RfEdge ends = rf_move_ends(&frame->focus.moves[i]);
    frame->attention[ends.a] = frame->attention[ends.b] = FOCUSED;
    if (ends.a != ends.b)
      g_hash_table_add(frame->focused_edges,
                       GUINT_TO_POINTER(rf_state_find_edge(state, ends.a, ends.b)));
  }
  for (guint e = 0; e < state->n_edges && frame->focus.previewed; e++) {
    guint8 *a = &frame->attention[state->edges[e].a];
    guint8 *b = &frame->attention[state->edges[e].b];
    if ((*a == FOCUSED) != (*b == FOCUSED))
      *(*a == FOCUSED ? b : a) = NEARBY;
  }
}

static RfPen pen_for(const Frame *frame, Attention attention, double opacity) {
  RfPen pen = frame->pen;
  pen.opacity = opacity;
  if (frame->focus.previewed && attention != FOCUSED)
    pen.dim = attention == NEARBY ? NEARBY_DIMMED : DIMMED;
  return pen;
}

typedef struct {
  RfCurve curve;
  RfEdgeLook look;
  RfPen pen;
  const RfLink *earlier; /* of an edge that was there before, with the same ends; else NULL */
} EdgePose;

static void point_heads(const Frame *frame, RfEdge ends, RfEdgeLook *look) {
  look->heads[0] = look->heads[1] = FALSE;
  for (guint i = 0; i < frame->focus.n_moves; i++) {
    const RfEdge other = rf_move_ends(&frame->focus.moves[i]);
    if (rf_edge_compare(&ends, &other) == 0)
      look->heads[frame->focus.moves[i].at.location == ends.a ? 0 : 1] = TRUE;
  }
}

static EdgePose pose_edge(const Frame *frame, guint edge) {
  const RfPicture *picture = frame->picture;
  const RfState *state = picture->state;
  const RfEdge ends = state->edges[edge];
  const RfLink *link = &picture->links[edge];
  const gboolean fresh = picture->step != NULL && rf_step_edge_is_new(picture->step, edge);
  const gboolean born = fresh && frame->stepping;
  const gboolean focused = g_hash_table_contains(frame->focused_edges, GUINT_TO_POINTER(edge));
  const guint old = frame->earlier == NULL
                        ? RF_NONE
                        : rf_state_find_edge(frame->earlier->state, earlier_location(frame, ends.a),
                                             earlier_location(frame, ends.b));
  const RfLink *earlier = old != RF_NONE ? &frame->earlier->links[old] : NULL;
  const double parted =
      rf_mix(earlier != NULL ? earlier->bend : link->bend,
             born && earlier != NULL ? link->parted_bend : link->bend, frame->split);
  const double bend = born ? rf_mix(parted, link->bend, frame->fan) : parted;
  const Attention attention = focused ? FOCUSED
                              : MAX(frame->attention[ends.a], frame->attention[ends.b]) == FOCUSED
                                  ? NEARBY
                                  : ASIDE;

  EdgePose pose = {.pen = pen_for(frame, attention, 1), .earlier = born ? NULL : earlier};
  pose.look =
      (RfEdgeLook){.heads = {link->sends[0], link->sends[1]},
                   .emphasised = focused && frame->sending < 0,
                   .quiet = CLAMP(((double)state->n_edges / state->n_locations - 2) / 3, 0, 1)};
  if (rf_link_is_live(link))
    pose.look.live = born ? frame->settle : focused ? 1 : frame->background;
  if (focused)
    point_heads(frame, ends, &pose.look);
  if (fresh && !pose.look.emphasised) {
    pose.look.reason = picture->step->reasons[edge];
    pose.look.fresh = frame->traces * (born ? fmin(1, 3 * frame->fan) : 1);
  }
  if (born && earlier == NULL) /* inside a child: it grows from its middle */
    pose.curve = rf_curve_part(rf_curve_between(frame->boxes[ends.a], frame->boxes[ends.b], bend),
                               0.5 - frame->fan / 2, 0.5 + frame->fan / 2);
  else
    pose.curve = rf_curve_between(frame->ends[ends.a], frame->ends[ends.b], bend);
  return pose;
}

static void begin_edge_group(const Frame *frame, const char *kind, guint edge) {
  const RfState *state = frame->picture->state;
  rf_scene_begin_group(frame->pen.scene, kind, state->locations[state->edges[edge].a].name,
                       state->locations[state->edges[edge].b].name);
}

static void add_label(const Frame *frame, guint edge, const EdgePose *pose, int side) {
  const RfLink *link = &frame->picture->links[edge];
  const RfLabel *label = &link->messages[side];
  const RfLabel *old = pose->earlier != NULL && pose->earlier->messages[side].shown
                           ? &pose->earlier->messages[side]
                           : label;
  if (label->text == NULL || !(label->shown || pose->look.emphasised))
    return;
  RfPen pen = pose->pen;
  pen.opacity = pose->look.live;
  const gboolean in_focus =
      pose->look.emphasised &&
      (pose->look.heads[side] || (side == 0 && link->sends[1] && link->messages[1].text == NULL));
  begin_edge_group(frame, side == 0 ? "message" : "reply", edge);
  rf_mark_message(&pen, label->text,
                  rf_curve_point(pose->curve, rf_mix(old->at, label->at, frame->split)),
                  in_focus ? 1 : 0);
}

static void add_labels(const Frame *frame, guint edge, const EdgePose *pose) {
  const RfLink *link = &frame->picture->links[edge];
  if (link->tag.shown && pose->look.fresh > 0) {
    RfPen pen = pose->pen;
    pen.opacity = frame->traces * frame->fan * frame->fan;
    begin_edge_group(frame, "reason", edge);
    rf_mark_tag(&pen, link->tag.text, rf_curve_point(pose->curve, link->tag.at), pose->look.reason);
  }
  if (frame->sending >= 0 && g_hash_table_contains(frame->focused_edges, GUINT_TO_POINTER(edge)))
    return;
  add_label(frame, edge, pose, 0);
  add_label(frame, edge, pose, 1);
}

/* Plain edges lie at the back. Returns the others (guint), which may have labels. */
static GArray *add_edges(const Frame *frame) {
  const RfPicture *picture = frame->picture;
  GArray *marked = g_array_new(FALSE, FALSE, sizeof(guint));
  for (int pass = 0; pass < 2; pass++) {
    for (guint e = 0; e < picture->state->n_edges; e++) {
      const RfEdge ends = picture->state->edges[e];
      const gboolean is_marked =
          rf_link_is_live(&picture->links[e]) || is_child(frame, ends.a) || is_child(frame, ends.b);
      const RfBox span = rf_box_between(frame->ends[ends.a].centre, frame->ends[ends.b].centre);
      if (is_marked != (pass == 1) ||
          !is_visible(frame,
                      rf_box_grow(span, fabs(picture->links[e].bend) * (span.width + span.height))))
        continue;
      const EdgePose pose = pose_edge(frame, e);
      begin_edge_group(frame, "edge", e);
      if (rf_curve_length(pose.curve) > 0.5)
        rf_mark_edge(&pose.pen, pose.curve, &pose.look);
      if (is_marked)
        g_array_append_val(marked, e);
    }
  }
  return marked;
}

static void add_ghost(const Frame *frame, const RfGhost *ghost) {
  const RfStep *step = frame->picture->step;
  const RfBox box = ghost_box(frame, ghost);
  const RfColor hue = hue_of(frame, step->first[ghost->parent]);
  const char *name = step->before->locations[ghost->parent].name;
  const double arrived = frame->stepping ? frame->split : 1;
  RfPen pen = pen_for(frame, ASIDE, frame->traces * fmin(1, 2 * arrived));
  rf_scene_begin_group(pen.scene, "ghost", name, NULL);
  rf_mark_ghost(&pen, ghost, box, hue);
  pen.opacity = frame->traces * arrived * arrived;
  for (guint i = step->first[ghost->parent]; i < step->first[ghost->parent + 1]; i++) {
    rf_scene_begin_group(pen.scene, "residual", step->after->locations[i].name, name);
    rf_mark_residual(&pen, frame->boxes[i], box, hue);
  }
  if (arrived < 0.5) {
    pen.opacity = 1 - 2 * arrived;
    rf_scene_begin_group(pen.scene, "parent", name, NULL);
    rf_mark_card(&pen, &frame->earlier->cards[ghost->parent], box,
                 frame->earlier->boxes[ghost->parent], hue);
  }
}

static void add_card(const Frame *frame, guint location) {
  const RfPicture *picture = frame->picture;
  const gboolean born = frame->stepping && is_child(frame, location);
  RfPen pen =
      pen_for(frame, frame->attention[location], born ? CLAMP(2.5 * frame->split - 0.25, 0, 1) : 1);
  rf_scene_begin_group(pen.scene, "location", picture->state->locations[location].name, NULL);
  rf_mark_card(&pen, &picture->cards[location], frame->boxes[location], picture->boxes[location],
               hue_of(frame, location));
  gboolean tau_in_focus = FALSE;
  gboolean alone = FALSE;
  for (guint i = 0; i < frame->focus.n_moves && frame->attention[location] == FOCUSED; i++) {
    const RfMove *move = &frame->focus.moves[i];
    tau_in_focus |= move->at.location == location && move->kind == RF_MOVE_TAU;
    alone |= move->at.location == location && rf_move_is_action(move);
  }
  if (alone && frame->sending < 0)
    rf_mark_ring(&pen, frame->boxes[location], pen.scene->palette.live);
  if (picture->cards[location].has_tau) {
    pen.opacity = born ? frame->settle : tau_in_focus ? 1 : frame->background;
    rf_mark_tau(&pen, frame->boxes[location],
                !tau_in_focus        ? 0
                : frame->sending < 0 ? 1
                                     : frame->sending);
  }
}

/* The message of @move, on its way from sender to receiver. */
static void add_token(const Frame *frame, const RfMove *move) {
  const RfPicture *picture = frame->picture;
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, picture->state->model->store, 24);
  rf_set_message(&typesetter, picture->state, move, picture->ambiguous);
  g_autoptr(RfText) text = rf_typesetter_finish(&typesetter);
  const RfBox card = picture->boxes[move->at.location];
  const RfPoint top = {card.centre.x, card.centre.y - card.height / 2};
  RfPoint at = rf_point_along(top, (RfPoint){0, -ENVIRONMENT_DISTANCE},
                              move->kind == RF_MOVE_OUTPUT ? frame->sending : 1 - frame->sending);
  if (move->kind == RF_MOVE_REACTION) {
    const guint edge =
        rf_state_find_edge(picture->state, move->at.location, move->partner.location);
    at = rf_curve_point(rf_picture_curve(picture, edge), move->at.location < move->partner.location
                                                             ? frame->sending
                                                             : 1 - frame->sending);
  }
  RfPen pen = frame->pen;
  pen.opacity = fmin(1, 8 * frame->sending);
  rf_scene_begin_group(pen.scene, "token", picture->state->locations[move->at.location].name, NULL);
  rf_mark_message(&pen, text, at, 1);
}

static void add_focus(const Frame *frame) {
  const RfFocus *focus = &frame->focus;
  for (guint i = 0; i < focus->n_locations; i++) {
    rf_scene_begin_group(frame->pen.scene, "selection",
                         frame->picture->state->locations[focus->locations[i]].name, NULL);
    rf_mark_ring(&frame->pen, frame->boxes[focus->locations[i]],
                 frame->pen.scene->palette.selection);
  }
  for (guint i = 0; i < focus->n_moves && frame->sending >= 0; i++)
    if (focus->moves[i].kind != RF_MOVE_TAU)
      add_token(frame, &focus->moves[i]);
  if (focus->previewed && focus->n_moves == 1 && frame->pen.detail == RF_DETAIL_FULL)
    rf_preview_add(&frame->pen, frame->picture, focus->moves);
}

static RfScene *compose(Frame frame) {
  const RfPicture *picture = frame.picture;
  const guint n = picture->state->n_locations;
  const double zoom = frame.view->zoom;
  g_autofree RfBox *boxes = g_new0(RfBox, 2 * (gsize)n);
  g_autofree guint8 *attention = g_new0(guint8, n);
  g_autoptr(GHashTable) focused_edges = g_hash_table_new(NULL, NULL);
  frame.pen = rf_pen(rf_scene_new(frame.view->theme));
  if (zoom > 0) {
    frame.pen.detail = zoom >= TEXT_ZOOM     ? RF_DETAIL_FULL
                       : zoom >= SHAPES_ZOOM ? RF_DETAIL_SHAPES
                                             : RF_DETAIL_BLOBS;
    frame.pen.hairline = 1 / zoom;
  }
  frame.boxes = boxes;
  frame.ends = boxes + n;
  frame.attention = attention;
  frame.focused_edges = focused_edges;
  pose_cards(&frame);
  attend(&frame);

  g_autoptr(GArray) marked = add_edges(&frame);
  for (guint i = 0; i < picture->ghosts->len && !frame.view->ghostless; i++)
    add_ghost(&frame, &g_array_index(picture->ghosts, RfGhost, i));
  for (guint i = 0; i < n; i++)
    if (is_visible(&frame, boxes[i]))
      add_card(&frame, i);
  for (guint i = 0; i < marked->len && frame.pen.detail == RF_DETAIL_FULL; i++) {
    const EdgePose pose = pose_edge(&frame, g_array_index(marked, guint, i));
    add_labels(&frame, g_array_index(marked, guint, i), &pose);
  }
  add_focus(&frame);
  return frame.pen.scene;
}

static Frame at_rest(const RfPicture *picture, const RfView *view) {
  return (Frame){.picture = picture,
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
  Frame frame = at_rest(to, view);
  frame.earlier = from;
  frame.split = ease(t);
  return compose(frame);
}

RfScene *rf_scene_step(const RfPicture *before, const RfPicture *after, double t,
                       const RfView *view) {
  const gboolean sending = t <= RF_PHASE_ENDS[RF_PHASE_SEND];
  Frame frame = at_rest(sending ? before : after, view);
  frame.focus = (RfFocus){0};
  if (sending && t > 0) {
    frame.sending = rf_phase_progress(RF_PHASE_SEND, t);
    frame.focus = (RfFocus){.moves = after->step->moves, .n_moves = after->step->n_moves};
    frame.traces *= 1 - fmin(1, 2 * frame.sending);
    frame.background = rf_mix(1, BACKGROUND_LIVE, frame.sending);
  } else if (!sending && t < 1) {
    frame.earlier = before;
    frame.stepping = TRUE;
    frame.split = rf_phase_progress(RF_PHASE_SPLIT, t);
    frame.fan = rf_phase_progress(RF_PHASE_FAN, t);
    frame.settle = rf_phase_progress(RF_PHASE_SETTLE, t);
    frame.traces = rf_mix(1, frame.traces, frame.settle);
    frame.background = rf_mix(BACKGROUND_LIVE, 1, frame.settle);
  }
  return compose(frame);
}
