/* The grammar of formulas. */
#include "core/base/error.h"
#include "core/logic/formula.h"
#include "core/semantics/range.h"
#include "core/syntax/lexer.h"

typedef struct {
  const char *name;
  gboolean negated; /* where it is bound */
} Binder;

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
} Parser;

static const RfFormula *parse_or(Parser *parser);

static RfSpan here(const Parser *parser) {
  return (RfSpan){parser->source, parser->token->start, parser->token->end};
}

static gboolean accept(Parser *parser, const char *text) {
  const gboolean seen = parser->error == NULL && g_str_equal(parser->token->text, text);
  parser->token += seen;
  return seen;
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

/* [ "'" ] sym [ "(" value ")" ] | sym ( "!" | "?" ) [ value ] */
static gboolean parse_action(Parser *parser, GArray *actions, gboolean in_barb) {
  RfAction action = {.output = accept(parser, "'") || parser->token->bare != NULL};
  if (!parser->model->dialect->is_native)
    join_symbol(parser);
  const char *name = parser->token->bare != NULL ? parser->token->bare : parser->token->text;
  if (parser->token->kind != RF_TOKEN_WORD)
    return expected(parser, _("a symbol")) != NULL;
  parser->token++;
  action.symbol = g_hash_table_lookup(parser->model->symbol_by_name, name);
  if (action.symbol == NULL && parser->unknown != NULL &&
      !g_ptr_array_find(parser->unknown, name, NULL))
    g_ptr_array_add(parser->unknown, (gpointer)name);
  const gboolean marked =
      !in_barb && !action.output && ((action.output = accept(parser, "!")) || accept(parser, "?"));
  if (!in_barb && (g_str_equal(parser->token->text, "(") ||
                   (marked && strchr(">],|", *parser->token->text) == NULL)))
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
  if (g_str_equal(parser->token->text, "->")) {
    parser->token->text = ">";
    return (RfPattern){RF_NONE};
  }
  if (accept(parser, "-"))
    return (RfPattern){RF_NONE};
  return accept(parser, "tau") || g_str_equal(parser->token->text, closing)
             ? (RfPattern){0}
             : parse_actions(parser, "|");
}

static const RfFormula *parse_unary(Parser *parser);

/* After "<" or "[": [ again ] pattern { "," pattern } closing [ again ] unary */
static const RfFormula *parse_modality(Parser *parser, RfFormulaKind kind) {
  const char *closing = kind == RF_FORMULA_DIAMOND ? ">" : "]";
  const gboolean weak = accept(parser, kind == RF_FORMULA_DIAMOND ? "<" : "[");
  g_autoptr(GArray) patterns = g_array_new(FALSE, FALSE, sizeof(RfPattern));
  do {
    const RfPattern pattern = parse_pattern(parser, closing);
    g_array_append_val(patterns, pattern);
  } while (accept(parser, ","));
  if (!expect(parser, closing) || (weak && !expect(parser, closing)))
    return NULL;
  const RfFormula *body = parse_unary(parser);
  return make(parser, (RfFormula){kind, weak, patterns->len,
                                  rf_store_copy(parser->model->store, patterns->data,
                                                patterns->len * sizeof(RfPattern)),
                                  body});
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

static const RfFormula *parse_variable(Parser *parser) {
  const char *name = parser->token->text;
  guint found = parser->binders->len;
  while (found > 0 && g_array_index(parser->binders, Binder, found - 1).name != name)
    found--;
  if (found == 0)
    parser->error =
        rf_error_hint(rf_error_new(RF_ERROR_INPUT, here(parser), _("“%s” is not defined"), name),
                      _("bind it by “min %s.” or “max %s.”"), name, name);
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
  if (++parser->depth > 4 * RF_LIMIT_FORMULA_DEPTH && parser->error == NULL)
    parser->error = rf_error_too_deep(RF_ERROR_LIMIT, here(parser), 4 * RF_LIMIT_FORMULA_DEPTH);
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

/* An input that exploring would never try would make the formula false for no good reason. */
static GError *check_input(const RfModel *model, const RfAction *input) {
  g_autoptr(GPtrArray) range =
      rf_symbol_has_value(input->symbol) ? rf_range_values(model, input->symbol, NULL) : NULL;
  if (range == NULL || g_ptr_array_find(range, input->value, NULL))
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
  g_autofree char *expanded = expand_recipe(text);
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
  Parser parser = {model, source, &g_array_index(tokens, RfToken, 0), binders, unknown, inputs};
  const RfFormula *formula = parse_or(&parser);
  if (parser.token->kind != RF_TOKEN_END)
    expected(&parser, _("the end of the formula"));
  for (guint i = 0; i < inputs->len && parser.error == NULL; i++)
    parser.error = check_input(model, &g_array_index(inputs, RfAction, i));
  return parser.error == NULL ? formula : rf_fail(error, parser.error);
}
