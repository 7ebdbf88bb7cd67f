/* From a canonical process (CP) to its graph of guarded sums, G⟨Φ⟩\I. The walk keeps its own
 * stack, as recursion without a prefix may go far deeper than C's stack allows. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/semantics/calls.h"

/* Charged to the evaluator for each node and child, so that its limit ends endless unfolding. */
enum { VISIT_WORK = 4 };

typedef enum {
  VISIT,      /* unfold `proc` */
  START_PART, /* an operand or vertex starts at the next leaf */
  CONNECT,    /* all parts of `proc` are unfolded: add its edges */
  END_CALL,
} TaskKind;

typedef struct {
  TaskKind kind;
  guint scope;
  const RfProc *proc;
  const RfEnv *env;
  const RfTerm *constant; /* what to call the leaf, if `proc` turns out to be one */
  const RfIdentity *identity;
  const char *name;     /* of the vertex that starts, */
  const RfValue *place; /* and where it stands */
  const RfGraphPlan *plan;
} Task;

typedef struct {
  const RfModel *model;
  RfEvaluator evaluator;
  RfCalls calls;
  GArray *tasks;
  GArray *starts;   /* guint: the first leaf of each open part */
  GPtrArray *plans; /* of the open graphs, outermost first */
  Task next_vertex;
  GArray *leaves;
  GArray *edges;
  GArray *scopes;
} Unfolder;

static void push(Unfolder *unfolder, Task task) {
  g_array_append_val(unfolder->tasks, task);
}

static void push_part(Unfolder *unfolder, const Task *whole, const RfProc *proc, const RfEnv *env,
                      const RfPlannedVertex *vertex) {
  push(unfolder, (Task){.kind = VISIT, .scope = whole->scope, .proc = proc, .env = env});
  push(unfolder, (Task){.kind = START_PART,
                        .name = vertex != NULL ? vertex->name : NULL,
                        .place = vertex != NULL ? vertex->place : NULL});
}

static gboolean add_leaf(Unfolder *unfolder, const Task *task, GError **error) {
  if (unfolder->leaves->len == RF_LIMIT_LOCATIONS)
    return rf_refuse(error, rf_too_many_locations(task->proc->span));
  RfLeaf leaf = {
      task->constant, NULL, task->identity, unfolder->next_vertex.place, unfolder->next_vertex.name,
      task->scope};
  unfolder->next_vertex = (Task){0};
  if (leaf.term == NULL)
    leaf.term = rf_term_new(unfolder->model, task->proc, task->env);
  leaf.sum = rf_term_sum(unfolder->model, leaf.term, &unfolder->evaluator, error);
  g_array_append_val(unfolder->leaves, leaf);
  return leaf.sum != NULL;
}

/* (R-Con) and (Con): a constant moves as its body does, so it is replaced by that before any
 * move is looked for. */
static gboolean enter(Unfolder *unfolder, const RfTerm *constant, const Task *call, RfSpan span,
                      GError **error) {
  push(unfolder, (Task){.kind = END_CALL});
  push(unfolder, (Task){.kind = VISIT,
                        .scope = call->scope,
                        .identity = rf_store_copy(unfolder->model->store,
                                                  &(RfIdentity){constant, call->identity},
                                                  sizeof(RfIdentity)),
                        .proc = constant->proc,
                        .env = constant->env,
                        .constant = constant});
  return rf_calls_enter(&unfolder->calls, unfolder->model, constant, span, error);
}

static gboolean visit_graph(Unfolder *unfolder, const Task *task, GError **error) {
  RfGraphPlan *plan = rf_graph_plan_new(&unfolder->evaluator, task->proc, task->env, error);
  if (plan == NULL)
    return FALSE;
  /* A graph put at a vertex takes that vertex's name for its leftmost location, and no other. */
  const gboolean outermost = unfolder->plans->len == 0;
  g_ptr_array_add(unfolder->plans, plan);
  push(unfolder, (Task){.kind = CONNECT, .proc = task->proc, .plan = plan});
  for (guint i = plan->vertices->len; i-- > 0;) {
    const RfPlannedVertex *vertex = &g_array_index(plan->vertices, RfPlannedVertex, i);
    push_part(unfolder, task, task->proc->children[vertex->statement->child], vertex->env,
              outermost ? vertex : NULL);
  }
  return rf_evaluator_charge(&unfolder->evaluator, VISIT_WORK * (gsize)plan->vertices->len,
                             task->proc->span, error);
}

