#include "ui/widgets/gallery/gallery.h"

#include "core/base/error.h"
#include "ui/diagram/render/paint.h"
#include "ui/diagram/scene/compose.h"
#include "ui/document/exploration.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/gallery/examples.h"

#define THUMBNAIL_MARGIN 12.0

enum { SHOWN_RECENT = 5 };

struct _RfGallery {
  AdwBin parent_instance;
  /* Template children */
  GtkBox *recent;
  GtkFlowBox *tiles;
  /* Owned */
  GPtrArray *areas;        /* by example; the widgets are borrowed */
  GPtrArray *explorations; /* those drawn so far */
  GCancellable *job;
};

typedef struct {
  const RfExample *example;
  RfExploration *exploration;
} Thumbnail;

G_DEFINE_FINAL_TYPE(RfGallery, rf_gallery, ADW_TYPE_BIN)

static void thumbnail_free(gpointer thumbnail) {
  g_clear_pointer(&((Thumbnail *)thumbnail)->exploration, rf_exploration_unref);
  g_free(thumbnail);
}

static void make_thumbnail(gpointer data, GCancellable *cancellable) {
  Thumbnail *thumbnail = data;
  g_autoptr(GBytes) text = rf_example_text(thumbnail->example);
  g_autoptr(RfSource) source =
      rf_source_from_text(thumbnail->example->file, g_bytes_get_data(text, NULL), NULL);
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  RfExploration *exploration = thumbnail->exploration = rf_exploration_new(
      source, (RfSetup){g_intern_string(thumbnail->example->process), .edges = RF_EDGES_AUTO},
      errors);
  g_return_if_fail(exploration != NULL);
  for (guint i = 0; i < thumbnail->example->n_steps; i++)
    rf_exploration_fire(exploration, rf_exploration_now(exploration)->state->reactions, 1, NULL);
  rf_exploration_draw(exploration, cancellable, NULL);
}

static void on_map(RfGallery *self);

static void on_thumbnail(gpointer owner, gpointer data) {
  RfGallery *self = owner;
  gtk_widget_queue_draw(self->areas->pdata[self->explorations->len]);
  g_ptr_array_add(self->explorations, g_steal_pointer(&((Thumbnail *)data)->exploration));
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    on_map(self);
}

static void on_map(RfGallery *self) {
  const Thumbnail next = {&RF_EXAMPLES[self->explorations->len], NULL};
  if (self->job == NULL && next.example->file != NULL)
    rf_job_start(&self->job, self, make_thumbnail, on_thumbnail, g_memdup2(&next, sizeof next),
                 thumbnail_free);
}

guint rf_gallery_count_thumbnails(const RfGallery *self) {
  return self->explorations->len;
}

static void draw_thumbnail(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                           gpointer data) {
  const RfGallery *self = data;
  guint index = 0;
  g_ptr_array_find(self->areas, area, &index);
  rf_paint_color(cr, rf_palette(rf_screen_theme()).paper);
  cairo_paint(cr);
  if (index >= self->explorations->len)
    return;
  g_autoptr(RfScene) scene =
      rf_scene_still(((const RfExploration *)self->explorations->pdata[index])->picture,
                     &(RfView){.theme = rf_screen_theme(), .traces = TRUE, .ghostless = TRUE});
  cairo_translate(cr, THUMBNAIL_MARGIN, THUMBNAIL_MARGIN);
  rf_paint_fitted(cr, scene, width - 2 * THUMBNAIL_MARGIN, height - 2 * THUMBNAIL_MARGIN, 0.8);
}

static void add_tile(RfGallery *self, const RfExample *example) {
  GtkWidget *tile = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "overflow",
                                 GTK_OVERFLOW_HIDDEN, "css-classes",
                                 (const char *const[]){"card", "tile", NULL}, NULL);
  GtkWidget *area =
      g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 264, "content-height", 168, NULL);
  GtkWidget *sentence = rf_label_new(_(example->sentence), "sentence");
  gtk_label_set_max_width_chars(GTK_LABEL(sentence), 28);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_thumbnail, self, NULL);
  rf_redraw_on_theme_change(area);
  g_ptr_array_add(self->areas, area);
  gtk_box_append(GTK_BOX(tile), area);
  gtk_box_append(GTK_BOX(tile), rf_label_new(_(example->title), "heading"));
  gtk_box_append(GTK_BOX(tile), sentence);
  gtk_widget_set_cursor_from_name(tile, "pointer");
  gtk_flow_box_append(self->tiles, tile);
  rf_set_accessible_name(gtk_widget_get_parent(tile), _(example->title));
}

static void on_tile_activated(RfGallery *self, GtkFlowBoxChild *child) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.open-example", "s",
                             RF_EXAMPLES[gtk_flow_box_child_get_index(child)].file);
}

void rf_gallery_focus(RfGallery *self) {
  gtk_widget_grab_focus(GTK_WIDGET(gtk_flow_box_get_child_at_index(self->tiles, 0)));
}

static void list_recent(RfGallery *self) {
  g_auto(GStrv) uris = g_settings_get_strv(rf_settings(), "recent-files");
  rf_box_empty(self->recent);
  gtk_widget_set_visible(GTK_WIDGET(self->recent), uris[0] != NULL);
  gtk_box_append(self->recent, rf_label_new(_("Recent:"), "dim-label"));
  for (gsize i = 0; uris[i] != NULL && i < SHOWN_RECENT; i++) {
    g_autoptr(GFile) file = g_file_new_for_uri(uris[i]);
    g_autofree char *place = g_file_get_parse_name(file);
    g_autofree char *name = g_path_get_basename(place);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", name, "tooltip-text", place,
                                     "has-frame", FALSE, NULL);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                            PANGO_ELLIPSIZE_MIDDLE);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", uris[i]);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.open-uri");
    gtk_box_append(self->recent, button);
  }
}

static void finalize(GObject *object) {
  RfGallery *self = RF_GALLERY(object);
  rf_job_cancel(&self->job);
  g_ptr_array_unref(self->areas);
  g_ptr_array_unref(self->explorations);
  G_OBJECT_CLASS(rf_gallery_parent_class)->finalize(object);
}

static void rf_gallery_class_init(RfGalleryClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("gallery/gallery.ui"));
  RF_BIND(klass, RfGallery, recent);
  RF_BIND(klass, RfGallery, tiles);
  RF_CALLBACK(klass, on_map);
  RF_CALLBACK(klass, on_tile_activated);
}

static void rf_gallery_init(RfGallery *self) {
  self->areas = g_ptr_array_new();
  self->explorations = g_ptr_array_new_with_free_func((GDestroyNotify)rf_exploration_unref);
  gtk_widget_init_template(GTK_WIDGET(self));
  for (const RfExample *example = RF_EXAMPLES; example->file != NULL; example++)
    add_tile(self, example);
  rf_listen(rf_settings(), "changed::recent-files", list_recent, self);
  list_recent(self);
}
