/* What the files of the canvas share. */
#pragma once

#include "ui/widgets/canvas/canvas.h"

struct _RfCanvas {
  AdwBin parent_instance;
  RfViewport *viewport;
  GtkPopover *chooser;
  RfSimulator *simulator;
  RfPlayer *player;
  RfPoint clicked;
  guint dragged; /* a card or a frame, or RF_NONE */
  RfPoint grip;  /* from the pointer to its centre */
  AdwAnimation *fanning;
  double fanned; /* as in RfView */
  /* While building: */
  RfDocument *document;
  guint joining; /* the location that a new edge starts from, or RF_NONE */
  RfPoint loose_end;
  guint edge; /* selected, or RF_NONE */
};

RfHit rf_canvas_hit(const RfCanvas *self, RfPoint point);

/* Lists @reactions (guint) to choose from, where the last click was. */
void rf_canvas_offer(RfCanvas *self, const GArray *reactions);

void rf_build_click(RfCanvas *self, RfPoint point, guint button);
void rf_build_drag(RfCanvas *self, RfPoint point, gboolean dropped);
void rf_build_decorate(const RfCanvas *self, RfScene *scene);
