#include "ui/widgets/canvas/player.h"

#include "ui/widgets/base/common.h"

#define REWIND_SPEED 2.6
#define MORPH_MILLISECONDS 500.0

typedef enum {
  STEP,   /* the exploration's own last step */
  REWIND, /* from `from` back to the exploration's picture */
  MORPH,  /* from `from` to another layout of the same state */
} Mode;

struct _RfPlayer {
  GObject parent_instance;
  RfSimulator *simulator;
  RfViewport *viewport; /* borrowed */
  AdwAnimation *animation;
  Mode mode;
  double t;
  double goal;
  gboolean phased;
  RfPicture *picture;
  RfPicture *from;
};

G_DEFINE_FINAL_TYPE(RfPlayer, rf_player, G_TYPE_OBJECT)

static void set_time(double t, gpointer data) {
  RfPlayer *self = data;
  self->t = t;
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  g_signal_emit_by_name(self, "tick");
}

gboolean rf_player_is_moving(const RfPlayer *self) {
  return adw_animation_get_state(self->animation) == ADW_ANIMATION_PLAYING;
}

static void stand_at(RfPlayer *self, Mode mode, double t) {
  if (rf_player_is_moving(self))
    adw_animation_pause(self->animation);
  self->mode = mode;
  self->goal = t;
  set_time(t, self);
}

static void on_done(RfPlayer *self) {
  stand_at(self, STEP, self->mode == STEP ? self->goal : 1);
  g_signal_emit_by_name(self, "rested");
}

static void play(RfPlayer *self, Mode mode, double start, double goal) {
  const double whole = mode == MORPH
                           ? MORPH_MILLISECONDS
                           : RF_STEP_MILLISECONDS / g_settings_get_double(rf_settings(), "speed") /
                                 (goal < start ? REWIND_SPEED : 1);
  stand_at(self, mode, start);
  self->goal = goal;
  g_object_set(self->animation, "value-from", start, "value-to", goal, "duration",
               (guint)(whole * fabs(goal - start) * (self->phased && goal > start ? 2 : 1)) + 1,
               NULL);
  adw_animation_play(self->animation);
}

/* Sending stops short of its end, where the message would lie on the receiver. */
static double phase_stop(RfPhase phase) {
  return phase == RF_PHASE_SEND ? 0.62 * RF_PHASE_ENDS[phase] : RF_PHASE_ENDS[phase];
}

static RfBox step_region(const RfPicture *picture) {
  RfBox region = RF_EMPTY_BOX;
  for (guint i = 0; picture->step != NULL && i < picture->state->n_locations; i++)
    if (picture->step->child[i] != RF_NONE)
      region = rf_box_union(region, picture->boxes[i]);
  for (guint i = 0; i < picture->ghosts->len; i++)
    region = rf_box_union(region, g_array_index(picture->ghosts, RfGhost, i).box);
  return region;
}

static void on_exploration_changed(RfPlayer *self, RfChange change) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const double reached = rf_player_time(self);
  g_clear_pointer(&self->from, rf_picture_unref);
  self->from = self->picture;
  self->picture = exploration != NULL ? rf_picture_ref(exploration->picture) : NULL;
  if (change == RF_CHANGE_FORWARD)
    play(self, STEP, 0, self->phased ? phase_stop(RF_PHASE_SEND) : 1);
  else if (change == RF_CHANGE_BACK)
    play(self, REWIND, reached, 0);
  else if (change >= RF_CHANGE_TIDIED)
    play(self, MORPH, 0, 1);
  else
    stand_at(self, STEP, 1);
  const gboolean switched = change == RF_CHANGE_REFRAMED &&
                            rf_picture_is_framed(self->from) != rf_picture_is_framed(self->picture);
  if (change == RF_CHANGE_OPENED || change == RF_CHANGE_TIDIED || change == RF_CHANGE_JUMP ||
      switched)
    rf_viewport_fit(self->viewport, change != RF_CHANGE_OPENED);
  /* A dropped frame can push others far; a dropped card moves nothing that was in sight out of it.
   */
  else if (self->picture != NULL &&
           (change != RF_CHANGE_PINNED || rf_picture_is_framed(self->picture)))
    rf_viewport_follow(self->viewport,
                       change == RF_CHANGE_FORWARD ? step_region(self->picture) : RF_EMPTY_BOX);
}

