/* Aldebaran's transition systems, read into a listing (core/syntax/listing.h). The text is scanned
 * by hand, as files are large. */
#include "core/formats/aut/aut.h"

#include "core/base/vector.h"
#include "core/formats/aut/labels.h"
#include "core/syntax/listing.h"

#include <stdlib.h>

enum {
  /* So many states are among the model's definitions, for the window's lists and completion. */
  NAMED_STATES = 200,
  /* With more numbers than so many for each that is written, the unused ones are left out. */
  SPARSE_RATIO = 2,
};

typedef struct {
  guint source;
  RfTransition transition;
} Line;

typedef struct {
  const char *text; /* as it is meant */
  RfSpan span;      /* of its first use */
} Label;

typedef struct {
  RfLoader *loader;
  const RfSource *source;
  const char *at;
  gboolean verbatim;
  guint n_numbers; /* that the first line allows */
  guint greatest;  /* that is used */
  RfNumbers roots; /* the first state, and then those asked about */
  RF_VECTOR(Line) lines;
  RF_VECTOR(Label) labels;
  GHashTable *label_numbers; /* text -> its number + 1 */
  GString *label;
} Reader;

static RfSpan span_from(const Reader *reader, const char *start) {
  return (RfSpan){reader->source, (guint)(start - reader->source->text),
                  (guint)(reader->at - reader->source->text)};
}

static void skip_blanks(Reader *reader) {
  while (g_ascii_isspace(*reader->at))
    reader->at++;
}

static gboolean expected(Reader *reader, const char *wanted) {
  const char *start = reader->at;
  reader->at = *start != '\0' ? g_utf8_next_char(start) : start;
  g_autofree char *found = g_strndup(start, (gsize)(reader->at - start));
  rf_loader_add_error(
      reader->loader,
      rf_error_hint(rf_error_expected(span_from(reader, start), wanted, found),
                    _("an .aut file has des (first, transitions, states), and then a line "
                      "(from, \"label\", to) for each transition")));
  return FALSE;
}

static gboolean expect(Reader *reader, char sign) {
  skip_blanks(reader);
  if (*reader->at == sign) {
    reader->at++;
    return TRUE;
  }
  g_autofree char *quoted = rf_quote((const char[]){sign, '\0'});
  return expected(reader, quoted);
}

/* One that is too large for any file stays so. */
static gboolean read_number(Reader *reader, guint *number) {
  skip_blanks(reader);
  if (!g_ascii_isdigit(*reader->at))
    return expected(reader, _("a number"));
  guint64 read = 0;
  for (; g_ascii_isdigit(*reader->at); reader->at++)
    read = MIN(10 * read + (guint64)(*reader->at - '0'), G_MAXUINT - 1);
  *number = (guint)read;
  return TRUE;
}

/* mCRL2 writes a distribution in place of a state as "1 1/2 2". */
static gboolean refuse_distribution(Reader *reader) {
  const char *start = reader->at + strspn(reader->at, " \t");
  const char *slash = start + (g_ascii_isdigit(*start) ? strspn(start, G_CSET_DIGITS " \t") : 0);
  if (slash == start || *slash != '/')
    return TRUE;
  reader->at = slash + 1 + strspn(slash + 1, G_CSET_DIGITS);
  rf_error_hint(rf_loader_report(reader->loader, span_from(reader, start),
                                 _("Ramify does not read probabilities")),
                _("give each possible outcome a transition of its own"));
  return FALSE;
}

static gboolean allow_state(Reader *reader, guint number, RfSpan span) {
  if (number >= reader->n_numbers)
    rf_loader_report(reader->loader, span,
                     g_dngettext(GETTEXT_PACKAGE, "the first line allows only %u state, numbered 0",
                                 "the first line allows only %u states, numbered from 0",
                                 reader->n_numbers),
                     reader->n_numbers);
  reader->greatest = MAX(reader->greatest, number);
  return number < reader->n_numbers;
}

static gboolean read_state(Reader *reader, guint *number) {
  skip_blanks(reader);
  const char *start = reader->at;
  return read_number(reader, number) && allow_state(reader, *number, span_from(reader, start)) &&
         (!g_ascii_isspace(*reader->at) || refuse_distribution(reader));
}

