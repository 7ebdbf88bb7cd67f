/* What the files of the canvas share. */
#pragma once

#include "ui/widgets/canvas/canvas.h"

struct _RfCanvas {
  AdwBin parent_instance;
  RfViewport *viewport;
  GtkPopover *chooser;
  RfSelection *selection;
  RfPlayer *player;
  gboolean picking; /* the last click picks its move instead of firing it */
  RfHit pointed;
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

gboolean rf_canvas_shows_traces(void);
RfHit rf_canvas_hit(const RfCanvas *self, RfPoint point);

/* Fires or picks the one of @reactions (guint), or lists several at @point to choose from. */
void rf_canvas_take(RfCanvas *self, const GArray *reactions, RfPoint point);

void rf_build_click(RfCanvas *self, RfPoint point, guint button);
void rf_build_drag(RfCanvas *self, RfPoint point, gboolean dropped);
void rf_build_decorate(const RfCanvas *self, RfScene *scene);
