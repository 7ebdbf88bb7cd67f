/* The grammar of a file's items, and recovery from one error to the next. */
#include "core/base/limits.h"
#include "core/syntax/reading/parser.h"

/* After "Name", does "=" follow, perhaps behind parameters or a hole? */
static gboolean sees_definition_head(const RfParser *parser) {
  guint ahead = 1;
  if (rf_token_is(rf_peek(parser, ahead), "(") || rf_token_is(rf_peek(parser, ahead), "[")) {
    do
      ahead += 2;
    while (rf_token_is(rf_peek(parser, ahead), ","));
    ahead++;
  }
  return rf_peek(parser, 0)->kind == RF_TOKEN_NAME && rf_token_is(rf_peek(parser, ahead), "=");
}

static gboolean sees_item(const RfParser *parser) {
  static const char *const openers[] = {"const", "symbol", "semantics", "automaton", "tree", NULL};
  const RfToken *token = rf_peek(parser, 0);
  const RfTokenKind next = rf_peek(parser, 1)->kind;
  if (token->kind == RF_TOKEN_RESERVED)
    return g_strv_contains(openers, token->text) &&
           (next == RF_TOKEN_WORD || next == RF_TOKEN_NAME);
  return sees_definition_head(parser) ||
         ((rf_token_is_word(token, "property") || rf_token_is_word(token, "task")) &&
          next == RF_TOKEN_STRING) ||
         (rf_token_is_word(token, "answer") && next == RF_TOKEN_INTEGER) ||
         (rf_token_is_word(token, "view") && rf_token_is(rf_peek(parser, 1), "{")) ||
         ((rf_token_is_word(token, "function") || rf_token_is_word(token, "broadcast")) &&
          next == RF_TOKEN_WORD);
}

static gboolean starts_line(const RfParser *parser) {
  const RfToken *previous = &g_array_index(parser->tokens, RfToken, parser->at - 1);
  return memchr(parser->source->text + previous->end, '\n',
                rf_peek(parser, 0)->start - previous->end) != NULL;
}

/* Skips to an item that starts a line or follows a ";". */
static void recover(RfParser *parser) {
  for (; rf_peek(parser, 0)->kind != RF_TOKEN_END; parser->at++) {
    const RfToken *previous = &g_array_index(parser->tokens, RfToken, parser->at - 1);
    if ((starts_line(parser) || rf_token_is(previous, ";")) && sees_item(parser))
      return;
  }
}

static gboolean parse_name(RfParser *parser, RfName *name) {
  if (rf_peek(parser, 0)->kind == RF_TOKEN_NAME) {
    *name = rf_advance(parser);
    return TRUE;
  }
  rf_expected(parser, _("a name that starts with a capital"));
  return FALSE;
}

/* Name [ "(" var { "," var } ")" | "[" Name "]" ] "=" process ";" */
static gboolean parse_definition(RfParser *parser) {
  RfDefinition *definition = rf_loader_define(parser->loader, rf_advance(parser));
  if (rf_accept(parser, "(")) {
    definition->params = rf_parse_binders(parser, &definition->n_params, NULL);
    if (definition->params == NULL)
      return FALSE;
  } else if (rf_accept(parser, "[")) {
    RfName hole;
    if (!parse_name(parser, &hole) || !rf_expect(parser, "]"))
      return FALSE;
    parser->hole = definition->hole = hole.text;
  }
  if (!rf_expect(parser, "="))
    return FALSE;
  definition->body = (RfProc *)rf_parse_process(parser);
  return definition->body != NULL && rf_expect(parser, ";");
}

/* "const" var "=" expr ";" */
static gboolean parse_const(RfParser *parser) {
  const RfName *name = rf_parse_variable(parser);
  if (name == NULL)
    return FALSE;
  RfConst *constant = rf_store_new0(parser->loader->store, RfConst);
  constant->name = *name;
  g_ptr_array_add(parser->loader->model->consts, constant);
  constant->expr = rf_expect(parser, "=") ? rf_parse_expr(parser) : NULL;
  return constant->expr != NULL && rf_expect(parser, ";");
}

