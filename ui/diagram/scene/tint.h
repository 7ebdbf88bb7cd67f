/* The colours that a hue has in a theme. */
#pragma once

#include "ui/diagram/looks/looks.h"
#include "ui/diagram/scene/scene.h"

typedef struct {
  RfColor hue;   /* of a card's border */
  RfColor name;  /* the ink of its name */
  RfColor arrow; /* of its lifeline, and of λ arrows */
  RfColor face;  /* of its header, or of a disc */
  RfColor body;
  RfColor label;      /* the ink on a disc */
  RfDash dash;        /* of its border: in grey, shades alone are too few */
  gboolean is_strong; /* it is what the picture is about */
} RfTint;

RfTint rf_tint(const RfPalette *palette, RfHue hue);
RfTint rf_tint_mix(RfTint a, RfTint b, double t);

/* For what is no location, such as a class of states. RF_NONE gives the neutral one. */
static inline RfTint rf_numbered_tint(const RfPalette *palette, guint number) {
  return rf_tint(palette, (RfHue){number != RF_NONE ? RF_HUE_FAMILY : RF_HUE_NEUTRAL, number});
}

/* For its name, on the paper and not on its face. */
static inline RfColor rf_tint_ink(const RfPalette *palette, RfTint tint) {
  return palette->theme == RF_THEME_GREY ? palette->ink : tint.name;
}
