/* The legend under the picture. It is drawn as the export's is, and wraps to the room it has. */
#include "ui/diagram/render/paint.h"
#include "ui/widgets/common.h"
#include "ui/widgets/panels/panels.h"

#define PADDING 6.0

struct _RfLegendBar {
  GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(RfLegendBar, rf_legend_bar, GTK_TYPE_WIDGET)

static double scale_of(GtkWidget *widget) {
  return gtk_widget_has_css_class(widget, "large") ? 1.6 : 1.08;
}

static RfScene *compose(GtkWidget *widget, double width) {
  RfScene *scene = rf_scene_new(rf_screen_theme());
  rf_legend_add(scene, (RfBox){{0, 0}, width / scale_of(widget) - 4 * PADDING, 0}, TRUE);
  return scene;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline) {
  g_autoptr(RfScene) scene = orientation == GTK_ORIENTATION_VERTICAL
                                 ? compose(widget, for_size > 0 ? for_size : G_MAXINT)
                                 : NULL;
  *least = *natural =
      scene != NULL ? (int)(rf_scene_bounds(scene).height * scale_of(widget) + 2 * PADDING) : 0;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *target) {
  const double width = gtk_widget_get_width(widget);
  const double height = gtk_widget_get_height(widget);
  g_autoptr(RfScene) scene = compose(widget, width);
  cairo_t *cr =
      gtk_snapshot_append_cairo(target, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
  rf_paint_color(cr, scene->palette.paper);
  cairo_paint(cr);
  rf_paint_fitted(cr, scene, width, height, scale_of(widget));
  cairo_destroy(cr);
}

static void rf_legend_bar_class_init(RfLegendBarClass *klass) {
  GTK_WIDGET_CLASS(klass)->measure = measure;
  GTK_WIDGET_CLASS(klass)->get_request_mode = get_request_mode;
  GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void rf_legend_bar_init(RfLegendBar *self) {
  rf_set_accessible_name(self, _("Legend"));
  rf_redraw_on_theme_change(GTK_WIDGET(self));
}

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer key) {
  g_autoptr(RfScene) scene = rf_scene_new(rf_screen_theme());
  rf_legend_add_swatch(scene, GPOINTER_TO_UINT(key), (RfPoint){width / 2.0 - 1, height / 2.0});
  rf_paint_scene(cr, scene);
}

GtkWidget *rf_swatch_new(RfLegendKey key) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", (int)RF_SWATCH_WIDTH + 2,
                                 "content-height", (int)RF_SWATCH_HEIGHT, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_swatch, GUINT_TO_POINTER(key), NULL);
  rf_redraw_on_theme_change(area);
  return area;
}
