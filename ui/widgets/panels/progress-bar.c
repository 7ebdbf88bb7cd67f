/* Shows how far long work is, with a button to cancel it. */
#include "ui/widgets/base/common.h"
#include "ui/widgets/panels/panels.h"

enum { UPDATE_MILLISECONDS = 120 };

struct _RfProgressBar {
  GtkBox parent_instance;
  GtkLabel *label;
  RfProgress *progress;
  guint timeout;
};

G_DEFINE_FINAL_TYPE(RfProgressBar, rf_progress_bar, GTK_TYPE_BOX)

static gboolean update(gpointer data) {
  RfProgressBar *self = data;
  g_autofree char *text = rf_progress_describe(self->progress);
  gtk_label_set_text(self->label, text);
  gtk_widget_show(GTK_WIDGET(self));
  return G_SOURCE_CONTINUE;
}

static void on_cancel(RfProgressBar *self) {
  if (self->progress != NULL)
    rf_progress_stop(self->progress);
}

void rf_progress_bar_end(RfProgressBar *self) {
  g_clear_handle_id(&self->timeout, g_source_remove);
  g_clear_pointer(&self->progress, rf_progress_unref);
  gtk_widget_hide(GTK_WIDGET(self));
}

RfProgress *rf_progress_bar_begin(RfProgressBar *self) {
  rf_progress_bar_end(self);
  self->progress = rf_progress_new();
  self->timeout = g_timeout_add(UPDATE_MILLISECONDS, update, self);
  return rf_progress_ref(self->progress);
}

static void dispose(GObject *object) {
  rf_progress_bar_end(RF_PROGRESS_BAR(object));
  G_OBJECT_CLASS(rf_progress_bar_parent_class)->dispose(object);
}

static void rf_progress_bar_class_init(RfProgressBarClass *klass) {
  G_OBJECT_CLASS(klass)->dispose = dispose;
}

static void rf_progress_bar_init(RfProgressBar *self) {
  GtkWidget *cancel = gtk_button_new_with_label(_("Cancel"));
  self->label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  g_object_set(self, "spacing", 8, "visible", FALSE, NULL);
  /* First, so that it holds still while the count grows. */
  gtk_box_append(GTK_BOX(self), cancel);
  gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_SPINNER, "spinning", TRUE, NULL));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
  rf_listen(cancel, "clicked", on_cancel, self);
}
