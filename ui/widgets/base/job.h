/* Work on another thread, of which only the latest counts. */
#pragma once

#include <gio/gio.h>

/* Runs on a worker thread, and leaves its results in @data. */
typedef void (*RfJobFunc)(gpointer data, GCancellable *cancellable);
/* Runs on the main thread, unless the job was cancelled. */
typedef void (*RfJobDoneFunc)(gpointer owner, gpointer data);

/* Cancels the job in @slot, and starts another there. The slot is NULL while none runs. An owner
 * cancels its slot when it is disposed; the job holds no reference to it. */
void rf_job_start(GCancellable **slot, gpointer owner, RfJobFunc work, RfJobDoneFunc done,
                  gpointer data, GDestroyNotify free_data);
void rf_job_cancel(GCancellable **slot);

/* Waits for the threads of cancelled jobs, which must not outlive main(). */
void rf_jobs_finish(void);