/* "function" var "(" [ var { "," var } ] ")" "=" expr ";" */
static gboolean parse_function(RfParser *parser) {
  const RfName *name = rf_parse_variable(parser);
  if (name == NULL || !rf_expect(parser, "("))
    return FALSE;
  RfFunction *function = rf_store_new0(parser->loader->store, RfFunction);
  const RfFunction *earlier = g_hash_table_lookup(parser->loader->model->functions, name->text);
  function->name = *name;
  if (earlier != NULL)
    rf_loader_report_twice(parser->loader, *name, earlier->name.span);
  else
    g_hash_table_insert(parser->loader->model->functions, (gpointer)name->text, function);
  if (!rf_accept(parser, ")") &&
      (function->params = rf_parse_binders(parser, &function->n_params, NULL)) == NULL)
    return FALSE;
  function->body = rf_expect(parser, "=") ? rf_parse_expr(parser) : NULL;
  return function->body != NULL && rf_expect(parser, ";");
}

/* "broadcast" sym { "," sym } ";" */
static gboolean parse_broadcast(RfParser *parser) {
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  const gboolean is_read = rf_parse_list(parser, rf_parse_symbol, symbols);
  for (guint i = 0; i < symbols->len; i++)
    ((RfSymbol *)symbols->pdata[i])->is_broadcast = TRUE;
  parser->loader->model->broadcasts = TRUE;
  return is_read && rf_expect(parser, ";");
}

/* The question is read when it is asked. It runs to a ";", which must come before the next item. */
static guint find_end(const RfParser *parser) {
  RfParser ahead = *parser;
  while (rf_peek(&ahead, 0)->kind != RF_TOKEN_END && !rf_sees(&ahead, ";") &&
         !(starts_line(&ahead) && sees_item(&ahead)))
    ahead.at++;
  return ahead.at;
}

static gboolean parse_property(RfParser *parser) {
  return rf_parse_property(parser, find_end(parser)) && rf_expect(parser, ";");
}

static gboolean parse_task(RfParser *parser) {
  return rf_parse_task(parser, find_end(parser)) && rf_expect(parser, ";");
}

/* "view" "{" ... "}", whose rules are read last. */
static gboolean skip_view(RfParser *parser) {
  if (!rf_expect(parser, "{"))
    return FALSE;
  const guint start = parser->at;
  while (rf_peek(parser, 0)->kind != RF_TOKEN_END && !rf_sees(parser, "}") &&
         !(starts_line(parser) && sees_item(parser)))
    rf_advance(parser);
  if (!rf_expect(parser, "}"))
    return FALSE;
  g_array_append_val(parser->views, start);
  rf_accept(parser, ";");
  return TRUE;
}

static gboolean parse_range(RfParser *parser, RfSymbol *symbol) {
  RfRange range;
  if (rf_sees(parser, "$")) {
    rf_expected(parser, _("a value"));
    return FALSE;
  }
  if (!rf_parse_range(parser, &range))
    return FALSE;
  symbol->is_interval = range.kind == RF_RANGE_INTERVAL;
  symbol->n_range = range.n_exprs;
  symbol->range = range.exprs;
  symbol->valued_at = symbol->name.span;
  return TRUE;
}

