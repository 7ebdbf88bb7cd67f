#include "core/logic/formula.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

/* A longer formula says more in its own signs than in words. */
enum { LONGEST_QUOTED = 60, MOST_TOLD = 8 };

const RfRecipe RF_RECIPES[] = {
    {"deadlock-free", N_("No deadlock"), "[-*] (idle or <-> true)"},
    {"livelock-free", N_("No livelock"), "[-*] min X. [tau] X"},
    {"never-stuck", N_("Never stuck"), "[[tau]] not stuck"},
    {"can-finish", N_("Can finish"), "<<tau>> idle"},
    {"can-always-finish", N_("Can always still finish"), "[[tau]] <<tau>> idle"},
    {"terminates", N_("Every run ends"), "min X. [tau] X"},
    {"can-offer", N_("Can come to offer…"), "<<tau>> %s"},
    {"eventually-offers", N_("Eventually offers…"), "min X. %s or (<tau> true and [tau] X)"},
    {NULL},
};

const RfFormula *rf_formula_new(RfStore *store, RfFormula formula) {
  RF_ASSERT_UNPADDED(sizeof formula, 2, 0, 5);
  return rf_store_intern(store, &formula, sizeof formula);
}

const RfFormula *rf_formula_not(RfStore *store, const RfFormula *formula) {
  return formula->kind == RF_FORMULA_NOT
             ? formula->left
             : rf_formula_new(store, (RfFormula){RF_FORMULA_NOT, .left = formula});
}

const RfFormula *rf_formula_and(RfStore *store, const RfFormula *left, const RfFormula *right) {
  return left == NULL || left == right
             ? right
             : rf_formula_new(store, (RfFormula){RF_FORMULA_AND, .left = left, .right = right});
}

/* An action has padding, so equal ones are found by a key of their fields. */
static const RfPattern *pattern_of(RfStore *store, const RfAction *actions, guint n_actions) {
  enum { N_FIELDS = 3 };
  g_autofree guintptr *key = g_new0(guintptr, N_FIELDS * n_actions + 1);
  for (gsize i = 0; i < n_actions; i++)
    memcpy(&key[N_FIELDS * i],
           (const guintptr[N_FIELDS]){(guintptr)actions[i].symbol, actions[i].output != FALSE,
                                      (guintptr)actions[i].value},
           N_FIELDS * sizeof *key);
  const RfAction *_Atomic *kept =
      rf_store_memo(store, key, (N_FIELDS * n_actions + 1) * sizeof *key, sizeof(gpointer));
  const RfAction *known = *kept;
  if (known == NULL)
    atomic_compare_exchange_strong(kept, &known,
                                   rf_store_copy(store, actions, n_actions * sizeof *actions));
  const RfPattern pattern = {RF_PATTERN_ACTIONS, n_actions, .actions = *kept};
  RF_ASSERT_UNPADDED(sizeof pattern, 2, 0, 1);
  return rf_store_intern(store, &pattern, sizeof pattern);
}

const RfFormula *rf_formula_can(RfStore *store, const RfLabelInfo *label, gboolean weak,
                                const RfFormula *then) {
  then = then != NULL ? then : rf_formula_new(store, (RfFormula){RF_FORMULA_TRUE});
  return rf_formula_new(store,
                        (RfFormula){RF_FORMULA_DIAMOND, weak,
                                    pattern_of(store, label->actions, label->n_actions), then});
}

const RfFormula *rf_formula_until(RfStore *store, const RfFormula *along, const RfLabelInfo *label,
                                  const RfFormula *then) {
  const char *name = rf_store_string(store, "X");
  const RfFormula *variable = rf_formula_new(store, (RfFormula){RF_FORMULA_VARIABLE, .name = name});
  const RfFormula *now = rf_formula_can(store, label, FALSE, then);
  const RfFormula *later = rf_formula_can(store, &(RfLabelInfo){0}, FALSE, variable);
  const RfFormula *either =
      rf_formula_new(store, (RfFormula){RF_FORMULA_OR, .left = now, .right = later});
  return rf_formula_new(
      store,
      (RfFormula){RF_FORMULA_MIN, .left = rf_formula_and(store, along, either), .name = name});
}

const RfFormula *rf_formula_weak_barb(RfStore *store, const RfModel *model, const GArray *codes) {
  g_autofree RfAction *members = g_new0(RfAction, codes->len + 1);
  for (guint i = 0; i < codes->len; i++)
    members[i] = (RfAction){model->symbols->pdata[g_array_index(codes, guint, i) / 2],
                            g_array_index(codes, guint, i) % 2 == 1};
  return rf_formula_can(store, &(RfLabelInfo){0}, TRUE,
                        rf_formula_new(store, (RfFormula){RF_FORMULA_BARB, FALSE,
                                                          pattern_of(store, members, codes->len)}));
}

