/* Gives each name its meaning: consts their values, symbols their arities, calls their targets. */
#include "core/base/limits.h"
#include "core/syntax/eval.h"
#include "core/syntax/reading/loader.h"

/* Consts */

typedef enum { UNSEEN, OPEN, CLOSED } Progress;

typedef struct {
  RfLoader *loader;
  GHashTable *progress; /* RfConst -> Progress */
  GHashTable *called;   /* the RfFunction that the const at hand has met */
  RfEvaluator evaluator;
} Consts;

static gboolean settle_const(Consts *consts, RfConst *constant, guint depth);

/* Evaluates the consts that @expr uses. FALSE, with the cause reported, if one has no value. */
static gboolean settle_uses(Consts *consts, const RfExpr *expr, guint depth) {
  if (expr->kind == RF_EXPR_CONST)
    return expr->constant != NULL && settle_const(consts, (RfConst *)expr->constant, depth + 1);
  if (expr->kind == RF_EXPR_CALL && (expr->function == NULL || expr->function->body == NULL))
    return FALSE;
  if (expr->kind == RF_EXPR_CALL && g_hash_table_add(consts->called, (gpointer)expr->function)) {
    if (depth > RF_LIMIT_EVALUATION_DEPTH)
      rf_loader_report_nesting(consts->loader, expr->span);
    if (depth > RF_LIMIT_EVALUATION_DEPTH || !settle_uses(consts, expr->function->body, depth + 1))
      return FALSE;
  }
  for (guint i = 0; i < expr->n_args; i++)
    if (!settle_uses(consts, expr->args[i], depth + 1))
      return FALSE;
  return TRUE;
}

static const RfValue *closed_value(Consts *consts, const RfExpr *expr, gboolean integer,
                                   guint depth) {
  g_autoptr(GHashTable) called = g_hash_table_new(NULL, NULL);
  GHashTable *outer = consts->called;
  consts->called = called;
  const gboolean is_settled = expr != NULL && settle_uses(consts, expr, depth);
  consts->called = outer;
  if (!is_settled)
    return NULL;
  GError *error = NULL;
  const RfValue *value = integer
                             ? rf_eval_as(&consts->evaluator, expr, NULL, RF_VALUE_INTEGER, &error)
                             : rf_eval(&consts->evaluator, expr, NULL, &error);
  if (value == NULL)
    rf_loader_add_error(consts->loader, error);
  return value;
}

static gboolean settle_const(Consts *consts, RfConst *constant, guint depth) {
  const Progress progress = GPOINTER_TO_UINT(g_hash_table_lookup(consts->progress, constant));
  if (progress == OPEN) {
    rf_loader_report(consts->loader, constant->name.span, _("“%s” is defined in terms of itself"),
                     constant->name.text);
  } else if (progress == UNSEEN && depth > RF_LIMIT_NESTING) {
    rf_loader_report_nesting(consts->loader, constant->name.span);
  } else if (progress == UNSEEN) {
    g_hash_table_insert(consts->progress, constant, GUINT_TO_POINTER(OPEN));
    constant->value = closed_value(consts, constant->expr, FALSE, depth);
    g_hash_table_insert(consts->progress, constant, GUINT_TO_POINTER(CLOSED));
  }
  return constant->value != NULL;
}

static void evaluate_range(Consts *consts, RfSymbol *symbol) {
  symbol->members = rf_store_alloc(consts->loader->store, symbol->n_range * sizeof(gpointer));
  for (guint i = 0; i < symbol->n_range; i++) {
    symbol->members[i] = closed_value(consts, symbol->range[i], symbol->is_interval, 0);
    if (symbol->members[i] == NULL)
      return;
  }
  if (symbol->n_range > 0 && symbol->is_interval &&
      symbol->members[0]->number > symbol->members[1]->number)
    rf_error_hint(rf_loader_report(consts->loader,
                                   rf_span_join(symbol->range[0]->span, symbol->range[1]->span),
                                   _("this range is empty")),
                  _("write the smaller end first"));
}

void rf_resolve_consts(RfLoader *loader) {
  rf_link_names(loader, loader->model);
  g_autoptr(GHashTable) progress = g_hash_table_new(NULL, NULL);
  Consts consts = {loader, progress, NULL, {.store = loader->store}};
  for (guint i = 0; i < loader->model->consts->len; i++)
    settle_const(&consts, loader->model->consts->pdata[i], 0);
  for (guint i = 0; i < loader->model->symbols->len; i++)
    evaluate_range(&consts, loader->model->symbols->pdata[i]);
}

/* Symbols */

static void note_use(RfLoader *loader, const RfProc *prefix) {
  RfSymbol *symbol = prefix->symbol;
  if (symbol->arity == 0) {
    symbol->arity = prefix->n_children;
    symbol->name = prefix->name;
  } else if (symbol->arity != prefix->n_children) {
    GError *error = rf_loader_report(loader, prefix->name.span,
                                     _("“%s” has arity %u here, but arity %u elsewhere"),
                                     symbol->name.text, prefix->n_children, symbol->arity);
    rf_error_note(error, symbol->name.span, _("“%s” has arity %u here"), symbol->name.text,
                  symbol->arity);
    rf_error_hint(
        error, _("give every prefix on a symbol the same number of children, or use two symbols"));
  }
  symbol->has_ranged_inputs |= prefix->ranges != NULL;
  if (prefix->n_items > 0 && !rf_symbol_has_value(symbol))
    symbol->valued_at = prefix->name.span;
  if (prefix->kind == RF_PROC_INPUT && prefix->n_items > 0)
    symbol->widths |= G_GUINT64_CONSTANT(1) << (MIN(prefix->n_items, 64) - 1);
}

