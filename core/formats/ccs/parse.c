/* The grammar of CCS. */
#include "core/base/limits.h"
#include "core/formats/ccs/ccs.h"
#include "core/syntax/cursor.h"

typedef enum { END, AGENT, ACTION, NUMBER, SIGN } TokenKind;

typedef struct {
  RfCursor at;
  RfCcsFile *file;
} Parser;

static gboolean is_apostrophe(gunichar c) {
  return c == '\'' || c == 0x2018 || c == 0x2019 || c == 0x2032;
}

static gboolean continues_name(gunichar c) {
  return g_unichar_isalnum(c) || g_unichar_ismark(c) || is_apostrophe(c) ||
         (c != 0 && c < 128 && strchr("?!_-#^", (int)c) != NULL);
}

static const char *skip_blanks(const char *at) {
  for (;;) {
    /* No token of CCS starts with "#", so a comment of .vccts is taken as one here too. */
    if (*at == '*' || *at == '#')
      at += strcspn(at, "\n");
    else if (g_unichar_isspace(g_utf8_get_char(at)) || g_utf8_get_char(at) == 0x200b)
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

static RfLexeme scan(const char *at) {
  const char *start = skip_blanks(at);
  const gunichar first = g_utf8_get_char(start);
  const char *end = first != 0 ? g_utf8_next_char(start) : start;
  const TokenKind kind = first == 0                 ? END
                         : g_unichar_isupper(first) ? AGENT
                         : g_unichar_isalpha(first) ? ACTION
                         : g_ascii_isdigit(*start)  ? NUMBER
                                                    : SIGN;
  while (kind == NUMBER ? g_ascii_isdigit(*end)
                        : kind != SIGN && continues_name(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  if (first == '"' && strchr(end, '"') != NULL)
    end = strchr(end, '"') + 1;
  end += g_str_has_prefix(start, ":=");
  const gboolean is_tau = g_str_has_prefix(start, "τ") && end == g_utf8_next_char(start);
  return (RfLexeme){start, end, kind, is_tau ? "tau" : g_str_has_prefix(start, "·") ? "." : NULL};
}

static Parser parser_new(RfCcsFile *file, const RfSource *source) {
  return (Parser){rf_cursor_new(file->loader, source, scan,
                                _("this file is read as CCS, in the syntax of CAAL")),
                  file};
}

static gpointer refuse(const Parser *parser, const char *message, const char *hint) {
  GError *error = rf_loader_report(parser->file->loader, parser->at.token.span, "%s", message);
  if (hint != NULL)
    rf_error_hint(error, "%s", hint);
  return NULL;
}

static RfCcs *node_new(const Parser *parser, RfCcsKind kind, RfSpan first, RfCcs *const *children,
                       guint n_children) {
  return rf_ccs_new(parser->file, kind,
                    (RfSpan){first.source, first.start, parser->at.previous_end}, children,
                    n_children);
}

static gboolean parse_action(Parser *parser, GArray *actions, gboolean may_be_tau) {
  if (parser->at.kind != ACTION)
    return rf_cursor_expected(&parser->at, _("the name of an action")) != NULL;
  if (rf_cursor_sees(&parser->at, "tau") && !may_be_tau)
    return refuse(parser, _("“tau” cannot be restricted, relabelled or sent"), NULL) != NULL;
  const guint action = rf_ccs_action(parser->file, rf_cursor_advance(&parser->at).text);
  g_array_append_val(actions, action);
  return TRUE;
}

/* new "/" old */
static gboolean parse_renaming(Parser *parser, GArray *actions) {
  if (!parse_action(parser, actions, TRUE) || !rf_cursor_expect(&parser->at, "/"))
    return FALSE;
  for (guint i = 1; i < actions->len; i += 2)
    if (rf_cursor_sees(&parser->at, parser->file->actions->pdata[g_array_index(actions, guint, i)]))
      return refuse(parser, _("this action is relabelled twice"),
                    _("a relabelling reads [new/old, …]")) != NULL;
  return parse_action(parser, actions, FALSE);
}

/* What follows "{" or "[". A set restricts both directions, so it may name either. */
static gboolean parse_list(Parser *parser, gboolean relabels, RfCcsList *list) {
  g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(guint));
  const char *closing = relabels ? "]" : "}";
  for (gboolean more = !rf_cursor_sees(&parser->at, closing); more;
       more = rf_cursor_accept(&parser->at, ",")) {
    if (!relabels)
      rf_cursor_accept(&parser->at, "'");
    if (!(relabels ? parse_renaming(parser, actions) : parse_action(parser, actions, FALSE)))
      return FALSE;
  }
  *list = (RfCcsList){actions->len, rf_store_copy(parser->file->loader->store, actions->data,
                                                  actions->len * sizeof(guint))};
  return rf_cursor_expect(&parser->at, closing);
}

/* What follows "\" or "[" */
static gboolean parse_operator(Parser *parser, RfCcs *node) {
  const gboolean relabels = node->kind == RF_CCS_RELABEL;
  parser->file->relabels |= relabels;
  if (parser->at.kind == AGENT) {
    node->name = rf_cursor_advance(&parser->at);
    return !relabels || rf_cursor_expect(&parser->at, "]");
  }
  if (relabels || rf_cursor_accept(&parser->at, "{"))
    return parse_list(parser, relabels, &node->list);
  g_autoptr(GArray) one = g_array_new(FALSE, FALSE, sizeof(guint));
  const gboolean read = parse_action(parser, one, FALSE);
  node->list = (RfCcsList){
      one->len, rf_store_copy(parser->file->loader->store, one->data, one->len * sizeof(guint))};
  return read;
}

static RfCcs *parse_level(Parser *parser, RfCcsKind kind);

static RfCcs *parse_atom(Parser *parser) {
  const RfName first = parser->at.token;
  const RfCursor next = rf_cursor_ahead(parser->at);
  if (rf_cursor_sees(&parser->at, "$") ||
      (parser->at.kind == NUMBER &&
       (!rf_cursor_sees(&parser->at, "0") || rf_cursor_sees(&next, "."))))
    return refuse(parser, _("this delay belongs to timed CCS, which Ramify does not read"),
                  _("the calculus has no time; a “tau” may stand for a wait"));
  if (rf_cursor_sees(&parser->at, "@"))
    return refuse(parser,
                  _("the Workbench's divergent process “@” has no counterpart in the calculus"),
                  NULL);
  if (rf_cursor_accept(&parser->at, "0") || rf_cursor_accept(&parser->at, "nil"))
    return node_new(parser, RF_CCS_NIL, first.span, NULL, 0);
  if (rf_cursor_accept(&parser->at, "(")) {
    RfCcs *inner = parse_level(parser, RF_CCS_SUM);
    return inner != NULL && rf_cursor_expect(&parser->at, ")") ? inner : NULL;
  }
  if (parser->at.kind != AGENT)
    return rf_cursor_expected(&parser->at, _("a process"));
  rf_cursor_advance(&parser->at);
  RfCcs *call = node_new(parser, RF_CCS_CALL, first.span, NULL, 0);
  call->name = first;
  return call;
}

/* atom { "\" set | "[" relabelling "]" } */
static RfCcs *parse_operators(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  RfCcs *node = parse_atom(parser);
  while (node != NULL && (rf_cursor_sees(&parser->at, "\\") || rf_cursor_sees(&parser->at, "["))) {
    node = node_new(parser,
                    *rf_cursor_advance(&parser->at).text == '[' ? RF_CCS_RELABEL : RF_CCS_RESTRICT,
                    first, &node, 1);
    if (!rf_cursor_enter(&parser->at) || !parse_operator(parser, node))
      return NULL;
    node->span.end = parser->at.previous_end;
  }
  return node;
}

static RfCcs *parse_prefixed(Parser *parser);

/* [ "'" ] action "." prefixed */
static RfCcs *parse_prefix(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  const gboolean output = rf_cursor_accept(&parser->at, "'");
  g_autoptr(GArray) action = g_array_new(FALSE, FALSE, sizeof(guint));
  RfCcs *then = parse_action(parser, action, !output) && rf_cursor_expect(&parser->at, ".")
                    ? parse_prefixed(parser)
                    : NULL;
  if (then == NULL)
    return NULL;
  RfCcs *node = node_new(parser, RF_CCS_PREFIX, first, &then, 1);
  node->action = g_array_index(action, guint, 0);
  node->output = output;
  return node;
}

static RfCcs *parse_prefixed(Parser *parser) {
  const guint depth = parser->at.depth;
  const gboolean is_nil = rf_cursor_sees(&parser->at, "nil") &&
                          !g_str_equal(rf_cursor_ahead(parser->at).token.text, ".");
  RfCcs *node = !rf_cursor_enter(&parser->at) ? NULL
                : rf_cursor_sees(&parser->at, "'") || (parser->at.kind == ACTION && !is_nil)
                    ? parse_prefix(parser)
                    : parse_operators(parser);
  parser->at.depth = depth;
  return node;
}

/* sum = parallel { "+" parallel };  parallel = prefixed { "|" prefixed } */
static RfCcs *parse_level(Parser *parser, RfCcsKind kind) {
  const RfSpan first = parser->at.token.span;
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  do {
    RfCcs *operand =
        kind == RF_CCS_SUM ? parse_level(parser, RF_CCS_PARALLEL) : parse_prefixed(parser);
    if (operand == NULL)
      return NULL;
    g_ptr_array_add(operands, operand);
  } while (rf_cursor_accept(&parser->at, kind == RF_CCS_SUM ? "+" : "|"));
  return operands->len == 1
             ? operands->pdata[0]
             : node_new(parser, kind, first, (RfCcs *const *)operands->pdata, operands->len);
}

static gboolean parse_head(Parser *parser, RfName *name) {
  if (parser->at.kind != AGENT)
    return rf_cursor_expected(&parser->at, _("a name that starts with a capital")) != NULL;
  *name = rf_cursor_advance(&parser->at);
  if (rf_cursor_sees(&parser->at, "("))
    return refuse(parser, _("the Workbench's agents with parameters are not read"),
                  _("write the instances out, with relabelling")) != NULL;
  return rf_cursor_expect(&parser->at, "=");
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
  if (!parse_head(parser, &name) || !rf_cursor_expect(&parser->at, relabels ? "[" : "{") ||
      !parse_list(parser, relabels, list))
    return FALSE;
  if (!g_hash_table_insert(parser->file->lists[relabels], (gpointer)name.text, list))
    rf_loader_report(parser->file->loader, name.span, _("“%s” is defined twice"), name.text);
  return TRUE;
}

static void skip_item(Parser *parser) {
  while (parser->at.kind != END && !rf_cursor_sees(&parser->at, ";"))
    rf_cursor_advance(&parser->at);
}

/* A word that neither a prefix nor a definition can follow. One that runs on into a definition has
 * lost its ";", and skipping it would lose the definition. */
static gboolean skip_command(Parser *parser) {
  const RfName command = parser->at.token;
  const RfCursor next = rf_cursor_ahead(parser->at);
  if (rf_cursor_sees(&parser->at, "bi") || rf_cursor_sees(&parser->at, "basi"))
    return refuse(parser, _("this is the syntax of the Workbench before its version 7"),
                  _("write “agent Name = process;” and “set Name = {a, b};”")) != NULL;
  if (parser->at.kind != ACTION || rf_cursor_sees(&next, ".") || rf_cursor_sees(&next, "="))
    return refuse(parser, _("expected a definition, “Name = process;”"),
                  parser->at.kind == SIGN && strchr("('", *command.text) == NULL
                      ? NULL
                      : _("a bare process at the end is pseuCo's dialect, which Ramify does not "
                          "read")) != NULL;
  for (guint n_equals = g_str_equal(command.text, "prop") ? 0 : 1;
       parser->at.kind != END && !rf_cursor_sees(&parser->at, ";"); rf_cursor_advance(&parser->at))
    if (rf_cursor_sees(&parser->at, "agent") ||
        (rf_cursor_sees(&parser->at, "=") && n_equals++ > 0))
      return rf_cursor_expect(&parser->at, ";");
  rf_loader_note(parser->file->loader, command.span, _("skipped the Workbench command “%s”"),
                 command.text);
  return TRUE;
}

static gboolean parse_item(Parser *parser) {
  if (rf_cursor_accept(&parser->at, "agent") ||
      (parser->at.kind == AGENT && strchr("=(", *rf_cursor_ahead(parser->at).token.text) != NULL))
    return parse_agent(parser);
  if (rf_cursor_sees(&parser->at, "set") || rf_cursor_sees(&parser->at, "relabel"))
    return parse_named_list(parser, *rf_cursor_advance(&parser->at).text == 'r');
  return rf_cursor_sees(&parser->at, ";") || skip_command(parser);
}

void rf_ccs_parse_file(RfCcsFile *file, const RfSource *source) {
  Parser parser = parser_new(file, source);
  const gboolean suspect = strstr(source->text, ":=") != NULL;
  for (Parser scout = parser; suspect && scout.at.kind != END; rf_cursor_advance(&scout.at)) {
    if (rf_cursor_sees(&scout.at, ":=")) {
      refuse(&scout, _("“:=” belongs to pseuCo's dialect of CCS, which Ramify does not read"),
             _("there “+” binds tighter than “|”, so rewrite it with care: Name = a.P + 'b.Q;"));
      return;
    }
  }
  while (parser.at.kind != END && file->loader->errors->len < RF_LIMIT_ERRORS) {
    if (!parse_item(&parser) || (parser.at.kind != END && !rf_cursor_expect(&parser.at, ";"))) {
      skip_item(&parser);
      rf_cursor_advance(&parser.at);
    }
  }
}

void rf_ccs_parse_asked(RfCcsFile *file, const RfSource *source) {
  Parser parser = parser_new(file, source);
  RfCcs *process = parse_level(&parser, RF_CCS_SUM);
  if (process != NULL && parser.at.kind != END)
    rf_cursor_expected(&parser.at, _("the end of the process"));
  g_ptr_array_add(file->asked, process);
}
