/* The marks of a location: its card, chip or disc, and the notes beside it. */
#include "ui/diagram/scene/marks.h"

#define CARD_RADIUS 8.0
#define CHIP_RADIUS 6.0
#define FIELD_INSET 2.2

typedef struct {
  const RfPen *pen;
  RfPen term_pen;
  const RfPicture *picture;
  const RfCard *card;
  RfBox box;
  double scale;
  RfTint tint;
} Face;

/* Lines below @top, which it returns moved past them. Several start flush left. */
static RfPoint mark_paragraph(const RfPen *pen, const RfPicture *picture, RfParagraph paragraph,
                              const char *role, RfPoint top, double size, double scale,
                              RfColor ink) {
  double width = 0;
  for (guint line = 0; line < paragraph.count; line++)
    width = fmax(width, rf_picture_text(picture, paragraph, line)->width * size * scale);
  for (guint line = 0; line < paragraph.count; line++) {
    rf_mark_text(pen, role, rf_picture_text(picture, paragraph, line),
                 (RfPoint){top.x - width / 2, top.y + rf_line_pitch(size) * scale / 2}, 0,
                 size * scale, ink);
    top.y += rf_line_pitch(size) * scale;
  }
  return top;
}

/* The term has a field of its own, as on a full card, or "1 0" would read as ten. */
static void mark_chip(const Face *face) {
  const RfBox box = face->box;
  const double width = rf_chip_field_width(face->picture, face->card) * face->scale;
  const RfBox field = rf_box_grow(
      (RfBox){{box.centre.x + (box.width - width) / 2, box.centre.y}, width, box.height},
      -FIELD_INSET * face->scale);
  rf_mark_box(face->pen, "body", field, CHIP_RADIUS - FIELD_INSET, face->tint.body, RF_CLEAR, 0,
              RF_SOLID);
  rf_mark_text(face->pen, "name", face->card->name,
               (RfPoint){rf_box_corner(box).x + RF_CHIP_PADDING * face->scale, box.centre.y + 0.4},
               0, face->card->name_size * face->scale, face->tint.name);
  rf_mark_text(&face->term_pen, "term", rf_picture_text(face->picture, face->card->term, 0),
               (RfPoint){field.centre.x, box.centre.y + 0.2}, 0.5,
               face->picture->sizes->term * face->scale, face->pen->scene->palette.ink);
}

static void mark_contents(const Face *face) {
  const RfPalette *palette = &face->pen->scene->palette;
  const RfTypeSizes *sizes = face->picture->sizes;
  const RfBox box = face->box;
  const double scale = face->scale;
  const RfPoint corner = rf_box_corner(box);
  const double header = RF_CARD_HEADER * scale;
  const RfBox body = rf_box_grow(
      (RfBox){{box.centre.x, box.centre.y + header / 2 - 1}, box.width, box.height - header + 2},
      -FIELD_INSET * scale);
  rf_mark_box(face->pen, "body", body, CARD_RADIUS - FIELD_INSET, face->tint.body, RF_CLEAR, 0,
              RF_SOLID);
  rf_mark_text(face->pen, "name", face->card->name,
               (RfPoint){corner.x + fmin(sizes->padding, 9) * scale, corner.y + header / 2 + 0.8},
               0, face->card->name_size * scale, face->tint.name);
  RfPoint top = {box.centre.x, corner.y + header + (sizes->padding - 1) / 2 * scale};
  top = mark_paragraph(&face->term_pen, face->picture, face->card->term, "term", top, sizes->term,
                       scale, palette->ink);
  top.y += scale;
  mark_paragraph(&face->term_pen, face->picture, face->card->offers, "offers", top, sizes->offers,
                 scale, palette->muted);
}

