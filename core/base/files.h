/* Reading and writing whole files. The path "-" is standard input or output. */
#pragma once

#include <glib.h>

/* Refuses more than @limit bytes. */
GBytes *rf_read_file(const char *path, gsize limit, GError **error);
GError *rf_file_too_large(const char *name, gsize limit);

/* After a failure an old file is still whole; docs/formats.md says what a kill leaves. It keeps its
 * permissions, its owner and its links of both kinds. */
gboolean rf_write_file(const char *path, GBytes *contents, GError **error);

/* Do both paths lead to one regular file? */
gboolean rf_same_file(const char *a, const char *b);
