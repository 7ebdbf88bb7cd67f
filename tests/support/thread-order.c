/* GLib's locks and reference counts are not built with the thread sanitizer, which therefore cannot
 * see the order that they give. In a build that has it, the linker routes them through here. */
#include <glib.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
void __tsan_acquire(void *address);
void __tsan_release(void *address);

#define WRAP(name, ...)            \
  void __real_##name(__VA_ARGS__); \
  void __wrap_##name(__VA_ARGS__); \
  void __wrap_##name(__VA_ARGS__)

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
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
