#include "ui/diagram/scene/marks.h"

#define FRAME_RADIUS 12.0
#define BUNDLE_WIDTH 7.0
#define LIVE_BUNDLE_WIDTH 12.0
#define BAND_END_REACH 13.0
#define POINTER_BARB 8.5
#define HEAD_LENGTH 12.0
#define SMALL_HEAD_LENGTH 7.5

static const RfDash REASON_DASHES[RF_N_REASONS] = {RF_DOTTED, RF_LONG_DASHED, RF_DASHED};

RfPen rf_pen(RfScene *scene) {
  return (RfPen){scene, RF_DETAIL_FULL, 0, 1, 0, &RF_SCREEN_TYPE};
}

static RfColor inked(const RfPen *pen, RfColor color) {
  const double alpha = color.alpha * pen->opacity;
  color = rf_color_mix(color, pen->scene->palette.paper, pen->dim);
  color.alpha = alpha;
  return color;
}

static double weighted(const RfPen *pen, double width) {
  return fmax(width * pen->scene->palette.weight, pen->hairline * fmin(width, 2) * 0.8);
}

void rf_mark_box(const RfPen *pen, const char *role, RfBox box, double radius, RfColor fill,
                 RfColor stroke, double width, RfDash dash) {
  rf_scene_add(pen->scene, (RfShape){RF_SHAPE_BOX, role, inked(pen, fill), inked(pen, stroke),
                                     weighted(pen, width), dash, .box = box,
                                     .radius = fmin(radius, fmin(box.width, box.height) / 2)});
}

void rf_mark_line(const RfPen *pen, const char *role, RfCurve curve, RfColor color, double width,
                  RfDash dash) {
  rf_scene_add(pen->scene,
               (RfShape){RF_SHAPE_CURVE, role, RF_CLEAR, inked(pen, color), weighted(pen, width),
                         pen->detail == RF_DETAIL_BLOBS ? RF_SOLID : dash, .curve = curve});
}

void rf_mark_text(const RfPen *pen, const char *role, RfText *text, RfPoint at, double align,
                  double size, RfColor color) {
  const RfPoint origin = {at.x - align * text->width * size, at.y + 0.31 * size};
  if (pen->detail == RF_DETAIL_FULL && size > 1)
    rf_scene_add(pen->scene, (RfShape){RF_SHAPE_TEXT, role, inked(pen, color), RF_CLEAR,
                                       .origin = origin, .size = size, .text = text});
}

static void mark_head(const RfPen *pen, const char *role, RfPoint tip, RfPoint behind,
                      double length, RfColor color) {
  const RfPoint back = rf_direction(tip, behind);
  const RfPoint base = rf_point_along(tip, back, length);
  const RfCurve corners = {rf_point_along(base, rf_normal(back), 0.42 * length), tip,
                           rf_point_along(base, rf_normal(back), -0.42 * length)};
  rf_scene_add(pen->scene,
               (RfShape){RF_SHAPE_HEAD, role, inked(pen, color), RF_CLEAR, .curve = corners});
}

/* @curve, less so many points at its start and at its end. */
static RfCurve trimmed(RfCurve curve, double start, double end) {
  const double length = fmax(rf_curve_length(curve), 1e-9);
  return rf_curve_part(curve, fmin(start / length, 0.5), fmax(1 - end / length, 0.5));
}

void rf_mark_arrow(const RfPen *pen, RfCurve curve, RfColor color, double width, RfDash dash) {
  const double head = SMALL_HEAD_LENGTH * fmax(1, width / 1.3);
  const RfCurve shaft = trimmed(curve, 0, 0.9 * head);
  rf_mark_line(pen, "line", shaft, color, width, dash);
  mark_head(pen, "head", curve.to, shaft.to, head, color);
}

void rf_mark_path(const RfPen *pen, const RfCurve *pieces, guint n_pieces, RfColor color,
                  double width, double head) {
  const RfPoint tip = pieces[n_pieces - 1].to;
  double left = 0.9 * head;
  for (; n_pieces > 1 && rf_curve_length(pieces[n_pieces - 1]) < left; n_pieces--)
    left -= rf_curve_length(pieces[n_pieces - 1]);
  const RfCurve last = pieces[n_pieces - 1];
  const RfCurve shaft =
      rf_curve_part(last, 0, fmax(1 - left / fmax(rf_curve_length(last), 1e-9), 0));
  for (guint i = 0; i < n_pieces; i++)
    rf_mark_line(pen, "line", i + 1 < n_pieces ? pieces[i] : shaft, color, width, RF_SOLID);
  mark_head(pen, "head", tip, shaft.to, head, color);
}

