/* A transition system is one location, and each state a constant: the sum of its transitions.
 *
 * A label is free text. One that Ramify could have written, such as f!3, is that action, so that
 * the file can be compared with a model. Any other is an input, or after an apostrophe an output,
 * on a symbol that remembers how it was spelt. The text is scanned by hand, as files are large. */
#include "core/formats/aut/aut.h"

#include "core/base/quoting.h"

typedef struct {
  RfProc **call; /* an array of one, which is the children of every prefix that leads here */
  GPtrArray *summands;
  RfDefinition *definition;
} State;

typedef struct {
  RfLoader *loader;
  const RfSource *source;
  const char *at;
  guint64 n_states;
  GHashTable *states; /* number + 1 -> State */
  GPtrArray *order;   /* State */
  GHashTable *labels; /* text -> a prefix to copy */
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
static gboolean read_number(Reader *reader, guint64 *number) {
  skip_blanks(reader);
  if (!g_ascii_isdigit(*reader->at))
    return expected(reader, _("a number"));
  for (*number = 0; g_ascii_isdigit(*reader->at); reader->at++)
    *number = MIN(10 * *number + (guint64)(*reader->at - '0'), G_MAXUINT - 1);
  return TRUE;
}

static State *state_of(Reader *reader, guint64 number, RfSpan span) {
  State *state = g_hash_table_lookup(reader->states, GUINT_TO_POINTER(number + 1));
  if (state != NULL)
    return state;
  if (number >= reader->n_states) {
    rf_loader_report(reader->loader, span,
                     _("the first line allows only %u states, numbered from 0"),
                     (guint)reader->n_states);
    return NULL;
  }
  char text[sizeof "S4294967295"];
  g_snprintf(text, sizeof text, "S%u", (guint)number);
  const RfName name = {rf_store_string(reader->loader->store, text), span};
  state = g_new(State, 1);
  RfProc *call = rf_loader_call(reader->loader, name);
  *state = (State){rf_store_copy(reader->loader->store, &call, sizeof(gpointer)), g_ptr_array_new(),
                   rf_loader_define(reader->loader, name)};
  g_hash_table_insert(reader->states, GUINT_TO_POINTER(number + 1), state);
  g_ptr_array_add(reader->order, state);
  return state;
}

static State *read_state(Reader *reader) {
  guint64 number = 0;
  skip_blanks(reader);
  const char *start = reader->at;
  return read_number(reader, &number) ? state_of(reader, number, span_from(reader, start)) : NULL;
}

static void state_free(gpointer state) {
  g_ptr_array_unref(((State *)state)->summands);
  g_free(state);
}

static gsize word_length(const char *text) {
  const char *end = text;
  while (g_unichar_isalnum(g_utf8_get_char(end)) || *end == '_')
    end = g_utf8_next_char(end);
  return g_unichar_islower(g_utf8_get_char(text)) ? (gsize)(end - text) : 0;
}

/* Only if Ramify would write it just so. */
static const RfValue *value_written(const Reader *reader, const char *text) {
  const RfValue *value = rf_model_read_value(reader->loader->model, text, NULL);
  g_autofree char *again = value != NULL ? rf_value_to_string(value) : NULL;
  return g_strcmp0(again, text) == 0 ? value : NULL;
}

/* Has no other label on @symbol been written in a way that this one would contradict? */
static gboolean agrees(const RfSymbol *symbol, const RfProc *prefix, gboolean valued) {
  return symbol->arity == 0 ||
         (valued == rf_symbol_has_value(symbol) &&
          (valued || symbol->spellings[prefix->kind == RF_PROC_OUTPUT ? 1 : 0] == NULL));
}

static void give_value(const Reader *reader, RfProc *prefix, const RfValue *value) {
  RfStore *store = reader->loader->store;
  const RfExpr *expr = rf_loader_literal(reader->loader, prefix->span, value);
  const RfExpr **exprs = rf_store_copy(store, &expr, sizeof(gpointer));
  const RfVariable *variable =
      rf_store_copy(store, &(RfName){rf_store_string(store, "x"), prefix->span}, sizeof(RfName));
  prefix->n_items = 1;
  prefix->symbol->valued_at = prefix->span;
  if (prefix->kind == RF_PROC_OUTPUT) {
    prefix->exprs = exprs;
    return;
  }
  prefix->variables = rf_store_copy(store, &variable, sizeof(gpointer));
  prefix->ranges = rf_store_copy(store, &(RfRange){RF_RANGE_SET, 1, exprs}, sizeof(RfRange));
}

static RfSymbol *symbol_named(const Reader *reader, const char *text, RfSpan span) {
  const char *own = rf_import_name(reader->loader, text, FALSE);
  return rf_loader_symbol(reader->loader,
                          (RfName){rf_store_string(reader->loader->store, own), span});
}

static RfProc *prefix_for(const Reader *reader, const char *label, RfSpan span) {
  RfProc *prefix = rf_store_new0(reader->loader->store, RfProc);
  const char *word = label + (*label == '\'' ? 1 : 0);
  const char *rest = word + word_length(word);
  const gboolean marked = word == label && (*rest == '!' || *rest == '?');
  const RfValue *value = marked && rest[1] != '\0' ? value_written(reader, rest + 1) : NULL;
  g_autofree char *name = g_strndup(word, (gsize)(rest - word));
  *prefix = (RfProc){word > label || (marked && *rest == '!') ? RF_PROC_OUTPUT : RF_PROC_INPUT, 1,
                     .span = span};
  if (g_str_equal(label, "i") || g_str_equal(label, "tau")) {
    prefix->kind = RF_PROC_TAU;
    return prefix;
  }
  if (rest > word && !g_str_equal(name, "tau") && (value != NULL || rest[marked ? 1 : 0] == '\0'))
    prefix->symbol = symbol_named(reader, name, span);
  if (prefix->symbol == NULL || !agrees(prefix->symbol, prefix, value != NULL)) {
    g_autofree char *quoted = rf_string_escape(label);
    prefix->kind = RF_PROC_INPUT;
    prefix->symbol = symbol_named(reader, quoted, span);
    value = NULL;
  }
  prefix->symbol->arity = 1;
  prefix->name = (RfName){prefix->symbol->name.text, span};
  if (value != NULL)
    give_value(reader, prefix, value);
  else
    prefix->symbol->spellings[prefix->kind == RF_PROC_OUTPUT ? 1 : 0] =
        rf_store_string(reader->loader->store, label);
  return prefix;
}

/* A label may hold commas and quotes, so it runs to the last comma of its line. */
static const RfProc *read_label(Reader *reader) {
  skip_blanks(reader);
  const char *start = reader->at;
  const char *end = start + strcspn(start, "\n");
  while (end > start && *end != ',')
    end--;
  reader->at = end;
  while (end > start && g_ascii_isspace(end[-1]))
    end--;
  if (end == start) {
    expected(reader, _("a label"));
    return NULL;
  }
  const gsize quotes = *start == '"' && end - start > 1 && end[-1] == '"' ? 1 : 0;
  g_string_truncate(reader->label, 0);
  g_string_append_len(reader->label, start + quotes, end - start - 2 * (gssize)quotes);
  if (memchr(start, '\\', (gsize)(end - start)) != NULL)
    g_string_replace(reader->label, "\\\"", "\"", 0);
  RfProc *prefix = g_hash_table_lookup(reader->labels, reader->label->str);
  if (prefix == NULL) {
    prefix = prefix_for(reader, reader->label->str, span_from(reader, start));
    g_hash_table_insert(reader->labels, g_strdup(reader->label->str), prefix);
    /* The checks need see only one prefix with each label. */
    g_ptr_array_add(reader->loader->uses, prefix);
  }
  return prefix;
}

/* "(" from "," label "," to ")" */
static gboolean read_transition(Reader *reader) {
  const char *start = reader->at;
  State *from = expect(reader, '(') ? read_state(reader) : NULL;
  const RfProc *label = from != NULL && expect(reader, ',') ? read_label(reader) : NULL;
  State *to = label != NULL && expect(reader, ',') ? read_state(reader) : NULL;
  if (to == NULL || !expect(reader, ')'))
    return FALSE;
  RfProc *prefix = rf_store_copy(reader->loader->store, label, sizeof *label);
  prefix->span = span_from(reader, start);
  prefix->children = to->call;
  g_ptr_array_add(from->summands, prefix);
  return TRUE;
}

/* "des" "(" first "," transitions "," states ")" */
static gboolean read_system(Reader *reader) {
  guint64 first = 0;
  guint64 promised = 0;
  guint64 count = 0;
  skip_blanks(reader);
  const char *start = reader->at;
  if (!g_str_has_prefix(start, "des"))
    return expected(reader, "“des”");
  reader->at += strlen("des");
  if (!expect(reader, '(') || !read_number(reader, &first) || !expect(reader, ',') ||
      !read_number(reader, &promised) || !expect(reader, ',') ||
      !read_number(reader, &reader->n_states) || !expect(reader, ')'))
    return FALSE;
  const RfSpan header = span_from(reader, start);
  const State *initial = state_of(reader, first, header);
  if (initial == NULL)
    return FALSE;
  reader->loader->model->stated = initial->definition;
  for (skip_blanks(reader); *reader->at != '\0'; skip_blanks(reader), count++)
    if (!read_transition(reader))
      return FALSE;
  if (count < promised)
    rf_loader_report(reader->loader, header,
                     _("this line promises %u transitions, but the file ends after %u"),
                     (guint)promised, (guint)count);
  else if (count > promised)
    rf_loader_note(reader->loader, header, _("this line promises %u transitions, but there are %u"),
                   (guint)promised, (guint)count);
  return count >= promised;
}

/* A state's number, or its name. */
static void read_asked(Reader *reader, const RfSource *source) {
  reader->source = source;
  reader->at = source->text + (*source->text == 'S' ? 1 : 0);
  const State *state = read_state(reader);
  skip_blanks(reader);
  if (state != NULL && (*reader->at == '\0' || expected(reader, _("the end of the process"))))
    g_ptr_array_add(reader->loader->model->asked, *state->call);
}

void rf_read_aut(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  g_autoptr(GHashTable) states = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) order = g_ptr_array_new_with_free_func(state_free);
  g_autoptr(GHashTable) labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) label = g_string_new(NULL);
  Reader reader = {loader, source, source->text, 0, states, order, labels, label};
  if (!read_system(&reader))
    return;
  for (guint i = 0; i < asked->len; i++)
    read_asked(&reader, asked->pdata[i]);
  for (guint i = 0; i < order->len; i++) {
    const State *state = order->pdata[i];
    state->definition->body = rf_loader_sum(loader, state->definition->name.span, state->summands);
  }
}

RfEvidence rf_recognise_aut(const RfSource *source) {
  const char *at = source->text + strspn(source->text, " \t\n");
  return g_str_has_prefix(at, "des") && at[3 + strspn(at + 3, " \t")] == '(' ? RF_EVIDENCE_CERTAIN
                                                                             : RF_EVIDENCE_AGAINST;
}
