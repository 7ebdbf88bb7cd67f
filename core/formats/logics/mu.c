/* Both logics have the same grammar under other signs. A prop is read anew at each use, with its
 * arguments, so that names mean what they do at the question that uses them. */
#include "core/formats/logics/mu.h"

#include "core/base/error.h"
#include "core/base/quoting.h"
#include "core/formats/ccs/read.h"

struct RfMuNames {
  RfMuSyntax syntax;
  const RfSource *source;
  GHashTable *starts[2]; /* name -> the text after it: the props, and the sets */
};

static const struct {
  const char *truth;
  const char *falsity;
  const char *negation;
  const char *connectives[3]; /* loosest first */
  const char *silent;
} SIGNS[] = {[RF_MU_EDINBURGH] = {"T", "F", "~", {"=>", "|", "&"}, "tau"},
             [RF_MU_CWB_NC] = {"tt", "ff", "not", {NULL, "\\/", "/\\"}, "t"}};

/* A fixed point's variable, or a prop's parameter. */
typedef struct Binding Binding;
struct Binding {
  const Binding *outer;
  char *name;
  char *text; /* a formula; or a list of actions, after a "-" if it is complemented */
};

typedef struct {
  const RfMuNames *names;
  RfLexeme token;
  const char *end; /* of the text that is being read */
  const Binding *scope;
  guint depth;
  gsize work;
  guint n_variables;
  GError *error;
} Reader;

static char *read_level(Reader *reader, guint level);
static char *read_unary(Reader *reader);

static char *text_of(RfLexeme word) {
  return word.text != NULL ? g_strdup(word.text)
                           : g_strndup(word.start, (gsize)(word.end - word.start));
}

static gboolean is(RfLexeme word, const char *text) {
  return (gsize)(word.end - word.start) == strlen(text) && g_str_has_prefix(word.start, text);
}

static gboolean is_name(RfLexeme word) {
  return word.kind == RF_CCS_AGENT || word.kind == RF_CCS_ACTION;
}

static RfSpan here(const Reader *reader) {
  return rf_lexeme_span(reader->names->source, reader->token);
}

static void go_to(Reader *reader, const char *at) {
  reader->token = rf_ccs_scan(at);
  if (reader->token.start >= reader->end)
    reader->token = (RfLexeme){reader->end, reader->end, RF_CCS_END};
}

/* A sign may be of several characters, each of which the scanner takes for a token. */
static gboolean accept(Reader *reader, const char *text) {
  if (reader->error != NULL || text == NULL || reader->token.kind == RF_CCS_END ||
      !(g_ascii_isalpha(*text) ? is(reader->token, text)
                               : g_str_has_prefix(reader->token.start, text)))
    return FALSE;
  go_to(reader, reader->token.start + strlen(text));
  return TRUE;
}

static gpointer expected(Reader *reader, const char *wanted) {
  g_autofree char *found = text_of(reader->token);
  if (reader->error == NULL)
    reader->error = rf_error_expected(here(reader), wanted, found);
  return NULL;
}

static gboolean expect(Reader *reader, const char *text) {
  g_autofree char *quoted = rf_quote(text);
  return accept(reader, text) || expected(reader, quoted) != NULL;
}

static char *read_name(Reader *reader, const char *wanted) {
  if (reader->error != NULL || !is_name(reader->token))
    return expected(reader, wanted);
  char *name = text_of(reader->token);
  go_to(reader, reader->token.end);
  return name;
}

/* NULL after an error, so the operands are then not looked at. */
G_GNUC_PRINTF(2, 3)
static char *emit(Reader *reader, const char *format, ...) {
  if (reader->error != NULL)
    return NULL;
  va_list args;
  va_start(args, format);
  g_autofree char *text = g_strdup_vprintf(format, args);
  va_end(args);
  if (strlen(text) > RF_LIMIT_MU_BYTES || ++reader->work > RF_LIMIT_MU_BYTES)
    reader->error =
        rf_error_new(RF_ERROR_LIMIT, here(reader),
                     _("spelled out, the formula passes the limit of %d bytes"), RF_LIMIT_MU_BYTES);
  return reader->error == NULL ? g_steal_pointer(&text) : NULL;
}

static const Binding *look_up(const Reader *reader, const char *name) {
  const Binding *binding = reader->scope;
  while (binding != NULL && !g_str_equal(binding->name, name))
    binding = binding->outer;
  return binding;
}

/* Actions */

static char *read_actions(Reader *reader);

static char *read_named_set(Reader *reader, const char *start) {
  Reader inner = *reader;
  inner.end = reader->names->source->text + reader->names->source->length;
  inner.scope = NULL;
  go_to(&inner, start);
  char *actions = expect(&inner, "=") ? read_actions(&inner) : NULL;
  reader->error = inner.error;
  reader->work = inner.work;
  return actions;
}

