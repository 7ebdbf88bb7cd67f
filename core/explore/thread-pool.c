#include "core/explore/thread-pool.h"

#include "core/explore/labelling.h"

#include <stdatomic.h>

/* A round takes under a millisecond, about what it costs to wake a thread that has gone to sleep.
 */
enum { SPINS = 4000 };

/* With more threads than processors, the one awaited may need this one's. */
enum { SPINS_A_YIELD = 16 };

struct RfThreadPool {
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

static void await(RfThreadPool *pool, const atomic_uint *counter, guint value) {
  for (int i = 0; i < SPINS; i++) {
    if (*counter == value)
      return;
    if (i % SPINS_A_YIELD == SPINS_A_YIELD - 1)
      g_thread_yield();
  }
  g_mutex_lock(&pool->lock);
  while (*counter != value)
    g_cond_wait(&pool->changed, &pool->lock);
  g_mutex_unlock(&pool->lock);
}

static void count_up(RfThreadPool *pool, atomic_uint *counter) {
  g_mutex_lock(&pool->lock);
  ++*counter;
  g_cond_broadcast(&pool->changed);
  g_mutex_unlock(&pool->lock);
}

static void take_tasks(RfThreadPool *pool, guint worker) {
  for (guint task = pool->next_task++; task < pool->n_tasks; task = pool->next_task++)
    pool->function(pool->data, worker, task);
}

static gpointer help(gpointer data) {
  RfThreadPool *pool = data;
  const guint worker = ++pool->n_started;
  for (guint round = 1;; round++) {
    await(pool, &pool->round, round);
    if (pool->function == NULL)
      break;
    take_tasks(pool, worker);
    count_up(pool, &pool->n_finished);
  }
  rf_labelling_leave_thread();
  return NULL;
}

static void join(gpointer thread) {
  g_thread_join(thread);
}

RfThreadPool *rf_thread_pool_new(guint size) {
  RfThreadPool *pool = g_new0(RfThreadPool, 1);
  pool->size = size;
  pool->threads = g_ptr_array_new_with_free_func(join);
  g_mutex_init(&pool->lock);
  g_cond_init(&pool->changed);
  return pool;
}

void rf_thread_pool_free(RfThreadPool *pool) {
  pool->function = NULL;
  count_up(pool, &pool->round);
  g_ptr_array_unref(pool->threads);
  g_mutex_clear(&pool->lock);
  g_cond_clear(&pool->changed);
  g_free(pool);
}

void rf_thread_pool_run(RfThreadPool *pool, RfTaskFunc function, gpointer data, guint n_tasks) {
  pool->function = function;
  pool->data = data;
  pool->n_tasks = n_tasks;
  pool->next_task = 0;
  for (guint i = 1; i < pool->size && pool->round == 0; i++) {
    GThread *thread = g_thread_try_new("explore", help, pool, NULL);
    if (thread != NULL)
      g_ptr_array_add(pool->threads, thread);
  }
  count_up(pool, &pool->round);
  take_tasks(pool, 0);
  await(pool, &pool->n_finished, pool->round * pool->threads->len);
}
