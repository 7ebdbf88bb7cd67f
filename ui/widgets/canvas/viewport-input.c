/* A viewport's pointer: hovering, clicks, drags, the wheel and pinches. */
#include "ui/widgets/canvas/viewport-private.h"

#define DRAG_THRESHOLD 5.0
#define WHEEL_FACTOR 1.18
#define PIXELS_A_NOTCH 40.0

static void hover(RfViewport *self, const RfPoint *point) {
  if (self->delegate != NULL && self->delegate->hover != NULL)
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), self->delegate->hover(self->owner, point));
}

/* GTK repeats the last motion after a redraw. Ignoring that keeps a preview from covering the
 * outcome of a click until the pointer really moves. */
static void on_motion(RfViewport *self, double x, double y) {
  const RfPoint point = rf_viewport_to_scene(self, (RfPoint){x, y});
  if (rf_distance(self->pointer, (RfPoint){x, y}) >= 1 && self->drag == RF_DRAG_UNDECIDED)
    hover(self, &point);
  self->pointer = (RfPoint){x, y};
}

static void on_leave(RfViewport *self) {
  hover(self, NULL);
}

static RfPoint drag_point(RfViewport *self, GtkGestureDrag *gesture, RfPoint offset) {
  RfPoint start;
  gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
  return rf_viewport_to_scene(self, rf_point_add(start, offset));
}

static void on_drag_begin(RfViewport *self) {
  self->drag = RF_DRAG_UNDECIDED;
  self->dragged = (RfPoint){0, 0};
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void decide_drag(RfViewport *self, GtkGestureDrag *gesture) {
  const GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
  const gboolean primary =
      gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_PRIMARY;
  hover(self, NULL);
  const gboolean taken =
      primary && self->delegate->grab != NULL &&
      self->delegate->grab(self->owner, drag_point(self, gesture, (RfPoint){0, 0}), modifiers);
  self->drag = taken ? RF_DRAG_TAKEN : RF_DRAG_PANS;
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
}

static void on_drag_update(RfViewport *self, double x, double y, GtkGestureDrag *gesture) {
  if (self->delegate == NULL || (self->drag == RF_DRAG_UNDECIDED && hypot(x, y) < DRAG_THRESHOLD))
    return;
  if (self->drag == RF_DRAG_UNDECIDED)
    decide_drag(self, gesture);
  if (self->drag == RF_DRAG_TAKEN)
    self->delegate->drag(self->owner, drag_point(self, gesture, (RfPoint){x, y}), FALSE);
  else
    rf_viewport_pan_by(self, self->dragged.x - x, self->dragged.y - y);
  self->dragged = (RfPoint){x, y};
}

static void on_drag_end(RfViewport *self, double x, double y, GtkGestureDrag *gesture) {
  const RfDragKind kind = self->drag;
  self->drag = RF_DRAG_UNDECIDED;
  gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
  if (self->delegate == NULL)
    return;
  if (kind == RF_DRAG_TAKEN)
    self->delegate->drag(self->owner, drag_point(self, gesture, (RfPoint){x, y}), TRUE);
  else if (kind == RF_DRAG_UNDECIDED && self->delegate->click != NULL)
    self->delegate->click(
        self->owner, drag_point(self, gesture, (RfPoint){0, 0}),
        gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)),
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)));
}

/* A wheel zooms; two fingers pan, or zoom with Ctrl. */
static gboolean on_scroll(RfViewport *self, double x, double y,
                          GtkEventControllerScroll *controller) {
  const gboolean wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
  const double pixels = wheel ? PIXELS_A_NOTCH : 1;
  if ((wheel && x == 0) ||
      (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) &
       GDK_CONTROL_MASK))
    rf_viewport_zoom_at(self, pow(WHEEL_FACTOR, -y * pixels / PIXELS_A_NOTCH), self->pointer);
  else
    rf_viewport_pan_by(self, x * pixels, y * pixels);
  return TRUE;
}

static void on_pinch_begin(RfViewport *self) {
  self->pinch = 1;
}

static void on_pinch(RfViewport *self, double scale, GtkGesture *gesture) {
  RfPoint centre = self->pointer;
  gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
  rf_viewport_zoom_at(self, scale / self->pinch, centre);
  self->pinch = scale;
}

void rf_viewport_add_controllers(RfViewport *self) {
  GtkEventController *motion = gtk_event_controller_motion_new();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkGesture *drag = gtk_gesture_drag_new();
  GtkGesture *pinch = gtk_gesture_zoom_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
  g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
  g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
  g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
  g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
  g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
  gtk_widget_add_controller(GTK_WIDGET(self), motion);
  gtk_widget_add_controller(GTK_WIDGET(self), scroll);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pinch));
}
