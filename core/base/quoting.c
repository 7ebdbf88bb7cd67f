#include "core/base/quoting.h"

#include <string.h>

static const char PLAIN[] = "\"\\\n\r\t";
static const char ESCAPED[] = "\"\\nrt";

/* Graphviz refuses a string of more than 16,384 bytes, but joins any number with "+". */
const char *rf_skip_string(const char *at) {
  for (at++; *at != '"'; at += *at == '\\' && at[1] != '\0' ? 2 : 1)
    if (*at == '\0' || *at == '\n')
      return NULL;
  return at + 1;
}

char *rf_string_escape(const char *text) {
  GString *out = g_string_new("\"");
  for (; *text != '\0'; text++) {
    const char *special = strchr(PLAIN, *text);
    if (special != NULL)
      g_string_append_c(out, '\\');
    g_string_append_c(out, special != NULL ? ESCAPED[special - PLAIN] : *text);
  }
  g_string_append_c(out, '"');
  return g_string_free(out, FALSE);
}

char *rf_string_unescape(const char *quoted, gsize length) {
  GString *out = g_string_new(NULL);
  for (gsize i = 1; i + 1 < length; i++) {
    const char *special = quoted[i] == '\\' ? strchr(ESCAPED, quoted[i + 1]) : NULL;
    g_string_append_c(out, special != NULL ? PLAIN[special - ESCAPED] : quoted[i]);
    i += special != NULL ? 1 : 0;
  }
  return g_string_free(out, FALSE);
}

void rf_append_dot_string(GString *out, const char *text) {
  gsize start = out->len;
  g_string_append_c(out, '"');
  for (; *text != '\0'; text = g_utf8_next_char(text)) {
    if (out->len - start > RF_DOT_PIECE_BYTES) {
      g_string_append(out, "\" + \"");
      start = out->len;
    }
    if (*text == '"' || *text == '\\')
      g_string_append_c(out, '\\');
    if (*text == '&')
      g_string_append(out, "&amp;");
    else
      g_string_append_len(out, text, g_utf8_next_char(text) - text);
  }
  g_string_append_c(out, '"');
}
