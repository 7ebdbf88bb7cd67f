/* GLib's locks, reference counts and queues are not built with the thread sanitizer, which
 * therefore cannot see the order that they give. In a build that has it, the linker routes them
 * through here. */
#include <glib.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP_AS(Type, name, ...)   \
  Type __real_##name(__VA_ARGS__); \
  Type __wrap_##name(__VA_ARGS__); \
  Type __wrap_##name(__VA_ARGS__)
#define WRAP(name, ...) WRAP_AS(void, name, __VA_ARGS__)

WRAP(g_mutex_lock, GMutex *mutex) {
  __real_g_mutex_lock(mutex);
  __tsan_acquire(mutex);
}

WRAP(g_mutex_unlock, GMutex *mutex) {
  __tsan_release(mutex);
  __real_g_mutex_unlock(mutex);
}

WRAP(g_cond_wait, GCond *cond, GMutex *mutex) {
  __tsan_release(mutex);
  __real_g_cond_wait(cond, mutex);
  __tsan_acquire(mutex);
}

WRAP(g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear) {
  __tsan_release(box);
  __tsan_acquire(box);
  __real_g_atomic_rc_box_release_full(box, clear);
}

/* A queue orders what was done before an item went in with what is done to it afterwards. */

typedef struct {
  GFunc func;
  gpointer data;
} Worker;

static void work(gpointer item, gpointer worker) {
  __tsan_acquire(item);
  ((const Worker *)worker)->func(item, ((const Worker *)worker)->data);
  __tsan_release(worker);
}

WRAP_AS(GThreadPool *, g_thread_pool_new, GFunc func, gpointer data, gint n_threads,
        gboolean exclusive, GError **error) {
  return __real_g_thread_pool_new(work, g_memdup2(&(Worker){func, data}, sizeof(Worker)), n_threads,
                                  exclusive, error);
}

WRAP_AS(gboolean, g_thread_pool_push, GThreadPool *pool, gpointer item, GError **error) {
  __tsan_release(item);
  return __real_g_thread_pool_push(pool, item, error);
}

WRAP(g_thread_pool_free, GThreadPool *pool, gboolean at_once, gboolean waits) {
  gpointer worker = pool->user_data;
  __real_g_thread_pool_free(pool, at_once, waits);
  __tsan_acquire(worker);
}

typedef struct {
  GSourceFunc func;
  gpointer data;
  GDestroyNotify notify;
} Idle;

static gboolean run_idle(gpointer idle) {
  __tsan_acquire(idle);
  return ((const Idle *)idle)->func(((const Idle *)idle)->data);
}

static void idle_free(gpointer data) {
  g_autofree Idle *idle = data;
  __tsan_acquire(idle);
  if (idle->notify != NULL)
    idle->notify(idle->data);
}

WRAP_AS(guint, g_idle_add_full, gint priority, GSourceFunc func, gpointer data,
        GDestroyNotify notify) {
  Idle *idle = g_memdup2(&(Idle){func, data, notify}, sizeof(Idle));
  __tsan_release(idle);
  return __real_g_idle_add_full(priority, run_idle, idle, idle_free);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