/* The paper lets a tree send any value; Ramify takes the first declared one, else 1. */
static void give_value(RfLoader *loader, RfProc *output) {
  const RfSymbol *symbol = output->symbol;
  RfExpr *expr = rf_store_new0(loader->store, RfExpr);
  expr->kind = RF_EXPR_VALUE;
  expr->span = output->name.span;
  expr->value = symbol->n_range > 0 ? symbol->members[0] : rf_value_integer(loader->store, 1);
  output->n_items = 1;
  output->exprs = rf_store_copy(loader->store, &expr, sizeof(gpointer));
}

/* Such an input is no error, as a neighbour may still send it a tuple. */
static void note_unfit_range(RfLoader *loader, const RfProc *input, GHashTable *seen) {
  const RfSymbol *symbol = input->symbol;
  if (input->kind != RF_PROC_INPUT || input->n_items < 2 || symbol->n_range == 0 ||
      !g_hash_table_add(seen, g_strdup_printf("%u/%u", symbol->index, input->n_items)))
    return;
  for (guint i = 0; i < symbol->n_range; i++) {
    const RfValue *member = symbol->members[i];
    if (member == NULL || (member->kind == RF_VALUE_TUPLE && member->n_items == input->n_items))
      return;
  }
  rf_loader_note(loader, input->name.span,
                 _("the range of “%s” has no tuple of %u values, so the environment cannot send to "
                   "this input"),
                 symbol->name.text, input->n_items);
}

static gint compare_prefixes(gconstpointer left, gconstpointer right, gpointer file) {
  const RfSpan a = (*(const RfProc *const *)left)->span;
  const RfSpan b = (*(const RfProc *const *)right)->span;
  if (a.source != b.source)
    return (a.source != file) - (b.source != file);
  return (gint)a.start - (gint)b.start;
}

void rf_resolve_symbols(RfLoader *loader) {
  g_autoptr(GPtrArray) prefixes = g_ptr_array_new();
  for (guint i = 0; i < loader->uses->len; i++) {
    RfProc *proc = loader->uses->pdata[i];
    if (proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT)
      g_ptr_array_add(prefixes, proc);
  }
  g_ptr_array_sort_with_data(prefixes, compare_prefixes, rf_model_source(loader->model));
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < prefixes->len; i++) {
    note_use(loader, prefixes->pdata[i]);
    note_unfit_range(loader, prefixes->pdata[i], seen);
  }
  for (guint i = 0; i < loader->tree_outputs->len; i++) {
    RfProc *output = loader->tree_outputs->pdata[i];
    if (rf_symbol_has_value(output->symbol))
      give_value(loader, output);
  }
  for (guint i = 0; i < prefixes->len; i++) {
    const RfProc *prefix = prefixes->pdata[i];
    if (prefix->kind != RF_PROC_OUTPUT || prefix->n_items > 0 ||
        !rf_symbol_has_value(prefix->symbol))
      continue;
    GError *error = rf_loader_report(loader, prefix->name.span,
                                     _("this output on “%s” needs a value"), prefix->name.text);
    rf_error_note(error, prefix->symbol->valued_at, _("“%s” carries a value here"),
                  prefix->name.text);
    rf_error_hint(error, _("write, for example, '%s(0)"), prefix->name.text);
  }
}

/* Calls */

static gboolean fits(RfLoader *loader, const RfProc *use, const RfDefinition *definition) {
  const char *name = use->name.text;
  GError *error = NULL;
  if (use->kind == RF_PROC_APPLY && definition->hole == NULL)
    error = rf_error_hint(rf_loader_report(loader, use->span, _("“%s” is not a context"), name),
                          _("values are passed in round brackets"));
  else if (use->kind == RF_PROC_CALL && definition->hole != NULL)
    error =
        rf_error_hint(rf_loader_report(loader, use->span,
                                       _("the context “%s” needs a process for its hole"), name),
                      _("write %s[P]"), name);
  else if (use->kind == RF_PROC_CALL && use->n_items != definition->n_params)
    rf_loader_report_arity(loader, use->span, definition->name, definition->n_params, use->n_items);
  else
    return TRUE;
  rf_error_note(error, definition->name.span, _("“%s” is defined here"), name);
  return FALSE;
}

void rf_resolve_calls(RfLoader *loader) {
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < loader->model->definitions->len; i++) {
    const RfDefinition *definition = loader->model->definitions->pdata[i];
    g_ptr_array_add(names, (gpointer)definition->name.text);
  }
  for (guint i = 0; i < loader->uses->len; i++) {
    RfProc *use = loader->uses->pdata[i];
    if (use->kind != RF_PROC_CALL && use->kind != RF_PROC_APPLY)
      continue;
    const RfDefinition *definition = g_hash_table_lookup(loader->model->by_name, use->name.text);
    if (definition == NULL)
      rf_error_suggest_constant(
          rf_error_hint(
              rf_loader_report(loader, use->name.span, _("“%s” is not defined"), use->name.text),
              _("a definition reads “Name = process;”, with a capital")),
          use->name.text, names);
    else if (definition->body != NULL && fits(loader, use, definition))
      use->definition = definition;
  }
}