static char *read_action(Reader *reader) {
  const gboolean output = accept(reader, "'");
  const RfSpan span = here(reader);
  g_autofree char *name = read_name(reader, _("the name of an action"));
  if (name == NULL)
    return NULL;
  const gboolean is_edinburgh = reader->names->syntax == RF_MU_EDINBURGH;
  const Binding *parameter = is_edinburgh && !output ? look_up(reader, name) : NULL;
  const char *set = g_hash_table_lookup(reader->names->starts[TRUE], name);
  if (parameter != NULL || set != NULL)
    return parameter != NULL ? g_strdup(parameter->text) : read_named_set(reader, set);
  if (is_edinburgh && g_unichar_isupper(g_utf8_get_char(name)))
    reader->error = rf_error_new(RF_ERROR_INPUT, span, _("“%s” is not defined"), name);
  if (g_str_equal(name, SIGNS[reader->names->syntax].silent) ||
      (is_edinburgh && g_str_equal(name, "eps")))
    return g_strdup("tau");
  g_autofree char *quoted = rf_string_escape(g_str_equal(name, "tau") ? "tau_" : name);
  return emit(reader, "%s%s", output ? "'" : "", quoted);
}

/* [ "-" ] ( list | "{" list "}" ), where a list may be empty. As an argument, a bare list has one
 * member. */
static char *read_action_set(Reader *reader, gboolean is_argument) {
  gboolean complemented = accept(reader, "-");
  const gboolean braced = accept(reader, "{");
  g_autoptr(GString) list = g_string_new(NULL);
  if (++reader->depth > RF_LIMIT_MU_DEPTH && reader->error == NULL)
    reader->error = rf_error_too_deep(here(reader), RF_LIMIT_MU_DEPTH);
  for (gboolean more = is_name(reader->token) || *reader->token.start == '\''; more;
       more = (braced || !is_argument) && accept(reader, ",")) {
    g_autofree char *member = read_action(reader);
    const gboolean inverts = member != NULL && *member == '-';
    if (inverts && (list->len > 0 || (!is_argument && *reader->token.start == ',')))
      reader->error = rf_error_new(RF_ERROR_INPUT, here(reader),
                                   _("a complemented set cannot be part of a list"));
    complemented ^= inverts;
    if (member != NULL && member[inverts] != '\0')
      g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", member + inverts);
  }
  reader->depth--;
  return !braced || expect(reader, "}") ? emit(reader, "%s%s", complemented ? "-" : "", list->str)
                                        : NULL;
}

static char *read_actions(Reader *reader) {
  return read_action_set(reader, FALSE);
}

/* After "<" or "[". The complement of a weak modality's list is among the visible actions. */
static char *read_modality(Reader *reader, const char *opening, const char *closing) {
  const gboolean weak = accept(reader, opening);
  g_autofree char *actions = read_actions(reader);
  const gboolean closed = expect(reader, closing) && (!weak || expect(reader, closing));
  g_autofree char *body = closed ? read_unary(reader) : NULL;
  if (body == NULL)
    return NULL;
  if (*actions == '\0' && !weak)
    return g_strdup(*opening == '<' ? "false" : "true");
  g_autofree char *labels =
      *actions != '-' ? g_strdup(actions)
      : weak          ? g_strconcat("not tau", actions[1] != '\0' ? ", " : "", actions + 1, NULL)
      : actions[1] != '\0' ? g_strconcat("not ", actions + 1, NULL)
                           : g_strdup("-");
  return emit(reader, "%s%s%s%s%s%s", opening, weak ? opening : "", labels, closing,
              weak ? closing : "", body);
}

/* Formulas */

/* After "min" or "max": "(" X "." formula ")", or in CWB-NC X "=" formula */
static char *read_fixed_point(Reader *reader, const char *kind) {
  const gboolean bracketed = reader->names->syntax == RF_MU_EDINBURGH;
  g_autofree char *name = !bracketed || expect(reader, "(") ? read_name(reader, _("a name")) : NULL;
  g_autofree char *variable = g_strdup_printf("X%u", ++reader->n_variables);
  if (name == NULL || !expect(reader, bracketed ? "." : "="))
    return NULL;
  const Binding binding = {reader->scope, name, variable};
  reader->scope = &binding;
  g_autofree char *body = read_level(reader, 0);
  reader->scope = binding.outer;
  return !bracketed || expect(reader, ")") ? emit(reader, "(%s %s. %s)", kind, variable, body)
                                           : NULL;
}