static void append_action(GString *out, const RfAction *action, gboolean in_barb) {
  const RfSymbol *symbol = action->symbol;
  const char *name = symbol->name.text;
  const char *quote = *name != '"' && strpbrk(name, "!?") != NULL ? "\"" : "";
  const char *spelling = symbol->spellings[action->output ? 1 : 0];
  if (in_barb)
    g_string_append_printf(out, "%s%s%s%s", action->output ? "'" : "", quote, name, quote);
  else if (spelling != NULL && action->value == NULL)
    g_string_append(out, symbol->free_label != NULL ? name : spelling);
  else
    g_string_append_printf(out, "%s%s%s%c", quote, name, quote, action->output ? '!' : '?');
  if (action->value != NULL)
    rf_value_append(action->value, out);
}

static void append_pattern(GString *out, const RfPattern *pattern, gboolean is_barb) {
  g_string_append(out, pattern->n_items == 0 && !is_barb ? "tau" : "");
  for (guint i = 0; i < pattern->n_items; i++)
    append_action(g_string_append(out, i == 0    ? ""
                                       : is_barb ? ", "
                                                 : "|"),
                  &pattern->actions[i], is_barb);
}

static void append_formula(GString *out, const RfFormula *formula, gboolean alone) {
  if (formula->kind == RF_FORMULA_AND) {
    append_formula(g_string_append(out, alone ? "" : "("), formula->left, TRUE);
    append_formula(g_string_append(out, " and "), formula->right, TRUE);
    g_string_append(out, alone ? "" : ")");
  } else if (formula->kind == RF_FORMULA_OR) {
    append_formula(g_string_append_c(out, '('), formula->left, TRUE);
    append_formula(g_string_append(out, " or "), formula->right, TRUE);
    g_string_append_c(out, ')');
  } else if (formula->kind == RF_FORMULA_MIN) {
    g_string_append_printf(out, "(min %s. ", formula->name);
    append_formula(out, formula->left, TRUE);
    g_string_append_c(out, ')');
  } else if (formula->kind == RF_FORMULA_VARIABLE) {
    g_string_append(out, formula->name);
  } else if (formula->kind == RF_FORMULA_NOT) {
    append_formula(g_string_append(out, "not "), formula->left, FALSE);
  } else if (formula->kind == RF_FORMULA_DIAMOND) {
    append_pattern(g_string_append(out, formula->weak ? "<<" : "<"), formula->pattern, FALSE);
    append_formula(g_string_append(out, formula->weak ? ">> " : "> "), formula->left, FALSE);
  } else if (formula->kind == RF_FORMULA_BARB) {
    append_pattern(g_string_append_c(out, '{'), formula->pattern, TRUE);
    g_string_append_c(out, '}');
  } else {
    g_string_append(out, "true");
  }
}

char *rf_formula_to_string(const RfFormula *formula) {
  GString *out = g_string_new(NULL);
  append_formula(out, formula, TRUE);
  return g_string_free(out, FALSE);
}

char *rf_label_in_words(const RfAction *actions, guint n_actions) {
  g_autoptr(GString) list = g_string_new(NULL);
  RfPrinter printer = rf_printer_for_string(NULL, list);
  for (guint i = 0; i < n_actions; i++) {
    g_string_append(list, i == 0 ? "" : i + 1 < n_actions ? ", " : _(" and "));
    rf_print_token(&printer, actions[i].output ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                   actions[i].symbol->name.text);
    if (actions[i].value != NULL)
      rf_print_arguments(&printer, actions[i].value);
  }
  return n_actions > 1 ? g_strdup_printf(_("%s at once"), list->str)
                       : g_strdup(n_actions == 1 ? list->str : "τ");
}

static gboolean is_weak_barb(const RfFormula *formula) {
  return formula->kind == RF_FORMULA_DIAMOND && formula->left->kind == RF_FORMULA_BARB;
}

/* What a process can do, by @formula, a diamond: "do a, then b". */
static char *ability(const RfFormula *formula, guint told);

