#include "ui/widgets/canvas/viewport-private.h"

#include "ui/diagram/render/paint.h"
#include "ui/widgets/base/common.h"

#define MARGIN 28.0
#define LEAST_ZOOM 0.0005
#define MOST_ZOOM 8.0
#define USUAL_WIDTH 1220.0
#define USUAL_HEIGHT 660.0

enum { GLIDE_MILLISECONDS = 450 };

G_DEFINE_FINAL_TYPE(RfViewport, rf_viewport, GTK_TYPE_WIDGET)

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

static void on_glide(double t, gpointer data) {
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

void rf_viewport_set_delegate(RfViewport *self, const RfViewportDelegate *delegate,
                              gpointer owner) {
  self->delegate = delegate;
  self->owner = owner;
}

void rf_viewport_set_most_zoom(RfViewport *self, double most_zoom) {
  self->most_zoom = most_zoom;
  rf_viewport_fit(self, FALSE);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *target) {
  RfViewport *self = RF_VIEWPORT(widget);
  const RfPoint size = {gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
  const RfPoint corner = rf_viewport_to_scene(self, (RfPoint){0, 0});
  const RfView view = {.theme = rf_screen_theme(),
                       .zoom = self->camera.zoom,
                       .visible = rf_box_between(corner, rf_viewport_to_scene(self, size))};
  g_autoptr(RfScene) scene =
      self->delegate != NULL ? self->delegate->compose(self->owner, view) : NULL;
  cairo_t *cr =
      gtk_snapshot_append_cairo(target, &GRAPHENE_RECT_INIT(0, 0, (float)size.x, (float)size.y));
  rf_paint_color(cr, scene != NULL ? scene->palette.paper : rf_palette(view.theme).paper);
  cairo_paint(cr);
  cairo_scale(cr, view.zoom, view.zoom);
  cairo_translate(cr, -corner.x, -corner.y);
  if (scene != NULL)
    rf_paint_scene(cr, scene);
  cairo_destroy(cr);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  RfViewport *self = RF_VIEWPORT(widget);
  if (self->fitting && (width != self->width || height != self->height))
    rf_viewport_fit(self, FALSE);
  self->width = width;
  self->height = height;
}

static void dispose(GObject *object) {
  RfViewport *self = RF_VIEWPORT(object);
  self->delegate = NULL;
  g_clear_object(&self->glide);
  G_OBJECT_CLASS(rf_viewport_parent_class)->dispose(object);
}

static void rf_viewport_class_init(RfViewportClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
  GTK_WIDGET_CLASS(klass)->size_allocate = size_allocate;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "viewport");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void rf_viewport_init(RfViewport *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->camera.zoom = 1;
  self->most_zoom = 1.5;
  self->fitting = TRUE;
  self->glide = adw_timed_animation_new(widget, 0, 1, GLIDE_MILLISECONDS,
                                        adw_callback_animation_target_new(on_glide, self, NULL));
  adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->glide), ADW_EASE_IN_OUT_SINE);
  g_object_set(self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, "overflow",
               GTK_OVERFLOW_HIDDEN, NULL);
  rf_redraw_on_theme_change(widget);
  rf_viewport_add_controllers(self);
}
