/* A view onto a scene, which pans and zooms. Its delegate supplies the scene and takes the
 * pointer's events, in the scene's own points. */
#pragma once

#include "ui/diagram/scene/compose.h"

#include <adwaita.h>

/* Only the first two are needed. */
typedef struct {
  /* @view has the theme, zoom and visible box set. May return NULL. */
  RfScene *(*compose)(gpointer owner, RfView view);
  RfBox (*bounds)(gpointer owner);
  /* NULL when the pointer has left. Returns a cursor's name, or NULL. */
  const char *(*hover)(gpointer owner, const RfPoint *point);
  void (*click)(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers);
  /* A drag has started at @point: TRUE takes it, and FALSE lets it pan. */
  gboolean (*grab)(gpointer owner, RfPoint point, GdkModifierType modifiers);
  void (*drag)(gpointer owner, RfPoint point, gboolean dropped);
} RfViewportDelegate;

#define RF_TYPE_VIEWPORT (rf_viewport_get_type())
G_DECLARE_FINAL_TYPE(RfViewport, rf_viewport, RF, VIEWPORT, GtkWidget)

/* Both are borrowed. */
void rf_viewport_set_delegate(RfViewport *self, const RfViewportDelegate *delegate, gpointer owner);
/* For a talk: fitting may then enlarge a small scene much more. */
void rf_viewport_set_enlarged(RfViewport *self, gboolean enlarged);

/* Shows everything, and goes on doing so until the user pans or zooms. */
void rf_viewport_fit(RfViewport *self, gboolean animate);
/* Moves no more than it must to show everything, or @region once the user has taken over. */
void rf_viewport_follow(RfViewport *self, RfBox region);
/* Centres on @point, at a zoom of @least_zoom or more. */
void rf_viewport_look_at(RfViewport *self, RfPoint point, double least_zoom, gboolean animate);
void rf_viewport_zoom_by(RfViewport *self, double factor);
void rf_viewport_pan_by(RfViewport *self, double x, double y);

double rf_viewport_zoom(const RfViewport *self);
/* From the scene's points to the widget's pixels. */
RfPoint rf_viewport_to_widget(RfViewport *self, RfPoint point);
gboolean rf_viewport_is_gliding(const RfViewport *self);
