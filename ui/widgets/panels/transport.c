/* The controls that play a run, and scrub through a step. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

/* The rest between two random reactions, and that where nothing is animated. */
#define REST_MILLISECONDS 450.0
#define STILL_REST_MILLISECONDS 1200.0

struct _RfTransport {
  AdwBin parent_instance;
  /* Template children */
  GtkButton *play;
  RfTimeline *timeline;
  GtkRange *scrubber;
  GtkMenuButton *speed;
  /* Owned */
  RfSimulator *simulator;
  gboolean playing;
  guint timeout;
  /* Borrowed */
  RfPlayer *player;
};

G_DEFINE_FINAL_TYPE(RfTransport, rf_transport, ADW_TYPE_BIN)

static gboolean fire_next(gpointer data) {
  RfTransport *self = data;
  const RfState *state = rf_simulator_state(self->simulator);
  self->timeout = 0;
  if (state != NULL && state->n_reactions > 0)
    rf_send(self->simulator, RF_FIRE_RANDOM);
  else
    rf_transport_set_playing(self, FALSE);
  return G_SOURCE_REMOVE;
}

static void on_rested(RfTransport *self) {
  const double rest =
      adw_get_enable_animations(GTK_WIDGET(self)) ? REST_MILLISECONDS : STILL_REST_MILLISECONDS;
  if (self->playing && self->timeout == 0)
    self->timeout = g_timeout_add((guint)(rest / g_settings_get_double(rf_settings(), "speed")),
                                  fire_next, self);
}

void rf_transport_set_playing(RfTransport *self, gboolean playing) {
  g_clear_handle_id(&self->timeout, g_source_remove);
  self->playing = playing;
  gtk_button_set_icon_name(self->play, playing ? "media-playback-pause-symbolic"
                                               : "media-playlist-shuffle-symbolic");
  if (playing)
    self->timeout = g_idle_add(fire_next, self);
}

gboolean rf_transport_is_playing(const RfTransport *self) {
  return self->playing;
}

static void pause_playing(RfTransport *self) {
  rf_transport_set_playing(self, FALSE);
}

static void on_exploration_changed(RfTransport *self, RfChange change) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  if (change != RF_CHANGE_FORWARD || rf_exploration_now(exploration)->state->n_reactions == 0)
    pause_playing(self);
  gtk_widget_set_sensitive(GTK_WIDGET(self->scrubber),
                           exploration != NULL && rf_exploration_now(exploration)->step != NULL);
}

static void on_tick(RfTransport *self) {
  gtk_range_set_value(self->scrubber, rf_player_time(self->player));
}

static gboolean on_scrubbed(RfTransport *self, GtkScrollType type, double value) {
  pause_playing(self);
  rf_player_seek(self->player, value);
  return TRUE;
}

static void on_speed_changed(RfTransport *self) {
  const double speed = g_settings_get_double(rf_settings(), "speed");
  g_autofree char *label =
      speed < 1 ? g_strdup(speed < 0.5 ? "¼×" : "½×") : g_strdup_printf("%.0f×", speed);
  gtk_menu_button_set_label(self->speed, label);
}

void rf_transport_attach(RfTransport *self, RfSimulator *simulator, RfPlayer *player) {
  self->simulator = g_object_ref(simulator);
  self->player = player;
  rf_timeline_attach(self->timeline, simulator);
  rf_listen(self->simulator, "changed", on_exploration_changed, self);
  rf_listen(self->simulator, "failed", pause_playing, self);
  rf_listen(player, "rested", on_rested, self);
  rf_listen(player, "tick", on_tick, self);
}

static void dispose(GObject *object) {
  g_clear_handle_id(&RF_TRANSPORT(object)->timeout, g_source_remove);
  g_clear_object(&RF_TRANSPORT(object)->simulator);
  G_OBJECT_CLASS(rf_transport_parent_class)->dispose(object);
}

static void rf_transport_class_init(RfTransportClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_TIMELINE);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("panels/transport.ui"));
  RF_BIND(klass, RfTransport, play);
  RF_BIND(klass, RfTransport, timeline);
  RF_BIND(klass, RfTransport, scrubber);
  RF_BIND(klass, RfTransport, speed);
  RF_CALLBACK(klass, on_scrubbed);
}

static void rf_transport_init(RfTransport *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  rf_give_focus_back(GTK_MENU_BUTTON(self->speed));
  rf_listen(rf_settings(), "changed::speed", on_speed_changed, self);
  on_speed_changed(self);
}
