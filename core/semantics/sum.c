/* The paper's cs: from a recursive canonical guarded sum (RCGS) to the set of summands of its
 * canonical guarded sum (CGS). The walk keeps its own stack, as recursion without a prefix may
 * go far deeper than C's stack allows. */
#include "core/base/error.h"
#include "core/semantics/binder-range.h"
#include "core/semantics/calls.h"
#include "core/syntax/listing.h"

enum {
  /* Charged to the evaluator for each node, so that its limit ends endless unfolding. */
  CALL_WORK = 8,
  /* Each of a sum over values is also printed, to be told from the others. */
  SUMMAND_WORK = 200,
  /* In a sum's `inputs` and `outputs`. */
  SYMBOL_BITS = 64,
};

typedef struct {
  const RfProc *proc; /* NULL: the innermost call ends here */
  const RfEnv *env;
} Task;

typedef struct {
  const RfModel *model;
  RfEvaluator evaluator;
  RfCalls calls;
  GHashTable *finished; /* constants whose summands are in already */
  GArray *tasks;
  GArray *offers;
  gboolean has_idle;
} Collector;

static void push(Collector *collector, const RfProc *proc, const RfEnv *env) {
  const Task task = {proc, env};
  g_array_append_val(collector->tasks, task);
}

static gboolean enter(Collector *collector, const RfTerm *constant, RfSpan span, GError **error) {
  if (g_hash_table_contains(collector->finished, constant))
    return TRUE;
  push(collector, NULL, NULL);
  push(collector, constant->proc, constant->env);
  return rf_calls_enter(&collector->calls, collector->model, constant, span, error);
}

static gboolean add_offer(Collector *collector, Task task, GError **error) {
  RfOffer offer = {task.proc, task.env, NULL};
  if (task.proc->kind == RF_PROC_OUTPUT && task.proc->n_items > 0) {
    offer.value = rf_eval(&collector->evaluator, task.proc->exprs[0], task.env, error);
    if (offer.value == NULL)
      return FALSE;
  }
  g_array_append_val(collector->offers, offer);
  return rf_offer_check_ranges(&offer, &collector->evaluator, error);
}

typedef struct {
  Collector *collector;
  const RfProc *body;
} Summing;

static gboolean push_summand(gpointer data, const RfEnv *env, GError **error) {
  const Summing *summing = data;
  push(summing->collector, summing->body, rf_env_intern(summing->collector->model->store, env));
  return TRUE;
}

static gboolean push_summands(Collector *collector, Task task, GError **error) {
  GArray *tasks = collector->tasks;
  const guint first = tasks->len;
  if (!rf_eval_loop(&collector->evaluator, task.proc->binder, task.proc->exprs[0], task.env,
                    SUMMAND_WORK, push_summand, &(Summing){collector, task.proc->children[0]},
                    error))
    return FALSE;
  /* The first is to come off the stack first. */
  for (guint a = first, b = tasks->len; a + 1 < b; a++, b--) {
    const Task kept = g_array_index(tasks, Task, a);
    g_array_index(tasks, Task, a) = g_array_index(tasks, Task, b - 1);
    g_array_index(tasks, Task, b - 1) = kept;
  }
  return TRUE;
}

/* The cases of cs. Unlike the paper, it keeps S3 in (if b then S1 else S2) + S3. */
static gboolean run_task(Collector *collector, Task task, GError **error) {
  const RfProc *proc = task.proc;
  if (proc == NULL) {
    const GPtrArray *chain = collector->calls.chain;
    g_hash_table_add(collector->finished, chain->pdata[chain->len - 1]);
    rf_calls_leave(&collector->calls);
    return TRUE;
  }
  if (!rf_evaluator_charge(&collector->evaluator, CALL_WORK, proc->span, error))
    return FALSE;
  if (rf_proc_is_prefix(proc))
    return add_offer(collector, task, error);
  if (proc->kind == RF_PROC_CALL) {
    const RfTerm *constant = rf_term_for_call(&collector->evaluator, proc, task.env, error);
    return constant != NULL && enter(collector, constant, proc->span, error);
  }
  if (proc->kind == RF_PROC_IF) {
    const RfProc *branch = rf_choose_branch(&collector->evaluator, proc, task.env, error);
    push(collector, branch, task.env);
    return branch != NULL;
  }
  if (proc->kind == RF_PROC_SUM_OVER)
    return push_summands(collector, task, error);
  if (proc->kind == RF_PROC_APPLY)
    push(collector, proc->expansion, task.env);
  if (proc->kind == RF_PROC_LISTED)
    push(collector, rf_listed_sum(proc), NULL);
  for (guint i = proc->kind == RF_PROC_SUM ? proc->n_children : 0; i-- > 0;)
    push(collector, proc->children[i], task.env);
  collector->has_idle |= proc->kind == RF_PROC_IDLE;
  return TRUE;
}