/* decl = sym "/" arity [ ":" range ] */
static gconstpointer parse_declaration(RfParser *parser) {
  const RfSpan place = rf_here(parser);
  RfSymbol *symbol = (RfSymbol *)rf_parse_symbol(parser);
  if (symbol == NULL || !rf_expect(parser, "/"))
    return NULL;
  guint64 arity = 0;
  if (rf_peek(parser, 0)->kind != RF_TOKEN_INTEGER ||
      !g_ascii_string_to_unsigned(rf_peek(parser, 0)->text, 10, 1, RF_LIMIT_LOCATIONS, &arity,
                                  NULL)) {
    rf_error_hint(rf_expected(parser, _("an arity of 1 or more")),
                  _("the arity is the number of children after the prefix"));
    return NULL;
  }
  rf_advance(parser);
  if (symbol->declared) {
    rf_error_note(rf_loader_report(parser->loader, place, _("the symbol “%s” is declared twice"),
                                   symbol->name.text),
                  symbol->name.span, _("the first declaration is here"));
    return NULL;
  }
  symbol->declared = TRUE;
  symbol->name.span = place;
  symbol->arity = (guint)arity;
  return !rf_accept(parser, ":") || parse_range(parser, symbol) ? symbol : NULL;
}

/* "semantics" ( "vccts" | "ccts" ) ";" */
static gboolean parse_semantics(RfParser *parser) {
  RfLoader *loader = parser->loader;
  RfSemantics semantics;
  if (!rf_semantics_from_name(rf_peek(parser, 0)->text, &semantics)) {
    rf_expected(parser, _("“vccts” or “ccts”"));
    return FALSE;
  }
  const RfSpan place = rf_advance(parser).span;
  if (loader->model->semantics_at.source != NULL && semantics != loader->model->semantics)
    rf_error_note(rf_loader_report(loader, place, _("a file has one semantics")),
                  loader->model->semantics_at, _("the first declaration is here"));
  loader->model->semantics_at = place;
  loader->model->semantics = semantics;
  return rf_expect(parser, ";");
}

/* "*" | sym "(" CHILD { "," CHILD } ")", as a prefix of @kind */
static RfProc *parse_node(RfParser *parser, RfProcKind kind, RfRule child) {
  const RfSpan first = rf_here(parser);
  if (rf_accept(parser, "*"))
    return rf_proc_new(parser, RF_PROC_IDLE, first, NULL);
  RfSymbol *symbol = (RfSymbol *)rf_parse_symbol(parser);
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  if (symbol == NULL || !rf_expect(parser, "(") || !rf_enter(parser) ||
      !rf_parse_list(parser, child, children) || !rf_expect(parser, ")"))
    return NULL;
  rf_leave(parser);
  RfProc *proc = rf_proc_new(parser, kind, first, children);
  proc->name = (RfName){symbol->name.text, first};
  proc->symbol = symbol;
  return proc;
}

gconstpointer rf_parse_tree(RfParser *parser) {
  RfProc *proc = parse_node(parser, RF_PROC_OUTPUT, rf_parse_tree);
  if (proc != NULL && proc->kind == RF_PROC_OUTPUT)
    g_ptr_array_add(parser->loader->tree_outputs, proc);
  return proc;
}

/* "tree" Name "=" tree ";" */
static gboolean parse_tree(RfParser *parser) {
  RfName name;
  if (!parse_name(parser, &name))
    return FALSE;
  RfDefinition *definition = rf_loader_define(parser->loader, name);
  definition->body = rf_expect(parser, "=") ? (RfProc *)rf_parse_tree(parser) : NULL;
  return definition->body != NULL && rf_expect(parser, ";");
}

static gconstpointer parse_state(RfParser *parser) {
  RfName name;
  return parse_name(parser, &name) ? rf_loader_call(parser->loader, name) : NULL;
}

typedef struct {
  GHashTable *rules; /* a state's name -> its summands */
  GPtrArray *states; /* RfDefinition */
} Automaton;

static GPtrArray *rules_of(RfParser *parser, Automaton *automaton, RfName state) {
  GPtrArray *rules = g_hash_table_lookup(automaton->rules, state.text);
  if (rules == NULL) {
    rules = g_ptr_array_new();
    g_hash_table_insert(automaton->rules, (gpointer)state.text, rules);
    g_ptr_array_add(automaton->states, rf_loader_define(parser->loader, state));
  }
  return rules;
}

