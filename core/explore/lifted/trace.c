/* Tracing: the unfolding of unfold.c and sum.c, with a register in place of each value. Each
 * instruction is executed as it is recorded, so the conditions go as they do for the firing at
 * hand.
 *
 * Invariant: given the same answers to its tests, a trace records the same instructions. So a new
 * trace follows the old stages until it takes a way that has none. */
#include "core/explore/lifted/trace.h"

/* A longer unfolding is pinned, and so left to the rules that know about cycles and limits. */
enum { MOST_STEPS = 4096, MOST_DEPTH = 256 };

/* The registers of variables; those that it lacks have values in `values`. */
typedef struct Scope Scope;
struct Scope {
  const Scope *outer;
  const RfVariable *variable;
  guint reg;
};

typedef struct {
  const RfSkeleton *skeleton;
  guint first; /* in `holes` */
} Summand;

typedef struct {
  RfControls *controls;
  RfMachine *machine;
  const RfEnv *values;
  RfStage **stage;   /* where the one being recorded belongs */
  GArray *recorded;  /* RfInstruction: its own */
  GArray *demands;   /* and registers */
  RfStore *numbered; /* an instruction -> its register plus one, so that none is repeated */
  GArray *laid;      /* the layout's holes, */
  GArray *ends;      /* ends */
  GArray *runs;      /* and runs */
  GArray *summands;  /* of the sum being collected */
  GArray *holes;     /* their registers */
  guint n_steps;
  gboolean pinned;    /* this way cannot be traced */
  gboolean abandoned; /* these very cells are an error, but others that go this way may not be */
} Tracer;

static Tracer tracer_new(RfControls *controls, RfMachine *machine, const RfEnv *values,
                         RfStage **stage) {
  return (Tracer){controls,
                  machine,
                  values,
                  stage,
                  g_array_new(FALSE, FALSE, sizeof(RfInstruction)),
                  g_array_new(FALSE, FALSE, sizeof(guint)),
                  rf_store_new(),
                  g_array_new(FALSE, FALSE, sizeof(guint)),
                  g_array_new(FALSE, FALSE, sizeof(guint)),
                  g_array_new(FALSE, FALSE, sizeof(RfRuns)),
                  g_array_new(FALSE, FALSE, sizeof(Summand)),
                  g_array_new(FALSE, FALSE, sizeof(guint))};
}