RfScene *rf_player_compose(const RfPlayer *self, const RfView *view) {
  if (self->picture == NULL)
    return NULL;
  if (self->mode == REWIND)
    return rf_scene_step(self->picture, self->from, self->t, view);
  if (self->mode == MORPH)
    return rf_scene_morph(self->from, self->picture, self->t, view);
  if (self->t < 1)
    return rf_scene_step(rf_simulator_exploration(self->simulator)->before, self->picture, self->t,
                         view);
  return rf_scene_still(self->picture, view);
}

RfPicture *rf_player_picture(const RfPlayer *self) {
  return self->picture;
}

void rf_player_hold(RfPlayer *self, RfPicture *picture) {
  g_clear_pointer(&self->picture, rf_picture_unref);
  self->picture = picture;
  stand_at(self, STEP, 1);
}

double rf_player_time(const RfPlayer *self) {
  return self->mode == STEP ? self->t : 1;
}

gboolean rf_player_is_at_rest(const RfPlayer *self) {
  return self->mode == STEP && self->t >= 1;
}

static gboolean has_step(const RfPlayer *self) {
  return self->picture != NULL && self->picture->step != NULL;
}

void rf_player_seek(RfPlayer *self, double t) {
  stand_at(self, STEP, has_step(self) ? CLAMP(t, 0, 1) : 1);
}

void rf_player_finish(RfPlayer *self) {
  if (!rf_player_is_at_rest(self)) {
    stand_at(self, STEP, 1);
    g_signal_emit_by_name(self, "rested");
  }
}

void rf_player_replay(RfPlayer *self) {
  if (has_step(self))
    play(self, STEP, 0, self->phased ? phase_stop(RF_PHASE_SEND) : 1);
}

void rf_player_set_phased(RfPlayer *self, gboolean phased) {
  self->phased = phased;
}

gboolean rf_player_advance(RfPlayer *self) {
  if (self->mode != STEP || self->goal >= 1)
    return FALSE;
  RfPhase next = self->phased ? RF_PHASE_SEND : RF_PHASE_SETTLE;
  while (phase_stop(next) <= self->goal)
    next++;
  play(self, STEP, self->t, phase_stop(next));
  return TRUE;
}

gboolean rf_player_retreat(RfPlayer *self) {
  if (!self->phased || self->mode != STEP || !has_step(self) ||
      self->goal <= phase_stop(RF_PHASE_SEND))
    return FALSE;
  RfPhase previous = RF_PHASE_FAN;
  while (phase_stop(previous) >= self->goal)
    previous--;
  play(self, STEP, self->t, phase_stop(previous));
  return TRUE;
}

static void finalize(GObject *object) {
  RfPlayer *self = RF_PLAYER(object);
  g_object_unref(self->animation);
  g_object_unref(self->simulator);
  g_clear_pointer(&self->picture, rf_picture_unref);
  g_clear_pointer(&self->from, rf_picture_unref);
  G_OBJECT_CLASS(rf_player_parent_class)->finalize(object);
}

static void rf_player_class_init(RfPlayerClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  rf_signal_new(klass, "tick", G_TYPE_NONE);
  rf_signal_new(klass, "rested", G_TYPE_NONE);
}

static void rf_player_init(RfPlayer *self) {
  self->t = self->goal = 1;
}

RfPlayer *rf_player_new(RfSimulator *simulator, RfViewport *viewport) {
  RfPlayer *self = g_object_new(rf_player_get_type(), NULL);
  self->simulator = g_object_ref(simulator);
  self->viewport = viewport;
  self->animation = adw_timed_animation_new(
      GTK_WIDGET(viewport), 0, 1, 1, adw_callback_animation_target_new(set_time, self, NULL));
  adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->animation), ADW_LINEAR);
  rf_listen(self->animation, "done", on_done, self);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  return self;
}