void rf_mark_ghost(const RfPen *pen, const RfGhost *ghost, RfBox box, RfTint look) {
  const RfPalette *palette = &pen->scene->palette;
  rf_mark_box(pen, "frame", box, 6, palette->paper, rf_color_mix(look.hue, palette->paper, 0.15), 1,
              RF_FINE_DASHED);
  const double reach = ghost->box.width / 2 - RF_CHIP_PADDING;
  rf_mark_text(pen, "name", ghost->name, (RfPoint){box.centre.x - reach, box.centre.y + 0.4}, 0,
               RF_NAME_SIZE, rf_tint_ink(palette, look));
  rf_mark_text(pen, "term", ghost->term, (RfPoint){box.centre.x + reach, box.centre.y + 0.2}, 1,
               RF_GHOST_SIZE, palette->muted);
}

void rf_mark_residual(const RfPen *pen, RfBox child, RfBox ghost, RfTint look) {
  const RfCurve curve = rf_curve_between(rf_box_grow(child, 1), rf_box_grow(ghost, 1.5), 0);
  if (rf_curve_length(curve) < SMALL_HEAD_LENGTH)
    return;
  const RfColor color = look.arrow;
  RfPoint aside = rf_normal(rf_direction(curve.from, curve.to));
  const RfPoint middle = rf_curve_point(trimmed(curve, 0, SMALL_HEAD_LENGTH), 0.5);
  const double room = rf_box_gap(ghost, (RfBox){rf_point_along(middle, aside, 7.5), 0, 0}) -
                      rf_box_gap(ghost, (RfBox){rf_point_along(middle, aside, -7.5), 0, 0});
  if (room < -1 || (room < 1 && aside.y > aside.x))
    aside = rf_normal(rf_normal(aside));
  g_autoptr(RfText) lambda = rf_text_new_plain("λ", RF_STYLE_ITALIC, 1);
  rf_mark_arrow(pen, curve, color, 1, RF_SOLID);
  rf_mark_text(pen, "label", lambda, rf_point_along(middle, aside, 7.5), 0.5, RF_GHOST_SIZE, color);
}

static void mark_pill(const RfPen *pen, RfText *text, RfBox box, double filled) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor fill = rf_color_mix(palette->card, palette->live, rf_mix(0.07, 1, filled));
  rf_mark_box(pen, "pill", box, box.height / 2, fill, palette->live, 1.2, RF_SOLID);
  rf_mark_text(pen, "message", text, (RfPoint){box.centre.x, box.centre.y - 0.3}, 0.5,
               pen->sizes->message, rf_color_mix(palette->live_ink, palette->paper, filled));
}

void rf_mark_message(const RfPen *pen, RfText *text, RfPoint centre, double filled) {
  mark_pill(pen, text, rf_message_box(pen->sizes, text, centre), filled);
}

void rf_mark_tau(const RfPen *pen, RfBox card, gboolean is_disc, gboolean broadcasts,
                 double filled) {
  const RfColor live = pen->scene->palette.live;
  if (is_disc) {
    rf_mark_box(pen, "halo", rf_tau_box(card, TRUE), G_MAXDOUBLE, RF_CLEAR, live,
                rf_mix(2, 3.6, filled), RF_SOLID);
    return;
  }
  g_autoptr(RfText) tau = broadcasts ? rf_text_new_plain("!", RF_STYLE_SANS | RF_STYLE_BOLD, 1)
                                     : rf_text_new_plain("τ", RF_STYLE_ITALIC | RF_STYLE_BOLD, 1);
  mark_pill(pen, tau, rf_tau_box(card, FALSE), filled);
}

