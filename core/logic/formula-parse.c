/* The grammar of formulas. */
#include "core/base/error.h"
#include "core/base/quoting.h"
#include "core/logic/formula.h"
#include "core/semantics/range.h"
#include "core/syntax/lexer.h"

typedef struct {
  const char *name;
  gboolean negated;                    /* where it is bound */
  const struct Definition *definition; /* or NULL */
} Binder;

/* X max= F; Each use reads F anew, as "max X. F". */
typedef struct Definition {
  RfFormulaKind kind;
  RfToken *body;
} Definition;

/* A regular expression, with the modality's `kind` and `weak` in its leaves. */
typedef struct Regex Regex;
struct Regex {
  char sign; /* '.', '+' or '*'; 0 for a leaf */
  RfFormula leaf;
  const Regex *left;
  const Regex *right;
};

typedef struct {
  RfModel *model;
  const RfSource *source;
  RfToken *token;
  GArray *binders;
  GPtrArray *unknown;
  GArray *inputs; /* RfAction: those with a value */
  gboolean negated;
  guint depth;
  guint n_parts;
  GError *error;
  GHashTable *definitions; /* name -> Definition */
  gboolean half_taken;     /* the token is "->", whose "-" has been read */
} Parser;

static const RfFormula *parse_or(Parser *parser);

static RfSpan here(const Parser *parser) {
  return (RfSpan){parser->source, parser->token->start, parser->token->end};
}

static const char *token_text(const Parser *parser) {
  return parser->token->text + (parser->half_taken ? 1 : 0);
}

static gboolean accept(Parser *parser, const char *text) {
  if (parser->error != NULL || !g_str_equal(token_text(parser), text))
    return FALSE;
  parser->token++;
  parser->half_taken = FALSE;
  return TRUE;
}

static gpointer expected(Parser *parser, const char *wanted) {
  if (parser->error == NULL)
    parser->error = rf_error_hint(
        rf_error_expected(here(parser), wanted, parser->token->text),
        _("formulas look like <<f!1>> true, [tau] not stuck, {f, 'g} or max X. <tau> X"));
  return NULL;
}

static gboolean expect(Parser *parser, const char *text) {
  g_autofree char *quoted = rf_quote(text);
  return accept(parser, text) || expected(parser, quoted) != NULL;
}

static const RfFormula *make(Parser *parser, RfFormula formula) {
  if (parser->error == NULL && ++parser->n_parts > 4 * RF_LIMIT_FORMULA_PARTS)
    parser->error = rf_error_new(RF_ERROR_LIMIT, here(parser),
                                 _("the formula has more than the limit of %d parts"),
                                 4 * RF_LIMIT_FORMULA_PARTS);
  return parser->error == NULL ? rf_formula_new(parser->model->store, formula) : NULL;
}

static void note_literals(RfModel *model, const RfValue *value) {
  if (value->kind == RF_VALUE_INTEGER || value->kind == RF_VALUE_ATOM)
    g_hash_table_add(model->literals, (gpointer)value);
  for (guint i = 0; i < value->n_items; i++)
    note_literals(model, value->items[i]);
}

/* An integer, a name, or anything in brackets. */
static const RfValue *parse_value(Parser *parser) {
  const guint start = parser->token->start;
  gint open = 0;
  accept(parser, "-");
  do {
    if (parser->token->kind == RF_TOKEN_END)
      return expected(parser, _("a value"));
    open +=
        (strchr("([", *parser->token->text) != NULL) - (strchr(")]", *parser->token->text) != NULL);
    parser->token++;
  } while (open > 0);
  g_autofree char *text = g_strndup(parser->source->text + start, parser->token[-1].end - start);
  return rf_model_read_value(parser->model, text, &parser->error);
}

/* Other dialects allow names such as “in” and “a-1”, which are no single word here. Makes one token
 * of the longest symbol that the text goes on with. */
