/* The run as a lineage or a sequence chart, or its last step as a derivation. */
#include "ui/diagram/chart/lineage.h"
#include "ui/diagram/chart/proof.h"
#include "ui/diagram/chart/sequence.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

/* A long chart is followed at this size, rather than shrunk to fit. */
#define LEAST_ZOOM 0.8

struct _RfChartView {
  AdwBin parent_instance;
  RfViewport *viewport;
  RfSimulator *simulator;
  RfFigureKind kind;
  gboolean milner;
  RfScene *scene; /* made when it is needed */
  GArray *rows;   /* RfChartRow: of a sequence chart */
  guint pointed;  /* a row, or RF_NONE */
};

G_DEFINE_FINAL_TYPE(RfChartView, rf_chart_view, ADW_TYPE_BIN)

static const RfExploration *exploration_of(const RfChartView *self) {
  return rf_simulator_exploration(self->simulator);
}

static RfScene *draw_derivation(const RfStep *step, const RfChartStyle *style) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RfProof) proof = step != NULL ? rf_proof_new(step, style, &error) : NULL;
  if (proof != NULL)
    return rf_scene_proof(proof, rf_screen_theme());
  g_autofree char *why = error != NULL ? rf_error_sentence(error)
                                       : g_strdup(_("Take a step, and its proof appears here."));
  g_autoptr(RfText) text = rf_text_new_plain(why, RF_STYLE_SANS, G_MAXUINT);
  const RfPen pen = rf_pen(rf_scene_new(rf_screen_theme()));
  rf_scene_begin_group(pen.scene, "note", NULL, NULL);
  rf_mark_text(&pen, "text", text, (RfPoint){0, 0}, 0.5, RF_GHOST_SIZE, pen.scene->palette.muted);
  return pen.scene;
}

/* A sequence chart goes on into the steps that were taken back, so that a click can return. */
static RfScene *draw(RfChartView *self, const RfHistory *history) {
  const RfChartStyle style = {rf_screen_theme(),
                              .styling = rf_styling_on_screen(exploration_of(self)->setup.styling),
                              .milner = self->milner};
  if (self->kind == RF_FIGURE_DERIVATION)
    return draw_derivation(rf_history_node(history, history->current)->step, &style);
  if (self->kind == RF_FIGURE_LINEAGE)
    return rf_scene_lineage(history, &style, rf_simulator_selection(self->simulator)->location);
  guint last = history->current;
  for (guint i = 0;
       i < RF_LIMIT_LINEAGE_STEPS / 2 && rf_history_node(history, last)->forward != RF_NONE; i++)
    last = rf_history_node(history, last)->forward;
  return rf_scene_sequence(history, last, &style, self->rows);
}

static void forget(RfChartView *self) {
  g_clear_pointer(&self->scene, rf_scene_free);
  g_array_set_size(self->rows, 0);
  self->pointed = RF_NONE;
}

