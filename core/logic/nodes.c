#include "core/logic/nodes.h"

typedef struct {
  GPtrArray *nodes;
  const GPtrArray *labels;
  GPtrArray *binders; /* RfFormulaNode, outermost first */
} Builder;

static void node_free(gpointer data) {
  RfFormulaNode *node = data;
  g_free(node->matches);
  g_free(node->values);
  g_free(node);
}

static RfFormulaNode *finish(Builder *builder, RfFormulaNode *node) {
  node->free_from = node->binder != NULL ? node->binder->level : RF_NONE;
  for (int i = 0; i < 2; i++)
    if (node->children[i] != NULL)
      node->free_from = MIN(node->free_from, node->children[i]->free_from);
  if ((node->kind == RF_FORMULA_MIN || node->kind == RF_FORMULA_MAX) &&
      node->free_from >= node->level)
    node->free_from = RF_NONE;
  g_ptr_array_add(builder->nodes, node);
  return node;
}

static RfFormulaNode *add(Builder *builder, RfFormulaNode node) {
  return finish(builder, g_memdup2(&node, sizeof node));
}

static RfFormulaNode *open_binder(Builder *builder, RfFormulaKind kind, const RfFormula *source) {
  RfFormulaNode *binder = g_new0(RfFormulaNode, 1);
  *binder = (RfFormulaNode){kind, .source = source, .level = builder->binders->len};
  g_ptr_array_add(builder->binders, binder);
  return binder;
}

static RfFormulaNode *close_binder(Builder *builder, RfFormulaNode *body) {
  RfFormulaNode *binder = g_ptr_array_steal_index(builder->binders, builder->binders->len - 1);
  binder->children[0] = body;
  return finish(builder, binder);
}

/* Over the labels that @source names, or τ alone if it is NULL. */
static RfFormulaNode *modality(Builder *builder, RfFormulaKind kind, const RfFormula *source,
                               RfFormulaNode *body) {
  guint8 *matches = g_new0(guint8, builder->labels->len);
  matches[RF_TAU] = source == NULL;
  for (guint label = 0; source != NULL && label < builder->labels->len; label++)
    matches[label] = (guint8)rf_pattern_matches(source->pattern, builder->labels->pdata[label]);
  return add(builder, (RfFormulaNode){kind, .children = {body}, .matches = matches});
}

/* Closes the open binder X as "@goal or <tau> X", or the dual of that. */
static RfFormulaNode *after_taus(Builder *builder, RfFormulaKind kind, RfFormulaNode *goal) {
  RfFormulaNode *again = modality(
      builder, kind, NULL,
      add(builder, (RfFormulaNode){RF_FORMULA_VARIABLE,
                                   .binder = builder->binders->pdata[builder->binders->len - 1]}));
  return close_binder(
      builder,
      add(builder, (RfFormulaNode){kind == RF_FORMULA_DIAMOND ? RF_FORMULA_OR : RF_FORMULA_AND,
                                   .children = {goal, again}}));
}

static RfFormulaNode *build(Builder *builder, const RfFormula *formula, gboolean negated);

static RfFormulaNode *build_weak(Builder *builder, RfFormulaKind kind, const RfFormula *formula,
                                 gboolean negated) {
  const RfFormulaKind point = kind == RF_FORMULA_DIAMOND ? RF_FORMULA_MIN : RF_FORMULA_MAX;
  const gboolean visible = !rf_pattern_is_tau(formula->pattern);
  if (visible)
    open_binder(builder, point, NULL);
  open_binder(builder, point, NULL);
  RfFormulaNode *after = after_taus(builder, kind, build(builder, formula->left, negated));
  if (!visible)
    return after;
  RfFormulaNode *move = modality(builder, kind, formula, after);
  /* Among the alternatives, τ also stands for no move at all. */
  return after_taus(builder, kind,
                    !move->matches[RF_TAU]
                        ? move
                        : add(builder, (RfFormulaNode){kind == RF_FORMULA_DIAMOND ? RF_FORMULA_OR
                                                                                  : RF_FORMULA_AND,
                                                       .children = {move, after}}));
}

static RfFormulaKind dual_of(RfFormulaKind kind) {
  static const RfFormulaKind pairs[][2] = {{RF_FORMULA_AND, RF_FORMULA_OR},
                                           {RF_FORMULA_DIAMOND, RF_FORMULA_BOX},
                                           {RF_FORMULA_MIN, RF_FORMULA_MAX}};
  for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++)
    if (kind == pairs[i][0] || kind == pairs[i][1])
      return pairs[i][kind == pairs[i][0]];
  return kind;
}

static RfFormulaNode *binder_of(const Builder *builder, const char *name) {
  for (guint i = builder->binders->len;;) {
    RfFormulaNode *binder = builder->binders->pdata[--i];
    if (binder->source != NULL && binder->source->name == name)
      return binder;
  }
}

static RfFormulaNode *build(Builder *builder, const RfFormula *formula, gboolean negated) {
  const RfFormulaKind kind = negated ? dual_of(formula->kind) : formula->kind;
  switch (kind) {
  case RF_FORMULA_NOT:
    return build(builder, formula->left, !negated);
  case RF_FORMULA_AND:
  case RF_FORMULA_OR: {
    RfFormulaNode *left = build(builder, formula->left, negated);
    return add(builder,
               (RfFormulaNode){kind, .children = {left, build(builder, formula->right, negated)}});
  }
  case RF_FORMULA_DIAMOND:
  case RF_FORMULA_BOX:
    return formula->weak ? build_weak(builder, kind, formula, negated)
                         : modality(builder, kind, formula, build(builder, formula->left, negated));
  case RF_FORMULA_MIN:
  case RF_FORMULA_MAX:
    open_binder(builder, kind, formula);
    return close_binder(builder, build(builder, formula->left, negated));
  case RF_FORMULA_VARIABLE:
    return add(builder, (RfFormulaNode){kind, .binder = binder_of(builder, formula->name)});
  default:
    return add(builder, (RfFormulaNode){kind, negated, formula});
  }
}

GPtrArray *rf_nodes_new(const RfFormula *formula, gboolean negated, const GPtrArray *labels) {
  g_autoptr(GPtrArray) binders = g_ptr_array_new();
  Builder builder = {g_ptr_array_new_with_free_func(node_free), labels, binders};
  build(&builder, formula, negated);
  return builder.nodes;
}