static void join_symbol(Parser *parser) {
  const char *text = parser->source->text + parser->token->start;
  const char *longest = "";
  for (guint i = 0; i < parser->model->symbols->len; i++) {
    const char *name = ((const RfSymbol *)parser->model->symbols->pdata[i])->name.text;
    if (strlen(name) > strlen(longest) && g_str_has_prefix(text, name) &&
        strlen(name) >= parser->token->end - parser->token->start)
      longest = name;
  }
  const guint end = parser->token->start + (guint)strlen(longest);
  RfToken *last = parser->token;
  while (last->end < end)
    last++;
  if (*longest == '\0' || last->end != end)
    return;
  *last = (RfToken){RF_TOKEN_WORD, parser->token->start, end, longest};
  parser->token = last;
}

/* Any name may stand in quotes. That of a label in an .aut file has them already. */
static const char *parse_symbol(Parser *parser) {
  const gboolean is_native = parser->model->dialect->is_native;
  if (!is_native)
    join_symbol(parser);
  const RfToken *token = parser->token;
  if (token->kind != RF_TOKEN_WORD && token->kind != RF_TOKEN_STRING &&
      (is_native || token->kind != RF_TOKEN_NAME))
    return expected(parser, _("a symbol"));
  parser->token++;
  g_autofree char *plain =
      token->kind == RF_TOKEN_STRING
          ? rf_string_unescape(parser->source->text + token->start, token->end - token->start)
          : g_strdup(token->bare != NULL ? token->bare : token->text);
  g_autofree char *quoted = rf_string_escape(plain);
  const gboolean is_label = !g_hash_table_contains(parser->model->symbol_by_name, plain) &&
                            g_hash_table_contains(parser->model->symbol_by_name, quoted);
  return rf_store_string(parser->model->store, is_label ? quoted : plain);
}

/* [ "'" ] sym [ "(" value ")" ] | sym ( "!" | "?" ) [ value ] */
static gboolean parse_action(Parser *parser, GArray *actions, gboolean in_barb) {
  RfAction action = {.output = accept(parser, "'") || parser->token->bare != NULL};
  const char *name = parse_symbol(parser);
  if (name == NULL)
    return FALSE;
  action.symbol = g_hash_table_lookup(parser->model->symbol_by_name, name);
  if (action.symbol == NULL && parser->unknown != NULL &&
      !g_ptr_array_find(parser->unknown, name, NULL))
    g_ptr_array_add(parser->unknown, (gpointer)name);
  const gboolean marked =
      !in_barb && !action.output && ((action.output = accept(parser, "!")) || accept(parser, "?"));
  if (!in_barb && (g_str_equal(parser->token->text, "(") ||
                   (marked && strchr(">],|.+*)", *parser->token->text) == NULL)))
    action.value = parse_value(parser);
  if (action.value != NULL && !action.output && action.symbol != NULL) {
    note_literals(parser->model, action.value);
    g_array_append_val(parser->inputs, action);
  }
  g_array_append_val(actions, action);
  return parser->error == NULL;
}

static RfPattern parse_actions(Parser *parser, const char *between) {
  g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(RfAction));
  while (parse_action(parser, actions, *between == ',') && accept(parser, between))
    continue;
  return (RfPattern){actions->len, rf_store_copy(parser->model->store, actions->data,
                                                 actions->len * sizeof(RfAction))};
}

/* "-" | "tau" | action { "|" action }; nothing at all is "tau" too */
static RfPattern parse_pattern(Parser *parser, const char *closing) {
  if (g_str_equal(token_text(parser), "->")) {
    parser->half_taken = TRUE;
    return (RfPattern){RF_NONE};
  }
  if (accept(parser, "-"))
    return (RfPattern){RF_NONE};
  return accept(parser, "tau") || g_str_equal(parser->token->text, closing)
             ? (RfPattern){0}
             : parse_actions(parser, "|");
}

static const RfFormula *parse_unary(Parser *parser);

static gboolean enter(Parser *parser) {
  if (++parser->depth > 4 * RF_LIMIT_FORMULA_DEPTH && parser->error == NULL)
    parser->error = rf_error_too_deep(RF_ERROR_LIMIT, here(parser), 4 * RF_LIMIT_FORMULA_DEPTH);
  return parser->error == NULL;
}

