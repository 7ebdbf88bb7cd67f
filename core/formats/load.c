/* Which dialect a text is in. Those that its ending or its look allow are tried in turn. */
#include "core/formats/dialects.h"
#include "core/syntax/listing.h"
#include "core/syntax/printer.h"
#include "core/syntax/reading/loader.h"

/* Looking for a second reading reads the text again, so a larger one is spared it. */
enum { MOST_COMPARED_BYTES = 256 * 1024 };

typedef struct {
  const RfDialect *dialect;
  RfEvidence evidence;
  gboolean named; /* the ending is one of its own */
  guint order;
} Candidate;

/* The ending comes first, so it decides where a text is valid in two dialects. */
static gint compare_candidates(gconstpointer left, gconstpointer right) {
  const Candidate *a = left;
  const Candidate *b = right;
  if (a->named != b->named)
    return a->named ? -1 : 1;
  if (!a->dialect->is_native && !b->dialect->is_native && a->evidence != b->evidence)
    return a->evidence > b->evidence ? -1 : 1;
  return a->order < b->order ? -1 : 1;
}

/* An array of Candidate, in the order in which they are tried. */
static GArray *list_candidates(const RfSource *source) {
  const RfDialect *usual = rf_dialect_for_ending(source->ending);
  const RfEvidence needed = usual != NULL && usual->is_native ? RF_EVIDENCE_FOR : RF_EVIDENCE_NONE;
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  Candidate only = {rf_dialect_find(source->dialect), RF_EVIDENCE_CERTAIN};
  /* A table is told by its first word, which spares the others a look at all of it. */
  if (only.dialect == NULL)
    only.dialect = rf_dialect_if_flat(source);
  for (guint i = 0; RF_DIALECTS[i].name != NULL && only.dialect == NULL; i++) {
    const RfDialect *dialect = &RF_DIALECTS[i];
    const Candidate candidate = {
        dialect, dialect->recognise != NULL ? dialect->recognise(source) : RF_EVIDENCE_NONE,
        g_strv_contains(dialect->endings, source->ending), i};
    if (candidate.evidence == RF_EVIDENCE_CERTAIN)
      only = candidate;
    else if (dialect == usual || candidate.evidence >= needed)
      g_array_append_val(candidates, candidate);
  }
  g_array_sort(candidates, compare_candidates);
  return only.dialect != NULL ? g_array_append_val(g_array_set_size(candidates, 0), only)
                              : candidates;
}

/* Where no dialect can read a text, the errors shown are those that rank highest: of another tool's
 * dialect that the text or its ending points to, else of the one that got further, else of Ramify's
 * own. */
static guint64 rank_of(const Candidate *candidate, const GPtrArray *errors) {
  const guint64 line = rf_error_details(errors->pdata[0])->place.start.line;
  if (candidate->evidence == RF_EVIDENCE_AGAINST)
    return 1;
  if (candidate->dialect->is_native)
    return 2 * line + 3;
  return candidate->named || candidate->evidence >= RF_EVIDENCE_FOR ? G_MAXUINT64 : 2 * line + 2;
}

/* A comment can send a text to another reader, but must not change where it starts. */
static void start_as_named(RfModel *model) {
  const RfDialect *named = rf_dialect_for_ending(rf_model_source(model)->ending);
  if (model->dialect->is_ccs && named != NULL && named->is_native)
    model->preferred = NULL;
}

static char *meaning_of(const RfModel *model) {
  const RfDefinition *main = rf_model_main(model);
  GString *text = g_string_new(main != NULL ? main->name.text : "");
  RfPrinter printer = rf_printer_for_string(model->store, text);
  for (guint i = 0; i < model->definitions->len; i++) {
    g_string_append_c(text, '\n');
    rf_print_proc(&printer, ((const RfDefinition *)model->definitions->pdata[i])->body, NULL);
  }
  return g_string_free(text, FALSE);
}

/* @chosen has been read, and nothing but the order of the table has put it before the rest. */
static void note_rivals(RfModel *model, const Candidate *chosen, const Candidate *end) {
  RfSource *source = rf_model_source(model);
  for (const Candidate *rival = chosen + 1;
       rival < end && rival->named == chosen->named && source->length <= MOST_COMPARED_BYTES;
       rival++) {
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    g_autoptr(RfModel) other = rival->evidence != RF_EVIDENCE_AGAINST
                                   ? rf_model_read(rival->dialect, FALSE, source, NULL, errors)
                                   : NULL;
    g_autofree char *own = other != NULL ? meaning_of(model) : NULL;
    g_autofree char *theirs = other != NULL ? meaning_of(other) : NULL;
    if (g_strcmp0(own, theirs) == 0)
      continue;
    GError *note = rf_error_new(RF_ERROR_INPUT, (RfSpan){source, 0, 0},
                                _("this is read as %s; as %s it would mean something else"),
                                _(model->dialect->title), _(rival->dialect->title));
    g_ptr_array_add(
        model->notes,
        rf_error_hint(note, _("for that reading, choose the dialect “%s”"), rival->dialect->name));
    return;
  }
}

