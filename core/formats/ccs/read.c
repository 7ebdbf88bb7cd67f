#include "core/formats/ccs/read.h"

#include "core/formats/ccs/ccs.h"

static gboolean has(const RfSource *source, const char *pattern) {
  return g_regex_match_simple(pattern, source->text, G_REGEX_MULTILINE, 0);
}

RfEvidence rf_recognise_ccs(const RfSource *source) {
  /* A comment or a declaration of .vccts, or a `*` that stands where a process would. */
  if (has(source, "^ *+(#|(const|symbol|semantics|automaton|tree) ++\\w++ *+[=/;{])") ||
      has(source, "^[^*\\n]*[.=(,|+] *+\\* *+([;,)+|\\\\]|$)"))
    return RF_EVIDENCE_AGAINST;
  if (has(source, "^[^*#\\n]*:="))
    return RF_EVIDENCE_NONE;
  /* What only CCS tools write: a first line that is a comment, a keyword, or a delay. */
  if (has(source, "\\A\\s*+\\*|^(agent|set) ++\\p{Lu}|[=.+|] *+\\d++\\.[\\w']"))
    return RF_EVIDENCE_FOR;
  return RF_EVIDENCE_NONE;
}

RfEvidence rf_recognise_course(const RfSource *source) {
  gboolean primed = FALSE;
  /* What CAAL, or a release of Ramify, has saved is in CAAL's dialect. */
  if (g_str_equal(source->ending, "caal") || g_str_equal(source->ending, "ramify") ||
      rf_recognise_ccs(source) == RF_EVIDENCE_AGAINST)
    return RF_EVIDENCE_AGAINST;
  for (RfLexeme word = rf_ccs_scan(source->text); word.kind != RF_CCS_END;
       word = rf_ccs_scan(word.end)) {
    if (word.kind == RF_CCS_SIGN && rf_ccs_is_apostrophe(g_utf8_get_char(word.start)))
      return RF_EVIDENCE_AGAINST;
    primed |= word.kind == RF_CCS_ACTION &&
              rf_ccs_is_apostrophe(g_utf8_get_char(g_utf8_prev_char(word.end)));
  }
  return primed && !g_str_equal(source->ending, "vccts") ? RF_EVIDENCE_FOR : RF_EVIDENCE_AGAINST;
}

/* A file tends to end with a specification, so the last system is the better one to show. */
static void prefer_system(RfCcsFile *file) {
  for (guint i = 0; i < file->agents->len; i++) {
    const RfCcsAgent *agent = file->agents->pdata[i];
    if (rf_ccs_form(file, agent->body, 0) == RF_CCS_COMPOSED && !agent->definition->derived)
      file->loader->model->preferred = agent->definition;
  }
}

typedef void (*Parse)(RfCcsFile *file, const RfSource *source, const GPtrArray *asked);

static void read_with(Parse parse, gboolean primes_send, RfLoader *loader, const RfSource *source,
                      const GPtrArray *asked) {
  static void (*const phases[])(RfCcsFile *) = {rf_ccs_link, rf_ccs_guard_sums, prefer_system,
                                                rf_ccs_find_free_actions, rf_ccs_build};
  g_autoptr(GPtrArray) agents = g_ptr_array_new();
  g_autoptr(GPtrArray) processes = g_ptr_array_new();
  g_autoptr(GPtrArray) nodes = g_ptr_array_new();
  g_autoptr(GPtrArray) actions = g_ptr_array_new();
  g_autoptr(GHashTable) numbers = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) sets = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) relabellings = g_hash_table_new(NULL, NULL);
  RfCcsFile file = {loader,     agents,  processes, nodes,
                    actions,    numbers, by_name,   {sets, relabellings},
                    primes_send};
  rf_ccs_action(&file, "tau");
  parse(&file, source, asked);
  for (gsize i = 0; i < G_N_ELEMENTS(phases) && loader->errors->len == 0; i++)
    phases[i](&file);
}

void rf_read_ccs(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  read_with(rf_ccs_parse, FALSE, loader, source, asked);
}

void rf_read_course(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  read_with(rf_ccs_parse, TRUE, loader, source, asked);
}

void rf_read_cwb_nc(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  read_with(rf_cwb_nc_parse, FALSE, loader, source, asked);
}