static const Regex *regex_new(Parser *parser, Regex regex) {
  return enter(parser) ? rf_store_copy(parser->model->store, &regex, sizeof regex) : NULL;
}

static const char *closing_of(RfFormula modality) {
  return modality.kind == RF_FORMULA_DIAMOND ? ">" : "]";
}

/* In CCS, an action may be called "not". */
static gboolean accept_complement(Parser *parser) {
  return g_str_equal(parser->token->text, "not") &&
         strchr(">],|.+*)!?", *parser->token[1].text) == NULL && accept(parser, "not");
}

/* patterns | "not" patterns | "not" "(" patterns ")", where patterns = pattern { "," pattern } */
static const Regex *parse_labels(Parser *parser, RfFormula modality) {
  g_autoptr(GArray) patterns = g_array_new(FALSE, FALSE, sizeof(RfPattern));
  modality.complemented = accept_complement(parser);
  const gboolean bracketed = modality.complemented && accept(parser, "(");
  do {
    const RfPattern pattern = parse_pattern(parser, closing_of(modality));
    g_array_append_val(patterns, pattern);
  } while (accept(parser, ","));
  if (bracketed)
    expect(parser, ")");
  modality.n_patterns = patterns->len;
  modality.patterns =
      rf_store_copy(parser->model->store, patterns->data, patterns->len * sizeof(RfPattern));
  return regex_new(parser, (Regex){0, modality});
}

static const Regex *parse_regex(Parser *parser, RfFormula modality, char sign);

/* ( labels | "(" regex ")" ) { "*" } */
static const Regex *parse_repeated(Parser *parser, RfFormula modality) {
  const Regex *regex = NULL;
  if (!accept(parser, "(")) {
    regex = parse_labels(parser, modality);
  } else if (enter(parser)) {
    regex = parse_regex(parser, modality, '+');
    expect(parser, ")");
  }
  while (accept(parser, "*"))
    regex = regex_new(parser, (Regex){'*', modality, regex});
  return regex;
}

/* regex = sequence { "+" sequence }; sequence = repeated { "." repeated } */
static const Regex *parse_regex(Parser *parser, RfFormula modality, char sign) {
  const Regex *regex = NULL;
  do {
    const Regex *next =
        sign == '+' ? parse_regex(parser, modality, '.') : parse_repeated(parser, modality);
    regex = regex == NULL ? next : regex_new(parser, (Regex){sign, modality, regex, next});
  } while (accept(parser, sign == '+' ? "+" : "."));
  return regex;
}

/* A formula that is used twice is evaluated twice. */
static void count_again(Parser *parser, const RfFormula *formula) {
  if (formula == NULL || make(parser, (RfFormula){RF_FORMULA_TRUE}) == NULL)
    return;
  count_again(parser, formula->left);
  count_again(parser, formula->right);
}

/* <R.S>F is <R><S>F, <R+S>F is <R>F or <S>F, and <R*>F is min Z. F or <R>Z. Boxes are the duals. */
static const RfFormula *apply(Parser *parser, const Regex *regex, const RfFormula *body) {
  if (parser->error != NULL)
    return NULL;
  RfFormula modality = regex->leaf;
  const gboolean is_box = modality.kind == RF_FORMULA_BOX;
  const RfFormulaKind either = is_box ? RF_FORMULA_AND : RF_FORMULA_OR;
  if (regex->sign == '.')
    return apply(parser, regex->left, apply(parser, regex->right, body));
  if (regex->sign == '+') {
    count_again(parser, body);
    const RfFormula *left = apply(parser, regex->left, body);
    return make(parser,
                (RfFormula){either, .left = left, .right = apply(parser, regex->right, body)});
  }
  if (regex->sign == 0) {
    modality.left = body;
    return make(parser, modality);
  }
  /* No name that can be typed starts with a star. */
  g_autofree char *fresh = g_strdup_printf("*%u", parser->n_parts);
  const char *name = rf_store_string(parser->model->store, fresh);
  const RfFormula *again =
      apply(parser, regex->left, make(parser, (RfFormula){RF_FORMULA_VARIABLE, .name = name}));
  const RfFormula *unfolded = make(parser, (RfFormula){either, .left = body, .right = again});
  return make(parser, (RfFormula){is_box ? RF_FORMULA_MAX : RF_FORMULA_MIN, .left = unfolded,
                                  .name = name});
}

