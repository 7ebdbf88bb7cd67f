/* A proof as source for LaTeX. */
#include "ui/diagram/chart/proof.h"
#include "ui/diagram/render/render.h"

/* Where proof.sty is missing, an array does nearly as well. The page is cut to fit. */
static const char DOCUMENT_START[] =
    "\\documentclass{article}\n"
    "\\usepackage{amsmath}\n"
    "\\IfFileExists{proof.sty}{\\usepackage{proof}}{%\n"
    "  \\newcommand{\\infer}[3][]{{\\begin{array}[b]{@{}c@{}}\n"
    "    \\begin{array}[b]{@{}c*{2}{@{\\quad}c}@{}}##3\\end{array}\\\\[1ex]\\hline\n"
    "    \\rule{0pt}{3.5ex}##2\\end{array}\\,\\raisebox{3ex}{$##1$}}}}\n"
    "\\begin{document}\n"
    "\\setbox0=\\hbox{%\n";
static const char DOCUMENT_END[] =
    "}\\hoffset=-0.9in\\voffset=-0.9in\n"
    "\\ifdefined\\pdfpagewidth\n"
    "  \\pdfpagewidth=\\dimexpr\\wd0+0.2in\\pdfpageheight=\\dimexpr\\ht0+\\dp0+0.2in\n"
    "\\fi\n"
    "\\shipout\\box0\n"
    "\\end{document}\n";

static void append_text(GString *out, const char *before, const RfText *text) {
  g_autofree char *tex = rf_text_to_tex(text);
  g_string_append_printf(out, "%s%s", before, tex);
}

static void append_line(GString *out, const RfProofLine *line, int indent) {
  g_string_append_printf(out, "%*s\\infer[\\mbox{(%s)}]\n%*s", indent, "", line->rule, indent + 2,
                         "");
  append_text(out, "{", line->source);
  append_text(out, " \\xrightarrow[{", line->residual);
  append_text(out, "}]{", line->label);
  append_text(out, "} ", line->target);
  g_string_append_printf(out, "}\n%*s{", indent + 2, "");
  for (guint i = 0; i < 2 && line->premises[i] != NULL; i++) {
    g_string_append(out, i > 0 ? " &\n" : "\n");
    append_line(out, line->premises[i], indent + 4);
  }
  if (line->condition != NULL)
    append_text(out, line->premises[0] != NULL ? " & " : "", line->condition);
  g_string_append_c(out, '}');
}

GBytes *rf_proof_to_tex(const RfProof *proof, gboolean fragment) {
  GString *out = g_string_new(
      fragment
          ? "% Made by Ramify. \\input this in a document that has \\usepackage{amsmath,proof}.\n"
          : "% Made by Ramify.\n");
  g_string_append(out, fragment ? "" : DOCUMENT_START);
  g_string_append(out, "\\providecommand{\\ramifychar}[1]{\\mbox{\\tiny U+#1}}%\n"
                       "$\\begin{array}{l}\n");
  append_line(out, proof->root, 0);
  for (guint i = 0; i < proof->glossary.definitions->len; i++)
    append_text(out,
                i == 0       ? " \\\\[3ex]\n{}"
                : i % 3 == 0 ? " \\\\\n{}"
                             : " \\qquad\n",
                proof->glossary.definitions->pdata[i]);
  g_string_append(out, "\n\\end{array}$%\n");
  g_string_append(out, fragment ? "" : DOCUMENT_END);
  return g_string_free_to_bytes(out);
}
