/* The picture of the current state: it turns the pointer into intents, and drags cards. */
#include "ui/widgets/canvas/canvas-private.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"

enum { FAN_MILLISECONDS = 700 };

G_DEFINE_FINAL_TYPE(RfCanvas, rf_canvas, ADW_TYPE_BIN)

static RfScene *compose(gpointer owner, RfView view) {
  RfCanvas *self = owner;
  view.traces = rf_canvas_shows_traces();
  view.fanned = self->fanned;
  view.focus = rf_selection_focus(rf_simulator_selection(self->simulator));
  view.focus.pointed = rf_simulator_session(self->simulator)->pointed;
  if (self->document != NULL)
    view.focus.n_moves = 0;
  RfScene *scene = rf_player_compose(self->player, &view);
  if (scene != NULL && self->document != NULL)
    rf_build_decorate(self, scene);
  return scene;
}

static RfBox bounds(gpointer owner) {
  const RfPicture *picture = rf_player_picture(((RfCanvas *)owner)->player);
  return picture != NULL ? rf_picture_bounds(picture, rf_canvas_shows_traces()) : RF_EMPTY_BOX;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  RfCanvas *self = owner;
  if (gtk_widget_get_visible(GTK_WIDGET(self->chooser)))
    return NULL;
  const RfHit hit = point != NULL && rf_player_is_at_rest(self->player)
                        ? rf_canvas_hit(self, *point)
                        : (RfHit){RF_HIT_NOTHING, 0};
  if (self->document != NULL)
    return hit.kind == RF_HIT_NOTHING ? "cell" : hit.kind == RF_HIT_LINE ? "pointer" : "crosshair";
  rf_send(self->simulator, RF_POINT, .hit = hit);
  if (rf_simulator_selection(self->simulator)->previewed->len > 0 || hit.kind == RF_HIT_FOLD)
    return "pointer";
  return hit.kind == RF_HIT_CARD || hit.kind == RF_HIT_FRAME ? "grab" : NULL;
}

static void on_chooser_closed(RfCanvas *self) {
  rf_send(self->simulator, RF_PREVIEW);
}

static void set_fanned(double fanned, gpointer data) {
  RfCanvas *self = data;
  self->fanned = fanned;
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

void rf_canvas_fan_out(RfCanvas *self, gboolean fanned) {
  g_object_set(self->fanning, "value-from", self->fanned, "value-to", fanned ? 1.0 : 0.0, NULL);
  adw_animation_play(self->fanning);
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfCanvas *self = owner;
  if (!rf_player_is_at_rest(self->player)) {
    rf_player_finish(self->player);
    return;
  }
  if (self->document != NULL) {
    rf_build_click(self, point, button);
    return;
  }
  const RfHit hit = rf_canvas_hit(self, point);
  self->clicked = point;
  if (button == GDK_BUTTON_PRIMARY || hit.kind == RF_HIT_FOLD) {
    rf_send(self->simulator, RF_CLICK, .hit = hit,
            .picking = (modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0);
    return;
  }
  rf_send(self->simulator, RF_SELECT_LOCATION,
          .location = hit.kind == RF_HIT_CARD || hit.kind == RF_HIT_TAU ? hit.index : RF_NONE);
  rf_canvas_remark(self);
}

/* A frame that fills the view leaves no paper to pan by, so only its heading moves it. */
static gboolean grips_frame(const RfCanvas *self, guint node, RfPoint point) {
  const RfBox box = rf_player_picture(self->player)->boxes[node];
  const double zoom = rf_viewport_zoom(self->viewport);
  return self->document == NULL && (point.y < rf_box_corner(box).y + RF_FRAME_HEADER ||
                                    (box.width * zoom < gtk_widget_get_width(GTK_WIDGET(self)) &&
                                     box.height * zoom < gtk_widget_get_height(GTK_WIDGET(self))));
}

static gboolean grab(gpointer owner, RfPoint point, GdkModifierType modifiers) {
  RfCanvas *self = owner;
  const RfHit hit = rf_canvas_hit(self, point);
  const gboolean on_card = hit.kind == RF_HIT_CARD || hit.kind == RF_HIT_TAU;
  if (!on_card && (hit.kind < RF_HIT_FRAME || !grips_frame(self, hit.index, point)))
    return FALSE;
  rf_player_finish(self->player);
  *(self->document != NULL && !(modifiers & GDK_SHIFT_MASK) ? &self->joining : &self->dragged) =
      hit.index;
  self->grip = rf_point_sub(rf_player_picture(self->player)->boxes[hit.index].centre, point);
  return TRUE;
}

static void move_node(RfCanvas *self, guint node, RfPoint centre, gboolean dropped) {
  rf_player_hold(self->player,
                 rf_picture_new_dragged(rf_player_picture(self->player), node, centre, FALSE));
  if (dropped)
    rf_send(self->simulator, RF_PIN, .frame_or_card = node, .centre = centre);
}

static void drag(gpointer owner, RfPoint point, gboolean dropped) {
  RfCanvas *self = owner;
  if (self->dragged != RF_NONE)
    move_node(self, self->dragged, rf_point_add(point, self->grip), dropped);
  else if (self->joining != RF_NONE)
    rf_build_drag(self, point, dropped);
  if (dropped)
    self->dragged = RF_NONE;
}

static guint selected_node(const RfCanvas *self) {
  return rf_framing_shown_as(rf_player_picture(self->player)->framing,
                             rf_simulator_selection(self->simulator)->location);
}

void rf_canvas_nudge(RfCanvas *self, RfPoint offset) {
  const guint node = selected_node(self);
  if (rf_picture_has_card(rf_player_picture(self->player), node))
    move_node(self, node, rf_point_add(rf_player_picture(self->player)->boxes[node].centre, offset),
              TRUE);
}

/* The parts of another picture have other numbers. */
static void on_exploration_changed(RfCanvas *self, RfChange change) {
  if (change != RF_CHANGE_PINNED)
    self->dragged = RF_NONE;
}

static void on_reset(RfCanvas *self) {
  const RfState *state = rf_simulator_state(self->simulator);
  g_autofree char *description = state != NULL ? rf_state_sentence(state) : g_strdup("");
  self->joining = self->edge = RF_NONE;
  gtk_popover_popdown(self->chooser);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->viewport),
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description, -1);
}

