/* What stands between the brackets of a modality: actions, and regular expressions of them. */
#include "core/base/error.h"
#include "core/base/quoting.h"
#include "core/logic/formula-parser.h"

static void note_literals(RfModel *model, const RfValue *value) {
  if (value->kind == RF_VALUE_INTEGER || value->kind == RF_VALUE_ATOM)
    g_hash_table_add(model->literals, (gpointer)value);
  for (guint i = 0; i < value->n_items; i++)
    note_literals(model, value->items[i]);
}

/* An integer, a name, or anything in brackets. */
static const RfValue *parse_value(RfFormulaParser *parser) {
  const guint start = parser->token->start;
  gint open = 0;
  rf_fp_accept(parser, "-");
  do {
    if (parser->token->kind == RF_TOKEN_END)
      return rf_fp_expected(parser, _("a value"));
    open +=
        (strchr("([", *parser->token->text) != NULL) - (strchr(")]", *parser->token->text) != NULL);
    parser->token++;
  } while (open > 0);
  g_autofree char *text = g_strndup(parser->source->text + start, parser->token[-1].end - start);
  return rf_model_read_value(parser->model, text, &parser->error);
}

/* Other dialects allow names such as “in” and “a-1”, which are no single word here. Makes one token
 * of the longest symbol that the text goes on with. */
