/* The history as a tree of dots, to go to any of its states. */
#include "ui/diagram/render/paint.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/wording.h"
#include "ui/widgets/panels/panels.h"

#define STEP_WIDTH 58.0
#define LANE_HEIGHT 19.0
#define PADDING 16.0
#define HIT_RADIUS 12.0

enum { SHOWN_LANES = 4, LABEL_CHARS = 8 };

struct _RfTimeline {
  GtkWidget parent_instance;
  RfSimulator *simulator;
  GArray *lanes; /* guint, by node */
  guint n_lanes;
  guint depth; /* of the longest run */
  RfPoint scroll;
  gboolean following; /* the scrolling keeps the current node in sight */
};

G_DEFINE_FINAL_TYPE(RfTimeline, rf_timeline, GTK_TYPE_WIDGET)

static const RfHistory *history_of(const RfTimeline *self) {
  const RfExploration *exploration =
      self->simulator != NULL ? rf_simulator_exploration(self->simulator) : NULL;
  return exploration != NULL ? exploration->history : NULL;
}

/* A first child stays in its parent's lane, and each later one opens a lane below all so far. */
static void assign_lanes(RfTimeline *self, const RfHistory *history) {
  guint *lanes = &g_array_index(g_array_set_size(self->lanes, history->nodes->len), guint, 0);
  self->n_lanes = 1;
  self->depth = 0;
  for (guint node = 0; node != RF_NONE;) {
    lanes[node] = self->n_lanes - 1;
    self->depth = MAX(self->depth, rf_history_node(history, node)->depth);
    if (rf_history_node(history, node)->first_child != RF_NONE) {
      node = rf_history_node(history, node)->first_child;
      continue;
    }
    while (node != 0 && rf_history_node(history, node)->next_sibling == RF_NONE)
      node = rf_history_node(history, node)->parent;
    node = rf_history_node(history, node)->next_sibling;
    self->n_lanes += node != RF_NONE ? 1 : 0;
  }
}

RfPoint rf_timeline_place_of(RfTimeline *self, guint node) {
  const double top = (gtk_widget_get_height(GTK_WIDGET(self)) -
                      (MIN(self->n_lanes, SHOWN_LANES) - 1) * LANE_HEIGHT) /
                         2 +
                     4;
  return rf_point_sub(
      (RfPoint){PADDING + rf_history_node(history_of(self), node)->depth * STEP_WIDTH,
                top + g_array_index(self->lanes, guint, node) * LANE_HEIGHT},
      self->scroll);
}

static void follow_current(RfTimeline *self, const RfHistory *history) {
  const double x = rf_history_node(history, history->current)->depth * STEP_WIDTH;
  const double y = g_array_index(self->lanes, guint, history->current) * LANE_HEIGHT;
  const double width = gtk_widget_get_width(GTK_WIDGET(self)) - 2 * PADDING;
  const double all = self->depth * STEP_WIDTH;
  self->scroll.x = fmin(fmax(self->scroll.x, x + STEP_WIDTH - width), x - STEP_WIDTH);
  self->scroll.x = fmax(0, fmin(self->scroll.x, all - width));
  self->scroll.y = fmin(fmax(self->scroll.y, y - (SHOWN_LANES - 1) * LANE_HEIGHT),
                        self->n_lanes > SHOWN_LANES ? y : 0);
}

/* The message or, where that is too long, its symbol. */
static RfText *label_new(const RfStep *step) {
  const RfSymbol *symbol = rf_move_symbol(step->before, step->moves);
  g_autofree char *message = step->n_moves > 1 ? g_strdup_printf("%u×", step->n_moves)
                             : symbol != NULL  ? rf_move_message(step->before, step->moves)
                                               : g_strdup("τ");
  const gboolean fits = step->n_moves > 1 || g_utf8_strlen(message, -1) <= LABEL_CHARS;
  const gboolean output = step->n_moves == 1 && step->moves->kind == RF_MOVE_OUTPUT;
  return rf_text_new_plain(fits ? message : symbol->name.text,
                           RF_STYLE_SANS | (output ? RF_STYLE_OVERLINE : 0), LABEL_CHARS);
}

static void add_link(RfTimeline *self, const RfPen *pen, guint node, RfColor color) {
  const RfHistoryNode *at = rf_history_node(history_of(self), node);
  const RfPoint from = rf_timeline_place_of(self, at->parent);
  const RfPoint to = rf_timeline_place_of(self, node);
  const RfPoint corner = {from.x, to.y};
  const RfPoint turn = {from.x, fmax(from.y, to.y - 9)};
  const RfPoint out = {from.x + 9, to.y};
  g_autoptr(RfText) text = label_new(at->step);
  if (turn.y > from.y)
    rf_mark_line(pen, "drop", (RfCurve){from, rf_point_mix(from, turn, 0.5), turn}, color, 2,
                 RF_SOLID);
  rf_mark_line(pen, "turn", (RfCurve){turn, corner, out}, color, 2, RF_SOLID);
  rf_mark_line(pen, "line", (RfCurve){out, rf_point_mix(out, to, 0.5), to}, color, 2, RF_SOLID);
  if (from.x >= 0)
    rf_mark_text(pen, "label", text, (RfPoint){to.x - STEP_WIDTH / 2, to.y - 9}, 0.5,
                 fmin(11, (STEP_WIDTH - 16) / text->width), pen->scene->palette.muted);
}

