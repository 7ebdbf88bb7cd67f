/* The words of pseuCo's CCS. */
#include "core/base/quoting.h"
#include "core/formats/pseuco/syntax.h"

/* They nest. NULL if this one is never closed. */
static const char *skip_comment(const char *at) {
  for (guint open = 0; *at != '\0';) {
    const gint change = g_str_has_prefix(at, "(*") - g_str_has_prefix(at, "*)");
    open += (guint)change;
    at += change != 0 ? 2 : 1;
    if (open == 0)
      return at;
  }
  return NULL;
}

/* pseuCo takes an apostrophe for a blank. */
static const char *skip_blanks(const char *at) {
  for (;;) {
    const char *after = at[0] == '(' && at[1] == '*' ? skip_comment(at) : NULL;
    if (after != NULL)
      at = after;
    else if (*at == '#' || (at[0] == '/' && at[1] == '/'))
      at += strcspn(at, "\n");
    else if (*at == '\'' || g_unichar_isspace(g_utf8_get_char(at)))
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

static gboolean is_in_word(const char *at) {
  return *at == '_' || *at == '$' || g_unichar_isalnum(g_utf8_get_char(at));
}

RfLexeme rf_pc_scan(const char *at) {
  static const char *const pairs[] = {":=", "..", "||", "&&", "==", "!=", "<=", ">=", "(*"};
  const char *start = skip_blanks(at);
  const char *end = *start == '"' ? rf_skip_string(start) : NULL;
  if (end != NULL)
    return (RfLexeme){start, end, RF_PC_STRING};
  if (*start == '\0')
    return (RfLexeme){start, start, RF_PC_END};
  if (g_ascii_isdigit(*start))
    return (RfLexeme){start, start + strspn(start, "0123456789"), RF_PC_NUMBER};
  for (end = start; is_in_word(end);)
    end = g_utf8_next_char(end);
  if (end > start)
    return (RfLexeme){start, end,
                      g_unichar_isupper(g_utf8_get_char(start)) ? RF_PC_NAME : RF_PC_WORD};
  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++)
    if (start[0] == pairs[i][0] && start[1] == pairs[i][1])
      return (RfLexeme){start, start + 2, RF_PC_SIGN, pairs[i]};
  return (RfLexeme){start, g_utf8_next_char(start), RF_PC_SIGN};
}
