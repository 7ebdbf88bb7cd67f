/* What stands between the brackets of a modality: sets of labels, and regular expressions of them.
 * Both may stand in round brackets, so a set is parsed as a regular expression that is a leaf. */
#include "core/base/error.h"
#include "core/logic/formula-parser.h"

/* From the loosest. An implication is a union too, whose first operands are complemented. */
static const struct {
  const char *sign;
  RfPatternKind kind;
} SET_OPERATORS[] = {{",", RF_PATTERN_EITHER},
                     {"=>", RF_PATTERN_EITHER},
                     {"||", RF_PATTERN_EITHER},
                     {"&&", RF_PATTERN_BOTH}};

static const RfRegex *regex_new(RfFormulaParser *parser, RfRegex regex) {
  return rf_fp_enter(parser) ? rf_store_copy(parser->model->store, &regex, sizeof regex) : NULL;
}

static const RfRegex *leaf_new(RfFormulaParser *parser, RfFormula modality,
                               const RfPattern *pattern) {
  modality.pattern = pattern;
  return parser->error == NULL
             ? rf_store_copy(parser->model->store, &(RfRegex){0, modality}, sizeof(RfRegex))
             : NULL;
}

/* Of an operand of a set's operator, which has just been read. */
static const RfPattern *pattern_of(RfFormulaParser *parser, const RfRegex *regex) {
  if (regex != NULL && regex->sign != 0 && parser->error == NULL)
    parser->error = rf_error_new(
        RF_ERROR_INPUT, (RfSpan){parser->source, parser->token[-1].start, parser->token[-1].end},
        _("only sets of actions can be negated or joined, and not sequences"));
  return parser->error == NULL && regex != NULL ? regex->leaf.pattern : NULL;
}

static const RfRegex *complement(RfFormulaParser *parser, RfFormula modality, const RfRegex *set) {
  const RfPattern *pattern = pattern_of(parser, set);
  return leaf_new(parser, modality, rf_fp_combine(parser, RF_PATTERN_OTHER, &pattern, 1));
}

/* "!" operand | "(" regex ")" | label */
static const RfRegex *parse_operand(RfFormulaParser *parser, RfFormula modality) {
  if (rf_fp_accept(parser, "!"))
    return rf_fp_enter(parser) ? complement(parser, modality, parse_operand(parser, modality))
                               : NULL;
  if (!rf_fp_accept(parser, "("))
    return leaf_new(parser, modality, rf_fp_parse_label(parser));
  const RfRegex *inner = rf_fp_parse_regex(parser, modality, '+');
  return rf_fp_expect(parser, ")") ? inner : NULL;
}

static const RfRegex *parse_set(RfFormulaParser *parser, RfFormula modality, gsize level) {
  if (level == G_N_ELEMENTS(SET_OPERATORS))
    return parse_operand(parser, modality);
  const char *sign = SET_OPERATORS[level].sign;
  const RfRegex *last = parse_set(parser, modality, level + 1);
  g_autoptr(GPtrArray) operands = g_ptr_array_new();
  while (g_str_equal(rf_fp_token_text(parser), sign) && parser->error == NULL) {
    last = g_str_equal(sign, "=>") ? complement(parser, modality, last) : last;
    g_ptr_array_add(operands, (gpointer)pattern_of(parser, last));
    rf_fp_accept(parser, sign);
    last = parse_set(parser, modality, level + 1);
  }
  if (operands->len == 0)
    return last;
  g_ptr_array_add(operands, (gpointer)pattern_of(parser, last));
  return leaf_new(parser, modality,
                  rf_fp_combine(parser, SET_OPERATORS[level].kind,
                                (const RfPattern *const *)operands->pdata, operands->len));
}

/* In CCS, an action may be called "not". */
static gboolean accept_not(RfFormulaParser *parser) {
  return g_str_equal(parser->token->text, "not") &&
         strchr(">],|.+*)!?&=", *parser->token[1].text) == NULL && rf_fp_accept(parser, "not");
}

/* A "+" with no operand after it is mCRL2's "one or more". */
static gboolean accept_plus(RfFormulaParser *parser) {
  return g_str_equal(parser->token->text, "+") &&
         strchr(">].+*)", *parser->token[1].text) != NULL && rf_fp_accept(parser, "+");
}

/* [ "not" ] set { "*" | "+" } */
static const RfRegex *parse_repeated(RfFormulaParser *parser, RfFormula modality) {
  const gboolean negated = accept_not(parser);
  const RfRegex *regex = rf_fp_enter(parser) ? parse_set(parser, modality, 0) : NULL;
  regex = negated ? complement(parser, modality, regex) : regex;
  for (gboolean once; (once = accept_plus(parser)) || rf_fp_accept(parser, "*");) {
    const RfRegex *any = regex_new(parser, (RfRegex){'*', modality, regex});
    regex = once ? regex_new(parser, (RfRegex){'.', modality, regex, any}) : any;
  }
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
  if (parser->error != NULL || regex == NULL)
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
