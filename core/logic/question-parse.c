/* Questions about states. Each stands for a formula, in which E and F are its conditions. */
#include "core/base/error.h"
#include "core/logic/formula-parser.h"

/* Some run never meets the goal: it ends, or is endless. The two are kept apart, so that evidence
 * can follow the first to its end and the second round its loop. */
#define MISSES(goal) \
  "((min Z. not " goal " and ([-] false or <-> Z)) or (max X. not " goal " and <-> X))"
/* A fair run misses it just if it goes out of reach before it is met. */
#define FAIRLY_MISSES(goal) \
  "(min Y. not " goal " and ([-*] not " goal " and " MISSES(goal) " or <-> Y))"

typedef struct {
  const char *opening; /* its tokens, with spaces between */
  gboolean leads;      /* "leads-to" and a second condition follow the first */
  RfStopRule stop;
  const char *formula;
} Question;

static const Question QUESTIONS[] = {
    {"always", FALSE, RF_STOP_IF_FALSE, "[-*] E"},
    {"possibly", FALSE, RF_STOP_IF_TRUE, "<-*> E"},
    {"at - end", FALSE, RF_STOP_IF_FALSE_AT_END, "[-*] (E or <-> true)"},
    {"fairly eventually", FALSE, RF_STOP_NEVER, "not " FAIRLY_MISSES("E")},
    {"eventually", FALSE, RF_STOP_NEVER, "not " MISSES("E")},
    {"fairly", TRUE, RF_STOP_NEVER, "not <-*> (E and " FAIRLY_MISSES("F") ")"},
    {"", TRUE, RF_STOP_NEVER, "not <-*> (E and " MISSES("F") ")"},
};

/* Of the tokens from @first up to @end, in a @question or, with NULL, in a formula. */
static const RfCondition *read_condition(RfFormulaParser *parser, const RfToken *first,
                                         const RfToken *end, const Question *question) {
  RfStore *store = parser->model->store;
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  const RfSpan text = {parser->source, first->start, end > first ? end[-1].end : first->start};
  const RfExpr *expr = parser->error == NULL
                           ? rf_model_read_question(parser->model, text, patterns, &parser->error)
                           : NULL;
  const RfCondition condition = {
      expr, patterns->len, rf_store_copy(store, patterns->pdata, patterns->len * sizeof(gpointer)),
      question != NULL ? question->stop : RF_STOP_NEVER,
      question != NULL && g_str_has_prefix(question->opening, "fairly")};
  return expr != NULL ? rf_store_copy(store, &condition, sizeof condition) : NULL;
}

const RfFormula *rf_fp_parse_holds(RfFormulaParser *parser) {
  if (!rf_fp_expect(parser, "("))
    return NULL;
  const RfToken *first = parser->token;
  for (gint depth = 0;
       parser->token->kind != RF_TOKEN_END && (depth > 0 || !g_str_equal(parser->token->text, ")"));
       parser->token++)
    depth += g_str_equal(parser->token->text, "(") - g_str_equal(parser->token->text, ")");
  const RfCondition *condition = read_condition(parser, first, parser->token, NULL);
  return rf_fp_expect(parser, ")")
             ? rf_fp_make(parser, (RfFormula){RF_FORMULA_HOLDS, .condition = condition})
             : NULL;
}

/* The token after @words, if they stand at @token; else NULL. */
static const RfToken *skip_words(const RfToken *token, const char *words) {
  g_auto(GStrv) all = g_strsplit(words, " ", -1);
  for (char **word = all; *word != NULL; word++, token++)
    if (!g_str_equal(token->text, *word))
      return NULL;
  return token;
}

/* In another dialect, "leads-to" may be the name of an action. */
static gboolean may_end_value(const RfToken *token) {
  static const char *const endings[] = {")", "]", "true", "false", NULL};
  return token->kind != RF_TOKEN_RESERVED || g_strv_contains(endings, token->text);
}

const char *rf_fp_parse_question(RfFormulaParser *parser, const RfCondition *conditions[2]) {
  const RfToken *end = parser->token;
  const RfToken *leads = NULL;
  for (; end->kind != RF_TOKEN_END; end++)
    if (leads == NULL && end > parser->token && may_end_value(end - 1) &&
        skip_words(end, "leads - to") != NULL && end[2].end - end->start == strlen("leads-to"))
      leads = end;
  for (const Question *question = QUESTIONS; question < QUESTIONS + G_N_ELEMENTS(QUESTIONS);
       question++) {
    const RfToken *first = skip_words(parser->token, question->opening);
    if (first == NULL || question->leads != (leads != NULL))
      continue;
    conditions[0] = read_condition(parser, first, leads != NULL ? leads : end, question);
    if (leads != NULL)
      conditions[1] = read_condition(parser, leads + 3, end, question);
    return question->formula;
  }
  if (skip_words(parser->token, "fairly") != NULL) {
    parser->token++;
    rf_fp_expected(parser, _("“eventually E” or “E leads-to F”"));
  }
  return NULL;
}
