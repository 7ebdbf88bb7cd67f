/* The grammar of CCS. */
#include "core/base/limits.h"
#include "core/formats/ccs/ccs.h"
#include "core/formats/ccs/read.h"

typedef struct {
  RfCursor at;
  RfCcsFile *file;
} Parser;

static Parser parser_new(RfCcsFile *file, const RfSource *source) {
  return (Parser){rf_cursor_new(file->loader, source, rf_ccs_scan,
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

static gboolean is_primed(const Parser *parser, const char *action) {
  return parser->file->primes_send && g_str_has_suffix(action, "'");
}

static gboolean parse_action(Parser *parser, GArray *actions, gboolean may_be_tau) {
  if (parser->at.kind != RF_CCS_ACTION)
    return rf_cursor_expected(&parser->at, _("the name of an action")) != NULL;
  if (rf_cursor_sees(&parser->at, "tau") && !may_be_tau)
    return refuse(parser, _("“tau” cannot be restricted, relabelled or sent"), NULL) != NULL;
  const char *name = rf_cursor_advance(&parser->at).text;
  g_autofree char *bare = g_strndup(name, strlen(name) - (is_primed(parser, name) ? 1 : 0));
  const guint action = rf_ccs_action(parser->file, bare);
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
  *list = rf_ccs_list_new(parser->file, actions);
  return rf_cursor_expect(&parser->at, closing);
}

/* What follows "\" or "[" */
static gboolean parse_operator(Parser *parser, RfCcs *node) {
  const gboolean relabels = node->kind == RF_CCS_RELABEL;
  parser->file->relabels |= relabels;
  if (parser->at.kind == RF_CCS_AGENT) {
    node->name = rf_cursor_advance(&parser->at);
    return !relabels || rf_cursor_expect(&parser->at, "]");
  }
  if (relabels || rf_cursor_accept(&parser->at, "{"))
    return parse_list(parser, relabels, &node->list);
  g_autoptr(GArray) one = g_array_new(FALSE, FALSE, sizeof(guint));
  const gboolean read = parse_action(parser, one, FALSE);
  node->list = rf_ccs_list_new(parser->file, one);
  return read;
}

static RfCcs *parse_level(Parser *parser, RfCcsKind kind);

static RfCcs *parse_atom(Parser *parser) {
  const RfName first = parser->at.token;
  const RfCursor next = rf_cursor_ahead(parser->at);
  if (rf_cursor_sees(&parser->at, "$") ||
      (parser->at.kind == RF_CCS_NUMBER &&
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
  if (parser->at.kind != RF_CCS_AGENT)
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
  const gboolean output =
      rf_cursor_accept(&parser->at, "'") || is_primed(parser, parser->at.token.text);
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
                : rf_cursor_sees(&parser->at, "'") || (parser->at.kind == RF_CCS_ACTION && !is_nil)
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
  if (parser->at.kind != RF_CCS_AGENT)
    return rf_cursor_expected(&parser->at, _("a name that starts with a capital")) != NULL;
  *name = rf_cursor_advance(&parser->at);
  if (rf_cursor_sees(&parser->at, "("))
    return refuse(parser, _("the Workbench's agents with parameters are not read"),
                  _("write the instances out, with relabelling")) != NULL;
  return rf_cursor_expect(&parser->at, "=");
}

static gboolean parse_agent(Parser *parser) {
  RfName name;
  if (!parse_head(parser, &name))
    return FALSE;
  RfCcsAgent *agent = rf_ccs_define(parser->file, name);
  agent->body = parse_level(parser, RF_CCS_SUM);
  return agent->body != NULL;
}

static gboolean parse_named_list(Parser *parser, gboolean relabels) {
  RfCcsList list;
  RfName name;
  if (!parse_head(parser, &name) || !rf_cursor_expect(&parser->at, relabels ? "[" : "{") ||
      !parse_list(parser, relabels, &list))
    return FALSE;
  rf_ccs_define_list(parser->file, name, relabels, list);
  return TRUE;
}

static void skip_item(Parser *parser) {
  while (parser->at.kind != RF_CCS_END && !rf_cursor_sees(&parser->at, ";"))
    rf_cursor_advance(&parser->at);
}

static gboolean sees_command(const Parser *parser) {
  const char *text = parser->at.token.span.source->text;
  return rf_is_workbench_command(rf_ccs_scan(text + parser->at.token.span.start)) &&
         !g_str_equal(rf_cursor_ahead(parser->at).token.text, ".");
}

/* One that runs on into a definition has lost its ";", and skipping it would lose the definition.
 */
static gboolean skip_command(Parser *parser) {
  const RfName command = parser->at.token;
  for (guint n_equals = g_str_equal(command.text, "prop") ? 0 : 1;
       parser->at.kind != RF_CCS_END && !rf_cursor_sees(&parser->at, ";");
       rf_cursor_advance(&parser->at))
    if (rf_cursor_sees(&parser->at, "agent") ||
        (rf_cursor_sees(&parser->at, "=") &&
         !g_str_equal(rf_cursor_ahead(parser->at).token.text, ">") && n_equals++ > 0))
      return rf_cursor_expect(&parser->at, ";");
  rf_loader_note(
      parser->file->loader, command.span,
      rf_workbench_command_binds(command.text)
          ? _("skipped the Workbench command “%s”, which would change what names stand for")
          : _("skipped the Workbench command “%s”"),
      command.text);
  return TRUE;
}

/* It must be the last thing in the file. */
static gboolean parse_bare_process(Parser *parser) {
  const RfName first = parser->at.token;
  const RfCursor next = rf_cursor_ahead(parser->at);
  if ((rf_cursor_sees(&parser->at, "bi") || rf_cursor_sees(&parser->at, "basi")) &&
      !rf_cursor_sees(&next, "."))
    return refuse(parser, _("this is the syntax of the Workbench before its version 7"),
                  _("write “agent Name = process;” and “set Name = {a, b};”")) != NULL;
  if ((rf_cursor_sees(&parser->at, "task") || rf_cursor_sees(&parser->at, "property")) &&
      *next.token.text == '"')
    return refuse(parser, _("plain CCS has no tasks or properties"),
                  _("convert the rest of the file to .vccts, and add them there")) != NULL;
  if ((parser->at.kind == RF_CCS_ACTION && !rf_cursor_sees(&next, ".") &&
       !rf_cursor_sees(&parser->at, "nil")) ||
      (parser->at.kind == RF_CCS_SIGN && strchr("('", *first.text) == NULL))
    return refuse(parser, _("expected a definition, “Name = process;”"), NULL) != NULL;
  RfCcs *process = parse_level(parser, RF_CCS_SUM);
  if (process == NULL)
    return FALSE;
  rf_cursor_accept(&parser->at, ";");
  if (parser->at.kind == RF_CCS_END)
    rf_ccs_define_start(parser->file, process);
  else
    rf_error_hint(rf_loader_report(parser->file->loader, first.span,
                                   _("expected a definition, “Name = process;”")),
                  _("a bare process may stand only at the end of the file"));
  return parser->at.kind == RF_CCS_END;
}

static gboolean parse_item(Parser *parser) {
  const RfCursor next = rf_cursor_ahead(parser->at);
  if (rf_cursor_sees(&next, ".") || rf_cursor_sees(&parser->at, ";"))
    return rf_cursor_sees(&parser->at, ";") || parse_bare_process(parser);
  if (rf_workbench_shows_name(parser->at.token.span.source->text + parser->at.token.span.start)) {
    skip_item(parser);
    return TRUE;
  }
  if (rf_cursor_accept(&parser->at, "agent") ||
      (parser->at.kind == RF_CCS_AGENT &&
       (rf_cursor_sees(&next, "=") || rf_cursor_sees(&next, "(") || rf_cursor_sees(&next, ":="))))
    return parse_agent(parser);
  if (rf_cursor_sees(&parser->at, "set") || rf_cursor_sees(&parser->at, "relabel"))
    return parse_named_list(parser, *rf_cursor_advance(&parser->at).text == 'r');
  return sees_command(parser) ? skip_command(parser) : parse_bare_process(parser);
}

/* Course notes leave the ";" out at the end of a line. */
static gboolean end_item(Parser *parser) {
  const RfSpan next = parser->at.token.span;
  const guint gap = parser->at.previous_end;
  return parser->at.kind == RF_CCS_END || rf_cursor_accept(&parser->at, ";") ||
         memchr(next.source->text + gap, '\n', next.start - gap) != NULL ||
         rf_cursor_expect(&parser->at, ";");
}

/* In a session of the Workbench, a later definition replaces an earlier one. */
static gboolean is_session(Parser scout) {
  for (gboolean starts = TRUE; scout.at.kind != RF_CCS_END;
       starts = *rf_cursor_advance(&scout.at).text == ';')
    if (starts && scout.at.kind == RF_CCS_ACTION && sees_command(&scout))
      return TRUE;
  return FALSE;
}

void rf_ccs_parse(RfCcsFile *file, const RfSource *source, const GPtrArray *asked) {
  Parser parser = parser_new(file, source);
  file->redefines = strstr(source->text, "agent") != NULL && is_session(parser);
  while (parser.at.kind != RF_CCS_END && file->loader->errors->len < RF_LIMIT_ERRORS) {
    if (!parse_item(&parser) || !end_item(&parser)) {
      skip_item(&parser);
      rf_cursor_advance(&parser.at);
    }
  }
  for (guint i = 0; i < asked->len; i++) {
    parser = parser_new(file, asked->pdata[i]);
    g_ptr_array_add(file->asked, parse_level(&parser, RF_CCS_SUM));
    if (file->asked->pdata[i] != NULL && parser.at.kind != RF_CCS_END)
      rf_cursor_expected(&parser.at, _("the end of the process"));
  }
}
