#include "ui/diagram/scene/tint.h"

#include "core/base/words.h"

/* The first eight were found by a search for the set whose closest pair lies furthest apart in
 * CIELAB, with normal sight and with each of the three dichromacies, as Machado, Oliveira and
 * Fernandes simulate them. None is near vermilion, which is kept for communication. */
static const guint32 HUES[RF_N_LISTED_HUES] = {0x2465b3, 0xceb725, 0x00974a, 0x9e0a68,
                                               0xb985f6, 0x714400, 0xeb8d95, 0x35cce3,
                                               0x4a3a9c, 0x7d8a2a, 0x03767e, 0x7a8594};
static const guint32 GREYS[] = {0x222222, 0xaaaaaa, 0x666666, 0xcccccc, 0x444444, 0x888888};

/* By RF_COLOUR_NAMES. */
static const guint32 NAMED[RF_N_COLOURS] = {0xd0202e, 0xf08a1c, 0xdcb400, 0x1d9a4c, 0x0f9ba0,
                                            0x2a6fd0, 0x8846c8, 0xe668a8, 0x8a5a2b, 0x98a0ac};

/* Those that a view is likeliest to use together differ in their shade alone. */
static const struct {
  double darkness;
  RfDash dash;
} GREY_FACES[RF_N_COLOURS] = {
    {0.8, RF_SOLID}, {0.15, RF_DASHED}, {0.15, RF_SOLID},  {0.38, RF_SOLID},  {0, RF_DASHED},
    {0.6, RF_SOLID}, {0.38, RF_DASHED}, {0.15, RF_DOTTED}, {0.38, RF_DOTTED}, {0, RF_SOLID}};
/* The names whose faces the numbers take in turn. */
static const guint GREY_ORDER[RF_N_COLOURS] = {9, 3, 0, 2, 5, 4, 6, 1, 8, 7};

/* Past the table, each hue lies the golden angle on from the last, at one of three depths. */
static RfColor further_hue(guint number) {
  const double turn = (double)(number * RF_GOLDEN_RATIO >> RF_HALF_BITS) / G_MAXUINT32;
  const double depth = 0.55 + 0.15 * (number % 3);
  double channels[3];
  for (int i = 0; i < 3; i++)
    channels[i] = depth * (0.15 + 0.85 * CLAMP(fabs(6 * fmod(turn + i / 3.0, 1) - 3) - 1, 0, 1));
  return (RfColor){channels[0], channels[1], channels[2], 1};
}

static RfColor color_of(const RfPalette *palette, RfHue hue) {
  static const double towards_ink[] = {
      [RF_THEME_DARK] = 0.28, [RF_THEME_CONTRAST] = 0.2, [RF_THEME_CONTRAST_DARK] = 0.35};
  if (hue.kind == RF_HUE_NEUTRAL)
    return rf_color_mix(palette->edge, palette->muted, 0.5);
  if (palette->theme == RF_THEME_GREY)
    return rf_color_unpack(GREYS[hue.kind == RF_HUE_FAMILY ? hue.number % G_N_ELEMENTS(GREYS) : 0]);
  const RfColor pure = hue.kind == RF_HUE_NAMED ? rf_color_unpack(NAMED[hue.number])
                       : hue.kind == RF_HUE_NUMBERED && hue.number >= G_N_ELEMENTS(HUES)
                           ? further_hue(hue.number)
                           : rf_color_unpack(HUES[hue.number % G_N_ELEMENTS(HUES)]);
  return rf_color_mix(pure, palette->ink, towards_ink[palette->theme]);
}

static void shade(const RfPalette *palette, RfHue hue, RfTint *tint) {
  /* The tens count too, so that round numbers differ. */
  const guint turn = (hue.number + hue.number / RF_N_COLOURS) % RF_N_COLOURS;
  const guint face = hue.kind == RF_HUE_NAMED ? hue.number : GREY_ORDER[turn];
  const double darkness = GREY_FACES[face].darkness;
  tint->face = rf_color_mix(palette->card, palette->ink, darkness);
  tint->body = rf_color_mix(palette->card, palette->ink, darkness / 6);
  tint->name = tint->label = darkness > 0.5 ? palette->card : palette->ink;
  tint->dash = GREY_FACES[face].dash;
}

RfTint rf_tint(const RfPalette *palette, RfHue hue) {
  const RfColor color = color_of(palette, hue);
  const gboolean grey = palette->theme == RF_THEME_GREY;
  const gboolean strong = hue.kind >= RF_HUE_NUMBERED;
  const gboolean recedes = hue.kind == RF_HUE_NAMED && hue.number == RF_N_COLOURS - 1;
  RfTint tint = {color,
                 rf_color_mix(color, palette->ink,
                              grey     ? 1
                              : strong ? 0.72
                                       : 0.58),
                 rf_color_mix(color, palette->ink, grey ? 0.5 : 0.15),
                 rf_color_mix(palette->card, color,
                              recedes  ? 0.2
                              : strong ? 0.42
                                       : 0.27),
                 rf_color_mix(palette->card, color, strong && !recedes ? 0.1 : 0),
                 palette->ink,
                 .is_strong = strong};
  if (grey && strong)
    shade(palette, hue, &tint);
  return tint;
}

RfTint rf_tint_mix(RfTint a, RfTint b, double t) {
  return (RfTint){rf_color_mix(a.hue, b.hue, t),     rf_color_mix(a.name, b.name, t),
                  rf_color_mix(a.arrow, b.arrow, t), rf_color_mix(a.face, b.face, t),
                  rf_color_mix(a.body, b.body, t),   t < 0.5 ? a.label : b.label,
                  t < 0.5 ? a.dash : b.dash,         t < 0.5 ? a.is_strong : b.is_strong};
}