/* A label may hold commas and quotes, so it runs to the last comma of its line. */
static gboolean read_label(Reader *reader, guint *number) {
  skip_blanks(reader);
  const char *start = reader->at;
  const char *end = start + strcspn(start, "\n");
  while (end > start && *end != ',')
    end--;
  reader->at = end;
  while (end > start && g_ascii_isspace(end[-1]))
    end--;
  if (end == start)
    return expected(reader, _("a label"));
  const gsize quotes = *start == '"' && end - start > 1 && end[-1] == '"' ? 1 : 0;
  g_string_truncate(reader->label, 0);
  g_string_append_len(reader->label, start + quotes, end - start - 2 * (gssize)quotes);
  if (memchr(start, '\\', (gsize)(end - start)) != NULL)
    rf_aut_unescape(reader->label, reader->verbatim);
  *number = GPOINTER_TO_UINT(g_hash_table_lookup(reader->label_numbers, reader->label->str)) - 1;
  if (*number == RF_NONE) {
    const Label label = {rf_store_string(reader->loader->store, reader->label->str),
                         span_from(reader, start)};
    *number = (guint)reader->labels.length;
    *rf_vector_add(&reader->labels) = label;
    g_hash_table_insert(reader->label_numbers, (gpointer)label.text, GUINT_TO_POINTER(*number + 1));
  }
  return TRUE;
}

/* "(" from "," label "," to ")" */
static gboolean read_transition(Reader *reader) {
  Line *line = rf_vector_add(&reader->lines);
  return expect(reader, '(') && read_state(reader, &line->source) && expect(reader, ',') &&
         read_label(reader, &line->transition.label) && expect(reader, ',') &&
         read_state(reader, &line->transition.target) && expect(reader, ')');
}

static gboolean check_count(Reader *reader, guint promised, RfSpan header) {
  const guint count = (guint)reader->lines.length;
  if (count < promised)
    rf_loader_report(
        reader->loader, header,
        g_dngettext(GETTEXT_PACKAGE, "this line promises %u transition, but the file ends after %u",
                    "this line promises %u transitions, but the file ends after %u", promised),
        promised, count);
  else if (count > promised)
    rf_loader_note(reader->loader, header,
                   g_dngettext(GETTEXT_PACKAGE,
                               "this line promises %u transition, but the file has %u",
                               "this line promises %u transitions, but the file has %u", promised),
                   promised, count);
  return count >= promised;
}

/* "des" "(" first "," transitions "," states ")", and then the transitions */
static gboolean read_system(Reader *reader, RfSpan *header) {
  guint promised = 0;
  skip_blanks(reader);
  const char *start = reader->at;
  if (!g_str_has_prefix(start, "des"))
    return expected(reader, "“des”");
  reader->at += strlen("des");
  if (!expect(reader, '(') || !read_number(reader, rf_vector_add(&reader->roots)) ||
      !refuse_distribution(reader) || !expect(reader, ',') || !read_number(reader, &promised) ||
      !expect(reader, ',') || !read_number(reader, &reader->n_numbers) || !expect(reader, ')'))
    return FALSE;
  *header = span_from(reader, start);
  if (!allow_state(reader, reader->roots.at[0], *header))
    return FALSE;
  for (skip_blanks(reader); *reader->at != '\0'; skip_blanks(reader))
    if (!read_transition(reader))
      return FALSE;
  return check_count(reader, promised, *header);
}

/* A state's number, or its name. */
static gboolean read_asked(Reader *reader, const RfSource *source) {
  reader->source = source;
  reader->at = source->text + (*source->text == 'S' ? 1 : 0);
  if (!read_state(reader, rf_vector_add(&reader->roots)))
    return FALSE;
  skip_blanks(reader);
  return *reader->at == '\0' || expected(reader, _("the end of the process"));
}

/* Each state that is written has a place: the roots come first, and then two for each line. */
static gsize count_places(const Reader *reader) {
  return reader->roots.length + 2 * reader->lines.length;
}

static guint *state_at(const Reader *reader, gsize place) {
  if (place < reader->roots.length)
    return &reader->roots.at[place];
  Line *line = &reader->lines.at[(place - reader->roots.length) / 2];
  return (place - reader->roots.length) % 2 == 0 ? &line->source : &line->transition.target;
}

static void leave_out_unused_numbers(const Reader *reader, RfListing *listing) {
  const gsize n_places = count_places(reader);
  g_autofree guint *numbers = g_new(guint, n_places);
  for (gsize place = 0; place < n_places; place++)
    numbers[place] = *state_at(reader, place);
  listing->n_states = (guint)rf_sort_distinct_numbers(numbers, n_places);
  listing->numbers = rf_store_copy(listing->store, numbers, listing->n_states * sizeof(guint));
  for (gsize place = 0; place < n_places; place++) {
    const guint *found = bsearch(state_at(reader, place), numbers, listing->n_states, sizeof(guint),
                                 rf_compare_numbers);
    *state_at(reader, place) = (guint)(found - numbers);
  }
}

