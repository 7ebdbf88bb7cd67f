/* As in the paper's completeness proof, the context puts a tester beside the process. Each state of
 * the tester shows a fresh barb of its own, so barbs reveal how far it has come. A modality becomes
 * the dual prefix, a conjunction a silent choice, and a negation needs nothing: bisimilarity sees
 * both what can and what cannot happen. */
#include "core/relations/observer.h"

enum { DEEPEST_INDENT = 24 };

typedef struct {
  const RfModel *model;
  GString *out;
  guint last_barb;
} Writer;

static void write_tester(Writer *writer, const RfFormula *formula, guint depth);

static char *fresh_barb(Writer *writer) {
  for (;;) {
    g_autofree char *name = g_strdup_printf("at%u", ++writer->last_barb);
    if (!g_hash_table_contains(writer->model->symbol_by_name, name))
      return g_steal_pointer(&name);
  }
}

static void start_summand(Writer *writer, guint depth) {
  g_string_append_printf(writer->out, "\n%*s+ ", (int)MIN(2 * depth, DEEPEST_INDENT), "");
}

static void write_choices(Writer *writer, const RfFormula *formula, guint depth) {
  if (formula->kind == RF_FORMULA_AND) {
    write_choices(writer, formula->left, depth);
    write_choices(writer, formula->right, depth);
    return;
  }
  start_summand(writer, depth);
  g_string_append(writer->out, "tau.");
  write_tester(writer, formula, depth + 1);
}

static void write_dual(Writer *writer, const RfAction *action, const RfFormula *then,
                       const char *barb, guint depth) {
  GString *out = writer->out;
  RfPrinter printer = rf_printer_for_string(writer->model->store, out);
  const gboolean tests_value = action->output && action->value != NULL;
  start_summand(writer, depth);
  rf_print_token(&printer, action->output ? RF_ROLE_SYMBOL : RF_ROLE_COSYMBOL,
                 action->symbol->name.text);
  if (action->value != NULL && !action->output)
    rf_print_arguments(&printer, action->value);
  g_string_append(out, tests_value ? "(x).(if x = " : action->symbol->arity > 1 ? ".(" : ".");
  if (tests_value) {
    rf_print_value(&printer, action->value);
    g_string_append(out, " then ");
  }
  write_tester(writer, then, depth + 1);
  if (tests_value)
    g_string_append_printf(out, " else '%s.0", barb);
  for (guint i = 1; i < action->symbol->arity; i++)
    g_string_append(out, ", 0");
  g_string_append(out, tests_value || action->symbol->arity > 1 ? ")" : "");
}

static void write_tester(Writer *writer, const RfFormula *formula, guint depth) {
  while (formula->kind == RF_FORMULA_NOT ||
         (formula->kind == RF_FORMULA_DIAMOND && rf_pattern_is_tau(formula->pattern)))
    formula = formula->left;
  g_autofree char *barb = fresh_barb(writer);
  const gboolean goes_on = formula->kind == RF_FORMULA_AND || formula->kind == RF_FORMULA_DIAMOND;
  g_string_append_printf(writer->out, goes_on ? "('%s.0" : "'%s.0", barb);
  if (formula->kind == RF_FORMULA_AND)
    write_choices(writer, formula, depth);
  else if (goes_on)
    write_dual(writer, formula->pattern->actions, formula->left, barb, depth);
  g_string_append(writer->out, goes_on ? ")" : "");
}

char *rf_observer_write(const RfModel *model, const RfFormula *formula, char **name) {
  Writer writer = {model, g_string_new(NULL), 0};
  *name = g_strdup("Observer");
  for (guint number = 2; g_hash_table_contains(model->by_name, *name); number++) {
    g_free(*name);
    *name = g_strdup_printf("Observer%u", number);
  }
  g_string_append_printf(writer.out, "\n%s[Y] = Y | ", *name);
  write_tester(&writer, formula, 1);
  return g_string_free(g_string_append(writer.out, ";\n"), FALSE);
}
