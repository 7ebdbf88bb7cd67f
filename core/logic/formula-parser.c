#include "core/logic/formula-parser.h"

#include "core/base/error.h"

RfSpan rf_fp_here(const RfFormulaParser *parser) {
  return (RfSpan){parser->source, parser->token->start, parser->token->end};
}

const char *rf_fp_token_text(const RfFormulaParser *parser) {
  return parser->token->text + (parser->half_taken ? 1 : 0);
}

gboolean rf_fp_accept(RfFormulaParser *parser, const char *text) {
  if (parser->error != NULL || !g_str_equal(rf_fp_token_text(parser), text))
    return FALSE;
  parser->token++;
  parser->half_taken = FALSE;
  return TRUE;
}

gpointer rf_fp_expected(RfFormulaParser *parser, const char *wanted) {
  if (parser->error == NULL)
    parser->error =
        rf_error_hint(rf_error_expected(rf_fp_here(parser), wanted, parser->token->text),
                      _("formulas look like always count(P) < 2, <<f!1>> true, [tau] not stuck or "
                        "max X. <tau> X"));
  return NULL;
}

gboolean rf_fp_expect(RfFormulaParser *parser, const char *text) {
  g_autofree char *quoted = rf_quote(text);
  return rf_fp_accept(parser, text) || rf_fp_expected(parser, quoted) != NULL;
}

gboolean rf_fp_refuse_data(RfFormulaParser *parser) {
  static const char *const words[] = {"forall", "exists", "val", "delay", "yaled", "@", NULL};
  if (parser->error == NULL && g_strv_contains(words, parser->token->text))
    parser->error = rf_error_hint(
        rf_error_new(RF_ERROR_INPUT, rf_fp_here(parser),
                     _("“%s” is for mCRL2’s data and time, which formulas here do not have"),
                     parser->token->text),
        _("an action’s name alone stands for it with any data"));
  return parser->error != NULL;
}

const RfFormula *rf_fp_make(RfFormulaParser *parser, RfFormula formula) {
  if (parser->error == NULL && ++parser->n_parts > 4 * RF_LIMIT_FORMULA_PARTS)
    parser->error = rf_error_new(RF_ERROR_LIMIT, rf_fp_here(parser),
                                 _("the formula has more than the limit of %d parts"),
                                 4 * RF_LIMIT_FORMULA_PARTS);
  return parser->error == NULL ? rf_formula_new(parser->model->store, formula) : NULL;
}

gboolean rf_fp_enter(RfFormulaParser *parser) {
  if (++parser->depth > 4 * RF_LIMIT_FORMULA_DEPTH && parser->error == NULL)
    parser->error = rf_error_too_deep(rf_fp_here(parser), 4 * RF_LIMIT_FORMULA_DEPTH);
  return parser->error == NULL;
}
