/* The checks on a process's shape: sums are canonical, recursion can end, graphs are whole. */
#include "core/syntax/graph-plan.h"
#include "core/syntax/reading/loader.h"

enum { QUOTE_BYTES = 60, CYCLE_NAMES = 8 };

/* Sums */

/* The first part of @proc that is not a guarded sum, looking through conditionals and contexts.
 * @causes holds that part for each definition known to have one. Calls met are added to @calls. */
static const RfProc *non_sum(const RfProc *proc, const RfProc *const *causes, GPtrArray *calls) {
  switch (proc->kind) {
  case RF_PROC_JOINED:
  case RF_PROC_APART:
  case RF_PROC_GRAPH:
  case RF_PROC_RESTRICT:
  case RF_PROC_HOLE:
    return proc;
  case RF_PROC_IF: {
    const RfProc *cause = non_sum(proc->children[0], causes, calls);
    return cause != NULL || proc->n_children == 1 ? cause
                                                  : non_sum(proc->children[1], causes, calls);
  }
  case RF_PROC_APPLY:
    /* The hole is never a summand, whatever fills it: the context's own body decides. */
    return proc->expansion != NULL ? non_sum(proc->definition->body, causes, calls) : NULL;
  case RF_PROC_CALL:
    if (proc->definition != NULL && calls != NULL)
      g_ptr_array_add(calls, (gpointer)proc->definition);
    return proc->definition != NULL ? causes[proc->definition->index] : NULL;
  default:
    return NULL;
  }
}

/* For each definition, why it is no guarded sum, or NULL. Causes spread from callee to caller. */
static const RfProc **find_causes(const RfModel *model) {
  const guint n = model->definitions->len;
  const RfProc **causes = g_new0(const RfProc *, n + 1);
  g_autofree GSList **callers = g_new0(GSList *, n + 1);
  g_autoptr(GPtrArray) calls = g_ptr_array_new();
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < n; i++) {
    const RfDefinition *definition = model->definitions->pdata[i];
    g_ptr_array_set_size(calls, 0);
    causes[i] = definition->body != NULL ? non_sum(definition->body, causes, calls) : NULL;
    if (causes[i] != NULL)
      g_array_append_val(found, i);
    for (guint k = 0; k < calls->len; k++) {
      GSList **list = &callers[((const RfDefinition *)calls->pdata[k])->index];
      *list = g_slist_prepend(*list, GUINT_TO_POINTER(i));
    }
  }
  for (guint next = 0; next < found->len; next++) {
    const guint callee = g_array_index(found, guint, next);
    for (const GSList *link = callers[callee]; link != NULL; link = link->next) {
      const guint caller = GPOINTER_TO_UINT(link->data);
      if (causes[caller] == NULL) {
        causes[caller] = causes[callee];
        g_array_append_val(found, caller);
      }
    }
  }
  for (guint i = 0; i < n; i++)
    g_slist_free(callers[i]);
  return causes;
}

static char *quote(RfSpan first, RfSpan last, const char *instead) {
  const gsize length = last.end - first.start;
  const char *text = first.source->text + first.start;
  gint open = 0;
  for (gsize i = 0; i < MIN(length, QUOTE_BYTES) && open >= 0; i++)
    open += (text[i] == '(') - (text[i] == ')');
  if (length > QUOTE_BYTES || open != 0 || memchr(text, '\n', length) != NULL)
    return g_strdup(instead);
  return g_strndup(text, length);
}

/* `a.P + b.Q | R` reads as a.P + (b.Q | R), but (a.P + b.Q) | R was probably meant. */
static void suggest_brackets(GError *error, const RfProc *sum, guint index) {
  const RfProc *summand = sum->children[index];
  const char *sign = summand->kind == RF_PROC_JOINED ? "|" : "(+)";
  const RfProc *head = summand->children[0];
  const RfProc *tail = summand->children[summand->n_children - 1];
  g_autofree char *left = NULL;
  g_autofree char *right = NULL;
  g_autofree char *meant = NULL;
  if (index > 0) {
    left = quote(sum->children[0]->span, head->span, "P + Q");
    right = quote(summand->children[1]->span, tail->span, "R");
    meant = g_strdup_printf("(%s) %s %s", left, sign, right);
  } else {
    left = quote(head->span, summand->children[summand->n_children - 2]->span, "P");
    right = quote(tail->span, sum->children[1]->span, "Q + R");
    meant = g_strdup_printf("%s %s (%s)", left, sign, right);
  }
  rf_error_hint(error, _("“+” binds loosest; if brackets are missing, write %s"), meant);
}

static const char *why_not_canonical(const RfProc *cause) {
  if (cause->kind == RF_PROC_HOLE)
    return _("this sum is not canonical: a context's hole cannot be a summand");
  if (cause->kind == RF_PROC_RESTRICT)
    return _("this sum is not canonical: a restriction cannot be a summand");
  return _("this sum is not canonical: a graph of processes cannot be a summand");
}

