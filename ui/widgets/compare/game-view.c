/* The two graphs of a game, on which moves are clicked. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/compare/parts.h"

#define SLACK_PIXELS 9.0

/* However many steps a turn has, it takes no longer than this many would. */
enum { SLOW_STEPS = 4 };

struct _RfGameView {
  AdwBin parent_instance;
  RfViewport *viewport;
  GtkPopover *chooser;
  RfComparison *comparison;
  AdwAnimation *animation;
  double time; /* a place among the turn's boards */
};

G_DEFINE_FINAL_TYPE(RfGameView, rf_game_view, ADW_TYPE_BIN)

static gboolean is_moving(const RfGameView *self) {
  return adw_animation_get_state(self->animation) == ADW_ANIMATION_PLAYING;
}

static RfScene *compose(gpointer owner, RfView view) {
  const RfGameView *self = owner;
  const RfTurn *turn = rf_comparison_turn(self->comparison);
  const RfBoard *board = rf_comparison_board(self->comparison);
  const RfChoice pointed = rf_comparison_pointed(self->comparison);
  const GPtrArray *boards = rf_comparison_boards(self->comparison);
  const guint passed = (guint)self->time;
  if (is_moving(self) && passed + 1 < boards->len)
    return rf_scene_board(boards->pdata[passed], boards->pdata[passed + 1], self->time - passed,
                          &view, RF_NONE);
  if (pointed.side != RF_NONE) {
    const RfStep *step = turn->options[pointed.side]->pdata[pointed.option];
    view.focus = (RfFocus){step->moves, step->n_moves, TRUE};
  }
  return board != NULL ? rf_scene_board(board, board, 1, &view, pointed.side) : NULL;
}

static RfBox bounds(gpointer owner) {
  const RfBoard *board = rf_comparison_board(((RfGameView *)owner)->comparison);
  return board != NULL ? rf_board_bounds(board) : RF_EMPTY_BOX;
}

/* A line or a count stands for its @reactions (guint), and a card for the steps that its location
 * takes alone or with the environment. */
static gboolean stands_for(RfHit hit, const GArray *reactions, const RfStep *step) {
  if (hit.kind == RF_HIT_CARD)
    return step->moves->kind != RF_MOVE_REACTION && rf_step_fired(step, hit.index);
  const RfEdge taken = rf_move_ends(step->moves);
  for (guint i = 0; i < reactions->len && !rf_move_is_action(step->moves); i++) {
    const RfEdge ends = rf_move_ends(&step->before->reactions[g_array_index(reactions, guint, i)]);
    if (ends.a == taken.a && ends.b == taken.b)
      return TRUE;
  }
  return FALSE;
}

/* The options (guint) under @point, on the @side that it sets. */
static GArray *options_at(const RfGameView *self, const RfPoint *point, guint *side) {
  const RfTurn *turn = rf_comparison_turn(self->comparison);
  GArray *options = g_array_new(FALSE, FALSE, sizeof(guint));
  if (point == NULL || turn == NULL || is_moving(self))
    return options;
  *side = point->x > 0 ? 1 : 0;
  const RfBoard *board = rf_comparison_board(self->comparison);
  const RfHit hit =
      rf_picture_hit(board->pictures[*side], rf_point_sub(*point, rf_board_shift(board, *side)),
                     SLACK_PIXELS / rf_viewport_zoom(self->viewport), FALSE);
  g_autoptr(GArray) reactions = rf_picture_reactions_at(board->pictures[*side], hit);
  for (guint i = 0; i < turn->options[*side]->len && options->len < RF_LISTED_OPTIONS; i++)
    if (stands_for(hit, reactions, turn->options[*side]->pdata[i]))
      g_array_append_val(options, i);
  return options;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  const RfGameView *self = owner;
  guint side = 0;
  g_autoptr(GArray) options = options_at(self, point, &side);
  return rf_point_at_options(self->comparison, self->chooser, side, options);
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfGameView *self = owner;
  guint side = 0;
  g_autoptr(GArray) options = options_at(self, &point, &side);
  if (is_moving(self))
    adw_animation_skip(self->animation);
  if (button == GDK_BUTTON_PRIMARY)
    rf_choose_among_options(self->comparison, self->chooser, side, options,
                            rf_viewport_to_widget(self->viewport, point));
}

static void set_time(double time, gpointer data) {
  RfGameView *self = data;
  self->time = time;
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

static void on_turned(RfGameView *self, gboolean follows) {
  const RfTurn *turn = rf_comparison_turn(self->comparison);
  const GPtrArray *boards = rf_comparison_boards(self->comparison);
  const guint n_steps = turn != NULL && follows ? boards->len - 1 : 0;
  gtk_popover_popdown(self->chooser);
  gtk_popover_set_child(self->chooser, NULL);
  adw_animation_reset(self->animation);
  if (n_steps > 0) {
    g_object_set(self->animation, "value-to", (double)n_steps, "duration",
                 (guint)(MIN(n_steps, SLOW_STEPS) * RF_STEP_MILLISECONDS /
                         g_settings_get_double(rf_settings(), "speed")),
                 NULL);
    adw_animation_play(self->animation);
  }
  rf_viewport_fit(self->viewport, turn != NULL && turn->before != NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

static void on_chooser_closed(RfGameView *self) {
  rf_comparison_point(self->comparison, RF_NONE, 0);
}

void rf_game_view_attach(RfGameView *self, RfComparison *comparison) {
  static const RfViewportDelegate delegate = {compose, bounds, hover, click};
  self->comparison = g_object_ref(comparison);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(comparison, "turned", on_turned, self);
  rf_listen(comparison, "pointed", gtk_widget_queue_draw, self->viewport);
  rf_listen(self->chooser, "closed", on_chooser_closed, self);
}

static void dispose(GObject *object) {
  RfGameView *self = RF_GAME_VIEW(object);
  if (self->chooser != NULL) {
    g_signal_handlers_disconnect_by_data(self->chooser, self);
    g_signal_handlers_disconnect_by_data(self->comparison, self);
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->chooser)));
    rf_viewport_set_delegate(self->viewport, NULL, NULL);
  }
  g_clear_object(&self->animation);
  g_clear_object(&self->comparison);
  G_OBJECT_CLASS(rf_game_view_parent_class)->dispose(object);
}

static void rf_game_view_class_init(RfGameViewClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void rf_game_view_init(RfGameView *self) {
  self->viewport = g_object_new(RF_TYPE_VIEWPORT, NULL);
  self->chooser = GTK_POPOVER(gtk_popover_new());
  self->animation = adw_timed_animation_new(
      GTK_WIDGET(self->viewport), 0, 1, 1, adw_callback_animation_target_new(set_time, self, NULL));
  adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->animation), ADW_LINEAR);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->viewport));
  gtk_widget_set_parent(GTK_WIDGET(self->chooser), GTK_WIDGET(self));
  rf_set_accessible_name(self->viewport, _("The two graphs"));
}
