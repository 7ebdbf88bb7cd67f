/* The two transition systems. They show the game as it stands or, on request, the runs that tell
 * the processes apart. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/compare/parts.h"

/* What is shown, and the work of making it. It owns its parts. */
typedef struct {
  RfVerdict *verdict;
  RfTurn *turn; /* NULL while the witness is shown */
  RfMapPair *earlier;
  RfMapPair *pair;
  GArray *targets[2]; /* by option of the turn: the node that it leads to */
} Showing;

struct _RfSystemsView {
  AdwBin parent_instance;
  RfViewport *viewport;
  GtkPopover *chooser;
  RfComparison *comparison;
  gboolean shows_witness;
  Showing *shown; /* or NULL */
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE(RfSystemsView, rf_systems_view, ADW_TYPE_BIN)

static void showing_clear(gpointer data) {
  Showing *showing = data;
  rf_verdict_unref(showing->verdict);
  g_clear_pointer(&showing->turn, rf_turn_unref);
  g_clear_pointer(&showing->earlier, rf_map_pair_unref);
  g_clear_pointer(&showing->pair, rf_map_pair_unref);
  g_clear_pointer(&showing->targets[0], g_array_unref);
  g_clear_pointer(&showing->targets[1], g_array_unref);
}

static void showing_unref(Showing *showing) {
  g_atomic_rc_box_release_full(showing, showing_clear);
}

static void add_witness(GPtrArray *states, const RfVerdict *verdict, guint side) {
  g_ptr_array_add(states, rf_state_ref(verdict->game->start->states[side]));
  for (GStrv name = verdict->runs[side]; name != NULL && *name != NULL; name++) {
    g_autoptr(RfStep) step = rf_step_new_named(states->pdata[states->len - 1], *name, NULL);
    if (step == NULL)
      return;
    g_ptr_array_add(states, rf_state_ref(step->after));
  }
}

static void add_played(GPtrArray *states, const RfTurn *turn, guint side) {
  const RfState *first = NULL;
  for (; turn != NULL; turn = turn->before) {
    first = turn->steps->len > 0 ? first : turn->position->states[side];
    for (guint i = turn->steps->len; i-- > 0;) {
      const RfGameStep *taken = &g_array_index(turn->steps, RfGameStep, i);
      first = taken->side == side ? taken->step->before : taken->position->states[side];
      if (taken->side == side)
        g_ptr_array_insert(states, 0, rf_state_ref(taken->step->after));
    }
  }
  g_ptr_array_insert(states, 0, rf_state_ref((RfState *)first));
}

static void make(gpointer data, GCancellable *cancellable) {
  Showing *showing = data;
  g_autoptr(GPtrArray) first = g_ptr_array_new_with_free_func((GDestroyNotify)rf_state_unref);
  g_autoptr(GPtrArray) second = g_ptr_array_new_with_free_func((GDestroyNotify)rf_state_unref);
  GPtrArray *const runs[] = {first, second};
  for (guint side = 0; side < 2; side++) {
    if (showing->turn != NULL)
      add_played(runs[side], showing->turn, side);
    else
      add_witness(runs[side], showing->verdict, side);
  }
  showing->pair = rf_map_pair_new(showing->verdict->game, runs, showing->earlier, cancellable);
  for (guint side = 0; side < 2 && showing->pair != NULL && showing->turn != NULL; side++) {
    const GPtrArray *options = showing->turn->options[side];
    showing->targets[side] = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < options->len; i++) {
      const guint node =
          rf_map_locate(showing->pair->maps[side], ((const RfStep *)options->pdata[i])->after);
      g_array_append_val(showing->targets[side], node);
    }
  }
}

RfMapPair *rf_systems_view_pair(const RfSystemsView *self) {
  return self->shown != NULL ? self->shown->pair : NULL;
}

/* @made may be NULL. */
static void on_made(gpointer owner, gpointer made) {
  RfSystemsView *self = owner;
  const RfMapPair *pair = made != NULL ? ((Showing *)made)->pair : NULL;
  const RfMapPair *old = rf_systems_view_pair(self);
  const gboolean same =
      pair != NULL && old != NULL && pair->maps[0] == old->maps[0] && pair->maps[1] == old->maps[1];
  g_clear_pointer(&self->shown, showing_unref);
  self->shown = made != NULL ? g_atomic_rc_box_acquire(made) : NULL;
  if (!same)
    rf_viewport_fit(self->viewport, FALSE);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

static void refresh(RfSystemsView *self) {
  RfVerdict *verdict =
      rf_comparison_result(self->comparison, rf_comparison_relation(self->comparison))->verdict;
  RfTurn *turn = rf_comparison_turn(self->comparison);
  RfMapPair *earlier = rf_systems_view_pair(self);
  gtk_popover_popdown(self->chooser);
  if (verdict == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self))) {
    rf_job_cancel(&self->job);
    on_made(self, NULL);
    return;
  }
  if (turn != NULL &&
      (turn->game != verdict->game || (self->shows_witness && verdict->answer == RF_NO)))
    turn = NULL;
  if (self->job == NULL && self->shown != NULL && self->shown->verdict == verdict &&
      self->shown->turn == turn)
    return;
  Showing *showing = g_atomic_rc_box_new(Showing);
  *showing = (Showing){rf_verdict_ref(verdict), turn != NULL ? rf_turn_ref(turn) : NULL,
                       earlier != NULL ? rf_map_pair_ref(earlier) : NULL};
  rf_job_start(&self->job, self, make, on_made, showing, (GDestroyNotify)showing_unref);
}

