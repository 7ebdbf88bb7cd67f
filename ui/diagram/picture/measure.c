/* Where the parts of a picture are, and which lies under a point. */
#include "ui/diagram/picture/stages.h"

#define BUTTON_SIZE 18.0
#define RING_GAP 4.5
#define OUT_OF_THE_WAY 1e8

gboolean rf_picture_has_card(const RfPicture *picture, guint node) {
  const RfFrame *frame = rf_framing_frame(picture->framing, node);
  return frame != NULL ? frame->folded
                       : rf_framing_shown_as(picture->framing, node) == node &&
                             !picture->framing->hidden[node];
}

RfHue rf_picture_hue(const RfPicture *picture, guint node) {
  const RfFraming *framing = picture->framing;
  const RfLook *looks = picture->looks->of;
  if (node < framing->n_locations)
    return looks[node].hue;
  const RfHue shared = looks[framing->locations[framing->nodes[node].first]].hue;
  for (guint i = framing->nodes[node].first + 1; i < framing->nodes[node].end; i++)
    if (!rf_hue_equal(looks[framing->locations[i]].hue, shared))
      return (RfHue){RF_HUE_NEUTRAL};
  return shared;
}

RfBox rf_picture_solid(const RfPicture *picture, guint node) {
  return picture->boxes[node].width >= 0 ? picture->boxes[node]
                                         : (RfBox){{OUT_OF_THE_WAY, OUT_OF_THE_WAY}};
}

gboolean rf_picture_joins_discs(const RfPicture *picture, RfEdge ends) {
  return picture->cards[ends.a].is_disc && picture->cards[ends.b].is_disc;
}

RfPoint rf_picture_room_for_messages(const RfPicture *picture, const RfLink *link) {
  RfPoint room = {0, 0};
  for (int k = 0; k < 2; k++) {
    if (link->messages[k].text == NULL)
      continue;
    const RfBox pill = rf_message_box(picture->sizes, link->messages[k].text, room);
    room = (RfPoint){room.x + ceil(pill.width) + 6, room.y + pill.height + 6};
  }
  if (room.x > 0 && link->tag.text != NULL)
    room = rf_point_add(room, (RfPoint){RF_TAG_SIZE + 6, RF_TAG_SIZE + 6});
  return room;
}

RfBox rf_message_box(const RfTypeSizes *sizes, const RfText *text, RfPoint centre) {
  const double padding = fmin(RF_CHIP_PADDING, sizes->padding);
  return (RfBox){centre, fmax(text->width * sizes->message + 2 * padding, RF_CHIP_HEIGHT + 2),
                 RF_CHIP_HEIGHT};
}

RfBox rf_tau_box(RfBox card, gboolean is_disc) {
  if (is_disc)
    return rf_box_grow(card, RING_GAP);
  return (RfBox){{card.centre.x + card.width / 2 - 5, card.centre.y - card.height / 2 + 3},
                 RF_CHIP_HEIGHT,
                 RF_CHIP_HEIGHT};
}

RfPoint rf_label_centre(const RfLabel *label, RfCurve curve) {
  return rf_point_add(rf_curve_point(curve, label->at), label->aside);
}

RfBox rf_picture_title_box(const RfPicture *picture, guint node, RfBox box) {
  const RfHeading *heading = rf_picture_heading(picture, node);
  const RfPoint corner = rf_box_corner(box);
  if (heading->title == NULL && heading->lambda == NULL)
    return RF_EMPTY_BOX;
  const double text = fmax(heading->title != NULL ? heading->title->width : 0,
                           heading->lambda != NULL ? heading->lambda->width : 0);
  const double width = text * RF_NAME_SIZE +
                       (rf_framing_frame(picture->framing, node)->is_new ? RF_TAG_SIZE + 4 : 0);
  return (RfBox){{corner.x + RF_CHIP_PADDING + heading->indent + width / 2,
                  corner.y + RF_FRAME_HEADER / 2 + 0.5},
                 width,
                 RF_TAG_SIZE};
}

RfBox rf_picture_count_box(const RfPicture *picture, guint node, RfBox box) {
  const RfText *text = rf_picture_heading(picture, node)->reactions;
  if (text == NULL)
    return RF_EMPTY_BOX;
  const RfBox pill = rf_message_box(picture->sizes, text, box.centre);
  const RfPoint reach = {(box.width - pill.width) / 2 - RF_CHIP_PADDING,
                         (box.height - pill.height) / 2 - 6};
  const gboolean folded = rf_framing_frame(picture->framing, node)->folded;
  return rf_box_at(pill, rf_point_add(box.centre, folded ? (RfPoint){0, reach.y}
                                                         : (RfPoint){reach.x, -reach.y}));
}

RfBox rf_fold_button_box(RfBox box) {
  return (RfBox){{box.centre.x + box.width / 2 - 3, box.centre.y - box.height / 2 + 3},
                 BUTTON_SIZE,
                 BUTTON_SIZE};
}

