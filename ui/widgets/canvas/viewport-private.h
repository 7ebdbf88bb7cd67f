/* What the files of the viewport share. */
#pragma once

#include "ui/widgets/canvas/viewport.h"

typedef struct {
  RfPoint centre;
  double zoom; /* pixels a point */
} RfCamera;

typedef enum { RF_DRAG_UNDECIDED, RF_DRAG_PANS, RF_DRAG_TAKEN } RfDragKind;

struct _RfViewport {
  GtkWidget parent_instance;
  const RfViewportDelegate *delegate;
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

RfPoint rf_viewport_to_scene(RfViewport *self, RfPoint pixel);
/* Keeps what lies under @pixel in place. */
void rf_viewport_zoom_at(RfViewport *self, double factor, RfPoint pixel);
/* Puts the camera of the viewport @data that far along its glide. */
void rf_viewport_glide_to(double t, gpointer data);
void rf_viewport_add_controllers(RfViewport *self);