static gboolean visit(Unfolder *unfolder, Task task, GError **error) {
  const RfProc *proc = task.proc;
  if (!rf_evaluator_charge(&unfolder->evaluator, VISIT_WORK * (1 + (gsize)proc->n_children),
                           proc->span, error))
    return FALSE;
  switch (proc->kind) {
  case RF_PROC_CALL: {
    const RfTerm *constant = rf_term_for_call(&unfolder->evaluator, proc, task.env, error);
    return constant != NULL && enter(unfolder, constant, &task, proc->span, error);
  }
  case RF_PROC_IF:
  case RF_PROC_APPLY:
    task.proc = proc->kind == RF_PROC_APPLY
                    ? proc->expansion
                    : rf_choose_branch(&unfolder->evaluator, proc, task.env, error);
    push(unfolder, task);
    return task.proc != NULL;
  case RF_PROC_RESTRICT: {
    const RfScope scope = {proc, task.scope};
    push(unfolder, (Task){.kind = VISIT,
                          .scope = unfolder->scopes->len,
                          .identity = task.identity,
                          .proc = proc->children[0],
                          .env = task.env});
    g_array_append_val(unfolder->scopes, scope);
    return TRUE;
  }
  case RF_PROC_JOINED:
  case RF_PROC_APART:
    push(unfolder, (Task){.kind = CONNECT, .proc = proc});
    for (guint i = proc->n_children; i-- > 0;)
      push_part(unfolder, &task, proc->children[i], task.env, NULL);
    return TRUE;
  case RF_PROC_GRAPH:
    return visit_graph(unfolder, &task, error);
  default:
    return add_leaf(unfolder, &task, error);
  }
}

/* Joins each leaf of part @a to each leaf of the parts @first to @last. */
static gboolean join_parts(Unfolder *unfolder, const guint *starts, guint a, guint first,
                           guint last) {
  const guint64 more = (guint64)(starts[a + 1] - starts[a]) * (starts[last + 1] - starts[first]);
  if (unfolder->edges->len + more > RF_LIMIT_EDGES)
    return FALSE;
  for (RfEdge edge = {starts[a], 0}; edge.a < starts[a + 1]; edge.a++)
    for (edge.b = starts[first]; edge.b < starts[last + 1]; edge.b++)
      g_array_append_val(unfolder->edges, edge);
  return TRUE;
}

static gboolean connect_parts(Unfolder *unfolder, const Task *task, GError **error) {
  const guint n_parts = task->plan != NULL ? task->plan->vertices->len : task->proc->n_children;
  const guint base = unfolder->starts->len - n_parts;
  g_array_append_val(unfolder->starts, unfolder->leaves->len);
  const guint *starts = &g_array_index(unfolder->starts, guint, base);
  gboolean fits = TRUE;
  if (task->plan != NULL) {
    for (guint i = 0; i < task->plan->edges->len && fits; i++) {
      const RfEdge edge = g_array_index(task->plan->edges, RfEdge, i);
      fits = join_parts(unfolder, starts, edge.a, edge.b, edge.b);
    }
    g_ptr_array_remove_index(unfolder->plans, unfolder->plans->len - 1);
  } else if (task->proc->kind == RF_PROC_JOINED) {
    for (guint i = 0; i + 1 < n_parts && fits; i++)
      fits = join_parts(unfolder, starts, i, i + 1, n_parts - 1);
  }
  g_array_set_size(unfolder->starts, base);
  return fits || rf_refuse(error, rf_too_many_edges(task->proc->span));
}

static gboolean run_task(Unfolder *unfolder, Task task, GError **error) {
  switch (task.kind) {
  case VISIT:
    return visit(unfolder, task, error);
  case CONNECT:
    return connect_parts(unfolder, &task, error);
  case START_PART:
    g_array_append_val(unfolder->starts, unfolder->leaves->len);
    if (task.name != NULL)
      unfolder->next_vertex = task;
    return TRUE;
  default:
    rf_calls_leave(&unfolder->calls);
    return TRUE;
  }
}

static gconstpointer keep(RfStore *store, GArray *array) {
  return rf_store_copy(store, array->data, (gsize)array->len * g_array_get_element_size(array));
}

const RfFragment *rf_term_unfold(const RfModel *model, const RfTerm *term, GError **error) {
  const RfFragment *known = term->fragment;
  if (known != NULL)
    return known;
  g_auto(RfCalls) calls = rf_calls_new();
  g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(Task));
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GPtrArray) plans = g_ptr_array_new_with_free_func((GDestroyNotify)rf_graph_plan_free);
  g_autoptr(GArray) leaves = g_array_new(FALSE, FALSE, sizeof(RfLeaf));
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(RfEdge));
  g_autoptr(GArray) scopes = g_array_new(FALSE, FALSE, sizeof(RfScope));
  Unfolder unfolder = {
      model, {.store = model->store}, calls, tasks, starts, plans, {0}, leaves, edges, scopes};
  if (term->definition != NULL)
    enter(&unfolder, term, &(Task){.scope = RF_NONE}, term->definition->name.span, NULL);
  else
    push(&unfolder, (Task){.kind = VISIT, .scope = RF_NONE, .proc = term->proc, .env = term->env});
  while (tasks->len > 0) {
    const Task task = g_array_index(tasks, Task, tasks->len - 1);
    g_array_set_size(tasks, tasks->len - 1);
    if (!run_task(&unfolder, task, error))
      return NULL;
  }
  RfStore *store = model->store;
  const RfFragment fragment = {leaves->len,         edges->len,         scopes->len,
                               keep(store, leaves), keep(store, edges), keep(store, scopes)};
  atomic_compare_exchange_strong(&((RfTerm *)term)->fragment, &known,
                                 rf_store_copy(store, &fragment, sizeof fragment));
  return term->fragment;
}
