#include "ui/widgets/export/export-dialog.h"

#include "ui/widgets/canvas/stage.h"
#include "ui/widgets/common.h"
#include "ui/widgets/job.h"

struct _RfExportDialog {
  AdwWindow parent_instance;
  /* Template children */
  RfStage *stage;
  GtkLabel *remark;
  GtkWidget *buttons;
  AdwComboRow *format;
  AdwComboRow *figure;
  AdwComboRow *theme;
  GtkSwitch *traces;
  GtkSwitch *legend;
  GtkSwitch *transparent;
  GtkSwitch *outlines;
  GtkSwitch *fragment;
  GtkSpinButton *scale;
  /* Owned */
  RfExportable subject;
  char *name;
  char *near;
  RfScene *scene;
  GCancellable *preview_job;
  GCancellable *delivery_job;
};

typedef struct {
  RfExportable subject;
  RfExportOptions options;
  RfScene *scene;
  GError *error;
} Preview;

G_DEFINE_FINAL_TYPE(RfExportDialog, rf_export_dialog, ADW_TYPE_WINDOW)

static RfExportOptions options_of(const RfExportDialog *self) {
  return (RfExportOptions){
      adw_combo_row_get_selected(self->format), adw_combo_row_get_selected(self->figure),
      adw_combo_row_get_selected(self->theme),  gtk_switch_get_active(self->traces),
      gtk_switch_get_active(self->legend),      gtk_switch_get_active(self->transparent),
      gtk_switch_get_active(self->outlines),    gtk_switch_get_active(self->fragment),
      gtk_spin_button_get_value(self->scale)};
}

static void preview_free(gpointer data) {
  Preview *preview = data;
  g_clear_pointer(&preview->scene, rf_scene_free);
  g_clear_error(&preview->error);
  preview->subject.unref(preview->subject.data);
  g_free(preview);
}

static void make_preview(gpointer data, GCancellable *cancellable) {
  Preview *preview = data;
  preview->scene = preview->subject.preview(preview->subject.data, &preview->options, cancellable,
                                            &preview->error);
}

static char *describe(const Preview *preview, const RfScene *scene) {
  if (scene == NULL)
    return rf_error_sentence(preview->error);
  if (preview->options.figure == RF_FIGURE_ANIMATION)
    return g_strdup(_("The last frame is shown. The file plays in a web browser."));
  const RfBox page = rf_page_box(rf_scene_bounds(scene));
  if (preview->options.format == RF_FORMAT_PNG)
    return g_strdup_printf(_("%.0f × %.0f pixels"), ceil(page.width * preview->options.scale),
                           ceil(page.height * preview->options.scale));
  return g_strdup_printf(_("%.0f × %.0f points"), page.width, page.height);
}

static void on_preview(gpointer owner, gpointer data) {
  RfExportDialog *self = owner;
  Preview *preview = data;
  g_clear_pointer(&self->scene, rf_scene_free);
  self->scene = g_steal_pointer(&preview->scene);
  g_autofree char *remark = describe(preview, self->scene);
  gtk_label_set_text(self->remark, remark);
  gtk_widget_set_sensitive(self->buttons, self->scene != NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->stage));
  rf_stage_fit(self->stage, FALSE);
}

static void show_row(gpointer control, gboolean visible) {
  gtk_widget_set_visible(gtk_widget_get_ancestor(control, GTK_TYPE_LIST_BOX_ROW), visible);
}

static void on_option_changed(RfExportDialog *self) {
  if (self->subject.data == NULL)
    return;
  const Preview preview = {self->subject, options_of(self)};
  const RfFormat format = preview.options.format;
  show_row(self->figure, self->subject.has_figures);
  show_row(self->traces, self->subject.has_figures && preview.options.figure != RF_FIGURE_LINEAGE);
  show_row(self->legend, self->subject.has_figures && preview.options.figure != RF_FIGURE_LINEAGE &&
                             format != RF_FORMAT_DOT);
  show_row(self->outlines, format == RF_FORMAT_SVG);
  show_row(self->fragment, format == RF_FORMAT_TIKZ);
  show_row(self->scale, format == RF_FORMAT_PNG);
  self->subject.ref(self->subject.data);
  rf_job_start(&self->preview_job, self, make_preview, on_preview,
               g_memdup2(&preview, sizeof preview), preview_free);
}

static void close_dialog(GtkWidget *self) {
  gtk_window_close(GTK_WINDOW(self));
}

