/* A *pump*, as in Karp and Miller's coverability tree, is a stretch of a run that comes back to the
 * same graph of the same terms with some values larger and none smaller. It can be taken again, and
 * so for ever, unless a test tells the larger values from the smaller.
 *
 * So the values that grow must also have passed every threshold in the text that can be reached.
 * A threshold is overestimated from the numbers in an expression. Where it relates two variables,
 * either may hold the largest number that is written, or that the stretch leaves unchanged. */
#include "core/explore/search/pumping.h"

enum {
  N_RUNS = 8,
  MOST_CELLS = 20000, /* read on one run */
};

typedef struct {
  const RfModel *model;
  double variable; /* what one may hold, where it meets another */
  double greatest; /* of all expressions */
  double tested;   /* of those that calculate or compare */
  double divisor;
  gboolean tests_lengths;
  GHashTable *called; /* RfFunction; these two last only while the text is read */
  GPtrArray *bodies;  /* of those */
} Thresholds;

/* A list or string measures its length, and that too may be a bound. */
static double magnitude_of(const RfValue *value) {
  if (value == NULL || value->kind == RF_VALUE_BOOLEAN)
    return 0;
  if (value->kind == RF_VALUE_ATOM)
    return rf_value_is_string(value) ? (double)strlen(value->atom) : 0;
  double most = value->kind == RF_VALUE_LIST ? value->n_items : ABS((double)value->number);
  for (guint i = 0; i < value->n_items; i++) {
    const double item = magnitude_of(value->items[i]);
    most = MAX(most, item);
  }
  return most;
}

static guint count_variables(const RfExpr *expr) {
  guint count = expr->kind == RF_EXPR_VARIABLE;
  for (guint i = 0; i < expr->n_args; i++)
    count += count_variables(expr->args[i]);
  return count;
}

/* The most that @expr can come to, if no variable holds more than @variable. */
static double estimate(Thresholds *thresholds, const RfExpr *expr, double variable) {
  if (expr->kind == RF_EXPR_VARIABLE)
    return variable;
  if (expr->kind == RF_EXPR_VALUE || expr->kind == RF_EXPR_CONST)
    return magnitude_of(expr->kind == RF_EXPR_VALUE ? expr->value : expr->constant->value);
  double most = expr->kind == RF_EXPR_LIST ? expr->n_args : 0;
  double sum = 0;
  double product = 1;
  double last = 0;
  for (guint i = 0; i < expr->n_args; i++) {
    last = estimate(thresholds, expr->args[i], variable);
    most = MAX(most, last);
    sum += last;
    product *= MAX(last, 1);
  }
  if (expr->kind == RF_EXPR_CALL && g_hash_table_add(thresholds->called, (gpointer)expr->function))
    g_ptr_array_add(thresholds->bodies, (gpointer)expr->function->body);
  if (expr->kind != RF_EXPR_OP)
    return most;
  thresholds->tests_lengths |= expr->op == RF_OP_LENGTH;
  if (expr->op == RF_OP_DIV)
    thresholds->divisor = MAX(thresholds->divisor, last);
  const RfPrecedence binds = RF_OPS[expr->op].precedence;
  most = expr->op == RF_OP_MUL ? product : binds == RF_BINDS_SUM ? sum : most;
  if (binds >= RF_BINDS_COMPARISON && binds <= RF_BINDS_PRODUCT)
    thresholds->tested = MAX(thresholds->tested, most);
  return most;
}

static double note_expr(Thresholds *thresholds, const RfExpr *expr) {
  const double most =
      estimate(thresholds, expr, count_variables(expr) > 1 ? thresholds->variable : 1);
  thresholds->greatest = MAX(thresholds->greatest, most);
  return most;
}

static void note_range(Thresholds *thresholds, const RfExpr *const *exprs, guint count) {
  for (guint i = 0; i < count; i++) {
    const double end = note_expr(thresholds, exprs[i]);
    thresholds->tested = MAX(thresholds->tested, end);
  }
}

static void note_block(Thresholds *thresholds, const RfBlock *block) {
  for (guint i = 0; block != NULL && i < block->n_statements; i++) {
    const RfStatement *statement = block->statements[i];
    if (statement->expr != NULL)
      note_expr(thresholds, statement->expr);
    note_block(thresholds, statement->body);
  }
}

static gboolean note_proc(const RfProc *proc, gpointer data) {
  Thresholds *thresholds = data;
  const RfProcKind control = proc->kind;
  const gboolean has_exprs = control == RF_PROC_OUTPUT || control == RF_PROC_IF ||
                             control == RF_PROC_CALL || control == RF_PROC_SUM_OVER;
  for (guint i = 0; has_exprs && i < proc->n_items; i++)
    note_expr(thresholds, proc->exprs[i]);
  for (guint i = 0; control == RF_PROC_INPUT && proc->ranges != NULL && i < proc->n_items; i++) {
    note_range(thresholds, proc->ranges[i].exprs, proc->ranges[i].n_exprs);
    thresholds->tests_lengths |= proc->ranges[i].kind == RF_RANGE_LENGTHS;
  }
  if (control == RF_PROC_INPUT || control == RF_PROC_OUTPUT)
    note_range(thresholds, proc->symbol->range, proc->symbol->n_range);
  if (control == RF_PROC_GRAPH)
    note_block(thresholds, proc->block);
  return TRUE;
}

