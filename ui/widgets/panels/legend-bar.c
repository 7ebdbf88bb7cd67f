/* The legend under the picture, drawn as the export's is. Its height depends on its width alone, so
 * that the picture holds still as marks come and go. */
#include "ui/diagram/render/paint.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

#define PADDING 6.0
#define ROW_HEIGHT 20.0
/* In the legend's points: what the marks of a usual step take in one row. */
#define USUAL_WIDTH 780.0
#define REMARK_SIZE 12.0

struct _RfLegendBar {
  GtkWidget parent_instance;
  RfLegend *legend;
  char *remark;
};

G_DEFINE_FINAL_TYPE(RfLegendBar, rf_legend_bar, GTK_TYPE_WIDGET)

static double scale_of(GtkWidget *widget) {
  return gtk_widget_has_css_class(widget, "large") ? 1.6 : 1.08;
}

static double count_rows(GtkWidget *widget, double width) {
  return fmin(ceil(USUAL_WIDTH * scale_of(widget) / fmax(width, 1)), 3);
}

static void add_remark(RfScene *scene, const char *remark, double width) {
  const RfPen pen = rf_pen(scene);
  g_autoptr(RfText) text = rf_text_new_plain(remark, RF_STYLE_SANS, G_MAXUINT);
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)rf_text_unref);
  rf_text_wrap(text, width / REMARK_SIZE, lines);
  rf_scene_begin_group(scene, "remark", NULL, NULL);
  for (guint i = 0; i < lines->len; i++)
    rf_mark_text(&pen, "caption", lines->pdata[i], (RfPoint){0, i * rf_line_pitch(REMARK_SIZE)},
                 0.5, REMARK_SIZE, scene->palette.ink);
}

/* What needs more rows than there are is set wider, to be painted smaller. */
static RfScene *compose(const RfLegendBar *self, double width, double rows) {
  while (TRUE) {
    g_autoptr(RfScene) scene = rf_scene_new(rf_screen_theme());
    if (self->remark != NULL)
      add_remark(scene, self->remark, width);
    else
      rf_legend_add(scene, (RfBox){{0, 0}, width, 0}, width, self->legend);
    if (rf_scene_bounds(scene).height < (rows + 0.3) * ROW_HEIGHT)
      return g_steal_pointer(&scene);
    width *= 1.05;
  }
}

void rf_legend_bar_show(RfLegendBar *self, RfLegend *legend, const char *remark) {
  g_free(self->remark);
  self->remark = g_strdup(remark);
  g_array_unref(self->legend);
  self->legend = g_array_ref(legend);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 remark != NULL ? remark : "", -1);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                    int *natural, int *least_baseline, int *natural_baseline) {
  const double rows = for_size > 0 ? count_rows(widget, for_size) : 1;
  *least = *natural = orientation == GTK_ORIENTATION_VERTICAL
                          ? (int)(rows * ROW_HEIGHT * scale_of(widget) + 2 * PADDING)
                          : 0;
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget) {
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void snapshot(GtkWidget *widget, GtkSnapshot *target) {
  const RfLegendBar *self = RF_LEGEND_BAR(widget);
  const double width = gtk_widget_get_width(widget);
  const double height = gtk_widget_get_height(widget);
  g_autoptr(RfScene) scene =
      compose(self, fmax(width / scale_of(widget) - 4 * PADDING, 1), count_rows(widget, width));
  cairo_t *cr =
      gtk_snapshot_append_cairo(target, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
  rf_paint_color(cr, scene->palette.paper);
  cairo_paint(cr);
  cairo_translate(cr, PADDING, 0);
  if (self->legend->len > 0 || self->remark != NULL)
    rf_paint_fitted(cr, scene, width - 2 * PADDING, height, scale_of(widget));
  cairo_destroy(cr);
}

static void finalize(GObject *object) {
  g_free(RF_LEGEND_BAR(object)->remark);
  g_array_unref(RF_LEGEND_BAR(object)->legend);
  G_OBJECT_CLASS(rf_legend_bar_parent_class)->finalize(object);
}

static void rf_legend_bar_class_init(RfLegendBarClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  GTK_WIDGET_CLASS(klass)->measure = measure;
  GTK_WIDGET_CLASS(klass)->get_request_mode = get_request_mode;
  GTK_WIDGET_CLASS(klass)->snapshot = snapshot;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void rf_legend_bar_init(RfLegendBar *self) {
  self->legend = rf_legend_new();
  rf_set_accessible_name(self, _("Legend"));
  rf_redraw_on_theme_change(GTK_WIDGET(self));
}

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer key) {
  g_autoptr(RfScene) scene = rf_scene_new(rf_screen_theme());
  rf_legend_add_swatch(scene, &(RfLegendEntry){GPOINTER_TO_UINT(key)},
                       (RfPoint){width / 2.0 - 1, height / 2.0});
  rf_paint_scene(cr, scene);
}

GtkWidget *rf_swatch_new(RfLegendKey key) {
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", (int)RF_SWATCH_WIDTH + 2,
                                 "content-height", (int)RF_SWATCH_HEIGHT, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_swatch, GUINT_TO_POINTER(key), NULL);
  rf_redraw_on_theme_change(area);
  return area;
}
