/* The preview of a move: beside each parent, the children that it would become. */
#include "ui/diagram/scene/pose.h"

#define CHILD_SIZE 14.0
#define CHILD_HEIGHT 26.0
#define CHILD_GAP 6.0
#define LEAD 24.0

enum { CHILD_CHARS = 26, MOST_CHILDREN = 5 };

static const char *const KINDS[MOST_CHILDREN] = {"preview-1", "preview-2", "preview-3", "preview-4",
                                                 "preview-5"};

static RfText *typeset_child(const RfPicture *picture, const RfMove *move, RfPort port,
                             guint index) {
  const RfState *state = picture->state;
  const guint n_children = rf_state_offer(state, port)->prefix->n_children;
  if (index == MOST_CHILDREN - 1 && n_children > MOST_CHILDREN)
    return rf_text_new_plain("…", 0, 1);
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, state->model->store, CHILD_CHARS);
  rf_set_child(&typesetter, state, move, port, index, picture->ambiguous);
  return rf_typesetter_finish(&typesetter);
}

static double width_of(const RfText *text) {
  return text->width * CHILD_SIZE + 2 * RF_CHIP_PADDING + 4;
}

/* A row above the card if @side is -1, below it if 1. */
static void add_family(const RfPen *pen, const RfPicture *picture, const RfMove *move, RfPort port,
                       double side) {
  const RfState *state = picture->state;
  const RfPalette *palette = &pen->scene->palette;
  const RfLocation *parent = &state->locations[port.location];
  const RfBox card = picture->boxes[rf_framing_shown_as(picture->framing, port.location)];
  const RfColor hue = rf_tint(palette, picture->looks->of[port.location].hue).hue;
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
  double left = card.centre.x + CHILD_GAP / 2;
  if (card.width < 0)
    return;
  for (guint i = 0; i < MIN(rf_state_offer(state, port)->prefix->n_children, (guint)MOST_CHILDREN);
       i++) {
    g_ptr_array_add(texts, typeset_child(picture, move, port, i));
    left -= (width_of(texts->pdata[i]) + CHILD_GAP) / 2;
  }
  const double y = card.centre.y + side * (card.height / 2 + LEAD + CHILD_HEIGHT / 2);
  for (guint i = 0; i < texts->len; i++) {
    const RfBox box = {
        {left + width_of(texts->pdata[i]) / 2, y}, width_of(texts->pdata[i]), CHILD_HEIGHT};
    const RfPoint from = {rf_mix(card.centre.x, box.centre.x, 0.3),
                          card.centre.y + side * (card.height / 2 + 1)};
    const RfPoint to = {box.centre.x, y - side * (CHILD_HEIGHT / 2 + 1)};
    rf_scene_begin_group(pen->scene, KINDS[i], parent->name, NULL);
    rf_mark_arrow(pen, (RfCurve){from, rf_point_mix(from, to, 0.5), to}, hue, 1.2, RF_SOLID);
    rf_mark_box(pen, "frame", box, 7, rf_color_mix(palette->card, hue, 0.13), hue, 1.2,
                RF_FINE_DASHED);
    rf_mark_text(pen, "term", texts->pdata[i], box.centre, 0.5, CHILD_SIZE, palette->ink);
    left += box.width + CHILD_GAP;
  }
}

/* The children of a receiver stand on its far side from the sender, and the sender's opposite to
 * the last receiver's. */
void rf_preview_add(const RfPen *pen, const RfPicture *picture, const RfMove *move) {
  const double y = picture->boxes[rf_move_actor(move)].centre.y;
  const guint last = rf_move_participants(move)[move->n_participants - 1].location;
  add_family(pen, picture, move, rf_move_participants(move)[0],
             move->n_participants > 1 && y <= picture->boxes[last].centre.y ? -1 : 1);
  RF_EACH_RECEIVER (port, move)
    add_family(pen, picture, move, *port, y <= picture->boxes[port->location].centre.y ? 1 : -1);
}
