/* The words of CCS, as CAAL and the Edinburgh Concurrency Workbench write them. */
#include "core/formats/ccs/read.h"

/* Those of the Workbench's version 7, less the ones that define agents, sets and relabellings. */
static const char COMMANDS[] =
    " branchingeq ccs checkprop checkpropold clear closure cong contraction cp cwb deadlocks "
    "deadlocksobs derivatives dfstrong dftrace dfweak diveq diverges echo eq exit fd fdobs "
    "findinit "
    "findinitobs freevars game globalmc graph help init input localmc logic mayeq maypre min "
    "musteq "
    "mustpre normalform obs obsderivatives output pb pre precong prefixform print prop quit random "
    "save sim size sort stable states statesexp statesobs strongeq strongpre testeq testpre toggle "
    "transitions twothirdseq twothirdspre vs ";

gboolean rf_is_workbench_command(RfLexeme word) {
  g_autofree char *padded = g_strdup_printf(" %.*s ", (int)(word.end - word.start), word.start);
  return word.kind == RF_CCS_ACTION && strstr(COMMANDS, padded) != NULL;
}

gboolean rf_workbench_command_binds(const char *command) {
  return g_strv_contains((const char *const[]){"min", "clear", "input", NULL}, command);
}

gboolean rf_workbench_shows_name(const char *statement) {
  const RfLexeme keyword = rf_ccs_scan(statement);
  const RfLexeme name = rf_ccs_scan(keyword.end);
  g_autofree char *word = g_strndup(keyword.start, (gsize)(keyword.end - keyword.start));
  return name.kind == RF_CCS_AGENT && *rf_ccs_scan(name.end).start == ';' &&
         g_strv_contains((const char *const[]){"agent", "set", "relabel", "prop", NULL}, word);
}

RfSpan rf_lexeme_span(const RfSource *source, RfLexeme word) {
  return (RfSpan){source, (guint)(word.start - source->text), (guint)(word.end - source->text)};
}

gboolean rf_ccs_is_apostrophe(gunichar c) {
  return c == '\'' || c == 0x2018 || c == 0x2019 || c == 0x2032;
}

static gboolean continues_name(gunichar c) {
  return g_unichar_isalnum(c) || g_unichar_ismark(c) || rf_ccs_is_apostrophe(c) ||
         (c != 0 && c < 128 && strchr("?!_-#^", (int)c) != NULL);
}

static const char *skip_blanks(const char *at) {
  for (;;) {
    /* No token of CCS starts with "#", so a comment of .vccts is taken as one here too. */
    if (*at == '*' || *at == '#')
      at += strcspn(at, "\n");
    else if (g_unichar_isspace(g_utf8_get_char(at)) || g_utf8_get_char(at) == 0x200b)
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

RfLexeme rf_ccs_scan(const char *at) {
  const char *start = skip_blanks(at);
  const gunichar first = g_utf8_get_char(start);
  const char *end = first != 0 ? g_utf8_next_char(start) : start;
  const RfCcsTokenKind kind = first == 0                 ? RF_CCS_END
                              : g_unichar_isupper(first) ? RF_CCS_AGENT
                              : g_unichar_isalpha(first) ? RF_CCS_ACTION
                              : g_ascii_isdigit(*start)  ? RF_CCS_NUMBER
                                                         : RF_CCS_SIGN;
  while (kind == RF_CCS_NUMBER ? g_ascii_isdigit(*end)
                               : kind != RF_CCS_SIGN && continues_name(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  if (first == '"' && strchr(end, '"') != NULL)
    end = strchr(end, '"') + 1;
  end += g_str_has_prefix(start, ":=");
  const gboolean is_tau = g_str_has_prefix(start, "τ") && end == g_utf8_next_char(start);
  return (RfLexeme){start, end, kind, is_tau ? "tau" : g_str_has_prefix(start, "·") ? "." : NULL};
}
