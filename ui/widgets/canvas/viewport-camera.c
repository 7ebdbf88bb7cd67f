/* What a viewport looks at, and how closely. */
#include "ui/widgets/canvas/viewport-private.h"

#define MARGIN 28.0
#define LEAST_ZOOM 0.0005
#define MOST_ZOOM 8.0
#define USUAL_WIDTH 1220.0
#define USUAL_HEIGHT 660.0

static RfPoint middle(RfViewport *self) {
  return (RfPoint){gtk_widget_get_width(GTK_WIDGET(self)) / 2.0,
                   gtk_widget_get_height(GTK_WIDGET(self)) / 2.0};
}

/* Within the margin, in pixels. */
static RfPoint room(RfViewport *self) {
  return (RfPoint){fmax(gtk_widget_get_width(GTK_WIDGET(self)) - 2 * MARGIN, 1),
                   fmax(gtk_widget_get_height(GTK_WIDGET(self)) - 2 * MARGIN, 1)};
}

RfPoint rf_viewport_to_scene(RfViewport *self, RfPoint pixel) {
  return rf_point_along(self->camera.centre, rf_point_sub(pixel, middle(self)),
                        1 / self->camera.zoom);
}

RfPoint rf_viewport_to_widget(RfViewport *self, RfPoint point) {
  return rf_point_along(middle(self), rf_point_sub(point, self->camera.centre), self->camera.zoom);
}

static void set_camera(RfViewport *self, RfCamera camera) {
  self->camera = (RfCamera){camera.centre, CLAMP(camera.zoom, LEAST_ZOOM, MOST_ZOOM)};
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void rf_viewport_glide_to(double t, gpointer data) {
  RfViewport *self = data;
  set_camera(self, (RfCamera){rf_point_mix(self->glide_from.centre, self->glide_to.centre, t),
                              1 / rf_mix(1 / self->glide_from.zoom, 1 / self->glide_to.zoom, t)});
}

gboolean rf_viewport_is_gliding(const RfViewport *self) {
  return adw_animation_get_state(self->glide) == ADW_ANIMATION_PLAYING;
}

static void move_camera(RfViewport *self, RfCamera camera, gboolean animate) {
  if (rf_viewport_is_gliding(self))
    adw_animation_pause(self->glide);
  self->glide_from = self->camera;
  self->glide_to = camera;
  if (animate)
    adw_animation_play(self->glide);
  else
    set_camera(self, camera);
}

static double zoom_to_show(RfViewport *self, RfBox box) {
  return fmin(room(self).x / fmax(box.width, 1), room(self).y / fmax(box.height, 1));
}

/* In a large window, a small scene grows with the room that it has. */
static double enlargement(RfViewport *self) {
  return CLAMP(fmin(room(self).x / USUAL_WIDTH, room(self).y / USUAL_HEIGHT), 1, 2);
}

void rf_viewport_fit(RfViewport *self, gboolean animate) {
  const RfBox bounds = self->delegate != NULL ? self->delegate->bounds(self->owner) : RF_EMPTY_BOX;
  self->fitting = TRUE;
  if (bounds.width >= 0)
    move_camera(self,
                (RfCamera){bounds.centre,
                           fmin(zoom_to_show(self, bounds), self->most_zoom * enlargement(self))},
                animate);
}

static double nearest_within(double value, double centre, double slack) {
  return CLAMP(value, centre - fmax(slack, 0), centre + fmax(slack, 0));
}

void rf_viewport_follow(RfViewport *self, RfBox region) {
  const RfBox box = self->fitting ? self->delegate->bounds(self->owner) : region;
  const RfCamera now = rf_viewport_is_gliding(self) ? self->glide_to : self->camera;
  if (box.width < 0)
    return;
  /* Half of the margin may be used up before the view moves. */
  const double slack = MARGIN / 2 / now.zoom;
  const RfBox shown = {now.centre, room(self).x / now.zoom + 2 * slack,
                       room(self).y / now.zoom + 2 * slack};
  const RfBox both = rf_box_union(shown, box);
  if (both.width <= shown.width + 1e-6 && both.height <= shown.height + 1e-6)
    return;
  const double zoom = fmin(now.zoom, zoom_to_show(self, box));
  const RfPoint centre = {
      nearest_within(now.centre.x, box.centre.x, (room(self).x / zoom - box.width) / 2),
      nearest_within(now.centre.y, box.centre.y, (room(self).y / zoom - box.height) / 2)};
  move_camera(self, (RfCamera){self->fitting ? box.centre : centre, zoom}, TRUE);
}

void rf_viewport_look_at(RfViewport *self, RfPoint point, double least_zoom, gboolean animate) {
  self->fitting = FALSE;
  move_camera(self, (RfCamera){point, fmax(self->camera.zoom, least_zoom)}, animate);
}

void rf_viewport_zoom_at(RfViewport *self, double factor, RfPoint pixel) {
  const double zoom = CLAMP(self->camera.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
  self->fitting = FALSE;
  move_camera(self,
              (RfCamera){rf_point_along(rf_viewport_to_scene(self, pixel),
                                        rf_point_sub(middle(self), pixel), 1 / zoom),
                         zoom},
              FALSE);
}

void rf_viewport_zoom_by(RfViewport *self, double factor) {
  rf_viewport_zoom_at(self, factor, middle(self));
}

void rf_viewport_pan_by(RfViewport *self, double x, double y) {
  self->fitting = FALSE;
  move_camera(
      self,
      (RfCamera){rf_point_along(self->camera.centre, (RfPoint){x, y}, 1 / self->camera.zoom),
                 self->camera.zoom},
      FALSE);
}

double rf_viewport_zoom(const RfViewport *self) {
  return self->camera.zoom;
}
