/* Making an export on another thread, and putting it in a file or on the clipboard. */
#include "core/base/files.h"
#include "ui/widgets/base/common.h"
#include "ui/widgets/base/job.h"
#include "ui/widgets/export/export-dialog.h"

typedef struct {
  RfExportable subject;
  RfExportOptions options;
  char *path;
  void (*done)(GtkWidget *widget, gboolean succeeded);
  GBytes *bytes;
  GError *error;
} Delivery;

static RfScene *preview_exploration(gpointer exploration, const RfExportOptions *options,
                                    GCancellable *cancellable, GError **error) {
  g_autoptr(RfExploration) copy = rf_exploration_copy(exploration);
  copy->setup.styling = options->styling;
  return rf_export_preview(copy, options, cancellable, error);
}

static GBytes *write_exploration(gpointer exploration, const RfExportOptions *options,
                                 GCancellable *cancellable, GError **error) {
  g_autoptr(RfExploration) copy = rf_exploration_copy(exploration);
  copy->setup.styling = options->styling;
  return rf_export(copy, options, NULL, cancellable, error);
}

RfExportable rf_exportable_for_exploration(RfExploration *exploration) {
  return (RfExportable){exploration,
                        (GBoxedCopyFunc)rf_exploration_ref,
                        (GDestroyNotify)rf_exploration_unref,
                        preview_exploration,
                        write_exploration,
                        TRUE,
                        rf_exploration_now(exploration)->step != NULL,
                        exploration->model->view->len + exploration->model->watched->len > 0};
}

static void delivery_free(gpointer data) {
  Delivery *delivery = data;
  delivery->subject.unref(delivery->subject.data);
  g_free(delivery->path);
  g_clear_pointer(&delivery->bytes, g_bytes_unref);
  g_clear_error(&delivery->error);
  g_free(delivery);
}

static void make(gpointer data, GCancellable *cancellable) {
  Delivery *delivery = data;
  delivery->bytes = delivery->subject.write(delivery->subject.data, &delivery->options, cancellable,
                                            &delivery->error);
  if (delivery->bytes != NULL && delivery->path != NULL && !g_cancellable_is_cancelled(cancellable))
    rf_write_file(delivery->path, delivery->bytes, &delivery->error);
}

/* SVG is offered as text too, so that it can be pasted into a page's source. */
static void copy_to_clipboard(GtkWidget *widget, RfFormat format, GBytes *bytes) {
  static const char *const types[] = {[RF_FORMAT_SVG] = "image/svg+xml",
                                      [RF_FORMAT_PDF] = "application/pdf",
                                      [RF_FORMAT_PNG] = "image/png"};
  GdkContentProvider *providers[2];
  gsize n_providers = 0;
  if (format <= RF_FORMAT_PNG)
    providers[n_providers++] = gdk_content_provider_new_for_bytes(types[format], bytes);
  if (format != RF_FORMAT_PDF && format != RF_FORMAT_PNG) {
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    providers[n_providers++] = gdk_content_provider_new_typed(G_TYPE_STRING, text);
  }
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_union(providers, n_providers);
  gdk_clipboard_set_content(gtk_widget_get_clipboard(widget), content);
}

static void on_made(gpointer owner, gpointer data) {
  GtkWidget *widget = owner;
  const Delivery *delivery = data;
  if (delivery->error != NULL) {
    rf_show_error(widget, _("Could Not Export"), delivery->error);
    if (delivery->done != NULL)
      delivery->done(widget, FALSE);
    return;
  }
  g_autofree char *name =
      delivery->path != NULL ? g_filename_display_basename(delivery->path) : NULL;
  g_autofree char *notice = name != NULL ? g_strdup_printf(_("Exported “%s”"), name)
                                         : g_strdup(_("Copied to the clipboard"));
  GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(gtk_widget_get_root(widget)));
  if (delivery->path == NULL)
    copy_to_clipboard(widget, delivery->options.format, delivery->bytes);
  rf_toast(parent != NULL ? GTK_WIDGET(parent) : widget, notice);
  if (delivery->done != NULL)
    delivery->done(widget, TRUE);
}

void rf_export_deliver(GtkWidget *widget, GCancellable **job, const RfExportable *subject,
                       RfExportOptions options, const char *path,
                       void (*done)(GtkWidget *widget, gboolean succeeded)) {
  const Delivery delivery = {*subject, options, g_strdup(path), done};
  subject->ref(subject->data);
  rf_job_start(job, widget, make, on_made, g_memdup2(&delivery, sizeof delivery), delivery_free);
}
