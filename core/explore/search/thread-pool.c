/* Threads draw tickets, which are numbered on from round to round, one for each task. A ticket is
 * spent on the thread's own stretch of the tasks while that lasts, as their memory is likely in its
 * cache from the round before. A round ends when its tasks are done, whoever did them, so a helper
 * that the system has put aside delays nobody unless it holds a task.
 *
 * Invariant: n_done <= n_taken <= n_posted, and a round's function stays until all are equal. */
#include "core/explore/search/thread-pool.h"

#include "core/explore/graphs/labelling.h"

#include <stdatomic.h>

/* A round takes under a millisecond, about what it costs to wake a thread that has gone to sleep.
 */
enum { SPINS = 40000 };

/* With more threads than processors, the one awaited may need this one's. */
enum { SPINS_A_YIELD = 4096 };

typedef _Atomic guint64 Counter;

typedef struct {
  atomic_uint next;
  guint end;
  guint8 padding[RF_CACHE_LINE];
} Stretch;

struct RfThreadPool {
  guint size;
  Stretch *stretches; /* by worker */
  GPtrArray *threads;
  GMutex lock;
  GCond changed;
  atomic_uint n_started;
  atomic_uint n_asleep;
  atomic_bool closing;
  Counter n_posted;
  Counter n_taken;
  Counter n_done;
  RfTaskFunc function;
  gpointer data;
};

static void await(RfThreadPool *pool, const Counter *counter, guint64 least) {
  for (int i = 0; i < SPINS; i++) {
    if (*counter >= least)
      return;
    if (i % SPINS_A_YIELD == SPINS_A_YIELD - 1)
      g_thread_yield();
  }
  g_mutex_lock(&pool->lock);
  pool->n_asleep++;
  while (*counter < least && !pool->closing)
    g_cond_wait(&pool->changed, &pool->lock);
  pool->n_asleep--;
  g_mutex_unlock(&pool->lock);
}

static void wake(RfThreadPool *pool) {
  if (pool->n_asleep == 0)
    return;
  g_mutex_lock(&pool->lock);
  g_cond_broadcast(&pool->changed);
  g_mutex_unlock(&pool->lock);
}

/* There are as many tasks as tickets, so the holder of one finds a task. */
static guint choose_task(RfThreadPool *pool, guint worker) {
  for (;; worker = (worker + 1) % pool->size) {
    const guint task = pool->stretches[worker].next++;
    if (task < pool->stretches[worker].end)
      return task;
  }
}

/* Returns the first ticket that has not been posted. */
static guint64 take_tasks(RfThreadPool *pool, guint worker) {
  guint64 ticket = pool->n_taken;
  while (ticket < pool->n_posted) {
    if (!atomic_compare_exchange_weak(&pool->n_taken, &ticket, ticket + 1))
      continue;
    pool->function(pool->data, worker, choose_task(pool, worker));
    if (++pool->n_done == pool->n_posted && worker != 0)
      wake(pool);
    ticket = pool->n_taken;
  }
  return ticket;
}

static gpointer help(gpointer data) {
  RfThreadPool *pool = data;
  const guint worker = ++pool->n_started;
  while (!pool->closing)
    await(pool, &pool->n_posted, take_tasks(pool, worker) + 1);
  rf_labelling_leave_thread();
  return NULL;
}

static void join(gpointer thread) {
  g_thread_join(thread);
}

RfThreadPool *rf_thread_pool_new(guint size) {
  RfThreadPool *pool = g_new0(RfThreadPool, 1);
  pool->size = size;
  pool->stretches = g_new0(Stretch, size);
  pool->threads = g_ptr_array_new_with_free_func(join);
  g_mutex_init(&pool->lock);
  g_cond_init(&pool->changed);
  return pool;
}

void rf_thread_pool_free(RfThreadPool *pool) {
  pool->closing = TRUE;
  wake(pool);
  g_ptr_array_unref(pool->threads);
  g_mutex_clear(&pool->lock);
  g_cond_clear(&pool->changed);
  g_free(pool->stretches);
  g_free(pool);
}

void rf_thread_pool_run(RfThreadPool *pool, RfTaskFunc function, gpointer data, guint n_tasks) {
  pool->function = function;
  pool->data = data;
  for (guint i = 0; i < pool->size; i++) {
    pool->stretches[i].next = (guint)((guint64)n_tasks * i / pool->size);
    pool->stretches[i].end = (guint)((guint64)n_tasks * (i + 1) / pool->size);
  }
  for (guint i = 1; i < pool->size && pool->n_posted == 0 && n_tasks > 0; i++) {
    GThread *thread = g_thread_try_new("explore", help, pool, NULL);
    if (thread != NULL)
      g_ptr_array_add(pool->threads, thread);
  }
  pool->n_posted += n_tasks;
  wake(pool);
  await(pool, &pool->n_done, take_tasks(pool, 0));
}
