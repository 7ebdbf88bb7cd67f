/* Scenes on a cairo surface. */
#pragma once

#include "ui/diagram/scene/scene.h"

void rf_paint_scene(cairo_t *cr, const RfScene *scene);
/* The same but faster, at @zoom pixels a point: what is finer than a pixel may differ. */
void rf_paint_on_screen(cairo_t *cr, const RfScene *scene, double zoom);
void rf_paint_color(cairo_t *cr, RfColor color);

/* Scales and centres @scene to fit in that many units, enlarging it by @most_zoom at most. */
void rf_paint_fitted(cairo_t *cr, const RfScene *scene, double width, double height,
                     double most_zoom);
