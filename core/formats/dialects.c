#include "core/formats/dialects.h"

#include "core/formats/ccs/read.h"
#include "core/formats/timbuk/timbuk.h"
#include "core/syntax/loader.h"

#define ENDINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

const RfDialect RF_DIALECTS[] = {
    {"vccts", "Ramify’s own language", ENDINGS("vccts"), "vccts", .is_native = TRUE,
     .read = rf_read_vccts},
    {"ccs", "CCS, as CAAL and the Concurrency Workbench write it", ENDINGS("ccs", "cwb", "caal"),
     "ccs", .comment = '*', .is_ccs = TRUE, .recognise = rf_recognise_ccs, .read = rf_read_ccs},
    {"timbuk", "Timbuk’s tree automata", ENDINGS("timbuk"), .has_bare_trees = TRUE,
     .recognise = rf_recognise_timbuk, .read = rf_read_timbuk, .finish = rf_finish_timbuk},
    {NULL},
};

enum { N_DIALECTS = G_N_ELEMENTS(RF_DIALECTS) - 1 };

const RfDialect *rf_dialect_for_ending(const char *ending) {
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++)
    if (g_strv_contains(dialect->endings, ending))
      return dialect;
  return NULL;
}

typedef struct {
  const RfDialect *dialect;
  gboolean marked;   /* the text or its ending points to it */
  gboolean unlikely; /* it is tried for its ending alone, and its errors would only mislead */
} Candidate;

/* Fills @candidates in the order in which they are tried, and returns how many there are. The
 * ending comes first, so it decides where a text is valid in two dialects. */
static guint list_candidates(const RfSource *source, Candidate *candidates) {
  const RfDialect *named = rf_dialect_for_ending(source->ending);
  guint count = 0;
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++) {
    const RfEvidence evidence =
        dialect->recognise != NULL ? dialect->recognise(source) : RF_EVIDENCE_NONE;
    const RfEvidence needed =
        named != NULL && named->is_native ? RF_EVIDENCE_FOR : RF_EVIDENCE_NONE;
    const Candidate candidate = {dialect, dialect == named || evidence >= RF_EVIDENCE_FOR,
                                 evidence == RF_EVIDENCE_AGAINST};
    if (evidence == RF_EVIDENCE_CERTAIN) {
      candidates[0] = candidate;
      return 1;
    }
    if (dialect == named) {
      memmove(candidates + 1, candidates, count++ * sizeof(Candidate));
      candidates[0] = candidate;
    } else if (evidence >= needed) {
      candidates[count++] = candidate;
    }
  }
  return count;
}

/* Where no dialect can read a text, the errors shown are those that rank highest: of another tool's
 * dialect that is marked, else of the one that got further, else of Ramify's own. */
static guint64 rank_of(Candidate candidate, const GPtrArray *errors) {
  const guint64 line = rf_error_details(errors->pdata[0])->place.start.line;
  if (candidate.unlikely)
    return 0;
  if (candidate.dialect->is_native)
    return 2 * line + 2;
  return candidate.marked ? G_MAXUINT64 : 2 * line + 1;
}

/* A comment can send a text to another reader, but must not change where it starts. */
static RfModel *start_as_named(RfModel *model) {
  const RfDialect *named = rf_dialect_for_ending(rf_model_source(model)->ending);
  if (model->dialect->is_ccs && named != NULL && named->is_native)
    model->preferred = NULL;
  return model;
}

static RfModel *load(gboolean legal, RfSource *source, const char *const *processes,
                     GPtrArray *errors) {
  Candidate candidates[N_DIALECTS];
  const guint count = list_candidates(source, candidates);
  GPtrArray *shown = rf_error_list_new();
  guint64 shown_rank = 0;
  for (guint i = 0; i < count; i++) {
    g_autoptr(GPtrArray) own = rf_error_list_new();
    RfModel *model = rf_model_read(candidates[i].dialect, legal, source, processes, own);
    if (model != NULL) {
      g_ptr_array_unref(shown);
      return start_as_named(model);
    }
    if (rank_of(candidates[i], own) > shown_rank) {
      shown_rank = rank_of(candidates[i], own);
      g_ptr_array_unref(shown);
      shown = g_steal_pointer(&own);
    }
  }
  g_ptr_array_extend_and_steal(errors, shown);
  return NULL;
}

RfModel *rf_model_load(RfSource *source, const char *const *processes, GPtrArray *errors) {
  return load(FALSE, source, processes, errors);
}

RfModel *rf_model_load_legal(RfSource *source, const char *const *processes, GPtrArray *errors) {
  return load(TRUE, source, processes, errors);
}