static void check_sum(RfLoader *loader, const RfProc *sum, const RfProc *const *causes) {
  for (guint i = 0; i < sum->n_children; i++) {
    const RfProc *summand = sum->children[i];
    const RfProc *cause = non_sum(summand, causes, NULL);
    if (cause == NULL)
      continue;
    GError *error = rf_loader_report(loader, summand->span, "%s", why_not_canonical(cause));
    if (cause != summand)
      rf_error_note(error, cause->span, _("the summand unfolds to this"));
    if (sum->kind == RF_PROC_SUM &&
        (summand->kind == RF_PROC_JOINED || summand->kind == RF_PROC_APART))
      suggest_brackets(error, sum, i);
    else if (summand->kind == RF_PROC_RESTRICT)
      rf_error_hint(error, _("put brackets round the whole sum and restrict that: (P + Q) \\ {f}"));
    else
      rf_error_hint(error, _("put a prefix before it, such as “tau.”"));
  }
}

/* Recursion. Where a conditional or a loop could end it, only unfolding can tell. */

static void add_certain_calls(const RfProc *body, GPtrArray *calls) {
  g_autoptr(GPtrArray) stack = g_ptr_array_new();
  g_ptr_array_add(stack, (gpointer)body);
  while (stack->len > 0) {
    const RfProc *proc = g_ptr_array_steal_index(stack, stack->len - 1);
    if (proc == NULL || rf_proc_is_prefix(proc) || proc->kind == RF_PROC_IF ||
        proc->kind == RF_PROC_SUM_OVER)
      continue;
    if (proc->kind == RF_PROC_CALL && proc->definition != NULL) {
      g_ptr_array_add(calls, (gpointer)proc);
    } else if (proc->kind == RF_PROC_APPLY) {
      g_ptr_array_add(stack, proc->expansion);
    } else if (proc->kind == RF_PROC_GRAPH) {
      for (guint i = 0; i < proc->block->n_statements; i++)
        if (proc->block->statements[i]->kind == RF_STATEMENT_VERTEX)
          g_ptr_array_add(stack, proc->children[proc->block->statements[i]->child]);
    } else {
      for (guint i = 0; i < proc->n_children; i++)
        g_ptr_array_add(stack, proc->children[i]);
    }
  }
}

typedef struct {
  const RfDefinition *definition;
  guint first_call; /* where its pending calls start */
} Visit;

static void report_cycle(RfLoader *loader, const GArray *path, guint from, const RfProc *call) {
  g_autoptr(GString) cycle = g_string_new(NULL);
  for (guint i = from; i < MIN(path->len, from + CYCLE_NAMES); i++)
    g_string_append_printf(cycle, "%s → ", g_array_index(path, Visit, i).definition->name.text);
  g_string_append_printf(cycle, "%s%s", path->len > from + CYCLE_NAMES ? "… → " : "",
                         call->name.text);
  rf_error_hint(rf_loader_report(loader, call->span, _("recursion without a prefix never ends: %s"),
                                 cycle->str),
                _("put a prefix before the call, or an “if” that ends the recursion"));
}

static void check_recursion(RfLoader *loader) {
  const GPtrArray *definitions = loader->model->definitions;
  /* 0: unseen; RF_NONE: finished; else its place on the path, from 1. */
  g_autofree guint *marks = g_new0(guint, definitions->len + 1);
  g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(Visit));
  g_autoptr(GPtrArray) pending = g_ptr_array_new();
  for (guint root = 0; root < definitions->len; root++) {
    const RfDefinition *next = marks[root] == 0 ? definitions->pdata[root] : NULL;
    while (next != NULL || path->len > 0) {
      if (next != NULL) {
        const Visit visit = {next, pending->len};
        marks[next->index] = g_array_append_val(path, visit)->len;
        add_certain_calls(next->body, pending);
        next = NULL;
      }
      const Visit *top = &g_array_index(path, Visit, path->len - 1);
      if (pending->len == top->first_call) {
        marks[top->definition->index] = RF_NONE;
        g_array_set_size(path, path->len - 1);
        continue;
      }
      const RfProc *call = g_ptr_array_steal_index(pending, pending->len - 1);
      const guint mark = marks[call->definition->index];
      if (mark == 0)
        next = call->definition;
      else if (mark != RF_NONE)
        report_cycle(loader, path, mark - 1, call);
    }
  }
}

/* Graphs. One that computes its vertices is checked when it unfolds. */

static void check_graph(RfLoader *loader, const RfProc *graph) {
  if (!rf_graph_is_plain(graph))
    return;
  RfEvaluator evaluator = {.store = loader->store};
  GError *error = NULL;
  g_autoptr(RfGraphPlan) plan = rf_graph_plan_new(&evaluator, graph, NULL, &error);
  if (plan == NULL)
    rf_loader_add_error(loader, error);
}

void rf_check_well_formed(RfLoader *loader) {
  g_autofree const RfProc **causes = find_causes(loader->model);
  for (guint i = 0; i < loader->uses->len; i++) {
    const RfProc *proc = loader->uses->pdata[i];
    if (proc->kind == RF_PROC_SUM || proc->kind == RF_PROC_SUM_OVER)
      check_sum(loader, proc, causes);
    else if (proc->kind == RF_PROC_GRAPH)
      check_graph(loader, proc);
  }
  check_recursion(loader);
}
