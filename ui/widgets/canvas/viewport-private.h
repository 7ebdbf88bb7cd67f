/* Between stage.c, which has the camera, and stage-input.c. */
#pragma once

#include "ui/widgets/canvas/viewport.h"

typedef struct {
  RfPoint centre;
  double zoom; /* pixels a point */
} RfCamera;

typedef enum { RF_DRAG_UNDECIDED, RF_DRAG_PANS, RF_DRAG_TAKEN } RfDragKind;

struct _RfStage {
  GtkWidget parent_instance;
  const RfStageDelegate *delegate;
  gpointer owner;
  RfCamera camera;
  gboolean fitting;
  int width; /* as last allocated */
  int height;
  double most_zoom;
  AdwAnimation *glide;
  RfCamera glide_from;
  RfCamera glide_to;
  RfPoint pointer; /* in pixels */
  RfDragKind drag;
  RfPoint dragged; /* how far, in pixels */
  double pinch;
};

RfPoint rf_stage_to_scene(RfStage *self, RfPoint pixel);
/* Keeps what lies under @pixel in place. */
void rf_stage_zoom_at(RfStage *self, double factor, RfPoint pixel);
void rf_stage_add_controllers(RfStage *self);
