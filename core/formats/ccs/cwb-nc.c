/* The grammar of CWB-NC's CCS. Case means nothing here: a name is an action if a dot follows it. */
#include "core/formats/ccs/ccs.h"
#include "core/formats/ccs/read.h"

typedef enum { END, WORD, NUMBER, SIGN } TokenKind;

typedef struct {
  RfCursor at;
  RfCcsFile *file;
  guint n_locals;
} Parser;

static RfLexeme scan(const char *at) {
  while (*at == '*' || g_unichar_isspace(g_utf8_get_char(at)))
    at = *at == '*' ? at + strcspn(at, "\n") : g_utf8_next_char(at);
  const TokenKind kind = *at == '\0'                              ? END
                         : g_unichar_isalpha(g_utf8_get_char(at)) ? WORD
                         : g_ascii_isdigit(*at)                   ? NUMBER
                                                                  : SIGN;
  const char *end = kind != END ? g_utf8_next_char(at) : at;
  while (kind == NUMBER ? g_ascii_isdigit(*end)
                        : kind == WORD && (g_unichar_isalnum(g_utf8_get_char(end)) ||
                                           (*end != '\0' && strchr("'_-", *end) != NULL)))
    end = g_utf8_next_char(end);
  return (RfLexeme){at, end, kind};
}

static RfCcs *node_new(const Parser *parser, RfCcsKind kind, RfSpan first, RfCcs *const *children,
                       guint n_children) {
  return rf_ccs_new(parser->file, kind,
                    (RfSpan){first.source, first.start, parser->at.previous_end}, children,
                    n_children);
}

/* The silent action is "t". So "tau" is ordinary, and needs a name that is not τ's. */
static gboolean parse_action(Parser *parser, GArray *actions, gboolean may_be_silent) {
  if (parser->at.kind != WORD || (!may_be_silent && rf_cursor_sees(&parser->at, "t")))
    return rf_cursor_expected(&parser->at, _("the name of an action")) != NULL;
  const char *name = rf_cursor_advance(&parser->at).text;
  const guint action = g_str_equal(name, "t")
                           ? RF_CCS_TAU
                           : rf_ccs_action(parser->file, g_str_equal(name, "tau") ? "tau_" : name);
  g_array_append_val(actions, action);
  return TRUE;
}

/* What follows "{" or "[". */
static gboolean parse_list(Parser *parser, gboolean relabels, RfCcsList *list) {
  g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(guint));
  do {
    if (!relabels)
      rf_cursor_accept(&parser->at, "'");
    if (!parse_action(parser, actions, relabels) ||
        (relabels &&
         (!rf_cursor_expect(&parser->at, "/") || !parse_action(parser, actions, FALSE))))
      return FALSE;
  } while (rf_cursor_accept(&parser->at, ","));
  *list = rf_ccs_list_new(parser->file, actions);
  return rf_cursor_expect(&parser->at, relabels ? "]" : "}");
}

static RfCcs *call_new(const Parser *parser, RfName name) {
  RfCcs *call = rf_ccs_new(parser->file, RF_CCS_CALL, name.span, NULL, 0);
  call->name = name;
  return call;
}

static RfName local_name(const Parser *parser, RfName name, guint number) {
  g_autofree char *text = g_strdup_printf("%s^%u", name.text, number);
  return (RfName){rf_store_string(parser->file->loader->store, text), name.span};
}

static RfName read_state_name(Parser *parser, guint number) {
  const RfName state = rf_cursor_advance(&parser->at);
  g_autofree char *text = g_strconcat("Aut", state.text, NULL);
  return local_name(parser, (RfName){text, state.span}, number);
}

/* [ "'" ] action, as a prefix that has no child yet */
static RfCcs *parse_label(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  const gboolean output = rf_cursor_accept(&parser->at, "'");
  g_autoptr(GArray) action = g_array_new(FALSE, FALSE, sizeof(guint));
  RfCcs *none = NULL;
  if (!parse_action(parser, action, !output))
    return NULL;
  RfCcs *prefix = node_new(parser, RF_CCS_PREFIX, first, &none, 1);
  prefix->action = g_array_index(action, guint, 0);
  prefix->output = output;
  return prefix;
}

/* { label "{" state { "," state } "}" } */
static RfCcs *parse_transitions(Parser *parser, guint number) {
  const RfSpan first = parser->at.token.span;
  g_autoptr(GPtrArray) summands = g_ptr_array_new();
  while (parser->at.kind == WORD || rf_cursor_sees(&parser->at, "'")) {
    RfCcs *label = parse_label(parser);
    if (label == NULL || !rf_cursor_expect(&parser->at, "{"))
      return NULL;
    label->children[0] = node_new(parser, RF_CCS_NIL, first, NULL, 0);
    for (; parser->at.kind == NUMBER; rf_cursor_accept(&parser->at, ",")) {
      RfCcs *target = call_new(parser, read_state_name(parser, number));
      RfCcs *prefix = node_new(parser, RF_CCS_PREFIX, label->span, &target, 1);
      prefix->action = label->action;
      prefix->output = label->output;
      g_ptr_array_add(summands, prefix);
    }
    if (!rf_cursor_expect(&parser->at, "}"))
      return NULL;
  }
  return node_new(parser, RF_CCS_SUM, first, (RfCcs *const *)summands->pdata, summands->len);
}

