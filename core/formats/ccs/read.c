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
  /* What only CCS tools write: a first line that is a comment, a keyword, `:=`, or a delay. */
  if (has(source, "\\A\\s*+\\*|^(agent|set) ++\\p{Lu}|^\\p{Lu}\\w*+ *+:=|[=.+|] *+\\d++\\.[\\w']"))
    return RF_EVIDENCE_FOR;
  return RF_EVIDENCE_NONE;
}

/* A file tends to end with a specification, so the last system is the better one to show. */
static void prefer_system(RfCcsFile *file) {
  for (guint i = 0; i < file->agents->len; i++) {
    const RfCcsAgent *agent = file->agents->pdata[i];
    if (rf_ccs_form(file, agent->body, 0) == RF_CCS_COMPOSED)
      file->loader->model->preferred = agent->definition;
  }
}

void rf_read_ccs(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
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
  RfCcsFile file = {loader,  agents,  processes, nodes,
                    actions, numbers, by_name,   {sets, relabellings}};
  rf_ccs_action(&file, "tau");
  rf_ccs_parse_file(&file, source);
  for (guint i = 0; i < asked->len; i++)
    rf_ccs_parse_asked(&file, asked->pdata[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(phases) && loader->errors->len == 0; i++)
    phases[i](&file);
}