/* After "<" or "[": [ again ] regex closing [ again ] unary */
static const RfFormula *parse_modality(Parser *parser, RfFormulaKind kind) {
  const guint depth = parser->depth;
  const RfFormula modality = {kind, accept(parser, kind == RF_FORMULA_DIAMOND ? "<" : "[")};
  /* A plain modality is one level, which has been counted. */
  parser->depth--;
  const Regex *regex = parse_regex(parser, modality, '+');
  const gboolean closed = expect(parser, closing_of(modality)) &&
                          (!modality.weak || expect(parser, closing_of(modality)));
  const RfFormula *formula = closed ? apply(parser, regex, parse_unary(parser)) : NULL;
  parser->depth = depth;
  return formula;
}

/* After "min" or "max": Name "." formula */
static const RfFormula *parse_fixed_point(Parser *parser, RfFormulaKind kind) {
  const Binder binder = {parser->token->text, parser->negated};
  if (parser->token->kind != RF_TOKEN_NAME)
    return expected(parser, _("a name that starts with a capital"));
  parser->token++;
  g_array_append_val(parser->binders, binder);
  const RfFormula *body = expect(parser, ".") ? parse_or(parser) : NULL;
  g_array_set_size(parser->binders, parser->binders->len - 1);
  return make(parser, (RfFormula){kind, .left = body, .name = binder.name});
}

static const RfFormula *parse_defined(Parser *parser, const char *name,
                                      const Definition *definition) {
  RfToken *after = parser->token + 1;
  const Binder binder = {name, parser->negated, definition};
  parser->token = definition->body;
  g_array_append_val(parser->binders, binder);
  const RfFormula *body = parse_or(parser);
  g_array_set_size(parser->binders, parser->binders->len - 1);
  if (parser->token->kind != RF_TOKEN_END)
    expect(parser, ";");
  parser->token = after;
  return make(parser, (RfFormula){definition->kind, .left = body, .name = name});
}

/* Nested binders say which of a least and a greatest fixed point comes first; equations do not. */
static gboolean is_in_mixed_cycle(const Parser *parser, guint binder) {
  const Definition *own = g_array_index(parser->binders, Binder, binder).definition;
  for (guint i = binder + 1; own != NULL && i < parser->binders->len; i++) {
    const Definition *other = g_array_index(parser->binders, Binder, i).definition;
    if (other != NULL && other->kind != own->kind)
      return TRUE;
  }
  return FALSE;
}

static const RfFormula *parse_variable(Parser *parser) {
  const char *name = parser->token->text;
  const Definition *definition = g_hash_table_lookup(parser->definitions, name);
  guint found = parser->binders->len;
  while (found > 0 && g_array_index(parser->binders, Binder, found - 1).name != name)
    found--;
  if (found == 0 && definition != NULL)
    return parse_defined(parser, name, definition);
  if (found == 0 && (accept(parser, "T") || accept(parser, "F")))
    return make(parser, (RfFormula){*name == 'T' ? RF_FORMULA_TRUE : RF_FORMULA_FALSE});
  if (found == 0)
    parser->error =
        rf_error_hint(rf_error_new(RF_ERROR_INPUT, here(parser), _("“%s” is not defined"), name),
                      _("bind it by “min %s.” or “max %s.”"), name, name);
  else if (is_in_mixed_cycle(parser, found - 1))
    parser->error = rf_error_new(
        RF_ERROR_INPUT, here(parser),
        _("“%s” is in a cycle of both “min=” and “max=”, which has no one meaning"), name);
  else if (g_array_index(parser->binders, Binder, found - 1).negated != parser->negated)
    parser->error = rf_error_new(
        RF_ERROR_INPUT, here(parser),
        _("“%s” stands under an odd number of negations, so its fixed point need not exist"), name);
  parser->token++;
  return make(parser, (RfFormula){RF_FORMULA_VARIABLE, .name = name});
}

