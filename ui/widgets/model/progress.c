#include "ui/widgets/model/progress.h"

#include <glib/gi18n-lib.h>

struct RfProgress {
  atomic_uint states;
  atomic_bool stopped;
  GCancellable *cancellable; /* borrowed */
};

RfProgress *rf_progress_new(void) {
  return g_atomic_rc_box_new0(RfProgress);
}

RfProgress *rf_progress_ref(RfProgress *progress) {
  return g_atomic_rc_box_acquire(progress);
}

void rf_progress_unref(RfProgress *progress) {
  g_atomic_rc_box_release(progress);
}

static gboolean is_over(gpointer data) {
  const RfProgress *progress = data;
  return progress->stopped || g_cancellable_is_cancelled(progress->cancellable);
}

static void note(gpointer progress, const RfCounts *counts) {
  ((RfProgress *)progress)->states = (guint)counts->states;
}

RfWatch rf_progress_watch(RfProgress *progress, GCancellable *cancellable) {
  progress->cancellable = cancellable;
  return (RfWatch){is_over, note, progress};
}

void rf_progress_stop(RfProgress *progress) {
  progress->stopped = TRUE;
}

char *rf_progress_describe(const RfProgress *progress) {
  const guint states = progress->states;
  return states > 0
             ? g_strdup_printf(ngettext("%'u state so far…", "%'u states so far…", states), states)
             : g_strdup(_("Working…"));
}