static void mark_lettering(const Face *face) {
  const RfCard *card = face->card;
  if (card->is_disc && card->term.count > 0)
    rf_mark_text(&face->term_pen, "term", rf_picture_text(face->picture, card->term, 0),
                 (RfPoint){face->box.centre.x, face->box.centre.y + 0.5}, 0.5,
                 rf_card_label_size(face->picture, card) * face->scale, face->tint.label);
  else if (!card->is_disc && card->term.count == 0)
    rf_mark_text(face->pen, "name", card->name, face->box.centre, 0.5,
                 face->picture->sizes->offers * face->scale, face->tint.name);
  else if (!card->is_disc)
    (card->is_chip ? mark_chip : mark_contents)(face);
}

void rf_mark_card(const RfPen *pen, const RfPicture *picture, guint node, RfBox box, RfTint look,
                  double term_opacity) {
  const RfPalette *palette = &pen->scene->palette;
  const RfCard *card = &picture->cards[node];
  const RfBox natural = picture->boxes[node];
  const RfLook *own = node < picture->framing->n_locations ? &picture->looks->of[node] : NULL;
  if (pen->detail == RF_DETAIL_BLOBS) {
    rf_mark_box(pen, "frame", rf_box_grow(box, pen->hairline / 2), 0,
                rf_color_mix(look.face, look.hue,
                             palette->theme == RF_THEME_GREY && look.is_strong ? 0.15
                             : card->spent && !look.is_strong                  ? 0.32
                                                                               : 0.8),
                RF_CLEAR, 0, RF_SOLID);
    return;
  }
  /* A folded frame looks like a pile of cards. */
  if (own == NULL)
    rf_mark_box(pen, "pile", rf_box_at(box, rf_point_add(box.centre, (RfPoint){4, 4})), CARD_RADIUS,
                look.face, look.hue, 1, RF_SOLID);
  rf_mark_box(pen, "frame", box,
              card->is_disc   ? G_MAXDOUBLE
              : card->is_chip ? CHIP_RADIUS
                              : CARD_RADIUS,
              look.face, look.hue,
              own != NULL && own->mark.highlighted ? 2.8
              : card->is_chip                      ? 1
                                                   : 1.2,
              look.dash);
  if (own != NULL && own->problem != NULL)
    rf_mark_box(pen, "problem", rf_box_grow(box, 3), CARD_RADIUS + 3, RF_CLEAR, palette->stuck, 1.6,
                RF_DASHED);
  Face face = {pen,  *pen, picture,
               card, box,  fmin(1, fmin(box.width / natural.width, box.height / natural.height)),
               look};
  face.term_pen.opacity *= term_opacity;
  if (pen->detail == RF_DETAIL_FULL)
    mark_lettering(&face);
}

void rf_mark_ring(const RfPen *pen, RfBox box, RfColor color) {
  const double radius = (box.height <= RF_CHIP_HEIGHT ? CHIP_RADIUS : CARD_RADIUS) + 4;
  rf_mark_box(pen, "ring", rf_box_grow(box, (box.is_round ? 8 : 4) + pen->hairline),
              box.is_round ? G_MAXDOUBLE : radius, RF_CLEAR, color, 2.4, RF_SOLID);
}

void rf_mark_note(const RfPen *pen, const RfPicture *picture, const RfNote *note, RfBox box,
                  RfBox card) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor ink = note->is_problem ? palette->stuck : palette->ink;
  const RfCurve leader = rf_curve_between(box, card, 0);
  rf_mark_line(pen, "leader", leader, ink, 0.9, RF_SOLID);
  rf_mark_box(pen, "dot", (RfBox){leader.to, 4.5, 4.5}, G_MAXDOUBLE, ink, RF_CLEAR, 0, RF_SOLID);
  rf_mark_box(pen, "patch", box, 4, rf_color_fade(palette->paper, 0.9), RF_CLEAR, 0, RF_SOLID);
  mark_paragraph(pen, picture, note->text, "text",
                 (RfPoint){box.centre.x, rf_box_corner(box).y + 2}, RF_NOTE_SIZE, 1, ink);
}