RfBox rf_picture_bounds(const RfPicture *picture, gboolean with_ghosts) {
  const RfFraming *framing = picture->framing;
  RfBox bounds = RF_EMPTY_BOX;
  for (guint node = 0; node < rf_framing_count_nodes(framing); node++)
    if (framing->nodes[node].parent == RF_NONE)
      bounds = rf_box_union(bounds, picture->boxes[node]);
  for (guint i = 0; i < framing->n_lines; i++)
    if (!rf_curve_is_straight(picture->links[i].curve))
      bounds = rf_box_union(bounds, rf_curve_bounds(picture->links[i].curve));
  for (guint i = 0; i < picture->ghosts->len && with_ghosts; i++)
    bounds = rf_box_union(bounds, g_array_index(picture->ghosts, RfGhost, i).box);
  for (guint i = 0; i < picture->notes->len; i++)
    bounds = rf_box_union(bounds, g_array_index(picture->notes, RfNote, i).box);
  return bounds;
}

static gboolean on_message(const RfPicture *picture, const RfLink *link, RfPoint point) {
  for (int k = 0; k < 2; k++) {
    const RfLabel *label = &link->messages[k];
    if (label->shown && rf_box_contains(rf_message_box(picture->sizes, label->text,
                                                       rf_label_centre(label, link->curve)),
                                        point))
      return TRUE;
  }
  return FALSE;
}

static RfHit hit_controls(const RfPicture *picture, RfPoint point, gboolean traces) {
  for (guint node = rf_framing_count_nodes(picture->framing);
       node-- > picture->framing->n_locations;) {
    const RfFrame *frame = rf_framing_frame(picture->framing, node);
    if (rf_box_contains(rf_picture_count_box(picture, node, picture->boxes[node]), point))
      return (RfHit){RF_HIT_COUNT, node};
    if (frame->foldable && (traces || !frame->is_trace) &&
        rf_box_contains(rf_fold_button_box(picture->boxes[node]), point))
      return (RfHit){RF_HIT_FOLD, node};
  }
  return (RfHit){RF_HIT_NOTHING, 0};
}

static RfHit hit_card(const RfPicture *picture, RfPoint point) {
  for (guint node = 0; node < rf_framing_count_nodes(picture->framing); node++) {
    if (!rf_picture_has_card(picture, node))
      continue;
    if (picture->cards[node].has_tau &&
        rf_box_contains(rf_tau_box(picture->boxes[node], picture->cards[node].is_disc), point))
      return (RfHit){RF_HIT_TAU, node};
    if (rf_box_contains(picture->boxes[node], point))
      return (RfHit){node < picture->framing->n_locations ? RF_HIT_CARD : RF_HIT_FRAME, node};
  }
  return (RfHit){RF_HIT_NOTHING, 0};
}

static RfHit hit_line(const RfPicture *picture, RfPoint point, double slack, gboolean traces) {
  RfHit hit = {RF_HIT_NOTHING, 0};
  double least = G_MAXDOUBLE;
  for (guint i = 0; i < picture->framing->n_lines; i++) {
    const RfLink *link = &picture->links[i];
    const gboolean live = rf_link_is_live(link);
    if (on_message(picture, link, point))
      return (RfHit){RF_HIT_LINE, i};
    if ((!traces && !live && picture->framing->lines[i].kind == RF_LINE_TRACE) ||
        !rf_curve_hits_box(link->curve, (RfBox){point, 2 * slack, 2 * slack}))
      continue;
    const double distance = rf_curve_distance(link->curve, point) + (live ? 0 : 2 * slack);
    if (distance < least) {
      least = distance;
      hit = (RfHit){RF_HIT_LINE, i};
    }
  }
  return hit;
}

static RfHit hit_frame(const RfPicture *picture, RfPoint point, gboolean traces) {
  for (guint node = rf_framing_count_nodes(picture->framing);
       node-- > picture->framing->n_locations;)
    if ((traces || !rf_framing_frame(picture->framing, node)->is_trace) &&
        rf_box_contains(picture->boxes[node], point))
      return (RfHit){RF_HIT_FRAME, node};
  return (RfHit){RF_HIT_NOTHING, 0};
}

RfHit rf_picture_hit(const RfPicture *picture, RfPoint point, double slack, gboolean traces) {
  const RfHit card = hit_card(picture, point);
  RfHit hit = card.kind == RF_HIT_TAU ? card : hit_controls(picture, point, traces);
  if (hit.kind == RF_HIT_NOTHING)
    hit = card;
  if (hit.kind == RF_HIT_NOTHING)
    hit = hit_line(picture, point, slack, traces);
  return hit.kind != RF_HIT_NOTHING ? hit : hit_frame(picture, point, traces);
}

GArray *rf_picture_reactions_at(const RfPicture *picture, RfHit hit) {
  const RfFraming *framing = picture->framing;
  GArray *reactions = g_array_new(FALSE, FALSE, sizeof(guint));
  if (hit.kind == RF_HIT_LINE || hit.kind == RF_HIT_COUNT) {
    const RfReactionRange range = hit.kind == RF_HIT_LINE
                                      ? framing->lines[hit.index].reactions
                                      : rf_framing_frame(framing, hit.index)->reactions;
    g_array_append_vals(reactions, framing->reactions + range.first, range.count);
  } else if (hit.kind == RF_HIT_TAU) {
    guint first = 0;
    const guint count = rf_state_reactions_between(picture->state, hit.index, hit.index, &first);
    for (guint i = first; i < first + count; i++)
      g_array_append_val(reactions, i);
  }
  return reactions;
}