static void on_file_chosen(gpointer data, const char *path) {
  RfExportDialog *self = data;
  RfExportOptions options = options_of(self);
  if (path == NULL)
    return;
  /* An ending that the user typed decides the format; with none, the format gives one. */
  g_autofree char *ended = g_strconcat(path, ".", RF_FORMAT_NAMES[options.format], NULL);
  const gboolean as_typed = rf_format_for_path(path, &options.format) ||
                            g_file_test(ended, G_FILE_TEST_EXISTS) ||
                            g_file_test(path, G_FILE_TEST_EXISTS);
  rf_export_deliver(GTK_WIDGET(self), &self->delivery_job, &self->subject, options,
                    as_typed ? path : ended, close_dialog);
}

static void on_export_clicked(RfExportDialog *self) {
  g_autofree char *pattern = g_strconcat("*.", RF_FORMAT_NAMES[options_of(self).format], NULL);
  g_autofree char *name = g_strconcat(self->name, pattern + 1, NULL);
  rf_choose_file(GTK_WIDGET(self), _("Export"), name, self->near,
                 (const char *const[]){pattern, NULL}, on_file_chosen);
}

static void on_copy_clicked(RfExportDialog *self) {
  rf_export_deliver(GTK_WIDGET(self), &self->delivery_job, &self->subject, options_of(self), NULL,
                    close_dialog);
}

static RfScene *compose(gpointer owner, RfView view) {
  const RfScene *scene = ((RfExportDialog *)owner)->scene;
  return scene != NULL ? rf_scene_crop(scene, view.visible, view.zoom) : NULL;
}

static RfBox bounds(gpointer owner) {
  const RfScene *scene = ((RfExportDialog *)owner)->scene;
  return scene != NULL ? rf_scene_bounds(scene) : RF_EMPTY_BOX;
}

void rf_export_dialog_show(GtkWindow *parent, const RfExportable *subject, RfExportOptions options,
                           const char *name, const char *near) {
  static const RfStageDelegate delegate = {compose, bounds};
  RfExportDialog *self = g_object_new(rf_export_dialog_get_type(), "transient-for", parent, NULL);
  adw_combo_row_set_selected(self->figure, options.figure);
  adw_combo_row_set_selected(self->theme, options.theme);
  gtk_switch_set_active(self->traces, options.traces);
  gtk_spin_button_set_value(self->scale, options.scale);
  self->subject = *subject;
  subject->ref(subject->data);
  self->name = g_strdup(name);
  self->near = g_strdup(near);
  rf_stage_set_delegate(self->stage, &delegate, self);
  on_option_changed(self);
  gtk_window_present(GTK_WINDOW(self));
  gtk_widget_grab_focus(gtk_window_get_default_widget(GTK_WINDOW(self)));
}

static void dispose(GObject *object) {
  RfExportDialog *self = RF_EXPORT_DIALOG(object);
  rf_job_cancel(&self->preview_job);
  rf_job_cancel(&self->delivery_job);
  g_clear_pointer(&self->scene, rf_scene_free);
  g_clear_pointer(&self->subject.data, self->subject.unref);
  g_clear_pointer(&self->name, g_free);
  g_clear_pointer(&self->near, g_free);
  G_OBJECT_CLASS(rf_export_dialog_parent_class)->dispose(object);
}

static void rf_export_dialog_class_init(RfExportDialogClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
  g_type_ensure(RF_TYPE_STAGE);
  gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass),
                                              RF_RESOURCE("export/export-dialog.ui"));
  gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(klass), GDK_KEY_Escape, 0, "window.close",
                                      NULL);
  RF_BIND(klass, RfExportDialog, stage);
  RF_BIND(klass, RfExportDialog, remark);
  RF_BIND(klass, RfExportDialog, buttons);
  RF_BIND(klass, RfExportDialog, format);
  RF_BIND(klass, RfExportDialog, figure);
  RF_BIND(klass, RfExportDialog, theme);
  RF_BIND(klass, RfExportDialog, traces);
  RF_BIND(klass, RfExportDialog, legend);
  RF_BIND(klass, RfExportDialog, transparent);
  RF_BIND(klass, RfExportDialog, outlines);
  RF_BIND(klass, RfExportDialog, fragment);
  RF_BIND(klass, RfExportDialog, scale);
  RF_CALLBACK(klass, on_option_changed);
  RF_CALLBACK(klass, on_export_clicked);
  RF_CALLBACK(klass, on_copy_clicked);
}

static void rf_export_dialog_init(RfExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