static const RfScene *scene_of(RfChartView *self) {
  if (self->scene != NULL && self->scene->palette.theme != rf_screen_theme())
    forget(self);
  if (self->scene == NULL && exploration_of(self) != NULL &&
      gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->scene = draw(self, exploration_of(self)->history);
  return self->scene;
}

static const RfChartRow *row_at(const RfChartView *self, guint index) {
  return &g_array_index(self->rows, RfChartRow, index);
}

static RfScene *compose(gpointer owner, RfView view) {
  RfChartView *self = owner;
  if (scene_of(self) == NULL)
    return NULL;
  const RfPen pen = rf_pen(rf_scene_crop(self->scene, view.visible, view.zoom));
  rf_scene_begin_group(pen.scene, "rows", NULL, NULL);
  for (guint i = 0; i < self->rows->len; i++) {
    const gboolean current = row_at(self, i)->node == exploration_of(self)->history->current;
    rf_mark_box(&pen, "band", row_at(self, i)->box, 8,
                rf_color_fade(pen.scene->palette.selection, current              ? 0.11
                                                            : i == self->pointed ? 0.05
                                                                                 : 0),
                RF_CLEAR, 0, RF_SOLID);
  }
  return pen.scene;
}

static RfBox bounds(gpointer self) {
  return scene_of(self) != NULL ? rf_scene_bounds(scene_of(self)) : RF_EMPTY_BOX;
}

static const char *hover(gpointer owner, const RfPoint *point) {
  RfChartView *self = owner;
  const guint before = self->pointed;
  self->pointed = RF_NONE;
  for (guint i = 0; i < self->rows->len && point != NULL; i++)
    self->pointed = rf_box_contains(row_at(self, i)->box, *point) ? i : self->pointed;
  if (self->pointed != before)
    gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
  return self->pointed != RF_NONE ? "pointer" : NULL;
}

static void click(gpointer owner, RfPoint point, guint button, GdkModifierType modifiers) {
  RfChartView *self = owner;
  if (hover(self, &point) != NULL)
    rf_send(self->simulator, RF_GO, .history_node = row_at(self, self->pointed)->node);
  if (self->kind != RF_FIGURE_LINEAGE || exploration_of(self) == NULL)
    return;
  const guint row = rf_lineage_row_at(exploration_of(self)->history, point);
  rf_send(self->simulator, RF_SELECT_LOCATION,
          .location = row != rf_simulator_selection(self->simulator)->location ? row : RF_NONE);
}

static void redraw(RfChartView *self) {
  forget(self);
  gtk_widget_queue_draw(GTK_WIDGET(self->viewport));
}

static void refit(RfChartView *self) {
  redraw(self);
  rf_viewport_fit(self->viewport, FALSE);
  const double height = gtk_widget_get_height(GTK_WIDGET(self));
  if (height == 0 || bounds(self).height * LEAST_ZOOM <= height)
    return;
  for (guint i = 0; i < self->rows->len; i++)
    if (row_at(self, i)->node == exploration_of(self)->history->current)
      rf_viewport_look_at(
          self->viewport, row_at(self, i)->box.centre,
          fmin(LEAST_ZOOM, gtk_widget_get_width(GTK_WIDGET(self)) / bounds(self).width), FALSE);
}

void rf_chart_view_set_kind(RfChartView *self, RfFigureKind kind, gboolean milner) {
  if (kind == self->kind && milner == self->milner)
    return;
  self->milner = milner;
  self->kind = kind;
  refit(self);
}

void rf_chart_view_attach(RfChartView *self, RfSimulator *simulator) {
  static const RfViewportDelegate delegate = {compose, bounds, hover, click};
  self->simulator = g_object_ref(simulator);
  rf_viewport_set_delegate(self->viewport, &delegate, self);
  rf_listen(simulator, "reset", refit, self);
  rf_listen(simulator, "restyled", redraw, self);
  rf_listen(simulator, "location-changed", redraw, self);
  g_signal_connect_after(self, "map", G_CALLBACK(refit), NULL);
}

const GArray *rf_chart_view_rows(const RfChartView *self) {
  return self->rows;
}

static void finalize(GObject *object) {
  RfChartView *self = RF_CHART_VIEW(object);
  forget(self);
  g_array_unref(self->rows);
  g_clear_object(&self->simulator);
  G_OBJECT_CLASS(rf_chart_view_parent_class)->finalize(object);
}

static void rf_chart_view_class_init(RfChartViewClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
}

static void rf_chart_view_init(RfChartView *self) {
  self->kind = RF_FIGURE_LINEAGE;
  self->rows = g_array_new(FALSE, FALSE, sizeof(RfChartRow));
  self->pointed = RF_NONE;
  self->viewport = g_object_new(RF_TYPE_VIEWPORT, "vexpand", TRUE, NULL);
  rf_set_accessible_name(self->viewport, _("Chart of the run"));
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->viewport));
}