static RfModel *load(gboolean legal, RfSource *source, const char *const *processes,
                     GPtrArray *errors) {
  g_autoptr(GArray) array = list_candidates(source);
  const Candidate *candidates = &g_array_index(array, Candidate, 0);
  GPtrArray *shown = rf_error_list_new();
  guint64 shown_rank = 0;
  for (guint i = 0; i < array->len; i++) {
    g_autoptr(GPtrArray) own = rf_error_list_new();
    RfModel *model = rf_model_read(candidates[i].dialect, legal, source, processes, own);
    if (model != NULL) {
      g_ptr_array_unref(shown);
      start_as_named(model);
      if (!legal)
        note_rivals(model, &candidates[i], candidates + array->len);
      return model;
    }
    const guint64 rank = rank_of(&candidates[i], own);
    if (rank > shown_rank) {
      shown_rank = rank;
      g_ptr_array_unref(shown);
      shown = g_ptr_array_ref(own);
    }
    /* A fault in a process asked about must not send the file to a rival of its dialect. */
    if (g_strcmp0(rf_error_details(own->pdata[0])->place.file, "<process>") == 0 &&
        candidates[i].dialect->is_ccs && i + 1 < array->len && candidates[i + 1].dialect->is_ccs)
      break;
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

/* A program is read alone first, to find its dialect and its main process. */
static gboolean plan_reading(RfReading *reading, GPtrArray *guesses, GPtrArray *errors) {
  reading->dialect = reading->source->dialect == NULL ? rf_dialect_if_flat(reading->source) : NULL;
  if (reading->dialect != NULL &&
      reading->dialect == rf_dialect_for_ending(reading->source->ending))
    return TRUE;
  g_autoptr(RfModel) model =
      rf_model_load(reading->source, (const char *const[]){reading->process, NULL}, errors);
  if (model == NULL)
    return FALSE;
  if (reading->process == NULL && rf_model_main(model) == NULL) {
    g_ptr_array_add(errors,
                    rf_error_new(RF_ERROR_INPUT, RF_NOWHERE,
                                 _("%s has no process without parameters"), reading->source->name));
    return FALSE;
  }
  g_autofree GStrv own = rf_model_list_guesses(model, reading->process == NULL);
  for (gsize i = 0; own[i] != NULL; i++)
    g_ptr_array_add(guesses, own[i]);
  reading->dialect = model->dialect;
  reading->main =
      reading->process == NULL ? g_intern_string(rf_model_main(model)->name.text) : NULL;
  return TRUE;
}

/* Has one file taken `i` for τ, for want of a `tau`, where the other has it as an action? */
static gboolean disagree_on_i(const RfModel *model) {
  const RfListing *const *both = (const RfListing *const *)model->listings->pdata;
  return model->listings->len == 2 && both[0]->span.source->silent == NULL &&
         both[1]->span.source->silent == NULL && (both[0]->has_plain_i || both[1]->has_plain_i) &&
         !g_str_equal(both[0]->silent, both[1]->silent);
}

RfModel *rf_model_load_two(RfSource *const sources[2], const char *const processes[2],
                           GPtrArray *guesses, GPtrArray *errors) {
  RfReading readings[] = {{NULL, sources[0], processes[0]}, {NULL, sources[1], processes[1]}};
  if (!plan_reading(&readings[0], guesses, errors) || !plan_reading(&readings[1], guesses, errors))
    return NULL;
  RfModel *model = rf_model_read_two(readings, errors);
  if (model == NULL || !disagree_on_i(model))
    return model;
  rf_model_unref(model);
  sources[0]->silent = sources[1]->silent = g_intern_static_string("tau");
  return rf_model_read_two(readings, errors);
}

static gboolean has_choice_of_process(const RfModel *model) {
  guint count = 0;
  for (guint i = 0; i < model->definitions->len; i++)
    count += rf_definition_is_process(model->definitions->pdata[i]) ? 1 : 0;
  return count > 1 && model->stated == NULL && model->dialect->is_ccs &&
         !g_str_equal(rf_model_main(model)->name.text, "Main");
}

GStrv rf_model_list_guesses(const RfModel *model, gboolean with_process) {
  const RfSource *source = rf_model_source(model);
  const RfDialect *usual = rf_dialect_for_ending(source->ending);
  GPtrArray *sentences = g_ptr_array_new();
  if (source->dialect == NULL && !model->has_two_files && !g_str_equal(source->ending, "ramify") &&
      model->dialect != (usual != NULL ? usual : RF_DIALECTS))
    g_ptr_array_add(sentences,
                    g_strdup_printf(_("%s is read as %s"), source->name, _(model->dialect->title)));
  if (with_process && has_choice_of_process(model))
    g_ptr_array_add(sentences,
                    g_strdup_printf(model->preferred != NULL
                                        ? _("The process is %s, the last parallel composition")
                                        : _("The process is %s, the last definition"),
                                    rf_model_main(model)->name.text));
  g_ptr_array_add(sentences, NULL);
  return (GStrv)g_ptr_array_free(sentences, FALSE);
}
