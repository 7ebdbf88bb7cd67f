/* Sets the names and notes that an author writes. */
#include "ui/diagram/text/text.h"

/* Where the mathematics that starts at @at ends, or NULL. As in Pandoc, no space lies just inside
 * its signs, and no digit follows it, so that two prices are not taken for it. Nor is what would
 * break the document round it. */
static const char *find_math_end(const char *at) {
  const char *end = *at == '$' ? strchr(at + 1, '$') : NULL;
  if (end == NULL || end == at + 1 || at[1] == ' ' || end[-1] == ' ' || g_ascii_isdigit(end[1]))
    return NULL;
  gint depth = 0;
  for (at++; at < end && depth >= 0; at++) {
    if (*at == '\\')
      at++;
    else if (strchr("%#&", *at) != NULL || !g_ascii_isprint(*at))
      return NULL;
    else
      depth += (*at == '{') - (*at == '}');
  }
  return depth == 0 && at == end ? end + 1 : NULL;
}

/* Likewise of a subscript. Sets where its own text starts and ends. */
static const char *find_script_end(const char *at, gboolean is_name, const char *script[2]) {
  const gboolean is_bracketed = is_name && *at == '[';
  if (is_bracketed || g_str_has_prefix(at, "_{")) {
    script[0] = at + (is_bracketed ? 1 : 2);
    script[1] = strchr(at, is_bracketed ? ']' : '}');
    return script[1] != NULL && script[1] > script[0] ? script[1] + 1 : NULL;
  }
  if (*at != '_')
    return NULL;
  script[0] = at + 1;
  script[1] = script[0] + strspn(script[0], "0123456789");
  script[1] += script[1] == script[0] && g_ascii_isalpha(*script[0]) ? 1 : 0;
  return script[1] > script[0] && !g_ascii_isalnum(*script[1]) && *script[1] != '_' ? script[1]
                                                                                    : NULL;
}

static void add_part(RfTypesetter *typesetter, const char *start, const char *end, guint style) {
  g_autofree char *part = g_strndup(start, (gsize)(end - start));
  rf_typesetter_add(typesetter, g_strdelimit(part, "\n\r\t", ' '), style);
}

RfText *rf_text_new_written(const char *string, guint style, gboolean is_name) {
  RfTypesetter typesetter;
  rf_typesetter_init(&typesetter, NULL, G_MAXUINT);
  gboolean follows_letter = FALSE;
  for (const char *at = string, *end = NULL; *at != '\0'; at = end) {
    const char *script[2] = {NULL, NULL};
    const gboolean may_have_script = follows_letter;
    follows_letter = FALSE;
    if ((end = find_math_end(at)) != NULL) {
      add_part(&typesetter, at, end, style | RF_STYLE_TEX);
    } else if (may_have_script && (end = find_script_end(at, is_name, script)) != NULL) {
      add_part(&typesetter, script[0], script[1],
               style | RF_STYLE_SUBSCRIPT | RF_STYLE_LARGE_SCRIPT);
    } else {
      add_part(&typesetter, at, end = g_utf8_next_char(at), style);
      follows_letter = g_unichar_isalpha(g_utf8_get_char(at));
    }
  }
  return rf_typesetter_finish(&typesetter);
}