/* Its options are those of the comparison's turn. */
static gboolean is_playable(const RfSystemsView *self) {
  return rf_systems_view_pair(self) != NULL && self->shown->turn != NULL &&
         self->shown->turn == rf_comparison_turn(self->comparison);
}

static RfScene *compose(gpointer owner, RfView view) {
  const RfSystemsView *self = owner;
  const RfChoice pointed = rf_comparison_pointed(self->comparison);
  if (rf_systems_view_pair(self) == NULL)
    return NULL;
  if (pointed.side == RF_NONE || !is_playable(self))
    return rf_scene_map_pair(self->shown->pair, &view, RF_NONE, RF_NONE);
  return rf_scene_map_pair(
      self->shown->pair, &view, pointed.side,
      g_array_index(self->shown->targets[pointed.side], guint, pointed.option));
}

static RfBox bounds(gpointer self) {
  const RfMapPair *pair = rf_systems_view_pair(self);
  return pair != NULL ? rf_map_pair_bounds(pair) : RF_EMPTY_BOX;
}

/* The options (guint) that lead to the state, or along the arrow, at @point; it sets their @side.
 */
static GArray *options_at(const RfSystemsView *self, const RfPoint *point, guint *side) {
  GArray *options = g_array_new(FALSE, FALSE, sizeof(guint));
  if (point == NULL || !is_playable(self))
    return options;
  const RfMapPair *pair = self->shown->pair;
  *side = point->x > 0 ? 1 : 0;
  const GArray *targets = self->shown->targets[*side];
  const guint node =
      rf_map_hit(pair->maps[*side], rf_point_sub(*point, rf_map_pair_shift(pair, *side)),
                 rf_map_pair_current(pair, *side));
  for (guint i = 0; i < targets->len && node != RF_NONE && options->len < RF_LISTED_OPTIONS; i++)
    if (g_array_index(targets, guint, i) == node)
      g_array_append_val(options, i);
  return options;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  const RfSystemsView *self = owner;
  guint side = 0;
  g_autoptr(GArray) options = options_at(self, point, &side);
  return rf_point_at_options(self->comparison, self->chooser, side, options);
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfSystemsView *self = owner;
  guint side = 0;
  g_autoptr(GArray) options = options_at(self, &point, &side);
  if (button != GDK_BUTTON_PRIMARY)
    return;
  if (!is_playable(self) && rf_comparison_turn(self->comparison) != NULL)
    gtk_widget_activate_action(GTK_WIDGET(self), "compare.game", NULL);
  rf_choose_among_options(self->comparison, self->chooser, side, options,
                          rf_viewport_to_widget(self->viewport, point));
}

void rf_systems_view_show_witness(RfSystemsView *self, gboolean shows_witness) {
  self->shows_witness = shows_witness;
  refresh(self);
}

gboolean rf_systems_view_is_busy(const RfSystemsView *self) {
  return self->job != NULL;
}

void rf_systems_view_attach(RfSystemsView *self, RfComparison *comparison) {
  static const RfViewportDelegate delegate = {compose, bounds, hover, click};
  self->comparison = g_object_ref(comparison);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(comparison, "changed", refresh, self);
  rf_listen(comparison, "turned", refresh, self);
  rf_listen(comparison, "pointed", gtk_widget_queue_draw, self->viewport);
  g_signal_connect_after(self, "map", G_CALLBACK(refresh), NULL);
}

static void dispose(GObject *object) {
  RfSystemsView *self = RF_SYSTEMS_VIEW(object);
  rf_job_cancel(&self->job);
  if (self->chooser != NULL) {
    g_signal_handlers_disconnect_by_data(self->comparison, self);
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->chooser)));
    rf_viewport_set_delegate(self->viewport, NULL, NULL);
  }
  g_clear_pointer(&self->shown, showing_unref);
  g_clear_object(&self->comparison);
  G_OBJECT_CLASS(rf_systems_view_parent_class)->dispose(object);
}

static void rf_systems_view_class_init(RfSystemsViewClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void rf_systems_view_init(RfSystemsView *self) {
  self->viewport = g_object_new(RF_TYPE_VIEWPORT, NULL);
  self->chooser = GTK_POPOVER(gtk_popover_new());
  self->shows_witness = TRUE;
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->viewport));
  gtk_widget_set_parent(GTK_WIDGET(self->chooser), GTK_WIDGET(self));
  rf_set_accessible_name(self->viewport, _("The two transition systems"));
}
