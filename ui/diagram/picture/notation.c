#include "ui/diagram/picture/notation.h"

GHashTable *rf_ambiguous_symbols(const RfState *state) {
  g_autoptr(GHashTable) scopes = g_hash_table_new(NULL, NULL);
  GHashTable *ambiguous = g_hash_table_new(NULL, NULL);
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++) {
    for (guint i = 0; i < at->sum->n_offers; i++) {
      RfSymbol *symbol = at->sum->offers[i].prefix->symbol;
      if (symbol == NULL)
        continue;
      gpointer scope = GUINT_TO_POINTER(rf_privacy_scope(at->privacy, symbol) + 1);
      gconstpointer earlier = g_hash_table_lookup(scopes, symbol);
      if (earlier == NULL)
        g_hash_table_insert(scopes, symbol, scope);
      else if (earlier != scope)
        g_hash_table_add(ambiguous, symbol);
    }
  }
  return ambiguous;
}

static void mark_scope(RfTypesetter *typesetter, const RfState *state, RfPort port,
                       GHashTable *ambiguous) {
  const RfSymbol *symbol = rf_state_offer(state, port)->prefix->symbol;
  if (ambiguous != NULL && g_hash_table_contains(ambiguous, symbol))
    typesetter->scope_mark = rf_privacy_scope(state->locations[port.location].privacy, symbol);
}

static void set_summands(RfTypesetter *typesetter, const RfState *state, guint location,
                         GHashTable *ambiguous,
                         void (*print)(RfPrinter *, const RfProc *, const RfEnv *)) {
  const RfSum *sum = state->locations[location].sum;
  RfPrinter *printer = &typesetter->printer;
  for (guint i = 0; i < sum->n_offers && !printer->stopped; i++) {
    rf_print_token(printer, RF_ROLE_SIGN, i > 0 ? " + " : "");
    mark_scope(typesetter, state, (RfPort){location, i}, ambiguous);
    print(printer, sum->offers[i].prefix, sum->offers[i].env);
  }
  if (sum->has_idle || sum->n_offers == 0) {
    rf_print_token(printer, RF_ROLE_SIGN, sum->n_offers > 0 ? " + " : "");
    rf_print_token(printer, RF_ROLE_SPENT, sum->has_idle ? "*" : "0");
  }
}

void rf_set_term(RfTypesetter *typesetter, const RfState *state, guint location,
                 GHashTable *ambiguous) {
  const RfTerm *term = state->locations[location].term;
  if (term->definition != NULL)
    rf_print_term(&typesetter->printer, term);
  else
    set_summands(typesetter, state, location, ambiguous, rf_print_proc);
}

void rf_set_offers(RfTypesetter *typesetter, const RfState *state, guint location,
                   GHashTable *ambiguous) {
  set_summands(typesetter, state, location, ambiguous, rf_print_prefix);
}

void rf_set_message(RfTypesetter *typesetter, const RfState *state, const RfMove *move,
                    GHashTable *ambiguous) {
  RfPrinter *printer = &typesetter->printer;
  if (move->kind == RF_MOVE_TAU) {
    rf_print_token(printer, RF_ROLE_KEYWORD, "tau");
    return;
  }
  mark_scope(typesetter, state, move->at, ambiguous);
  rf_print_token(printer, move->kind == RF_MOVE_OUTPUT ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                 rf_move_symbol(state, move)->name.text);
  if (move->value != NULL)
    rf_print_arguments(printer, move->value);
}

void rf_set_child(RfTypesetter *typesetter, const RfState *state, const RfMove *move, RfPort port,
                  guint index) {
  const RfOffer *offer = rf_state_offer(state, port);
  if (offer->prefix->kind == RF_PROC_INPUT && !rf_offer_accepts(offer, move->value)) {
    rf_typesetter_add(typesetter, "?", 0);
    return;
  }
  const RfTerm *child = rf_offer_child(state->model, offer, move->value, index);
  const RfProc *proc = child->proc;
  RfEvaluator evaluator = {.store = state->model->store};
  for (const RfProc *branch = proc; branch != NULL && branch->kind == RF_PROC_IF;) {
    branch = rf_choose_branch(&evaluator, branch, child->env, NULL);
    proc = branch != NULL ? branch : proc;
  }
  rf_print_proc(&typesetter->printer, proc, child->env);
}

void rf_set_step(RfTypesetter *typesetter, const RfStep *step) {
  for (guint i = 0; i < step->n_moves; i++) {
    rf_typesetter_add(typesetter, i > 0 ? ",  " : "", 0);
    rf_print_step_label(&typesetter->printer, step, i);
    if (step->moves[i].kind == RF_MOVE_REACTION) {
      rf_typesetter_add(typesetter, " [", 0);
      rf_set_message(typesetter, step->before, &step->moves[i], NULL);
      rf_typesetter_add(typesetter, "]", 0);
    }
  }
}
