#include "core/base/files.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

GError *rf_file_too_large(const char *name, gsize limit) {
  return rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("%s is larger than the limit of %u MiB"), name,
                      (guint)(limit >> 20));
}

GBytes *rf_read_file(const char *path, gsize limit, GError **error) {
  g_autofree char *name = g_utf8_make_valid(path, -1);
  g_autoptr(GByteArray) contents = g_byte_array_new();
  FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rb");
  int cause = file == NULL ? errno : 0;
  while (file != NULL && cause == 0 && !feof(file) && contents->len <= limit) {
    guint8 buffer[16384];
    const gsize count = fread(buffer, 1, sizeof buffer, file);
    cause = ferror(file) ? errno : 0;
    g_byte_array_append(contents, buffer, (guint)count);
  }
  if (file != NULL && file != stdin)
    (void)fclose(file);
  if (cause != 0)
    return rf_fail(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("cannot read %s: %s"), name,
                                       g_strerror(cause)));
  if (contents->len > limit)
    return rf_fail(error, rf_file_too_large(name, limit));
  return g_byte_array_free_to_bytes(g_steal_pointer(&contents));
}

/* These give 0, or the errno of the failure. */

static int write_all(int fd, GBytes *contents) {
  gsize size = 0;
  const char *data = g_bytes_get_data(contents, &size);
  for (gsize done = 0; done < size;) {
    const gssize count = write(fd, data + done, size - done);
    if (count < 0 && errno != EINTR)
      return errno;
    done += (gsize)MAX(count, 0);
  }
  return 0;
}

static int write_stream(const char *path, GBytes *contents) {
  const int fd = open(path, O_WRONLY | O_CLOEXEC);
  if (fd < 0)
    return errno;
  const int cause = write_all(fd, contents);
  return close(fd) != 0 && cause == 0 ? errno : cause;
}

/* g_file_set_contents() would lose the permissions, and name its temporary file in errors. */
static int replace(const char *path, const GStatBuf *old, GBytes *contents) {
  if (old != NULL && access(path, W_OK) != 0)
    return errno;
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *temporary = g_build_filename(folder, ".ramify-XXXXXX", NULL);
  const int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (fd < 0)
    return errno;
  if (old != NULL)
    (void)fchmod(fd, old->st_mode & 0777);
  int cause = write_all(fd, contents);
  if (cause == 0 && fsync(fd) != 0 && errno != EINVAL)
    cause = errno;
  if (close(fd) != 0 && cause == 0)
    cause = errno;
  if (cause == 0 && g_rename(temporary, path) != 0)
    cause = errno;
  if (cause != 0)
    (void)g_unlink(temporary);
  return cause;
}

static int write_anywhere(const char *path, GBytes *contents) {
  GStatBuf old;
  if (g_str_equal(path, "-"))
    return write_all(STDOUT_FILENO, contents);
  if (g_stat(path, &old) != 0)
    return replace(path, NULL, contents);
  if (!S_ISREG(old.st_mode))
    return write_stream(path, contents);
  char *target = realpath(path, NULL);
  const int cause = replace(target != NULL ? target : path, &old, contents);
  free(target);
  return cause;
}

gboolean rf_write_file(const char *path, GBytes *contents, GError **error) {
  const int cause = write_anywhere(path, contents);
  g_autofree char *name = g_utf8_make_valid(path, -1);
  return cause == 0 ||
         rf_refuse(error, rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("cannot write %s: %s"), name,
                                       g_strerror(cause)));
}

gboolean rf_same_file(const char *a, const char *b) {
  GStatBuf first;
  GStatBuf second;
  return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

char *rf_path_from_program(const char *relative) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program != NULL ? program : "/");
  return g_build_filename(folder, relative, NULL);
}