static void join_symbol(RfFormulaParser *parser) {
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
static const char *parse_symbol(RfFormulaParser *parser) {
  const gboolean is_native = parser->model->dialect->is_native;
  if (!is_native)
    join_symbol(parser);
  const RfToken *token = parser->token;
  if (token->kind != RF_TOKEN_WORD && token->kind != RF_TOKEN_STRING &&
      (is_native || token->kind != RF_TOKEN_NAME))
    return rf_fp_expected(parser, _("a symbol"));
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
static gboolean parse_action(RfFormulaParser *parser, GArray *actions, gboolean in_barb) {
  RfAction action = {.output = rf_fp_accept(parser, "'") || parser->token->bare != NULL};
  const char *name = parse_symbol(parser);
  if (name == NULL)
    return FALSE;
  action.symbol = g_hash_table_lookup(parser->model->symbol_by_name, name);
  if (action.symbol == NULL && parser->unknown != NULL &&
      !g_ptr_array_find(parser->unknown, name, NULL))
    g_ptr_array_add(parser->unknown, (gpointer)name);
  const gboolean marked =
      !in_barb && !action.output &&
      ((action.output = rf_fp_accept(parser, "!")) || rf_fp_accept(parser, "?"));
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

RfPattern rf_fp_parse_actions(RfFormulaParser *parser, const char *between) {
  g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(RfAction));
  while (parse_action(parser, actions, *between == ',') && rf_fp_accept(parser, between))
    continue;
  return (RfPattern){actions->len, rf_store_copy(parser->model->store, actions->data,
                                                 actions->len * sizeof(RfAction))};
}

/* "-" | "tau" | action { "|" action }; nothing at all is "tau" too */
static RfPattern parse_pattern(RfFormulaParser *parser, const char *closing) {
  if (g_str_equal(rf_fp_token_text(parser), "->")) {
    parser->half_taken = TRUE;
    return (RfPattern){RF_NONE};
  }
  if (rf_fp_accept(parser, "-"))
    return (RfPattern){RF_NONE};
  return rf_fp_accept(parser, "tau") || g_str_equal(parser->token->text, closing)
             ? (RfPattern){0}
             : rf_fp_parse_actions(parser, "|");
}

static const RfRegex *regex_new(RfFormulaParser *parser, RfRegex regex) {
  return rf_fp_enter(parser) ? rf_store_copy(parser->model->store, &regex, sizeof regex) : NULL;
}

const char *rf_fp_closing(RfFormula modality) {
  return modality.kind == RF_FORMULA_DIAMOND ? ">" : "]";
}

/* In CCS, an action may be called "not". */
static gboolean accept_complement(RfFormulaParser *parser) {
  return g_str_equal(parser->token->text, "not") &&
         strchr(">],|.+*)!?", *parser->token[1].text) == NULL && rf_fp_accept(parser, "not");
}

/* patterns | "not" patterns | "not" "(" patterns ")", where patterns = pattern { "," pattern } */
static const RfRegex *parse_labels(RfFormulaParser *parser, RfFormula modality) {
  g_autoptr(GArray) patterns = g_array_new(FALSE, FALSE, sizeof(RfPattern));
  modality.complemented = accept_complement(parser);
  const gboolean bracketed = modality.complemented && rf_fp_accept(parser, "(");
  do {
    const RfPattern pattern = parse_pattern(parser, rf_fp_closing(modality));
    g_array_append_val(patterns, pattern);
  } while (rf_fp_accept(parser, ","));
  if (bracketed)
    rf_fp_expect(parser, ")");
  modality.n_patterns = patterns->len;
  modality.patterns =
      rf_store_copy(parser->model->store, patterns->data, patterns->len * sizeof(RfPattern));
  return regex_new(parser, (RfRegex){0, modality});
}

/* ( labels | "(" regex ")" ) { "*" } */
static const RfRegex *parse_repeated(RfFormulaParser *parser, RfFormula modality) {
  const RfRegex *regex = NULL;
  if (!rf_fp_accept(parser, "(")) {
    regex = parse_labels(parser, modality);
  } else if (rf_fp_enter(parser)) {
    regex = rf_fp_parse_regex(parser, modality, '+');
    rf_fp_expect(parser, ")");
  }
  while (rf_fp_accept(parser, "*"))
    regex = regex_new(parser, (RfRegex){'*', modality, regex});
  return regex;
}

/* regex = sequence { "+" sequence }; sequence = repeated { "." repeated } */
const RfRegex *rf_fp_parse_regex(RfFormulaParser *parser, RfFormula modality, char sign) {
  const RfRegex *regex = NULL;
  do {
    const RfRegex *next =
        sign == '+' ? rf_fp_parse_regex(parser, modality, '.') : parse_repeated(parser, modality);
    regex = regex == NULL ? next : regex_new(parser, (RfRegex){sign, modality, regex, next});
  } while (rf_fp_accept(parser, sign == '+' ? "+" : "."));
  return regex;
}

/* A formula that is used twice is evaluated twice. */
static void count_again(RfFormulaParser *parser, const RfFormula *formula) {
  if (formula == NULL || rf_fp_make(parser, (RfFormula){RF_FORMULA_TRUE}) == NULL)
    return;
  count_again(parser, formula->left);
  count_again(parser, formula->right);
}

/* <R.S>F is <R><S>F, <R+S>F is <R>F or <S>F, and <R*>F is min Z. F or <R>Z. Boxes are the duals. */
const RfFormula *rf_fp_apply(RfFormulaParser *parser, const RfRegex *regex, const RfFormula *body) {
  if (parser->error != NULL)
    return NULL;
  RfFormula modality = regex->leaf;
  const gboolean is_box = modality.kind == RF_FORMULA_BOX;
  const RfFormulaKind either = is_box ? RF_FORMULA_AND : RF_FORMULA_OR;
  if (regex->sign == '.')
    return rf_fp_apply(parser, regex->left, rf_fp_apply(parser, regex->right, body));
  if (regex->sign == '+') {
    count_again(parser, body);
    const RfFormula *left = rf_fp_apply(parser, regex->left, body);
    return rf_fp_make(parser, (RfFormula){either, .left = left,
                                          .right = rf_fp_apply(parser, regex->right, body)});
  }
  if (regex->sign == 0) {
    modality.left = body;
    return rf_fp_make(parser, modality);
  }
  /* No name that can be typed starts with a star. */
  g_autofree char *fresh = g_strdup_printf("*%u", parser->n_parts);
  const char *name = rf_store_string(parser->model->store, fresh);
  const RfFormula *again = rf_fp_apply(
      parser, regex->left, rf_fp_make(parser, (RfFormula){RF_FORMULA_VARIABLE, .name = name}));
  const RfFormula *unfolded = rf_fp_make(parser, (RfFormula){either, .left = body, .right = again});
  return rf_fp_make(parser, (RfFormula){is_box ? RF_FORMULA_MAX : RF_FORMULA_MIN, .left = unfolded,
                                        .name = name});
}
