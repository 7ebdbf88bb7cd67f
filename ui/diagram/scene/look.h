/* What a location looks like. It is decided here alone, for cards, frames, charts, lists and every
 * format of export. */
#pragma once

#include "ui/diagram/frames/framing.h"
#include "ui/diagram/scene/palette.h"

typedef struct {
  RfColor hue;   /* of its border, and in tints of its face */
  RfColor name;  /* the ink of its name */
  RfColor arrow; /* of its lifeline, and of λ arrows */
} RfLook;

RfLook rf_location_look(const RfPalette *palette, const RfLocation *location);
/* A frame has the look that its locations share, or else a neutral one. */
RfLook rf_node_look(const RfPalette *palette, const RfState *state, const RfFraming *framing,
                    guint node);
/* For what is no location, such as a class of states. RF_NONE gives the neutral look. */
RfLook rf_numbered_look(const RfPalette *palette, guint number);
