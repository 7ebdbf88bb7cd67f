#include "ui/widgets/canvas/viewport-private.h"

#include "ui/diagram/render/paint.h"
#include "ui/widgets/base/common.h"

enum { GLIDE_MILLISECONDS = 450 };

#define USUAL_ZOOM 1.5
#define PRESENTING_ZOOM 3.4

G_DEFINE_FINAL_TYPE(RfViewport, rf_viewport, GTK_TYPE_WIDGET)

void rf_viewport_set_delegate(RfViewport *self, const RfViewportDelegate *delegate,
                              gpointer owner) {
  self->delegate = delegate;
  self->owner = owner;
}

void rf_viewport_set_enlarged(RfViewport *self, gboolean enlarged) {
  const double most_zoom = enlarged ? PRESENTING_ZOOM : USUAL_ZOOM;
  if (most_zoom == self->most_zoom)
    return;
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
    rf_paint_on_screen(cr, scene, view.zoom);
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
  self->most_zoom = USUAL_ZOOM;
  self->fitting = TRUE;
  self->glide =
      adw_timed_animation_new(widget, 0, 1, GLIDE_MILLISECONDS,
                              adw_callback_animation_target_new(rf_viewport_glide_to, self, NULL));
  adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->glide), ADW_EASE_IN_OUT_SINE);
  g_object_set(self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, "overflow",
               GTK_OVERFLOW_HIDDEN, NULL);
  rf_redraw_on_theme_change(widget);
  rf_viewport_add_controllers(self);
}
