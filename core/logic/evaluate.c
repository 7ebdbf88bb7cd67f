/* Evaluates a formula on all states. A fixed point spreads each change of its variable through the
 * `and`, `or` and modalities above it, which takes linear time; only fixed points inside it that
 * use that variable are evaluated again, until nothing changes. */
#include "core/logic/nodes.h"

typedef struct {
  const RfLts *lts;
  RfLts *reverse;
  gboolean keep;
  const RfWatch *watch;
} Evaluation;

/* A node between a fixed point and its variable. */
typedef struct {
  RfFormulaNode *node;
  guint parent;   /* RF_NONE for the body */
  gboolean inner; /* else its values come from elsewhere */
  guint8 *told;   /* by state: the change of such a value has been passed on */
  guint *missing; /* by state: how many changes below it still needs */
} Link;

typedef struct {
  Evaluation *evaluation;
  RfFormulaNode *point;
  guint8 goal; /* the value that spreads */
  GArray *links;
  RfNumbers variables;
  RfWords pending; /* link << 32 | state */
} Spread;

static void evaluate(Evaluation *evaluation, RfFormulaNode *node);

static void reset_values(const Evaluation *evaluation, RfFormulaNode *node, int value) {
  node->values =
      memset(g_realloc(node->values, evaluation->lts->n_states), value, evaluation->lts->n_states);
}

static void evaluate_atom(const Evaluation *evaluation, RfFormulaNode *node) {
  g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean exists = TRUE;
  for (guint i = 0; node->kind == RF_FORMULA_BARB && i < node->source->patterns->n_actions; i++) {
    const RfAction *member = &node->source->patterns->actions[i];
    exists &= member->symbol != NULL;
    const guint code = exists ? rf_barb_code(member->symbol, member->output) : 0;
    guint known = 0;
    while (known < codes->len && g_array_index(codes, guint, known) != code)
      known++;
    g_array_append_vals(codes, &code, known == codes->len);
  }
  reset_values(evaluation, node, (node->kind == RF_FORMULA_TRUE) != node->negated);
  for (guint state = 0;
       state < evaluation->lts->n_states && node->kind > RF_FORMULA_FALSE && exists; state++) {
    guint number = state;
    RfSpace *space = rf_lts_space_of(evaluation->lts, &number);
    if (node->kind == RF_FORMULA_BARB)
      node->values[state] = rf_space_has_barb(space, number, codes) != node->negated;
    else
      node->values[state] =
          number < space->n_expanded &&
          (space->goals[number] >> (node->kind == RF_FORMULA_IDLE ? RF_GOAL_IDLE : RF_GOAL_STUCK) &
           1) != node->negated;
  }
}

static guint8 value_at(const RfLts *lts, const RfFormulaNode *node, guint state) {
  const guint8 *left = node->children[0]->values;
  if (node->kind == RF_FORMULA_AND || node->kind == RF_FORMULA_OR)
    return node->kind == RF_FORMULA_AND ? left[state] & node->children[1]->values[state]
                                        : left[state] | node->children[1]->values[state];
  const guint8 decisive = node->kind == RF_FORMULA_DIAMOND;
  RF_EACH_TRANSITION (next, lts, state)
    if (node->matches[next->label] && left[next->target] == decisive)
      return decisive;
  return !decisive && !rf_lts_is_open(lts, state);
}

static Link *link_at(const Spread *spread, guint index) {
  return &g_array_index(spread->links, Link, index);
}

static void change(Spread *spread, guint link, guint state) {
  link_at(spread, link)->node->values[state] = spread->goal;
  *rf_vector_add(&spread->pending) = (guint64)link << 32 | state;
}

static void count_missing(Spread *spread, guint index) {
  const RfLts *lts = spread->evaluation->lts;
  Link *link = link_at(spread, index);
  const RfFormulaNode *node = link->node;
  const gboolean modal = node->matches != NULL;
  const gboolean needs_all =
      (node->kind == RF_FORMULA_AND || node->kind == RF_FORMULA_BOX) == spread->goal;
  link->missing = g_new0(guint, lts->n_states);
  for (guint state = 0; state < lts->n_states; state++) {
    guint missing = !needs_all ? 1 : modal ? 0 : 2;
    RF_EACH_TRANSITION (next, lts, state)
      missing += modal && needs_all && node->matches[next->label];
    /* No modality is known to hold of an open state. */
    link->missing[state] = missing = modal && rf_lts_is_open(lts, state) ? spread->goal : missing;
    if (missing == 0)
      change(spread, index, state);
  }
}

static void add_links(Spread *spread, RfFormulaNode *node, guint parent) {
  const guint index = spread->links->len;
  const gboolean own = node->binder == spread->point;
  const gboolean inner = node->free_from <= spread->point->level && node->kind >= RF_FORMULA_AND &&
                         node->kind <= RF_FORMULA_BOX;
  g_array_append_vals(spread->links, &(Link){node, parent, inner || own}, 1);
  if (inner || own)
    reset_values(spread->evaluation, node, !spread->goal);
  if (own)
    *rf_vector_add(&spread->variables) = index;
  if (inner)
    count_missing(spread, index);
  for (int i = 0; i < 2 && inner; i++)
    if (node->children[i] != NULL)
      add_links(spread, node->children[i], index);
}

