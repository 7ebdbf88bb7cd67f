/* The grammar of CCS. */
#include "core/base/limits.h"
#include "core/import/ccs.h"

typedef enum { END, AGENT, ACTION, NUMBER, SIGN } TokenKind;

typedef struct {
  RfCcsFile *file;
  const RfSource *source;
  TokenKind kind;
  RfName token;
  guint previous_end;
  guint depth;
} Parser;

static gboolean is_apostrophe(gunichar c) {
  return c == '\'' || c == 0x2018 || c == 0x2019 || c == 0x2032;
}

static gboolean continues_name(gunichar c) {
  return g_unichar_isalnum(c) || g_unichar_ismark(c) || is_apostrophe(c) ||
         (c != 0 && c < 128 && strchr("?!_-#^", (int)c) != NULL);
}

static const char *skip_blanks(const char *at) {
  while (*at == '*' || g_unichar_isspace(g_utf8_get_char(at)) || g_utf8_get_char(at) == 0x200b)
    at = *at == '*' ? at + strcspn(at, "\n") : g_utf8_next_char(at);
  return at;
}

static RfName advance(Parser *parser) {
  const RfName old = parser->token;
  const char *text = parser->source->text;
  const char *start = skip_blanks(text + old.span.end);
  const gunichar first = g_utf8_get_char(start);
  const char *end = first != 0 ? g_utf8_next_char(start) : start;
  parser->kind = first == 0                 ? END
                 : g_unichar_isupper(first) ? AGENT
                 : g_unichar_isalpha(first) ? ACTION
                 : g_ascii_isdigit(*start)  ? NUMBER
                                            : SIGN;
  while (parser->kind == NUMBER ? g_ascii_isdigit(*end)
                                : parser->kind != SIGN && continues_name(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  if (first == '"' && strchr(end, '"') != NULL)
    end = strchr(end, '"') + 1;
  end += g_str_has_prefix(start, ":=");
  const char *word = rf_import_word(parser->file->loader, start, (gsize)(end - start));
  parser->token = (RfName){g_str_equal(word, "τ")   ? "tau"
                           : g_str_equal(word, "·") ? "."
                                                    : word,
                           {parser->source, (guint)(start - text), (guint)(end - text)}};
  parser->previous_end = old.span.end;
  return old;
}

static Parser parser_new(RfCcsFile *file, const RfSource *source) {
  Parser parser = {file, source};
  advance(&parser);
  return parser;
}

static gboolean sees(const Parser *parser, const char *text) {
  return g_str_equal(parser->token.text, text);
}

static Parser ahead(Parser parser) {
  advance(&parser);
  return parser;
}

static gboolean accept(Parser *parser, const char *text) {
  const gboolean seen = sees(parser, text);
  if (seen)
    advance(parser);
  return seen;
}

static gpointer refuse(const Parser *parser, const char *message, const char *hint) {
  GError *error = rf_loader_report(parser->file->loader, parser->token.span, "%s", message);
  if (hint != NULL)
    rf_error_hint(error, "%s", hint);
  return NULL;
}

static gpointer expected(const Parser *parser, const char *wanted) {
  g_autofree char *found =
      g_utf8_substring(parser->token.text, 0, MIN(g_utf8_strlen(parser->token.text, -1), 40));
  g_autofree char *quoted = g_strdup_printf(_("“%s”"), found);
  g_autofree char *message = parser->kind == END
                                 ? g_strdup_printf(_("expected %s, but the text ends"), wanted)
                                 : g_strdup_printf(_("expected %s, found %s"), wanted, quoted);
  return refuse(parser, message, _("this file is read as CCS, in the syntax of CAAL"));
}

static gboolean expect(Parser *parser, const char *text) {
  g_autofree char *quoted = sees(parser, text) ? NULL : g_strdup_printf(_("“%s”"), text);
  return accept(parser, text) || expected(parser, quoted) != NULL;
}

static RfCcs *node_new(const Parser *parser, RfCcsKind kind, RfSpan first, RfCcs *const *children,
                       guint n_children) {
  return rf_ccs_new(parser->file, kind, (RfSpan){first.source, first.start, parser->previous_end},
                    children, n_children);
}

static gboolean enter(Parser *parser) {
  if (++parser->depth <= RF_LIMIT_NESTING)
    return TRUE;
  rf_loader_report(parser->file->loader, parser->token.span,
                   _("this is nested deeper than the limit of %d levels"), RF_LIMIT_NESTING);
  return FALSE;
}

static gboolean parse_action(Parser *parser, GArray *actions, gboolean may_be_tau) {
  if (parser->kind != ACTION)
    return expected(parser, _("the name of an action")) != NULL;
  if (sees(parser, "tau") && !may_be_tau)
    return refuse(parser, _("“tau” cannot be restricted, relabelled or sent"), NULL) != NULL;
  const guint action = rf_ccs_action(parser->file, advance(parser).text);
  g_array_append_val(actions, action);
  return TRUE;
}

/* new "/" old */
static gboolean parse_renaming(Parser *parser, GArray *actions) {
  if (!parse_action(parser, actions, TRUE) || !expect(parser, "/"))
    return FALSE;
  for (guint i = 1; i < actions->len; i += 2)
    if (sees(parser, parser->file->actions->pdata[g_array_index(actions, guint, i)]))
      return refuse(parser, _("this action is relabelled twice"),
                    _("a relabelling reads [new/old, …]")) != NULL;
  return parse_action(parser, actions, FALSE);
}

/* What follows "{" or "[". A set restricts both directions, so it may name either. */
static gboolean parse_list(Parser *parser, gboolean relabels, RfCcsList *list) {
  g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(guint));
  const char *closing = relabels ? "]" : "}";
  for (gboolean more = !sees(parser, closing); more; more = accept(parser, ",")) {
    if (!relabels)
      accept(parser, "'");
    if (!(relabels ? parse_renaming(parser, actions) : parse_action(parser, actions, FALSE)))
      return FALSE;
  }
  *list = (RfCcsList){actions->len, rf_store_copy(parser->file->loader->store, actions->data,
                                                  actions->len * sizeof(guint))};
  return expect(parser, closing);
}

/* What follows "\" or "[" */
static gboolean parse_operator(Parser *parser, RfCcs *node) {
  const gboolean relabels = node->kind == RF_CCS_RELABEL;
  parser->file->relabels |= relabels;
  if (parser->kind == AGENT) {
    node->name = advance(parser);
    return !relabels || expect(parser, "]");
  }
  if (relabels || accept(parser, "{"))
    return parse_list(parser, relabels, &node->list);
  g_autoptr(GArray) one = g_array_new(FALSE, FALSE, sizeof(guint));
  const gboolean read = parse_action(parser, one, FALSE);
  node->list = (RfCcsList){
      one->len, rf_store_copy(parser->file->loader->store, one->data, one->len * sizeof(guint))};
  return read;
}

static RfCcs *parse_level(Parser *parser, RfCcsKind kind);

static RfCcs *parse_atom(Parser *parser) {
  const RfName first = parser->token;
  const Parser next = ahead(*parser);
  if (sees(parser, "$") || (parser->kind == NUMBER && (!sees(parser, "0") || sees(&next, "."))))
    return refuse(parser, _("this delay belongs to timed CCS, which Ramify does not read"),
                  _("the calculus has no time; a “tau” may stand for a wait"));
  if (sees(parser, "@"))
    return refuse(parser,
                  _("the Workbench's divergent process “@” has no counterpart in the calculus"),
                  NULL);
  if (accept(parser, "0") || accept(parser, "nil"))
    return node_new(parser, RF_CCS_NIL, first.span, NULL, 0);
  if (accept(parser, "(")) {
    RfCcs *inner = parse_level(parser, RF_CCS_SUM);
    return inner != NULL && expect(parser, ")") ? inner : NULL;
  }
  if (parser->kind != AGENT)
    return expected(parser, _("a process"));
  advance(parser);
  RfCcs *call = node_new(parser, RF_CCS_CALL, first.span, NULL, 0);
  call->name = first;
  return call;
}

/* atom { "\" set | "[" relabelling "]" } */
static RfCcs *parse_operators(Parser *parser) {
  const RfSpan first = parser->token.span;
  RfCcs *node = parse_atom(parser);
  while (node != NULL && (sees(parser, "\\") || sees(parser, "["))) {
    node = node_new(parser, *advance(parser).text == '[' ? RF_CCS_RELABEL : RF_CCS_RESTRICT, first,
                    &node, 1);
    if (!enter(parser) || !parse_operator(parser, node))
      return NULL;
    node->span.end = parser->previous_end;
  }
  return node;
}

static RfCcs *parse_prefixed(Parser *parser);

/* [ "'" ] action "." prefixed */
static RfCcs *parse_prefix(Parser *parser) {
  const RfSpan first = parser->token.span;
  const gboolean output = accept(parser, "'");
  g_autoptr(GArray) action = g_array_new(FALSE, FALSE, sizeof(guint));
  RfCcs *then =
      parse_action(parser, action, !output) && expect(parser, ".") ? parse_prefixed(parser) : NULL;
  if (then == NULL)
    return NULL;
  RfCcs *node = node_new(parser, RF_CCS_PREFIX, first, &then, 1);
  node->action = g_array_index(action, guint, 0);
  node->output = output;
  return node;
}

static RfCcs *parse_prefixed(Parser *parser) {
  const guint depth = parser->depth;
  const gboolean is_nil = sees(parser, "nil") && !g_str_equal(ahead(*parser).token.text, ".");
  RfCcs *node = !enter(parser) ? NULL
                : sees(parser, "'") || (parser->kind == ACTION && !is_nil)
                    ? parse_prefix(parser)
                    : parse_operators(parser);
  parser->depth = depth;
  return node;
}

/* sum = parallel { "+" parallel };  parallel = prefixed { "|" prefixed } */
static RfCcs *parse_level(Parser *parser, RfCcsKind kind) {
  const RfSpan first = parser->token.span;
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  do {
    RfCcs *operand =
        kind == RF_CCS_SUM ? parse_level(parser, RF_CCS_PARALLEL) : parse_prefixed(parser);
    if (operand == NULL)
      return NULL;
    g_ptr_array_add(operands, operand);
  } while (accept(parser, kind == RF_CCS_SUM ? "+" : "|"));
  return operands->len == 1
             ? operands->pdata[0]
             : node_new(parser, kind, first, (RfCcs *const *)operands->pdata, operands->len);
}

static gboolean parse_head(Parser *parser, RfName *name) {
  if (parser->kind != AGENT)
    return expected(parser, _("a name that starts with a capital")) != NULL;
  *name = advance(parser);
  if (sees(parser, "("))
    return refuse(parser, _("the Workbench's agents with parameters are not read"),
                  _("write the instances out, with relabelling")) != NULL;
  return expect(parser, "=");
}

static gboolean parse_agent(Parser *parser) {
  RfCcsFile *file = parser->file;
  RfCcsAgent *agent = rf_store_new0(file->loader->store, RfCcsAgent);
  if (!parse_head(parser, &agent->name))
    return FALSE;
  agent->definition =
      rf_loader_define(file->loader, (RfName){rf_import_name(file->loader, agent->name.text, TRUE),
                                              agent->name.span});
  g_ptr_array_add(file->agents, agent);
  g_hash_table_insert(file->agent_by_name, (gpointer)agent->name.text, agent);
  agent->body = parse_level(parser, RF_CCS_SUM);
  return agent->body != NULL;
}

static gboolean parse_named_list(Parser *parser, gboolean relabels) {
  RfCcsList *list = rf_store_new0(parser->file->loader->store, RfCcsList);
  RfName name;
  if (!parse_head(parser, &name) || !expect(parser, relabels ? "[" : "{") ||
      !parse_list(parser, relabels, list))
    return FALSE;
  if (!g_hash_table_insert(parser->file->lists[relabels], (gpointer)name.text, list))
    rf_loader_report(parser->file->loader, name.span, _("“%s” is defined twice"), name.text);
  return TRUE;
}

static void skip_item(Parser *parser) {
  while (parser->kind != END && !sees(parser, ";"))
    advance(parser);
}

/* A word that neither a prefix nor a definition can follow. One that runs on into a definition has
 * lost its ";", and skipping it would lose the definition. */
static gboolean skip_command(Parser *parser) {
  const RfName command = parser->token;
  const Parser next = ahead(*parser);
  if (sees(parser, "bi") || sees(parser, "basi"))
    return refuse(parser, _("this is the syntax of the Workbench before its version 7"),
                  _("write “agent Name = process;” and “set Name = {a, b};”")) != NULL;
  if (parser->kind != ACTION || sees(&next, ".") || sees(&next, "="))
    return refuse(parser, _("expected a definition, “Name = process;”"),
                  parser->kind == SIGN && strchr("('", *command.text) == NULL
                      ? NULL
                      : _("a bare process at the end is pseuCo's dialect, which Ramify does not "
                          "read")) != NULL;
  for (guint n_equals = g_str_equal(command.text, "prop") ? 0 : 1;
       parser->kind != END && !sees(parser, ";"); advance(parser))
    if (sees(parser, "agent") || (sees(parser, "=") && n_equals++ > 0))
      return expect(parser, ";");
  rf_loader_note(parser->file->loader, command.span, _("skipped the Workbench command “%s”"),
                 command.text);
  return TRUE;
}

static gboolean parse_item(Parser *parser) {
  if (accept(parser, "agent") ||
      (parser->kind == AGENT && strchr("=(", *ahead(*parser).token.text) != NULL))
    return parse_agent(parser);
  if (sees(parser, "set") || sees(parser, "relabel"))
    return parse_named_list(parser, *advance(parser).text == 'r');
  return sees(parser, ";") || skip_command(parser);
}

void rf_ccs_parse_file(RfCcsFile *file, const RfSource *source) {
  Parser parser = parser_new(file, source);
  const gboolean suspect = strstr(source->text, ":=") != NULL;
  for (Parser scout = parser; suspect && scout.kind != END; advance(&scout)) {
    if (sees(&scout, ":=")) {
      refuse(&scout, _("“:=” belongs to pseuCo's dialect of CCS, which Ramify does not read"),
             _("there “+” binds tighter than “|”, so rewrite it with care: Name = a.P + 'b.Q;"));
      return;
    }
  }
  while (parser.kind != END && file->loader->errors->len < RF_LIMIT_ERRORS) {
    if (!parse_item(&parser) || (parser.kind != END && !expect(&parser, ";"))) {
      skip_item(&parser);
      advance(&parser);
    }
  }
}

void rf_ccs_parse_asked(RfCcsFile *file, const RfSource *source) {
  Parser parser = parser_new(file, source);
  RfCcs *process = parse_level(&parser, RF_CCS_SUM);
  if (process != NULL && parser.kind != END)
    expected(&parser, _("the end of the process"));
  g_ptr_array_add(file->asked, process);
}

gboolean rf_looks_like_ccs(const RfSource *source) {
  return g_regex_match_simple(
      "\\A\\s*+\\*|^(agent|set) ++\\p{Lu}|^\\p{Lu}\\w*+ *+:=|[=.+|] *+\\d++\\.[\\w']", source->text,
      G_REGEX_MULTILINE, 0);
}
