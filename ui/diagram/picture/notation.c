#include "ui/diagram/picture/notation.h"

/* Of each offer, only so many parts are searched for symbols: more than a card can show. */
enum { MOST_SEARCHED = 600 };

typedef struct {
  GHashTable *scopes; /* RfSymbol -> the first scope that it was met under, plus one */
  GHashTable *ambiguous;
  const RfPrivacy *privacy;
  guint room;
} Search;

static void find_symbols(Search *search, const RfProc *proc) {
  if (search->room == 0)
    return;
  search->room--;
  if (proc->kind == RF_PROC_INPUT || proc->kind == RF_PROC_OUTPUT) {
    gpointer scope = GUINT_TO_POINTER(rf_privacy_scope(search->privacy, proc->symbol) + 1);
    gconstpointer earlier = g_hash_table_lookup(search->scopes, proc->symbol);
    if (earlier == NULL)
      g_hash_table_insert(search->scopes, proc->symbol, scope);
    else if (earlier != scope)
      g_hash_table_add(search->ambiguous, proc->symbol);
  }
  for (guint i = 0; i < proc->n_children; i++)
    find_symbols(search, proc->children[i]);
}

GHashTable *rf_ambiguous_symbols(const RfState *state) {
  g_autoptr(GHashTable) scopes = g_hash_table_new(NULL, NULL);
  Search search = {scopes, g_hash_table_new(NULL, NULL)};
  for (const RfLocation *at = state->locations; at < state->locations + state->n_locations; at++) {
    search.privacy = at->privacy;
    for (guint i = 0; i < at->sum->n_offers; i++) {
      /* A constant shows only its first prefixes. */
      search.room = at->term->definition != NULL ? 1 : MOST_SEARCHED;
      find_symbols(&search, at->sum->offers[i].prefix);
    }
  }
  return search.ambiguous;
}

/* From here to unmark_scopes(), the printer marks each free use of an ambiguous private symbol. */
static void mark_scopes(RfTypesetter *typesetter, const RfLocation *location,
                        GHashTable *ambiguous) {
  const RfPrivacy *privacy = location->privacy;
  if (ambiguous == NULL || privacy == NULL || g_hash_table_size(ambiguous) == 0)
    return;
  GHashTable *renamed = typesetter->printer.renamed =
      g_hash_table_new_full(NULL, NULL, NULL, g_free);
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, ambiguous);
  for (gpointer key = NULL; g_hash_table_iter_next(&iter, &key, NULL);) {
    const RfSymbol *symbol = key;
    const guint scope = rf_privacy_scope(privacy, symbol);
    if (scope != RF_PUBLIC)
      g_hash_table_insert(renamed, key,
                          g_strdup_printf("%s%c#%u", symbol->name.text, RF_SCOPE_SEPARATOR, scope));
  }
}

static void unmark_scopes(RfTypesetter *typesetter) {
  g_clear_pointer(&typesetter->printer.renamed, g_hash_table_unref);
}