static void count_down(Spread *spread, guint link, guint state) {
  guint *missing = &link_at(spread, link)->missing[state];
  if (*missing > 0 && --*missing == 0)
    change(spread, link, state);
}

/* Returns whether the fixed point's own values have changed. */
static gboolean spread_changes(Spread *spread) {
  gboolean changed = FALSE;
  while (spread->pending.length > 0) {
    const guint64 item = spread->pending.at[--spread->pending.length];
    const guint state = (guint)item;
    const guint parent = link_at(spread, (guint)(item >> 32))->parent;
    const guint8 *matches = parent != RF_NONE ? link_at(spread, parent)->node->matches : NULL;
    if (parent == RF_NONE && spread->point->values[state] != spread->goal) {
      changed = TRUE;
      spread->point->values[state] = spread->goal;
      for (gsize i = 0; i < spread->variables.length; i++)
        change(spread, spread->variables.at[i], state);
    } else if (parent != RF_NONE && matches == NULL) {
      count_down(spread, parent, state);
    } else if (parent != RF_NONE) {
      RF_EACH_TRANSITION (back, spread->evaluation->reverse, state)
        if (matches[back->label])
          count_down(spread, parent, back->target);
    }
  }
  return changed;
}

/* Evaluates a link that is not inner, and passes on what is new about it. */
static void feed(Spread *spread, guint index) {
  Link *link = link_at(spread, index);
  const guint n_states = spread->evaluation->lts->n_states;
  link->told = link->told != NULL ? link->told : g_new0(guint8, n_states);
  evaluate(spread->evaluation, link->node);
  for (guint state = 0; state < n_states; state++)
    if (link->node->values[state] == spread->goal && !link->told[state]) {
      link->told[state] = 1;
      *rf_vector_add(&spread->pending) = (guint64)index << 32 | state;
    }
}

static void evaluate_fixed_point(Evaluation *evaluation, RfFormulaNode *point) {
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
  Spread spread = {evaluation, point, point->kind == RF_FORMULA_MIN, links};
  RfFormulaNode *body = point->children[0];
  evaluation->reverse =
      evaluation->reverse != NULL ? evaluation->reverse : rf_lts_new_reverse(evaluation->lts);
  /* Closed parts first, so that a deep formula does not hold every level's counters at once. */
  for (RfFormulaNode *part = body;
       part != NULL && part->kind >= RF_FORMULA_AND && part->kind <= RF_FORMULA_BOX;) {
    part = part->children[0];
    if (part->free_from == RF_NONE)
      evaluate(evaluation, g_steal_pointer(&part));
  }
  reset_values(evaluation, point, !spread.goal);
  add_links(&spread, body, RF_NONE);
  gboolean first = TRUE;
  do {
    for (guint i = 0; i < links->len; i++)
      if (!link_at(&spread, i)->inner && (first || link_at(&spread, i)->node->free_from != RF_NONE))
        feed(&spread, i);
    first = FALSE;
  } while (spread_changes(&spread) && !rf_watch_is_cancelled(evaluation->watch));
  for (guint i = 0; i < links->len; i++) {
    g_free(link_at(&spread, i)->missing);
    g_free(link_at(&spread, i)->told);
    if (!evaluation->keep && point->free_from == RF_NONE)
      g_clear_pointer(&link_at(&spread, i)->node->values, g_free);
  }
  g_free(spread.variables.at);
  g_free(spread.pending.at);
}

static void evaluate(Evaluation *evaluation, RfFormulaNode *node) {
  if (node->values != NULL && node->free_from == RF_NONE)
    return;
  if (node->kind == RF_FORMULA_VARIABLE) {
    reset_values(evaluation, node, 0);
    memcpy(node->values, node->binder->values, evaluation->lts->n_states);
  } else if (rf_watch_is_cancelled(evaluation->watch)) {
    reset_values(evaluation, node, 0);
  } else if (node->kind == RF_FORMULA_MIN || node->kind == RF_FORMULA_MAX) {
    evaluate_fixed_point(evaluation, node);
  } else if (node->children[0] == NULL) {
    evaluate_atom(evaluation, node);
  } else {
    for (int i = 0; i < 2 && node->children[i] != NULL; i++)
      evaluate(evaluation, node->children[i]);
    reset_values(evaluation, node, 0);
    for (guint state = 0; state < evaluation->lts->n_states; state++)
      node->values[state] = value_at(evaluation->lts, node, state);
    for (int i = 0;
         i < 2 && node->children[i] != NULL && !evaluation->keep && node->free_from == RF_NONE; i++)
      g_clear_pointer(&node->children[i]->values, g_free);
  }
}

void rf_nodes_evaluate(RfFormulaNode *root, const RfLts *lts, gboolean keep, const RfWatch *watch) {
  Evaluation evaluation = {lts, NULL, keep, watch};
  evaluate(&evaluation, root);
  g_clear_pointer(&evaluation.reverse, rf_lts_free);
}
