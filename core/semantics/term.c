#include "core/semantics/term.h"

#include "core/base/error.h"

static const RfTerm *intern(RfStore *store, const RfProc *proc, const RfEnv *env,
                            const RfDefinition *definition) {
  const RfTerm term = {.proc = proc, .env = env, .definition = definition};
  RF_ASSERT_UNPADDED(offsetof(RfTerm, sum), 0, 0, 3);
  return rf_store_intern_head(store, &term, offsetof(RfTerm, sum),
                              sizeof term - offsetof(RfTerm, sum));
}

const RfTerm *rf_term_new(const RfModel *model, const RfProc *proc, const RfEnv *env) {
  const gboolean is_constant = proc->kind == RF_PROC_NIL || proc->kind == RF_PROC_IDLE;
  return intern(model->store, proc, is_constant ? NULL : env, NULL);
}

const RfTerm *rf_term_for_definition(const RfModel *model, const RfDefinition *definition) {
  return intern(model->store, definition->body, NULL, definition);
}

const RfTerm *rf_term_for_call(RfEvaluator *evaluator, const RfProc *call, const RfEnv *env,
                               GError **error) {
  const RfEnv *arguments = NULL;
  for (guint i = 0; i < call->n_items; i++) {
    const RfValue *value = rf_eval(evaluator, call->exprs[i], env, error);
    if (value == NULL)
      return NULL;
    arguments = rf_env_bind(evaluator->store, arguments, call->definition->params[i], value);
  }
  return intern(evaluator->store, call->definition->body, arguments, call->definition);
}

const RfTerm *rf_term_for_model(const RfModel *model, GError **error) {
  if (model->asked->len > 0)
    return rf_term_new(model, model->asked->pdata[0], NULL);
  const RfDefinition *shown = rf_model_main(model);
  if (shown != NULL)
    return rf_term_for_definition(model, shown);
  const RfSource *source = rf_model_source(model);
  return rf_fail(error,
                 rf_error_hint(rf_error_new(RF_ERROR_INPUT, (RfSpan){source, 0, 0},
                                            _("there is no process to show")),
                               model->dialect->is_native
                                   ? _("add a definition without parameters, such as “Main = *;”")
                                   : _("the file defines no process that takes no parameters")));
}

const RfProc *rf_choose_branch(RfEvaluator *evaluator, const RfProc *proc, const RfEnv *env,
                               GError **error) {
  static const RfProc nil = {.kind = RF_PROC_NIL};
  const RfValue *truth = rf_eval_as(evaluator, proc->exprs[0], env, RF_VALUE_BOOLEAN, error);
  if (truth == NULL)
    return NULL;
  if (truth->number != 0)
    return proc->children[0];
  return proc->n_children == 2 ? proc->children[1] : &nil;
}

void rf_print_term(RfPrinter *printer, const RfTerm *term) {
  const RfDefinition *definition = term->definition;
  if (definition == NULL) {
    rf_print_proc(printer, term->proc, term->env);
    return;
  }
  rf_print_token(printer, RF_ROLE_CONSTANT, definition->name.text);
  for (guint i = 0; i < definition->n_params; i++) {
    rf_print_token(printer, RF_ROLE_SIGN, i == 0 ? "(" : ", ");
    rf_print_value(printer, rf_env_lookup(term->env, definition->params[i]));
  }
  if (definition->n_params > 0)
    rf_print_token(printer, RF_ROLE_SIGN, ")");
}

char *rf_term_to_string(const RfModel *model, const RfTerm *term) {
  RfPrinter printer = rf_printer_for_string(model->store, g_string_new(NULL));
  rf_print_term(&printer, term);
  return g_string_free(printer.sink, FALSE);
}

void rf_print_sum(RfPrinter *printer, const RfSum *sum) {
  for (guint i = 0; i < sum->n_offers; i++) {
    if (i > 0)
      rf_print_token(printer, RF_ROLE_SIGN, " + ");
    rf_print_proc(printer, sum->offers[i].prefix, sum->offers[i].env);
  }
  if (sum->has_idle && sum->n_offers > 0)
    rf_print_token(printer, RF_ROLE_SIGN, " + ");
  if (sum->has_idle || sum->n_offers == 0)
    rf_print_token(printer, RF_ROLE_SPENT, sum->has_idle ? "*" : "0");
}

gboolean rf_offer_accepts(const RfOffer *offer, const RfValue *value) {
  const guint width = offer->prefix->n_items;
  return width <= 1 || (value->kind == RF_VALUE_TUPLE && value->n_items == width);
}

GError *rf_offer_refusal(const RfOffer *offer, const RfValue *value) {
  g_autofree char *text = rf_value_describe(value);
  return rf_error_new(RF_ERROR_INPUT, offer->prefix->name.span,
                      _("this input needs a tuple of %u values, but receives %s"),
                      offer->prefix->n_items, text);
}

/* Pi{v/x} of (Input) and (R-React). The substitution is kept as an environment. */
const RfTerm *rf_offer_child(const RfModel *model, const RfOffer *offer, const RfValue *value,
                             guint index) {
  const RfProc *prefix = offer->prefix;
  const RfEnv *env = offer->env;
  for (guint i = 0; prefix->kind == RF_PROC_INPUT && i < prefix->n_items; i++)
    env = rf_env_bind(model->store, env, prefix->variables[i],
                      prefix->n_items > 1 ? value->items[i] : value);
  return rf_term_new(model, prefix->children[index], env);
}
