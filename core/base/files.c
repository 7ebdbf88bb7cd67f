#include "core/base/files.h"

#include "core/base/error.h"
#include "core/base/words.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

/* As the kernel has it. */
enum { MOST_LINKS = 40 };

GError *rf_file_too_large(const char *name, gsize limit) {
  return rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("%s is larger than the limit of %u MiB"), name,
                      (guint)(limit / RF_MIB));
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

/* Returns the earlier @cause, if there is one. */
static int sync_and_close(int fd, int cause) {
  if (cause == 0 && fsync(fd) != 0 && errno != EINVAL)
    cause = errno;
  return close(fd) != 0 && cause == 0 ? errno : cause;
}

static int write_stream(const char *path, GBytes *contents) {
  const int fd = open(path, O_WRONLY | O_CLOEXEC);
  if (fd < 0)
    return errno;
  const int cause = write_all(fd, contents);
  return close(fd) != 0 && cause == 0 ? errno : cause;
}

/* What lies past the old end goes first, so that a full disk fails before anything is lost. */
static int write_in_place(const char *path, const GStatBuf *old, GBytes *contents) {
  const gsize size = g_bytes_get_size(contents);
  const gsize shared = MIN(size, (gsize)old->st_size);
  g_autoptr(GBytes) head = g_bytes_new_from_bytes(contents, 0, shared);
  g_autoptr(GBytes) tail = g_bytes_new_from_bytes(contents, shared, size - shared);
  const int fd = open(path, O_WRONLY | O_CLOEXEC);
  if (fd < 0)
    return errno;
  int cause = lseek(fd, (off_t)shared, SEEK_SET) < 0 ? errno : write_all(fd, tail);
  if (cause == 0)
    cause = lseek(fd, 0, SEEK_SET) < 0 ? errno : write_all(fd, head);
  if (ftruncate(fd, cause == 0 ? (off_t)size : old->st_size) != 0 && cause == 0)
    cause = errno;
  return sync_and_close(fd, cause);
}

/* Can the new file @fd stand for the old one in all but its contents? */
static gboolean takes_after(int fd, const GStatBuf *old) {
  const gboolean owned = fchown(fd, old->st_uid, old->st_gid) == 0;
  (void)fchmod(fd, old->st_mode & 0777);
  return owned && old->st_nlink == 1;
}

/* A whole copy is written first, and renamed over the old file. Where that would lose a hard link
 * or the owner, the old file is overwritten instead, and the copy is there until that is done.
 * g_file_set_contents() would lose the permissions, and name its temporary file in errors. */
static int replace(const char *path, const GStatBuf *old, GBytes *contents) {
  if (old != NULL && access(path, W_OK) != 0)
    return errno;
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *copy = g_build_filename(folder, ".ramify-XXXXXX", NULL);
  const int fd = g_mkstemp_full(copy, O_WRONLY | O_CLOEXEC, 0666);
  if (fd < 0)
    return errno;
  const gboolean renames = old == NULL || takes_after(fd, old);
  int cause = sync_and_close(fd, write_all(fd, contents));
  if (cause == 0 && !renames)
    cause = write_in_place(path, old, contents);
  else if (cause == 0 && g_rename(copy, path) != 0)
    cause = errno;
  if (cause != 0 || !renames)
    (void)g_unlink(copy);
  return cause;
}

/* The open descriptor that @path names, or -1. Opened anew, it would forget to append. */
static int descriptor_named(const char *path) {
  static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
  guint64 fd = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
    if (g_str_has_prefix(path, folders[i]) &&
        g_ascii_string_to_unsigned(path + strlen(folders[i]), 10, 0, G_MAXINT, &fd, NULL))
      return (int)fd;
  return g_str_equal(path, "/dev/stdout")   ? STDOUT_FILENO
         : g_str_equal(path, "/dev/stderr") ? STDERR_FILENO
                                            : -1;
}

/* Follows symbolic links by hand, since realpath() gives up on one whose target is not there yet.
 */
static int write_through_links(const char *path, guint n_links, GBytes *contents) {
  if (descriptor_named(path) >= 0)
    return write_all(descriptor_named(path), contents);
  g_autofree char *link = g_file_read_link(path, NULL);
  if (link != NULL) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *target =
        g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    return n_links < MOST_LINKS ? write_through_links(target, n_links + 1, contents) : ELOOP;
  }
  GStatBuf old;
  return replace(path, g_stat(path, &old) == 0 ? &old : NULL, contents);
}

static int write_anywhere(const char *path, GBytes *contents) {
  GStatBuf old;
  if (g_str_equal(path, "-"))
    return write_all(STDOUT_FILENO, contents);
  if (descriptor_named(path) < 0 && g_stat(path, &old) == 0 && !S_ISREG(old.st_mode))
    return write_stream(path, contents);
  return write_through_links(path, 0, contents);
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
