/* How well a figure reads, measured on its scene alone, as one would on the exported SVG. */
#pragma once

#include "ui/diagram/scene/scene.h"

typedef struct {
  guint crossings;     /* between the lines of edges, bundles and live arrows */
  guint through_cards; /* lines that pass through a card, counted for each card */
  guint covered;       /* messages and tags that lie on a card or on each other */
  double term_pixels;  /* the size of terms once it is fitted to 1280 × 720 */
} Legibility;

Legibility legibility_of(const RfScene *scene);