static const RfFormula *parse_atom(Parser *parser) {
  static const char *const words[][2] = {[RF_FORMULA_TRUE] = {"true", "tt"},
                                         [RF_FORMULA_FALSE] = {"false", "ff"},
                                         [RF_FORMULA_IDLE] = {"idle", "idle"},
                                         [RF_FORMULA_STUCK] = {"stuck", "stuck"}};
  for (RfFormulaKind kind = 0; kind < G_N_ELEMENTS(words); kind++)
    if (accept(parser, words[kind][0]) || accept(parser, words[kind][1]))
      return make(parser, (RfFormula){kind});
  if (accept(parser, "{")) {
    const RfPattern barb = parse_actions(parser, ",");
    expect(parser, "}");
    return make(parser, (RfFormula){RF_FORMULA_BARB, FALSE, 1,
                                    rf_store_copy(parser->model->store, &barb, sizeof barb)});
  }
  if (accept(parser, "(")) {
    const RfFormula *inner = parse_or(parser);
    return expect(parser, ")") ? inner : NULL;
  }
  return parser->token->kind == RF_TOKEN_NAME && parser->error == NULL
             ? parse_variable(parser)
             : expected(parser, _("a formula"));
}

static const RfFormula *parse_unary(Parser *parser) {
  const RfFormula *formula = NULL;
  enter(parser);
  if (accept(parser, "not")) {
    parser->negated = !parser->negated;
    formula = parse_unary(parser);
    formula = make(parser, (RfFormula){RF_FORMULA_NOT, .left = formula});
    parser->negated = !parser->negated;
  } else if (accept(parser, "<") || accept(parser, "[")) {
    formula = parse_modality(parser,
                             *parser->token[-1].text == '<' ? RF_FORMULA_DIAMOND : RF_FORMULA_BOX);
  } else if (accept(parser, "min") || accept(parser, "mu")) {
    formula = parse_fixed_point(parser, RF_FORMULA_MIN);
  } else if (accept(parser, "max") || accept(parser, "nu")) {
    formula = parse_fixed_point(parser, RF_FORMULA_MAX);
  } else {
    formula = parse_atom(parser);
  }
  parser->depth--;
  return formula;
}

static const RfFormula *parse_joined(Parser *parser, RfFormulaKind kind) {
  const RfFormula *formula =
      kind == RF_FORMULA_OR ? parse_joined(parser, RF_FORMULA_AND) : parse_unary(parser);
  const guint depth = parser->depth;
  for (; accept(parser, kind == RF_FORMULA_OR ? "or" : "and"); parser->depth++) {
    const RfFormula *right =
        kind == RF_FORMULA_OR ? parse_joined(parser, RF_FORMULA_AND) : parse_unary(parser);
    formula = make(parser, (RfFormula){kind, .left = formula, .right = right});
  }
  parser->depth = depth;
  return formula;
}

static const RfFormula *parse_or(Parser *parser) {
  return parse_joined(parser, RF_FORMULA_OR);
}

static gboolean starts_definition(const RfToken *token) {
  return token->kind == RF_TOKEN_NAME &&
         (g_ascii_strcasecmp(token[1].text, "min") == 0 ||
          g_ascii_strcasecmp(token[1].text, "max") == 0) &&
         g_str_equal(token[2].text, "=");
}

/* statement { ";" statement }, each a definition, the formula, or empty. With no formula, the first
 * name that is defined is meant. Returns the token to start from. */
