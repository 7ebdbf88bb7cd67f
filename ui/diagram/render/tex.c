/* Typeset text as TeX. The result is ASCII and needs no package that TikZ does not load;
 * tikz.c defines \ramifychar, for the characters that pdflatex does not have. */
#include "ui/diagram/render/number.h"
#include "ui/diagram/render/render.h"

typedef struct {
  gunichar character;
  const char *tex;
} Spelling;

static const Spelling MATH[] = {
    {0xb7, "\\cdot "},
    {0x2295, "\\oplus "},
    {0x2216, "\\setminus "},
    {0x2260, "\\neq "},
    {0x2264, "\\leq "},
    {0x2265, "\\geq "},
    {0x2212, "-"},
    {0xd7, "\\times "},
    {0x2217, "{\\ast}"},
    {0x2026, "\\ldots "},
    {0x2032, "{}'"},
    {0x2192, "\\to "},
    {0x2013, "\\mathbin{\\mbox{--}}"},
    {0x21a6, "\\mapsto "},
    {0x2218, "\\circ "},
    {0x2208, "\\in "},
    {0x2209, "\\notin "},
    {0x222a, "\\cup "},
    {0x2205, "\\emptyset "},
    {0x225d, "\\stackrel{\\mathrm{def}}{=}"},
    {0x27e8, "\\langle "},
    {0x27e9, "\\rangle "},
    {0x200a, ""},
    {'|', "\\mid "},
    {'{', "\\{"},
    {'}', "\\}"},
    {'%', "\\mathbin{\\%}"},
    {'#', "\\#"},
    {'$', "\\$"},
    {'&', "\\&"},
    {'\\', "\\backslash "},
    {'^', "\\wedge "},
    {'~', "\\sim "},
    {0x3b1, "\\alpha "},
    {0x3b2, "\\beta "},
    {0x3b3, "\\gamma "},
    {0x3b4, "\\delta "},
    {0x3b5, "\\varepsilon "},
    {0x3b6, "\\zeta "},
    {0x3b7, "\\eta "},
    {0x3b8, "\\theta "},
    {0x3b9, "\\iota "},
    {0x3ba, "\\kappa "},
    {0x3bb, "\\lambda "},
    {0x3bc, "\\mu "},
    {0x3bd, "\\nu "},
    {0x3be, "\\xi "},
    {0x3bf, "o"},
    {0x3c0, "\\pi "},
    {0x3c1, "\\rho "},
    {0x3c2, "\\varsigma "},
    {0x3c3, "\\sigma "},
    {0x3c4, "\\tau "},
    {0x3c5, "\\upsilon "},
    {0x3c6, "\\varphi "},
    {0x3c7, "\\chi "},
    {0x3c8, "\\psi "},
    {0x3c9, "\\omega "},
    {0x393, "\\Gamma "},
    {0x394, "\\Delta "},
    {0x398, "\\Theta "},
    {0x39b, "\\Lambda "},
    {0x39e, "\\Xi "},
    {0x3a0, "\\Pi "},
    {0x3a3, "\\Sigma "},
    {0x3a5, "\\Upsilon "},
    {0x3a6, "\\Phi "},
    {0x3a8, "\\Psi "},
    {0x3a9, "\\Omega "},
    {0, NULL},
};

static const Spelling LETTERS[] = {
    {'_', "\\_"},      {0xdf, "{\\ss}"}, {0xe6, "{\\ae}"}, {0xc6, "{\\AE}"}, {0x153, "{\\oe}"},
    {0x152, "{\\OE}"}, {0xf8, "{\\o}"},  {0xd8, "{\\O}"},  {0x142, "{\\l}"}, {0x141, "{\\L}"},
    {0x131, "{\\i}"},  {0x2019, "'"},    {0, NULL},
};

static const Spelling ACCENTS[] = {
    {0x300, "\\`"}, {0x301, "\\'"}, {0x302, "\\^"},  {0x303, "\\~"}, {0x304, "\\="},
    {0x306, "\\u"}, {0x307, "\\."}, {0x308, "\\\""}, {0x30a, "\\r"}, {0x30b, "\\H"},
    {0x30c, "\\v"}, {0x323, "\\d"}, {0x327, "\\c"},  {0, NULL},
};

static const char *look_up(const Spelling *table, gunichar c) {
  while (table->tex != NULL && table->character != c)
    table++;
  return table->tex;
}

static gboolean is_math(gunichar c) {
  return look_up(MATH, c) != NULL || (c < 0x80 && !g_ascii_isalnum((char)c) && c != '_');
}

