/* Where the parts of a picture are, and which lies under a point. */
#include "ui/diagram/picture/picture.h"

RfCurve rf_picture_curve(const RfPicture *picture, guint edge) {
  const RfEdge ends = picture->state->edges[edge];
  return rf_curve_between(picture->boxes[ends.a], picture->boxes[ends.b],
                          picture->links[edge].bend);
}

RfBox rf_message_box(const RfText *text, RfPoint centre) {
  return (RfBox){centre,
                 fmax(text->width * RF_MESSAGE_SIZE + 2 * RF_CHIP_PADDING, RF_CHIP_HEIGHT + 2),
                 RF_CHIP_HEIGHT};
}

RfBox rf_tau_box(RfBox card) {
  return (RfBox){{card.centre.x + card.width / 2 - 5, card.centre.y - card.height / 2 + 3},
                 RF_CHIP_HEIGHT,
                 RF_CHIP_HEIGHT};
}

RfBox rf_picture_bounds(const RfPicture *picture, gboolean with_ghosts) {
  RfBox bounds = rf_layout_bounds(picture->boxes, picture->state->n_locations);
  for (guint e = 0; e < picture->state->n_edges; e++)
    if (picture->links[e].bend != 0)
      bounds = rf_box_union(bounds, rf_curve_bounds(rf_picture_curve(picture, e)));
  for (guint i = 0; i < picture->ghosts->len && with_ghosts; i++)
    bounds = rf_box_union(bounds, g_array_index(picture->ghosts, RfGhost, i).box);
  return bounds;
}

static gboolean on_message(const RfLink *link, RfCurve curve, RfPoint point) {
  for (int k = 0; k < 2; k++) {
    const RfLabel *label = &link->messages[k];
    if (label->shown &&
        rf_box_contains(rf_message_box(label->text, rf_curve_point(curve, label->at)), point))
      return TRUE;
  }
  return FALSE;
}

static RfHit hit_card(const RfPicture *picture, RfPoint point) {
  for (guint i = 0; i < picture->state->n_locations; i++) {
    if (picture->cards[i].has_tau && rf_box_contains(rf_tau_box(picture->boxes[i]), point))
      return (RfHit){RF_HIT_TAU, i};
    if (rf_box_contains(picture->boxes[i], point))
      return (RfHit){RF_HIT_CARD, i};
  }
  return (RfHit){RF_HIT_NOTHING, 0};
}

RfHit rf_picture_hit(const RfPicture *picture, RfPoint point, double slack) {
  RfHit hit = hit_card(picture, point);
  if (hit.kind != RF_HIT_NOTHING)
    return hit;
  double least = G_MAXDOUBLE;
  for (guint e = 0; e < picture->state->n_edges; e++) {
    const RfLink *link = &picture->links[e];
    const RfCurve curve = rf_picture_curve(picture, e);
    if (on_message(link, curve, point))
      return (RfHit){RF_HIT_EDGE, e};
    if (!rf_curve_hits_box(curve, (RfBox){point, 2 * slack, 2 * slack}))
      continue;
    const double distance =
        rf_curve_distance(curve, point) + (rf_link_is_live(link) ? 0 : 2 * slack);
    if (distance < least) {
      least = distance;
      hit = (RfHit){RF_HIT_EDGE, e};
    }
  }
  return hit;
}
