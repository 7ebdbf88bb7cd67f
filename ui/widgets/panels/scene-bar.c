/* A button for each scene, the caption of the one that is up, and the lecture's menu. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

struct _RfSceneBar {
  GtkBox parent_instance;
  /* Template children */
  GtkLabel *title;
  GtkBox *buttons;
  GtkEditable *caption;
  /* Owned */
  RfLectern *lectern;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE(RfSceneBar, rf_scene_bar, GTK_TYPE_BOX)

static void list_scenes(RfSceneBar *self) {
  const GPtrArray *scenes = rf_lectern_scenes(self->lectern);
  rf_box_empty(self->buttons);
  for (guint i = 0; i < scenes->len; i++) {
    const RfLectureScene *scene = scenes->pdata[i];
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", number, "tooltip-text",
                                     *scene->caption != '\0' ? scene->caption : scene->name,
                                     "action-name", "win.scene", "action-target",
                                     g_variant_new_uint32(i), "focus-on-click", FALSE, NULL);
    rf_set_css_class(button, "suggested-action", i == rf_lectern_current(self->lectern));
    gtk_box_append(self->buttons, button);
  }
}

static void on_changed(RfSceneBar *self) {
  const RfLectureScene *scene = rf_lectern_scene(self->lectern);
  const char *path = rf_lectern_path(self->lectern);
  const char *caption = scene != NULL ? scene->caption : "";
  g_autofree char *name = path != NULL ? g_filename_display_basename(path) : g_strdup(_("Lecture"));
  g_autofree char *title =
      g_strconcat(rf_lectern_is_unsaved(self->lectern) ? "• " : "", name, NULL);
  gtk_label_set_text(self->title, title);
  list_scenes(self);
  self->updating = TRUE;
  if (!g_str_equal(caption, gtk_editable_get_text(self->caption)))
    gtk_editable_set_text(self->caption, caption);
  self->updating = FALSE;
  gtk_widget_set_sensitive(GTK_WIDGET(self->caption), scene != NULL);
}

static void on_caption_typed(RfSceneBar *self) {
  const RfLectureScene *scene = rf_lectern_scene(self->lectern);
  if (!self->updating && scene != NULL)
    rf_lectern_replace(self->lectern,
                       rf_lecture_scene_new(scene->name, gtk_editable_get_text(self->caption),
                                            scene->staging, scene->exploration));
}

static void on_caption_done(RfSceneBar *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-picture", NULL);
}

void rf_scene_bar_edit_caption(RfSceneBar *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->caption));
}

void rf_scene_bar_attach(RfSceneBar *self, RfLectern *lectern) {
  self->lectern = g_object_ref(lectern);
  rf_listen(lectern, "changed", on_changed, self);
}

static void finalize(GObject *object) {
  g_clear_object(&RF_SCENE_BAR(object)->lectern);
  G_OBJECT_CLASS(rf_scene_bar_parent_class)->finalize(object);
}

static void rf_scene_bar_class_init(RfSceneBarClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("panels/scene-bar.ui"));
  RF_BIND(klass, RfSceneBar, title);
  RF_BIND(klass, RfSceneBar, buttons);
  RF_BIND(klass, RfSceneBar, caption);
  RF_CALLBACK(klass, on_caption_typed);
  RF_CALLBACK(klass, on_caption_done);
}

static void rf_scene_bar_init(RfSceneBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
