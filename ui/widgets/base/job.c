#include "ui/widgets/base/job.h"

/* Cancelled jobs may take a moment to notice, so there are more threads than lasting jobs. */
enum { N_THREADS = 6 };

typedef struct {
  GCancellable **slot;
  GCancellable *cancellable;
  gpointer owner;
  RfJobFunc work;
  RfJobDoneFunc done;
  gpointer data;
  GDestroyNotify free_data;
} Job;

/* Unlike GTask's, these threads last, and so keep the fonts that they have loaded. */
static GThreadPool *pool;

static gboolean finish(gpointer data) {
  Job *job = data;
  if (!g_cancellable_is_cancelled(job->cancellable)) {
    g_clear_object(job->slot);
    job->done(job->owner, job->data);
  }
  job->free_data(job->data);
  g_object_unref(job->cancellable);
  g_free(job);
  return G_SOURCE_REMOVE;
}

static void run(gpointer data, gpointer unused) {
  Job *job = data;
  if (!g_cancellable_is_cancelled(job->cancellable))
    job->work(job->data, job->cancellable);
  g_idle_add_full(G_PRIORITY_DEFAULT, finish, job, NULL);
}

void rf_job_start(GCancellable **slot, gpointer owner, RfJobFunc work, RfJobDoneFunc done,
                  gpointer data, GDestroyNotify free_data) {
  rf_job_cancel(slot);
  *slot = g_cancellable_new();
  if (pool == NULL)
    pool = g_thread_pool_new(run, NULL, N_THREADS, TRUE, NULL);
  const Job job = {slot, g_object_ref(*slot), owner, work, done, data, free_data};
  g_thread_pool_push(pool, g_memdup2(&job, sizeof job), NULL);
}

void rf_job_cancel(GCancellable **slot) {
  g_cancellable_cancel(*slot);
  g_clear_object(slot);
}

void rf_jobs_finish(void) {
  if (pool != NULL)
    g_thread_pool_free(g_steal_pointer(&pool), FALSE, TRUE);
  while (g_main_context_iteration(NULL, FALSE))
    continue;
}
