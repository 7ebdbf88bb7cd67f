#include "ui/widgets/model/progress.h"

struct RfProgress {
  _Atomic RfWork work;
  _Atomic guint64 count;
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

static void note(gpointer data, RfWork work, guint64 count) {
  RfProgress *progress = data;
  progress->work = work;
  progress->count = count;
}

RfWatch rf_progress_watch(RfProgress *progress, GCancellable *cancellable) {
  progress->cancellable = cancellable;
  return (RfWatch){is_over, note, progress};
}

void rf_progress_stop(RfProgress *progress) {
  progress->stopped = TRUE;
}

char *rf_progress_describe(const RfProgress *progress) {
  return rf_work_describe(progress->work, progress->count);
}