/* CTL, over all runs or some. A run that ends counts, so what must come has to come before that. */
static char *write_until(Reader *reader, gboolean all, gboolean must_come, const char *along,
                         const char *goal) {
  const guint x = ++reader->n_variables;
  g_autofree char *next = g_strdup_printf(all ? "[-]X%u" : "<->X%u", x);
  return emit(reader, "(%s X%u. %s or (%s and (%s%s)))", must_come ? "min" : "max", x, goal, along,
              next, all == must_come ? (all ? " and <->true" : " or [-]false") : "");
}

/* NULL with no error if there is no such operator here. */
static char *read_ctl(Reader *reader) {
  const RfLexeme word = reader->token;
  const gboolean all = *word.start == 'A';
  if (accept(reader, "AG") || accept(reader, "EG") || accept(reader, "AF") ||
      accept(reader, "EF")) {
    g_autofree char *body = read_unary(reader);
    return word.start[1] == 'F' ? write_until(reader, all, TRUE, "true", body)
                                : write_until(reader, all, FALSE, body, "false");
  }
  if (*rf_ccs_scan(word.end).start != '(' || !(accept(reader, "A") || accept(reader, "E")))
    return NULL;
  g_autofree char *along = expect(reader, "(") ? read_level(reader, 0) : NULL;
  const gboolean must_come = !accept(reader, "W");
  g_autofree char *goal = !must_come || expect(reader, "U") ? read_level(reader, 0) : NULL;
  return expect(reader, ")") ? write_until(reader, all, must_come, along, goal) : NULL;
}

static void binding_free(gpointer binding) {
  g_free(((Binding *)binding)->name);
  g_free(((Binding *)binding)->text);
  g_free(binding);
}

/* Reads the parameters at @callee, and an argument for each at @caller. */
static void pass_arguments(Reader *caller, Reader *callee, GPtrArray *bindings) {
  if (!accept(callee, "(") || !expect(caller, "("))
    return;
  do {
    const gboolean is_formula = callee->token.kind == RF_CCS_AGENT;
    const Binding binding = {callee->scope, read_name(callee, _("a name")),
                             is_formula ? read_level(caller, 0) : read_action_set(caller, TRUE)};
    g_ptr_array_add(bindings, g_memdup2(&binding, sizeof binding));
    callee->scope = bindings->pdata[bindings->len - 1];
  } while (accept(callee, ",") && expect(caller, ","));
  if (expect(callee, ")"))
    expect(caller, ")");
}

/* A .mu file has no terminators, so only the next prop shows that nothing stray lies between. */
static void expect_next_prop(Reader *reader) {
  if (reader->token.kind != RF_CCS_END && expect(reader, "prop"))
    g_free(read_name(reader, _("a name")));
}

static char *read_prop(Reader *reader, const char *start) {
  g_autoptr(GPtrArray) bindings = g_ptr_array_new_with_free_func(binding_free);
  Reader inner = {reader->names, .end = reader->names->source->text + reader->names->source->length,
                  .depth = reader->depth};
  go_to(&inner, start);
  pass_arguments(reader, &inner, bindings);
  inner.work = reader->work;
  inner.n_variables = reader->n_variables;
  g_autofree char *body =
      reader->error == NULL && expect(&inner, "=") ? read_level(&inner, 0) : NULL;
  if (reader->names->syntax == RF_MU_CWB_NC) {
    accept(&inner, ";");
    expect_next_prop(&inner);
  } else if (inner.token.kind != RF_CCS_END && !is(inner.token, "prop")) {
    expect(&inner, ";");
  }
  reader->work = inner.work;
  reader->n_variables = inner.n_variables;
  if (reader->error == NULL)
    reader->error = g_steal_pointer(&inner.error);
  g_clear_error(&inner.error);
  return emit(reader, "%s", body);
}

static char *read_named(Reader *reader) {
  const RfSpan span = here(reader);
  g_autofree char *name = read_name(reader, _("a formula"));
  if (name == NULL)
    return NULL;
  const Binding *binding = look_up(reader, name);
  const char *prop = g_hash_table_lookup(reader->names->starts[FALSE], name);
  if (binding != NULL || prop != NULL)
    return binding != NULL ? emit(reader, "%s", binding->text) : read_prop(reader, prop);
  reader->error = rf_error_new(RF_ERROR_INPUT, span, _("“%s” is not defined"), name);
  return NULL;
}

static char *read_operand(Reader *reader) {
  const RfMuSyntax syntax = reader->names->syntax;
  const RfLexeme first = reader->token;
  if (accept(reader, SIGNS[syntax].truth))
    return g_strdup("true");
  if (accept(reader, SIGNS[syntax].falsity))
    return g_strdup("false");
  if (accept(reader, SIGNS[syntax].negation)) {
    g_autofree char *body = read_unary(reader);
    return emit(reader, "not %s", body);
  }
  if (accept(reader, "<") || accept(reader, "["))
    return *first.start == '<' ? read_modality(reader, "<", ">") : read_modality(reader, "[", "]");
  if (accept(reader, "min") || accept(reader, "max"))
    return read_fixed_point(reader, is(first, "min") ? "min" : "max");
  if (accept(reader, "(")) {
    g_autofree char *inner = read_level(reader, 0);
    return expect(reader, ")") ? g_steal_pointer(&inner) : NULL;
  }
  char *temporal = syntax == RF_MU_CWB_NC ? read_ctl(reader) : NULL;
  return temporal != NULL ? temporal : read_named(reader);
}

