/* Timbuk's tree automata. Rules are read top-down, so the final states are the roots. The lists
 * of operators and states are often wrong in real files, and arities are taken from the rules. */
#include "core/formats/timbuk/timbuk.h"

#include "core/automata/automaton.h"
#include "core/base/quoting.h"
#include "core/syntax/reading/cursor.h"

typedef enum { SIGN, WORD } TokenKind;

/* Rules from state to state can copy every rule to every state. */
enum { RF_LIMIT_TIMBUK_RULES = 5000000 };

/* The rule "from -> to": all that the first accepts, the second does. */
typedef struct {
  RfDefinition *from;
  RfDefinition *to;
  RfName name; /* as it is written, in case it is a leaf after all */
} Inclusion;

typedef struct {
  RfCursor at;
  GHashTable *symbols;      /* "name/arity" -> RfSymbol */
  GHashTable *rules;        /* RfDefinition -> its summands */
  GHashTable *listed[2];    /* the names under Ops, and those under this automaton's States */
  GArray *inclusions;       /* Inclusion */
  guint n_leaves;           /* of this automaton's rules: those that can only be leaves, */
  gboolean has_listed_leaf; /* and whether one of those is under Ops */
  const char *scope;        /* the name of this automaton, unless it is the first */
} Reader;

static const char *skip_blanks(const char *at) {
  for (;;) {
    const char *closing = g_str_has_prefix(at, "(*")   ? "*)"
                          : g_str_has_prefix(at, "/*") ? "*/"
                                                       : NULL;
    if (closing != NULL && strstr(at + 2, closing) != NULL)
      at = strstr(at + 2, closing) + 2;
    else if (*at == '%' || g_str_has_prefix(at, "# "))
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

static RfLexeme scan(const char *at) {
  const char *start = skip_blanks(at);
  const char *end = start + sign_length(start);
  if (end > start || *start == '\0')
    return (RfLexeme){start, end, SIGN, end - start > 1 ? "->" : NULL};
  /* libvata's [q|r] is one state, and symboliclib quotes its symbols. */
  if (*start == '"' && rf_skip_string(start) != NULL)
    end = rf_skip_string(start);
  for (gint open = 0; *end != '\0' && *end != '\n' &&
                      (open > 0 || (sign_length(end) == 0 && *end != '%' &&
                                    !g_unichar_isspace(g_utf8_get_char(end))));
       end = g_utf8_next_char(end))
    open += (*end == '[' || *end == '{') - (*end == ']' || *end == '}');
  return (RfLexeme){start, end, WORD};
}

/* word [ ":" arity ] */
static gboolean read_word(Reader *reader, RfName *word) {
  if (reader->at.kind != WORD)
    return rf_cursor_expected(&reader->at, _("a name")) != NULL;
  *word = rf_cursor_advance(&reader->at);
  if (rf_cursor_accept(&reader->at, ":"))
    rf_cursor_advance(&reader->at);
  return TRUE;
}

static RfDefinition *state_of(const Reader *reader, RfName name) {
  g_autofree char *scoped =
      reader->scope != NULL ? g_strjoin(".", reader->scope, name.text, NULL) : NULL;
  name.text = rf_import_name(
      reader->at.loader,
      scoped != NULL ? rf_store_string(reader->at.loader->store, scoped) : name.text, TRUE);
  RfDefinition *state = g_hash_table_lookup(reader->at.loader->model->by_name, name.text);
  if (state == NULL)
    g_hash_table_insert(reader->rules, state = rf_loader_define(reader->at.loader, name),
                        g_ptr_array_new());
  return state;
}

static RfProc *read_state(Reader *reader) {
  RfName name;
  return read_word(reader, &name)
             ? rf_loader_call(reader->at.loader,
                              (RfName){state_of(reader, name)->name.text, name.span})
             : NULL;
}

/* May a symbol that the model has already stand for one of that @arity here? A second file shares
 * the symbols of a first that is no automaton. */
static gboolean is_free_for(const RfSymbol *symbol, guint arity) {
  return symbol == NULL ||
         (symbol->in_trees == NULL && (symbol->arity == 0 || symbol->arity == MAX(arity, 1)));
}

/* A name that comes with a second arity is another symbol. */
static RfSymbol *symbol_of(const Reader *reader, RfName name, guint arity) {
  RfLoader *loader = reader->at.loader;
  g_autofree char *key = g_strdup_printf("%s/%u", name.text, arity);
  RfSymbol *symbol = g_hash_table_lookup(reader->symbols, key);
  if (symbol != NULL)
    return symbol;
  g_autoptr(GString) own = g_string_new(name.text);
  while (!is_free_for(
      g_hash_table_lookup(loader->model->symbol_by_name, rf_import_name(loader, own->str, FALSE)),
      arity))
    g_string_append_printf(own, "%u", arity);
  symbol = rf_loader_symbol(
      loader,
      (RfName){rf_store_string(loader->store, rf_import_name(loader, own->str, FALSE)), name.span});
  symbol->in_trees = name.text;
  symbol->arity_in_trees = arity;
  g_hash_table_insert(reader->symbols, g_steal_pointer(&key), symbol);
  return symbol;
}

/* A leaf stands above `*`, which this adds to its @children. */
static RfProc *node_new(const Reader *reader, RfProcKind kind, RfName name, RfSpan span,
                        GPtrArray *children) {
  RfSymbol *symbol = symbol_of(reader, name, children->len);
  if (children->len == 0)
    g_ptr_array_add(children, rf_loader_proc(reader->at.loader, RF_PROC_IDLE, span, NULL));
  RfProc *node = rf_loader_proc(reader->at.loader, kind, span, children);
  node->symbol = symbol;
  node->name = (RfName){symbol->name.text, name.span};
  return node;
}

/* word [ "(" [ CHILD { "," CHILD } ] ")" ], as a prefix. */
static RfProc *read_node(Reader *reader, RfProcKind kind, RfProc *(*read_child)(Reader *)) {
  g_autoptr(GPtrArray) children = g_ptr_array_new();
  RfName name;
  if (!read_word(reader, &name))
    return NULL;
  const gboolean bracketed = rf_cursor_accept(&reader->at, "(");
  for (gboolean more = bracketed && !rf_cursor_sees(&reader->at, ")"); more;
       more = rf_cursor_accept(&reader->at, ",")) {
    g_ptr_array_add(children, read_child(reader));
    if (children->pdata[children->len - 1] == NULL)
      return NULL;
  }
  const RfSpan span = bracketed ? rf_span_join(name.span, reader->at.token.span) : name.span;
  if (bracketed && !rf_cursor_expect(&reader->at, ")"))
    return NULL;
  return node_new(reader, kind, name, span, children);
}

static RfProc *read_tree(Reader *reader) {
  if (!rf_cursor_enter(&reader->at))
    return NULL;
  RfProc *tree = read_node(reader, RF_PROC_OUTPUT, read_tree);
  reader->at.depth--;
  return tree;
}

static gboolean sees_section(const Reader *reader) {
  static const char *const keywords[] = {"Ops",      "Const",     "Vars",          "TRS",
                                         "Set",      "Regexp",    "SRegexp",       "Automaton",
                                         "Patterns", "Equations", "Approximation", NULL};
  const char *next = rf_cursor_ahead(reader->at).token.text;
  return rf_cursor_sees(&reader->at, "") ||
         (g_strv_contains(keywords, reader->at.token.text) && !g_str_equal(next, "->") &&
          !g_str_equal(next, "(") && !g_str_equal(next, ":"));
}

/* A bare name that is listed as a state, and not as an operator, is that state; but see
 * are_leaves(). */
static gboolean read_rule(Reader *reader) {
  const RfName first = reader->at.token;
  const gboolean is_state = g_str_equal(rf_cursor_ahead(reader->at).token.text, "->") &&
                            g_hash_table_contains(reader->listed[1], first.text) &&
                            !g_hash_table_contains(reader->listed[0], first.text);
  RfDefinition *from = is_state ? state_of(reader, rf_cursor_advance(&reader->at)) : NULL;
  RfProc *rule = is_state ? NULL : read_node(reader, RF_PROC_INPUT, read_state);
  RfName target;
  if ((rule == NULL && !is_state) || !rf_cursor_expect(&reader->at, "->") ||
      !read_word(reader, &target))
    return FALSE;
  if (!is_state && rule->symbol->arity_in_trees == 0) {
    reader->n_leaves++;
    reader->has_listed_leaf |= g_hash_table_contains(reader->listed[0], first.text);
  }
  if (is_state)
    g_array_append_vals(reader->inclusions, &(Inclusion){from, state_of(reader, target), first}, 1);
  else
    g_ptr_array_add(g_hash_table_lookup(reader->rules, state_of(reader, target)), rule);
  return TRUE;
}

/* Up to the next section, or the word @until. @names may be NULL. */
static void read_names(Reader *reader, GHashTable *names, const char *until) {
  for (; !sees_section(reader) && !rf_cursor_sees(&reader->at, until) &&
         !rf_cursor_sees(&reader->at, "Transitions");
       rf_cursor_advance(&reader->at))
    if (names != NULL)
      g_hash_table_add(names, (gpointer)reader->at.token.text);
}

/* Each state gets the rules of all that lead to it by inclusions, which may form cycles. */
static void give_rules(const Reader *reader, RfDefinition *state, GHashTable *included,
                       gsize *count) {
  g_autoptr(GPtrArray) found = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) rules = g_ptr_array_new();
  g_ptr_array_add(found, state);
  g_hash_table_add(seen, state);
  for (guint i = 0; i < found->len && *count <= RF_LIMIT_TIMBUK_RULES; i++) {
    const GPtrArray *more = g_hash_table_lookup(included, found->pdata[i]);
    GPtrArray *own = g_hash_table_lookup(reader->rules, found->pdata[i]);
    g_ptr_array_extend(rules, own, NULL, NULL);
    *count += own->len + (more != NULL ? more->len : 0);
    for (guint k = 0; more != NULL && k < more->len; k++)
      if (g_hash_table_add(seen, more->pdata[k]))
        g_ptr_array_add(found, more->pdata[k]);
  }
  state->body = rf_loader_sum(reader->at.loader, state->name.span, rules);
}

/* libvata has no rules from state to state, needs nothing under Ops, and lets a state share the
 * name of a leaf. So where Ops is of no help, all such rules are leaves if one would otherwise be
 * of no use. */
static gboolean are_leaves(const Reader *reader) {
  const GArray *inclusions = reader->inclusions;
  g_autoptr(GHashTable) targets = g_hash_table_new(NULL, NULL);
  gboolean useless = reader->n_leaves == 0;
  for (guint i = 0; i < inclusions->len; i++)
    g_hash_table_add(targets, g_array_index(inclusions, Inclusion, i).to);
  for (guint i = 0; i < inclusions->len; i++) {
    const Inclusion inclusion = g_array_index(inclusions, Inclusion, i);
    const GPtrArray *rules = g_hash_table_lookup(reader->rules, inclusion.from);
    useless |= inclusion.from == inclusion.to ||
               (rules->len == 0 && !g_hash_table_contains(targets, inclusion.from));
  }
  return useless && !reader->has_listed_leaf;
}

static void settle_bare_rules(Reader *reader) {
  GArray *inclusions = reader->inclusions;
  const gboolean as_leaves = are_leaves(reader);
  for (guint i = 0; i < inclusions->len && as_leaves; i++) {
    const Inclusion rule = g_array_index(inclusions, Inclusion, i);
    g_autoptr(GPtrArray) children = g_ptr_array_new();
    g_ptr_array_add(g_hash_table_lookup(reader->rules, rule.to),
                    node_new(reader, RF_PROC_INPUT, rule.name, rule.name.span, children));
  }
  if (as_leaves) {
    g_array_set_size(inclusions, 0);
  } else if (inclusions->len > 0 && !reader->has_listed_leaf) {
    const RfName name = g_array_index(inclusions, Inclusion, 0).name;
    rf_loader_note(reader->at.loader, name.span,
                   _("“%s” is read as a state here; for a leaf, write %s() or list it under Ops"),
                   name.text, name.text);
  }
  reader->n_leaves = 0;
  reader->has_listed_leaf = FALSE;
}

static void close_states(const Reader *reader, guint first) {
  const GPtrArray *states = reader->at.loader->model->definitions;
  g_autoptr(GHashTable) included =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  gsize count = 0;
  for (guint i = 0; i < reader->inclusions->len; i++) {
    const Inclusion inclusion = g_array_index(reader->inclusions, Inclusion, i);
    if (!g_hash_table_contains(included, inclusion.to))
      g_hash_table_insert(included, inclusion.to, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(included, inclusion.to), inclusion.from);
  }
  for (guint i = first; i < states->len; i++)
    give_rules(reader, states->pdata[i], included, &count);
  g_array_set_size(reader->inclusions, 0);
  if (count > RF_LIMIT_TIMBUK_RULES)
    rf_loader_add_error(
        reader->at.loader,
        rf_error_new(
            RF_ERROR_LIMIT, reader->at.token.span,
            _("with its rules from state to state, this automaton passes the limit of %d rules"),
            RF_LIMIT_TIMBUK_RULES));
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

/* The first one's states keep their names. Those of any other follow its own, which stands for its
 * final states. */
static gboolean read_automaton(Reader *reader) {
  RfLoader *loader = reader->at.loader;
  const guint first = loader->model->definitions->len;
  g_autoptr(GPtrArray) finals = g_ptr_array_new();
  const gboolean named = rf_cursor_accept(&reader->at, "Automaton") &&
                         !rf_cursor_sees(&reader->at, "States") &&
                         !rf_cursor_sees(&reader->at, "Final");
  const char *name = named ? rf_cursor_advance(&reader->at).text : "Automaton";
  reader->scope = loader->model->preferred != NULL ? name : NULL;
  g_hash_table_remove_all(reader->listed[1]);
  read_names(reader, reader->listed[1], "Final");
  const RfSpan place = reader->at.token.span;
  if (!rf_cursor_expect(&reader->at, "Final") || !rf_cursor_expect(&reader->at, "States"))
    return FALSE;
  for (; reader->at.kind == WORD && !rf_cursor_sees(&reader->at, "Transitions") &&
         !sees_section(reader);
       rf_cursor_accept(&reader->at, ","))
    g_ptr_array_add(finals, read_state(reader));
  if (!rf_cursor_expect(&reader->at, "Transitions"))
    return FALSE;
  while (!sees_section(reader))
    if (!read_rule(reader))
      return FALSE;
  settle_bare_rules(reader);
  close_states(reader, first);
  const RfDefinition *roots =
      define_own(loader, reader->scope != NULL ? rf_import_name(loader, name, TRUE) : "Final",
                 rf_loader_sum(loader, place, finals));
  if (reader->scope != NULL)
    rf_loader_note(loader, place,
                   _("the first automaton is the one shown; this one is the process “%s”"),
                   roots->name.text);
  else
    loader->model->preferred = roots;
  return TRUE;
}

static gboolean read_sections(Reader *reader) {
  RfName language = {0}; /* a section that gives one without an automaton */
  while (!rf_cursor_sees(&reader->at, "")) {
    if (rf_cursor_sees(&reader->at, "Automaton") || !sees_section(reader)) {
      if (!read_automaton(reader))
        return FALSE;
      continue;
    }
    const RfName keyword = rf_cursor_advance(&reader->at);
    const gboolean lists_operators = g_str_equal(keyword.text, "Ops");
    if (g_strv_contains((const char *const[]){"Set", "Regexp", "SRegexp", NULL}, keyword.text))
      language = keyword;
    read_names(reader, lists_operators ? reader->listed[0] : NULL, lists_operators ? "States" : "");
  }
  if (reader->at.loader->model->preferred != NULL || language.text == NULL)
    return reader->at.loader->model->preferred != NULL ||
           rf_cursor_expect(&reader->at, "Automaton");
  rf_error_hint(
      rf_loader_report(reader->at.loader, language.span,
                       _("this file has a “%s” and no automaton, and Ramify reads only automata"),
                       language.text),
      _("write its trees as the rules of an “Automaton”"));
  return FALSE;
}

static RfProc *read_constant(Reader *reader) {
  RfName name = rf_cursor_advance(&reader->at);
  name.text = g_str_equal(name.text, "-") ? reader->at.loader->model->preferred->name.text
                                          : rf_import_name(reader->at.loader, name.text, TRUE);
  return rf_loader_call(reader->at.loader, name);
}

/* state [ "|" tree ], where the state "-" is any final one */
static void read_asked(Reader *reader, const RfSource *source) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  const RfSpan whole = {source, 0, source->length};
  reader->at = rf_cursor_new(reader->at.loader, source, scan,
                             _("a tree reads f(a, b), and a pair reads state | tree"));
  g_ptr_array_add(parts, reader->at.kind == WORD ? read_constant(reader)
                                                 : rf_cursor_expected(&reader->at, _("a state")));
  if (parts->pdata[0] != NULL && rf_cursor_accept(&reader->at, "|"))
    g_ptr_array_add(parts, read_tree(reader));
  if (parts->pdata[parts->len - 1] != NULL && !rf_cursor_sees(&reader->at, ""))
    rf_cursor_expected(&reader->at, _("the end of the process"));
  if (parts->pdata[parts->len - 1] != NULL)
    g_ptr_array_add(reader->at.loader->model->asked,
                    parts->len == 1
                        ? parts->pdata[0]
                        : rf_loader_proc(reader->at.loader, RF_PROC_JOINED, whole, parts));
}

void rf_read_timbuk(RfLoader *loader, const RfSource *source, const GPtrArray *asked) {
  g_autoptr(GHashTable) symbols = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) rules =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GHashTable) operators = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) states = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) inclusions = g_array_new(FALSE, FALSE, sizeof(Inclusion));
  const char *hint = _("Timbuk's parts are Ops, Automaton, States, Final States and Transitions; "
                       "a rule reads f(q1, q2) -> q");
  Reader reader = {
      rf_cursor_new(loader, source, scan, hint), symbols, rules, {operators, states}, inclusions};
  for (guint i = 0; i < loader->model->symbols->len; i++) {
    RfSymbol *earlier = loader->model->symbols->pdata[i];
    if (earlier->in_trees != NULL)
      g_hash_table_insert(
          symbols, g_strdup_printf("%s/%u", earlier->in_trees, earlier->arity_in_trees), earlier);
  }
  loader->model->has_trees = TRUE;
  if (!read_sections(&reader))
    return;
  for (guint i = 0; i < asked->len; i++)
    read_asked(&reader, asked->pdata[i]);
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
  RfProc *pair[] = {rf_loader_call(loader, final->name), tree};
  pair[0]->definition = final;
  loader->model->preferred = define_own(
      loader, "Smallest",
      rf_loader_proc(loader, RF_PROC_JOINED, final->name.span, &(GPtrArray){(gpointer *)pair, 2}));
}

RfEvidence rf_recognise_timbuk(const RfSource *source) {
  const char *start = skip_blanks(source->text);
  return g_regex_match_simple("\\A(Ops|Automaton)([\\s\\x{a0}]++[^=(\\[]|\\s*+\\z)", start, 0, 0)
             ? RF_EVIDENCE_CERTAIN
             : RF_EVIDENCE_AGAINST;
}