/* After "Aut": "(" "start" "=" state "," { state ":" transitions } ")" */
static RfCcs *parse_automaton(Parser *parser) {
  const guint number = ++parser->n_locals;
  if (!rf_cursor_expect(&parser->at, "(") || !rf_cursor_expect(&parser->at, "start") ||
      !rf_cursor_expect(&parser->at, "="))
    return NULL;
  if (parser->at.kind != NUMBER)
    return rf_cursor_expected(&parser->at, _("a number"));
  RfCcs *start = call_new(parser, read_state_name(parser, number));
  for (rf_cursor_accept(&parser->at, ","); parser->at.kind == NUMBER;) {
    RfCcsAgent *state = rf_ccs_define(parser->file, read_state_name(parser, number));
    state->definition->derived = TRUE;
    state->body = rf_cursor_expect(&parser->at, ":") ? parse_transitions(parser, number) : NULL;
    if (state->body == NULL)
      return NULL;
  }
  return rf_cursor_expect(&parser->at, ")") ? start : NULL;
}

static RfCcs *parse_process(Parser *parser);

static gboolean sees_keyword(const Parser *parser) {
  return g_strv_contains((const char *const[]){"proc", "set", "where", "and", "end", NULL},
                         parser->at.token.text);
}

static RfCcs *parse_atom(Parser *parser) {
  const RfSpan first = parser->at.token.span;
  if (rf_cursor_accept(&parser->at, "nil") || rf_cursor_accept(&parser->at, "@"))
    return node_new(parser, RF_CCS_NIL, first, NULL, 0);
  if (rf_cursor_accept(&parser->at, "(")) {
    RfCcs *inner = parse_process(parser);
    return inner != NULL && rf_cursor_expect(&parser->at, ")") ? inner : NULL;
  }
  if (parser->at.kind != WORD || sees_keyword(parser))
    return rf_cursor_expected(&parser->at, _("a process"));
  const RfName name = rf_cursor_advance(&parser->at);
  return g_str_equal(name.text, "Aut") && rf_cursor_sees(&parser->at, "(") ? parse_automaton(parser)
                                                                           : call_new(parser, name);
}

/* What follows @node: "[" relabelling "]" or "\" set, any number of times */
static RfCcs *parse_operators(Parser *parser, RfCcs *node, RfCcsKind kind) {
  const gboolean relabels = kind == RF_CCS_RELABEL;
  while (node != NULL && rf_cursor_accept(&parser->at, relabels ? "[" : "\\")) {
    node = node_new(parser, kind, node->span, &node, 1);
    parser->file->relabels |= relabels;
    if (!rf_cursor_enter(&parser->at))
      return NULL;
    if (!relabels && parser->at.kind == WORD)
      node->name = rf_cursor_advance(&parser->at);
    else if ((!relabels && !rf_cursor_expect(&parser->at, "{")) ||
             !parse_list(parser, relabels, &node->list))
      return NULL;
    node->span.end = parser->at.previous_end;
  }
  return node;
}

/* label "." prefixed | atom { relabelling } */
static RfCcs *parse_prefixed(Parser *parser) {
  if (!rf_cursor_enter(&parser->at))
    return NULL;
  if (!rf_cursor_sees(&parser->at, "'") &&
      (parser->at.kind != WORD || !g_str_equal(rf_cursor_ahead(parser->at).token.text, ".")))
    return parse_operators(parser, parse_atom(parser), RF_CCS_RELABEL);
  RfCcs *prefix = parse_label(parser);
  if (prefix == NULL || !rf_cursor_expect(&parser->at, "."))
    return NULL;
  prefix->children[0] = parse_prefixed(parser);
  prefix->span.end = parser->at.previous_end;
  return prefix->children[0] != NULL ? prefix : NULL;
}

/* sum = parallel { "+" parallel }; parallel = restricted { "|" restricted }. A restriction takes in
 * the prefixes before it, and real files relabel after it too. */
