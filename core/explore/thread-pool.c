#include "core/explore/thread-pool.h"

#include "core/explore/labelling.h"

#include <stdatomic.h>

/* A round takes under a millisecond, about what it costs to wake a thread that has gone to sleep.
 */
enum { SPINS = 4000 };

struct RfCrew {
  guint size;
  GPtrArray *threads;
  GMutex lock;
  GCond changed;
  atomic_uint round;
  atomic_uint n_started;
  atomic_uint n_finished; /* helpers, over all rounds */
  atomic_uint next_task;
  RfTaskFunc function; /* NULL: the threads are to end */
  gpointer data;
  guint n_tasks;
};

static void await(RfCrew *crew, const atomic_uint *counter, guint value) {
  for (int i = 0; i < SPINS; i++) {
    if (*counter == value)
      return;
    if (i % 16 == 15)
      g_thread_yield();
  }
  g_mutex_lock(&crew->lock);
  while (*counter != value)
    g_cond_wait(&crew->changed, &crew->lock);
  g_mutex_unlock(&crew->lock);
}

static void count_up(RfCrew *crew, atomic_uint *counter) {
  g_mutex_lock(&crew->lock);
  ++*counter;
  g_cond_broadcast(&crew->changed);
  g_mutex_unlock(&crew->lock);
}

static void take_tasks(RfCrew *crew, guint worker) {
  for (guint task; (task = crew->next_task++) < crew->n_tasks;)
    crew->function(crew->data, worker, task);
}

static gpointer help(gpointer data) {
  RfCrew *crew = data;
  const guint worker = ++crew->n_started;
  for (guint round = 1;; round++) {
    await(crew, &crew->round, round);
    if (crew->function == NULL)
      break;
    take_tasks(crew, worker);
    count_up(crew, &crew->n_finished);
  }
  rf_labelling_leave_thread();
  return NULL;
}

static void join(gpointer thread) {
  g_thread_join(thread);
}

RfCrew *rf_crew_new(guint size) {
  RfCrew *crew = g_new0(RfCrew, 1);
  crew->size = size;
  crew->threads = g_ptr_array_new_with_free_func(join);
  g_mutex_init(&crew->lock);
  g_cond_init(&crew->changed);
  return crew;
}

void rf_crew_free(RfCrew *crew) {
  crew->function = NULL;
  count_up(crew, &crew->round);
  g_ptr_array_unref(crew->threads);
  g_mutex_clear(&crew->lock);
  g_cond_clear(&crew->changed);
  g_free(crew);
}

void rf_crew_run(RfCrew *crew, RfTaskFunc function, gpointer data, guint n_tasks) {
  crew->function = function;
  crew->data = data;
  crew->n_tasks = n_tasks;
  crew->next_task = 0;
  for (guint i = 1; i < crew->size && crew->round == 0; i++) {
    GThread *thread = g_thread_try_new("explore", help, crew, NULL);
    if (thread != NULL)
      g_ptr_array_add(crew->threads, thread);
  }
  count_up(crew, &crew->round);
  take_tasks(crew, 0);
  await(crew, &crew->n_finished, crew->round * crew->threads->len);
}
