#include "core/formats/dialect.h"

#include "core/formats/import.h"

static const RfReader VCCTS = {RF_DIALECT_VCCTS, rf_read_vccts};
static const RfReader CCS = {RF_DIALECT_CCS, rf_read_ccs};
static const RfReader TIMBUK = {RF_DIALECT_TIMBUK, rf_read_timbuk, rf_finish_timbuk};

/* Has it a comment or a declaration that CCS lacks, or a `*` that CCS would take for a comment? */
static gboolean looks_like_vccts(const RfSource *source) {
  return g_regex_match_simple("^ *+(#|(const|symbol|semantics|automaton|tree) ++\\w++ "
                              "*+[=/;{])|^[^*\\n]*[.=(,|+] *+\\* *+([;,)+|\\\\]|$)",
                              source->text, G_REGEX_MULTILINE, 0);
}

static gboolean is_named(const RfSource *source, const char *endings) {
  return g_regex_match_simple(endings, source->name, G_REGEX_CASELESS, 0);
}

static guint first_line(const GPtrArray *errors) {
  return rf_error_details(errors->pdata[0])->place.start.line;
}

/* Text that both .vccts and CCS can read means the same in both. Where neither can, the errors are
 * those of the one that the file's marks or name point to, or else of the one that got further. */
static RfModel *load(gboolean legal, RfSource *source, const char *const *processes,
                     GPtrArray *errors) {
  if (rf_looks_like_timbuk(source))
    return rf_model_read(&TIMBUK, legal, source, processes, errors);
  g_autoptr(GPtrArray) own = rf_error_list_new();
  g_autoptr(GPtrArray) other = rf_error_list_new();
  RfModel *model = rf_model_read(&VCCTS, legal, source, processes, own);
  if (model != NULL)
    return model;
  const gboolean marked = rf_looks_like_ccs(source) || is_named(source, "\\.(ccs|cwb|caal)$");
  if ((marked || !is_named(source, "\\.vccts$")) && !looks_like_vccts(source))
    model = rf_model_read(&CCS, legal, source, processes, other);
  if (model != NULL)
    return model;
  const gboolean foreign = other->len > 0 && (marked || first_line(other) > first_line(own));
  g_ptr_array_extend_and_steal(errors, foreign ? g_steal_pointer(&other) : g_steal_pointer(&own));
  return NULL;
}

RfModel *rf_model_load(RfSource *source, const char *const *processes, GPtrArray *errors) {
  return load(FALSE, source, processes, errors);
}

RfModel *rf_model_load_legal(RfSource *source, const char *const *processes, GPtrArray *errors) {
  return load(TRUE, source, processes, errors);
}