static char *ending(const char *start, const RfFormula *rest, guint told) {
  const gboolean refuses = rest->kind == RF_FORMULA_NOT && rest->left->kind == RF_FORMULA_DIAMOND &&
                           (rest->left->left->kind == RF_FORMULA_TRUE || is_weak_barb(rest->left));
  g_autofree char *more = refuses ? ability(rest->left, told)
                          : rest->kind == RF_FORMULA_DIAMOND && told < MOST_TOLD
                              ? ability(rest, told + 1)
                              : NULL;
  if (more != NULL)
    return g_strdup_printf(refuses ? _("%s and then be unable to %s") : _("%s, then %s"), start,
                           more);
  g_autofree char *text = rf_formula_to_string(rest);
  if (g_utf8_strlen(text, -1) <= LONGEST_QUOTED)
    return g_strdup_printf(_("%s and reach a state where “%s” holds"), start, text);
  return g_strdup_printf(_("%s and reach a state where the rest of the formula holds"), start);
}

static char *ability(const RfFormula *formula, guint told) {
  const RfPattern *pattern = (is_weak_barb(formula) ? formula->left : formula)->pattern;
  g_autofree char *words = rf_label_in_words(pattern->actions, pattern->n_items);
  if (is_weak_barb(formula))
    return g_strdup_printf(_("come to offer %s"), words);
  g_autofree char *start =
      pattern->n_items > 0 ? g_strdup_printf(_("do %s"), words)
                           : g_strdup(formula->weak ? _("move silently") : _("take a reaction"));
  return formula->left->kind == RF_FORMULA_TRUE ? g_steal_pointer(&start)
                                                : ending(start, formula->left, told);
}

char *rf_formula_to_sentence(const RfFormula *formula, const char *holder, const char *other) {
  if (formula->kind == RF_FORMULA_NOT)
    return rf_formula_to_sentence(formula->left, other, holder);
  if (formula->kind != RF_FORMULA_DIAMOND)
    return g_strdup_printf(_("%s satisfies the formula; %s does not"), holder, other);
  g_autofree char *what = ability(formula, 1);
  return g_strdup_printf(_("%s can %s; %s cannot"), holder, what, other);
}

static RfMoves moves_for(const RfPattern *pattern) {
  if (pattern->kind == RF_PATTERN_ACTIONS)
    return pattern->n_items == 0   ? RF_MOVES_REACTIONS
           : pattern->n_items == 1 ? RF_MOVES_ACTIONS
                                   : RF_MOVES_STEPS;
  if (pattern->kind == RF_PATTERN_KEYS)
    return RF_MOVES_ACTIONS;
  RfMoves moves = pattern->kind == RF_PATTERN_OTHER ? RF_MOVES_ACTIONS : RF_MOVES_REACTIONS;
  for (guint i = 0; i < pattern->n_items; i++) {
    const RfMoves own = moves_for(pattern->operands[i]);
    moves = MAX(moves, own);
  }
  return moves;
}

RfMoves rf_formula_moves(const RfFormula *formula) {
  const RfMoves left = formula->left != NULL ? rf_formula_moves(formula->left) : RF_MOVES_REACTIONS;
  const RfMoves right =
      formula->right != NULL ? rf_formula_moves(formula->right) : RF_MOVES_REACTIONS;
  const RfMoves own = formula->pattern != NULL && formula->kind != RF_FORMULA_BARB
                          ? moves_for(formula->pattern)
                          : RF_MOVES_REACTIONS;
  return MAX(MAX(left, right), own);
}

static gboolean names_actions(const RfPattern *pattern, const RfLabelInfo *label) {
  if (pattern->n_items != label->n_actions)
    return FALSE;
  for (const RfAction *done = label->actions; done < label->actions + label->n_actions; done++) {
    gboolean named = FALSE;
    for (const RfAction *action = pattern->actions; action < pattern->actions + pattern->n_items;
         action++)
      named |= action->symbol == done->symbol && action->output == done->output &&
               (action->value == NULL || action->value == done->value ||
                (done->value == NULL && !done->output));
    if (!named)
      return FALSE;
  }
  return TRUE;
}

gboolean rf_pattern_matches(const RfPattern *pattern, const RfLabelInfo *label) {
  if (pattern->kind == RF_PATTERN_ACTIONS)
    return names_actions(pattern, label);
  if (pattern->kind == RF_PATTERN_KEYS)
    return bsearch(&label->key, pattern->keys, pattern->n_items, sizeof(gpointer),
                   rf_compare_strings) != NULL;
  guint n_matched = 0;
  for (guint i = 0; i < pattern->n_items; i++)
    n_matched += rf_pattern_matches(pattern->operands[i], label) ? 1 : 0;
  if (pattern->kind == RF_PATTERN_OTHER)
    return n_matched == 0 && label->n_actions <= 1;
  return pattern->kind == RF_PATTERN_BOTH ? n_matched == pattern->n_items : n_matched > 0;
}