/* A counting sort by source, which keeps the file's order within each. */
static void sort_lines(const Reader *reader, RfListing *listing) {
  const Line *end = reader->lines.at + reader->lines.length;
  guint *starts = rf_store_alloc(listing->store, ((gsize)listing->n_states + 2) * sizeof(guint));
  RfTransition *sorted =
      rf_store_alloc(listing->store, reader->lines.length * sizeof(RfTransition));
  for (const Line *line = reader->lines.at; line < end; line++)
    starts[line->source + 2]++;
  for (guint state = 0; state < listing->n_states; state++)
    starts[state + 2] += starts[state + 1];
  for (const Line *line = reader->lines.at; line < end; line++)
    sorted[starts[line->source + 1]++] = line->transition;
  listing->starts = starts;
  listing->transitions = sorted;
}

/* mCRL2's τ is `tau`, and its models may have an action `i`, which is CADP's τ. A file that lacks
 * the label chosen is being converted to it. */
static const char *choose_silent(const Reader *reader, const char *chosen) {
  if (chosen == NULL || reader->verbatim)
    return reader->verbatim || !g_hash_table_contains(reader->label_numbers, "tau") ? "i" : "tau";
  if (g_str_equal(chosen, "tau") || g_hash_table_contains(reader->label_numbers, chosen))
    return chosen;
  return choose_silent(reader, NULL);
}

static void add_labels(const Reader *reader, RfListing *listing, const char *chosen) {
  listing->silent = choose_silent(reader, chosen);
  listing->has_plain_i =
      g_hash_table_contains(reader->label_numbers, "i") && !g_str_equal(listing->silent, "i");
  listing->n_labels = (guint)reader->labels.length;
  listing->labels = rf_store_alloc(listing->store, listing->n_labels * sizeof(RfListedLabel));
  for (guint i = 0; i < listing->n_labels; i++) {
    const Label label = reader->labels.at[i];
    const RfProc *prefix =
        g_str_equal(label.text, listing->silent) ||
                (reader->verbatim && g_str_equal(label.text, "tau"))
            ? rf_store_copy(listing->store, &(RfProc){RF_PROC_TAU, .span = label.span},
                            sizeof(RfProc))
            : rf_aut_prefix(reader->loader, label.text, reader->verbatim, label.span);
    listing->labels[i] = (RfListedLabel){prefix, prefix, label.text};
  }
}

/* A conversion writes them all out. */
static void name_states(const Reader *reader, const RfListing *listing) {
  RfModel *model = reader->loader->model;
  const guint most = reader->loader->legal_names != NULL ? G_MAXUINT : NAMED_STATES;
  for (gsize place = 0; place < count_places(reader) && g_hash_table_size(model->by_name) < most;
       place++) {
    const RfDefinition *definition = rf_listing_call(listing, *state_at(reader, place))->definition;
    if (g_hash_table_insert(model->by_name, (gpointer)definition->name.text, (gpointer)definition))
      g_ptr_array_add(model->definitions, (gpointer)definition);
  }
}

static void add_listing(const Reader *reader, RfSpan header) {
  RfModel *model = reader->loader->model;
  RfListing *listing = rf_store_new0(model->store, RfListing);
  *listing = (RfListing){model->store, header, model->definitions->len, reader->greatest + 1};
  if (reader->greatest / SPARSE_RATIO > count_places(reader))
    leave_out_unused_numbers(reader, listing);
  sort_lines(reader, listing);
  add_labels(reader, listing, header.source->silent);
  name_states(reader, listing);
  g_ptr_array_add(model->listings, listing);
  model->silent = listing->silent;
  model->stated = rf_listing_call(listing, reader->roots.at[0])->definition;
  for (gsize i = 1; i < reader->roots.length; i++)
    g_ptr_array_add(model->asked, rf_listing_call(listing, reader->roots.at[i]));
}

void rf_read_aut(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  g_autoptr(GHashTable) label_numbers = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GString) label = g_string_new(NULL);
  Reader reader = {loader,
                   source,
                   source->text,
                   g_strcmp0(source->silent, RF_LABELS_VERBATIM) == 0,
                   .label_numbers = label_numbers,
                   .label = label};
  RfSpan header = RF_NOWHERE;
  if (read_system(&reader, &header)) {
    for (guint i = 0; i < asked->len; i++)
      read_asked(&reader, asked->pdata[i]);
    if (loader->errors->len == 0)
      add_listing(&reader, header);
  }
  g_free(reader.roots.at);
  g_free(reader.lines.at);
  g_free(reader.labels.at);
}

RfEvidence rf_recognise_aut(const RfSource *source) {
  const char *at = source->text + strspn(source->text, " \t\n");
  return g_str_has_prefix(at, "des") && at[3 + strspn(at + 3, " \t")] == '(' ? RF_EVIDENCE_CERTAIN
                                                                             : RF_EVIDENCE_AGAINST;
}
