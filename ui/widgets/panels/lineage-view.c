#include "ui/diagram/scene/lineage.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

struct _RfLineageView {
  AdwBin parent_instance;
  RfViewport *viewport;
  RfSelection *selection;
  RfScene *scene; /* made when it is needed */
};

G_DEFINE_FINAL_TYPE(RfLineageView, rf_lineage_view, ADW_TYPE_BIN)

static const RfExploration *exploration_of(const RfLineageView *self) {
  return rf_simulator_exploration(rf_selection_simulator(self->selection));
}

static const RfScene *scene_of(RfLineageView *self) {
  if (self->scene != NULL && self->scene->palette.theme != rf_screen_theme())
    g_clear_pointer(&self->scene, rf_scene_free);
  if (self->scene == NULL && exploration_of(self) != NULL &&
      gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->scene = rf_scene_lineage(exploration_of(self)->history, rf_screen_theme(), RF_TERMS_SHORT,
                                   rf_selection_location(self->selection));
  return self->scene;
}

static RfScene *compose(gpointer self, RfView view) {
  return scene_of(self) != NULL ? rf_scene_crop(scene_of(self), view.visible, view.zoom) : NULL;
}

static RfBox bounds(gpointer self) {
  return scene_of(self) != NULL ? rf_scene_bounds(scene_of(self)) : RF_EMPTY_BOX;
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfLineageView *self = owner;
  const guint row = exploration_of(self) != NULL
                        ? rf_lineage_row_at(exploration_of(self)->history, point)
                        : RF_NONE;
  rf_selection_set_location(self->selection,
                            row != rf_selection_location(self->selection) ? row : RF_NONE);
}

static void redraw(RfLineageView *self) {
  g_clear_pointer(&self->scene, rf_scene_free);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

static void refit(RfLineageView *self) {
  redraw(self);
  rf_viewport_fit(self->viewport, FALSE);
}

void rf_lineage_view_attach(RfLineageView *self, RfSelection *selection) {
  static const RfViewportDelegate delegate = {compose, bounds, .click = click};
  self->selection = g_object_ref(selection);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(selection, "reset", refit, self);
  rf_listen(selection, "location-changed", redraw, self);
  g_signal_connect_after(self, "map", G_CALLBACK(refit), NULL);
}

static void finalize(GObject *object) {
  g_clear_object(&RF_LINEAGE_VIEW(object)->selection);
  g_clear_pointer(&RF_LINEAGE_VIEW(object)->scene, rf_scene_free);
  G_OBJECT_CLASS(rf_lineage_view_parent_class)->finalize(object);
}

static void rf_lineage_view_class_init(RfLineageViewClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void rf_lineage_view_init(RfLineageView *self) {
  self->viewport = g_object_new(RF_TYPE_VIEWPORT, NULL);
  rf_set_accessible_name(self->viewport, _("Lineage of the locations"));
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->viewport));
}
