#include "core/syntax/reading/parser.h"

#include "core/base/limits.h"

/* The item of a list expression comes before the variables that it uses, so the parser reads it
 * last, and must know where it ends. */
static void find_list_expressions(GArray *tokens) {
  g_autoptr(GPtrArray) open = g_ptr_array_new();
  for (guint i = 0; i < tokens->len; i++) {
    RfToken *token = &g_array_index(tokens, RfToken, i);
    RfToken *innermost = open->len > 0 ? open->pdata[open->len - 1] : NULL;
    if (rf_token_is(token, "["))
      g_ptr_array_add(open, token);
    else if (innermost != NULL && (rf_token_is(token, "]") || rf_token_is(token, ";")))
      g_ptr_array_set_size(open, rf_token_is(token, "]") ? (gint)open->len - 1 : 0);
    else if (innermost != NULL && innermost->first_for == 0 && rf_token_is(token, "for"))
      innermost->first_for = i;
  }
}

RfParser rf_parser_new_for_span(RfLoader *loader, RfSpan span) {
  GArray *tokens = rf_tokenize_span(span, loader->store);
  find_list_expressions(tokens);
  return (RfParser){
      .loader = loader, .source = span.source, .tokens = tokens, .scope = g_ptr_array_new()};
}

RfParser rf_parser_new(RfLoader *loader, const RfSource *source) {
  return rf_parser_new_for_span(loader, (RfSpan){source, 0, source->length});
}

void rf_parser_clear(RfParser *parser) {
  g_array_unref(parser->tokens);
  g_ptr_array_unref(parser->scope);
}

const RfToken *rf_peek(const RfParser *parser, guint ahead) {
  return &g_array_index(parser->tokens, RfToken, MIN(parser->at + ahead, parser->tokens->len - 1));
}

gboolean rf_token_is(const RfToken *token, const char *reserved) {
  return token->kind == RF_TOKEN_RESERVED && strcmp(token->text, reserved) == 0;
}

gboolean rf_token_is_word(const RfToken *token, const char *word) {
  return token->kind == RF_TOKEN_WORD && strcmp(token->text, word) == 0;
}

const RfVariable *rf_find_variable(const RfParser *parser, const char *name) {
  for (guint i = parser->scope->len; i-- > 0;)
    if (((const RfVariable *)parser->scope->pdata[i])->text == name)
      return parser->scope->pdata[i];
  return NULL;
}

gboolean rf_sees(const RfParser *parser, const char *reserved) {
  return rf_token_is(rf_peek(parser, 0), reserved);
}

RfSpan rf_here(const RfParser *parser) {
  const RfToken *token = rf_peek(parser, 0);
  return (RfSpan){parser->source, token->start, token->end};
}

static guint previous_end(const RfParser *parser) {
  return parser->at > 0 ? g_array_index(parser->tokens, RfToken, parser->at - 1).end : 0;
}

RfSpan rf_since(const RfParser *parser, RfSpan first) {
  return (RfSpan){parser->source, first.start, MAX(previous_end(parser), first.start)};
}

RfName rf_advance(RfParser *parser) {
  const RfName name = {rf_peek(parser, 0)->text, rf_here(parser)};
  if (rf_peek(parser, 0)->kind != RF_TOKEN_END)
    parser->at++;
  return name;
}

gboolean rf_accept(RfParser *parser, const char *reserved) {
  const gboolean seen = rf_sees(parser, reserved);
  if (seen)
    parser->at++;
  return seen;
}

typedef struct {
  const char *written;
  const char *hint;
} CommonMistake;

/* Habits from neighbouring languages. */
static const CommonMistake COMMON_MISTAKES[] = {
    {"!", N_("an output is written 'f(v).P, and negation is “not”")},
    {"?", N_("an input is written f(x).P")},
    {"&", N_("write “and”")},
    {"|", N_("between two conditions, write “or”")},
    {"\"", N_("a string ends on the line where it starts")},
    {"`", N_("an output starts with a straight apostrophe: 'f.P")},
    {"´", N_("an output starts with a straight apostrophe: 'f.P")},
    {"–", N_("write “--” for an edge and “-” for a minus")},
    {"—", N_("write “--” for an edge and “-” for a minus")},
    {"_", N_("a name starts with a letter")},
    {"/", N_("a comment starts with “#”")},
    {"=", N_("one “=” compares values, and a “;” ends each definition")},
    {"->", N_("edges have no direction: write “--”")},
};

static const char *hint_for(const RfToken *token) {
  for (gsize i = 0; i < G_N_ELEMENTS(COMMON_MISTAKES); i++)
    if (strcmp(token->text, COMMON_MISTAKES[i].written) == 0)
      return _(COMMON_MISTAKES[i].hint);
  return NULL;
}

static GError *expected_at(RfParser *parser, RfSpan span, const char *wanted) {
  const RfToken *token = rf_peek(parser, 0);
  const char *hint = hint_for(token);
  GError *error = rf_loader_add_error(parser->loader, rf_error_expected(span, wanted, token->text));
  return hint != NULL ? rf_error_hint(error, "%s", hint) : error;
}

static RfSpan after_previous(const RfParser *parser) {
  return (RfSpan){parser->source, previous_end(parser), previous_end(parser)};
}

GError *rf_expected(RfParser *parser, const char *wanted) {
  const gboolean ended = rf_peek(parser, 0)->kind == RF_TOKEN_END;
  return expected_at(parser, ended ? after_previous(parser) : rf_here(parser), wanted);
}

gboolean rf_expect(RfParser *parser, const char *reserved) {
  if (rf_accept(parser, reserved))
    return TRUE;
  /* What is missing at the end of a line is reported there, not on the next line. */
  const RfToken *token = rf_peek(parser, 0);
  const guint gap = previous_end(parser);
  const gboolean at_line_end =
      token->kind == RF_TOKEN_END ||
      (token->kind != RF_TOKEN_STRAY &&
       memchr(parser->source->text + gap, '\n', token->start - gap) != NULL);
  g_autofree char *wanted = rf_quote(reserved);
  GError *error =
      expected_at(parser, at_line_end ? after_previous(parser) : rf_here(parser), wanted);
  if (error != NULL && rf_error_details(error)->hint == NULL)
    rf_error_hint(error, _("add “%s” here"), reserved);
  return FALSE;
}

void rf_report_nesting(RfParser *parser, RfSpan span) {
  rf_error_hint(rf_loader_report_nesting(parser->loader, span),
                _("give a part of it a name of its own"));
}

gboolean rf_enter(RfParser *parser) {
  if (parser->depth >= RF_LIMIT_NESTING) {
    rf_report_nesting(parser, rf_here(parser));
    return FALSE;
  }
  parser->depth++;
  return TRUE;
}

void rf_leave(RfParser *parser) {
  parser->depth--;
}

gpointer rf_keep(RfParser *parser, const GPtrArray *items, guint *n_items) {
  *n_items = items->len;
  return rf_store_copy(parser->loader->store, items->pdata, items->len * sizeof(gpointer));
}

gboolean rf_parse_list(RfParser *parser, RfRule rule, GPtrArray *items) {
  do {
    gconstpointer item = rule(parser);
    if (item == NULL)
      return FALSE;
    g_ptr_array_add(items, (gpointer)item);
  } while (rf_accept(parser, ","));
  return TRUE;
}
