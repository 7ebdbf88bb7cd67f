/* What the parts of the grammar of formulas share. After an error, nothing is accepted or
 * made. */
#pragma once

#include "core/logic/formula.h"
#include "core/logic/vacuity.h"
#include "core/syntax/reading/lexer.h"

/* A regular expression, with the modality's `kind` and `weak` in its leaves. */
typedef struct RfRegex RfRegex;
struct RfRegex {
  char sign; /* '.', '+' or '*'; 0 for a leaf, which has a pattern */
  RfFormula leaf;
  const RfRegex *left;
  const RfRegex *right;
};

typedef struct {
  RfModel *model;
  const RfSource *source;
  RfToken *token;
  GArray *binders;
  GArray *uses;        /* of the variables that those bind */
  GPtrArray *warnings; /* may be NULL */
  RfRepertoire *repertoire;
  GArray *inputs; /* RfAction: those with a value */
  guint depth;
  guint n_parts;
  GError *error;
  GHashTable *definitions;         /* name -> Definition */
  gboolean half_taken;             /* the token is "->", whose "-" has been read */
  const RfCondition *const *given; /* in the formula of a question: what E and F stand for */
} RfFormulaParser;

RfSpan rf_fp_here(const RfFormulaParser *parser);
const char *rf_fp_token_text(const RfFormulaParser *parser);
gboolean rf_fp_accept(RfFormulaParser *parser, const char *text);
gpointer rf_fp_expected(RfFormulaParser *parser, const char *wanted);
gboolean rf_fp_expect(RfFormulaParser *parser, const char *text);
/* Fails, by name, if the token is one of mCRL2's words for data or time. */
gboolean rf_fp_refuse_data(RfFormulaParser *parser);
/* These two keep to the limits on parts and on depth. */
const RfFormula *rf_fp_make(RfFormulaParser *parser, RfFormula formula);
gboolean rf_fp_enter(RfFormulaParser *parser);

/* action-parse.c */

/* action { "," action } */
const RfPattern *rf_fp_parse_barb(RfFormulaParser *parser);
/* One label: τ, a step, or any at all. */
const RfPattern *rf_fp_parse_label(RfFormulaParser *parser);
const RfPattern *rf_fp_combine(RfFormulaParser *parser, RfPatternKind kind,
                               const RfPattern *const *operands, guint n_operands);

/* modality-parse.c */

const RfRegex *rf_fp_parse_regex(RfFormulaParser *parser, RfFormula modality, char sign);
/* The modality over @regex, before @body. */
const RfFormula *rf_fp_apply(RfFormulaParser *parser, const RfRegex *regex, const RfFormula *body);

/* question-parse.c */

/* After "holds": "(" expr ")" */
const RfFormula *rf_fp_parse_holds(RfFormulaParser *parser);
/* If all the tokens are a question, returns the text of its formula, and sets its @conditions. Else
 * NULL. */
const char *rf_fp_parse_question(RfFormulaParser *parser, const RfCondition *conditions[2]);

/* Gives an @error in the formula @text a better hint, if it lies at another logic's form. */
void rf_hint_at_foreign_form(GError *error, const char *text);
