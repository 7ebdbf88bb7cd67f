/* A search counts its own bytes, so that it stops at the same state every time. Reading, and the
 * analyses after a search, allocate in too many ways for that. So the resident size is watched as
 * well: a little past the limit the work is cancelled, which leaves its question undecided. Work
 * that cannot stop in time ends the program, still within the margin that the manual promises. */
#include "app/cli/monitor.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum {
  CANCELLING_MARGIN_MIB = 26,
  ENDING_MARGIN_MIB = 40,
  /* In microseconds. Memory fills at a few MiB in the first; a command that is over before the
   * second shows no progress. */
  MEMORY_TICK = 1000,
  SLOW_TICK = 200000,
  EXIT_FAILED_WRITE = 2,
  EXIT_LIMIT = 3,
};

static struct {
  GThread *thread;
  GMutex lock; /* of the two streams, and of the flags below it */
  GCond stopping;
  gboolean is_stopping;
  gboolean is_hushed;
  gboolean shows_line;
  guint max_mib;
  atomic_bool ignores_output;
  atomic_bool is_interrupted;
  atomic_bool is_out_of_memory;
  _Atomic RfWork work;
  _Atomic guint64 count;
} monitor;

/* 0 where it cannot be told, and under a sanitizer, whose own memory would count. */
static guint64 resident_mib(void) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  return 0;
#else
  char text[128] = "";
  const int fd = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  const char *second = fd >= 0 && read(fd, text, sizeof text - 1) > 0 ? strchr(text, ' ') : NULL;
  if (fd >= 0)
    close(fd);
  return second != NULL ? g_ascii_strtoull(second, NULL, 10) * (guint64)sysconf(_SC_PAGESIZE) >> 20
                        : 0;
#endif
}

static void wipe_line(void) {
  if (monitor.shows_line)
    (void)fputs("\r\033[K", stderr);
  monitor.shows_line = FALSE;
}

static GError *memory_error(void) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, "the work passes the limit of %u MiB",
                      monitor.max_mib);
}

static void check_memory(void) {
  const guint64 mib = resident_mib();
  if (mib >= (guint64)monitor.max_mib + CANCELLING_MARGIN_MIB)
    monitor.is_out_of_memory = TRUE;
  if (mib < (guint64)monitor.max_mib + ENDING_MARGIN_MIB)
    return;
  wipe_line();
  (void)fflush(stdout);
  (void)fprintf(stderr, "undecided: %s\n", memory_error()->message);
  _exit(EXIT_LIMIT);
}

static void check_output(void) {
  struct pollfd output = {STDOUT_FILENO};
  if (monitor.ignores_output || poll(&output, 1, 0) <= 0 || !(output.revents & (POLLERR | POLLHUP)))
    return;
  wipe_line();
  _exit(EXIT_FAILED_WRITE);
}

static void show_progress(gint64 microseconds) {
  g_autofree char *text = rf_work_describe(monitor.work, monitor.count);
  (void)fprintf(stderr, "\r%s %d s\033[K", text, (int)(microseconds / G_TIME_SPAN_SECOND));
  monitor.shows_line = TRUE;
}

static gpointer follow(gpointer unused) {
  const gint64 start = g_get_monotonic_time();
  const gboolean is_watched = isatty(STDERR_FILENO);
  const gint64 tick = monitor.max_mib != 0 ? MEMORY_TICK : SLOW_TICK;
  g_mutex_lock(&monitor.lock);
  for (gint64 next = start + SLOW_TICK; !monitor.is_stopping;) {
    const gint64 now = g_get_monotonic_time();
    if (monitor.max_mib != 0)
      check_memory();
    if (now >= next) {
      next = now + SLOW_TICK;
      check_output();
      if (is_watched && !monitor.is_hushed)
        show_progress(now - start);
    }
    g_cond_wait_until(&monitor.stopping, &monitor.lock, now + tick);
  }
  wipe_line();
  g_mutex_unlock(&monitor.lock);
  return NULL;
}

static void on_interrupt(int number) {
  monitor.is_interrupted = TRUE;
}

void rf_monitor_start(guint max_mib, gboolean cancellable) {
  struct sigaction action = {.sa_flags = SA_RESTART};
  action.sa_handler = on_interrupt;
  if (cancellable)
    (void)sigaction(SIGINT, &action, NULL);
  monitor.max_mib = max_mib;
  monitor.thread = g_thread_try_new("monitor", follow, NULL, NULL);
}

void rf_monitor_stop(void) {
  g_mutex_lock(&monitor.lock);
  monitor.is_stopping = TRUE;
  g_cond_signal(&monitor.stopping);
  g_mutex_unlock(&monitor.lock);
  g_clear_pointer(&monitor.thread, g_thread_join);
}

static gboolean is_cancelled(gpointer unused) {
  return monitor.is_interrupted || monitor.is_out_of_memory;
}

static void note_progress(gpointer unused, RfWork work, guint64 count) {
  atomic_store_explicit(&monitor.work, work, memory_order_relaxed);
  atomic_store_explicit(&monitor.count, count, memory_order_relaxed);
}

RfWatch rf_monitor_watch(void) {
  monitor.is_out_of_memory = FALSE;
  return (RfWatch){is_cancelled, note_progress};
}

GError *rf_monitor_out_of_memory(void) {
  return monitor.is_out_of_memory ? memory_error() : NULL;
}

gboolean rf_monitor_was_interrupted(void) {
  return monitor.is_interrupted;
}

void rf_monitor_ignore_output(void) {
  monitor.ignores_output = TRUE;
}

void rf_monitor_print(gboolean is_result, const char *text) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&monitor.lock);
  wipe_line();
  if (fputs(text, is_result ? stdout : stderr) == EOF && is_result && errno == EPIPE &&
      !monitor.ignores_output)
    _exit(EXIT_FAILED_WRITE);
}

void rf_monitor_hush(gboolean hushed) {
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&monitor.lock);
  wipe_line();
  monitor.is_hushed = hushed;
}