static char *read_unary(Reader *reader) {
  if (++reader->depth > RF_LIMIT_MU_DEPTH && reader->error == NULL)
    reader->error = rf_error_hint(rf_error_too_deep(here(reader), RF_LIMIT_MU_DEPTH),
                                  _("a prop cannot use itself; write a fixed point"));
  char *formula = reader->error == NULL ? read_operand(reader) : NULL;
  reader->depth--;
  return formula;
}

/* The result needs no more brackets. An implication groups to the right. */
static char *read_level(Reader *reader, guint level) {
  static const char *const words[] = {"or", "or", "and"};
  if (level == G_N_ELEMENTS(words))
    return read_unary(reader);
  g_autofree char *formula = read_level(reader, level + 1);
  gboolean joined = FALSE;
  for (char *right; accept(reader, SIGNS[reader->names->syntax].connectives[level]);
       joined = TRUE) {
    g_autofree char *left = formula;
    right = read_level(reader, level + 1);
    const gboolean goes_on =
        level == 0 && reader->error == NULL && g_str_has_prefix(reader->token.start, "=>");
    formula = emit(reader, "%s%s %s %s%s", level == 0 && !joined ? "not " : "", left, words[level],
                   goes_on ? "not " : "", right);
    g_free(right);
  }
  return joined ? emit(reader, "(%s)", formula) : g_steal_pointer(&formula);
}

RfMuNames *rf_mu_names_new(RfMuSyntax syntax, const RfSource *source) {
  const RfMuNames names = {syntax,
                           source,
                           {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)}};
  return g_memdup2(&names, sizeof names);
}

void rf_mu_names_free(RfMuNames *names) {
  g_hash_table_unref(names->starts[0]);
  g_hash_table_unref(names->starts[1]);
  g_free(names);
}

void rf_mu_define(RfMuNames *names, gboolean is_set, guint offset) {
  const RfLexeme name = rf_ccs_scan(names->source->text + offset);
  g_hash_table_insert(names->starts[is_set], text_of(name), (gpointer)name.end);
}

GArray *rf_mu_define_all(RfMuNames *names) {
  const char *text = names->source->text;
  GArray *spans = g_array_new(FALSE, FALSE, sizeof(RfSpan));
  for (RfLexeme word = rf_ccs_scan(text), next; word.kind != RF_CCS_END; word = next) {
    next = rf_ccs_scan(word.end);
    if (!is(word, "prop") || !is_name(next))
      continue;
    rf_mu_define(names, FALSE, (guint)(word.end - text));
    const RfSpan name = rf_lexeme_span(names->source, next);
    g_array_append_val(spans, name);
  }
  return spans;
}

char *rf_mu_translate(const RfMuNames *names, RfSpan span, GError **error) {
  Reader reader = {names, .end = names->source->text + span.end};
  go_to(&reader, names->source->text + span.start);
  g_autofree char *formula = read_level(&reader, 0);
  if (reader.token.kind != RF_CCS_END)
    expected(&reader, _("the end of the formula"));
  return reader.error == NULL ? g_steal_pointer(&formula) : rf_fail(error, reader.error);
}

GError *rf_mu_check_opening(const RfMuNames *names) {
  Reader reader = {names, .end = names->source->text + names->source->length};
  go_to(&reader, names->source->text);
  expect_next_prop(&reader);
  return reader.error;
}

char *rf_mu_translate_prop(const RfMuNames *names, RfSpan name, GError **error) {
  Reader reader = {names, .end = names->source->text + name.end};
  go_to(&reader, reader.end);
  char *formula = read_prop(&reader, reader.end);
  return reader.error == NULL ? formula : rf_fail(error, reader.error);
}

char *rf_formula_from_cwb_nc(const char *text) {
  g_autoptr(RfSource) source = rf_source_from_text("<formula>", text, NULL);
  if (source == NULL)
    return NULL;
  g_autoptr(RfMuNames) names = rf_mu_names_new(RF_MU_CWB_NC, source);
  g_autoptr(GArray) props = rf_mu_define_all(names);
  g_autoptr(GError) stray = rf_mu_check_opening(names);
  return props->len > 0 && stray == NULL
             ? rf_mu_translate_prop(names, g_array_index(props, RfSpan, props->len - 1), NULL)
             : rf_mu_translate(names, (RfSpan){source, 0, source->length}, NULL);
}
