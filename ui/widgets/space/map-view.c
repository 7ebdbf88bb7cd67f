#include "ui/widgets/space/map-view.h"

#include "ui/widgets/base/common.h"
#include "ui/widgets/canvas/viewport.h"

enum { MERGING_MILLISECONDS = 3200 };

struct _RfMapView {
  AdwBin parent_instance;
  RfViewport *viewport;
  RfMap *map;
  GArray *run;
  guint loop;
  guint selected; /* a node */
  AdwAnimation *merging;
  RfMap *whole; /* these two while that plays */
  RfMap *quotient;
  double time;
};

G_DEFINE_FINAL_TYPE(RfMapView, rf_map_view, ADW_TYPE_BIN)

gboolean rf_map_view_is_moving(const RfMapView *self) {
  return self->quotient != NULL;
}

guint rf_map_view_current(const RfMapView *self) {
  return self->map != NULL && self->run != NULL
             ? rf_map_find(self->map, g_array_index(self->run, guint, self->run->len - 1))
             : RF_NONE;
}

static RfScene *compose(gpointer owner, RfView view) {
  const RfMapView *self = owner;
  if (rf_map_view_is_moving(self))
    return rf_scene_map_merging(self->whole, self->quotient, self->time, &view);
  const RfMapMarks marks = {rf_map_view_current(self), self->selected, self->run, self->loop};
  return self->map != NULL ? rf_scene_map(self->map, &view, marks) : NULL;
}

static RfBox bounds(gpointer owner) {
  const RfMapView *self = owner;
  if (rf_map_view_is_moving(self))
    return rf_map_merging_bounds(self->whole, self->quotient, self->time);
  return self->map != NULL ? rf_map_bounds(self->map) : RF_EMPTY_BOX;
}

static void set_time(double time, gpointer data) {
  RfMapView *self = data;
  self->time = time;
  rf_viewport_fit(self->viewport, FALSE);
}

static void end_merging(RfMapView *self) {
  g_clear_pointer(&self->whole, rf_map_unref);
  g_clear_pointer(&self->quotient, rf_map_unref);
  rf_viewport_fit(self->viewport, FALSE);
}

static void merge(RfMapView *self, RfMap *whole, RfMap *quotient, gboolean reverse) {
  self->whole = rf_map_ref(whole);
  self->quotient = rf_map_ref(quotient);
  g_object_set(self->merging, "reverse", reverse, "duration",
               (guint)(MERGING_MILLISECONDS / (reverse ? 2.0 : 1.0) /
                       g_settings_get_double(rf_settings(), "speed")),
               NULL);
  adw_animation_play(self->merging);
}

void rf_map_view_show(RfMapView *self, RfMap *map, RfMap *whole, GArray *run, guint loop) {
  g_autoptr(RfMap) old = self->map;
  G_GNUC_UNUSED g_autoptr(GArray) old_run = self->run;
  self->map = map != NULL ? rf_map_ref(map) : NULL;
  self->run = run != NULL ? g_array_ref(run) : NULL;
  self->loop = loop;
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  if (map == old)
    return;
  self->selected = RF_NONE;
  adw_animation_reset(self->merging);
  end_merging(self);
  if (map == NULL || old == NULL || whole == NULL || map->system == old->system ||
      map->system->space != old->system->space || map->style != old->style)
    return;
  merge(self, whole, map != whole ? map : old, map == whole);
}

static void select_node(RfMapView *self, guint node) {
  if (node != self->selected)
    gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  self->selected = node;
}

static guint node_at(const RfMapView *self, const RfPoint *point) {
  return self->map != NULL && point != NULL && !rf_map_view_is_moving(self)
             ? rf_map_hit(self->map, *point, rf_map_view_current(self))
             : RF_NONE;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  RfMapView *self = owner;
  select_node(self, node_at(self, point));
  return self->selected != RF_NONE ? "pointer" : NULL;
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfMapView *self = owner;
  const guint node = node_at(self, &point);
  if (rf_map_view_is_moving(self))
    adw_animation_skip(self->merging);
  else if (button == GDK_BUTTON_PRIMARY && node != RF_NONE)
    g_signal_emit_by_name(self, "chosen", node);
}

static gboolean on_key(RfMapView *self, guint key) {
  const guint n = self->map != NULL ? self->map->nodes->len : 0;
  const gboolean ahead = key == GDK_KEY_Right || key == GDK_KEY_Down;
  if (n > 0 && (ahead || key == GDK_KEY_Left || key == GDK_KEY_Up)) {
    select_node(self,
                self->selected == RF_NONE ? 1 % n : (self->selected + (ahead ? 1 : n - 1)) % n);
    rf_viewport_follow(self->viewport, rf_map_box(self->map, self->selected));
    return TRUE;
  }
  if (self->selected == RF_NONE || (key != GDK_KEY_space && key != GDK_KEY_Return))
    return FALSE;
  g_signal_emit_by_name(self, "chosen", self->selected);
  return TRUE;
}

static RfScene *preview_map(gpointer map, const RfExportOptions *options, GCancellable *cancellable,
                            GError **error) {
  return rf_export_scale(rf_scene_map(map, &(RfView){.theme = options->theme}, RF_NO_MAP_MARKS),
                         options);
}

static GBytes *write_map(gpointer map, const RfExportOptions *options, GCancellable *cancellable,
                         GError **error) {
  return rf_export_map(map, options, NULL, error);
}

RfExportable rf_exportable_for_map(RfMap *map) {
  return (RfExportable){
      map, (GBoxedCopyFunc)rf_map_ref, (GDestroyNotify)rf_map_unref, preview_map, write_map, FALSE};
}

static void dispose(GObject *object) {
  RfMapView *self = RF_MAP_VIEW(object);
  g_clear_object(&self->merging);
  g_clear_pointer(&self->whole, rf_map_unref);
  g_clear_pointer(&self->quotient, rf_map_unref);
  g_clear_pointer(&self->map, rf_map_unref);
  g_clear_pointer(&self->run, g_array_unref);
  G_OBJECT_CLASS(rf_map_view_parent_class)->dispose(object);
}

static void rf_map_view_class_init(RfMapViewClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  rf_signal_new(klass, "chosen", G_TYPE_UINT);
}

static void rf_map_view_init(RfMapView *self) {
  static const RfViewportDelegate delegate = {compose, bounds, hover, click};
  GtkEventController *keys = gtk_event_controller_key_new();
  self->selected = RF_NONE;
  self->viewport = g_object_new(RF_TYPE_VIEWPORT, NULL);
  self->merging = adw_timed_animation_new(GTK_WIDGET(self->viewport), 0, 1, 1,
                                          adw_callback_animation_target_new(set_time, self, NULL));
  adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->merging), ADW_LINEAR);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->viewport));
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_set_accessible_name(self->viewport, _("State space"));
  rf_listen(self->merging, "done", end_merging, self);
  rf_listen(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(GTK_WIDGET(self->viewport), keys);
}
