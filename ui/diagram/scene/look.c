#include "ui/diagram/scene/look.h"

/* The first eight were found by a search for the set whose closest pair lies furthest apart in
 * CIELAB, with normal sight and with each of the three dichromacies, as Machado, Oliveira and
 * Fernandes simulate them. None is near vermilion, which is kept for communication. */
static const guint32 HUES[] = {0x2465b3, 0xceb725, 0x00974a, 0x9e0a68, 0xb985f6, 0x714400,
                               0xeb8d95, 0x35cce3, 0x4a3a9c, 0x7d8a2a, 0x03767e, 0x7a8594};
static const guint32 GREYS[] = {0x222222, 0xaaaaaa, 0x666666, 0xcccccc, 0x444444, 0x888888};

static RfColor hue_of(const RfPalette *palette, guint number) {
  static const double towards_ink[] = {
      [RF_THEME_DARK] = 0.28, [RF_THEME_CONTRAST] = 0.2, [RF_THEME_CONTRAST_DARK] = 0.35};
  if (number == RF_NONE)
    return rf_color_mix(palette->edge, palette->muted, 0.5);
  if (palette->theme == RF_THEME_GREY)
    return rf_color_unpack(GREYS[number % G_N_ELEMENTS(GREYS)]);
  return rf_color_mix(rf_color_unpack(HUES[number % G_N_ELEMENTS(HUES)]), palette->ink,
                      towards_ink[palette->theme]);
}

RfLook rf_numbered_look(const RfPalette *palette, guint number) {
  const RfColor hue = hue_of(palette, number);
  const gboolean grey = palette->theme == RF_THEME_GREY;
  return (RfLook){hue, rf_color_mix(hue, palette->ink, grey ? 1 : 0.58),
                  rf_color_mix(hue, palette->ink, grey ? 0.5 : 0.15)};
}

/* Descendants inherit the hue of a starting location, so that λ shows in a still picture. */
static guint hue_number(const RfLocation *location) {
  return location->origin;
}

RfLook rf_location_look(const RfPalette *palette, const RfLocation *location) {
  return rf_numbered_look(palette, hue_number(location));
}

RfLook rf_node_look(const RfPalette *palette, const RfState *state, const RfFraming *framing,
                    guint node) {
  const RfNode *own = &framing->nodes[node];
  guint shared = hue_number(&state->locations[framing->locations[own->first]]);
  for (guint i = own->first + 1; i < own->end && shared != RF_NONE; i++)
    shared = hue_number(&state->locations[framing->locations[i]]) == shared ? shared : RF_NONE;
  return rf_numbered_look(palette, shared);
}