/* Name "->" ( "*" | sym "(" Name { "," Name } ")" ) ";" */
static gboolean parse_rule(RfParser *parser, Automaton *automaton) {
  RfName state;
  if (!parse_name(parser, &state))
    return FALSE;
  GPtrArray *rules = rules_of(parser, automaton, state);
  RfProc *summand = rf_expect(parser, "->") ? parse_node(parser, RF_PROC_INPUT, parse_state) : NULL;
  if (summand == NULL)
    return FALSE;
  g_ptr_array_add(rules, summand);
  for (guint i = 0; i < summand->n_children; i++)
    rules_of(parser, automaton, summand->children[i]->name);
  return rf_expect(parser, ";");
}

/* "automaton" Name "{" { rule } "}" */
static gboolean parse_automaton(RfParser *parser) {
  g_autoptr(GHashTable) rules =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) states = g_ptr_array_new();
  Automaton automaton = {rules, states};
  RfName name;
  if (!parse_name(parser, &name) || !rf_expect(parser, "{"))
    return FALSE;
  while (!rf_accept(parser, "}"))
    if (!parse_rule(parser, &automaton))
      return FALSE;
  rf_accept(parser, ";");
  for (guint i = 0; i < states->len; i++) {
    RfDefinition *state = states->pdata[i];
    state->body = rf_loader_sum(parser->loader, state->name.span,
                                g_hash_table_lookup(rules, state->name.text));
  }
  return TRUE;
}

static gboolean parse_item(RfParser *parser) {
  static const struct {
    const char *word;
    gboolean (*parse)(RfParser *parser);
  } worded[] = {{"function", parse_function}, {"broadcast", parse_broadcast},
                {"property", parse_property}, {"task", parse_task},
                {"answer", rf_parse_answer},  {"view", skip_view}};
  /* “view = P;” is a definition that lacks its capital. */
  for (gsize i = 0; i < G_N_ELEMENTS(worded) && !rf_token_is(rf_peek(parser, 1), "="); i++) {
    if (rf_token_is_word(rf_peek(parser, 0), worded[i].word)) {
      rf_advance(parser);
      return worded[i].parse(parser);
    }
  }
  if (rf_peek(parser, 0)->kind == RF_TOKEN_NAME)
    return parse_definition(parser);
  if (rf_accept(parser, "const"))
    return parse_const(parser);
  if (rf_accept(parser, "symbol")) {
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    return rf_parse_list(parser, parse_declaration, symbols) && rf_expect(parser, ";");
  }
  if (rf_accept(parser, "semantics"))
    return parse_semantics(parser);
  parser->loader->model->has_trees |= rf_sees(parser, "automaton") || rf_sees(parser, "tree");
  if (rf_accept(parser, "automaton"))
    return parse_automaton(parser);
  if (rf_accept(parser, "tree"))
    return parse_tree(parser);
  GError *error = rf_expected(parser, _("a definition"));
  if (rf_sees(parser, "*") || rf_sees(parser, "/") || rf_sees(parser, "%"))
    rf_error_hint(error, _("a comment starts with “#”"));
  else
    rf_error_hint(error, _("a definition reads “Name = process;”, with a capital"));
  rf_advance(parser);
  return FALSE;
}

void rf_read_vccts(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  g_auto(RfParser) parser = rf_parser_new(loader, source);
  g_autoptr(GArray) views = parser.views = g_array_new(FALSE, FALSE, sizeof(guint));
  while (rf_peek(&parser, 0)->kind != RF_TOKEN_END && loader->errors->len < RF_LIMIT_ERRORS) {
    if (!parse_item(&parser))
      recover(&parser);
    g_ptr_array_set_size(parser.scope, 0);
    parser.depth = 0;
    parser.hole = NULL;
    parser.vertex = NULL;
  }
  for (guint i = 0; i < views->len; i++)
    rf_parse_view(&parser, g_array_index(views, guint, i));
  for (guint i = 0; i < asked->len; i++) {
    RfProc *process = rf_parse_lone_process(loader, asked->pdata[i]);
    if (process != NULL)
      g_ptr_array_add(loader->model->asked, process);
  }
}
