#include "ui/widgets/canvas/canvas-private.h"

#include "ui/widgets/chooser.h"
#include "ui/widgets/common.h"
#include "ui/widgets/panels/wording.h"

#define SLACK_PIXELS 9.0

enum { MOST_CHOICES = 200 };

G_DEFINE_FINAL_TYPE(RfCanvas, rf_canvas, ADW_TYPE_BIN)

static RfSimulator *simulator_of(const RfCanvas *self) {
  return rf_selection_simulator(self->selection);
}

static gboolean shows_traces(void) {
  return g_settings_get_boolean(rf_settings(), "traces");
}

static RfScene *compose(gpointer owner, RfView view) {
  RfCanvas *self = owner;
  view.traces = shows_traces();
  view.focus = rf_selection_focus(self->selection);
  if (self->document != NULL)
    view.focus.n_moves = 0;
  RfScene *scene = rf_player_compose(self->player, &view);
  if (scene != NULL && self->document != NULL)
    rf_build_decorate(self, scene);
  return scene;
}

static RfBox bounds(gpointer owner) {
  const RfPicture *picture = rf_player_picture(((RfCanvas *)owner)->player);
  return picture != NULL ? rf_picture_bounds(picture, shows_traces()) : RF_EMPTY_BOX;
}

RfHit rf_canvas_hit(const RfCanvas *self, RfPoint point) {
  const RfPicture *picture = rf_player_picture(self->player);
  return picture != NULL ? rf_picture_hit(picture, point, SLACK_PIXELS / rf_stage_zoom(self->stage))
                         : (RfHit){RF_HIT_NOTHING, 0};
}

/* The reactions that @hit stands for. */
static guint reactions_at(const RfCanvas *self, RfHit hit, guint *first) {
  const RfState *state = rf_simulator_state(simulator_of(self));
  if (hit.kind == RF_HIT_TAU)
    return rf_state_reactions_between(state, hit.index, hit.index, first);
  return hit.kind == RF_HIT_EDGE ? rf_state_reactions_between(state, state->edges[hit.index].a,
                                                              state->edges[hit.index].b, first)
                                 : 0;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  RfCanvas *self = owner;
  if (gtk_widget_get_visible(GTK_WIDGET(self->chooser)))
    return NULL;
  const RfHit hit = point != NULL && rf_player_is_at_rest(self->player)
                        ? rf_canvas_hit(self, *point)
                        : (RfHit){RF_HIT_NOTHING, 0};
  if (self->document != NULL)
    return hit.kind == RF_HIT_NOTHING ? "cell" : hit.kind == RF_HIT_EDGE ? "pointer" : "crosshair";
  guint first = 0;
  const guint count = reactions_at(self, hit, &first);
  rf_selection_hover(self->selection, first, count);
  return count > 0 ? "pointer" : hit.kind == RF_HIT_CARD ? "grab" : NULL;
}

static void take_move(RfCanvas *self, guint index) {
  g_autoptr(GError) error = NULL;
  rf_selection_hover(self->selection, 0, 0);
  if (!(self->picking ? rf_selection_toggle_picked : rf_selection_fire_move)(self->selection, index,
                                                                             &error))
    rf_toast_error(GTK_WIDGET(self), error);
}

static guint index_of(gpointer button) {
  return GPOINTER_TO_UINT(g_object_get_data(button, "move"));
}

static void on_choice_clicked(RfCanvas *self, GtkButton *button) {
  gtk_popover_popdown(self->chooser);
  take_move(self, index_of(button));
}

static void on_choice_pointed(RfCanvas *self, GParamSpec *pspec, GtkEventController *controller) {
  gboolean inside = FALSE;
  g_object_get(controller, pspec->name, &inside, NULL);
  if (inside && gtk_widget_get_visible(GTK_WIDGET(self->chooser)))
    rf_selection_hover(self->selection, index_of(gtk_event_controller_get_widget(controller)), 1);
}

static GtkWidget *choice_new(RfCanvas *self, guint index) {
  const RfState *state = rf_simulator_state(simulator_of(self));
  g_autofree char *move = rf_move_markup(state, &state->reactions[index]);
  g_autofree char *outcome = rf_outcome_markup(state, &state->reactions[index]);
  g_autofree char *name = rf_move_sentence(state, &state->reactions[index]);
  GtkWidget *button = rf_choice_button_new(
      g_strdup_printf("%s\n<span alpha='70%%' size='90%%'>%s</span>", move, outcome), name,
      G_CALLBACK(on_choice_pointed), self);
  g_object_set_data(G_OBJECT(button), "move", GUINT_TO_POINTER(index));
  rf_listen(button, "clicked", on_choice_clicked, self);
  return button;
}