static void tracer_clear(Tracer *tracer) {
  g_array_unref(tracer->recorded);
  g_array_unref(tracer->demands);
  rf_store_free(tracer->numbered);
  g_array_unref(tracer->laid);
  g_array_unref(tracer->ends);
  g_array_unref(tracer->runs);
  g_array_unref(tracer->summands);
  g_array_unref(tracer->holes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tracer, tracer_clear)

static gboolean has_stopped(const Tracer *tracer) {
  return tracer->pinned || tracer->abandoned;
}

/* Its entry in `numbered`. */
static guint *entry_for(Tracer *tracer, guint op, guint a, guint b, guint64 extra) {
  const guint64 key[] = {op, a, b, extra};
  return rf_store_memo(tracer->numbered, key, sizeof key, sizeof(guint));
}

static guint record_instruction(Tracer *tracer, RfInstruction instruction, guint64 extra) {
  guint *known = entry_for(tracer, instruction.op, instruction.a, instruction.b, extra);
  if (*known != 0)
    return *known - 1;
  g_array_append_val(tracer->recorded, instruction);
  rf_machine_execute(tracer->machine, &instruction);
  *known = (guint)tracer->machine->registers.length;
  return *known - 1;
}

static guint record(Tracer *tracer, guint op, guint a, guint b) {
  return record_instruction(tracer, (RfInstruction){op, a, b}, 0);
}

static guint load(Tracer *tracer, const RfValue *value) {
  const RfCell cell = rf_cell_from_value(tracer->controls->store, value);
  return record_instruction(tracer, (RfInstruction){RF_DO_LOAD, .constant = cell}, (guint64)cell);
}

static guint evaluate(Tracer *tracer, const RfExpr *expr, const Scope *scope);

static gboolean has_call(const RfExpr *expr) {
  gboolean found = expr->kind == RF_EXPR_CALL;
  for (guint i = 0; i < expr->n_args && !found; i++)
    found = has_call(expr->args[i]);
  return found;
}

/* Both branches of a conditional are evaluated, which does no harm as cells are total. A function
 * that calls no other is traced in place of its call. */
static guint evaluate_form(Tracer *tracer, const RfExpr *expr, const Scope *scope) {
  const RfFormSite *site = rf_skeletons_form(tracer->controls->skeletons, expr);
  const guint n = site->form->n_holes;
  g_autofree guint *operands = g_new0(guint, n + 1);
  for (guint i = 0; i < n; i++)
    operands[i] = evaluate(tracer, site->exprs[i], scope);
  RfInstruction instruction = {
      expr->kind == RF_EXPR_IF ? RF_DO_CHOOSE : RF_CELL_FORM, 0, n,
      .operands = rf_store_intern(tracer->controls->store, operands, (n + 1) * sizeof(guint)),
      .form = site->form};
  if (expr->kind == RF_EXPR_CALL && !has_call(expr->function->body)) {
    g_autofree Scope *arguments = g_new0(Scope, n + 1);
    for (guint i = 0; i < n; i++)
      arguments[i + 1] = (Scope){&arguments[i], expr->function->params[i], operands[i]};
    instruction.op = RF_DO_RETURN;
    instruction.a = evaluate(tracer, expr->function->body, &arguments[n]);
  }
  const gconstpointer identity[] = {instruction.operands, site->form};
  return record_instruction(tracer, instruction,
                            (guintptr)rf_store_intern(tracer->numbered, identity, sizeof identity));
}

static guint evaluate(Tracer *tracer, const RfExpr *expr, const Scope *scope) {
  if (expr->kind == RF_EXPR_IF || expr->kind == RF_EXPR_CALL || expr->kind == RF_EXPR_COMPREHENSION)
    return evaluate_form(tracer, expr, scope);
  if (expr->kind == RF_EXPR_VALUE || expr->kind == RF_EXPR_CONST)
    return load(tracer, expr->kind == RF_EXPR_VALUE ? expr->value : expr->constant->value);
  if (expr->kind == RF_EXPR_VARIABLE) {
    while (scope != NULL && scope->variable != expr->variable)
      scope = scope->outer;
    return scope != NULL ? scope->reg : load(tracer, rf_env_lookup(tracer->values, expr->variable));
  }
  g_autofree guint *operands = g_new0(guint, expr->n_args + 1);
  for (guint i = 0; i < expr->n_args; i++)
    operands[i] = evaluate(tracer, expr->args[i], scope);
  if (expr->kind == RF_EXPR_OP)
    return record(tracer, expr->op, operands[0], operands[expr->n_args - 1]);
  const RfInstruction maker = {expr->kind == RF_EXPR_TUPLE ? RF_CELL_MAKE_TUPLE : RF_CELL_MAKE_LIST,
                               0, expr->n_args,
                               .operands = rf_store_intern(tracer->controls->store, operands,
                                                           (expr->n_args + 1) * sizeof(guint))};
  return record_instruction(tracer, maker, (guintptr)maker.operands);
}

static guint demand(Tracer *tracer, guint reg) {
  if ((*entry_for(tracer, RF_NONE, reg, reg, 0))++ == 0)
    g_array_append_val(tracer->demands, reg);
  tracer->abandoned |= rf_cell_has_failed(tracer->machine->registers.at[reg]);
  return reg;
}

/* In @store, or if that is NULL borrowed from the tracer. */
static gconstpointer items_of(GArray *array, RfStore *store) {
  return store != NULL ? rf_store_copy(store, array->data,
                                       (gsize)array->len * g_array_get_element_size(array))
                       : array->data;
}

static RfLayout layout_of(const Tracer *tracer, RfStore *store) {
  return (RfLayout){tracer->ends->len, tracer->runs->len, items_of(tracer->laid, store),
                    items_of(tracer->ends, store), items_of(tracer->runs, store)};
}

/* With its runs in the order that they have now, unless some are repeated. */
static RfLayout keep_layout(Tracer *tracer) {
  const RfLayout layout = layout_of(tracer, NULL);
  const RfLayout *sorted = rf_machine_arrange(tracer->machine, &layout);
  if (sorted != &layout && tracer->machine->counts.length == 0)
    memcpy(tracer->laid->data, sorted->holes, tracer->laid->len * sizeof(guint));
  return layout_of(tracer, tracer->controls->store);
}

static RfStage *end_stage(Tracer *tracer, RfStage stage) {
  RfStore *store = tracer->controls->store;
  if (*tracer->stage == NULL) {
    stage.n_instructions = tracer->recorded->len;
    stage.instructions = items_of(tracer->recorded, store);
    stage.n_demands = tracer->demands->len;
    stage.demands = items_of(tracer->demands, store);
    if (stage.end == RF_STAGE_WRITE)
      stage.layout = keep_layout(tracer);
    *tracer->stage = rf_store_copy(store, &stage, sizeof stage);
  }
  g_assert((*tracer->stage)->n_instructions == tracer->recorded->len);
  g_array_set_size(tracer->recorded, 0);
  g_array_set_size(tracer->demands, 0);
  return *tracer->stage;
}

static gboolean test(Tracer *tracer, guint reg) {
  const gboolean holds = tracer->machine->registers.at[reg] == RF_CELL_TRUE;
  if (!has_stopped(tracer))
    tracer->stage = &end_stage(tracer, (RfStage){.end = RF_STAGE_TEST, .tested = reg})->next[holds];
  return holds;
}

/* "x and x" fails unless x is true or false, as a condition must be. */
static gboolean decide(Tracer *tracer, const RfExpr *condition, const Scope *scope) {
  const guint reg = evaluate(tracer, condition, scope);
  const gboolean is_boolean = condition->kind == RF_EXPR_OP && condition->op != RF_OP_NOT &&
                              RF_OPS[condition->op].precedence <= RF_BINDS_COMPARISON;
  return test(tracer, demand(tracer, is_boolean ? reg : record(tracer, RF_OP_AND, reg, reg)));
}

/* Sums */

static void add_summand(Tracer *tracer, const RfProc *prefix, const Scope *scope) {
  const RfSite *site = rf_skeletons_site(tracer->controls->skeletons, prefix);
  tracer->pinned |= site->skeleton == NULL;
  if (site->skeleton == NULL)
    return;
  g_array_append_vals(tracer->summands, &(Summand){site->skeleton, tracer->holes->len}, 1);
  for (guint i = 0; i < site->skeleton->n_holes; i++) {
    const guint reg = evaluate(tracer, site->exprs[i], scope);
    g_array_append_val(tracer->holes, reg);
    if (i < site->skeleton->n_head_holes)
      demand(tracer, reg);
  }
  /* The ends of a range must be integers, and only those can be subtracted. */
  for (guint i = 0; prefix->ranges != NULL && i < prefix->n_items; i++) {
    const RfRange *range = &prefix->ranges[i];
    if (range->kind != RF_RANGE_INTERVAL && range->kind != RF_RANGE_LENGTHS)
      continue;
    const guint low = evaluate(tracer, range->exprs[0], scope);
    demand(tracer, record(tracer, RF_OP_SUB, low, evaluate(tracer, range->exprs[1], scope)));
  }
}

static gint compare_summands(gconstpointer left, gconstpointer right) {
  return strcmp(((const Summand *)left)->skeleton->text, ((const Summand *)right)->skeleton->text);
}

/* In the order of a control state's ports. A spent sum without marks is no location. */
static void lay_out_sum(Tracer *tracer) {
  const guint n = tracer->summands->len;
  g_array_sort(tracer->summands, compare_summands);
  const Summand *summands = (const Summand *)(gconstpointer)tracer->summands->data;
  for (guint i = 0, count = 1; i < n; i++, count++) {
    const RfSkeleton *skeleton = summands[i].skeleton;
    const guint width = skeleton->n_holes;
    rf_runs_append(tracer->runs, skeleton->runs, skeleton->n_runs, tracer->laid->len);
    if (width > 0)
      g_array_append_vals(tracer->laid, &g_array_index(tracer->holes, guint, summands[i].first),
                          width);
    if (i + 1 < n && summands[i + 1].skeleton == skeleton)
      continue;
    if (width > 0 && count > 1)
      rf_runs_append(tracer->runs, &(RfRuns){0, width, count, TRUE}, 1,
                     tracer->laid->len - count * width);
    count = 0;
  }
  if (n > 0)
    g_array_append_val(tracer->ends, tracer->laid->len);
  g_array_set_size(tracer->summands, 0);
  g_array_set_size(tracer->holes, 0);
}

/* Graphs. Their leaves come from left to right, as in a fragment. */

static void unfold(Tracer *tracer, const RfProc *proc, const Scope *scope, gboolean in_sum,
                   guint depth);

static void unfold_call(Tracer *tracer, const RfProc *call, const Scope *scope, gboolean in_sum,
                        guint depth) {
  g_autofree Scope *arguments = g_new0(Scope, call->n_items + 1);
  for (guint i = 0; i < call->n_items; i++)
    arguments[i + 1] = (Scope){&arguments[i], call->definition->params[i],
                               demand(tracer, evaluate(tracer, call->exprs[i], scope))};
  const RfProc *mark = tracer->controls->marks != NULL && !in_sum
                           ? tracer->controls->marks[call->definition->index]
                           : NULL;
  if (mark != NULL)
    add_summand(tracer, mark, &arguments[call->n_items]);
  unfold(tracer, call->definition->body, &arguments[call->n_items], in_sum, depth);
}

/* Adds a link to @scope, which has room, for each of @n @variables that take @value apart. */
static void take_apart(Tracer *tracer, const RfVariable *const *variables, guint n, guint value,
                       Scope *scope) {
  if (n > 1 && !test(tracer, record(tracer, RF_DO_FITS, value, n)))
    tracer->pinned = TRUE;
  for (guint i = 0; i < n && !has_stopped(tracer); i++, scope++)
    scope[1] = (Scope){scope, variables[i], n > 1 ? record(tracer, RF_DO_ITEM, value, i) : value};
}

/* The loop is unrolled, with a test before each round. */
static void unfold_sum_over(Tracer *tracer, const RfProc *sum, const Scope *scope, guint depth) {
  const RfExpr *list = sum->exprs[0];
  const gboolean is_range = list->kind == RF_EXPR_RANGE;
  RfStore *values = tracer->controls->model->store;
  const guint first = evaluate(tracer, is_range ? list->args[0] : list, scope);
  /* A string has a length too, but only a list can be null. */
  if (!is_range)
    demand(tracer, record(tracer, RF_OP_NULL, first, first));
  const guint size = demand(
      tracer, is_range ? record(tracer, RF_OP_SUB, evaluate(tracer, list->args[1], scope), first)
                       : record(tracer, RF_OP_LENGTH, first, first));
  g_autofree Scope *links = g_new0(Scope, sum->binder->n_variables + 1);
  links[0].outer = scope;
  for (gint64 i = 0; !has_stopped(tracer); i++) {
    const guint index = load(tracer, rf_value_integer(values, i));
    if (!test(tracer, record(tracer, is_range ? RF_OP_LE : RF_OP_LT, index, size)))
      return;
    take_apart(tracer, sum->binder->variables, sum->binder->n_variables,
               record(tracer, is_range ? RF_OP_ADD : RF_OP_INDEX, first, index), links);
    unfold(tracer, sum->children[0], &links[sum->binder->n_variables], TRUE, depth);
  }
}

static void unfold(Tracer *tracer, const RfProc *proc, const Scope *scope, gboolean in_sum,
                   guint depth) {
  static const RfProc nil = {.kind = RF_PROC_NIL};
  tracer->pinned |=
      ++tracer->n_steps > MOST_STEPS || ++depth > MOST_DEPTH || proc->kind == RF_PROC_GRAPH;
  if (has_stopped(tracer))
    return;
  const gboolean is_sum = proc->kind == RF_PROC_SUM || proc->kind == RF_PROC_SUM_OVER ||
                          proc->kind == RF_PROC_NIL || proc->kind == RF_PROC_IDLE ||
                          rf_proc_is_prefix(proc);
  /* No part of a composition is the constant that it came from. */
  if (proc->kind == RF_PROC_JOINED || proc->kind == RF_PROC_APART) {
    g_array_set_size(tracer->summands, 0);
    g_array_set_size(tracer->holes, 0);
  }
  if (proc->kind == RF_PROC_CALL) {
    unfold_call(tracer, proc, scope, in_sum, depth);
  } else if (proc->kind == RF_PROC_APPLY) {
    unfold(tracer, proc->expansion, scope, in_sum, depth);
  } else if (proc->kind == RF_PROC_IF) {
    const guint branch = decide(tracer, proc->exprs[0], scope) ? 0 : 1;
    unfold(tracer, branch < proc->n_children ? proc->children[branch] : &nil, scope, in_sum, depth);
  } else if (proc->kind == RF_PROC_SUM_OVER) {
    unfold_sum_over(tracer, proc, scope, depth);
  } else if (rf_proc_is_prefix(proc)) {
    add_summand(tracer, proc, scope);
  } else {
    for (guint i = 0; i < proc->n_children; i++)
      unfold(tracer, proc->children[i], scope, in_sum || is_sum, depth);
  }
  if (is_sum && !in_sum)
    lay_out_sum(tracer);
}

/* Inputs */

static gboolean is_in_range(Tracer *tracer, guint reg, const RfRange *range, const Scope *scope) {
  tracer->pinned |= range->kind == RF_RANGE_LENGTHS;
  if (range->kind == RF_RANGE_INTERVAL)
    return test(tracer, record(tracer, RF_OP_GE, reg, evaluate(tracer, range->exprs[0], scope))) &&
           test(tracer, record(tracer, RF_OP_LE, reg, evaluate(tracer, range->exprs[1], scope)));
  for (guint i = 0; range->kind == RF_RANGE_SET && i < range->n_exprs; i++)
    if (test(tracer, record(tracer, RF_OP_EQ, reg, evaluate(tracer, range->exprs[i], scope))))
      return TRUE;
  return range->kind != RF_RANGE_SET;
}

/* Adds a link to @scope, which has room, for each variable. FALSE if the value is refused. */
static gboolean receive(Tracer *tracer, const RfProc *input, guint value, Scope *scope) {
  take_apart(tracer, input->variables, input->n_items, value, scope);
  for (guint i = 0; input->ranges != NULL && i < input->n_items && !has_stopped(tracer); i++)
    if (!is_in_range(tracer, scope[i + 1].reg, &input->ranges[i], scope))
      return FALSE;
  return TRUE;
}

void rf_trace_firing(RfControls *controls, RfMachine *machine, const RfControlPort *port,
                     const RfCell *holes, RfCell received) {
  const RfProc *prefix = port->offer->prefix;
  const guint n_holes = rf_port_n_holes(port);
  const guint n_bound = prefix->kind == RF_PROC_INPUT ? prefix->n_items : 0;
  g_auto(Tracer) tracer =
      tracer_new(controls, machine, port->offer->env, (RfStage **)&port->program);
  g_autofree Scope *scopes = g_new0(Scope, n_holes + n_bound + 1);
  rf_machine_start(machine, holes, n_holes, received);
  for (guint i = 0; i < n_holes; i++)
    scopes[i + 1] = (Scope){&scopes[i], port->skeleton->holes[i], i};
  const gboolean taken = n_bound == 0 || receive(&tracer, prefix, n_holes, &scopes[n_holes]);
  for (guint i = 0; i < prefix->n_children && taken; i++)
    unfold(&tracer, prefix->children[i], &scopes[n_holes + n_bound], FALSE, 0);
  if (!tracer.abandoned)
    end_stage(&tracer, (RfStage){.end = tracer.pinned ? RF_STAGE_PIN
                                        : taken       ? RF_STAGE_WRITE
                                                      : RF_STAGE_REFUSE});
}

RfLocalState rf_trace_local_state(RfControls *controls, const RfControl *control, const RfSum *sum,
                                  RfCellArena *arena) {
  RfMachine machine = {arena};
  g_auto(Tracer) tracer = tracer_new(controls, &machine, NULL, NULL);
  for (const RfOffer *offer = sum->offers;
       control->n_holes > 0 && offer < sum->offers + sum->n_offers; offer++) {
    tracer.values = offer->env;
    add_summand(&tracer, offer->prefix, NULL);
  }
  lay_out_sum(&tracer);
  const RfLayout layout = layout_of(&tracer, NULL);
  const RfLocalState local =
      rf_machine_local_state(&machine, rf_machine_arrange(&machine, &layout), 0, control);
  rf_machine_clear(&machine);
  return local;
}