static void set_summands(RfTypesetter *typesetter, const RfState *state, guint location,
                         GHashTable *ambiguous,
                         void (*print)(RfPrinter *, const RfProc *, const RfEnv *)) {
  const RfSum *sum = state->locations[location].sum;
  RfPrinter *printer = &typesetter->printer;
  mark_scopes(typesetter, &state->locations[location], ambiguous);
  for (guint i = 0; i < sum->n_offers && !printer->stopped; i++) {
    rf_print_token(printer, RF_ROLE_SIGN, i > 0 ? " + " : "");
    print(printer, sum->offers[i].prefix, sum->offers[i].env);
  }
  unmark_scopes(typesetter);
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

void rf_set_symbol(RfTypesetter *typesetter, const RfState *state, const RfMove *move,
                   GHashTable *ambiguous) {
  RfPrinter *printer = &typesetter->printer;
  if (move->kind == RF_MOVE_TAU) {
    rf_print_token(printer, RF_ROLE_KEYWORD, "tau");
    return;
  }
  const RfSymbol *symbol = rf_move_symbol(state, move);
  mark_scopes(typesetter, &state->locations[rf_move_actor(move)], ambiguous);
  const char *marked =
      printer->renamed != NULL ? g_hash_table_lookup(printer->renamed, symbol) : NULL;
  rf_print_token(printer, move->kind == RF_MOVE_OUTPUT ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                 marked != NULL ? marked : symbol->name.text);
  unmark_scopes(typesetter);
}

void rf_set_message(RfTypesetter *typesetter, const RfState *state, const RfMove *move,
                    GHashTable *ambiguous) {
  rf_set_symbol(typesetter, state, move, ambiguous);
  if (move->value != NULL)
    rf_print_arguments(&typesetter->printer, move->value);
}

void rf_set_child(RfTypesetter *typesetter, const RfState *state, const RfMove *move, RfPort port,
                  guint index, GHashTable *ambiguous) {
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
  mark_scopes(typesetter, &state->locations[port.location], ambiguous);
  rf_print_proc(&typesetter->printer, proc, child->env);
  unmark_scopes(typesetter);
}

void rf_set_step(RfTypesetter *typesetter, const RfStep *step) {
  g_autoptr(GHashTable) ambiguous = rf_ambiguous_symbols(step->before);
  for (guint i = 0; i < step->n_moves; i++) {
    rf_typesetter_add(typesetter, i > 0 ? ",  " : "", 0);
    rf_print_move_label(&typesetter->printer, step, &step->moves[i]);
    if (step->moves[i].kind == RF_MOVE_REACTION) {
      rf_typesetter_add(typesetter, " [", 0);
      rf_set_message(typesetter, step->before, &step->moves[i], ambiguous);
      rf_typesetter_add(typesetter, "]", 0);
    }
  }
}

void rf_set_label(RfTypesetter *typesetter, const RfLabelInfo *label) {
  RfPrinter *printer = &typesetter->printer;
  if (label->n_actions == 0)
    rf_print_token(printer, RF_ROLE_KEYWORD, "tau");
  for (guint i = 0; i < label->n_actions; i++) {
    const RfAction *action = &label->actions[i];
    rf_typesetter_add(typesetter, i > 0 ? " | " : "", 0);
    if (*action->symbol->name.text == '"') {
      rf_typesetter_add(typesetter, action->symbol->spellings[0], 0);
      continue;
    }
    rf_print_token(printer, action->output ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                   action->symbol->name.text);
    if (action->value != NULL)
      rf_print_arguments(printer, action->value);
  }
}

void rf_set_sum(RfTypesetter *typesetter, const RfState *state, guint location,
                GHashTable *ambiguous) {
  set_summands(typesetter, state, location, ambiguous, rf_print_proc);
}

void rf_set_offer(RfTypesetter *typesetter, const RfState *state, RfPort port, RfTermStyle style) {
  const RfOffer *offer = rf_state_offer(state, port);
  const guint spare = rf_typesetter_narrow(typesetter, style.most_chars);
  mark_scopes(typesetter, &state->locations[port.location], style.ambiguous);
  rf_print_proc(&typesetter->printer, offer->prefix, offer->env);
  unmark_scopes(typesetter);
  rf_typesetter_widen(typesetter, spare);
}

static void set_family(RfTypesetter *typesetter, const RfState *state, const RfMove *move,
                       RfPort port) {
  const guint n_children = rf_state_offer(state, port)->prefix->n_children;
  rf_typesetter_add(typesetter, state->locations[port.location].name, RF_STYLE_SANS);
  for (guint i = 0; i < n_children && !typesetter->printer.stopped; i++) {
    rf_typesetter_add(typesetter, i > 0 ? ", " : n_children > 1 ? ": (" : ": ", 0);
    rf_set_child(typesetter, state, move, port, i, NULL);
  }
  rf_typesetter_add(typesetter, n_children > 1 ? ")" : "", 0);
}

void rf_set_outcome(RfTypesetter *typesetter, const RfState *state, const RfMove *move) {
  set_family(typesetter, state, move, rf_move_participants(move)[0]);
  RF_EACH_RECEIVER (port, move) {
    rf_typesetter_add(typesetter, "    ", 0);
    set_family(typesetter, state, move, *port);
  }
}