static void offer_choice(RfCanvas *self, RfPoint point, guint first, guint count) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  for (guint i = first; i < first + MIN(count, MOST_CHOICES); i++)
    gtk_box_append(GTK_BOX(box), choice_new(self, i));
  rf_offer_choices(self->chooser, box, rf_stage_to_widget(self->stage, point));
}

static void on_chooser_closed(RfCanvas *self) {
  rf_selection_hover(self->selection, 0, 0);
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
  guint first = 0;
  const guint count = button == GDK_BUTTON_PRIMARY ? reactions_at(self, hit, &first) : 0;
  self->picking = (modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0;
  if (count == 1)
    take_move(self, first);
  else if (count > 1)
    offer_choice(self, point, first, count);
  else
    rf_selection_set_location(self->selection, hit.kind == RF_HIT_CARD ? hit.index : RF_NONE);
}

static gboolean grab(gpointer owner, RfPoint point, GdkModifierType modifiers) {
  RfCanvas *self = owner;
  const RfHit hit = rf_canvas_hit(self, point);
  if (hit.kind != RF_HIT_CARD && hit.kind != RF_HIT_TAU)
    return FALSE;
  rf_player_finish(self->player);
  *(self->document != NULL && !(modifiers & GDK_SHIFT_MASK) ? &self->joining : &self->dragged) =
      hit.index;
  self->grip = rf_point_sub(rf_player_picture(self->player)->boxes[hit.index].centre, point);
  return TRUE;
}

static void move_card(RfCanvas *self, guint location, RfPoint centre, gboolean dropped) {
  rf_player_hold(self->player,
                 rf_picture_new_dragged(rf_player_picture(self->player), location, centre, FALSE));
  if (dropped)
    rf_simulator_pin(simulator_of(self), location, centre);
}

static void drag(gpointer owner, RfPoint point, gboolean dropped) {
  RfCanvas *self = owner;
  if (self->dragged != RF_NONE)
    move_card(self, self->dragged, rf_point_add(point, self->grip), dropped);
  else if (self->joining != RF_NONE)
    rf_build_drag(self, point, dropped);
  if (dropped)
    self->dragged = RF_NONE;
}

void rf_canvas_nudge(RfCanvas *self, RfPoint offset) {
  const guint location = rf_selection_location(self->selection);
  move_card(self, location,
            rf_point_add(rf_player_picture(self->player)->boxes[location].centre, offset), TRUE);
}

static void on_reset(RfCanvas *self) {
  const RfState *state = rf_simulator_state(simulator_of(self));
  g_autofree char *description = state != NULL ? rf_state_sentence(state) : g_strdup("");
  self->dragged = self->joining = self->edge = RF_NONE;
  gtk_popover_popdown(self->chooser);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->stage), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 description, -1);
}

static void on_location_changed(RfCanvas *self) {
  const guint location = rf_selection_location(self->selection);
  self->edge = RF_NONE;
  if (location != RF_NONE)
    rf_stage_follow(self->stage, rf_player_picture(self->player)->boxes[location]);
}

void rf_canvas_attach(RfCanvas *self, RfSelection *selection) {
  static const RfStageDelegate delegate = {compose, bounds, hover, click, grab, drag};
  self->selection = g_object_ref(selection);
  self->player = rf_player_new(simulator_of(self), self->stage);
  rf_stage_set_delegate(self->stage, &delegate, self);
  rf_listen(selection, "reset", on_reset, self);
  rf_listen(selection, "location-changed", on_location_changed, self);
  rf_listen(selection, "changed", gtk_widget_queue_draw, self->stage);
  rf_listen(rf_settings(), "changed::traces", gtk_widget_queue_draw, self->stage);
}

RfStage *rf_canvas_stage(const RfCanvas *self) {
  return self->stage;
}

RfPlayer *rf_canvas_player(const RfCanvas *self) {
  return self->player;
}

static void dispose(GObject *object) {
  RfCanvas *self = RF_CANVAS(object);
  if (self->chooser != NULL) {
    g_signal_handlers_disconnect_by_data(self->chooser, self);
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->chooser)));
    rf_stage_set_delegate(self->stage, NULL, NULL);
  }
  g_clear_object(&self->player);
  g_clear_object(&self->selection);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(rf_canvas_parent_class)->dispose(object);
}

static void rf_canvas_class_init(RfCanvasClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  rf_signal_new(klass, "added", G_TYPE_STRING);
}

static void rf_canvas_init(RfCanvas *self) {
  self->stage = g_object_new(RF_TYPE_STAGE, NULL);
  self->chooser = GTK_POPOVER(gtk_popover_new());
  self->dragged = self->joining = self->edge = RF_NONE;
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->stage));
  gtk_widget_set_parent(GTK_WIDGET(self->chooser), GTK_WIDGET(self));
  rf_set_accessible_name(self->stage, _("Graph of locations"));
  rf_listen(self->chooser, "closed", on_chooser_closed, self);
}