static Thresholds find_thresholds(const RfModel *model, double variable) {
  g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) bodies = g_ptr_array_new();
  Thresholds thresholds = {model,        variable,         .tested = (double)model->greatest_asked,
                           .divisor = 1, .called = called, .bodies = bodies};
  rf_model_visit(model, note_proc, &thresholds);
  for (guint i = 0; i < bodies->len; i++)
    note_expr(&thresholds, bodies->pdata[i]);
  return thresholds;
}

/* What has become of the values, from one end of a stretch to the other. */
typedef struct {
  double unchanged;    /* the largest such */
  double least_number; /* of those that grew, as they were at its start */
  double least_length;
  gboolean is_telling; /* more has grown than a list without repeats, which may be a finite set */
} Change;

static gboolean has_repeat(const RfValue *list) {
  g_autoptr(GHashTable) items = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < list->n_items; i++)
    g_hash_table_add(items, (gpointer)list->items[i]);
  return g_hash_table_size(items) < list->n_items;
}

static gsize length_of(const RfValue *value) {
  return rf_value_is_string(value)      ? strlen(value->atom)
         : value->kind == RF_VALUE_LIST ? value->n_items
                                        : 0;
}

static gboolean is_no_smaller(const RfValue *before, const RfValue *after, Change *change) {
  if (before == after) {
    const double held = magnitude_of(after);
    change->unchanged = MAX(change->unchanged, held);
    return TRUE;
  }
  if (before == NULL || after == NULL || before->kind != after->kind)
    return FALSE;
  if (after->kind == RF_VALUE_INTEGER) {
    change->least_number = MIN(change->least_number, ABS((double)before->number));
    change->is_telling = TRUE;
    return before->number > 0 ? after->number > before->number : after->number < before->number;
  }
  if (length_of(after) > length_of(before)) {
    change->least_length = MIN(change->least_length, (double)length_of(before));
    change->is_telling |= after->kind != RF_VALUE_LIST || has_repeat(after);
    return TRUE;
  }
  gboolean holds = after->n_items > 0 && after->n_items == before->n_items;
  for (guint i = 0; holds && i < after->n_items; i++)
    holds = is_no_smaller(before->items[i], after->items[i], change);
  return holds;
}

typedef struct {
  const RfTopology *topology;
  GPtrArray *controls; /* by location */
  GPtrArray *values;   /* by cell */
} Sample;

static void take_sample(RfExplorer *explorer, guint state, Sample *sample) {
  RfUnpackedState unpacked;
  rf_explorer_unpack(explorer, &explorer->worker, state, &unpacked);
  sample->topology = unpacked.topology;
  g_ptr_array_set_size(sample->controls, 0);
  g_ptr_array_set_size(sample->values, 0);
  for (guint p = 0; p < unpacked.graph.n_locations; p++) {
    const RfCell *cells =
        explorer->engine->cells_of(explorer->worker.engine, unpacked.graph.locals[p]);
    g_ptr_array_add(sample->controls, (gpointer)unpacked.graph.controls[p]);
    for (guint i = 0; i < unpacked.graph.controls[p]->n_holes; i++)
      g_ptr_array_add(sample->values,
                      (gpointer)rf_cell_to_value(explorer->controls->model->store, cells[i]));
  }
}

/* @written are the thresholds of the text alone. */
static gboolean is_pump(const Sample *start, const Sample *end, const Thresholds *written) {
  Change change = {.least_number = G_MAXDOUBLE, .least_length = G_MAXDOUBLE};
  gboolean holds = start->topology == end->topology;
  for (guint p = 0; holds && p < end->controls->len; p++)
    holds = start->controls->pdata[p] == end->controls->pdata[p];
  for (guint i = 0; holds && i < end->values->len; i++)
    holds = is_no_smaller(start->values->pdata[i], end->values->pdata[i], &change);
  const double least =
      written->tests_lengths ? MIN(change.least_number, change.least_length) : change.least_number;
  if (!holds || !change.is_telling || least <= written->tested)
    return FALSE;
  const Thresholds all = find_thresholds(written->model, MAX(written->greatest, change.unchanged));
  return least == G_MAXDOUBLE || least > all.tested * all.divisor;
}

static gboolean run_ends_in_pump(RfExplorer *explorer, guint state, const Thresholds *written) {
  g_autoptr(GPtrArray) start_controls = g_ptr_array_new();
  g_autoptr(GPtrArray) start_values = g_ptr_array_new();
  g_autoptr(GPtrArray) end_controls = g_ptr_array_new();
  g_autoptr(GPtrArray) end_values = g_ptr_array_new();
  Sample start = {NULL, start_controls, start_values};
  Sample end = {NULL, end_controls, end_values};
  take_sample(explorer, state, &end);
  for (gsize read = 0; state != 0 && read < MOST_CELLS; read += 1 + start_values->len) {
    state = explorer->space->parents.at[state];
    take_sample(explorer, state, &start);
    if (is_pump(&start, &end, written))
      return TRUE;
  }
  return FALSE;
}

gboolean rf_explorer_finds_pump(RfExplorer *explorer) {
  const Thresholds written = find_thresholds(explorer->controls->model, 1);
  const guint last = (guint)explorer->keys.length - 1;
  for (guint run = 0; run < N_RUNS; run++)
    if (run_ends_in_pump(explorer, last - last / (N_RUNS * N_RUNS) * run, &written))
      return TRUE;
  return FALSE;
}