static void add_dot(RfTimeline *self, const RfPen *pen, guint node, RfColor color) {
  const RfHistory *history = history_of(self);
  const double size = node == history->current ? 14 : 9;
  const RfState *state = rf_history_node(history, node)->state;
  /* A state with no reaction is a square. */
  rf_mark_box(pen, "dot", (RfBox){rf_timeline_place_of(self, node), size, size},
              state->n_reactions > 0 ? size / 2 : 2,
              node == history->current ? color : pen->scene->palette.card, color, 2, RF_SOLID);
}

static RfScene *compose(RfTimeline *self, const RfHistory *history) {
  RfScene *scene = rf_scene_new(rf_screen_theme());
  const RfPen pen = rf_pen(scene);
  g_autofree gboolean *taken = g_new0(gboolean, history->nodes->len);
  for (guint node = history->current; node != RF_NONE;
       node = rf_history_node(history, node)->parent)
    taken[node] = TRUE;
  rf_scene_begin_group(scene, "history", NULL, NULL);
  /* Other branches' links, then those of the run taken, then the dots. */
  for (int pass = 0; pass < 3; pass++) {
    for (guint node = 0; node < history->nodes->len; node++) {
      const double x = rf_timeline_place_of(self, node).x;
      const RfColor color = taken[node] ? scene->palette.selection : scene->palette.edge;
      if (x < -PADDING || x > gtk_widget_get_width(GTK_WIDGET(self)) + STEP_WIDTH)
        continue;
      if (pass == 2)
        add_dot(self, &pen, node, color);
      else if (node > 0 && taken[node] == pass)
        add_link(self, &pen, node, color);
    }
  }
  return scene;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *target) {
  RfTimeline *self = RF_TIMELINE(widget);
  const RfHistory *history = history_of(self);
  if (history == NULL)
    return;
  if (self->following)
    follow_current(self, history);
  g_autoptr(RfScene) scene = compose(self, history);
  cairo_t *cr = gtk_snapshot_append_cairo(
      target, &GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget),
                                  (float)gtk_widget_get_height(widget)));
  rf_paint_scene(cr, scene);
  cairo_destroy(cr);
}

static guint node_at(RfTimeline *self, RfPoint pixel) {
  guint nearest = RF_NONE;
  double least = HIT_RADIUS;
  for (guint node = 0; history_of(self) != NULL && node < self->lanes->len; node++) {
    const double distance = rf_distance(rf_timeline_place_of(self, node), pixel);
    nearest = distance < least ? node : nearest;
    least = fmin(least, distance);
  }
  return nearest;
}

static void on_pressed(RfTimeline *self, int n_press, double x, double y) {
  if (node_at(self, (RfPoint){x, y}) != RF_NONE)
    rf_send(self->simulator, RF_GO, .history_node = node_at(self, (RfPoint){x, y}));
}

static gboolean on_scroll(RfTimeline *self, double x, double y, GtkEventController *controller) {
  self->following = FALSE;
  if (gtk_event_controller_get_current_event_state(controller) & GDK_SHIFT_MASK)
    self->scroll.y = fmax(0, fmin(self->scroll.y + (x + y) * LANE_HEIGHT,
                                  ((double)self->n_lanes - SHOWN_LANES) * LANE_HEIGHT));
  else
    self->scroll.x = fmax(0, fmin(self->scroll.x + (x + y) * STEP_WIDTH, self->depth * STEP_WIDTH));
  gtk_widget_queue_draw(GTK_WIDGET(self));
  return TRUE;
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip) {
  RfTimeline *self = RF_TIMELINE(widget);
  const guint node = node_at(self, (RfPoint){x, y});
  if (node == RF_NONE)
    return FALSE;
  const RfStep *step = rf_history_node(history_of(self), node)->step;
  g_autofree char *text = step != NULL ? rf_step_sentence(step) : g_strdup(_("The first state"));
  gtk_tooltip_set_text(tooltip, text);
  return TRUE;
}

static void on_changed(RfTimeline *self) {
  if (history_of(self) != NULL)
    assign_lanes(self, history_of(self));
  self->following = TRUE;
  gtk_widget_set_size_request(GTK_WIDGET(self), 60,
                              (int)(MAX(MIN(self->n_lanes, SHOWN_LANES), 2) * LANE_HEIGHT) + 12);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void rf_timeline_attach(RfTimeline *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
  rf_listen(self->simulator, "changed", on_changed, self);
}

static void finalize(GObject *object) {
  g_clear_object(&RF_TIMELINE(object)->simulator);
  g_array_unref(RF_TIMELINE(object)->lanes);
  G_OBJECT_CLASS(rf_timeline_parent_class)->finalize(object);
}

static void rf_timeline_class_init(RfTimelineClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
  GTK_WIDGET_CLASS(klass)->query_tooltip = query_tooltip;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void rf_timeline_init(RfTimeline *self) {
  GtkGesture *click = gtk_gesture_click_new();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  self->lanes = g_array_new(FALSE, TRUE, sizeof(guint));
  g_object_set(self, "has-tooltip", TRUE, "hexpand", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  rf_set_accessible_name(self, _("History"));
  rf_redraw_on_theme_change(GTK_WIDGET(self));
  rf_listen(click, "pressed", on_pressed, self);
  rf_listen(scroll, "scroll", on_scroll, self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_widget_add_controller(GTK_WIDGET(self), scroll);
}
