/* What the two halves of the grammar of formulas share. After an error, nothing is accepted or
 * made. */
#pragma once

#include "core/logic/formula.h"
#include "core/syntax/lexer.h"

/* A regular expression, with the modality's `kind` and `weak` in its leaves. */
typedef struct RfRegex RfRegex;
struct RfRegex {
  char sign; /* '.', '+' or '*'; 0 for a leaf */
  RfFormula leaf;
  const RfRegex *left;
  const RfRegex *right;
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
} RfFormulaParser;

RfSpan rf_fp_here(const RfFormulaParser *parser);
const char *rf_fp_token_text(const RfFormulaParser *parser);
gboolean rf_fp_accept(RfFormulaParser *parser, const char *text);
gpointer rf_fp_expected(RfFormulaParser *parser, const char *wanted);
gboolean rf_fp_expect(RfFormulaParser *parser, const char *text);
/* These two keep to the limits on parts and on depth. */
const RfFormula *rf_fp_make(RfFormulaParser *parser, RfFormula formula);
gboolean rf_fp_enter(RfFormulaParser *parser);

/* modality-parse.c */

RfPattern rf_fp_parse_actions(RfFormulaParser *parser, const char *between);
const RfRegex *rf_fp_parse_regex(RfFormulaParser *parser, RfFormula modality, char sign);
/* The modality over @regex, before @body. */
const RfFormula *rf_fp_apply(RfFormulaParser *parser, const RfRegex *regex, const RfFormula *body);
const char *rf_fp_closing(RfFormula modality);
