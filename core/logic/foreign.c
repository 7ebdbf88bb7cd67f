/* How the forms of CTL, LTL and other tools are written here. They only ever give a hint. */
#include "core/base/error.h"
#include "core/logic/formula-parser.h"

static const struct {
  const char *pattern;
  const char *foreign;
  const char *native;
} FORMS[] = {
    {"\\bAG\\b|\\bA ?\\[\\]|\\bInv\\b", "AG F", "[-*] F"},
    {"\\bEF\\b|\\bE ?<>|\\bPos\\b", "EF F", "<-*> F"},
    {"\\bAF\\b|\\bA ?<>|\\bEven\\b", "AF F", "min X. F or (<-> true and [-] X)"},
    {"\\bEG\\b|\\bE ?\\[\\]|\\bSafe\\b", "EG F", "max X. F and ([-] false or <-> X)"},
    {"\\bAX\\b", "AX F", "[-] F"},
    {"\\bEX\\b", "EX F", "<-> F"},
    {"\\bAU\\b|\\bA ?[[(].* U ", "A[F U G]", "min X. G or (F and <-> true and [-] X)"},
    {"\\bEU\\b|\\bE ?[[(].* U ", "E[F U G]", "min X. G or (F and <-> X)"},
    {"^\\s*(G\\b|\\[\\]|□)", "G F", "[-*] F"},
    {"^\\s*(F\\s*[\\w(<[]|<>|◇)", "F G", "min X. G or (<-> true and [-] X)"},
    {"(?<!&)&(?!&)", "F & G", "F and G"},
    {"/\\\\|∧", "F /\\ G", "F and G"},
    {"(?<!\\|)\\|(?!\\|)", "F | G", "F or G"},
    {"\\\\/|∨", "F \\/ G", "F or G"},
    {"~|¬", "~F", "not F"},
    {"(?<![<-])->|\\bimplies\\b|→|⇒", "F -> G", "F => G"},
    {"\\b(True|TRUE)\\b|⊤", "True", "true"},
    {"\\b(False|FALSE)\\b|⊥", "False", "false"},
    {"μ", "μX. F", "min X. F"},
    {"ν", "νX. F", "max X. F"},
};

/* Only a form that starts on the line of the error, at its place or just before, is to blame. */
void rf_hint_at_foreign_form(GError *error, const char *text) {
  const RfPosition place = rf_error_details(error)->place.start;
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  if (place.line == 0 || place.line > g_strv_length(lines) ||
      strlen(lines[place.line - 1]) > RF_LIMIT_FORMULA_PARTS)
    return;
  const char *line = lines[place.line - 1];
  for (gsize i = 0; i < G_N_ELEMENTS(FORMS); i++) {
    g_autoptr(GRegex) regex = g_regex_new(FORMS[i].pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0;
    int end = 0;
    for (g_regex_match(regex, line, 0, &match);
         g_match_info_matches(match) && g_match_info_fetch_pos(match, 0, &start, &end);
         g_match_info_next(match, NULL))
      if (g_utf8_strlen(line, start) < place.column &&
          g_utf8_strlen(line, end) + 1 >= place.column) {
        rf_error_hint(error, _("“%s” is written “%s” here"), FORMS[i].foreign, FORMS[i].native);
        return;
      }
  }
}