static RfToken *find_definitions(Parser *parser) {
  RfToken *formula = NULL;
  RfToken *first = parser->token;
  while (parser->error == NULL && parser->token->kind != RF_TOKEN_END) {
    RfToken *start = parser->token;
    if (accept(parser, ";"))
      continue;
    if (starts_definition(start)) {
      const Definition definition = {g_ascii_strcasecmp(start[1].text, "min") == 0 ? RF_FORMULA_MIN
                                                                                   : RF_FORMULA_MAX,
                                     start + 3};
      if (!g_hash_table_insert(parser->definitions, (gpointer)start->text,
                               g_memdup2(&definition, sizeof definition)))
        parser->error =
            rf_error_new(RF_ERROR_INPUT, here(parser), _("“%s” is defined twice"), start->text);
    } else if (formula != NULL) {
      expected(parser, _("a definition such as “X max= F;”"));
    } else {
      formula = start;
    }
    while (parser->token->kind != RF_TOKEN_END && !g_str_equal(parser->token->text, ";"))
      parser->token++;
  }
  return formula != NULL ? formula : first;
}

static const RfFormula *parse_statements(Parser *parser) {
  RfToken *start = find_definitions(parser);
  if (parser->error != NULL)
    return NULL;
  parser->token = start;
  if (starts_definition(start))
    return parse_variable(parser);
  const RfFormula *formula = parse_or(parser);
  if (parser->token->kind != RF_TOKEN_END && !accept(parser, ";"))
    expected(parser, _("the end of the formula"));
  return formula;
}

/* An input that exploring would never try would make the formula false for no good reason. */
static GError *check_input(const RfModel *model, const RfAction *input) {
  g_autoptr(GPtrArray) range =
      rf_symbol_has_value(input->symbol) ? rf_range_values(model, input->symbol, NULL) : NULL;
  if (range == NULL || input->symbol->has_ranged_inputs ||
      g_ptr_array_find(range, input->value, NULL))
    return NULL;
  g_autofree char *value = rf_value_describe(input->value);
  g_autofree char *values = rf_range_describe(model, input->symbol);
  return rf_error_new(RF_ERROR_INPUT, RF_NOWHERE, _("%s is outside the range of “%s”, which is %s"),
                      value, input->symbol->name.text, values);
}

/* "can-finish", or "can-offer f, 'g" */
static char *expand_recipe(const char *text) {
  for (const RfRecipe *recipe = RF_RECIPES; recipe->name != NULL; recipe++) {
    const char *rest = g_str_has_prefix(text, recipe->name) ? text + strlen(recipe->name) : NULL;
    if (rest == NULL || (*rest != '\0') != (strstr(recipe->text, "%s") != NULL))
      continue;
    g_autofree char *barb =
        strchr(rest, '{') != NULL ? g_strdup(rest) : g_strconcat("{", rest, "}", NULL);
    GString *expanded = g_string_new(recipe->text);
    g_string_replace(expanded, "%s", barb, 1);
    return g_string_free(expanded, FALSE);
  }
  return g_strdup(text);
}

const RfFormula *rf_formula_parse(RfModel *model, const char *text, GPtrArray *unknown,
                                  GError **error) {
  const RfDialect *dialect = model->dialect;
  g_autofree char *translated =
      dialect->translate_formula != NULL ? dialect->translate_formula(text) : NULL;
  g_autofree char *expanded = expand_recipe(translated != NULL ? translated : text);
  g_autoptr(RfSource) source = rf_source_from_text("<formula>", expanded, error);
  if (source == NULL)
    return NULL;
  /* In other dialects a “#” may be part of a name. */
  g_autofree char *plain =
      g_strdelimit(g_strdup(source->text), !model->dialect->is_native ? "#" : "", '_');
  g_autoptr(GArray) tokens =
      rf_tokenize(&(RfSource){.text = plain, .length = source->length}, model->store);
  g_autoptr(GArray) binders = g_array_new(FALSE, FALSE, sizeof(Binder));
  g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(RfAction));
  g_autoptr(GHashTable) definitions = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  Parser parser = {model,   source, &g_array_index(tokens, RfToken, 0), binders,
                   unknown, inputs, .definitions = definitions};
  const RfFormula *formula = parse_statements(&parser);
  for (guint i = 0; i < inputs->len && parser.error == NULL; i++)
    parser.error = check_input(model, &g_array_index(inputs, RfAction, i));
  return parser.error == NULL ? formula : rf_fail(error, parser.error);
}
