/* Timbuk's tree automata. Rules are read top-down, so the final states are the roots. The lists
 * of operators and states are often wrong in real files, and arities are taken from the rules. */
#include "core/analysis/automata/automaton.h"
#include "core/base/limits.h"
#include "core/import/import.h"

typedef struct {
  RfLoader *loader;
  const RfSource *source;
  RfName token; /* "" at the end */
  gboolean is_word;
  GHashTable *symbols;   /* "name/arity" -> RfSymbol */
  GHashTable *rules;     /* RfDefinition -> its summands */
  GHashTable *listed[2]; /* the names under Ops, and those under States */
  guint depth;
} Reader;

static const char *skip_blanks(const char *at) {
  for (;;) {
    const char *closing = g_str_has_prefix(at, "(*")   ? "*)"
                          : g_str_has_prefix(at, "/*") ? "*/"
                                                       : NULL;
    if (closing != NULL && strstr(at + 2, closing) != NULL)
      at = strstr(at + 2, closing) + 2;
    else if (g_str_has_prefix(at, "# "))
      at += strcspn(at, "\n");
    else if (g_unichar_isspace(g_utf8_get_char(at)))
      at = g_utf8_next_char(at);
    else
      return at;
  }
}

static gsize sign_length(const char *at) {
  return g_str_has_prefix(at, "->")  ? 2
         : g_str_has_prefix(at, "→") ? strlen("→")
                                     : *at != '\0' && strchr("(),:|", *at) != NULL;
}