static void on_location_changed(RfCanvas *self) {
  self->edge = RF_NONE;
  if (rf_simulator_selection(self->simulator)->location != RF_NONE)
    rf_viewport_follow(self->viewport, rf_player_picture(self->player)->boxes[selected_node(self)]);
}

void rf_canvas_attach(RfCanvas *self, RfSimulator *simulator) {
  static const RfViewportDelegate delegate = {compose, bounds, hover, click, grab, drag};
  self->simulator = g_object_ref(simulator);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  self->player = rf_player_new(self->simulator, self->viewport);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(simulator, "reset", on_reset, self);
  rf_listen(simulator, "choices", rf_canvas_offer, self);
  rf_listen(simulator, "pointed", gtk_widget_queue_draw, self->viewport);
  rf_listen(simulator, "location-changed", on_location_changed, self);
  rf_listen(simulator, "selection-changed", gtk_widget_queue_draw, self->viewport);
  rf_listen(rf_settings(), "changed::traces", gtk_widget_queue_draw, self->viewport);
}

RfViewport *rf_canvas_viewport(const RfCanvas *self) {
  return self->viewport;
}

RfPlayer *rf_canvas_player(const RfCanvas *self) {
  return self->player;
}

static void dispose(GObject *object) {
  RfCanvas *self = RF_CANVAS(object);
  if (self->chooser != NULL) {
    g_signal_handlers_disconnect_by_data(self->chooser, self);
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->chooser)));
    rf_viewport_set_delegate(self->viewport, NULL, NULL);
  }
  g_clear_object(&self->fanning);
  g_clear_object(&self->player);
  g_clear_object(&self->simulator);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(rf_canvas_parent_class)->dispose(object);
}

static void rf_canvas_class_init(RfCanvasClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  rf_signal_new(klass, "added", G_TYPE_STRING);
}

static void rf_canvas_init(RfCanvas *self) {
  self->viewport = g_object_new(RF_TYPE_VIEWPORT, NULL);
  self->chooser = GTK_POPOVER(gtk_popover_new());
  self->dragged = self->joining = self->edge = RF_NONE;
  self->fanning =
      adw_timed_animation_new(GTK_WIDGET(self->viewport), 0, 1, FAN_MILLISECONDS,
                              adw_callback_animation_target_new(set_fanned, self, NULL));
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->viewport));
  gtk_widget_set_parent(GTK_WIDGET(self->chooser), GTK_WIDGET(self));
  rf_set_accessible_name(self->viewport, _("Graph of locations"));
  rf_listen(self->chooser, "closed", on_chooser_closed, self);
}
