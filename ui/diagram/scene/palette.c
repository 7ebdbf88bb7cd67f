#include "ui/diagram/scene/palette.h"

#include "ui/diagram/geometry.h"

const char *const RF_THEME_NAMES[] = {"light", "dark", "contrast", "contrast-dark", "grey", NULL};

typedef struct {
  guint32 paper, card, ink, muted, edge, live, live_ink, selection, a, b, c;
  double weight;
} Scheme;

static const Scheme SCHEMES[] = {
    [RF_THEME_LIGHT] = {0xffffff, 0xffffff, 0x1c1f26, 0x596070, 0xb3b9c4, 0xe25a00, 0xa63d00,
                        0x3584e4, 0x00916a, 0xb0359a, 0x1a6fc4, 1},
    [RF_THEME_DARK] = {0x1c1e23, 0x25282f, 0xf1f2f5, 0xaab1bf, 0x575e6b, 0xff8a3d, 0xffbb8c,
                       0x78aeed, 0x3ed6a5, 0xee8ada, 0x62b0ff, 1},
    [RF_THEME_CONTRAST] = {0xffffff, 0xffffff, 0x000000, 0x222222, 0x555555, 0xb83c00, 0x702400,
                           0x0040c0, 0x00634a, 0x8a1578, 0x004a99, 1.45},
    [RF_THEME_CONTRAST_DARK] = {0x000000, 0x000000, 0xffffff, 0xe4e4e4, 0xaaaaaa, 0xffa060,
                                0xffdcc0, 0x99ccff, 0x5cf2c0, 0xffa8ee, 0x8cc8ff, 1.45},
    [RF_THEME_GREY] = {0xffffff, 0xffffff, 0x000000, 0x444444, 0xa8a8a8, 0x000000, 0x000000,
                       0x555555, 0x333333, 0x333333, 0x555555, 1},
};

static const guint32 STUCK[] = {0xc01c28, 0xff7b72, 0xa00010, 0xffa0a0, 0x000000};

static const guint32 WAITING[] = {0xd9a400, 0xe5c04a, 0x8a6800, 0xffe070, 0x777777};

RfColor rf_color_unpack(guint32 rgb) {
  return (RfColor){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, 1};
}

RfPalette rf_palette(RfTheme theme) {
  const Scheme *scheme = &SCHEMES[theme];
  return (RfPalette){
      theme,
      rf_color_unpack(scheme->paper),
      rf_color_unpack(scheme->card),
      rf_color_unpack(scheme->ink),
      rf_color_unpack(scheme->muted),
      rf_color_unpack(scheme->edge),
      rf_color_unpack(scheme->live),
      rf_color_unpack(scheme->live_ink),
      rf_color_unpack(scheme->selection),
      {rf_color_unpack(scheme->a), rf_color_unpack(scheme->b), rf_color_unpack(scheme->c)},
      rf_color_unpack(scheme->a),
      rf_color_unpack(STUCK[theme]),
      rf_color_unpack(WAITING[theme]),
      scheme->weight};
}

RfColor rf_color_mix(RfColor a, RfColor b, double t) {
  return (RfColor){rf_mix(a.red, b.red, t), rf_mix(a.green, b.green, t), rf_mix(a.blue, b.blue, t),
                   rf_mix(a.alpha, b.alpha, t)};
}

RfColor rf_color_fade(RfColor color, double opacity) {
  color.alpha *= opacity;
  return color;
}

guint32 rf_color_pack(RfColor color) {
  return (guint32)lround(color.red * 255) << 16 | (guint32)lround(color.green * 255) << 8 |
         (guint32)lround(color.blue * 255);
}
