/* Formulas: Hennessy–Milner logic with barbs and fixed points. docs/analysis.md has the syntax.
 * They lie in a store, where equal ones that these functions make are equal pointers. */
#pragma once

#include "core/explore/space.h"

enum {
  /* Formulas are walked recursively, and an observer nests four levels for each of theirs. */
  RF_LIMIT_FORMULA_DEPTH = 400,
  /* Each part is evaluated on every state. */
  RF_LIMIT_FORMULA_PARTS = 4000,
};

typedef enum {
  RF_FORMULA_TRUE,
  RF_FORMULA_FALSE,
  RF_FORMULA_IDLE,
  RF_FORMULA_STUCK,
  RF_FORMULA_BARB,
  RF_FORMULA_NOT,
  RF_FORMULA_AND,
  RF_FORMULA_OR,
  RF_FORMULA_DIAMOND,
  RF_FORMULA_BOX,
  RF_FORMULA_MIN,
  RF_FORMULA_MAX,
  RF_FORMULA_VARIABLE,
} RfFormulaKind;

/* A symbol is NULL where the model does not have it, and a value where any will do. */
typedef struct {
  guint n_actions; /* 0 for τ, and RF_NONE for τ or any single action */
  const RfAction *actions;
} RfPattern;

typedef struct RfFormula RfFormula;
struct RfFormula {
  RfFormulaKind kind;
  gboolean weak;
  gsize n_patterns;
  const RfPattern *patterns; /* a modality's alternatives; a barb has one, without values */
  const RfFormula *left;
  const RfFormula *right;
  const char *name;      /* of a variable, bound or binding */
  gboolean complemented; /* a modality over τ and the single actions that no pattern matches */
};

const RfFormula *rf_formula_new(RfStore *store, RfFormula formula);
const RfFormula *rf_formula_not(RfStore *store, const RfFormula *formula);
/* In these two, a NULL operand is `true`. */
const RfFormula *rf_formula_and(RfStore *store, const RfFormula *left, const RfFormula *right);
const RfFormula *rf_formula_can(RfStore *store, const RfLabelInfo *label, gboolean weak,
                                const RfFormula *then);
/* τs through states where @along holds, then @label, to a state where @then does. Either formula
 * may be NULL, for `true`. */
const RfFormula *rf_formula_until(RfStore *store, const RfFormula *along, const RfLabelInfo *label,
                                  const RfFormula *then);
/* <<tau>>{...} */
const RfFormula *rf_formula_weak_barb(RfStore *store, const RfModel *model, const GArray *codes);

/* It lies in the model's store. The values that it names join the model's default range, so call
 * this before any other thread has the model. Symbols that the model lacks are added to @unknown.
 */
const RfFormula *rf_formula_parse(RfModel *model, const char *text, GPtrArray *unknown,
                                  GError **error);

/* These two take only what the constructors above make. */
char *rf_formula_to_string(const RfFormula *formula);
/* "P can do a; Q cannot", for a formula that holds of @holder and not of @other. */
char *rf_formula_to_sentence(const RfFormula *formula, const char *holder, const char *other);

/* The least that a space must hold to decide it. */
RfMoves rf_formula_moves(const RfFormula *formula);
gboolean rf_modality_matches(const RfFormula *modality, const RfLabelInfo *label);
/* "'f(1)", "a and 'b at once" */
char *rf_label_in_words(const RfAction *actions, guint n_actions);

/* Ready-made ones. In a text, %s stands for a barb. */
typedef struct {
  const char *name;
  const char *title; /* translated on use */
  const char *text;
} RfRecipe;

/* Ends with a NULL name. */
extern const RfRecipe RF_RECIPES[];