/* It is pale, as the live edges must be seen first. */
void rf_mark_tag(const RfPen *pen, RfText *letter, RfPoint centre, RfReason reason) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor color = palette->reasons[reason];
  rf_mark_box(pen, "tag", (RfBox){centre, RF_TAG_SIZE, RF_TAG_SIZE}, RF_TAG_SIZE / 2,
              palette->paper, rf_color_mix(color, palette->paper, 0.35), 0.8, RF_SOLID);
  rf_mark_text(pen, "letter", letter,
               (RfPoint){centre.x, centre.y - (reason == RF_REASON_PARTNERS ? -0.4 : 0.6)}, 0.5,
               RF_NAME_SIZE, color);
}

/* The ribbon of a bundle, or the glow round an edge. */
static void mark_band(const RfPen *pen, RfCurve curve, RfCurve shaft, const RfEdgeLook *look) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor reason = palette->reasons[look->reason];
  if (look->bundle) {
    const RfColor plain = rf_color_fade(palette->edge, rf_mix(0.8, 0.65, look->live));
    const RfColor color = look->emphasised && look->live == 0
                              ? rf_color_fade(palette->selection, 0.55)
                              : rf_color_mix(plain, rf_color_fade(reason, 0.2), look->fresh);
    rf_mark_line(pen, "line", curve, color, rf_mix(BUNDLE_WIDTH, LIVE_BUNDLE_WIDTH, look->live),
                 RF_SOLID);
  } else if (pen->detail != RF_DETAIL_BLOBS) {
    rf_mark_line(pen, "band", trimmed(shaft, 3, 3),
                 look->emphasised ? rf_color_fade(palette->live, 0.2)
                                  : rf_color_fade(reason, 0.2 * look->live * look->fresh),
                 look->emphasised ? 11 : 7.5, RF_SOLID);
  }
}

/* A new line shows its reason by its dash and colour. If it also communicates, it is drawn as any
 * that does, and only its band and its tag say that it is new. */
void rf_mark_edge(const RfPen *pen, RfCurve curve, const RfEdgeLook *look) {
  const RfPalette *palette = &pen->scene->palette;
  const gboolean heads = pen->detail != RF_DETAIL_BLOBS && look->live > 0;
  const double head =
      fmin(HEAD_LENGTH + (look->emphasised || look->bundle ? 3 : 0), rf_curve_length(curve) / 2.5) *
      look->live;
  const RfCurve shaft = trimmed(curve, heads && look->heads[1] ? 0.9 * head : 0,
                                heads && look->heads[0] ? 0.9 * head : 0);
  const RfColor plain = rf_color_mix(
      rf_color_mix(palette->edge, palette->paper, 0.45 * look->quiet), palette->live, look->live);
  const double plain_width =
      rf_mix(rf_mix(1.3, 0.9, look->quiet), 2.6, look->live) + (look->emphasised ? 0.9 : 0);
  const RfColor reason = rf_color_mix(palette->reasons[look->reason], palette->paper, 0.15);
  /* A ribbon ends under an arrow's head, or it would blunt it. */
  mark_band(pen,
            heads ? trimmed(curve, look->heads[1] ? head : 0, look->heads[0] ? head : 0) : curve,
            shaft, look);
  rf_mark_line(pen, look->bundle ? "arrow" : "line", shaft,
               rf_color_fade(plain, look->bundle ? look->live : fmax(1 - look->fresh, look->live)),
               plain_width, RF_SOLID);
  rf_mark_line(pen, "reason", shaft, rf_color_fade(reason, look->fresh * (1 - look->live)),
               look->reason == RF_REASON_INSIDE ? 1.7 : 1.3, REASON_DASHES[look->reason]);
  if (heads && look->heads[0])
    mark_head(pen, "head", curve.to, shaft.to, head, plain);
  if (heads && look->heads[1])
    mark_head(pen, "tail", curve.from, shaft.from, head, plain);
}

void rf_mark_band_end(const RfPen *pen, const char *role, RfPoint end, RfBox frame) {
  const RfPoint inset = rf_box_gaps(frame, (RfBox){end, 0, 0});
  const RfPoint along = inset.x > inset.y ? (RfPoint){0, 1} : (RfPoint){1, 0};
  const double reach = fmin(BAND_END_REACH, (along.x > 0 ? frame.width : frame.height) / 2 - 1);
  rf_mark_line(
      pen, role,
      (RfCurve){rf_point_along(end, along, -reach), end, rf_point_along(end, along, reach)},
      pen->scene->palette.muted, 3.6, RF_SOLID);
}

