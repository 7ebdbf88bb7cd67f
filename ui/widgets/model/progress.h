/* Long work on another thread, as the window sees it: how far it is, and a way to end it early. */
#pragma once

#include "core/explore/space.h"

#include <gio/gio.h>

typedef struct RfProgress RfProgress;

RfProgress *rf_progress_new(void);
RfProgress *rf_progress_ref(RfProgress *progress);
void rf_progress_unref(RfProgress *progress);

/* For the worker. Both arguments must outlive the watch. */
RfWatch rf_progress_watch(RfProgress *progress, GCancellable *cancellable);
/* Unlike cancelling the job, this still delivers what has been found. */
void rf_progress_stop(RfProgress *progress);
/* "1200 states so far…" */
char *rf_progress_describe(const RfProgress *progress);
