/* "Did you mean ...?" */
#include "core/syntax/reading/loader.h"

enum { LONGEST_NAME = 40, MOST_CANDIDATES = 5000 };

/* Edits, in bytes and ignoring case, with a swap of neighbours counted as one. */
static gsize distance(const char *a, gsize n, const char *b, gsize m) {
  guint8 table[LONGEST_NAME + 1][LONGEST_NAME + 1];
  for (gsize i = 0; i <= n; i++) {
    for (gsize j = 0; j <= m; j++) {
      if (i == 0 || j == 0) {
        table[i][j] = (guint8)(i + j);
        continue;
      }
      const gint change = g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]);
      gint best = MIN(MIN(table[i - 1][j], table[i][j - 1]) + 1, table[i - 1][j - 1] + change);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        best = MIN(best, table[i - 2][j - 2] + 1);
      table[i][j] = (guint8)best;
    }
  }
  return table[n][m];
}

static const char *nearest_name(const char *name, const GPtrArray *candidates) {
  const gsize length = strlen(name);
  const char *nearest = NULL;
  gsize least = (length + 1) / 3 + 1;
  for (guint i = 0; i < MIN(candidates->len, MOST_CANDIDATES) && length <= LONGEST_NAME; i++) {
    const char *candidate = candidates->pdata[i];
    const gsize other = strlen(candidate);
    const gsize edits = other <= LONGEST_NAME ? distance(name, length, candidate, other) : least;
    if (edits < least) {
      least = edits;
      nearest = candidate;
    }
  }
  return nearest;
}

GError *rf_error_suggest(GError *error, const char *name, const GPtrArray *candidates) {
  const char *nearest = error != NULL ? nearest_name(name, candidates) : NULL;
  return nearest != NULL ? rf_error_hint(error, _("did you mean “%s”?"), nearest) : error;
}

GError *rf_error_suggest_constant(GError *error, const char *name, const GPtrArray *candidates) {
  if (g_ascii_strcasecmp(name, "nil") == 0 || g_ascii_strcasecmp(name, "stop") == 0)
    return rf_error_hint(error, _("the process that does nothing is written “0”"));
  return rf_error_suggest(error, name, candidates);
}