static char *canonical_text(const RfModel *model, const RfOffer *offer) {
  RfPrinter printer = rf_printer_for_string(model->store, g_string_new(NULL));
  printer.canonical = TRUE;
  rf_print_proc(&printer, offer->prefix, offer->env);
  return g_string_free(printer.sink, FALSE);
}

static guint64 symbol_bit(const RfProc *prefix) {
  return G_GUINT64_CONSTANT(1) << (prefix->kind == RF_PROC_TAU
                                       ? 0
                                       : prefix->symbol->index % SYMBOL_BITS);
}

/* A sum is a set. Only offers that may share a prefix are spelled out to be compared. */
static void drop_repeats(const RfModel *model, GArray *offers) {
  guint64 seen[2] = {0, 0};
  guint64 shared[2] = {0, 0};
  for (guint i = 0; i < offers->len; i++) {
    const RfProc *prefix = g_array_index(offers, RfOffer, i).prefix;
    const gsize side = prefix->kind == RF_PROC_OUTPUT;
    shared[side] |= seen[side] & symbol_bit(prefix);
    seen[side] |= symbol_bit(prefix);
  }
  g_autoptr(GHashTable) texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint kept = 0;
  for (guint i = 0; i < offers->len; i++) {
    const RfOffer offer = g_array_index(offers, RfOffer, i);
    if ((shared[offer.prefix->kind == RF_PROC_OUTPUT] & symbol_bit(offer.prefix)) == 0 ||
        g_hash_table_add(texts, canonical_text(model, &offer)))
      g_array_index(offers, RfOffer, kept++) = offer;
  }
  g_array_set_size(offers, kept);
}

static const RfSum *sum_new(const RfModel *model, const GArray *offers, gboolean has_idle) {
  RfSum *sum = rf_store_alloc(model->store, sizeof(RfSum) + offers->len * sizeof(RfOffer));
  sum->has_idle = has_idle;
  sum->n_offers = offers->len;
  for (guint i = 0; i < offers->len; i++) {
    sum->offers[i] = g_array_index(offers, RfOffer, i);
    const RfProc *prefix = sum->offers[i].prefix;
    if (prefix->kind == RF_PROC_INPUT)
      sum->inputs |= symbol_bit(prefix);
    else if (prefix->kind == RF_PROC_OUTPUT)
      sum->outputs |= symbol_bit(prefix);
  }
  return sum;
}

const RfSum *rf_term_sum(const RfModel *model, const RfTerm *term, RfEvaluator *evaluator,
                         GError **error) {
  const RfSum *known = term->sum;
  if (known != NULL)
    return known;
  g_auto(RfCalls) calls = rf_calls_new();
  g_autoptr(GHashTable) finished = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(Task));
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(RfOffer));
  Collector collector = {model, *evaluator, calls, finished, tasks, offers, FALSE};
  if (term->definition != NULL)
    enter(&collector, term, term->definition->name.span, NULL);
  else
    push(&collector, term->proc, term->env);
  while (tasks->len > 0) {
    const Task task = g_array_index(tasks, Task, tasks->len - 1);
    g_array_set_size(tasks, tasks->len - 1);
    if (!run_task(&collector, task, error))
      return NULL;
  }
  *evaluator = collector.evaluator;
  drop_repeats(model, offers);
  atomic_compare_exchange_strong(&((RfTerm *)term)->sum, &known,
                                 sum_new(model, offers, collector.has_idle));
  return term->sum;
}
