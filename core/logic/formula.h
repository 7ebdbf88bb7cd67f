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
  RF_FORMULA_HOLDS,
  RF_FORMULA_NOT,
  RF_FORMULA_AND,
  RF_FORMULA_OR,
  RF_FORMULA_DIAMOND,
  RF_FORMULA_BOX,
  RF_FORMULA_MIN,
  RF_FORMULA_MAX,
  RF_FORMULA_VARIABLE,
} RfFormulaKind;

typedef enum {
  RF_PATTERN_ACTIONS, /* the step of just these `actions`; with none, τ */
  RF_PATTERN_KEYS,    /* the labels of a listing that have one of these `keys`, which are sorted */
  RF_PATTERN_EITHER,  /* what one of its `operands` matches */
  RF_PATTERN_BOTH,    /* what all of them do */
  RF_PATTERN_OTHER,   /* τ and the single actions that none of them matches */
} RfPatternKind;

/* A set of labels. A symbol is NULL where the model does not have it, and a value where any will
 * do. */
typedef struct RfPattern RfPattern;
struct RfPattern {
  RfPatternKind kind;
  guint n_items;
  union {
    const RfAction *actions;
    const char *const *keys;
    const RfPattern *const *operands;
  };
};

static inline gboolean rf_pattern_is_tau(const RfPattern *pattern) {
  return pattern->kind == RF_PATTERN_ACTIONS && pattern->n_items == 0;
}

/* An expression about a state. */
typedef struct {
  const RfExpr *expr;
  guint n_patterns;
  const RfPathPattern *const *patterns; /* all that it has */
  RfStopRule stop;  /* if one state settles the whole question that it is part of: which */
  gboolean is_fair; /* that question is about fair runs */
} RfCondition;

typedef struct RfFormula RfFormula;
struct RfFormula {
  RfFormulaKind kind;
  gboolean weak;
  const RfPattern *pattern; /* of a modality; or the members of a barb, without values */
  const RfFormula *left;
  const RfFormula *right;
  const char *name; /* of a variable, bound or binding */
  const RfCondition *condition;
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

/* A formula, or a question such as "always E", which stands for one.
 * It lies in the model's store. The values that it names join the model's default range, so call
 * this before any other thread has the model. Errors call the text @name, if that is not NULL.
 * @warnings, which may be NULL, gets a sentence for each part that can match nothing. */
const RfFormula *rf_formula_parse(RfModel *model, const char *text, const char *name,
                                  GPtrArray *warnings, GError **error);
/* The same for a part of the model's own text. */
const RfFormula *rf_formula_parse_span(RfModel *model, RfSpan text, GPtrArray *warnings,
                                       GError **error);
/* "f, 'g" or "{f, 'g}", as an array of codes; with @warnings likewise. */
GArray *rf_barb_parse(const RfModel *model, const char *text, GPtrArray *warnings, GError **error);

/* These two take only what the constructors above make. */
char *rf_formula_to_string(const RfFormula *formula);
/* "P can do a; Q cannot", for a formula that holds of @holder and not of @other. */
char *rf_formula_to_sentence(const RfFormula *formula, const char *holder, const char *other);

/* The least that a space must hold to decide it. */
RfMoves rf_formula_moves(const RfFormula *formula);
gboolean rf_pattern_matches(const RfPattern *pattern, const RfLabelInfo *label);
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