static RfCcs *parse_level(Parser *parser, RfCcsKind kind) {
  const RfSpan first = parser->at.token.span;
  const guint depth = parser->at.depth;
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  do {
    RfCcs *operand =
        kind == RF_CCS_SUM ? parse_level(parser, RF_CCS_PARALLEL) : parse_prefixed(parser);
    while (kind != RF_CCS_SUM && operand != NULL && rf_cursor_sees(&parser->at, "\\"))
      operand = parse_operators(parser, parse_operators(parser, operand, RF_CCS_RESTRICT),
                                RF_CCS_RELABEL);
    if (operand == NULL)
      return NULL;
    parser->at.depth = depth;
    g_ptr_array_add(operands, operand);
  } while (rf_cursor_accept(&parser->at, kind == RF_CCS_SUM ? "+" : "|"));
  return operands->len == 1
             ? operands->pdata[0]
             : node_new(parser, kind, first, (RfCcs *const *)operands->pdata, operands->len);
}

/* name "=" process. With a @number, the name is local, and gets that added. */
static gboolean parse_binding(Parser *parser, guint number, GHashTable *locals) {
  if (parser->at.kind != WORD || sees_keyword(parser))
    return rf_cursor_expected(&parser->at, _("a name")) != NULL;
  const RfName name = rf_cursor_advance(&parser->at);
  RfCcsAgent *agent =
      rf_ccs_define(parser->file, number > 0 ? local_name(parser, name, number) : name);
  agent->definition->derived = number > 0;
  if (number > 0)
    g_hash_table_insert(locals, (gpointer)name.text, (gpointer)agent->name.text);
  agent->body = rf_cursor_expect(&parser->at, "=") ? parse_process(parser) : NULL;
  return agent->body != NULL;
}

/* sum { "where" binding { "and" binding } "end" } */
static RfCcs *parse_process(Parser *parser) {
  const GPtrArray *nodes = parser->file->nodes;
  const guint first = nodes->len;
  RfCcs *process = parse_level(parser, RF_CCS_SUM);
  while (process != NULL && rf_cursor_accept(&parser->at, "where")) {
    g_autoptr(GHashTable) locals = g_hash_table_new(NULL, NULL);
    const guint number = ++parser->n_locals;
    const guint depth = parser->at.depth;
    do {
      if (!rf_cursor_enter(&parser->at) || !parse_binding(parser, number, locals))
        return NULL;
      parser->at.depth = depth;
    } while (rf_cursor_accept(&parser->at, "and"));
    if (!rf_cursor_expect(&parser->at, "end") ||
        !rf_ccs_charge(parser->file, (nodes->len - first) / 16, 0, process->span))
      return NULL;
    for (guint i = first; i < nodes->len; i++) {
      RfCcs *node = nodes->pdata[i];
      if (node->kind == RF_CCS_CALL && g_hash_table_contains(locals, node->name.text))
        node->name.text = g_hash_table_lookup(locals, node->name.text);
    }
  }
  return process;
}

/* After "set": name "=" "{" actions "}" */
static gboolean parse_set(Parser *parser) {
  RfCcsList list;
  if (parser->at.kind != WORD)
    return rf_cursor_expected(&parser->at, _("a name")) != NULL;
  const RfName name = rf_cursor_advance(&parser->at);
  if (!rf_cursor_expect(&parser->at, "=") || !rf_cursor_expect(&parser->at, "{") ||
      !parse_list(parser, FALSE, &list))
    return FALSE;
  rf_ccs_define_list(parser->file, name, FALSE, list);
  return TRUE;
}

static Parser parser_new(RfCcsFile *file, const RfSource *source, guint n_locals) {
  return (Parser){rf_cursor_new(file->loader, source, scan,
                                _("this file is read as CCS, in the syntax of CWB-NC")),
                  file, n_locals};
}

void rf_cwb_nc_parse(RfCcsFile *file, const RfSource *source, const GPtrArray *asked) {
  Parser parser = parser_new(file, source, 0);
  for (gboolean sound = TRUE; sound && parser.at.kind != END;)
    sound = rf_cursor_accept(&parser.at, "set")
                ? parse_set(&parser)
                : rf_cursor_expect(&parser.at, "proc") && parse_binding(&parser, 0, NULL);
  for (guint i = 0; i < asked->len; i++) {
    parser = parser_new(file, asked->pdata[i], parser.n_locals);
    g_ptr_array_add(file->asked, parse_process(&parser));
    if (file->asked->pdata[i] != NULL && parser.at.kind != END)
      rf_cursor_expected(&parser.at, _("the end of the process"));
  }
}

RfEvidence rf_recognise_cwb_nc(const RfSource *source) {
  for (RfLexeme word = scan(source->text); word.kind != END; word = scan(word.end)) {
    if (*word.start == ';' || *word.start == '#')
      break;
    if (word.end - word.start == 4 && g_str_has_prefix(word.start, "proc") &&
        scan(word.end).kind == WORD && *scan(scan(word.end).end).start == '=')
      return RF_EVIDENCE_CERTAIN;
  }
  return RF_EVIDENCE_AGAINST;
}