/* Its head is open, where that of a move is filled. */
void rf_mark_pointer(const RfPen *pen, RfCurve curve) {
  const RfColor ink = rf_color_mix(pen->scene->palette.ink, pen->scene->palette.paper, 0.12);
  const RfCurve shaft = trimmed(curve, 1, 2);
  const RfPoint back = rf_direction(shaft.to, rf_curve_point(shaft, 0.9));
  const double length = fmin(POINTER_BARB, rf_curve_length(shaft) / 1.5);
  rf_mark_line(pen, "line", shaft, ink, 1.9, RF_SOLID);
  for (int side = -1; side <= 1 && pen->detail != RF_DETAIL_BLOBS; side += 2) {
    const RfPoint end = rf_point_along(rf_point_along(shaft.to, back, length), rf_normal(back),
                                       0.58 * side * length);
    rf_mark_line(pen, side < 0 ? "barb" : "other-barb",
                 (RfCurve){end, rf_point_mix(end, shaft.to, 0.5), shaft.to}, ink, 1.9, RF_SOLID);
  }
}

static RfColor glow_of(const RfPalette *palette) {
  return rf_color_mix(palette->paper, palette->live, palette->theme == RF_THEME_GREY ? 0.16 : 0.26);
}

void rf_mark_fired(const RfPen *pen, RfCurve curve) {
  rf_mark_line(pen, "glow", curve, glow_of(&pen->scene->palette), 10, RF_SOLID);
}

void rf_mark_actor(const RfPen *pen, RfBox card, gboolean is_disc) {
  rf_mark_box(pen, "aura", rf_box_grow(card, 5), is_disc ? G_MAXDOUBLE : FRAME_RADIUS,
              glow_of(&pen->scene->palette), RF_CLEAR, 0, RF_SOLID);
}

/* Frames in frames take turns at two tints. */
RfColor rf_frame_fill(const RfPalette *palette, const RfFrameLook *look) {
  const RfColor tint =
      rf_color_mix(palette->paper, look->own.hue, look->depth % 2 == 0 ? 0.085 : 0.03);
  return rf_color_mix(tint, rf_color_mix(palette->paper, look->own.hue, 0.015), look->lambda);
}

/* An all-meet frame has a double border. */
void rf_mark_frame(const RfPen *pen, RfBox box, const RfFrameLook *look) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor border = rf_color_mix(palette->paper, look->own.hue, 0.6);
  const RfColor fill = rf_frame_fill(palette, look);
  const double radius = pen->detail == RF_DETAIL_BLOBS ? 0 : FRAME_RADIUS;
  rf_mark_box(pen, "area", box, radius, rf_color_fade(fill, look->only_lambda ? look->lambda : 1),
              rf_color_fade(border, look->only_lambda ? 0 : 1 - look->lambda), 1, RF_SOLID);
  rf_mark_box(pen, "dashes", box, radius, RF_CLEAR, rf_color_fade(look->own.arrow, look->lambda),
              1.4, RF_DASHED);
  if (look->all_meet && pen->detail != RF_DETAIL_BLOBS)
    rf_mark_box(pen, "meeting", rf_box_grow(box, -2.6), radius - 2.6, RF_CLEAR, border, 1,
                RF_SOLID);
}

void rf_mark_fold_button(const RfPen *pen, RfBox box, gboolean folded, gboolean pointed) {
  const RfPalette *palette = &pen->scene->palette;
  const RfColor ink = pointed ? palette->paper : palette->selection;
  const RfPoint at = box.centre;
  rf_mark_box(pen, "disc", box, box.height / 2, pointed ? palette->selection : palette->card,
              palette->selection, 1.2, RF_SOLID);
  rf_mark_line(pen, "bar", (RfCurve){{at.x - 4, at.y}, at, {at.x + 4, at.y}}, ink, 1.6, RF_SOLID);
  if (folded)
    rf_mark_line(pen, "post", (RfCurve){{at.x, at.y - 4}, at, {at.x, at.y + 4}}, ink, 1.6,
                 RF_SOLID);
}
