/* The plot under the picture. It goes on into the steps that were taken back, so that a click can
 * return. */
#include "ui/diagram/chart/plot.h"
#include "ui/diagram/render/paint.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

#define ROW_HEIGHT 44.0

/* In pixels. With many watches the rows get lower. */
enum { MOST_HEIGHT = 190, LEAST_ROW_HEIGHT = 12 };

struct _RfPlotBar {
  GtkDrawingArea parent_instance;
  RfSimulator *simulator;
  RfPlot *plot;
  double row_height;
};

G_DEFINE_FINAL_TYPE(RfPlotBar, rf_plot_bar, GTK_TYPE_DRAWING_AREA)

static double natural_height(const RfPlotBar *self) {
  return rf_plot_height(rf_simulator_exploration(self->simulator)->model->watched->len,
                        self->row_height) +
         2;
}

/* Very many rows are drawn smaller. */
static double scale_of(const RfPlotBar *self) {
  return fmin(1, MOST_HEIGHT / natural_height(self));
}

static RfPlotView view_of(const RfPlotBar *self) {
  return (RfPlotView){gtk_widget_get_width(GTK_WIDGET(self)) / scale_of(self), self->row_height,
                      rf_exploration_now(rf_simulator_exploration(self->simulator))->depth};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
  const RfPlotBar *self = RF_PLOT_BAR(area);
  g_autoptr(RfScene) scene = rf_scene_plot(self->plot, rf_screen_theme(), view_of(self));
  rf_paint_color(cr, scene->palette.paper);
  cairo_paint(cr);
  cairo_scale(cr, scale_of(self), scale_of(self));
  rf_paint_scene(cr, scene);
}

static void on_exploration_changed(RfPlotBar *self) {
  const RfExploration *exploration = rf_simulator_exploration(self->simulator);
  const gboolean shows =
      exploration != NULL && rf_shows_watches(exploration->model, exploration->setup.styling);
  gtk_widget_set_visible(GTK_WIDGET(self), shows);
  if (!shows)
    return;
  const guint n_rows = exploration->model->watched->len;
  guint last = exploration->history->current;
  while (rf_history_node(exploration->history, last)->forward != RF_NONE)
    last = rf_history_node(exploration->history, last)->forward;
  rf_plot_follow(self->plot, exploration->history, last);
  self->row_height =
      CLAMP((MOST_HEIGHT - rf_plot_height(n_rows, 0) - 2) / n_rows, LEAST_ROW_HEIGHT, ROW_HEIGHT);
  gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self),
                                      (int)(natural_height(self) * scale_of(self)));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_pressed(RfPlotBar *self, int n_presses, double x, double y) {
  rf_send(self->simulator, RF_GO,
          .history_node = rf_plot_node_at(self->plot, view_of(self), x / scale_of(self)));
}

void rf_plot_bar_attach(RfPlotBar *self, RfSimulator *simulator) {
  self->simulator = g_object_ref(simulator);
  rf_listen(simulator, "changed", on_exploration_changed, self);
  on_exploration_changed(self);
}

static void finalize(GObject *object) {
  g_clear_object(&RF_PLOT_BAR(object)->simulator);
  rf_plot_free(RF_PLOT_BAR(object)->plot);
  G_OBJECT_CLASS(rf_plot_bar_parent_class)->finalize(object);
}

static void rf_plot_bar_class_init(RfPlotBarClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void rf_plot_bar_init(RfPlotBar *self) {
  GtkGesture *click = gtk_gesture_click_new();
  self->plot = rf_plot_new();
  rf_listen(click, "pressed", on_pressed, self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "pointer");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  rf_set_accessible_name(self, _("The watched values over the run"));
  rf_redraw_on_theme_change(GTK_WIDGET(self));
}