static RfName advance(Reader *reader) {
  const RfName old = reader->token;
  const char *text = reader->source->text;
  const char *start = skip_blanks(text + old.span.end);
  const char *end = start + sign_length(start);
  reader->is_word = end == start && *start != '\0';
  while (reader->is_word && *end != '\0' && sign_length(end) == 0 &&
         !g_unichar_isspace(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  reader->token = (RfName){!reader->is_word && end - start > 1
                               ? "->"
                               : rf_import_word(reader->loader, start, (gsize)(end - start)),
                           {reader->source, (guint)(start - text), (guint)(end - text)}};
  return old;
}

static void begin(Reader *reader, const RfSource *source) {
  reader->source = source;
  reader->token = (RfName){0};
  advance(reader);
}

static gboolean sees(const Reader *reader, const char *text) {
  return g_str_equal(reader->token.text, text);
}

static gboolean accept(Reader *reader, const char *text) {
  const gboolean seen = sees(reader, text);
  if (seen)
    advance(reader);
  return seen;
}

static gpointer expected(const Reader *reader, const char *wanted) {
  rf_error_hint(rf_loader_report(reader->loader, reader->token.span, _("expected %s here"), wanted),
                reader->source == rf_model_source(reader->loader->model)
                    ? _("Timbuk's parts are Ops, Automaton, States, Final States and Transitions; "
                        "a rule reads f(q1, q2) -> q")
                    : _("a tree reads f(a, b), and a pair reads state | tree"));
  return NULL;
}

static gboolean expect(Reader *reader, const char *text) {
  g_autofree char *quoted = sees(reader, text) ? NULL : g_strdup_printf(_("“%s”"), text);
  return accept(reader, text) || expected(reader, quoted) != NULL;
}

/* word [ ":" arity ] */
static gboolean read_word(Reader *reader, RfName *word) {
  if (!reader->is_word)
    return expected(reader, _("a name")) != NULL;
  *word = advance(reader);
  if (accept(reader, ":"))
    advance(reader);
  return TRUE;
}

static RfDefinition *state_of(const Reader *reader, RfName name) {
  name.text = rf_import_name(reader->loader, name.text, TRUE);
  RfDefinition *state = g_hash_table_lookup(reader->loader->model->by_name, name.text);
  if (state == NULL)
    g_hash_table_insert(reader->rules, state = rf_loader_define(reader->loader, name),
                        g_ptr_array_new());
  return state;
}

static RfProc *read_state(Reader *reader) {
  RfName name;
  return read_word(reader, &name)
             ? rf_import_call(reader->loader,
                              (RfName){state_of(reader, name)->name.text, name.span})
             : NULL;
}

/* A name that comes with a second arity is another symbol. */
static RfSymbol *symbol_of(const Reader *reader, RfName name, guint arity) {
  RfLoader *loader = reader->loader;
  g_autofree char *key = g_strdup_printf("%s/%u", name.text, arity);
  RfSymbol *symbol = g_hash_table_lookup(reader->symbols, key);
  if (symbol != NULL)
    return symbol;
  g_autoptr(GString) own = g_string_new(name.text);
  while (
      g_hash_table_contains(loader->model->symbol_by_name, rf_import_name(loader, own->str, FALSE)))
    g_string_append_printf(own, "%u", arity);
  symbol = rf_loader_symbol(
      loader,
      (RfName){rf_store_string(loader->store, rf_import_name(loader, own->str, FALSE)), name.span});
  symbol->in_trees = name.text;
  g_hash_table_insert(reader->symbols, g_steal_pointer(&key), symbol);
  return symbol;
}

/* word [ "(" [ CHILD { "," CHILD } ] ")" ], as a prefix. A leaf stands above `*`. */
static RfProc *read_node(Reader *reader, RfProcKind kind, RfProc *(*read_child)(Reader *)) {
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  RfName name;
  if (!read_word(reader, &name))
    return NULL;
  const gboolean bracketed = accept(reader, "(");
  for (gboolean more = bracketed && !sees(reader, ")"); more; more = accept(reader, ",")) {
    g_ptr_array_add(children, read_child(reader));
    if (children->pdata[children->len - 1] == NULL)
      return NULL;
  }
  const RfSpan span = bracketed ? rf_span_join(name.span, reader->token.span) : name.span;
  if (bracketed && !expect(reader, ")"))
    return NULL;
  RfSymbol *symbol = symbol_of(reader, name, children->len);
  if (children->len == 0)
    g_ptr_array_add(children, rf_import_proc(reader->loader, RF_PROC_IDLE, span, NULL));
  RfProc *node = rf_import_proc(reader->loader, kind, span, children);
  node->symbol = symbol;
  node->name = (RfName){symbol->name.text, name.span};
  return node;
}

static RfProc *read_tree(Reader *reader) {
  if (reader->depth == RF_LIMIT_NESTING) {
    rf_loader_report(reader->loader, reader->token.span,
                     _("this is nested deeper than the limit of %d levels"), RF_LIMIT_NESTING);
    return NULL;
  }
  reader->depth++;
  RfProc *tree = read_node(reader, RF_PROC_OUTPUT, read_tree);
  reader->depth--;
  return tree;
}

static gboolean read_rule(Reader *reader) {
  const RfName first = reader->token;
  RfName target;
  if (sees(reader, "Automaton") && !g_hash_table_contains(reader->listed[0], first.text)) {
    rf_error_hint(rf_loader_report(reader->loader, first.span, _("this is a second automaton")),
                  _("put each automaton in a file of its own"));
    return FALSE;
  }
  RfProc *rule = read_node(reader, RF_PROC_INPUT, read_state);
  if (rule == NULL || !expect(reader, "->") || !read_word(reader, &target))
    return FALSE;
  if (rule->span.end == first.span.end && g_hash_table_contains(reader->listed[1], first.text) &&
      !g_hash_table_contains(reader->listed[0], first.text))
    rf_error_hint(rf_loader_report(reader->loader, first.span,
                                   _("“%s” is a state, and rules from state to state are not read"),
                                   first.text),
                  _("if it is a leaf, write %s()"), first.text);
  g_ptr_array_add(g_hash_table_lookup(reader->rules, state_of(reader, target)), rule);
  return TRUE;
}

static void read_names(Reader *reader, GHashTable *names, const char *until) {
  for (; !sees(reader, "") && !sees(reader, until) && !sees(reader, "Transitions"); advance(reader))
    g_hash_table_add(names, (gpointer)reader->token.text);
}

/* Under a name that no state has. */
static RfDefinition *define_own(RfLoader *loader, const char *stem, RfProc *body) {
  g_autoptr(GString) name = g_string_new(stem);
  while (g_hash_table_contains(loader->model->by_name, name->str))
    g_string_append_c(name, '\'');
  RfDefinition *definition =
      rf_loader_define(loader, (RfName){rf_store_string(loader->store, name->str), body->span});
  definition->body = body;
  return definition;
}

static gboolean read_automaton(Reader *reader) {
  g_autoptr(GPtrArray) finals = g_ptr_array_new();
  read_names(reader, reader->listed[0], "Automaton");
  if (accept(reader, "Automaton") && !sees(reader, "States") && !sees(reader, "Final"))
    advance(reader);
  read_names(reader, reader->listed[1], "Final");
  const RfSpan place = reader->token.span;
  if (!expect(reader, "Final") || !expect(reader, "States"))
    return FALSE;
  for (; reader->is_word && !sees(reader, "Transitions"); accept(reader, ","))
    g_ptr_array_add(finals, read_state(reader));
  if (!expect(reader, "Transitions"))
    return FALSE;
  while (!sees(reader, ""))
    if (!read_rule(reader))
      return FALSE;
  RfModel *model = reader->loader->model;
  for (guint i = 0; i < model->definitions->len; i++) {
    RfDefinition *state = model->definitions->pdata[i];
    state->body =
        rf_import_sum(reader->loader, state->name.span, g_hash_table_lookup(reader->rules, state));
  }
  model->preferred =
      define_own(reader->loader, "Final", rf_import_sum(reader->loader, place, finals));
  return TRUE;
}

static RfProc *read_constant(Reader *reader) {
  RfName name = advance(reader);
  name.text = g_str_equal(name.text, "-") ? reader->loader->model->preferred->name.text
                                          : rf_import_name(reader->loader, name.text, TRUE);
  return rf_import_call(reader->loader, name);
}

/* state [ "|" tree ], where the state "-" is any final one */
static void read_asked(Reader *reader) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  const RfSpan whole = {reader->source, 0, reader->source->length};
  g_ptr_array_add(parts, reader->is_word ? read_constant(reader) : expected(reader, _("a state")));
  if (parts->pdata[0] != NULL && accept(reader, "|"))
    g_ptr_array_add(parts, read_tree(reader));
  if (parts->pdata[parts->len - 1] != NULL && !sees(reader, ""))
    expected(reader, _("the end of the process"));
  if (parts->pdata[parts->len - 1] != NULL)
    g_ptr_array_add(reader->loader->model->asked,
                    parts->len == 1 ? parts->pdata[0]
                                    : rf_import_proc(reader->loader, RF_PROC_JOINED, whole, parts));
}

void rf_read_timbuk(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  g_autoptr(GHashTable) symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) rules =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GHashTable) operators = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) states = g_hash_table_new(NULL, NULL);
  Reader reader = {loader, .symbols = symbols, .rules = rules, .listed = {operators, states}};
  loader->model->has_trees = TRUE;
  begin(&reader, source);
  if (!read_automaton(&reader))
    return;
  for (guint i = 0; i < asked->len; i++) {
    begin(&reader, asked->pdata[i]);
    read_asked(&reader);
  }
}

void rf_finish_timbuk(RfLoader *loader) {
  const RfDefinition *final = loader->model->preferred;
  g_autoptr(RfAutomaton) automaton = rf_automaton_new(final->body, NULL);
  g_autoptr(GError) large = NULL;
  RfProc *tree = rf_automaton_smallest(automaton, loader->store, &large);
  if (tree == NULL) {
    rf_loader_note(loader, final->name.span, "%s",
                   large != NULL ? large->message : _("the automaton accepts no tree"));
    return;
  }
  RfProc *pair[] = {rf_import_call(loader, final->name), tree};
  pair[0]->definition = final;
  loader->model->preferred = define_own(
      loader, "Smallest",
      rf_import_proc(loader, RF_PROC_JOINED, final->name.span, &(GPtrArray){(gpointer *)pair, 2}));
}

gboolean rf_looks_like_timbuk(const RfSource *source) {
  const char *start = skip_blanks(source->text);
  return g_regex_match_simple("\\A(Ops|Automaton)([\\s\\x{a0}]++[^=(\\[]|\\s*+\\z)", start, 0, 0);
}
