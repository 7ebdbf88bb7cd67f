/* Exporting, with a preview. */
#pragma once

#include "ui/document/export.h"

#include <adwaita.h>

/* Something to export. Its data is immutable, and the two functions run on other threads. */
typedef struct {
  gpointer data;
  GBoxedCopyFunc ref;
  GDestroyNotify unref;
  RfScene *(*preview)(gpointer data, const RfExportOptions *options, GCancellable *cancellable,
                      GError **error);
  GBytes *(*write)(gpointer data, const RfExportOptions *options, GCancellable *cancellable,
                   GError **error);
  gboolean has_figures; /* the options' `figure`, `terms` and `traces` matter */
  gboolean has_steps;
  gboolean has_view;
} RfExportable;

/* Borrows @exploration. */
RfExportable rf_exportable_for_exploration(RfExploration *exploration);

G_DECLARE_FINAL_TYPE(RfExportDialog, rf_export_dialog, RF, EXPORT_DIALOG, AdwWindow)

/* Of @options it takes what follows the window: the figure, the traces, the fan and the styling,
 * which the dialog's signal "restyled" gives back after an export. The rest is as it was last left.
 * @name is the file name to suggest, without its ending, and @near a path or NULL. */
RfExportDialog *rf_export_dialog_show(GtkWindow *parent, const RfExportable *subject,
                                      RfExportOptions options, const char *name, const char *near);

/* Without a dialog: writes @path, or the clipboard if that is NULL, and tells the user of @widget's
 * window how it went. @done, or NULL, is called after that. See job.h for @job. */
void rf_export_deliver(GtkWidget *widget, GCancellable **job, const RfExportable *subject,
                       RfExportOptions options, const char *path,
                       void (*done)(GtkWidget *widget, gboolean succeeded));
