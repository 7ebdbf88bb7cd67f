/* A formula prepared for checking: negation stands only on atoms, and weak modalities have become
 * fixed points. Private to logic/. */
#pragma once

#include "core/logic/check.h"

typedef struct RfFormulaNode RfFormulaNode;
struct RfFormulaNode {
  RfFormulaKind kind;
  gboolean negated; /* of an atom */
  const RfFormula *source;
  RfFormulaNode *children[2];
  RfFormulaNode *binder; /* of a variable */
  guint8 *matches;       /* of a modality, by label */
  guint level;           /* of a binder: how many enclose it */
  guint free_from;       /* the least level of a variable that is free in it, or RF_NONE */
  guint8 *values;        /* by state, once it is evaluated */
};

/* Returns all its nodes, the root last. */
GPtrArray *rf_nodes_new(const RfFormula *formula, gboolean negated, const GPtrArray *labels);

/* Sets the values of @root: where it holds, whatever the open states go on to do. With @keep, the
 * nodes inside keep theirs. */
void rf_nodes_evaluate(RfFormulaNode *root, const RfLts *lts, gboolean keep, const RfWatch *watch);

/* Of a @root that holds at state 0 and has kept its values: see rf_formula_check() for @run and
 * @loop. */
void rf_nodes_find_evidence(const RfFormulaNode *root, const RfLts *lts, GArray *run, GArray *loop);