/* A letter, for text mode. */
static void append_letter(GString *out, gunichar c) {
  gunichar base = 0;
  gunichar mark = 0;
  if (look_up(LETTERS, c) != NULL) {
    g_string_append(out, look_up(LETTERS, c));
  } else if (c < 0x80) {
    g_string_append_c(out, (char)c);
  } else if (g_unichar_decompose(c, &base, &mark) && base < 0x80 &&
             look_up(ACCENTS, mark) != NULL) {
    g_string_append_printf(out, "%s{%s%c}", look_up(ACCENTS, mark),
                           base == 'i' && mark < 0x320 ? "\\" : "", (char)base);
  } else {
    g_string_append_printf(out, "\\ramifychar{%04X}", c);
  }
}

/* Returns the end of the word that starts at @at. */
static const char *append_word(GString *out, const char *at, guint style) {
  g_autoptr(GString) word = g_string_new(NULL);
  for (; *at != '\0' && !is_math(g_utf8_get_char(at)); at = g_utf8_next_char(at))
    append_letter(word, g_utf8_get_char(at));
  const char *face = style & RF_STYLE_ITALIC ? "it"
                     : style & RF_STYLE_SANS ? "sf"
                     : style & RF_STYLE_BOLD ? "bf"
                                             : "rm";
  const gboolean bold_sans = (style & RF_STYLE_SANS) && (style & RF_STYLE_BOLD);
  if (bold_sans)
    g_string_append_printf(out, "\\mbox{\\sffamily\\bfseries %s}", word->str);
  else if (strpbrk(word->str, "\\'") != NULL)
    g_string_append_printf(out, "\\mbox{\\text%s{%s}}", face, word->str);
  else if (style & RF_STYLE_ITALIC ? word->len == 1
                                   : !(style & (RF_STYLE_BOLD | RF_STYLE_SANS)) &&
                                         strspn(word->str, "0123456789") == word->len)
    g_string_append(out, word->str);
  else
    g_string_append_printf(out, "\\math%s{%s}", face, word->str);
  return at;
}

/* TeX spaces its own operators, so a space counts only where neither neighbour is one. */
static gboolean space_counts(const char *start, const char *at) {
  static const char *const operators = "+=<>|,:;%·⊕∖≠≤≥−×–→↦∈∉∪≝";
  const gunichar before = at > start ? g_utf8_get_char(g_utf8_prev_char(at)) : 'x';
  const gunichar after = at[1] != '\0' ? g_utf8_get_char(at + 1) : 'x';
  return g_utf8_strchr(operators, -1, before) == NULL &&
         g_utf8_strchr(operators, -1, after) == NULL;
}

static void append_run(GString *out, const RfRun *run) {
  if (run->style & RF_STYLE_TEX) {
    g_string_append_printf(out, "\\mbox{%s}", run->text);
    return;
  }
  const guint script = run->style & (RF_STYLE_SUBSCRIPT | RF_STYLE_SUPERSCRIPT);
  if (script != 0)
    g_string_append(out, script == RF_STYLE_SUBSCRIPT ? "_{" : "^{");
  /* TeX's own scripts would fall below the figure's smallest type. */
  const gboolean enlarged = script != 0 && (run->style & RF_STYLE_LARGE_SCRIPT);
  if (enlarged)
    g_string_append_printf(out, "\\scalebox{%s}{$", rf_number(rf_run_scale(run)).text);
  for (const char *at = run->text; *at != '\0';) {
    const gunichar c = g_utf8_get_char(at);
    if (!is_math(c)) {
      at = append_word(out, at, run->style);
      continue;
    }
    /* Sans type is prose, whose signs are no operators, and which is spaced as it was written. */
    const gboolean is_prose = (run->style & RF_STYLE_SANS) != 0;
    const char ascii[] = {(char)c, '\0'};
    const char *sign = is_prose && c == '^'       ? "\\mbox{\\textasciicircum}"
                       : is_prose && c == '-'     ? "\\mbox{-}"
                       : look_up(MATH, c) != NULL ? look_up(MATH, c)
                       : g_ascii_isgraph((char)c) ? ascii
                                                  : NULL;
    if (sign != NULL)
      g_string_append_printf(out, is_prose ? "{%s}" : "%s", sign);
    else if (is_prose || space_counts(run->text, at))
      g_string_append(out, "\\ ");
    at = g_utf8_next_char(at);
  }
  if (script != 0)
    g_string_append(out, enlarged ? "$}}" : "}");
}

char *rf_text_to_tex(const RfText *text) {
  GString *out = g_string_new(NULL);
  gboolean barred = FALSE;
  for (guint i = 0; i < text->runs->len; i++) {
    const RfRun *run = &g_array_index(text->runs, RfRun, i);
    if (barred != ((run->style & RF_STYLE_OVERLINE) != 0)) {
      g_string_append(out, barred ? "}" : "\\overline{");
      barred = !barred;
    }
    append_run(out, run);
  }
  return g_string_free(g_string_append(out, barred ? "}" : ""), FALSE);
}
