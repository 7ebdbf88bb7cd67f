#include "core/formats/pseuco/read.h"

#include "core/formats/pseuco/syntax.h"

static gboolean is(RfLexeme word, const char *text) {
  return (gsize)(word.end - word.start) == strlen(text) && g_str_has_prefix(word.start, text);
}

/* Other tools write ":=" too, but they end a definition with ";", or have keywords of their own. */
static gboolean is_look_alike(RfLexeme word, RfLexeme next) {
  if (is(word, "const") || is(word, "def"))
    return next.kind == RF_PC_NAME || next.kind == RF_PC_WORD || *next.start == '%';
  if (!is(word, ";") || next.kind != RF_PC_NAME)
    return is(word, "=") || (is(word, ";") && next.kind == RF_PC_END);
  next = rf_pc_scan(next.end);
  if (is(next, "[")) {
    while (next.kind != RF_PC_END && !is(next, "]") && !is(next, ";"))
      next = rf_pc_scan(next.end);
    next = rf_pc_scan(next.end);
  }
  return is(next, ":=");
}

RfEvidence rf_recognise_pseuco(const RfSource *source) {
  gboolean defines = FALSE;
  gboolean sends = FALSE;
  gboolean primed = FALSE;
  for (RfLexeme word = rf_pc_scan(source->text), next; word.kind != RF_PC_END; word = next) {
    next = rf_pc_scan(word.end);
    if (is_look_alike(word, next) || is(word, "(*"))
      return defines && is(word, "(*") ? RF_EVIDENCE_FOR : RF_EVIDENCE_AGAINST;
    defines |= is(word, ":=");
    sends |= is(word, "!") || is(word, "?");
    primed |= *word.end == '\'' || (word.start > source->text && word.start[-1] == '\'');
  }
  if (defines || (sends && !primed))
    return RF_EVIDENCE_FOR;
  /* A lone process may be in either dialect. */
  return !primed && g_str_equal(source->ending, "ccs") ? RF_EVIDENCE_NONE : RF_EVIDENCE_AGAINST;
}

void rf_read_pseuco(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  g_autoptr(GPtrArray) definitions = g_ptr_array_new();
  g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) ranges = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) processes = g_ptr_array_new();
  RfPcFile file = {loader, nodes, definitions, by_name, ranges, NULL, processes};
  rf_pc_parse(&file, source, asked);
  if (loader->errors->len == 0)
    rf_pc_link(&file);
  if (loader->errors->len == 0)
    rf_pc_translate(&file);
}
